//! Reads one file.

use std::{
    fs,
    io::{self, Read},
    path::{Path, PathBuf},
    sync::Arc,
};

use clextol_analysis::{Change, Language};
use encoding_rs::Encoding;

use super::{
    Problem, Settings, devices,
    encoding::{self, Form},
};

/// A file can grow while it is read.
const MOST_BYTES: u64 = 128 << 20;

#[derive(Clone, Debug)]
pub(crate) struct Source {
    pub(crate) path: PathBuf,
    pub(crate) language: Language,
    pub(crate) text: Arc<str>,
    pub(crate) form: Form,
}

impl Source {
    /// Gives nothing for a text in another language that has the same suffix.
    pub(crate) fn read(
        path: &Path,
        language: Language,
        code_page: Option<&'static Encoding>,
    ) -> Result<Option<Self>, Problem> {
        let (text, form) = read_as(path, language, code_page)?;
        let text = language.as_read(text.into());
        if !language.claims(&text) {
            return Ok(None);
        }
        match language.refuses(&text) {
            Some(reason) => Err(Problem::Unchecked(reason)),
            None => Ok(Some(Self { path: path.to_owned(), language, text, form })),
        }
    }

    pub(crate) fn to_change(&self) -> Change {
        Change::Set { path: self.path.clone(), language: self.language, text: self.text.clone() }
    }
}

/// The encoding in which the file at `path` is read.
pub(crate) fn encoding_of(path: &Path) -> Option<&'static Encoding> {
    let code_page = Settings::folder_for(path).and_then(|folder| Settings::read(folder).encoding);
    read_text(path, code_page).ok().map(|(_, form)| form.encoding)
}

/// What to tell of a file that holds one of our languages, under a name that does not say so.
pub(crate) fn why_misnamed(path: &Path) -> Option<String> {
    let (what, suffix) = match Language::of_text(&read_text(path, None).ok()?.0)? {
        Language::Cl => ("CL", ".CL"),
        Language::Extol => ("EXTOL", ".extol, or lies in an EXTOL tree and has no suffix"),
        Language::Export => ("exported points", ".EB"),
        Language::Scenario => ("scenarios", ".scenario"),
        Language::Listing => ("a compiler's listing", ".LS or .LE"),
    };
    Some(format!("this file holds {what}, but is read only if its name ends in {suffix}: rename it"))
}

/// Reads a file of any size that one of our languages allows.
pub(super) fn read_text(path: &Path, code_page: Option<&'static Encoding>) -> Result<(String, Form), Problem> {
    read_as(path, Language::Export, code_page)
}

fn read_as(path: &Path, language: Language, code_page: Option<&'static Encoding>) -> Result<(String, Form), Problem> {
    let unreadable =
        |error: io::Error| Problem::Unchecked(format!("cannot read this file: {}", in_plain_words(&error)));
    if let Some(reason) = devices::refusal(path) {
        return Err(Problem::Unchecked(reason));
    }
    // Opening a pipe would wait for ever, so its kind is asked first.
    let metadata = fs::metadata(path).map_err(unreadable)?;
    if !metadata.is_file() {
        return Err(Problem::PassedOver("it is not an ordinary file".to_owned()));
    }
    if let Some(reason) = language.refuses_size(metadata.len()) {
        return Err(Problem::Unchecked(reason));
    }
    let mut bytes = Vec::with_capacity(metadata.len() as usize + 1);
    let file = fs::File::open(path).map_err(unreadable)?;
    file.take(MOST_BYTES).read_to_end(&mut bytes).map_err(unreadable)?;
    encoding::decode(bytes, code_page).map_err(|reason| Problem::PassedOver(reason.to_owned()))
}

pub(super) fn in_plain_words(error: &io::Error) -> String {
    // Windows's ERROR_SHARING_VIOLATION, ERROR_LOCK_VIOLATION and ERROR_USER_MAPPED_FILE.
    let is_shared = cfg!(windows) && matches!(error.raw_os_error(), Some(32 | 33 | 1224));
    match error.kind() {
        kind if is_shared || kind == io::ErrorKind::WouldBlock => {
            "another program has it locked; close it there".into()
        }
        io::ErrorKind::StorageFull | io::ErrorKind::QuotaExceeded => "the disk is full".into(),
        _ => error.to_string(),
    }
}
