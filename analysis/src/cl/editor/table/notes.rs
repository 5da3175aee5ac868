//! Hovers for text that is no name: keywords, and the numbers that a status is compared with.

use clextol_syntax::cl::SyntaxKind;

use crate::{
    Span,
    cl::{
        checks::flow::{Flows, origins::StatusTest},
        editor::descriptions::meanings_of_code,
        model::{ExpressionKind, Program, Statement, StatementKind, Subject},
        source::{LineKind, PartKind, phrases},
    },
    table::{Description, SymbolKind, Table},
};

pub(super) fn add(program: &Program<'_>, flows: &[Flows<'_, '_>], table: &mut Table) {
    let source = program.source;
    let mut note = |keyword: Span, word: Option<&str>, preemption: Option<&str>| {
        let Some(mut description) = phrases::description(word.unwrap_or(source.text(keyword)), source.dialect) else {
            return;
        };
        preemption
            .filter(|_| program.is_sequence())
            .into_iter()
            .for_each(|it| description.fact("Preemption point", it));
        table.notes.push((keyword, description));
    };
    for (index, line) in source.lines.iter().enumerate() {
        let is_declaration =
            matches!(line.kind(), LineKind::Local | LineKind::External | LineKind::Parameter | LineKind::Define);
        if matches!(line.kind(), LineKind::Directive(_)) || is_declaration && program.unit_at(index).is_some() {
            note(source.keyword(index).span, None, None);
        }
    }
    for segment in &program.segments {
        let attributes = segment.defaults.iter().chain(segment.groups.iter().flat_map(|group| &group.attributes));
        attributes.for_each(|attribute| note(attribute.keyword.span, None, None));
    }
    for statement in &program.statements {
        let word = match statement.kind {
            StatementKind::Label | StatementKind::StrayLabel | StatementKind::End => continue,
            StatementKind::Start(_) if program[statement.body].part.kind == PartKind::Headless => continue,
            StatementKind::StateChange { .. } | StatementKind::Misspelt => Some(phrases::STATE_CHANGE),
            StatementKind::Handler { .. } => Some("HANDLER"),
            _ => None,
        };
        note(statement.keyword().span, word, preemption(program, statement));
    }
    for expression in &program.expressions {
        let ExpressionKind::Arithmetic(operands) = &expression.kind else { continue };
        let remainders =
            operands.iter().filter_map(|operand| operand.operator).filter(|it| it.kind == SyntaxKind::ModWord);
        table.notes.extend(remainders.map(|word| (expression.at.with(word.range).span, remainder())));
    }
    for test in flows.iter().flat_map(|flows| StatusTest::all(flows, |with| program.value(with).number().is_some())) {
        let meanings = program.value(test.with).number().map(|number| meanings_of_code(number, &test.givers()));
        table.notes.extend(meanings.map(|meanings| (program[test.with].at.span, meanings)));
    }
}

fn remainder() -> Description {
    let prose = "The manuals call MOD a remainder, but their only formula is x/y - Int(x/y), the fraction of the \
                 quotient. By that formula 7 MOD 2 is 0.5, not 1. No example settles which is right.\n\n\
                 A test for 0 means the same either way. For the remainder itself, write x - y * Int(x / y).";
    let mut description = Description::new("x MOD y", prose);
    description.fact("Manual", "CL/AM 2.3.1; CL/APM 2.3.1");
    description
}

/// Whether other sequences can run, and handlers' events are tested, at this statement of a sequence.
fn preemption(program: &Program<'_>, statement: &Statement<'_>) -> Option<&'static str> {
    use StatementKind::*;
    Some(match statement.kind {
        Start(_) | Handler { .. } => return None,
        Phase(_) | Step(_) | Restart | Transfer(_) | Enable(_) | Resume(_) | Fail => "yes",
        Wait { .. } => "yes, unless its time is zero",
        Repeat(_) => "yes, when it goes round again",
        Goto(SymbolKind::Step | SymbolKind::Phase, _) => "yes, at the heading that it goes to",
        Goto(_, Some(label)) if program[label].at.line <= statement.at.line => "yes, since it goes backwards",
        Goto(..) => "no, since it goes forwards",
        Send(send) if send.confirmation.is_some() => "yes, since it waits for the operator",
        StateChange { .. } | Misspelt | Initiate { .. } if statement.on_error.is_some() => {
            "yes, since it has an error clause"
        }
        Initiate { module: Some(_), .. } => "only if the module is in another node",
        Call(Some(call)) if matches!(program[call].callee, Some((Subject::Target(_), _))) => {
            "only if the step that it enters or returns to prefetches I/O"
        }
        Pause => "only in semiautomatic mode",
        _ => "no",
    })
}
