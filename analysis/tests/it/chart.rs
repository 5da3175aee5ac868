//! Holds the charts to `test-fixtures/charts`, and every picture to the rules of a readable drawing.

mod picture;

use std::fmt::Write;

use clextol_analysis::{
    TextSize,
    chart::{Chart, Unfold, routine_at, routines},
    files,
};
use proptest::{
    prelude::*,
    test_runner::{Config, RngSeed},
};

use crate::fixture::{Case, Fixture, cases, fixture_files};
use picture::Picture;

fn charts(fixture: &Fixture, path: &str, unfold: Unfold) -> Vec<Chart> {
    let routines = fixture.file(path).map(|file| routines(&fixture.db, file)).unwrap_or_default();
    routines.into_iter().map(|routine| routine.chart(&fixture.db, unfold)).collect()
}

fn only_chart(path: &str, text: &str) -> Chart {
    charts(&Fixture::parse(path, text), path, Unfold::default()).remove(0)
}

/// The figures and arrows are recorded in DOT, less the lines that only choose fonts.
#[test]
fn every_chart_is_recorded() {
    for path in fixture_files("charts", "cases") {
        let mut out = String::new();
        for Case { heading, files } in cases(&std::fs::read_to_string(&path).unwrap()) {
            let fixture = Fixture::new(&files);
            out += &heading;
            for (path, text) in &files {
                writeln!(out, "--- {path}").unwrap();
                text.lines().for_each(|line| writeln!(out, "{}", format!("  {line}").trim_end()).unwrap());
                let dot: String = charts(&fixture, path, Unfold::default()).iter().map(Chart::to_dot).collect();
                dot.lines().filter(|line| !line.contains("fontname")).for_each(|line| out += &format!("! {line}\n"));
            }
        }
        expect_test::expect_file![path].assert_eq(&out);
    }
}

#[test]
fn every_fixture_is_drawn_readably() {
    let paths = ["charts", "format", "cases"].into_iter().flat_map(|folder| fixture_files(folder, "cases"));
    for case in paths.flat_map(|path| cases(&std::fs::read_to_string(path).unwrap())) {
        let db = &Fixture::new(&case.files).db;
        for routine in files(db).iter().flat_map(|&file| routines(db, file)) {
            let flaws = Picture::of(&routine.chart(db, Unfold::default())).flaws();
            assert!(flaws.is_empty(), "{}{flaws:#?}", case.heading);
        }
    }
}

#[test]
fn any_tangle_of_jumps_is_drawn_readably() {
    let config = Config { cases: 30, rng_seed: RngSeed::Fixed(8), failure_persistence: None, ..Config::default() };
    proptest!(config, |(parts in prop::collection::vec((0..6_usize, any::<prop::sample::Index>()), 1..14))| {
        let mut step = String::new();
        let mut sequence = "SEQUENCE tangle (HPM; POINT R1)\nEXTERNAL XV1\n".to_owned();
        for (index, (kind, target)) in parts.iter().enumerate() {
            let [in_step, in_phase] = TANGLES[*kind].map(|text| text.replace('#', &target.index(parts.len()).to_string()));
            writeln!(step, ".l{index}\n{in_step}").unwrap();
            writeln!(sequence, "PHASE p{index}\n{in_phase}").unwrap();
        }
        for (path, text) in [("tangle.extol", step), ("TANGLE.CL", sequence + "END tangle\n")] {
            let flaws = Picture::of(&only_chart(path, &text)).flaws();
            prop_assert!(flaws.is_empty(), "{text}{flaws:#?}");
        }
    });
}

/// Each in EXTOL and in CL, where `#` is the number of a label or a phase.
const TANGLES: [[&str; 2]; 6] = [
    ["wait # seconds", "WAIT NN(1) > #"],
    ["goto l#", "GOTO PHASE p#"],
    ["if level > # is true then goto l# endif", "IF NN(1) > # THEN GOTO PHASE p#"],
    ["if level > # is true then exit endif", "IF FL(1) THEN FAIL\nopen XV1 (WHEN ERROR GOTO PHASE p#)"],
    [
        "while busy is true repeat if level > 1 is true then goto l# endif sleep endwhile",
        "STEP a\nWAIT FL(2) (WHEN 5 MINS: GOTO PHASE p#)\nSTEP b\nIF FL(3) THEN GOTO STEP a\nIF FL(4) THEN GOTO STEP b",
    ],
    [
        "switch on grade between case 1: goto l# case 2: let level = 0 break default: exit endswitch",
        "IF FL(1) THEN GOTO PHASE p#\nELSE IF FL(2) THEN EXIT\nELSE GOTO PHASE p0",
    ],
];

#[test]
fn source_text_stays_text() {
    let text = "</text><script>x</script> &lt; `a` \\N %%{b}%% $$c$$ fa:fa-car";
    let step = format!("pap title \"a: \\\"b\\\" <i>\"\nsleep\npap literal\n/* {text} \x1B\"] */\npap endliteral\n");
    let chart = only_chart("dose.extol", &step);
    assert!(Picture::of(&chart).texts.contains(&format!("/* {text}  \"] */")));
    expect_test::expect![[r#"
        flowchart TD
          n0(["a#58; #34;b#34; #60;i#62;"])
          n1("sleep")
          n2["/#42; #60;/text#62;#60;script#62;x#60;/script#62; #38;lt#59; #96;a#96; #92;N #37;#37;#123;b#125;#37;#37; #36;#8288;#36;c#36;#8288;#36; fa#58;#8288;fa-car  #34;#93; #42;/"]
          n3(["end"])
          n0 --> n1
          n1 --> n2
          n2 --> n3
        digraph "a: \"b\" <i>" {
          label="a: \"b\" <i>"; labelloc=t; nodesep=0.7; fontname=monospace
          node [fontname=monospace, fontsize=11, shape=box]
          edge [fontname=monospace, fontsize=10]
          n0 [label="a: \"b\" <i>", style=rounded]
          n1 [label="sleep", style="rounded,bold"]
          n2 [label="/* </text><script>x</script> &amp;lt; `a` \\N %%{b}%% $$c$$ fa:fa-car  \"] */"]
          n3 [label="end", style=rounded]
          n0 -> n1
          n1 -> n2
          n2 -> n3
        }
    "#]].assert_eq(&(chart.to_mermaid() + &chart.to_dot()));
}

#[test]
fn a_pap_box_opens_by_its_level_or_around_the_cursor() {
    let text =
        "pap box \"outer\"\npap box \"inner\"\nsleep\npap endbox\npap endbox\npap box \"last\"\nexit\npap endbox\n";
    let fixture = Fixture::parse("dose.extol", text);
    let shown = |levels, cursor: Option<&str>| {
        let offset = cursor.map(|word| TextSize::new(text.find(word).unwrap() as u32));
        let unfold = Unfold { levels, around: fixture.file("dose.extol").zip(offset) };
        Picture::of(&charts(&fixture, "dose.extol", unfold)[0]).texts[2..].join(" ")
    };
    assert_eq!(shown(0, None), "outer last");
    assert_eq!(shown(1, None), "inner exit");
    assert_eq!(shown(2, None), "sleep exit");
    assert_eq!(shown(0, Some("sleep")), "sleep last");
}

#[test]
fn the_cursor_chooses_the_routine() {
    let text = "-- top\nBLOCK trim (GENERIC; AT General)\nCALL clamp\nEND trim\n\nSUBROUTINE clamp\nEXIT\nEND clamp\n";
    let fixture = Fixture::parse("A.CL", text);
    let at = |word| {
        let offset = TextSize::new(text.find(word).unwrap() as u32);
        routine_at(&fixture.db, fixture.file("A.CL").unwrap(), offset).unwrap().name()
    };
    assert_eq!(
        ["top", "CALL", "END trim", "SUBROUTINE", "END clamp"].map(at),
        ["trim", "trim", "trim", "clamp", "clamp"]
    );
}

#[test]
fn a_far_jump_gets_a_connector_and_an_endless_step_is_cut_off() {
    let picture = Picture::of(&only_chart("long.extol", &format!(".top\n{}goto top\n", "sleep\n".repeat(40))));
    assert!(picture.texts.contains(&"top, line 1".to_owned()), "{:?}", picture.texts);
    let picture = Picture::of(&only_chart("long.extol", &"sleep\n".repeat(3100)));
    assert_eq!(picture.texts[0], "long (too long: the last 102 boxes are not drawn)");
}

#[test]
fn arrows_that_are_too_many_are_counted() {
    let jumps: String = (0..30).map(|index| format!("IF NN(1) = {index} THEN GOTO PHASE p{index}\n")).collect();
    let phases: String = (0..30).map(|index| format!("PHASE p{index}\nEXIT\n")).collect();
    let chart = only_chart("A.CL", &format!("SEQUENCE s (HPM; POINT R1)\nPHASE choose\n{jumps}{phases}END s\n"));
    assert!(Picture::of(&chart).texts.contains(&"6 more ways out".to_owned()));
}
