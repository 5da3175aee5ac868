//! A bar on standard error, if that is a terminal and the work takes long.

use std::{
    sync::mpsc::{self, RecvTimeoutError},
    thread,
    time::Duration,
};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

/// Work that is over sooner shows no bar.
const LONG_RUN: Duration = Duration::from_millis(500);

/// Does `work`, which advances the bar once for each of its `items`. The bar is cleared afterwards.
pub(super) fn with_bar<T>(verb: &str, items: usize, noun: &str, work: impl FnOnce(&ProgressBar) -> T) -> T {
    let template = format!("{verb} {{bar:40}} {{pos}}/{{len}} {noun} {{elapsed}}");
    let bar = ProgressBar::with_draw_target(Some(items as u64), ProgressDrawTarget::hidden())
        .with_style(ProgressStyle::with_template(&template).expect("a valid template"));
    thread::scope(|scope| {
        // One item may take long, so the bar cannot wait for the next.
        let (_until_done, is_done) = mpsc::channel::<()>();
        let bar = &bar;
        scope.spawn(move || {
            while is_done.recv_timeout(LONG_RUN) == Err(RecvTimeoutError::Timeout) {
                if bar.is_hidden() {
                    bar.set_draw_target(ProgressDrawTarget::stderr());
                }
                bar.tick();
            }
        });
        work(bar)
    })
}
