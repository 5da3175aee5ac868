//! SEND.

use clextol_syntax::{
    TypedNode,
    cl::ast::{self, Expression},
};

use super::{Checker, value::Value};
use crate::{cl::types::Base, flow::NodeKind, rules, table::Role};

const SCREEN_WIDTH: usize = 60;
const LOG_WIDTH: usize = 71;

impl<'a> Checker<'a> {
    pub(super) fn send(&mut self, send: ast::Send<'a>) {
        self.step(if send.confirmation().is_some() { NodeKind::Wait } else { NodeKind::Action }, send.range());
        self.destination(send);
        let is_logged = self.dialect.is_sequence() && send.destination().is_some_and(|name| name.is("LOG_ONLY"));
        let room = if is_logged { LOG_WIDTH } else { SCREEN_WIDTH };
        let mut length = 0;
        for item in send.items() {
            let Some(text) = self.send_item(item).text() else { continue };
            let more = text.chars().count();
            // A string that is too long by itself has been reported.
            if length <= room
                && length + text.trim_end().chars().count() > room
                && more <= self.dialect.longest_string()
            {
                let message = format!("a message has room for {room} characters, and its text passes that here");
                self.report(&rules::TRUNCATED_TEXT, item.range(), message);
            }
            length += more;
            if self.dialect.is_sequence() && text.trim().is_empty() && send.items().nth(1).is_none() {
                self.report(&rules::INVALID_SEND, item.range(), "a blank string cannot be the whole message");
            }
        }
    }

    fn destination(&mut self, send: ast::Send<'a>) {
        let set = if self.dialect.is_sequence() { "$SEQUENCE_DESTINATION" } else { "$BLOCK_DESTINATION" };
        match send.destination() {
            // The grammar of CL/AM has a variable here, though nothing says what that means.
            Some(name) if let Some(id) = self.names.entity(name).filter(|_| !self.dialect.is_sequence()) => {
                self.use_entity(id, name, Role::Read);
            }
            Some(name) => self.word(name, set, &rules::INVALID_SEND, "a destination"),
            None => {}
        }
        let Some(confirmation) = send.confirmation() else { return };
        if !self.dialect.is_sequence() {
            self.wrong_dialect(confirmation.range(), "SEND (WAIT)");
        } else if let Some(name) = send.destination().filter(|name| name.is("LOG_ONLY") || name.is("ACP")) {
            self.report(
                &rules::INVALID_SEND,
                name.range(),
                "only a message on the screen can be confirmed, so `(WAIT)` cannot go here",
            );
        }
    }

    fn send_item(&mut self, item: Expression<'a>) -> Value<'a> {
        let value = self.value(item, None);
        let value = self.single_value(item, value);
        match value.base() {
            Base::Enumeration(states)
                if !self.dialect.is_sequence() && (states.states.is_empty() || !states.may_be_logical()) =>
            {
                self.report(
                    &rules::INVALID_SEND,
                    item.range(),
                    "a block cannot send an enumeration: send its Ord, or a string",
                );
            }
            _ if self.dialect.is_sequence() && value.seconds().is_some_and(|seconds| seconds < 0.0) => {
                self.report(&rules::DOUBTFUL_TIME, item.range(), "a negative time is shown as a meaningless date");
            }
            _ => {}
        }
        value
    }
}
