//! What the targets have in common. Their inputs are text, so that a crash can be read and pasted into a test.

#[path = "../analysis/tests/it/fixture.rs"]
#[allow(dead_code)]
mod fixture;
#[path = "../analysis/tests/it/probe.rs"]
mod probe;

use std::hash::{DefaultHasher, Hash, Hasher};

use clextol_analysis::{files, format, ide::Cursor};
use clextol_syntax::{Edit, Kind, Parse, TextSize, scenario, text_range};

use self::fixture::Fixture;

/// A tree holds its text, and a reparse equals a parse.
pub fn parser<K: Kind>(text: &str, parse: fn(&str) -> Parse, reparse: fn(&Parse, Edit, &str) -> Parse) {
    let whole = parse(text);
    assert_eq!(whole.root::<K>().to_string(), text);
    assert!(whole.errors().iter().all(|error| text.get(std::ops::Range::<usize>::from(error.range)).is_some()));

    let mut dice = Dice::new(text);
    let cut = dice.piece_of(text);
    let shorter = [&text[..cut.start], &text[cut.end..]].concat();
    let deletion = Edit { deleted: text_range(cut.start, cut.end), inserted: 0.into() };
    let insertion = Edit { deleted: text_range(cut.start, cut.start), inserted: deletion.deleted.len() };
    let reparsed = reparse(&whole, deletion, &shorter);
    assert_eq!(reparsed, parse(&shorter));
    assert_eq!(reparse(&reparsed, insertion, text), whole);
}

/// Every range of a scenario's lines, and of what is expected at some place, is a part of the text.
pub fn scenario_parser(text: &str) {
    let is_part = |range| text.get(std::ops::Range::<usize>::from(range)).is_some();
    for line in scenario::lines(text) {
        assert!(is_part(line.range));
        match line.command {
            Ok(command) => assert!(command.arguments.iter().all(|argument| line.range.contains_range(argument.range))),
            Err(failure) => assert!(is_part(failure.range) && !failure.expected.is_empty()),
        }
    }
    let cursor = TextSize::new(Dice::new(text).piece_of(text).start as u32);
    let (word, _) = scenario::expected_at(text, cursor);
    assert!(is_part(word) && word.end() == cursor);
}

/// Taken out of its fixture, so that no input sees what an earlier one has left.
fn workspace(text: &str) -> clextol_analysis::Database {
    std::mem::take(&mut Fixture::parse("FIRST.CL", text).db)
}

/// Checks and formats a workspace, in which a line `--- PATH` starts a file, and asks about a few places.
pub fn checker(text: &str) {
    let (db, mut dice) = (workspace(text), Dice::new(text));
    for &file in files(&db) {
        probe::ask_about_file(&db, file);
        _ = format(&db, file, None);
        let offset = TextSize::new(dice.piece_of(file.text(&db)).start as u32);
        probe::ask_at(&db, Cursor { file, offset });
    }
}

/// Pastes pieces of such a workspace over each other, and compares the database with a fresh one.
pub fn edits(text: &str) {
    let (mut db, mut dice) = (workspace(text), Dice::new(text));
    for file in files(&db).repeat(4).into_iter().take(12) {
        probe::view(&db);
        let replaced = dice.piece_of(file.text(&db));
        probe::edit(&mut db, file, replaced.start, replaced.len(), &text[dice.piece_of(text)]);
    }
    probe::equals_a_fresh_one(&db);
}

/// Choices that follow from the input alone.
struct Dice(DefaultHasher);

impl Dice {
    fn new(input: &str) -> Self {
        let mut hasher = DefaultHasher::new();
        input.hash(&mut hasher);
        Self(hasher)
    }

    fn below(&mut self, limit: usize) -> usize {
        self.0.write_u8(0);
        self.0.finish() as usize % limit
    }

    fn piece_of(&mut self, text: &str) -> std::ops::Range<usize> {
        let start = text.floor_char_boundary(self.below(text.len() + 1));
        start..text.floor_char_boundary(start + self.below(24))
    }
}
