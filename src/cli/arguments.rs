//! The commands, and the flags that they all take.

use std::path::PathBuf;

use clap::{Parser, Subcommand};

use super::{audit, check, derive, export, graph, hunt, init, manual, obligations, repl, rules};
use crate::engine::Budget;

/// Derive, check and export proofs about combinatory logic and concatenative calculi
#[derive(Parser)]
#[command(name = "tacit", version, max_term_width = 100)]
pub(super) struct CommandLine {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Subcommand)]
pub(super) enum Command {
    Check(check::Arguments),
    Derive(derive::Arguments),
    Audit(audit::Arguments),
    Export(export::Arguments),
    Graph(graph::Arguments),
    Obligations(obligations::Arguments),
    Hunt(hunt::Arguments),
    Rules(rules::Arguments),
    Repl(repl::Arguments),
    Init(init::Arguments),
    Completions(manual::Completions),
    /// Print the man page
    Man,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Options of every command")]
pub(super) struct Common {
    /// Extend the rule book by a rule file or a built-in variant; may be repeated
    #[arg(long, global = true, value_name = "FILE")]
    pub rules: Vec<PathBuf>,
    /// Print ASCII in place of the paper's symbols
    #[arg(long, global = true)]
    pub ascii: bool,
    #[command(flatten)]
    pub budget: GivenBudget,
}

#[derive(clap::Args, Clone, Copy)]
#[command(next_help_heading = "Options of every command")]
pub(super) struct GivenBudget {
    /// Give up on a judgment after this many reduction steps [default: 1000000; for hunt, 1000]
    #[arg(long, global = true, value_name = "N")]
    max_steps: Option<u64>,
    /// Give up on a search after this many states [default: 1000000; for hunt, 1000]
    #[arg(long, global = true, value_name = "N")]
    max_states: Option<u64>,
}

impl GivenBudget {
    pub fn or(self, default: Budget) -> Budget {
        Budget {
            max_steps: self.max_steps.unwrap_or(default.max_steps),
            max_states: self.max_states.unwrap_or(default.max_states),
        }
    }
}
