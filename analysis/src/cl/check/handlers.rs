//! Abnormal condition handlers: their headings, what enables them, INITIATE and RESUME.

use clextol_syntax::{
    TextRange, TypedNode,
    cl::{
        SyntaxKind,
        ast::{self, Clause, Item},
    },
};

use super::{Checker, flow::Event, nesting::PartKind, subject::Subject, targets::TargetId};
use crate::{
    Span, TextEdit,
    cl::{dialect::Dialect, types::Base},
    flow::{Handling, NodeKind},
    rules,
    table::{Role, SymbolKind},
};

/// The kinds of handler. A later one can take control from an earlier.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Rank {
    Hold,
    Shutdown,
    Emergency,
}

/// For each rank, the handler that is enabled.
pub(super) type Enabled = [Option<TargetId>; 3];

impl Rank {
    pub(super) fn of(word: SyntaxKind) -> Option<Self> {
        match word {
            SyntaxKind::HoldWord => Some(Self::Hold),
            SyntaxKind::ShutdownWord => Some(Self::Shutdown),
            SyntaxKind::EmergencyWord => Some(Self::Emergency),
            _ => None,
        }
    }

    pub(super) fn word(self) -> &'static str {
        ["HOLD", "SHUTDOWN", "EMERGENCY"][self as usize]
    }
}

impl<'a> Checker<'a> {
    pub(super) fn handler_heading(&mut self, heading: ast::HandlerHeading<'a>, range: TextRange) {
        let node = self.step(NodeKind::Handler, range);
        if let Some(id) = self.targets.declared_at(self.index) {
            self.flow.entries.insert(id, node);
            self.place.rank = self.targets[id].rank;
        }
        if let Some(event) = heading.event() {
            self.step(NodeKind::Wait, event.range());
            self.handling(Handling::Event);
            self.condition(event);
        }
        match heading.option() {
            Some(option) if self.dialect == Dialect::Hpm => {
                self.word(option, "$HANDLER_OPTION", &rules::INVALID_HEADING, "an option")
            }
            Some(option) => {
                let message =
                    format!("only CL/HPM has an option after a handler's event, and this is {}", self.dialect.name());
                self.report(&rules::WRONG_DIALECT, option.range(), message);
            }
            None => {}
        }
    }

    /// The condition on which a handler starts by itself.
    pub(super) fn event_of(&self, handler: TargetId) -> Option<ast::Expression<'a>> {
        let Some(Item::Handler(heading)) = self.source.lines[self.targets[handler].line].item else { return None };
        heading.event()
    }

    pub(super) fn phase_clauses(&mut self, heading: ast::PhaseHeading<'a>) {
        let of_kind = |kind| heading.clauses().filter(move |clause| clause.keyword() == kind);
        for time in of_kind(SyntaxKind::AlarmWord).filter_map(Clause::value) {
            self.typed(time, Base::Time, "the time after ALARM");
        }
        if let Some(second) = of_kind(SyntaxKind::AlarmWord).nth(1) {
            self.report(&rules::INVALID_HEADING, ast::keyword_range(second), "a phase has one ALARM at most");
        }
        let enabled = self.enabled_by(heading.clauses());
        let names_handler = heading.clauses().any(|clause| clause.keyword().is_handler_kind());
        match of_kind(SyntaxKind::KeepenbWord).next() {
            Some(keep) if names_handler => {
                let message = "a phase either keeps the enabled handlers or names its own, not both";
                self.report(&rules::INVALID_ENABLE, keep.range(), message);
            }
            Some(_) => {}
            None => self.replace_handlers(enabled),
        }
        let keeps_or_names = heading.clauses().any(|clause| clause.keyword() != SyntaxKind::AlarmWord);
        // Before the first phase nothing is enabled, and in a program without handlers nothing ever is.
        if let Some(name) = heading.name().filter(|_| !keeps_or_names && self.flow.has_enabled) {
            self.report(
                &rules::HANDLERS_DISABLED,
                name.range(),
                "this phase disables every handler: KEEPENB would keep them",
            );
        }
    }

    pub(super) fn enable(&mut self, enable: ast::Enable<'a>) {
        self.step(NodeKind::Action, enable.range());
        let enabled = self.enabled_by(enable.handlers());
        self.replace_handlers(enabled);
    }

    fn replace_handlers(&mut self, enabled: Enabled) {
        self.handling(Handling::Replaces);
        self.event(Event::Enables(enabled));
    }

    fn enabled_by(&mut self, clauses: impl Iterator<Item = Clause<'a>>) -> Enabled {
        let (mut enabled, mut given): (Enabled, [Option<Span>; 3]) = Default::default();
        for clause in clauses {
            let Some(rank) = Rank::of(clause.keyword()) else { continue };
            let keyword = self.span(ast::keyword_range(clause));
            if let Some(first) = given[rank as usize].replace(keyword) {
                let message = format!("only one {} handler can be enabled at a time", rank.word());
                self.report(&rules::INVALID_ENABLE, keyword.range, message).related(first, "the first");
            }
            enabled[rank as usize] = clause.name().and_then(|name| self.enabled_handler(name, rank, keyword));
            self.flow.has_enabled = true;
        }
        enabled
    }

    fn enabled_handler(&mut self, name: ast::Name<'a>, rank: Rank, keyword: Span) -> Option<TargetId> {
        self.offer_targets(name, SymbolKind::Handler, |handler| handler.rank == Some(rank));
        let handler = self.target(name, SymbolKind::Handler)?;
        let (declared, heading) = (self.targets[handler].rank?, self.targets[handler].span);
        if declared != rank {
            let message = format!("`{}` is declared as {} HANDLER, not {}", name.text(), declared.word(), rank.word());
            self.report(&rules::INVALID_ENABLE, keyword.range.cover(name.range()), message)
                .related(heading, "declared here")
                .fix(format!("Change to {}", declared.word()), [TextEdit::replace(keyword, declared.word())]);
        } else if self.place.rank.is_some_and(|own| rank < own) && self.event_of(handler).is_some() {
            let message =
                format!("`{}` ranks lower than this handler, yet its event can now take control away", name.text());
            self.report(&rules::HANDLER_PRIORITY, name.range(), message).related(heading, "its heading");
        }
        Some(handler)
    }

    pub(super) fn initiate(&mut self, initiate: ast::Initiate<'a>) {
        // The program's own handler takes over for good.
        let is_own = initiate.name().is_none();
        self.step(if is_own { NodeKind::End } else { NodeKind::Action }, initiate.range());
        if is_own {
            self.leave();
        }
        match (initiate.name(), initiate.handler_kind().and_then(|word| Rank::of(word.kind())), self.place.rank) {
            (Some(module), ..) if self.names.bound.point.is_some_and(|bound| module.is(bound.text())) => {
                self.record(module.range(), Subject::Point(module), Role::Mention);
                let message =
                    "a sequence cannot initiate its own module: `INITIATE HOLD` and its like start its own handlers";
                self.report(&rules::BOUND_POINT_NAMED, module.range(), message);
            }
            (Some(module), ..) => {
                self.external_point(module);
                self.module_initiated(module);
            }
            (None, Some(rank), Some(own)) if rank <= own => {
                let message = format!("{} does not outrank {}, so this fails the sequence", rank.word(), own.word());
                self.report(&rules::HANDLER_PRIORITY, initiate.range(), message);
            }
            (None, Some(rank), _) => self.event(Event::Initiates(rank)),
            (None, None, _) => {}
        }
    }

    pub(super) fn resume(&mut self, resume: ast::Resume<'a>) {
        let node = self.step(NodeKind::Jump, resume.range());
        if !self.place.is_restart && self.place.kind != PartKind::Headless {
            let message = "RESUME stands only in a handler, after its RESTART";
            self.report(&rules::MISPLACED_STATEMENT, ast::keyword_range(resume), message);
        }
        let phase = resume.name().and_then(|name| {
            self.offer_targets(name, SymbolKind::Phase, |_| true);
            self.target(name, SymbolKind::Phase)
        });
        self.jump(node, phase);
    }
}
