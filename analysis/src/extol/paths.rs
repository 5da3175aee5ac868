//! Members, subscripts, pointers, foreign variables and database fields.

use clextol_syntax::{
    TextRange,
    extol::{
        Shape, Token,
        ast::{self, Expression, Path, Selector},
        table::Want,
    },
};

use super::{
    checker::Checker,
    flow::Fact,
    symbols::Named,
    types::{Number, Type, key},
    value::{Origin, Value},
    vocabulary::FieldOwner,
};
use crate::{TextEdit, base::spelling::counted, rules::*, table::Role};

const LAST_BLOCK: f64 = 9.0;

impl<'a> Checker<'a> {
    pub(super) fn path(&mut self, path: Path<'a>, role: Role) -> Value<'a> {
        let Some(base) = path.base() else { return Value::unknown(path.0.range()) };
        let first = path.selectors().next();
        let own_role = if path.at_sign().is_some() || leading_part(path) > 0 { Role::Read } else { role };
        let (mut element, mut taken) = (None, 0);
        let value = match (base, first.map(|first| first.shape)) {
            (Expression::Name(unit), Some(Shape::Foreign)) => {
                let (unit, name) = (self.unit(unit.text(), unit.range()), first.and_then(Selector::name));
                taken = 1;
                let value = name.map(|name| self.foreign_variable(unit, name.text(), name.range(), own_role));
                let range = base.range().cover(name.map_or(base.range(), Token::range));
                Value { range, ..value.unwrap_or(Value::unknown(range)) }
            }
            (_, Some(Shape::BlockNumber)) => {
                let value;
                (value, element) = self.element(base, role);
                value
            }
            _ => self.expression(base, own_role),
        };
        let value = self.select_all(value, path, taken, element, role);
        if value.origin == Origin::Foreign && matches!(value.ty, Type::Array(_)) {
            return self.reject(&NOT_LOCAL, &value, "an array of another unit is reached one element at a time");
        }
        value
    }

    /// Applies the selectors of `path` after the first `taken`. `@` takes effect at the first pointer that needs it.
    pub(super) fn select_all(
        &mut self,
        mut value: Value<'a>,
        path: Path<'a>,
        taken: usize,
        element: Option<&'a str>,
        role: Role,
    ) -> Value<'a> {
        let (mut at_sign, mut block, leading) = (path.at_sign(), None, leading_part(path));
        for (index, selector) in path.selectors().enumerate().skip(taken) {
            if selector.shape != Shape::PointerMember && value.ty.target().is_some() && at_sign.take().is_some() {
                value = self.follow(value, role);
            }
            let role = if at_sign.is_some() || index + 1 < leading { Role::Read } else { role };
            let (range, varying) = (value.range.cover(selector.node.range()), value.varying_subscript);
            value = match selector.shape {
                Shape::Subscripts => self.subscripts(value, selector),
                Shape::BlockNumber => self.block(value, selector, &mut block),
                Shape::Foreign => self.reject(&SYNTAX, &value, "only the bare name of a unit can stand before `$`"),
                _ if value.origin == Origin::Block && selector.shape == Shape::Member => {
                    self.field(selector, element.zip(block.map(|number| number as i64)), None, role)
                }
                _ => self.member(value, selector, role),
            };
            value = Value { range, variable: None, varying_subscript: varying.or(value.varying_subscript), ..value };
        }
        if at_sign.is_some() {
            value = match &value.ty {
                Type::Unknown | Type::Pointer(_) => self.follow(value, role),
                _ => self.reject(
                    &INVALID_POINTER,
                    &value,
                    format!("`@` takes a pointer, and this is {}", value.describe()),
                ),
            };
        }
        Value { range: path.0.range(), ..value }
    }

    /// What a pointer points to.
    pub(super) fn follow(&mut self, pointer: Value<'a>, role: Role) -> Value<'a> {
        if let Some(variable) = pointer.variable.filter(|_| pointer.origin == Origin::Step) {
            self.note(Fact::Follows(variable, pointer.range));
        }
        self.note(if role.writes() { Fact::WritesAnything } else { Fact::ReadsAnything });
        let ty = pointer.ty.target().cloned().unwrap_or_default();
        let origin = match pointer.origin {
            _ if matches!(ty, Type::Prototype(_)) => Origin::Block,
            Origin::Foreign => Origin::Foreign,
            _ if ty == Type::Unknown => Origin::Unknown,
            _ => Origin::Pointed,
        };
        Value::new(ty, origin, pointer.range)
    }

    fn member(&mut self, owner: Value<'a>, selector: Selector<'a>, role: Role) -> Value<'a> {
        let is_arrow = selector.shape == Shape::PointerMember;
        let owner = match (&owner.ty, is_arrow) {
            (Type::Unknown, false) | (Type::Structure(_), false) => owner,
            (Type::Unknown, true) => self.follow(owner, role),
            (Type::Pointer(target), true)
                if matches!(**target, Type::Unknown | Type::Structure(_) | Type::Prototype(_)) =>
            {
                self.follow(owner, role)
            }
            _ => return self.misplaced_selector(&owner, selector),
        };
        if owner.origin == Origin::Block {
            let prototype = if let Type::Prototype(name) = &owner.ty { Some(name.as_str()) } else { None };
            return self.field(selector, None, prototype, role);
        }
        let Some(name) = selector.name() else {
            self.unfinished = Some(owner);
            return Value::unknown(selector.node.range());
        };
        let structure = if let Type::Structure(name) = &owner.ty { self.structures.get(key(name)) } else { None };
        let Some(structure) = structure else { return Value::new(Type::Unknown, owner.origin, name.range()) };
        if let Some(member) = structure.members.get(name.text()).cloned() {
            self.mention(name.range(), role, Named::Member(&member));
            return Value::new(member.ty, owner.origin, name.range());
        }
        if self.is_lost(name.text(), self.context.tree.structures) {
            return Value::unknown(name.range());
        }
        let message = format!("`{}` has no member `{}`", structure.name, name.text());
        let near = self.meant(name.text(), structure.members.names()).map(str::to_owned);
        self.add(&UNKNOWN_MEMBER, name.range(), message).suggest(near);
        Value::unknown(name.range())
    }

    fn misplaced_selector(&mut self, owner: &Value<'a>, selector: Selector<'a>) -> Value<'a> {
        let sign = selector.node.tokens().next().map_or(selector.node.range(), Token::range);
        let gap = &self.source.text[TextRange::new(owner.range.end(), sign.start())];
        let what = owner.describe();
        let (rule, message, better) = match (&owner.ty, selector.shape) {
            (_, Shape::Member) if gap.contains(['\n', '\r']) => {
                (&INDENTED_LABEL, "the dot of a label must stand in column 1".to_owned(), None)
            }
            (Type::Pointer(target), Shape::Member) if matches!(**target, Type::Structure(_) | Type::Prototype(_)) => {
                (&INVALID_POINTER, "a pointer is followed by `->`, not by `.`".to_owned(), Some("->"))
            }
            (Type::Text(_), Shape::Member) => {
                (&INVALID_FIELD, "a block number comes before a field's name: write `:0.`".to_owned(), Some(":0."))
            }
            (_, Shape::Member) => (&UNKNOWN_MEMBER, format!("only a structure has members, and this is {what}"), None),
            (Type::Structure(_), _) => {
                (&INVALID_POINTER, "a structure is followed by `.`, not by `->`".to_owned(), Some("."))
            }
            _ => (
                &INVALID_POINTER,
                format!("`->` follows a pointer to a structure or a block, and this is {what}"),
                None,
            ),
        };
        let found = self.add(rule, sign, message);
        let span = found.span;
        better.map(|better| found.fix(format!("Write `{better}`"), [TextEdit::replace(span, better)]));
        Value::unknown(sign)
    }

    fn subscripts(&mut self, owner: Value<'a>, selector: Selector<'a>) -> Value<'a> {
        // A string's last subscript reaches its closing NUL.
        let (ty, sizes, least) = match &owner.ty {
            Type::Array(array) => {
                let least = if array.columns().is_none_or(|columns| columns == 1) { 1 } else { 2 };
                (array.element.clone(), &array.dimensions[..], least)
            }
            Type::Text(length) => (Type::Number(Number::Byte), &[length.map(|length| length.saturating_add(1))][..], 1),
            _ => (Type::Unknown, &[][..], 0),
        };
        let mut value = Value::new(ty, owner.origin, selector.node.range());
        let mut count = 0;
        for written in ast::operands(selector.node) {
            let subscript = self.read(written);
            let size = sizes.get(count).copied().flatten();
            if !subscript.is_integral() {
                self.add(
                    &INVALID_SUBSCRIPT,
                    subscript.range,
                    format!("a subscript is a whole number, and this is {}", subscript.describe()),
                );
            } else if let Some((number, size)) =
                subscript.number().zip(size).filter(|&(at, size)| at < 0.0 || at >= size.into())
            {
                let message = format!("the subscripts here run from 0 to {}, so {number} ends the operation", size - 1);
                self.warn(&OUT_OF_BOUNDS, subscript.range, message);
            }
            value.varying_subscript = value.varying_subscript.or((!subscript.is_constant()).then_some(subscript.range));
            count += 1;
        }
        if sizes.is_empty() && owner.ty != Type::Unknown {
            let message = format!("only arrays and strings take subscripts, and this is {}", owner.describe());
            return self.reject(&INVALID_SUBSCRIPT, &value, message);
        } else if !sizes.is_empty() && !(least..=sizes.len()).contains(&count) {
            let message = format!("a `{}` takes {}", owner.ty, counted(sizes.len(), "subscript"));
            return self.reject(&INVALID_SUBSCRIPT, &value, message);
        }
        value
    }

    /// The `:0` of `"TT1":0`. Leaves the number in `number`.
    fn block(&mut self, element: Value<'a>, selector: Selector<'a>, number: &mut Option<f64>) -> Value<'a> {
        if let Some(written) = ast::operands(selector.node).next() {
            *number = self.wanted(written, Want::Integral).number();
            if number.is_some_and(|number| !(0.0..=LAST_BLOCK).contains(&number)) {
                self.add(&INVALID_VALUE, written.range(), "block numbers run from 0 to 9");
            }
        }
        let what = match element.ty {
            _ if element.is_remote() => element.describe_origin().to_owned(),
            Type::Unknown | Type::Text(_) => {
                return Value::new(Type::Prototype("any".into()), Origin::Block, element.range);
            }
            _ => element.describe(),
        };
        self.reject(
            &INVALID_FIELD,
            &element,
            format!("a string constant or a local string stands before `:`, and this is {what}"),
        )
    }

    fn field(
        &mut self,
        selector: Selector<'a>,
        block: Option<(&'a str, i64)>,
        prototype: Option<&str>,
        role: Role,
    ) -> Value<'a> {
        if let Some(name) = selector.name() {
            self.note_access(name.text(), role);
            let named = match block {
                Some((element, block)) => Named::Field { element, block, name: name.text() },
                None => Named::IndirectField { prototype, name: name.text() },
            };
            self.mention(name.range(), role, named);
        } else {
            self.unfinished_field = Some(FieldOwner::of(block, prototype));
        }
        Value::new(Type::Number(Number::Database), Origin::Field, selector.node.range())
    }
}

/// How many selectors it takes to reach the last one that leads elsewhere. What comes before that is only read.
fn leading_part(path: Path<'_>) -> usize {
    let leads_on = |selector: &Selector<'_>| matches!(selector.shape, Shape::PointerMember | Shape::BlockNumber);
    path.selectors().zip(1..).filter(|(selector, _)| leads_on(selector)).last().map_or(0, |(_, count)| count)
}
