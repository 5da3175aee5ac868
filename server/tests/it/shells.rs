//! What Windows' shells need of the command line: they expand no wildcards, and their `>` may change the encoding.

use std::fs;

use crate::plant::Plant;

const FAULTY: &str = "BLOCK dose (GENERIC; AT GENERAL)\n    GOTO nowhere\nEND dose\n";

fn plant() -> Plant {
    Plant::new(&["A1.CL", "A22.CL", ".A3.CL", "old [1998]/B.CL", "old [1998]/deep/C.CL"].map(|path| (path, FAULTY)))
}

fn files_with_findings(plant: &Plant, paths: &[&str]) -> Vec<String> {
    let mut files: Vec<_> =
        plant.findings("", paths).iter().map(|found| found.split(':').next().unwrap().into()).collect();
    files.dedup();
    files
}

#[test]
fn wildcards_are_expanded() {
    let plant = plant();
    let cases: [(&[&str], &[&str]); 5] = [
        (&["*.CL"], &["A1.CL", "A22.CL"]),
        (&["A?.CL"], &["A1.CL"]),
        (&["old [1998]/*.CL"], &["old [1998]/B.CL"]),
        (&["*/deep"], &["old [1998]/deep/C.CL"]),
        (&["A1.CL", "A*"], &["A1.CL", "A22.CL"]),
    ];
    for (paths, files) in cases {
        assert_eq!(files_with_findings(&plant, paths), files, "{paths:?}");
    }
    plant.write("A1.CL", FAULTY.to_lowercase());
    assert_eq!(plant.run(&["fmt", "--check", "A?.CL"]).stdout, "A1.CL\n");
}

#[test]
fn a_wildcard_that_matches_nothing_is_an_error() {
    let run = plant().run(&["check", "*.LC"]);
    assert_eq!((run.status, &*run.stderr), (2, "error: no file matches `*.LC`\n"));
}

#[test]
fn a_chart_is_of_one_file() {
    let plant = plant();
    assert_eq!(plant.run(&["chart", "A?.CL"]).stdout, plant.run(&["chart", "A1.CL"]).stdout);
    let run = plant.run(&["chart", "A*.CL"]);
    assert_eq!((run.status, &*run.stderr), (2, "error: `A*.CL` matches 2 files: name the one to draw\n"));
}

#[test]
#[cfg(unix)]
fn a_file_with_a_star_in_its_name_is_itself() {
    let plant = plant();
    plant.write("A*.CL", FAULTY);
    assert_eq!(files_with_findings(&plant, &["A*.CL"]), ["A*.CL"]);
}

#[test]
#[cfg(windows)]
fn paths_are_taken_as_windows_spells_them() {
    let plant = plant();
    assert_eq!(files_with_findings(&plant, &["a?.cl"]), ["A1.CL"]);
    assert_eq!(files_with_findings(&plant, &[r".\OLD [1998]\*.cl"]), ["old [1998]/B.CL"]);
    assert_eq!(files_with_findings(&plant, &[&format!(r"{}\A?.CL", plant.folder.display())]), ["A1.CL"]);
    assert_eq!(files_with_findings(&plant, &[r#".\old [1998]\deep""#]), ["old [1998]/deep/C.CL"]);
}

#[test]
#[cfg(windows)]
fn cmd_exe_runs_a_check_with_a_wildcard() {
    let plant = plant();
    let clextol = dunce::canonicalize(env!("CARGO_BIN_EXE_clextol")).unwrap();
    plant.write("check.bat", format!("@\"{}\" check --output-format concise *.CL\r\n", clextol.display()));
    let mut shell = std::process::Command::new("cmd.exe");
    let output = shell.args(["/c", "check.bat"]).current_dir(&plant.folder).output().unwrap();
    let direct = plant.run(&["check", "--output-format", "concise", "A1.CL", "A22.CL"]);
    assert_eq!((output.status.code(), String::from_utf8(output.stdout).unwrap()), (Some(1), direct.stdout));
}

#[test]
fn an_output_file_gets_what_standard_output_would() {
    let plant = Plant::new(&[("A.CL", "BLOCK dose (GENERIC; AT GENERAL)\n    SET TC1.SP = Größe\nEND dose\n")]);
    for command in [&["check"][..], &["check", "--output-format", "sarif"], &["xref"], &["chart", "A.CL"]] {
        let printed = plant.run(command);
        let mut written = plant.command("");
        let written = written.env_remove("NO_COLOR").env("CLICOLOR_FORCE", "1").args(command);
        let written = written.args(["--output-file", "results.out"]).output().unwrap();
        assert_eq!((written.status.code(), &*written.stdout), (Some(printed.status), &[][..]), "{command:?}");
        assert_eq!(fs::read_to_string(plant.path("results.out")).unwrap(), printed.stdout, "{command:?}");
    }
}

#[test]
fn an_output_file_never_replaces_a_file_of_the_plant() {
    let files = [("A.CL", FAULTY), ("clextol.toml", ""), ("extol/T1/unitvars", "\n"), ("A.LS", "\n")];
    let plant = Plant::new(&files);
    for (path, text) in files {
        let run = plant.run(&["check", "--output-file", path]);
        assert_eq!(run.status, 2);
        assert!(run.stderr.ends_with(&format!("cannot write `{path}`: that would overwrite a file of the plant\n")));
        assert_eq!(fs::read_to_string(plant.path(path)).unwrap(), text);
    }
}

/// Under Wine and on GitHub's runners, the user's folder is on another drive than the sources.
#[test]
#[cfg(windows)]
fn sarif_leads_to_a_file_on_another_drive() {
    use tower_lsp::lsp_types::Url;

    let (plant, elsewhere) = (plant(), tempfile::tempdir_in(dirs::data_local_dir().unwrap()).unwrap());
    let file = dunce::canonicalize(elsewhere.path()).unwrap().join("A 1.CL");
    fs::write(&file, FAULTY).unwrap();
    let sources = dunce::canonicalize(env!("CARGO_MANIFEST_DIR")).unwrap();
    let run = plant.run_in(sources.to_str().unwrap(), &["check", "--output-format", "sarif", file.to_str().unwrap()]);
    let log: serde_json::Value = serde_json::from_str(&run.stdout).unwrap();
    let uri = log.pointer("/runs/0/results/0/locations/0/physicalLocation/artifactLocation/uri").unwrap();
    let resolved = Url::from_directory_path(sources).unwrap().join(uri.as_str().unwrap()).unwrap();
    assert_eq!(resolved.to_file_path(), Ok(file));
}
