//! The parser's errors: which are shown, and what the text that could not be read may have meant.

use clextol_syntax::{
    Fault, SyntaxError, TextRange,
    extol::{
        Node, Shape, SyntaxKind, is_name_character,
        table::{Verb, is_keyword},
    },
};
use rustc_hash::FxHashSet;
use smol_str::SmolStr;

use super::{checker::Checker, layout::FileKind, substitutions::Source, tree::Context, types::key};
use crate::{Db, File, base::spelling::closest};

impl Checker<'_> {
    /// Reports the parser's errors, and gives whether the tree is what the author meant.
    pub(super) fn syntax_errors(&mut self) -> bool {
        let source = self.source;
        let mut is_sound = source.expansions.iter().all(|expansion| expansion.outcome.is_ok());
        for error in source.parse.errors() {
            is_sound &= !error.fault.spoils_tree() && !matches!(error.fault, Fault::UnclosedComment);
            if self.has_failed_expansion(self.statement_around(error.range)) || self.may_be_substitution(error) {
                continue;
            }
            let span = source.span(error.range);
            let fix = self.may_suggest().then(|| self.cure(error, span)).flatten();
            let found = self.report.syntax_error(span.file, &SyntaxError { range: span.range, ..error.clone() });
            if let Some((title, edit)) = fix {
                found.fix(title, [edit]);
            }
            self.trace_to_definitions(error.range);
        }
        is_sound
    }

    pub(super) fn is_spoilt(&self, range: TextRange) -> bool {
        self.source.parse.errors_in(range).iter().any(|error| error.fault.spoils_tree())
            || self.has_failed_expansion(range)
    }

    /// Whether text that we could not read, or could not see, may open or close a block.
    pub(super) fn may_lack_structure(&self) -> bool {
        let hides = |error: &SyntaxError| error.fault == Fault::UnclosedComment || self.may_be_substitution(error);
        let shaping = || Verb::ALL.iter().filter(|verb| verb.closer().or(verb.opener()).is_some());
        let strays = self.source.parse.root::<SyntaxKind>().children().filter(|node| node.kind() == Shape::Skipped);
        let mut first_words = strays.filter_map(|stray| stray.tokens().next());
        self.source.parse.errors().iter().any(hides)
            || self.may_lack_struct_or_end()
            || first_words.any(|first| closest(first.text(), shaping().map(|verb| verb.first_word())).is_some())
    }

    /// Whether a half-typed word in `structures` is on its way to `struct` or `end`, or past `struct` to `structure`.
    pub(super) fn may_lack_struct_or_end(&self) -> bool {
        let is_begun = |word: &str| "struct".starts_with(word) || "end".starts_with(word);
        let is_stray = |node: Node<'_>| node.kind() == Shape::Skipped;
        let is_struct = |node: Node<'_>| node.kind() == SyntaxKind::Statement(Verb::Struct);
        let nodes = || self.source.parse.root::<SyntaxKind>().children();
        let is_half_typed = |node: Node<'_>| {
            is_stray(node) && node.tokens().next().is_some_and(|first| is_begun(first.text()))
                || is_struct(node) && self.is_spoilt(node.range())
        };
        self.context.kind == FileKind::Structures
            && (nodes().any(is_half_typed) || nodes().zip(nodes().skip(1)).any(|(a, b)| is_struct(a) && is_stray(b)))
    }

    /// Whether `file` may have meant to declare `name`, in a declaration that could not be read.
    pub(super) fn is_lost(&self, name: &str, file: impl Into<Option<File>>) -> bool {
        file.into().is_some_and(|file| lost_names(self.db, file).contains(key(name)))
    }

    fn has_failed_expansion(&self, range: TextRange) -> bool {
        self.source.expansions_in(range).iter().any(|expansion| expansion.outcome.is_err())
    }

    pub(super) fn statement_around(&self, range: TextRange) -> TextRange {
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
}

/// The keys of the names in what looks like a declaration and could not be read as one.
#[salsa::tracked]
fn lost_names(db: &dyn Db, file: File) -> FxHashSet<SmolStr> {
    let context = Context::of(db, file);
    let source = Source::of(db, context);
    let is_declaration = |node: &Node<'_>| !context.holds_code() || node.leaves().any(|token| token.text() == "type");
    let nodes = source.parse.root::<SyntaxKind>().children();
    let broken = nodes.filter(|node| !source.parse.errors_in(node.range()).is_empty()).filter(is_declaration);
    let names = broken.flat_map(Node::leaves).filter(|token| token.kind() == Shape::Name);
    names.map(|name| key(name.text()).into()).collect()
}
