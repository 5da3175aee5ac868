//! Which parameters the plant's own programs use, so that completion offers those first.

use std::cmp::Reverse;

use clextol_syntax::lines;
use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use super::{Plant, Point, key};
use crate::{Db, File, Language, Root, workspace::files_in};

/// Each `TAG.PARAMETER` in the code of a file, once. It only orders offers, so a look at the text is enough.
#[salsa::tracked(returns(deref))]
fn dotted_names(db: &dyn Db, file: File) -> Vec<(SmolStr, SmolStr)> {
    let is_break = |character: char| !(character.is_ascii_alphanumeric() || matches!(character, '_' | '$' | '.'));
    let code = lines(file.text(db)).filter_map(|line| line.split("--").next());
    let words = code.flat_map(|code| code.split('"').step_by(2)).flat_map(|code| code.split(is_break));
    let pairs = words.filter_map(|word| word.split_once('.'));
    let pairs = pairs.filter(|(_, parameter)| parameter.starts_with(char::is_alphabetic) && !parameter.contains('.'));
    let mut pairs: Vec<_> = pairs.map(|(tag, parameter)| (key(tag), key(parameter))).collect();
    pairs.sort();
    pairs.dedup();
    pairs
}

impl<'db> Plant<'db> {
    /// The parameters that programs use on points of the same type, the commonest first. `typed` is left out where
    /// only the asking file has it, since it is the word at the cursor.
    pub(crate) fn parameters_in_use(self, like: &Point, typed: &str) -> Vec<&'db str> {
        let (db, root) = (self.db, Root::of(self.db, self.from));
        let is_alike = |point: &Point| point.type_name == like.type_name && point.packages == like.packages;
        let mut counts = FxHashMap::<&str, usize>::default();
        for file in files_in(db, Language::Cl).filter(|&file| root.holds(db, file)) {
            for (tag, parameter) in dotted_names(db, file) {
                let is_at_cursor = file == self.from && *tag == like.tag && parameter.eq_ignore_ascii_case(typed);
                if !is_at_cursor && self.point(tag).is_some_and(is_alike) {
                    *counts.entry(parameter).or_default() += 1;
                }
            }
        }
        let mut parameters: Vec<_> = counts.keys().copied().collect();
        parameters.sort_by_key(|&parameter| (Reverse(counts[parameter]), parameter));
        parameters
    }
}
