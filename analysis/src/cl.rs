//! Honeywell CL: CL/AM and the sequence dialects, through one checker.

mod bindings;
mod check;
mod codes;
mod comments;
mod complete;
mod definitions;
mod dialect;
mod dictionary;
mod file_names;
mod foreign;
mod index;
mod keywords;
mod library;
pub(crate) mod linked;
mod occupancy;
mod phrases;
mod routine;
mod splice;
mod types;
mod usage;

use clextol_syntax::{
    Edit, Element, Parse, TextRange, TextSize, TypedNode,
    cl::{self as syntax, SyntaxKind, ast},
};
pub(crate) use library::LIBRARY;
use smol_str::{SmolStr, StrExt};

use crate::{
    Completions, Database, Db, Diagnostic, File, Fix,
    base::{
        diagnostic::Report,
        frontend::{AbnormalClause, Binding, Frontend},
    },
    plant,
    table::Table,
};

/// A name in capitals, since CL ignores letter case.
pub(crate) type Key = SmolStr;

pub(crate) fn key(name: &str) -> Key {
    name.to_ascii_uppercase_smolstr()
}

pub(crate) struct Cl;

impl Frontend for Cl {
    fn analyse(&self, db: &dyn Db, program: File, report: &mut Report, table: Option<&mut Table>) {
        check::analyse(db, program, report, table);
    }

    fn add_compilers_messages(&self, db: &dyn Db, program: File, file: File, found: &mut Vec<Diagnostic>) {
        plant::listing::merge(db, program, file, found);
    }

    fn programs_of(&self, db: &dyn Db, file: File) -> Vec<File> {
        index::programs_of(db, file)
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
        check::further_fixes(db, found)
    }

    fn complete(&self, db: &Database, file: File, offset: TextSize) -> Completions {
        complete::at(db, file, offset).unwrap_or_default()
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
