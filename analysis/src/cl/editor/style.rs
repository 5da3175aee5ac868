//! The style of CL.
//!
//! A line's column follows from its own kind and the loops around it, and from no heading. So an included fragment
//! comes out just as it would inside its includer.

use clextol_syntax::{
    Element, Kind,
    cl::{
        Node,
        SyntaxKind::{self, *},
        Token, parse,
    },
};
use rustc_hash::FxHashMap;

use crate::base::style::{Case, Ends, INDENT, Reading, Role, Word, indentation};

pub(crate) fn read(text: &str) -> Reading {
    let parse = parse(text);
    let root = parse.root::<SyntaxKind>();
    let lines: Vec<_> = root.children().collect();
    let mut columns = columns(&lines).into_iter();
    let mut reader = Reader { words: Vec::new(), previous: None, opening: None, family: File, frozen: false };
    for element in root.elements() {
        let range = match element {
            Element::Node(line) => line.range(),
            Element::Token(token) => token.range(),
        };
        reader.frozen = !parse.errors_in(range).is_empty();
        match element {
            Element::Node(line) => {
                (reader.previous, reader.opening, reader.family) = (None, columns.next(), family(line));
                reader.node(line);
            }
            Element::Token(token) => reader.token(token, File),
        }
    }
    Reading { words: reader.words, faults: parse.errors().iter().map(|error| error.fault).collect() }
}

/// The column of each logical line.
fn columns(lines: &[Node<'_>]) -> Vec<usize> {
    let mut in_routine = false;
    let columns = lines.iter().zip(loop_depths(lines)).map(|(&line, loops)| {
        let kind = kind_of(line);
        let column = match kind {
            Directive | End | PackageHeading => 0,
            _ if starts_part(kind) => 0,
            StepHeading => INDENT / 2,
            Enumeration | Define if !in_routine => 0,
            Clause => indentation(2),
            _ => indentation(1 + loops),
        };
        in_routine = match kind {
            End | PackageHeading => false,
            Directive | Enumeration | Define => in_routine,
            _ => true,
        };
        column
    });
    columns.collect()
}

/// How many loops each line is inside. A LOOP whose REPEAT is in another file, or missing, indents nothing.
fn loop_depths(lines: &[Node<'_>]) -> Vec<usize> {
    let mut changes = vec![0_isize; lines.len() + 1];
    let mut open = FxHashMap::default();
    let name = |node: Node<'_>| node.token(Name).map(|name| name.text().to_uppercase());
    for (index, &line) in lines.iter().enumerate() {
        match kind_of(line) {
            Loop => open.extend(line.children().find(|node| node.kind() == Label).and_then(name).zip(Some(index))),
            kind if kind == End || starts_part(kind) => open.clear(),
            _ if open.is_empty() => {}
            _ => {
                let repeats = line.descendants().filter_map(Element::into_node).filter(|node| node.kind() == Repeat);
                for start in repeats.filter_map(|repeat| open.remove(&name(repeat)?)) {
                    changes[start + 1] += 1;
                    changes[index] -= 1;
                }
            }
        }
    }
    let depths = changes.into_iter().scan(0, |depth, change| {
        *depth += change;
        Some(depth.unsigned_abs())
    });
    depths.collect()
}

fn starts_part(kind: SyntaxKind) -> bool {
    let routine = matches!(kind, BlockHeading | SubroutineHeading | SequenceHeading | HandlerHeading);
    routine || matches!(kind, CustomHeading | ListHeading | PhaseHeading | RestartHeading)
}

fn kind_of(line: Node<'_>) -> SyntaxKind {
    line.children().map(Node::kind).find(|&kind| kind != Label).unwrap_or(Line)
}

fn family(line: Node<'_>) -> SyntaxKind {
    match kind_of(line) {
        Else => If,
        kind => kind,
    }
}

struct Reader<'a> {
    words: Vec<Word>,
    /// The token before, with the kind of its parent.
    previous: Option<(Token<'a>, SyntaxKind)>,
    /// The statement's column, until its first word is met.
    opening: Option<usize>,
    family: SyntaxKind,
    frozen: bool,
}

impl<'a> Reader<'a> {
    fn node(&mut self, node: Node<'a>) {
        for element in node.elements() {
            match element {
                Element::Node(child) if child.kind() == Arguments && node.kind() == Reference => self.subscripts(child),
                Element::Node(child) => self.node(child),
                Element::Token(token) => self.token(token, node.kind()),
            }
        }
    }

    /// The parenthesis of `hist(i)` touches its name, and that of `CALL clamp (x)` does not.
    fn subscripts(&mut self, arguments: Node<'a>) {
        let parenthesis = self.words.len();
        self.node(arguments);
        self.words[parenthesis].spaced = self.words[parenthesis - 1].role == Role::Margin;
    }

    fn token(&mut self, token: Token<'a>, parent: SyntaxKind) {
        let kind = token.kind();
        let role = match kind {
            Blank | Newline => return,
            Comment => Role::Comment,
            Continuation | Debug => Role::Margin,
            _ if parent == Label && self.opening.is_some() => Role::Margin,
            _ => self.opening.take().map_or(Role::Inner, Role::Opening),
        };
        let is_keyword = kind.is_keyword() || matches!(kind, DirectiveWord | Debug);
        let spaced = self.previous.is_none_or(|previous| is_spaced(previous, (token, parent)));
        self.previous = Some((token, parent));
        self.words.push(Word {
            range: token.range(),
            kind: kind.to_raw(),
            role,
            case: if is_keyword { Case::Upper } else { Case::AsWritten },
            spaced,
            family: self.family.to_raw(),
            ends: Ends::Nothing,
            frozen: self.frozen,
        });
    }
}

fn is_spaced((left, left_parent): (Token<'_>, SyntaxKind), (right, right_parent): (Token<'_>, SyntaxKind)) -> bool {
    let as_written = left.range().end() < right.range().start();
    let is_digits = |token: Token<'_>| token.text().bytes().all(|byte| byte.is_ascii_digit());
    match (left.kind(), right.kind()) {
        // What follows `%DEBUG` becomes the line, so a blank before its `&` may count.
        (Debug, Continuation) => as_written,
        (_, Comment) | (Continuation | Debug, _) => true,
        // Without their blanks these would be a comment and a number.
        (Minus, Minus) => true,
        (Dot, _) if is_digits(right) => as_written,
        (OpenParenthesis | Dot | DotDot, _) | (_, CloseParenthesis | Comma | Semicolon | Dot | DotDot) => false,
        (_, Colon) => matches!(right_parent, Local | Parameter | Define | ArgumentGroup),
        (Plus | Minus, _) => left_parent != Prefix,
        (Slash, _) => left_parent != StateList,
        (_, Slash) => right_parent != StateList,
        (Name, OpenParenthesis) => right_parent != Clause,
        _ => true,
    }
}
