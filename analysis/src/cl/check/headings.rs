//! The headings of blocks and sequences, which say what point a program runs on, and when.

use clextol_syntax::{
    TypedNode,
    cl::{
        SyntaxKind,
        ast::{self, BlockHeading, Clause, Item, Name, SequenceHeading},
    },
};
use rustc_hash::FxHashMap;

use super::{
    Checker,
    custom::MOST_CUSTOM_PARAMETERS,
    naming::NameKind,
    nesting::{Part, PartKind},
    scope::{Bound, EntityKind},
    subject::Subject,
};
use crate::{
    Level, Span,
    base::spelling,
    cl::{
        definitions::{Definition, List},
        dictionary::PROCESS_MODULE,
        key,
        types::Base,
    },
    flow::{EdgeKind, NodeKind},
    rules::{self, Rule},
    table::Role,
};

impl<'a> Checker<'a> {
    /// Reads the heading of a block or sequence, before its declarations.
    pub(super) fn bind(&mut self, head: &Part<'a>) {
        self.names.first_of_program = self.names.entities.len();
        self.names.bound = Bound { is_open: true, ..Bound::default() };
        if self.dialect.is_sequence() {
            self.names.bound.list = self.dictionary.point_type(PROCESS_MODULE);
        }
        match self.enter(head.start).item {
            Some(Item::Block(heading)) => self.block_heading(heading),
            Some(Item::Sequence(heading)) => self.sequence_heading(heading),
            _ => self.place.is_background = true,
        }
    }

    fn sequence_heading(&mut self, heading: SequenceHeading<'a>) {
        if let Some(name) = heading.program_type() {
            self.word(name, "$SEQUENCE_TYPE", &rules::INVALID_HEADING, "a kind of controller");
        }
        heading.point().into_iter().for_each(|point| self.bound_point(point));
    }

    fn bound_point(&mut self, name: Name<'a>) {
        self.names.bound.point = Some(name);
        self.record(name.range(), Subject::Point(name), Role::Mention);
        if self.new_name(name, NameKind::Point) && name.text().contains(['\\', '!']) {
            self.report(
                &rules::INVALID_HEADING,
                name.range(),
                "a program runs on a point of its own LCN, named by its tag",
            );
        }
        self.point_named(name);
    }

    fn block_heading(&mut self, heading: BlockHeading<'a>) {
        let name_of = |keyword| heading.clause(keyword).and_then(Clause::name);
        name_of(SyntaxKind::PointWord).into_iter().for_each(|point| self.bound_point(point));
        if heading.clause(SyntaxKind::GenericWord).is_some() {
            let list = name_of(SyntaxKind::GenericWord).map(|name| self.generic_list(name));
            self.names.bound =
                Bound { point: None, list: list.flatten(), is_open: list == Some(None) || self.line.is_spoiled };
            list.flatten().into_iter().for_each(|list| self.custom_against_list(list));
        }
        let insertion_point = name_of(SyntaxKind::AtWord);
        let is_known = insertion_point.is_some_and(|name| self.is_word(name, "$INSERTION_POINT"));
        self.place.is_background = !is_known || insertion_point.is_some_and(|name| name.is("BACKGRND"));
        if let Some(name) = insertion_point {
            self.word(name, "$INSERTION_POINT", &rules::INVALID_HEADING, "an insertion point");
        }
        let order = heading.clause(SyntaxKind::AtWord).and_then(Clause::value);
        if let Some(order) =
            order.filter(|order| order.number().is_none_or(|number| number < 1.0 || number.fract() != 0.0))
        {
            self.report(
                &rules::INVALID_HEADING,
                order.range(),
                "the order at an insertion point is a whole number from 1",
            );
        }
        if let Some(name) = name_of(SyntaxKind::AccessWord) {
            self.word(name, "$ACCESS_KEY", &rules::INVALID_HEADING, "a block's access key");
        }
    }

    fn generic_list(&mut self, name: Name<'a>) -> Option<&'a List> {
        self.offer_lists(name);
        let definition = self.definition(name.text(), self.line.file);
        definition.into_iter().for_each(|found| self.record(name.range(), Subject::Definition(found), Role::Mention));
        match definition {
            Some(Definition::List(list)) => return Some(list),
            None if Base::predefined(name.text()).is_none() => self.unknown_type(name),
            _ => {
                _ = self.report(
                    &rules::INVALID_HEADING,
                    name.range(),
                    format!("`{}` is not a parameter list", name.text()),
                )
            }
        }
        None
    }

    /// The list and the package's custom data segment describe the same point, so they must agree.
    fn custom_against_list(&mut self, list: &'a List) {
        let (heading, custom) = (self.index, &self.names.scopes[0].entities);
        // A longer segment has been reported, and would be read again for each block.
        let custom: Vec<_> = custom.values().copied().take(MOST_CUSTOM_PARAMETERS).collect();
        for id in custom {
            let entity = &self.names[id];
            let (name, line, type_) = (entity.name, entity.line, entity.type_);
            if let (EntityKind::Parameter { .. }, Some(member)) = (entity.kind, list.member(&key(name.text()))) {
                self.enter(line);
                self.redeclared(name, type_, member.span, self.type_of_member(member));
            }
        }
        self.enter(heading);
    }

    /// Starts the flow of a routine. A heading's condition comes only now, since it may use the declarations.
    pub(super) fn start_of_routine(&mut self, part: &Part<'a>) {
        let range = self.heading_range(part.start);
        let range = part.name.map_or(range, Name::range);
        if let Some(item) = self.line.item.filter(|_| part.kind != PartKind::Headless) {
            self.note_keyword(item.node());
        }
        match self.line.item {
            Some(Item::Handler(heading)) => self.handler_heading(heading, range),
            Some(Item::Block(heading)) => {
                self.step(NodeKind::Start, range);
                if let Some(condition) = heading.clause(SyntaxKind::WhenWord).and_then(Clause::value) {
                    let decision = self.decision(condition);
                    self.flow.leaving.push((decision, EdgeKind::No));
                }
            }
            _ => _ = self.step(NodeKind::Start, range),
        }
    }

    fn is_word(&self, name: Name<'a>, set: &str) -> bool {
        self.library.words(set).is_some_and(|words| words.state(name.text()).is_some())
    }

    /// Checks a name that must be one of the library's `set` of words.
    pub(super) fn word(&mut self, name: Name<'a>, set: &str, rule: &'static Rule, what: &str) {
        let Some(words) = self.library.words(set) else { return };
        self.offer_words(name, words);
        match words.state(name.text()) {
            Some(word) => self.record(name.range(), Subject::State(words, word), Role::Mention),
            None => {
                let meant = spelling::closest(name.text(), words.state_names());
                let choices = if meant.is_some() {
                    String::new()
                } else {
                    format!(": write {}", spelling::alternatives(words.state_names()))
                };
                self.report(rule, name.range(), format!("`{}` is not {what}{choices}", name.text())).suggest(meant);
            }
        }
    }

    /// All blocks of a package are linked to one point.
    pub(super) fn conflicting_blocks(&mut self, parts: &[Part<'a>]) {
        let mut slots = FxHashMap::default();
        let mut first: Option<(bool, Span)> = None;
        for part in parts.iter().filter(|part| part.kind == PartKind::Block) {
            let Some(Item::Block(heading)) = self.enter(part.start).item else { continue };
            let Some(clause) = heading.clause(SyntaxKind::AtWord) else { continue };
            let Some(name) = clause.name().filter(|&name| self.is_word(name, "$INSERTION_POINT")) else { continue };
            let span = self.span(clause.range());
            let slot = clause.value().and_then(ast::Expression::integer).map(|order| (key(name.text()), order));
            if let Some(other) = slot.and_then(|slot| slots.insert(slot, span)) {
                let message = "another block of this package has the same insertion point and order";
                self.report(&rules::CONFLICTING_BLOCKS, span.range, message).related(other, "the other block");
            }
            if name.is("BACKGRND") {
                continue;
            }
            let (is_general, other) = *first.get_or_insert((name.is("GENERAL"), span));
            if is_general != name.is("GENERAL") {
                let message =
                    "no point has both General and the regulatory insertion points, so this package cannot be linked";
                self.report(&rules::CONFLICTING_BLOCKS, span.range, message)
                    .related(other, "the other block")
                    .at_most(Level::Error);
            }
        }
    }
}
