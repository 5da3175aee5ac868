//! Threads that can run the analysis, and what becomes of a panic on one.

use std::{
    any::Any,
    panic::{self, AssertUnwindSafe},
    thread,
};

use clextol_analysis::Cancelled;

/// Trees are walked by recursion. This holds the deepest that a parser builds, in a debug build too.
pub(crate) const STACK_SIZE: usize = 32 << 20;

/// Runs `main` on a large stack, with a pool of such threads for parallel work.
pub(crate) fn run<T: Send>(main: impl FnOnce() -> T + Send) -> T {
    rayon::ThreadPoolBuilder::new().stack_size(STACK_SIZE).build_global().expect("the system can start threads");
    thread::scope(|scope| {
        let main = thread::Builder::new().stack_size(STACK_SIZE).spawn_scoped(scope, main);
        main.expect("the system can start threads").join().unwrap_or_else(|payload| panic::resume_unwind(payload))
    })
}

/// Why some work gave no result.
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Interruption {
    /// The database is about to change, or nobody wants the result any more.
    Cancelled,
    /// A fault of ours, in words for the user.
    Panicked(String),
}

/// Runs `work`, which must leave nothing half changed, so that its panic harms nothing else.
pub(crate) fn contained<T>(work: impl FnOnce() -> T) -> Result<T, Interruption> {
    panic::catch_unwind(AssertUnwindSafe(work)).map_err(|payload| match payload.downcast_ref::<Cancelled>() {
        Some(Cancelled::Local | Cancelled::PendingWrite) => Interruption::Cancelled,
        _ => Interruption::Panicked(format!("clextol failed here, through a fault of its own: {}", cause(&*payload))),
    })
}

fn cause(payload: &(dyn Any + Send)) -> &str {
    let formatted = payload.downcast_ref::<String>().map(String::as_str);
    formatted.or_else(|| payload.downcast_ref::<&str>().copied()).unwrap_or("a query that this one needs failed")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_is_told_from_a_cancellation() {
        let expected = "clextol failed here, through a fault of its own: no tree".to_owned();
        assert_eq!(contained::<()>(|| panic!("no tree")), Err(Interruption::Panicked(expected)));
        let cancel = || panic::resume_unwind(Box::new(Cancelled::PendingWrite));
        assert_eq!(contained::<()>(cancel), Err(Interruption::Cancelled));
    }
}
