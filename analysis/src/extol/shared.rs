//! What one file needs to know of another. Each query reads only declarations, so none can lead back to itself.

use clextol_syntax::extol::{
    Node, Shape,
    ast::Statement,
    table::{Slot, Verb},
};
use rustc_hash::FxHashSet;
use smol_str::SmolStr;

use super::{
    checker::Checker,
    flow::pauses,
    placement::is_executable,
    substitutions::Source,
    tree::Context,
    types::{Structures, Type, Variable, Variables},
};
use crate::{Db, File, Span, base::diagnostic::Report};

/// Reads the declarations of `file`, and gives them to `take`.
fn declarations<T>(db: &dyn Db, file: File, take: impl FnOnce(Checker<'_>) -> T) -> T {
    let context = Context::of(db, file);
    let (source, mut report) = (Source::of(db, context), Report::default());
    let mut checker = Checker::new(db, context, &source, &mut report, None);
    checker.read_declarations();
    take(checker)
}

#[salsa::tracked]
pub(super) fn structures(db: &dyn Db, file: File) -> Structures {
    declarations(db, file, |checker| checker.structures.into_owned())
}

#[salsa::tracked]
pub(super) fn unit_variables(db: &dyn Db, file: File) -> Variables {
    declarations(db, file, |checker| checker.variables)
}

/// The places in a step or subroutine that other files refer to. Any edit moves them, so no rule reads this.
#[derive(Debug, PartialEq, Eq)]
pub(super) struct Landmarks {
    pub begin: Option<Span>,
    pub parameters: Vec<Option<Variable>>,
    pub labels: Vec<(SmolStr, Span)>,
    outline: Outline,
}

/// What the rules in other files know of a step or subroutine. It has no offsets, so most edits leave it as it is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Outline {
    /// `None` if there is no sound `begin subroutine`.
    pub parameters: Option<Vec<(SmolStr, Type)>>,
    pub labels: Vec<SmolStr>,
    calls: Vec<SmolStr>,
    effects: Effects,
}

/// What running a subroutine may do.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Effects {
    pub pauses: bool,
    pub restarts: bool,
    /// Whether it does more than compute with its own variables and what its arguments point to.
    pub reaches_out: bool,
}

#[salsa::tracked]
pub(super) fn landmarks(db: &dyn Db, file: File) -> Landmarks {
    declarations(db, file, |checker| {
        let of = |verb| checker.statements.iter().filter(move |statement| statement.verb == verb);
        let begin = of(Verb::Begin).next();
        let names =
            || begin.into_iter().flat_map(|begin| begin.argument(Slot::Parameters)).flat_map(|list| list.names());
        let parameters: Vec<_> = names().map(|name| checker.variables.get(name.text()).cloned()).collect();
        let types = parameters.iter().map(|variable| variable.as_ref().map_or(Type::Unknown, |found| found.ty.clone()));
        let labels = of(Verb::Label).filter_map(|label| label.name(Slot::Label));
        let labels: Vec<_> =
            labels.map(|name| (SmolStr::new(name.text()), checker.source.spelling(name.range()))).collect();
        let outline = Outline {
            parameters: begin
                .filter(|begin| !checker.is_spoilt(begin.range()))
                .map(|_| names().map(|name| name.text().into()).zip(types).collect()),
            labels: labels.iter().map(|(name, _)| name.clone()).collect(),
            calls: of(Verb::Call).filter_map(|call| Some(call.name(Slot::Subroutine)?.text().into())).collect(),
            effects: Effects {
                pauses: checker.statements.iter().any(|statement| pauses(statement.verb)),
                restarts: of(Verb::Restart).next().is_some(),
                reaches_out: !checker.statements.iter().all(|&statement| only_computes(statement)),
            },
        };
        Landmarks { begin: begin.map(|begin| checker.source.span(begin.keyword_range())), parameters, labels, outline }
    })
}

fn only_computes(statement: Statement<'_>) -> bool {
    use Verb::*;
    let is_remote = |node: Node<'_>| node.kind() == Shape::Foreign || node.kind() == Shape::BlockNumber;
    let is_flow = statement.verb <= Retsub;
    (is_flow
        || !is_executable(statement.verb)
        || matches!(statement.verb, Begin | Call | Return | Let | Format | Unformat | Print))
        && statement.argument(Slot::Block).is_none()
        && !statement.node.descendants().filter_map(|element| element.into_node()).any(is_remote)
}

#[salsa::tracked]
pub(super) fn outline(db: &dyn Db, file: File) -> Outline {
    landmarks(db, file).outline.clone()
}

/// The effects of a subroutine and of all that it calls. One that is not in the tree may pause.
#[salsa::tracked(returns(copy))]
pub(super) fn effects(db: &dyn Db, subroutine: File) -> Effects {
    let known = &Context::of(db, subroutine).tree.subroutines;
    let (mut all, mut pending, mut seen) = (Effects::default(), vec![subroutine], FxHashSet::default());
    while let Some(file) = pending.pop() {
        let Outline { calls, effects, .. } = outline(db, file);
        all.restarts |= effects.restarts;
        all.reaches_out |= effects.reaches_out;
        all.pauses |= effects.pauses || calls.iter().any(|name| !known.contains_key(name));
        pending.extend(calls.iter().filter_map(|name| known.get(name)).filter(|&&called| seen.insert(called)));
    }
    all
}
