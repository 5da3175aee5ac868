//! Damages the fixtures at random, from a fixed seed. `PROPTEST_CASES` and `PROPTEST_RNG_SEED` ask for more or others.

use clextol_analysis::{Change, Database, File, TextSize, files, ide::Cursor};
use proptest::{
    prelude::*,
    sample::{Index, select},
    test_runner::RngSeed,
};

use crate::{
    asks::scenes,
    fixture::{Fixture, cases, fixture_files},
    probe,
};

const INSERTED: &[&str] = &[
    "",
    "",
    "x",
    " ",
    "\n",
    "\r",
    "\n&",
    "\"",
    "(",
    ")",
    ",",
    ".",
    ":",
    ";",
    "=",
    "$",
    "!",
    "é",
    "😀",
    "\x1A",
    "--",
    "/*",
    "*/",
    "->",
    "\nEND ",
    "\nLOCAL ",
    "\nSTEP ",
    "\nSUBROUTINE ",
    "\n%INCLUDE_SOURCE ",
    "\n#define ",
    "\nendif\n",
    "\n.",
];
/// Every offset of a longer workspace would take too long.
const MOST_BYTES: usize = 1200;

#[derive(Clone, Debug)]
struct Damage {
    file: Index,
    at: u16,
    length: usize,
    inserted: &'static str,
}

impl Damage {
    fn any() -> impl Strategy<Value = Self> {
        let parts = (any::<Index>(), any::<u16>(), select(&[0, 0, 1, 3, 20][..]), select(INSERTED));
        parts.prop_map(|(file, at, length, inserted)| Self { file, at, length, inserted })
    }

    fn apply(&self, db: &mut Database) -> File {
        let file = *self.file.get(files(db));
        probe::edit(db, file, self.at.into(), self.length, self.inserted);
        file
    }
}

fn workspaces() -> impl Strategy<Value = Vec<(String, String)>> {
    let texts = |folder| fixture_files(folder, folder).into_iter().map(|path| std::fs::read_to_string(path).unwrap());
    let asked = texts("asks").flat_map(|text| scenes(&text).into_iter().map(|scene| scene.files).collect::<Vec<_>>());
    let checked = texts("cases").flat_map(|text| cases(&text)).map(|case| case.files);
    let is_small = |files: &Vec<(_, String)>| (1..MOST_BYTES).contains(&files.iter().map(|(_, text)| text.len()).sum());
    let [asked, checked] = [asked.filter(is_small).collect::<Vec<_>>(), checked.filter(is_small).collect()];
    prop_oneof![select(asked), select(checked)]
}

fn seeded(cases: u32) -> ProptestConfig {
    let asked = ProptestConfig::default();
    let cases = if std::env::var_os("PROPTEST_CASES").is_some() { asked.cases } else { cases };
    let rng_seed = if asked.rng_seed == RngSeed::Random { RngSeed::Fixed(1) } else { asked.rng_seed };
    ProptestConfig { cases, rng_seed, failure_persistence: None, max_shrink_iters: 32, ..asked }
}

#[test]
fn every_feature_answers_at_every_offset() {
    proptest!(seeded(24), |(workspace in workspaces(), damages in prop::collection::vec(Damage::any(), 1..4))| {
        let mut db = std::mem::take(&mut Fixture::new(&workspace).db);
        prop_assume!(!files(&db).is_empty());
        let file = damages.iter().map(|damage| damage.apply(&mut db)).fold(None, |_, file| Some(file)).unwrap();
        files(&db).iter().for_each(|&file| probe::ask_about_file(&db, file));
        for offset in (0..=file.text(&db).len()).filter(|&offset| file.text(&db).is_char_boundary(offset)) {
            probe::ask_at(&db, Cursor { file, offset: TextSize::new(offset as u32) });
        }
    });
}

#[test]
fn an_edited_database_equals_a_fresh_one() {
    proptest!(seeded(32), |(workspace in workspaces(), damages in prop::collection::vec(Damage::any(), 1..12))| {
        let mut db = std::mem::take(&mut Fixture::new(&workspace).db);
        prop_assume!(!files(&db).is_empty());
        for damage in &damages {
            // What is never asked is never remembered, and so cannot be stale.
            probe::view(&db);
            damage.apply(&mut db);
        }
        probe::equals_a_fresh_one(&db);

        let file = *damages[0].file.get(files(&db));
        let (path, language, text) = (file.path(&db).to_owned(), file.language(&db), file.text(&db).into());
        for change in [Change::Remove { path: path.clone() }, Change::Set { path, language, text }] {
            db.apply([change]);
            probe::equals_a_fresh_one(&db);
        }
    });
}
