//! `tacit graph`.

use std::path::PathBuf;

use super::{Shared, Status, output};
use crate::error::{Diagnostic, Error};
use crate::export::{Export, html};
use crate::files::MARK;
use crate::graph;
use crate::lang::{Form, Judgment};
use crate::syntax::Claim;

/// Show every state that a term, a program or an expression reduces to
#[derive(clap::Args)]
pub(super) struct Arguments {
    /// A start and an arrow, as in 'W I (W I) -->* ?'; `-` is standard input
    #[arg(required = true)]
    judgment: Vec<String>,
    /// Use the definitions of this file; may be repeated
    #[arg(long, value_name = "FILE")]
    with: Vec<PathBuf>,
    /// List or draw the first N states [default: 20 as text, 100 as html, else 1000]
    #[arg(long, value_name = "N")]
    show: Option<usize>,
    /// The form of the output
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
    /// Where to write it [default: standard output]
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    Text,
    Json,
    Dot,
    Html,
}

pub(super) fn run(arguments: &Arguments, shared: &Shared) -> Result<Status, Error> {
    let question = shared.question(&arguments.judgment, &arguments.with)?;
    let judgments = Vec::from_iter(question.claims.iter().flat_map(Claim::judgments));
    let [Judgment { form: Form::Reduce(arrow, _), args: [start, target, ..] }] = judgments[..]
    else {
        let help = "give one arrow, as in `W W W -->* ?`, `x dup zap |->* ?` or `(x) dup |>* ?`";
        let fault = Diagnostic::new("a graph needs one reduction");
        return Err(fault.with_help(help).into());
    };
    let graph = graph::explore(question.world, arrow, start, target.given(), shared.budget)?;
    let place = output::place(arguments.output.as_deref());
    let shown = arguments.show.unwrap_or(match arguments.format {
        Format::Text => 20,
        Format::Html => 100,
        Format::Json | Format::Dot => 1000,
    });
    let text = match arguments.format {
        Format::Text if place.is_none() => graph::text(&graph, shared.style, shown),
        Format::Text => format!("# {MARK}\n{}", graph::text(&graph, shared.style, shown)),
        Format::Json => graph::json(&graph, shown),
        Format::Html => html::graph(&graph, shared.style, shown),
        Format::Dot => graph::dot(&graph, shared.style, shown),
    };
    output::deliver(&Export::File(text), place)?;
    Ok(Status::Expected)
}
