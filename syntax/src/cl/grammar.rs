//! The union of the grammars of CL/AM and CL/APM. What a dialect lacks is a rule of the checker, not a syntax error.

mod declarations;
mod expressions;
mod headings;
mod statements;

use super::{
    SyntaxKind::{self, *},
    parser::Parser,
};
use crate::Fault;

/// `again: SET n = n + 1`
pub(super) fn line(p: &mut Parser<'_>) {
    let labelled = label(p);
    match p.current() {
        EndOfLine if !labelled => {}
        EndWord => headings::end(p),
        kind if labelled && (starts_definition(kind) || kind == DirectiveWord) => {
            p.unexpected("only a statement can have a label");
            definition(p);
        }
        kind if kind.is_handler_kind() && p.ahead(1) == HandlerWord => headings::handler(p),
        kind if starts_definition(kind) || kind == DirectiveWord => definition(p),
        NotWord if p.ahead(1) == BldVisibleWord => declarations::attribute(p),
        _ => statements::statement(p),
    }
    end_of_line(p);
}

fn definition(p: &mut Parser<'_>) {
    match p.current() {
        PackageWord => p.node(PackageHeading, Parser::bump),
        RestartWord => p.node(RestartHeading, Parser::bump),
        BlockWord => headings::block(p),
        SubroutineWord => headings::subroutine(p),
        CustomWord => headings::custom(p),
        ParamListWord => headings::named(p, ListHeading),
        StepWord => headings::named(p, StepHeading),
        SequenceWord => headings::sequence(p),
        PhaseWord => headings::phase(p),
        EnumerationWord => declarations::enumeration(p),
        LocalWord => declarations::local(p),
        ExternalWord => declarations::external(p),
        ParameterWord => declarations::parameter(p),
        DefineWord => declarations::define(p),
        DirectiveWord => directive(p),
        _ => declarations::attribute(p),
    }
}

fn starts_definition(kind: SyntaxKind) -> bool {
    let heading = matches!(kind, PackageWord | BlockWord | SubroutineWord | CustomWord | ParamListWord);
    let sequence_heading = matches!(kind, SequenceWord | PhaseWord | StepWord | RestartWord);
    let declaration = matches!(kind, EnumerationWord | LocalWord | ExternalWord | ParameterWord | DefineWord);
    let attribute = matches!(kind, AccessWord | BldVisibleWord | ClassWord | EuWord | ValueWord);
    heading || sequence_heading || declaration || attribute
}

/// Whether a logical line can start with this keyword.
pub(super) fn starts_line(kind: SyntaxKind) -> bool {
    kind == EndWord || starts_definition(kind) || statements::starts_statement(kind)
}

fn end_of_line(p: &mut Parser<'_>) {
    match p.current() {
        EndOfLine => {}
        Semicolon if p.ahead(1) == EndOfLine => {
            p.error(Fault::StraySemicolon, "a statement needs no `;` at its end");
            p.bump();
        }
        Semicolon => p.unexpected("each statement needs a line of its own: `;` works only inside parentheses"),
        ElseWord => p.unexpected("ELSE must start a new line, without `&`"),
        CloseParenthesis => p.unexpected("this `)` closes nothing"),
        _ => p.expected("the end of the statement"),
    }
}

/// `retry:`
fn label(p: &mut Parser<'_>) -> bool {
    let found = at_label(p);
    if found {
        p.node(Label, |p| {
            p.bump_as(Name);
            p.bump();
        });
    }
    found
}

fn at_label(p: &Parser<'_>) -> bool {
    at_name(p) && p.current() != SendWord && p.ahead(1) == Colon
}

/// `%INCLUDE_SET File, AMCL02`
fn directive(p: &mut Parser<'_>) {
    p.node(Directive, |p| {
        let word = p.text().to_ascii_uppercase();
        p.bump();
        match word.as_str() {
            "%INCLUDE_SET" => names(p, "the name of an include set"),
            "%RELAX" => name(p, "an option"),
            "%INCLUDE_SOURCE" | "%INCLUDE_EQUIPMENT_LIST" => {
                if !p.eat(Text) {
                    p.expected("a file name");
                } else if p.current() != EndOfLine {
                    p.unexpected(format!("{word} names one file only"));
                }
            }
            _ => drop(p.eat(Text)),
        }
    });
}

/// Where only a name can stand, a reserved word or a run of digits is taken for one; the checker says what is wrong
/// with it.
fn at_name(p: &Parser<'_>) -> bool {
    match p.current() {
        Number => p.text().bytes().all(|byte| byte.is_ascii_digit()),
        kind => kind == Name || kind.is_keyword(),
    }
}

fn name(p: &mut Parser<'_>, what: &str) {
    if at_name(p) { p.bump_as(Name) } else { p.expected(what) }
}

/// `low, high`
fn names(p: &mut Parser<'_>, what: &str) {
    separated(p, Comma, |p| name(p, what));
}

fn separated(p: &mut Parser<'_>, separator: SyntaxKind, mut item: impl FnMut(&mut Parser<'_>)) {
    item(p);
    while p.eat(separator) {
        item(p);
    }
}

/// `(item; item)`, taking up again at the next item after one that is faulty.
fn parenthesised(p: &mut Parser<'_>, separator: SyntaxKind, mut item: impl FnMut(&mut Parser<'_>)) {
    if !p.expect(OpenParenthesis) {
        return;
    }
    loop {
        item(p);
        if !matches!(p.current(), CloseParenthesis | EndOfLine) && p.current() != separator {
            p.expected(if separator == Comma { "`,` or `)`" } else { "`;` or `)`" });
            p.skip_until(|kind| kind == separator || kind == CloseParenthesis);
        }
        if separator == Semicolon && p.current() == Semicolon && p.ahead(1) == CloseParenthesis {
            p.error(Fault::StraySemicolon, "no `;` is needed before the `)`");
            p.bump();
        }
        if !p.eat(separator) {
            break;
        }
    }
    p.expect(CloseParenthesis);
}
