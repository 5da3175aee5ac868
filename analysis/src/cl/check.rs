//! Checks a program of any dialect, and records what editors ask about it.
//!
//! There is one walker, so a rule holds wherever its construct can stand. Each module adds to [`Checker`] the rules
//! for one kind of construct.

mod advice;
mod arguments;
mod assignment;
mod body;
mod call_values;
mod calls;
mod capacity;
mod conditional_values;
mod conditions;
mod custom;
mod declarations;
mod describe;
mod directives;
mod expressions;
mod fixes;
mod flow;
mod flow_rules;
mod half_typed;
mod handlers;
mod headings;
mod jumps;
mod library_calls;
mod library_offers;
mod line_faults;
mod line_offers;
mod lost_events;
mod names;
mod naming;
mod nesting;
mod offers;
mod operators;
mod origins;
mod paths;
mod points;
mod record;
mod references;
mod scope;
mod send;
mod state_change;
mod statements;
mod statuses;
mod storage;
mod subject;
mod subscripts;
mod sweep;
mod targets;
mod time_units;
mod transfer;
mod units;
mod unknown_names;
mod value;
mod written_types;

use std::cell::{Cell, OnceCell, RefCell};

use clextol_syntax::{TextRange, cl::ast::Item};
use rustc_hash::{FxHashMap, FxHashSet};
use typed_arena::Arena;

pub(super) use self::{advice::further_fixes, points::analyse};
use super::{
    Key,
    definitions::{Definitions, Enumeration},
    dialect::Dialect,
    dictionary::Dictionary,
    index,
    library::{self, Library},
    routine::Routine,
    splice::{Draft, Source, SourceLine},
    types::Base,
    usage::Mention,
};
use crate::{
    Completion, Database, Db, Diagnostic, File, Fix, Level, Span,
    base::diagnostic::Report,
    plant::Plant,
    rules::{self, Rule},
    table::{ItemId, Table},
};

struct Checker<'a> {
    db: &'a dyn Db,
    main: File,
    source: &'a Source<'a>,
    dialect: Dialect,
    library: Library<'a>,
    plant: Plant<'a>,
    dictionary: &'a Dictionary,
    /// Some type has come from an export or from the dictionary, and so an error may not be certain.
    has_used_hearsay: &'a Cell<bool>,
    /// The types that the program itself defines.
    own: &'a Definitions,
    state_lists: &'a Arena<Enumeration>,
    routines: &'a Arena<Routine>,
    /// What each name of a type means in each file, as far as that has been asked.
    named_bases: RefCell<FxHashMap<(File, &'a str), Base<'a>>>,
    /// Names on lines that could not be read. They may have been declared there.
    doubtful: FxHashSet<Key>,
    /// There are declarations that we cannot see.
    has_unseen_names: bool,

    /// The line that is being checked, and its place in the source.
    line: SourceLine<'a>,
    index: usize,
    /// Nothing is said of the code at hand, since we do not know what it is part of.
    is_muted: bool,
    names: scope::Names<'a>,
    targets: targets::Targets<'a>,
    place: body::Place,
    evaluation: expressions::Evaluation,
    flow: flow::Flow<'a>,
    sweeps: Vec<sweep::CountingLoop>,
    tally: capacity::Tally,
    mappings: storage::Mappings,
    prefetches: points::Prefetches,

    report: &'a mut Report,
    discarded: Report,
    table: Option<&'a mut Table>,
    open_items: Vec<ItemId>,
    draft: Option<Draft<'a>>,
    own_mentions: &'a OnceCell<Vec<Mention>>,
    slip_searches: points::SlipSearches<'a>,
    offers: Vec<Completion>,
    request: Option<Request<'a>>,
    advice: advice::Advice<'a>,
}

/// What the editor asks of a walk. Such a walk is no query, so it may ask about the whole plant.
#[derive(Clone, Copy)]
pub(super) enum Request<'a> {
    /// What could be written at the cursor.
    Offers(&'a Database, Draft<'a>),
    /// The further fixes for the finding at this place.
    Fixes(&'a Database, Span),
}

#[derive(Default)]
pub(super) struct Answer {
    pub(super) offers: Vec<Completion>,
    fixes: Vec<Fix>,
}

/// Checks the program whose main file is `main`.
pub(super) fn program(
    db: &dyn Db,
    main: File,
    plant: Plant<'_>,
    report: &mut Report,
    table: Option<&mut Table>,
    request: Option<Request<'_>>,
) -> Answer {
    walk(db, main, plant, report, table, request, &Cell::default())
}

fn walk(
    db: &dyn Db,
    main: File,
    plant: Plant<'_>,
    report: &mut Report,
    table: Option<&mut Table>,
    request: Option<Request<'_>>,
    has_used_hearsay: &Cell<bool>,
) -> Answer {
    let draft = if let Some(Request::Offers(_, draft)) = request { Some(draft) } else { None };
    let Some(parse) = main.passing_syntax(db) else { return Answer::default() };
    let mut source = Source::of(db, main, &parse, draft, report);
    let Some(&line) = source.lines.first() else {
        report.add(&rules::EMPTY_FILE, main.span(TextRange::default()), "this file has no code");
        return Answer::default();
    };
    let dialect = dialect_of(&source);
    let doubtful = line_faults::report(db, &mut source, dialect, report);
    let own = Definitions::of(db, source.lines.iter().filter_map(|line| Some((line.file, line.item?))));
    let (state_lists, routines, own_mentions) = (Arena::new(), Arena::new(), OnceCell::new());
    let is_library = main.is_built_in(db) || library::is_site_set(db, main) || index::is_dictionary(db, main);
    let mut checker = Checker {
        db,
        main,
        source: &source,
        dialect,
        library: Library::new(db, dialect),
        plant,
        dictionary: Dictionary::of(db, main),
        has_used_hearsay,
        own: &own,
        state_lists: &state_lists,
        routines: &routines,
        named_bases: <_>::default(),
        doubtful,
        has_unseen_names: source.is_incomplete,
        line,
        index: 0,
        is_muted: is_fragment(&source) || is_library,
        names: <_>::default(),
        targets: <_>::default(),
        place: <_>::default(),
        evaluation: <_>::default(),
        flow: <_>::default(),
        sweeps: Vec::new(),
        tally: <_>::default(),
        mappings: <_>::default(),
        prefetches: <_>::default(),
        report,
        discarded: Report::default(),
        table,
        open_items: Vec::new(),
        draft,
        own_mentions: &own_mentions,
        slip_searches: <_>::default(),
        offers: Vec::new(),
        request,
        advice: <_>::default(),
    };
    checker.program();
    checker.advise_declarations();
    checker.record_unread_text();
    source.point_to_included_faults(db, checker.report);
    Answer { offers: checker.offers, fixes: checker.advice.fixes }
}

/// The first heading says which dialect a program is in. Without one, what only sequences have decides.
pub(super) fn dialect_of(source: &Source<'_>) -> Dialect {
    let items = || source.lines.iter().filter_map(|line| line.item);
    let named = items().find_map(|item| match item {
        Item::Package(_) | Item::Block(_) => Some(Dialect::Am),
        Item::Sequence(heading) => {
            Some(heading.program_type().and_then(|name| Dialect::of_sequence(name.text())).unwrap_or(Dialect::Hpm))
        }
        _ => None,
    });
    let is_of_sequence = |item| match item {
        Item::Local(local) => local.storage().is_some(),
        other => matches!(other, Item::Phase(_) | Item::Step(_) | Item::Handler(_)),
    };
    named.unwrap_or_else(|| if items().any(is_of_sequence) { Dialect::Hpm } else { Dialect::Am })
}

/// Text that makes sense only where it is included. While nobody includes it, only its syntax can be judged.
fn is_fragment(source: &Source<'_>) -> bool {
    let mut code = source.lines.iter().filter(|line| !matches!(line.item, Some(Item::Directive(_))));
    let first = code.next().and_then(|line| line.item);
    !matches!(first, Some(Item::Custom(_) | Item::List(_) | Item::Enumeration(_)))
        && !source.lines.iter().any(|line| line.item.is_some_and(index::starts_program))
}

impl<'a> Checker<'a> {
    fn enter(&mut self, index: usize) -> SourceLine<'a> {
        (self.index, self.line) = (index, self.source.lines[index]);
        self.line
    }

    fn span(&self, range: TextRange) -> Span {
        self.line.file.span(range)
    }

    fn text_of(&self, file: File) -> &'a str {
        self.draft.filter(|draft| draft.file == file).map_or(file.text(self.db), |draft| draft.text)
    }

    /// Source text of the current line for a message: on one line, and not too long.
    fn quote(&self, range: TextRange) -> String {
        const LONGEST: usize = 40;
        let text = &self.text_of(self.line.file)[range];
        let shown: String =
            text.chars().take_while(|&character| !matches!(character, '\n' | '\r')).take(LONGEST).collect();
        format!("`{}{}`", shown.trim_end(), if shown.len() < text.len() { "..." } else { "" })
    }

    /// Whether to look for what was meant. That takes a search, and a file full of faults must stay quick.
    fn is_worth_advice(&self) -> bool {
        const MOST_ADVISED: usize = 500;
        !self.is_muted && !self.line.is_spoiled && self.report.diagnostics.len() < MOST_ADVISED
    }

    /// Reports a finding on the current line.
    fn report(&mut self, rule: &'static Rule, range: TextRange, message: impl Into<String>) -> &mut Diagnostic {
        self.report_at(rule, self.span(range), message)
    }

    fn report_at(&mut self, rule: &'static Rule, span: Span, message: impl Into<String>) -> &mut Diagnostic {
        self.discarded.diagnostics.clear();
        let report = if self.is_muted || self.line.is_spoiled { &mut self.discarded } else { &mut *self.report };
        // Such a line breaks only the debug build.
        report.add(rule, span, message).at_most(if self.line.is_debug { Level::Warning } else { Level::Error })
    }

    /// Reports that the current line has `what`, which belongs to the other family of dialects.
    fn wrong_dialect(&mut self, range: TextRange, what: &str) -> &mut Diagnostic {
        let home = if self.dialect.is_sequence() { "CL/AM" } else { "sequence programs" };
        let message = format!("{what} is not part of {}: it belongs to {home}", self.dialect.name());
        self.report(&rules::WRONG_DIALECT, range, message)
    }
}
