//! Reads the rules' pages.
//!
//! A page is `## code`, a line with the manuals' sections, an explanation, and two fenced examples: one that fails and
//! the same corrected. In an example, a line `--- PATH` starts a further file.

use super::Rule;

macro_rules! book {
    ($languages:literal, $example_path:literal, $file:literal) => {
        ($languages, $example_path, $file, include_str!(concat!("../../../rules/", $file)))
    };
}

/// Each family of languages, the path of an example's first file, and the name and text of the file with its pages.
const BOOKS: &[(&str, &str, &str, &str)] = &[
    book!("CL and EXTOL", "EXAMPLE.CL", "common.md"),
    book!("CL", "EXAMPLE.CL", "cl.md"),
    book!("CL", "EXAMPLE.CL", "plant.md"),
    book!("EXTOL", "dose.extol", "extol.md"),
    book!("Scenarios", "example.scenario", "scenario.md"),
];

/// What a rule means in one family of languages.
#[derive(Clone, Copy, Debug)]
pub struct Page {
    pub code: &'static str,
    pub languages: &'static str,
    /// The name of its file in `rules/`.
    pub book: &'static str,
    /// Such as `CL/AM 3.2.5.2; CL/APM 3.2.7.2`.
    pub sections: &'static str,
    pub explanation: &'static str,
    /// Where an example's text goes until it names a file.
    pub example_path: &'static str,
    /// Absent where an example would be too long to read.
    pub failing: Option<&'static str>,
    pub corrected: Option<&'static str>,
}

impl Page {
    pub fn all() -> impl Iterator<Item = Page> {
        BOOKS.iter().flat_map(|&(languages, example_path, book, text)| {
            text.split("\n## ").skip(1).filter_map(move |page| {
                let (code, page) = page.split_once('\n')?;
                let (sections, page) = page.trim_start().split_once('\n')?;
                let mut parts = page.split("```");
                let explanation = parts.next()?.trim();
                let mut examples = parts.step_by(2).filter_map(|fenced| Some(fenced.split_once('\n')?.1));
                let (failing, corrected) = (examples.next(), examples.next());
                let (code, sections) = (code.trim(), sections.trim());
                Some(Page { code, languages, book, sections, explanation, example_path, failing, corrected })
            })
        })
    }
}

impl Rule {
    pub fn pages(&self) -> impl Iterator<Item = Page> {
        Page::all().filter(|page| page.code == self.code)
    }
}
