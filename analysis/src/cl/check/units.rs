//! The order of a program's parts, and the walk over them.

use clextol_syntax::{TypedNode, cl::ast::Item};

use super::{
    Checker,
    body::Place,
    flow::Flow,
    nesting::{Part, PartKind},
    scope::Scope,
    subject::Subject,
};
use crate::{
    cl::{dialect::Dialect, splice::SourceLine},
    rules,
    table::{Role, SymbolKind},
};

const MOST_BLOCKS: usize = 255;

impl<'a> Checker<'a> {
    pub(super) fn program(&mut self) {
        if self.dialect == Dialect::Mc {
            self.pass_over_mc();
        }
        let parts = self.nest();
        if self.dialect.is_sequence() {
            self.sequence_order(&parts)
        } else {
            self.block_order(&parts)
        }
        self.conflicting_blocks(&parts);
        self.names.scopes.push(Scope::default());
        let package = parts.iter().find(|part| part.kind == PartKind::Package);
        if let Some(package) = package {
            let range = self.heading_range(package.start);
            // A package has no name but that of its file.
            self.open_item(self.main.stem(self.db), SymbolKind::Module, range, None);
        }
        self.declare_types();
        let mut families: Vec<Vec<&Part<'a>>> = Vec::new();
        for part in &parts {
            let is_dependent = matches!(part.kind, PartKind::Handler | PartKind::Subroutine);
            match (part.kind, families.last_mut()) {
                (PartKind::Package, _) => {}
                (PartKind::Directive, _) => self.outer_directive(part.start),
                (PartKind::Enumeration, _) => self.enumeration(part),
                (PartKind::List, _) => self.parameter_list(part),
                (PartKind::Custom, _) => self.custom_segment(part),
                (_, Some(family)) if is_dependent => family.push(part),
                _ => families.push(vec![part]),
            }
        }
        families.iter().for_each(|family| self.family(family));
        package.into_iter().for_each(|package| self.end_of(package, None));
        if let Some(table) = &mut self.table {
            table.links.extend(&self.source.includes);
        }
    }

    fn pass_over_mc(&mut self) {
        let is_heading = |line: &SourceLine<'_>| matches!(line.item, Some(Item::Sequence(_)));
        let range = self.heading_range(self.source.lines.iter().position(is_heading).unwrap_or_default());
        self.report(&rules::UNCHECKED_DIALECT, range, "the rules of CL/MC are not known here: only syntax is checked");
        self.is_muted = true;
    }

    fn misplaced(&mut self, part: &Part<'a>, message: impl Into<String>) {
        let range = self.heading_range(part.start);
        // A headless part after a faulty line is the body of a heading that could not be read.
        if !(part.is_nested || part.kind == PartKind::Headless && self.source.is_incomplete) {
            let rule = match (part.kind, self.line.item) {
                (PartKind::Directive, _) => &rules::INVALID_DIRECTIVE,
                (PartKind::Headless, None) => &rules::MISPLACED_STATEMENT,
                (PartKind::Headless, Some(_)) => &rules::MISPLACED_DECLARATION,
                _ => &rules::MISPLACED_HEADING,
            };
            self.report(rule, range, message);
        }
    }

    fn foreign_part(&mut self, part: &Part<'a>) {
        let range = self.heading_range(part.start);
        if !part.is_nested {
            let article = if part.kind == PartKind::Enumeration { "an" } else { "a" };
            self.wrong_dialect(range, &format!("{article} {}", part.kind.noun()));
        }
    }

    fn block_order(&mut self, parts: &[Part<'a>]) {
        let units = || parts.iter().filter(|part| part.kind != PartKind::Directive);
        let package = units().find(|part| part.kind == PartKind::Package);
        let (mut blocks, mut others, mut segments) = (0, 0, 0);
        for part in parts {
            let is_inside = package.is_some_and(|package| part.start > package.start);
            let is_after = package.and_then(|package| package.end).is_some_and(|end| part.start > end);
            match part.kind {
                PartKind::Directive => self.place_outer_directive(part.start, is_inside && !is_after && blocks == 0),
                PartKind::Sequence | PartKind::Handler => self.foreign_part(part),
                _ if is_after => self.misplaced(part, "nothing but comments can follow END PACKAGE"),
                PartKind::Headless => self.misplaced(part, "this stands outside any block, subroutine or definition"),
                PartKind::Package if is_inside => self.misplaced(part, "a file holds one package only"),
                PartKind::Package if blocks + others > 0 => self.misplaced(part, "PACKAGE must come first in its file"),
                PartKind::Package => {}
                PartKind::Subroutine if blocks == 0 && !self.has_unread_heading(parts) => {
                    self.misplaced(part, "a subroutine must follow the END of the block that calls it");
                }
                PartKind::Subroutine => {}
                _ if package.is_none() && blocks + others > 0 => {
                    self.misplaced(part, "a file holds one unit only: put several between PACKAGE and END PACKAGE");
                }
                PartKind::Block if blocks == MOST_BLOCKS => {
                    let range = self.heading_range(part.start);
                    self.report(&rules::CAPACITY, range, format!("a package holds at most {MOST_BLOCKS} blocks"));
                }
                PartKind::Block => {}
                _ if blocks > 0 => {
                    self.misplaced(part, format!("this {} must come before the first block", part.kind.noun()))
                }
                PartKind::Custom if segments > 0 => {
                    self.misplaced(part, "a package has one custom data segment at most")
                }
                _ => {}
            }
            blocks += usize::from(part.kind == PartKind::Block);
            segments += usize::from(part.kind == PartKind::Custom);
            others += usize::from(matches!(part.kind, PartKind::Custom | PartKind::List | PartKind::Enumeration));
        }
        if let Some(package) = package.filter(|_| units().count() == 1 && !self.source.is_incomplete) {
            let range = self.heading_range(package.start);
            self.report(&rules::EMPTY_STRUCTURE, range, "a package needs at least one definition or block");
        }
    }

    fn has_unread_heading(&self, parts: &[Part<'a>]) -> bool {
        self.source.is_incomplete || parts.iter().any(|part| part.kind == PartKind::Headless)
    }

    fn sequence_order(&mut self, parts: &[Part<'a>]) {
        let (mut has_sequence, mut has_subroutine) = (false, false);
        for part in parts {
            match part.kind {
                PartKind::Directive => self.place_outer_directive(part.start, false),
                PartKind::Sequence if has_sequence => self.misplaced(part, "a file holds one sequence only"),
                PartKind::Sequence => has_sequence = true,
                PartKind::Headless => self.misplaced(part, "this stands outside any sequence, handler or subroutine"),
                PartKind::Handler | PartKind::Subroutine if !has_sequence => {
                    self.misplaced(part, format!("a {} must follow the END of its sequence", part.kind.noun()));
                }
                PartKind::Handler if has_subroutine => {
                    self.misplaced(part, "handlers must come before all subroutines")
                }
                PartKind::Handler => {}
                PartKind::Subroutine => has_subroutine = !part.is_nested,
                _ => self.foreign_part(part),
            }
        }
    }

    /// A block or sequence, then its handlers and subroutines. In a faulty program the first may be missing.
    fn family(&mut self, parts: &[&Part<'a>]) {
        let (head, was_muted) = (parts[0], self.is_muted);
        let is_whole = head.kind == if self.dialect.is_sequence() { PartKind::Sequence } else { PartKind::Block };
        self.is_muted |= !is_whole;
        self.sweeps.clear();
        self.place = Place::of_program(head);
        (self.tally, self.mappings) = Default::default();
        self.names.scopes.push(Scope::default());
        self.bind(head);
        self.declare_targets(parts);
        let (subroutines, others): (Vec<&Part<'a>>, Vec<_>) =
            parts.iter().partition(|part| part.kind == PartKind::Subroutine);
        let mut flows = Vec::new();
        for together in std::iter::once(&others[..]).chain(subroutines.chunks(1)).filter(|parts| !parts.is_empty()) {
            self.flow = Flow::new(self.targets.declared_at(together[0].start), self.names.entities.len());
            together.iter().for_each(|part| self.routine(part, part.start == head.start));
            flows.push(self.finish_flow());
        }
        self.prefetches_with_events();
        let mut lines = parts.iter().flat_map(|part| part.body.iter().chain([&part.start]));
        let is_legible = !self.has_unseen_names && !lines.any(|&index| self.source.lines[index].is_spoiled);
        self.call_values(&flows, is_legible);
        if is_legible {
            self.flow_rules(&flows);
            self.unused_targets();
            self.unused_entities();
            self.shadowed_parameters();
            self.parameter_capacity(head);
        }
        if let Some(table) = &mut self.table {
            table.flows.extend(flows.into_iter().map(|flow| flow.graph));
        }
        self.names.leave_program();
        self.is_muted = was_muted;
    }

    fn routine(&mut self, part: &Part<'a>, is_head: bool) {
        self.place.begin(part);
        let target = self.targets.declared_at(part.start);
        self.enter(part.start);
        if let Some((name, target)) = part.name.zip(target) {
            let subject = Subject::Target(target);
            self.record(name.range(), subject, Role::Declaration);
            self.open_item(name.text(), self.targets[target].kind, name.range(), Some(subject));
        }
        if !is_head {
            self.names.scopes.push(Scope::default());
        }
        self.formal_arguments(part);
        self.declarations(part);
        self.start_of_routine(part);
        self.body(part);
        self.end_of(part, target.map(Subject::Target));
        if !is_head {
            self.names.scopes.pop();
        }
    }

    /// Records the END of a part, and closes its item in the outline.
    pub(super) fn end_of(&mut self, part: &Part<'a>, subject: Option<Subject<'a>>) {
        if let Some(Item::End(end)) = part.end.and_then(|index| self.enter(index).item) {
            let is_own =
                |name: &clextol_syntax::cl::ast::Name<'_>| part.closing_word().is_some_and(|word| name.is(word));
            if let Some(name) = end.name() {
                self.offer_closing_word(name, part);
            }
            if let Some((name, subject)) = end.name().filter(is_own).zip(subject) {
                self.reserved_use(name, part.name);
                self.record(name.range(), subject, Role::Mention);
            }
            if let Some(label) = self.line.label.filter(|_| matches!(part.kind, PartKind::List | PartKind::Custom)) {
                self.report(&rules::MISPLACED_STATEMENT, label.range(), "only a statement can have a label");
            }
            self.cover_line();
        }
        if part.closing_word().is_some() {
            self.open_items.pop();
        }
    }
}
