//! Findings, and the fixes that go with them.

use clextol_syntax::{Fault, SyntaxError, TextRange, TextSize};

use crate::{
    File, Span,
    rules::{self, Rule},
};

/// The most serious first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Level {
    /// The vendor's compiler or linker would reject it.
    Error,
    /// It compiles and then fails or misleads, or the sources disagree.
    Warning,
    Info,
    /// Tidiness.
    Hint,
}

impl Level {
    pub const ALL: [Self; 4] = [Self::Error, Self::Warning, Self::Info, Self::Hint];

    pub fn name(self) -> &'static str {
        match self {
            Self::Error => "error",
            Self::Warning => "warning",
            Self::Info => "info",
            Self::Hint => "hint",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub rule: &'static Rule,
    pub level: Level,
    pub span: Span,
    pub message: String,
    pub related: Vec<(Span, String)>,
    /// The likeliest first.
    pub fixes: Vec<Fix>,
}

impl Diagnostic {
    pub(crate) fn related(&mut self, span: Span, message: impl Into<String>) -> &mut Self {
        self.related.push((span, message.into()));
        self
    }

    /// Makes the finding no more serious than `level`, where it is less certain than its rule usually is.
    pub(crate) fn at_most(&mut self, level: Level) -> &mut Self {
        self.level = self.level.max(level);
        self
    }

    pub(crate) fn fix(&mut self, title: impl Into<String>, edits: impl IntoIterator<Item = TextEdit>) -> &mut Self {
        self.fixes.push(Fix { title: title.into(), edits: edits.into_iter().collect() });
        self
    }

    /// Offers `spelling`, if there is one, in the message and as a fix that replaces the marked text.
    pub(crate) fn suggest(&mut self, spelling: Option<impl AsRef<str>>) -> &mut Self {
        let Some(spelling) = spelling.as_ref().map(AsRef::as_ref) else { return self };
        self.message = format!("{}; did you mean `{spelling}`?", self.message);
        self.fixes.push(Fix::change(self.span, spelling));
        self
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    pub title: String,
    pub edits: Vec<TextEdit>,
}

impl Fix {
    pub(crate) fn change(span: Span, text: impl Into<String>) -> Self {
        let edit = TextEdit::replace(span, text);
        Self { title: format!("Change to `{}`", edit.text), edits: vec![edit] }
    }
}

/// A `\n` in the text stands for the file's own line end.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TextEdit {
    pub span: Span,
    pub text: String,
}

impl TextEdit {
    pub fn replace(span: Span, text: impl Into<String>) -> Self {
        Self { span, text: text.into() }
    }

    pub fn insert(file: File, offset: TextSize, text: impl Into<String>) -> Self {
        Self::replace(file.span(TextRange::empty(offset)), text)
    }

    pub fn delete(span: Span) -> Self {
        Self::replace(span, "")
    }
}

/// A text can have a fault in every byte, and a finding takes a thousand times that room.
const MOST_FINDINGS: usize = 50_000;

/// Collects the findings of one program.
#[derive(Default)]
pub(crate) struct Report {
    pub(crate) diagnostics: Vec<Diagnostic>,
}

impl Report {
    pub(crate) fn add(&mut self, rule: &'static Rule, span: Span, message: impl Into<String>) -> &mut Diagnostic {
        let message = message.into();
        // Past the limit, each takes the place of the one before.
        self.diagnostics.truncate(MOST_FINDINGS);
        self.diagnostics.push_mut(Diagnostic { rule, level: rule.level, span, message, related: vec![], fixes: vec![] })
    }

    pub(crate) fn tell_of_overflow(&mut self, program: File) {
        if self.diagnostics.len() > MOST_FINDINGS {
            let message = format!("this file has more than {MOST_FINDINGS} findings, and the rest are not shown");
            self.add(&rules::TOO_COMPLEX, program.span(TextRange::default()), message);
        }
    }

    pub(crate) fn syntax_error(&mut self, file: File, error: &SyntaxError) -> &mut Diagnostic {
        let rule = match error.fault {
            Fault::Unexpected | Fault::Unfinished => &rules::SYNTAX,
            Fault::IllegalCharacter => &rules::ILLEGAL_CHARACTER,
            Fault::UnclosedString => &rules::UNCLOSED_STRING,
            Fault::MalformedNumber => &rules::MALFORMED_NUMBER,
            Fault::TooDeep => &rules::TOO_COMPLEX,
            Fault::MisplacedContinuation | Fault::BlankLineInStatement | Fault::CommentLineInStatement => {
                &rules::BROKEN_CONTINUATION
            }
            Fault::ContinuationAfterGap => &rules::STRAY_CONTINUATION,
            Fault::StraySemicolon => &rules::STRAY_SEMICOLON,
            Fault::IndentedDirective => &rules::INDENTED_DIRECTIVE,
            Fault::UnknownDirective => &rules::UNKNOWN_DIRECTIVE,
            Fault::PastLastColumn => &rules::PAST_LAST_COLUMN,
            Fault::UnclosedComment => &rules::UNCLOSED_COMMENT,
            Fault::MalformedCharacter => &rules::MALFORMED_CHARACTER,
            Fault::UnpairedDirective => &rules::UNPAIRED_DIRECTIVE,
            Fault::BrokenPhrase => &rules::BROKEN_PHRASE,
            Fault::KeywordCase => &rules::KEYWORD_CASE,
            Fault::MisplacedLabel => &rules::INDENTED_LABEL,
        };
        self.add(rule, file.span(error.range), &error.message)
    }
}
