//! Calls of the program's own subroutines and functions.

use clextol_analysis::code::{
    Value,
    cl::{Action, Expression, Home, Passing, Variable},
};

use super::{
    access::Bad,
    addresses::Address,
    fault::{Cause, Result, Trap},
    readings,
    thread::{Frame, MOST_VALUES, Run},
};

/// A sequence's subroutine may call a second, and no more.
const MOST_FRAMES_OF_SEQUENCE: usize = 3;

impl Run<'_> {
    pub(super) fn call(&mut self, routine: usize, actuals: &[Expression]) -> Result<()> {
        let (base, formals) = (self.thread.stack.len(), &self.unit.routines[routine].variables);
        let passed =
            if self.unit.is_sequence { self.references(actuals) } else { self.copy_in(routine, formals, actuals) };
        let passed = passed.inspect_err(|_| self.thread.stack.truncate(base))?;
        self.thread.frames.push(Frame { routine, base, call: self.thread.at, passed, loops: Vec::new() });
        self.thread.at = self.unit.routines[routine].entry;
        Ok(())
    }

    fn references(&mut self, actuals: &[Expression]) -> Result<Vec<Vec<Address>>> {
        if self.thread.frames.len() == MOST_FRAMES_OF_SEQUENCE {
            return Err(Cause::Nesting.because("a subroutine that a subroutine has called can call no other"));
        }
        let reference = |actual: &Expression| match *actual {
            Expression::Fetch(place) => self.addresses(place),
            _ => {
                let value = self.evaluate(actual)?;
                self.thread.stack.push(value);
                Ok(vec![Address::Stack(self.thread.stack.len() - 1)])
            }
        };
        actuals.iter().map(reference).collect()
    }

    /// A block's subroutine gets copies, so nothing is passed by reference.
    fn copy_in(&mut self, routine: usize, formals: &[Variable], actuals: &[Expression]) -> Result<Vec<Vec<Address>>> {
        let (base, blanks) = (self.thread.stack.len(), &self.program.blanks[routine]);
        if self.thread.frames.len() > self.system.assumptions.depth || base + blanks.len() > MOST_VALUES {
            return Err(self.too_deep());
        }
        self.world.spend(blanks.len() as u64 / 8)?;
        self.thread.stack.extend_from_slice(blanks);
        self.fill_arguments(base, formals, actuals).map(|()| Vec::new())
    }

    fn fill_arguments(&mut self, base: usize, formals: &[Variable], actuals: &[Expression]) -> Result<()> {
        for (formal, actual) in formals.iter().zip(actuals) {
            let place = &self.unit[formal.place];
            let (Home::Routine(first) | Home::Function(first)) = place.home else { continue };
            let positions = base + first..base + first + place.type_.length().unwrap_or(0);
            if formal.passing == Some(Passing::Out) {
                self.thread.unassigned.extend(Some(positions.start).filter(|_| !place.is_whole_array()));
            } else if place.is_whole_array() {
                positions.zip(self.values(actual)?).for_each(|(position, value)| self.thread.stack[position] = value);
            } else {
                self.thread.stack[positions.start] = self.evaluate(actual)?;
            }
        }
        Ok(())
    }

    /// Those of a whole array, or else the one value of the expression.
    pub(super) fn values(&mut self, expression: &Expression) -> Result<Vec<Value>> {
        let &Expression::Fetch(id) = expression else { return Ok(vec![self.evaluate(expression)?]) };
        self.addresses(id)?.into_iter().map(|address| self.fetch_at(address, &self.unit[id])).collect()
    }

    /// Returns from a subroutine. In a block, every OUT and IN OUT argument is then stored, the last first.
    pub(super) fn leave(&mut self) -> Result<()> {
        let frame = self.thread.frames.pop().expect("a subroutine has a frame");
        self.thread.at = frame.call;
        if let (Action::Call(_, actuals), false) = (&self.instruction().action, self.unit.is_sequence) {
            self.act_at(frame.call);
            if self.thread.unassigned.extract_if(.., |position| *position >= frame.base).count() > 0 {
                self.world.note(&readings::UNASSIGNED_OUT);
            }
            let pairs = self.unit.routines[frame.routine].variables.iter().zip(actuals).rev();
            pairs
                .filter(|(formal, _)| formal.passing != Some(Passing::In))
                .try_for_each(|(formal, actual)| self.copy_out(frame.base, formal, actual))?;
        }
        self.thread.stack.truncate(frame.base);
        self.thread.at += 1;
        Ok(())
    }

    fn copy_out(&mut self, base: usize, formal: &Variable, actual: &Expression) -> Result<()> {
        let own = &self.unit[formal.place];
        let (&Home::Routine(first), &Expression::Fetch(target)) = (&own.home, actual) else { return Ok(()) };
        for (position, address) in self.addresses(target)?.into_iter().enumerate().take(own.type_.length().unwrap_or(0))
        {
            self.set_at(address, &self.unit[target], self.thread.stack[base + first + position].clone(), Bad::Refused)?;
        }
        Ok(())
    }

    /// The value of a DEFINE.
    pub(super) fn apply(&mut self, function: usize, actuals: &[Expression]) -> Result<Value> {
        let (function, base) = (&self.unit.functions[function], self.thread.stack.len());
        let lengths = function.arguments.iter().map(|formal| self.unit[formal.place].type_.length().unwrap_or(0));
        let size = lengths.fold(0, usize::saturating_add);
        if self.thread.open_functions == self.system.assumptions.depth || base.saturating_add(size) > MOST_VALUES {
            return Err(self.too_deep());
        }
        // A function that calls itself twice can run for ages within any depth, and without a backward jump.
        self.world.spend(4 + size as u64 / 8)?;
        self.thread.stack.resize(base + size, Value::BAD);
        let value = self.fill_arguments(base, &function.arguments, actuals).and_then(|()| {
            let outer = std::mem::replace(&mut self.thread.function_base, base);
            self.thread.open_functions += 1;
            let value = self.evaluate(&function.value);
            self.thread.open_functions -= 1;
            self.thread.function_base = outer;
            value
        });
        self.thread.stack.truncate(base);
        value
    }

    pub(super) fn too_deep(&mut self) -> Trap {
        self.world.note(&readings::DEPTH);
        Cause::Nesting.because("calls nest too deeply")
    }
}
