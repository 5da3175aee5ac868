//! What a meaning is to an editor: its name, its kind, where it is defined, and what makes it the same in every file.

use std::path::Path;

use clextol_syntax::TextRange;
use smol_str::{SmolStr, format_smolstr};

use super::descriptions::{self, structure_named};
use crate::{
    Db, File,
    base::file_names::name_of,
    extol::{
        model::{
            FieldOwner, Meaning, Program, Variable,
            predefined::{Predefined, Sort},
        },
        resolve::outline::landmarks,
        source::layout::FileKind,
    },
    table::{Identity, Owner, Symbol, SymbolKind},
};

/// `None` for what is not there.
pub(super) fn identity(db: &dyn Db, program: &Program<'_>, meaning: &Meaning<'_>) -> Option<Identity> {
    let in_folder = |folder: &Path| named(folder.display());
    Some(match *meaning {
        Meaning::Variable(id) => Identity::Declared(program.variables[id].span),
        Meaning::UnitVariable(variable, _) => Identity::Declared(variable.span),
        Meaning::Member(structure, id) => Identity::Declared(program.structures[structure].members[id].span),
        Meaning::Structure(name) => Identity::Declared(structure_named(db, program.context(), name)?.span),
        Meaning::Label(id) => Identity::Declared(program.source.spelling(program.label_name(id))),
        Meaning::LabelIn(step, name) => match landmarks(db, step).labels.get(name) {
            Some(&span) => Identity::Declared(span),
            None => named(format_args!("label {name}")),
        },
        Meaning::Unknown(_) => return None,
        Meaning::AbsentVariable { .. } => named(place(meaning)?),
        Meaning::Routine(file) => in_folder(file.path(db)),
        Meaning::AbsentSubroutine(name) => named(format_args!("subroutine {name}")),
        Meaning::Unit(unit) => in_folder(&unit.folder),
        Meaning::Operation(operation) => in_folder(&operation.folder),
        Meaning::Element(_) | Meaning::Field(FieldOwner::Block(..), _) => {
            named(format_args!("element {}", place(meaning)?))
        }
        Meaning::Field(FieldOwner::Prototype(ref prototype), name) => named(format_args!("field {prototype}->{name}")),
        Meaning::Field(FieldOwner::Unknown, name) => named(format_args!("field ->{name}")),
        Meaning::State { element, name } => named(format_args!("state {}:{name}", element.unwrap_or_default())),
        Meaning::Prototype(ref name) => named(format_args!("prototype {name}")),
        Meaning::Predefined(predefined) => named(predefined.name),
    })
}

/// The names of this language's things are apart from those of CL's.
fn named(name: impl std::fmt::Display) -> Identity {
    Identity::Named(format_smolstr!("extol {name}"))
}

/// The one name that the plant's storage has in every file.
pub(super) fn place(meaning: &Meaning<'_>) -> Option<SmolStr> {
    Some(match meaning {
        Meaning::UnitVariable(variable, unit) => format_smolstr!("{}${}", name_of(&unit.folder), variable.name),
        Meaning::AbsentVariable { unit, name } => format_smolstr!("{unit}${name}"),
        Meaning::Element(name) => (*name).into(),
        Meaning::Field(FieldOwner::Block(element, block), name) => format_smolstr!("{element}:{block}.{name}"),
        _ => return None,
    })
}

pub(super) fn symbol(db: &dyn Db, program: &Program<'_>, meaning: &Meaning<'_>) -> Option<Symbol> {
    use SymbolKind as Kind;
    let start_of = |file: Option<File>| file.map(|file| file.span(TextRange::default()));
    let declared = |it: &Variable, kind| (it.name.clone(), kind, Owner::User, Some(it.span));
    let of_plant = |name: &str, kind, definition| (name.into(), kind, Owner::Plant, definition);
    let (name, kind, owner, definition) = match *meaning {
        Meaning::Variable(id) => declared(&program.variables[id], Kind::Variable),
        Meaning::UnitVariable(variable, _) => declared(variable, Kind::Variable),
        Meaning::Member(structure, id) => declared(&program.structures[structure].members[id], Kind::Member),
        Meaning::Structure(name) => {
            let structure = structure_named(db, program.context(), name)?;
            (structure.name.clone(), Kind::Type, Owner::User, Some(structure.span))
        }
        Meaning::Label(id) => {
            let name = program.label_name(id);
            (program.text(name).into(), Kind::Label, Owner::User, Some(program.source.spelling(name)))
        }
        Meaning::LabelIn(step, name) => {
            (name.into(), Kind::Label, Owner::User, landmarks(db, step).labels.get(name).copied())
        }
        Meaning::Unknown(_) => return None,
        Meaning::AbsentVariable { name, .. } => of_plant(name, Kind::Variable, None),
        Meaning::Routine(file) => {
            let begin = landmarks(db, file).begin;
            let is_subroutine = begin.is_some() || FileKind::of(file.path(db)) == FileKind::Subroutine;
            let kind = if is_subroutine { Kind::Subroutine } else { Kind::Program };
            of_plant(file.stem(db), kind, begin.or(start_of(Some(file))))
        }
        Meaning::AbsentSubroutine(name) => of_plant(name, Kind::Subroutine, None),
        Meaning::Unit(it) => of_plant(name_of(&it.folder), Kind::Module, start_of(it.first_file())),
        Meaning::Operation(it) => of_plant(name_of(&it.folder), Kind::Module, start_of(it.first_file())),
        Meaning::Element(name) => of_plant(name, Kind::Point, None),
        Meaning::Field(_, name) => of_plant(name, Kind::Member, None),
        Meaning::State { name, .. } => of_plant(name, Kind::State, None),
        Meaning::Prototype(ref name) => {
            of_plant(name, Kind::Type, Predefined::prototype(name).and_then(|it| it.definition(db)))
        }
        Meaning::Predefined(it) => (it.name.into(), kind_of(&it.sort), Owner::Library, it.definition(db)),
    };
    let (identity, description) = (identity(db, program, meaning)?, descriptions::of_meaning(db, program, meaning)?);
    Some(Symbol {
        name,
        kind,
        identity,
        definition,
        owner,
        description,
        arguments: descriptions::arguments(db, meaning),
    })
}

fn kind_of(sort: &Sort) -> SymbolKind {
    match sort {
        Sort::Variable => SymbolKind::Variable,
        Sort::Constant(_) => SymbolKind::Constant,
        Sort::Function(_) => SymbolKind::Function,
        Sort::Prototype => SymbolKind::Type,
    }
}
