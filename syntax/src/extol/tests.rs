use std::fmt::Write;

use expect_test::{Expect, expect};
use proptest::{prelude::*, test_runner::RngSeed};

use super::{
    Node, Word, ast, expected_after, parse, reparse, reparse_all,
    table::{Part, Slot, Verb, Want},
    words,
};
use crate::{Edit, Fault, TextSize, text_range};

/// Prints each statement's shape, then each error with the text that it marks.
fn check(text: &str, expected: Expect) {
    let parse = parse(text);
    let root: Node<'_> = parse.root();
    assert_eq!(root.to_string(), text);
    let mut out = String::new();
    for statement in root.children() {
        let shape = ["Plain(", "Statement(", "Argument("]
            .iter()
            .fold(format!("{statement:?}"), |shape, kind| shape.replace(kind, ""));
        writeln!(out, "{}", shape.replace(")(", "(")).unwrap();
    }
    for error in parse.errors() {
        writeln!(out, "{:?} {:?}: {}", error.fault, &text[error.range], error.message).unwrap();
    }
    expected.assert_eq(&out);
}

/// Every way to write `parts`, with a plain argument in each slot.
fn spellings(parts: &[Part]) -> Vec<String> {
    parts.iter().fold(vec![String::new()], |starts, part| {
        let ends = match part {
            Part::Phrase(phrase) => vec![format!(" {}", phrase.text)],
            Part::Slot(slot) if slot.want() == Want::Type => vec![" long".to_owned()],
            Part::Slot(slot) => vec![if slot.is_list() { " a, b" } else { " a" }.to_owned()],
            Part::Choice { branches, optional } => {
                branches.iter().flat_map(|branch| spellings(&branch.parts)).chain(optional.then(String::new)).collect()
            }
        };
        starts.iter().flat_map(|start| ends.iter().map(move |end| format!("{start}{end}"))).collect()
    })
}

#[test]
fn every_spelling_of_every_statement_parses_before_every_other() {
    let all =
        |verb: &Verb| spellings(&verb.form().parts).into_iter().map(|rest| format!("{}{rest}", verb.name())).collect();
    let spelt: Vec<Vec<String>> = Verb::ALL.iter().map(all).collect();
    for (&verb, spellings) in Verb::ALL.iter().zip(&spelt) {
        for spelling in spellings {
            let text: String = spelt.iter().map(|other| format!("{spelling}\n{}\n", other[0])).collect();
            let parse = parse(&text);
            assert_eq!(parse.errors(), [], "{spelling}");
            let verbs = ast::statements(&parse).map(|statement| statement.verb);
            assert!(verbs.eq(Verb::ALL.iter().flat_map(|&other| [verb, other])), "{spelling}");
        }
    }
}

#[test]
fn syntax_lines_leave_out_unlisted_spellings() {
    let lines =
        [Verb::Print, Verb::Drive, Verb::Label, Verb::Case, Verb::PapBox, Verb::Array].map(|verb| verb.form().syntax());
    expect![[r#"
        print [with prefix | without prefix] [<values>] using format <format> on <typers> [with code <code>]
        drive <element> to {open | closed | state <state>} [and confirm in <confirmation>]
        .<label>
        case <constant>:
        pap box [<level>,] <title>
        array <name> <rows> [<columns>] <type>"#]]
    .assert_eq(&lines.join("\n"));
}

#[test]
fn operators_bind_by_rank() {
    check(
        "let y = -a ^ 2 * b + c LSH 1 > d BAND e bor f and not g OR h\nlet b = i not= 0 and j IS= 1",
        expect![[r#"
        Let(let Destination(y) = Value(Chain(Chain(Chain(Chain(Chain(Chain(Chain(Chain(Chain(Prefix(- a) ^ 2) * b) + c) LSH 1) > d) BAND e) bor f) and Prefix(not g)) OR h)))
        Let(let Destination(b) = Value(Chain(Chain(i not= 0) and Chain(j IS= 1))))
    "#]],
    );
}

#[test]
fn a_block_number_is_no_fraction() {
    check(
        "let \"A\":0.MEAS = s : 1. E1 + \"B\":0.5 + 0.5 + T2$tab[1].p->x\ncase n: let @p = .5",
        expect![[r#"
        Let(let Destination(Path("A" BlockNumber(: 0) Member(. MEAS))) = Value(Chain(Path(s BlockNumber(: 1) Member(. E1)) + Path("B" BlockNumber(: 0) Member(. 5)) + 0.5 + Path(T2 Foreign($ tab) Subscripts([ 1 ]) Member(. p) PointerMember(-> x)))))
        Case(case Constant(n) :)
        Let(let Destination(Path(@ p)) = Value(.5))
    "#]],
    );
}

#[test]
fn a_keyword_can_be_a_name() {
    check(
        "get Variable of unit unit into into\nif\n version is true wait wait seconds\ntrend f with deadband a and b and cycle cycle\nlet x = a and cycle",
        expect![[r#"
            Get(get RemoteName(Variable) of unit Unit(unit) into Target(into))
            If(if Condition(version) is true)
            Wait(wait Duration(wait) seconds)
            Trend(trend Field(f) with deadband Deadband(Chain(a and b)) and cycle Cycle(cycle))
            Let(let Destination(x) = Value(Chain(a and cycle)))
        "#]],
    );
}

#[test]
fn types_in_both_forms() {
    check(
        "declare temporary variable a of type [2, N] array of pointer to PID prototype\narray b 2 1 of string of length 8\narray c 5 byte pointer d prototype AO\nlet n = sizeof(structure_of_type lot)",
        expect![[r#"
            Declare(declare temporary variable Name(a) of type Type(ArrayType([ 2 , N ] array of PointerType(pointer to PrototypeType(PID prototype)))))
            Array(array Name(b) Rows(2) Columns(1) of Type(StringType(string of length 8)))
            Array(array Name(c) Rows(5) Type(NumberType(byte)))
            Pointer(pointer Name(d) Type(PrototypeType(prototype AO)))
            Let(let Destination(n) = Value(Call(sizeof ( StructureType(structure_of_type lot) ))))
        "#]],
    );
}

#[test]
fn an_error_stays_in_its_statement() {
    check(
        "let a =\nlet b = (1 + ) * 2\nif a then exit endif\nwait 2 hours\nx = 1\nopen \"f\"\npager send message m\nsleep and confirm in ok\nlet c = a < b < c\nwhile a is true let a = 0 endwhile",
        expect![[r#"
            Let(let Destination(a) =)
            Let(let Destination(b) = Value(Parenthesised(( Chain(1 +) ))) Skipped(* 2))
            If(if Condition(a) then Skipped(exit))
            EndIf(endif)
            Wait(wait Duration(2) Skipped(hours))
            Skipped(x = 1)
            Skipped(open "f")
            PagerSend(pager send message MessageType(m))
            Sleep(sleep Skipped(and confirm in ok))
            Let(let Destination(c) = Value(Chain(a < b < c)))
            While(while Condition(a) is true Skipped(let a = 0))
            EndWhile(endwhile)
            Unfinished "=": expected a value after `=`
            Unexpected ")": expected a value, found `)`
            Unexpected "then": expected `is`, found `then`
            Unexpected "hours": expected `ticks`, `seconds` or `minutes`, found `hours`
            Unexpected "x": an assignment starts with `let`
            Unexpected "open": expected `file`, `process` or `terminal` after `open`
            Unexpected "message": expected `group`, found `message`
            Unexpected "and": `sleep` takes no `and confirm in` here
            Unexpected "<": comparisons do not chain: join them with AND, or add parentheses
            Unexpected "let": expected `repeat`, found `let`
        "#]],
    );
}

#[test]
fn faults_of_layout_leave_the_statement_whole() {
    check(
        "STROBE WATCHDOG\nIf a IS TRUE THEN\nattach to u and\tconfirm in ok\nlet a = 1\n  .late\nEXIT OPERATION",
        expect![[r#"
            Strobe(STROBE WATCHDOG)
            If(If Condition(a) IS TRUE THEN)
            Attach(attach to Unit(u) and confirm in Confirmation(ok))
            Let(let Destination(a) = Value(1))
            Label(. Label(late))
            ExitOperation(EXIT OPERATION)
            KeywordCase "STROBE WATCHDOG": wrong letter case: write `strobe watchdog`
            KeywordCase "If": wrong letter case: write `if`
            BrokenPhrase "and\tconfirm in": only spaces may separate the words of `and confirm in`: keep them on one line
            MisplacedLabel ".": the dot of a label must stand in column 1
            KeywordCase "EXIT OPERATION": wrong letter case: write `exit operation`
        "#]],
    );
}

#[test]
fn bad_tokens() {
    check(
        "let a = 0xG7\nlet a = 'AB'\nlet a = \"open\nlet a = b && c\n/* a /* b */ sleep */\nsleep /* never",
        expect![[r#"
            Let(let Destination(a) = Value(0xG7))
            Let(let Destination(a) = Value('AB'))
            Let(let Destination(a) = Value("open))
            Let(let Destination(a) = Value(b))
            Skipped(& & c)
            Sleep(sleep)
            Skipped(* /)
            Sleep(sleep)
            MalformedNumber "0xG7": this is no number, and a name starts with a letter
            MalformedCharacter "'AB'": single quotes hold one ASCII character: a string needs double quotes
            UnclosedString "\"open": this string is not closed: end the line with `"`, or with `\` to go on
            IllegalCharacter "&": this operator is a word here: AND, OR, NOT, BAND, BOR or BNOT
            Unexpected "*": this `*/` closes no comment: comments do not nest
            UnclosedComment "/*": this comment is never closed: it needs a `*/`
        "#]],
    );
}

#[test]
fn directives_are_trivia() {
    check(
        "\u{FEFF}#ifdef notdef\r???\r#endif\rwait\n#define A 1 /* a\nb */ 2 ticks\n#endif\n#include x\n#define 2\n #ifdef notdef\n#endif\u{1A}\0",
        expect![[r##"
            Wait(wait Duration(2) ticks)
            UnpairedDirective "#endif": this `#endif` has no `#ifdef notdef` before it
            UnknownDirective "#include x": the only directives are `#define`, `#ifdef notdef` and `#endif`
            Unexpected "#define 2": `#define` needs a name that starts with a letter
            IndentedDirective "#ifdef notdef": both `#ifdef notdef` and its `#endif` must start in column 1
        "##]],
    );
}

#[test]
fn a_define_has_a_name_and_words() {
    let found = words("sleep #define  LEVEL \"A B\":N.MEAS /* c */ + x1 /* why */\n").last();
    let Some(Word::Define(define)) = found else { panic!("found {found:?}") };
    assert_eq!((define.name, define.name_range), ("LEVEL", text_range(15, 20)));
    assert_eq!(define.text, "\"A B\":N.MEAS /* c */ + x1");
    assert_eq!(define.words().map(|word| &define.text[word]).collect::<Vec<_>>(), ["N", "MEAS", "x1"]);
}

#[test]
fn words_are_found_only_in_code() {
    let text = "a1 \"b\" /* c */ 'd' 0xe 1.f\n#ifdef notdef\ng\n#endif\nNOT= h";
    let found = words(text).map(|word| if let Word::Plain(word, _) = word { word } else { "#define" });
    assert_eq!(found.collect::<Vec<_>>(), ["a1", "f", "h"]);
}

#[test]
fn the_grammar_says_what_can_come_next() {
    let after = |text| expected_after(text, TextSize::new(0));
    assert_eq!(after("wait 5 ").phrases, ["ticks", "seconds", "minutes"]);
    assert_eq!(after("kill operation x ").phrases, ["on unit", "and confirm in"]);
    assert!(after("kill operation x ").complete && !after("drive x ").complete);
    assert!(after("attach to x and ").phrases.iter().all(|phrase| phrase == "confirm in"));
    assert!(after("open ").phrases.contains(&"process".to_owned()));
    assert_eq!(after("sleep goto ").slot, Some(Slot::Label));
    assert_eq!(after("if a and ").slot, Some(Slot::Condition));
}

#[test]
fn runaway_nesting_is_one_error() {
    for opening in ["(", "NOT ", "- ", "abs(", "a[", "a:("] {
        let parse = parse(&format!("let x = {}1", opening.repeat(20_000)));
        assert_eq!(parse.errors().iter().map(|error| error.fault).collect::<Vec<_>>(), [Fault::TooDeep], "{opening}");
    }
    assert_eq!(parse(&format!("pointer p {}long", "pointer to ".repeat(20_000))).errors().len(), 1);
}

#[test]
fn an_edit_keeps_the_statements_that_it_does_not_touch() {
    let old = "let total = 1\n".repeat(100);
    let new = format!("{}2{}", &old[..712], &old[713..]);
    let before = parse(&old);
    let after = reparse(&before, Edit { deleted: text_range(712, 713), inserted: TextSize::new(1) }, &new);
    assert_eq!(after.nodes_shared_with(&before), 98);
}

const PIECES: &str = "let |if |is |true |then |else |endif |while |repeat |wait |seconds |exit |operation |get |cgs |size |of |\
    variable |attach |to |watchdog |and |confirm |in |print |using |format |on |pager |delete |group |default |choice|case |\
    array |string |pointer |prototype |pap box |sizeof|not|x|x |E|é|1|1.|0x|e+|.|\n.|:|=|+|*|/|(|)|[|]|,|@|$|->|\"|'|\\|/*|*/|\
     | |\t|\n|\n|\n|\r|\r\n|#define |\n#ifdef notdef\n|\n#endif|#|\u{FEFF}|let x = 1\n|\nsleep\n|attach to x ";

fn soup(pieces: std::ops::Range<usize>) -> impl Strategy<Value = String> {
    let piece = prop::sample::select(PIECES.split('|').collect::<Vec<_>>());
    prop::collection::vec(piece, pieces).prop_map(|pieces| pieces.concat())
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 3000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default()
    })]

    /// Each run is some text that stays, some that goes and some that takes its place.
    #[test]
    fn reparsing_equals_parsing_and_loses_nothing(
        runs in prop::collection::vec((soup(0..16), soup(0..3), soup(0..3)), 1..5),
        tail in soup(0..12),
    ) {
        let (mut old, mut new, mut edits) = (String::new(), String::new(), Vec::new());
        for (kept, deleted, inserted) in runs {
            let start = old.len() + kept.len();
            edits.push(Edit { deleted: text_range(start, start + deleted.len()), inserted: TextSize::of(&inserted) });
            old.extend([kept.as_str(), &deleted]);
            new.extend([kept, inserted]);
        }
        let (old, new) = (old + &tail, new + &tail);
        let tree = reparse_all(&parse(&old), &edits, &new);
        let root: Node<'_> = tree.root();
        prop_assert_eq!(root.to_string(), new.as_str());
        prop_assert_eq!(&tree, &parse(&new), "{:?} to {:?}", old, new);
    }
}
