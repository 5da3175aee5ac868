//! Subroutines: their parameters, their results, and calls of them.

use clextol_syntax::{
    TextRange,
    extol::{
        Token,
        ast::Statement,
        table::{Slot, Want},
    },
};

use super::{
    arguments::Arguments,
    checker::Checker,
    flow::Fact,
    layout::FileKind,
    shared,
    symbols::Named,
    types::{SIGNIFICANT_LENGTH, Type},
    value::Value,
};
use crate::{File, Level, base::spelling::counted, rules::*, table::Role};

const MOST_ARGUMENTS: usize = 10;

impl<'a> Checker<'a> {
    pub(super) fn parameters(&mut self, begin: Statement<'a>) {
        let names = begin.argument(Slot::Parameters).into_iter().flat_map(|list| list.names());
        for (position, name) in names.enumerate() {
            let (text, range) = (name.text(), name.range());
            let Some(index) = self.variables.position(text) else {
                if self.is_lost(text, self.context.file) {
                    continue;
                }
                let near = self.meant(text, self.variables.names()).map(str::to_owned);
                self.add(&UNDEFINED_NAME, range, format!("`{text}` must be declared above `begin subroutine`"))
                    .suggest(near);
                continue;
            };
            let parameter = self.name(name, Role::Write);
            if std::mem::replace(&mut self.usage[index].is_parameter, true) {
                self.warn(&DUPLICATE_NAME, range, format!("`{text}` already receives an earlier argument"));
            }
            self.passable(&parameter, position);
        }
    }

    /// Checks what both a parameter and an argument must be, and gives whether it is.
    fn passable(&mut self, value: &Value<'a>, position: usize) -> bool {
        if position == MOST_ARGUMENTS {
            self.add(&CAPACITY, value.range, format!("a subroutine takes at most {MOST_ARGUMENTS} arguments"));
        }
        let (advice, level) = match value.ty {
            Type::Structure(_) => (": pass a pointer to it", Level::Error),
            Type::Array(_) => ("", Level::Error),
            // The manual does not say whether a block stands for a pointer to it.
            Type::Prototype(_) => (": pass a pointer to it", Level::Warning),
            _ => return position < MOST_ARGUMENTS,
        };
        self.add(
            &INVALID_ARGUMENT,
            value.range,
            format!("only numbers, strings and pointers are passed, and this is {}{advice}", value.describe()),
        )
        .at_most(level);
        false
    }

    pub(super) fn returned_value(&mut self, arguments: Arguments<'_, 'a>) {
        if let Some(value) = arguments.get(Slot::Value).filter(|value| !value.is_number()) {
            // One table of the manual allows a pointer, and its text does not.
            let level = if value.ty.target().is_some() { Level::Warning } else { Level::Error };
            let message = format!("a subroutine returns {}, and this is {}", Want::Number.describe(), value.describe());
            self.add(&TYPE_MISMATCH, value.range, message).at_most(level);
        }
    }

    pub(super) fn subroutine_call(&mut self, call: Statement<'a>, arguments: Arguments<'_, 'a>) {
        let values = || arguments.all(Slot::Arguments);
        let wrong = values().enumerate().filter(|&(position, value)| !self.passable(value, position)).count();
        let Some(name) = call.name(Slot::Subroutine) else { return };
        let Some(file) = self.subroutine(name, call) else {
            self.note(Fact::WritesAnything);
            return self.note(Fact::Pauses);
        };
        let effects = shared::effects(self.db, file);
        if effects.pauses {
            self.note(Fact::Pauses);
        }
        if effects.reaches_out || values().any(|value| matches!(value.ty, Type::Pointer(_) | Type::Unknown)) {
            self.note(Fact::WritesAnything);
        }
        if effects.restarts && self.context.kind == FileKind::MainStep {
            self.warn(
                &MISPLACED_STATEMENT,
                name.range(),
                format!("`{}` can `restart`, which fails when a main step has called it", name.text()),
            );
        }
        let Some(parameters) = shared::outline(self.db, file).parameters.as_ref().filter(|_| wrong == 0) else {
            return;
        };
        if parameters.len() != values().count() {
            let wanted = counted(parameters.len(), "argument");
            let message = format!("`{}` takes {wanted}, so a call with {} fails", name.text(), values().count());
            self.warn(&ARGUMENT_COUNT, name.range(), message);
            return;
        }
        for (value, (parameter, ty)) in values().zip(parameters) {
            let is_text = |ty: &Type| matches!(ty.target().unwrap_or(ty), Type::Text(_));
            if value.converts_to(ty)
                || is_text(ty) && is_text(&value.ty)
                || matches!(ty, Type::Structure(_) | Type::Array(_))
            {
                self.fit_constant(value, ty);
            } else {
                let message = format!("`{parameter}` is {}, so a call with {} fails", ty.describe(), value.describe());
                self.warn(&TYPE_MISMATCH, value.range, message);
            }
        }
    }

    /// The file of a called subroutine. One that is not in the tree may still be loaded in the controller.
    fn subroutine(&mut self, name: Token<'a>, call: Statement<'a>) -> Option<File> {
        self.short_name(name, "a subroutine's name");
        let (text, known) = (name.text(), &self.context.tree.subroutines);
        let Some(&file) = known.get(text) else {
            self.mention(name.range(), Role::Call, Named::AbsentSubroutine(text));
            if let Some(near) = self.meant(text, known.keys()) {
                let message = format!("`subs` has no subroutine `{text}`");
                self.add(&UNDEFINED_SUBROUTINE, name.range(), message).at_most(Level::Info).suggest(Some(near));
            }
            return None;
        };
        let symbol = self.mention(name.range(), Role::Call, Named::Routine(file));
        if let Some((symbol, keyword)) = symbol.zip(call.keyword("arguments")) {
            let list = call.argument(Slot::Arguments);
            let last = list.map_or(keyword.range(), |list| list.node.range());
            let range = TextRange::new(keyword.range().end(), self.end_of_blanks(last.end()));
            self.record_call(
                symbol,
                range,
                list.map_or(call.node, |list| list.node),
                list.into_iter().flat_map(|list| list.expressions()),
            );
        }
        Some(file)
    }

    /// The names of labels and subroutines are not cut to their first characters, but refused.
    pub(super) fn short_name(&mut self, name: Token<'a>, what: &str) {
        self.new_name(name);
        if name.text().len() > SIGNIFICANT_LENGTH {
            self.add(&NAME_TOO_LONG, name.range(), format!("{what} has at most {SIGNIFICANT_LENGTH} characters"));
        }
    }
}
