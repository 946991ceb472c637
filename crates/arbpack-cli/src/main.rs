//! The `arbpack` command: `arbpack-answers` on a terminal.

mod terminal;

use arbpack_answers::FrontEnd;
use clap::{CommandFactory, Parser};
use std::io::{self, Write};
use std::process::ExitCode;
use terminal::Terminal;

/// How many links must fail before a network falls apart, and the most edge-disjoint trees
#[derive(Parser)]
#[command(
    name = "arbpack",
    version,
    after_help = "\
Examples:
  arbpack connectivity net.csv
  arbpack pack net.csv --root Berlin --toward -o routes.csv
  arbpack connectivity net.csv --proof -o answer.json && arbpack verify net.csv answer.json

Exit codes: 0 answered, 1 the answer is no, 2 bad usage or input."
)]
enum Command {
    #[command(flatten)]
    Question(Box<arbpack_answers::Command>),
    /// Print a script of completions for a shell
    #[command(after_help = "Examples:\n  source <(arbpack completions bash)")]
    Completions { shell: clap_complete::Shell },
}

fn main() -> ExitCode {
    let outcome = match Command::parse() {
        Command::Question(question) => {
            question.print(Terminal::default()).map_err(|error| error.to_string())
        }
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Command::command(), "arbpack", &mut script);
            match io::stdout().write_all(&script) {
                Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                    Err(format!("cannot write to standard output: {error}"))
                }
                _ => Ok(true),
            }
        }
    };
    match outcome {
        Ok(yes) => ExitCode::from(u8::from(!yes)),
        Err(error) => {
            Terminal::default().note("error", &error);
            ExitCode::from(2)
        }
    }
}
