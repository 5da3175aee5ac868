//! The threads that compute answers.

use std::{
    sync::{Arc, mpsc},
    thread,
};

use tokio::sync::{Mutex, oneshot};

use crate::threads::{STACK_SIZE, contained};

type Job = Box<dyn FnOnce() + Send>;

/// Tokio's threads take turns, and each has memory of its own, so every keystroke would start with cold caches. Here
/// one thread does all the work that finds it free. The rest goes to tokio, so that nothing waits behind a long job.
pub(super) struct Workers {
    favourite: mpsc::Sender<Job>,
    is_busy: Arc<Mutex<()>>,
}

impl Default for Workers {
    fn default() -> Self {
        let (favourite, jobs) = mpsc::channel::<Job>();
        let serve = || jobs.into_iter().for_each(|job| _ = contained(job));
        thread::Builder::new().stack_size(STACK_SIZE).spawn(serve).expect("the system can start threads");
        Self { favourite, is_busy: Arc::default() }
    }
}

impl Workers {
    /// Starts `work` at once. If it panics, the receiver gets no result.
    pub(super) fn start<T: Send + 'static>(&self, work: impl FnOnce() -> T + Send + 'static) -> oneshot::Receiver<T> {
        let (sender, receiver) = oneshot::channel();
        let turn = self.is_busy.clone().try_lock_owned();
        let is_free = turn.is_ok();
        let job = move || {
            let result = work();
            // Before the answer, which may bring the next job at once.
            drop(turn);
            _ = sender.send(result);
        };
        match is_free {
            true => _ = self.favourite.send(Box::new(job)),
            false => _ = tokio::task::spawn_blocking(job),
        }
        receiver
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[tokio::test]
    async fn one_thread_does_the_jobs_that_come_one_by_one() {
        let (workers, which) = (Workers::default(), || thread::current().id());
        let first = workers.start(which).await.unwrap();
        assert_eq!(workers.start(which).await, Ok(first));
    }

    #[tokio::test]
    async fn no_job_waits_behind_another() {
        let (workers, (release, held)) = (Workers::default(), mpsc::channel());
        let long = workers.start(move || held.recv());
        workers.start(move || release.send(7)).await.unwrap().unwrap();
        assert_eq!(long.await, Ok(Ok(7)));
    }

    #[tokio::test]
    async fn a_panic_costs_only_its_own_answer() {
        let workers = Workers::default();
        let failed = workers.start(|| -> u8 { panic!("no tree") });
        assert!(failed.await.is_err());
        assert_eq!(workers.start(|| 7).await, Ok(7));
    }
}
