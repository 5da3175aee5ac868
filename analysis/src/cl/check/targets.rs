//! The places that control can be sent to, and from where each is in reach.

use std::ops::{Index, IndexMut};

use clextol_syntax::cl::ast::{self, Item, Name, Statement};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::{
    Checker,
    handlers::Rank,
    naming::NameKind,
    nesting::{Part, PartKind},
    subject::Subject,
};
use crate::{
    Level, Span, TextEdit,
    base::spelling,
    cl::{
        Key, key,
        routine::{Origin, Routine},
        splice::SourceLine,
    },
    rules,
    table::{Role, SymbolKind},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct TargetId(usize);

/// A program, phase, step, handler, subroutine or label.
pub(super) struct Target<'a> {
    pub(super) name: Name<'a>,
    pub(super) span: Span,
    pub(super) line: usize,
    pub(super) kind: SymbolKind,
    pub(super) position: Position,
    /// Of a subroutine.
    pub(super) routine: Option<&'a Routine>,
    /// Of a handler.
    pub(super) rank: Option<Rank>,
    /// Of a label that stands on a LOOP.
    pub(super) loop_: Option<ast::Loop<'a>>,
    pub(super) is_used: bool,
    pub(super) repeat: Option<Span>,
}

/// Where in a program a line stands. Each field is the line of a heading.
#[derive(Clone, Copy, Default)]
pub(super) struct Position {
    pub(super) program: usize,
    /// The phase, handler or subroutine, in which steps differ in name.
    pub(super) routine: usize,
    /// The same, or its RESTART: no GOTO STEP leaves it.
    pub(super) section: usize,
    /// The same, or its step: no GOTO to a label leaves it.
    pub(super) step: usize,
}

/// The names that must differ from each other.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Namespace {
    Programs,
    Steps(usize),
    /// Labels, and in the scope of a program its phases, handlers and subroutines.
    Within(usize),
}

#[derive(Default)]
pub(super) struct Targets<'a> {
    all: Vec<Target<'a>>,
    /// Several of one name are a fault, which is reported once and not at each use.
    by_name: FxHashMap<(Namespace, Key), SmallVec<[TargetId; 2]>>,
    by_line: FxHashMap<usize, TargetId>,
    first_of_program: usize,
}

impl<'a> Index<TargetId> for Targets<'a> {
    type Output = Target<'a>;

    fn index(&self, id: TargetId) -> &Target<'a> {
        &self.all[id.0]
    }
}

impl<'a> IndexMut<TargetId> for Targets<'a> {
    fn index_mut(&mut self, id: TargetId) -> &mut Target<'a> {
        &mut self.all[id.0]
    }
}

impl Position {
    pub(super) fn at_start_of(part: &Part<'_>, program: usize) -> Self {
        Self { program, routine: part.start, section: part.start, step: part.start }
    }

    pub(super) fn pass(&mut self, index: usize, item: Option<Item<'_>>) {
        match item {
            Some(Item::Phase(_)) => (self.routine, self.section, self.step) = (index, index, index),
            Some(Item::Restart(_)) => (self.section, self.step) = (index, index),
            Some(Item::Step(_)) => self.step = index,
            _ => {}
        }
    }

    fn namespace(self, kind: SymbolKind) -> Namespace {
        match kind {
            SymbolKind::Program => Namespace::Programs,
            SymbolKind::Step => Namespace::Steps(self.routine),
            SymbolKind::Label => Namespace::Within(self.step),
            _ => Namespace::Within(self.program),
        }
    }
}

impl<'a> Targets<'a> {
    /// What the heading or the label on this line declares.
    pub(super) fn declared_at(&self, line: usize) -> Option<TargetId> {
        self.by_line.get(&line).copied()
    }

    pub(super) fn find(&self, kind: SymbolKind, name: &str, from: Position) -> Option<TargetId> {
        let alike = self.by_name.get(&(from.namespace(kind), key(name)))?;
        alike.iter().copied().find(|&id| self[id].kind == kind && self.is_in_reach(id, from))
    }

    pub(super) fn is_in_reach(&self, id: TargetId, from: Position) -> bool {
        match self[id].kind {
            SymbolKind::Step => self[id].position.section == from.section,
            SymbolKind::Label => self[id].position.step == from.step,
            _ => true,
        }
    }

    pub(super) fn of_program(&self) -> impl Iterator<Item = TargetId> + use<> {
        (self.first_of_program..self.all.len()).map(TargetId)
    }

    pub(super) fn of_kind(&self, kind: SymbolKind) -> impl Iterator<Item = TargetId> {
        self.of_program().filter(move |&id| self[id].kind == kind)
    }
}

pub(super) fn noun(kind: SymbolKind) -> &'static str {
    match kind {
        SymbolKind::Program => "program",
        SymbolKind::Phase => "phase",
        SymbolKind::Step => "step",
        SymbolKind::Handler => "handler",
        SymbolKind::Subroutine => "subroutine",
        _ => "label",
    }
}

impl<'a> Checker<'a> {
    /// Jumps and calls can go forwards, so their targets are declared first.
    pub(super) fn declare_targets(&mut self, parts: &[&Part<'a>]) {
        self.targets.first_of_program = self.targets.all.len();
        for part in parts {
            let mut position = Position::at_start_of(part, parts[0].start);
            let heading = (part.kind != PartKind::Headless).then_some(&part.start);
            for &index in heading.into_iter().chain(&part.body).chain(&part.end) {
                let line = self.enter(index);
                position.pass(index, line.item.filter(|_| self.dialect.is_sequence()));
                if let Some((name, kind, name_kind)) = self.declared_by(line) {
                    self.declare_target(name, kind, name_kind, position);
                }
            }
        }
    }

    fn declared_by(&self, line: SourceLine<'a>) -> Option<(Name<'a>, SymbolKind, NameKind)> {
        let routine = if self.dialect.is_sequence() { NameKind::Routine } else { NameKind::Local };
        Some(match line.item {
            Some(Item::Block(heading)) => (heading.name()?, SymbolKind::Program, NameKind::Block),
            Some(Item::Sequence(heading)) => (heading.name()?, SymbolKind::Program, NameKind::Sequence),
            Some(Item::Subroutine(heading)) => (heading.name()?, SymbolKind::Subroutine, routine),
            Some(Item::Handler(heading)) => (heading.name()?, SymbolKind::Handler, routine),
            Some(Item::Phase(heading)) => (heading.name()?, SymbolKind::Phase, routine),
            Some(Item::Step(heading)) => (heading.name()?, SymbolKind::Step, routine),
            _ => (line.label?.name()?, SymbolKind::Label, NameKind::Local),
        })
    }

    fn declare_target(&mut self, name: Name<'a>, kind: SymbolKind, name_kind: NameKind, position: Position) {
        let (id, line) = (TargetId(self.targets.all.len()), self.line);
        self.new_name(name, name_kind);
        let alike = self.targets.by_name.entry((position.namespace(kind), key(name.text()))).or_default();
        if alike.len() < 2 {
            alike.push(id);
        }
        let first = alike[0];
        if first != id {
            self.duplicate(
                name,
                self.targets[first].span,
                &format!("the name of a {}", noun(self.targets[first].kind)),
            );
        }
        let routine = line.item.and_then(|item| Routine::of(line.file, "", item, Origin::Program));
        self.targets.by_line.insert(self.index, id);
        self.targets.all.push(Target {
            name,
            span: self.span(name.range()),
            line: self.index,
            kind,
            position,
            routine: routine.map(|routine| &*self.routines.alloc(routine)),
            rank: line.item.and_then(ast::keyword).and_then(|word| Rank::of(word.kind())),
            loop_: if let Some(Statement::Loop(loop_)) = line.statement { Some(loop_) } else { None },
            is_used: first != id,
            repeat: None,
        });
    }

    /// The target of this kind that `name` means here. One that is not there is reported.
    pub(super) fn target(&mut self, name: Name<'a>, kind: SymbolKind) -> Option<TargetId> {
        let found = self.targets.find(kind, name.text(), self.place.position);
        match found {
            Some(id) => self.use_target(id, name, Role::Mention),
            None => {
                self.place.has_missed_target = true;
                self.missing_target(name, kind);
            }
        }
        found
    }

    pub(super) fn use_target(&mut self, id: TargetId, name: Name<'a>, role: Role) {
        self.targets[id].is_used = true;
        self.reserved_use(name, Some(self.targets[id].name));
        self.record(name.range(), Subject::Target(id), role);
    }

    fn missing_target(&mut self, name: Name<'a>, kind: SymbolKind) {
        if self.source.is_incomplete || self.doubtful.contains(&key(name.text())) {
            return;
        }
        let (targets, position) = (&self.targets, self.place.position);
        let scope = match kind {
            SymbolKind::Label if position.step != position.section => "step",
            SymbolKind::Label | SymbolKind::Step if self.place.is_restart => "restart routine",
            SymbolKind::Label | SymbolKind::Step if self.place.is_in_phase => "phase",
            SymbolKind::Label | SymbolKind::Step => self.place.kind.noun(),
            _ => "program",
        };
        let candidates = || targets.of_program().filter(|_| self.is_worth_advice()).map(|id| (id, &targets[id]));
        let named = candidates().filter(|(_, other)| other.name.is(name.text()));
        let other = named.min_by_key(|&(id, _)| !targets.is_in_reach(id, position));
        let other = other.map(|(id, other)| (other.span, other.kind, targets.is_in_reach(id, position)));
        let near = candidates().filter(|&(id, other)| other.kind == kind && targets.is_in_reach(id, position));
        let meant =
            spelling::closest(name.text(), near.map(|(_, other)| other.name.text())).filter(|_| other.is_none());
        let rule = if kind == SymbolKind::Handler { &rules::UNDEFINED_NAME } else { &rules::UNDEFINED_LABEL };
        let file = self.line.file;
        let found =
            self.report(rule, name.range(), format!("there is no {} `{}` in this {scope}", noun(kind), name.text()));
        found.suggest(meant);
        if let Some((span, other, is_in_reach)) = other {
            found
                .related(span, format!("this is a {}{}", noun(other), if is_in_reach { "" } else { ", out of reach" }));
            if kind == SymbolKind::Label && is_in_reach && matches!(other, SymbolKind::Step | SymbolKind::Phase) {
                let word = noun(other).to_uppercase();
                found.fix(
                    format!("Jump to the {word}"),
                    [TextEdit::insert(file, name.range().start(), format!("{word} "))],
                );
            }
        }
    }

    pub(super) fn unused_targets(&mut self) {
        for id in self.targets.of_program() {
            let Target { name, span, line, kind, loop_, is_used, repeat, .. } = self.targets[id];
            let line = self.enter(line);
            match kind {
                SymbolKind::Label if loop_.is_some() && repeat.is_none() && !self.place.has_missed_target => {
                    let level = if self.dialect.is_sequence() { Level::Warning } else { Level::Info };
                    let message = format!("no REPEAT names `{}`, so this loop runs once", name.text());
                    self.report(&rules::MISSING_REPEAT, name.range(), message).at_most(level);
                }
                _ if is_used || loop_.is_some() => {}
                SymbolKind::Handler if !self.place.has_missed_target => {
                    let message = format!("no PHASE heading or ENB enables `{}`, so it can never start", name.text());
                    self.report(&rules::UNUSED_HANDLER, name.range(), message);
                }
                SymbolKind::Label | SymbolKind::Subroutine if span.file == self.main => {
                    let edit =
                        if kind == SymbolKind::Label { self.label_removal(line) } else { self.routine_removal(name) };
                    let found =
                        self.report(&rules::UNUSED_NAME, name.range(), format!("`{}` is never used", name.text()));
                    edit.map(|edit| found.fix(format!("Remove `{}`", name.text()), [edit]));
                }
                _ => {}
            }
        }
    }
}
