//! Multiple_Move_Parameter.

use std::mem::discriminant;

use clextol_analysis::code::{Kind, Value, cl::Place};

use super::{
    items::{Extent, Item},
    lists,
};
use crate::cl::{
    access::{Bad, are_alike},
    addresses::Address,
    fault::{Cause, Result, caught},
    library::sets::{
        Call, kind_at, readings,
        replies::{Reply, Status},
    },
    readings::BAD_MOVE,
    thread::Run,
};

const NOTHING_TO_MOVE: Status = Status(10);
const SIZES_DIFFER: Status = Status(11);
const TYPES_DIFFER: Status = Status(12);
const STATUSES_OF_WRONG_TYPE: Status = Status(16);
const TOO_FEW_STATUSES: Status = Status(17);
const STATUSES_NOT_LOCAL: Status = Status(22);
const TOO_MANY_ACCESSES: Status = Status(33);
const PARTLY_FAILED: Status = Status(34);

const MOST_ACCESSES: usize = 1000;
const STATUSES: usize = 1;

/// An item, as it is at the time of the move.
struct Side<'i> {
    item: &'i Item,
    addresses: Vec<Address>,
    kind: Kind,
}

struct Move<'i> {
    /// Its position in the lists.
    index: usize,
    from: Side<'i>,
    to: Side<'i>,
}

pub(super) fn move_list(call: &mut Call<'_, '_>) -> Reply {
    let (sources, targets) = (lists::list(call, 2)?.entries.clone(), lists::list(call, 4)?.entries.clone());
    let mut statuses = vec![Value::state("NoError"); sources.len().min(targets.len())];
    check_statuses(call, statuses.len())?;
    let mut moves = Vec::new();
    for (index, (source, target)) in sources.iter().zip(&targets).enumerate() {
        if let (Some(from), Some(to), false) = (&source.item, &target.item, source.is_inactive || target.is_inactive) {
            let (from, to) = (Side::of(from, call.run)?, Side::of(to, call.run)?);
            from.check_against(&to)?;
            moves.push(Move { index, from, to });
        }
    }
    NOTHING_TO_MOVE.unless(!moves.is_empty())?;
    let (fetches, stores) = (moves.iter().map(|it| it.from.accesses()), moves.iter().map(|it| it.to.accesses()));
    TOO_MANY_ACCESSES.unless(fetches.sum::<usize>().max(stores.sum()) <= MOST_ACCESSES)?;
    let faults = carry_out(&moves, call.run)?;
    faults.iter().for_each(|(index, cause)| statuses[*index] = Value::state(cause.status()));
    call.give_all(STATUSES, statuses)?;
    PARTLY_FAILED.unless(faults.is_empty())
}

fn check_statuses(call: &mut Call<'_, '_>, count: usize) -> Reply {
    let (_, place) = call.place(STATUSES).ok_or(STATUSES_OF_WRONG_TYPE)?;
    STATUSES_NOT_LOCAL.unless(!place.is_parameter())?;
    STATUSES_OF_WRONG_TYPE
        .unless(place.is_whole_array() && place.type_.kind.kept(&Value::state("NoError")).is_some())?;
    TOO_FEW_STATUSES.unless(call.length(STATUSES)? >= count)
}

/// First the moves between LOCALs, then all other fetches, then the stores into LOCALs, and last those into parameters.
fn carry_out(moves: &[Move<'_>], run: &mut Run<'_>) -> Result<Vec<(usize, Cause)>> {
    let (local, others): (Vec<_>, Vec<_>) =
        moves.iter().partition(|it| it.from.item.is_local() && it.to.item.is_local());
    let (mut outcomes, mut fetched) = (Vec::new(), Vec::new());
    for one in local {
        outcomes.push((one.index, caught(one.from.fetch(run).and_then(|values| one.store(values, run)))?));
    }
    for one in others {
        fetched.push((one, caught(one.from.fetch(run))?));
    }
    fetched.sort_by_key(|(one, _)| !one.to.item.is_local());
    for (one, values) in fetched {
        outcomes.push((one.index, caught(values.map_err(Into::into).and_then(|values| one.store(values, run)))?));
    }
    Ok(outcomes.into_iter().filter_map(|(index, outcome)| Some((index, outcome.err()?.cause))).collect())
}

impl<'i> Side<'i> {
    fn of(item: &'i Item, run: &mut Run<'_>) -> Result<Self> {
        let (addresses, kind) = match item {
            Item::Stored(stored) => {
                let addresses = stored.addresses(run)?;
                let kind = addresses.first().map(|&first| kind_at(run, first, &stored.place));
                (addresses, kind.unwrap_or_default())
            }
            Item::Value(Value::Number(_)) => (Vec::new(), Kind::Single),
            Item::Value(Value::Time(_)) => (Vec::new(), Kind::Time),
            Item::Value(Value::Text(_)) => (Vec::new(), Kind::Text(None)),
            Item::Value(Value::Logical(_)) => (Vec::new(), Kind::Logical),
            Item::Value(Value::Point(_)) => (Vec::new(), Kind::Point),
            Item::Value(Value::State(_)) | Item::Broken => (Vec::new(), Kind::Any),
        };
        Ok(Self { item, addresses, kind })
    }

    fn check_against(&self, other: &Self) -> Reply {
        let is_broken = [self, other].iter().any(|side| matches!(side.item, Item::Broken));
        TYPES_DIFFER.unless(go_together(&self.kind, &other.kind))?;
        SIZES_DIFFER.unless(is_broken || self.addresses.len().max(1) == other.addresses.len().max(1))
    }

    /// A whole array goes in one access, unless it is of strings.
    fn accesses(&self) -> usize {
        let is_whole = matches!(self.item, Item::Stored(stored) if matches!(stored.extent, Extent::Whole(_)));
        if is_whole && !matches!(self.kind, Kind::Text(_)) { 1 } else { self.addresses.len() }
    }

    fn place(&self) -> Result<&'i Place> {
        match self.item {
            Item::Stored(stored) => Ok(&stored.place),
            _ => Err(Cause::Configuration.because("the item is no variable or parameter")),
        }
    }

    fn fetch(&self, run: &mut Run<'_>) -> Result<Vec<Value>> {
        if let Item::Value(value) = self.item {
            return Ok(vec![value.clone()]);
        } else if self.addresses.iter().any(|address| matches!(*address, Address::Plant(it) if !run.is_reachable(it))) {
            run.world.note(&readings::FAILED_ITEM);
            return Err(Cause::Communication.because("the source cannot be reached"));
        }
        let place = self.place()?;
        self.addresses.iter().map(|&address| run.fetch_at(address, place)).collect()
    }
}

impl Move<'_> {
    fn store(&self, values: Vec<Value>, run: &mut Run<'_>) -> Result<()> {
        let (place, has_bad) = (self.to.place()?, values.iter().any(Value::is_bad));
        for (&address, value) in self.to.addresses.iter().zip(values) {
            let moved = match (&self.from.kind, &self.to.kind) {
                (Kind::State(from), Kind::State(to)) if from.is_ordered && to.is_ordered => {
                    from.position(&value).and_then(|position| to.at(position))
                }
                (_, Kind::Whole(..)) => Some(value),
                (_, kind) => kind.kept(&value),
            };
            let moved = moved.ok_or_else(|| Cause::Range.because("the destination has no such state"))?;
            run.store_at(address, place, moved, Bad::Allowed)?;
        }
        if has_bad {
            run.world.note(&BAD_MOVE);
            return Err(Cause::BadStore.because("a bad value was moved"));
        }
        Ok(())
    }
}

fn go_together(one: &Kind, other: &Kind) -> bool {
    match (one, other) {
        (Kind::Any, _) | (_, Kind::Any) => true,
        (Kind::Single | Kind::Whole(..), Kind::Single | Kind::Whole(..)) => true,
        (Kind::Flag(_), _) | (_, Kind::Flag(_)) => are_alike(&one.blank(), &other.blank()),
        // A parameter that nothing declares may hold a Logical or a point where it seems to hold a state.
        (Kind::State(states), kind) | (kind, Kind::State(states)) if states.names.is_empty() => {
            are_alike(&Value::Point(None), &kind.blank())
        }
        _ => discriminant(one) == discriminant(other),
    }
}
