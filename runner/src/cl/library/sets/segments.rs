//! A point's custom data segment, as one whole.

use std::sync::Arc;

use clextol_analysis::code::{
    Subscript, Value,
    cl::{Code, Type},
};

use super::readings;
use crate::{
    cl::thread::{MOST_VALUES, Run},
    world::{CellId, PointId, Stop},
};

pub(super) struct Segment {
    point: PointId,
    code: Arc<Code>,
}

/// The values that a segment had.
pub(super) struct Snapshot {
    code: Arc<Code>,
    /// Each with the name of its element.
    pub(super) values: Vec<(String, Value)>,
}

impl Segment {
    /// `name` is in capitals.
    pub(super) fn find(run: &mut Run<'_>, point: PointId, name: &str) -> Option<Self> {
        let is_it = |(own, code): &&(_, Arc<Code>)| *own == point && code.segment.to_ascii_uppercase() == name;
        let found = run.system.segments.iter().find(is_it).map(|(_, code)| Self { point, code: code.clone() });
        if found.is_none() {
            run.world.note(&readings::NO_SEGMENT);
        }
        found
    }

    pub(super) fn save(&self, run: &mut Run<'_>) -> Result<Snapshot, Stop> {
        let values = self.cells(run)?.into_iter().map(|(name, cell)| Ok((name, run.world.fetch(cell)?)));
        Ok(Snapshot { code: self.code.clone(), values: values.collect::<Result<_, Stop>>()? })
    }

    /// Gives whether the parameters agree in their types and bounds. If not, nothing changes.
    pub(super) fn restore(&self, snapshot: &Snapshot, run: &mut Run<'_>) -> Result<bool, Stop> {
        fn layout(code: &Code) -> impl Iterator<Item = &Type> {
            code.custom.iter().map(|custom| &custom.type_)
        }
        let agrees = layout(&self.code).eq(layout(&snapshot.code));
        if agrees {
            let pairs = self.cells(run)?.into_iter().zip(&snapshot.values);
            pairs.for_each(|((_, cell), (_, value))| run.world.store(cell, value.clone()));
        }
        Ok(agrees)
    }

    fn cells(&self, run: &mut Run<'_>) -> Result<Vec<(String, CellId)>, Stop> {
        let mut cells = Vec::new();
        for custom in &self.code.custom {
            for position in 0..custom.type_.length().unwrap_or(0).min(MOST_VALUES) {
                run.world.spend(4)?;
                let subscript = custom.type_.dimensions.first().map_or(Subscript::None, |it| it.subscript(position));
                let name = format!("{}{subscript}", custom.name);
                let location = run.system.location(self.point, &custom.name, subscript, run.world)?;
                cells.push((name, run.system.locations[location.0].cell));
            }
        }
        Ok(cells)
    }
}
