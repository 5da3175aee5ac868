//! Where directives may stand.

use super::Check;
use crate::{
    cl::{
        model::{DirectiveKind, Program},
        source::{LineKind, PartKind, Report, Source},
    },
    rules,
};

pub(super) const RULES: &[Check] = &[between_parts, inside_parts];

fn between_parts(program: &Program<'_>, report: &mut Report<'_>) {
    let source = program.source;
    let first_block = source.parts.iter().find(|part| part.kind == PartKind::Block).map(|block| block.start);
    let header_end = first_block.into_iter().chain(source.package().and_then(|package| package.end)).min();
    let header = source.package().map_or(0..0, |package| package.start..header_end.unwrap_or(usize::MAX));
    for part in source.parts.iter().filter(|part| part.kind == PartKind::Directive) {
        place(source, part.start, header.contains(&part.start), report);
    }
}

fn inside_parts(program: &Program<'_>, report: &mut Report<'_>) {
    for &line in program.source.definitions().flat_map(|part| &part.body) {
        place(program.source, line, false, report);
    }
    for body in &program.bodies {
        body.part.body.iter().for_each(|&line| place(program.source, line, !body.has_begun_at(line), report));
    }
}

/// `is_header` says whether it stands before the first block of a package, or the first statement of a block.
fn place(source: &Source<'_>, line: usize, is_header: bool, report: &mut Report<'_>) {
    let LineKind::Directive(Some(kind)) = source.lines[line].kind() else { return };
    let (at, word) = (source.keyword(line), source.keyword_text(line));
    let message = match (kind, source.dialect.is_sequence()) {
        (DirectiveKind::IncludeSet | DirectiveKind::Relax, true) | (DirectiveKind::IncludeEquipmentList, false) => {
            report.wrong_dialect(at, &word);
            return;
        }
        (DirectiveKind::IncludeSet | DirectiveKind::Relax, false) if !is_header => {
            format!("{word} stands in a package before its first block, or in a block before its first statement")
        }
        (DirectiveKind::IncludeEquipmentList, true) => match code_before(source, line) {
            Some(LineKind::Directive(Some(earlier))) if earlier == kind => {
                "a program has one equipment list at most".to_owned()
            }
            Some(_) => format!("{word} must come before everything but comments"),
            None => return,
        },
        _ => return,
    };
    report.add(&rules::INVALID_DIRECTIVE, at, message);
}

fn code_before(source: &Source<'_>, line: usize) -> Option<LineKind> {
    let code = source.lines[..line].iter().rfind(|earlier| match earlier.kind() {
        // The directive that includes this very line gives way to it.
        LineKind::Directive(Some(DirectiveKind::IncludeSource)) => earlier.file == source.lines[line].file,
        kind => kind != LineKind::Directive(Some(DirectiveKind::Page)),
    });
    code.map(|line| line.kind())
}
