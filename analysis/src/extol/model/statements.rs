//! Statements. The statement table gives each its form, so a verb, its keywords and its filled slots say what it does.

use clextol_syntax::{
    TextRange,
    extol::table::{Slot, Verb},
};
use la_arena::{Idx, IdxRange};

use super::{
    BlockId, Expression, ExpressionId, Mention, Program, StructureId, Subroutine, Whose, position, strings::Text,
};
use crate::extol::source::tree::Operation;

pub(crate) const MOST_LABELS: usize = 256;

pub(crate) type StatementId<'a> = Idx<Statement<'a>>;

pub(crate) struct Statement<'a> {
    pub id: StatementId<'a>,
    pub verb: Verb,
    pub kind: StatementKind<'a>,
    pub range: TextRange,
    /// Whether it has a syntax error, or stands in a file that holds no code. No finding within it is shown.
    pub is_guess: bool,
    /// The block that it opens, closes, starts a branch of or leaves.
    pub block: Option<BlockId<'a>>,
    /// The innermost block that it is in.
    pub around: Option<BlockId<'a>>,
    pub keywords: IdxRange<TextRange>,
    pub arguments: IdxRange<Argument<'a>>,
    /// Its arguments' expressions, with all their parts.
    pub expressions: IdxRange<Expression<'a>>,
    pub mentions: IdxRange<Mention<'a>>,
}

/// What the bare names and the strings of a statement lead to. `None` is something that is not there.
#[derive(Clone, Copy)]
pub(crate) enum StatementKind<'a> {
    /// Its expressions say all.
    Plain,
    /// Of a variable, or of a member of this structure.
    Declaration(Option<StructureId>),
    /// `goto` and `gosub`, with their label.
    Jump(Option<StatementId<'a>>),
    Call(Option<Subroutine<'a>>),
    /// `get` and `put`, with the variable of the other unit unless its name is computed.
    Transfer(Whose<'a>, Option<ExpressionId<'a>>),
    /// It names a unit, an operation, a step or a label to enter at.
    Control(Target<'a>),
}

#[derive(Clone, Copy)]
pub(crate) struct Target<'a> {
    pub operation: Option<&'a Operation>,
    /// Whether it does to its own operation what only another can.
    pub fails_on_itself: bool,
    /// Whether only the run will tell which step's label is meant.
    pub is_entry_open: bool,
    /// Whether the label is that of an inline subroutine.
    pub enters_subroutine: bool,
}

/// What fills a slot, or one item of the list that does.
#[derive(Clone, Copy)]
pub(crate) struct Argument<'a> {
    pub slot: Slot,
    pub range: TextRange,
    /// `None` for a type, and for a bare name that is no variable.
    pub value: Option<ExpressionId<'a>>,
}

/// A bare name.
#[derive(Clone, Copy)]
pub(crate) struct Name<'a> {
    pub text: &'a str,
    pub range: TextRange,
}

impl Statement<'_> {
    pub(crate) fn position(&self) -> usize {
        position(self.id)
    }
}

impl<'a> Program<'a> {
    pub(crate) fn arguments_of(&self, statement: &Statement<'a>) -> &[Argument<'a>] {
        &self.arguments[statement.arguments.clone()]
    }

    pub(crate) fn arguments_in(&self, statement: &Statement<'a>, slot: Slot) -> impl Iterator<Item = &Argument<'a>> {
        self.arguments_of(statement).iter().filter(move |argument| argument.slot == slot)
    }

    pub(crate) fn argument(&self, statement: &Statement<'a>, slot: Slot) -> Option<&Argument<'a>> {
        self.arguments_in(statement, slot).next()
    }

    pub(crate) fn values(&self, statement: &Statement<'a>, slot: Slot) -> impl Iterator<Item = &Expression<'a>> {
        self.arguments_in(statement, slot).filter_map(|argument| Some(&self[argument.value?]))
    }

    pub(crate) fn value(&self, statement: &Statement<'a>, slot: Slot) -> Option<&Expression<'a>> {
        self.values(statement, slot).next()
    }

    /// The string constant in a slot.
    pub(crate) fn string(&self, statement: &Statement<'a>, slot: Slot) -> Option<Text<'a>> {
        self.value(statement, slot)?.text()
    }

    pub(crate) fn name(&self, statement: &Statement<'a>, slot: Slot) -> Option<Name<'a>> {
        self.argument(statement, slot).map(|&Argument { range, .. }| Name { text: self.text(range), range })
    }

    pub(crate) fn expressions_of(&self, statement: &Statement<'a>) -> &[Expression<'a>] {
        &self.expressions[statement.expressions.clone()]
    }

    pub(crate) fn mentions_of(&self, statement: &Statement<'a>) -> &[Mention<'a>] {
        &self.mentions[statement.mentions.clone()]
    }

    /// The words and signs of the statement itself.
    pub(crate) fn keywords_of(&self, statement: &Statement<'a>) -> &[TextRange] {
        &self.keywords[statement.keywords.clone()]
    }

    /// Where the statement has this keyword, in whichever letter case.
    pub(crate) fn keyword(&self, statement: &Statement<'a>, word: &str) -> Option<TextRange> {
        let is_word =
            |&range: &TextRange| usize::from(range.len()) == word.len() && self.text(range).eq_ignore_ascii_case(word);
        self.keywords_of(statement).iter().copied().find(is_word)
    }

    pub(crate) fn says(&self, statement: &Statement<'a>, word: &str) -> bool {
        self.keyword(statement, word).is_some()
    }

    /// Where the opening keywords were typed: the least text that stands for the whole statement in a message.
    pub(crate) fn opening(&self, statement: &Statement<'a>) -> crate::Span {
        let words = self.keywords_of(statement).iter().take(statement.verb.form().opening.words.len());
        self.span(words.copied().reduce(TextRange::cover).unwrap_or(statement.range))
    }

    /// Each label with its name, in order, but for those that repeat a name.
    pub(crate) fn defined_labels(&self) -> impl Iterator<Item = (&Statement<'a>, Name<'a>)> {
        let named =
            self.statements_of(&[Verb::Label]).filter_map(|label| Some((label, self.name(label, Slot::Label)?)));
        named.filter(|(label, name)| self.labels.get(name.text) == Some(&label.id))
    }

    /// Where a label's name is.
    pub(crate) fn label_name(&self, label: StatementId<'a>) -> TextRange {
        self.argument(&self[label], Slot::Label).map_or(self[label].range, |name| name.range)
    }
}

pub(crate) fn is_declaration(verb: Verb) -> bool {
    verb == Verb::Declare || verb.is_short_declaration()
}

/// Whether the statement does anything when the step runs.
pub(crate) fn is_executable(verb: Verb) -> bool {
    let is_for_chart = (Verb::PapTitle..=Verb::PapFormfeed).contains(&verb);
    !(is_for_chart || is_declaration(verb) || matches!(verb, Verb::Version | Verb::Label))
}

pub(crate) fn is_retired(verb: Verb) -> bool {
    (Verb::OpenTerminal..=Verb::WriteTo).contains(&verb)
}

/// Whether only another operation can do this to an operation.
pub(crate) fn fails_on_itself(verb: Verb) -> bool {
    matches!(verb, Verb::Run | Verb::Hold | Verb::Suspend | Verb::Resume)
}
