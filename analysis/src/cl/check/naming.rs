//! What a name may look like.

use clextol_syntax::cl::ast::Name;

use super::Checker;
use crate::{Level, Root, TextEdit, rules};

/// The system keeps this many characters of most names.
pub(super) const SHORT: usize = 8;
const LONGEST_TAG: usize = 16;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum NameKind {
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
}

impl<'a> Checker<'a> {
    /// Checks a name where it is declared. Gives whether it is well formed.
    pub(super) fn new_name(&mut self, name: Name<'a>, kind: NameKind) -> bool {
        if self.reserved(name) || self.malformed(name, kind) {
            self.names.refused.insert(self.span(name.range()));
            return false;
        }
        self.length(name, kind);
        true
    }

    /// A name as a program must write it.
    pub(super) fn as_written(&self, name: &str) -> String {
        if self.dialect.reserves(name) { format!("'{name}") } else { name.to_owned() }
    }

    /// A use of a reserved word needs its own apostrophe. If the declaration has none, that was the place to say so.
    pub(super) fn reserved_use(&mut self, name: Name<'a>, declaration: Option<Name<'a>>) {
        if declaration.is_none_or(Name::has_apostrophe) {
            self.reserved(name);
        }
    }

    pub(super) fn reserved(&mut self, name: Name<'a>) -> bool {
        let is_reserved = !name.has_apostrophe() && self.dialect.reserves(name.text());
        if is_reserved {
            let edit = TextEdit::insert(self.line.file, name.range().start(), "'");
            let message = format!("`{0}` is a reserved word: as a name it is written `'{0}`", name.text());
            self.report(&rules::RESERVED_WORD, name.range(), message).fix("Put an apostrophe before the name", [edit]);
        }
        is_reserved
    }

    pub(super) fn malformed(&mut self, name: Name<'a>, kind: NameKind) -> bool {
        let text = name.text();
        if text.starts_with('!') {
            return self.malformed_hardware_name(name, kind);
        }
        let fault = self.spelling_fault(text, name.has_apostrophe(), kind);
        if let Some(fault) = fault {
            self.report(&rules::MALFORMED_NAME, name.range(), fault);
        } else if !text.is_ascii() && !matches!(kind, NameKind::State | NameKind::ListedState) {
            let message = "the compiler may not take national letters in a name";
            self.report(&rules::MALFORMED_NAME, name.range(), message).at_most(Level::Warning);
        }
        fault.is_some()
    }

    /// Whether a point can be called so here, with no doubt.
    pub(super) fn is_good_tag(&self, tag: &str) -> bool {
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

    fn malformed_hardware_name(&mut self, name: Name<'a>, kind: NameKind) -> bool {
        if !self.dialect.is_sequence() {
            self.wrong_dialect(name.range(), "a name with `!`");
            return true;
        }
        let modules = self.dialect.hardware();
        let fault = match hardware_address(name.text()) {
            _ if kind != NameKind::Point => "only the box and its inputs and outputs have names with `!`".to_owned(),
            _ if name.is("!BOX") => return false,
            Some((module_kind, module, slot))
                if modules.iter().any(|known| known.eq_ignore_ascii_case(module_kind)) =>
            {
                // The limits are documented for digital inputs only.
                if !module_kind.eq_ignore_ascii_case("DI") || (1..=40).contains(&module) && (1..=32).contains(&slot) {
                    return false;
                }
                "the module of a digital input is 01 to 40, and its slot 01 to 32".to_owned()
            }
            _ => {
                let forms = modules.iter().map(|module| format!("!{module}mmSss"));
                let forms = crate::base::spelling::alternatives(std::iter::once("!BOX".to_owned()).chain(forms));
                format!("in {} a name with `!` is {forms}", self.dialect.name())
            }
        };
        self.report(&rules::MALFORMED_NAME, name.range(), fault);
        true
    }

    pub(super) fn length(&mut self, name: Name<'a>, kind: NameKind) {
        let text = name.text().rsplit('\\').next().unwrap_or_default();
        let length = text.chars().count();
        if length <= SHORT {
            return;
        }
        // Where the CL/AM manual breaks a limit in its own examples, the finding is a warning.
        let strict = if self.dialect.is_sequence() { Level::Error } else { Level::Warning };
        let (what, most, level) = match kind {
            NameKind::Local => return,
            NameKind::Point if length > LONGEST_TAG => ("a point", LONGEST_TAG, Level::Error),
            NameKind::Point => match Root::of(self.db, self.main).tag_length {
                Some(most) => ("a point in this plant", most, Level::Error),
                None => return,
            },
            NameKind::Block => ("a block", SHORT, Level::Warning),
            NameKind::Sequence => ("a sequence", SHORT, Level::Error),
            NameKind::Routine => ("a phase, step, handler or subroutine", SHORT, Level::Error),
            NameKind::Type => ("an enumeration or parameter list", SHORT, Level::Error),
            NameKind::State => ("a state", SHORT, Level::Error),
            NameKind::ListedState => ("a state", if self.dialect.is_sequence() { 64 } else { SHORT }, strict),
            NameKind::CustomParameter | NameKind::ListedParameter => ("a parameter", SHORT, Level::Error),
            NameKind::Parameter => ("a parameter", SHORT, strict),
        };
        if length > most {
            let message = format!("the name of {what} has at most {most} characters, and this has {length}");
            self.report(&rules::NAME_TOO_LONG, name.range(), message).at_most(level);
            if level == Level::Error {
                self.names.refused.insert(self.span(name.range()));
            }
        }
    }
}

/// The kind, module and slot of a name such as `!DI05S12`.
pub(super) fn hardware_address(name: &str) -> Option<(&str, u8, u8)> {
    let address = name.strip_prefix('!')?;
    let (module, slot) = two_numbers(address.get(2..)?, 'S')?;
    Some((&address[..2], module, slot))
}

pub(super) fn is_digital_input(name: &str) -> bool {
    hardware_address(name).is_some_and(|(kind, ..)| kind.eq_ignore_ascii_case("DI"))
}

/// Whether `name` is `prefix`, two digits, `letter` and two digits, as the system names a node: `$NM02N07`.
pub(super) fn is_node_name(name: &str, prefix: &str, letter: char) -> bool {
    let rest = name.split_at_checked(prefix.len()).filter(|(start, _)| start.eq_ignore_ascii_case(prefix));
    rest.is_some_and(|(_, numbers)| two_numbers(numbers, letter).is_some())
}

/// Whether a sequence means a controller as a whole by this name.
pub(super) fn is_box(name: Name<'_>) -> bool {
    name.is("!BOX") || is_node_name(name.text(), "$NM", 'N')
}

fn two_numbers(text: &str, letter: char) -> Option<(u8, u8)> {
    let (first, second) = text.split_once([letter, letter.to_ascii_lowercase()])?;
    (first.len() == 2 && second.len() == 2).then_some((first.parse().ok()?, second.parse().ok()?))
}
