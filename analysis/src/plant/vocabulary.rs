//! The names that exports prove to be real: each setting is a parameter, and a word that it is set to is a state.

use std::collections::{BTreeMap, BTreeSet};

use clextol_syntax::export as syntax;
use smol_str::SmolStr;

use super::{Plant, key, point_types::PointType};
use crate::{Db, File};

/// A setting with more different words than this names points or files, not states.
const MOST_WORDS: usize = 32;

#[derive(Debug, Default, PartialEq, Eq)]
struct Setting {
    point_types: BTreeSet<SmolStr>,
    words: BTreeSet<SmolStr>,
}

/// It reads the whole export again, and so is asked only about names that the dictionary lacks.
#[salsa::tracked]
fn settings_in(db: &dyn Db, export: File) -> BTreeMap<SmolStr, Setting> {
    let mut settings = BTreeMap::<_, Setting>::new();
    syntax::read(export.text(db), |record| {
        let point_type = SmolStr::new(PointType::usual_name(&key(record.point_type.unwrap_or_default())));
        for written in &record.settings {
            let (setting, value) = (settings.entry(key(written.name)).or_default(), written.value.0);
            setting.point_types.insert(point_type.clone());
            let is_word = value.starts_with(char::is_alphabetic) && !value.contains(['.', '(']);
            if is_word && setting.words.len() < MOST_WORDS {
                setting.words.insert(key(value));
            }
        }
    });
    settings
}

impl<'db> Plant<'db> {
    fn settings_named(self, name: &str) -> impl Iterator<Item = &'db Setting> + use<'db> {
        let name = key(name);
        self.exports().filter_map(move |export| settings_in(self.db, export).get(&name))
    }

    /// Whether an exported point has this setting: one of `point_type`, or with none any point.
    pub(crate) fn has_setting(self, name: &str, point_type: Option<&str>) -> bool {
        self.settings_named(name).any(|setting| point_type.is_none_or(|wanted| setting.point_types.contains(wanted)))
    }

    /// The words that the exports give this parameter.
    pub(crate) fn exported_states(self, parameter: &str) -> impl Iterator<Item = &'db str> + use<'db> {
        self.settings_named(parameter).flat_map(|setting| &setting.words).map(SmolStr::as_str)
    }
}
