//! The walk over the parts of a program.

use clextol_syntax::{
    Kind, TypedNode,
    cl::ast::{Item, Name},
};

use super::Resolver;
use crate::{
    cl::{
        model::{Expected, Run, Subject, Unit, UnitId},
        source::{Part, PartKind},
    },
    table::Role,
};

impl<'a> Resolver<'_, 'a> {
    pub(super) fn parts(&mut self) {
        let source = self.source;
        self.scopes.open();
        // The states of the program's enumerations are in sight everywhere.
        source.own.enumerations.iter().for_each(|enumeration| self.declare_states(enumeration));
        for part in &source.parts {
            match part.kind {
                PartKind::Directive => _ = self.definition_line(part.start, part),
                PartKind::Enumeration => self.enumeration(part),
                PartKind::List => self.parameter_list(part),
                PartKind::Custom => self.custom_segment(part),
                _ => {}
            }
        }
        source.units().iter().for_each(|parts| self.unit(parts));
        if let Some(package) = source.package() {
            self.end_of(package, None);
        }
    }

    fn unit(&mut self, parts: &[&'a Part<'a>]) {
        let (id, head) = (UnitId::from(self.program.units.len()), parts[0]);
        parts.iter().flat_map(|part| part.lines()).for_each(|line| self.program.unit_of_line[line] = Some(id));
        let sizes = |resolver: &Self| {
            let program = &resolver.program;
            let (bodies, entities, targets) = (program.bodies.len(), program.entities.len(), program.targets.len());
            [bodies, entities, targets, program.statements.len(), program.accesses.len()]
        };
        let start = sizes(self);
        (self.head, self.has_unknown_paths) = (head.start, false);
        self.scopes.open();
        let insertion = self.bind(head);
        self.declare_targets(parts);
        let is_subroutine = |part: &&&Part<'a>| part.kind == PartKind::Subroutine;
        for part in parts.iter().filter(|part| !is_subroutine(part)).chain(parts.iter().filter(is_subroutine)) {
            self.body(part);
        }
        self.scopes.close();
        let end = sizes(self);
        let mut code = parts.iter().flat_map(|part| part.body.iter().chain([&part.start]));
        let is_spoiled = code.any(|&line| self.source.lines[line].is_spoiled);
        self.program.units.push(Unit {
            head,
            bound: self.bound,
            insertion,
            bodies: Run::from(start[0]..end[0]),
            entities: Run::from(start[1]..end[1]),
            targets: Run::from(start[2]..end[2]),
            statements: Run::from(start[3]..end[3]),
            accesses: Run::from(start[4]..end[4]),
            is_legible: !self.has_unseen_names() && !is_spoiled,
            has_unknown_paths: self.has_unknown_paths,
        });
        self.bound = self.program.unbound;
    }

    /// The name after END is a mention of what it closes.
    pub(super) fn end_of(&mut self, part: &Part<'a>, subject: Option<Subject<'a>>) {
        let Some(Item::End(end)) = part.end.and_then(|line| self.enter(line).item) else { return };
        let Some((name, word)) = end.name().zip(part.closing_word()) else { return };
        self.expect(name, Expected::ClosingWord(word));
        if let Some((subject, declaration)) = subject.zip(part.name).filter(|_| name.is(word)) {
            self.reserved_use(name, declaration);
            self.mention(name, subject, Role::Mention);
        }
    }

    /// Enters a line, whose first word, or the one after its label, may be a draft's stand-in.
    pub(super) fn start_line(&mut self, index: usize, kind: PartKind, may_be_else: bool) {
        let line = self.enter(index);
        if self.source.draft.is_some_and(|draft| line.node.range().contains(draft.cursor)) {
            let mut code = line.node.node().leaves().filter(|token| !token.kind().is_trivia());
            let has_label = line.label.is_some_and(|label| label.name().is_some());
            let word = code.nth(if has_label { 2 } else { 0 }).and_then(Name::cast);
            word.into_iter().for_each(|word| self.expect(word, Expected::Line { kind, may_be_else }));
        }
    }
}
