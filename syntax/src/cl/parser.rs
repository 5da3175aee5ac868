//! The machinery under the grammar: a cursor over one logical line that builds its tree.

use super::{
    SyntaxKind::{self, *},
    lexer::Lexeme,
};
use crate::{
    Fault, Kind, MAX_DEPTH, SyntaxError,
    builder::{Builder, Mark, Stretch},
    text_range,
};

pub(super) struct Parser<'a> {
    text: &'a str,
    tokens: &'a [Lexeme],
    builder: &'a mut Builder,
    line: Mark,
    /// The next token that the grammar sees, and its kind.
    position: usize,
    current: SyntaxKind,
    /// How many tokens are in the tree. The trivia before `position` wait, so that no node starts or ends with any.
    emitted: usize,
    /// How much of the text is in the tree.
    written: usize,
    /// Where the current token starts. It is 0 at the end of the line, where the trivia wait for `finish`.
    start: usize,
    depth: usize,
    error: Option<SyntaxError>,
    /// The offset of a token at which to note the keywords that the grammar asks for.
    watched: Option<usize>,
    expected: Vec<SyntaxKind>,
}

impl<'a> Parser<'a> {
    pub(super) fn new(
        text: &'a str,
        tokens: &'a [Lexeme],
        written: usize,
        builder: &'a mut Builder,
        watched: Option<usize>,
    ) -> Self {
        let line = builder.mark();
        let mut parser = Self {
            text,
            tokens,
            builder,
            line,
            position: 0,
            current: EndOfLine,
            emitted: 0,
            written,
            start: 0,
            depth: 0,
            error: None,
            watched,
            expected: Vec::new(),
        };
        parser.settle();
        parser
    }

    /// Closes the line, and gives its first error and the keywords noted at the watched token.
    pub(super) fn finish(mut self) -> (Option<SyntaxError>, Vec<SyntaxKind>) {
        self.skip_until(|_| false);
        self.emit_trivia();
        self.builder.wrap(self.line, Line);
        (self.error, self.expected)
    }

    pub(super) fn current(&self) -> SyntaxKind {
        self.current
    }

    /// The kind of the token `distance` places after the current one.
    pub(super) fn ahead(&self, distance: usize) -> SyntaxKind {
        let mut code = self.tokens[self.position..].iter().filter(|token| !token.kind.is_trivia());
        code.nth(distance).map_or(EndOfLine, |token| token.kind)
    }

    pub(super) fn text(&self) -> &'a str {
        self.tokens.get(self.position).map_or("", |token| &self.text[token.start..token.end])
    }

    /// Whether the token directly after the current one, with no blank between, is of this kind.
    pub(super) fn touches(&self, kind: SyntaxKind) -> bool {
        matches!(self.tokens[self.position..], [current, next, ..] if next.kind == kind && next.start == current.end)
    }

    #[inline(always)]
    pub(super) fn at(&mut self, kind: SyntaxKind) -> bool {
        if self.watched.is_some() {
            self.note(kind);
        }
        self.current == kind
    }

    #[inline(always)]
    pub(super) fn at_any(&mut self, kinds: &[SyntaxKind]) -> bool {
        if self.watched.is_some() {
            kinds.iter().for_each(|&kind| self.note(kind));
        }
        kinds.contains(&self.current)
    }

    /// Whether the current token is a name that spells `keyword`, which only some dialects reserve.
    pub(super) fn at_soft(&mut self, keyword: SyntaxKind) -> bool {
        self.at(keyword) || keyword.keyword_text().is_some_and(|word| self.text().eq_ignore_ascii_case(word))
    }

    #[cold]
    fn note(&mut self, kind: SyntaxKind) {
        let here = self.tokens.get(self.position).map(|token| token.start);
        if here == self.watched && kind.is_keyword() && !self.expected.contains(&kind) {
            self.expected.push(kind);
        }
    }

    pub(super) fn bump(&mut self) {
        self.bump_as(self.current);
    }

    pub(super) fn bump_as(&mut self, kind: SyntaxKind) {
        if self.position < self.tokens.len() {
            self.flush();
            let stretch = self.stretch(1);
            self.builder.token(kind, stretch);
            self.pass(1, stretch);
        }
    }

    /// The text of the next `count` tokens. What lies between two tokens is spaces.
    #[inline(always)]
    fn stretch(&self, count: usize) -> Stretch<'a> {
        let end = self.tokens[self.position + count - 1].end;
        Stretch::new(
            self.text,
            self.start..end,
            self.tokens.get(self.position + count).is_some_and(|next| next.start == end + 1),
        )
    }

    /// Moves past `count` tokens, which are now in the tree.
    #[inline(always)]
    fn pass(&mut self, count: usize, stretch: Stretch<'_>) {
        self.position += count;
        (self.emitted, self.written) = (self.position, stretch.end);
        self.settle();
    }

    #[inline(always)]
    pub(super) fn eat(&mut self, kind: SyntaxKind) -> bool {
        let found = self.at(kind);
        if found {
            self.bump();
        }
        found
    }

    pub(super) fn expect(&mut self, kind: SyntaxKind) -> bool {
        let found = self.eat(kind);
        if !found {
            self.expected(kind.describe());
        }
        found
    }

    /// Where a node that starts at the current token would begin.
    #[inline(always)]
    pub(super) fn mark(&mut self) -> Mark {
        self.flush();
        self.builder.mark()
    }

    pub(super) fn wrap(&mut self, mark: Mark, kind: SyntaxKind) {
        self.builder.wrap(mark, kind);
    }

    pub(super) fn node(&mut self, kind: SyntaxKind, contents: impl FnOnce(&mut Self)) {
        let mark = self.mark();
        contents(self);
        self.wrap(mark, kind);
    }

    /// A node of nothing but the next `count` tokens, as they are. The same text gives the same node, which is shared.
    pub(super) fn plain_node(&mut self, kind: SyntaxKind, count: usize) {
        let (mark, stretch) = (self.mark(), self.stretch(count));
        if self.builder.repeat(kind, stretch) {
            return self.pass(count, stretch);
        }
        (0..count).for_each(|_| self.bump());
        self.wrap(mark, kind);
        self.builder.remember(kind, stretch);
    }

    /// How many tokens the names and dots from here on are, if they are all of a reference and have no trivia between.
    pub(super) fn plain_reference(&self) -> Option<usize> {
        let mut count = 0;
        while let [name, next, ..] = &self.tokens[self.position + count..]
            && name.kind == Name
        {
            match next.kind {
                Dot => count += 2,
                OpenParenthesis => break,
                kind if kind.is_trivia() && self.position + count + 2 < self.tokens.len() => break,
                _ => return Some(count + 1),
            }
        }
        None
    }

    /// Parses something that can contain itself, or gives up on the line if that has gone too deep.
    pub(super) fn nested(&mut self, contents: impl FnOnce(&mut Self)) {
        if self.depth == MAX_DEPTH {
            self.error(Fault::TooDeep, format!("this is nested more than {MAX_DEPTH} deep, and is not read"));
            return self.skip_until(|_| false);
        }
        self.depth += 1;
        contents(self);
        self.depth -= 1;
    }

    /// Passes over tokens up to the line's end or a `stop` outside parentheses.
    pub(super) fn skip_until(&mut self, stop: impl Fn(SyntaxKind) -> bool) {
        if self.current == EndOfLine || stop(self.current) {
            return;
        }
        self.node(Skipped, |parser| {
            let mut open = 0_usize;
            while parser.current != EndOfLine && (open > 0 || !stop(parser.current)) {
                match parser.current {
                    OpenParenthesis => open += 1,
                    CloseParenthesis => open = open.saturating_sub(1),
                    _ => {}
                }
                parser.bump();
            }
        });
    }

    /// Reports that `what` should stand at the current token.
    pub(super) fn expected(&mut self, what: &str) {
        if self.error.is_some() {
            return;
        }
        match self.previous() {
            Some(last) if self.current == EndOfLine => {
                self.error_at(last, Fault::Unfinished, format!("expected {what} after {}", self.quote(last)));
            }
            _ => {
                let found = self.tokens.get(self.position).map(|&token| self.quote(token)).unwrap_or_default();
                self.error(Fault::Unexpected, format!("expected {what}, found {found}"));
            }
        }
    }

    pub(super) fn unexpected(&mut self, message: impl Into<std::string::String>) {
        self.error(Fault::Unexpected, message);
    }

    /// Reports a fault at the current token, or at the last one if the line has ended.
    pub(super) fn error(&mut self, fault: Fault, message: impl Into<std::string::String>) {
        if let Some(token) = self.tokens.get(self.position).copied().or(self.previous()) {
            self.error_at(token, fault, message.into());
        }
    }

    fn error_at(&mut self, token: Lexeme, fault: Fault, message: std::string::String) {
        if self.error.as_ref().is_none_or(|first| fault.spoils_tree() && !first.fault.spoils_tree()) {
            self.error = Some(SyntaxError { fault, range: text_range(token.start, token.end), message });
        }
    }

    fn previous(&self) -> Option<Lexeme> {
        self.tokens[..self.position].iter().rfind(|token| !token.kind.is_trivia()).copied()
    }

    fn quote(&self, token: Lexeme) -> std::string::String {
        match token.kind {
            String => "a string".to_owned(),
            _ => format!("`{}`", &self.text[token.start..token.end]),
        }
    }

    #[inline(always)]
    fn settle(&mut self) {
        (self.current, self.start) = loop {
            match self.tokens.get(self.position) {
                Some(token) if token.kind.is_trivia() => self.position += 1,
                Some(token) => break (token.kind, token.start),
                None => break (EndOfLine, 0),
            }
        };
    }

    /// Puts all that stands before the current token into the tree.
    #[inline(always)]
    fn flush(&mut self) {
        if self.written < self.start {
            self.emit_gap();
        }
    }

    fn emit_gap(&mut self) {
        if self.emitted < self.position {
            self.emit_trivia();
        }
        self.builder.blanks(self.text, self.written..self.start);
        self.written = self.start;
    }

    #[inline(never)]
    fn emit_trivia(&mut self) {
        self.written = emit(self.text, &self.tokens[self.emitted..self.position], self.written, self.builder);
        self.emitted = self.position;
    }
}

/// Adds `tokens` with the blanks before each to a tree that holds `written` bytes. Gives how many it holds then.
#[inline(always)]
pub(super) fn emit(text: &str, tokens: &[Lexeme], written: usize, builder: &mut Builder) -> usize {
    tokens.iter().fold(written, |written, token| {
        builder.blanks(text, written..token.start);
        builder.token(token.kind, Stretch::new(text, token.start..token.end, false));
        token.end
    })
}
