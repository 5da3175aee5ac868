//! References, and the dots in them that lead from a point to a parameter.

use clextol_syntax::{
    TextRange, TypedNode,
    cl::{
        SyntaxKind,
        ast::{Name, Reference, Segment},
    },
};

use super::{
    Checker,
    naming::{NameKind, SHORT, is_box, is_digital_input},
    scope::{EntityId, Found},
    storage::Bank,
    subject::Subject,
    value::{Constant, Form, Subscript, Value},
};
use crate::{
    Level, TextEdit,
    base::spelling,
    cl::{
        definitions::{List, Member},
        dialect::Dialect,
        key,
        types::{Base, Type},
    },
    rules,
    table::Role,
};

/// What stands before a dot.
#[derive(Clone, Copy)]
pub(super) enum Owner<'a> {
    Tag(Name<'a>),
    /// A parameter that holds a point, of which the list tells.
    Listed(&'a List),
    Unknown,
}

impl<'a> Checker<'a> {
    pub(super) fn reference(&mut self, node: Reference<'a>, wanted: Option<Base<'a>>, role: Role) -> Value<'a> {
        let Some(first) = node.segments().next() else { return Value::UNKNOWN };
        let value = match node.node().token(SyntaxKind::Dot) {
            None => self.name(first, wanted, role),
            Some(_) => self.dotted(node, first, role),
        };
        match self.evaluation.constant_for {
            Some(what) if value.constant.is_none() => {
                let message = format!("{what} must be constant, and {} is not", self.quote(node.range()));
                self.report(&rules::INVALID_CONSTANT, node.range(), message);
                Value { constant: Some(Constant::Unfolded), ..value }
            }
            _ => value,
        }
    }

    fn dotted(&mut self, node: Reference<'a>, first: Segment<'a>, role: Role) -> Value<'a> {
        self.offer_values(first.name, None, Role::Read);
        let mut owner = self.owner(first);
        let mut segments = node.segments().skip(1).peekable();
        if segments.clone().nth(1).is_some() {
            self.indirection(node, first);
        }
        while let Some(segment) = segments.next() {
            if segments.peek().is_none() {
                return self.parameter(owner, segment, role);
            }
            let value = self.parameter(owner, segment, Role::Read);
            owner = self.held_point(segment.range(), value);
        }
        Value::UNKNOWN
    }

    /// The first name of a dotted reference, or a point of a state change.
    pub(super) fn owner(&mut self, segment: Segment<'a>) -> Owner<'a> {
        let name = segment.name;
        if let Some(found) = self.names.find(&key(name.text())) {
            let value = self.found(found, segment, Role::Read);
            return if value.form == Form::Point { Owner::Tag(name) } else { self.held_point(segment.range(), value) };
        }
        self.subscripted(Value::UNKNOWN, segment);
        if self.names.bound.point.is_some_and(|bound| name.is(bound.text())) {
            self.record(name.range(), Subject::Point(name), Role::Mention);
            let message =
                format!("`{}` is this program's own point, whose parameters are written without it", name.text());
            let dot = TextRange::at(name.range().end(), 1.into());
            let is_dotted = self.text_of(self.line.file).get(std::ops::Range::<usize>::from(dot)) == Some(".");
            let edit = is_dotted.then(|| TextEdit::delete(self.span(name.range().cover(dot))));
            let found = self.report(&rules::BOUND_POINT_NAMED, name.range(), message);
            edit.map(|edit| found.fix(format!("Remove `{}.`", name.text()), [edit]));
        } else {
            self.undeclared_point(name);
        }
        if segment.arguments.is_some() { Owner::Unknown } else { Owner::Tag(name) }
    }

    pub(super) fn held_point(&mut self, range: TextRange, value: Value<'a>) -> Owner<'a> {
        match value.base() {
            Base::Point(_) if value.type_.is_array() => self.single_point(range),
            Base::Point(list) => return list.map_or(Owner::Unknown, Owner::Listed),
            base if base.is_unknown() && value.variable().is_none() => {}
            base => {
                let what = if base.is_unknown() { "a variable".to_owned() } else { base.to_string() };
                self.report(&rules::TYPE_MISMATCH, range, format!("{} is {what}, not a point", self.quote(range)));
            }
        }
        Owner::Unknown
    }

    fn single_point(&mut self, range: TextRange) {
        let message = format!("{} is an array of points, and needs a subscript here", self.quote(range));
        self.report(&rules::INVALID_SUBSCRIPT, range, message);
    }

    /// A name that must be that of an EXTERNAL point.
    pub(super) fn external_point(&mut self, name: Name<'a>) -> Option<EntityId> {
        self.offer_points(name);
        match (self.owner(Segment { name, arguments: None }), self.names.find(&key(name.text()))) {
            (Owner::Tag(_), Some(Found::Entity(id))) => Some(id),
            _ => None,
        }
    }

    pub(super) fn undeclared_point(&mut self, name: Name<'a>) {
        self.record(name.range(), Subject::Point(name), Role::Mention);
        if self.may_be_declared(name) || self.reserved(name) || self.malformed(name, NameKind::Point) {
            return;
        }
        // The point of a block may have a custom parameter of this name, from another package, that holds a point.
        let is_plain = name.text().len() <= SHORT && !name.text().contains(['\\', '$']);
        let may_be_parameter = !self.dialect.is_sequence() && self.names.bound.is_open && is_plain;
        let points = if self.is_worth_advice() { self.names.visible() } else { Vec::new() };
        let points =
            points.into_iter().map(|id| &self.names[id]).filter(|entity| matches!(entity.type_.base, Base::Point(_)));
        // Tags differ in one digit all the time, so a near one is the less likely fix.
        let meant = spelling::closest(name.text(), points.map(|entity| entity.name.text()));
        let (declaration, span) = (self.external_declaration(name), self.span(name.range()));
        let found =
            self.report(&rules::UNDECLARED_POINT, name.range(), format!("`{}` is not declared EXTERNAL", name.text()));
        found.at_most(if may_be_parameter { Level::Warning } else { Level::Error }).fixes.extend(declaration);
        meant.map(|meant| found.fix(format!("Change to `{meant}`"), [TextEdit::replace(span, meant)]));
    }

    /// A reference with two dots or more.
    fn indirection(&mut self, node: Reference<'a>, first: Segment<'a>) {
        let count = node.segments().count();
        let (rule, message) = if self.dialect.is_sequence() {
            (&rules::INVALID_INDIRECTION, "a sequence cannot reach one point through another: a reference has one dot")
        } else if first.name.text().contains('\\') {
            (&rules::INVALID_INDIRECTION, "a point on another LCN is followed by one parameter only")
        } else if node.segments().take(count - 2).any(|segment| segment.arguments.is_some()) {
            (&rules::INVALID_INDIRECTION, "only the last point of a chain can come out of an array")
        } else {
            (
                &rules::FIXED_INDIRECTION,
                "if a point in this chain is changed, the block follows it only after relinking",
            )
        };
        self.report(rule, node.range(), message);
    }

    fn parameter(&mut self, owner: Owner<'a>, segment: Segment<'a>, role: Role) -> Value<'a> {
        let name = segment.name;
        self.offer_parameters(name, owner, role);
        if let Owner::Listed(list) = owner {
            match list.member(&key(name.text())) {
                Some(member) => return self.member(list, member, segment, role),
                None => self.unknown_member(name, list),
            }
        } else if !self.malformed(name, NameKind::Parameter) {
            self.length(name, NameKind::Parameter);
        }
        match owner {
            Owner::Tag(point) => self.parameter_of_tag(point, segment, role),
            Owner::Unknown => self.parameter_of_unseen(segment, role),
            Owner::Listed(_) => self.subscripted(Value::new(Type::UNKNOWN, Form::Parameter), segment),
        }
    }

    fn parameter_of_unseen(&mut self, segment: Segment<'a>, role: Role) -> Value<'a> {
        let (name, key, sight) = (segment.name, key(segment.name.text()), self.no_sight());
        self.expect_parameter(sight, name);
        let value = self.subscripted(Value::new(self.hearsay_type(sight, &key), Form::Parameter), segment);
        let standard = self.standard_parameter(sight, &key);
        standard.into_iter().for_each(|(list, member)| self.record(name.range(), Subject::Member(list, member), role));
        self.parameter_access(name, role, |_| standard);
        value
    }

    fn unknown_member(&mut self, name: Name<'a>, list: &'a List) {
        if self.may_be_declared(name) {
            return;
        }
        let message = format!("{} has no parameter `{}`", list.name, name.text());
        let meant = self.is_worth_advice().then(|| spelling::closest(name.text(), list.member_names())).flatten();
        // Then the slip is in the list, and has been reported there.
        if meant.is_some_and(|listed| self.is_slip_from(listed, name.text())) {
            return;
        }
        let found = self.report(&rules::UNKNOWN_MEMBER, name.range(), message).suggest(meant);
        found.at_most(if list.is_partial { Level::Warning } else { Level::Error });
    }

    fn parameter_of_tag(&mut self, point: Name<'a>, segment: Segment<'a>, role: Role) -> Value<'a> {
        let name = segment.name;
        let is_input = is_digital_input(point.text());
        let type_ = match is_input {
            true if name.is("PVFL") => Type::scalar(Base::Logical),
            false if self.expect_parameter(self.sight(Some(point)), name) => {
                self.parameter_access(name, role, |checker| checker.known_parameter(Some(point), name.text()));
                self.parameter_type(point, name.text())
            }
            _ => Type::UNKNOWN,
        };
        let mut value = self.subscripted(Value::new(type_, Form::Parameter), segment);
        self.record(name.range(), Subject::Parameter(Some(point), name.text()), role);
        self.locate(Some(point), name.text(), value.subscript.index());
        self.parameter_reached(point, segment, role);
        if self.dialect.is_sequence() {
            let bank = Bank::named(name.text());
            value.capacity = bank.and_then(|bank| bank.characters);
            // Any other parameter may be prefetched, and then takes one word.
            value.words += u32::from(bank.is_some() || is_box(point) || value.subscript == Subscript::Computed);
            self.names.parameters_used.insert(key(name.text()));
        }
        if is_input && !name.is("PVFL") {
            let level = if self.dialect == Dialect::Hpm { Level::Warning } else { Level::Error };
            let edit = TextEdit::replace(self.span(name.range()), "PVFL");
            self.report(
                &rules::UNKNOWN_MEMBER,
                name.range(),
                "a digital input that is named by its address has only PVFL",
            )
            .fix("Change to `PVFL`", [edit])
            .at_most(level);
        }
        self.array_reached(point, segment, value.subscript, role);
        value
    }

    /// What holds for a parameter however it is reached. `known` gives what the dictionary says of it.
    pub(super) fn parameter_access(
        &mut self,
        name: Name<'a>,
        role: Role,
        known: impl FnOnce(&Self) -> Option<(&'a List, &'a Member)>,
    ) {
        let is_block = !self.dialect.is_sequence();
        if is_block {
            self.count_parameter(name);
        }
        if role.writes() && is_block && name.is("PVSTS") {
            let edit = TextEdit::replace(self.span(name.range()), "PVAUTOST");
            self.report(
                &rules::FAILING_ACCESS,
                name.range(),
                "a regulatory point refuses a store into PVSTS: store into PVAUTOST",
            )
            .fix("Change to `PVAUTOST`", [edit]);
        } else if let Some((_, member)) = role.writes().then(|| known(self)).flatten() {
            self.expect_storable(name, member);
        }
    }
}
