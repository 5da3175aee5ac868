//! What each language gives to the rest of the crate. Everything else is written once, against this interface.

use std::path::Path;

use clextol_syntax::{Edit, Parse, TextRange, TextSize};
use smol_str::SmolStr;

use super::{diagnostic::Report, style::Reader};
use crate::{Completions, Database, Db, Diagnostic, File, Fix, Language, table::Table};

/// Gives each language's frontend. The database is handed this, and so nothing below the languages names one.
pub(crate) type Frontends = fn(Language) -> &'static dyn Frontend;

pub(crate) trait Frontend {
    /// Checks `program` with all that it includes. With a `table`, also records what editors ask about.
    fn analyse(&self, db: &dyn Db, program: File, report: &mut Report, table: Option<&mut Table>);

    /// Adds to `found`, which are our findings in `file` as part of `program`, what the vendor's compiler has said.
    fn add_compilers_messages(&self, _db: &dyn Db, _program: File, _file: File, _found: &mut Vec<Diagnostic>) {}

    /// The programs as part of which the text of `file` is judged, the likeliest first.
    fn programs_of(&self, _db: &dyn Db, file: File) -> Vec<File> {
        vec![file]
    }

    /// Works out what the workspace's index will ask of `file`.
    fn prepare_for_index(&self, _db: &dyn Db, _file: File) {}

    /// The other files whose text is part of `program`.
    fn included_files(&self, _db: &dyn Db, _program: File) -> Vec<File> {
        Vec::new()
    }

    /// The programs in which a name that is written in `file` can mean something.
    fn readers_of(&self, db: &dyn Db, file: File) -> Vec<File> {
        self.programs_of(db, file)
    }

    /// What programs that do not hold the text of `file` can see of it. An edit that keeps this cannot concern them.
    fn interface(&self, _db: &dyn Db, _file: File) -> String {
        String::new()
    }

    /// The programs in the text of `file` whose headings name a point. Typing in a body must leave this as it is.
    fn bindings<'db>(&self, _db: &'db dyn Db, _file: File) -> &'db [Binding] {
        &[]
    }

    /// The tags, in capitals, of the points on whose storage the text of `file` maps variables.
    fn mapped_points<'db>(&self, _db: &'db dyn Db, _file: File) -> &'db [SmolStr] {
        &[]
    }

    /// The top of the tree of sources that `path` lies in, where a language has such trees.
    fn top_of_tree<'a>(&self, _path: &'a Path) -> Option<&'a Path> {
        None
    }

    /// What kind of step the file at `path` is, where a language has a file for each.
    fn step_kind(&self, _path: &Path) -> Option<StepKind> {
        None
    }

    /// The fixes for `found` that take too long to work out with every check, or that depend on the whole plant.
    fn further_fixes(&self, _db: &Database, _found: &Diagnostic) -> Vec<Fix> {
        Vec::new()
    }

    fn complete(&self, _db: &Database, _file: File, _offset: TextSize) -> Completions {
        Completions::default()
    }

    fn claims(&self, _text: &str) -> bool {
        true
    }

    /// A data file has no tree.
    fn parse(&self, _text: &str) -> Option<Parse> {
        None
    }

    fn reparse(&self, _old: &Parse, _edit: Edit, text: &str) -> Option<Parse> {
        self.parse(text)
    }

    /// The statement that holds `offset`.
    fn statement_at(&self, _parse: &Parse, _offset: TextSize) -> Option<TextRange> {
        None
    }

    /// A data file is not formatted.
    fn style<'db>(&self, _db: &'db dyn Db, _file: File) -> Option<Reader<'db>> {
        None
    }

    /// The blanks, comments and continuation marks, in order.
    fn trivia(&self, _parse: &Parse) -> Vec<TextRange> {
        Vec::new()
    }

    /// In the order of the text.
    fn abnormal_clauses(&self, _parse: &Parse) -> Vec<AbnormalClause> {
        Vec::new()
    }

    /// `text` as a comment.
    fn comment(&self, _text: &str) -> Option<String> {
        None
    }
}

/// A program, and the point that it runs on.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Binding {
    pub(crate) program: SmolStr,
    /// In capitals.
    pub(crate) tag: SmolStr,
    /// The kind of controller that a sequence names, in capitals, such as `HPM`. A block has none.
    pub(crate) sequence_type: Option<SmolStr>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum StepKind {
    /// It lies in `UNIT/OPERATION/main`.
    Main,
    /// It lies in `UNIT/OPERATION/hold`.
    Hold,
    /// It belongs to no operation.
    Loose,
}

/// The end of a statement that says what happens on an error or a timeout. A chart draws it as an arrow.
pub(crate) struct AbnormalClause {
    pub(crate) start: TextSize,
    /// How long the statement waits before a timeout.
    pub(crate) time: Option<TextRange>,
}
