//! Paths as Windows' shells hand them over: with `*` and `?` still in them.

use std::path::{Path, PathBuf};

use anyhow::{Context, ensure};
use glob::MatchOptions;

use crate::workspace::devices;

/// The paths that `written` stands for, in order. Where a file can have such a name, and has it, it is meant.
pub(super) fn expanded(written: &Path) -> anyhow::Result<Vec<PathBuf>> {
    let Some(text) = written.to_str().map(without_stray_quote) else { return Ok(vec![written.to_owned()]) };
    let has_wildcard = text.trim_start_matches(r"\\?\").contains(['*', '?']);
    if !has_wildcard || devices::refusal(written).is_some() || !cfg!(windows) && written.symlink_metadata().is_ok() {
        return Ok(vec![text.into()]);
    }
    let options = MatchOptions {
        case_sensitive: !cfg!(any(windows, target_os = "macos")),
        require_literal_separator: true,
        require_literal_leading_dot: true,
    };
    // Brackets are common in the names of folders, and mean nothing to cmd.exe.
    let found = glob::glob_with(&text.replace('[', "[[]"), options);
    let found = found.with_context(|| format!("`{text}` is no pattern of files"))?;
    let found = found.collect::<Result<Vec<_>, _>>().with_context(|| format!("cannot look for `{text}`"))?;
    ensure!(!found.is_empty(), "no file matches `{text}`");
    Ok(found)
}

/// In `"My Plant\"`, as PowerShell completes a folder, the backslash escapes the quote. No name on Windows holds one.
fn without_stray_quote(text: &str) -> &str {
    if cfg!(windows) { text.trim_end_matches('"') } else { text }
}
