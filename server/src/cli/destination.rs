//! Where a command's results go. Windows PowerShell's `>` writes them anew in UTF-16, which no browser takes for SVG.

use std::{
    fs,
    path::{self, Path, PathBuf},
};

use anyhow::{Context, bail};

use super::terminal;
use crate::workspace::{Settings, devices, language_of};

#[derive(clap::Args)]
pub(super) struct Destination {
    /// Write the results to this file, in UTF-8, instead of standard output
    #[arg(long, value_name = "FILE")]
    output_file: Option<PathBuf>,
}

impl Destination {
    pub(super) fn shows_colour(&self) -> bool {
        self.output_file.is_none() && terminal::shows_colour()
    }

    pub(super) fn write(&self, text: &str) -> anyhow::Result<()> {
        match &self.output_file {
            Some(file) => write(file, text).with_context(|| format!("cannot write `{}`", file.display())),
            None => terminal::print(text),
        }
    }
}

pub(super) fn write(file: &Path, text: &str) -> anyhow::Result<()> {
    if let Some(reason) = devices::refusal(file) {
        bail!(reason);
    }
    // `check --output-file *.CL` must not cost the first program, under whatever name it is reached.
    if let Ok(real) = dunce::canonicalize(file) {
        let is_settings = |path: &Path| path.file_name().is_some_and(Settings::is_file_name);
        if [real, path::absolute(file)?].iter().any(|path| language_of(path).is_some() || is_settings(path)) {
            bail!("that would overwrite a file of the plant");
        }
    }
    Ok(fs::write(file, text)?)
}
