//! Parameters and arguments that cannot be used in the way that they are.

use super::Check;
use crate::{
    Fix, Level,
    cl::{
        model::{EntityKind, ExpressionKind, Mode, Owner, Program, ViewOnly},
        source::Report,
    },
    rules,
};

pub(super) const RULES: &[Check] = &[refused_stores, indirection, out_arguments_read];

fn refused_stores(program: &Program<'_>, report: &mut Report<'_>) {
    for access in program.accesses.iter().filter(|access| access.role.writes()) {
        let at = access.at.with(access.name.range());
        if !program.is_sequence() && access.name.is("PVSTS") {
            let message = "a regulatory point refuses a store into PVSTS: store into PVAUTOST";
            report.add(&rules::FAILING_ACCESS, at, message).fixes.push(Fix::change(at.span, "PVAUTOST"));
        } else if let Some(ViewOnly { member, substitute }) = access.view_only {
            let advice = member.instead(program.source.db).map(|other| format!(": store into {other}"));
            let message = format!("{} can be read, but not stored into{}", member.name, advice.unwrap_or_default());
            let fix = substitute.map(|other| Fix::change(at.span, other.name.as_str()));
            report.add(&rules::VIEW_ONLY_PARAMETER, at, message).fixes.extend(fix);
        }
    }
}

/// References with two dots or more.
fn indirection(program: &Program<'_>, report: &mut Report<'_>) {
    for access in &program.accesses {
        let Some((_, before_last)) = access.through.split_last() else { continue };
        let starts_at_tag = program.access_of(access.through[0]).is_some_and(|it| matches!(it.owner, Owner::Tag(_)));
        let at = program[access.expression].at;
        let (rule, message) = if before_last.is_empty() && !starts_at_tag {
            continue;
        } else if program.is_sequence() {
            (&rules::INVALID_INDIRECTION, "a sequence cannot reach one point through another: a reference has one dot")
        } else if program.source.text(at.span).split(['.', '(']).next().is_some_and(|first| first.contains('\\')) {
            (&rules::INVALID_INDIRECTION, "a point on another LCN is followed by one parameter only")
        } else if before_last.iter().any(|&link| program.bare_name(link).is_none()) {
            (&rules::INVALID_INDIRECTION, "only the last point of a chain can come out of an array")
        } else {
            let message = "if a point in this chain is changed, the block follows it only after relinking";
            (&rules::FIXED_INDIRECTION, message)
        };
        report.add(rule, at, message);
    }
}

fn out_arguments_read(program: &Program<'_>, report: &mut Report<'_>) {
    if !program.entities.iter().any(|entity| matches!(entity.kind, EntityKind::Argument(Mode::Out))) {
        return;
    }
    for expression in &program.expressions {
        let ExpressionKind::Entity { id, name, role, .. } = expression.kind else { continue };
        if role.reads() && matches!(program[id].kind, EntityKind::Argument(Mode::Out)) {
            let message = format!("`{}` is an OUT argument, which cannot be read: make it IN OUT", name.text());
            let level = if program.is_sequence() { Level::Warning } else { Level::Error };
            report.add(&rules::OUT_ARGUMENT_READ, expression.at.with(name.range()), message).at_most(level);
        }
    }
}
