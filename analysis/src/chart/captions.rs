//! Source text made fit for a chart: without comments and continuation marks, and in short lines.

use clextol_syntax::{TextRange, TextSize, text_range};
use rustc_hash::FxHashMap;

use super::Caption;
use crate::{Db, File, Span, base::frontend::AbnormalClause};

const LINE_LENGTH: usize = 44;
/// The labels of arrows stand side by side, so their lines are shorter.
pub(super) const LABEL_LENGTH: usize = 34;
const MOST_LINES: usize = 6;
const MOST_VERBATIM_LINES: usize = 60;
const LONGEST_VERBATIM_LINE: usize = 100;
const HANG: &str = "  ";

pub(super) struct Captions<'db> {
    db: &'db dyn Db,
    /// For each file that has been asked about.
    omissions: FxHashMap<File, Omissions>,
}

/// What captions leave out of a file, in the order of its text.
#[derive(Default)]
struct Omissions {
    /// Blanks, comments and continuation marks.
    trivia: Vec<TextRange>,
    clauses: Vec<AbnormalClause>,
}

impl<'db> Captions<'db> {
    pub(super) fn new(db: &'db dyn Db) -> Self {
        Self { db, omissions: FxHashMap::default() }
    }

    /// The code from the start of the line to the end of `span`: a heading, if `span` is its name.
    pub(super) fn line_up_to(&mut self, span: Span) -> String {
        let before = &span.file.text(self.db)[..span.range.start().into()];
        let start = before.rfind(['\n', '\r']).map_or(0, |end| end + 1);
        self.code(span.file.span(text_range(start, span.range.end().into())))
    }

    /// The statement that leaves a routine. The end of an EXTOL file has no text of its own.
    pub(super) fn ending(&mut self, span: Span) -> String {
        if span.range.is_empty() { "end".to_owned() } else { self.code(span) }
    }

    /// How long the WAIT at `span` waits before it takes its timeout clause.
    pub(super) fn timeout(&mut self, span: Span) -> Option<String> {
        let clauses = self.omissions(span.file).clauses_after(span.range.start());
        let time = clauses.iter().find_map(|clause| clause.time)?;
        Some(self.code(span.file.span(time)))
    }

    /// The code in `span` on one line, up to its error or timeout clause.
    pub(super) fn code(&mut self, mut span: Span) -> String {
        let text = span.file.text(self.db);
        let omissions @ Omissions { trivia, .. } = self.omissions(span.file);
        if let Some(clause) = omissions.clauses_after(span.range.start()).first() {
            span.range = TextRange::new(span.range.start(), span.range.end().min(clause.start));
        }
        let first = trivia.partition_point(|range| range.start() < span.range.start());
        let (mut parts, mut start) = (Vec::new(), span.range.start());
        for range in trivia[first..].iter().take_while(|range| range.end() <= span.range.end()) {
            parts.push(&text[TextRange::new(start, range.start())]);
            start = range.end();
        }
        parts.push(&text[TextRange::new(start, span.range.end())]);
        parts.retain(|part| !part.is_empty());
        plain(&parts.join(" "))
    }

    /// The lines of `span` as they stand, less the indentation that they share.
    pub(super) fn verbatim(&self, span: Span) -> Caption {
        let lines = span.text(self.db).split(['\n', '\r']).filter(|line| !line.trim().is_empty());
        let lines: Vec<_> = lines.map(|line| plain(&line.trim_end().replace('\t', "    "))).collect();
        let before = &span.file.text(self.db)[..span.range.start().into()];
        let starts_inside = !span.text(self.db).starts_with(['\n', '\r']) && !before.ends_with(['\n', '\r']);
        let indents = lines.iter().map(|line| line.len() - line.trim_start_matches(' ').len());
        let shared = indents.clone().skip(usize::from(starts_inside)).min().unwrap_or_default();
        let lines = lines.iter().zip(indents).map(|(line, own)| cut(&line[own.min(shared)..], LONGEST_VERBATIM_LINE));
        Caption { lines: at_most(MOST_VERBATIM_LINES, lines), span }
    }

    fn omissions(&mut self, file: File) -> &Omissions {
        self.omissions.entry(file).or_insert_with(|| Omissions::of(self.db, file))
    }
}

impl Caption {
    pub(super) fn new(text: &str, span: Span) -> Self {
        Self { lines: wrapped(text, LINE_LENGTH), span }
    }
}

impl Omissions {
    fn of(db: &dyn Db, file: File) -> Self {
        let frontend = file.frontend(db);
        let omissions = |parse| Self { trivia: frontend.trivia(parse), clauses: frontend.abnormal_clauses(parse) };
        file.syntax(db).map(omissions).unwrap_or_default()
    }

    fn clauses_after(&self, offset: TextSize) -> &[AbnormalClause] {
        &self.clauses[self.clauses.partition_point(|clause| clause.start <= offset)..]
    }
}

/// `text` with a blank for each character that XML forbids or a terminal would obey.
pub(super) fn plain(text: &str) -> String {
    let is_special =
        |character| matches!(character, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}' | '\u{FFFE}' | '\u{FFFF}');
    text.replace(|character: char| character.is_control() || is_special(character), " ")
}

/// Never no lines.
pub(super) fn wrapped(text: &str, length: usize) -> Vec<String> {
    let text = plain(text);
    let options = textwrap::Options::new(length).subsequent_indent(HANG);
    let options = options.word_splitter(textwrap::WordSplitter::NoHyphenation);
    at_most(MOST_LINES, textwrap::wrap(&cut(&text, length * MOST_LINES), options).into_iter().map(Into::into))
}

pub(super) fn at_most(count: usize, lines: impl IntoIterator<Item = String>) -> Vec<String> {
    let mut lines: Vec<_> = lines.into_iter().take(count + 1).collect();
    if lines.len() > count {
        lines.truncate(count - 1);
        lines.push("…".to_owned());
    }
    if lines.is_empty() { vec![String::new()] } else { lines }
}

pub(super) fn cut(text: &str, length: usize) -> String {
    match text.char_indices().nth(length) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}
