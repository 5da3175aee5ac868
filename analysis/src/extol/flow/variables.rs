//! What a variable holds on the paths to a statement: a pointer that points nowhere, a file in the wrong mode.

use rustc_hash::FxHashMap;

use super::{
    Fact,
    graph::Flow,
    inline::{Deed, Routines},
};
use crate::{
    extol::{
        checker::Checker,
        files::{Access, Opening},
    },
    flow::{Edge, EdgeKind, Effect, NodeId, Search},
    rules::*,
};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Question<'a> {
    /// Is this pointer neither aimed nor followed yet?
    Unaimed(&'a str),
    /// May the file of this number allow this access?
    Allows(&'a str, Access),
}

impl<'a> Checker<'a> {
    pub(super) fn pointers_and_files(&mut self, flow: &Flow<'_, 'a>, routines: &Routines<'a>) {
        let facts = || flow.graph.ids().flat_map(|node| flow.facts(node).iter().map(move |fact| (node, *fact)));
        if !facts().any(|(_, fact)| matches!(fact, Fact::Follows(..) | Fact::Accesses(..))) {
            return;
        }
        let (mut openings, mut refusals) = (FxHashMap::<_, Vec<(NodeId, Opening)>>::default(), FxHashMap::default());
        for (node, fact) in facts() {
            if let Fact::Opens(file, opening) = fact {
                openings.entry(file).or_default().push((node, opening));
            }
        }
        let (mut search, reachable) = (Search::new(&flow.graph), flow.graph.reachable());
        let effect = |edge: &Edge, question| effect(flow, routines, edge, question);
        let mut reported = None;
        for (node, fact) in facts().filter(|(node, _)| reachable[node.index()]) {
            match fact {
                Fact::Follows(name, range) if self.starts_unaimed(name) && reported != Some((node, name)) => {
                    let Some(path) = search.path(node, Question::Unaimed(name), effect) else { continue };
                    let message =
                        format!("`{}` can be followed here before it points to anything", &self.source.text[range]);
                    search.show(&path, self.add(&WILD_POINTER, range, message));
                    reported = Some((node, name));
                }
                Fact::Accesses(name, access, range) => {
                    let refusals: &Vec<_> = refusals.entry((name, access)).or_insert_with(|| {
                        let own = openings.get(name).into_iter().flatten();
                        own.filter_map(|&(at, opening)| Some((at, opening.refuses(access)?))).collect()
                    });
                    let nearest = refusals.partition_point(|&(at, _)| at < node).saturating_sub(1);
                    let Some(&(opened, refusal)) = refusals.get(nearest) else { continue };
                    if search.path(node, Question::Allows(name, access), effect).is_none() && !search.has_given_up() {
                        self.add(&WRONG_FILE_MODE, range, refusal).related(flow.graph.node(opened).span, "opened here");
                    }
                }
                _ => {}
            }
        }
    }

    fn starts_unaimed(&self, name: &str) -> bool {
        let index = self.variables.position(name);
        index.is_some_and(|index| !self.usage[index].is_parameter && self.variables.all[index].ty.target().is_some())
    }
}

fn effect<'a>(
    flow: &Flow<'_, 'a>,
    routines: &Routines<'a>,
    edge: &Edge,
    question: Question<'a>,
) -> Effect<Question<'a>> {
    let (Question::Unaimed(name) | Question::Allows(name, _)) = question;
    let facts = flow.facts(edge.from);
    let routine = routines.called_by(flow, edge.from).filter(|_| edge.kind != EdgeKind::Call);
    let is_written = || {
        facts.iter().any(|fact| matches!(fact, Fact::Writes(written) if *written == name))
            || routine.is_some_and(|routine| routine.written.contains(name))
    };
    match question {
        _ if edge.from.index() == 0 => Effect::Causes,
        // The first use on a path is the one to report.
        Question::Unaimed(_)
            if edge.kind != EdgeKind::Call && routines.always(flow, edge.from, Deed::Settles(name)) =>
        {
            Effect::Ends
        }
        Question::Allows(_, access) if is_written() => {
            let refuses = |fact: &Fact<'_>| matches!(fact, Fact::Opens(file, how) if *file == name && how.refuses(access).is_some());
            if facts.iter().any(refuses) { Effect::Ends } else { Effect::Causes }
        }
        _ => Effect::Keeps,
    }
}
