//! Finds the columns that the author lined up. The formatter keeps those, and makes none of its own.

use rustc_hash::FxHashMap;

use super::sheet::{Piece, Shape, Sheet};

/// How many lines may lie between two pieces of one column: room for a parameter's attributes and its comment.
const REACH: usize = 8;

/// A gap before a comment that is wider than this was made to reach a column.
pub(super) const COMMENT_GAP: usize = 2;

/// Pieces on nearby lines that stand one above the other.
pub(super) struct Column {
    pub pieces: Vec<usize>,
    /// Numbers in a table are lined up by their last digits.
    pub by_right_edge: bool,
}

/// No piece is in two of the columns.
pub(super) fn columns(sheet: &Sheet<'_>, shapes: &[Shape]) -> Vec<Column> {
    let lines = sheet.lines.iter().zip(shapes);
    let candidates = lines.flat_map(|(line, shape)| match shape {
        Shape::Opening(_) | Shape::Continuation => line.lead + 1..line.pieces.end,
        Shape::Margin => line.lead..line.pieces.end,
        _ => 0..0,
    });
    let mut candidates: Vec<_> = candidates.collect();
    let mut found = stacks(sheet, &candidates, false);
    let mut taken = vec![false; sheet.pieces.len()];
    found.iter().flat_map(|column| &column.pieces).for_each(|&piece| taken[piece] = true);
    candidates.retain(|&piece| !taken[piece] && is_number(&sheet.pieces[piece]));
    found.extend(stacks(sheet, &candidates, true));
    found
}

fn stacks(sheet: &Sheet<'_>, candidates: &[usize], by_right_edge: bool) -> Vec<Column> {
    // Nothing can be aligned on purpose at a place that no piece was pushed to, and that rules out most pieces.
    let key = |piece: &Piece<'_>| {
        let family = if piece.is_comment() { 0 } else { piece.word.family };
        (if by_right_edge { piece.end() } else { piece.column }, family, piece.word.kind)
    };
    let pieces = || candidates.iter().map(|&index| (index, &sheet.pieces[index]));
    let mut places: FxHashMap<_, Vec<usize>> =
        pieces().filter(|(_, piece)| is_deliberate(piece)).map(|(_, piece)| (key(piece), Vec::new())).collect();
    for (index, piece) in pieces() {
        places.entry(key(piece)).and_modify(|stack| stack.push(index));
    }
    let near = |above: &usize, below: &usize| sheet.pieces[*below].line - sheet.pieces[*above].line <= REACH;
    let runs = places.values().flat_map(|stack| stack.chunk_by(near));
    runs.filter(|run| run.len() > 1 && run.iter().any(|&piece| is_deliberate(&sheet.pieces[piece])))
        .filter(|run| !is_only_loose_spacing(sheet, run))
        .map(|run| Column { pieces: run.to_vec(), by_right_edge })
        .collect()
}

fn is_deliberate(piece: &Piece<'_>) -> bool {
    piece.is_comment() || piece.gap > usize::from(piece.word.spaced)
}

/// Lines that start alike, such as two of `SEND : x`, agree by habit and not to make a column.
fn is_only_loose_spacing(sheet: &Sheet<'_>, run: &[usize]) -> bool {
    run.iter().map(|&index| &sheet.pieces[index]).all(|piece| {
        let first = &sheet.pieces[run[0]];
        !piece.is_comment() && piece.gap == first.gap && piece.gap <= 2
    })
}

fn is_number(piece: &Piece<'_>) -> bool {
    piece.text.starts_with(|first: char| first.is_ascii_digit())
}
