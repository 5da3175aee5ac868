//! Points read and write each other through their wiring, with no program between them.

use std::borrow::Cow;

use clextol_syntax::export::Setting;
use smol_str::SmolStr;

use super::{Direction, Plant, Point, key};

/// The settings that may name a parameter of their own point, without a tag.
const OF_OWN_POINT: [&str; 11] =
    ["CIDSTN", "PIDSTN", "GIDSTN", "GOSRC", "GIENBL", "GOENBL", "LOSRC", "LOENBL", "PGDSTN", "SGDSTN", "SIDSTN"];

/// What a setting wires its point to, as it is written, and whether the point reads or writes that.
pub(super) fn connection<'a>(setting: &Setting<'a>) -> Option<(Direction, Cow<'a, str>)> {
    let name = key(setting.name);
    let ends = [("SRC", Direction::Read), ("ENBL", Direction::Read), ("DSTN", Direction::Write)];
    let (_, direction) = ends.into_iter().find(|(end, _)| name.ends_with(end))?;
    // `--.--` is not connected either.
    let other = setting.value.text().filter(|other| !other.starts_with('-'))?;
    (!matches!(key(&other).as_str(), "NONE" | "NULL" | "NOCONN")).then_some((direction, other))
}

impl Plant<'_> {
    /// The storage that a setting of `point` reads or writes.
    pub(super) fn wired_place(self, point: &Point, setting: &Setting<'_>) -> Option<(Direction, SmolStr)> {
        let (direction, other) = connection(setting)?;
        let other = match other.contains('.') {
            true => other,
            false if OF_OWN_POINT.contains(&&*key(setting.name)) => format!("{}.{other}", point.tag).into(),
            false => return None,
        };
        Some((direction, self.place_meant_by(&other, Some(&point.tag))))
    }
}
