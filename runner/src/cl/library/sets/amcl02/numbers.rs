//! The routines that need no algebra: statistics, copies, random numbers and timing.

use clextol_analysis::code::Value;
use nalgebra::DMatrix;

use super::{
    BAD_INPUT, BAD_VALUE, LONGEST, TOO_FEW_VALUES,
    operands::{Operand, Shape, sizes},
};
use crate::cl::{
    fault::Result,
    library::sets::{Call, readings, replies::Reply},
};

pub(super) fn deviation(call: &mut Call<'_, '_>) -> Reply {
    let (source, length) = vector(call, 4)?;
    let (count, skipped) = (call.within(5, 0..=LONGEST, BAD_INPUT)?, call.within(6, 1..=LONGEST, BAD_INPUT)? - 1);
    let end = if count == 0 { length } else { skipped + count };
    if end > length || skipped >= length {
        return Err(call.abort(4, "is too small for the sizes that are given"));
    }
    let all = source.elements(call, skipped..end)?;
    let used: Vec<_> = all.iter().filter(|it| it.is_finite()).collect();
    BAD_VALUE.unless(used.len() == all.len() || call.is_on(7)?)?;
    TOO_FEW_VALUES.unless(used.len() >= 2)?;
    let mean = used.iter().copied().sum::<f64>() / used.len() as f64;
    let variance = used.iter().map(|&it| (it - mean).powi(2)).sum::<f64>() / (used.len() - 1) as f64;
    BAD_VALUE.unless((variance.sqrt() as f32).is_finite())?;
    give_single(call, 2, mean)?;
    Ok(give_single(call, 3, variance.sqrt())?)
}

pub(super) fn copy_in(call: &mut Call<'_, '_>) -> Reply {
    let ((source, length), (target, rows, columns)) = (custom_vector(call, 5)?, local_matrix(call, 2)?);
    if length < rows * columns {
        return Err(call.abort(5, "is too small for the sizes that are given"));
    }
    let elements = source.elements(call, 0..rows * columns)?;
    target.store(call, &DMatrix::from_row_slice(rows, columns, &elements))
}

pub(super) fn copy_out(call: &mut Call<'_, '_>) -> Reply {
    let ((target, length), (source, rows, columns)) = (custom_vector(call, 2)?, local_matrix(call, 5)?);
    let by_rows = source.fetch(call, rows, columns)?.transpose();
    let count = length.min(by_rows.len());
    target.store(call, &DMatrix::from_row_slice(1, count, &by_rows.as_slice()[..count]))
}

/// With its length.
fn vector<'r>(call: &mut Call<'_, 'r>, position: usize) -> Reply<(Operand<'r>, usize)> {
    match Operand::array(call, position)? {
        Some(operand @ Operand { shape: Shape::Vector(length), .. }) => Ok((operand, length)),
        _ => Err(call.abort(position, "is no array of Numbers with one dimension")),
    }
}

fn custom_vector<'r>(call: &mut Call<'_, 'r>, position: usize) -> Reply<(Operand<'r>, usize)> {
    match call.place(position) {
        Some((_, place)) if place.is_parameter() => vector(call, position),
        _ => Err(call.abort(position, "is no parameter")),
    }
}

/// With the rows and columns that a copy is asked for.
fn local_matrix<'r>(call: &mut Call<'_, 'r>, position: usize) -> Reply<(Operand<'r>, usize, usize)> {
    let matrix = Operand::array(call, position)?.ok_or_else(|| call.abort(position, "is no array of Numbers"))?;
    let [rows, columns] = sizes(call, [3, 4], &[(&matrix, 0, 1)])?;
    Ok((matrix, rows, columns))
}

pub(super) fn uniform(call: &mut Call<'_, '_>) -> Reply {
    let number = draw(call);
    Ok(give_single(call, 1, number)?)
}

/// By the transform of Box and Muller.
pub(super) fn normal(call: &mut Call<'_, '_>) -> Reply {
    let (radius, angle) = ((-2.0 * draw(call).ln()).sqrt(), std::f64::consts::TAU * draw(call));
    Ok(give_single(call, 1, radius * angle.cos())?)
}

/// A number between 0 and 1 that is neither, even in single precision.
fn draw(call: &mut Call<'_, '_>) -> f64 {
    const STEPS: u32 = 1 << f32::MANTISSA_DIGITS;
    call.run.world.note(&readings::RANDOM);
    call.run.world.deeds += 1;
    f64::from(call.run.world.random.u32(1..STEPS)) / f64::from(STEPS)
}

/// The seconds since any date would be too many for a Number to hold exactly.
pub(super) fn give_time(call: &mut Call<'_, '_>) -> Result<()> {
    let time = call.run.world.read_clock() - call.run.world.settings.date * Value::SECOND;
    call.run.world.note(&readings::STOPWATCH);
    give_single(call, 0, (time / Value::SECOND) as f64)?;
    give_single(call, 1, (time % Value::SECOND) as f64)
}

pub(super) fn subtract_times(call: &mut Call<'_, '_>) -> Result<()> {
    let (seconds, tenths) = (call.number(3)? - call.number(1)?, call.number(4)? - call.number(2)?);
    let milliseconds = seconds * 1000.0 + tenths / 10.0;
    give_single(call, 0, if milliseconds.is_nan() { 0.0 } else { milliseconds })
}

fn give_single(call: &mut Call<'_, '_>, position: usize, number: f64) -> Result<()> {
    call.give(position, Value::Number((number as f32).into()))
}
