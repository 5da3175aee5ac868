//! The directives, other than the splicing of included text.

use clextol_syntax::cl::ast::{self, Directive, DirectiveKind, Item, Name};

use super::{Checker, nesting::PartKind, subject::Subject};
use crate::{
    base::spelling,
    cl::{key, library, splice::SourceLine},
    rules,
    table::Role,
};

const LONGEST_SET_NAME: usize = 6;

impl<'a> Checker<'a> {
    pub(super) fn outer_directive(&mut self, index: usize) {
        if let Some(Item::Directive(directive)) = self.enter(index).item {
            self.directive(directive);
        }
    }

    /// Lets a directive take effect, wherever it stands.
    pub(super) fn directive(&mut self, directive: Directive<'a>) {
        self.note_keyword(clextol_syntax::TypedNode::node(directive));
        match directive.kind() {
            Some(DirectiveKind::IncludeSet) if !self.dialect.is_sequence() => {
                directive.names().for_each(|name| self.include_set(name));
            }
            Some(DirectiveKind::Relax) if !self.dialect.is_sequence() => {
                directive
                    .names()
                    .for_each(|name| self.word(name, "$RELAX_OPTION", &rules::INVALID_DIRECTIVE, "an option"));
            }
            Some(DirectiveKind::IncludeEquipmentList) if self.dialect.is_sequence() => {
                self.has_unseen_names = true;
                let span = self.span(ast::keyword_range(directive));
                self.table.iter_mut().for_each(|table| table.unseen.push((span, "the equipment list is not read")));
                if let Some(name) = directive.file_name().filter(|name| !key(name.text()).ends_with(".QO")) {
                    self.report(&rules::INVALID_DIRECTIVE, name.range(), "the name of an equipment list ends in `.QO`");
                }
            }
            _ => {}
        }
    }

    fn include_set(&mut self, name: Name<'a>) {
        self.offer_sets(name);
        let set = library::set(self.db, self.main, name.text());
        self.names.innermost().sets.push((key(name.text()), set));
        if let Some(set) = set {
            return self.record(name.range(), Subject::Set(set), Role::Mention);
        }
        let known = library::sets(self.db, self.main).map(|set| library::set_name(self.db, set));
        let meant = spelling::closest(name.text(), known);
        let (rule, message) = if name.text().len() > LONGEST_SET_NAME {
            (&rules::NAME_TOO_LONG, format!("the name of an include set has at most {LONGEST_SET_NAME} characters"))
        } else {
            let advice = "declare it under `include-sets` in clextol.toml";
            (&rules::UNKNOWN_INCLUDE_SET, format!("calls into `{}` cannot be checked until you {advice}", name.text()))
        };
        self.report(rule, name.range(), message).suggest(meant);
    }

    pub(super) fn place_outer_directive(&mut self, index: usize, is_package_header: bool) {
        if let Some(Item::Directive(directive)) = self.enter(index).item {
            self.place_directive(directive, is_package_header);
        }
        self.offer_line_start(PartKind::Directive);
    }

    /// `is_header` says whether it stands before the first block of a package, or the first statement of a block.
    pub(super) fn place_directive(&mut self, directive: Directive<'a>, is_header: bool) {
        let range = ast::keyword_range(directive);
        let word = self.text_of(self.line.file)[range].to_ascii_uppercase();
        let message = match (directive.kind(), self.dialect.is_sequence()) {
            (Some(DirectiveKind::IncludeSet | DirectiveKind::Relax), true)
            | (Some(DirectiveKind::IncludeEquipmentList), false) => {
                self.wrong_dialect(range, &word);
                return;
            }
            (Some(DirectiveKind::IncludeSet | DirectiveKind::Relax), false) if !is_header => {
                format!("{word} stands in a package before its first block, or in a block before its first statement")
            }
            (Some(DirectiveKind::IncludeEquipmentList), true) => {
                let kind_of = |line: &SourceLine<'_>| match line.item {
                    Some(Item::Directive(earlier)) => earlier.kind(),
                    _ => None,
                };
                // The directive that includes this very line gives way to it.
                let is_no_code = |line: &&SourceLine<'_>| match kind_of(line) {
                    Some(DirectiveKind::IncludeSource) => line.file != self.line.file,
                    kind => kind == Some(DirectiveKind::Page),
                };
                match self.source.lines[..self.index].iter().rfind(|line| !is_no_code(line)).map(kind_of) {
                    Some(Some(DirectiveKind::IncludeEquipmentList)) => {
                        "a program has one equipment list at most".to_owned()
                    }
                    Some(_) => format!("{word} must come before everything but comments"),
                    None => return,
                }
            }
            _ => return,
        };
        self.report(&rules::INVALID_DIRECTIVE, range, message);
    }
}
