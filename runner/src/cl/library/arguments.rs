//! The arguments of one call of a library routine, by their positions.

use clextol_analysis::code::{
    Value,
    cl::{Expression, LibraryCall, Place, PlaceId},
};
use smol_str::SmolStr;

use crate::cl::{
    access::Bad,
    fault::{Cause, Result},
    thread::Run,
};

pub(super) struct Call<'c, 'r> {
    pub(super) run: &'c mut Run<'r>,
    pub(super) written: &'c LibraryCall,
}

impl<'c, 'r> Call<'c, 'r> {
    pub(super) fn new(run: &'c mut Run<'r>, written: &'c LibraryCall) -> Self {
        Self { run, written }
    }

    pub(super) fn count(&self) -> usize {
        self.written.arguments.len()
    }

    pub(super) fn expression(&self, position: usize) -> Result<&'c Expression> {
        let missing = || Cause::Program.because(format!("{} lacks an argument", self.written.name));
        self.written.arguments.get(position).map(|actual| &actual.value).ok_or_else(missing)
    }

    /// The variable or parameter that is given, if it is one.
    pub(super) fn place(&self, position: usize) -> Option<(PlaceId, &'r Place)> {
        let (&Expression::Fetch(id) | &Expression::FetchOr(id, _)) = self.expression(position).ok()? else {
            return None;
        };
        Some((id, &self.run.unit[id]))
    }

    pub(super) fn value(&mut self, position: usize) -> Result<Value> {
        self.run.evaluate(self.expression(position)?)
    }

    /// Those of a whole array row by row, or else the one value.
    pub(super) fn values(&mut self, position: usize) -> Result<Vec<Value>> {
        self.run.values(self.expression(position)?)
    }

    pub(super) fn number(&mut self, position: usize) -> Result<f64> {
        self.run.number(self.expression(position)?).map(f64::from)
    }

    /// The nearest whole number, unless the number is bad or infinite.
    pub(super) fn whole(&mut self, position: usize) -> Result<Option<i64>> {
        let number = self.number(position)?;
        Ok(number.is_finite().then(|| self.run.rounded(number) as i64))
    }

    pub(super) fn time(&mut self, position: usize) -> Result<i64> {
        self.run.length_of_time(self.expression(position)?)
    }

    pub(super) fn text(&mut self, position: usize) -> Result<SmolStr> {
        match self.value(position)? {
            Value::Text(text) => Ok(text),
            other => Err(self.run.mismatch(&other, "a text").into()),
        }
    }

    /// How many values the variable or parameter holds.
    pub(super) fn length(&mut self, position: usize) -> Result<usize> {
        self.run.addresses(self.target(position)?).map(|addresses| addresses.len())
    }

    /// Stores into an OUT argument, which may take a bad value.
    pub(super) fn give(&mut self, position: usize, value: Value) -> Result<()> {
        self.run.set(self.target(position)?, value, Bad::Allowed)
    }

    /// The same for the first elements of an array.
    pub(super) fn give_all(&mut self, position: usize, values: Vec<Value>) -> Result<()> {
        let target = self.target(position)?;
        let mut pairs = self.run.addresses(target)?.into_iter().zip(values);
        pairs.try_for_each(|(address, value)| self.run.set_at(address, &self.run.unit[target], value, Bad::Allowed))
    }

    fn target(&self, position: usize) -> Result<PlaceId> {
        let fault =
            || Cause::Program.because(format!("{} cannot store into its argument {}", self.written.name, position + 1));
        self.place(position).map(|(id, _)| id).ok_or_else(fault)
    }
}
