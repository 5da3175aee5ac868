//! Names that nothing in sight declares. The running system may know them, so how sure a finding is varies.

use clextol_syntax::{
    TypedNode,
    cl::{
        SyntaxKind,
        ast::{self, Segment},
    },
};

use super::{Resolver, parameters::Reached};
use crate::{
    Diagnostic, Level, TextEdit,
    base::{
        slip::{self, Suspicion},
        spelling,
    },
    cl::{
        model::{
            Base, Constant, ExpressionId, ExpressionKind, Expressions, Form, Name, Owner, Subject, Subscript, Type,
            Undeclared, Value,
        },
        source::{
            key,
            naming::{NameKind, SHORT},
            time_units,
        },
    },
    rules,
    table::{Role, SymbolKind},
};

impl<'a> Resolver<'_, 'a> {
    pub(super) fn unknown_name(&mut self, segment: Segment<'a>, wanted: Option<Base<'a>>, role: Role) -> ExpressionId {
        let (name, is_bare) = (segment.name, segment.arguments.is_none());
        wanted.filter(|_| is_bare).into_iter().for_each(|wanted| self.note_wanted(name, wanted));
        let (mut value, held) = match !is_bare && self.is_foreign_routine(name) {
            true => (Value::UNKNOWN, self.unchecked_arguments(segment)),
            false => self.subscripted(Value::UNKNOWN, segment),
        };
        let has_place_of_state = is_bare && !role.writes() && !self.is_bound_parameter(name, wanted);
        let may_be_state = has_place_of_state
            && wanted.map_or_else(|| self.world.library.has_state(name.text()), Base::has_unknown_states)
            && !self.is_ordered(name);
        // It draws no further finding for not being constant.
        value.constant = self.constant_for.map(|_| Constant::Unfolded);
        if self.may_be_declared(name) || self.is_miswritten(segment, may_be_state) {
            value.constant = Some(Constant::Unfolded);
        } else if may_be_state && (is_short(name) || !self.dialect.is_sequence()) {
            self.unknown_as_state(name, wanted);
            return self.add(ExpressionKind::State(name), name.range(), value);
        } else {
            match (wanted, self.certainty_of_lack(name)) {
                (Some(Base::Enumeration(states)), level) if has_place_of_state && !states.is_partial => {
                    self.misspelt_state(name, states, level)
                }
                (_, Some(level)) => self.undefined(segment, level),
                (_, None) if self.may_be_on_bound_point(name) => {
                    return self.unlisted_parameter(segment, role, value, held);
                }
                (_, None) => {}
            }
        }
        self.add(ExpressionKind::Unknown(Some(name), held), segment.range(), value)
    }

    pub(super) fn is_foreign_routine(&self, name: Name<'a>) -> bool {
        self.world.library.foreign_routine(self.dialect, name.text()).is_some()
    }

    /// Whether a bare name in a block is surely a parameter of its point, and so no state of the type `wanted`.
    fn is_bound_parameter(&self, name: Name<'a>, wanted: Option<Base<'a>>) -> bool {
        let has_point = !self.dialect.is_sequence() && self.bound.point.is_some();
        let known = has_point.then(|| self.world.known_parameter(self.bound.sight, name.text())).flatten();
        known.is_some_and(|(_, it)| wanted.is_none_or(|wanted| self.world.type_of_member(it).base.agrees(wanted)))
    }

    /// Whether the name is one side of `<` or its like, which no state can be.
    fn is_ordered(&self, name: Name<'a>) -> bool {
        // Finding the name takes a walk along the statement, and no compiler takes one of this many bytes.
        const LONGEST: u32 = 10_000;
        let line = Some(self.line().node.node()).filter(|line| line.range().len() <= LONGEST.into());
        let relation = line.and_then(|line| line.path_to(name.range().start()).filter_map(ast::Relation::cast).last());
        let is_side = |side: Option<ast::Expression<'_>>| side.is_some_and(|it| it.unwrapped().range() == name.range());
        let relation = relation.filter(|relation| is_side(relation.sides().0) || is_side(relation.sides().1));
        relation.and_then(ast::keyword).is_some_and(|it| !matches!(it.kind(), SyntaxKind::Equal | SyntaxKind::NotEqual))
    }

    fn unknown_as_state(&mut self, name: Name<'a>, wanted: Option<Base<'a>>) {
        let is_slip = matches!(wanted, Some(Base::Unknown))
            && self.is_slip_from_declared(name, Suspicion::Low, |base| matches!(base, Base::Number));
        if !is_slip {
            self.foreign_state(name, wanted.unwrap_or(Base::Unknown));
        }
    }

    /// How sure it is that the bound point has no such parameter.
    fn certainty_of_lack(&self, name: Name<'a>) -> Option<Level> {
        match self.bound {
            _ if !is_short(name) || self.constant_for.is_some() => Some(Level::Error),
            _ if self.dialect.is_sequence() => {
                (!self.world.is_proven_on_module(&key(name.text()))).then_some(Level::Warning)
            }
            bound if bound.is_open => None,
            bound if bound.list.is_some_and(|list| list.is_partial) => Some(Level::Warning),
            _ => Some(Level::Error),
        }
    }

    /// Reports a name that could not be declared, or that was meant as something else than a name.
    fn is_miswritten(&mut self, segment: Segment<'a>, may_be_state: bool) -> bool {
        let (name, key, at) = (segment.name, key(segment.name.text()), self.at(segment.name.range()));
        // A block's point may have a parameter such as `8HR`.
        let unit = || time_units::joined(&key).filter(|_| self.dialect.is_sequence());
        let number = number_advice(&key).or_else(unit).filter(|_| !name.has_apostrophe() && !may_be_state);
        if let Some((advice, meant)) = number {
            self.report(&rules::MALFORMED_NUMBER, name.range(), format!("`{}` reads as a name: {advice}", name.text()))
                .fix(format!("Change to `{meant}`"), [TextEdit::replace(at.span, &meant)]);
        } else if !may_be_state && self.find_target(SymbolKind::Subroutine, name).is_some() {
            self.subroutine_as_function(name);
        } else if (segment.arguments.is_some() || key.len() > SHORT) && self.is_foreign_routine(name) {
            self.report.wrong_dialect(at, &format!("`{}`", name.text()));
        } else if key.starts_with('!') || key.contains('\\') {
            self.undeclared_point(name);
        } else {
            return !self.could_be_declared(name, if may_be_state { NameKind::ListedState } else { NameKind::Local });
        }
        true
    }

    fn undefined(&mut self, segment: Segment<'a>, level: Level) {
        let name = segment.name.text();
        let message = match (self.constant_for, self.bound.list) {
            (Some(_), _) => format!("`{name}` is not a constant that is declared above"),
            (_, _) if level == Level::Warning && self.dialect.is_sequence() => {
                format!("`{name}` is not declared, so it must be a parameter of the process module")
            }
            (_, Some(list)) if !self.dialect.is_sequence() => {
                format!("`{name}` is neither declared nor in {}", list.name)
            }
            _ => format!("`{name}` is not declared"),
        };
        self.report_undefined(segment, message).at_most(level);
    }

    /// A name that can only be a variable.
    pub(super) fn undeclared_variable(&mut self, name: Name<'a>, base: Base<'a>) {
        self.note_wanted(name, base);
        self.report_undefined(Segment { name, arguments: None }, format!("`{}` is not declared", name.text()));
    }

    fn report_undefined(&mut self, Segment { name, arguments }: Segment<'a>, message: String) -> &mut Diagnostic {
        let meant = self.is_worth_advice().then(|| self.likely_name(name)).flatten();
        let (at, body) =
            (self.at(name.range()), self.body.filter(|_| arguments.is_none() && self.constant_for.is_none()));
        self.program.undeclared.push(Undeclared { name, at, wanted: Base::Unknown, body });
        self.report(&rules::UNDEFINED_NAME, name.range(), message).suggest(meant)
    }

    fn likely_name(&self, name: Name<'a>) -> Option<&'a str> {
        let members = self.bound.list.into_iter().flat_map(|list| list.member_names());
        let functions = self.world.library.routines().filter(|it| it.is_function()).map(|it| it.name.as_str());
        spelling::closest(name.text(), self.visible_entities().map(|entity| entity.name.text()))
            .or_else(|| spelling::closest(name.text(), members.chain(functions)))
    }

    fn note_wanted(&mut self, name: Name<'a>, wanted: Base<'a>) {
        if !wanted.is_unknown() {
            self.program.undeclared.push(Undeclared { name, at: self.at(name.range()), wanted, body: None });
        }
    }

    /// The expression is compared with a value of the type `other`, or takes one.
    pub(super) fn note_paired(&mut self, id: ExpressionId, other: Base<'a>) {
        let id = self.program.unwrapped(id);
        if let (ExpressionKind::Unknown(..), Some(name)) = (&self.program[id].kind, self.program.bare_name(id)) {
            self.note_wanted(name, other);
        }
    }

    /// Whether the compiler will look for the name on the point in the heading, and may find it.
    fn may_be_on_bound_point(&mut self, name: Name<'a>) -> bool {
        self.bound.point.is_some()
            && (self.dialect.is_sequence()
                || !self.is_slip_from_declared(name, Suspicion::High, |_| true)
                    && self.expect_parameter(self.bound.sight, name))
    }

    fn unlisted_parameter(
        &mut self,
        segment: Segment<'a>,
        role: Role,
        value: Value<'a>,
        held: Expressions<'a>,
    ) -> ExpressionId {
        let (name, sight) = (segment.name.text(), self.bound.sight);
        let type_ = self.world.hearsay_type(sight, name);
        let shape = if value.subscript == Subscript::None { type_.shape } else { value.type_.shape };
        // What is only read may be a state as well.
        let form = if role.writes() { Form::Parameter } else { Form::Unknown };
        let subject = Some(Subject::Parameter(None, name));
        let reached = Reached { owner: Owner::Bound, subject, type_: Type::UNKNOWN, sight: Some(sight) };
        self.add_access(reached, segment, role, Value { type_: Type { shape, ..type_ }, form, ..value }, held)
    }

    /// Reports a slip from a name that the program declares with a type that `suits`.
    fn is_slip_from_declared(&mut self, name: Name<'a>, suspicion: Suspicion, suits: fn(Base<'a>) -> bool) -> bool {
        let (key, world) = (key(name.text()), self.world);
        let is_standard = world.dictionary.any_point(false).member(&key).is_some() || world.library.has_state(&key);
        if is_standard || !self.is_worth_advice() || world.is_custom(&key) {
            return false;
        }
        let declared = self.visible_entities().filter(|entity| !entity.is_point() && suits(entity.type_.base));
        let names = declared.map(|entity| entity.name.text()).filter(|known| known.len() >= 3);
        let Some(meant) = slip::meant(name.text(), suspicion, names).filter(|_| !world.is_proven(&key)) else {
            return false;
        };
        // The variable that was meant seems to lack this store.
        self.has_unknown_paths = true;
        let (meant, message) = (self.dialect.as_written(meant), format!("`{}` is not declared", name.text()));
        self.report(&rules::UNDEFINED_NAME, name.range(), message).at_most(Level::Warning).suggest(Some(meant));
        true
    }
}

fn is_short(name: Name<'_>) -> bool {
    name.text().chars().count() <= SHORT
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
