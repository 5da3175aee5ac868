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
    Problem, Settings,
    encoding::{self, Form},
};

const MOST_MEGABYTES: u64 = 64;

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
        let (text, form) = read_text(path, code_page)?;
        Ok(language.claims(&text).then(|| Self { path: path.to_owned(), language, text: text.into(), form }))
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

pub(super) fn read_text(path: &Path, code_page: Option<&'static Encoding>) -> Result<(String, Form), Problem> {
    let unreadable = |error: io::Error| Problem::Unchecked(format!("cannot read this file: {error}"));
    // Opening a pipe would wait for ever, so its kind is asked first.
    let metadata = fs::metadata(path).map_err(unreadable)?;
    if !metadata.is_file() {
        return Err(Problem::PassedOver("it is not an ordinary file".to_owned()));
    }
    if metadata.len() > MOST_MEGABYTES << 20 {
        return Err(Problem::Unchecked(format!("this file is larger than clextol's limit of {MOST_MEGABYTES} MB")));
    }
    let mut bytes = Vec::with_capacity(metadata.len() as usize + 1);
    let file = fs::File::open(path).map_err(unreadable)?;
    file.take(MOST_MEGABYTES << 20).read_to_end(&mut bytes).map_err(unreadable)?;
    encoding::decode(bytes, code_page).map_err(|reason| Problem::PassedOver(reason.to_owned()))
}
