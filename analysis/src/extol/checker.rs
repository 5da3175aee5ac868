//! One walk over the statements of one file. The rules are its methods, in the files beside this one.

use std::{borrow::Cow, rc::Rc};

use clextol_syntax::{
    TextRange,
    extol::{
        ast::{self, Statement},
        table::{Slot, Verb},
    },
};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    flow::{Fact, Facts},
    layout::FileKind,
    shared,
    substitutions::Source,
    tree::Context,
    types::{Structure, Structures, Variables},
    value::Value,
    vocabulary::{FieldOwner, Term},
};
use crate::{
    Db, Diagnostic, Level, Span,
    base::{diagnostic::Report, suggestions::Budget},
    rules::Rule,
    table::{ItemId, Table},
};

/// Looking for a likely meaning takes time, so a file that is full of faults gets it only for the first of them.
const SUGGESTIONS: Budget = Budget(200);

pub(super) struct Checker<'a> {
    pub db: &'a dyn Db,
    pub context: Context<'a>,
    pub source: &'a Source<'a>,
    pub statements: Rc<[Statement<'a>]>,
    pub report: &'a mut Report,
    pub table: Option<&'a mut Table>,
    /// The outline item that we are in.
    pub item: Option<ItemId>,

    /// What this file has declared so far: step variables, or in `unitvars` the unit's.
    pub variables: Variables,
    pub usage: Vec<Usage>,
    pub unit_variables: Option<&'a Variables>,
    pub structures: Cow<'a, Structures>,
    /// The structure whose members are being read, and the item that it is in.
    pub open_structure: Option<(Structure, Option<ItemId>)>,
    /// The index of the statement that each label is.
    pub labels: FxHashMap<&'a str, usize>,
    /// Every declaration of the file by its statement and key, gathered when a name is first missed.
    pub declared_anywhere: Option<FxHashMap<(bool, &'a str), TextRange>>,
    pub facts: Facts<'a>,

    /// In a declaration no other unit is consulted: its declarations could depend on ours.
    pub in_declaration: bool,
    /// What stands before a selector that has no name yet, for completion.
    pub unfinished: Option<Value<'a>>,
    pub unfinished_field: Option<FieldOwner>,
    /// Where to gather the names of the process database, if they are asked for.
    pub terms: Option<Vec<(Term, TextRange)>>,
    /// The names of the variables and members whose declarations are unfinished.
    pub half_declared: FxHashSet<Span>,
    /// Whether the tree of the current statement is a guess. Its names are resolved, and its findings go to `dropped`.
    pub guessing: bool,
    dropped: Report,
    /// The findings whose text is partly in a definition, where a fix must not reach.
    in_expansions: Vec<usize>,
}

/// What has been done with a step variable.
#[derive(Clone, Copy, Default)]
pub(super) struct Usage {
    pub is_named: bool,
    pub is_read: bool,
    pub is_parameter: bool,
    /// Where a statement first put its outcome there.
    pub status: Option<TextRange>,
}

impl<'a> Checker<'a> {
    pub(super) fn new(
        db: &'a dyn Db,
        context: Context<'a>,
        source: &'a Source<'a>,
        report: &'a mut Report,
        table: Option<&'a mut Table>,
    ) -> Self {
        let unit_variables = context.unit.filter(|_| context.is_step()).and_then(|unit| unit.variables);
        let structures = context.tree.structures.filter(|_| context.kind != FileKind::Structures);
        Self {
            db,
            context,
            source,
            statements: ast::statements(&source.parse).collect(),
            report,
            table,
            item: None,
            variables: Variables::default(),
            usage: Vec::new(),
            unit_variables: unit_variables.map(|file| shared::unit_variables(db, file)),
            structures: structures.map(|file| Cow::Borrowed(shared::structures(db, file))).unwrap_or_default(),
            open_structure: None,
            labels: FxHashMap::default(),
            declared_anywhere: None,
            facts: Facts::default(),
            in_declaration: false,
            unfinished: None,
            unfinished_field: None,
            terms: None,
            half_declared: FxHashSet::default(),
            guessing: false,
            dropped: Report::default(),
            in_expansions: Vec::new(),
        }
    }

    pub(super) fn check(mut self) {
        self.record_file();
        self.directives();
        let is_sound = self.syntax_errors();
        self.record_unread_text();
        self.define_labels();
        let mut arguments = Vec::new();
        for &statement in Rc::clone(&self.statements).iter() {
            self.facts.start_statement();
            let is_misplaced = !self.context.holds_code() && !statement.verb.is_short_declaration();
            self.guessing = is_misplaced || !is_sound && self.is_spoilt(statement.range());
            self.record_statement(statement);
            self.statement(statement, &mut arguments);
        }
        self.guessing = false;
        self.close_structure();
        self.guessing = !is_sound && self.may_lack_struct_or_end();
        self.placement();
        self.guessing = !is_sound && self.may_lack_structure();
        let nesting = self.nesting();
        self.branches(&nesting);
        self.guessing = false;
        if self.context.holds_code() {
            self.flow(&nesting, is_sound);
        }
        if is_sound && self.context.holds_code() {
            self.unused_variables();
            self.unused_definitions();
        }
        for &index in &self.in_expansions {
            let Diagnostic { span, fixes, .. } = &mut self.report.diagnostics[index];
            fixes.retain(|fix| fix.edits.iter().all(|edit| edit.span.range.intersect(span.range).is_none()));
        }
    }

    pub(super) fn read_declarations(&mut self) {
        for &statement in Rc::clone(&self.statements).iter() {
            if statement.verb == Verb::Declare || statement.verb.is_short_declaration() {
                self.guessing = self.is_spoilt(statement.range());
                self.declaration(statement);
            }
        }
        self.close_structure();
    }

    /// Adds a finding at a range of the expanded text. One in an expansion is shown at the use, and points to the
    /// definition.
    pub(super) fn add(&mut self, rule: &'static Rule, range: TextRange, message: impl Into<String>) -> &mut Diagnostic {
        let span = self.source.span(range);
        if self.guessing {
            self.dropped.diagnostics.clear();
            return self.dropped.add(rule, span, message);
        }
        self.report.add(rule, span, message);
        self.trace_to_definitions(range)
    }

    /// As [`Self::add`], for a fault that the translator lets through although others of its kind are errors.
    pub(super) fn warn(
        &mut self,
        rule: &'static Rule,
        range: TextRange,
        message: impl Into<String>,
    ) -> &mut Diagnostic {
        self.add(rule, range, message).at_most(Level::Warning)
    }

    /// Reports a fault in `value`, and gives what to go on with so that the fault is not reported again.
    pub(super) fn reject(&mut self, rule: &'static Rule, value: &Value<'a>, message: impl Into<String>) -> Value<'a> {
        self.add(rule, value.range, message);
        Value::unknown(value.range)
    }

    pub(super) fn trace_to_definitions(&mut self, range: TextRange) -> &mut Diagnostic {
        let latest = self.report.diagnostics.len() - 1;
        let found = &mut self.report.diagnostics[latest];
        let expansions = self.source.expansions_in(range);
        for expansion in expansions.iter().take(3) {
            let definition = &expansion.definition;
            found.related(definition.name_span, format!("in the expansion of `{}`, defined here", definition.name));
        }
        self.in_expansions.extend((!expansions.is_empty()).then_some(latest));
        found
    }

    /// What `word` was probably meant to be.
    pub(super) fn meant<T: AsRef<str>>(&self, word: &str, candidates: impl IntoIterator<Item = T>) -> Option<T> {
        (!self.guessing).then(|| SUGGESTIONS.meant(self.report, word, candidates)).flatten()
    }

    pub(super) fn may_suggest(&self) -> bool {
        !self.guessing && SUGGESTIONS.allows(self.report)
    }

    pub(super) fn note(&mut self, fact: Fact<'a>) {
        self.facts.add(fact);
    }

    /// Where the file declares a structure, or else a variable, of this name, above or below the current statement.
    pub(super) fn declaration_anywhere(&mut self, is_structure: bool, name: &'a str) -> Option<TextRange> {
        let all = self.declared_anywhere.get_or_insert_with(|| {
            let named = self.statements.iter().rev().filter_map(|it| Some((it.verb, it.name(Slot::Name)?)));
            let named = named.filter(|(verb, _)| matches!(verb, Verb::Struct | Verb::Declare));
            named.map(|(verb, name)| ((verb == Verb::Struct, super::types::key(name.text())), name.range())).collect()
        });
        all.get(&(is_structure, super::types::key(name))).copied()
    }
}
