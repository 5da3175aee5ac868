//! An operation's status is a set of bits, and not one value of several.

use std::cell::LazyCell;

use clextol_syntax::{
    MAX_DEPTH, TextRange,
    extol::{
        Shape,
        table::{Slot, Verb},
    },
};
use rustc_hash::FxHashSet;

use crate::{
    Span, TextEdit,
    base::diagnostic::Report,
    extol::model::{predefined::Predefined, *},
    rules::*,
};

const PREFIX: &str = "OPS_";
/// It is set in every operation that is loaded.
const READY: &str = "OPS_READY";

pub(super) fn check<'p>(program: &Program<'p>, report: &mut Report) {
    let bits = Bits::of(program);
    let statuses = whole_statuses(program);
    let is_status = |it| program.variable_key(it).is_some_and(|name| statuses.contains(name));
    let cut_short = LazyCell::new(|| cut_short(program));
    for (id, whole) in program.expressions.iter() {
        let ExpressionKind::Binary(left, operator, right) = whole.kind else { continue };
        let (left, right) = (&program[left], &program[right]);
        let (value, constant) = if right.constant.is_some() { (left, right) } else { (right, left) };
        match operator {
            Shape::And | Shape::Nand if value.constant.is_none() && bits.has_ready(constant, 0).is_some() => {
                logical_mask(program, (left, operator, right), report);
            }
            Shape::Equal | Shape::NotEqual
                if is_status(value) && bits.has_ready(constant, 0) == Some(false) && !cut_short.contains(&id) =>
            {
                comparison(program, (left, operator, right), bits.name(constant).is_some(), report);
            }
            _ => {}
        }
    }
    let selects = |block: &&Block<'p>| program.value(&program[block.open], Slot::Selector).is_some_and(is_status);
    for switch in program.blocks.values().filter(selects) {
        let cases = program.branches_of(switch).filter_map(|case| program.value(case, Slot::Constant));
        for case in cases.filter(|case| bits.has_ready(case, 0) == Some(false)) {
            let message =
                format!("`{READY}` is set too, so the status never has this value: test its bits with `BAND`");
            report.add(&STATUS_BITS, program.span(case.range), message);
        }
    }
}

/// The variables that `fetch status of operation` fills, and that are given nothing else but constants.
fn whole_statuses<'p>(program: &Program<'p>) -> FxHashSet<&'p str> {
    let fetched = program.statements_of(&[Verb::FetchOperation]).filter_map(|it| program.value(it, Slot::Status));
    let mut statuses: FxHashSet<_> = fetched.filter_map(|status| program.variable_key(status)).collect();
    if !statuses.is_empty() {
        let may_mask = |it: &&Statement<'p>| {
            matches!(it.verb, Verb::Let | Verb::Call)
                && program.value(it, Slot::Value).is_none_or(|it| it.constant.is_none())
        };
        let masked = program.statements.values().filter(may_mask).flat_map(|it| program.writes(it));
        masked.for_each(|name| _ = statuses.remove(name));
    }
    statuses
}

/// In `status = OPS_RUN BOR OPS_READY` the comparison lacks a bit only by precedence, which has its own rule.
fn cut_short<'p>(program: &Program<'p>) -> FxHashSet<ExpressionId<'p>> {
    let before_bit = |it: &Expression<'p>| match it.kind {
        ExpressionKind::Binary(left, Shape::BitOr, right) => program[right].constant.map(|_| left),
        _ => None,
    };
    program.expressions.values().filter_map(before_bit).collect()
}

type Binary<'e, 'p> = (&'e Expression<'p>, Shape, &'e Expression<'p>);

fn logical_mask(program: &Program<'_>, (left, operator, right): Binary<'_, '_>, report: &mut Report) {
    let sign = program.operator_between(left, right);
    let message = format!("`{}` only asks whether both sides are other than 0: mask with `BAND`", program.text(sign));
    let found = report.add(&STATUS_BITS, program.span(sign), message);
    if let Some(span) = typed_sign(program, sign).filter(|_| operator == Shape::And) {
        found.fix("Change to `BAND`", [TextEdit::replace(span, "BAND")]);
    }
}

fn comparison(program: &Program<'_>, (left, operator, right): Binary<'_, '_>, is_one_bit: bool, report: &mut Report) {
    let (sign, is_equal) = (program.operator_between(left, right), operator == Shape::Equal);
    let is_spaced = left.range.end() < sign.start() && sign.end() < right.range.start();
    let outcome = if is_equal { "never" } else { "always" };
    let message = format!("`{READY}` is set too, so this {outcome} holds: test the bits with `BAND`");
    let found = report.add(&STATUS_BITS, program.span(sign), message);
    let whole = program.source.exact_span(left.range.cover(right.range));
    if let Some((sign, Span { file, range })) = typed_sign(program, sign).zip(whole).filter(|_| is_one_bit) {
        let edits = [
            TextEdit::insert(file, range.start(), "("),
            TextEdit::replace(sign, if is_spaced { "BAND" } else { " BAND " }),
            TextEdit::insert(file, range.end(), if is_equal { ") != 0" } else { ") = 0" }),
        ];
        found.fix("Test the bit", edits);
    }
}

fn typed_sign(program: &Program<'_>, sign: TextRange) -> Option<Span> {
    (program.source.expansions_in(sign).is_empty() && !program.text(sign).contains("/*")).then(|| program.span(sign))
}

/// Knows a status bit, whether it is ours or the site's `strings` file gives its value.
struct Bits<'b, 'p> {
    program: &'b Program<'p>,
    /// The text of each that is a substitution.
    defined: Vec<(&'static str, Span)>,
}

impl<'b, 'p> Bits<'b, 'p> {
    fn of(program: &'b Program<'p>) -> Self {
        let names = Predefined::all().map(|it| it.name).filter(|name| name.starts_with(PREFIX));
        let defined = names.filter_map(|name| Some((name, program.source.substitutions.find(name)?.text_span)));
        Self { program, defined: defined.collect() }
    }

    fn name(&self, value: &Expression<'p>) -> Option<&'static str> {
        if let ExpressionKind::Name(name) = value.kind
            && let Meaning::Predefined(predefined) = self.program[name].meaning
        {
            return Some(predefined.name).filter(|name| name.starts_with(PREFIX));
        }
        let spelt = self.program.source.spelling(value.range);
        let holds_it = |(_, text): &&(_, Span)| text.file == spelt.file && text.range.contains_range(spelt.range);
        self.defined.iter().find(holds_it).map(|&(name, _)| name)
    }

    /// For a constant that is put together from status bits, whether [`READY`] is one of them.
    fn has_ready(&self, value: &Expression<'p>, depth: usize) -> Option<bool> {
        value.constant.filter(|_| depth < MAX_DEPTH)?;
        let part = |id: ExpressionId<'p>| self.has_ready(&self.program[id], depth + 1);
        match value.kind {
            _ if let Some(name) = self.name(value) => Some(name == READY),
            ExpressionKind::Parenthesised(inner) => part(inner),
            ExpressionKind::Binary(left, Shape::BitOr | Shape::Plus, right) => Some(part(left)? | part(right)?),
            _ => None,
        }
    }
}
