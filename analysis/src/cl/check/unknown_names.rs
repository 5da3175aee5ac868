//! Names that nothing in sight declares. The running system may know them, so how sure a finding is varies.

use clextol_syntax::{
    TypedNode,
    cl::{
        SyntaxKind,
        ast::{self, Name, Segment},
    },
};

use super::{
    Checker,
    naming::{NameKind, SHORT},
    subject::Subject,
    value::{Constant, Form, Subscript, Value},
};
use crate::{
    Diagnostic, Level, TextEdit,
    base::{slip::Suspicion, spelling},
    cl::{
        definitions::Enumeration,
        key,
        types::{Base, Type},
    },
    rules,
    table::Role,
};

impl<'a> Checker<'a> {
    pub(super) fn unknown_name(&mut self, segment: Segment<'a>, wanted: Option<Base<'a>>, role: Role) -> Value<'a> {
        let name = segment.name;
        wanted.filter(|_| segment.arguments.is_none()).into_iter().for_each(|wanted| self.note_wanted(name, wanted));
        let value =
            if self.library.foreign_routine(self.dialect, &key(name.text())).is_some() && segment.arguments.is_some() {
                segment.arguments.into_iter().flat_map(|list| list.items()).for_each(|item| self.pass_over(item));
                Value::UNKNOWN
            } else {
                self.subscripted(Value::UNKNOWN, segment)
            };
        let may_be_state = segment.arguments.is_none()
            && !role.writes()
            && !self.is_bound_parameter(name, wanted)
            && !self.is_ordered(name)
            && wanted.map_or_else(|| self.library.has_state(name.text()), Base::has_unknown_states);
        if self.may_be_declared(name) || self.is_miswritten(segment, may_be_state) {
            return Value { constant: Some(Constant::Unfolded), ..value };
        }
        let is_short = name.text().chars().count() <= SHORT;
        if may_be_state && (is_short || !self.dialect.is_sequence()) {
            let is_slip = matches!(wanted, Some(Base::Unknown))
                && self.is_slip_from_declared(name, Suspicion::Low, |base| matches!(base, Base::Number));
            if !is_slip {
                self.foreign_state(name, wanted.unwrap_or(Base::Unknown));
            }
            return Value { constant: self.evaluation.constant_for.map(|_| Constant::Unfolded), ..value };
        }
        // How sure it is that the bound point has no such parameter.
        let level = match self.names.bound {
            _ if !is_short || self.evaluation.constant_for.is_some() => Some(Level::Error),
            _ if self.dialect.is_sequence() => (!self.is_proven_on_module(name)).then_some(Level::Warning),
            bound if bound.is_open => None,
            bound if bound.list.is_some_and(|list| list.is_partial) => Some(Level::Warning),
            _ => Some(Level::Error),
        };
        match (wanted, level) {
            (Some(Base::Enumeration(states)), _)
                if segment.arguments.is_none()
                    && !states.is_partial
                    && !role.writes()
                    && !self.is_bound_parameter(name, wanted) =>
            {
                self.misspelt_state(name, states, level);
            }
            (_, Some(level)) => self.undefined(segment, level),
            (_, None) => return self.unlisted_parameter(name, value, role),
        }
        Value { constant: self.evaluation.constant_for.map(|_| Constant::Unfolded), ..value }
    }

    /// Whether the name is one side of `<` or its like, which no state can be.
    fn is_ordered(&self, name: Name<'a>) -> bool {
        // Finding the name takes a walk along the statement, and no compiler takes one of this many bytes.
        const LONGEST: u32 = 10_000;
        if self.line.node.range().len() > LONGEST.into() {
            return false;
        }
        let relation = self.line.node.node().path_to(name.range().start()).filter_map(ast::Relation::cast).last();
        let is_side = |side: Option<ast::Expression<'_>>| side.is_some_and(|it| it.unwrapped().range() == name.range());
        let relation = relation.filter(|relation| is_side(relation.sides().0) || is_side(relation.sides().1));
        relation.and_then(ast::keyword).is_some_and(|it| !matches!(it.kind(), SyntaxKind::Equal | SyntaxKind::NotEqual))
    }

    /// Whether a declaration that we cannot see, or could not read, may be for this name.
    pub(super) fn may_be_declared(&self, name: Name<'a>) -> bool {
        self.has_unseen_names || self.doubtful.contains(&key(name.text()))
    }

    /// Reports a name that could not be declared, or that was meant as something else than a name.
    fn is_miswritten(&mut self, segment: Segment<'a>, may_be_state: bool) -> bool {
        let (name, key) = (segment.name, key(segment.name.text()));
        // A block's point may have a parameter such as `8HR`.
        let unit = || super::time_units::joined(&key).filter(|_| self.dialect.is_sequence());
        if let Some((advice, meant)) =
            number_advice(&key).or_else(unit).filter(|_| !name.has_apostrophe() && !may_be_state)
        {
            let edit = TextEdit::replace(self.span(name.range()), &meant);
            self.report(&rules::MALFORMED_NUMBER, name.range(), format!("`{}` reads as a name: {advice}", name.text()))
                .fix(format!("Change to `{meant}`"), [edit]);
        } else if self.subroutine_named(name).is_some() && !may_be_state {
            self.subroutine_as_function(name);
        } else if self.library.foreign_routine(self.dialect, &key).is_some()
            && (segment.arguments.is_some() || key.len() > SHORT)
        {
            self.wrong_dialect(name.range(), &format!("`{}`", name.text()));
        } else if key.starts_with('!') || key.contains('\\') {
            self.undeclared_point(name);
        } else {
            return self.reserved(name)
                || self.malformed(name, if may_be_state { NameKind::ListedState } else { NameKind::Local });
        }
        true
    }

    fn misspelt_state(&mut self, name: Name<'a>, states: &'a Enumeration, level: Option<Level>) {
        match level {
            // No parameter of the system has a type that the user wrote.
            Some(_) if !states.span.file.is_built_in(self.db) => _ = self.unknown_state(name, states),
            Some(level) => _ = self.unknown_state(name, states).at_most(level),
            None if spelling::closest(name.text(), states.state_names()).is_some() => {
                self.unknown_state(name, states).at_most(Level::Warning);
            }
            None => {}
        }
    }

    fn undefined(&mut self, segment: Segment<'a>, level: Level) {
        let name = segment.name;
        let message = match (self.evaluation.constant_for, self.names.bound.list) {
            (Some(_), _) => format!("`{}` is not a constant that is declared above", name.text()),
            (_, _) if level == Level::Warning && self.dialect.is_sequence() => {
                format!("`{}` is not declared, so it must be a parameter of the process module", name.text())
            }
            (_, Some(list)) if !self.dialect.is_sequence() => {
                format!("`{}` is neither declared nor in {}", name.text(), list.name)
            }
            _ => format!("`{}` is not declared", name.text()),
        };
        self.report_undefined(segment, message).at_most(level);
    }

    /// A name that can only be a variable.
    pub(super) fn undeclared_variable(&mut self, name: Name<'a>, base: Base<'a>) {
        self.note_wanted(name, base);
        self.report_undefined(Segment { name, arguments: None }, format!("`{}` is not declared", name.text()));
    }

    fn report_undefined(&mut self, segment: Segment<'a>, message: String) -> &mut Diagnostic {
        let meant = self.likely_name(segment.name);
        if segment.arguments.is_none() {
            self.note_undeclared(segment.name);
        }
        self.report(&rules::UNDEFINED_NAME, segment.name.range(), message).suggest(meant)
    }

    pub(super) fn likely_name(&self, name: Name<'a>) -> Option<&'a str> {
        if !self.is_worth_advice() {
            return None;
        }
        let entities = self.names.visible().into_iter().map(|id| self.names[id].name.text());
        let members = self.names.bound.list.into_iter().flat_map(|list| list.member_names());
        let functions =
            self.library.routines().filter(|routine| routine.is_function()).map(|routine| routine.name.as_str());
        spelling::closest(name.text(), entities).or_else(|| spelling::closest(name.text(), members.chain(functions)))
    }

    fn unlisted_parameter(&mut self, name: Name<'a>, value: Value<'a>, role: Role) -> Value<'a> {
        if self.names.bound.point.is_none() || !self.dialect.is_sequence() && !self.expect_bound_parameter(name) {
            return value;
        }
        let type_ = self.hearsay_type(self.sight(None), &key(name.text()));
        self.record(name.range(), Subject::Parameter(None, name.text()), role);
        self.locate(None, name.text(), value.subscript.index());
        self.parameter_access(name, role, |checker| checker.known_parameter(None, name.text()));
        let shape = if value.subscript == Subscript::None { type_.shape } else { value.type_.shape };
        // What is only read may be a state as well.
        let form = if role.writes() { Form::Parameter } else { Form::Unknown };
        Value { type_: Type { shape, ..type_ }, form, ..value }
    }
}

/// If this name in capitals looks like an attempt at a number or a time: what is wrong, and what was meant.
fn number_advice(name: &str) -> Option<(&'static str, String)> {
    let is_digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'_');
    let (digits, rest) = name.split_at(name.bytes().take_while(u8::is_ascii_digit).count());
    match rest {
        _ if digits.is_empty() => None,
        "DAYS" | "HOURS" | "MINS" | "SECS" => Some(("put a blank before the unit", format!("{digits} {rest}"))),
        _ if rest.starts_with('_') && is_digits(rest) => Some(("a number holds no underscore", name.replace('_', ""))),
        _ if rest.strip_prefix('E').is_some_and(is_digits) => {
            Some(("an exponent needs a decimal point, as in `1.0E5`", format!("{digits}.0{rest}")))
        }
        _ => None,
    }
}
