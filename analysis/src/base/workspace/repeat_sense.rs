//! The setting `extol.endrepeat`.

use std::path::PathBuf;

use salsa::Setter;

use super::{Root, Workspace};
use crate::{Database, Db, File};

/// What a loop does when the test at its end holds. The EXTOL manual gives both, so each site says which it has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RepeatSense {
    /// It goes round again.
    While,
    /// It ends.
    Until,
}

impl RepeatSense {
    pub const ALL: [Self; 2] = [Self::While, Self::Until];

    /// As the setting has it.
    pub fn name(self) -> &'static str {
        match self {
            Self::While => "while",
            Self::Until => "until",
        }
    }

    /// Whether the loop goes round again after a test that `holds`, or does not.
    pub fn repeats(self, holds: bool) -> bool {
        holds == (self == Self::While)
    }

    /// `None` if the root of `file` does not say.
    pub fn of(db: &dyn Db, file: File) -> Option<Self> {
        let mut senses = db.database().repeat_senses().iter();
        senses.find(|(folder, _)| *folder == Root::of(db, file).folder).map(|&(_, sense)| sense)
    }
}

impl Database {
    /// The folder of each root that has the setting, with its value.
    pub fn repeat_senses(&self) -> &[(PathBuf, RepeatSense)] {
        Workspace::get(self).repeat_senses(self)
    }

    pub fn set_repeat_senses(&mut self, senses: Vec<(PathBuf, RepeatSense)>) {
        if self.repeat_senses() != senses {
            Workspace::get(self).set_repeat_senses(self).to(senses);
        }
    }
}
