//! The statement table. It drives the parser, the checks of arguments, hover and completion.

mod notation;
mod slots;
mod verbs;

use std::sync::LazyLock;

pub use notation::{Branch, Part, Phrase};
pub use slots::{Slot, Want};
pub use verbs::Verb;

/// The shape of one statement.
#[derive(Debug)]
pub struct Form {
    pub verb: Verb,
    /// The keywords that the statement starts with.
    pub opening: Phrase,
    pub parts: Vec<Part>,
}

const BUCKETS: usize = 512;

struct Table {
    forms: Vec<Form>,
    /// The statements by the [`bucket`] of their first word.
    buckets: [Vec<Verb>; BUCKETS],
}

static TABLE: LazyLock<Table> = LazyLock::new(|| {
    let forms: Vec<_> = Verb::ALL.iter().map(|&verb| notation::read(verb)).collect();
    let mut buckets = [const { Vec::new() }; BUCKETS];
    for form in &forms {
        buckets[bucket(form.opening.words[0])].push(form.verb);
    }
    Table { forms, buckets }
});

/// A hash of a word that ignores letter case, and that few first words of statements share.
fn bucket(word: &str) -> usize {
    let letter = |byte: Option<&u8>| usize::from(byte.map_or(0, |byte| byte % 32));
    (letter(word.as_bytes().first()) * 19 + letter(word.as_bytes().last()) * 83 + word.len()) % BUCKETS
}

/// The statements whose first word is `word`, in any letter case.
pub fn forms_starting(word: &str) -> impl Iterator<Item = &'static Form> {
    let table = &*TABLE;
    let forms = table.buckets[bucket(word)].iter().map(|&verb| &table.forms[verb as usize]);
    forms.filter(move |form| form.opening.words[0] == word || form.opening.words[0].eq_ignore_ascii_case(word))
}

/// Whether `word`, as it is spelt, is by itself a keyword of some statement.
pub fn is_keyword(word: &str) -> bool {
    static WORDS: LazyLock<Vec<&str>> = LazyLock::new(|| {
        let mut words = Vec::new();
        for form in &TABLE.forms {
            form.visit_phrases(&mut |phrase| words.extend(phrase.only_word()));
        }
        words.sort_unstable();
        words
    });
    let capitals = !word.bytes().any(|byte| byte.is_ascii_lowercase());
    let spelling = || word.bytes().map(|byte| if capitals { byte.to_ascii_lowercase() } else { byte });
    WORDS.binary_search_by(|keyword| keyword.bytes().cmp(spelling())).is_ok()
}

impl Verb {
    pub fn form(self) -> &'static Form {
        &TABLE.forms[self as usize]
    }

    /// The keywords that name the statement in a message.
    pub fn name(self) -> &'static str {
        self.form().opening.text
    }

    pub fn first_word(self) -> &'static str {
        self.form().opening.words[0]
    }

    /// Whether the statement belongs in `unitvars` or `structures`.
    pub fn is_short_declaration(self) -> bool {
        self >= Self::Flag
    }

    /// The statement that ends the block which this one opens.
    pub fn closer(self) -> Option<Self> {
        match self {
            Self::If => Some(Self::EndIf),
            Self::While => Some(Self::EndWhile),
            Self::Repeat => Some(Self::EndRepeat),
            Self::Switch => Some(Self::EndSwitch),
            Self::Opdec => Some(Self::EndOpdec),
            Self::Struct => Some(Self::End),
            _ => None,
        }
    }

    /// The statement that opens the block which this one ends.
    pub fn opener(self) -> Option<Self> {
        let openers = [Self::If, Self::While, Self::Repeat, Self::Switch, Self::Opdec, Self::Struct];
        openers.into_iter().find(|opener| opener.closer() == Some(self))
    }

    /// The block that this statement starts a branch of.
    pub fn branch_of(self) -> Option<Self> {
        match self {
            Self::Else => Some(Self::If),
            Self::Case | Self::Default => Some(Self::Switch),
            Self::Choice | Self::DefaultChoice | Self::Info | Self::Timeout => Some(Self::Opdec),
            _ => None,
        }
    }
}

impl Form {
    /// Calls `visit` with the opening and with every listed phrase that can follow it.
    pub fn visit_phrases(&'static self, visit: &mut impl FnMut(&'static Phrase)) {
        visit(&self.opening);
        self.parts.iter().for_each(|part| part.visit_phrases(visit));
    }

    /// The syntax as a manual would print it, with brackets around optional parts.
    pub fn syntax(&self) -> String {
        let mut text = self.opening.text.to_owned();
        notation::print(&self.parts, &mut text);
        text
    }
}
