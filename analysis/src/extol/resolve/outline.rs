//! What one file needs to know of another. Each query resolves only declarations, so none can lead back to itself.

use clextol_syntax::extol::{
    Node, Shape, ast,
    table::{Slot, Verb},
};
use rustc_hash::{FxHashMap, FxHashSet};
use smol_str::SmolStr;

use crate::{
    Db, File, Span,
    extol::{
        model::*,
        source::{Source, tree::Context},
    },
};

fn with_declarations<T>(db: &dyn Db, file: File, take: impl FnOnce(Program<'_>) -> T) -> T {
    take(super::declarations(db, &Source::of(db, Context::of(db, file))))
}

#[salsa::tracked]
pub(crate) fn structures(db: &dyn Db, file: File) -> Structures {
    with_declarations(db, file, |program| program.structures.into_owned())
}

#[salsa::tracked]
pub(crate) fn unit_variables(db: &dyn Db, file: File) -> Variables {
    with_declarations(db, file, |program| program.variables)
}

/// The places in a step or subroutine that other files refer to. Any edit moves them, so no rule reads this.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Landmarks {
    pub begin: Option<Span>,
    pub parameters: Vec<Option<Variable>>,
    /// Where each is first defined.
    pub labels: FxHashMap<SmolStr, Span>,
    outline: Outline,
}

/// What the rules in other files know of a step or subroutine. It has no offsets, so most edits leave it as it is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Outline {
    /// `None` if there is no sound `begin subroutine`.
    pub parameters: Option<Vec<Parameter>>,
    pub labels: Vec<SmolStr>,
    /// Those of the labels at which an inline subroutine starts.
    pub inline_subroutines: Vec<SmolStr>,
    /// The places of the parameters through which it stores a string.
    pub filled: Vec<usize>,
    pub may_return_value: bool,
    calls: Vec<SmolStr>,
    effects: Effects,
}

#[salsa::tracked]
pub(crate) fn landmarks(db: &dyn Db, file: File) -> Landmarks {
    with_declarations(db, file, |program| {
        let names =
            |verbs, slot| program.statements_of(verbs).filter_map(|it| program.name(it, slot)).collect::<Vec<_>>();
        let (begin, labels) = (program.statements_of(&[Verb::Begin]).next(), names(&[Verb::Label], Slot::Label));
        let parameters = begin.into_iter().flat_map(|begin| program.arguments_in(begin, Slot::Parameters));
        let parameters = parameters.map(|it| program.text(it.range)).map(|name| (name, program.variables.get(name)));
        let parameters: Vec<_> = parameters.collect();
        let typed = parameters.iter().map(|&(name, it)| (name.into(), it.map_or(Type::Unknown, |it| it.ty.clone())));
        let outline = Outline {
            parameters: begin.filter(|begin| !begin.is_guess).map(|_| typed.collect()),
            labels: labels.iter().map(|label| label.text.into()).collect(),
            inline_subroutines: inline_subroutines(&program),
            filled: filled_parameters(&program, &parameters),
            may_return_value: !program.source.is_sound
                || program.statements_of(&[Verb::Return]).any(|it| program.argument(it, Slot::Value).is_some()),
            calls: names(&[Verb::Call], Slot::Subroutine).iter().map(|called| called.text.into()).collect(),
            effects: own_effects(&program),
        };
        Landmarks {
            begin: begin.map(|begin| program.opening(begin)),
            parameters: parameters.iter().map(|(_, variable)| variable.cloned()).collect(),
            labels: labels
                .iter()
                .rev()
                .map(|label| (label.text.into(), program.source.spelling(label.range)))
                .collect(),
            outline,
        }
    })
}

fn inline_subroutines(program: &Program<'_>) -> Vec<SmolStr> {
    let called = program.statements_of(&[Verb::Gosub]).filter_map(|gosub| program.name(gosub, Slot::Label));
    let called: FxHashSet<_> = called.map(|name| name.text).collect();
    let last_retsub = program.statements_of(&[Verb::Retsub]).last().map(|retsub| retsub.id);
    let labels =
        program.defined_labels().filter(|(label, name)| Some(label.id) < last_retsub && called.contains(name.text));
    labels.map(|(_, name)| name.text.into()).collect()
}

/// The statements are not resolved, so this knows only the plain forms: `let @text = ...` and `... into text`.
fn filled_parameters(program: &Program<'_>, parameters: &[(&str, Option<&Variable>)]) -> Vec<usize> {
    let stores = || {
        let stores = program
            .arguments
            .values()
            .filter(|it| matches!(it.slot, Slot::Destination | Slot::Formatted | Slot::Answer));
        stores.map(|it| (it.slot, program.text(it.range)))
    };
    let is_filled = |&(name, variable): &(&str, Option<&Variable>)| {
        variable.is_some_and(|it| matches!(it.ty.target(), Some(Type::Text(_))))
            && stores().any(|(_, place)| place.trim_start_matches(['@', ' ']) == name)
            && !stores().any(|store| store == (Slot::Destination, name))
    };
    (0..parameters.len()).filter(|&place| is_filled(&parameters[place])).collect()
}

fn own_effects(program: &Program<'_>) -> Effects {
    Effects {
        pauses: program.statements.values().any(|statement| always_pauses(statement.verb)),
        restarts: program.statements_of(&[Verb::Restart]).next().is_some(),
        exits: program.statements_of(&[Verb::Exit, Verb::ExitOperation, Verb::Kill]).next().is_some(),
        minds_watchdog: program.statements.values().any(|statement| is_for_watchdog(statement.verb)),
        reaches_out: !ast::statements(&program.source.parse).all(only_computes),
    }
}

fn only_computes(statement: ast::Statement<'_>) -> bool {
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
pub(crate) fn outline(db: &dyn Db, file: File) -> Outline {
    landmarks(db, file).outline.clone()
}

/// The effects of a subroutine and of all that it calls. One that is not in the tree may pause, and mind the watchdog.
#[salsa::tracked(returns(copy))]
pub(crate) fn effects(db: &dyn Db, subroutine: File) -> Effects {
    let known = &Context::of(db, subroutine).tree.subroutines;
    let (mut all, mut pending, mut seen) = (Effects::default(), vec![subroutine], FxHashSet::default());
    while let Some(file) = pending.pop() {
        let Outline { calls, effects, .. } = outline(db, file);
        all.restarts |= effects.restarts;
        all.reaches_out |= effects.reaches_out;
        all.exits |= effects.exits;
        let calls_absent = calls.iter().any(|name| !known.contains_key(name));
        all.pauses |= effects.pauses || calls_absent;
        all.minds_watchdog |= effects.minds_watchdog || calls_absent;
        pending.extend(calls.iter().filter_map(|name| known.get(name)).filter(|&&called| seen.insert(called)));
    }
    all
}
