//! `(WHEN condition : value; WHEN OTHERS : value)`

use clextol_syntax::cl::SyntaxKind::{self, Greater, GreaterEqual, Less, LessEqual, NotEqual};

use super::Check;
use crate::{
    TextEdit,
    cl::{
        model::{Base, ExpressionId, ExpressionKind, Program},
        source::Report,
    },
    flow::Outcomes,
    rules,
};

pub(super) const RULES: &[Check] = &[others_branch];

/// Each pair of conditions is compared, among this many.
const MOST_COMPARED: usize = 32;

fn others_branch(program: &Program<'_>, report: &mut Report<'_>) {
    for expression in &program.expressions {
        let ExpressionKind::Conditional(branches) = &expression.kind else { continue };
        let Some((first, last)) = branches.first().zip(branches.last()) else { continue };
        match branches.iter().enumerate().find_map(|(position, branch)| Some((position, branch.others?))) {
            Some((position, others)) if position == 0 || position + 1 < branches.len() => {
                let message = "WHEN OTHERS is the last branch, after at least one with a condition";
                report.add(&rules::INVALID_CONDITIONAL, expression.at.with(others), message);
            }
            None if !covers_every_case(program, branches.iter().filter_map(|branch| branch.condition)) => {
                let value = last.value.map(|id| program.source.compact_text(program[id].at)).unwrap_or_default();
                let edit =
                    TextEdit::insert(expression.at.span.file, last.written.end(), format!("; WHEN OTHERS : {value}"));
                let message = "with no WHEN OTHERS, the program stops if no branch holds";
                report
                    .add(&rules::MISSING_OTHERS, expression.at.with(first.keyword), message)
                    .fix("Add WHEN OTHERS", [edit]);
            }
            _ => {}
        }
    }
}

/// Whether the form of the conditions shows that one of them always holds.
pub(super) fn covers_every_case(program: &Program<'_>, conditions: impl Iterator<Item = ExpressionId>) -> bool {
    let conditions: Vec<_> = conditions.take(MOST_COMPARED).map(|id| program.unwrapped(id)).collect();
    let is_there = |wanted| conditions.iter().any(|&other| program.is_same(other, program.unwrapped(wanted)));
    let comparisons: Vec<_> = conditions.iter().filter_map(|&id| comparison(program, id)).collect();
    let covers = |&(left, _, right): &Comparison| {
        let about = || comparisons.iter().filter(|other| program.is_same(other.0, left));
        let outcomes =
            about().filter(|other| program.is_same(other.2, right)).map(|other| other.1).reduce(Outcomes::or);
        let has = |state: &str| {
            about().any(|it| it.1 == Outcomes::EQUAL && program.bare_name(it.2).is_some_and(|it| it.is(state)))
        };
        outcomes.is_some_and(Outcomes::is_all)
            || match program
                .bare_name(left)
                .filter(|_| program.value(left).is_stored())
                .map(|_| program.value(left).base())
            {
                Some(Base::Enumeration(states)) => !states.is_partial && states.state_names().all(has),
                Some(Base::Logical) => has("ON") && has("OFF"),
                _ => false,
            }
    };
    let has_opposite = |&id: &ExpressionId| matches!(program[id].kind, ExpressionKind::Prefix(_, it) if is_there(it));
    comparisons.iter().any(covers) || conditions.iter().any(has_opposite)
}

/// The two sides, and between them the outcomes for which it holds.
type Comparison = (ExpressionId, Outcomes, ExpressionId);

fn comparison(program: &Program<'_>, condition: ExpressionId) -> Option<Comparison> {
    let ExpressionKind::Comparison(left, operator, right) = program[condition].kind else { return None };
    Some((left, outcomes_of(operator.kind), right))
}

pub(super) fn outcomes_of(relation: SyntaxKind) -> Outcomes {
    match relation {
        Less => Outcomes::BELOW,
        LessEqual => Outcomes::ABOVE.others(),
        NotEqual => Outcomes::EQUAL.others(),
        GreaterEqual => Outcomes::BELOW.others(),
        Greater => Outcomes::ABOVE,
        _ => Outcomes::EQUAL,
    }
}
