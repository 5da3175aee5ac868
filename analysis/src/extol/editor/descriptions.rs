//! What a hover says.

use std::fmt::Write;

use clextol_syntax::extol::table::Verb;

use super::{
    comments::{comment_at_start, comment_on},
    vocabulary::{Habits, Vocabulary},
};
use crate::{
    Db, File, RepeatSense,
    base::{file_names::name_of, spelling::alternatives},
    extol::{
        model::{
            predefined::{Predefined, Sort},
            *,
        },
        resolve::{self, outline},
        source::{
            layout::FileKind,
            substitutions::{Definition, shortened},
            tree::Context,
        },
    },
    table::{Argument, Description},
};

const LONGEST_EXPANSION: usize = 2000;

pub(super) fn statement(verb: Verb) -> Description {
    let mut description = Description::new(verb.form().syntax(), verb.purpose().replace('`', "\""));
    description.fact("Manual", format!("EXTOL {}", verb.section()));
    description
}

/// With what the settings of `program` add to it.
pub(super) fn statement_in(program: &Program<'_>, verb: Verb) -> Description {
    let mut description = statement(verb);
    if matches!(verb, Verb::Repeat | Verb::EndRepeat) {
        description.prose = format!("{} {}", description.prose, repeat_sense(program.repeat_sense));
    }
    description
}

fn repeat_sense(sense: Option<RepeatSense>) -> &'static str {
    match sense {
        Some(RepeatSense::While) => "When the test holds, the loop goes round again: extol.endrepeat is \"while\".",
        Some(RepeatSense::Until) => "When the test holds, the loop ends: extol.endrepeat is \"until\".",
        None => {
            "The manual gives both senses: by 4.1 the loop goes round again when the test holds, and by the example \
             in 5.80 it ends. Try it on your system, and set extol.endrepeat in clextol.toml to \"while\" or \"until\"."
        }
    }
}

pub(super) fn of_meaning(db: &dyn Db, program: &Program<'_>, meaning: &Meaning<'_>) -> Option<Description> {
    let (context, vocabulary) = (program.context(), || Vocabulary::of(db, program.context()));
    Some(match *meaning {
        Meaning::Variable(id) => variable(db, context, &program.variables[id]),
        Meaning::Member(structure, id) => variable(db, context, &program.structures[structure].members[id]),
        Meaning::UnitVariable(declared, unit) => {
            let mut description = variable(db, context, declared);
            description.fact("Unit", name_of(&unit.folder));
            description
        }
        Meaning::AbsentVariable { unit, name } => {
            Description::new(format!("{unit}${name}"), "The declarations of its unit are not in this tree.")
        }
        Meaning::Unknown(_) => return None,
        Meaning::Structure(name) => structure(db, structure_named(db, context, name)?),
        Meaning::Label(id) => {
            let name = program.label_name(id);
            Description::new(format!(".{}", program.text(name)), comment_on(db, program.source.spelling(name)))
        }
        Meaning::LabelIn(step, name) => {
            let comment = outline::landmarks(db, step).labels.get(name).map(|&span| comment_on(db, span));
            Description::new(format!(".{name}"), comment.unwrap_or_default())
        }
        Meaning::Routine(file) => routine(db, file),
        Meaning::AbsentSubroutine(name) => {
            Description::new(format!("subroutine {name}"), "Its source is not in this tree.")
        }
        Meaning::Unit(unit) => listing("unit", name_of(&unit.folder), "Operations", unit.operations.keys()),
        Meaning::Operation(it) => listing("operation", name_of(&it.folder), "Main steps", it.main.keys()),
        Meaning::Element(name) => {
            let description = Description::new(format!("\"{name}\""), "An element of the process database.");
            with_habits(description, vocabulary().elements.get(name))
        }
        Meaning::Prototype(ref name) => {
            let prose = Predefined::prototype(name).map_or("A prototype of the process database.", |it| it.purpose);
            with_habits(Description::new(format!("prototype {name}"), prose), vocabulary().prototypes.get(name))
        }
        Meaning::Field(ref owner, name) => field(owner, name),
        Meaning::State { element, name } => state(name, element.map(|it| (it, vocabulary().elements.get(it)))),
        Meaning::Predefined(it) => predefined(it),
    })
}

/// The structure as it is once its file is complete, wherever in that file it is named.
pub(super) fn structure_named<'db>(db: &'db dyn Db, context: Context<'_>, name: &str) -> Option<&'db Structure> {
    let file = context.tree.structures.or((context.kind == FileKind::Lone).then_some(context.file))?;
    outline::structures(db, file).get(name)
}

fn structure(db: &dyn Db, structure: &Structure) -> Description {
    let mut code = format!("struct {}\n", structure.name);
    structure.members.all.values().for_each(|member| _ = writeln!(code, "  {} : {}", member.name, member.ty));
    Description::new(code + "end", comment_on(db, structure.span))
}

fn variable(db: &dyn Db, context: Context<'_>, Variable { name, ty, extent, .. }: &Variable) -> Description {
    let mut description = Description::new(format!("{name} : {ty}"), comment_on(db, *extent));
    let element = if let Type::Array(array) = ty { &array.element } else { ty };
    if let Type::Structure(name) = element.target().unwrap_or(element)
        && let Some(structure) = structure_named(db, context, name)
    {
        description.fact("Members", listed(structure.members.names()));
    }
    description
}

fn field(owner: &FieldOwner, name: &str) -> Description {
    let mut description = Description::new(name, "A field of the process database.");
    match owner {
        FieldOwner::Block(element, block) => description.code = format!("\"{element}\":{block}.{name}"),
        FieldOwner::Prototype(prototype) => description.fact("Prototype", prototype.as_str()),
        FieldOwner::Unknown => {}
    }
    description
}

fn state(name: &str, element: Option<(&str, Option<&Habits>)>) -> Description {
    let mut description = Description::new(format!("\"{name}\""), "A state of a device.");
    if let Some((element, habits)) = element {
        description.fact("Element", element);
        habits.inspect(|habits| description.fact("States in use", listed(habits.states.iter())));
    }
    description
}

fn predefined(Predefined { name, sort, ty, purpose }: &Predefined) -> Description {
    let code = match sort {
        Sort::Constant(Some(value)) => format!("{name} = {value}"),
        Sort::Function(parameters) => format!("{name}({}) : {ty}", parameters.join(", ")),
        _ => format!("{name} : {ty}"),
    };
    Description::new(code, *purpose)
}

/// `value` is what it comes to, unless that fails.
pub(super) fn substitution(db: &dyn Db, definition: &Definition, value: Option<&str>) -> Description {
    let Definition { name, name_span, text, .. } = definition;
    let mut description = Description::new(format!("#define {name} {text}"), comment_on(db, definition.extent()));
    if let Some(value) = value.filter(|value| *value != &**text) {
        description.fact("Expands to", shortened(value, LONGEST_EXPANSION));
    }
    let context = Context::of(db, name_span.file);
    if let Some(ty) = value.and_then(|value| resolve::constant_type(db, context, value)) {
        description.fact("Type", ty.to_string());
    }
    match (context.kind, context.unit) {
        (FileKind::Strings, Some(unit)) => description.fact("Unit", name_of(&unit.folder)),
        (FileKind::Strings, None) => description.fact("Unit", "all"),
        _ => {}
    }
    description
}

fn with_habits(mut description: Description, habits: Option<&Habits>) -> Description {
    let Some(Habits { fields, states, units }) = habits else { return description };
    for (label, names) in [("Fields in use", fields), ("States in use", states), ("Used by", units)] {
        if !names.is_empty() {
            description.fact(label, listed(names.iter()));
        }
    }
    description
}

fn listing<T: AsRef<str>>(what: &str, name: &str, label: &str, parts: impl Iterator<Item = T>) -> Description {
    let mut description = Description::new(format!("{what} {name}"), "");
    let parts = listed(parts);
    if !parts.is_empty() {
        description.fact(label, parts);
    }
    description
}

fn listed<T: AsRef<str>>(names: impl Iterator<Item = T>) -> String {
    alternatives(names).replace(" or ", " and ")
}

fn routine(db: &dyn Db, file: File) -> Description {
    let context = Context::of(db, file);
    let parameters: Vec<_> = arguments(db, &Meaning::Routine(file)).into_iter().map(|it| it.declaration).collect();
    let code = match outline::landmarks(db, file).begin {
        Some(_) => format!("subroutine {}({})", context.name, parameters.join(", ")),
        None => format!("step {}", context.name),
    };
    let text = file.text(db).trim_start_matches(|first: char| first.is_whitespace() || first == '\u{FEFF}');
    let mut description = Description::new(code, comment_at_start(text).unwrap_or_default());
    if context.is_step() {
        description.fact("In", whereabouts(context));
    }
    description
}

/// `R1/heat, main step`
pub(super) fn whereabouts(context: Context<'_>) -> String {
    let Some((unit, operation)) = context.unit.zip(context.operation) else { return String::new() };
    let kind = if context.kind == FileKind::HoldStep { "hold" } else { "main" };
    format!("{}/{}, {kind} step", name_of(&unit.folder), name_of(&operation.folder))
}

pub(super) fn arguments(db: &dyn Db, meaning: &Meaning<'_>) -> Vec<Argument> {
    let plain = |name: &str| Argument { name: name.into(), declaration: name.to_owned(), prose: String::new() };
    let declared = |Variable { name, ty, extent, .. }: &Variable| Argument {
        name: name.clone(),
        declaration: format!("{name} : {ty}"),
        prose: comment_on(db, *extent),
    };
    match *meaning {
        Meaning::Predefined(function) => function.parameters().iter().copied().map(plain).collect(),
        Meaning::Routine(file) => {
            let parameters = outline::landmarks(db, file).parameters.iter();
            parameters.map(|parameter| parameter.as_ref().map_or_else(|| plain("?"), declared)).collect()
        }
        _ => Vec::new(),
    }
}
