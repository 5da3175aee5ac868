//! All that operations have to do with the operator: messages, questions, users, pagers and the batch log.

mod answers;
mod calendar;
mod logs;
mod messages;
mod pagers;
mod questions;
mod users;

use rustc_hash::FxHashMap;
use smol_str::SmolStr;

pub(super) use self::{answers::Answer, messages::acknowledge, pagers::page, questions::Question};
use self::{calendar::Calendar, logs::Logs, users::Users};

#[derive(Default)]
pub(super) struct Console {
    pub(super) calendar: Calendar,
    pub(super) logs: Logs,
    pub(super) users: Users,
    /// For each unit whose console the scenario names, that name. It is empty if the unit has none.
    pub(super) displays: FxHashMap<SmolStr, SmolStr>,
    /// How many questions have been asked.
    asked: u64,
}
