//! Stores into a controller's SP or OP that it refuses.

use std::ops::RangeInclusive;

use crate::{
    Span,
    cl::{
        checks::{
            Check, FlowCheck,
            flow::{Event, Flows, Site},
        },
        model::{Access, Base, ExpressionId, Owner, Program, Statement, StatementKind, Tag},
        source::{Location, Report, key},
    },
    flow::{Adjacency, EdgeKind, NodeKind},
    rules,
};

pub(crate) const RULES: &[Check] = &[beyond_limits];
pub(crate) const FLOW_RULES: &[FlowCheck] = &[in_wrong_mode];

/// In percent. Every analogue output of a controller has these limits.
const OUTPUT_LIMITS: RangeInclusive<f64> = -6.9..=106.9;
/// A mode that was set further back than this many statements has not "just" been set.
const MOST_NODES: usize = 100;

/// A parameter, its states that forbid a store, the parameters whose stores they forbid, and the state to set instead.
const FORBIDDING: [(&str, &[&str], &[&str], &str); 3] = [
    ("MODATTR", &["OPERATOR"], &["SP", "OP"], "its MODATTR to PROGRAM"),
    ("MODE", &["AUTO", "CAS", "BCAS"], &["OP"], "its MODE to MAN"),
    ("MODE", &["CAS"], &["SP"], "another MODE"),
];

/// Each store of a SET or a WRITE into a parameter of a tag, with its value.
fn stores<'p, 'a>(
    program: &'p Program<'a>,
    statement: &'p Statement<'a>,
) -> Vec<(Tag<'a>, &'p Access<'a>, ExpressionId)> {
    let of_tag = |(target, value)| match program.access_of(target)? {
        access @ &Access { owner: Owner::Tag(tag), .. } => Some((tag, access, value)),
        _ => None,
    };
    match &statement.kind {
        StatementKind::Set { targets, value: Some(value) } => {
            targets.iter().map(|&it| (it, *value)).filter_map(of_tag).collect()
        }
        StatementKind::Transfer(transfer) => transfer.pairs().filter_map(of_tag).collect(),
        _ => Vec::new(),
    }
}

fn beyond_limits(program: &Program<'_>, report: &mut Report<'_>) {
    let has_limits = |it: &&Access<'_>| matches!(it.owner, Owner::Tag(tag) if tag.sight.is_in_controller);
    let mut storing: Vec<_> = program
        .accesses
        .iter()
        .filter(|it| it.role.writes())
        .filter(has_limits)
        .filter_map(|it| it.statement)
        .collect();
    storing.dedup();
    for (tag, access, value) in storing.into_iter().flat_map(|statement| stores(program, &program[statement])) {
        for id in program.alternatives(value) {
            let Some(number) = program.value(id).number() else { continue };
            let Some((limits, whose)) = limits(program, tag, access).filter(|it| !it.0.contains(&number)) else {
                continue;
            };
            let (name, low, high) = (access.name.text(), limits.start(), limits.end());
            let message = format!("{number} is outside {whose} of {}.{name}, {low} to {high}", tag.name.text());
            let found = report.add(&rules::REFUSED_STORE, program[id].at, message);
            tag.sight.exported.filter(|_| access.name.is("SP")).map(|point| found.related(point.span, "exported here"));
        }
    }
}

/// Only those of a point in a controller are known.
fn limits(program: &Program<'_>, tag: Tag<'_>, access: &Access<'_>) -> Option<(RangeInclusive<f64>, &'static str)> {
    if !tag.sight.is_in_controller {
        None
    } else if access.name.is("OP") {
        access.type_.base.agrees(Base::Number).then_some((OUTPUT_LIMITS, "the range"))
    } else {
        let point = tag.sight.exported.filter(|_| access.name.is("SP"))?;
        let limit = |name| point.setting(program.source.db, name)?.parse::<f64>().ok().filter(|it| it.is_finite());
        Some((limit("SPLOLM")?..=limit("SPHILM")?, "the exported limits")).filter(|(limits, _)| !limits.is_empty())
    }
}

fn in_wrong_mode(flows: &Flows<'_, '_>, report: &mut Report<'_>) {
    let program = flows.program;
    let sets_mode = |access: &Access<'_>| access.role.writes() && (access.name.is("MODE") || access.name.is("MODATTR"));
    if !program.is_sequence() || flows.unit.has_unknown_paths || !program[flows.unit.accesses].iter().any(sets_mode) {
        return;
    }
    for (index, flow) in flows.all.iter().enumerate() {
        let incoming = flow.graph.incoming();
        for site in
            flow.graph.ids().filter(|&node| flow.graph.node(node).kind == NodeKind::Action).map(|node| (index, node))
        {
            for (tag, parameter, at) in outputs_and_setpoints(program, flows.statement(site)) {
                let rows = FORBIDDING.iter().filter(|(_, _, forbidden, _)| forbidden.contains(&parameter));
                let causes = |row: &(_, _, _, _)| {
                    Some((set_just_before(flows, &incoming, site, tag, (row.0, row.1))?, row.0, row.3))
                };
                let Some((causes, mode, advice)) = rows.into_iter().find_map(causes) else { continue };
                let state = program.source.text(causes[0]);
                let message = format!(
                    "{}'s {mode} has just been set to {state}, so it refuses a store into {parameter}: set {advice} first",
                    tag.name.text()
                );
                let found = report.add(&rules::REFUSED_STORE, at, message);
                causes.into_iter().for_each(|cause| _ = found.related(cause, "set here"));
            }
        }
    }
}

fn outputs_and_setpoints<'a>(
    program: &Program<'a>,
    statement: &Statement<'a>,
) -> Vec<(Tag<'a>, &'static str, Location)> {
    if let StatementKind::StateChange { outputs, .. } = &statement.kind {
        let of_tag = |owner| if let Owner::Tag(tag) = owner { Some(tag) } else { None };
        return outputs
            .iter()
            .filter_map(|it| Some((of_tag(it.owner)?, "OP", statement.at.with(it.written))))
            .collect();
    }
    let named = |(tag, access, _): (_, &Access<'a>, _)| {
        Some((tag, ["SP", "OP"].into_iter().find(|name| access.name.is(name))?, program[access.expression].at))
    };
    stores(program, statement).into_iter().filter_map(named).collect()
}

/// Where the point's `parameter` is set to one of the `states`, if that is so on every path to `site`, with nothing
/// between that gives anybody time to change it.
fn set_just_before(
    flows: &Flows<'_, '_>,
    incoming: &Adjacency,
    (index, node): Site,
    tag: Tag<'_>,
    (parameter, states): (&str, &[&str]),
) -> Option<Vec<Span>> {
    let program = flows.program;
    let is_it = |access: &Access<'_>| {
        access.name.is(parameter) && matches!(access.owner, Owner::Tag(other) if other.name.is(tag.name.text()))
    };
    let is_forbidding = |&id: &ExpressionId| {
        let state = program.bare_name(program.unwrapped(id)).filter(|_| !program.value(id).is_stored());
        state.is_some_and(|state| states.contains(&&*key(state.text())))
    };
    // The statement itself may set it too.
    if stores(program, flows.statement((index, node))).iter().any(|(_, access, _)| is_it(access)) {
        return None;
    }
    let (mut nodes, mut causes, mut next) = (vec![node], Vec::new(), 0);
    while let Some(&node) = nodes.get(next) {
        next += 1;
        for edge in incoming.at(node) {
            let statement = flows.statement((index, edge.from));
            let set = stores(program, statement).into_iter().rfind(|(_, access, _)| is_it(access));
            if let Some((_, _, value)) = set {
                let is_certain = edge.kind != EdgeKind::Error && !program.source.lines[statement.at.line].is_debug;
                (is_certain && program.alternatives(value).all(|id| is_forbidding(&id))).then_some(())?;
                causes.extend(program.alternatives(value).map(|id| program[id].at.span));
            } else if !is_instant(flows, (index, edge.from), &is_it) || edge.from >= node || nodes.len() > MOST_NODES {
                return None;
            } else if !nodes.contains(&edge.from) {
                nodes.push(edge.from);
            }
        }
    }
    causes.dedup();
    (!causes.is_empty()).then_some(causes)
}

/// Whether control passes the node at once, and without looking at the parameter.
fn is_instant(flows: &Flows<'_, '_>, site: Site, is_it: &dyn Fn(&Access<'_>) -> bool) -> bool {
    let (program, flow) = (flows.program, &flows.all[site.0]);
    match flow.graph.node(site.1).kind {
        NodeKind::Action | NodeKind::Label | NodeKind::Jump | NodeKind::Junction | NodeKind::Decision => {
            let mut looks = false;
            flows.statement(site).each_expression(|id| {
                program.each_within(id, &mut |part| looks |= program.access_of(part).is_some_and(is_it));
            });
            !looks
        }
        NodeKind::Call => !flow.events_at(site.1).iter().any(|event| matches!(event, Event::Calls(..))),
        _ => false,
    }
}
