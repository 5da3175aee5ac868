//! What `fmt` keeps of a file besides its text, and what it leaves when it is stopped.

use std::fs;

use crate::plant::Plant;

const UNTIDY: &str = "exit\n";
const TIDY: &str = "    EXIT\n";

fn names(plant: &Plant) -> Vec<String> {
    let entries = fs::read_dir(&plant.folder).unwrap();
    let mut names: Vec<_> = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

fn text(plant: &Plant, path: &str) -> String {
    fs::read_to_string(plant.path(path)).unwrap()
}

#[test]
fn hard_links_stay_one_file() {
    let plant = Plant::new(&[("A.CL", UNTIDY)]);
    ["B.CL", "C.kept"].iter().for_each(|name| fs::hard_link(plant.path("A.CL"), plant.path(name)).unwrap());
    assert_eq!(plant.run(&["fmt"]).status, 0);
    assert_eq!(text(&plant, "C.kept"), TIDY);
    assert_eq!(names(&plant), ["A.CL", "B.CL", "C.kept"]);
}

#[test]
fn what_a_killed_run_has_left_is_removed_unless_it_may_be_the_only_copy() {
    let plant =
        Plant::new(&[("A.CL", UNTIDY), ("A.CL.clextol-old", "exit -- all of it\n"), (".clextol-draft-a1b2c3", "")]);
    fs::hard_link(plant.path("A.CL"), plant.path("A.kept")).unwrap();
    let run = plant.run(&["fmt"]);
    assert!(run.status == 2 && run.stderr.contains("A.CL.clextol-old"), "{}", run.stderr);
    assert_eq!(names(&plant), ["A.CL", "A.CL.clextol-old", "A.kept"]);
    assert_eq!(text(&plant, "A.CL"), UNTIDY);
}

#[test]
fn a_locked_file_is_left_with_a_plain_message() {
    let plant = Plant::new(&[("A.CL", UNTIDY)]);
    let held = fs::File::open(plant.path("A.CL")).unwrap();
    held.lock().unwrap();
    let run = plant.run(&["fmt"]);
    assert!(run.status == 2 && run.stderr.contains("another program has it locked"), "{}", run.stderr);
    drop(held);
    assert_eq!(text(&plant, "A.CL"), UNTIDY);
}

#[cfg(target_os = "linux")]
#[test]
fn an_access_list_is_neither_lost_nor_gained() {
    const ACCESS: &str = "system.posix_acl_access";
    // As the kernel stores it: a version, and then each entry's kind, rights and user.
    let entries: [(u16, u16, u32); 5] = [(1, 6, !0), (2, 6, 1234), (4, 4, !0), (16, 6, !0), (32, 0, !0)];
    let bytes = entries
        .map(|(kind, rights, user)| [&kind.to_le_bytes()[..], &rights.to_le_bytes(), &user.to_le_bytes()].concat());
    let list = [2_u32.to_le_bytes().to_vec(), bytes.concat()].concat();
    let plant = Plant::new(&[("A.CL", UNTIDY), ("B.CL", UNTIDY)]);
    xattr::set(plant.path("A.CL"), ACCESS, &list).unwrap();
    xattr::set(&plant.folder, "system.posix_acl_default", &list).unwrap();
    assert_eq!(plant.run(&["fmt"]).stdout, "A.CL\nB.CL\n");
    assert_eq!(["A.CL", "B.CL"].map(|name| xattr::get(plant.path(name), ACCESS).unwrap()), [Some(list), None]);
}

#[cfg(unix)]
#[test]
fn a_file_that_has_no_room_to_grow_keeps_its_bytes() {
    let long = UNTIDY.repeat(100);
    let plant = Plant::new(&[("A.CL", &UNTIDY.repeat(300)), ("B.CL", &long)]);
    fs::hard_link(plant.path("B.CL"), plant.path("B.kept")).unwrap();
    let mut limited = std::process::Command::new("sh");
    limited.args(["-c", "trap '' XFSZ; ulimit -f 1; exec \"$0\" fmt", env!("CARGO_BIN_EXE_clextol")]);
    assert_eq!(limited.current_dir(&plant.folder).output().unwrap().status.code(), Some(2));
    assert_eq!(text(&plant, "A.CL"), UNTIDY.repeat(300));
    // A shell's block is 512 or 1024 bytes.
    assert!([long, TIDY.repeat(100)].contains(&text(&plant, "B.CL")));
    assert_eq!(names(&plant), ["A.CL", "B.CL", "B.kept"]);
}

#[cfg(unix)]
#[test]
fn an_interrupted_run_leaves_whole_files_and_no_others() {
    use std::process::{Command, Stdio};

    let plant = Plant::new(&[]);
    let files: Vec<_> = (1000..1500).map(|number| format!("{number}.CL")).collect();
    files.iter().for_each(|name| plant.write(name, UNTIDY));
    let mut run = plant.command("").arg("fmt").stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();
    while run.try_wait().unwrap().is_none() {
        if text(&plant, &files[0]) == TIDY {
            Command::new("sh").args(["-c", &format!("kill -INT {}", run.id())]).status().unwrap();
            break;
        }
    }
    run.wait().unwrap();
    assert_eq!(names(&plant), files);
    assert!(files.iter().all(|name| [UNTIDY, TIDY].contains(&text(&plant, name).as_str())));
}

#[cfg(windows)]
#[test]
fn attributes_are_kept() {
    use std::os::windows::fs::{MetadataExt, OpenOptionsExt};

    const HIDDEN_AND_SYSTEM: u32 = 0x2 | 0x4;
    let plant = Plant::new(&[]);
    let mut file = fs::File::options()
        .write(true)
        .create_new(true)
        .attributes(HIDDEN_AND_SYSTEM)
        .open(plant.path("A.CL"))
        .unwrap();
    std::io::Write::write_all(&mut file, UNTIDY.as_bytes()).unwrap();
    drop(file);
    assert_eq!((plant.run(&["fmt"]).status, text(&plant, "A.CL")), (0, TIDY.to_owned()));
    assert_eq!(fs::metadata(plant.path("A.CL")).unwrap().file_attributes() & HIDDEN_AND_SYSTEM, HIDDEN_AND_SYSTEM);
    assert_eq!(names(&plant), ["A.CL"]);
}

#[cfg(windows)]
#[test]
fn a_file_that_another_program_does_not_share_is_left_with_a_plain_message() {
    use std::os::windows::fs::OpenOptionsExt;

    const SHARES_NOTHING: u32 = 0;
    const SHARES_READING: u32 = 1;
    for mode in [SHARES_NOTHING, SHARES_READING] {
        let plant = Plant::new(&[("A.CL", UNTIDY), ("B.CL", UNTIDY)]);
        let held = fs::File::options().read(true).share_mode(mode).open(plant.path("A.CL")).unwrap();
        let run = plant.run(&["fmt"]);
        assert!(run.status == 2 && run.stderr.contains("another program has it locked"), "{}", run.stderr);
        drop(held);
        assert_eq!([text(&plant, "A.CL"), text(&plant, "B.CL")], [UNTIDY, TIDY]);
    }
}
