//! Numbers that are compared with the status of a library call: what they mean, and whether the call can give them.

use clextol_syntax::{TextRange, TypedNode};

use super::{
    Checker,
    arguments::Actual,
    flow::{Event, Flow},
    offers::EXPECTED,
    origins::Origin,
    value::Constant,
};
use crate::{
    Completion, CompletionKind,
    base::spelling,
    cl::{
        codes::Code,
        routine::{Formal, Routine},
    },
    rules,
    table::{Description, SymbolKind},
};

/// Of a range of codes with one meaning, completion offers this many.
const MOST_OFFERED: usize = 10;
/// A finding points to this many calls.
const MOST_RELATED: usize = 8;

/// What a variable is compared with.
#[derive(Clone, Copy)]
pub(super) enum Test {
    Equality(f64),
    /// It need not be a code itself.
    Bound(f64),
    Cursor,
}

type Giver<'a> = (&'a Routine, &'a Formal);

impl<'a> Checker<'a> {
    pub(super) fn note_comparison(&mut self, one: Actual<'a>, other: Actual<'a>, test: fn(f64) -> Test) {
        for ((_, tested), (written, value)) in [(one, other), (other, one)] {
            let Some(id) = tested.variable() else { continue };
            let is_cursor = self.draft.is_some() && written.bare_name().is_some_and(|name| self.is_cursor(name));
            if let Some(test) = value.number().map(test).or(is_cursor.then_some(Test::Cursor)) {
                self.event(Event::Compares(id, test, written.range()));
            }
        }
    }

    pub(super) fn status_test(&mut self, flows: &[Flow<'a>], test: Test, range: TextRange, origins: &[Origin<'a>]) {
        let mut givers: Vec<Giver<'a>> = Vec::new();
        for &origin in origins {
            if let Origin::Given(_, routine, formal) = origin
                && !givers.iter().any(|&(_, known)| std::ptr::eq(known, formal))
            {
                givers.push((routine, formal));
            }
        }
        match test {
            Test::Cursor => self.offer_codes(&givers),
            Test::Bound(number) => self.explain_code(number, range, &givers),
            Test::Equality(number) => {
                self.explain_code(number, range, &givers);
                if !givers.is_empty() && origins.iter().all(|&origin| rules_out(origin, number)) {
                    self.impossible_status(flows, number, range, origins, &givers);
                }
            }
        }
    }

    fn impossible_status(
        &mut self,
        flows: &[Flow<'a>],
        number: f64,
        range: TextRange,
        origins: &[Origin<'a>],
        givers: &[Giver<'a>],
    ) {
        let message = match givers {
            [(routine, formal)] => format!("`{}` never gives {number} as its `{}`", routine.name, formal.name),
            _ => {
                let names = givers.iter().map(|(routine, _)| format!("`{}`", routine.name));
                format!("this status comes from {}, which never give {number}", spelling::alternatives(names))
            }
        };
        let found = self.report(&rules::IMPOSSIBLE_STATUS, range, message);
        for origin in origins.iter().take(MOST_RELATED) {
            if let Origin::Given((flow, node), ..) = *origin {
                found.related(flows[flow].graph.node(node).span, "the status comes from this call");
            }
        }
    }

    fn explain_code(&mut self, number: f64, range: TextRange, givers: &[Giver<'a>]) {
        let span = self.span(range);
        if let Some(table) = &mut self.table {
            table.notes.push((span, meanings(number, givers)));
        }
    }

    fn offer_codes(&mut self, givers: &[Giver<'a>]) {
        let mut offered: Vec<(i32, &Code)> = Vec::new();
        for code in givers.iter().flat_map(|(_, formal)| formal.codes.likely()) {
            let count = if *code.numbers.end() == i32::MAX { 1 } else { MOST_OFFERED };
            offered.extend(code.numbers.clone().take(count).map(|number| (number, code)));
        }
        // A code that holds only under a proviso is less likely to be meant.
        offered.sort_by_key(|&(number, code)| (code.proviso.is_some(), number));
        for (number, code) in offered {
            let offer = Completion::new(number.to_string(), CompletionKind::Symbol(SymbolKind::Constant), EXPECTED);
            self.offers.push(offer.detail(&code.meaning).description(meanings(number.into(), givers)));
        }
    }
}

fn rules_out(origin: Origin<'_>, number: f64) -> bool {
    match origin {
        Origin::Unset => true,
        Origin::Given(_, _, formal) => formal.codes.rule_out(number),
        Origin::Constant(_, Constant::Number(stored), _) => stored != number,
        Origin::Constant(..) | Origin::Unknown => false,
    }
}

fn meanings(number: f64, givers: &[Giver<'_>]) -> Description {
    let mut description = Description::default();
    for (routine, formal) in givers {
        if let Some(code) = formal.codes.get(number) {
            let proviso = code.proviso.as_ref().map(|proviso| format!(" ({proviso})")).unwrap_or_default();
            description.fact(format!("{} {number} of {}", formal.name, routine.name), code.meaning.clone() + &proviso);
        }
    }
    description
}
