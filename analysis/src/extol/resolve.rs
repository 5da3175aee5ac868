//! From a source to its model. This is the only code that looks a name up or works out a type.
//!
//! It reports what keeps it from doing so, a name that is unknown or a value that is wrong for its place, and then goes
//! on with something that agrees with everything.

mod arguments;
mod constants;
mod declarations;
mod expressions;
mod functions;
mod names;
mod nesting;
mod operations;
pub(super) mod outline;
mod paths;
mod selectors;
mod slips;
mod statements;
#[cfg(test)]
mod tests;
mod transfers;
mod types;
mod unknown_names;

use std::{borrow::Cow, cell::OnceCell, ops::Index};

use clextol_syntax::{
    TextRange,
    extol::{ast, table::Slot},
};
use la_arena::Arena;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    model::*,
    source::{
        Source,
        layout::FileKind,
        tree::{Context, Unit},
    },
};
use crate::{
    Db, Diagnostic, RepeatSense, Span,
    base::{diagnostic::Report, suggestions::Budget},
    rules::Rule,
    table::Role,
};

/// For how many findings of one kind, unknown names or syntax errors, we look for what was meant.
pub(super) const SUGGESTIONS: Budget = Budget(200);

/// The model of `source`, and what could not be resolved in it.
pub(super) fn program<'a>(db: &'a dyn Db, source: &'a Source<'a>) -> (Program<'a>, Report) {
    Resolver { budget: SUGGESTIONS, ..Resolver::new(db, source) }.resolve(|_| true)
}

/// The model alone, for those who have no use for findings.
pub(super) fn model<'a>(db: &'a dyn Db, source: &'a Source<'a>) -> Program<'a> {
    Resolver::new(db, source).resolve(|_| true).0
}

/// A model in which only the declarations are resolved. It asks nothing of other steps and subroutines.
pub(super) fn declarations<'a>(db: &'a dyn Db, source: &'a Source<'a>) -> Program<'a> {
    Resolver::new(db, source).resolve(|statement| is_declaration(statement.verb)).0
}

/// The declarations and the last statement of a text that ends at the cursor. That statement is taken to be about
/// `unit`, if it does not get as far as to name one.
pub(super) fn draft<'a>(db: &'a dyn Db, source: &'a Source<'a>, unit: Option<&'a Unit>) -> Program<'a> {
    let last = source.nodes().last().map(|last| last.range());
    let is_wanted = |statement: ast::Statement<'_>| is_declaration(statement.verb) || Some(statement.range()) == last;
    Resolver { assumed_unit: unit, ..Resolver::new(db, source) }.resolve(is_wanted).0
}

/// The type of the expression that `text` is, if it is a constant and has no fault.
pub(super) fn constant_type(db: &dyn Db, context: Context<'_>, text: &str) -> Option<Type> {
    let text = format!("let _ = {text}");
    let source = Source::new(db, context, &text, None);
    let written = ast::statements(&source.parse).next()?.argument(Slot::Value)?.expressions().next()?;
    let is_all = source.parse.errors().is_empty() && source.text[written.range().end().into()..].trim().is_empty();
    let mut resolver = Resolver::new(db, &source);
    let value = resolver.read(written);
    let Expression { constant, ty, .. } = &resolver[value];
    (is_all && constant.is_some() && *ty != Type::Unknown).then(|| ty.clone())
}

struct Resolver<'a> {
    db: &'a dyn Db,
    source: &'a Source<'a>,
    context: Context<'a>,
    /// As far as it has been read, so it holds just the declarations that are in sight.
    program: Program<'a>,
    report: Report,
    budget: Budget,
    assumed_unit: Option<&'a Unit>,
    /// The structure whose members are being read.
    open_structure: Option<StructureId>,
    /// In a declaration no other unit is consulted: its declarations could depend on ours.
    is_in_declaration: bool,
    /// The names of the variables and members whose declarations are unfinished.
    half_declared: FxHashSet<Span>,
    /// Gathered when a name is first missed.
    declared_anywhere: OnceCell<unknown_names::Declared<'a>>,
}

impl<'a> Resolver<'a> {
    fn new(db: &'a dyn Db, source: &'a Source<'a>) -> Self {
        let context = source.context;
        let unit_variables = context.unit.filter(|_| context.is_step()).and_then(|unit| unit.variables);
        let structures = context.tree.structures.filter(|_| context.kind != FileKind::Structures);
        // Growing an arena copies it. Ordinary code takes more bytes than this for each item.
        let one_in = |bytes: usize| source.text.len() / bytes;
        let program = Program {
            source,
            repeat_sense: RepeatSense::of(db, context.file),
            variables: Variables::default(),
            unit_variables: unit_variables.map(|file| outline::unit_variables(db, file)),
            structures: structures.map(|file| Cow::Borrowed(outline::structures(db, file))).unwrap_or_default(),
            labels: FxHashMap::default(),
            statements: Arena::with_capacity(one_in(24)),
            blocks: Arena::new(),
            keywords: Arena::with_capacity(one_in(8)),
            arguments: Arena::with_capacity(one_in(16)),
            expressions: Arena::with_capacity(one_in(12)),
            mentions: Arena::with_capacity(one_in(20)),
        };
        Self {
            db,
            source,
            context,
            program,
            report: Report::default(),
            budget: Budget(0),
            assumed_unit: None,
            open_structure: None,
            is_in_declaration: false,
            half_declared: FxHashSet::default(),
            declared_anywhere: OnceCell::new(),
        }
    }

    /// Of a statement that is not wanted, the model has the words and the places of the arguments.
    fn resolve(mut self, is_wanted: impl Fn(ast::Statement<'a>) -> bool) -> (Program<'a>, Report) {
        self.define_labels();
        for written in ast::statements(&self.source.parse) {
            self.statement(written, is_wanted(written));
        }
        self.close_structure();
        nesting::nest(&mut self.program);
        (self.program, self.report)
    }

    fn add(&mut self, kind: ExpressionKind<'a>, ty: Type, origin: Origin, range: TextRange) -> ExpressionId<'a> {
        self.program.expressions.alloc(Expression { kind, ty, origin, constant: None, range })
    }

    fn computed(
        &mut self,
        kind: ExpressionKind<'a>,
        ty: Type,
        constant: Option<Constant<'a>>,
        range: TextRange,
    ) -> ExpressionId<'a> {
        self.program.expressions.alloc(Expression { kind, ty, origin: Origin::Computed, constant, range })
    }

    fn unknown(&mut self, kind: ExpressionKind<'a>, range: TextRange) -> ExpressionId<'a> {
        self.add(kind, Type::Unknown, Origin::Unknown, range)
    }

    fn invalid(&mut self, inner: Option<ExpressionId<'a>>, range: TextRange) -> ExpressionId<'a> {
        self.unknown(ExpressionKind::Invalid(inner), range)
    }

    fn mention(&mut self, range: TextRange, role: Role, meaning: Meaning<'a>) -> MentionId<'a> {
        self.program.mentions.alloc(Mention { meaning, role, range })
    }

    fn fault(&mut self, rule: &'static Rule, range: TextRange, message: impl Into<String>) -> &mut Diagnostic {
        self.report.add(rule, self.source.span(range), message)
    }

    /// Reports a fault in `value`, and gives what to go on with so that the fault is not reported again.
    fn reject(&mut self, rule: &'static Rule, value: ExpressionId<'a>, message: impl Into<String>) -> ExpressionId<'a> {
        let range = self[value].range;
        self.fault(rule, range, message);
        self.invalid(Some(value), range)
    }

    /// What `word` was probably meant to be.
    fn meant<T: AsRef<str>>(&self, word: &str, candidates: impl IntoIterator<Item = T>) -> Option<String> {
        self.budget.meant(&self.report, word, candidates).map(|near| near.as_ref().to_owned())
    }
}

impl<'a> Index<ExpressionId<'a>> for Resolver<'a> {
    type Output = Expression<'a>;

    fn index(&self, id: ExpressionId<'a>) -> &Expression<'a> {
        &self.program[id]
    }
}
