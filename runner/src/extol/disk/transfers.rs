//! `read` and `write`.

use clextol_analysis::code::extol::{Predefined, Processor, Slot, Type};

use super::{Disk, Layout, Source};
use crate::{
    extol::{
        datum::{Datum, Place, View},
        fault::{Outcome, fails, halts},
        operations::{Next, Wait, predefined},
        readings,
        statement::Statement,
    },
    world::{Files, World},
};

struct Transfer {
    /// The place of the file among those that are open.
    index: usize,
    layout: Layout,
    processor: Processor,
    variable: Place,
    count: usize,
    /// How many bytes the count is in units of.
    unit: usize,
    is_in_items: bool,
    /// The count is more than the variable holds.
    is_excessive: bool,
}

impl Disk {
    fn transfer(&self, statement: &mut Statement<'_>, slot: Slot) -> Outcome<Transfer> {
        let (count, index) = (statement.whole(Slot::Count)?, self.numbered(statement, Slot::File)?);
        let (mode, is_in_items, mut variable) =
            (self.open[index].mode, !statement.says("bytes"), statement.place(slot)?);
        variable.view = if variable.view == View::Pointed { View::Plain } else { variable.view };
        let Ok(count) = usize::try_from(count) else { return fails(format!("the count cannot be {count}")) };
        match (mode.layout, variable.type_.item()) {
            _ if slot == Slot::Target && !mode.reads => return fails("the file is open only for writing"),
            _ if slot == Slot::Variable && !mode.writes => return fails("the file is open only for reading"),
            (_, Type::Unknown) => return fails("the type of this variable is not known"),
            (Layout::Binary, _) if !is_in_items => return fails("binary mode takes `items`, and no `bytes`"),
            (Layout::Binary, _) => {}
            (Layout::Text, _)
                if !matches!(if is_in_items { variable.type_.item() } else { &variable.type_ }, Type::Text(_)) =>
            {
                return fails(format!("text mode takes only strings, and this is a `{}`", variable.type_));
            }
            _ => {
                statement.note_layout(&variable.type_);
                is_in_items.then(|| statement.world.note(&readings::ITEMS));
            }
        }
        let processor = if mode.layout == Layout::Cgs { Processor::Motorola } else { statement.memory.processor };
        let size = |type_: &Type, processor| type_.layout(processor).0 as usize;
        let most =
            if is_in_items { variable.items() as usize } else { size(&variable.type_, statement.memory.processor) };
        // A count of bytes is meant in the controller's own sizes, which those of CGS may fall short of.
        let (own, there) =
            (size(variable.type_.item(), statement.memory.processor).max(1), size(variable.type_.item(), processor));
        let (is_excessive, unit) = (count > most, if is_in_items { there.max(1) } else { 1 });
        let count = if is_in_items { count } else { count / own * there + (count % own).min(there) };
        Ok(Transfer { index, layout: mode.layout, processor, variable, count, unit, is_in_items, is_excessive })
    }

    pub(super) fn write(&mut self, statement: &mut Statement<'_>) -> Outcome {
        let Transfer { index, layout, processor, variable, count, unit, is_in_items, is_excessive } =
            self.transfer(statement, Slot::Variable)?;
        let mut bytes = Vec::new();
        match layout {
            Layout::Binary if is_excessive => {
                return fails(format!("a `{}` does not have {count} items", variable.type_));
            }
            _ if is_excessive => {
                return halts(format!("this writes more than a `{}` holds: lower the count", variable.type_));
            }
            Layout::Binary => self.write_items(index, &variable, count, statement)?,
            Layout::Text if is_in_items => {
                statement.world.spend(count as u64)?;
                for position in 0..count as u64 {
                    bytes.extend(Files::bytes_of(
                        &statement.memory.load(&variable.item(position), statement.world)?.into_text()?,
                    ));
                }
            }
            _ => {
                bytes = statement.memory.encoded(&variable, processor, statement.world)?;
                bytes.truncate(count * unit);
            }
        }
        self.put(index, &bytes, statement.world)?;
        statement.give(Slot::CountWritten, Datum::Whole(count as i32))
    }

    /// What goes to a device or a process is added to a file of its name.
    fn put(&mut self, index: usize, new: &[u8], world: &mut World) -> Outcome {
        let open = &mut self.open[index];
        if open.source != Source::File {
            world.record(format!("writes {:?} to \"{}\"", Files::text_of(&new[..new.len().min(200)]), open.path));
        }
        world.change();
        let gap = world.files.edit(&open.path, |bytes| {
            let (start, size) = (if open.source == Source::File { open.position } else { bytes.len() }, bytes.len());
            if !new.is_empty() {
                bytes.resize(size.max(start + new.len()), 0);
                bytes[start..][..new.len()].copy_from_slice(new);
            }
            bytes.len() - size
        })?;
        open.position += if open.source == Source::File { new.len() } else { 0 };
        Ok(world.spend(gap as u64 / 256)?)
    }

    pub(super) fn read(&mut self, statement: &mut Statement<'_>) -> Outcome<Next> {
        let transfer = self.transfer(statement, Slot::Target)?;
        let Transfer { index, layout, ref variable, count, .. } = transfer;
        if transfer.is_excessive {
            return fails(format!("a `{}` is too small for this count", variable.type_));
        }
        let got = if layout == Layout::Binary {
            self.read_items(index, variable, count, statement)?
        } else if let Some(parts) = self.parts(&transfer, statement.world) {
            self.read_parts(&transfer, &parts, statement)?
        } else {
            return Ok(Next::Wait(Wait::Input));
        };
        if (1..count).contains(&got) {
            statement.world.note(&readings::SHORT_READ);
        }
        let is_at_end = Datum::Whole((got == 0).into());
        predefined::set(
            statement.scope.predefined,
            Predefined::EndOfFile,
            is_at_end,
            statement.memory,
            statement.world,
        )?;
        statement.give(Slot::CountRead, Datum::Whole(got as i32)).map(|()| Next::On)
    }

    /// The lines that a read would get, or else its bytes in one part. `None` if nothing answers.
    fn parts(&mut self, transfer: &Transfer, world: &World) -> Option<Vec<Vec<u8>>> {
        let open = &self.open[transfer.index];
        let rest = match open.source {
            Source::File => world.files.get(&open.path).and_then(|bytes| bytes.get(open.position..)),
            Source::Process => self.processes.get(&open.path)?.as_ref()?.get(open.position..),
            Source::Device => {
                Some(&*self.devices.get_mut(&open.path).filter(|input| !input.is_empty())?.make_contiguous())
            }
        };
        let (rest, &Transfer { count, unit, .. }) = (rest.unwrap_or_default(), transfer);
        let rest = &rest[..rest.len().min(count.saturating_mul(unit))];
        Some(match (transfer.layout, transfer.is_in_items) {
            (Layout::Text, true) => {
                rest.split_inclusive(|&byte| byte == b'\n').take(count).map(<[u8]>::to_vec).collect()
            }
            _ => rest
                .get(..rest.len() / unit * unit)
                .filter(|it| !it.is_empty())
                .map(<[u8]>::to_vec)
                .into_iter()
                .collect(),
        })
    }

    /// Gives the count of what it has read.
    fn read_parts(&mut self, transfer: &Transfer, parts: &[Vec<u8>], statement: &mut Statement<'_>) -> Outcome<usize> {
        let (Transfer { variable, layout, .. }, Statement { memory, world, .. }) = (transfer, statement);
        if let (Layout::Text, &Type::Text(length)) = (layout, variable.type_.item())
            && parts.iter().any(|part| part.len() > length as usize)
        {
            return fails(format!("a `{}` is too small for this text", variable.type_));
        }
        for (position, part) in (0..).zip(parts) {
            match layout {
                Layout::Text => memory.put_characters(
                    &variable.item(position),
                    Files::text_of(part).chars().chain(['\0']),
                    world,
                )?,
                _ => memory.decode(variable, part, transfer.processor, world)?,
            }
        }
        let (open, size) = (&mut self.open[transfer.index], parts.iter().map(Vec::len).sum::<usize>());
        world.spend(parts.len() as u64)?;
        match self.devices.get_mut(&open.path).filter(|_| open.source == Source::Device) {
            Some(input) => _ = input.drain(..size),
            None => open.position += size,
        }
        Ok(if *layout == Layout::Text && transfer.is_in_items { parts.len() } else { size / transfer.unit })
    }
}
