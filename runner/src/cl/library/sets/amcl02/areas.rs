//! Work areas, which hold named matrices from one run to the next.

use clextol_analysis::code::Value;
use nalgebra::DMatrix;
use smol_str::SmolStr;

use super::{
    AREA_OUT_OF_RANGE, BAD_INPUT, HOLDS_ANOTHER, INDEX_OUT_OF_RANGE, INITIALIZED, LONGEST, MATRIX_EXISTS, NAME_IN_USE,
    NO_AREA, NO_MATRIX, NO_MEMORY, NOT_FOR_MATRICES, RESERVED, WRONG_NUMBER,
};
use crate::{
    cl::library::sets::{
        Call, identifier, readings,
        replies::{Reply, Status},
    },
    world::{PointId, Stop, World},
};

const MOST_MATRICES: usize = 50;
const MOST_ROWS: usize = 8000;
const MOST_COLUMNS: usize = 16000;
/// These two are our own limits, for all areas together.
const MOST_AREAS: usize = 100;
const MOST_WORDS: usize = 16_000_000;

#[derive(Default)]
pub(in crate::cl::library::sets) struct Area {
    name: SmolStr,
    words: usize,
    used: usize,
    pub(super) holder: Option<PointId>,
    pub(super) setup: Option<Setup>,
    pub(super) matrices: Vec<(SmolStr, DMatrix<f64>)>,
}

/// The greatest matrices that an area has room to invert and to decompose.
#[derive(Clone, Copy)]
pub(super) struct Setup {
    pub(super) order: usize,
    pub(super) rows: usize,
    pub(super) columns: usize,
}

impl Area {
    pub(super) fn position(&self, matrix: &str) -> Option<usize> {
        let wanted = identifier(matrix);
        self.matrices.iter().position(|(name, _)| identifier(name) == wanted)
    }

    pub(super) fn put(&mut self, matrix: usize, element: (usize, usize), number: f64, world: &mut World) {
        if std::mem::replace(&mut self.matrices[matrix].1[element], number) != number {
            world.change();
        }
    }

    fn take(&mut self, words: u64) -> Reply {
        NO_MEMORY.unless(words <= (self.words - self.used) as u64)?;
        self.used += words as usize;
        Ok(())
    }
}

fn named(call: &mut Call<'_, '_>, position: usize) -> Reply<usize> {
    let wanted = identifier(&call.text(position)?);
    Ok(call.run.system.sets.areas.iter().position(|area| identifier(&area.name) == wanted).ok_or(NO_AREA)?)
}

/// The position of one of `count` things, of which an argument has the number.
fn numbered(call: &mut Call<'_, '_>, position: usize, count: usize, otherwise: Status) -> Reply<usize> {
    BAD_INPUT.unless(call.number(position)?.is_finite())?;
    Ok(call.within(position, 1..=count, otherwise)? - 1)
}

pub(super) fn create(call: &mut Call<'_, '_>) -> Reply {
    let (name, words) = (call.text(1)?, call.within(2, 1..=i32::MAX as usize, BAD_INPUT)?);
    BAD_INPUT.unless(!identifier(&name).is_empty())?;
    NAME_IN_USE.unless(named(call, 1).is_err())?;
    let areas = &mut call.run.system.sets.areas;
    if areas.len() == MOST_AREAS || areas.iter().map(|area| area.words).sum::<usize>() + words > MOST_WORDS {
        let limit = format!("{MOST_AREAS} work areas with {MOST_WORDS} words in all");
        return Err(Stop::halt(format!("the run has passed clextol's limit of {limit}")).into());
    }
    areas.push(Area { name, words, ..Area::default() });
    call.run.world.change();
    Ok(())
}

pub(super) fn reserve(call: &mut Call<'_, '_>) -> Reply {
    let (index, point) = (named(call, 2)?, Some(call.run.program.point));
    let areas = &mut call.run.system.sets.areas;
    RESERVED.unless(areas[index].holder.is_none())?;
    HOLDS_ANOTHER.unless(areas.iter().all(|area| area.holder != point))?;
    areas[index].holder = point;
    call.run.world.change();
    call.give_count(1, index + 1)
}

pub(super) fn release(call: &mut Call<'_, '_>) -> Reply {
    let index = named(call, 1)?;
    let area = &mut call.run.system.sets.areas[index];
    if let Some(holder) = area.holder {
        RESERVED.unless(holder == call.run.program.point)?;
        *area = Area { name: area.name.clone(), words: area.words, ..Area::default() };
        call.run.world.change();
    }
    Ok(())
}

pub(super) fn initialize(call: &mut Call<'_, '_>) -> Reply {
    let (index, is_for_decomposing) = (named(call, 1)?, call.count() > 3);
    let mut size =
        |position| if position < call.count() { call.within(position, 0..=LONGEST, BAD_INPUT) } else { Ok(0) };
    let setup = Setup { order: size(2)?, rows: size(3)?, columns: size(4)? };
    let [order, rows, columns] = [setup.order, setup.rows, setup.columns].map(|size| size as u64);
    let (side, count, longer) = (rows.max(order), order.max(rows.min(columns) + 1), rows.max(columns));
    let area = &mut call.run.system.sets.areas[index];
    RESERVED.unless(area.holder == Some(call.run.program.point))?;
    INITIALIZED.unless(area.setup.is_none())?;
    area.take(match is_for_decomposing {
        true => 4 * side * side + 2 * side + 12 * count + order + 4 * longer * columns + 2 * longer,
        false => 4 * order * order + 15 * order,
    })?;
    area.setup = Some(setup);
    call.run.world.change();
    Ok(())
}

/// The area with the number in the second argument, or else with the name in the third. Both are given back.
fn identified<'c>(call: &'c mut Call<'_, '_>) -> Reply<&'c Area> {
    let count = call.run.system.sets.areas.len();
    let index = if call.number(1)? == 0.0 { named(call, 2)? } else { numbered(call, 1, count, AREA_OUT_OF_RANGE)? };
    let name = call.run.system.sets.areas[index].name.clone();
    call.give_count(1, index + 1)?;
    call.give_text(2, &name)?;
    Ok(&call.run.system.sets.areas[index])
}

pub(super) fn describe(call: &mut Call<'_, '_>) -> Reply {
    let &Area { words, used, holder, setup, .. } = identified(call)?;
    let holder = holder.map(|point| call.run.world[point].name.clone()).unwrap_or_default();
    call.give_count(3, words)?;
    call.give_text(4, &holder)?;
    call.give_count(5, words - used)?;
    call.give_count(6, 1 + usize::from(setup.is_some()))
}

pub(super) fn describe_setup(call: &mut Call<'_, '_>) -> Reply {
    let area = identified(call)?;
    let (setup, count) = (area.setup.ok_or(NOT_FOR_MATRICES)?, area.matrices.len());
    call.give_count(3, setup.order)?;
    call.give_count(4, count)
}

pub(super) fn describe_matrix(call: &mut Call<'_, '_>) -> Reply {
    let area = numbered(call, 1, call.run.system.sets.areas.len(), NO_AREA)?;
    NOT_FOR_MATRICES.unless(call.run.system.sets.areas[area].setup.is_some())?;
    let index = matrix_in(call, area)?;
    let (name, matrix) = &call.run.system.sets.areas[area].matrices[index];
    let (name, (rows, columns)) = (name.clone(), matrix.shape());
    call.give_count(2, index + 1)?;
    call.give_text(3, &name)?;
    call.give_count(4, rows)?;
    call.give_count(5, columns)
}

/// The matrix with the number in the third argument, or else with the name in the fourth.
fn matrix_in(call: &mut Call<'_, '_>, area: usize) -> Reply<usize> {
    if call.number(2)? == 0.0 {
        let name = call.text(3)?;
        return Ok(call.run.system.sets.areas[area].position(&name).ok_or(NO_MATRIX)?);
    }
    let index = numbered(call, 2, MOST_MATRICES, INDEX_OUT_OF_RANGE)?;
    NO_MATRIX.unless(index < call.run.system.sets.areas[area].matrices.len()).map(|()| index)
}

/// The area with the number in the second argument, which the point must have reserved and set up.
fn held(call: &mut Call<'_, '_>) -> Reply<usize> {
    let index = numbered(call, 1, call.run.system.sets.areas.len(), AREA_OUT_OF_RANGE)?;
    let area = &call.run.system.sets.areas[index];
    RESERVED.unless(area.holder.is_none_or(|holder| holder == call.run.program.point))?;
    NOT_FOR_MATRICES.unless(area.setup.is_some()).map(|()| index)
}

pub(super) fn create_matrix(call: &mut Call<'_, '_>) -> Reply {
    let (index, name, initial) = (held(call)?, call.text(3)?, call.number(6)?);
    let (rows, columns) = (call.within(4, 1..=MOST_ROWS, BAD_INPUT)?, call.within(5, 1..=MOST_COLUMNS, BAD_INPUT)?);
    BAD_INPUT.unless(initial.is_finite())?;
    let area = &mut call.run.system.sets.areas[index];
    MATRIX_EXISTS.unless(area.position(&name).is_none())?;
    if area.matrices.len() == MOST_MATRICES {
        return Err(call.as_read(&readings::MATH_STATUS, NO_MEMORY));
    }
    area.take((2 * rows * columns + 2 * rows + 20) as u64)?;
    area.matrices.push((name, DMatrix::from_element(rows, columns, initial)));
    let number = area.matrices.len();
    call.run.world.spend((rows * columns) as u64 / 16)?;
    call.run.world.change();
    call.give_count(2, number)
}

/// The positions of the area, the matrix and the element that the arguments name.
fn element(call: &mut Call<'_, '_>) -> Reply<(usize, usize, (usize, usize))> {
    let (area, name) = (held(call)?, call.text(3)?);
    let index = matrix_in(call, area)?;
    let (own_name, matrix) = &call.run.system.sets.areas[area].matrices[index];
    WRONG_NUMBER.unless(identifier(own_name) == identifier(&name))?;
    let (rows, columns) = matrix.shape();
    Ok((area, index, (numbered(call, 4, rows, INDEX_OUT_OF_RANGE)?, numbered(call, 5, columns, INDEX_OUT_OF_RANGE)?)))
}

pub(super) fn put_element(call: &mut Call<'_, '_>) -> Reply {
    let ((area, matrix, element), number) = (element(call)?, call.number(6)?);
    BAD_INPUT.unless(number.is_finite())?;
    call.run.system.sets.areas[area].put(matrix, element, number, call.run.world);
    Ok(())
}

pub(super) fn get_element(call: &mut Call<'_, '_>) -> Reply {
    let (area, matrix, element) = element(call)?;
    let number = call.run.system.sets.areas[area].matrices[matrix].1[element];
    Ok(call.give(6, Value::Number(number))?)
}
