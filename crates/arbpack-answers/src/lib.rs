#![doc = include_str!("../README.md")]

// `input` reads the file, `values` counts its numbers in a unit, a module of `commands` solves and fills in an
// `answer`, and `output` writes that. `verify` reads an answer back, and uses `arbpack-check` to judge it.

mod answer;
mod args;
mod candidates;
mod commands;
mod explain;
mod front;
mod hints;
mod input;
mod output;
mod report;
mod source;
mod values;
mod verify;
mod words;

pub use arbpack::Progress;
pub use front::FrontEnd;
pub use output::Form;
pub use report::{Error, ErrorKind, Report};

use args::Question;
use clap::{FromArgMatches, Subcommand};
use front::Front;
use std::ffi::OsString;
use std::sync::{LazyLock, Mutex, PoisonError};

type Outcome = anyhow::Result<Report>;

/// A question, the graph's file, and the flags. A `clap` program can flatten it into its own subcommands.
#[derive(Subcommand)]
#[non_exhaustive]
pub enum Command {
    /// Any of them.
    #[command(flatten)]
    #[non_exhaustive]
    Known(Question),
}

impl Command {
    /// Reads the words that follow `arbpack` on a command line.
    ///
    /// # Errors
    /// [`ErrorKind::Usage`].
    pub fn from_words(words: impl IntoIterator<Item: Into<OsString>>) -> Result<Self, Error> {
        // Setting the parser up takes longer than answering for a small graph.
        static PARSER: LazyLock<Mutex<clap::Command>> = LazyLock::new(|| {
            let parser =
                clap::Command::new("arbpack").no_binary_name(true).subcommand_required(true);
            Mutex::new(Command::augment_subcommands(parser))
        });
        let words = Vec::from_iter(words.into_iter().map(Into::into));
        let matches =
            PARSER.lock().unwrap_or_else(PoisonError::into_inner).try_get_matches_from_mut(words);
        Ok(matches
            .and_then(|mut matches| Self::from_arg_matches_mut(&mut matches))
            .map_err(anyhow::Error::new)?)
    }

    /// Answers on standard output, and tells whether the answer is yes.
    ///
    /// # Errors
    /// For bad input, a file that cannot be written, or a run that `front_end` has stopped.
    pub fn print(&self, front_end: impl FrontEnd) -> Result<bool, Error> {
        Ok(self.run(&Front::new(front_end, false))?.is_yes())
    }

    /// Answers, and keeps the answer with its graph. It prints nothing.
    ///
    /// # Errors
    /// Those of [`Command::print`].
    pub fn report(&self, front_end: impl FrontEnd) -> Result<Report, Error> {
        Ok(self.run(&Front::new(front_end, true))?)
    }

    fn run(&self, front: &Front) -> Outcome {
        let Self::Known(question) = self;
        match question {
            Question::Connectivity(args) => commands::connectivity::run(args, front),
            Question::Pack(args) => commands::pack::run(args, front),
            Question::Between(args) => commands::between::run(args, front),
            Question::Pairs(args) => commands::pairs::run(args, front),
            Question::Cuts(args) => commands::cuts::run(args, front),
            Question::Augment(args) => commands::augment::run(args, front),
            Question::Clusters(args) => commands::clusters::run(args, front),
            Question::Failover(args) => commands::failover::run(args, front),
            Question::Allgather(args) => commands::allgather::run(args, front),
            Question::Info(args) => commands::info::run(args, front),
            Question::Verify(args) => verify::run(args, front),
            Question::Explain(args) => explain::run(args, front),
        }
    }
}
