//! `check`, `explain` and `completions`.

use std::{fs, process::Stdio};

use expect_test::expect;
use serde_json::{Value, json};

use crate::plant::Plant;

pub(crate) const CLEAN: &str = "BLOCK trim (GENERIC; AT General)\nSEND: \"fine\"\nEND trim\n";
pub(crate) const FAULTY: &str = "BLOCK trim (GENERIC; AT General)\nSEND: \"é\" )\nEND trim\n";

#[test]
fn the_status_tells_clean_from_faulty_from_could_not_run() {
    let plant = Plant::new(&[("A.CL", CLEAN), ("B.CL", FAULTY)]);
    let outcome = |path| {
        let run = plant.run(&["check", path]);
        (run.status, run.stdout.is_empty(), run.stderr.split(": ").take(2).collect::<Vec<_>>().join(": "))
    };
    assert_eq!(outcome("A.CL"), (0, true, "Checked 1 file: 0 errors.\n".into()));
    assert_eq!(outcome("."), (1, false, "Checked 2 files: 1 error.\n".into()));
    assert_eq!(outcome("C.CL"), (2, true, "error: cannot open `C.CL`".into()));
}

#[test]
fn each_format_gives_the_place() {
    let plant = Plant::new(&[("am/A,1.CL", FAULTY)]);
    let output = |format| plant.run(&["check", "--output-format", format]).stdout;
    expect![[r#"
        error[syntax]: this `)` closes nothing
         --> am/A,1.CL:2:11
          |
        2 | SEND: "é" )
          |           ^

        am/A,1.CL:2:11: error[syntax] this `)` closes nothing
        [
        {"path":"am/A,1.CL","line":2,"column":11,"end_line":2,"end_column":12,"severity":"error","code":"syntax","message":"this `)` closes nothing"}
        ]
        ::error title=clextol (syntax),file=am/A%2C1.CL,line=2,endLine=2,col=11,endColumn=12::this `)` closes nothing
    "#]].assert_eq(&["full", "concise", "json", "github"].map(output).concat());

    let sarif: Value = serde_json::from_str(&output("sarif")).unwrap();
    let (run, region) =
        (&sarif["runs"][0], json!({ "startLine": 2, "startColumn": 11, "endLine": 2, "endColumn": 12 }));
    let location = json!({ "artifactLocation": { "uri": "am/A%2C1.CL" }, "region": region });
    assert_eq!(run["results"][0]["locations"][0]["physicalLocation"], location);
    assert!(
        run["tool"]["driver"]["rules"].as_array().unwrap().iter().any(|rule| rule["id"] == run["results"][0]["ruleId"])
    );
}

#[test]
fn a_file_gives_the_same_result_however_it_was_saved() {
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let marked = format!("\u{FEFF}{FAULTY}");
    let saved: [(&str, Vec<u8>); 9] = [
        ("cr", FAULTY.replace('\n', "\r").into()),
        ("crlf", FAULTY.replace('\n', "\r\n").into()),
        ("ctrl-z", format!("{FAULTY}\x1A").into()),
        ("latin", FAULTY.chars().map(|character| character as u8).collect()),
        ("marked", marked.clone().into()),
        ("padded", format!("{FAULTY}\0\0\0\0\0\0").into()),
        ("utf16-big", utf16(&marked, u16::to_be_bytes)),
        ("utf16-little", utf16(&marked, u16::to_le_bytes)),
        ("utf16-unmarked", utf16(FAULTY, u16::to_le_bytes)),
    ];
    let plant = Plant::new(&[]);
    saved.iter().for_each(|(name, bytes)| plant.write(&format!("{name}.CL"), bytes));
    assert_eq!(plant.findings("", &[]), saved.map(|(name, _)| format!("{name}.CL:2:11 error[syntax]")));
}

#[test]
fn control_characters_never_reach_the_terminal() {
    let text = "BLOCK t (GENERIC; AT General)\nSEND: 1 \"\x1B[2J\x07\u{9B}\u{202E}\" -- \x1B]0;x\nEND t\n";
    let plant = Plant::new(&[(if cfg!(unix) { "\x1B[1m\n::A.CL" } else { "A.CL" }, text)]);
    for format in ["full", "concise", "json", "github", "sarif"] {
        let output = plant.run(&["check", "--output-format", format]).stdout;
        assert!(output.contains("syntax"), "{output}");
        assert!(!output.contains(['\x1B', '\x07', '\u{9B}', '\u{202E}']) && !output.contains("\n::A"), "{output:?}");
    }
}

#[test]
fn what_is_no_source_is_passed_over() {
    let plant = Plant::new(&[
        ("A.CL", FAULTY),
        ("kernel.cl", "__kernel void add(__global float *a) {}\n"),
        ("notes.txt", "Set the valve before you start.\nWait for the pump.\n"),
        (".history/A.CL", FAULTY),
    ]);
    plant.write("OBJECT.CL", b"\x7FELF\x02\x01\0\0\x03\0>\0\x01");
    assert_eq!(plant.findings("", &[]), ["A.CL:2:11 error[syntax]"]);
    assert_eq!(plant.findings("", &[".history/A.CL"]), [".history/A.CL:2:11 error[syntax]"]);
    expect![[r#"
        OBJECT.CL: passed over: it is a binary file
        kernel.cl: passed over: it is neither Honeywell CL nor EXTOL
        notes.txt: passed over: it is neither Honeywell CL nor EXTOL
        Checked 0 files: 0 errors.
    "#]]
    .assert_eq(&plant.run(&["check", "OBJECT.CL", "kernel.cl", "notes.txt"]).stderr);
}

#[test]
fn a_source_that_is_too_large_fails_the_check_and_the_rest_is_checked() {
    let plant = Plant::new(&[("B.CL", FAULTY)]);
    fs::File::create(plant.path("A.CL")).unwrap().set_len(65 << 20).unwrap();
    assert_eq!(plant.findings("", &[]), ["A.CL:1:1 error[unchecked-file]", "B.CL:2:11 error[syntax]"]);
}

#[cfg(unix)]
#[test]
fn links_are_followed_but_not_in_circles() {
    let plant = Plant::new(&[("a/A.CL", FAULTY), ("b/B.CL", FAULTY)]);
    for (target, link) in [("../b", "a/next"), ("../a", "b/next"), ("..", "a/up"), ("nowhere", "a/GONE.CL")] {
        std::os::unix::fs::symlink(target, plant.path(link)).unwrap();
    }
    let found = ["a/A.CL:2:11 error[syntax]", "a/GONE.CL:1:1 error[unchecked-file]", "a/next/B.CL:2:11 error[syntax]"];
    assert_eq!(plant.findings("", &["a"]), found);
    expect![[r#"
        a/next/next: passed over: it links to a folder that it is in
        a/up: passed over: it links to a folder that it is in
        Checked 2 files: 3 errors.
    "#]]
    .assert_eq(&plant.run(&["check", "a"]).stderr);
}

#[test]
fn the_deepest_nesting_fits_the_stack() {
    let nested = |depth| format!("{}1{}", "(\n&".repeat(depth), "\n&)".repeat(depth));
    let block = |depth| format!("BLOCK t (GENERIC; AT General)\nSEND: {}\nEND t\n", nested(depth));
    let plant = Plant::new(&[("DEEP.CL", &block(5000)), ("FITS.CL", &block(45))]);
    let found = plant.findings("", &[]);
    assert!(found.len() == 1 && found[0].starts_with("DEEP.CL") && found[0].ends_with("[too-complex]"), "{found:?}");
}

#[test]
fn a_reader_that_leaves_is_no_failure() {
    let plant = Plant::new(&[("A.CL", FAULTY)]);
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let output = plant.command("").arg("check").stdout(writer).stderr(Stdio::piped()).output().unwrap();
    assert_eq!((output.status.code(), output.stderr.as_slice()), (Some(1), b"Checked 1 file: 1 error.\n".as_slice()));
}

#[test]
fn explain_gives_one_rule_or_all() {
    let plant = Plant::new(&[]);
    assert!(plant.run(&["explain"]).stdout.lines().any(|line| line.starts_with("syntax ") && line.contains(" error ")));
    let page = plant.run(&["explain", "syntax"]).stdout;
    assert!(page.starts_with("syntax (error)\n") && page.contains("This breaks the rule:"), "{page}");
    let unknown = plant.run(&["explain", "sintax"]);
    assert_eq!((unknown.status, &*unknown.stderr), (2, "error: there is no rule `sintax`; did you mean `syntax`?\n"));
}

#[test]
fn completions_know_the_options() {
    for shell in ["bash", "zsh", "fish", "powershell"] {
        assert!(Plant::new(&[]).run(&["completions", shell]).stdout.contains("output-format"), "{shell}");
    }
}
