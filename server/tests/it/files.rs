//! Files and settings as they arrive: renamed, pasted together, or copied from another system.

use std::fs;

use expect_test::expect;
use serde_json::Value;

use crate::{
    check::{CLEAN, FAULTY},
    plant::Plant,
};

const DECLARE: &str = "declare temporary variable n of type integer\n";
const EXPORT: &str = "&T DICMPNIM\n&N XV1\nNOSTATES = 2\nSTATETXT(0) = \"SHUT\"\nSTATETXT(1) = \"OPEN\"\n";
const OPENER: &str = "SEQUENCE s (HPM; POINT R1)\nEXTERNAL XV1\nPHASE p\nSET XV1.OP = OPNE\nEND s\n";
const LISTING: &str = " CL V41.00   A    03/02/19 08:41   Page    1\n  Line   Loc  Source\n\n     1        BLOCK trim \
    (GENERIC; AT General)\n     2        SEND: \"fine\"\n  **ERROR   **  No room\n     3        END trim\n";

fn concise(plant: &Plant) -> String {
    let run = plant.run(&["check", "--output-format", "concise"]);
    if run.status == 2 { run.stderr } else { run.stdout }
}

fn records(text: &str) -> String {
    text.lines().map(|line| format!("{line:80}")).collect()
}

#[test]
fn our_code_under_another_suffix_is_refused_when_it_is_named() {
    let fragment = "-- Shared.\nLOCAL n\nLOCAL m\n";
    let texts =
        [("A.txt", FAULTY), ("B.BAK", fragment), ("C.txt", DECLARE), ("D", "#define TOP 5\n"), ("E.txt", EXPORT)];
    let plant = Plant::new(&texts);
    for (name, text) in texts {
        assert_eq!(plant.findings("", &[name]), [format!("{name}:1:1 error[unchecked-file]")]);
        for run in ["fmt", "chart"].map(|command| plant.run(&[command, name])) {
            assert!(run.status == 2 && run.stderr.contains("rename it"), "{}", run.stderr);
        }
        assert_eq!(fs::read_to_string(plant.path(name)).unwrap(), text);
    }
    assert_eq!(plant.findings("", &[]), [""; 0]);
}

#[test]
fn the_fixed_names_of_a_tree_may_have_any_case_and_txt() {
    let trees = [
        ["STRINGS", "T1/UNITVARS", "T1/fill/Main/charge", "Subs/dose"],
        ["Strings.TXT", "HOLD/unitvars.txt", "HOLD/fill/MAIN/charge", "SUBS/dose"],
        ["strings.txt", "T1/Unitvars", "T1/fill/HOLD/charge", "subs/dose"],
    ];
    for [strings, variables, step, subroutine] in trees {
        let code = "let level = TOP\nlet nosuch = 1\n";
        let plant =
            Plant::new(&[(strings, "#define TOP 5\n"), (variables, "integer level\n"), (step, code), (subroutine, "")]);
        let mut found = plant.findings("", &[]);
        found.retain(|found| !found.starts_with(subroutine));
        assert_eq!(found, [format!("{step}:2:5 error[undefined-name]")]);
        assert!(plant.run(&["check"]).stderr.starts_with("Checked 4 files"));
    }
}

#[test]
fn notes_and_copies_in_a_tree_are_not_read() {
    let notes = "Ask the shift leader.\n";
    let plant = Plant::new(&[
        ("extol/T1/unitvars", "integer level\n"),
        ("extol/T1/unitvars.txt", notes),
        ("extol/T1/fill/main/charge.txt", notes),
        ("docs/unitvars.txt", notes),
    ]);
    expect![[r#"
        extol/T1/fill/main/charge.txt: passed over: the sources of an EXTOL tree have no suffix; if this is one, rename it
        Checked 1 file: 0 errors.
    "#]]
    .assert_eq(&plant.run(&["check"]).stderr);
}

#[test]
fn lost_and_doubled_line_ends_are_named() {
    let continued = "BLOCK t (GENERIC; AT General)\nSEND: 1\n& + 2\nEND t\n";
    let plant = Plant::new(&[
        ("A.CL", &records(&format!("-- Doses.\n{CLEAN}"))),
        ("B.EB", &records(EXPORT)),
        ("C.LS", &records(LISTING)),
        ("D.CL", &continued.replace('\n', "\r\r\n")),
        ("e.extol", &records("#define TOP 5\nwait TOP seconds\n")),
    ]);
    expect![[r#"
        A.CL:1:1: error[unchecked-file] this file has no line ends, so it is read as one line: copy it from its system again, as text
        B.EB:1:1: warning[line-ends] this file has no line ends, so it is read as one line: copy it from its system again, as text
        C.LS:1:1: warning[line-ends] this file has no line ends, so it is read as one line: copy it from its system again, as text
        D.CL:1:30: warning[line-ends] this file's line ends are CR CR LF, which editors count as two lines: make them CR LF
        e.extol:1:1: warning[line-ends] this file has no line ends, so it is read as one line: copy it from its system again, as text
        e.extol:1:9: error[substitution-cycle] this substitution never ends: TOP -> TOP
    "#]].assert_eq(&concise(&plant));
    assert_eq!(plant.run(&["fmt", "A.CL"]).status, 2);
}

#[test]
fn lost_line_ends_bring_no_false_error_and_hide_no_writer_in_silence() {
    let includer = "BLOCK m (GENERIC; AT General)\n%INCLUDE_SOURCE PART\nSET n = 1\nEND m\n";
    let plant = Plant::new(&[("M.CL", includer), ("PART.CL", &records("-- Shared.\nLOCAL n\n"))]);
    assert_eq!(plant.findings("", &[]), ["M.CL:2:17 error[unchecked-file]", "PART.CL:1:1 error[unchecked-file]"]);

    let writer = "-- Writes.\nBLOCK w (GENERIC; AT General)\nEXTERNAL TC1\nSET TC1.SP = 1\nEND w\n";
    for (text, status) in [(writer.to_owned(), 0), (records(writer), 1)] {
        let run = Plant::new(&[("W.CL", &text)]).run(&["xref", "TC1.SP"]);
        assert_eq!((run.status, run.stderr.contains("no line ends")), (status, status == 1), "{}", run.stderr);
    }
}

#[test]
fn exports_and_listings_are_read_as_they_look() {
    let told = |change: fn(&str) -> String| {
        concise(&Plant::new(&[
            ("A.CL", CLEAN),
            ("A.LS", &change(LISTING)),
            ("B.CL", OPENER),
            ("P.EB", &change(EXPORT)),
        ]))
    };
    let plain = told(str::to_owned);
    assert!(plain.contains("No room") && plain.contains("`OPEN`"), "{plain}");
    assert_eq!(told(|text| text.replace(' ', "\u{A0}")), plain);
    assert_eq!(told(|text| text.replace('\n', "\u{200B}\n")), plain);
    assert_eq!(told(|text| text.replace('\n', "\r\r\n")), plain);
}

#[test]
fn an_invisible_character_is_named_where_it_does_harm() {
    let block = |body: &str| format!("BLOCK t (GENERIC; AT General)\n{body}\nEND t\n");
    let plant = Plant::new(&[
        ("A.CL", &block("EXIT\u{200B}")),
        ("B.CL", &block("GOTO do\u{AD}ne\ndone: EXIT")),
        ("C.CL", &block("GOTO\u{A0}nowhere -- clextol:\u{A0}ignore[undefined-label\u{200B}]")),
        ("D.CL", &block("SEND: 1 ) -- a\u{A0}remark")),
        ("e.extol", &(DECLARE.replace(' ', "\u{A0}") + "wait n seconds\n")),
        ("f.extol", "#define\u{A0}TOP 5\n"),
    ]);
    expect![[r#"
        A.CL:2:5: error[illegal-character] `\u{200b}` is not allowed outside strings and comments (the text has a zero-width space, U+200B)
        B.CL:2:6: error[undefined-label] there is no label `do~ne` in this block; did you mean `done`? (the text has a soft hyphen, U+00AD)
        B.CL:3:1: hint[unused-name] `done` is never used
        D.CL:2:9: error[syntax] this `)` closes nothing
        e.extol:1:1: error[broken-phrase] only spaces may separate the words of `declare temporary variable`: keep them on one line (the text has a no-break space, U+00A0)
        e.extol:1:30: error[broken-phrase] only spaces may separate the words of `of type`: keep them on one line (the text has a no-break space, U+00A0)
        f.extol:1:1: error[syntax] `#define` needs a name that starts with a letter (the text has a no-break space, U+00A0)
    "#]].assert_eq(&concise(&plant).replace('\u{AD}', "~"));
}

#[test]
fn exclude_spares_what_its_author_meant() {
    let folders = ["am/backup", "am/new", "am/temp", "Архив", "old copies", "spare"];
    let settings =
        "exclude = [\"am\\backup\", \"am\\new\", \"am\\temp\", \"аРХИВ\", \"old\u{A0}copies\", \"spare\u{200B}\"]";
    let plant = Plant::new(&[("clextol.toml", settings), ("am/A.CL", CLEAN)]);
    folders.iter().for_each(|folder| plant.write(&format!("{folder}/A.CL"), CLEAN));
    assert_eq!(plant.run(&["fmt"]).stdout, "am/A.CL\n");
}

#[test]
fn settings_that_were_pasted_work_or_name_the_cause() {
    let plant = Plant::new(&[("site/new/A.CL", CLEAN), ("site/common/B.CL", CLEAN)]);
    let settings = [
        "[cl]\ninclude-paths = [\"site\\new\", \"site\\\\common\", 'site\\common']",
        "[cl]\ninclude-paths = [\"site\\common\"]",
        "[cl]\r\r\ninclude-paths = [\"site\\bin\"]\r\r\n",
        "exclude = [“backup”]",
        "exclude\u{200B} = []",
        &records("[cl]\ntag-length = 8"),
        &records("# The plant.\n[cl]\ntag-length = 8"),
    ];
    let told = settings.map(|settings| {
        plant.write("clextol.toml", settings);
        plant.run(&["check"]).stderr
    });
    expect![[r#"
        Checked 2 files: 0 errors.
        error: clextol.toml: line 2: missing escaped value, expected `b`, `e`, `f`, `n`, `r`, `\`, `"`, `x`, `u`, `U` (between double quotes a backslash starts an escape: write forward slashes, or single quotes)
        error: clextol.toml: line 2: there is no file or folder `site/bin`
        error: clextol.toml: line 1: string values must be quoted, expected literal string (the line has curly quotes: write straight ones)
        error: clextol.toml: line 1: invalid unquoted key, expected letters, numbers, `-`, `_` (the line has a zero-width space)
        error: clextol.toml: line 1: unexpected key or value, expected newline, `#` (the file has no line ends)
        clextol.toml: the file has no line ends, so all after its first `#` is a comment
        Checked 2 files: 0 errors.
    "#]].assert_eq(&told.concat());
}

#[test]
fn a_flood_of_findings_is_cut_and_a_long_line_is_not_drawn() {
    let plant = Plant::new(&[("a.extol", &format!("{DECLARE}{}\n", "let n = \"é\" ".repeat(200)))]);
    let full = plant.run(&["check"]).stdout;
    assert!(full.matches("a.extol:2:").count() >= 200 && !full.contains("let n"), "{full}");
    let plant = Plant::new(&[("A.CL", &"?\n".repeat(60_000))]);
    let told = concise(&plant);
    assert_eq!(told.lines().count(), 50_001);
    assert!(told.contains("error[too-complex] this file has more than 50000 findings"));
}

#[test]
fn code_has_a_lower_limit_than_an_export() {
    let padded = |text: &str| format!("{text}{}", " ".repeat(9 << 20));
    let plant = Plant::new(&[("A.CL", &padded(CLEAN)), ("P.EB", &padded(EXPORT))]);
    assert_eq!(concise(&plant), "A.CL:1:1: error[unchecked-file] this file is larger than clextol's limit of 8 MB\n");
}

#[test]
fn statements_under_no_heading_can_be_charted_by_name() {
    let plant = Plant::new(&[("A.CL", &format!("{CLEAN}LOCAL gain\nSET gain = 1\n"))]);
    assert_eq!(plant.run(&["chart", "A.CL"]).stderr, "This is trim. With --routine you can choose: no-heading.\n");
    assert!(plant.run(&["chart", "A.CL", "--routine", "no-heading"]).stdout.contains("gain"));
}

fn sarif(plant: &Plant) -> Value {
    serde_json::from_str::<Value>(&plant.run(&["check", "--output-format", "sarif"]).stdout).unwrap()["runs"][0].take()
}

#[test]
fn sarif_describes_each_rule_and_links_to_related_places() {
    let run = sarif(&Plant::new(&[("A.CL", "BLOCK t (GENERIC; AT General)\nLOCAL n\nLOCAL n\nSEND: n\nEND t\n")]));
    for rule in run["tool"]["driver"]["rules"].as_array().unwrap() {
        assert!((1..=1024).contains(&rule["fullDescription"]["text"].as_str().unwrap().len()), "{rule}");
        assert!(rule["help"]["text"].as_str().unwrap().starts_with(rule["id"].as_str().unwrap()), "{rule}");
    }
    let mut results = run["results"].as_array().unwrap().iter();
    let duplicate = results.find(|result| result["ruleId"] == "duplicate-name").unwrap();
    assert!(duplicate["message"]["text"].as_str().unwrap().ends_with("](0)"), "{duplicate}");
}

#[cfg(unix)]
#[test]
fn sarif_names_the_file_behind_a_link_once() {
    let plant = Plant::new(&[("real/A.CL", FAULTY)]);
    std::os::unix::fs::symlink("real", plant.path("link")).unwrap();
    let run = sarif(&plant);
    let results = run["results"].as_array().unwrap().iter();
    let uris: Vec<_> = results.map(|it| &it["locations"][0]["physicalLocation"]["artifactLocation"]["uri"]).collect();
    assert_eq!(uris, ["real/A.CL"]);
}
