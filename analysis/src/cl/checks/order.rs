//! The order of a program's parts.

use super::Check;
use crate::{
    cl::{
        model::Program,
        source::{LineKind, Part, PartKind, Report, Source},
    },
    rules,
};

pub(super) const RULES: &[Check] = &[order_in_package, order_in_sequence, empty_package, empty_definitions];

const MOST_BLOCKS: usize = 255;

fn order_in_package(program: &Program<'_>, report: &mut Report<'_>) {
    let source = program.source;
    let package = source.package();
    let may_lack_heading = source.is_incomplete() || source.parts.iter().any(|part| part.kind == PartKind::Headless);
    let (mut blocks, mut others, mut segments) = (0, 0, 0);
    for part in source.parts.iter().filter(|_| !program.is_sequence()) {
        let is_after = package.and_then(|package| package.end).is_some_and(|end| part.start > end);
        let mut refuse = |message: &str| misplaced(source, part, message, report);
        match part.kind {
            PartKind::Directive => {}
            PartKind::Sequence | PartKind::Handler => foreign(source, part, report),
            _ if is_after => refuse("nothing but comments can follow END PACKAGE"),
            PartKind::Headless => refuse("this stands outside any block, subroutine or definition"),
            PartKind::Package if package.is_some_and(|it| part.start > it.start) => {
                refuse("a file holds one package only")
            }
            PartKind::Package if blocks + others > 0 => refuse("PACKAGE must come first in its file"),
            PartKind::Subroutine if blocks == 0 && !may_lack_heading => {
                refuse("a subroutine must follow the END of the block that calls it")
            }
            PartKind::Package | PartKind::Subroutine => {}
            _ if package.is_none() && blocks + others > 0 => {
                refuse("a file holds one unit only: put several between PACKAGE and END PACKAGE")
            }
            PartKind::Block if blocks == MOST_BLOCKS => {
                let message = format!("a package holds at most {MOST_BLOCKS} blocks");
                report.add(&rules::CAPACITY, source.title(part.start), message);
            }
            PartKind::Block => {}
            _ if blocks > 0 => refuse(&format!("this {} must come before the first block", part.kind.noun())),
            PartKind::Custom if segments > 0 => refuse("a package has one custom data segment at most"),
            _ => {}
        }
        blocks += usize::from(part.kind == PartKind::Block);
        segments += usize::from(part.kind == PartKind::Custom);
        others += usize::from(matches!(part.kind, PartKind::Custom | PartKind::List | PartKind::Enumeration));
    }
}

fn order_in_sequence(program: &Program<'_>, report: &mut Report<'_>) {
    let (mut has_sequence, mut has_subroutine) = (false, false);
    for part in program.source.parts.iter().filter(|_| program.is_sequence()) {
        let mut refuse = |message: &str| misplaced(program.source, part, message, report);
        match part.kind {
            PartKind::Sequence if has_sequence => refuse("a file holds one sequence only"),
            PartKind::Sequence => has_sequence = true,
            PartKind::Headless => refuse("this stands outside any sequence, handler or subroutine"),
            PartKind::Handler | PartKind::Subroutine if !has_sequence => {
                refuse(&format!("a {} must follow the END of its sequence", part.kind.noun()))
            }
            PartKind::Handler if has_subroutine => refuse("handlers must come before all subroutines"),
            PartKind::Handler | PartKind::Directive => {}
            PartKind::Subroutine => has_subroutine = !part.is_nested,
            _ => foreign(program.source, part, report),
        }
    }
}

fn misplaced(source: &Source<'_>, part: &Part<'_>, message: &str, report: &mut Report<'_>) {
    let rule = match (part.kind, source.lines[part.start].kind()) {
        _ if part.is_nested => return,
        // It may be the body of a heading that could not be included.
        (PartKind::Headless, _) if source.is_incomplete() => return,
        (PartKind::Headless, LineKind::Statement) => &rules::MISPLACED_STATEMENT,
        (PartKind::Headless, _) => &rules::MISPLACED_DECLARATION,
        _ => &rules::MISPLACED_HEADING,
    };
    report.add_for_part(rule, source.title(part.start), message);
}

fn foreign(source: &Source<'_>, part: &Part<'_>, report: &mut Report<'_>) {
    if !part.is_nested {
        let article = if part.kind == PartKind::Enumeration { "an" } else { "a" };
        let message = source.dialect.lacks(&format!("{article} {}", part.kind.noun()));
        report.add_for_part(&rules::WRONG_DIALECT, source.title(part.start), message);
    }
}

fn empty_package(program: &Program<'_>, report: &mut Report<'_>) {
    let source = program.source;
    let is_alone = || source.parts.iter().filter(|part| part.kind != PartKind::Directive).count() == 1;
    if let Some(package) = source.package().filter(|_| !program.is_sequence() && !source.is_incomplete() && is_alone())
    {
        let message = "a package needs at least one definition or block";
        report.add(&rules::EMPTY_STRUCTURE, source.title(package.start), message);
    }
}

fn empty_definitions(program: &Program<'_>, report: &mut Report<'_>) {
    let source = program.source;
    let is_directive = |&line: &usize| matches!(source.lines[line].kind(), LineKind::Directive(_));
    for part in source.definitions().filter(|part| part.body.iter().all(is_directive) && !source.is_incomplete()) {
        let message = format!("a {} needs at least one PARAMETER", part.kind.noun());
        report.add(&rules::EMPTY_STRUCTURE, source.title(part.start), message);
    }
}
