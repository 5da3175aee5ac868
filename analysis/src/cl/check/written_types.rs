//! Types in declarations, and the definitions of enumerations and parameter lists.

use clextol_syntax::{
    TypedNode,
    cl::ast::{self, Expression, Index, Item, Name},
};
use rustc_hash::FxHashMap;

use super::{Checker, naming::NameKind, nesting::Part, subject::Subject};
use crate::{
    File,
    cl::{
        definitions::{Definition, Enumeration, Member, WrittenIndex, WrittenType},
        index, key,
        types::{Base, Dimension, Shape, Type},
    },
    rules,
    table::{Role, SymbolKind},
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

impl<'a> Checker<'a> {
    /// The definition that a type's name means in the text of `from`.
    pub(super) fn definition(&self, name: &str, from: File) -> Option<Definition<'a>> {
        let key = key(name);
        if from.is_built_in(self.db) {
            return self.library.definition(&key);
        }
        let is_own_text = from == self.main || self.source.includes.iter().any(|&(_, included)| included == from);
        let own = if is_own_text { self.own.get(&key) } else { None };
        // The lists of CL/AM do not exist for a sequence.
        let is_usable = |definition: &Definition<'_>| {
            !self.dialect.is_sequence() || matches!(definition, Definition::Enumeration(_))
        };
        own.or_else(|| self.library.definition(&key))
            .or_else(|| index::definition(self.db, from, &key))
            .filter(is_usable)
    }

    fn named_base(&self, name: &'a str, from: File) -> Base<'a> {
        *self.named_bases.borrow_mut().entry((from, name)).or_insert_with(|| {
            // A predefined name may be redeclared.
            let is_redeclared = self.own.get(&key(name)).is_some() && !from.is_built_in(self.db);
            Base::predefined(name).filter(|_| !is_redeclared).unwrap_or_else(|| match self.definition(name, from) {
                Some(Definition::Enumeration(enumeration)) => Base::Enumeration(enumeration),
                Some(Definition::List(list)) => Base::Point(Some(list)),
                None => Base::Unknown,
            })
        })
    }

    /// A type that was written elsewhere, in the text of `from`. Its faults are reported there.
    pub(super) fn resolve(&self, written: &'a WrittenType, from: File) -> Type<'a> {
        let base = match (&written.name, &written.states) {
            _ if written.is_unknown() && written.indexes.is_empty() => return Type::UNKNOWN,
            (Some(name), _) => self.named_base(name, from),
            (_, Some(states)) => Base::Enumeration(states),
            _ => Base::Number,
        };
        let dimension = |index: &'a WrittenIndex| match index {
            WrittenIndex::Numbers(bounds) => Dimension::Numbers(*bounds),
            WrittenIndex::Named(name) => Dimension::over(self.named_base(name, from)).unwrap_or(Dimension::Unknown),
        };
        let shape = match &written.indexes[..] {
            [] => Shape::Scalar,
            [first] => Shape::Array(dimension(first), None),
            [first, second] => Shape::Array(dimension(first), Some(dimension(second))),
            _ => Shape::Unknown,
        };
        Type { base, shape }
    }

    pub(super) fn type_of_member(&self, member: &'a Member) -> Type<'a> {
        let resolved = self.resolve(&member.written, member.span.file);
        match resolved.base.states().filter(|states| !states.is_self_defining) {
            likely if member.traits.varies => {
                Type { base: likely.map_or(Base::Unknown, Base::Probably), ..Type::UNKNOWN }
            }
            _ if member.traits.may_be_array => Type { shape: Shape::Unknown, ..resolved },
            _ => resolved,
        }
    }

    /// Checks a type where it is written.
    pub(super) fn declared_type(&mut self, node: Option<ast::Type<'a>>, holder: Holder) -> Type<'a> {
        if self.line.is_spoiled && node.is_none_or(|node| node.range().is_empty()) {
            return Type::UNKNOWN;
        }
        let Some(node) = node else { return Type::scalar(Base::Number) };
        let base = match (node.name(), node.states()) {
            (Some(name), _) => self.type_name(name, holder),
            (_, Some(states)) => self.state_list(states, holder),
            _ => Base::Number,
        };
        let shape = node.array().map_or(Shape::Scalar, |array| self.array_shape(array, base, holder));
        if self.line.is_spoiled { Type { base, shape: Shape::Unknown } } else { Type { base, shape } }
    }

    fn type_name(&mut self, name: Name<'a>, holder: Holder) -> Base<'a> {
        self.offer_types(name, holder);
        let base = self.named_base(name.text(), self.line.file);
        match base {
            Base::Enumeration(found) => {
                self.record(name.range(), Subject::Definition(Definition::Enumeration(found)), Role::Mention)
            }
            Base::Point(Some(list)) => {
                self.record(name.range(), Subject::Definition(Definition::List(list)), Role::Mention)
            }
            Base::Unknown => self.unknown_type(name),
            _ => self.record(name.range(), Subject::Predefined(base), Role::Mention),
        }
        let what = match holder {
            Holder::Variable => "a LOCAL",
            Holder::Argument => "an argument",
            Holder::Result => "a function's result",
            Holder::Parameter | Holder::SharedParameter => return base,
        };
        if matches!(base, Base::Point(_)) {
            let message = format!("`{}` is a parameter list, and {what} cannot hold a point", name.text());
            self.report(&rules::INVALID_TYPE, name.range(), message);
            return Base::Unknown;
        }
        base
    }

    fn state_list(&mut self, list: ast::StateList<'a>, holder: Holder) -> Base<'a> {
        let enumeration = &*self.state_lists.alloc(Enumeration::new(self.line.file, "", list.range(), Some(list)));
        self.states(list, enumeration, NameKind::ListedState);
        if holder == Holder::SharedParameter {
            let message = "here an enumeration must be given by name: define it with ENUMERATION first";
            self.report(&rules::INVALID_TYPE, list.range(), message);
        } else if holder == Holder::Variable && self.dialect.is_sequence() && enumeration.states.len() > 2 {
            let message = "a LOCAL lives in a flag, so its list has exactly two states";
            self.report(&rules::INVALID_ENUMERATION, list.range(), message);
        }
        self.declare_states(enumeration);
        Base::Enumeration(enumeration)
    }

    fn states(&mut self, list: ast::StateList<'a>, enumeration: &'a Enumeration, kind: NameKind) {
        let mut seen = FxHashMap::default();
        for (count, (name, state)) in list.names().zip(&enumeration.states).enumerate() {
            self.new_name(name, kind);
            self.record(name.range(), Subject::State(enumeration, state), Role::Declaration);
            if let Some(first) = seen.insert(key(name.text()), state.span) {
                self.duplicate(name, first, "in this list");
            }
            if count == MOST_STATES {
                let message = format!("an enumeration has at most {MOST_STATES} states, and this is one more");
                self.report(&rules::INVALID_ENUMERATION, name.range(), message);
            }
        }
    }

    fn array_shape(&mut self, array: ast::ArrayShape<'a>, base: Base<'a>, holder: Holder) -> Shape<'a> {
        let dimensions: Vec<_> = array.indexes().map(|index| self.dimension(index)).collect();
        let (most, rule) = match holder {
            Holder::Result => {
                self.report(&rules::INVALID_TYPE, array.range(), "a function's result cannot be an array");
                return Shape::Unknown;
            }
            _ if self.dialect.is_sequence() => (1, "an array of a sequence has one dimension"),
            Holder::Parameter | Holder::SharedParameter => (1, "a parameter array has one dimension"),
            _ if matches!(base, Base::String) => (1, "an array of strings has one dimension"),
            _ => (2, "an array has one or two dimensions"),
        };
        if let Some(surplus) = array.indexes().nth(most) {
            self.report(&rules::INVALID_ARRAY, surplus.range(), rule);
            return Shape::Unknown;
        }
        dimensions.first().map_or(Shape::Unknown, |&first| Shape::Array(first, dimensions.get(1).copied()))
    }

    fn dimension(&mut self, index: Index<'a>) -> Dimension<'a> {
        let range = match index {
            Index::Range(range) => range,
            Index::Type(named) => return named.name().map_or(Dimension::Unknown, |name| self.named_dimension(name)),
        };
        let (low, high) = range.ends();
        let bounds = low.and_then(|low| self.bound(low)).zip(high.and_then(|high| self.bound(high)));
        if bounds.is_some_and(|(low, high)| low >= high) {
            self.report(&rules::INVALID_ARRAY, range.range(), "an array's lower bound must be below its upper bound");
            return Dimension::Numbers(None);
        }
        Dimension::Numbers(bounds)
    }

    fn named_dimension(&mut self, name: Name<'a>) -> Dimension<'a> {
        let base = self.type_name(name, Holder::Parameter);
        // A constant's name here is a size, as other languages write it.
        let is_object = base.is_unknown() && self.names.entity(name).is_some();
        let dimension = Dimension::over(base).filter(|_| !self.dialect.is_sequence() && !is_object);
        dimension.unwrap_or_else(|| {
            let other = if self.dialect.is_sequence() { "" } else { ", or the name of an enumeration" };
            self.report(&rules::INVALID_ARRAY, name.range(), format!("an index is a range such as `1..10`{other}"));
            Dimension::Unknown
        })
    }

    fn bound(&mut self, bound: Expression<'a>) -> Option<i32> {
        if self.dialect.is_sequence() && bound.integer().is_none() {
            let message = "in a sequence an array's bound is a whole number, with no sign, name or operator";
            self.report(&rules::INVALID_ARRAY, bound.range(), message);
            return None;
        }
        let value = self.constant(bound, Some(Base::Number), "an array's bound");
        self.expect_base(bound, value, Base::Number, "an array's bound");
        let number = value.number()?;
        if number.fract() != 0.0 {
            self.report(&rules::INVALID_ARRAY, bound.range(), format!("an array's bound must be whole, not {number}"));
            return None;
        }
        Some(number as i32)
    }

    /// The states of the program's enumerations are in sight everywhere.
    pub(super) fn declare_types(&mut self) {
        self.own.enumerations.iter().for_each(|enumeration| self.declare_states(enumeration));
    }

    /// Checks the name of a new enumeration or list, and opens its item in the outline.
    fn type_heading(&mut self, part: &Part<'a>) -> Option<Definition<'a>> {
        self.enter(part.start);
        let name = part.name?;
        let definition = self.own.all().find(|definition| definition.span() == self.span(name.range()))?;
        self.new_name(name, NameKind::Type);
        if let Some(first) = self.own.get(&key(name.text())).filter(|first| first.span() != definition.span()) {
            self.duplicate(name, first.span(), "the name of an enumeration or parameter list");
        }
        let kind = if matches!(definition, Definition::List(_)) { SymbolKind::Type } else { SymbolKind::Enumeration };
        self.record(name.range(), Subject::Definition(definition), Role::Declaration);
        self.open_item(name.text(), kind, name.range(), Some(Subject::Definition(definition)));
        Some(definition)
    }

    pub(super) fn enumeration(&mut self, part: &Part<'a>) {
        let Some(Definition::Enumeration(enumeration)) = self.type_heading(part) else { return };
        if let Some(Item::Enumeration(node)) = self.line.item {
            node.states().into_iter().for_each(|list| self.states(list, enumeration, NameKind::State));
            if enumeration.states.len() < 2 {
                let range = node.states().map_or(node.range(), TypedNode::range);
                self.report(
                    &rules::INVALID_ENUMERATION,
                    range,
                    "an enumeration needs two states or more: `= low/high`",
                );
            }
        }
        for state in &enumeration.states {
            self.leaf_item(&state.name, state.span.range, Subject::State(enumeration, state));
        }
        self.open_items.pop();
    }

    pub(super) fn parameter_list(&mut self, part: &Part<'a>) {
        let Some(definition @ Definition::List(list)) = self.type_heading(part) else { return };
        let members: FxHashMap<_, _> = list.members.iter().map(|member| (member.span, member)).collect();
        self.require_content(part, "a parameter list needs at least one PARAMETER");
        for &index in &part.body {
            let Some(parameter) = self.definition_line(index, part) else { continue };
            let type_ = self.declared_type(parameter.type_definition(), Holder::SharedParameter);
            for name in parameter.names() {
                self.new_name(name, NameKind::ListedParameter);
                self.parameter_declared(self.no_sight(), name, type_);
                let Some(&member) = members.get(&self.span(name.range())) else { continue };
                self.record(name.range(), Subject::Member(list, member), Role::Declaration);
                self.leaf_item(name.text(), name.range(), Subject::Member(list, member));
                let first = list.member(&key(name.text())).unwrap_or(member);
                self.redeclared(name, type_, first.span, self.type_of_member(first));
            }
            if let Some(description) = parameter.description() {
                let message = "only a parameter of a custom data segment has a description";
                self.report(&rules::INVALID_ATTRIBUTE, description.range(), message);
            }
        }
        self.end_of(part, Some(Subject::Definition(definition)));
    }

    pub(super) fn require_content(&mut self, part: &Part<'a>, message: &str) {
        let is_content = |&index: &usize| !matches!(self.source.lines[index].item, Some(Item::Directive(_)));
        if !part.body.iter().any(is_content) && !self.source.is_incomplete {
            let range = self.heading_range(part.start);
            self.report(&rules::EMPTY_STRUCTURE, range, message);
        }
    }

    /// Enters a line of a list or custom data segment, and gives its PARAMETER. Other things are reported.
    pub(super) fn definition_line(&mut self, index: usize, part: &Part<'a>) -> Option<ast::Parameter<'a>> {
        let range = self.heading_range(index);
        self.cover_line();
        self.offer_line_start(part.kind);
        let noun = part.kind.noun();
        match self.line.item {
            Some(Item::Parameter(parameter)) => return Some(parameter),
            Some(Item::Directive(directive)) => {
                self.directive(directive);
                self.place_directive(directive, false);
            }
            Some(Item::Attribute(_)) => self.misplaced_attribute(),
            Some(_) => {
                self.report(&rules::MISPLACED_DECLARATION, range, format!("a {noun} declares parameters only"));
            }
            None => {
                let message = format!("a {noun} holds no statements, and each declaration in it starts with PARAMETER");
                self.report(&rules::MISPLACED_STATEMENT, range, message);
            }
        }
        None
    }
}
