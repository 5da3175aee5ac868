//! AMCL02: matrices, statistics, random numbers and timing (CL/AM appendix E).

mod algebra;
mod areas;
mod numbers;
mod operands;

use clextol_analysis::code::Value;

pub(super) use self::areas::Area;
use super::{
    Call,
    replies::{Routine, Status},
};
use crate::cl::fault::Result;

const BAD_VALUE: Status = Status(1);
const BAD_INPUT: Status = Status(3);
const CL_ERROR: Status = Status(4);
const NAME_IN_USE: Status = Status(5);
const PRODUCT_IS_FACTOR: Status = Status(5);
const TOO_LARGE_FOR_FOREGROUND: Status = Status(6);
const SINGULAR: Status = Status(8);
const TOO_FEW_VALUES: Status = Status(9);
const NO_MEMORY: Status = Status(11);
const NO_AREA: Status = Status(12);
const RESERVED: Status = Status(13);
const ONLY_IN_BACKGROUND: Status = Status(14);
const AREA_OUT_OF_RANGE: Status = Status(15);
const MATRIX_EXISTS: Status = Status(16);
const INDEX_OUT_OF_RANGE: Status = Status(17);
const INITIALIZED: Status = Status(18);
const NOT_FOR_MATRICES: Status = Status(19);
const WRONG_TYPE: Status = Status(20);
const NO_MATRIX: Status = Status(21);
const SIZES_DIFFER: Status = Status(24);
const WRONG_NUMBER: Status = Status(25);
const MIXED: Status = Status(28);
const HOLDS_ANOTHER: Status = Status(29);

/// The greatest size that an argument can give an array.
const LONGEST: usize = 32767;

pub(super) fn simulate(name: &str, call: &mut Call<'_, '_>) -> Option<Result<()>> {
    let no_error = || Some(Value::state("NoError"));
    let (routine, plain): (Routine, _) = match name {
        "GET_TIME" => return Some(numbers::give_time(call)),
        "SUBTRACT_TIME" => return Some(numbers::subtract_times(call)),
        "STANDARD_DEVIATION" => (numbers::deviation, no_error()),
        "UNIFORM_RANDOM_NUMBER" => (numbers::uniform, None),
        "NORMAL_RANDOM_NUMBER" => (numbers::normal, None),
        "CDS_ARRAY_TO_LOCAL_MATRIX" => (numbers::copy_in, no_error()),
        "LOCAL_MATRIX_TO_CDS_ARRAY" => (numbers::copy_out, no_error()),
        "CREATE_WORK_AREA" => (areas::create, None),
        "RESERVE_WORK_AREA" => (areas::reserve, None),
        "RELEASE_WORK_AREA" => (areas::release, None),
        "INIT_MATRIX_WORK_AREA" | "INIT_MATRIX_WORK_AREA2" => (areas::initialize, None),
        "GET_WORK_AREA_INFO" => (areas::describe, None),
        "GET_MATRIX_WORK_AREA_INFO" => (areas::describe_setup, None),
        "GET_MATRIX_INFO" => (areas::describe_matrix, None),
        "CREATE_MATRIX" => (areas::create_matrix, None),
        "PUT_ELEMENT" => (areas::put_element, None),
        "GET_ELEMENT" => (areas::get_element, None),
        "ADD_MATRICES" => (|call| algebra::add(call, 1.0), None),
        "SUBTRACT_MATRICES" => (|call| algebra::add(call, -1.0), None),
        "MULTIPLY_MATRICES" => (algebra::multiply, None),
        "MULTIPLY_SCALAR" => (algebra::scale, None),
        "TRANSPOSE_MATRIX" => (algebra::transpose, None),
        "MATRIX_INVERSION" => (algebra::solve, no_error()),
        "SVD" => (algebra::decompose, Some(Value::Number(0.0))),
        _ => return None,
    };
    Some(call.report(routine, plain))
}
