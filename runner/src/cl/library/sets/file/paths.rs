//! The paths in arguments, in the spelling by which files are kept.

use clextol_analysis::code::PathForm;

use super::{BAD_EXTENSION, BAD_NAME, BAD_PATH, EXISTS};
use crate::cl::library::sets::{Call, readings, replies::Reply};

pub(super) fn path(call: &mut Call<'_, '_>, position: usize, form: PathForm) -> Reply<String> {
    let mut path = call.text(position)?.trim().to_ascii_uppercase();
    BAD_PATH.unless(form.fault(&path).is_none())?;
    if !is_on_network(&path) {
        call.run.world.note(&readings::MEDIUM);
    }
    if matches!(form, PathForm::Directory | PathForm::Volume) && !path.ends_with('>') {
        path.push('>');
    }
    Ok(path)
}

/// That of this LCN, or of another.
pub(super) fn is_on_network(path: &str) -> bool {
    path.starts_with("NET>") || path.contains("\\NET>")
}

/// A path with question marks gets digits for them that no file has.
pub(super) fn new_path(call: &mut Call<'_, '_>, position: usize) -> Reply<String> {
    let pattern = path(call, position, PathForm::NewFile)?;
    let count = pattern.matches('?').count();
    if count == 0 {
        return Ok(pattern);
    }
    call.run.world.note(&readings::UNIQUE_NAME);
    for number in 0..10_u64.saturating_pow(count as u32) {
        call.run.world.spend(4)?;
        let digits = format!("{number:0count$}");
        let path = digits.matches(|_| true).fold(pattern.clone(), |path, digit| path.replacen('?', digit, 1));
        if call.run.world.files.get(&path).is_none() {
            return Ok(path);
        }
    }
    Err(EXISTS.into())
}

/// The file beside `path` whose name is in this argument, and whose extension is in the next.
pub(super) fn sibling(call: &mut Call<'_, '_>, path: &str, position: usize) -> Reply<String> {
    let (name, extension) = (call.text(position)?, call.text(position + 1)?);
    BAD_NAME.unless(PathForm::Name.fault(&name).is_none())?;
    BAD_EXTENSION.unless(PathForm::Extension.fault(&extension).is_none())?;
    let directory = path.rsplit_once('>').map_or("", |(directory, _)| directory);
    Ok(format!("{directory}>{}.{}", name.trim(), extension.trim()).to_ascii_uppercase())
}
