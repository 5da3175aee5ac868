//! A program that has two names is judged by one. By the other, the compiler may include other text.

use super::index;
use crate::{Db, File, Language, base::workspace::files_in};

/// Why a change of the `edited` files may break a program where we have not looked.
pub fn why_unsafe_by_name(db: &dyn Db, edited: &[File]) -> Option<String> {
    let linked = files_in(db, Language::Cl).filter(|file| file.paths(db).nth(1).is_some());
    linked.filter(|&file| index::programs_of(db, file) == [file]).find_map(|program| {
        let (written, meanings) = index::includes(db, program)
            .iter()
            .map(|written| (written, meanings(db, program, written)))
            .find(|(_, meanings)| meanings.len() > 1)?;
        let mut parts = meanings
            .into_iter()
            .chain([program])
            .flat_map(|file| index::included_files(db, file).into_iter().chain([file]));
        parts.any(|file| edited.contains(&file)).then(|| {
            let name = program.name(db);
            format!("{name} is linked into several folders, and includes another `{written}` in each; edit it by hand")
        })
    })
}

fn meanings(db: &dyn Db, program: File, written: &str) -> Vec<File> {
    let by_name = program.paths(db).filter_map(|name| index::included_at(db, program, program, name, written));
    let mut files: Vec<_> = by_name.collect();
    files.dedup();
    files
}
