//! The `clextol` binary: three front doors to one analysis: the command line, the language server, the debug adapter.

mod cli;
mod dap;
mod framing;
mod lsp;
mod threads;
mod workspace;

use std::process::ExitCode;

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    threads::run(cli::run)
}
