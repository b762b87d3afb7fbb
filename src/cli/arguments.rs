//! The commands, and the flags that they all take.

use std::path::PathBuf;

use clap::{Parser, Subcommand};

use super::{audit, check, derive, export, graph, rules};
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
    Obligations(super::obligations::Arguments),
    Rules(rules::Arguments),
}

#[derive(clap::Args)]
#[command(next_help_heading = "Options of every command")]
pub(super) struct Common {
    /// Extend the rule book by a rule file; may be repeated
    #[arg(long, global = true, value_name = "FILE")]
    pub rules: Vec<PathBuf>,
    /// Print ASCII in place of the paper's symbols
    #[arg(long, global = true)]
    pub ascii: bool,
    /// Give up on a judgment after this many reduction steps
    #[arg(long, global = true, value_name = "N", default_value_t = Budget::default().max_steps)]
    pub max_steps: u64,
    /// Give up on a search after this many states
    #[arg(long, global = true, value_name = "N", default_value_t = Budget::default().max_states)]
    pub max_states: u64,
}
