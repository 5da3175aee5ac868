use std::fmt::Write;

use expect_test::{Expect, expect};
use proptest::{prelude::*, test_runner::RngSeed};

use super::{Node, SyntaxKind, ast, keywords_expected_at, parse, reparse, skim};
use crate::{Edit, Parse, TextSize, TypedNode, text_range};

/// Prints each logical line's shape, then each error with the text that it marks.
fn check(text: &str, expected: Expect) {
    expected.assert_eq(&dump(text, &parse(text)));
}

fn dump(text: &str, parse: &Parse) -> String {
    assert_eq!(parse.root::<SyntaxKind>().to_string(), text);
    let mut out = String::new();
    for line in ast::lines(parse) {
        let parts: Vec<_> = line.node().children().map(|child| format!("{child:?}")).collect();
        writeln!(out, "{}", parts.join(" ")).unwrap();
    }
    for error in parse.errors() {
        writeln!(out, "{:?} {:?} at {:?}: {}", error.fault, &text[error.range], error.range, error.message).unwrap();
    }
    out
}

#[test]
fn operators_bind_by_rank() {
    check(
        "SET y = -a + b * c ** 2 MOD 3\nIF NOT a > 1 AND b XOR c = On THEN EXIT\nWAIT 2 HOURS n MINS * 2",
        expect![[r#"
        Set(SET List(Reference(y)) = Arithmetic(Prefix(- Reference(a)) + Arithmetic(Reference(b) * Arithmetic(Reference(c) ** Literal(2)) MOD Literal(3))))
        If(IF Logical(Prefix(NOT Relation(Reference(a) > Literal(1))) AND Relation(Logical(Reference(b) XOR Reference(c)) = Reference(On))) THEN Consequent(Simple(EXIT)))
        Wait(WAIT Arithmetic(Duration(Literal(2) HOURS Reference(n) MINS) * Literal(2)))
    "#]],
    );
}

#[test]
fn a_parenthesis_before_when_is_a_clause() {
    check(
        "WAIT done (WHEN 5 MINS : FAIL)\nopen XV1 (WHEN ERROR GOTO STEP s)\nSET a(1) = (WHEN OTHERS : 0)",
        expect![[r#"
        Wait(WAIT Reference(done) Timeout(( WHEN Duration(Literal(5) MINS) : Simple(FAIL) )))
        StateChange(open List(Reference(XV1)) ErrorClause(( WHEN ERROR Goto(GOTO STEP s) )))
        Set(SET List(Reference(a Arguments(( Literal(1) )))) = Conditional(( Branch(WHEN OTHERS : Literal(0)) )))
    "#]],
    );
}

#[test]
fn names_may_start_with_or_be_digits() {
    check(
        "SET 22TC104.SP, 4711.OP = 1.5E-3 + 1E5\nLOCAL a : ARRAY (1..5)\n10: EXIT",
        expect![[r#"
        Set(SET List(Reference(22TC104 . SP) , Reference(4711 . OP)) = Arithmetic(Literal(1.5E-3) + Reference(1E5)))
        Local(LOCAL a : Type(ArrayShape(ARRAY ( Range(Literal(1) .. Literal(5)) ))))
        Label(10 :) Simple(EXIT)
    "#]],
    );
}

#[test]
fn an_ampersand_after_a_gap_opens_or_continues() {
    check(
        "SET a = 1\n-- next\n& SET a = 2\n\n& + 1\nIF a THEN\n-- why\n& EXIT\nIF a\n\n& THEN EXIT",
        expect![[r#"
        Set(SET List(Reference(a)) = Literal(1))
        Set(SET List(Reference(a)) = Arithmetic(Literal(2) + Literal(1)))
        If(IF Reference(a) THEN Consequent(Simple(EXIT)))
        If(IF Reference(a) THEN Consequent(Simple(EXIT)))
        ContinuationAfterGap "&" at 18..19: this `&` continues nothing: a new statement starts here without it
        ContinuationAfterGap "&" at 31..32: this `&` is cut off from its statement: remove the lines between them
        CommentLineInStatement "&" at 54..55: a comment line cannot come before a continuation line: move it
        BlankLineInStatement "&" at 67..68: a blank line cannot come before a continuation line: remove it
    "#]],
    );
}

#[test]
fn a_line_keeps_only_its_first_fault() {
    check(
        "SET a = b ^ 2 +\nSEND: \"open\nSET a = .5\nIF a THEN\na = 1\nEXIT;\n  & EXIT",
        expect![[r#"
        Set(SET List(Reference(a)) = Reference(b)) Skipped(^ 2 +)
        Send(SEND : List(Literal("open)))
        Set(SET List(Reference(a)) = Skipped(. 5))
        If(IF Reference(a) THEN Consequent())
        Set(List(Reference(a)) = Literal(1))
        Simple(EXIT) Skipped(; EXIT)
        IllegalCharacter "^" at 10..11: `^` is not allowed outside strings and comments: write `**` for a power
        UnclosedString "\"open" at 22..27: this string is not closed: it needs a `"` before the line ends
        MalformedNumber "." at 36..37: a decimal point needs a digit on each side
        Unfinished "THEN" at 44..48: expected a statement after `THEN`
        Unexpected "a" at 49..50: an assignment starts with SET
        Unexpected ";" at 59..60: each statement needs a line of its own: `;` works only inside parentheses
        MisplacedContinuation "&" at 63..64: `&` must stand in column 1
    "#]],
    );
}

#[test]
fn directives_lex_their_own_arguments() {
    check(
        "%PAGE ^ \"\n%include_source NET>LIB>A.CL -- why\n%DEBUG EXIT\n %RELAX x\n%EJECT 1",
        expect![[r#"
        Directive(%PAGE ^ ")
        Directive(%include_source NET>LIB>A.CL)
        Simple(EXIT)
        Directive(%RELAX x)
        Directive(%EJECT 1)
        IndentedDirective "%RELAX" at 59..65: the `%` of a directive must stand in column 1
        UnknownDirective "%EJECT" at 68..74: `%EJECT` is not a directive
    "#]],
    );
}

#[test]
fn padding_and_marks_are_blanks() {
    check(
        "\u{FEFF}%PAGE\rEXIT\u{A0}\r\n\u{C}EXIT\u{1A}\0\0",
        expect![[r#"
        Directive(%PAGE)
        Simple(EXIT)
        Simple(EXIT)
    "#]],
    );
}

#[test]
fn a_space_is_a_token_of_its_own_and_ends_no_node() {
    let parse = parse("SET a.b = f (1)  * 2 -- twice, and far enough from the end to be shared\n");
    let line = ast::lines(&parse).next().unwrap().node();
    let leaves: Vec<_> = line.leaves().map(|token| token.text()).take(15).collect();
    assert_eq!(leaves, ["SET", " ", "a", ".", "b", " ", "=", " ", "f", " ", "(", "1", ")", "  ", "*"]);
    let nodes = line.descendants().filter_map(|element| element.into_node());
    let nodes: Vec<_> = nodes.map(|node| node.to_string()).collect();
    assert_eq!(nodes, ["SET a.b = f (1)  * 2", "a.b", "a.b", "f (1)  * 2", "f (1)", "(1)", "1", "2"]);
}

#[test]
fn a_line_that_comes_again_is_read_in_its_own_place() {
    check(
        "SET x = 1\nSET x = 1\nSET x = 1\n& + 2\nSET x = 1\n-- gap\n& + 3\nSET x\nSET x\nSET x\nSET x = 1\n",
        expect![[r#"
            Set(SET List(Reference(x)) = Literal(1))
            Set(SET List(Reference(x)) = Literal(1))
            Set(SET List(Reference(x)) = Arithmetic(Literal(1) + Literal(2)))
            Set(SET List(Reference(x)) = Arithmetic(Literal(1) + Literal(3)))
            Set(SET List(Reference(x)))
            Set(SET List(Reference(x)))
            Set(SET List(Reference(x)))
            Set(SET List(Reference(x)) = Literal(1))
            ContinuationAfterGap "&" at 53..54: this `&` is cut off from its statement: remove the lines between them
            Unfinished "x" at 63..64: expected `=` after `x`
            Unfinished "x" at 69..70: expected `=` after `x`
            Unfinished "x" at 75..76: expected `=` after `x`
        "#]],
    );
}

#[test]
fn a_word_is_reserved_in_any_case_and_only_as_a_whole() {
    let words = ["if", "Param_List", "ENUMERATION", "I", "IF_", "IF ", "IF\0", "PARAM\x7FLIST", "ENUMERATIONS", ""];
    let reserved = words.map(|word| SyntaxKind::reserved(word).is_some());
    assert_eq!(reserved, [true, true, true, false, false, false, false, false, false, false]);
}

#[test]
fn skimming_parses_only_the_wanted_lines() {
    let text = "block a\n-- why\n& (GENERIC; AT General)\nSET x =\n& 1\nEND a\n";
    expect![[r#"
        BlockHeading(block a ( Clause(GENERIC) ; Clause(AT General) ))
        CommentLineInStatement "&" at 15..16: a comment line cannot come before a continuation line: move it
    "#]]
    .assert_eq(&dump(text, &skim(text, |word| word == b"BLOCK")));
}

#[test]
fn the_grammar_says_which_keywords_fit() {
    let expected = keywords_expected_at("IF a > 1 x", TextSize::new(9));
    assert!(expected.contains(&SyntaxKind::ThenWord) && expected.contains(&SyntaxKind::AndWord));
    assert!(!expected.contains(&SyntaxKind::FromWord));
}

#[test]
fn runaway_nesting_is_one_error() {
    for opening in ["(", "NOT ", "- ", "f(", "(WHEN "] {
        let parse = parse(&format!("SET x = {}1", format!("{opening}\n&").repeat(20_000)));
        assert_eq!(parse.errors().iter().map(|error| error.fault).collect::<Vec<_>>(), [crate::Fault::TooDeep]);
    }
}

#[test]
fn an_edit_keeps_the_lines_that_it_does_not_touch() {
    let old: String = (100..200).map(|value| format!("SET a={value}\n")).collect();
    let new = format!("{}2{}", &old[..506], &old[507..]);
    let before = parse(&old);
    let after = reparse(&before, Edit { deleted: text_range(506, 507), inserted: TextSize::new(1) }, &new);
    assert_eq!(after.nodes_shared_with(&before), 98);
}

fn soup(pieces: std::ops::Range<usize>) -> impl Strategy<Value = String> {
    let piece = prop::sample::select(vec![
        "SET ",
        "IF ",
        " THEN ",
        "ELSE ",
        "LOCAL ",
        "BLOCK ",
        "END ",
        "WAIT ",
        "(WHEN ",
        "ERROR ",
        "SEND",
        "x",
        "é",
        "1",
        "1.5",
        ".",
        " MINS ",
        "=",
        "+",
        "(",
        ")",
        ":",
        ";",
        ",",
        "\"",
        "'",
        "--",
        " ",
        "\n",
        "\n",
        "\n",
        "\n&",
        "\n&",
        "\r",
        "\r\n",
        "&",
        "%DEBUG ",
        "%PAGE",
        "\n%INCLUDE_SOURCE ",
        "\u{FEFF}",
        "SET x = 1\n",
        "\nEXIT\n",
        "                                                                      ",
    ]);
    prop::collection::vec(piece, pieces).prop_map(|pieces| pieces.concat())
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 3000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default()
    })]

    #[test]
    fn reparsing_equals_parsing_and_loses_nothing(
        mut text in soup(0..40),
        edits in prop::collection::vec((any::<prop::sample::Index>(), 0..6_usize, soup(0..3)), 1..6),
    ) {
        let mut tree = parse(&text);
        for (place, length, inserted) in edits {
            let start = text.floor_char_boundary(place.index(text.len() + 1));
            let end = text.floor_char_boundary(start + length);
            text.replace_range(start..end, &inserted);
            tree = reparse(&tree, Edit { deleted: text_range(start, end), inserted: TextSize::of(&inserted) }, &text);
            let root: Node<'_> = tree.root();
            prop_assert_eq!(root.to_string(), text.as_str());
            prop_assert_eq!(&tree, &parse(&text), "{:?}", text);
        }
    }
}
