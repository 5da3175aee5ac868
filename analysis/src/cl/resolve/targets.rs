//! The places that control can be sent to, by their names.

use clextol_syntax::cl::ast::{self, Item, Statement};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::{Resolver, bodies::passed};
use crate::{
    Level, TextEdit,
    base::{caseless::Caseless, spelling},
    cl::{
        model::{LoopKind, Name, Position, Rank, Subject, Target, TargetId},
        source::{
            Part, SourceLine,
            naming::NameKind,
            routine::{Origin, Routine},
        },
    },
    rules,
    table::{Role, SymbolKind},
};

/// The names that must differ from each other. The numbers are the lines of headings.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Namespace {
    Programs,
    Steps(usize),
    /// Labels, and in the scope of a program its phases, handlers and subroutines.
    Within(usize),
}

#[derive(Default)]
pub(super) struct TargetIndex {
    /// Several of one name are a fault, which is reported once and not at each use.
    by_name: FxHashMap<(Namespace, Caseless), SmallVec<[TargetId; 2]>>,
    /// For each line.
    by_line: Vec<Option<TargetId>>,
    first_of_unit: usize,
}

impl TargetIndex {
    /// What the heading or the label on this line declares.
    pub(super) fn declared_at(&self, line: usize) -> Option<TargetId> {
        self.by_line.get(line).copied().flatten()
    }
}

impl<'a> Resolver<'_, 'a> {
    fn namespace(&self, kind: SymbolKind, position: Position) -> Namespace {
        match kind {
            SymbolKind::Program => Namespace::Programs,
            SymbolKind::Step => Namespace::Steps(position.routine),
            SymbolKind::Label => Namespace::Within(position.step),
            _ => Namespace::Within(self.head),
        }
    }

    pub(super) fn find_target(&self, kind: SymbolKind, name: Name<'_>) -> Option<TargetId> {
        let alike = self.targets.by_name.get(&(self.namespace(kind, self.position), Caseless::of(name.text())))?;
        alike.iter().copied().find(|&id| self.program[id].kind == kind && self.program[id].is_in_reach(self.position))
    }

    pub(super) fn targets_of_unit(&self) -> &[Target<'a>] {
        &self.program.targets[self.targets.first_of_unit..]
    }

    /// Jumps and calls can go forwards, so their targets are declared first.
    pub(super) fn declare_targets(&mut self, parts: &[&Part<'a>]) {
        self.targets.first_of_unit = self.program.targets.len();
        let expected = parts.iter().map(|part| part.body.len()).sum::<usize>() / 3;
        self.targets.by_name.reserve(expected);
        self.targets.by_line.resize(self.source.lines.len(), None);
        self.program.targets.reserve(expected);
        for part in parts {
            let mut position = Position::at_start_of(part);
            for index in part.lines() {
                let line = self.enter(index);
                if let Some(item) = line.item.filter(|_| self.dialect.is_sequence()) {
                    position = passed(position, index, item);
                }
                if let Some((name, kind, name_kind)) = self.declared_by(line) {
                    self.declare_target(name, kind, name_kind, position);
                }
            }
        }
    }

    fn declared_by(&self, line: &SourceLine<'a>) -> Option<(Name<'a>, SymbolKind, NameKind)> {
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
        let (id, line) = (TargetId::from(self.program.targets.len()), self.line());
        self.new_name(name, name_kind);
        let alike =
            self.targets.by_name.entry((self.namespace(kind, position), Caseless::of(name.text()))).or_default();
        if alike.len() < 2 {
            alike.push(id);
        }
        let first = alike[0];
        if first != id {
            let what = format!("the name of a {}", Target::noun(self.program[first].kind));
            self.duplicate(name, name_kind, self.program[first].at.span, &what, Level::Error);
        }
        let routine = line.item.and_then(|item| Routine::of(line.file, "", item, Origin::Program));
        self.targets.by_line[self.line] = Some(id);
        self.program.targets.push(Target {
            name,
            at: self.at(name.range()),
            kind,
            position,
            statement: None,
            routine: routine.map(|routine| &*self.world.stores.routines.alloc(routine)),
            rank: line.item.and_then(ast::keyword).and_then(|word| Rank::of(word.kind())),
            loop_: match line.statement {
                Some(Statement::Loop(it)) if it.counter().is_some() => Some(LoopKind::Counting),
                Some(Statement::Loop(_)) => Some(LoopKind::Endless),
                _ => None,
            },
            is_duplicate: first != id,
        });
    }

    /// The target of this kind that `name` means here. One that is not there is reported.
    pub(super) fn target(&mut self, name: Name<'a>, kind: SymbolKind) -> Option<TargetId> {
        let found = self.find_target(kind, name);
        self.has_unknown_paths |= found.is_none();
        match found {
            Some(id) => self.use_target(id, name, Role::Mention),
            None if self.source.is_incomplete() || self.is_doubtful(name) => {}
            None => self.missing_target(name, kind),
        }
        found
    }

    pub(super) fn use_target(&mut self, id: TargetId, name: Name<'a>, role: Role) {
        self.reserved_use(name, self.program[id].name);
        self.mention(name, Subject::Target(id), role);
    }

    fn missing_target(&mut self, name: Name<'a>, kind: SymbolKind) {
        let (position, file) = (self.position, self.file);
        let candidates = if self.is_worth_advice() { self.targets_of_unit() } else { &[] };
        let named = candidates.iter().filter(|other| other.name.is(name.text()));
        let other = named.min_by_key(|other| !other.is_in_reach(position));
        let other = other.map(|other| (other.at.span, other.kind, other.is_in_reach(position)));
        let near = candidates.iter().filter(|other| other.kind == kind && other.is_in_reach(position));
        let meant = spelling::closest(name.text(), near.map(|other| other.name.text())).filter(|_| other.is_none());
        let rule = if kind == SymbolKind::Handler { &rules::UNDEFINED_NAME } else { &rules::UNDEFINED_LABEL };
        let message = format!("there is no {} `{}` in this {}", Target::noun(kind), name.text(), self.reach_of(kind));
        let found = self.report(rule, name.range(), message).suggest(meant);
        let Some((span, other, is_in_reach)) = other else { return };
        found.related(
            span,
            format!("this is a {}{}", Target::noun(other), if is_in_reach { "" } else { ", out of reach" }),
        );
        if kind == SymbolKind::Label && is_in_reach && matches!(other, SymbolKind::Step | SymbolKind::Phase) {
            let word = Target::noun(other).to_uppercase();
            found
                .fix(format!("Jump to the {word}"), [TextEdit::insert(file, name.range().start(), format!("{word} "))]);
        }
    }

    /// What a jump to a target of this kind cannot leave.
    fn reach_of(&self, kind: SymbolKind) -> &'static str {
        match (kind, self.body) {
            (SymbolKind::Label, _) if self.position.is_in_step() => "step",
            (SymbolKind::Label | SymbolKind::Step, _) if self.position.is_restart => "restart routine",
            (SymbolKind::Label | SymbolKind::Step, _) if self.position.is_in_phase => "phase",
            (SymbolKind::Label | SymbolKind::Step, Some(body)) => self.program[body].part.kind.noun(),
            _ => "program",
        }
    }
}
