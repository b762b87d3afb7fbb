//! The flags that say how claims are typeset.

use crate::error::Error;
use crate::export::Format;
use crate::settle::Report;

/// Steps shown for one claim, by default: all claims share `STEPS_IN_ALL`, within this range.
const STEPS: (usize, usize) = (40, 400);
const STEPS_IN_ALL: usize = 100_000;
/// In points: a line on A4 paper, and a line of the `article` class.
const DOCUMENT_WIDTH: u16 = 480;
const FRAGMENT_WIDTH: u16 = 345;

#[derive(Clone, Copy, Default, clap::Args)]
#[command(next_help_heading = "Typesetting")]
pub(crate) struct Typesetting {
    /// In latex, html and dot, show about this many steps of a claim [default: up to 400]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=10_000))]
    max_shown: Option<u32>,
    /// In latex, add the trees of reductions and simulations to their tables
    #[arg(long)]
    pub trees: bool,
    /// Write a folder with a LaTeX fragment for each claim
    #[arg(long)]
    pub fragment_per_claim: bool,
    #[command(flatten)]
    pub frame: Frame,
}

#[derive(Clone, Copy, Default, clap::Args)]
#[command(next_help_heading = "Typesetting")]
pub(crate) struct Frame {
    /// Write LaTeX to \input, without a preamble
    #[arg(long)]
    pub fragment: bool,
    /// Fit LaTeX to lines of this many points [default: 480, or 345 for a fragment]
    #[arg(long, value_name = "POINTS", value_parser = clap::value_parser!(u16).range(200..=2000))]
    width: Option<u16>,
}

impl Typesetting {
    pub fn steps_for(&self, report: &Report) -> usize {
        let share = (STEPS_IN_ALL / report.outcomes.len().max(1)).clamp(STEPS.0, STEPS.1);
        self.max_shown.map_or(share, |most| most as usize)
    }

    /// Refuses a flag that `format` would ignore.
    pub fn suits(&self, format: Option<Format>) -> Result<(), Error> {
        let is_latex = format == Some(Format::Latex);
        let is_typeset = is_latex || matches!(format, Some(Format::Html | Format::Dot));
        refuse(self.max_shown.is_some() && !is_typeset, "--max-shown", "latex, html or dot")?;
        refuse(self.trees && !is_latex, "--trees", "latex")?;
        refuse(self.fragment_per_claim && !is_latex, "--fragment-per-claim", "latex")?;
        self.frame.suits(is_latex)
    }
}

impl Frame {
    pub fn line_width(self) -> f32 {
        self.width.unwrap_or(if self.fragment { FRAGMENT_WIDTH } else { DOCUMENT_WIDTH }).into()
    }

    pub fn suits(self, is_latex: bool) -> Result<(), Error> {
        refuse(self.fragment && !is_latex, "--fragment", "latex")?;
        refuse(self.width.is_some() && !is_latex, "--width", "latex")
    }
}

fn refuse(is_misplaced: bool, flag: &str, formats: &str) -> Result<(), Error> {
    match is_misplaced {
        true => Err(Error::message(format!("{flag} needs --format {formats}"))),
        false => Ok(()),
    }
}
