//! The custom data segment: its parameters and their attributes.

use clextol_syntax::{
    Kind, TypedNode,
    cl::{
        SyntaxKind,
        ast::{self, Clause, Expression, Item},
    },
};

use super::{Resolver, types::Holder};
use crate::{
    cl::{
        model::{
            Attribute, AttributeKind, Base, CustomGroup, EntityId, EntityKind, Expected, ExpressionId, InitialValue,
            Run, Segment, Type,
        },
        source::{Part, naming::NameKind},
    },
    rules,
};

impl<'a> Resolver<'_, 'a> {
    pub(super) fn custom_segment(&mut self, part: &Part<'a>) {
        let Some(Item::Custom(heading)) = self.enter(part.start).item else { return };
        let defaults = heading.attributes().map(|clause| self.attribute(clause, Type::UNKNOWN)).collect();
        let mut groups: Vec<CustomGroup<'a>> = Vec::new();
        for &index in &part.body {
            match (self.enter(index).item, groups.last_mut()) {
                (Some(Item::Attribute(clause)), Some(group)) => {
                    group.attributes.push(self.attribute(clause, group.type_))
                }
                // A line that is no declaration may be meant as an attribute, or as the PARAMETER of those after it.
                (None, last) => {
                    last.into_iter().for_each(|group| group.is_complete = false);
                    self.definition_line(index, part);
                    groups.push(group(Run::default(), Type::UNKNOWN));
                }
                _ => groups.extend(self.definition_line(index, part).map(|line| self.custom_parameters(line))),
            }
        }
        self.program.segments.push(Segment { defaults, groups });
        self.end_of(part, None);
    }

    fn custom_parameters(&mut self, line: ast::Parameter<'a>) -> CustomGroup<'a> {
        let type_ = self.declared_type(line.type_definition(), Holder::SharedParameter);
        let start = self.next_entity();
        line.names().for_each(|name| _ = self.declare(name, EntityKind::Parameter { is_custom: true }, type_));
        let array = line.type_definition().and_then(ast::Type::array).map(|array| self.at(array.range()));
        CustomGroup { array, ..group(Run { start, end: self.next_entity() }, type_) }
    }

    fn attribute(&mut self, clause: Clause<'a>, type_: Type<'a>) -> Attribute<'a> {
        let mut word =
            |set, what| clause.name().inspect(|&name| _ = self.word(name, set, &rules::INVALID_ATTRIBUTE, what));
        let kind = match clause.keyword() {
            SyntaxKind::BldVisibleWord => AttributeKind::Visible(!clause.is_negated()),
            SyntaxKind::AccessWord => AttributeKind::Access(word("$ACCESS_LOCK", "an access lock")),
            SyntaxKind::ClassWord => AttributeKind::Class(word("$DISPLAY_CLASS", "a class")),
            SyntaxKind::ValueWord => AttributeKind::Value(clause.value().map(|value| self.initial_value(value, type_))),
            _ => AttributeKind::Units(clause.string()),
        };
        Attribute { keyword: self.at(ast::keyword_range(clause)), kind }
    }

    fn initial_value(&mut self, value: Expression<'a>, type_: Type<'a>) -> InitialValue<'a> {
        let items = match value {
            // It can have none, so there is no type to resolve it by.
            _ if matches!(type_.base, Base::Time) => &[],
            Expression::Parenthesised(list) if list.items().nth(1).is_some() => {
                self.world.list(list.items().map(|item| self.initial_item(item, type_.base)))
            }
            single => self.world.slice(&[self.initial_item(single, type_.base)]),
        };
        let code = value.node().leaves().filter(|token| !token.kind().is_trivia());
        InitialValue { at: self.at(value.range()), items, characters: code.map(|it| it.text().chars().count()).sum() }
    }

    /// A point's name needs no EXTERNAL here, and may look like a number.
    fn initial_item(&mut self, item: Expression<'a>, base: Base<'a>) -> ExpressionId {
        let name = item.unwrapped().bare_name();
        match (base, name) {
            (Base::Point(_), Some(name)) => {
                self.expect(name, Expected::Tag);
                self.new_name(name, NameKind::Point);
            }
            (Base::Point(_), None) if item.unwrapped().integer().is_some_and(|digits| digits > 9) => {}
            (Base::Unknown, Some(name)) if name.text().contains('\\') => self.new_name(name, NameKind::Point),
            // Without a prefix it may be a state.
            (Base::Unknown, Some(_)) => {}
            _ => {
                let id = self.constant(item, Some(base), "a VALUE");
                self.expect_base(id, base, |_| "this VALUE".into());
                return id;
            }
        }
        self.unknown(name, &[], item.range())
    }
}

fn group(parameters: Run<EntityId>, type_: Type<'_>) -> CustomGroup<'_> {
    CustomGroup { parameters, type_, array: None, attributes: Vec::new(), is_complete: true }
}
