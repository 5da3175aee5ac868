//! What the statements of a step say of its flags, counters and conditions.

use clextol_syntax::extol::{
    Shape,
    table::{Slot, Verb},
};
use rustc_hash::FxHashSet;
use smol_str::SmolStr;

use super::{Flow, routines::Routines};
use crate::{
    extol::model::{Expression, ExpressionKind, Number, Program, Statement, Type, VariableId, key},
    flow::{Act, Acts, Amount, Condition, Domain, Edge, EdgeKind, Outcomes, Subject, SubjectId, Subjects},
};

/// No real expression that is worth following is longer, in bytes. This bounds the depth of a sum too.
const LONGEST: u32 = 400;

struct Reader<'r, 'p> {
    program: &'p Program<'p>,
    subjects: &'r mut Subjects,
    parameters: &'r FxHashSet<VariableId>,
}

pub(super) fn of<'p>(
    flow: &Flow<'p>,
    routines: &Routines<'p>,
    parameters: &FxHashSet<VariableId>,
    subjects: &mut Subjects,
) -> Acts {
    let (program, mut acts) = (flow.program, Acts::default());
    let mut reader = Reader { program, subjects, parameters };
    for (node, statement) in flow.statements() {
        let edges = flow.outgoing.at(node);
        match statement.verb {
            Verb::If | Verb::While | Verb::EndRepeat => {
                let Some(tested) = program.value(statement, Slot::Condition) else { continue };
                let holds = reader.condition(tested).is(program.says(statement, "true"));
                edges
                    .iter()
                    .for_each(|edge| acts.add(edge, [Act::Assumes(holds.clone().is(edge.kind == EdgeKind::Yes))]));
            }
            Verb::Switch => reader.switch(flow, statement, edges, &mut acts),
            Verb::Gosub => {
                let written = routines.called_by(node).into_iter().flat_map(|changes| &changes.written);
                let after = edges.iter().filter(|edge| edge.kind != EdgeKind::Call);
                after.for_each(|edge| acts.add(edge, written.clone().map(|&name| Act::Obscures(name.into()))));
            }
            _ => {
                let changes = || program.writes(statement).map(|name| Act::Changes(name.into())).collect();
                let done: Vec<_> = reader.assignment(statement).map_or_else(changes, |act| vec![act]);
                edges.iter().for_each(|edge| acts.add(edge, done.iter().cloned()));
            }
        }
    }
    acts
}

impl<'p> Reader<'_, 'p> {
    fn switch(&mut self, flow: &Flow<'p>, statement: &Statement<'p>, edges: &[Edge], acts: &mut Acts) {
        let program = self.program;
        let selector = program.value(statement, Slot::Selector).and_then(|selector| self.amount(selector));
        let case = |edge: &Edge| {
            let constant =
                program.value(flow.statement(edge.to).filter(|it| it.verb == Verb::Case)?, Slot::Constant)?;
            Some(Condition::compares(selector, Outcomes::EQUAL, constant.number().map(Amount::constant)))
        };
        let none = Condition::Any(edges.iter().filter_map(case).collect()).is(false);
        edges.iter().for_each(|edge| acts.add(edge, [Act::Assumes(case(edge).unwrap_or_else(|| none.clone()))]));
    }

    fn assignment(&mut self, statement: &Statement<'p>) -> Option<Act> {
        let program = self.program;
        let target = program.value(statement, Slot::Destination).filter(|_| statement.verb == Verb::Let)?;
        let value = program.value(statement, Slot::Value)?;
        let values = match target.ty.number() {
            _ if is_truth(program, value) => self.condition(value).as_value(),
            // A fraction is cut off.
            Some(number) if number.is_integral() && !value.is_integral() => vec![(Condition::ALWAYS, None)],
            _ => vec![(Condition::ALWAYS, self.amount(value))],
        };
        Some(Act::Assigns(self.subject(target)?, values))
    }

    fn condition(&mut self, expression: &Expression<'p>) -> Condition {
        let program = self.program;
        match expression.kind {
            _ if expression.range.len() > LONGEST.into() => Condition::Unknown,
            ExpressionKind::Parenthesised(inner) => self.condition(&program[inner]),
            ExpressionKind::Prefix(Shape::Not, inner) => self.condition(&program[inner]).is(false),
            ExpressionKind::Binary(left, joint @ (Shape::And | Shape::Nand | Shape::Or | Shape::Nor), right) => {
                let both = vec![self.condition(&program[left]), self.condition(&program[right])];
                let joined =
                    if matches!(joint, Shape::And | Shape::Nand) { Condition::All(both) } else { Condition::Any(both) };
                joined.is(matches!(joint, Shape::And | Shape::Or))
            }
            ExpressionKind::Binary(left, relation, right) if let Some(outcomes) = outcomes_of(relation) => {
                Condition::compares(self.amount(&program[left]), outcomes, self.amount(&program[right]))
            }
            _ => Condition::is_set(self.amount(expression)),
        }
    }

    fn amount(&mut self, expression: &Expression<'p>) -> Option<Amount> {
        let program = self.program;
        match expression.kind {
            _ if let Some(number) = expression.number() => Some(Amount::constant(number)),
            _ if expression.range.len() > LONGEST.into() => None,
            ExpressionKind::Parenthesised(inner) => self.amount(&program[inner]),
            ExpressionKind::Binary(left, Shape::Plus, right) if let Some(more) = program[left].number() => {
                Some(self.amount(&program[right])?.plus(more))
            }
            ExpressionKind::Binary(left, sign @ (Shape::Plus | Shape::Minus), right)
                if let Some(more) = program[right].number() =>
            {
                Some(self.amount(&program[left])?.plus(if sign == Shape::Plus { more } else { -more }))
            }
            _ => self.subject(expression).map(Amount::from),
        }
    }

    fn subject(&mut self, expression: &Expression<'p>) -> Option<SubjectId> {
        let program = self.program;
        let text = Some(program.text(expression.range)).filter(|text| text.len() <= LONGEST as usize)?;
        let text = program.variable_key(expression).map_or_else(|| text.split_whitespace().collect(), Into::into);
        let domain = match expression.ty {
            // A flag can count to 127, but a path on which one is neither 0 nor 1 is too doubtful to warn of.
            Type::Number(Number::Flag) => Domain::States(2),
            Type::Number(number) if number.is_integral() => Domain::Whole,
            _ => Domain::Real,
        };
        let starts_at_zero = program.own_variable(expression).is_some_and(|id| !self.parameters.contains(&id));
        let initial = (starts_at_zero && expression.ty.number().is_some()).then_some(0.0);
        Some(self.subjects.named(text, || Subject { reads: names_in(program, expression), domain, initial }))
    }
}

/// The variables and fields that an expression names, the outermost first.
fn names_in<'p>(program: &Program<'p>, expression: &Expression<'p>) -> Vec<SmolStr> {
    let (mut names, mut pending) = (Vec::new(), vec![expression]);
    while let Some(part) = pending.pop() {
        if let ExpressionKind::Name(name) | ExpressionKind::Field(_, Some(name)) = part.kind {
            names.push(key(program.text(program[name].range)).into());
        }
        let first = pending.len();
        pending.extend(part.kind.operands().map(|operand| &program[operand]));
        pending[first..].reverse();
    }
    names
}

/// Whether its value is 0 or 1.
fn is_truth<'p>(program: &Program<'p>, expression: &Expression<'p>) -> bool {
    match expression.kind {
        ExpressionKind::Parenthesised(inner) => is_truth(program, &program[inner]),
        ExpressionKind::Prefix(operator, _) => operator == Shape::Not,
        ExpressionKind::Binary(_, operator, _) => {
            operator.is_comparison() || matches!(operator, Shape::And | Shape::Nand | Shape::Or | Shape::Nor)
        }
        _ => false,
    }
}

fn outcomes_of(relation: Shape) -> Option<Outcomes> {
    Some(match relation {
        Shape::Equal => Outcomes::EQUAL,
        Shape::NotEqual => Outcomes::EQUAL.others(),
        Shape::Less => Outcomes::BELOW,
        Shape::LessEqual => Outcomes::ABOVE.others(),
        Shape::Greater => Outcomes::ABOVE,
        Shape::GreaterEqual => Outcomes::BELOW.others(),
        _ => return None,
    })
}
