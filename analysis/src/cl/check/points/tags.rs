//! Tags that the exports lack.

use clextol_syntax::{TypedNode, cl::ast::Name};

use crate::{
    TextEdit,
    cl::{check::Checker, key},
    plant::Point,
    rules,
};

/// Longer than any tag.
const LONGEST: usize = 24;

impl<'a> Checker<'a> {
    /// An export may cover only part of a plant, so it speaks only for programs whose own point it has.
    pub(super) fn expect_built(&mut self, name: Name<'a>) {
        // The system's own names and those of other LCNs are never exported, and an equipment list has aliases.
        let is_ordinary = !name.text().contains(['!', '$', '\\']) && !self.has_unseen_names;
        if self.plant.is_empty() || !is_ordinary || self.exported(Some(name)).is_some() || self.hosts().is_empty() {
            return;
        }
        let meant = self.is_worth_advice().then(|| self.likely_point(name.text())).flatten();
        let edits = meant.and_then(|meant| self.respelt(name, &meant.tag));
        let guess = meant.map(|meant| format!("; did you mean `{}`?", meant.tag)).unwrap_or_default();
        let message = format!("`{}` is not among the exported points{guess}", name.text());
        let found = self.report(&rules::UNKNOWN_POINT, name.range(), message);
        meant.zip(edits).map(|(meant, edits)| found.fix(format!("Change to `{}`", meant.tag), edits));
    }

    /// A tag with one digit more, less or changed is another real valve, so only other slips count.
    fn likely_point(&self, written: &str) -> Option<&'a Point> {
        let tag = Some(key(written)).filter(|tag| tag.is_ascii() && tag.len() <= LONGEST)?;
        let mut variants = Vec::new();
        for (index, character) in tag.char_indices() {
            let (before, after) = (&tag[..index], &tag[index + 1..]);
            variants.extend(after.split_at_checked(1).map(|(next, rest)| format!("{before}{next}{character}{rest}")));
            let look_alikes = [('O', '0'), ('I', '1'), ('L', '1')].into_iter().flat_map(|(a, b)| [(a, b), (b, a)]);
            let look_alikes = look_alikes.filter(|&(from, _)| from == character);
            variants.extend(look_alikes.map(|(_, to)| format!("{before}{to}{after}")));
            variants.extend((!character.is_ascii_digit()).then(|| format!("{before}{after}")));
            variants.extend(('A'..='Z').chain(['_']).map(|letter| format!("{before}{letter}{character}{after}")));
        }
        variants.iter().find_map(|variant| self.plant.point(variant))
    }

    /// Edits that change a tag all through this file, unless the program has the other tag already.
    fn respelt(&self, old: Name<'a>, new: &str) -> Option<Vec<TextEdit>> {
        let mut edits = Vec::new();
        for line in &self.source.lines {
            for name in line.node.node().leaves().filter_map(Name::cast) {
                if name.is(new) || name.is(old.text()) && line.file != self.line.file {
                    return None;
                }
                edits.extend(name.is(old.text()).then(|| TextEdit::replace(line.file.span(name.range()), new)));
            }
        }
        Some(edits)
    }
}
