//! Abnormal condition handlers: their headings, what enables them, INITIATE and RESUME.

use clextol_syntax::{
    TypedNode,
    cl::{
        SyntaxKind,
        ast::{self, Clause},
    },
};

use super::Resolver;
use crate::{
    cl::{
        model::{Base, Enabling, Expected, Name, Phase, Rank, StatementKind, Subject, Tag, TargetId},
        source::dialect::Dialect,
    },
    rules,
    table::{Role, SymbolKind},
};

impl<'a> Resolver<'_, 'a> {
    pub(super) fn handler_heading(&mut self, heading: ast::HandlerHeading<'a>) -> StatementKind<'a> {
        let (event, option) = (heading.event().map(|event| self.condition(event)), heading.option());
        if let Some(option) = option.filter(|_| self.dialect == Dialect::Hpm) {
            self.word(option, "$HANDLER_OPTION", &rules::INVALID_HEADING, "an option");
        }
        StatementKind::Handler { event, option }
    }

    pub(super) fn phase_heading(
        &mut self,
        heading: ast::PhaseHeading<'a>,
        target: Option<TargetId>,
    ) -> StatementKind<'a> {
        let of_kind = |kind| heading.clauses().filter(move |clause| clause.keyword() == kind);
        let world = self.world;
        let alarm = |clause: Clause<'a>| {
            (
                ast::keyword_range(clause),
                clause.value().map(|time| self.typed(time, Base::Time, "the time after ALARM")),
            )
        };
        let alarms = world.list(of_kind(SyntaxKind::AlarmWord).map(alarm));
        let keeps = of_kind(SyntaxKind::KeepenbWord).next().map(TypedNode::range);
        StatementKind::Phase(world.keep(Phase { target, alarms, keeps, handlers: self.enablings(heading.clauses()) }))
    }

    pub(super) fn enablings(&mut self, clauses: impl Iterator<Item = Clause<'a>>) -> &'a [Enabling<'a>] {
        let world = self.world;
        let enabling = |clause: Clause<'a>| {
            let rank = Rank::of(clause.keyword())?;
            let handler = clause.name().and_then(|name| {
                self.expect(name, Expected::Handler(rank));
                Some((self.target(name, SymbolKind::Handler)?, name))
            });
            Some(Enabling { rank, keyword: ast::keyword_range(clause), handler })
        };
        world.list(clauses.filter_map(enabling))
    }

    pub(super) fn initiate(&mut self, initiate: ast::Initiate<'a>) -> StatementKind<'a> {
        let rank = initiate.handler_kind().and_then(|word| Rank::of(word.kind()));
        StatementKind::Initiate { module: initiate.name().map(|name| self.module(name)), rank }
    }

    fn module(&mut self, name: Name<'a>) -> Tag<'a> {
        if !self.bound.is_named(name) {
            return self.external_point(name);
        }
        self.mention(name, Subject::Point(name), Role::Mention);
        self.world.tag(name)
    }

    pub(super) fn resume(&mut self, resume: ast::Resume<'a>) -> StatementKind<'a> {
        StatementKind::Resume(self.jump(resume.name(), SymbolKind::Phase))
    }
}
