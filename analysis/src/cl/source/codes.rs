//! The numbers that a library routine gives back in an argument, as its comment lists them.
//!
//! ```text
//! -- Status:
//! --   0: success
//! --   3, 5 to 7: the device failed
//! --   above 100: internal error
//! ```

use std::ops::RangeInclusive;

use smol_str::SmolStr;

#[derive(Debug, Default, PartialEq)]
pub(crate) struct Codes {
    pub(crate) all: Vec<Code>,
    /// The routine gives no other number.
    pub(crate) is_complete: bool,
}

#[derive(Debug, PartialEq)]
pub(crate) struct Code {
    pub(crate) numbers: RangeInclusive<i32>,
    pub(crate) meaning: String,
    /// What the heading of its list says after the name, such as `when Status is 1`.
    pub(crate) proviso: Option<SmolStr>,
}

impl Codes {
    /// `own` is the routine's comment. The lists in its set's `header` add to those of every routine.
    pub(super) fn of(argument: &str, own: &[&str], header: &[&str]) -> Self {
        let mut codes = Self::default();
        codes.is_complete = codes.read(argument, own);
        codes.read(argument, header);
        codes
    }

    /// Built-in routines and sets share these. The manual does not say which routine gives which.
    pub(super) fn of_file_manager() -> Self {
        let lines: Vec<_> = include_str!("../../../library/file_manager.txt").lines().collect();
        Self::of("File_Manager_Status", &[], &lines)
    }

    /// Those worth offering. Where the routine's own list is complete, what its set adds is only tolerated.
    pub(crate) fn likely(&self) -> impl Iterator<Item = &Code> {
        self.all.iter().filter(|code| !self.is_complete || code.proviso.is_none())
    }

    /// Gives whether there is a list for the argument, without a proviso or a line that is no code, such as `...`.
    fn read(&mut self, argument: &str, comments: &[&str]) -> bool {
        let heading = |(index, line): (usize, &&str)| Some((index, proviso_in(line, argument)?));
        let mut is_complete = None;
        for (index, proviso) in comments.iter().enumerate().filter_map(heading) {
            let is_item = |line: &&&str| !line.trim().is_empty() && indent(line) > indent(comments[index]);
            let items: Vec<_> = comments[index + 1..].iter().take_while(is_item).collect();
            let mut is_whole = proviso.is_none() && !items.is_empty();
            for item in &items {
                match self.all.last_mut() {
                    Some(last) if indent(item) > indent(items[0]) && codes_in(item, &proviso).is_none() => {
                        last.meaning = format!("{} {}", last.meaning, item.trim());
                    }
                    _ => is_whole &= codes_in(item, &proviso).map(|codes| self.all.extend(codes)).is_some(),
                }
            }
            is_complete = Some(is_whole && is_complete != Some(false));
        }
        is_complete == Some(true)
    }

    pub(crate) fn get(&self, number: f64) -> Option<&Code> {
        self.all.iter().find(|code| number.fract() == 0.0 && code.numbers.contains(&(number as i32)))
    }

    pub(crate) fn rule_out(&self, number: f64) -> bool {
        self.is_complete && self.get(number).is_none()
    }
}

fn indent(line: &str) -> usize {
    line.len() - line.trim_start().len()
}

/// If `line` heads a list for the argument, as `Name:` or `Name, proviso:` does, the proviso.
fn proviso_in(line: &str, argument: &str) -> Option<Option<SmolStr>> {
    let heading = line.trim().strip_suffix(':')?;
    let (name, proviso) = heading.split_once(',').map_or((heading, None), |(name, rest)| (name, Some(rest.trim())));
    name.eq_ignore_ascii_case(argument).then(|| proviso.map(SmolStr::from))
}

fn codes_in(line: &str, proviso: &Option<SmolStr>) -> Option<Vec<Code>> {
    let (listed, meaning) = line.split_once(':')?;
    let code =
        |text| Some(Code { numbers: numbers(text)?, meaning: meaning.trim().to_owned(), proviso: proviso.clone() });
    listed.split(',').map(code).collect()
}

fn numbers(text: &str) -> Option<RangeInclusive<i32>> {
    let number = |word: &str| word.strip_suffix(".0").unwrap_or(word).parse::<i32>().ok();
    Some(match text.split_whitespace().collect::<Vec<_>>()[..] {
        [only] => number(only)?..=number(only)?,
        [low, "to", high] => number(low)?..=number(high)?,
        [low, "and", "up"] => number(low)?..=i32::MAX,
        ["above", bound] => number(bound)?.checked_add(1)?..=i32::MAX,
        _ => return None,
    })
}
