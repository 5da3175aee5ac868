//! A folder of files for one test, and the binary run in it.

use std::{
    fs,
    path::{Path, PathBuf},
    process::Command,
};

use serde_json::Value;
use tempfile::TempDir;

pub(crate) struct Plant {
    _scratch: TempDir,
    pub(crate) folder: PathBuf,
}

pub(crate) struct Run {
    pub(crate) status: i32,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

impl Plant {
    /// Each file's path and text.
    pub(crate) fn new(files: &[(&str, &str)]) -> Self {
        let scratch = TempDir::with_prefix("clextol-").unwrap();
        let plant = Self { folder: dunce::canonicalize(scratch.path()).unwrap().join("plant"), _scratch: scratch };
        fs::create_dir(&plant.folder).unwrap();
        files.iter().for_each(|(path, text)| plant.write(path, text));
        plant
    }

    pub(crate) fn path(&self, path: &str) -> PathBuf {
        self.folder.join(path)
    }

    pub(crate) fn write(&self, path: &str, bytes: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(path).parent().unwrap()).unwrap();
        fs::write(self.path(path), bytes).unwrap();
    }

    /// The binary, with a cache of its own, to be run in `folder` of the plant.
    pub(crate) fn command(&self, folder: impl AsRef<Path>) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_clextol"));
        command.current_dir(self.folder.join(folder)).env("NO_COLOR", "1");
        command.env("XDG_CACHE_HOME", self.folder.with_file_name("cache"));
        command
    }

    pub(crate) fn run(&self, arguments: &[&str]) -> Run {
        self.run_in("", arguments)
    }

    pub(crate) fn run_in(&self, folder: &str, arguments: &[&str]) -> Run {
        let output = self.command(folder).args(arguments).output().unwrap();
        let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Run { status: output.status.code().unwrap(), stdout, stderr }
    }

    /// What `check` finds when it is run in `folder`, hints aside, as `path:line:column severity[code]`.
    pub(crate) fn findings(&self, folder: &str, paths: &[&str]) -> Vec<String> {
        let run = self.run_in(folder, &[&["check", "--output-format", "json"], paths].concat());
        let found: Vec<Value> = serde_json::from_str(&run.stdout).unwrap_or_else(|_| panic!("{}", run.stderr));
        let described = found.iter().filter(|found| found["severity"] != "hint").map(|found| {
            let [path, severity, code] = ["path", "severity", "code"].map(|key| found[key].as_str().unwrap());
            format!("{path}:{}:{} {severity}[{code}]", found["line"], found["column"])
        });
        described.collect()
    }
}
