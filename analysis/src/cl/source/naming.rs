//! What a name may look like.

use clextol_syntax::cl::ast::Name;

use super::{Location, Report, Source, system_names::hardware_address};
use crate::{
    Level, Root, TextEdit,
    base::spelling,
    rules::{self, Rule},
};

/// The system keeps this many characters of most names.
pub(crate) const SHORT: usize = 8;
const LONGEST_TAG: usize = 16;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum NameKind {
    /// Known only inside the program: a variable, label, argument or function.
    Local,
    Point,
    Block,
    Sequence,
    /// A phase, step or handler, or a subroutine of a sequence.
    Routine,
    /// A new enumeration or parameter list.
    Type,
    /// A state of a new enumeration.
    State,
    /// A state in a declaration's own list.
    ListedState,
    CustomParameter,
    ListedParameter,
    /// One that the point has already.
    Parameter,
    /// The same, where it is used.
    AfterDot,
}

pub(crate) struct NameFault {
    rule: &'static Rule,
    level: Level,
    message: String,
}

impl NameFault {
    fn error(rule: &'static Rule, message: impl Into<String>) -> Option<Self> {
        Some(Self { rule, level: Level::Error, message: message.into() })
    }

    /// Whether it cannot be a name at all. That is then all there is to say about it.
    pub(crate) fn is_fatal(&self) -> bool {
        self.level == Level::Error
    }

    pub(crate) fn report(&self, at: Location, report: &mut Report<'_>) {
        let found = report.add(self.rule, at, &self.message).at_most(self.level);
        if self.rule == &rules::RESERVED_WORD {
            found
                .fix("Put an apostrophe before the name", [TextEdit::insert(at.span.file, at.span.range.start(), "'")]);
        }
    }
}

impl Source<'_> {
    pub(crate) fn reserved_word(&self, name: Name<'_>) -> Option<NameFault> {
        (!name.has_apostrophe() && self.dialect.reserves(name.text())).then_some(())?;
        let message = format!("`{0}` is a reserved word: as a name it is written `'{0}`", name.text());
        NameFault::error(&rules::RESERVED_WORD, message)
    }

    /// What is wrong with the characters of a name. After a dot a reserved word is no fault.
    pub(crate) fn form_fault(&self, name: Name<'_>, kind: NameKind) -> Option<NameFault> {
        let text = name.text();
        if let Some(reserved) = (kind != NameKind::AfterDot).then(|| self.reserved_word(name)).flatten() {
            Some(reserved)
        } else if text.starts_with('!') && !self.dialect.is_sequence() {
            NameFault::error(&rules::WRONG_DIALECT, self.dialect.lacks("a name with `!`"))
        } else if text.starts_with('!') {
            NameFault::error(&rules::MALFORMED_NAME, self.hardware_fault(name, kind)?)
        } else if let Some(fault) = self.spelling_fault(text, name.has_apostrophe(), kind) {
            NameFault::error(&rules::MALFORMED_NAME, fault)
        } else if text.is_ascii() || matches!(kind, NameKind::State | NameKind::ListedState) {
            None
        } else {
            let message = "the compiler may not take national letters in a name".to_owned();
            Some(NameFault { rule: &rules::MALFORMED_NAME, level: Level::Warning, message })
        }
    }

    /// Whether it is fit for anything. Most names are, and this is much quicker than a search for their faults.
    pub(crate) fn is_plain(&self, name: Name<'_>) -> bool {
        let text = name.text();
        let is_word = matches!(text.as_bytes(), [first, rest @ ..] if first.is_ascii_alphabetic() && rest.iter().all(u8::is_ascii_alphanumeric));
        text.len() <= SHORT && is_word && !self.dialect.reserves(text)
    }

    pub(crate) fn is_well_formed(&self, name: Name<'_>, kind: NameKind) -> bool {
        self.form_fault(name, kind).is_none_or(|fault| !fault.is_fatal())
    }

    /// What is wrong with the form of a name, and unless that is fatal, with its length.
    pub(crate) fn name_faults(&self, name: Name<'_>, kind: NameKind) -> impl Iterator<Item = NameFault> + use<> {
        let form = self.form_fault(name, kind);
        let length = if form.as_ref().is_some_and(NameFault::is_fatal) { None } else { self.length_fault(name, kind) };
        form.into_iter().chain(length)
    }

    /// Whether a point can be called so here, with no doubt.
    pub(crate) fn is_good_tag(&self, tag: &str) -> bool {
        let longest = Root::of(self.db, self.main).tag_length.unwrap_or(LONGEST_TAG);
        let fits = tag.rsplit('\\').next().is_some_and(|own| own.len() <= longest);
        fits && tag.is_ascii() && !tag.starts_with('!') && self.spelling_fault(tag, false, NameKind::Point).is_none()
    }

    fn spelling_fault(&self, text: &str, has_apostrophe: bool, kind: NameKind) -> Option<&'static str> {
        let own = match text.split_once('\\') {
            Some((network, own)) if kind == NameKind::Point && (1..=2).contains(&network.len()) => own,
            _ => text,
        };
        let is_new = matches!(kind, NameKind::Type | NameKind::State | NameKind::CustomParameter);
        Some(if text.contains('\\') && self.dialect.is_sequence() {
            "a sequence cannot reach another LCN, so no name in it has a `\\`"
        } else if own.contains('\\') || own.is_empty() {
            "a `\\` stands only in the name of a point on another LCN, after a prefix of one or two characters"
        } else if own.starts_with('_') || own.ends_with('_') || own.contains("__") {
            "an underscore needs a letter or digit on each side"
        } else if text.len() == 1 && text.as_bytes()[0].is_ascii_digit() && !has_apostrophe {
            "one digit alone is a name only after an apostrophe"
        } else if (is_new && text.contains('$')) || (kind == NameKind::Sequence && text.starts_with('$')) {
            "the system keeps `$` for its own names"
        } else if kind == NameKind::Type && !text.starts_with(char::is_alphabetic) {
            "the name of an enumeration or parameter list must start with a letter"
        } else {
            return None;
        })
    }

    fn hardware_fault(&self, name: Name<'_>, kind: NameKind) -> Option<String> {
        let modules = self.dialect.hardware();
        match hardware_address(name.text()) {
            _ if kind != NameKind::Point => Some("only the box and its inputs and outputs have names with `!`".into()),
            _ if name.is("!BOX") => None,
            // The limits are documented for digital inputs only.
            Some((kind, module, slot)) if modules.iter().any(|known| known.eq_ignore_ascii_case(kind)) => {
                let exists = (1..=40).contains(&module) && (1..=32).contains(&slot);
                (kind.eq_ignore_ascii_case("DI") && !exists)
                    .then(|| "the module of a digital input is 01 to 40, and its slot 01 to 32".into())
            }
            _ => {
                let forms = modules.iter().map(|module| format!("!{module}mmSss"));
                let forms = spelling::alternatives(std::iter::once("!BOX".to_owned()).chain(forms));
                Some(format!("in {} a name with `!` is {forms}", self.dialect.name()))
            }
        }
    }

    fn length_fault(&self, name: Name<'_>, kind: NameKind) -> Option<NameFault> {
        let own = Some(name.text()).filter(|text| text.len() > SHORT)?.rsplit('\\').next()?;
        let length = Some(own.chars().count()).filter(|&length| length > SHORT)?;
        // Where the CL/AM manual breaks a limit in its own examples, the finding is a warning.
        let strict = if self.dialect.is_sequence() { Level::Error } else { Level::Warning };
        let (what, most, level) = match kind {
            NameKind::Local => return None,
            NameKind::Point if length > LONGEST_TAG => ("a point", LONGEST_TAG, Level::Error),
            NameKind::Point => ("a point in this plant", Root::of(self.db, self.main).tag_length?, Level::Error),
            NameKind::Block => ("a block", SHORT, Level::Warning),
            NameKind::Sequence => ("a sequence", SHORT, Level::Error),
            NameKind::Routine => ("a phase, step, handler or subroutine", SHORT, Level::Error),
            NameKind::Type => ("an enumeration or parameter list", SHORT, Level::Error),
            NameKind::State => ("a state", SHORT, Level::Error),
            NameKind::ListedState => ("a state", if self.dialect.is_sequence() { 64 } else { SHORT }, strict),
            NameKind::CustomParameter | NameKind::ListedParameter => ("a parameter", SHORT, Level::Error),
            NameKind::Parameter | NameKind::AfterDot => ("a parameter", SHORT, strict),
        };
        let message = || format!("the name of {what} has at most {most} characters, and this has {length}");
        (length > most).then(|| NameFault { rule: &rules::NAME_TOO_LONG, level, message: message() })
    }
}
