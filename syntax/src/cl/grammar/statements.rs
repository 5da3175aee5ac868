//! Executable statements.

use super::{
    at_label, at_name,
    expressions::{arguments, expression, operand, range, reference},
    headings::{HANDLER_KINDS, keyword_and_name},
    label, name, parenthesised, separated,
};
use crate::cl::{
    SyntaxKind::{self, *},
    parser::Parser,
};

pub(super) fn starts_statement(kind: SyntaxKind) -> bool {
    let everywhere =
        matches!(kind, SetWord | IfWord | ElseWord | GotoWord | LoopWord | RepeatWord | CallWord | SendWord);
    let ending = matches!(kind, ExitWord | AbortWord | FailWord);
    let sequence = matches!(kind, PauseWord | ReadWord | WriteWord | WaitWord | InitiateWord | ResumeWord);
    everywhere || ending || sequence
}

pub(super) fn statement(p: &mut Parser<'_>) {
    let (kind, contents): (_, fn(&mut Parser<'_>)) = match p.current() {
        SetWord => (Set, set),
        IfWord => (If, conditional),
        ElseWord => (Else, otherwise),
        GotoWord => (Goto, goto),
        LoopWord => (Loop, repetition),
        RepeatWord => (Repeat, keyword_and_name),
        CallWord => (Call, call),
        SendWord => (Send, send),
        ExitWord | AbortWord | FailWord | PauseWord => (Simple, |p| p.bump()),
        ReadWord | WriteWord => (Transfer, transfer),
        WaitWord => (Wait, wait),
        InitiateWord => (Initiate, initiate),
        ResumeWord => (Resume, resume),
        Name if at_enable(p) => (Enable, enable),
        _ if at_state_change(p) => (StateChange, state_change),
        _ => return not_a_statement(p),
    };
    p.node(kind, |p| {
        contents(p);
        error_clause(p);
    });
}

/// A state change has no keyword, so this is where a forgotten or misspelt one ends up.
fn at_state_change(p: &Parser<'_>) -> bool {
    let word = match p.current() {
        ThenWord | AndWord | OrWord | XorWord | NotWord | ModWord | InWord | FromWord | WhenWord | AtWord => false,
        kind => at_name(p) && !super::starts_line(kind),
    };
    word && match p.ahead(1) {
        OpenParenthesis => p.ahead(2) == WhenWord,
        Name | Number | EndOfLine | Semicolon | CloseParenthesis => true,
        kind => kind.is_keyword(),
    }
}

fn not_a_statement(p: &mut Parser<'_>) {
    let assigns = (1..40).map(|distance| p.ahead(distance)).any(|kind| kind == Equal);
    match (p.current(), p.ahead(1)) {
        (Name, Equal | Dot | Comma | OpenParenthesis) if assigns => {
            p.unexpected("an assignment starts with SET");
            p.node(Set, assignment);
        }
        (Name, OpenParenthesis) => p.unexpected(format!("`{}` is not a statement: a call starts with CALL", p.text())),
        (Name, _) => p.unexpected(format!("`{}` is not a statement", p.text())),
        _ => p.expected("a statement"),
    }
}

/// `SET low, high = 0`
fn set(p: &mut Parser<'_>) {
    p.bump();
    assignment(p);
}

fn assignment(p: &mut Parser<'_>) {
    p.node(List, |p| separated(p, Comma, operand));
    if p.expect(Equal) {
        expression(p);
    }
}

/// `IF level > top THEN (SET level = top; EXIT)`
fn conditional(p: &mut Parser<'_>) {
    p.bump();
    expression(p);
    error_clause(p);
    if p.expect(ThenWord) || starts_statement(p.current()) {
        consequent(p);
    }
}

/// `ELSE EXIT`, `ELSE IF late THEN EXIT`
fn otherwise(p: &mut Parser<'_>) {
    p.bump();
    if p.at(IfWord) { p.node(If, conditional) } else { consequent(p) }
}

fn consequent(p: &mut Parser<'_>) {
    p.node(Consequent, |p| if p.at(OpenParenthesis) { parenthesised(p, Semicolon, embedded) } else { embedded(p) });
}

/// A statement inside another. The checker says which may not be.
fn embedded(p: &mut Parser<'_>) {
    p.nested(|p| {
        if at_label(p) {
            label(p);
        }
        statement(p);
    });
}

/// `GOTO retry`, `GOTO STEP fill`, `GOTO PHASE drain`
fn goto(p: &mut Parser<'_>) {
    p.bump();
    if p.at_any(&[StepWord, PhaseWord]) {
        p.bump();
    }
    name(p, "a name");
}

/// `LOOP FOR i IN 1..10`
fn repetition(p: &mut Parser<'_>) {
    p.bump();
    if p.eat(ForWord) {
        reference(p);
        p.expect(InWord);
        range(p);
    }
}

/// `CALL clamp (total, 90)`
fn call(p: &mut Parser<'_>) {
    keyword_and_name(p);
    if p.at(OpenParenthesis) && p.ahead(1) != WhenWord {
        arguments(p);
    }
}

/// `SEND (WAIT) CRT_Only : "level", level`
fn send(p: &mut Parser<'_>) {
    p.bump();
    if p.eat(OpenParenthesis) {
        p.expect(WaitWord);
        p.expect(CloseParenthesis);
    }
    if p.current() == Name && matches!(p.ahead(1), Colon | EndOfLine) {
        p.bump();
    }
    p.expect(Colon);
    p.node(List, |p| separated(p, Comma, expression));
}

/// `READ level FROM LI4.PV`
fn transfer(p: &mut Parser<'_>) {
    p.bump();
    p.node(List, |p| separated(p, Comma, expression));
    if p.expect(FromWord) {
        p.node(List, |p| separated(p, Comma, expression));
    }
}

/// `WAIT 5 MINS`, `WAIT level > 80 (WHEN 10 MINS : FAIL)`
fn wait(p: &mut Parser<'_>) {
    p.bump();
    expression(p);
    error_clause(p);
    if p.at(OpenParenthesis) {
        p.node(Timeout, |p| {
            p.bump();
            p.expect(WhenWord);
            expression(p);
            p.expect(Colon);
            clause_statement(p);
        });
    }
}

/// `(WHEN ERROR GOTO retry)`
fn error_clause(p: &mut Parser<'_>) {
    if p.current() == OpenParenthesis && p.ahead(1) == WhenWord && p.ahead(2) == ErrorWord {
        p.node(ErrorClause, |p| {
            (0..3).for_each(|_| p.bump());
            clause_statement(p);
        });
    }
}

fn clause_statement(p: &mut Parser<'_>) {
    embedded(p);
    if p.current() == Semicolon {
        p.unexpected("this clause holds one statement only: jump to a label, or call a subroutine");
    }
    p.expect(CloseParenthesis);
}

fn at_enable(p: &Parser<'_>) -> bool {
    let next = p.ahead(1);
    p.text().eq_ignore_ascii_case("ENB")
        && (next.is_handler_kind() || matches!(next, EndOfLine | Semicolon | CloseParenthesis))
}

/// `ENB HOLD cool, SHUTDOWN dump`
fn enable(p: &mut Parser<'_>) {
    p.bump_as(EnbWord);
    if p.at_any(HANDLER_KINDS) {
        separated(p, Comma, |p| {
            if p.at_any(HANDLER_KINDS) {
                p.node(Clause, keyword_and_name);
            } else {
                p.expected("HOLD, SHUTDOWN or EMERGENCY");
            }
        });
    }
}

/// `INITIATE HOLD`, `INITIATE MIXER : SHUTDOWN`
fn initiate(p: &mut Parser<'_>) {
    p.bump();
    if p.at_any(HANDLER_KINDS) {
        return p.bump();
    }
    name(p, "a process module, HOLD, SHUTDOWN or EMERGENCY");
    if p.eat(Colon) {
        if p.at_any(HANDLER_KINDS) { p.bump() } else { p.expected("HOLD, SHUTDOWN or EMERGENCY") }
    }
}

/// `RESUME PHASE heat`
fn resume(p: &mut Parser<'_>) {
    p.bump();
    p.expect(PhaseWord);
    name(p, "the name of a phase");
}

/// `open XV101, XV102`
fn state_change(p: &mut Parser<'_>) {
    let is_enable = p.text().eq_ignore_ascii_case("ENB");
    p.bump_as(Name);
    // While its first kind is being typed, an ENB looks like this.
    if is_enable {
        p.at_any(HANDLER_KINDS);
    }
    if at_name(p) && p.current() != ElseWord {
        p.node(List, |p| separated(p, Comma, reference));
    }
}
