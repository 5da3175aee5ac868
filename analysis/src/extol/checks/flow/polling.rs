//! What a loop merely asks for again. Such a value changes when the plant does, and not because the loop goes round.

use clextol_syntax::extol::table::{Slot, Verb};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::extol::model::*;

/// Values that are derived from one another in more steps than this count as the loop's own work.
const MOST_DERIVATIONS: usize = 4;

/// Whether the statement pauses only until the system answers, which spares the controller nothing.
pub(super) fn is_brief(verb: Verb) -> bool {
    use Verb::*;
    matches!(verb, Attach | Detach | Get | GetVariable | Put | PutVariable | Instate | Create | Open)
}

fn asks(verb: Verb) -> bool {
    use Verb::*;
    is_brief(verb)
        || matches!(verb, FetchOperation | FetchRecipe | FetchUnit | FetchElement | FetchWatchdog | GetTime)
        || matches!(verb, Run | Hold | Suspend | Resume | Kill | Wakeup)
}

/// Those of the variables `written` by a loop with this `body` that only ever get the answer to the same question.
pub(super) fn polled<'p>(
    program: &Program<'p>,
    body: &[Statement<'p>],
    written: &FxHashSet<&'p str>,
) -> FxHashSet<&'p str> {
    // What the loop does to the plant may well change the answers.
    let acts = |it: &Statement<'p>| {
        it.verb == Verb::Set || program.value(it, Slot::Destination).is_some_and(|place| place.is_remote())
    };
    if body.iter().any(acts) {
        return FxHashSet::default();
    }
    let mut writers = FxHashMap::<_, Vec<_>>::default();
    for statement in body {
        program.writes(statement).for_each(|name| writers.entry(name).or_default().push(statement));
    }
    let puts = body.iter().any(|it| matches!(it.verb, Verb::Put | Verb::PutVariable));
    let mut round = Round { program, body, written, puts, polled: FxHashSet::default() };
    for _ in 0..MOST_DERIVATIONS {
        let only_asked = writers.iter().filter(|(_, writers)| writers.iter().all(|writer| round.only_asks(writer)));
        round.polled = only_asked.map(|(&name, _)| name).collect();
    }
    round.polled
}

struct Round<'r, 'p> {
    program: &'r Program<'p>,
    body: &'r [Statement<'p>],
    written: &'r FxHashSet<&'p str>,
    /// Whether the loop writes variables of other units.
    puts: bool,
    polled: FxHashSet<&'p str>,
}

impl<'p> Round<'_, 'p> {
    /// It asks, computes from an answer, or notes an answer in a flag.
    fn only_asks(&self, statement: &Statement<'p>) -> bool {
        let program = self.program;
        let guards = || program.blocks_around(statement).take_while(|block| block.open > self.body[0].id);
        let is_noted = || {
            program.value(statement, Slot::Value).is_some_and(|value| value.constant.is_some())
                && guards().all(|it| it.verb == Verb::If && it.branches.is_empty() && self.is_steady(&program[it.open]))
                && guards().any(|it| self.reads_an_answer(&program[it.open]))
        };
        self.is_steady(statement)
            && (asks(statement.verb) || statement.verb == Verb::Let && (self.reads_an_answer(statement) || is_noted()))
    }

    /// Whether it reads nothing that the loop works on.
    fn is_steady(&self, statement: &Statement<'p>) -> bool {
        let program = self.program;
        // Another unit's variable often has the name of the one that it is copied to.
        let is_elsewhere = |name| {
            let mut named = program
                .mentions_of(statement)
                .iter()
                .filter(|it| it.role.reads() && key(program.text(it.range)) == name);
            named.all(|it| match it.meaning {
                Meaning::UnitVariable(_, unit) => program.context().unit.is_none_or(|own| own.folder != unit.folder),
                ref other => matches!(other, Meaning::AbsentVariable { .. } | Meaning::Unknown(Absence::Elsewhere)),
            })
        };
        let stays =
            |name| self.polled.contains(name) || !self.written.contains(name) || !self.puts && is_elsewhere(name);
        program.reads(statement).all(stays) && !program.reads_anything(statement) && !program.varies(statement)
    }

    fn reads_an_answer(&self, statement: &Statement<'p>) -> bool {
        let program = self.program;
        let read = program.value(statement, Slot::Value).or(program.value(statement, Slot::Condition));
        let parts = program.expressions_of(statement).iter();
        let mut parts = parts.filter(|part| read.is_some_and(|read| read.range.contains_range(part.range)));
        parts.any(|part| part.is_remote() || part.origin == Origin::Unit)
            || program.reads(statement).any(|name| self.polled.contains(name))
    }
}
