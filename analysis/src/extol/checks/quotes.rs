//! A name that stands in quotes, where it is only so many letters.

use clextol_syntax::{
    TextRange,
    extol::{is_name_character, table::Slot},
};

use crate::{
    TextEdit,
    base::diagnostic::Report,
    extol::{
        model::{predefined::Predefined, strings::Text, *},
        source::substitutions::Definition,
    },
    rules::*,
};

/// A string's value is far shorter than this, and a substitution that takes more is something else.
const LONGEST_VALUE: usize = 512;

pub(super) fn check(program: &Program<'_>, report: &mut Report) {
    for statement in program.statements.values() {
        for literal in program.expressions_of(statement) {
            let (ExpressionKind::Literal, Some(text)) = (literal.kind, literal.text()) else { continue };
            let message = if let Some(definition) = substitution(program, text)
                && is_meant(program, statement, literal, definition)
            {
                format!("nothing is substituted inside quotes, so this is the word `{}` itself", text.raw)
            } else if is_string_variable(program, text.raw) && names_something(program, statement, literal) {
                format!("in quotes this is the word `{}` itself, and not what that variable holds", text.raw)
            } else {
                continue;
            };
            let span = program.span(literal.range);
            report.add(&QUOTED_NAME, span, message).fix("Remove the quotes", [TextEdit::replace(span, text.raw)]);
        }
    }
}

/// The substitution that `text` would be without its quotes.
fn substitution<'p>(program: &'p Program<'_>, text: Text<'_>) -> Option<&'p Definition> {
    let definition = program.source.substitutions.find(text.raw).filter(|it| it.name == text.raw)?;
    let (defined, used) = (definition.name_span, program.span(text.range()));
    (defined.file != used.file || defined.range.start() < used.range.start()).then_some(definition)
}

/// Whether the substitution stands for another string, in a place where its own name is unlikely to be wanted.
fn is_meant(program: &Program<'_>, statement: &Statement<'_>, literal: &Expression<'_>, it: &Definition) -> bool {
    let substitutions = &program.source.substitutions;
    let Some(Ok(value)) = substitutions.find(&it.name).map(|it| substitutions.value(it, &mut { LONGEST_VALUE })) else {
        return false;
    };
    let value = value.split("/*").next().unwrap_or_default().trim();
    let string = value.strip_prefix('"').and_then(|it| it.strip_suffix('"')).filter(|it| !it.contains('"'));
    let is_word = value.starts_with(char::is_alphabetic) && value.chars().all(is_name_character);
    if names_something(program, statement, literal) {
        (string.is_some() || is_word) && !string.unwrap_or(value).eq_ignore_ascii_case(&it.name)
    } else {
        // A word for the operator has no `_`, but a value is often printed beside its name.
        let is_for_people = |slot| matches!(slot, Slot::Format | Slot::Message | Slot::Text | Slot::Title);
        it.name.contains('_')
            && string.is_some_and(|string| string != it.name)
            && slot_of(program, statement, literal.range).is_some_and(is_for_people)
    }
}

/// One that is called like a tag is more likely named after the element than meant in its place.
fn is_string_variable(program: &Program<'_>, name: &str) -> bool {
    let declared = || program.scopes().find_map(|scope| scope.get(name)).filter(|it| it.name == name).map(|it| &it.ty);
    let predefined = || Predefined::named(name).map(|it| &it.ty);
    name.contains(char::is_lowercase) && matches!(declared().or_else(predefined), Some(Type::Text(_)))
}

/// Whether the string is the name of an element, a unit, a file or the like, and not of one that the tree has.
fn names_something(program: &Program<'_>, statement: &Statement<'_>, literal: &Expression<'_>) -> bool {
    use Slot::*;
    let inside = program.mentions_of(statement).iter().find(|it| literal.range.contains_range(it.range));
    match inside {
        Some(mention) => matches!(mention.meaning, Meaning::Element(_)),
        None => matches!(
            slot_of(program, statement, literal.range),
            Some(Unit | Operation | Recipe | Path | NewPath | Log | Link | Host | Command)
        ),
    }
}

fn slot_of(program: &Program<'_>, statement: &Statement<'_>, range: TextRange) -> Option<Slot> {
    program.arguments_of(statement).iter().find(|argument| argument.range == range).map(|argument| argument.slot)
}
