//! Blocks: that they nest, and what the branches of an `if`, a `switch` and an `opdec` must be.

use clextol_syntax::extol::table::{Slot, Verb};
use rustc_hash::FxHashMap;

use crate::{Level, TextEdit, base::diagnostic::Report, extol::model::*, rules::*};

const DEEPEST: usize = 64;
const MOST_UNCLOSED: usize = 100;
const MOST_OPDEC_LINES: usize = 10;

pub(super) fn check(program: &Program<'_>, report: &mut Report) {
    outside_their_blocks(program, report);
    too_deep(program, report);
    unclosed(program, report);
    for block in program.blocks.values() {
        wrong_closer(program, block, report);
        for verb in [Verb::Else, Verb::Default, Verb::DefaultChoice, Verb::Timeout] {
            let alike = program.branches_of(block).filter(|branch| branch.verb == verb);
            at_most_one(program, alike, block.verb.first_word(), report);
        }
        match block.verb {
            _ if block.close.is_none() => {}
            Verb::Switch => cases(program, block, report),
            Verb::Opdec => {
                choices(program, block, report);
                dead_timeout(program, block, report);
            }
            _ => {}
        }
    }
}

fn outside_their_blocks(program: &Program<'_>, report: &mut Report) {
    for statement in program.statements.values().filter(|statement| statement.block.is_none()) {
        let message = match statement.verb {
            Verb::Break => "`break` must stand inside a loop, a `switch` or an `opdec`".to_owned(),
            Verb::Continue => "`continue` must stand inside a loop".to_owned(),
            verb if let Some(opener) = verb.opener() => {
                format!("this `{}` has no `{}` to close", verb.name(), opener.name())
            }
            verb if let Some(owner) = verb.branch_of() => {
                format!("this `{}` belongs to no `{}`", verb.name(), owner.first_word())
            }
            _ => continue,
        };
        report.add(&MISPLACED_STATEMENT, program.opening(statement), message);
    }
}

fn too_deep(program: &Program<'_>, report: &mut Report) {
    if let Some(block) = program.blocks.values().find(|block| block.depth > DEEPEST) {
        let message = format!("blocks nest at most {DEEPEST} deep");
        report.add(&CAPACITY, program.opening(&program[block.open]), message).at_most(Level::Warning);
    }
}

fn unclosed(program: &Program<'_>, report: &mut Report) {
    for block in program.blocks.values().rev().filter(|block| block.close.is_none()).take(MOST_UNCLOSED) {
        let message = format!("this `{}` has no `{}`", block.verb.name(), closer_of(block));
        report.add(&MISSING_END, program.opening(&program[block.open]), message);
    }
}

fn wrong_closer(program: &Program<'_>, block: &Block<'_>, report: &mut Report) {
    let Some(wrong) = block.close.map(|it| &program[it]).filter(|it| Some(it.verb) != block.verb.closer()) else {
        return;
    };
    let (span, right) = (program.opening(wrong), closer_of(block));
    let found = report.add(&MISSING_END, span, format!("the open `{}` ends with `{right}`", block.verb.name()));
    found.related(program.opening(&program[block.open]), "opened here");
    // Only `endrepeat` has a condition, so it cannot be swapped for another word.
    if block.verb != Verb::Repeat && wrong.verb != Verb::EndRepeat {
        found.fix(format!("Write `{right}`"), [TextEdit::replace(span, right)]);
    }
}

fn closer_of(block: &Block<'_>) -> &'static str {
    block.verb.closer().map_or("", Verb::name)
}

/// Reports each of these statements after the first.
pub(super) fn at_most_one<'p>(
    program: &Program<'_>,
    mut alike: impl Iterator<Item = &'p Statement<'p>>,
    holder: &str,
    report: &mut Report,
) {
    let Some(first) = alike.next() else { return };
    for repeated in alike {
        let message = format!("this {holder} already has its `{}`", first.verb.name());
        report
            .add(&DUPLICATE_STATEMENT, program.opening(repeated), message)
            .related(program.opening(first), "the first one");
    }
}

fn cases(program: &Program<'_>, switch: &Block<'_>, report: &mut Report) {
    let first = &program.all_statements()[position(switch.open) + 1];
    if !matches!(first.verb, Verb::Case | Verb::Default | Verb::EndSwitch) {
        report.add(&MISPLACED_STATEMENT, program.opening(first), "a `switch` starts with `case` or `default:`");
    }
    let mut seen = FxHashMap::default();
    for case in program.branches_of(switch).filter_map(|case| program.value(case, Slot::Constant)) {
        // A constant of unknown value is at least equal to itself.
        let value = case.number().map(|number| number as i64).ok_or(program.text(case.range));
        let earlier = *seen.entry(value).or_insert(case.range);
        if earlier != case.range {
            report
                .add(&DUPLICATE_STATEMENT, program.span(case.range), "this switch already has a case for this value")
                .related(program.span(earlier), "the first one");
        }
    }
}

fn choices(program: &Program<'_>, opdec: &Block<'_>, report: &mut Report) {
    let lines = || program.branches_of(opdec).filter(|line| line.verb != Verb::Timeout);
    if lines().all(|line| line.verb == Verb::Info) {
        let message = "an `opdec` needs a `choice:` or a `default choice:`";
        report.add(&MISSING_STATEMENT, program.opening(&program[opdec.open]), message);
    }
    if let Some(surplus) = lines().nth(MOST_OPDEC_LINES) {
        let message = format!("an `opdec` has at most {MOST_OPDEC_LINES} lines of choices and information");
        report.add(&CAPACITY, program.opening(surplus), message);
    }
}

fn dead_timeout(program: &Program<'_>, opdec: &Block<'_>, report: &mut Report) {
    let open = &program[opdec.open];
    let Some(timeout) = program.branches_of(opdec).find(|it| it.verb == Verb::Timeout && !open.is_guess) else {
        return;
    };
    let message = match program.value(open, Slot::Time) {
        None => "this is never taken: the `opdec` has no `with timeout after`",
        // With a substitution, 0 is how one unit switches off a timeout that others have.
        Some(time) if time.number() == Some(0.0) && program.source.expansions_in(time.range).is_empty() => {
            "this is never taken: a timeout of 0 means none"
        }
        Some(_) => return,
    };
    report.add(&DEAD_TIMEOUT, program.opening(timeout), message).related(program.opening(open), "it belongs to this");
}
