//! The words of the language: statements, their clauses, types and operators.

use clextol_syntax::{
    TextSize,
    extol::{
        NUMBER_TYPES, Node, Shape, TYPE_WORDS, ast, expected_after,
        table::{Verb, Want, forms_starting},
    },
};

use super::{DECLARED, FITTING, Offers, PREDEFINED, STATEMENT, UNLIKELY, cursor::open_bracket, snippets};
use crate::{
    Completion, CompletionKind,
    extol::model::{Block, Holder},
};

const BINARY_OPERATORS: [(&str, &str); 9] = [
    ("AND", "both are true"),
    ("OR", "at least one is true"),
    ("BAND", "the bits that both have"),
    ("BOR", "the bits that either has"),
    ("BXOR", "the bits that only one has"),
    ("NAND", "at least one is false"),
    ("NOR", "both are false"),
    ("LSH", "shifts the bits left"),
    ("RSH", "shifts the bits right"),
];

const UNARY_OPERATORS: [(&str, &str); 2] = [("NOT", "the opposite truth"), ("BNOT", "turns every bit over")];

impl<'a> Offers<'a> {
    /// What can go on with the statement, spelt out or as a substitution.
    pub(super) fn phrases(&mut self) {
        let mut phrases = self.expected.phrases.clone();
        phrases.extend(self.clauses_after_and());
        phrases.retain(|phrase| phrase.starts_with(char::is_alphabetic));
        self.items.extend(phrases.iter().map(|phrase| Completion::new(phrase, CompletionKind::Keyword, FITTING)));
        if !phrases.is_empty() {
            let fits = |value: &str| phrases.iter().any(|phrase| starts_with_words(value, phrase));
            self.substitutions(|value| fits(value.text).then_some(FITTING));
        }
    }

    /// The parser has taken a last `and` for the operator, but it may open a clause.
    fn clauses_after_and(&self) -> Vec<String> {
        let and = self.last.and_then(|last| last.leaves().filter(|token| token.kind() == Shape::And).last());
        let text = &*self.program.source.text;
        let Some(and) = and.filter(|and| text[and.range().start().into()..].trim_end() == "and") else {
            return Vec::new();
        };
        let start = self.last.map_or(TextSize::new(0), |last| last.range().start());
        let phrases = expected_after(&text[..and.range().start().into()], start).phrases;
        phrases.iter().filter_map(|phrase| Some(phrase.strip_prefix("and ")?.to_owned())).collect()
    }

    /// The operators that are words, after an operand of a calculation.
    pub(super) fn operators(&mut self) {
        let Some(slot) = self.expected.operand_in else { return };
        let last = self.last.and_then(|last| last.leaves().filter(|it| it.kind() != Shape::Blank).last());
        let is_bare_string = last.is_some_and(|it| it.kind() == Shape::String) && slot.want() != Want::Number;
        if (is_calculated(slot.want()) && !is_bare_string) || open_bracket(self.last).is_some() {
            let ends_statement = self.expected.complete && self.cursor.starts_line();
            self.keywords(&BINARY_OPERATORS, if ends_statement { UNLIKELY } else { DECLARED });
        }
    }

    pub(super) fn unary_operators(&mut self, want: Want) {
        if is_calculated(want) {
            self.keywords(&UNARY_OPERATORS, PREDEFINED);
        }
    }

    fn keywords(&mut self, words: &[(&str, &str)], rank: u8) {
        let items = words.iter().map(|&(word, what)| Completion::new(word, CompletionKind::Keyword, rank).detail(what));
        self.items.extend(items);
    }

    /// The statements that can stand here. A branch of the innermost block comes first, and its end if it has none.
    pub(super) fn statements(&mut self) {
        use Verb::*;
        let open = self.open_blocks();
        let innermost = open.first().map(|block| block.verb);
        let others = || ast::statements(self.typed).filter(|it| !it.range().contains_inclusive(self.cursor.offset));
        let count = |verb| others().filter(|statement| statement.verb == verb).count();
        let is_in = |blocks: &[Verb]| open.iter().any(|block| blocks.contains(&block.verb));
        let has_branch =
            |verb| open.first().is_some_and(|block| self.program.branches_of(block).any(|it| it.verb == verb));
        let rank = |verb: Verb| match (verb, verb.opener(), verb.branch_of()) {
            (_, Some(opener), _) if innermost != Some(opener) => None,
            (_, Some(opener), _) if count(opener) > count(verb) => Some(DECLARED),
            (Else | Default | DefaultChoice | Timeout, ..) if has_branch(verb) => None,
            (_, _, Some(owner)) => (innermost == Some(owner)).then_some(DECLARED),
            (Break, ..) => is_in(&[While, Repeat, Switch, Opdec]).then_some(STATEMENT),
            (Continue, ..) => is_in(&[While, Repeat]).then_some(STATEMENT),
            (Version | Begin, ..) if count(verb) > 0 => None,
            _ => Some(STATEMENT),
        };
        let mut statements: Vec<_> = snippets::statements(self.context.kind, rank).collect();
        // The statements that manage pagers would crowd out those of `pap`, which many more steps have.
        statements.sort_by_key(|(verb, _)| (PagerDelete..=PagerAssign).contains(verb));
        self.items.extend(statements.into_iter().map(|(_, item)| item));
        self.substitutions(|value| forms_starting(first_word(value.text)).next().map(|_| STATEMENT));
    }

    /// The blocks that are open at the cursor, from the inside out.
    fn open_blocks(&self) -> Vec<&'a Block<'a>> {
        let Some(last) = self.program.all_statements().last() else { return Vec::new() };
        let opened = self.program.block_of(last).filter(|block| block.open == last.id);
        opened.into_iter().chain(self.program.blocks_around(last)).collect()
    }

    pub(super) fn types(&mut self) {
        self.items.extend(snippets::types(self.holder_of_type()));
        let is_type = |word: &str| NUMBER_TYPES.contains(&word) || TYPE_WORDS.contains(&word);
        self.substitutions(|value| {
            (is_type(first_word(value.text)) || value.text.starts_with('[')).then_some(DECLARED)
        });
        if self.is_pointed_to() && self.expected.verb == Some(Verb::Declare) {
            self.prototypes(STATEMENT, " prototype");
        }
    }

    pub(super) fn is_pointed_to(&self) -> bool {
        self.holder_of_type() == Holder::Pointer
    }

    /// What holds the type that comes next.
    fn holder_of_type(&self) -> Holder {
        let open = self.last.into_iter().flat_map(Node::descendants).filter_map(|it| it.into_node()?.kind().shape());
        match (open.filter(|shape| matches!(shape, Shape::PointerType | Shape::ArrayType)).last(), self.expected.verb) {
            (Some(Shape::PointerType), _) | (None, Some(Verb::Pointer)) => Holder::Pointer,
            (Some(_), _) | (None, Some(Verb::Array)) => Holder::Array,
            _ => Holder::Variable,
        }
    }
}

fn is_calculated(want: Want) -> bool {
    use Want::*;
    matches!(want, Number | Integral | Integer | Value | NumberConstant | IntegralConstant)
}

fn first_word(text: &str) -> &str {
    text.split([' ', '\t', ':']).next().unwrap_or_default()
}

/// Whether the two agree in their words, as far as the shorter goes.
fn starts_with_words(text: &str, phrase: &str) -> bool {
    !text.is_empty() && text.split_whitespace().zip(phrase.split(' ')).all(|(word, wanted)| word == wanted)
}
