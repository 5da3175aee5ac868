//! Chooses a column for every piece, and writes the text anew.

use std::iter::repeat_n;

use clextol_syntax::cl::LAST_COLUMN;

use super::{
    alignment::{self, COMMENT_GAP, Column},
    comments,
    sheet::{BLANKS, Line, Shape, Sheet},
};

/// A continuation line starts at least this far right of its statement.
const HANG: usize = 2;

pub(super) fn render(sheet: &Sheet<'_>) -> String {
    let mut shapes: Vec<_> = sheet.lines.iter().map(|line| line.shape).collect();
    let statements = statements(&shapes);
    loop {
        let layout = Layout::new(sheet, &shapes, &statements);
        let too_wide = statements.iter().filter(|lines| lines.iter().any(|&line| layout.is_too_wide(line)));
        let too_wide: Vec<_> = too_wide.flatten().copied().collect();
        if too_wide.is_empty() {
            return layout.text();
        }
        too_wide.into_iter().for_each(|line| shapes[line] = Shape::Frozen);
    }
}

/// Each line of code with the lines that continue it.
fn statements(shapes: &[Shape]) -> Vec<Vec<usize>> {
    let mut statements: Vec<Vec<usize>> = Vec::new();
    for (line, shape) in shapes.iter().enumerate() {
        match (shape, statements.last_mut()) {
            (Shape::Continuation, Some(statement)) => statement.push(line),
            (Shape::Opening(_) | Shape::Continuation | Shape::Frozen, _) => statements.push(vec![line]),
            _ => {}
        }
    }
    statements
}

pub(super) struct Layout<'a> {
    pub sheet: &'a Sheet<'a>,
    pub shapes: &'a [Shape],
    /// The new column of each piece.
    pub columns: Vec<usize>,
}

/// What decides a piece's column, besides the piece before it.
#[derive(Clone, Copy)]
enum Tie<'a> {
    None,
    /// Its column is already settled.
    Placed,
    Aligned(&'a Column),
    /// It starts a continuation line: under the piece that it stood under, but never left of `least`.
    Under {
        piece: usize,
        least: usize,
    },
}

impl<'a> Layout<'a> {
    fn new(sheet: &'a Sheet<'a>, shapes: &'a [Shape], statements: &[Vec<usize>]) -> Self {
        let mut layout = Self { sheet, shapes, columns: sheet.pieces.iter().map(|piece| piece.column).collect() };
        let aligned = alignment::columns(sheet, shapes);
        let mut ties = vec![Tie::Placed; sheet.pieces.len()];
        for (line, &shape) in sheet.lines.iter().zip(shapes) {
            layout.start_line(line, shape, &mut ties);
        }
        for column in &aligned {
            column.pieces.iter().for_each(|&piece| ties[piece] = Tie::Aligned(column));
        }
        for statement in statements {
            layout.hang(statement, &mut ties);
        }
        layout.fill_lines(&mut ties);
        comments::place(&mut layout);
        layout
    }

    /// Places a line's margin, and the first word of its statement.
    fn start_line(&mut self, line: &Line, shape: Shape, ties: &mut [Tie<'_>]) {
        if !matches!(shape, Shape::Opening(_) | Shape::Continuation | Shape::Margin) {
            return;
        }
        for piece in line.pieces.start..line.lead {
            self.columns[piece] = self.earliest(piece);
        }
        if let Shape::Opening(column) = shape {
            self.columns[line.lead] = column.max(self.earliest(line.lead));
        }
        ties[line.lead + usize::from(shape != Shape::Margin)..line.pieces.end].fill(Tie::None);
    }

    /// Continuation lines move with their statement, and so keep the shape that their author gave them.
    fn hang(&mut self, statement: &[usize], ties: &mut [Tie<'_>]) {
        let Sheet { lines, pieces, .. } = self.sheet;
        let (&first, rest) = statement.split_first().expect("a statement has a line");
        let (Shape::Opening(indent), Some(shallowest)) =
            (self.shapes[first], rest.iter().map(|&line| pieces[lines[line].lead].column).min())
        else {
            let movable = statement.iter().filter(|&&line| self.shapes[line] == Shape::Continuation);
            return movable.for_each(|&line| self.move_to(lines[line].lead, pieces[lines[line].lead].column));
        };
        let (head, least) = (lines[first].lead, indent + HANG);
        let start = (shallowest + self.columns[head]).saturating_sub(pieces[head].column).max(least);
        let mut above = rustc_hash::FxHashMap::default();
        for &line in statement {
            let lead = lines[line].lead;
            if line != first {
                self.move_to(lead, start + pieces[lead].column - shallowest);
                ties[lead] = above.get(&pieces[lead].column).map_or(Tie::Placed, |&piece| Tie::Under { piece, least });
            }
            for piece in lead..lines[line].pieces.end {
                let starts_something = piece == lead || pieces[piece].gap > 0 || pieces[piece - 1].text == "(";
                let is_placed_later = matches!(ties[piece], Tie::Aligned(column) if column.by_right_edge);
                if starts_something && !is_placed_later && piece != head && !pieces[piece].is_comment() {
                    above.insert(pieces[piece].column, piece);
                }
            }
        }
    }

    /// Works through all lines at once from left to right, so that a column is placed after all that is left of it.
    fn fill_lines(&mut self, ties: &mut [Tie<'_>]) {
        let pieces = &self.sheet.pieces;
        let mut order: Vec<_> = (0..pieces.len()).filter(|&piece| !matches!(ties[piece], Tie::Placed)).collect();
        order.sort_by_key(|&piece| match ties[piece] {
            Tie::Aligned(column) if column.by_right_edge => pieces[piece].end() - 1,
            _ => pieces[piece].column,
        });
        for piece in order {
            match ties[piece] {
                Tie::Placed => {}
                Tie::None if pieces[piece].is_comment() => self.place_lone_comment(piece),
                Tie::None => self.move_to(piece, 0),
                Tie::Under { piece: above, least } => self.move_to(piece, self.columns[above].max(least)),
                Tie::Aligned(column) => {
                    self.place_column(column);
                    column.pieces.iter().for_each(|&piece| ties[piece] = Tie::Placed);
                }
            }
        }
    }

    fn place_lone_comment(&mut self, piece: usize) {
        let comment = &self.sheet.pieces[piece];
        let after_gap = self.earliest(piece) + comment.gap.clamp(1, COMMENT_GAP) - 1;
        self.move_to(piece, if comment.gap > COMMENT_GAP { comment.column.max(after_gap) } else { after_gap });
    }

    /// A column of comments stays where it is, and a column of code moves with its lines. Either gives way to code.
    fn place_column(&mut self, column: &Column) {
        let Sheet { lines, pieces, .. } = self.sheet;
        let edge = |piece: usize| if column.by_right_edge { pieces[piece].width } else { 0 };
        let wishes = column.pieces.iter().map(|&index| {
            let (piece, lead) = (&pieces[index], lines[pieces[index].line].lead);
            match piece.is_comment() {
                true if piece.gap > COMMENT_GAP => piece.column,
                true => self.earliest(index) + piece.gap.max(1) - 1,
                false => piece.column + edge(index) + self.columns[lead] - pieces[lead].column,
            }
        });
        let wish = if pieces[column.pieces[0]].is_comment() { wishes.max() } else { wishes.min() };
        let needs = column.pieces.iter().map(|&piece| self.earliest(piece) + edge(piece));
        let place = needs.chain(wish).max().unwrap_or_default();
        column.pieces.iter().for_each(|&piece| self.columns[piece] = place - edge(piece));
    }

    fn move_to(&mut self, piece: usize, column: usize) {
        self.columns[piece] = column.max(self.earliest(piece));
    }

    /// The first column that is free for a piece, once the piece before it is placed.
    fn earliest(&self, index: usize) -> usize {
        let Sheet { lines, pieces, .. } = self.sheet;
        if index == lines[pieces[index].line].pieces.start {
            return 0;
        }
        self.columns[index - 1] + pieces[index - 1].width + usize::from(pieces[index].word.spaced)
    }

    /// Whether code that was within the last column is now past it, or that column now cuts a comment's `--` in two.
    fn is_too_wide(&self, line: usize) -> bool {
        let Sheet { text, lines, pieces } = self.sheet;
        let last = lines[line].pieces.clone().rfind(|&piece| !pieces[piece].is_comment());
        let Some(last) = last.filter(|_| self.shapes[line] != Shape::Frozen) else { return false };
        // The compiler counts a tab as one column.
        let before = || text[lines[line].content.start..pieces[last].word.range.end().into()].chars().count();
        let is_cut = |comment: usize| self.columns[comment] == LAST_COLUMN - 1;
        (self.columns[last] + pieces[last].width > LAST_COLUMN && before() <= LAST_COLUMN)
            || (last + 1..lines[line].pieces.end).any(is_cut)
    }

    fn text(&self) -> String {
        let Sheet { text, lines, pieces } = self.sheet;
        let mut out = String::with_capacity(text.len() + text.len() / 4);
        let mut copied = 0;
        for (line, _) in lines.iter().zip(self.shapes).filter(|(_, shape)| **shape != Shape::Frozen) {
            out += &text[copied..line.content.start];
            for index in line.pieces.clone() {
                let is_first = index == line.pieces.start;
                let reached = if is_first { 0 } else { self.columns[index - 1] + pieces[index - 1].width };
                out.extend(repeat_n(' ', self.columns[index] - reached));
                out += &pieces[index].spelling();
            }
            let is_blank = text[line.tail..line.content.end].trim_matches(BLANKS).is_empty();
            let would_join_line_ends =
                out.ends_with('\r') && ["\n", "\r\n"].iter().any(|end| text[line.content.end..].starts_with(end));
            copied = if is_blank && !would_join_line_ends { line.content.end } else { line.tail };
        }
        out + &text[copied..]
    }
}
