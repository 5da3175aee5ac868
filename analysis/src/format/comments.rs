//! Places the comments that have lines of their own, once the code is placed.

use std::ops::Range;

use super::{
    layout::Layout,
    sheet::{Piece, Shape},
};
use crate::base::style::{Ends, INDENT};

/// A comment this far right of the code around it is a note beside the code, not above it.
const BESIDE: usize = 12;

/// This many of one sign in a row are a rule drawn across the page.
const RULE_LENGTH: usize = 5;

pub(super) fn place(layout: &mut Layout<'_>) {
    let shapes = layout.shapes;
    let is_code = |line: &usize| !matches!(shapes[*line], Shape::Blank | Shape::Comment | Shape::InComment(_));
    let (mut line, mut before, mut after) = (0, None, None);
    while line < shapes.len() {
        let mut next = line + 1;
        match shapes[line] {
            Shape::InComment(start) => follow(layout, line, start),
            Shape::Comment => match comment_continued_by(layout, line) {
                Some(above) => shift(layout, line, layout.columns[above], first_piece(layout, line).column),
                None => {
                    if after.is_none_or(|after| after < line) {
                        after = Some((line..shapes.len()).find(is_code).unwrap_or(shapes.len()));
                    }
                    let is_comment = |shape: &&Shape| matches!(shape, Shape::Comment | Shape::InComment(_));
                    next = line + shapes[line..].iter().take_while(is_comment).count();
                    place_block(layout, line..next, before, after.filter(|&after| after < shapes.len()));
                }
            },
            Shape::Blank | Shape::Continuation => {}
            _ => before = Some(line),
        }
        line = next;
    }
}

/// The comment at the end of the line above, if the one on `line` stands under it.
fn comment_continued_by(layout: &Layout<'_>, line: usize) -> Option<usize> {
    let sheet = layout.sheet;
    let above = sheet.lines[line.checked_sub(1)?].pieces.clone().last()?;
    let under = sheet.pieces[above].column.abs_diff(first_piece(layout, line).column) <= 1;
    // A comment line that is not in a block of its own has itself been found to continue another.
    (under && sheet.pieces[above].is_comment() && !matches!(layout.shapes[line - 1], Shape::InComment(_)))
        .then_some(above)
}

/// Moves a run of comment lines as one, so that what is drawn or indented in it keeps its shape.
fn place_block(layout: &mut Layout<'_>, lines: Range<usize>, before: Option<usize>, after: Option<usize>) {
    let shapes = layout.shapes;
    let starts = lines.clone().filter(|&line| shapes[line] == Shape::Comment);
    let column = starts.map(|line| first_piece(layout, line).column).min().unwrap_or_default();
    let is_banner = lines.clone().any(|line| has_rule(first_piece(layout, line).text));
    let stands_apart = before.is_none() || after != Some(lines.end);
    let stays = is_banner || column == 0 && (stands_apart || is_box(layout, &lines)) || is_pinned(layout, &lines);
    let target = if stays { None } else { target(layout, column, before, after) };
    for line in lines {
        match shapes[line] {
            Shape::InComment(start) => follow(layout, line, start),
            _ => shift(layout, line, target.unwrap_or(column), column),
        }
    }
}

/// Whether a run of comment lines opens or closes with one that is only frame.
fn is_box(layout: &Layout<'_>, lines: &Range<usize>) -> bool {
    let is_frame = |line| !first_piece(layout, line).text.contains(char::is_alphanumeric);
    is_frame(lines.start) || is_frame(lines.end - 1)
}

/// Whether the run goes on in a line that must not move.
fn is_pinned(layout: &Layout<'_>, lines: &Range<usize>) -> bool {
    let pieces_if_frozen = |line: usize| {
        let is_frozen = layout.shapes.get(line) == Some(&Shape::Frozen);
        if is_frozen { &layout.sheet.pieces[layout.sheet.lines[line].pieces.clone()] } else { &[] }
    };
    let is_comment_line = |line| matches!(pieces_if_frozen(line), [only] if only.is_comment());
    let last = first_piece(layout, lines.end - 1).word.range;
    lines.start.checked_sub(1).is_some_and(is_comment_line)
        || is_comment_line(lines.end)
        || pieces_if_frozen(lines.end).first().is_some_and(|first| first.word.range == last)
}

/// The new column of a comment that stood at `column` between two lines of code, unless it stays.
fn target(layout: &Layout<'_>, column: usize, before: Option<usize>, after: Option<usize>) -> Option<usize> {
    let (before, (old_after, new_after)) = (before.and_then(|line| indents(layout, line)), indents(layout, after?)?);
    let (old_before, new_before) = before.unwrap_or((old_after, new_after));
    let in_margin = column == 0 && old_after > 0;
    if in_margin || column >= old_before.max(old_after) + BESIDE {
        return None;
    }
    let is_inside = column > old_after;
    Some(match layout.sheet.pieces.get(layout.sheet.lines[after?].lead).map(|lead| lead.word.ends) {
        Some(Ends::Branch | Ends::Block) if is_inside => new_after + INDENT,
        // Where nothing was indented, the author has not said where the comment belongs.
        Some(Ends::Block) if old_before == old_after => new_after + INDENT,
        _ if is_inside && new_before > new_after => new_before,
        _ => new_after,
    })
}

/// Where a line's code was, and the column of its level now.
fn indents(layout: &Layout<'_>, line: usize) -> Option<(usize, usize)> {
    let lead = layout.sheet.lines[line].lead;
    match layout.shapes[line] {
        Shape::Opening(column) if lead > layout.sheet.lines[line].pieces.start => {
            Some((layout.sheet.pieces[lead].column.min(column), column))
        }
        Shape::Opening(_) | Shape::Continuation => Some((layout.sheet.pieces[lead].column, layout.columns[lead])),
        Shape::Margin => Some((0, 0)),
        _ => None,
    }
}

/// Moves a further line of a comment as far as the comment's `start` has moved.
fn follow(layout: &mut Layout<'_>, line: usize, start: usize) {
    shift(layout, line, layout.columns[start], layout.sheet.pieces[start].column);
}

/// Moves a line by `to - from`, or as far left as it can go.
fn shift(layout: &mut Layout<'_>, line: usize, to: usize, from: usize) {
    let old = first_piece(layout, line).column;
    let new = (old + to).saturating_sub(from);
    for piece in layout.sheet.lines[line].pieces.clone() {
        layout.columns[piece] = layout.sheet.pieces[piece].column - old + new;
    }
}

fn first_piece<'a>(layout: &Layout<'a>, line: usize) -> &'a Piece<'a> {
    &layout.sheet.pieces[layout.sheet.lines[line].pieces.start]
}

fn has_rule(comment: &str) -> bool {
    let mut runs = comment.as_bytes().chunk_by(|left, right| left == right);
    runs.any(|run| run.len() >= RULE_LENGTH && b"-=*#+_~".contains(&run[0]))
}
