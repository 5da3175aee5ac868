//! Enumerations and parameter lists as they are written, so that one file can use another's.
//!
//! A type that they name is looked up only when it is needed, since lists may name each other in a ring.

use clextol_syntax::{
    TextRange, TypedNode,
    cl::{
        SyntaxKind,
        ast::{self, Expression, Index, Item, Name},
    },
};
use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use super::{Key, comments, key};
use crate::{Db, File, Span};

/// The named types of a file, or of a program with its includes.
#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct Definitions {
    pub(crate) enumerations: Vec<Enumeration>,
    pub(crate) lists: Vec<List>,
    /// The parameters of the custom data segment.
    pub(crate) custom: Option<List>,
    by_key: FxHashMap<Key, Slot>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Slot {
    Enumeration(usize),
    List(usize),
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Definition<'a> {
    Enumeration(&'a Enumeration),
    List(&'a List),
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Enumeration {
    /// Empty for a state list in a declaration.
    pub(crate) name: SmolStr,
    pub(crate) span: Span,
    pub(crate) states: Vec<State>,
    /// It may have further states.
    pub(crate) is_partial: bool,
    /// The order of its states is not known.
    pub(crate) is_unordered: bool,
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct State {
    pub(crate) name: SmolStr,
    pub(crate) span: Span,
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct List {
    pub(crate) name: SmolStr,
    pub(crate) span: Span,
    pub(crate) members: Vec<Member>,
    /// It may have further parameters.
    pub(crate) is_partial: bool,
    by_key: FxHashMap<Key, usize>,
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Member {
    pub(crate) name: SmolStr,
    pub(crate) span: Span,
    pub(crate) written: WrittenType,
    /// Sources disagree on whether it takes a subscript.
    pub(crate) may_be_array: bool,
}

/// With neither a name nor states, it is NUMBER.
#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct WrittenType {
    pub(crate) name: Option<SmolStr>,
    pub(crate) states: Option<Box<Enumeration>>,
    pub(crate) indexes: Vec<WrittenIndex>,
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum WrittenIndex {
    Numbers(Option<(i32, i32)>),
    Named(SmolStr),
}

impl Definitions {
    pub(crate) fn of<'a>(db: &dyn Db, items: impl Iterator<Item = (File, Item<'a>)>) -> Self {
        let mut found = Self::default();
        let mut open: Option<List> = None;
        for (file, item) in items {
            let is_tagged = |comments: &[&str], tag| comments::tag(comments, tag).is_some();
            let above =
                || if file.is_built_in(db) { comments::above(file.text(db), item.range().start()) } else { vec![] };
            match item {
                Item::Parameter(parameter) => open.iter_mut().for_each(|list| list.add(db, file, parameter)),
                Item::Enumeration(node) => {
                    let Some(name) = node.name() else { continue };
                    let mut enumeration = Enumeration::new(file, name.text(), name.range(), node.states());
                    enumeration.is_partial |= is_tagged(&above(), "partial");
                    enumeration.is_unordered = is_tagged(&above(), "unordered");
                    found.by_key.entry(key(name.text())).or_insert(Slot::Enumeration(found.enumerations.len()));
                    found.enumerations.push(enumeration);
                }
                Item::List(heading) => {
                    let is_partial = is_tagged(&above(), "partial");
                    let list = heading.name().map(|name| List::new(name.text(), file.span(name.range()), is_partial));
                    found.close(std::mem::replace(&mut open, list));
                }
                Item::Custom(heading) => {
                    found.close(open.replace(List::new("", file.span(ast::keyword_range(heading)), false)));
                }
                Item::End(_) | Item::Block(_) => found.close(open.take()),
                _ => {}
            }
        }
        found.close(open);
        found
    }

    fn close(&mut self, list: Option<List>) {
        let Some(list) = list else { return };
        if list.name.is_empty() {
            self.custom.get_or_insert(list);
        } else {
            self.by_key.entry(key(&list.name)).or_insert(Slot::List(self.lists.len()));
            self.lists.push(list);
        }
    }

    /// The first definition of this name.
    pub(crate) fn get(&self, key: &str) -> Option<Definition<'_>> {
        Some(match *self.by_key.get(key)? {
            Slot::Enumeration(index) => Definition::Enumeration(&self.enumerations[index]),
            Slot::List(index) => Definition::List(&self.lists[index]),
        })
    }

    pub(crate) fn all(&self) -> impl Iterator<Item = Definition<'_>> {
        self.enumerations.iter().map(Definition::Enumeration).chain(self.lists.iter().map(Definition::List))
    }
}

impl<'a> Definition<'a> {
    pub(crate) fn name(self) -> &'a str {
        match self {
            Self::Enumeration(enumeration) => &enumeration.name,
            Self::List(list) => &list.name,
        }
    }

    pub(crate) fn span(self) -> Span {
        match self {
            Self::Enumeration(enumeration) => enumeration.span,
            Self::List(list) => list.span,
        }
    }
}

impl Enumeration {
    pub(crate) fn new(file: File, name: &str, range: TextRange, states: Option<ast::StateList<'_>>) -> Self {
        let state = |name: Name<'_>| State { name: name.text().into(), span: file.span(name.range()) };
        let states: Vec<_> = states.into_iter().flat_map(ast::StateList::names).map(state).collect();
        // A list that is too short is reported where it stands, and nowhere else.
        Self { name: name.into(), span: file.span(range), is_partial: states.len() < 2, is_unordered: false, states }
    }

    pub(crate) fn state(&self, name: &str) -> Option<&State> {
        self.states.iter().find(|state| state.name.eq_ignore_ascii_case(name))
    }

    pub(crate) fn state_names(&self) -> impl Iterator<Item = &str> + Clone {
        self.states.iter().map(|state| state.name.as_str())
    }

    /// Its name, or else its states.
    pub(crate) fn title(&self) -> String {
        if self.name.is_empty() { self.state_names().collect::<Vec<_>>().join("/") } else { self.name.to_string() }
    }

    /// Two enumerations are one type if they have the same states in the same order, whatever they are called.
    pub(crate) fn may_equal(&self, other: &Self) -> bool {
        let is_within = |part: &Self, whole: &Self| part.state_names().all(|name| whole.state(name).is_some());
        match (self.is_partial, other.is_partial) {
            _ if self.span == other.span => true,
            (true, true) if self.states.len() < 2 || other.states.len() < 2 => true,
            (true, _) | (_, true) => is_within(self, other) || is_within(other, self),
            _ if self.states.len() != other.states.len() => false,
            _ if self.is_unordered || other.is_unordered => is_within(self, other),
            _ => self.state_names().zip(other.state_names()).all(|(ours, theirs)| ours.eq_ignore_ascii_case(theirs)),
        }
    }

    /// The manuals leave open whether `off/on`, with or without NONE, is the type LOGICAL.
    pub(crate) fn may_be_logical(&self) -> bool {
        let states = self.state_names().map(key).filter(|state| state != "NONE");
        self.states.is_empty() || states.eq(["OFF", "ON"])
    }
}

impl List {
    fn new(name: &str, span: Span, is_partial: bool) -> Self {
        Self { name: name.into(), span, members: Vec::new(), is_partial, by_key: FxHashMap::default() }
    }

    fn add(&mut self, db: &dyn Db, file: File, parameter: ast::Parameter<'_>) {
        for name in parameter.names() {
            let comment = file.is_built_in(db).then(|| comments::after(file.text(db), name.range().end())).flatten();
            self.by_key.entry(key(name.text())).or_insert(self.members.len());
            self.members.push(Member {
                name: name.text().into(),
                span: file.span(name.range()),
                written: WrittenType::of(file, parameter.type_definition()),
                may_be_array: comments::tag(comment.as_slice(), "maybe-array").is_some(),
            });
        }
    }

    pub(crate) fn member(&self, key: &str) -> Option<&Member> {
        self.by_key.get(key).map(|&index| &self.members[index])
    }

    pub(crate) fn member_names(&self) -> impl Iterator<Item = &str> {
        self.members.iter().map(|member| member.name.as_str())
    }
}

impl WrittenType {
    pub(crate) fn of(file: File, node: Option<ast::Type<'_>>) -> Self {
        let Some(node) = node else { return Self::default() };
        let index = |index| match index {
            Index::Type(named) => WrittenIndex::Named(named.name().map(Name::text).unwrap_or_default().into()),
            Index::Range(range) => {
                let (low, high) = range.ends();
                WrittenIndex::Numbers(
                    low.and_then(integer).zip(high.and_then(integer)).filter(|(low, high)| low < high),
                )
            }
        };
        Self {
            name: node.name().map(|name| name.text().into()),
            states: node.states().map(|states| Box::new(Enumeration::new(file, "", states.range(), Some(states)))),
            indexes: node.array().into_iter().flat_map(ast::ArrayShape::indexes).map(index).collect(),
        }
    }
}

fn integer(expression: Expression<'_>) -> Option<i32> {
    match expression.unwrapped() {
        Expression::Prefix(signed) if signed.node().token(SyntaxKind::Minus).is_some() => {
            integer(signed.operand()?)?.checked_neg()
        }
        other => other.integer()?.try_into().ok(),
    }
}
