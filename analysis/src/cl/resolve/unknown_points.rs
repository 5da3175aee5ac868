//! Points that no EXTERNAL declares, and tags that the exports lack.

use clextol_syntax::TextRange;

use super::Resolver;
use crate::{
    Fix, Level, TextEdit,
    base::spelling,
    cl::{
        model::{Base, Name, Subject},
        source::{
            key,
            naming::{NameKind, SHORT},
        },
    },
    plant::Point,
    rules,
    table::Role,
};

/// Longer than any tag.
const LONGEST: usize = 24;

impl<'a> Resolver<'_, 'a> {
    /// A name before a dot.
    pub(super) fn undeclared_owner(&mut self, name: Name<'a>) {
        if !self.bound.is_named(name) {
            return self.undeclared_point(name);
        }
        self.mention(name, Subject::Point(name), Role::Mention);
        let message = format!("`{}` is this program's own point, whose parameters are written without it", name.text());
        let (dot, file) = (TextRange::at(name.range().end(), 1.into()), self.file);
        let is_dotted = self.source.text_of(file).get(std::ops::Range::<usize>::from(dot)) == Some(".");
        let found = self.report(&rules::BOUND_POINT_NAMED, name.range(), message);
        if is_dotted {
            found.fix(format!("Remove `{}.`", name.text()), [TextEdit::delete(file.span(name.range().cover(dot)))]);
        }
    }

    pub(super) fn undeclared_point(&mut self, name: Name<'a>) {
        self.mention(name, Subject::Point(name), Role::Mention);
        if self.may_be_declared(name) || !self.could_be_declared(name, NameKind::Point) {
            return;
        }
        // The point of a block may have a custom parameter of this name, from another package, that holds a point.
        let is_plain = name.text().len() <= SHORT && !name.text().contains(['\\', '$']);
        let may_be_parameter = !self.dialect.is_sequence() && self.bound.is_open && is_plain;
        let (at, mut fixes) = (self.at(name.range()), Vec::new());
        if self.is_worth_advice() {
            fixes.push(self.source.external_declaration(self.head, at));
            // Tags differ in one digit all the time, so a near one is the less likely fix.
            let points = self.visible_entities().filter(|entity| matches!(entity.type_.base, Base::Point(_)));
            let meant = spelling::closest(name.text(), points.map(|entity| entity.name.text()));
            fixes.extend(meant.map(|meant| Fix::change(at.span, meant)));
        }
        let found =
            self.report.add(&rules::UNDECLARED_POINT, at, format!("`{}` is not declared EXTERNAL", name.text()));
        found.at_most(if may_be_parameter { Level::Warning } else { Level::Error }).fixes = fixes;
    }

    /// An export may cover only part of a plant, so it speaks only for programs whose own point it has.
    pub(super) fn unexported_point(&mut self, name: Name<'a>) {
        // The system's own names and those of other LCNs are never exported, and an equipment list has aliases.
        let is_ordinary = !name.text().contains(['!', '$', '\\']) && !self.has_unseen_names();
        if self.bound.sight.exported.is_none() || !is_ordinary || !self.source.is_well_formed(name, NameKind::Point) {
            return;
        }
        let meant = self.is_worth_advice().then(|| self.likely_point(name.text())).flatten();
        let edits = meant.and_then(|meant| self.source.respelt(self.at(name.range()), name.text(), &meant.tag));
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
        variants.iter().find_map(|variant| self.world.plant.point(variant))
    }
}
