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
    pub(super) fn of_sequence(program_type: &str) -> Option<Self> {
        let named = [("APM", Self::Apm), ("HPM", Self::Hpm), ("PM", Self::Pm), ("MC", Self::Mc)];
        named.into_iter().find(|(name, _)| name.eq_ignore_ascii_case(program_type)).map(|(_, dialect)| dialect)
    }

    pub(super) fn is_sequence(self) -> bool {
        self != Self::Am
    }

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Am => "CL/AM",
            Self::Apm => "CL/APM",
            Self::Hpm => "CL/HPM",
            Self::Pm => "CL/PM",
            Self::Mc => "CL/MC",
        }
    }

    pub(super) fn reserves(self, word: &str) -> bool {
        let own: &[&str] = if self.is_sequence() {
            &["ENB", "KEEPENB"]
        } else {
            &["ANY_ENUMERATION", "DATA_POINT_ID", "FUNCTION", "NAME", "REFERENCE", "REFERENCE_N", "RELAX", "UNIT"]
        };
        SyntaxKind::reserved(word).is_some() || own.iter().any(|reserved| reserved.eq_ignore_ascii_case(word))
    }

    /// How many characters a string variable, and so a literal, can hold.
    pub(super) fn longest_string(self) -> usize {
        if self.is_sequence() { 64 } else { 78 }
    }

    /// The kinds of I/O module that a `!` name can address.
    pub(super) fn hardware(self) -> &'static [&'static str] {
        match self {
            Self::Am => &[],
            Self::Apm | Self::Pm => &["DI"],
            Self::Hpm | Self::Mc => &["DI", "DO", "AI", "AO"],
        }
    }
}
