//! Types where they are written.

use clextol_syntax::{
    TypedNode,
    cl::ast::{self, Index},
};
use rustc_hash::FxHashMap;

use super::Resolver;
use crate::{
    Level,
    base::{
        slip::{self, Suspicion},
        spelling,
    },
    cl::{
        model::{Base, Dimension, Expected, Name, Shape, Subject, Type},
        source::{
            definitions::{Definition, Enumeration},
            index, key,
            naming::NameKind,
        },
    },
    rules,
    table::Role,
};

const MOST_STATES: usize = 250;

/// What a type is written for. Each allows less than the grammar.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Holder {
    Variable,
    Argument,
    Result,
    /// In a block.
    Parameter,
    /// In a parameter list or a custom data segment.
    SharedParameter,
}

impl<'a> Resolver<'_, 'a> {
    pub(super) fn declared_type(&mut self, node: Option<ast::Type<'a>>, holder: Holder) -> Type<'a> {
        let is_spoiled = self.line().is_spoiled;
        if is_spoiled && node.is_none_or(|node| node.range().is_empty()) {
            return Type::UNKNOWN;
        }
        let Some(node) = node else { return Type::scalar(Base::Number) };
        let base = match (node.name(), node.states()) {
            (Some(name), _) => self.type_name(name, holder),
            (_, Some(states)) => self.state_list(states, holder),
            _ => Base::Number,
        };
        let shape = node.array().map_or(&Shape::Scalar, |array| self.array_shape(array, base, holder));
        Type { base, shape: if is_spoiled { &Shape::Unknown } else { shape } }
    }

    fn type_name(&mut self, name: Name<'a>, holder: Holder) -> Base<'a> {
        let barred = match holder {
            Holder::Variable => Some("a LOCAL"),
            Holder::Argument => Some("an argument"),
            Holder::Result => Some("a function's result"),
            Holder::Parameter | Holder::SharedParameter => None,
        };
        self.expect(name, Expected::Type { may_be_list: barred.is_none() });
        let base = self.world.named_base(name.text(), self.file);
        let subject = match base {
            Base::Enumeration(found) => Subject::Definition(Definition::Enumeration(found)),
            Base::Point(Some(list)) => Subject::Definition(Definition::List(list)),
            Base::Unknown => {
                self.unknown_type(name);
                return base;
            }
            _ => Subject::Predefined(base),
        };
        self.mention(name, subject, Role::Mention);
        let (Base::Point(_), Some(what)) = (base, barred) else { return base };
        let message = format!("`{}` is a parameter list, and {what} cannot hold a point", name.text());
        self.report(&rules::INVALID_TYPE, name.range(), message);
        Base::Unknown
    }

    /// The name of a type that no file defines. The system may have it, unless it is a slip from one that we know.
    pub(super) fn unknown_type(&mut self, name: Name<'a>) {
        if !self.is_worth_advice() || self.may_be_declared(name) {
            return;
        }
        let (world, elsewhere) = (self.world, index::definitions(self.world.db, self.source.main));
        let defined = self.source.own.all().chain(world.library.definitions()).chain(elsewhere);
        let defined = defined.map(|definition| definition.name()).filter(|known| known.len() >= 4).chain(["TIME"]);
        let meant = spelling::closest(name.text(), ["NUMBER", "LOGICAL", "STRING"])
            .or_else(|| slip::meant(name.text(), Suspicion::High, defined));
        // The system names most of its enumerations after a parameter.
        let is_real = |key: &str| world.dictionary.any_point(false).member(key).is_some() || world.is_proven(key);
        if meant.is_some() && !is_real(&key(name.text())) {
            let message = format!("no type `{}` is known here", name.text());
            self.report(&rules::UNDEFINED_NAME, name.range(), message).at_most(Level::Warning).suggest(meant);
        }
    }

    fn state_list(&mut self, list: ast::StateList<'a>, holder: Holder) -> Base<'a> {
        let enumeration = Enumeration::new(self.file, "", list.range(), Some(list));
        let enumeration = &*self.world.stores.state_lists.alloc(enumeration);
        self.states(list, enumeration, NameKind::ListedState);
        if holder == Holder::SharedParameter {
            let message = "here an enumeration must be given by name: define it with ENUMERATION first";
            self.report(&rules::INVALID_TYPE, list.range(), message);
        } else if holder == Holder::Variable && self.dialect.is_sequence() && enumeration.states.len() > 2 {
            let message = "a LOCAL lives in a flag, so its list has exactly two states";
            self.report(&rules::INVALID_ENUMERATION, list.range(), message);
        }
        list.names().for_each(|state| self.expect_no_entity(state));
        self.declare_states(enumeration);
        Base::Enumeration(enumeration)
    }

    pub(super) fn states(&mut self, list: ast::StateList<'a>, enumeration: &'a Enumeration, kind: NameKind) {
        let mut seen = FxHashMap::default();
        for (count, (name, state)) in list.names().zip(&enumeration.states).enumerate() {
            self.new_name(name, kind);
            self.mention(name, Subject::State(enumeration, state), Role::Declaration);
            if let Some(first) = seen.insert(key(name.text()), state.span) {
                self.duplicate(name, kind, first, "in this list", Level::Error);
            }
            if count == MOST_STATES {
                let message = format!("an enumeration has at most {MOST_STATES} states, and this is one more");
                self.report(&rules::INVALID_ENUMERATION, name.range(), message);
            }
        }
    }

    fn array_shape(&mut self, array: ast::ArrayShape<'a>, base: Base<'a>, holder: Holder) -> &'a Shape<'a> {
        let dimensions: Vec<_> = array.indexes().map(|index| self.dimension(index)).collect();
        let (most, rule) = match holder {
            Holder::Result => {
                self.report(&rules::INVALID_TYPE, array.range(), "a function's result cannot be an array");
                return &Shape::Unknown;
            }
            _ if self.dialect.is_sequence() => (1, "an array of a sequence has one dimension"),
            Holder::Parameter | Holder::SharedParameter => (1, "a parameter array has one dimension"),
            _ if matches!(base, Base::String) => (1, "an array of strings has one dimension"),
            _ => (2, "an array has one or two dimensions"),
        };
        if let Some(surplus) = array.indexes().nth(most) {
            self.report(&rules::INVALID_ARRAY, surplus.range(), rule);
            return &Shape::Unknown;
        }
        dimensions.first().map_or(&Shape::Unknown, |&first| self.world.array(first, dimensions.get(1).copied()))
    }

    fn dimension(&mut self, index: Index<'a>) -> Dimension<'a> {
        let range = match index {
            Index::Range(range) => range,
            Index::Type(named) => return named.name().map_or(Dimension::Unknown, |name| self.named_dimension(name)),
        };
        let (low, high) = range.ends();
        let bounds = low.and_then(|low| self.array_bound(low)).zip(high.and_then(|high| self.array_bound(high)));
        if bounds.is_some_and(|(low, high)| low >= high) {
            self.report(&rules::INVALID_ARRAY, range.range(), "an array's lower bound must be below its upper bound");
            return Dimension::Numbers(None);
        }
        Dimension::Numbers(bounds)
    }

    fn named_dimension(&mut self, name: Name<'a>) -> Dimension<'a> {
        let base = self.type_name(name, Holder::Parameter);
        // A constant's name here is a size, as other languages write it.
        let is_object = base.is_unknown() && self.entity_named(name).is_some();
        let dimension = Dimension::over(base).filter(|_| !self.dialect.is_sequence() && !is_object);
        dimension.unwrap_or_else(|| {
            let other = if self.dialect.is_sequence() { "" } else { ", or the name of an enumeration" };
            self.report(&rules::INVALID_ARRAY, name.range(), format!("an index is a range such as `1..10`{other}"));
            Dimension::Unknown
        })
    }

    fn array_bound(&mut self, bound: ast::Expression<'a>) -> Option<i32> {
        if self.dialect.is_sequence() && bound.integer().is_none() {
            let message = "in a sequence an array's bound is a whole number, with no sign, name or operator";
            self.report(&rules::INVALID_ARRAY, bound.range(), message);
            return None;
        }
        let id = self.constant(bound, Some(Base::Number), "an array's bound");
        self.expect_base(id, Base::Number, |_| "an array's bound".into());
        let number = self.program.value(id).number()?;
        if number.fract() != 0.0 {
            self.report(&rules::INVALID_ARRAY, bound.range(), format!("an array's bound must be whole, not {number}"));
            return None;
        }
        Some(number as i32)
    }
}
