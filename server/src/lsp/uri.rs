//! Between URIs and paths. One file has many URIs, so the path is the key, and answers use the editor's spelling.

use std::path::{Path, PathBuf};

use percent_encoding::percent_decode_str;
use tower_lsp::lsp_types::Url;

use crate::workspace::paths;

/// A text that is on no disk, such as `untitled:Untitled-1`, gets its URI as a relative path.
pub(super) fn path_of(uri: &Url) -> PathBuf {
    let on_disk = match uri.scheme() {
        "file" if cfg!(windows) => Some(windows_path(uri).into()),
        "file" => uri.to_file_path().ok(),
        _ => None,
    };
    on_disk.map_or_else(|| uri.as_str().into(), |path| paths::normalised(&path))
}

fn windows_path(uri: &Url) -> String {
    let path = percent_decode_str(uri.path()).decode_utf8_lossy().replace('/', "\\");
    match (uri.host_str(), path.as_bytes()) {
        (Some(server), _) => format!(r"\\{server}{path}"),
        (None, [b'\\', drive, b':', ..]) => {
            format!(r"{}:\{}", drive.to_ascii_uppercase() as char, path[3..].trim_start_matches('\\'))
        }
        (None, _) => path,
    }
}

/// The URI of a file that is not open, spelt like that of the workspace folder which holds it.
pub(super) fn uri_of(path: &Path, folders: &[(PathBuf, Url)]) -> Option<Url> {
    let within = folders.iter().find_map(|(folder, uri)| below(uri, path.strip_prefix(folder).ok()?));
    within.or_else(|| Url::from_file_path(path).ok()).or_else(|| Url::parse(path.to_str()?).ok())
}

fn below(folder: &Url, inside: &Path) -> Option<Url> {
    let names: Option<Vec<_>> = inside.iter().map(|name| name.to_str()).collect();
    let mut uri = folder.clone();
    uri.path_segments_mut().ok()?.pop_if_empty().extend(names?);
    Some(uri)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn uri(text: &str) -> Url {
        Url::parse(text).unwrap()
    }

    #[test]
    fn every_spelling_of_a_windows_path_is_one_path() {
        for spelling in ["file:///C:/Plant%20A/X.CL", "file:///c:/Plant%20A/X.CL", "file:///c%3A/Plant A/X.CL"] {
            assert_eq!(windows_path(&uri(spelling)), r"C:\Plant A\X.CL");
        }
        assert_eq!(windows_path(&uri("file:///d%3a")), r"D:\");
        assert_eq!(windows_path(&uri("file://lcn1/cl%24/%C3%BC.CL")), r"\\lcn1\cl$\ü.CL");
    }

    #[test]
    fn an_answer_keeps_the_spelling_of_its_folder() {
        let answer = |folder| below(&uri(folder), Path::new("am #1/100%.CL")).unwrap().to_string();
        assert_eq!(answer("file:///c%3A/plant"), "file:///c%3A/plant/am%20%231/100%25.CL");
        assert_eq!(answer("file:///C:/plant/"), "file:///C:/plant/am%20%231/100%25.CL");
    }

    #[test]
    fn a_path_gives_a_uri_and_back() {
        let path = paths::normalised(&std::env::temp_dir().join("Plant A #1").join("ü?%.CL"));
        assert_eq!(path_of(&uri_of(&path, &[]).unwrap()), path);
        let unsaved = uri("untitled:Untitled-1");
        assert!(path_of(&unsaved).is_relative());
        assert_eq!(uri_of(&path_of(&unsaved), &[]), Some(unsaved));
    }
}
