//! The headings of blocks and sequences, which say what point a program runs on, and when.

use clextol_syntax::{
    TypedNode,
    cl::{
        SyntaxKind,
        ast::{BlockHeading, Clause, Item, SequenceHeading},
    },
};

use super::Resolver;
use crate::{
    base::spelling,
    cl::{
        model::{Base, Bound, Expected, Insertion, MOST_CUSTOM_PARAMETERS, Name, Subject},
        source::{
            Part,
            definitions::{Definition, List},
            dictionary::PROCESS_MODULE,
            naming::NameKind,
        },
    },
    rules::{self, Rule},
    table::Role,
};

impl<'a> Resolver<'_, 'a> {
    /// Reads the heading of a block or sequence, before its declarations.
    pub(super) fn bind(&mut self, head: &Part<'a>) -> Option<Insertion<'a>> {
        let list = self.world.dictionary.point_type(PROCESS_MODULE).filter(|_| self.dialect.is_sequence());
        self.bound = Bound { list, is_open: true, ..self.program.unbound };
        let mut insertion = None;
        match self.enter(head.start).item {
            Some(Item::Block(heading)) => insertion = self.block_heading(heading),
            Some(Item::Sequence(heading)) => self.sequence_heading(heading),
            _ => self.bound.is_background = true,
        }
        let is_regulatory = insertion.and_then(|it| it.point).is_some_and(|at| !at.is("GENERAL") && !at.is("BACKGRND"));
        self.bound.sight = self.world.bound_sight(self.bound.point, is_regulatory);
        insertion
    }

    fn sequence_heading(&mut self, heading: SequenceHeading<'a>) {
        if let Some(name) = heading.program_type() {
            self.word(name, "$SEQUENCE_TYPE", &rules::INVALID_HEADING, "a kind of controller");
        }
        heading.point().into_iter().for_each(|point| self.bound_point(point));
    }

    fn bound_point(&mut self, name: Name<'a>) {
        self.bound.point = Some(name);
        self.mention(name, Subject::Point(name), Role::Mention);
        self.new_name(name, NameKind::Point);
        self.expect(name, Expected::Tag);
    }

    fn block_heading(&mut self, heading: BlockHeading<'a>) -> Option<Insertion<'a>> {
        let name_of = |keyword| heading.clause(keyword).and_then(Clause::name);
        name_of(SyntaxKind::PointWord).into_iter().for_each(|point| self.bound_point(point));
        if heading.clause(SyntaxKind::GenericWord).is_some() {
            let list = name_of(SyntaxKind::GenericWord).map(|name| self.generic_list(name));
            let is_open = list == Some(None) || self.line().is_spoiled;
            self.bound = Bound { point: None, list: list.flatten(), is_open, ..self.bound };
            list.flatten().into_iter().for_each(|list| self.custom_against_list(list));
        }
        let point = name_of(SyntaxKind::AtWord)
            .filter(|&name| self.word(name, "$INSERTION_POINT", &rules::INVALID_HEADING, "an insertion point"));
        self.bound.is_background = point.is_none_or(|name| name.is("BACKGRND"));
        if let Some(name) = name_of(SyntaxKind::AccessWord) {
            self.word(name, "$ACCESS_KEY", &rules::INVALID_HEADING, "a block's access key");
        }
        let clause = heading.clause(SyntaxKind::AtWord)?;
        let order = clause.value().map(|order| (self.at(order.range()), order.number()));
        Some(Insertion { at: self.at(clause.range()), point, order })
    }

    fn generic_list(&mut self, name: Name<'a>) -> Option<&'a List> {
        self.expect(name, Expected::List);
        let definition = self.world.definition(name.text(), self.file);
        definition.map(|found| self.mention(name, Subject::Definition(found), Role::Mention));
        match definition {
            Some(Definition::List(list)) => return Some(list),
            None if Base::predefined(name.text()).is_none() => self.unknown_type(name),
            _ => {
                let message = format!("`{}` is not a parameter list", name.text());
                self.report(&rules::INVALID_HEADING, name.range(), message);
            }
        }
        None
    }

    /// The list and the package's custom data segment describe the same point, so they must agree.
    fn custom_against_list(&mut self, list: &'a List) {
        // A longer segment has been reported, and would be read again for each block.
        let custom: Vec<_> = self.scopes.package().entities.values().copied().take(MOST_CUSTOM_PARAMETERS).collect();
        for entity in custom.into_iter().map(|id| self.program[id]).collect::<Vec<_>>() {
            if let Some(member) = list.member(entity.name.text()) {
                self.enter(entity.at.line);
                self.redeclared(entity.name, entity.type_, member.span, self.world.type_of_member(member));
            }
        }
        self.enter(self.head);
    }

    /// A name that must be one of the library's `set` of words. Gives whether it is.
    pub(super) fn word(&mut self, name: Name<'a>, set: &str, rule: &'static Rule, what: &str) -> bool {
        let Some(words) = self.world.library.words(set) else { return false };
        self.expect(name, Expected::Word(words));
        if let Some(word) = words.state(name.text()) {
            self.mention(name, Subject::State(words, word), Role::Mention);
            return true;
        }
        let meant = spelling::closest(name.text(), words.state_names());
        let choices = match meant {
            Some(_) => String::new(),
            None => format!(": write {}", spelling::alternatives(words.state_names())),
        };
        self.report(rule, name.range(), format!("`{}` is not {what}{choices}", name.text())).suggest(meant);
        false
    }
}
