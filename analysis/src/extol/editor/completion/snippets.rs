//! Statements and types as snippets, made from the statement table.

use clextol_syntax::extol::{
    NUMBER_TYPES,
    table::{Part, Slot, Verb, Want},
};

use crate::{
    Completion, CompletionKind,
    extol::{
        checks::placement::may_stand_in,
        editor::descriptions,
        model::{Holder, is_retired},
        source::layout::FileKind,
    },
};

/// The statements of this kind of file to which `rank` gives one.
pub(super) fn statements(
    kind: FileKind,
    rank: impl Fn(Verb) -> Option<u8>,
) -> impl Iterator<Item = (Verb, Completion)> {
    let offered =
        Verb::ALL.iter().filter(move |&&verb| verb != Verb::Label && !is_retired(verb) && may_stand_in(verb, kind));
    offered.filter_map(move |&verb| Some((verb, rank(verb)?))).map(|(verb, rank)| {
        let mut snippet = Snippet::default();
        snippet.statement(verb);
        if let Some(closer) = verb.closer() {
            snippet.text += match verb {
                Verb::If => "\nthen\n\t$0\n",
                Verb::Switch => "\ncase ${9:constant}:\n\t$0\n\tbreak\n",
                Verb::Opdec => "\nchoice: \"${9:text}\"\n\t$0\n\tbreak\n",
                _ => "\n\t$0\n",
            };
            snippet.statement(closer);
        }
        let item = Completion::new(verb.name(), CompletionKind::Statement, rank);
        (verb, item.detail(verb.form().syntax()).description(descriptions::statement(verb)).snippet(snippet.text))
    })
}

/// The types that `holder` can hold.
pub(super) fn types(holder: Holder) -> impl Iterator<Item = Completion> {
    let is_pointed_to = holder == Holder::Pointer;
    let others = [
        ("string", "string", is_pointed_to),
        ("string_of_length", "string_of_length ${1:length}", !is_pointed_to),
        ("structure_of_type", "structure_of_type $1", true),
        ("pointer to", "pointer to $1", !is_pointed_to),
        ("array of", "[${1:rows}] array of $2", holder == Holder::Variable),
        ("prototype", "prototype ${1:NAME}", is_pointed_to),
    ];
    let keyword = |label| Completion::new(label, CompletionKind::Keyword, 0);
    let others =
        others.into_iter().filter(|&(.., fits)| fits).map(move |(label, text, _)| keyword(label).snippet(text));
    NUMBER_TYPES.iter().copied().map(keyword).chain(others)
}

/// The parts that a statement must have, with a tab stop at each argument and each choice of words.
#[derive(Default)]
struct Snippet {
    text: String,
    stops: usize,
}

impl Snippet {
    fn statement(&mut self, verb: Verb) {
        self.text += verb.name();
        self.parts(&verb.form().parts, verb);
    }

    fn parts(&mut self, parts: &[Part], verb: Verb) {
        for part in parts {
            match part {
                Part::Phrase(phrase) => {
                    self.text += &format!("{}{}", if phrase.text == ":" { "" } else { " " }, phrase.text)
                }
                Part::Slot(slot) => self.slot(*slot),
                // The parser lets these be left out, and the checker then warns.
                Part::Choice { optional: true, .. } if !matches!(verb, Verb::Wait | Verb::Array) => {}
                Part::Choice { branches, .. } => {
                    let listed: Vec<_> = branches.iter().filter(|branch| branch.listed).collect();
                    let words = listed
                        .iter()
                        .filter(|branch| branch.parts.len() == 1)
                        .filter_map(|branch| branch.first_phrase());
                    let words: Vec<_> = words.map(|phrase| phrase.text).collect();
                    if words.len() > 1 {
                        self.stops += 1;
                        self.text += &format!(" ${{{}|{}|}}", self.stops, words.join(","));
                    } else if let Some(first) = listed.first() {
                        self.parts(&first.parts, verb);
                    }
                }
            }
        }
    }

    fn slot(&mut self, slot: Slot) {
        let is_quoted = matches!(slot.want(), Want::Text | Want::TextConstant | Want::Element | Want::Block);
        let quote = if is_quoted { "\"" } else { "" };
        self.stops += 1;
        self.text += &format!(" {quote}${{{}:{}}}{quote}", self.stops, slot.name().replace('-', "_"));
    }
}
