//! Computes an expression, and finds the places that it names.

use clextol_analysis::code::extol::{Function, Number, Operator, Term, Type, Variable, field_storage};

use super::{Item, Statement, arithmetic};
use crate::extol::{
    database,
    datum::{Block, Datum, Place, Pointer, Region, View},
    fault::{Fault, Outcome, fails, halts},
    operations::predefined,
    readings,
};

impl Statement<'_> {
    pub(in crate::extol) fn evaluate(&mut self, terms: &[Term]) -> Outcome<Item> {
        let mut stack = Vec::new();
        if let [term] = terms {
            return self.term(term, &mut stack);
        }
        self.world.spend(terms.len() as u64 / 4)?;
        for (position, term) in terms.iter().enumerate() {
            let below = stack.len().saturating_sub(term.operands());
            let outcome = self.term(term, &mut stack);
            if matches!(outcome, Err(Fault::Fails(_) | Fault::Fatal(_)))
                || matches!(term, Term::Function(Function::Tas))
            {
                self.note_if_needless(&stack[..below.min(stack.len())], &terms[position + 1..]);
            }
            stack.push(outcome?);
        }
        pop(&mut stack)
    }

    /// Notes it if an AND or OR among the `rest` has its left side in `stack`, and is decided by that.
    fn note_if_needless(&mut self, mut stack: &[Item], rest: &[Term]) {
        let mut above = 0;
        for term in rest {
            let taken = term.operands().saturating_sub(above + 1);
            let left = match stack.last().filter(|_| taken == 1) {
                Some(Item::Value(datum)) => datum.real().ok(),
                Some(Item::Place(place)) => self.memory.load(place, self.world).and_then(|it| it.real()).ok(),
                _ => None,
            };
            match (term, left.map(|left| left != 0.0)) {
                (Term::Binary(Operator::And | Operator::Nand, _), Some(false))
                | (Term::Binary(Operator::Or | Operator::Nor, _), Some(true)) => {
                    return self.world.note(&readings::BOTH_SIDES);
                }
                _ => stack = &stack[..stack.len().saturating_sub(taken)],
            }
            above = (above + 1).saturating_sub(term.operands());
        }
    }

    fn term(&mut self, term: &Term, stack: &mut Vec<Item>) -> Outcome<Item> {
        Ok(match term {
            Term::Constant(constant) => Item::Value(constant.into()),
            &Term::Local(index) => reachable(Region::Run(self.scope.own), &self.routine.variables[index])?,
            &Term::Own(index) => match self.memory.units[self.scope.unit].variables.get(index) {
                Some(variable) => reachable(Region::Unit(self.scope.unit), variable)?,
                None => return halts("this step belongs to another tree than its unit"),
            },
            Term::Foreign(unit, name) => self.foreign(unit, name)?,
            Term::Remote(name) => self.foreign(&self.remote_unit.clone(), name)?,
            &Term::Predefined(variable) => Item::Place(predefined::place(variable, self.routine, self.scope)),
            Term::SizeOf(type_) => {
                self.note_layout(type_);
                Item::Value(Datum::Whole(type_.layout(self.memory.processor).0.try_into().unwrap_or(i32::MAX)))
            }
            &Term::Prefix(operator) => Item::Value(arithmetic::prefix(operator, &self.popped(stack)?, self.world)?),
            &Term::Binary(operator, is_short) => {
                let right = pop(stack)?;
                let (left, right) = (self.popped(stack)?, self.load(right)?);
                Item::Value(arithmetic::binary(&left, operator, &right, is_short, self.world)?)
            }
            &Term::Function(function) => Item::Value(self.function(function, stack)?),
            Term::Follow => match self.popped(stack)? {
                Datum::Pointer(Pointer::Block(block)) => Item::Block(*block),
                pointer => Item::Place(pointer.into_place()?),
            },
            &Term::Subscript(has_column) => {
                let column = has_column.then(|| self.popped(stack)?.real()).transpose()?;
                let row = self.popped(stack)?.real()?;
                subscripted(pop(stack)?, row as i32, column.map(|column| column as i32))?
            }
            Term::Member(name) => member(pop(stack)?, name)?,
            Term::Block => {
                let number = self.popped(stack)?.real()? as i32;
                let block = Block { element: self.popped(stack)?.into_text()?, number };
                if (0..=9).contains(&number) {
                    Item::Block(block)
                } else {
                    return fails(format!("there is no block {block}"));
                }
            }
            Term::Field(name) => {
                let Item::Block(Block { element, number }) = pop(stack)? else {
                    return halts("this points to no block");
                };
                self.pauses = true;
                database::reach(&element, self.world)?;
                Item::Field(self.world.cell(&field_storage(&element, number, name))?)
            }
            Term::Unknown(text) => {
                return halts(format!("`{text}` is not known: add the file that declares it to the tree"));
            }
        })
    }

    pub(super) fn popped(&mut self, stack: &mut Vec<Item>) -> Outcome<Datum> {
        self.load(pop(stack)?)
    }
}

pub(super) fn pop(stack: &mut Vec<Item>) -> Outcome<Item> {
    stack.pop().map_or_else(|| halts("this expression lacks an operand"), Ok)
}

pub(super) fn reachable(region: Region, variable: &Variable) -> Outcome<Item> {
    match &variable.type_ {
        Type::Array(array) if array.lacks_columns => halts(format!(
            "a unit's array cannot be reached without its columns: declare `array {} {} 1`",
            variable.name, array.rows
        )),
        _ => Ok(Item::Place(Place::of(region, variable))),
    }
}

fn subscripted(owner: Item, row: i32, column: Option<i32>) -> Outcome<Item> {
    let written = || column.map_or(format!("[{row}]"), |column| format!("[{row},{column}]"));
    let place = match owner {
        Item::Place(place) => place,
        Item::Outside(unit, path) => return Ok(Item::Outside(unit, path + &written())),
        _ => return fails("only arrays and strings take subscripts"),
    };
    let part = match (&place.type_, usize::try_from(row)) {
        (Type::Array(array), _) => array.position(row, column.unwrap_or(0)).map(|position| place.item(position)),
        (&Type::Text(length), Ok(index)) if index <= length as usize => {
            Some(Place { view: View::Character(index), ..place.part(0, &Type::Number(Number::Byte)) })
        }
        (Type::Text(_), _) => None,
        (type_, _) => return fails(format!("a `{type_}` takes no subscript")),
    };
    part.map(Item::Place)
        .ok_or_else(|| Fault::Fatal(format!("the subscript {} is outside a `{}`", written(), place.type_)))
}

fn member(owner: Item, name: &str) -> Outcome<Item> {
    match owner {
        Item::Outside(unit, path) => Ok(Item::Outside(unit, format!("{path}.{name}"))),
        Item::Place(Place { type_: Type::Unknown, .. }) => halts("this structure is not known: add it to `structures`"),
        Item::Place(ref place @ Place { type_: Type::Structure(ref structure), .. })
            if let Some(member) = Variable::named(&structure.members, name) =>
        {
            Ok(Item::Place(place.part(member.first, &member.type_)))
        }
        _ => fails(format!("there is no member `{name}`")),
    }
}
