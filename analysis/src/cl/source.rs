//! The text of a program as the compiler reads it: includes spliced in, faulty lines marked, and lines grouped into
//! parts. Also what programs draw on: the index of the workspace, the library and the dictionary.

pub(super) mod bindings;
pub(super) mod codes;
pub(super) mod comments;
pub(super) mod definitions;
pub(super) mod dialect;
pub(super) mod dictionary;
mod edits;
pub(super) mod file_names;
pub(super) mod foreign;
pub(super) mod half_typed;
pub(super) mod index;
pub(super) mod library;
mod line;
mod line_faults;
pub(crate) mod linked;
pub(super) mod naming;
mod nesting;
mod parts;
pub(super) mod phrases;
mod report;
pub(super) mod routine;
pub(super) mod splice;
pub(super) mod system_names;
pub(super) mod time_units;
pub(super) mod usage;

use clextol_syntax::{Parse, TextRange, TextSize, cl::ast::Item};
use rustc_hash::FxHashSet;
use smol_str::SmolStr;

use self::{definitions::Definitions, dialect::Dialect};
pub(super) use self::{
    line::{LineKind, Location, SourceLine},
    parts::{Part, PartKind},
    report::Report,
};
pub(super) use crate::plant::key;
use crate::{Db, File, Span, base::diagnostic, rules};

/// A name in capitals, since CL ignores letter case.
pub(crate) type Key = SmolStr;

pub(crate) struct Source<'a> {
    pub(crate) db: &'a dyn Db,
    pub(crate) main: File,
    main_text: &'a str,
    pub(crate) draft: Option<Draft<'a>>,
    pub(crate) dialect: Dialect,
    /// The logical lines, in the order in which the compiler reads them. There is at least one.
    pub(crate) lines: Vec<SourceLine<'a>>,
    /// Each directive's file name, and the file that it brought in.
    pub(crate) includes: Vec<(Span, File)>,
    /// The first directive whose text could not be included. What seems to be missing may be in that text.
    pub(crate) gap: Option<Span>,
    /// Names on lines that could not be read. They may have been declared there.
    pub(crate) doubtful: FxHashSet<Key>,
    pub(crate) parts: Vec<Part<'a>>,
    /// The types that the program itself defines.
    pub(crate) own: Definitions,
    /// Of a library, a fragment or a dialect whose rules we lack, only the syntax is judged.
    is_judged: bool,
}

/// The text of one file with a stand-in name at the cursor, for completion.
#[derive(Clone, Copy)]
pub(crate) struct Draft<'a> {
    pub(crate) file: File,
    pub(crate) text: &'a str,
    pub(crate) parse: &'a Parse,
    /// Where the stand-in starts.
    pub(crate) cursor: TextSize,
}

impl Draft<'_> {
    pub(crate) const STAND_IN: &'static str = "cursor$";

    /// Where the stand-in ends.
    pub(crate) fn end(self) -> TextSize {
        self.cursor + TextSize::of(Self::STAND_IN)
    }
}

impl<'a> Source<'a> {
    /// Reports the faults of syntax, inclusion and nesting. A file without code has no source.
    pub(crate) fn read(
        db: &'a dyn Db,
        main: File,
        parse: &'a Parse,
        draft: Option<Draft<'a>>,
        report: &mut diagnostic::Report,
    ) -> Option<Self> {
        let mut source = splice::spliced(db, main, parse, draft, report);
        if source.lines.is_empty() {
            report.add(&rules::EMPTY_FILE, main.span(TextRange::default()), "this file has no code");
            return None;
        }
        source.dialect = source.dialect_of_lines();
        source.doubtful = line_faults::report(&mut source, report);
        source.own = Definitions::of(db, source.lines.iter().filter_map(|line| Some((line.file, line.item?))));
        let is_library = main.is_built_in(db) || library::is_site_set(db, main) || index::is_dictionary(db, main);
        source.is_judged = !is_library && !source.is_fragment();
        if source.dialect == Dialect::Mc {
            source.pass_over_mc(report);
        }
        source.parts = nesting::parts(&source, &mut Report::new(&source, report));
        source.mark_lines_adrift();
        Some(source)
    }

    /// The first heading says which dialect a program is in. Without one, what only sequences have decides.
    fn dialect_of_lines(&self) -> Dialect {
        let items = || self.lines.iter().filter_map(|line| line.item);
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

    /// Text that makes sense only where it is included.
    fn is_fragment(&self) -> bool {
        let mut code = self.lines.iter().filter(|line| !matches!(line.item, Some(Item::Directive(_))));
        let first = code.next().and_then(|line| line.item);
        !matches!(first, Some(Item::Custom(_) | Item::List(_) | Item::Enumeration(_))) && !self.has_heading()
    }

    fn pass_over_mc(&mut self, report: &mut diagnostic::Report) {
        let heading = self.lines.iter().position(|line| matches!(line.item, Some(Item::Sequence(_))));
        let message = "the rules of CL/MC are not known here: only syntax is checked";
        Report::new(self, report).add(&rules::UNCHECKED_DIALECT, self.title(heading.unwrap_or_default()), message);
        self.is_judged = false;
    }

    /// Whether some line opens a package, a block or a sequence.
    pub(crate) fn has_heading(&self) -> bool {
        self.lines.iter().any(|line| line.item.is_some_and(index::starts_program))
    }

    pub(crate) fn is_incomplete(&self) -> bool {
        self.gap.is_some()
    }

    /// Whether we do not know what the line is part of.
    pub(crate) fn is_adrift(&self, line: usize) -> bool {
        !self.is_judged || self.lines[line].is_adrift
    }

    pub(crate) fn text_of(&self, file: File) -> &'a str {
        match self.draft {
            Some(draft) if draft.file == file => draft.text,
            _ if file == self.main => self.main_text,
            _ => file.text(self.db),
        }
    }

    pub(crate) fn text(&self, span: Span) -> &'a str {
        &self.text_of(span.file)[span.range]
    }

    /// Source text for a message: on one line, and not too long.
    pub(crate) fn quote(&self, at: Location) -> String {
        const LONGEST: usize = 40;
        let text = self.text(at.span);
        let shown: String =
            text.chars().take_while(|&character| !matches!(character, '\n' | '\r')).take(LONGEST).collect();
        format!("`{}{}`", shown.trim_end(), if shown.len() < text.len() { "..." } else { "" })
    }
}
