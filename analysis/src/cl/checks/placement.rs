//! What may stand in a body or a definition, and in which order.

use super::Check;
use crate::{
    cl::{
        model::{Body, Position, Program, Rank, Statement, StatementKind},
        source::{LineKind, PartKind, Report, Source},
    },
    rules,
};

pub(super) const RULES: &[Check] = &[lines_of_definitions, lines_of_bodies, phases_and_steps];

const STRAY_ATTRIBUTE: &str = "an attribute must follow a PARAMETER of a custom data segment";

fn lines_of_definitions(program: &Program<'_>, report: &mut Report<'_>) {
    let source = program.source;
    for part in source.definitions() {
        let (noun, is_custom) = (part.kind.noun(), part.kind == PartKind::Custom);
        // A line that is no declaration may be meant as a PARAMETER.
        let mut may_follow_parameter = false;
        for &line in &part.body {
            let kind = source.lines[line].kind();
            may_follow_parameter |= matches!(kind, LineKind::Parameter | LineKind::Statement);
            let (rule, message) = match kind {
                LineKind::Parameter if let Some(text) = source.description(line).filter(|_| !is_custom) => {
                    let message = "only a parameter of a custom data segment has a description";
                    report.add(&rules::INVALID_ATTRIBUTE, source.location(line, text.range()), message);
                    continue;
                }
                LineKind::Parameter | LineKind::Directive(_) => continue,
                LineKind::Attribute if is_custom && may_follow_parameter => continue,
                LineKind::Attribute => (&rules::INVALID_ATTRIBUTE, STRAY_ATTRIBUTE.to_owned()),
                LineKind::Statement => (
                    &rules::MISPLACED_STATEMENT,
                    format!("a {noun} holds no statements, and each declaration in it starts with PARAMETER"),
                ),
                _ => (&rules::MISPLACED_DECLARATION, format!("a {noun} declares parameters only")),
            };
            report.add(rule, source.title(line), message);
        }
        if let Some(label) = part.end.and_then(|end| source.label(end)) {
            report.add(&rules::MISPLACED_STATEMENT, label, "only a statement can have a label");
        }
    }
}

fn lines_of_bodies(program: &Program<'_>, report: &mut Report<'_>) {
    let (source, is_sequence) = (program.source, program.is_sequence());
    for (body, &line) in program.bodies.iter().flat_map(|body| std::iter::repeat(body).zip(&body.part.body)) {
        match (source.lines[line].kind(), is_sequence) {
            (LineKind::Heading, false) | (LineKind::Parameter | LineKind::Define, true) => {
                report.wrong_dialect(source.keyword(line), &source.keyword_text(line));
            }
            (LineKind::Attribute, _) => _ = report.add(&rules::INVALID_ATTRIBUTE, source.title(line), STRAY_ATTRIBUTE),
            (LineKind::Local | LineKind::External | LineKind::Parameter | LineKind::Define, _) => {
                if let Some(fault) = declaration_fault(source, body, line) {
                    report.add(&rules::MISPLACED_DECLARATION, source.keyword(line), fault);
                }
            }
            _ => {}
        }
    }
}

fn declaration_fault(source: &Source<'_>, body: &Body<'_>, line: usize) -> Option<String> {
    let noun = body.part.kind.noun();
    Some(match (body.part.kind, source.lines[line].kind()) {
        (PartKind::Subroutine | PartKind::Handler, _) if source.dialect.is_sequence() => {
            format!("a {noun} declares nothing: move this to the top of the sequence")
        }
        (PartKind::Subroutine, LineKind::External | LineKind::Parameter) => {
            let word = source.keyword_text(line);
            format!("a subroutine declares only LOCALs and functions: move this {word} to its block")
        }
        _ if !body.has_begun_at(line) => return None,
        (PartKind::Sequence, _) => "declarations must come before the first PHASE".to_owned(),
        _ => format!("declarations must come before the first statement of their {noun}"),
    })
}

/// Each statement stands under the headings that it needs, and each heading has something under it.
fn phases_and_steps(program: &Program<'_>, report: &mut Report<'_>) {
    for body in &program.bodies {
        let mut statements = body.statements.iter().map(|&id| &program[id]);
        // The last heading while no statement has followed it, and the first statement since that is in no step.
        let (mut empty, mut stepless) = (statements.next().filter(|_| body.part.kind != PartKind::Headless), None);
        let mut before = Position::at_start_of(body.part);
        for statement in statements {
            let line = statement.at.line;
            if statement.is_inner_heading() {
                let is_needed = inner_heading(program, body, statement, before, stepless.take(), report);
                empty.filter(|_| is_needed).into_iter().for_each(|it| nothing_under(program, body, it, report));
                (empty, before) = (Some(statement), statement.position);
            } else if statement.is_proper() {
                empty = None;
                if lacks_phase(program.source, body, line) {
                    let message = "a sequence needs a PHASE heading before its first statement";
                    report.add(&rules::MISPLACED_STATEMENT, program.source.title(line), message);
                } else if !statement.is_doubtful && !statement.position.is_in_step() {
                    stepless.get_or_insert(line);
                }
            }
        }
        empty.into_iter().for_each(|heading| nothing_under(program, body, heading, report));
    }
}

/// Whether the line is the first after a sequence's declarations, and nothing unread can be its PHASE.
fn lacks_phase(source: &Source<'_>, body: &Body<'_>, line: usize) -> bool {
    let is_first = body.begins == Some(line) && body.part.kind == PartKind::Sequence;
    is_first && !source.is_incomplete() && !source.lines[line - 1].is_unread()
}

/// Gives whether a statement must stand between this heading and the one before it.
fn inner_heading(
    program: &Program<'_>,
    body: &Body<'_>,
    heading: &Statement<'_>,
    before: Position,
    stepless: Option<usize>,
    report: &mut Report<'_>,
) -> bool {
    let fault = heading_fault(program.source, body, heading, before);
    fault.map(|fault| report.add(&rules::MISPLACED_HEADING, program.source.title(heading.at.line), fault));
    let is_first_step = matches!(heading.kind, StatementKind::Step(_)) && !before.is_in_step();
    let is_first_phase = body.part.kind == PartKind::Sequence && !before.is_in_phase;
    if let Some(line) = stepless.filter(|_| is_first_step && !is_first_phase) {
        let message = "where there are steps, a STEP heading must come before this";
        let found = report.add(&rules::MISPLACED_STATEMENT, program.source.title(line), message);
        found.related(heading.keyword().span, "the first step");
    }
    !is_first_step && !is_first_phase && fault.is_none()
}

fn heading_fault(
    source: &Source<'_>,
    body: &Body<'_>,
    heading: &Statement<'_>,
    before: Position,
) -> Option<&'static str> {
    Some(match (&heading.kind, body.part.kind) {
        (StatementKind::Phase(_), PartKind::Handler | PartKind::Subroutine) => "only the main sequence has phases",
        (StatementKind::Step(_), _) if lacks_phase(source, body, heading.at.line) => {
            "a sequence needs a PHASE heading before its first STEP"
        }
        (StatementKind::Restart, PartKind::Handler) if before.is_restart => "a handler has one RESTART at most",
        (StatementKind::Restart, PartKind::Handler) if body.rank == Some(Rank::Emergency) => {
            "nothing restarts after an EMERGENCY handler, so it has no RESTART"
        }
        (StatementKind::Restart, PartKind::Sequence | PartKind::Subroutine) => "only a handler has a RESTART",
        _ => return None,
    })
}

fn nothing_under(program: &Program<'_>, body: &Body<'_>, heading: &Statement<'_>, report: &mut Report<'_>) {
    let (what, content) = match (&heading.kind, body.part.kind) {
        _ if program.source.is_incomplete() => return,
        (StatementKind::Phase(_), _) => ("phase", "statement"),
        (StatementKind::Step(_), _) => ("step", "statement"),
        (StatementKind::Restart, _) => ("restart routine", "statement"),
        (_, PartKind::Sequence) => ("sequence", "PHASE"),
        (_, kind) => (kind.noun(), "statement"),
    };
    let message = format!("a {what} needs at least one {content}");
    report.add(&rules::EMPTY_STRUCTURE, program.source.title(heading.at.line), message);
}
