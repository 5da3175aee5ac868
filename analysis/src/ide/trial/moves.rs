//! Where edits move the text around them.

use clextol_syntax::text_range;
use rustc_hash::FxHashMap;

use crate::{Db, File, Span, TextEdit, TextRange, TextSize};

/// The range of one edit's text, before and after all of them.
#[derive(Clone, Copy)]
struct Move {
    old: TextRange,
    new: TextRange,
}

/// For each file, in order.
pub(in crate::ide) struct Moves(FxHashMap<File, Vec<Move>>);

impl Moves {
    /// Also gives the new text of each edited file. Gives nothing if the edits cannot be made.
    pub(super) fn of(db: &dyn Db, edits: &[TextEdit]) -> Option<(Self, Vec<(File, String)>)> {
        let mut edits: Vec<_> = edits.iter().collect();
        edits.sort_by_key(|edit| crate::ide::reading_order(db, edit.span));
        let (mut all, mut texts) = (FxHashMap::default(), Vec::new());
        for edits in edits.chunk_by(|first, next| first.span.file == next.span.file) {
            let file = Some(edits[0].span.file).filter(|file| !file.is_built_in(db))?;
            let (old, mut new, mut moves, mut copied) = (file.text(db), String::new(), Vec::new(), 0);
            for TextEdit { span, text } in edits {
                new += old.get(copied..span.range.start().into())?;
                moves.push(Move { old: span.range, new: text_range(new.len(), new.len() + text.len()) });
                new += text;
                copied = span.range.end().into();
            }
            texts.push((file, new + old.get(copied..)?));
            all.insert(file, moves);
        }
        Some((Self(all), texts))
    }

    fn in_file(&self, file: File) -> &[Move] {
        self.0.get(&file).map(Vec::as_slice).unwrap_or_default()
    }

    /// Where the text of `span` is after the edits. What is inserted at its ends stays outside.
    pub(in crate::ide) fn moved(&self, Span { file, range }: Span) -> Span {
        let moves = self.in_file(file);
        let place = |passed: usize, offset: TextSize, side: fn(TextRange) -> TextSize| match moves.get(passed) {
            Some(around) if around.old.start() < offset => side(around.new),
            _ => moves[..passed].last().map_or(offset, |last| last.new.end() + (offset - last.old.end())),
        };
        let (start, end) = (range.start(), range.end());
        let start = place(moves.partition_point(|it| it.old.end() <= start), start, TextRange::start);
        let end = place(moves.partition_point(|it| it.old.end() <= end && it.old.start() < end), end, TextRange::end);
        file.span(TextRange::new(start, end.max(start)))
    }

    /// Where the text of each edit stands in the end.
    pub(in crate::ide) fn written(&self) -> impl Iterator<Item = Span> {
        self.0.iter().flat_map(|(file, moves)| moves.iter().map(|it| file.span(it.new)))
    }
}
