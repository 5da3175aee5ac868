//! How much memory to set aside for the vectors of a model.

/// Room for `count` items, in one of few sizes. The allocator keeps megabytes for each size that it is asked for, and
/// with a size for each program a check spends a twentieth of its time on getting them from the system.
pub(crate) fn room_for(count: usize) -> usize {
    count.max(256).next_power_of_two()
}
