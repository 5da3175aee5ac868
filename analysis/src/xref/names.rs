//! The names that programs and points give to storage.

use smol_str::SmolStr;

use super::accesses::whereabouts;
use crate::{
    Db, File, Language, Span,
    plant::{
        memory::Memory,
        place::{Place, split_point},
    },
    table::{Role, SymbolKind, Table, Use},
};

/// A mapped LOCAL, or a flag, numeric, timer or array point.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct StorageName {
    pub name: SmolStr,
    /// The sequence of a LOCAL.
    pub program: Option<SmolStr>,
    /// All the storage that has this name.
    pub storage: SmolStr,
    pub span: Span,
}

impl StorageName {
    /// The mapped LOCALs of a program. Their storage is taken even where no statement uses it.
    pub(super) fn all_in(db: &dyn Db, program: File, table: &Table) -> Vec<Self> {
        let named: Vec<_> =
            table.uses.iter().filter(|name| name.role == Role::Mention && name.place.is_some()).collect();
        let declared = table.uses.iter().filter(|name| name.role == Role::Declaration);
        let mapped = declared.filter(|_| program.language(db) == Language::Cl).filter_map(|name| {
            let symbol = Some(table.symbol(name.symbol)).filter(|symbol| symbol.kind == SymbolKind::Variable)?;
            let storage = name.place.clone().or_else(|| refused_bank(db, &named, name))?;
            let (program, _) = whereabouts(db, program, table, name);
            Some(Self { name: symbol.name.clone(), program: Some(program), storage, span: name.span })
        });
        mapped.collect()
    }

    /// Points first, and then so that the programs which share a name stand together.
    pub(super) fn sort(names: &mut Vec<Self>) {
        names.sort_by_cached_key(|it| {
            (it.program.is_some(), it.name.to_lowercase(), it.storage.clone(), it.program.clone())
        });
        names.dedup();
    }

    /// `BUSY1, busy (drain, fill), flags at FL(20..29) (wash)`, for sorted names of the elements `here`.
    pub(crate) fn listed(names: &[Self], here: &str) -> String {
        let alike = names.chunk_by(|one, next| {
            one.name.eq_ignore_ascii_case(&next.name)
                && (&one.storage, one.program.is_some()) == (&next.storage, next.program.is_some())
        });
        let entry = |alike: &[Self]| {
            let Self { name, storage, .. } = &alike[0];
            let elements = split_point(storage).1.trim_start_matches('.');
            // A timer point names one timer, whichever parameter stands for that.
            let is_timer = matches!(Memory::of(storage), Some((Memory::Timers, _)));
            let extent = if elements == here || is_timer { String::new() } else { format!(" at {elements}") };
            let mut programs: Vec<_> = alike.iter().filter_map(|it| it.program.as_deref()).collect();
            programs.dedup();
            let users = if programs.is_empty() { String::new() } else { format!(" ({})", programs.join(", ")) };
            format!("{name}{extent}{users}")
        };
        alike.map(entry).collect::<Vec<_>>().join(", ")
    }
}

/// The bank, such as `R101.NN`, that a LOCAL's faulty AT names on the same line. It may be meant to lie anywhere there.
fn refused_bank(db: &dyn Db, named: &[&Use], local: &Use) -> Option<SmolStr> {
    let rest_of_line = local.span.file.text(db)[local.span.range.end().into()..].split(['\n', '\r']).next()?;
    let follows = |other: &&&Use| {
        let distance = other.span.range.start().checked_sub(local.span.range.end());
        other.span.file == local.span.file && distance.is_some_and(|it| usize::from(it) < rest_of_line.len())
    };
    Some(Place::of(named.iter().find(follows)?.place.as_ref()?).stem.into())
}
