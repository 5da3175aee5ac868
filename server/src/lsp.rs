//! The language server.
//!
//! One thread reads the editor's messages in order and makes every change to the [`Session`]. Answers are computed on
//! other threads, from a [`Snapshot`](snapshot::Snapshot), and a change cancels them.

mod capabilities;
mod document;
mod edits;
mod intake;
mod leniency;
mod library;
mod loader;
mod publisher;
mod requests;
mod server;
mod session;
mod snapshot;
mod transport;
mod uri;
mod workers;

use std::process::ExitCode;

use tower_lsp::LspService;

use self::{server::Server, session::Session};
use crate::threads::STACK_SIZE;

pub(crate) fn run() -> ExitCode {
    // The allocator asks for huge pages. They suit a short run, but double what a server holds all day.
    #[cfg(target_os = "linux")]
    let _ = rustix::thread::disable_transparent_huge_pages(true);
    tracing_subscriber::fmt().with_writer(std::io::stderr).with_max_level(tracing::Level::WARN).init();
    let mut runtime = tokio::runtime::Builder::new_current_thread();
    let runtime = runtime.enable_time().thread_stack_size(STACK_SIZE).max_blocking_threads(16).build();
    let runtime = runtime.expect("the system can start threads");
    let service = LspService::build(|client| Server::new(Session::new(client)));
    let (service, socket) = Server::with_own_requests(service).finish();
    let status = runtime.block_on(transport::serve(service, socket));
    // Nobody is left to take what is still being computed.
    runtime.shutdown_background();
    status
}
