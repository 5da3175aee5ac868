//! The keywords that can stand at the cursor inside a line, the likeliest first.

use clextol_syntax::{
    Kind, TextSize, TypedNode,
    cl::{
        self as syntax, Node,
        SyntaxKind::{self, *},
        Token, ast,
    },
};

use crate::{Completion, CompletionKind, cl::source::dialect::Dialect};

/// Keywords come after the names that the place calls for, unless a name is unlikely there.
const FIRST: u8 = 0;
const AFTER_NAMES: u8 = 4;

/// What can follow a value, the commonest first. All else that the grammar asks for there comes before these.
const OPERATORS: [SyntaxKind; 10] =
    [AndWord, OrWord, InWord, NotWord, SecsWord, MinsWord, HoursWord, DaysWord, ModWord, XorWord];

/// `line` has the stand-in at `offset`.
pub(super) fn offers(line: ast::Line<'_>, offset: TextSize, dialect: Dialect) -> Vec<Completion> {
    let (text, start) = (line.node().to_string(), offset - line.range().start());
    let code = line.node().leaves().filter(|token| !token.kind().is_trivia());
    // The parser takes a keyword for a name until the rest of its phrase is there.
    let kind_of = |token: Token<'_>| SyntaxKind::reserved(token.text()).unwrap_or(token.kind());
    let earlier: Vec<_> = code.take_while(|token| token.range().start() < offset).map(kind_of).collect();
    let mut asked = syntax::keywords_expected_at(&text, start);
    asked.retain(|kind| dialect.is_sequence() || !is_of_sequences(*kind, &earlier));
    let mut found: Vec<_> = asked.into_iter().map(|kind| (kind, AFTER_NAMES)).collect();
    found.extend(looked_ahead_for(&text[..start.into()], earlier.last().copied(), dialect));
    let wants_unit =
        matches!(earlier[..], [.., WaitWord | AlarmWord | WhenWord | DaysWord | HoursWord | MinsWord, Number]);
    found.sort_by_key(|&(kind, _)| {
        (wants_unit && !kind.is_time_unit(), OPERATORS.iter().position(|&operator| operator == kind))
    });
    let offer =
        |(kind, rank): (SyntaxKind, u8)| Some(Completion::new(kind.keyword_text()?, CompletionKind::Keyword, rank));
    found.into_iter().filter_map(offer).collect()
}

/// The grammar is that of all dialects together.
fn is_of_sequences(keyword: SyntaxKind, earlier: &[SyntaxKind]) -> bool {
    matches!(keyword, StepWord | PhaseWord | WaitWord) || keyword == AtWord && earlier.first() == Some(&LocalWord)
}

/// The grammar knows some phrases only by their second or third word, so it never asks for those. They are tried.
fn looked_ahead_for(before: &str, previous: Option<SyntaxKind>, dialect: Dialect) -> Vec<(SyntaxKind, u8)> {
    let trials: &[(SyntaxKind, &str)] = match previous {
        Some(OpenParenthesis) => &[(WhenWord, "WHEN ERROR"), (WhenWord, "WHEN")],
        Some(WhenWord) => &[(ErrorWord, "ERROR")],
        Some(NotWord) => &[(InWord, "IN"), (BldVisibleWord, "BLD_VISIBLE")],
        Some(HoldWord | ShutdownWord | EmergencyWord) => &[(HandlerWord, "HANDLER")],
        Some(Name | Number | CloseParenthesis) => &[(NotWord, "NOT IN")],
        _ => &[],
    };
    let start = TextSize::of(before);
    let rank = |&(keyword, phrase): &(SyntaxKind, &str)| {
        let parse = syntax::parse(&format!("{before}{phrase}"));
        let path: Vec<_> = ast::lines(&parse).last()?.node().path_to(start).collect();
        Some((keyword, rank_in(&path, keyword, before, dialect)?))
    };
    trials.iter().filter_map(rank).collect()
}

/// `path` leads down to the node that has taken `keyword`. Gives none if the checker would refuse that.
fn rank_in(path: &[Node<'_>], keyword: SyntaxKind, before: &str, dialect: Dialect) -> Option<u8> {
    // Without the blank it is more likely a subscript.
    let clause = if keyword == WhenWord && !before.trim_end().ends_with(" (") { AFTER_NAMES } else { FIRST };
    match path.iter().map(|node| node.kind()).collect::<Vec<_>>()[..] {
        [.., Transfer | StateChange | Initiate, ErrorClause] if dialect.is_sequence() => Some(clause),
        [.., Set | Wait | If, ErrorClause] if dialect == Dialect::Hpm => Some(AFTER_NAMES),
        [.., Wait, Timeout] if dialect.is_sequence() && keyword == WhenWord => Some(clause),
        [.., Set | Define | Branch, Conditional, Branch] if keyword == WhenWord => Some(AFTER_NAMES),
        [.., RangeTest] if matches!(keyword, InWord | NotWord) => Some(AFTER_NAMES),
        [.., Clause] if keyword == BldVisibleWord => Some(FIRST),
        [.., HandlerHeading] if keyword == HandlerWord && dialect.is_sequence() => Some(FIRST),
        _ => None,
    }
}
