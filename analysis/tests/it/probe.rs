//! What must hold for any text at all. The property tests and the fuzz targets share it.

use std::path::PathBuf;

use clextol_analysis::{
    Change, Database, Edit, File, Span, TextEdit, TextRange, TextSize, completions, diagnostics, files,
    ide::{self, Cursor, OutlineItem},
    plant, xref,
};

/// Replaces up to `length` bytes at about `at`, the way that the server passes on an edit.
pub(crate) fn edit(db: &mut Database, file: File, at: usize, length: usize, inserted: &str) {
    let mut text = file.text(db).to_owned();
    let start = text.floor_char_boundary(at % (text.len() + 1));
    let end = text.floor_char_boundary(start + length);
    text.replace_range(start..end, inserted);
    let deleted = TextRange::new(TextSize::new(start as u32), TextSize::new(end as u32));
    db.edit(file, Edit { deleted, inserted: TextSize::of(inserted) }, text.into());
}

/// Asserts that a database with a history answers like one that has only seen the last texts.
pub(crate) fn equals_a_fresh_one(db: &Database) {
    let mut fresh = Database::default();
    fresh.set_roots(db.roots().to_vec());
    fresh.apply(files(db).iter().map(|&file| Change::Set {
        path: file.path(db).to_owned(),
        language: file.language(db),
        text: file.text(db).into(),
    }));
    assert_eq!(view(db), view(&fresh));
}

/// What an editor shows of every file, in terms that two databases share.
pub(crate) fn view(db: &Database) -> Vec<(PathBuf, String)> {
    let place = |span: Span| format!("{}@{:?}", span.file.path(db).display(), span.range);
    let of_file = |&file: &File| {
        let found = diagnostics(db, file).into_iter().map(|found| {
            let related: Vec<_> = found.related.iter().map(|(span, _)| place(*span)).collect();
            format!("{} {} {} {related:?}", place(found.span), found.rule.code, found.message)
        });
        let names = ide::semantic_tokens(db, file).into_iter().map(|token| {
            let definitions = ide::definitions(db, Cursor { file, offset: token.range.start() });
            format!("{token:?} {:?}", definitions.into_iter().map(place).collect::<Vec<_>>())
        });
        let outline = format!("{:?}", ide::outline(db, file));
        found.chain(names).chain([outline]).map(|line| (file.path(db).to_owned(), line)).collect::<Vec<_>>()
    };
    let symbols = ide::workspace_symbols(db, "").into_iter().map(|symbol| (PathBuf::new(), place(symbol.span)));
    files(db).iter().flat_map(of_file).chain(symbols).collect()
}

/// Asks all that can be asked of a whole file, and asserts what the protocol demands of the answers.
pub(crate) fn ask_about_file(db: &Database, file: File) {
    let whole = Span { file, range: TextRange::up_to(TextSize::of(file.text(db))) };
    for found in diagnostics(db, file) {
        found.related.iter().map(|(span, _)| span).chain([&found.span]).for_each(|&span| is_text(db, span));
    }
    ide::actions(db, whole).iter().for_each(|action| can_be_applied(db, &action.fix.edits));
    is_nested(&ide::outline(db, file), whole.range);
    let folds = ide::folds(db, file).into_iter().map(|fold| fold.range);
    let links = ide::links(db, file).into_iter().map(|(range, _)| range);
    let hints = ide::inlay_hints(db, whole).into_iter().map(|hint| TextRange::empty(hint.offset));
    folds.chain(links).chain(hints).for_each(|range| is_text(db, Span { file, range }));
    assert!(ide::semantic_tokens(db, file).is_sorted_by(|first, next| first.range.end() <= next.range.start()));
    for comparison in plant::changes(db, file).into_iter().flat_map(|changes| changes.files) {
        assert!(comparison.hunks.iter().all(|hunk| hunk.compiled.end <= comparison.compiled.len()));
    }
    xref::storage_maps_near(db, file, None, &[]).iter().flatten().for_each(has_each_element_once);
}

fn has_each_element_once(map: &xref::StorageMap) {
    for bank in map.stretches.chunk_by(|one, next| one.bank == next.bank) {
        assert!(bank.is_sorted_by(|one, next| one.last.is_some_and(|last| last < next.first)), "{bank:?}");
    }
}

/// The same for one place. A rename is tried only from the start of a name, since it is slow.
pub(crate) fn ask_at(db: &Database, cursor: Cursor) {
    let Cursor { file, offset } = cursor;
    if let Some((span, description)) = ide::hover(db, cursor) {
        assert!(span.file == file && span.range.contains_inclusive(offset));
        assert!(!description.to_markdown(file.language(db)).is_empty());
    }
    let references = ide::references(db, cursor).into_iter().map(|(span, _)| span);
    let highlights = ide::highlights(db, cursor).into_iter().map(|(range, _)| Span { file, range });
    references.chain(highlights).chain(ide::definitions(db, cursor)).for_each(|span| is_text(db, span));

    _ = ide::writers(db, cursor);

    let offered = completions(db, file, offset);
    if !offered.items.is_empty() {
        assert!(offered.replaced.contains_inclusive(offset) && !file.text(db)[offered.replaced].contains(['\n', '\r']));
    }
    if let Some(signature) = ide::signature(db, cursor) {
        assert!(signature.arguments.iter().all(|(bytes, _)| signature.label.get(bytes.clone()).is_some()));
    }
    let selections = ide::selection_ranges(db, cursor);
    assert!(selections[0].contains_inclusive(offset));
    assert!(selections.is_sorted_by(|inner, outer| outer.contains_range(*inner)));
    if let Some(routine) = ide::routine_at(db, cursor) {
        let calls = ide::incoming_calls(db, routine.anchor).into_iter().chain(ide::outgoing_calls(db, routine.anchor));
        calls.flat_map(|calls| calls.sites).for_each(|site| is_text(db, site));
    }
    if let Ok(name) = ide::prepare_rename(db, cursor)
        && name.range.start() == offset
        && let Ok(edits) = ide::rename(db, cursor, "zq7")
    {
        assert!(edits.iter().any(|edit| edit.span == name));
        can_be_applied(db, &edits);
    }
}

fn is_text(db: &Database, span: Span) {
    let bytes = std::ops::Range::<usize>::from(span.range);
    assert!(span.file.text(db).get(bytes).is_some(), "{:?} is not in {}", span.range, span.file.name(db));
}

fn can_be_applied(db: &Database, edits: &[TextEdit]) {
    for (index, edit) in edits.iter().enumerate() {
        is_text(db, edit.span);
        assert!(!edit.span.file.is_built_in(db), "{edit:?} changes the library");
        let overlaps =
            |other: &TextEdit| other.span.range.intersect(edit.span.range).is_some_and(|both| !both.is_empty());
        assert!(!edits[..index].iter().any(|other| other.span.file == edit.span.file && overlaps(other)), "{edits:?}");
    }
}

fn is_nested(items: &[OutlineItem], within: TextRange) {
    for item in items {
        assert!(within.contains_range(item.extent) && item.extent.contains_range(item.name_range), "{item:?}");
        is_nested(&item.children, item.extent);
    }
}
