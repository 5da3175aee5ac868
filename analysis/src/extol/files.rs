//! Files: what each statement does with a file number, and whether the file's mode allows it.

use clextol_syntax::extol::{
    ast::Statement,
    table::{Slot, Verb},
};

use super::{arguments::Arguments, checker::Checker, flow::Fact, types::Type, value::Value};
use crate::rules::*;

/// How a file was opened. The modes come in threes (read, write, update): raw, CGS, binary and text.
#[derive(Clone, Copy, Debug)]
pub(super) struct Opening {
    mode: Option<u8>,
    is_process: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Access {
    verb: Verb,
    is_in_bytes: bool,
    is_text: bool,
}

impl Opening {
    /// Why `access` fails on a file that was opened like this.
    pub(super) fn refuses(self, access: Access) -> Option<&'static str> {
        if access.verb == Verb::Position {
            return self.is_process.then_some("a process has no position");
        }
        match (self.mode? % 3, self.mode? / 3) {
            (0, _) if access.verb == Verb::Write => Some("this file is open only for reading"),
            (1, _) if access.verb == Verb::Read => Some("this file is open only for writing"),
            (_, 2) if access.is_in_bytes => Some("this file is in binary mode, which counts `items` and not `bytes`"),
            (_, 3) if !access.is_text => Some("this file is in text mode, which takes only strings"),
            _ => None,
        }
    }
}

impl<'a> Checker<'a> {
    pub(super) fn file_statement(&mut self, statement: Statement<'a>, arguments: Arguments<'_, 'a>) {
        if let Some(file) = arguments.get(Slot::Opened).and_then(|file| file.variable) {
            let mode = arguments.get(Slot::Mode).map_or(Some(0.0), Value::number);
            let mode = mode.filter(|mode| (0.0..=11.0).contains(mode)).map(|mode| mode as u8);
            self.note(Fact::Opens(file, Opening { mode, is_process: statement.verb == Verb::OpenProcess }));
        }
        let data = arguments.get(Slot::Target).or(arguments.get(Slot::Variable));
        let is_in_bytes = statement.keyword("bytes").is_some();
        if let Some(Value { variable: Some(file), range, .. }) = arguments.get(Slot::File) {
            let is_text = data.is_none_or(|data| holds_text(&data.ty));
            self.note(Fact::Accesses(file, Access { verb: statement.verb, is_in_bytes, is_text }, *range));
        }
        if let Some((count, target)) = arguments.get(Slot::Count).zip(arguments.get(Slot::Target)) {
            let room = match &target.ty {
                ty if is_in_bytes => self.exact_size(ty),
                Type::Array(array) => array.length(),
                Type::Number(_) | Type::Structure(_) => Some(1),
                _ => None,
            };
            if let Some((wanted, room)) = count.number().zip(room).filter(|&(wanted, room)| wanted > room as f64) {
                self.add(
                    &INVALID_VALUE,
                    count.range,
                    format!("the variable has room for {room}, so reading {wanted} fails"),
                );
            }
        }
    }
}

fn holds_text(ty: &Type) -> bool {
    match ty {
        Type::Pointer(target) => holds_text(target),
        Type::Array(array) => holds_text(&array.element),
        _ => matches!(ty, Type::Text(_) | Type::Unknown),
    }
}
