//! The fixes that need all the uses of a name, or the whole plant. Only the editor asks for them, one finding at a time.

use clextol_syntax::{
    TextRange, TypedNode,
    cl::ast::{self, Expression, Name},
};

use super::{Checker, Request};
use crate::{
    Database, Diagnostic, Fix, Span, TextEdit,
    base::diagnostic::Report,
    cl::{
        index,
        types::{Base, Type},
    },
    plant::Plant,
    rules,
};

/// What the walk learns of the name in the finding that the editor asks about.
#[derive(Default)]
pub(super) struct Advice<'a> {
    /// The type that each of its uses calls for, with the heading of the block or sequence that the use is in.
    wanted: Vec<(usize, Base<'a>)>,
    undeclared: Option<Undeclared<'a>>,
    pub(super) fixes: Vec<Fix>,
}

#[derive(Clone, Copy)]
struct Undeclared<'a> {
    written: &'a str,
    program: usize,
    /// The heading under which it would be declared.
    heading: usize,
    bound: Option<Name<'a>>,
}

pub(in crate::cl) fn further_fixes(db: &Database, found: &Diagnostic) -> Vec<Fix> {
    if ![&rules::UNDEFINED_NAME, &rules::INVALID_STORAGE].contains(&found.rule) {
        return Vec::new();
    }
    let has_it = |program: &crate::File| {
        crate::base::program::findings(db, *program).iter().any(|own| own.span == found.span && own.rule == found.rule)
    };
    let Some(program) = index::programs_of(db, found.span.file).into_iter().find(has_it) else { return Vec::new() };
    let request = Request::Fixes(db, found.span);
    super::program(db, program, Plant::of(db, program), &mut Report::default(), None, Some(request)).fixes
}

impl<'a> Checker<'a> {
    fn advised(&self) -> Option<Span> {
        if let Some(Request::Fixes(_, span)) = self.request { Some(span) } else { None }
    }

    fn is_advised_at(&self, range: TextRange) -> bool {
        self.advised() == Some(self.span(range))
    }

    /// A place calls for `wanted`, and the name in it has no declaration.
    pub(super) fn note_wanted(&mut self, name: Name<'a>, wanted: Base<'a>) {
        let is_advised = self.advised().is_some_and(|span| name.is(span.text(self.db).trim_start_matches('\'')));
        if is_advised && !wanted.is_unknown() && !matches!(wanted, Base::Point(_)) {
            self.advice.wanted.push((self.place.position.program, wanted));
        }
    }

    /// `place` is compared with a value of the type `other`, or takes one.
    pub(super) fn note_paired(&mut self, place: Expression<'a>, other: Base<'a>) {
        if let Some(name) = self.request.and_then(|_| place.unwrapped().bare_name())
            && self.names.entity(name).is_none()
        {
            self.note_wanted(name, other);
        }
    }

    pub(super) fn note_undeclared(&mut self, name: Name<'a>) {
        if self.is_advised_at(name.range()) && self.evaluation.constant_for.is_none() {
            let (written, program) = (&self.text_of(self.line.file)[name.range()], self.place.position.program);
            let heading = if self.dialect.is_sequence() { program } else { self.place.part };
            self.advice.undeclared.get_or_insert(Undeclared {
                written,
                program,
                heading,
                bound: self.names.bound.point,
            });
        }
    }

    /// Once all uses are known: a declaration for each type that they call for, the commonest first.
    pub(super) fn advise_declarations(&mut self) {
        let Some(undeclared) = self.advice.undeclared else { return };
        let mut votes = Vec::<(Base<'a>, usize)>::new();
        for &(_, base) in self.advice.wanted.iter().filter(|(program, _)| *program == undeclared.program) {
            match votes.iter_mut().find(|(other, _)| other.to_string() == base.to_string()) {
                Some((_, count)) => *count += 1,
                None => votes.push((base, 1)),
            }
        }
        votes.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
        votes.extend(votes.is_empty().then_some((Base::Number, 0)));
        self.names.bound.point = undeclared.bound;
        let fixes: Vec<_> = votes.into_iter().filter_map(|(base, _)| self.declaration_as(undeclared, base)).collect();
        self.advice.fixes.extend(fixes);
    }

    fn declaration_as(&self, undeclared: Undeclared<'a>, base: Base<'a>) -> Option<Fix> {
        let mut text = format!("LOCAL {}", undeclared.written);
        if !matches!(base, Base::Number) {
            text += &format!(" : {base}");
        }
        if self.dialect.is_sequence() {
            text += &format!(" AT {}", self.free_storage(None, Type::scalar(base)).next()?);
        }
        Some(self.local_declaration(undeclared.heading, text))
    }

    /// For a LOCAL of a sequence that has no AT.
    pub(super) fn advise_storage(&mut self, local: ast::Local<'a>, name: Name<'a>, type_: Type<'a>) {
        let free = self.is_advised_at(name.range()).then(|| self.free_storage(None, type_).next()).flatten();
        if let Some(free) = free {
            let edit = TextEdit::insert(self.line.file, local.range().end(), format!(" AT {free}"));
            self.advice.fixes.push(Fix { title: format!("Map it on {free}"), edits: vec![edit] });
        }
    }
}
