//! Points read and write each other through their wiring, with no program between them.

use std::borrow::Cow;

use clextol_syntax::export::Setting;
use smol_str::SmolStr;

use super::{Plant, Point, export::points_in, key};
use crate::{Db, File};

/// Writes come first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Direction {
    Write,
    Read,
}

impl Direction {
    pub fn name(self) -> &'static str {
        match self {
            Self::Write => "write",
            Self::Read => "read",
        }
    }
}

/// A setting by which a point reads or writes some storage.
pub(crate) struct Wire<'db> {
    pub(crate) point: &'db Point,
    pub(crate) setting: Setting<'db>,
    pub(crate) direction: Direction,
    pub(crate) storage: SmolStr,
}

pub(crate) fn wires(db: &dyn Db, export: File) -> impl Iterator<Item = Wire<'_>> {
    let plant = Plant::of(db, export);
    points_in(db, export).all.iter().flat_map(move |point| {
        point.settings(db).into_iter().filter_map(move |setting| {
            let (direction, storage) = plant.wired_place(point, &setting)?;
            Some(Wire { point, setting, direction, storage })
        })
    })
}

/// The storage that the points of an export are built on or wired to.
#[salsa::tracked(returns(deref))]
pub(crate) fn exported_places(db: &dyn Db, export: File) -> Vec<SmolStr> {
    let plant = Plant::of(db, export);
    let built_on = points_in(db, export).all.iter().flat_map(|point| plant.storage_of(point));
    built_on.chain(wires(db, export).map(|wire| wire.storage)).collect()
}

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
    fn wired_place(self, point: &Point, setting: &Setting<'_>) -> Option<(Direction, SmolStr)> {
        let (direction, other) = connection(setting)?;
        let other = match other.contains('.') {
            true => other,
            false if OF_OWN_POINT.contains(&&*key(setting.name)) => format!("{}.{other}", point.tag).into(),
            false => return None,
        };
        Some((direction, self.place_meant_by(&other, Some(&point.tag))))
    }
}
