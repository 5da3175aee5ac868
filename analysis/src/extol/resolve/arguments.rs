//! Holds each argument of a statement to what the statement table wants in its slot.

use clextol_syntax::extol::{
    Shape, ast,
    table::{Slot, Verb, Want},
};

use super::Resolver;
use crate::{extol::model::*, rules::*, table::Role};

impl<'a> Resolver<'a> {
    /// Adds what fills a slot to the model: with its value, if it has one and that is wanted.
    pub(super) fn argument(&mut self, verb: Verb, argument: ast::Argument<'a>, is_wanted: bool) {
        let (slot, want) = (argument.slot, argument.slot.want());
        match want {
            // The variable of another unit is resolved once that unit is known.
            Want::Type | Want::Remote => {
                self.program.arguments.alloc(Argument { slot, range: argument.node.range(), value: None });
            }
            Want::Name => {
                for name in argument.names() {
                    let value = (is_wanted && slot == Slot::Parameters).then(|| self.parameter(name)).flatten();
                    self.program.arguments.alloc(Argument { slot, range: name.range(), value });
                }
            }
            _ => {
                for written in argument.expressions() {
                    let value = is_wanted.then(|| self.wanted(written, want, role_of(verb, want)));
                    self.program.arguments.alloc(Argument { slot, range: written.range(), value });
                }
            }
        }
    }

    pub(super) fn wanted(&mut self, written: ast::Expression<'a>, want: Want, role: Role) -> ExpressionId<'a> {
        let mut id = match want {
            Want::Element | Want::Block => self.element_or_block(written, role),
            _ => self.expression(written, role),
        };
        let is_written_text = matches!(want, Want::TextTarget | Want::NumberOrTextTarget);
        if is_written_text && self[id].is_local() && self[id].ty.target().is_some() {
            id = self.follow(id, role);
        }
        let value = &self[id];
        let (rule, found) = match place_fault(value, want) {
            Some(rule) => (rule, value.describe_origin().to_owned()),
            None if has_wanted_type(value, want) => return id,
            None if matches!(want, Want::Element | Want::Block | Want::Field) => (&INVALID_FIELD, value.describe()),
            None => (&TYPE_MISMATCH, value.describe()),
        };
        let example = if want == Want::Field { ", such as `\"TT1\":0.MEAS`" } else { "" };
        self.reject(rule, id, format!("expected {}{example}, found {found}", want.describe()))
    }

    fn element_or_block(&mut self, written: ast::Expression<'a>, role: Role) -> ExpressionId<'a> {
        let value = match written {
            ast::Expression::Path(path) if path.selectors().any(|it| it.shape == Shape::BlockNumber) => {
                self.path(path, role)
            }
            _ => self.element(written, role),
        };
        if matches!(self[value].ty.target(), Some(Type::Prototype(_))) { self.follow(value, role) } else { value }
    }

    /// For `%s`, a pointer to a string stands for that string.
    pub(super) fn formatted_pointers(&mut self, statement: &Statement<'a>) {
        let leads_to_text = |value: &Expression<'a>| value.ty.target().is_some_and(|it| it.agrees(&Type::Text(None)));
        let has_pointer = self.program.values(statement, Slot::Values).any(leads_to_text);
        let Some(format) = self.program.string(statement, Slot::Format).filter(|_| has_pointer) else { return };
        let known = conversions::for_output(format.raw).0.into_iter().take_while(|it| it.output_letter().is_some());
        let mut letters = known.flat_map(|conversion| conversion.takes());
        for argument in statement.arguments.clone() {
            if let Argument { slot: Slot::Values, value: Some(value), .. } = self.program.arguments[argument]
                && letters.next() == Some('s')
                && leads_to_text(&self[value])
            {
                self.program.arguments[argument].value = Some(self.follow(value, Role::Read));
            }
        }
    }
}

/// What a statement does to the place that an argument names.
fn role_of(verb: Verb, want: Want) -> Role {
    use Want::*;
    match (verb, want) {
        (Verb::Let, Source) => Role::ReadWrite,
        (Verb::Let, Block) | (Verb::GetSize, Source) => Role::Mention,
        (Verb::FetchElement, Element) | (Verb::Trend, Field) => Role::Read,
        (_, Place | Target | IntegerTarget | LongTarget | NumberTarget | TextTarget | NumberOrTextTarget) => {
            Role::Write
        }
        (_, Element | Block | Field) => Role::Write,
        _ => Role::Read,
    }
}

/// The rule that `value` breaks by where it lives.
fn place_fault(value: &Expression<'_>, want: Want) -> Option<&'static Rule> {
    use Want::*;
    match want {
        TextConstant | NumberConstant | IntegralConstant if !value.is_constant() => Some(&NOT_CONSTANT),
        Place if !value.is_local() && !value.is_remote() => Some(&INVALID_TARGET),
        Source | Target | IntegerTarget | LongTarget | NumberTarget | TextTarget | NumberOrTextTarget
            if !value.is_local() =>
        {
            Some(&NOT_LOCAL)
        }
        _ => None,
    }
}

fn has_wanted_type(value: &Expression<'_>, want: Want) -> bool {
    let is_unsure = matches!(value.ty, Type::Unknown | Type::Number(Number::Any | Number::Database));
    match want {
        Want::Text | Want::TextConstant | Want::TextTarget => value.is_text(),
        Want::Number | Want::NumberConstant | Want::NumberTarget => value.is_number(),
        Want::Integral | Want::IntegralConstant => value.is_integral(),
        Want::Integer | Want::IntegerTarget => is_unsure || value.ty == Type::INTEGER,
        Want::LongTarget => is_unsure || value.ty == Type::LONG,
        Want::NumberOrTextTarget => value.is_number() || value.is_text(),
        Want::Element => value.is_text() || value.origin == Origin::Block,
        Want::Block => value.origin == Origin::Block || value.is_text() && value.origin != Origin::Field,
        Want::Field => matches!(value.origin, Origin::Field | Origin::Unknown),
        Want::Value | Want::Place | Want::Source | Want::Target | Want::Remote | Want::Name | Want::Type => true,
    }
}
