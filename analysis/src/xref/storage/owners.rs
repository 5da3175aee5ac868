//! The boxes and modules that hold storage, and the programs that can map LOCALs on each.

use smol_str::{SmolStr, format_smolstr};

use super::survey::Survey;
use crate::{
    Db, File, Language, Root,
    base::{
        frontend::Binding,
        program::{all_programs, map_programs},
    },
    plant::{
        Node, Plant, Point,
        memory::is_box,
        place::{OWN_BOX, Place, split_point},
        point_types::Class,
    },
    xref::{StorageName, accesses::names},
};

/// The sequences of a program, each with its process module.
pub(super) fn modules_of(db: &dyn Db, program: File) -> impl Iterator<Item = &Binding> {
    let bindings = text_of(db, program).flat_map(move |file| program.frontend(db).bindings(db, file));
    bindings.filter(|binding| binding.sequence_type.is_some())
}

fn text_of(db: &dyn Db, program: File) -> impl Iterator<Item = File> {
    [program].into_iter().chain(program.frontend(db).included_files(db, program))
}

/// The boxes and modules on which the LOCALs of a program can lie, as its headings and ATs tell.
#[salsa::tracked(returns(deref))]
fn within_reach(db: &dyn Db, program: File) -> Vec<SmolStr> {
    let plant = Plant::of(db, program);
    let mut tags: Vec<_> = modules_of(db, program).map(|binding| &binding.tag).collect();
    if !tags.is_empty() {
        tags.extend(text_of(db, program).flat_map(|file| program.frontend(db).mapped_points(db, file)));
    }
    tags.into_iter().flat_map(|tag| [plant.point_name(tag, None), plant.box_of(tag)]).collect()
}

/// The LOCALs that programs other than `program` have on `place`. Only the programs of that node are read.
pub(crate) fn names_elsewhere(db: &dyn Db, program: File, place: &str) -> Vec<StorageName> {
    let (db, owner, place) = (db.database(), split_point(place).0, Place::of(place));
    let mut others = all_programs(db);
    others.retain(|&other| other != program && other.language(db) == Language::Cl);
    let found = map_programs(db, &others, |db, other| {
        let is_near = within_reach(db, other).iter().any(|it| it == owner) && Root::of(db, program).holds(db, other);
        let all = if is_near { names(db, other) } else { &[] };
        all.iter().filter(|name| Place::of(&name.storage).is_shared_with(&place)).cloned().collect::<Vec<_>>()
    });
    let mut found = found.concat();
    StorageName::sort(&mut found);
    found
}

impl Survey<'_> {
    /// Each box, followed by its modules.
    pub(super) fn owners(&self) -> Vec<SmolStr> {
        let exported = self.plant.points().filter(|point| point.class() == Some(Class::ProcessModule));
        let modules: Vec<_> = self.sequence_types.keys().chain(exported.map(|point| &point.tag)).cloned().collect();
        let mut owners: Vec<_> = modules.iter().filter_map(|tag| self.plant.node_of(tag)).map(box_name).collect();
        owners.extend(self.claims.keys().filter(|owner| is_box(owner)).cloned().chain(modules));
        owners.sort_by_cached_key(|owner| match is_box(owner) {
            true => (owner.clone(), None),
            false => (self.plant.box_of(owner), Some(owner.clone())),
        });
        owners.dedup();
        owners
    }

    /// `!BOX` stands for every box, and `!BOX[R101]` for the one that R101 is in.
    pub(super) fn owners_meant_by(&self, name: &str) -> Result<Vec<SmolStr>, String> {
        let (mut owners, wanted) = (self.owners(), self.plant.point_name(name.trim(), None));
        let inside = wanted.strip_prefix(OWN_BOX).and_then(|rest| rest.strip_prefix('[')?.strip_suffix(']'));
        let wanted = inside.map_or(wanted.clone(), |tag| self.plant.box_of(tag));
        if self.plant.nodes().any(|node| box_name(node) == wanted) {
            return Ok(vec![wanted]);
        }
        owners.retain(|owner| *owner == wanted || wanted == OWN_BOX && is_box(owner));
        match self.plant.point(&wanted) {
            _ if !owners.is_empty() => Ok(owners),
            Some(Point { node: Some(node), .. }) => {
                Err(format!("`{wanted}` is neither a process module nor a box; it is in the box `{node}`"))
            }
            _ => Err(unknown(name)),
        }
    }

    /// What a box or a module is, in words.
    pub(super) fn detail(&self, owner: &str) -> String {
        match (Node::named(owner), self.plant.point(owner).and_then(|point| point.descriptor.as_ref())) {
            (Some(node), _) => format!("the box of {}", node.in_words()),
            _ if is_box(owner) => "a box whose node no export gives".to_owned(),
            (_, Some(descriptor)) => format!("process module, {descriptor}"),
            (_, None) => "process module".to_owned(),
        }
    }
}

fn box_name(node: Node) -> SmolStr {
    format_smolstr!("{node}")
}

pub(super) fn unknown(name: &str) -> String {
    format!(
        "no process module or box here is called `{name}`; give a module's tag, or a box such as `$NM01N05`, \
         which needs single quotes in a Unix shell or PowerShell"
    )
}
