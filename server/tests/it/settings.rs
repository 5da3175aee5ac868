//! `clextol.toml`.

use expect_test::expect;

use crate::{
    check::{CLEAN, FAULTY},
    plant::Plant,
};

#[test]
fn a_wrong_setting_is_one_line_and_stops_the_run() {
    let wrong = [
        "exlude = []",
        "exclude = \"old\"",
        "exclude = [\"[z-a]\"]",
        "encoding = \"klingon\"",
        "cl = 1",
        "[cl]\ntag-length = 12",
        "[extol]\nendrepeat = \"when\"",
        "[cl]\ninclude-paths = [\"missing\"]",
        "[rules]\nsintax = \"off\"",
        "[rules]\n\nsyntax = \"quiet\"",
        "[rules",
        "encoding =\u{A0}\"koi8-r\"",
    ];
    let plant = Plant::new(&[("am/A.CL", CLEAN)]);
    let told = wrong.map(|settings| {
        plant.write("clextol.toml", settings);
        let run = plant.run_in("am", &["check"]);
        assert_eq!((run.status, &*run.stdout, run.stderr.lines().count()), (2, "", 1), "{settings}");
        run.stderr
    });
    expect![[r#"
        error: ../clextol.toml: line 1: unknown setting `exlude`, expected one of `exclude`, `encoding`, `cl`, `extol`, `rules`
        error: ../clextol.toml: line 1: invalid type: string "old", expected a list in [ ]
        error: ../clextol.toml: line 1: error parsing glob '[z-a]': invalid range; 'z' > 'a'
        error: ../clextol.toml: line 1: unknown encoding `klingon`; write a name such as `windows-1251`
        error: ../clextol.toml: line 1: invalid type: integer `1`, expected a table
        error: ../clextol.toml: line 2: `tag-length` is 8 or 16, not 12
        error: ../clextol.toml: line 2: `endrepeat` is `while` or `until`, not `when`
        error: ../clextol.toml: line 2: there is no file or folder `missing`
        error: ../clextol.toml: line 2: there is no rule `sintax`; did you mean `syntax`?
        error: ../clextol.toml: line 3: a level is `off`, `hint`, `info`, `warning` or `error`, not `quiet`
        error: ../clextol.toml: line 1: unclosed table, expected `]`
        error: ../clextol.toml: line 1: missing opening quote, expected `"` (the line has a no-break space)
    "#]]
    .assert_eq(&told.concat());
}

#[test]
fn the_nearest_settings_give_the_levels() {
    let plant = Plant::new(&[
        ("clextol.toml", "\u{FEFF}[rules]\r\nsyntax = \"warning\"\r\n\x1A"),
        ("A.CL", FAULTY),
        ("lcn1/clextol.toml", "[rules]\nsyntax = \"off\""),
        ("lcn1/A.CL", FAULTY),
        ("lcn2/clextol.toml", ""),
        ("lcn2/A.CL", FAULTY),
    ]);
    assert_eq!(plant.findings("", &[]), ["A.CL:2:11 warning[syntax]", "lcn2/A.CL:2:11 error[syntax]"]);
    assert_eq!(plant.run(&["check", "A.CL"]).status, 0);
}

#[test]
fn what_is_excluded_stays_so_when_it_is_named() {
    let plant = Plant::new(&[
        ("clextol.toml", r#"exclude = ["backup", "*_OLD.CL", 'am\scratch', "./TOP.CL"]"#),
        ("TOP.CL", FAULTY),
        ("am/TOP.CL", FAULTY),
        ("am/a_old.cl", FAULTY),
        ("am/Backup/A.CL", FAULTY),
        ("am/scratch/A.CL", FAULTY),
    ]);
    assert_eq!(plant.findings("", &[]), ["am/TOP.CL:2:11 error[syntax]"]);
    let run = plant.run(&["check", "am/Backup/A.CL"]);
    let told = "am/Backup/A.CL: passed over: clextol.toml excludes it\nChecked 0 files: 0 errors.\n";
    assert_eq!((run.status, &*run.stderr), (0, told));
}

#[test]
fn the_encoding_decides_what_is_not_unicode() {
    let plant = Plant::new(&[("clextol.toml", "encoding = \"shift_jis\"")]);
    // The second byte of this character is a backslash in ASCII.
    plant.write("A.CL", b"BLOCK t (GENERIC; AT General)\nSEND: \"\x95\x5C\" )\nEND t\n");
    assert_eq!(plant.findings("", &[]), ["A.CL:2:11 error[syntax]"]);
    assert!(plant.run(&["check"]).stdout.contains("SEND: \"表\" )"));
}

#[test]
fn settings_in_capitals_count_from_above_and_from_below() {
    let faulty = "BLOCK dose (GENERIC; AT GENERAL)\n    GOTO nowhere\nEND dose\n";
    let plant = Plant::new(&[("site/CLEXTOL.TOML", "exclude = ['OLD.CL']"), ("site/am/OLD.CL", faulty)]);
    plant.write("site/am/NEW.CL", faulty);
    for (folder, found) in [("", "site/am/NEW.CL"), ("site", "am/NEW.CL"), ("site/am", "NEW.CL")] {
        assert_eq!(plant.findings(folder, &[]), [format!("{found}:2:10 error[undefined-label]")]);
    }
}

#[test]
fn each_root_has_its_own_sense_of_endrepeat() {
    let step = "repeat\n  let i = 1\nendrepeat when 0 is true\n";
    let plant = Plant::new(&[
        ("once/clextol.toml", "[extol]\nendrepeat = \"while\""),
        ("once/a.extol", step),
        ("ever/clextol.toml", "[extol]\nendrepeat = \"until\""),
        ("ever/a.extol", step),
        ("unset/a.extol", step),
    ]);
    let spins = ["once", "ever", "unset"].map(|folder| plant.run_in(folder, &["check"]).stdout.contains("busy-loop"));
    assert_eq!(spins, [false, true, false]);
}
