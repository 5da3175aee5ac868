//! All that lays claim to storage in one control system, and the text that may hide more.

use std::{collections::BTreeMap, ops::RangeInclusive, path::Path};

use rustc_hash::FxHashSet;
use smol_str::{SmolStr, format_smolstr};

use super::{StorageDoubt, Unread, is_on_lcn, owners::modules_of};
use crate::{
    Database, File, Root, Span,
    base::{
        file_names::name_of,
        program::{all_programs, map_programs},
    },
    plant::{Plant, Point, memory::Memory, place::split_point},
    xref::{
        Access, StorageName,
        accesses::{gaps, gathered, names},
    },
};

/// A plant that is half copied has thousands, and every map repeats them.
const MOST_DOUBTS: usize = 100;

pub(super) struct Survey<'a> {
    pub(super) db: &'a Database,
    pub(super) plant: Plant<'a>,
    /// By the one name of the box or the point.
    pub(super) claims: BTreeMap<SmolStr, Vec<Claim>>,
    /// For each module that a sequence runs on, the kind of controller that its heading names.
    pub(super) sequence_types: BTreeMap<SmolStr, SmolStr>,
    /// Those that bear on all storage.
    pub(super) doubts: Vec<StorageDoubt>,
    /// The stores into each kind of memory of points that are not named.
    pub(super) indirect_stores: BTreeMap<Memory, Vec<StorageDoubt>>,
}

pub(super) struct Claim {
    pub(super) memory: Memory,
    /// None where a computed subscript may mean any.
    pub(super) elements: Option<RangeInclusive<i64>>,
    pub(super) claimant: Claimant,
}

pub(super) enum Claimant {
    Name(StorageName),
    Access(Access),
}

impl<'a> Survey<'a> {
    /// Of the control system that `from` is in.
    pub(super) fn of(db: &'a Database, from: File, unread: Unread<'_>) -> Self {
        let (plant, root) = (Plant::of(db, from), Root::of(db, from));
        let mut programs = all_programs(db);
        programs.retain(|&program| is_on_lcn(program.language(db)) && root.holds(db, program));

        let accesses = gathered(db, &programs, |access| Memory::of(&access.storage).is_some());
        let locals = map_programs(db, &programs, |db, program| names(db, program).to_vec()).concat();
        let names = locals.into_iter().chain(plant.points().flat_map(|point| names_of(plant, point)));
        let mut claims = BTreeMap::<_, Vec<_>>::new();
        for claimant in names.map(Claimant::Name).chain(accesses.into_iter().map(Claimant::Access)) {
            let Some((memory, elements)) = Memory::of(claimant.storage()) else { continue };
            let owner = SmolStr::from(split_point(claimant.storage()).0);
            claims.entry(owner).or_default().push(Claim { memory, elements, claimant });
        }

        let modules = programs.iter().flat_map(|&program| modules_of(db, program));
        let sequence_types = modules.filter_map(|it| Some((it.tag.clone(), it.sequence_type.clone()?))).collect();
        let unread = unread.iter().filter(|(path, _)| may_hide_claims(root, path)).map(|(path, reason)| StorageDoubt {
            span: None,
            reason: format!("{} could not be read: {reason}", name_of(path)),
            is_unread: true,
        });
        let doubts_about = |places: &[SmolStr]| {
            let found = gaps(db, &programs, places).into_iter();
            found.map(|gap| StorageDoubt { span: Some(gap.span), reason: gap.reason, is_unread: gap.is_unread })
        };
        let mut doubts: Vec<_> = unread.chain(doubts_about(&[])).collect();
        let general: FxHashSet<_> = doubts.iter().map(|doubt| doubt.span).collect();
        let indirect_stores = Memory::ALL.map(|memory| {
            let places: Vec<_> = memory.parameters().map(|name| format_smolstr!(".{name}")).collect();
            (memory, doubts_about(&places).filter(|doubt| !general.contains(&doubt.span)).collect())
        });
        doubts.truncate(MOST_DOUBTS);
        Self { db, plant, claims, sequence_types, doubts, indirect_stores: indirect_stores.into() }
    }

    pub(super) fn claims_on(&self, owner: &str, memory: Memory) -> impl Iterator<Item = &Claim> {
        self.claims.get(owner).into_iter().flatten().filter(move |claim| claim.memory == memory)
    }
}

/// A timer point is a name for each parameter of its timer, and is listed once.
fn names_of(plant: Plant<'_>, point: &Point) -> Vec<StorageName> {
    let mut places = plant.storage_of(point);
    places.dedup_by_key(|place| Memory::of(place));
    let name = |storage| StorageName { name: point.tag.clone(), program: None, storage, span: point.span };
    places.into_iter().map(name).collect()
}

fn may_hide_claims(root: &Root, path: &Path) -> bool {
    let mut folders = [&root.folder].into_iter().chain(&root.include_paths).chain(&root.points);
    let has_suffix = |suffixes: [&str; 3]| {
        path.extension().is_some_and(|it| suffixes.iter().any(|suffix| it.eq_ignore_ascii_case(suffix)))
    };
    folders.any(|folder| path.starts_with(folder)) && !has_suffix(["ls", "le", "extol"])
}

impl Claimant {
    fn storage(&self) -> &str {
        match self {
            Self::Name(name) => &name.storage,
            Self::Access(access) => &access.storage,
        }
    }

    pub(super) fn span(&self) -> Span {
        match self {
            Self::Name(name) => name.span,
            Self::Access(access) => access.span,
        }
    }
}
