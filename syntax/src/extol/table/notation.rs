//! The notation of the statement table.
//!
//! | written | means |
//! |---|---|
//! | `on unit` | a phrase: only spaces may separate its words. `\|` ends one phrase where another follows |
//! | `<unit>` | a [`Slot`] |
//! | `{a / b}` | one of these |
//! | `[a / b]` | one of these, or nothing |
//! | `~a` | a spelling that is accepted but not shown or offered |
//! | `[confirm]` | `[and confirm in <confirmation>]` |

use super::{Form, Slot, Verb};

#[derive(Debug)]
pub enum Part {
    Phrase(Phrase),
    Slot(Slot),
    Choice { branches: Vec<Branch>, optional: bool },
}

#[derive(Debug)]
pub struct Branch {
    pub parts: Vec<Part>,
    /// Whether the manual's syntax line has it, and not only an example.
    pub listed: bool,
}

#[derive(Debug)]
pub struct Phrase {
    pub text: &'static str,
    /// The words, and the signs among them.
    pub words: Vec<&'static str>,
}

impl Phrase {
    fn new(text: &'static str) -> Self {
        let (words, colon) = text.strip_suffix(':').map_or((text, None), |words| (words, Some(":")));
        Self { text, words: words.split_whitespace().chain(colon).collect() }
    }

    /// The word of a one-word keyword, which unlike a longer phrase may be written in capitals.
    pub fn only_word(&self) -> Option<&'static str> {
        match self.words[..] {
            [word] | [word, ":"] => Some(word),
            _ => None,
        }
    }
}

impl Branch {
    pub fn first_phrase(&self) -> Option<&Phrase> {
        match self.parts.first()? {
            Part::Phrase(phrase) => Some(phrase),
            _ => None,
        }
    }
}

impl Part {
    pub(super) fn visit_phrases(&'static self, visit: &mut impl FnMut(&'static Phrase)) {
        match self {
            Self::Phrase(phrase) => visit(phrase),
            Self::Slot(_) => {}
            Self::Choice { branches, .. } => {
                let listed = branches.iter().filter(|branch| branch.listed);
                listed.flat_map(|branch| &branch.parts).for_each(|part| part.visit_phrases(visit));
            }
        }
    }
}

/// Reads one row of the table. A row that breaks the notation panics, which any test of the parser shows.
pub(super) fn read(verb: Verb) -> Form {
    let mut parts = sequence(&mut verb.notation());
    let Part::Phrase(opening) = parts.remove(0) else { panic!("{verb:?} must start with a keyword") };
    Form { verb, opening, parts }
}

fn sequence(rest: &mut &'static str) -> Vec<Part> {
    let mut parts = Vec::new();
    loop {
        *rest = rest.trim_start_matches([' ', '|']);
        parts.push(match rest.chars().next() {
            None | Some(']' | '}' | '/') => return parts,
            Some('[') if rest.starts_with("[confirm]") => {
                take(rest, "[confirm]".len());
                choice(&mut "[and confirm in <confirmation>]")
            }
            Some('[' | '{') => choice(rest),
            Some('<') => {
                let name = take(rest, rest.find('>').map_or(0, |close| close + 1)).trim_matches(['<', '>']);
                Part::Slot(*Slot::ALL.iter().find(|slot| slot.name() == name).expect("a slot of that name"))
            }
            Some(_) => {
                let length = rest.find(['<', '[', '{', ']', '}', '/', '|']).unwrap_or(rest.len());
                Part::Phrase(Phrase::new(take(rest, length).trim_end()))
            }
        });
    }
}

fn choice(rest: &mut &'static str) -> Part {
    let optional = take(rest, 1) == "[";
    let mut branches = Vec::new();
    loop {
        let listed = !rest.trim_start().starts_with('~');
        *rest = rest.trim_start_matches([' ', '~']);
        branches.push(Branch { parts: sequence(rest), listed });
        if take(rest, 1) != "/" {
            return Part::Choice { branches, optional };
        }
    }
}

fn take(rest: &mut &'static str, length: usize) -> &'static str {
    let taken;
    (taken, *rest) = rest.split_at(length);
    taken
}

pub(super) fn print(parts: &[Part], text: &mut String) {
    for part in parts {
        match part {
            Part::Phrase(phrase) => print_word(phrase.text, text),
            Part::Slot(slot) => print_word(&format!("<{}>", slot.name()), text),
            Part::Choice { branches, optional } => {
                let listed: Vec<_> = branches.iter().filter(|branch| branch.listed).collect();
                let (open, close) = match (listed.len(), optional) {
                    (0, _) | (1, false) => ("", ""),
                    (_, true) => ("[", "]"),
                    (_, false) => ("{", "}"),
                };
                for (index, branch) in listed.iter().enumerate() {
                    print_word(if index == 0 { open } else { "|" }, text);
                    print(&branch.parts, text);
                }
                text.push_str(close);
            }
        }
    }
}

fn print_word(word: &str, text: &mut String) {
    if !matches!(word, "" | ":" | ",") && !text.ends_with(['[', '{', '.']) {
        text.push(' ');
    }
    text.push_str(word);
}
