//! A pointer that is followed on some path before it points to anything.

use clextol_syntax::extol::table::{Slot, Verb};
use rustc_hash::FxHashSet;

use super::{
    Flow, acts,
    routines::{Deed, Routines},
};
use crate::{
    base::diagnostic::Report,
    extol::model::Expression,
    flow::{Demands, Edge, EdgeKind, Effect, Search, Subjects, Witnesses},
    rules::*,
};

pub(super) fn check<'p>(flow: &Flow<'p>, routines: &Routines<'p>, report: &mut Report) {
    let program = flow.program;
    if !program.variables.all.values().any(|variable| variable.ty.target().is_some()) {
        return;
    }
    let parameters = program.statements_of(&[Verb::Begin]).flat_map(|begin| program.values(begin, Slot::Parameters));
    let parameters: FxHashSet<_> = parameters.filter_map(|parameter| program.own_variable(parameter)).collect();
    let starts_unaimed = |pointer: &Expression<'p>| {
        pointer.ty.target().is_some() && program.own_variable(pointer).is_some_and(|it| !parameters.contains(&it))
    };
    let is_unaimed = |edge: &Edge, name| match edge.from.index() {
        0 => Effect::Causes,
        // The first use on a path is the one to report.
        _ if edge.kind != EdgeKind::Call && routines.always(edge.from, Deed::Settles(name)) => Effect::Ends,
        _ => Effect::Keeps,
    };
    let closer_look = || {
        let mut subjects = Subjects::default();
        let acts = acts::of(flow, routines, &parameters, &mut subjects);
        (Witnesses::new(subjects), acts)
    };
    let (mut search, mut closer, mut reported) = (None, None, None);
    for (node, statement) in flow.statements() {
        for (name, pointer) in program.followed_variables(statement).filter(|(_, pointer)| starts_unaimed(pointer)) {
            let search = search.get_or_insert_with(|| Search::new(&flow.graph));
            if !search.reachable()[node.index()]
                || reported == Some((node, name))
                || search.path(node, name, is_unaimed).is_none()
            {
                continue;
            }
            let (witnesses, acts) = closer.get_or_insert_with(closer_look);
            let at_start = |_: &Edge, demands: &Demands, subjects: &Subjects| demands.hold_at_start(subjects);
            let question = (node, name, Demands::default());
            if let Some(witness) = witnesses.find((search, acts), question, is_unaimed, at_start) {
                let message =
                    format!("`{}` can be followed here before it points to anything", program.text(pointer.range));
                search.show(&witness.path, report.add(&WILD_POINTER, program.span(pointer.range), message));
                reported = Some((node, name));
            }
        }
    }
}
