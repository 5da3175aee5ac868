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

use super::{Key, comments, index, key};
use crate::{Db, File, Span, base::caseless::Caseless};

/// The named types of a file, or of a program with its includes.
#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct Definitions {
    pub(crate) enumerations: Vec<Enumeration>,
    pub(crate) lists: Vec<List>,
    /// The parameters of the custom data segment.
    pub(crate) custom: Option<List>,
    by_name: FxHashMap<Caseless, Slot>,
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

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Enumeration {
    /// Empty for a state list in a declaration.
    pub(crate) name: SmolStr,
    pub(crate) span: Span,
    pub(crate) states: Vec<State>,
    /// It may have further states.
    pub(crate) is_partial: bool,
    /// The order of its states is not known.
    pub(crate) is_unordered: bool,
    /// Each point names the states itself. Those given here are the ones that it has besides.
    pub(crate) is_self_defining: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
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
    /// In the dictionary, the groups whose parameters it has too.
    pub(crate) includes: Vec<Key>,
    by_name: FxHashMap<Caseless, usize>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Member {
    pub(crate) name: SmolStr,
    pub(crate) span: Span,
    pub(crate) written: WrittenType,
    pub(crate) traits: Traits,
}

/// What the tags of the library say of a parameter.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Traits {
    /// Sources disagree on whether it takes a subscript.
    pub(crate) may_be_array: bool,
    pub(crate) is_view_only: bool,
    pub(crate) is_common: bool,
    /// Its type differs between types of point, and the one given is only the likeliest.
    pub(crate) varies: bool,
}

/// With neither a name nor states, it is NUMBER.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct WrittenType {
    pub(crate) name: Option<SmolStr>,
    pub(crate) states: Option<Box<Enumeration>>,
    pub(crate) indexes: Vec<WrittenIndex>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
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
            let above = || comments::above(tagged_text(db, file), item.range().start());
            match item {
                Item::Parameter(parameter) => open.iter_mut().for_each(|list| list.add(db, file, parameter)),
                Item::Enumeration(node) => {
                    let Some(name) = node.name() else { continue };
                    let mut enumeration = Enumeration::new(file, name.text(), name.range(), node.states());
                    enumeration.is_partial |= is_tagged(&above(), "partial");
                    enumeration.is_unordered =
                        is_tagged(&above(), "unordered") || enumeration.is_partial && !is_tagged(&above(), "ordered");
                    enumeration.is_self_defining = is_tagged(&above(), "self-defining");
                    found
                        .by_name
                        .entry(Caseless::of(name.text()))
                        .or_insert(Slot::Enumeration(found.enumerations.len()));
                    found.enumerations.push(enumeration);
                }
                Item::List(heading) => {
                    let list = heading.name().map(|name| List::new(name.text(), file.span(name.range()), &above()));
                    found.close(std::mem::replace(&mut open, list));
                }
                Item::Custom(heading) => {
                    found.close(open.replace(List::new("", file.span(ast::keyword_range(heading)), &[])));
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
            self.by_name.entry(Caseless::of(&list.name)).or_insert(Slot::List(self.lists.len()));
            self.lists.push(list);
        }
    }

    /// The first definition of this name.
    pub(crate) fn get(&self, name: &str) -> Option<Definition<'_>> {
        Some(match *self.by_name.get(&Caseless::of(name))? {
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
        let (name, span, is_partial) = (name.into(), file.span(range), states.len() < 2);
        Self { name, span, states, is_partial, is_unordered: false, is_self_defining: false }
    }

    pub(crate) fn state(&self, name: &str) -> Option<&State> {
        self.states.iter().find(|state| state.name.eq_ignore_ascii_case(name))
    }

    pub(crate) fn state_names(&self) -> impl Iterator<Item = &str> + Clone {
        self.states.iter().map(|state| state.name.as_str())
    }

    /// Its name, or else its states.
    pub(crate) fn title(&self) -> String {
        match self.name.as_str() {
            "" if self.states.is_empty() => "an enumeration".to_owned(),
            "" => self.state_names().collect::<Vec<_>>().join("/"),
            name => name.to_owned(),
        }
    }

    /// Two enumerations are one type if they have the same states in the same order, whatever they are called.
    pub(crate) fn may_equal(&self, other: &Self) -> bool {
        let is_within = |part: &Self, whole: &Self| part.state_names().all(|name| whole.state(name).is_some());
        match (self.is_partial, other.is_partial) {
            _ if self.span == other.span => true,
            (true, true) if self.states.len() < 2 || other.states.len() < 2 => true,
            (true, _) | (_, true) if is_within(self, other) || is_within(other, self) => true,
            // Standard enumerations share states such as NORMAL. A user's list may have the very states that we lack.
            (true, true) if !self.name.is_empty() && !other.name.is_empty() => false,
            (true, _) | (_, true) => self.state_names().any(|name| name != "NONE" && other.state(name).is_some()),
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

impl State {
    /// A point's state can be any text, such as `IN SVC`, and a program can write only a name.
    pub(crate) fn is_writable(&self) -> bool {
        self.name.chars().all(clextol_syntax::cl::is_name_character)
    }
}

impl List {
    fn new(name: &str, span: Span, comments: &[&str]) -> Self {
        let groups = comments::tag(comments, "includes").unwrap_or_default();
        Self {
            name: name.into(),
            span,
            members: Vec::new(),
            is_partial: comments::tag(comments, "partial").is_some(),
            includes: groups.split_whitespace().map(key).collect(),
            by_name: FxHashMap::default(),
        }
    }

    pub(crate) fn of_members(name: SmolStr, span: Span, members: impl Iterator<Item = Member>) -> Self {
        let mut list = Self { is_partial: true, ..Self::new(&name, span, &[]) };
        members.for_each(|member| list.push(member));
        list
    }

    fn add(&mut self, db: &dyn Db, file: File, parameter: ast::Parameter<'_>) {
        let comment = comments::after(tagged_text(db, file), parameter.range().start());
        let is_tagged = |tag| comments::tag(comment.as_slice(), tag).is_some();
        let mut written = WrittenType::of(file, parameter.type_definition());
        written.indexes.extend(is_tagged("array").then_some(WrittenIndex::Numbers(None)));
        let [may_be_array, is_view_only, is_common] = ["maybe-array", "view-only", "common"].map(is_tagged);
        let traits = Traits { may_be_array, is_view_only, is_common, varies: false };
        for name in parameter.names() {
            self.push(Member {
                name: name.text().into(),
                span: file.span(name.range()),
                written: written.clone(),
                traits,
            });
        }
    }

    fn push(&mut self, member: Member) {
        self.by_name.entry(Caseless::of(&member.name)).or_insert(self.members.len());
        self.members.push(member);
    }

    pub(crate) fn member(&self, name: &str) -> Option<&Member> {
        self.by_name.get(&Caseless::of(name)).map(|&index| &self.members[index])
    }

    pub(crate) fn member_names(&self) -> impl Iterator<Item = &str> {
        self.members.iter().map(|member| member.name.as_str())
    }
}

/// The text of `file` if tags in its comments count, and else none.
fn tagged_text(db: &dyn Db, file: File) -> &str {
    if file.is_built_in(db) || index::is_dictionary(db, file) { file.text(db) } else { "" }
}

impl Member {
    /// If it is only for viewing, the parameter to store into instead.
    pub(crate) fn instead<'a>(&self, db: &'a dyn Db) -> Option<&'a str> {
        self.tag(db, "view-only").filter(|other| !other.is_empty())
    }

    /// What follows the tag `name` on the line that declares it.
    pub(crate) fn tag<'a>(&self, db: &'a dyn Db, name: &str) -> Option<&'a str> {
        comments::tag(comments::after(tagged_text(db, self.span.file), self.span.range.end()).as_slice(), name)
    }
}

impl WrittenType {
    pub(crate) fn is_unknown(&self) -> bool {
        self.name.as_deref() == Some("cl_type")
    }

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
