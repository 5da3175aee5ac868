//! Members, subscripts, blocks and database fields.

use clextol_syntax::{
    TextRange,
    extol::{
        Shape, Token,
        ast::{self, Selector},
        table::Want,
    },
};

use super::Resolver;
use crate::{TextEdit, base::spelling::counted, extol::model::*, rules::*, table::Role};

impl<'a> Resolver<'a> {
    pub(super) fn select(&mut self, owner: ExpressionId<'a>, selector: Selector<'a>, role: Role) -> ExpressionId<'a> {
        let has_members = |ty: &Type| matches!(ty, Type::Unknown | Type::Structure(_) | Type::Prototype(_));
        match (selector.shape, &self[owner].ty) {
            (Shape::Subscripts, _) => self.subscripts(owner, selector),
            (Shape::BlockNumber, _) => self.block(owner, selector),
            (Shape::Foreign, _) => self.reject(&SYNTAX, owner, "only the bare name of a unit can stand before `$`"),
            (Shape::Member, ty) if has_members(ty) => self.member(owner, selector, role),
            (Shape::PointerMember, ty) if *ty == Type::Unknown || ty.target().is_some_and(has_members) => {
                let target = self.follow(owner, role);
                self.member(target, selector, role)
            }
            _ => self.misplaced_selector(owner, selector),
        }
    }

    fn member(&mut self, owner: ExpressionId<'a>, selector: Selector<'a>, role: Role) -> ExpressionId<'a> {
        let (origin, range) = (self[owner].origin, selector.node.range());
        if origin == Origin::Block {
            let field = selector.name().map(|name| {
                self.mention(name.range(), role, Meaning::Field(self.program.field_owner(&self[owner]), name.text()))
            });
            return self.add(ExpressionKind::Field(owner, field), Type::Number(Number::Database), Origin::Field, range);
        }
        let Some(name) = selector.name() else { return self.unknown(ExpressionKind::Member(owner, None), range) };
        let Some(id) = self.program.structures.of_type(&self[owner].ty) else {
            return self.add(ExpressionKind::Member(owner, None), Type::Unknown, origin, range);
        };
        let structure = &self.program.structures[id];
        if let Some(member) = structure.members.find(name.text()) {
            let ty = structure.members[member].ty.clone();
            let member = self.mention(name.range(), role, Meaning::Member(id, member));
            return self.add(ExpressionKind::Member(owner, Some(member)), ty, origin, range);
        }
        if !self.is_lost(name.text(), self.context.tree.structures) {
            let message = format!("`{}` has no member `{}`", structure.name, name.text());
            let near = self.meant(name.text(), structure.members.names());
            self.fault(&UNKNOWN_MEMBER, name.range(), message).suggest(near);
        }
        self.invalid(Some(owner), range)
    }

    fn misplaced_selector(&mut self, owner: ExpressionId<'a>, selector: Selector<'a>) -> ExpressionId<'a> {
        let sign = selector.node.tokens().next().map_or(selector.node.range(), Token::range);
        let gap = &self.source.text[TextRange::new(self[owner].range.end(), sign.start())];
        let what = self[owner].describe();
        let (rule, message, better) = match (&self[owner].ty, selector.shape) {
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
            _ => {
                let message = format!("`->` follows a pointer to a structure or a block, and this is {what}");
                (&INVALID_POINTER, message, None)
            }
        };
        let found = self.fault(rule, sign, message);
        if let Some(better) = better {
            found.fix(format!("Write `{better}`"), [TextEdit::replace(found.span, better)]);
        }
        self.invalid(Some(owner), sign)
    }

    fn subscripts(&mut self, owner: ExpressionId<'a>, selector: Selector<'a>) -> ExpressionId<'a> {
        let mut subscripts = ast::operands(selector.node).map(|written| self.subscript(written));
        let (row, column) = (subscripts.next(), subscripts.next());
        let count = row.iter().chain(&column).count() + subscripts.count();
        let Expression { ty: whole, origin, .. } = &self[owner];
        let takes = |most| Some(format!("a `{whole}` takes {}", counted(most, "subscript")));
        let (ty, fault) = match whole {
            Type::Unknown => (Type::Unknown, None),
            Type::Text(_) if count == 1 => (Type::Number(Number::Byte), None),
            Type::Text(_) => (Type::Unknown, takes(1)),
            Type::Array(array) if count == array.dimensions.len() || count == 1 && array.may_be_list() => {
                (array.element.clone(), None)
            }
            Type::Array(array) => (Type::Unknown, takes(array.dimensions.len())),
            _ => {
                let what = self[owner].describe();
                (Type::Unknown, Some(format!("only arrays and strings take subscripts, and this is {what}")))
            }
        };
        let kind =
            row.map_or(ExpressionKind::Invalid(Some(owner)), |row| ExpressionKind::Subscripted(owner, row, column));
        let element = self.add(kind, ty, *origin, selector.node.range());
        fault.map_or(element, |message| self.reject(&INVALID_SUBSCRIPT, element, message))
    }

    fn subscript(&mut self, written: ast::Expression<'a>) -> ExpressionId<'a> {
        let subscript = self.read(written);
        if self[subscript].is_integral() {
            return subscript;
        }
        let message = format!("a subscript is a whole number, and this is {}", self[subscript].describe());
        self.reject(&INVALID_SUBSCRIPT, subscript, message)
    }

    // The `:0` of `"TT1":0`
    fn block(&mut self, mut element: ExpressionId<'a>, selector: Selector<'a>) -> ExpressionId<'a> {
        let number = ast::operands(selector.node).next().map(|it| self.wanted(it, Want::Integral, Role::Read));
        let (kind, range) = (ExpressionKind::Block(element, number), self[element].range);
        let what = match self[element].ty {
            _ if self[element].is_remote() => self[element].describe_origin().to_owned(),
            Type::Unknown | Type::Text(_) => {
                return self.add(kind, Type::Prototype("any".into()), Origin::Block, range);
            }
            _ => self[element].describe(),
        };
        let message = format!("a string constant or a local string stands before `:`, and this is {what}");
        element = self.reject(&INVALID_FIELD, element, message);
        self.unknown(ExpressionKind::Block(element, number), range)
    }
}
