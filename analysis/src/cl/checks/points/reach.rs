//! A sequence reaches its own node freely, the rest of its network by READ, WRITE and INITIATE, and nothing else.

use super::{Setting, expect_class, nodes_apart, of_tags, setting_of};
use crate::{
    cl::{
        checks::Check,
        model::{ExpressionId, Owner, Program, StatementKind, Tag},
        source::{Location, Report, naming::NameKind},
    },
    plant::point_types::Class,
    rules,
};

pub(crate) const RULES: &[Check] = &[other_networks, mapped_or_switched, parameters, transfers_within_node];

/// Said once, where the point is declared.
fn other_networks(program: &Program<'_>, report: &mut Report<'_>) {
    for (at, tag) in program.entities.iter().filter(|_| program.is_sequence()).filter_map(|it| Some((it.at, it.tag()?)))
    {
        let (whereabouts, own) = match nodes_apart(program, at.line, tag) {
            _ if tag.class().is_some_and(Class::is_in_application_module) => {
                ("in the Application Module".to_owned(), "its own network".to_owned())
            }
            Some((own, other)) if own.network != other.network => {
                (format!("on network {}", other.network), format!("network {}", own.network))
            }
            _ => continue,
        };
        if !program.bound_at(at.line).is_named(tag.name) && program.source.is_well_formed(tag.name, NameKind::Point) {
            let name = tag.name.text();
            let message = format!("`{name}` is {whereabouts}, and this sequence reaches only the controllers of {own}");
            report.add(&rules::OTHER_NETWORK, at, message);
        }
    }
}

fn expect_same_node(program: &Program<'_>, tag: Tag<'_>, line: Location, advice: &str, report: &mut Report<'_>) {
    if let Some((own, other)) = nodes_apart(program, line.line, tag).filter(|(own, other)| own.network == other.network)
    {
        let (name, theirs, ours) = (tag.name.text(), other.number, own.number);
        let message = format!("`{name}` is in node {theirs}, and this sequence runs in node {ours}: {advice}");
        report.add(&rules::OTHER_NODE, line.with(tag.name.range()), message);
    }
}

fn mapped_or_switched(program: &Program<'_>, report: &mut Report<'_>) {
    for (at, tag) in program.entities.iter().filter_map(|local| Some((local.at, local.storage()?.point?))) {
        expect_same_node(program, tag, at, "a LOCAL can be mapped only on storage of its own node", report);
    }
    for statement in &program.statements {
        let StatementKind::StateChange { outputs, .. } = &statement.kind else { continue };
        for output in outputs.iter() {
            if let Owner::Tag(tag) = output.owner {
                expect_same_node(program, tag, statement.at, "WRITE its OP instead", report);
            }
        }
    }
}

fn parameters(program: &Program<'_>, report: &mut Report<'_>) {
    let units = program.units.iter().filter(|unit| program.is_sequence() && unit.bound.exported().is_some());
    for (tag, access) in units.flat_map(|unit| of_tags(&program[unit.accesses])) {
        let is_store = access.role.writes();
        match (nodes_apart(program, access.at.line, tag), setting_of(program, access)) {
            (None, Setting::Transfer { is_read: true })
                if is_store && tag.class().is_some_and(Class::is_input_or_output) =>
            {
                let rule = "READ cannot store into an I/O point: READ into a LOCAL, and then SET";
                expect_class(tag, access.at, &[], rule, report);
            }
            (Some((own, other)), Setting::Transfer { is_read })
                if is_read == is_store && own.network == other.network =>
            {
                let advice = if is_read { "only WRITE can store into it" } else { "only READ can fetch from it" };
                let message = format!("`{}` is in another node, so {advice}", tag.name.text());
                report.add(&rules::TRANSFER_DIRECTION, access.at.with(tag.name.range()), message);
            }
            (None, _) | (_, Setting::Transfer { .. }) => {}
            _ => {
                let advice = if is_store { "use WRITE" } else { "READ the value into a LOCAL first" };
                expect_same_node(program, tag, access.at, advice, report);
            }
        }
    }
}

fn transfers_within_node(program: &Program<'_>, report: &mut Report<'_>) {
    for statement in &program.statements {
        let StatementKind::Transfer(transfer) = &statement.kind else { continue };
        for (target, source) in transfer.pairs().filter(|&(to, from)| program.suits(from, program.value(to).base())) {
            let (far, near) = if transfer.is_read { (source, target) } else { (target, source) };
            // Where the two are the wrong way round, the other has been reported.
            let is_reversed =
                tag_of(program, near).is_some_and(|tag| nodes_apart(program, statement.at.line, tag).is_some());
            if program.value(far).is_stored() && is_in_own_node(program, far) && !is_reversed {
                let duty = if transfer.is_read { "READ fetches from" } else { "WRITE stores into" };
                let message = format!("{} is in this node, and {duty} another: use SET", program.quote(far));
                report.add(&rules::TRANSFER_DIRECTION, program[far].at, message);
            }
        }
    }
}

fn tag_of<'a>(program: &Program<'a>, item: ExpressionId) -> Option<Tag<'a>> {
    if let Owner::Tag(tag) = program.access_of(program.unwrapped(item))?.owner { Some(tag) } else { None }
}

/// Whether a variable or a parameter is surely in the sequence's own node.
fn is_in_own_node(program: &Program<'_>, item: ExpressionId) -> bool {
    let own = program.bound_at(program[item].at.line).exported().and_then(|point| point.node);
    match program.access_of(item).map(|access| access.owner) {
        None | Some(Owner::Bound) => true,
        Some(Owner::Tag(tag)) => {
            tag.is_external && (tag.name.text().starts_with('!') || own.is_some() && own == tag.node())
        }
        Some(Owner::Listed(_) | Owner::Unknown) => false,
    }
}
