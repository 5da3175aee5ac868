//! One spelling for each path.

use std::path::{Component, Path, PathBuf};

/// `path` without `.` and `..`. Links are not followed, so that users see the paths that they gave.
pub(crate) fn normalised(path: &Path) -> PathBuf {
    let mut normal = PathBuf::new();
    for part in path.components() {
        match part {
            Component::CurDir => {}
            Component::ParentDir => _ = normal.pop(),
            part => normal.push(part),
        }
    }
    normal
}

/// `path` in the letter case that a walk from the folder `base` finds. Links are not followed.
pub(crate) fn as_listed(path: &Path, base: &Path) -> PathBuf {
    let mut listed = PathBuf::new();
    for part in path.components() {
        let is_on_the_way = base.starts_with(listed.join(part));
        let written = part.as_os_str().to_str().filter(|_| !is_on_the_way && matches!(part, Component::Normal(_)));
        let found = written.and_then(|written| {
            let names = super::listing(&listed).into_iter();
            names.filter(|name| name.to_lowercase() == written.to_lowercase()).min_by_key(|name| name != written)
        });
        listed.push(found.as_ref().map_or(part.as_os_str(), |name| name.as_ref()));
    }
    listed
}

/// The way from the folder `base` to `path`, with `/` on every system. Both are absolute and normalised.
pub(crate) fn relative(path: &Path, base: &Path) -> String {
    let shared = path.components().zip(base.components()).take_while(|(ours, theirs)| ours == theirs).count();
    if shared == 0 {
        return path.to_string_lossy().replace('\\', "/");
    }
    let up = base.components().skip(shared).map(|_| "..".into());
    let parts: Vec<_> = up.chain(path.iter().skip(shared).map(|part| part.to_string_lossy())).collect();
    if parts.is_empty() { ".".to_owned() } else { parts.join("/") }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn dots_go() {
        assert_eq!(normalised(Path::new("/plant/./am/../apm/A.CL")), Path::new("/plant/apm/A.CL"));
        assert_eq!(normalised(Path::new("/../plant/")), Path::new("/plant"));
    }

    #[test]
    fn a_path_takes_the_letter_case_of_the_disk() {
        let plant = tempfile::tempdir().unwrap();
        let base = plant.path();
        std::fs::create_dir_all(base.join("common").join("Общие")).unwrap();
        assert_eq!(as_listed(&base.join("Common").join("общие"), base), base.join("common").join("Общие"));
        assert_eq!(as_listed(&base.join("Missing"), base), base.join("Missing"));
    }

    #[test]
    fn a_relative_path_may_lead_up() {
        let from_am = |path| relative(Path::new(path), Path::new("/plant/am"));
        assert_eq!(from_am("/plant/am/old/A.CL"), "old/A.CL");
        assert_eq!(from_am("/plant/apm/B.CL"), "../apm/B.CL");
        assert_eq!(from_am("/plant/am"), ".");
        assert_eq!(from_am("sets/File.cl"), "sets/File.cl");
    }
}
