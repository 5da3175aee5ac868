//! What each statement asks beyond the types of its arguments.

use clextol_syntax::extol::{
    ast::Statement,
    table::{Slot, Verb},
};

use super::{
    arguments::Arguments,
    checker::Checker,
    flow::{Fact, pauses},
    types::Type,
    value::Value,
};
use crate::{TextEdit, rules::*};

pub(super) const TIME_TEXT_LENGTH: u32 = 22;

impl<'a> Checker<'a> {
    /// `values` is room for the statement's arguments.
    pub(super) fn statement(&mut self, statement: Statement<'a>, values: &mut Vec<(Slot, Value<'a>)>) {
        use Verb::*;
        if statement.verb == Declare || statement.verb.is_short_declaration() {
            return self.declaration(statement);
        }
        values.clear();
        self.arguments(statement, values);
        let arguments = Arguments(values);
        if pauses(statement.verb) {
            self.note(Fact::Pauses);
        }
        self.loose_spellings(statement);
        self.constant_arguments(statement, arguments);
        match statement.verb {
            Let => self.assignment(statement, arguments),
            If | While | EndRepeat | Case => self.note_constant(statement, arguments),
            Goto | Gosub => self.jump(statement),
            Begin => self.parameters(statement),
            Call => self.subroutine_call(statement, arguments),
            Return => self.returned_value(arguments),
            Print | Format => self.formatting(statement, arguments),
            Unformat => self.unformatting(arguments),
            Get | GetVariable | Put | PutVariable => self.transfer(statement, arguments),
            Create | Open | OpenProcess | Read | Write | Position => self.file_statement(statement, arguments),
            GetTime => self.time_target(arguments),
            Openter => self.operator_entry(statement, arguments),
            OpenTerminal | CloseTerminal | Dialogue | ReadFrom | WriteTo => {
                let purpose = statement.verb.purpose().trim_end_matches('.');
                let message = format!("`{}` {}{}", statement.verb.name(), purpose[..1].to_lowercase(), &purpose[1..]);
                self.add(&RETIRED_STATEMENT, statement.keyword_range(), message);
            }
            _ => self.operation_statement(statement, arguments),
        }
    }

    /// Spellings that the manual's syntax lacks, and that one of its examples has.
    fn loose_spellings(&mut self, statement: Statement<'a>) {
        let has = |word| statement.keyword(word).is_some();
        let (wrong, right, message) = match statement.verb {
            Verb::If if !has("then") => (None, "then", "`then` is missing after the condition"),
            Verb::Wait if has("second") => {
                (statement.keyword("second"), "seconds", "the unit is `seconds`, also after 1")
            }
            Verb::Wait if statement.node.tokens().count() == 1 => {
                (None, "seconds", "the unit is missing: `ticks`, `seconds` or `minutes`")
            }
            Verb::Drive if has("close") => (statement.keyword("close"), "closed", "the state is `closed`"),
            _ => return,
        };
        let whole = self.source.span(statement.range());
        let stray = self.stray_word_after(statement).filter(|_| statement.verb == Verb::If);
        let edit = match wrong.or(stray) {
            Some(wrong) => TextEdit::replace(self.source.span(wrong.range()), right),
            None => TextEdit::insert(whole.file, whole.range.end(), format!(" {right}")),
        };
        let found = self.add(&LOOSE_SPELLING, wrong.map_or(statement.keyword_range(), |wrong| wrong.range()), message);
        found.fix(format!("Write `{right}`"), [edit]);
    }

    /// Keeps a constant condition for the flow graph, and a case's value for the check of its `switch`.
    fn note_constant(&mut self, statement: Statement<'a>, arguments: Arguments<'_, 'a>) {
        if let Some(number) = arguments.get(Slot::Condition).and_then(Value::number) {
            self.note(Fact::Always((number != 0.0) == statement.keyword("true").is_some()));
        } else if let Some(number) = arguments.get(Slot::Constant).and_then(Value::number) {
            self.note(Fact::Case(number as i64));
        }
    }

    fn time_target(&mut self, arguments: Arguments<'_, 'a>) {
        let Some(target) = arguments.get(Slot::Target) else { return };
        match target.ty {
            Type::Text(Some(length @ ..TIME_TEXT_LENGTH)) => {
                let message =
                    format!("the date and time need {TIME_TEXT_LENGTH} characters, and this string holds {length}");
                self.add(&TRUNCATED_TEXT, target.range, message);
            }
            Type::Text(_) => {}
            _ if target.ty.agrees(&Type::LONG) => {}
            _ => {
                _ = self.add(
                    &TYPE_MISMATCH,
                    target.range,
                    format!("expected a `long` or a string, found {}", target.describe()),
                )
            }
        }
    }

    fn operator_entry(&mut self, statement: Statement<'a>, arguments: Arguments<'_, 'a>) {
        let (Some(answer), time) = (arguments.get(Slot::Answer), arguments.get(Slot::Time)) else { return };
        if let Some(value) = arguments.get(Slot::Value) {
            self.store(value, &answer.ty);
        } else if time.is_some_and(|time| time.number().is_none_or(|minutes| minutes > 0.0)) {
            let message = "this can fail when the time runs out: say what to store with `with value`";
            self.add(&MISSING_TIMEOUT_VALUE, statement.keyword_range(), message);
        }
    }
}
