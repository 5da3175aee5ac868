//! Matrix arguments: arrays, or the names of matrices in a work area, and the part of them that is meant (CL/AM E.1.6).

use clextol_analysis::code::{Kind, Value, cl::Place};
use nalgebra::DMatrix;

use super::{BAD_INPUT, CL_ERROR, LONGEST, NO_AREA, NO_MATRIX, ONLY_IN_BACKGROUND, SIZES_DIFFER, WRONG_TYPE};
use crate::cl::{
    access::Bad,
    addresses::Address,
    fault::caught,
    library::sets::{
        Call,
        replies::{Failure, Reply},
    },
};

pub(super) struct Operand<'r> {
    pub(super) position: usize,
    pub(super) shape: Shape,
    pub(super) storage: Storage<'r>,
}

#[derive(Clone, Copy)]
pub(super) enum Shape {
    /// A row or a column, whichever is needed.
    Vector(usize),
    Matrix(usize, usize),
}

pub(super) enum Storage<'r> {
    Array(&'r Place, Vec<Address>),
    /// The positions of the work area, and of the matrix in it.
    Named(usize, usize),
}

impl<'r> Operand<'r> {
    pub(super) fn at(call: &mut Call<'_, 'r>, position: usize) -> Reply<Self> {
        if let Some(array) = Self::array(call, position)? {
            return Ok(array);
        }
        WRONG_TYPE.unless(call.place(position).is_none_or(|(_, place)| !place.is_whole_array()))?;
        let Value::Text(name) = call.value(position)? else { return Err(WRONG_TYPE.into()) };
        ONLY_IN_BACKGROUND.unless(!call.run.is_in_foreground())?;
        let areas = &call.run.system.sets.areas;
        let area = areas.iter().position(|area| area.holder == Some(call.run.program.point)).ok_or(NO_AREA)?;
        let matrix = areas[area].position(&name).ok_or(NO_MATRIX)?;
        let (rows, columns) = areas[area].matrices[matrix].1.shape();
        Ok(Self { position, shape: Shape::Matrix(rows, columns), storage: Storage::Named(area, matrix) })
    }

    /// None if the argument is no whole array of Numbers.
    pub(super) fn array(call: &mut Call<'_, 'r>, position: usize) -> Reply<Option<Self>> {
        if call.place(position).is_some_and(|(_, place)| place.is_whole_array()) {
            Self::numbers(call, position)
        } else {
            Ok(None)
        }
    }

    /// The same, but a plain Number passes for a matrix of one element.
    pub(super) fn numbers(call: &mut Call<'_, 'r>, position: usize) -> Reply<Option<Self>> {
        let is_numeric = |(_, place): &(_, &Place)| matches!(place.type_.kind, Kind::Single | Kind::Any);
        let Some((id, place)) = call.place(position).filter(is_numeric) else { return Ok(None) };
        let addresses = call.run.addresses(id)?;
        let shape = match &place.type_.dimensions[..] {
            _ if addresses.is_empty() => return Ok(None),
            _ if !place.is_whole_array() => Shape::Matrix(1, 1),
            [_, second] if let Some(columns @ 1..) = second.length() => {
                Shape::Matrix(addresses.len() / columns, columns)
            }
            _ => Shape::Vector(addresses.len()),
        };
        Ok(Some(Self { position, shape, storage: Storage::Array(place, addresses) }))
    }

    pub(super) fn is_named(&self) -> bool {
        matches!(self.storage, Storage::Named(..))
    }

    pub(super) fn is_same(&self, other: &Self) -> bool {
        match (&self.storage, &other.storage) {
            (Storage::Array(_, ours), Storage::Array(_, theirs)) => ours == theirs,
            (Storage::Named(_, ours), Storage::Named(_, theirs)) => ours == theirs,
            _ => false,
        }
    }

    pub(super) fn has_room_for(&self, rows: usize, columns: usize) -> bool {
        match self.shape {
            Shape::Vector(length) => rows.min(columns) == 1 && rows.max(columns) <= length,
            Shape::Matrix(own_rows, own_columns) => rows <= own_rows && columns <= own_columns,
        }
    }

    /// How many elements come before this one.
    fn offset(&self, row: usize, column: usize) -> usize {
        match self.shape {
            Shape::Vector(_) => row + column,
            Shape::Matrix(_, columns) => row * columns + column,
        }
    }

    /// The top left part, for which it has room.
    pub(super) fn fetch(&self, call: &mut Call<'_, '_>, rows: usize, columns: usize) -> Reply<DMatrix<f64>> {
        call.run.world.spend((rows * columns) as u64 / 4)?;
        let offsets = (0..rows).flat_map(|row| (0..columns).map(move |column| self.offset(row, column)));
        Ok(DMatrix::from_row_slice(rows, columns, &self.elements(call, offsets)?))
    }

    pub(super) fn elements(&self, call: &mut Call<'_, '_>, offsets: impl Iterator<Item = usize>) -> Reply<Vec<f64>> {
        let element = |offset: usize| match self.storage {
            Storage::Named(area, matrix) => {
                let matrix = &call.run.system.sets.areas[area].matrices[matrix].1;
                Ok(matrix[(offset / matrix.ncols(), offset % matrix.ncols())])
            }
            Storage::Array(place, ref addresses) => match addresses[offset] {
                Address::Plant(location) if !call.run.is_reachable(location) => Err(cl_error("CommErr")),
                address => match call.run.fetch_at(address, place)? {
                    Value::Number(number) => Ok(number),
                    _ => Err(WRONG_TYPE.into()),
                },
            },
        };
        offsets.map(element).collect()
    }

    /// Into the top left part, row by row. A parameter takes no bad value, and the copy stops there.
    pub(super) fn store(&self, call: &mut Call<'_, '_>, matrix: &DMatrix<f64>) -> Reply {
        call.run.world.spend(matrix.len() as u64 / 4)?;
        for (row, column) in (0..matrix.nrows()).flat_map(|row| (0..matrix.ncols()).map(move |column| (row, column))) {
            let number = f64::from(matrix[(row, column)] as f32);
            match self.storage {
                Storage::Named(area, own) => {
                    call.run.system.sets.areas[area].put(own, (row, column), number, call.run.world)
                }
                Storage::Array(place, ref addresses) => {
                    let address = addresses[self.offset(row, column)];
                    let stored = caught(call.run.store_at(address, place, Value::Number(number), Bad::Refused))?;
                    stored.map_err(|fault| cl_error(fault.cause.status()))?;
                }
            }
        }
        Ok(())
    }
}

fn cl_error(status: &str) -> Failure {
    CL_ERROR.with(Value::state(status))
}

/// The sizes in these arguments. Each operand comes with the two of them that are its rows and its columns, and has room
/// for those. A size of 0 is that of the operands, which must then agree in it.
pub(super) fn sizes<const COUNT: usize>(
    call: &mut Call<'_, '_>,
    positions: [usize; COUNT],
    uses: &[(&Operand<'_>, usize, usize)],
) -> Reply<[usize; COUNT]> {
    let mut given = [0; COUNT];
    for (size, position) in given.iter_mut().zip(positions) {
        *size = call.within(position, 0..=LONGEST, BAD_INPUT)?;
    }
    let mut sizes = given;
    // Whether a vector is a row or a column may follow from the others, so it goes last.
    let mut rest = uses.to_vec();
    while !rest.is_empty() {
        let is_open = |&(it, row, column): &(&Operand<'_>, usize, usize)| {
            (matches!(it.shape, Shape::Vector(_)), sizes[row] == 0 && sizes[column] == 0)
        };
        rest.sort_by_key(is_open);
        let (operand, row, column) = rest.remove(0);
        let (rows, columns) = match operand.shape {
            Shape::Matrix(rows, columns) => (rows, columns),
            Shape::Vector(length) if sizes[column] > 1 || sizes[row] == 1 && given[column] == 0 => (1, length),
            Shape::Vector(length) => (length, 1),
        };
        for (which, own) in [(row, rows), (column, columns)] {
            if sizes[which] == 0 {
                sizes[which] = own;
            }
        }
        let agrees = |which: usize, own| given[which] != 0 || sizes[which] == own;
        if !(agrees(row, rows) && agrees(column, columns) && operand.has_room_for(sizes[row], sizes[column])) {
            let abort = || call.abort(operand.position, "does not fit the sizes that are given");
            return Err(if operand.is_named() { SIZES_DIFFER.into() } else { abort() });
        }
    }
    Ok(sizes)
}
