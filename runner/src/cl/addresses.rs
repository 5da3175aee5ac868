//! From a place in the code to where its value is kept.

use clextol_analysis::code::{
    Subscript, Value,
    cl::{Dimension, Expression, Home, Owner, Place, PlaceId},
};

use super::{
    fault::{Cause, Result},
    readings,
    system::LocationId,
    thread::Run,
};
use crate::world::{PointId, Stop};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Address {
    Stack(usize),
    Plant(LocationId),
}

impl Run<'_> {
    /// Of a place that is one value.
    #[inline]
    pub(super) fn address(&mut self, id: PlaceId) -> Result<Address> {
        if let Some(address) = self.thread.fixed[id.0] {
            return Ok(address);
        }
        let place = &self.unit[id];
        let address = self.work_out(place)?;
        let stays = matches!(place.home, Home::Main(_) | Home::Parameter { owner: Owner::Bound | Owner::Tag(_), .. });
        if stays && place.subscripts.iter().all(|subscript| matches!(subscript, Expression::Constant(_))) {
            self.thread.fixed[id.0] = Some(address);
        }
        Ok(address)
    }

    pub(super) fn work_out(&mut self, place: &Place) -> Result<Address> {
        if place.is_whole_array() {
            return Err(Cause::Configuration.because(format!("{} is a whole array", self.quote(place.span))));
        }
        if let Home::Parameter { owner, name, first: None } = &place.home {
            let point = self.owner(owner)?;
            let subscript = match &place.subscripts[..] {
                [] => Subscript::None,
                [only] => self.checked_subscript(place, only, place.type_.dimensions.first())?.0,
                _ => return Err(self.unresolved(place.span).into()),
            };
            return Ok(Address::Plant(self.system.location(point, name, subscript, self.world)?));
        }
        let mut position = 0;
        for (subscript, dimension) in place.subscripts.iter().zip(&place.type_.dimensions) {
            position = position * dimension.length().unwrap_or(1)
                + self.checked_subscript(place, subscript, Some(dimension))?.1;
        }
        self.element(place, position)
    }

    /// The subscript, and how many elements come before it.
    fn checked_subscript(
        &mut self,
        place: &Place,
        written: &Expression,
        dimension: Option<&Dimension>,
    ) -> Result<(Subscript, usize)> {
        let value = self.evaluate(written)?;
        let subscript = match (&value, value.state_name()) {
            (&Value::Number(number), _) if number.is_finite() => Subscript::Number(self.rounded(number) as i64),
            (_, Some(state)) => Subscript::State(state.into()),
            _ => Subscript::None,
        };
        let position = match dimension {
            _ if subscript == Subscript::None => None,
            None | Some(Dimension::Open) => Some(0),
            Some(dimension) => dimension.position(&subscript),
        };
        position.map(|position| (subscript, position)).ok_or_else(|| {
            self.world.note(&readings::SUBSCRIPT);
            Cause::Subscript
                .because(format!("the subscript of {} is {value}, which is outside the array", self.quote(place.span)))
        })
    }

    /// The value of a place that has this many before it, row by row.
    pub(super) fn element(&mut self, place: &Place, position: usize) -> Result<Address> {
        Ok(match &place.home {
            Home::Main(first) => Address::Stack(first + position),
            Home::Routine(first) => Address::Stack(self.thread.frame().base + first + position),
            Home::Function(first) => Address::Stack(self.thread.function_base + first + position),
            &Home::Passed(argument) => match self.thread.frame().passed.get(argument).and_then(|all| all.get(position))
            {
                Some(&address) => address,
                None => {
                    return Err(
                        Cause::Subscript.because(format!("{} is beyond what was passed", self.quote(place.span)))
                    );
                }
            },
            Home::Parameter { owner, name, first } => {
                let subscript = match (first, place.type_.dimensions.first()) {
                    (Some(first), _) => Subscript::Number(first.saturating_add(position as i64)),
                    (None, dimension) => dimension.map(|dimension| dimension.subscript(position)).unwrap_or_default(),
                };
                let point = self.owner(owner)?;
                Address::Plant(self.system.location(point, name, subscript, self.world)?)
            }
        })
    }

    /// Of each value of a place, row by row.
    pub(super) fn addresses(&mut self, id: PlaceId) -> Result<Vec<Address>> {
        let place = &self.unit[id];
        if !place.is_whole_array() {
            return Ok(vec![self.address(id)?]);
        }
        let length = place.type_.length().or_else(|| self.length_of_passed(place)).ok_or_else(|| {
            let name = self.quote(place.span);
            Stop::halt(format!(
                "the bounds of {name} are not known: load the file that declares it, or declare it in a parameter list"
            ))
        })?;
        self.world.spend(length as u64)?;
        (0..length).map(|position| self.element(place, position)).collect()
    }

    /// Of an argument without bounds.
    fn length_of_passed(&mut self, place: &Place) -> Option<usize> {
        let Home::Passed(argument) = place.home else { return None };
        self.thread.frame().passed.get(argument).map(Vec::len)
    }

    pub(super) fn owner(&mut self, owner: &Owner) -> Result<PointId> {
        match owner {
            Owner::Bound => Ok(self.program.point),
            Owner::Tag(tag) => Ok(self.point(tag)),
            &Owner::Held(holder) => self.held_point(holder),
        }
    }

    pub(super) fn point(&mut self, tag: &str) -> PointId {
        self.system.point(tag, Some(self.program.point), self.world)
    }
}
