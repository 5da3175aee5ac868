//! A pause that the watchdog does not sit out.

use clextol_syntax::extol::table::{Slot, Verb};

use super::{Flow, routines::Routines};
use crate::{
    base::diagnostic::Report,
    extol::model::{Expression, Program, Statement},
    flow::{Edge, EdgeKind, Effect, Search},
    rules::*,
};

const TICKS_PER_SECOND: f64 = 60.0;
/// In seconds, like every pause here.
const ENDLESS: u64 = u64::MAX;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Fact {
    /// The watchdog allows a pause of this length, for all we know.
    Allows(u64),
    /// The same, were it strobed now.
    WouldAllow(u64),
    /// It has been strobed since the operation attached to it.
    Strobed,
}

pub(super) fn check<'p>(flow: &Flow<'p>, routines: &Routines<'p>, report: &mut Report) {
    let program = flow.program;
    if program.statements_of(&[Verb::AttachWatchdog]).next().is_none() {
        return;
    }
    let (mut search, effect) = (Search::new(&flow.graph), |edge: &Edge, fact| effect(flow, routines, edge, fact));
    for (node, statement) in flow.statements() {
        if let Some(pause) = longest_pause(program, statement)
            && search.path(node, Fact::Allows(pause), effect).is_none()
            && let Some(path) = search.path(node, Fact::Strobed, effect)
        {
            let length = if pause == ENDLESS { "has no limit" } else { "can last over twice the timeout" };
            let message = format!("this pause {length}, and the watchdog is armed: `suspend watchdog` before it");
            report
                .add(&STARVED_WATCHDOG, program.opening(statement), message)
                .related(flow.graph.node(path[0].from).span, "strobed here");
        }
    }
}

fn longest_pause(program: &Program<'_>, statement: &Statement<'_>) -> Option<u64> {
    let seconds = match statement.verb {
        Verb::Sleep => return Some(ENDLESS),
        Verb::Opdec | Verb::Openter => {
            match program.value(statement, Slot::Time).map_or(Some(0.0), Expression::number)? {
                0.0 => return Some(ENDLESS),
                minutes => minutes * 60.0,
            }
        }
        Verb::Wait => {
            let units = [("ticks", 1.0 / TICKS_PER_SECOND), ("seconds", 1.0), ("second", 1.0), ("minutes", 60.0)];
            let (_, unit) = units.into_iter().find(|(word, _)| program.says(statement, word))?;
            program.value(statement, Slot::Duration)?.number()? * unit
        }
        _ => return None,
    };
    Some(seconds as u64)
}

fn effect<'p>(flow: &Flow<'p>, routines: &Routines<'p>, edge: &Edge, fact: Fact) -> Effect<Fact> {
    let program = flow.program;
    let Some(statement) = flow.statement(edge.from) else {
        return if fact == Fact::Strobed { Effect::Ends } else { Effect::Causes };
    };
    let is_changed = program.minds_watchdog(statement)
        || edge.kind != EdgeKind::Call && routines.called_by(edge.from).is_some_and(|it| it.minds_watchdog);
    match (statement.verb, fact) {
        _ if !is_changed => Effect::Keeps,
        (Verb::Strobe, Fact::Strobed) => Effect::Causes,
        (_, Fact::Strobed) => Effect::Ends,
        (Verb::Strobe, Fact::Allows(pause)) => Effect::Follows(vec![Fact::WouldAllow(pause)]),
        (Verb::Strobe | Verb::SuspendWatchdog, Fact::WouldAllow(_)) => Effect::Keeps,
        // The watchdog acts between one and two timeouts after the last strobe.
        (Verb::AttachWatchdog, Fact::Allows(pause) | Fact::WouldAllow(pause))
            if let Some(timeout) = program.value(statement, Slot::Time)
                && (pause == ENDLESS || timeout.number().is_some_and(|it| it > 0.0 && 2.0 * it < pause as f64)) =>
        {
            Effect::Ends
        }
        _ => Effect::Causes,
    }
}
