//! Expressions and conditions, loosest first.
//!
//! A run of operators of one rank is one flat node, so that a long sum makes a wide tree and not a deep one.

use super::{at_name, name, parenthesised, statements::starts_statement};
use crate::{
    Fault,
    cl::{
        SyntaxKind::{self, *},
        parser::Parser,
    },
};

const TIME_UNITS: &[SyntaxKind] = &[DaysWord, HoursWord, MinsWord, SecsWord];

/// `level > top OR NOT running`
pub(super) fn expression(p: &mut Parser<'_>) {
    p.nested(|p| chain(p, Logical, &[AndWord, OrWord], negated_relation, negated_relation));
}

#[inline(always)]
fn chain(
    p: &mut Parser<'_>,
    kind: SyntaxKind,
    operators: &[SyntaxKind],
    first: impl Fn(&mut Parser<'_>),
    next: impl Fn(&mut Parser<'_>),
) {
    let mark = p.mark();
    first(p);
    if p.at_any(operators) {
        while p.at_any(operators) {
            p.bump();
            next(p);
        }
        p.wrap(mark, kind);
    }
}

fn prefix(p: &mut Parser<'_>, operand: fn(&mut Parser<'_>)) {
    p.node(Prefix, |p| {
        p.bump();
        p.nested(operand);
    });
}

/// `NOT level > top`
fn negated_relation(p: &mut Parser<'_>) {
    if p.at(NotWord) { prefix(p, negated_relation) } else { relation(p) }
}

/// `level >= top`, `level NOT IN low..high`
fn relation(p: &mut Parser<'_>) {
    let mark = p.mark();
    exclusive(p);
    if p.current().is_relation() {
        if p.ahead(1).is_relation() {
            p.unexpected("the comparisons are `<`, `<=`, `=`, `<>`, `>=` and `>`, each written without a blank");
            p.bump();
        }
        p.bump();
        exclusive(p);
        p.wrap(mark, Relation);
    } else if p.at(InWord) || (p.current() == NotWord && p.ahead(1) == InWord) {
        p.eat(NotWord);
        p.bump();
        range(p);
        p.wrap(mark, RangeTest);
    }
}

/// `1..count`
pub(super) fn range(p: &mut Parser<'_>) {
    p.node(Range, |p| {
        sum(p);
        if p.expect(DotDot) {
            sum(p);
        }
    });
}

/// `a XOR NOT b`. XOR joins values only, so unlike AND and OR it binds tighter than a comparison.
fn exclusive(p: &mut Parser<'_>) {
    chain(p, Logical, &[XorWord], negated_sum, negated_sum);
}

fn negated_sum(p: &mut Parser<'_>) {
    if p.current() == NotWord { prefix(p, negated_sum) } else { sum(p) }
}

/// `-offset + gain * flow`
fn sum(p: &mut Parser<'_>) {
    let signed_product = |p: &mut Parser<'_>| {
        if matches!(p.current(), Plus | Minus) { prefix(p, product) } else { product(p) }
    };
    chain(p, Arithmetic, &[Plus, Minus], signed_product, product);
}

fn product(p: &mut Parser<'_>) {
    chain(p, Arithmetic, &[Star, Slash, ModWord], power, power);
}

fn power(p: &mut Parser<'_>) {
    chain(p, Arithmetic, &[Power], duration, duration);
}

/// `2 HOURS (n * 5) MINS`
fn duration(p: &mut Parser<'_>) {
    let mark = p.mark();
    operand(p);
    if !p.at_any(TIME_UNITS) {
        return;
    }
    p.bump();
    while matches!(p.current(), Name | Number) || (p.current() == OpenParenthesis && p.ahead(1) != WhenWord) {
        operand(p);
        if p.at_any(TIME_UNITS) { p.bump() } else { p.expected("DAYS, HOURS, MINS or SECS") }
    }
    p.wrap(mark, Duration);
}

pub(super) fn operand(p: &mut Parser<'_>) {
    match p.current() {
        Name => reference(p),
        Number if at_name(p) && p.touches(Dot) && (p.ahead(2) == Name || p.ahead(2).is_keyword()) => reference(p),
        Number if p.touches(Dot) => malformed_number(p),
        Dot if p.touches(Number) => malformed_number(p),
        Number | String => p.plain_node(Literal, 1),
        OpenParenthesis if p.ahead(1) == WhenWord => p.node(Conditional, |p| parenthesised(p, Semicolon, branch)),
        OpenParenthesis => p.node(Parenthesised, |p| parenthesised(p, Comma, expression)),
        // The checker refuses a sign here; taking it keeps the rest of the line in shape.
        Plus | Minus => prefix(p, duration),
        _ if at_reserved_name(p) => reference(p),
        _ => p.expected("a value"),
    }
}

/// A reserved word that is used as a name, rather than one that follows a missing operand.
fn at_reserved_name(p: &Parser<'_>) -> bool {
    match p.current() {
        ThenWord | AndWord | OrWord | XorWord | NotWord | ModWord | InWord | FromWord | WhenWord | AtWord => false,
        kind => kind.is_keyword() && !(starts_statement(kind) && matches!(p.ahead(1), Name | Colon)),
    }
}

fn malformed_number(p: &mut Parser<'_>) {
    p.error(Fault::MalformedNumber, "a decimal point needs a digit on each side");
    p.node(Skipped, |p| (0..2).for_each(|_| p.bump()));
}

/// `WHEN level > top : 0`, `WHEN OTHERS : 1`
fn branch(p: &mut Parser<'_>) {
    p.node(Branch, |p| {
        p.expect(WhenWord);
        if !p.eat(OthersWord) {
            expression(p);
        }
        if p.expect(Colon) {
            expression(p);
        }
    });
}

/// `total`, `Sqrt(x)`, `feeds(i).master.SP`
pub(super) fn reference(p: &mut Parser<'_>) {
    if let Some(count) = p.plain_reference() {
        return p.plain_node(Reference, count);
    }
    p.node(Reference, |p| {
        name(p, "a name");
        loop {
            if p.current() == OpenParenthesis && p.ahead(1) != WhenWord {
                arguments(p);
            }
            if !p.eat(Dot) {
                break;
            }
            name(p, "the name of a parameter");
        }
    });
}

/// `(i, j + 1)`
pub(super) fn arguments(p: &mut Parser<'_>) {
    p.node(Arguments, |p| parenthesised(p, Comma, expression));
}
