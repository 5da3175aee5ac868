//! The lists that Multiple_Move_Parameter works from.

use std::sync::Arc;

use smol_str::SmolStr;

use super::items::Item;
use crate::{
    cl::library::sets::{
        Call, identifier,
        replies::{Reply, Status},
    },
    world::{PointId, Stop},
};

const BAD_LENGTH: Status = Status(2);
const NAME_IN_USE: Status = Status(5);
const NO_LIST: Status = Status(6);
const NO_ITEM: Status = Status(8);
const NOT_OWNER: Status = Status(9);
const WRONG_NUMBER: Status = Status(15);
const NUMBER_OUT_OF_RANGE: Status = Status(18);
const HOLDS_LOCALS: Status = Status(19);
const IS_PERMANENT: Status = Status(23);

const MOST_ITEMS: usize = 228;
const MOST_LISTS: usize = 1000;

/// By their numbers, from 1. A number that is free again has none.
#[derive(Default)]
pub(in crate::cl::library::sets) struct Lists(Vec<Option<List>>);

pub(super) struct List {
    owner: PointId,
    identifier: SmolStr,
    name: SmolStr,
    is_permanent: bool,
    pub(super) entries: Vec<Entry>,
}

#[derive(Clone, Default)]
pub(super) struct Entry {
    pub(super) item: Option<Arc<Item>>,
    pub(super) is_inactive: bool,
}

impl Lists {
    /// Gives whether the point had any that are not permanent.
    pub(in crate::cl::library::sets) fn release(&mut self, point: PointId) -> bool {
        let dies = |list: &mut List| list.owner == point && !list.is_permanent;
        self.0.iter_mut().filter_map(|slot| slot.take_if(dies)).count() > 0
    }

    fn position(&self, name: &str) -> Option<usize> {
        let wanted = identifier(name);
        self.0.iter().position(|slot| slot.as_ref().is_some_and(|list| list.identifier == wanted))
    }
}

/// The slot of the list whose number is in this argument, and whose name is in the next.
fn slot<'c>(call: &'c mut Call<'_, '_>, position: usize) -> Reply<&'c mut Option<List>> {
    let (number, name) = (call.whole(position)?, call.text(position + 1)?);
    call.run.world.spend(call.run.system.sets.lists.0.len() as u64 / 16)?;
    let index = call.run.system.sets.lists.position(&name).ok_or(NO_LIST)?;
    call.give_count(position, index + 1)?;
    WRONG_NUMBER.unless(number == Some(0) || number == Some(index as i64 + 1))?;
    let slot = &mut call.run.system.sets.lists.0[index];
    NOT_OWNER.unless(slot.as_ref().is_some_and(|list| list.owner == call.run.program.point))?;
    Ok(slot)
}

pub(super) fn list<'c>(call: &'c mut Call<'_, '_>, position: usize) -> Reply<&'c mut List> {
    Ok(slot(call, position)?.as_mut().ok_or(NO_LIST)?)
}

pub(super) fn allocate(call: &mut Call<'_, '_>) -> Reply {
    let (length, name) = (call.within(2, 1..=MOST_ITEMS, BAD_LENGTH)?, call.text(3)?);
    let lists = &mut call.run.system.sets.lists;
    NAME_IN_USE.unless(lists.position(&name).is_none())?;
    let index = lists.0.iter().position(Option::is_none).unwrap_or(lists.0.len());
    if index == MOST_LISTS {
        return Err(Stop::halt(format!("the run has passed clextol's limit of {MOST_LISTS} lists")).into());
    }
    lists.0.resize_with(lists.0.len().max(index + 1), || None);
    let (owner, entries) = (call.run.program.point, vec![Entry::default(); length]);
    lists.0[index] = Some(List { owner, identifier: identifier(&name), name, is_permanent: false, entries });
    call.run.world.change();
    call.give_count(1, index + 1)
}

pub(super) fn deallocate(call: &mut Call<'_, '_>) -> Reply {
    *slot(call, 1)? = None;
    call.run.world.change();
    Ok(())
}

pub(super) fn give_name(call: &mut Call<'_, '_>) -> Reply {
    let number = call.within(2, 1..=MOST_LISTS, NUMBER_OUT_OF_RANGE)?;
    let list = call.run.system.sets.lists.0.get(number - 1).and_then(Option::as_ref);
    let name = list.map_or("-".into(), |list| list.name.clone());
    call.give_text(1, &name)
}

pub(super) fn set_permanent(call: &mut Call<'_, '_>) -> Reply {
    let (is_permanent, list) = (call.is_on(3)?, list(call, 1)?);
    let mut items = list.entries.iter().filter_map(|entry| entry.item.as_ref());
    HOLDS_LOCALS.unless(!is_permanent || !items.any(|item| item.is_local()))?;
    if std::mem::replace(&mut list.is_permanent, is_permanent) != is_permanent {
        call.run.world.change();
    }
    Ok(())
}

pub(super) fn set_active(call: &mut Call<'_, '_>) -> Reply {
    let length = list(call, 1)?.entries.len();
    let (number, is_inactive) = (call.within(3, 1..=length, NO_ITEM)?, !call.is_on(4)?);
    let entry = list(call, 1)?.entries.get_mut(number - 1).ok_or(NO_ITEM)?;
    if std::mem::replace(&mut entry.is_inactive, is_inactive) != is_inactive {
        call.run.world.change();
    }
    Ok(())
}

/// `described` gives the item that the arguments describe.
pub(super) fn modify(call: &mut Call<'_, '_>, described: fn(&mut Call<'_, '_>) -> Reply<Item>) -> Reply {
    // The list's number may be given back into the variable that holds the item's.
    let number = call.whole(1)?.and_then(|number| usize::try_from(number).ok()?.checked_sub(1));
    let length = list(call, 2)?.entries.len();
    let (index, item) = (number.filter(|&index| index < length).ok_or(NO_ITEM)?, described(call)?);
    let list = list(call, 2)?;
    IS_PERMANENT.unless(!(list.is_permanent && item.is_local()))?;
    *list.entries.get_mut(index).ok_or(NO_ITEM)? = Entry { item: Some(item.into()), is_inactive: false };
    call.run.world.change();
    Ok(())
}
