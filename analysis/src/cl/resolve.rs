//! Makes the model of a program: looks each name up, and works out each type.
//!
//! It reports only what stops that: a name that is unknown or declared twice, a type that does not fit. Every body
//! goes through the same walk, so a name means the same in a block, a handler, a consequent and included text.

mod arguments;
mod assignments;
mod bodies;
mod calls;
mod conditions;
mod custom;
mod declarations;
mod definitions;
mod directives;
mod expectations;
mod expressions;
mod handlers;
mod headings;
mod jumps;
mod names;
mod operators;
mod parameters;
mod references;
mod scopes;
mod state_changes;
mod statements;
mod storage;
mod targets;
mod types;
mod units;
mod unknown_names;
mod unknown_parameters;
mod unknown_points;
mod unknown_states;
mod world;

use clextol_syntax::TextRange;
use rustc_hash::FxHashSet;

pub(super) use self::world::World;
use super::{
    model::{
        BodyId, Bound, Expected, Hole, Mention, Name, NewName, Position, Program, StatementId, Subject, Subscript,
    },
    source::{Key, Location, Report, Source, SourceLine, dialect::Dialect, key, naming::NameKind},
};
use crate::{Diagnostic, File, base::diagnostic, plant::Plant, rules::Rule, table::Role};

/// Resolves `source` as part of `plant`, and lends the model to `reader`, with what it was resolved against.
pub(super) fn with_model<T>(
    source: &Source<'_>,
    plant: Plant<'_>,
    report: &mut diagnostic::Report,
    reader: impl for<'a> FnOnce(&Program<'a>, &World<'a>, &mut diagnostic::Report) -> T,
) -> T {
    let stores = world::Stores::default();
    let world = World::new(source, plant, &stores);
    reader(&program(&world, report), &world, report)
}

fn program<'a>(world: &World<'a>, report: &mut diagnostic::Report) -> Program<'a> {
    let (source, bound) = (world.source, world.unbound());
    let mut resolver = Resolver {
        world,
        source,
        dialect: source.dialect,
        program: Program::new(source, bound),
        report: Report::new(source, report),
        scopes: <_>::default(),
        targets: <_>::default(),
        doubtful: <_>::default(),
        bound,
        head: 0,
        has_unknown_paths: false,
        body: None,
        line: 0,
        file: source.lines[0].file,
        position: <_>::default(),
        statement: None,
        constant_for: None,
    };
    resolver.parts();
    resolver.program
}

struct Resolver<'r, 'a> {
    world: &'r World<'a>,
    source: &'a Source<'a>,
    dialect: Dialect,
    program: Program<'a>,
    report: Report<'r>,
    scopes: scopes::Scopes<'a>,
    targets: targets::TargetIndex,
    /// Names in statements that may be meant as declarations.
    doubtful: FxHashSet<Key>,

    // Of the block or sequence at hand.
    bound: Bound<'a>,
    /// The line of its heading.
    head: usize,
    has_unknown_paths: bool,

    // Where the walk is.
    body: Option<BodyId>,
    line: usize,
    file: File,
    position: Position,
    statement: Option<StatementId>,
    /// What the expression is, if it must be constant.
    constant_for: Option<&'static str>,
}

impl<'a> Resolver<'_, 'a> {
    fn enter(&mut self, line: usize) -> &'a SourceLine<'a> {
        (self.line, self.file) = (line, self.source.lines[line].file);
        self.line()
    }

    fn line(&self) -> &'a SourceLine<'a> {
        &self.source.lines[self.line]
    }

    fn at(&self, range: TextRange) -> Location {
        Location { line: self.line, span: self.file.span(range) }
    }

    fn report(&mut self, rule: &'static Rule, range: TextRange, message: impl Into<String>) -> &mut Diagnostic {
        self.report.add(rule, self.at(range), message)
    }

    fn is_worth_advice(&self) -> bool {
        self.report.is_worth_advice(self.line)
    }

    /// Whether the declarations of the body are over.
    fn has_begun(&self) -> bool {
        self.body.is_some_and(|body| self.program[body].begins.is_some())
    }

    fn has_unseen_names(&self) -> bool {
        self.source.is_incomplete() || !self.program.unseen.is_empty()
    }

    /// Whether the name is on a line that could not be read.
    fn is_doubtful(&self, name: Name<'a>) -> bool {
        let key = key(name.text());
        self.source.doubtful.contains(&key) || self.doubtful.contains(&key)
    }

    /// Whether a declaration that we cannot see, or could not read, may be for this name.
    fn may_be_declared(&self, name: Name<'a>) -> bool {
        self.has_unseen_names() || self.is_doubtful(name)
    }

    fn new_name(&mut self, name: Name<'a>, kind: NameKind) {
        self.program.new_names.push(NewName { name, line: self.line, kind });
    }

    #[inline(always)]
    fn mention(&mut self, name: Name<'a>, subject: Subject<'a>, role: Role) -> &mut Mention<'a> {
        let at = self.at(name.range());
        self.program.mentions.push_mut(Mention { at, subject, role, is_implicit: false, elements: None })
    }

    /// A state change stores into an OP that the text at `range` does not spell.
    fn mention_output(&mut self, range: TextRange, subject: Subject<'a>, elements: Option<Subscript>) {
        let at = self.at(range);
        self.program.mentions.push(Mention { at, subject, role: Role::Write, is_implicit: true, elements });
    }

    fn is_stand_in(&self, name: Name<'a>) -> bool {
        self.source.draft.is_some_and(|draft| draft.cursor == name.range().start() && draft.file == self.file)
    }

    /// If the name is a draft's stand-in, notes what belongs in its place.
    #[inline]
    fn expect(&mut self, name: Name<'a>, expected: Expected<'a>) {
        if self.is_stand_in(name) {
            self.add_hole(name, expected);
        }
    }

    fn add_hole(&mut self, name: Name<'a>, expected: Expected<'a>) {
        self.program.holes.push(Hole {
            at: self.at(name.range()),
            expected,
            position: self.position,
            has_begun: self.has_begun(),
            visible: self.scopes.visible(),
            sets: self.scopes.sets().cloned().collect(),
            counterpart: self.counterpart(name),
        });
    }
}
