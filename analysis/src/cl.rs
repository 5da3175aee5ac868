//! Honeywell CL: CL/AM and the sequence dialects.

pub(crate) mod cast;
mod checks;
pub mod code;
mod editor;
mod lower;
mod model;
mod resolve;
mod source;

use clextol_syntax::{
    Edit, Element, Parse, TextRange, TextSize, TypedNode,
    cl::{self as syntax, SyntaxKind, ast},
};
use rustc_hash::FxHashSet;
use smol_str::SmolStr;

use self::source::{Source, bindings, foreign, index, library};
pub use self::source::{file_names::PathForm, linked::why_unsafe_by_name};
pub(crate) use self::{lower::code_of, source::library::LIBRARY};
use crate::{
    Completions, Database, Db, Diagnostic, File, Fix, Level,
    base::{
        diagnostic::Report,
        frontend::{AbnormalClause, Binding, Frontend},
        style::Reader,
    },
    plant::{self, Plant},
    rules::{self, Rule},
    table::Table,
};

pub(crate) struct Cl;

impl Frontend for Cl {
    fn analyse(&self, db: &dyn Db, program: File, report: &mut Report, table: Option<&mut Table>) {
        let Some(parse) = program.passing_syntax(db) else { return };
        let Some(source) = Source::read(db, program, &parse, None, report) else { return };
        let (plant, first, wants_findings) = (Plant::of(db, program), report.diagnostics.len(), table.is_none());
        if check(&source, plant, report, table) && wants_findings {
            doubt_hearsay(&source, plant, &mut report.diagnostics[first..]);
        }
        source.point_to_included_faults(report);
    }

    fn add_compilers_messages(&self, db: &dyn Db, program: File, file: File, found: &mut Vec<Diagnostic>) {
        plant::listing::merge(db, program, file, found);
    }

    fn programs_of(&self, db: &dyn Db, file: File) -> Vec<File> {
        index::programs_of(db, file)
    }

    fn prepare_for_index(&self, db: &dyn Db, file: File) {
        index::outline(db, file);
    }

    fn included_files(&self, db: &dyn Db, program: File) -> Vec<File> {
        index::included_files(db, program)
    }

    fn interface(&self, db: &dyn Db, file: File) -> String {
        let is_library = library::is_site_set(db, file) || index::is_dictionary(db, file);
        if is_library { file.text(db).to_owned() } else { index::exported_text(db, file) }
    }

    fn bindings<'db>(&self, db: &'db dyn Db, file: File) -> &'db [Binding] {
        bindings::bindings(db, file)
    }

    fn mapped_points<'db>(&self, db: &'db dyn Db, file: File) -> &'db [SmolStr] {
        bindings::mapped_points(db, file)
    }

    fn further_fixes(&self, db: &Database, found: &Diagnostic) -> Vec<Fix> {
        editor::fixes::further(db, found).unwrap_or_default()
    }

    fn complete(&self, db: &Database, file: File, offset: TextSize) -> Completions {
        editor::completion::at(db, file, offset).unwrap_or_default()
    }

    fn claims(&self, text: &str) -> bool {
        !foreign::is_foreign(text)
    }

    fn parse(&self, text: &str) -> Option<Parse> {
        Some(syntax::parse(text))
    }

    fn reparse(&self, old: &Parse, edit: Edit, text: &str) -> Option<Parse> {
        Some(syntax::reparse(old, edit, text))
    }

    fn statement_at(&self, parse: &Parse, offset: TextSize) -> Option<TextRange> {
        ast::lines(parse).map(TypedNode::range).find(|line| line.contains(offset))
    }

    fn style<'db>(&self, _: &'db dyn Db, _: File) -> Option<Reader<'db>> {
        Some(Box::new(editor::style::read))
    }

    fn trivia(&self, parse: &Parse) -> Vec<TextRange> {
        parse.trivia::<SyntaxKind>()
    }

    fn abnormal_clauses(&self, parse: &Parse) -> Vec<AbnormalClause> {
        use SyntaxKind::{ErrorClause, Timeout};
        let nodes = parse.root::<SyntaxKind>().descendants().filter_map(Element::into_node);
        let clauses = nodes.filter(|node| matches!(node.kind(), ErrorClause | Timeout)).map(|node| AbnormalClause {
            start: node.range().start(),
            time: node.children().next().filter(|_| node.kind() == Timeout).map(|time| time.range()),
        });
        clauses.collect()
    }

    fn comment(&self, text: &str) -> Option<String> {
        Some(format!("-- {text}"))
    }
}

/// Gives whether some finding may rest on an export or on the dictionary.
fn check(source: &Source<'_>, plant: Plant<'_>, report: &mut Report, table: Option<&mut Table>) -> bool {
    resolve::with_model(source, plant, report, |program, world, report| {
        let mut flows = Vec::new();
        // No rule tells of unread text: the source and the resolver do that.
        if table.as_ref().is_none_or(|table| !table.is_brief) {
            flows = checks::flow::of(program);
            checks::run(program, &flows, report);
        }
        if let Some(table) = table {
            editor::table::fill(program, world, flows, table);
        }
        world.has_used_hearsay()
    })
}

/// No type has a part in these, so their errors would only be found again.
static OF_FORM_ALONE: [&Rule; 5] = [
    &rules::UNDEFINED_LABEL,
    &rules::DUPLICATE_REPEAT,
    &rules::MISPLACED_HEADING,
    &rules::MISSING_PARENTHESES,
    &rules::TIME_UNIT_ORDER,
];

/// An export may be old and the dictionary is second-hand, so they prove no error. Their types reach many rules, and so
/// rather than have each of them ask, a program with errors is resolved and checked again without them.
fn doubt_hearsay(source: &Source<'_>, plant: Plant<'_>, findings: &mut [Diagnostic]) {
    let is_error = |found: &Diagnostic| found.level == Level::Error;
    if findings.iter().any(|found| is_error(found) && !OF_FORM_ALONE.contains(&found.rule)) {
        let mut certain = Report::default();
        check(source, plant.without_hearsay(), &mut certain, None);
        let certain: FxHashSet<_> = certain.diagnostics.iter().filter(|it| is_error(it)).map(|it| it.span).collect();
        let doubtful = findings.iter_mut().filter(|found| is_error(found) && !certain.contains(&found.span));
        doubtful.for_each(|found| found.level = Level::Warning);
    }
}
