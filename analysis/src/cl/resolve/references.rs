//! References, and the dots in them that lead from a point to a parameter.

use clextol_syntax::{
    TextRange, TypedNode,
    cl::ast::{Reference, Segment, Segments},
};
use smallvec::SmallVec;

use super::{Resolver, scopes::Found};
use crate::{
    cl::model::{
        Base, Constant, EntityKind, Expected, ExpressionId, ExpressionKind, Form, Name, Owner, Subject, Tag, Value,
    },
    rules,
    table::Role,
};

impl<'a> Resolver<'_, 'a> {
    #[inline(never)]
    pub(super) fn reference(&mut self, node: Reference<'a>, wanted: Option<Base<'a>>, role: Role) -> ExpressionId {
        let mut segments = node.segments();
        let Some(first) = segments.next() else { return self.unfinished(node.range()) };
        let id = match segments.is_after_dot() {
            true => self.dotted(first, segments, role),
            false => self.name(first, wanted, role),
        };
        self.program[id].at.span.range = node.range();
        if let Some(what) = self.constant_for.filter(|_| self.program.value(id).constant.is_none()) {
            let message = format!("{what} must be constant, and {} is not", self.program.quote(id));
            self.report_on(&rules::INVALID_CONSTANT, id, message);
            self.program[id].value.constant = Some(Constant::Unfolded);
        }
        id
    }

    #[inline(never)]
    fn dotted(&mut self, first: Segment<'a>, mut rest: Segments<'a>, role: Role) -> ExpressionId {
        self.expect(first.name, Expected::Value(Base::Unknown, Role::Read));
        let (mut owner, holder) = self.owner(first);
        let mut through = SmallVec::<[_; 4]>::new();
        holder.into_iter().for_each(|holder| through.push(holder));
        while let Some(segment) = rest.next() {
            let is_last = !rest.is_after_dot() || rest.clone().next().is_none();
            let id = self.parameter(owner, segment, if is_last { role } else { Role::Read });
            if let (&ExpressionKind::Parameter(access), true) = (&self.program[id].kind, is_last) {
                self.program[access].through = self.world.slice(&through);
                return id;
            }
            owner = self.held_point(segment.range(), *self.program.value(id));
            through.push(id);
        }
        self.unknown(None, self.world.slice(&through), first.range())
    }

    /// The first name of a dotted reference, or a point of a state change. Unless it is a tag, it is an expression too.
    pub(super) fn owner(&mut self, segment: Segment<'a>) -> (Owner<'a>, Option<ExpressionId>) {
        let name = segment.name;
        let id = match self.find(name.text()) {
            Some(Found::Entity(id)) if let EntityKind::Point(sight) = self.program[id].kind => {
                self.reserved_use(name, self.program[id].name);
                self.subscripted(Value::scalar(Base::Point(None), Form::Point), segment);
                self.mention(name, Subject::Entity(id), Role::Mention);
                return (Owner::Tag(Tag { name, sight, is_external: true }), None);
            }
            Some(found) => self.found(found, segment, Role::Read),
            None => {
                let (_, subscripts) = self.subscripted(Value::UNKNOWN, segment);
                self.undeclared_owner(name);
                if segment.arguments.is_none() {
                    return (Owner::Tag(self.world.tag(name)), None);
                }
                self.unknown(Some(name), subscripts, segment.range())
            }
        };
        (self.held_point(segment.range(), *self.program.value(id)), Some(id))
    }

    pub(super) fn held_point(&mut self, range: TextRange, value: Value<'a>) -> Owner<'a> {
        let (rule, fault) = match value.base() {
            Base::Point(_) if value.type_.is_array() => {
                (&rules::INVALID_SUBSCRIPT, "an array of points, and needs a subscript here".to_owned())
            }
            Base::Point(list) => return list.map_or(Owner::Unknown, Owner::Listed),
            base if base.is_unknown() && value.variable().is_none() => return Owner::Unknown,
            base if base.is_unknown() => (&rules::TYPE_MISMATCH, "a variable, not a point".to_owned()),
            base => (&rules::TYPE_MISMATCH, format!("{base}, not a point")),
        };
        self.report(rule, range, format!("{} is {fault}", self.source.quote(self.at(range))));
        Owner::Unknown
    }

    /// A name that must be that of an EXTERNAL point.
    pub(super) fn external_point(&mut self, name: Name<'a>) -> Tag<'a> {
        self.expect(name, Expected::Point);
        match self.owner(Segment { name, arguments: None }).0 {
            Owner::Tag(tag) => tag,
            _ => self.world.tag(name),
        }
    }
}
