//! One walk over the statements of one file. The rules are its methods, in the files beside this one.

use std::{borrow::Cow, rc::Rc};

use clextol_syntax::{
    Fault, SyntaxError, TextRange,
    extol::{
        ast::{self, Statement},
        is_name_character,
        table::{Slot, Verb, is_keyword},
    },
};
use rustc_hash::FxHashMap;

use super::{
    flow::{Fact, Facts},
    layout::FileKind,
    shared,
    substitutions::Source,
    tree::Context,
    types::{Structure, Structures, Variables},
    value::Value,
};
use crate::{
    Db, Diagnostic, Level, TextEdit,
    diagnostic::Report,
    rules::Rule,
    table::{ItemId, Table},
};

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
            guessing: false,
            dropped: Report::default(),
            in_expansions: Vec::new(),
        }
    }

    pub(super) fn check(mut self) {
        self.record_file();
        self.directives();
        let is_sound = self.syntax_errors();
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
        self.placement();
        self.guessing = !is_sound && (self.has_lost_structure() || self.has_hidden_text());
        let nesting = self.nesting();
        self.branches(&nesting);
        self.guessing = false;
        if self.context.holds_code() {
            self.flow(&nesting, is_sound);
        }
        if is_sound && self.context.holds_code() {
            self.unused_variables();
        }
        for &index in &self.in_expansions {
            self.report.diagnostics[index].fixes.clear();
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

    fn trace_to_definitions(&mut self, range: TextRange) -> &mut Diagnostic {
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

    pub(super) fn note(&mut self, fact: Fact<'a>) {
        self.facts.add(fact);
    }

    fn has_failed_expansion(&self, range: TextRange) -> bool {
        self.source.expansions_in(range).iter().any(|expansion| expansion.outcome.is_err())
    }

    pub(super) fn is_spoilt(&self, range: TextRange) -> bool {
        self.source.parse.errors_in(range).iter().any(|error| error.fault.spoils_tree())
            || self.has_failed_expansion(range)
    }

    /// Reports the parser's errors, and gives whether the tree is what the author meant.
    fn syntax_errors(&mut self) -> bool {
        let source = self.source;
        let mut is_sound = source.expansions.iter().all(|expansion| expansion.outcome.is_ok());
        for error in source.parse.errors() {
            is_sound &= !error.fault.spoils_tree() && !matches!(error.fault, Fault::UnclosedComment);
            if self.has_failed_expansion(self.statement_around(error.range)) || self.may_be_substitution(error) {
                continue;
            }
            let span = source.span(error.range);
            let found = self.report.syntax_error(span.file, &SyntaxError { range: span.range, ..error.clone() });
            if matches!(error.fault, Fault::BrokenPhrase | Fault::KeywordCase) {
                let phrase = error.message.split('`').nth(1).filter(|_| !source.text[error.range].contains(['/', '#']));
                phrase.map(|phrase| found.fix(format!("Write `{phrase}`"), [TextEdit::replace(span, phrase)]));
            } else if error.fault == Fault::MisplacedLabel {
                let before = &span.file.text(self.db)[..span.range.start().into()];
                let code = before.trim_end_matches([' ', '\t']);
                let gap = span.file.span(clextol_syntax::text_range(code.len(), before.len()));
                let line_end = if code.is_empty() || code.ends_with(['\n', '\r']) { "" } else { "\n" };
                found.fix("Move the label to column 1", [TextEdit::replace(gap, line_end)]);
            } else if error.message.contains("`let`") && error.fault == Fault::Unexpected {
                found.fix("Add `let`", [TextEdit::insert(span.file, span.range.start(), "let ")]);
            }
            self.trace_to_definitions(error.range);
        }
        is_sound
    }

    /// Whether there is text that we could not see, which could open or close any block.
    fn has_hidden_text(&self) -> bool {
        let hides = |error: &SyntaxError| error.fault == Fault::UnclosedComment || self.may_be_substitution(error);
        self.source.parse.errors().iter().any(hides)
    }

    fn statement_around(&self, range: TextRange) -> TextRange {
        let started = &self.statements[..self.statements.partition_point(|it| it.range().start() <= range.start())];
        started.last().map(|last| last.range()).filter(|around| around.contains_range(range)).unwrap_or(range)
    }

    /// Where the `strings` files are unknown, a word in capitals that stops the parser may stand for any text.
    fn may_be_substitution(&self, error: &SyntaxError) -> bool {
        let is_candidate = |text: &str| {
            let rest = text.trim_start_matches(is_name_character);
            let word = &text[..text.len() - rest.len()];
            word.starts_with(char::is_uppercase)
                && !word.contains(char::is_lowercase)
                && !is_keyword(word)
                && !rest.trim_start().starts_with('=')
        };
        let text = &*self.source.text;
        let next = || text[error.range.end().into()..].trim_start();
        self.context.is_open()
            && matches!(error.fault, Fault::Unexpected | Fault::Unfinished)
            && (is_candidate(&text[error.range.start().into()..])
                || error.fault == Fault::Unfinished && is_candidate(next()))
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
