//! The state change. It is the one statement with no keyword, so a misspelt keyword ends up here too.

use clextol_syntax::{
    TextRange, TypedNode,
    cl::ast::{self, Expression, Statement},
};

use super::{Resolver, scopes::Found};
use crate::{
    Level, TextEdit,
    base::spelling,
    cl::{
        model::{Base, Expected, Form, Name, Output, Owner, StatementKind, Subject, Subscript, Value},
        source::{PartKind, key, phrases},
    },
    rules,
    table::SymbolKind,
};

impl<'a> Resolver<'_, 'a> {
    pub(super) fn state_change(&mut self, change: ast::StateChange<'a>) -> StatementKind<'a> {
        let Some(state) = change.name() else { return StatementKind::Misspelt };
        let has_points = change.points().next().is_some();
        if self.body.is_some_and(|body| self.program[body].part.kind != PartKind::Headless) {
            self.expect(state, Expected::Statement);
        }
        if !has_points && (self.has_begun() || !self.dialect.is_sequence()) {
            self.expect(state, Expected::LoneState);
        }
        if self.is_other_statement(change, state, has_points) {
            self.has_unknown_paths = true;
            return StatementKind::Misspelt;
        }
        self.reserved(state);
        if !has_points {
            self.bound_state_change(state);
        }
        let (mut outputs, mut first) = (Vec::new(), None::<Base<'a>>);
        for point in change.points() {
            let output = *outputs.push_mut(self.output(point));
            if first.is_some_and(|first| !first.agrees(output.base)) {
                let message = "the OPs of one state change must all have one type";
                self.report(&rules::INVALID_STATE_CHANGE, output.written, message);
            } else if self.has_state(output.written, state, output.base) {
                first = first.filter(|first| !first.is_unknown()).or(Some(output.base));
            }
        }
        StatementKind::StateChange { state, outputs: self.world.slice(&outputs) }
    }

    /// Whether it is a state change only to the grammar, and may be a misspelt declaration or heading.
    pub(super) fn may_be_misspelt(&self, statement: Statement<'a>) -> bool {
        matches!(statement, Statement::StateChange(change) if self.meant_keyword(change).is_some())
    }

    /// A near keyword counts only where the statement is no good as a state change.
    fn meant_keyword(&self, change: ast::StateChange<'a>) -> Option<&'static str> {
        let first = change.points().next().and_then(ast::keyword).and_then(Name::cast);
        let is_point = |name: Name<'a>| match self.find(name.text()) {
            Some(Found::Entity(id)) => matches!(self.program[id].type_.base, Base::Point(_) | Base::Unknown),
            found => found.is_some(),
        };
        let is_state = |state: &Name<'_>| first.is_some_and(is_point) || self.scopes.state(state.text()).is_some();
        let word = change.name().filter(|word| !is_state(word))?;
        // Before the first statement, `EXT XV1` is more likely a declaration that is being typed.
        let is_at_top = !self.has_begun() && first.is_some() && self.line().label.is_none();
        let declarations: Vec<_> =
            phrases::opening_words(self.dialect).filter(|word| is_at_top && phrases::declares(word)).collect();
        spelling::completed(word.text(), &declarations)
            .or_else(|| spelling::closest(word.text(), phrases::opening_words(self.dialect)))
    }

    /// Reports a word that was meant to open another statement.
    fn is_other_statement(&mut self, change: ast::StateChange<'a>, word: Name<'a>, has_points: bool) -> bool {
        if word.is("ENB") && self.dialect.is_sequence() {
            let range = change.points().next().map_or(word.range(), TypedNode::range);
            let message = "ENB names each handler after its kind: HOLD, SHUTDOWN or EMERGENCY";
            self.report(&rules::INVALID_ENABLE, range, message);
        } else if !has_points && self.find_target(SymbolKind::Subroutine, word).is_some() {
            let edit = TextEdit::insert(self.file, word.range().start(), "CALL ");
            let level = if self.dialect.is_sequence() { Level::Warning } else { Level::Error };
            self.report(&rules::SYNTAX, word.range(), "a call starts with CALL").at_most(level).fix("Add CALL", [edit]);
        } else if let Some(keyword) = self.meant_keyword(change).filter(|_| !self.has_unseen_names()) {
            // Alone it can still be a state of the bound point, and in a block so can what follows be its parameter.
            let is_certain = if self.dialect.is_sequence() { has_points } else { !self.bound.is_open };
            self.report(&rules::SYNTAX, word.range(), format!("`{}` is not a statement", word.text()))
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
        let (subject, base) = match self.find("OP") {
            _ if self.dialect.is_sequence() => {
                let message = format!("`{written}` alone is a state change of no point: name the points after it");
                self.report(&rules::INVALID_STATE_CHANGE, state.range(), message).at_most(Level::Warning);
                return;
            }
            Some(found @ Found::Entity(id)) => (Subject::Entity(id), self.base_of(found)),
            Some(found @ Found::Member(list, member)) => (Subject::Member(list, member), self.base_of(found)),
            None if self.bound.is_open || self.has_unseen_names() => (Subject::Parameter(None, "OP"), Base::Unknown),
            None => {
                let message =
                    format!("`{written}` alone changes the state of the block's own OP, and no OP is declared");
                self.report(&rules::INVALID_STATE_CHANGE, state.range(), message);
                return;
            }
        };
        self.mention_output(state.range(), subject, Some(Subscript::None));
        self.has_state(state.range(), state, base);
    }

    fn output(&mut self, point: Expression<'a>) -> Output<'a> {
        let written = point.range();
        let Expression::Reference(reference) = point else {
            return Output { written, owner: Owner::Unknown, through: None, base: Base::Unknown };
        };
        let mut segments = reference.segments();
        let (owner, through) = match (segments.next(), segments.next()) {
            (Some(only), None) => {
                self.expect(only.name, Expected::Point);
                self.owner(only)
            }
            _ if self.dialect.is_sequence() => {
                let id = self.pass_over(point);
                self.report(&rules::INVALID_STATE_CHANGE, written, "a state change names points, with no parameter");
                (Owner::Unknown, Some(id))
            }
            _ => {
                let id = self.read(point, None);
                (self.held_point(written, Value { form: Form::Parameter, ..*self.program.value(id) }), Some(id))
            }
        };
        Output { written, owner, through, base: self.output_of(owner, written) }
    }

    /// The type of the OP of the point that is `written` here.
    fn output_of(&mut self, owner: Owner<'a>, written: TextRange) -> Base<'a> {
        match owner {
            Owner::Tag(tag) => {
                self.mention_output(tag.name.range(), Subject::Parameter(Some(tag.name), "OP"), Some(Subscript::None));
                self.world.parameter_type(tag, "OP").base
            }
            Owner::Listed(list) if let Some(member) = list.member("OP") => {
                self.mention_output(written, Subject::Member(list, member), None);
                self.world.type_of_member(member).base
            }
            Owner::Listed(list) => {
                self.report(&rules::INVALID_STATE_CHANGE, written, format!("{} has no OP to change", list.name));
                Base::Unknown
            }
            Owner::Bound | Owner::Unknown => Base::Unknown,
        }
    }

    /// Gives whether an OP of type `base`, which the text at `point` names, can take the state.
    fn has_state(&mut self, point: TextRange, state: Name<'a>, base: Base<'a>) -> bool {
        self.expect(state, Expected::State(base));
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
