//! The style of EXTOL.
//!
//! One name can stand for half a statement or for three, so a word's role is read from the tree of what the file
//! expands to. The words themselves are those that were typed.

use clextol_syntax::{
    Kind, Parse, TextRange,
    extol::{Element, Node, Shape, SyntaxKind, Token, ast::Statement, is_name_character, parse, table::Verb},
};

use super::expanded::Expanded;
use crate::{
    Db, File,
    base::style::{Case, DEEPEST_LEVEL, Ends, Reading, Role, Word, indentation},
};

/// Gives a reader for the text of `file`, and for any text that differs from it only in layout.
pub(crate) fn reader(db: &dyn Db, file: File) -> impl Fn(&str) -> Reading {
    let words = words(&parse(file.text(db)), &Expanded::of(db, file));
    move |text| {
        let parse = parse(text);
        let tokens: Vec<_> = visible_tokens(&parse).collect();
        let moved = words.iter().zip(&tokens).filter(|_| tokens.len() == words.len());
        Reading {
            words: moved
                .map(|(word, token)| Word { range: token.range(), kind: token.kind().to_raw(), ..*word })
                .collect(),
            faults: parse.errors().iter().map(|error| error.fault).collect(),
        }
    }
}

fn visible_tokens(parse: &Parse) -> impl Iterator<Item = Token<'_>> {
    parse.root().leaves().filter(|token| token.kind() != Shape::Blank)
}

/// A token of the expanded text, with what its statement makes of it.
#[derive(Clone, Copy)]
struct Meant<'a> {
    token: Token<'a>,
    parent: SyntaxKind,
    role: Role,
    /// Of its statement.
    verb: Option<Verb>,
    frozen: bool,
}

/// A typed token, and the tokens that stand for it once all is expanded.
#[derive(Clone, Copy)]
struct Typed<'a> {
    token: Token<'a>,
    meant: &'a [Meant<'a>],
}

fn words(typed: &Parse, expanded: &Expanded<'_>) -> Vec<Word> {
    let meant = meanings(expanded.parse());
    let (mut rest, mut previous) = (&meant[..], None);
    let words = visible_tokens(typed).map(|token| {
        let is_here = |meant: &&Meant<'_>| expanded.typed_offset(meant.token.range()) < token.range().end();
        let meant;
        (meant, rest) = rest.split_at(rest.iter().take_while(is_here).count());
        let this = Typed { token, meant };
        let verb = meant.first().and_then(|first| first.verb);
        Word {
            range: token.range(),
            kind: token.kind().to_raw(),
            role: meant.first().map_or(Role::Inner, |first| first.role),
            case: case(this, expanded),
            spaced: previous.replace(this).is_none_or(|previous| is_spaced(previous, this)),
            family: verb.map_or(0, family),
            ends: verb.map_or(Ends::Nothing, ends),
            // What a name that stands for nothing belongs to is anyone's guess.
            frozen: meant.is_empty() || meant.iter().any(|meant| meant.frozen),
        }
    });
    words.collect()
}

fn case(Typed { token, meant }: Typed<'_>, expanded: &Expanded<'_>) -> Case {
    let &[Meant { token: only, verb: Some(verb), .. }] = meant else { return Case::AsWritten };
    let word = token.text();
    let is_keyword = token.kind() == Shape::Keyword && only.kind() == Shape::Keyword;
    let has_capitals = word.bytes().any(|byte| byte.is_ascii_uppercase());
    // The `UTC` of `as UTC` has no other spelling.
    let lowers = is_keyword && has_capitals && !verb.form().syntax().contains(word);
    if lowers && !expanded.may_be_substituted(word) { Case::Lower } else { Case::AsWritten }
}

/// Declarations of all types make one table.
fn family(verb: Verb) -> u16 {
    SyntaxKind::Statement(if verb.is_short_declaration() { Verb::Flag } else { verb }).to_raw()
}

fn ends(verb: Verb) -> Ends {
    match (verb.opener(), verb.branch_of()) {
        (Some(_), _) => Ends::Block,
        (_, Some(_)) => Ends::Branch,
        _ => Ends::Nothing,
    }
}

fn meanings(parse: &Parse) -> Vec<Meant<'_>> {
    let root: Node<'_> = parse.root();
    let verbs: Vec<_> = root.children().map(|node| Some(Statement::cast(node)?.verb)).collect();
    let mut statements = verbs.iter().zip(levels(&verbs));
    let mut all = Vec::new();
    for element in root.elements() {
        let first = all.len();
        let range = add_tokens(element, root.kind(), &mut all);
        let added = &mut all[first..];
        let is_faulty = !parse.errors_in(range).is_empty();
        added.iter_mut().for_each(|meant| meant.frozen |= is_faulty);
        if let Some((&Some(verb), level)) = element.as_node().and_then(|_| statements.next()) {
            assign_roles(added, verb, Role::Opening(indentation(level)));
        }
    }
    all
}

fn add_tokens<'a>(element: Element<'a>, parent: SyntaxKind, all: &mut Vec<Meant<'a>>) -> TextRange {
    match element {
        Element::Node(node) => {
            node.elements().for_each(|child| _ = add_tokens(child, node.kind(), all));
            node.range()
        }
        Element::Token(token) => {
            let role = if token.kind() == Shape::Comment { Role::Comment } else { Role::Inner };
            let is_directive = role == Role::Inner && token.kind().is_trivia();
            all.extend((token.kind() != Shape::Blank).then_some(Meant {
                token,
                parent,
                role,
                verb: None,
                frozen: is_directive,
            }));
            token.range()
        }
    }
}

fn assign_roles(statement: &mut [Meant<'_>], verb: Verb, opening: Role) {
    for (index, meant) in statement.iter_mut().enumerate().filter(|(_, meant)| meant.role == Role::Inner) {
        let is_word = |word| meant.token.kind() == Shape::Keyword && meant.token.text().eq_ignore_ascii_case(word);
        meant.verb = Some(verb);
        meant.role = match verb {
            Verb::Label => Role::Margin,
            _ if index == 0 || is_word("then") || is_word("repeat") => opening,
            _ => Role::Inner,
        };
    }
}

/// How many blocks each statement is in. A block that is never closed indents nothing.
fn levels(verbs: &[Option<Verb>]) -> Vec<usize> {
    let mut closed_at = vec![None; verbs.len()];
    let mut open: Vec<(Verb, usize)> = Vec::new();
    for (index, verb) in verbs.iter().enumerate().filter_map(|(index, verb)| Some((index, (*verb)?))) {
        let matches = |opener| open.iter().rev().take(DEEPEST_LEVEL).position(|&(other, _)| other == opener);
        if let Some(unclosed) = verb.opener().and_then(matches) {
            let place = open.len() - 1 - unclosed;
            closed_at[open[place].1] = Some(index);
            open.truncate(place);
        } else if verb.closer().is_some() {
            open.push((verb, index));
        }
    }
    let mut around: Vec<(Option<Verb>, usize)> = Vec::new();
    let levels = verbs.iter().enumerate().map(|(index, &verb)| {
        around.pop_if(|&mut (_, end)| end == index);
        let starts_branch = around.last().is_some_and(|&(block, _)| verb.and_then(Verb::branch_of) == block);
        let level = around.len() - usize::from(starts_branch);
        around.extend(closed_at[index].map(|end| (verb, end)));
        level
    });
    levels.collect()
}

fn is_spaced(left: Typed<'_>, right: Typed<'_>) -> bool {
    use Shape::*;
    let as_written = left.token.range().end() < right.token.range().start();
    let (Some(before), Some(after)) = (left.meant.last(), right.meant.first()) else { return as_written };
    let shapes = [before, after].map(|meant| meant.token.kind().shape().unwrap_or(Illegal));
    // A name that stands for a sign must not be joined to the word beside it, nor parted from the sign that it completes.
    let stands_for_sign = |typed: Typed<'_>, meant: &Meant<'_>, shape| {
        let is_operand = matches!(shape, Name | Keyword | Integer | Float | Character | String);
        meant.token.text() != typed.token.text()
            && !is_operand
            && meant.parent != Parenthesised
            && meant.parent != Prefix
    };
    let spaced = match (shapes[0], shapes[1]) {
        _ if stands_for_sign(left, before, shapes[0]) || stands_for_sign(right, after, shapes[1]) => as_written,
        (Comment, _) | (Integer | Float, Dot) | (Dot, Integer) => as_written,
        (_, Comment) | (Plus | Minus, Plus | Minus) => true,
        _ if after.role == Role::Margin && before.role != Role::Margin => true,
        (OpenParenthesis | OpenBracket | At | Dot | Arrow | Dollar, _) => false,
        (_, CloseParenthesis | CloseBracket | Comma | Colon | Dot | Arrow | Dollar) => false,
        (Colon, _) => before.parent != BlockNumber,
        (Plus | Minus, _) => before.parent != Prefix,
        (_, OpenParenthesis) => after.parent != Call,
        (_, OpenBracket) => after.parent != Subscripts,
        _ => true,
    };
    let is_word = |typed: Typed<'_>| typed.token.text().starts_with(is_name_character);
    spaced || (as_written && is_word(left) && is_word(right))
}
