//! `clextol dap`: the Debug Adapter Protocol on standard input and output, in front of the runner's debugger.
//!
//! One thread does all the work. It runs a move in short slices and takes requests between them, so that a run can
//! always be paused.

mod adapter;
mod breakpoints;
mod client;
mod console;
mod inspection;
mod launch;
mod motion;
mod sources;

use std::{
    io,
    process::ExitCode,
    sync::mpsc::{self, Receiver, TryRecvError},
    thread,
};

use self::adapter::Adapter;
use crate::framing;

pub(crate) fn run() -> ExitCode {
    let (inbox, mut adapter) = (read_in_background(), Adapter::default());
    while !adapter.client.has_left {
        let next = if adapter.is_moving() { inbox.try_recv() } else { inbox.recv().map_err(TryRecvError::from) };
        match next {
            Ok(message) => adapter.take(&message),
            Err(TryRecvError::Empty) => adapter.proceed(),
            Err(TryRecvError::Disconnected) => break,
        }
    }
    ExitCode::SUCCESS
}

/// The queue has no bound, so that an editor which writes without reading cannot block us both.
fn read_in_background() -> Receiver<Vec<u8>> {
    let (sender, inbox) = mpsc::channel();
    thread::spawn(move || {
        let mut stdin = io::stdin().lock();
        while let Some(body) = framing::next_body(&mut stdin)
            && sender.send(body).is_ok()
        {}
    });
    inbox
}
