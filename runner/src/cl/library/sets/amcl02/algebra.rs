//! Arithmetic on matrices. It is done in double precision, and the result is rounded once.

use nalgebra::DMatrix;

use super::{
    BAD_INPUT, BAD_VALUE, MIXED, NO_MEMORY, PRODUCT_IS_FACTOR, SINGULAR, SIZES_DIFFER, TOO_LARGE_FOR_FOREGROUND,
    WRONG_TYPE,
    operands::{Operand, Shape, Storage, sizes},
};
use crate::cl::library::sets::{Call, readings, replies::Reply};

const GREATEST_ORDER_IN_FOREGROUND: usize = 15;
const GREATEST_ORDER_OF_ARRAY: usize = 25;
/// As many multiplications take about as long as a statement.
const PRODUCTS_IN_STATEMENT: usize = 16;
/// For each singular value. A few are usual.
const MOST_SWEEPS: usize = 100;

/// `sign` is -1 to subtract.
pub(super) fn add(call: &mut Call<'_, '_>, sign: f64) -> Reply {
    let (sum, first, second) = (Operand::at(call, 1)?, Operand::at(call, 4)?, Operand::at(call, 5)?);
    let [rows, columns] = sizes(call, [2, 3], &[(&first, 0, 1), (&second, 0, 1), (&sum, 0, 1)])?;
    let result = finite(call, &first, rows, columns)? + finite(call, &second, rows, columns)? * sign;
    give(call, &sum, &result)
}

pub(super) fn scale(call: &mut Call<'_, '_>) -> Reply {
    let (product, factor) = (Operand::at(call, 1)?, Operand::at(call, 5)?);
    let [rows, columns] = sizes(call, [2, 3], &[(&factor, 0, 1), (&product, 0, 1)])?;
    let result = finite(call, &factor, rows, columns)? * call.number(4)?;
    give(call, &product, &result)
}

pub(super) fn transpose(call: &mut Call<'_, '_>) -> Reply {
    let (target, source) = (Operand::at(call, 1)?, Operand::at(call, 4)?);
    MIXED.unless(target.is_named() == source.is_named())?;
    let [rows, columns] = sizes(call, [2, 3], &[(&source, 0, 1), (&target, 1, 0)])?;
    let result = finite(call, &source, rows, columns)?.transpose();
    give(call, &target, &result)
}

pub(super) fn multiply(call: &mut Call<'_, '_>) -> Reply {
    let product = Operand::numbers(call, 1)?.map_or_else(|| Operand::at(call, 1), Ok)?;
    let (left, right) = (Operand::at(call, 5)?, Operand::at(call, 6)?);
    PRODUCT_IS_FACTOR.unless(!product.is_same(&left) && !product.is_same(&right))?;
    let [rows, columns, inner] = sizes(call, [2, 3, 4], &[(&left, 0, 2), (&right, 2, 1), (&product, 0, 1)])?;
    spend(call, [rows, columns, inner])?;
    let result = finite(call, &left, rows, inner)? * finite(call, &right, inner, columns)?;
    give(call, &product, &result)
}

/// Inverts A, or solves AX = B or XA = B.
pub(super) fn solve(call: &mut Call<'_, '_>) -> Reply {
    let option = call.within(7, 0..=2, BAD_INPUT)?;
    let (x, a) = (Operand::at(call, 2)?, Operand::at(call, 5)?);
    let b = Operand::at(call, if option == 0 { 2 } else { 6 })?;
    MIXED.unless(x.is_named() == a.is_named() && b.is_named() == a.is_named())?;
    let (row, column) = if option == 2 { (1, 0) } else { (0, 1) };
    let found = sizes(call, [3, 4], &[(&a, 0, 0), (&b, row, column), (&x, row, column)]);
    let is_square = found.as_ref().is_ok_and(|[order, vectors]| order == vectors);
    if option == 2 && !is_square && matches!(x.shape, Shape::Matrix(..)) {
        call.run.world.note(&readings::RIGHT_DIVISION);
    }
    let [order, vectors] = found?;
    BAD_INPUT.unless(option != 0 || vectors == order)?;
    check_order(call, &a, order, vectors)?;
    spend(call, [order, order, order + vectors])?;
    let a = finite(call, &a, order, order)?;
    let result = match option {
        0 => solution(a, &DMatrix::identity(order, order)),
        1 => solution(a, &finite(call, &b, order, vectors)?),
        _ => solution(a.transpose(), &finite(call, &b, vectors, order)?.transpose()).map(|it| it.transpose()),
    };
    let result = result.ok_or_else(|| call.as_read(&readings::SINGULAR, SINGULAR))?;
    give(call, &x, &result)
}

fn check_order(call: &mut Call<'_, '_>, matrix: &Operand<'_>, order: usize, vectors: usize) -> Reply {
    let status = match matrix.storage {
        _ if call.run.is_in_foreground() => {
            return TOO_LARGE_FOR_FOREGROUND.unless(order.max(vectors) <= GREATEST_ORDER_IN_FOREGROUND);
        }
        Storage::Array(..) if order > GREATEST_ORDER_OF_ARRAY => BAD_INPUT,
        Storage::Named(area, _) if call.run.system.sets.areas[area].setup.is_none_or(|it| it.order < order) => {
            NO_MEMORY
        }
        _ => return Ok(()),
    };
    Err(call.as_read(&readings::MATH_STATUS, status))
}

/// X in AX = B. Rows are scaled and a pivot is judged by its column, so that units do not make it look negligible.
fn solution(mut a: DMatrix<f64>, b: &DMatrix<f64>) -> Option<DMatrix<f64>> {
    let (mut b, order) = (b.clone(), a.nrows());
    for row in 0..order {
        let greatest = Some(a.row(row).amax()).filter(|&it| it > 0.0)?;
        a.row_mut(row).unscale_mut(greatest);
        b.row_mut(row).unscale_mut(greatest);
    }
    let scales: Vec<_> = a.column_iter().map(|column| column.amax()).collect();
    let factors = a.lu();
    let pivots = factors.u().diagonal();
    let is_regular = pivots.iter().zip(scales).all(|(pivot, scale)| pivot.abs() > scale * f64::from(f32::EPSILON));
    factors.solve(&b).filter(|_| is_regular)
}

/// The singular value decomposition.
pub(super) fn decompose(call: &mut Call<'_, '_>) -> Reply {
    let (u, s, v, a) = (Operand::at(call, 2)?, Operand::at(call, 3)?, Operand::at(call, 4)?, Operand::at(call, 5)?);
    let Storage::Named(area, _) = a.storage else { return Err(WRONG_TYPE.into()) };
    MIXED.unless(u.is_named() && s.is_named() && v.is_named())?;
    let [rows, columns] = sizes(call, [6, 7], &[(&a, 0, 1)])?;
    let (count, longer) = (rows.min(columns), rows.max(columns));
    SIZES_DIFFER.unless(u.has_room_for(rows, rows) && s.has_room_for(count, 1) && v.has_room_for(columns, columns))?;
    if u.is_same(&s) || u.is_same(&v) || s.is_same(&v) {
        return Err(call.as_read(&readings::MATH_STATUS, BAD_INPUT));
    } else if call.run.system.sets.areas[area].setup.is_none_or(|it| it.rows < rows || it.columns < columns) {
        return Err(call.as_read(&readings::MATH_STATUS, NO_MEMORY));
    }
    spend(call, [longer, longer, 16 * longer])?;
    let parts = finite(call, &a, rows, columns)?.try_svd(true, true, 5.0 * f64::EPSILON, MOST_SWEEPS * count);
    let parts = parts.and_then(|parts| Some((parts.u?, parts.singular_values, parts.v_t?)));
    let (left, values, right) = parts.ok_or_else(|| call.as_read(&readings::MATH_STATUS, SINGULAR))?;
    call.run.world.note(&readings::SIGNS);
    give(call, &s, &DMatrix::from_row_slice(count, 1, values.as_slice()))?;
    give(call, &u, &completed(&left).transpose())?;
    give(call, &v, &completed(&right.transpose()))
}

/// The square orthogonal matrix that starts with these orthonormal columns.
fn completed(columns: &DMatrix<f64>) -> DMatrix<f64> {
    let mut square = columns.clone().resize_horizontally(columns.nrows(), 0.0).qr().q();
    square.columns_mut(0, columns.ncols()).copy_from(columns);
    square
}

fn spend(call: &mut Call<'_, '_>, sizes: [usize; 3]) -> Reply {
    let products = sizes.into_iter().fold(1, usize::saturating_mul);
    Ok(call.run.world.spend((products / PRODUCTS_IN_STATEMENT) as u64)?)
}

fn finite(call: &mut Call<'_, '_>, operand: &Operand<'_>, rows: usize, columns: usize) -> Reply<DMatrix<f64>> {
    let matrix = operand.fetch(call, rows, columns)?;
    check_finite(call, &matrix).map(|()| matrix)
}

fn give(call: &mut Call<'_, '_>, target: &Operand<'_>, result: &DMatrix<f64>) -> Reply {
    check_finite(call, result).and_then(|()| target.store(call, result))
}

fn check_finite(call: &mut Call<'_, '_>, matrix: &DMatrix<f64>) -> Reply {
    let is_finite = matrix.iter().all(|&element| (element as f32).is_finite());
    if is_finite { Ok(()) } else { Err(call.as_read(&readings::UNCHANGED, BAD_VALUE)) }
}
