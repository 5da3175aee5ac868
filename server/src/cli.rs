//! The command line. A command is a variant of [`Command`] and a file with its `Arguments` and its `run`.

mod changes;
mod chart;
mod check;
mod destination;
mod explain;
mod fmt;
mod places;
mod progress;
pub(crate) mod selection;
mod storage;
mod terminal;
mod test;
mod wildcards;
mod xref;

use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

/// Language server and checker for Honeywell CL and SyCOS EXTOL
#[derive(Parser)]
#[command(
    name = "clextol",
    version,
    after_help = "Exit status: 0 no errors, 1 errors found or scenarios failed, 2 could not run."
)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Run the language server on standard input and output
    Lsp {
        /// Changes nothing; some editors pass it
        #[arg(long)]
        stdio: bool,
    },
    /// Run the debug adapter on standard input and output
    Dap,
    /// Report the faults in files and folders
    Check(check::Arguments),
    /// Run scenarios against a simulated plant
    Test(test::Arguments),
    /// Format files and folders in place
    Fmt(fmt::Arguments),
    /// Draw a sequence, or a routine's flow chart
    Chart(chart::Arguments),
    /// List who writes and who reads a point, a storage element or a unit variable
    Xref(xref::Arguments),
    /// Map the storage of a box or a process module: what is in use, under which names, and what is free
    Storage(storage::Arguments),
    /// Show what has changed in programs since their listings were made
    Changes(changes::Arguments),
    /// Explain a rule, or list all rules
    Explain(explain::Arguments),
    /// Print the script that completes clextol's arguments in a shell
    Completions { shell: clap_complete::Shell },
}

/// How a command that could run has ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Outcome {
    Clean,
    FaultsFound,
}

pub(crate) fn run() -> ExitCode {
    let outcome = match Arguments::parse().command {
        Command::Lsp { stdio: _ } => return crate::lsp::run(),
        Command::Dap => return crate::dap::run(),
        Command::Check(arguments) => check::run(&arguments),
        Command::Test(arguments) => test::run(&arguments),
        Command::Fmt(arguments) => fmt::run(&arguments),
        Command::Chart(arguments) => chart::run(&arguments),
        Command::Xref(arguments) => xref::run(&arguments),
        Command::Storage(arguments) => storage::run(&arguments),
        Command::Changes(arguments) => changes::run(&arguments),
        Command::Explain(arguments) => explain::run(&arguments),
        Command::Completions { shell } => print_completions(shell),
    };
    match outcome {
        Ok(Outcome::Clean) => ExitCode::SUCCESS,
        Ok(Outcome::FaultsFound) => ExitCode::from(1),
        Err(error) => {
            terminal::tell(&format!("error: {error:#}"));
            ExitCode::from(2)
        }
    }
}

fn print_completions(shell: clap_complete::Shell) -> anyhow::Result<Outcome> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "clextol", &mut script);
    terminal::print(&String::from_utf8_lossy(&script))?;
    Ok(Outcome::Clean)
}
