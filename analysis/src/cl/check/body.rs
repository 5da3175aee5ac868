//! The lines of a routine: its phases and steps, and the order in which things may come.

use clextol_syntax::{
    TypedNode,
    cl::ast::{self, Item},
};

use super::{
    Checker,
    handlers::Rank,
    nesting::{Part, PartKind},
    subject::Subject,
    targets::Position,
};
use crate::{
    flow::NodeKind,
    rules,
    table::{Role, SymbolKind},
};

/// Where the walk is.
#[derive(Default)]
pub(super) struct Place {
    pub(super) position: Position,
    /// The heading of the block, sequence, handler or subroutine.
    pub(super) part: usize,
    pub(super) kind: PartKind,
    /// Of the handler.
    pub(super) rank: Option<Rank>,
    /// The declarations are over.
    pub(super) has_begun: bool,
    pub(super) is_in_phase: bool,
    pub(super) is_restart: bool,
    pub(super) otherwise: Otherwise,
    /// The last heading, while no statement has followed it.
    empty: Option<usize>,
    /// The first statement since the section began, while no STEP has come.
    stepless: Option<usize>,

    /// These two hold for the whole program.
    pub(super) is_background: bool,
    /// Some jump leads we know not where, so paths prove nothing.
    pub(super) has_missed_target: bool,
}

/// Whether an ELSE can come next.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Otherwise {
    #[default]
    No,
    Yes,
    /// Only %DEBUG lines have come since the IF.
    WithoutDebug,
}

impl Place {
    pub(super) fn of_program(head: &Part<'_>) -> Self {
        Self { position: Position::at_start_of(head, head.start), ..Self::default() }
    }

    pub(super) fn begin(&mut self, part: &Part<'_>) {
        *self = Self {
            position: Position::at_start_of(part, self.position.program),
            part: part.start,
            kind: part.kind,
            empty: (part.kind != PartKind::Headless).then_some(part.start),
            is_background: self.is_background,
            has_missed_target: self.has_missed_target,
            ..Self::default()
        };
    }
}

impl<'a> Checker<'a> {
    pub(super) fn body(&mut self, part: &Part<'a>) {
        let depth = self.open_items.len();
        self.tally.statements_in_step = 0;
        for &index in &part.body {
            let line = self.enter(index);
            self.offer_line_start(part.kind);
            match line.item {
                Some(item @ (Item::Phase(_) | Item::Step(_) | Item::Restart(_))) => self.inner_heading(item, depth),
                Some(Item::Directive(directive)) => self.place_directive(directive, !self.place.has_begun),
                Some(Item::Attribute(_)) => self.misplaced_attribute(),
                Some(item) => {
                    self.note_keyword(item.node());
                    self.place_declaration(item);
                }
                None => self.statement_line(),
            }
            self.enter(index);
            self.cover_line();
        }
        self.open_items.truncate(depth);
        self.nothing_since_heading();
        self.close_branches();
        self.enter(part.end.or(part.body.last().copied()).unwrap_or(part.start));
        if part.end.is_some() {
            self.label();
        }
        self.end_of_flow(self.line.item.map_or(self.line.node.code_range(), TypedNode::range));
    }

    fn statement_line(&mut self) {
        // A line that cannot be read may have been meant as a declaration.
        if self.line.statement.is_some() && !self.line.is_spoiled && !self.is_doubtful_statement() {
            let is_first = !std::mem::replace(&mut self.place.has_begun, true);
            if is_first && self.place.kind == PartKind::Sequence && !self.may_follow_unseen_phase() {
                let range = self.heading_range(self.index);
                self.report(
                    &rules::MISPLACED_STATEMENT,
                    range,
                    "a sequence needs a PHASE heading before its first statement",
                );
            } else if self.place.position.step == self.place.position.section {
                self.place.stepless.get_or_insert(self.index);
            }
        }
        self.place.empty = None;
        self.count_statement();
        self.whole_statement();
    }

    fn may_follow_unseen_phase(&self) -> bool {
        self.source.is_incomplete || self.source.lines[..self.index].last().is_some_and(|line| line.is_unread())
    }

    pub(super) fn label(&mut self) {
        let Some(id) = self.line.label.and_then(|_| self.targets.declared_at(self.index)) else { return };
        let range = self.targets[id].name.range();
        self.record(range, Subject::Target(id), Role::Declaration);
        let node = self.step(NodeKind::Label, range);
        self.flow.entries.insert(id, node);
    }

    /// PHASE, STEP or RESTART. `depth` is that of the routine's own item in the outline.
    fn inner_heading(&mut self, item: Item<'a>, depth: usize) {
        let (index, keyword) = (self.index, ast::keyword_range(item));
        if !self.dialect.is_sequence() {
            self.wrong_dialect(keyword, &self.text_of(self.line.file)[keyword].to_ascii_uppercase());
            return;
        }
        self.note_keyword(item.node());
        self.place_heading(item);
        self.enter(index);
        self.close_branches();
        self.sweeps.clear();
        self.place.position.pass(index, Some(item));
        (self.place.has_begun, self.place.empty, self.tally.statements_in_step) = (true, Some(index), 0);
        let (kind, depth) = match item {
            Item::Phase(_) => (NodeKind::Phase, depth),
            Item::Restart(_) => (NodeKind::Restart, depth),
            _ => (NodeKind::Step, depth + usize::from(self.place.is_in_phase || self.place.is_restart)),
        };
        self.open_items.truncate(depth);
        let target = self.targets.declared_at(index);
        let range = target.map_or(keyword, |id| self.targets[id].name.range());
        let node = self.step(kind, range);
        if let Some(id) = target {
            self.flow.entries.insert(id, node);
            self.record(range, Subject::Target(id), Role::Declaration);
            self.open_item(self.targets[id].name.text(), self.targets[id].kind, range, Some(Subject::Target(id)));
        }
        match item {
            Item::Phase(heading) => self.phase_clauses(heading),
            Item::Restart(_) => self.open_item("RESTART", SymbolKind::Step, range, None),
            _ => {}
        }
    }

    fn place_heading(&mut self, item: Item<'a>) {
        let (index, was_restart) = (self.index, self.place.is_restart);
        let fault = match (item, self.place.kind) {
            (Item::Phase(_), PartKind::Handler | PartKind::Subroutine) => Some("only the main sequence has phases"),
            (Item::Step(_), PartKind::Sequence) if !self.place.has_begun && !self.may_follow_unseen_phase() => {
                Some("a sequence needs a PHASE heading before its first STEP")
            }
            (Item::Restart(_), PartKind::Handler) if was_restart => Some("a handler has one RESTART at most"),
            (Item::Restart(_), PartKind::Handler) if self.place.rank == Some(Rank::Emergency) => {
                Some("nothing restarts after an EMERGENCY handler, so it has no RESTART")
            }
            (Item::Restart(_), PartKind::Sequence | PartKind::Subroutine) => Some("only a handler has a RESTART"),
            _ => None,
        };
        if let Some(fault) = fault {
            let range = self.heading_range(index);
            self.report(&rules::MISPLACED_HEADING, range, fault);
        }
        let stepless = self.place.stepless.take();
        let is_first_step = matches!(item, Item::Step(_)) && self.place.position.step == self.place.position.section;
        let is_first_phase = self.place.kind == PartKind::Sequence && !self.place.is_in_phase;
        if let Some(statement) = stepless.filter(|_| is_first_step && !is_first_phase) {
            let heading = self.span(ast::keyword_range(item));
            let range = self.heading_range(statement);
            self.report(
                &rules::MISPLACED_STATEMENT,
                range,
                "where there are steps, a STEP heading must come before this",
            )
            .related(heading, "the first step");
        } else if !is_first_step && !is_first_phase && fault.is_none() {
            self.nothing_since_heading();
        }
        self.place.is_in_phase |= matches!(item, Item::Phase(_));
        self.place.is_restart |= matches!(item, Item::Restart(_));
    }

    fn nothing_since_heading(&mut self) {
        let Some(heading) = self.place.empty.take().filter(|_| !self.source.is_incomplete) else { return };
        let range = self.heading_range(heading);
        let (what, content) = match self.line.item {
            Some(Item::Sequence(_)) => ("sequence", "PHASE"),
            Some(Item::Phase(_)) => ("phase", "statement"),
            Some(Item::Step(_)) => ("step", "statement"),
            Some(Item::Restart(_)) => ("restart routine", "statement"),
            _ => (self.place.kind.noun(), "statement"),
        };
        self.report(&rules::EMPTY_STRUCTURE, range, format!("a {what} needs at least one {content}"));
    }
}
