//! Binary files. The manual does not give their layout, so each is a list of values with their types.

use clextol_analysis::code::extol::{Processor, Type};

use super::Disk;
use crate::extol::{
    datum::{Datum, Place},
    fault::{Outcome, fails},
    statement::Statement,
};

pub(super) type Items = Vec<(Type, Vec<u8>)>;

/// What an item counts for against the limit of all files, besides its bytes.
const OVERHEAD: usize = 64;

impl Disk {
    pub(super) fn write_items(
        &mut self,
        index: usize,
        source: &Place,
        count: usize,
        statement: &mut Statement<'_>,
    ) -> Outcome {
        let (open, Statement { memory, world, .. }) = (&mut self.open[index], statement);
        let items = self.binaries.entry(open.path.clone()).or_default();
        open.position = open.position.min(items.len());
        for position in 0..count as u64 {
            let place = source.item(position);
            let item = (place.type_.clone(), memory.encoded(&place, Processor::Motorola, world)?);
            let (size, old_size) =
                (OVERHEAD + item.1.len(), items.get(open.position).map_or(0, |old| OVERHEAD + old.1.len()));
            world.files.edit(&open.path, |bytes| bytes.resize((bytes.len() + size).saturating_sub(old_size), 0))?;
            if open.position < items.len() {
                items[open.position] = item
            } else {
                items.push(item)
            }
            open.position += 1;
        }
        Ok(())
    }

    /// Gives how many it has read.
    pub(super) fn read_items(
        &mut self,
        index: usize,
        target: &Place,
        count: usize,
        statement: &mut Statement<'_>,
    ) -> Outcome<usize> {
        let (open, Statement { memory, world, .. }) = (&mut self.open[index], statement);
        let rest = self.binaries.get(&open.path).and_then(|items| items.get(open.position..)).unwrap_or_default();
        let (items, wanted) = (&rest[..count.min(rest.len())], target.type_.item());
        let text =
            |bytes: &[u8]| crate::world::Files::text_of(bytes.split(|&byte| byte == 0).next().unwrap_or_default());
        let fits = |(type_, bytes): &&(Type, Vec<u8>)| match (type_, wanted) {
            (Type::Text(_), &Type::Text(length)) => text(bytes).chars().count() <= length as usize,
            _ => type_.is_same(wanted),
        };
        world.spend(items.len() as u64)?;
        if let Some((type_, _)) = items.iter().find(|item| !fits(item)) {
            return fails(format!("the file has a `{type_}` here, which does not go into a `{wanted}`"));
        }
        for (position, (type_, bytes)) in (0..).zip(items) {
            match type_ {
                Type::Text(_) => memory.store(&target.item(position), Datum::Text(text(bytes).into()), world)?,
                _ => memory.decode(&target.item(position), bytes, Processor::Motorola, world)?,
            }
        }
        open.position += items.len();
        Ok(items.len())
    }
}
