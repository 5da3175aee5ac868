//! What a hover says.

use std::fmt::Write;

use clextol_syntax::{TextRange, extol::table::Verb};

use super::{
    checker::Checker,
    layout::FileKind,
    predefined::{Meaning, Predefined},
    shared,
    symbols::Named,
    tree::Context,
    types::{Type, Variable},
    vocabulary::{Habits, Vocabulary},
};
use crate::{
    Db, File, Span,
    base::{file_names::name_of, spelling::alternatives},
    table::{Argument, Description},
};

/// A comment is looked for no further than this many bytes from what it is about.
const FURTHEST_COMMENT: usize = 2000;

pub(super) fn statement(verb: Verb) -> Description {
    let mut description = Description::new(verb.form().syntax(), verb.purpose().replace('`', "\""));
    description.fact("Manual", format!("EXTOL {}", verb.section()));
    description
}

impl Checker<'_> {
    pub(super) fn describe(&self, named: Named<'_>) -> Description {
        let db = self.db;
        match named {
            Named::StepVariable(variable) | Named::Member(variable) => self.describe_variable(variable),
            Named::UnitVariable(variable, unit) => {
                let mut description = self.describe_variable(variable);
                unit.inspect(|unit| description.fact("Unit", name_of(&unit.folder)));
                description
            }
            Named::Structure(name) => self.structure_anywhere(name).map_or_else(Description::default, |structure| {
                let mut code = format!("struct {}\n", structure.name);
                structure.members.all.iter().for_each(|member| _ = writeln!(code, "  {} : {}", member.name, member.ty));
                Description::new(code + "end", comment_on(db, structure.span))
            }),
            Named::Label(name, span) => Description::new(format!(".{name}"), comment_on(db, span)),
            Named::LabelIn(_, name) => Description::new(format!(".{name}"), ""),
            Named::Routine(file) => describe_routine(db, file),
            Named::AbsentSubroutine(name) => {
                Description::new(format!("subroutine {name}"), "Its source is not in this tree.")
            }
            Named::AbsentVariable { unit, name } => {
                Description::new(format!("{unit}${name}"), "The declarations of its unit are not in this tree.")
            }
            Named::Unit(unit) => listing("unit", name_of(&unit.folder), "Operations", unit.operations.keys()),
            Named::Operation(operation) => {
                listing("operation", name_of(&operation.folder), "Main steps", operation.main.keys())
            }
            Named::Element(name) => {
                let description = Description::new(format!("\"{name}\""), "An element of the process database.");
                with_habits(description, Vocabulary::of(db, self.context).elements.get(name))
            }
            Named::Prototype(name) => {
                let prose = Predefined::prototype(name).map_or("A prototype of the process database.", |it| it.purpose);
                let description = Description::new(format!("prototype {name}"), prose);
                with_habits(description, Vocabulary::of(db, self.context).prototypes.get(name))
            }
            Named::IndirectField { prototype, name } => {
                let mut description = Description::new(name, "A field of the process database.");
                prototype.inspect(|&prototype| description.fact("Prototype", prototype));
                description
            }
            Named::State { element, name } => self.describe_state(element, name),
            Named::Field { element, block, name } => {
                Description::new(format!("\"{element}\":{block}.{name}"), "A field of the process database.")
            }
            Named::Predefined(Predefined { name, meaning, ty, purpose }) => {
                let code = match meaning {
                    Meaning::Constant(Some(value)) => format!("{name} = {value}"),
                    Meaning::Function(parameters) => format!("{name}({}) : {ty}", parameters.join(", ")),
                    _ => format!("{name} : {ty}"),
                };
                Description::new(code, *purpose)
            }
        }
    }

    fn describe_state(&self, element: Option<&str>, name: &str) -> Description {
        let mut description = Description::new(format!("\"{name}\""), "A state of a device.");
        if let Some(element) = element {
            description.fact("Element", element);
            let habits = Vocabulary::of(self.db, self.context).elements.get(element);
            habits.inspect(|habits| description.fact("States in use", listed(habits.states.iter())));
        }
        description
    }

    fn describe_variable(&self, variable: &Variable) -> Description {
        let mut description =
            Description::new(format!("{} : {}", variable.name, variable.ty), comment_on(self.db, variable.extent));
        let element = if let Type::Array(array) = &variable.ty { &array.element } else { &variable.ty };
        if let Type::Structure(name) = element.target().unwrap_or(element)
            && let Some(structure) = self.structure_anywhere(name)
        {
            description.fact("Members", listed(structure.members.names()));
        }
        description
    }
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

fn describe_routine(db: &dyn Db, file: File) -> Description {
    let context = Context::of(db, file);
    let parameters: Vec<_> = arguments(db, Named::Routine(file)).into_iter().map(|it| it.declaration).collect();
    let code = match shared::landmarks(db, file).begin {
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

pub(super) fn arguments(db: &dyn Db, named: Named<'_>) -> Vec<Argument> {
    let plain = |name: &str| Argument { name: name.into(), declaration: name.to_owned(), prose: String::new() };
    let declared = |Variable { name, ty, extent, .. }: &Variable| Argument {
        name: name.clone(),
        declaration: format!("{name} : {ty}"),
        prose: comment_on(db, *extent),
    };
    match named {
        Named::Predefined(function) => function.parameters().iter().copied().map(plain).collect(),
        Named::Routine(file) => {
            let parameters = shared::landmarks(db, file).parameters.iter();
            parameters.map(|parameter| parameter.as_ref().map_or_else(|| plain("?"), declared)).collect()
        }
        _ => Vec::new(),
    }
}

/// The comment that follows `span` on its line, or else the one that ends on the line above and stands alone.
pub(super) fn comment_on(db: &dyn Db, span: Span) -> String {
    let text = span.file.text(db);
    let after = text[span.range.end().into()..].trim_start_matches([' ', '\t']);
    comment_at_start(after).or_else(|| comment_above(text, span.range)).unwrap_or_default()
}

fn comment_above(text: &str, range: TextRange) -> Option<String> {
    let start = usize::from(range.start());
    let before = &text[text.floor_char_boundary(start.saturating_sub(FURTHEST_COMMENT))..start];
    let above = &before[..before.rfind(['\n', '\r'])?];
    let above = above.strip_suffix('\r').filter(|_| before[above.len()..].starts_with('\n')).unwrap_or(above);
    let (earlier, _) = above.trim_end_matches([' ', '\t']).strip_suffix("*/")?.rsplit_once("/*")?;
    let indentation = earlier.rsplit(['\n', '\r']).next()?;
    indentation.trim_matches([' ', '\t', '\u{FEFF}']).is_empty().then(|| comment_at_start(&above[earlier.len()..]))?
}

/// The words of the comment that `text` starts with, without the stars that frame it.
fn comment_at_start(text: &str) -> Option<String> {
    let near = &text[..text.floor_char_boundary(FURTHEST_COMMENT)];
    let (inside, _) = near.strip_prefix("/*")?.split_once("*/").filter(|(inside, _)| !inside.contains("clextol:"))?;
    let inside = inside.replace("\r\n", "\n");
    let lines =
        inside.split(['\n', '\r']).map(|line| line.trim_matches(|edge: char| edge.is_whitespace() || edge == '*'));
    Some(lines.collect::<Vec<_>>().join("\n").trim().to_owned())
}
