//! The `arbpack` command.
//!
//! `input` reads the file, `values` counts its numbers in a unit, a module of `commands` solves and fills in an `answer`, and `output`
//! writes that. `verify` reads an answer back, and uses `arbpack-check` to judge it.

mod answer;
mod args;
mod candidates;
mod commands;
mod explain;
mod hints;
mod input;
mod output;
mod source;
mod terminal;
mod values;
mod verify;

use args::Command;
use clap::{CommandFactory, Parser};
use std::process::ExitCode;

/// Whether the answer is yes. A question that is not of that kind always gets one.
type Outcome = anyhow::Result<bool>;

fn main() -> ExitCode {
    let outcome = match Command::parse() {
        Command::Connectivity(args) => commands::connectivity::run(&args),
        Command::Pack(args) => commands::pack::run(&args),
        Command::Between(args) => commands::between::run(&args),
        Command::Pairs(args) => commands::pairs::run(&args),
        Command::Cuts(args) => commands::cuts::run(&args),
        Command::Augment(args) => commands::augment::run(&args),
        Command::Clusters(args) => commands::clusters::run(&args),
        Command::Info(args) => commands::info::run(&args),
        Command::Verify(args) => verify::run(&args),
        Command::Explain(args) => explain::run(&args),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Command::command(), "arbpack", &mut script);
            terminal::print(|out| out.write_all(&script)).map(|()| true)
        }
    };
    match outcome {
        Ok(yes) => ExitCode::from(u8::from(!yes)),
        Err(error) => {
            terminal::note("error", format!("{error:#}"));
            ExitCode::from(2)
        }
    }
}
