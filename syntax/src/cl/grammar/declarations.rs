//! Declarations, types and the attributes of custom parameters.

use super::{
    at_name,
    expressions::{expression, reference},
    headings::keyword_and_name,
    name, names, parenthesised, separated,
};
use crate::cl::{SyntaxKind::*, parser::Parser};

/// `ENUMERATION fuel = gas/oil`. A library file may leave the states out.
pub(super) fn enumeration(p: &mut Parser<'_>) {
    p.node(Enumeration, |p| {
        keyword_and_name(p);
        if p.current() != EndOfLine {
            p.expect(Equal);
            state_list(p);
        }
    });
}

/// `LOCAL i, j : NUMBER`, `LOCAL top = 90`, `LOCAL level AT !BOX.NN(4)`
pub(super) fn local(p: &mut Parser<'_>) {
    p.node(Local, |p| {
        p.bump();
        names(p, "a name");
        if p.eat(Equal) {
            return expression(p);
        }
        if p.eat(Colon) {
            type_definition(p);
        }
        if p.at(AtWord) {
            p.node(Storage, |p| {
                p.bump();
                reference(p);
            });
        }
    });
}

/// `EXTERNAL FC101, !BOX`
pub(super) fn external(p: &mut Parser<'_>) {
    p.node(External, |p| {
        p.bump();
        names(p, "the name of a point");
    });
}

/// `PARAMETER low, high : NUMBER "alarm limits"`
pub(super) fn parameter(p: &mut Parser<'_>) {
    p.node(Parameter, |p| {
        p.bump();
        separated(p, Comma, |p| {
            // The manual's grammar has `point.parameter` here, though nothing says what it declares.
            if p.ahead(1) == Dot { reference(p) } else { name(p, "the name of a parameter") }
        });
        if p.eat(Colon) {
            type_definition(p);
        }
        p.eat(String);
    });
}

/// `DEFINE inside : LOGICAL (x, low, high) = ...`. A library file leaves the value out.
pub(super) fn define(p: &mut Parser<'_>) {
    p.node(Define, |p| {
        keyword_and_name(p);
        if p.eat(Colon) {
            type_definition(p);
        }
        argument_groups(p, false);
        if p.current() != EndOfLine && p.expect(Equal) {
            expression(p);
        }
    });
}

/// `(x, y : IN OUT NUMBER; limit)`
pub(super) fn argument_groups(p: &mut Parser<'_>, with_modes: bool) {
    if !p.at(OpenParenthesis) {
        return;
    }
    parenthesised(p, Semicolon, |p| {
        p.node(ArgumentGroup, |p| {
            names(p, "the name of an argument");
            if !p.eat(Colon) {
                return;
            }
            if !with_modes && matches!(p.current(), InWord | OutWord) {
                p.unexpected("the arguments of a function have no mode");
            }
            let (reads, writes) = (p.eat(InWord), p.eat(OutWord));
            if p.current() == InWord {
                p.unexpected("the mode is written IN OUT");
                p.bump();
            }
            if !(reads || writes) || !matches!(p.current(), Semicolon | CloseParenthesis) {
                type_definition(p);
            }
        });
    });
}

/// `LOGICAL`, `open/shut ARRAY (1..4)`, `ARRAY (fuel)`
fn type_definition(p: &mut Parser<'_>) {
    p.node(Type, |p| {
        if p.ahead(1) == Slash {
            state_list(p);
        } else if !p.at(ArrayWord) {
            if p.current() == AtWord { p.expected("a type") } else { name(p, "a type") }
        }
        if p.at(ArrayWord) {
            p.node(ArrayShape, |p| {
                p.bump();
                parenthesised(p, Comma, index);
            });
        }
    });
}

/// `1..10`, `fuel`
fn index(p: &mut Parser<'_>) {
    if p.current() != Number && at_name(p) && matches!(p.ahead(1), Comma | CloseParenthesis | EndOfLine) {
        p.node(Type, |p| p.bump_as(Name));
    } else {
        super::expressions::range(p);
    }
}

fn state_list(p: &mut Parser<'_>) {
    p.node(StateList, |p| separated(p, Slash, |p| name(p, "the name of a state")));
}

/// `EU "KG/H"`, `VALUE (1, 2)`, `ACCESS Operator`, `CLASS General`, `NOT BLD_VISIBLE`
pub(super) fn attribute(p: &mut Parser<'_>) {
    p.node(Clause, |p| match p.current() {
        NotWord | BldVisibleWord => {
            p.eat(NotWord);
            p.expect(BldVisibleWord);
        }
        EuWord => {
            p.bump();
            if !p.eat(String) {
                p.expected("the units as a string");
            }
        }
        ValueWord => {
            p.bump();
            expression(p);
        }
        _ => keyword_and_name(p),
    });
}
