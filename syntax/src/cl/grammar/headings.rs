//! The lines that open and close a structure.

use super::{declarations, expressions::expression, name, parenthesised};
use crate::cl::{
    SyntaxKind::{self, *},
    parser::Parser,
};

pub(super) const HANDLER_KINDS: &[SyntaxKind] = &[HoldWord, ShutdownWord, EmergencyWord];

/// `STEP fill`, `PARAM_LIST burner`
pub(super) fn named(p: &mut Parser<'_>, kind: SyntaxKind) {
    p.node(kind, keyword_and_name);
}

/// `END trim`, `END CUSTOM`
pub(super) fn end(p: &mut Parser<'_>) {
    p.node(End, |p| {
        p.bump();
        if !p.eat(CustomWord) && !p.eat(PackageWord) {
            name(p, "the name of what ends here");
        }
    });
}

/// `BLOCK trim (GENERIC $REG_CTL; AT Pre_CtAg (2); WHEN mode = cas; ACCESS Program)`
pub(super) fn block(p: &mut Parser<'_>) {
    p.node(BlockHeading, |p| {
        keyword_and_name(p);
        let mut next = 0;
        parenthesised(p, Semicolon, |p| {
            let (allowed, what): (&[_], _) = match next {
                0 => (&[PointWord, GenericWord], "POINT or GENERIC"),
                1 => (&[AtWord], "AT and an insertion point"),
                2 => (&[WhenWord, AccessWord], "WHEN or ACCESS"),
                3 => (&[AccessWord], "ACCESS"),
                _ => (&[], "`)`"),
            };
            if !p.at_any(allowed) {
                p.expected(what);
            }
            next = block_clause(p).unwrap_or(next + 1);
            if next == 1 && p.current() == CloseParenthesis {
                p.expected("`; AT` and an insertion point");
            }
        });
    });
}

/// Parses one clause of a block's heading, and gives the place in the heading's order that comes after it.
fn block_clause(p: &mut Parser<'_>) -> Option<u8> {
    let keyword = p.current();
    let next = match keyword {
        PointWord | GenericWord => 1,
        AtWord => 2,
        WhenWord => 3,
        AccessWord => 4,
        _ => return None,
    };
    p.node(Clause, |p| {
        p.bump();
        match keyword {
            GenericWord if matches!(p.current(), Semicolon | CloseParenthesis | AtWord | Colon | Comma | EndOfLine) => {
            }
            WhenWord => expression(p),
            _ => name(p, "a name"),
        }
        if keyword == AtWord && p.eat(OpenParenthesis) {
            expression(p);
            p.expect(CloseParenthesis);
        }
    });
    Some(next)
}

/// `SUBROUTINE clamp (x : IN OUT NUMBER; low, high)`
pub(super) fn subroutine(p: &mut Parser<'_>) {
    p.node(SubroutineHeading, |p| {
        keyword_and_name(p);
        declarations::argument_groups(p, true);
    });
}

/// `CUSTOM (CLASS General; NOT BLD_VISIBLE)`
pub(super) fn custom(p: &mut Parser<'_>) {
    p.node(CustomHeading, |p| {
        p.bump();
        if p.at(OpenParenthesis) {
            parenthesised(p, Semicolon, |p| {
                if p.at_any(&[ClassWord, AccessWord, NotWord, BldVisibleWord]) {
                    declarations::attribute(p);
                } else {
                    p.expected("CLASS, ACCESS, BLD_VISIBLE or NOT BLD_VISIBLE");
                }
            });
        }
    });
}

/// `SEQUENCE charge (HPM; POINT R101)`
pub(super) fn sequence(p: &mut Parser<'_>) {
    p.node(SequenceHeading, |p| {
        keyword_and_name(p);
        if !p.expect(OpenParenthesis) {
            return;
        }
        if !p.eat(Name) {
            p.expected("APM, HPM or PM");
        }
        if !p.eat(Semicolon) {
            p.expected("`; POINT` and the name of a process module");
            p.eat(Comma);
        }
        if p.at(PointWord) {
            p.node(Clause, keyword_and_name);
        } else {
            p.expected("POINT and the name of a process module");
        }
        p.expect(CloseParenthesis);
    });
}

/// `PHASE heat (ALARM 20 MINS; HOLD cool)`
pub(super) fn phase(p: &mut Parser<'_>) {
    p.node(PhaseHeading, |p| {
        keyword_and_name(p);
        if p.at(OpenParenthesis) {
            parenthesised(p, Semicolon, |p| {
                phase_clause(p);
                while p.current() == Comma {
                    p.unexpected("the clauses of a PHASE heading are separated by `;`");
                    p.bump();
                    phase_clause(p);
                }
            });
        }
    });
}

fn phase_clause(p: &mut Parser<'_>) {
    if p.at(AlarmWord) {
        p.node(Clause, |p| {
            p.bump();
            expression(p);
        });
    } else if p.at_soft(KeepenbWord) {
        p.node(Clause, |p| p.bump_as(KeepenbWord));
    } else if p.at_any(HANDLER_KINDS) {
        p.node(Clause, keyword_and_name);
    } else {
        p.expected("ALARM, KEEPENB, HOLD, SHUTDOWN or EMERGENCY");
    }
}

/// `HOLD HANDLER cool (WHEN TI4.PV > 90; FAIL_IF_ERROR)`
pub(super) fn handler(p: &mut Parser<'_>) {
    p.node(HandlerHeading, |p| {
        p.bump();
        keyword_and_name(p);
        if !p.eat(OpenParenthesis) {
            return;
        }
        p.node(Clause, |p| {
            p.expect(WhenWord);
            expression(p);
        });
        if p.eat(Semicolon) {
            name(p, "FAIL_IF_ERROR, IGNORE_IF_ERROR or INVOKE_IF_ERROR");
        }
        p.expect(CloseParenthesis);
    });
}

pub(super) fn keyword_and_name(p: &mut Parser<'_>) {
    p.bump();
    name(p, "a name");
}
