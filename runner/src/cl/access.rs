//! Fetches and stores, with all that a point may have against them.

use std::mem::discriminant;

use chrono::{Datelike, Timelike};
use clextol_analysis::code::{
    Kind, Value,
    cl::{Home, Owner, Place, PlaceId},
};

use super::{
    addresses::Address,
    fault::{Cause, Result, caught},
    readings,
    system::{ClockPart, LocationId, Role},
    thread::Run,
};
use crate::world::Stop;

/// Whether the statement lets a block store a bad value into a parameter.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Bad {
    Refused,
    Allowed,
}

impl Run<'_> {
    /// As an expression does. A Number that cannot be fetched is bad.
    #[inline]
    pub(super) fn fetch(&mut self, id: PlaceId) -> Result<Value> {
        let address = self.address(id)?;
        self.fetch_at(address, &self.unit[id])
    }

    #[inline]
    pub(super) fn fetch_at(&mut self, address: Address, place: &Place) -> Result<Value> {
        match address {
            Address::Stack(position) => Ok(self.thread.stack[position].clone()),
            Address::Plant(location) if self.is_reachable(location) => self.fetch_parameter(location, place),
            Address::Plant(location) => self.fetch_in_vain(location, place),
        }
    }

    pub(super) fn is_reachable(&self, location: LocationId) -> bool {
        let point = self.system.locations[location.0].point;
        !self.world[point].is_disconnected || point == self.program.point
    }

    fn fetch_in_vain(&mut self, location: LocationId, place: &Place) -> Result<Value> {
        self.world.note(&readings::LOST_FETCH);
        let last = self.world.peek(self.system.locations[location.0].cell);
        match (&place.type_.kind, last) {
            (Kind::Single, _) | (Kind::Any, None | Some(Value::Number(_))) => {
                self.thread.minor = Some(Cause::Communication);
                Ok(Value::BAD)
            }
            _ => Err(Cause::LostValue.because(format!("{} cannot be reached", self.name_of(location)))),
        }
    }

    fn fetch_parameter(&mut self, id: LocationId, place: &Place) -> Result<Value> {
        let (cell, role) = (self.system.locations[id.0].cell, self.system.locations[id.0].role);
        if self.thread.held.iter().any(|(held, ..)| self.system.locations[held.0].cell == cell) {
            self.world.note(if self.unit.is_sequence { &readings::HELD_STORE } else { &readings::QUEUED_STORE });
        }
        let value = match role {
            Role::Clock(part) => return Ok(self.clock_part(part)),
            Role::Quality => self.quality(id)?,
            Role::Storage { is_of_box: true } if self.is_in_foreground() => {
                self.world.note(&readings::BOX_ARRAY);
                return Err(
                    Cause::Configuration.because(format!("{} cannot be fetched in the foreground", self.name_of(id)))
                );
            }
            _ => self.world.fetch(cell)?,
        };
        match (&value, &place.home) {
            (&Value::Logical(is_on), _) if matches!(role, Role::Storage { .. }) => {
                Ok(self.flag_as_seen(id, place, is_on))
            }
            (_, Home::Parameter { owner: Owner::Held(_), .. }) => {
                self.through_list(value, &self.world[cell].kind.clone(), &place.type_.kind, id)
            }
            _ => Ok(value),
        }
    }

    fn flag_as_seen(&mut self, id: LocationId, place: &Place, is_on: bool) -> Value {
        self.note_use_of_flag(id, place);
        let named = self.system.locations[id.0].states.as_ref().and_then(|states| states.at(is_on.into()));
        named.unwrap_or_else(|| place.type_.kind.shown(Value::Logical(is_on)))
    }

    fn note_use_of_flag(&mut self, id: LocationId, place: &Place) {
        let has_been = &mut self.system.locations[id.0].has_been;
        has_been[usize::from(matches!(place.type_.kind, Kind::Flag(_)))] = true;
        if *has_been == [true; 2] {
            self.world.note(&readings::TWO_STATES);
        }
    }

    /// A value on its way between a point's parameter and the list that describes it. States match by position.
    fn through_list(&mut self, value: Value, from: &Kind, to: &Kind, location: LocationId) -> Result<Value> {
        match (from, to) {
            (Kind::State(from), Kind::State(to)) if from.is_ordered && to.is_ordered && from.names != to.names => {
                let state = from.position(&value).and_then(|position| to.at(position));
                state.ok_or_else(|| {
                    Cause::Range.because(format!("{} has no state in the position of {value}", self.name_of(location)))
                })
            }
            _ => to.kept(&value).ok_or_else(|| {
                self.world.note(&readings::INDIRECTION);
                Cause::Configuration
                    .because(format!("{} is not of the type that its list says", self.name_of(location)))
            }),
        }
    }

    fn clock_part(&mut self, part: ClockPart) -> Value {
        let now = self.world.read_calendar();
        Value::Number(f64::from(match part {
            ClockPart::Year => now.year() as u32,
            ClockPart::Month => now.month(),
            ClockPart::Day => now.day(),
            ClockPart::Weekday => now.weekday().number_from_sunday(),
            ClockPart::Hour => now.hour(),
            ClockPart::Minute => now.minute(),
            ClockPart::Second => now.second(),
        }))
    }

    /// PVSTS, which a bad PV makes BAD.
    fn quality(&mut self, id: LocationId) -> Result<Value> {
        let (cell, point) = (self.system.locations[id.0].cell, self.system.locations[id.0].point);
        let process_value = self.system.cell(point, "PV", self.world)?;
        Ok(match (self.world.peek(process_value), self.world.peek(cell)) {
            (Some(value), _) if value.is_bad() => Value::state("BAD"),
            (Some(_), None) => Value::state("NORMAL"),
            _ => self.world.fetch(cell)?,
        })
    }

    /// As SET does. A block goes on from a minor fault.
    pub(super) fn set(&mut self, id: PlaceId, value: Value, bad: Bad) -> Result<()> {
        let address = self.address(id)?;
        self.set_at(address, &self.unit[id], value, bad)
    }

    pub(super) fn set_at(&mut self, address: Address, place: &Place, value: Value, bad: Bad) -> Result<()> {
        match caught(self.store_at(address, place, value, bad))? {
            Err(fault) if !self.unit.is_sequence && fault.cause.is_minor() => {
                self.world.note(&readings::MINOR);
                self.thread.minor = Some(fault.cause);
                Ok(())
            }
            outcome => Ok(outcome?),
        }
    }

    pub(super) fn store_at(&mut self, address: Address, place: &Place, value: Value, bad: Bad) -> Result<()> {
        let id = match address {
            Address::Stack(position) => return self.store_variable(position, place, value),
            Address::Plant(location) => location,
        };
        let value = self.as_kept(id, place, value, bad)?;
        let point = self.system.locations[id.0].point;
        let is_held = match self.unit.is_sequence {
            true => self.world[point].is_input_or_output,
            false => self.world[point].is_remote && self.is_in_foreground() && point != self.program.point,
        };
        if is_held {
            self.thread.held.push((id, value, self.thread.at));
            return Ok(());
        }
        self.deliver(id, value)
    }

    fn store_variable(&mut self, position: usize, place: &Place, value: Value) -> Result<()> {
        let kind = &place.type_.kind;
        self.thread.unassigned.retain(|&other| other != position);
        self.thread.stack[position] = match (kind, &value) {
            (Kind::Single, Value::Number(_)) | (Kind::Any, _) => value,
            _ => {
                let value = kind.kept(&value).ok_or_else(|| self.mismatch(&value, &kind.to_string()))?;
                if !kind.has_room_for(&value) {
                    self.world.note(&readings::LONG_STRING);
                }
                kind.fitted(value)
            }
        };
        Ok(())
    }

    /// The value as the parameter would keep it, if it takes such a value.
    pub(super) fn as_kept(&mut self, id: LocationId, place: &Place, mut value: Value, bad: Bad) -> Result<Value> {
        let (cell, role) = (self.system.locations[id.0].cell, self.system.locations[id.0].role);
        if let (Role::Storage { .. }, Some(_)) = (role, value.state_name()) {
            self.note_use_of_flag(id, place);
            let states = self.system.locations[id.0].states.as_deref().or(place.type_.kind.states());
            value = states.and_then(|states| states.position(&value)).map_or(value, |it| Value::Logical(it == 1));
        }
        let kind = &self.world[cell].kind;
        match (kind, &value) {
            _ if value.is_bad() => self.admit_bad(id, bad).map(|()| value),
            (Kind::Single, Value::Number(_)) | (Kind::Logical | Kind::Flag(_), Value::Logical(_)) => Ok(value),
            (Kind::Whole(..), &Value::Number(number)) => Ok(kind.clone().fitted(Value::Number(self.rounded(number)))),
            (Kind::Any, _) => match self.world.peek(cell).filter(|old| !are_alike(old, &value)) {
                Some(old) => {
                    Err(Stop::halt(format!("{} holds {old}, and cannot take {value}", self.name_of(id))).into())
                }
                None => Ok(value),
            },
            _ if matches!(place.home, Home::Parameter { owner: Owner::Held(_), .. }) => {
                let kind = kind.clone();
                self.through_list(value, &place.type_.kind, &kind, id).map(|value| kind.fitted(value))
            }
            _ => match kind.kept(&value) {
                Some(kept) => Ok(kind.fitted(kept)),
                None => {
                    Err(Cause::Range.because(format!("{} holds {kind}, and cannot take {value}", self.name_of(id))))
                }
            },
        }
    }

    fn admit_bad(&mut self, id: LocationId, bad: Bad) -> Result<()> {
        let (cell, role) = (self.system.locations[id.0].cell, self.system.locations[id.0].role);
        let is_admitted = match self.unit.is_sequence {
            true => matches!(role, Role::Storage { .. }) || self.system.admitting_bad.contains(&cell),
            false => bad == Bad::Allowed,
        };
        if is_admitted && !matches!(self.world[cell].kind, Kind::Whole(..)) {
            return Ok(());
        } else if self.unit.is_sequence {
            self.world.note(&readings::BAD_STORE);
        }
        Err(Cause::BadStore.because(format!("a bad value cannot be stored into {}", self.name_of(id))))
    }

    /// Hands a value to its point, which may be out of reach or refuse it.
    pub(super) fn deliver(&mut self, id: LocationId, value: Value) -> Result<()> {
        let (cell, point, role) =
            (self.system.locations[id.0].cell, self.system.locations[id.0].point, self.system.locations[id.0].role);
        if !self.is_reachable(id) {
            return Err(Cause::Communication.because(format!("{} cannot be reached", self.name_of(id))));
        } else if let Some(status) = self.system.refusals.get(&cell) {
            return Err(Cause::Refused(status.clone()).because(format!("{} refuses the store", self.name_of(id))));
        }
        if role == Role::QualityToBe {
            let quality = self.system.cell(point, "PVSTS", self.world)?;
            self.world.store(quality, value.clone());
        }
        self.world.store(cell, value);
        Ok(())
    }

    /// Sends the stores that were held back. Gives the first fault, after trying them all.
    pub(super) fn deliver_held(&mut self) -> Result<()> {
        let mut first = Ok(());
        for (location, value, position) in std::mem::take(&mut self.thread.held) {
            self.act_at(position);
            first = first.and(caught(self.deliver(location, value))?);
        }
        Ok(first?)
    }

    pub(super) fn name_of(&self, location: LocationId) -> &str {
        &self.world[self.system.locations[location.0].cell].name
    }
}

/// Whether one parameter could hold both. Without a declaration, a tag looks like a state.
pub(super) fn are_alike(one: &Value, other: &Value) -> bool {
    let is_name = |value: &Value| matches!(value, Value::State(_) | Value::Logical(_) | Value::Point(_));
    discriminant(one) == discriminant(other) || is_name(one) && is_name(other)
}
