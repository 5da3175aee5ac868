//! The dialects of CL, as data.

use clextol_syntax::cl::SyntaxKind;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Dialect {
    Am,
    Apm,
    Hpm,
    Pm,
    /// Parsed like the other sequences, but its rules are not known.
    Mc,
}

impl Dialect {
    /// The dialect that a SEQUENCE heading names.
    pub(crate) fn of_sequence(program_type: &str) -> Option<Self> {
        let named = [("APM", Self::Apm), ("HPM", Self::Hpm), ("PM", Self::Pm), ("MC", Self::Mc)];
        named.into_iter().find(|(name, _)| name.eq_ignore_ascii_case(program_type)).map(|(_, dialect)| dialect)
    }

    pub(crate) fn is_sequence(self) -> bool {
        self != Self::Am
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Am => "CL/AM",
            Self::Apm => "CL/APM",
            Self::Hpm => "CL/HPM",
            Self::Pm => "CL/PM",
            Self::Mc => "CL/MC",
        }
    }

    pub(crate) fn reserves(self, word: &str) -> bool {
        let own: &[&str] = if self.is_sequence() {
            &["ENB", "KEEPENB"]
        } else {
            &["ANY_ENUMERATION", "DATA_POINT_ID", "FUNCTION", "NAME", "REFERENCE", "REFERENCE_N", "RELAX", "UNIT"]
        };
        SyntaxKind::reserved(word).is_some() || own.iter().any(|reserved| reserved.eq_ignore_ascii_case(word))
    }

    /// A name as a program must write it.
    pub(crate) fn as_written(self, name: &str) -> String {
        if self.reserves(name) { format!("'{name}") } else { name.to_owned() }
    }

    /// Says that `what` belongs to the other family of dialects.
    pub(crate) fn lacks(self, what: &str) -> String {
        let home = if self.is_sequence() { "CL/AM" } else { "sequence programs" };
        format!("{what} is not part of {}: it belongs to {home}", self.name())
    }

    /// How many characters a string variable, and so a literal, can hold.
    pub(crate) fn longest_string(self) -> usize {
        if self.is_sequence() { 64 } else { 78 }
    }

    /// The kinds of I/O module that a `!` name can address.
    pub(crate) fn hardware(self) -> &'static [&'static str] {
        match self {
            Self::Am => &[],
            Self::Apm | Self::Pm => &["DI"],
            Self::Hpm | Self::Mc => &["DI", "DO", "AI", "AO"],
        }
    }
}
