//! The state change. It is the one statement with no keyword, so a misspelt keyword ends up here too.

use clextol_syntax::{
    TextRange, TypedNode,
    cl::ast::{self, Expression, Name, Statement},
};

use super::{
    Checker,
    capacity::MOST_ITEMS,
    references::Owner,
    scope::Found,
    subject::Subject,
    value::{Form, Value},
};
use crate::{
    Level, TextEdit,
    base::spelling,
    cl::{key, phrases, types::Base},
    flow::NodeKind,
    rules,
    table::Role,
};

impl<'a> Checker<'a> {
    pub(super) fn state_change(&mut self, change: ast::StateChange<'a>) {
        self.step(NodeKind::Action, change.range());
        let Some(state) = change.name() else { return };
        self.offer_statements(state);
        self.offer_state_changes(state);
        if self.is_no_state_change(change, state) {
            self.place.has_missed_target = true;
            return;
        }
        self.reserved(state);
        self.list_capacity(change.points(), MOST_ITEMS, "a state change", "points");
        if change.points().next().is_none() {
            return self.bound_state_change(state);
        }
        let mut first: Option<Base<'a>> = None;
        for point in change.points() {
            let base = self.output(point);
            if first.is_some_and(|first| !first.agrees(base)) {
                self.report(
                    &rules::INVALID_STATE_CHANGE,
                    point.range(),
                    "the OPs of one state change must all have one type",
                );
            } else if self.has_state(point.range(), state, base) {
                first = first.filter(|first| !first.is_unknown()).or(Some(base));
            }
        }
    }

    /// Whether the line is a state change only to the grammar, and may be a misspelt declaration or heading.
    pub(super) fn is_doubtful_statement(&self) -> bool {
        matches!(self.line.statement, Some(Statement::StateChange(change)) if self.meant_keyword(change).is_some())
    }

    /// A near keyword counts only where the statement is no good as a state change.
    fn meant_keyword(&self, change: ast::StateChange<'a>) -> Option<&'static str> {
        let first = change.points().next().and_then(ast::keyword).and_then(Name::cast);
        let is_point = |name: Name<'a>| match self.names.find(&key(name.text())) {
            Some(Found::Entity(id)) => matches!(self.names[id].type_.base, Base::Point(_) | Base::Unknown),
            found => found.is_some(),
        };
        let state = change
            .name()
            .filter(|state| !first.is_some_and(is_point) && self.names.state(&key(state.text())).is_none())?;
        // Before the first statement, `EXT XV1` is more likely a declaration that is being typed.
        let is_at_top = !self.place.has_begun && first.is_some() && self.line.label.is_none();
        let declarations: Vec<_> =
            phrases::opening_words(self.dialect).filter(|word| is_at_top && phrases::declares(word)).collect();
        spelling::completed(state.text(), &declarations)
            .or_else(|| spelling::closest(state.text(), phrases::opening_words(self.dialect)))
    }

    fn is_no_state_change(&mut self, change: ast::StateChange<'a>, state: Name<'a>) -> bool {
        let has_points = change.points().next().is_some();
        if state.is("ENB") && self.dialect.is_sequence() {
            let range = change.points().next().map_or(state.range(), TypedNode::range);
            self.report(
                &rules::INVALID_ENABLE,
                range,
                "ENB names each handler after its kind: HOLD, SHUTDOWN or EMERGENCY",
            );
        } else if !has_points && self.subroutine_named(state).is_some() {
            let edit = TextEdit::insert(self.line.file, state.range().start(), "CALL ");
            let level = if self.dialect.is_sequence() { Level::Warning } else { Level::Error };
            self.report(&rules::SYNTAX, state.range(), "a call starts with CALL")
                .at_most(level)
                .fix("Add CALL", [edit]);
        } else if let Some(keyword) = self.meant_keyword(change).filter(|_| !self.has_unseen_names) {
            // Alone it can still be a state of the bound point, and in a block so can what follows be its parameter.
            let is_certain = if self.dialect.is_sequence() { has_points } else { !self.names.bound.is_open };
            self.report(&rules::SYNTAX, state.range(), format!("`{}` is not a statement", state.text()))
                .at_most(if is_certain { Level::Error } else { Level::Warning })
                .suggest(Some(keyword));
            if phrases::declares(keyword) {
                self.doubtful.extend(change.node().leaves().filter_map(Name::cast).map(|name| key(name.text())));
            }
        } else {
            return false;
        }
        true
    }

    fn bound_state_change(&mut self, state: Name<'a>) {
        let written = state.text();
        if self.dialect.is_sequence() {
            let message = format!("`{written}` alone is a state change of no point: name the points after it");
            self.report(&rules::INVALID_STATE_CHANGE, state.range(), message).at_most(Level::Warning);
            return;
        }
        let (subject, base) = match self.names.find("OP") {
            Some(Found::Entity(id)) => {
                self.names[id].is_used = true;
                (Subject::Entity(id), self.names[id].type_.base)
            }
            Some(Found::Member(list, member)) => (Subject::Member(list, member), self.type_of_member(member).base),
            None if self.names.bound.is_open || self.has_unseen_names => {
                (Subject::Parameter(None, "OP"), Base::Unknown)
            }
            None => {
                let message =
                    format!("`{written}` alone changes the state of the block's own OP, and no OP is declared");
                self.report(&rules::INVALID_STATE_CHANGE, state.range(), message);
                return;
            }
        };
        self.record_implicit(state.range(), subject, Role::Write);
        self.locate(None, "OP", None);
        self.has_state(state.range(), state, base);
    }

    /// The type of the OP of one point of the list.
    fn output(&mut self, point: Expression<'a>) -> Base<'a> {
        let Expression::Reference(reference) = point else { return Base::Unknown };
        let mut segments = reference.segments();
        let owner = match (segments.next(), segments.next()) {
            (Some(only), None) => {
                self.offer_points(only.name);
                self.owner(only)
            }
            _ if self.dialect.is_sequence() => {
                self.pass_over(point);
                self.report(
                    &rules::INVALID_STATE_CHANGE,
                    point.range(),
                    "a state change names points, with no parameter",
                );
                Owner::Unknown
            }
            _ => {
                let value = self.value(point, None);
                self.held_point(point.range(), Value { form: Form::Parameter, ..value })
            }
        };
        match owner {
            Owner::Tag(tag) => {
                self.record_implicit(tag.range(), Subject::Parameter(Some(tag), "OP"), Role::Write);
                self.locate(Some(tag), "OP", None);
                self.state_changed(tag);
                self.parameter_type(tag, "OP").base
            }
            Owner::Listed(list) if let Some(member) = list.member("OP") => {
                self.record_implicit(point.range(), Subject::Member(list, member), Role::Write);
                self.type_of_member(member).base
            }
            Owner::Listed(list) => {
                self.report(&rules::INVALID_STATE_CHANGE, point.range(), format!("{} has no OP to change", list.name));
                Base::Unknown
            }
            Owner::Unknown => Base::Unknown,
        }
    }

    /// Gives whether an OP of type `base`, which the text at `point` names, can take the state.
    fn has_state(&mut self, point: TextRange, state: Name<'a>, base: Base<'a>) -> bool {
        if base.is_discrete() || base.states().is_some() {
            self.offer_states(state, base);
        } else if self.is_cursor(state) {
            self.offer_states_in_use(state, base);
        }
        match base.states().map(|states| (states, states.state(state.text()))) {
            Some((states, Some(found))) => self.use_state(state, states, found),
            _ if base.has_unknown_states() => self.foreign_state(state, base),
            Some((states, None)) => {
                self.unknown_state(state, states);
                return false;
            }
            None if matches!(base, Base::Logical) && (state.is("ON") || state.is("OFF")) => {}
            None => {
                let message = format!("`{}` would be a state of an OP that is {base}", state.text());
                self.report(&rules::INVALID_STATE_CHANGE, point, message);
                return false;
            }
        }
        true
    }
}
