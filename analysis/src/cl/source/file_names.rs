//! The paths and names that the LCN's file system can have (AM C.2.9 to C.2.11).

const LONGEST_DIRECTORY: usize = 4;
const LONGEST_NAME: usize = 8;
const LONGEST_EXTENSION: usize = 2;
const TEMPORARY_EXTENSION: &str = "__";

/// What a string argument names: the word after `@path`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PathForm {
    File,
    /// Question marks in its name become digits.
    NewFile,
    Directory,
    /// On a floppy or cartridge.
    Volume,
    FileOrDirectory,
    DirectoryName,
    Name,
    Extension,
    Pattern,
}

impl PathForm {
    pub(super) fn named(word: &str) -> Option<Self> {
        Some(match word {
            "" | "file" => Self::File,
            "new-file" => Self::NewFile,
            "directory" => Self::Directory,
            "volume" => Self::Volume,
            "any" => Self::FileOrDirectory,
            "directory-name" => Self::DirectoryName,
            "name" => Self::Name,
            "extension" => Self::Extension,
            "pattern" => Self::Pattern,
            _ => return None,
        })
    }

    /// Why `text` cannot be of this form.
    pub fn fault(self, text: &str) -> Option<String> {
        let text = text.trim();
        match self {
            Self::DirectoryName => directory_fault(text),
            Self::Name => self.part_fault(text, "file name", LONGEST_NAME),
            Self::Extension => self.extension_fault(text),
            // The manual's own patterns are longer than a name can be.
            Self::Pattern => (!text.contains('?')).then(|| "a pattern needs at least one `?`".to_owned()),
            _ => self.path_fault(text),
        }
    }

    fn path_fault(self, path: &str) -> Option<String> {
        let local = path.split_once('\\').filter(|(lcn, _)| !lcn.contains('>')).map_or(path, |(_, local)| local);
        let parts: Vec<_> = local.split('>').collect();
        let is_network = parts[0].eq_ignore_ascii_case("NET");
        // The manual does not list the devices, so whatever has the look of one passes.
        let physical = parts.iter().take_while(|part| part.contains(':')).count();
        let device = if is_network || parts[0].starts_with('$') { 1 } else { physical };
        let wants_file = matches!(self, Self::File | Self::NewFile);
        let (directory, file) = match parts[device..] {
            _ if device == 0 => return Some("a path starts with its device, as `NET>` or `PN:nn>DEV:xxmm>`".into()),
            _ if is_network && self == Self::Volume => {
                return Some("this routine is for removable media, as `PN:nn>DEV:xxmm>VOL>`".into());
            }
            [directory, file] => (directory, file),
            [directory] if !wants_file => (directory, ""),
            _ => return Some("a path has one volume or directory after its device, as `NET>DIR>NAME.XX`".into()),
        };
        directory_fault(directory).or_else(|| match (self, file) {
            (_, "") => wants_file.then(|| "the path lacks the name of a file".to_owned()),
            (Self::Directory | Self::Volume, _) => Some("this path must end after its volume or directory".to_owned()),
            _ => {
                let (name, extension) = file.split_once('.').unwrap_or((file, ""));
                self.part_fault(name, "file name", LONGEST_NAME).or_else(|| self.extension_fault(extension))
            }
        })
    }

    fn extension_fault(self, extension: &str) -> Option<String> {
        self.part_fault(extension, "extension", LONGEST_EXTENSION).filter(|_| extension != TEMPORARY_EXTENSION)
    }

    fn part_fault(self, part: &str, what: &str, longest: usize) -> Option<String> {
        length_fault(part, what, longest).or_else(|| {
            let fault = if part.contains('?') && !matches!(self, Self::NewFile | Self::FileOrDirectory) {
                "has a `?`, which only the name of a file that is being created can have"
            } else if !part.starts_with(|first: char| first.is_alphabetic() || first == '?') {
                "must start with a letter"
            } else if part.contains(['.', '>']) {
                "cannot hold a `.` or a `>`"
            } else {
                return None;
            };
            Some(format!("the {what} `{part}` {fault}"))
        })
    }
}

fn directory_fault(name: &str) -> Option<String> {
    let is_allowed = |character: char| character.is_alphanumeric() || matches!(character, '!' | '&' | '_');
    length_fault(name, "volume or directory", LONGEST_DIRECTORY).or_else(|| {
        (!name.chars().all(is_allowed))
            .then(|| format!("the volume or directory `{name}` can have only letters, digits, `!`, `&` and `_`"))
    })
}

fn length_fault(part: &str, what: &str, longest: usize) -> Option<String> {
    match part.chars().count() {
        0 => Some(format!("the {what} is missing")),
        length => {
            (length > longest).then(|| format!("the {what} `{part}` has {length} characters, of {longest} at most"))
        }
    }
}
