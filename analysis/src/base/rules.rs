//! The catalogue of rules.
//!
//! A code names a kind of fault, so several languages and several paragraphs of a manual may share one. Its page, with
//! the manuals' sections and examples that run as tests, is in the crate's `rules/` folder.

mod cl;
mod common;
mod extol;
mod pages;
mod plant;
mod scenario;

pub use cl::*;
pub use common::*;
pub use extol::*;
pub use pages::Page;
pub use plant::*;
pub use scenario::*;

use crate::Level;

#[derive(Debug, PartialEq, Eq)]
pub struct Rule {
    /// Users write this in settings and ignore comments, so it never changes.
    pub code: &'static str,
    pub level: Level,
    /// One line that says what is wrong.
    pub summary: &'static str,
}

impl Rule {
    pub fn all() -> impl Iterator<Item = &'static Rule> {
        [common::ALL, cl::ALL, extol::ALL, plant::ALL, scenario::ALL].into_iter().flatten().copied()
    }

    pub fn with_code(code: &str) -> Option<&'static Rule> {
        Self::all().find(|rule| rule.code == code)
    }

    /// The rule whose code is a slip of the fingers away from `code`.
    pub fn near(code: &str) -> Option<&'static str> {
        crate::base::spelling::closest(code, Self::all().map(|rule| rule.code))
    }

    /// Whether editors should fade the marked text, since it does nothing.
    pub fn fades(&self) -> bool {
        [&UNUSED_NAME, &UNREACHABLE_CODE].contains(&self)
    }
}

macro_rules! declare {
    ($($name:ident $code:literal $level:ident $summary:literal;)*) => {
        $(
            #[doc = $summary]
            pub static $name: $crate::rules::Rule =
                $crate::rules::Rule { code: $code, level: $crate::Level::$level, summary: $summary };
        )*
        pub(super) static ALL: &[&$crate::rules::Rule] = &[$(&$name),*];
    };
}
use declare;
