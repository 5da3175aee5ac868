//! `fmt`, and formatting over the protocol. The style itself is tested in the analysis crate.

use std::fs;

use expect_test::expect;
use serde_json::json;

use crate::{
    client::{Client, range},
    plant::Plant,
};

const UNTIDY: &str = "BLOCK trim (GENERIC; AT General)\nexit\nEND trim\n";
const TIDY: &str = "BLOCK trim (GENERIC; AT General)\n    EXIT\nEND trim\n";

fn text(plant: &Plant, path: &str) -> String {
    fs::read_to_string(plant.path(path)).unwrap()
}

#[test]
fn only_looking_changes_nothing_and_exits_1() {
    let plant = Plant::new(&[("A.CL", UNTIDY), ("B.CL", TIDY), ("kernel.cl", "__kernel void f() {\n exit;\n}\n")]);
    let outcome = |arguments: &[&str]| {
        let run = plant.run(&[&["fmt"], arguments].concat());
        (run.status, run.stdout, run.stderr)
    };
    assert_eq!(outcome(&["--check"]), (1, "A.CL\n".into(), "Would format 1 file; 1 unchanged.\n".into()));
    assert_eq!(outcome(&["--diff"]).0, 1);
    assert_eq!(outcome(&["missing"]).0, 2);
    assert_eq!(outcome(&["B.CL"]).0, 0);
    assert_eq!(text(&plant, "A.CL"), UNTIDY);
    assert_eq!(outcome(&[]), (0, "A.CL\n".into(), "Formatted 1 file; 1 unchanged.\n".into()));
    assert_eq!(text(&plant, "A.CL"), TIDY);
    assert_eq!(outcome(&["--check"]).0, 0);
    assert_eq!(fs::read_dir(&plant.folder).unwrap().count(), 3);
}

#[test]
fn the_diff_is_unified() {
    let plant = Plant::new(&[("A.CL", &format!("exit\nexit\n{}-- \x1B[2J\nexit", "    EXIT\n".repeat(7)))]);
    expect![[r#"
        --- A.CL
        +++ A.CL
        @@ -1,5 +1,5 @@
        -exit
        -exit
        +    EXIT
        +    EXIT
             EXIT
             EXIT
             EXIT
        @@ -7,5 +7,5 @@
             EXIT
             EXIT
             EXIT
        --- \u{1b}[2J
        -exit
        \ No newline at end of file
        +    -- \u{1b}[2J
        +    EXIT
        \ No newline at end of file
    "#]]
    .assert_eq(&plant.run(&["fmt", "--diff"]).stdout);
}

#[test]
fn every_other_byte_is_kept() {
    let utf16 = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>();
    let upper_half: Vec<u8> = (0x80..=0xFF).collect();
    let saved = [
        (
            b"\xEF\xBB\xBFexit -- \xC3\xA9\r\nexit\rexit\n".to_vec(),
            b"\xEF\xBB\xBF    EXIT -- \xC3\xA9\r\n    EXIT\r    EXIT\n".to_vec(),
        ),
        ([b"exit -- ", &upper_half[..], b"\n"].concat(), [b"    EXIT -- ", &upper_half[..], b"\n"].concat()),
        ([UNTIDY.as_bytes(), b"\x1A\0\0"].concat(), [TIDY.as_bytes(), b"\x1A\0\0"].concat()),
        ([UNTIDY.as_bytes(), b"\x1A set  x=1 \n"].concat(), [TIDY.as_bytes(), b"\x1A set  x=1 \n"].concat()),
        (utf16("\u{FEFF}exit -- я\r\n"), utf16("\u{FEFF}    EXIT -- я\r\n")),
    ];
    let plant = Plant::new(&[]);
    for (before, after) in saved {
        plant.write("A.CL", before);
        assert_eq!(plant.run(&["fmt"]).status, 0);
        assert_eq!(fs::read(plant.path("A.CL")).unwrap(), after);
    }
}

#[test]
fn a_damaged_file_is_left_and_the_rest_are_formatted() {
    let damaged = b"\xEF\xBB\xBFexit -- \xFF\n";
    let plant = Plant::new(&[("B.CL", UNTIDY)]);
    plant.write("A.CL", damaged);
    let run = plant.run(&["fmt"]);
    assert_eq!(run.status, 2);
    assert!(run.stderr.starts_with("A.CL: left as it is: it has bytes that are not valid UTF-8"), "{}", run.stderr);
    assert_eq!(fs::read(plant.path("A.CL")).unwrap(), damaged);
    assert_eq!(text(&plant, "B.CL"), TIDY);
}

#[cfg(unix)]
#[test]
fn links_and_permissions_are_kept_and_what_need_not_change_is_not_touched() {
    use std::os::unix::fs::{MetadataExt, PermissionsExt, symlink};

    let plant = Plant::new(&[("real/A.CL", UNTIDY), ("work/LOCKED.CL", UNTIDY), ("work/TIDY.CL", TIDY)]);
    let metadata = |path| fs::symlink_metadata(plant.path(path)).unwrap();
    symlink("../real/A.CL", plant.path("work/LINK.CL")).unwrap();
    fs::set_permissions(plant.path("real/A.CL"), fs::Permissions::from_mode(0o754)).unwrap();
    fs::set_permissions(plant.path("work/LOCKED.CL"), fs::Permissions::from_mode(0o444)).unwrap();
    let tidy = metadata("work/TIDY.CL").ino();
    let run = plant.run_in("work", &["fmt"]);
    assert_eq!(run.stderr, "LOCKED.CL: passed over: it is read-only\nFormatted 1 file; 2 unchanged.\n");
    assert!(metadata("work/LINK.CL").is_symlink());
    assert_eq!((text(&plant, "real/A.CL"), metadata("real/A.CL").mode() & 0o777), (TIDY.to_owned(), 0o754));
    assert_eq!(text(&plant, "work/LOCKED.CL"), UNTIDY);
    assert_eq!(metadata("work/TIDY.CL").ino(), tidy);
}

#[test]
fn an_editor_formats_a_document_or_a_selection() {
    let plant = Plant::new(&[("A.CL", "    SEND: \"😀\",1\r\nexit\r\n")]);
    let mut client = Client::new(&plant);
    client.open("A.CL");
    let mut params = client.document("A.CL");
    params["options"] = json!({ "tabSize": 2, "insertSpaces": false });
    let comma = json!({ "range": range((0, 15), (0, 15)), "newText": " " });
    let exit = json!({ "range": range((1, 0), (1, 4)), "newText": "    EXIT" });
    assert_eq!(client.request("textDocument/formatting", params.clone()), json!([comma, exit]));
    params["range"] = range((1, 1), (1, 2));
    assert_eq!(client.request("textDocument/rangeFormatting", params), json!([exit]));
}
