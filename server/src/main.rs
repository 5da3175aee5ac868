//! The `clextol` binary: two front doors, the command line and the language server, to one analysis.

mod cli;
mod lsp;
mod threads;
mod workspace;

use std::process::ExitCode;

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    threads::run(cli::run)
}
