//! AMCL01: moves of whole segments, and of lists of parameters (CL/AM appendix F).

mod items;
mod lists;
mod moves;

use clextol_analysis::code::Value;

pub(super) use self::lists::Lists;
use super::{
    Call, NAME_LENGTH, readings,
    replies::{Reply, Routine, Status},
    segments::Segment,
};
use crate::{cl::fault::Result, world::PointId};

const SEGMENTS_DIFFER: Status = Status(11);

/// One end of a CDS_Move: the argument with its point, and its statuses.
struct End {
    position: usize,
    bad_name: Status,
    bad_point: Status,
    unreachable: Status,
    inactive: Status,
    no_segment: Status,
}

const SOURCE: End = End {
    position: 4,
    bad_name: Status(1),
    bad_point: Status(3),
    unreachable: Status(5),
    inactive: Status(7),
    no_segment: Status(9),
};
const DESTINATION: End = End {
    position: 2,
    bad_name: Status(2),
    bad_point: Status(4),
    unreachable: Status(6),
    inactive: Status(8),
    no_segment: Status(10),
};

pub(super) fn simulate(name: &str, call: &mut Call<'_, '_>) -> Option<Result<()>> {
    let routine: Routine = match name {
        "CDS_MOVE" => return Some(call.report(move_segment, Some(Value::Number(0.0)))),
        "ALLOCATE_LIST" => lists::allocate,
        "DEALLOCATE_LIST" => lists::deallocate,
        "GET_LIST_ID" => lists::give_name,
        "SET_PERMANENT_LIST" => lists::set_permanent,
        "SET_LIST_ITEM_ACTIVE" => lists::set_active,
        "MODIFY_ENTRY" => |call| lists::modify(call, items::plain),
        "MODIFY_COMPLEX_ENTRY" => |call| lists::modify(call, items::complex),
        "MULTIPLE_MOVE_PARAMETER" => moves::move_list,
        _ => return None,
    };
    Some(call.report(routine, None))
}

fn move_segment(call: &mut Call<'_, '_>) -> Reply {
    let (source, destination) = (SOURCE.segment(call)?, DESTINATION.segment(call)?);
    let snapshot = source.save(call.run)?;
    SEGMENTS_DIFFER.unless(destination.restore(&snapshot, call.run)?)
}

impl End {
    fn segment(&self, call: &mut Call<'_, '_>) -> Reply<Segment> {
        let name = call.text(self.position + 1)?.trim_end_matches(' ').to_ascii_uppercase();
        self.bad_name.unless((1..=NAME_LENGTH).contains(&name.chars().count()))?;
        let point = self.point(call)?;
        let state = call.run.system.cell(point, "PTEXECST", call.run.world)?;
        self.inactive.unless(call.run.world.peek(state) != Some(Value::state("INACTIVE")))?;
        Ok(Segment::find(call.run, point, &name).ok_or(self.no_segment)?)
    }

    fn point(&self, call: &mut Call<'_, '_>) -> Reply<PointId> {
        let tag = match call.value(self.position)? {
            Value::Text(tag) | Value::State(tag) | Value::Point(Some(tag)) => tag.trim().to_ascii_uppercase(),
            Value::Point(None) => String::new(),
            _ => return Err(call.abort(self.position, "is neither a point nor a string")),
        };
        let status = match items::is_name(&tag).then(|| call.run.point(&tag)) {
            Some(point) if point == call.run.program.point || !call.run.world[point].is_disconnected => {
                return Ok(point);
            }
            Some(_) => self.unreachable,
            None => self.bad_point,
        };
        Err(call.as_read(&readings::DATA_ACCESS, status.with(Value::Number(1.0))))
    }
}
