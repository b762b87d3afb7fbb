//! `tacit rules`.

use super::{Shared, Status, output};
use crate::error::{Diagnostic, Error};
use crate::export::{Frame, latex};
use crate::report;
use crate::rules::{Book, Rule};

/// Show the rule book
#[derive(clap::Args)]
pub(super) struct Arguments {
    /// Rules, or families of them such as `R` or `COMB` [default: all]
    #[arg(value_name = "NAME")]
    names: Vec<String>,
    /// The form of the output
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
    #[command(flatten)]
    frame: Frame,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Text,
    Json,
    Latex,
}

pub(super) fn run(arguments: &Arguments, shared: &Shared) -> Result<Status, Error> {
    arguments.frame.suits(matches!(arguments.format, Format::Latex))?;
    let book = &*shared.book;
    let rules = chosen(book, &arguments.names)?;
    match arguments.format {
        Format::Text => output::print(&report::rules_text(book, &rules, shared.style))?,
        Format::Latex => output::print_exactly(&latex::rules(book, &rules, arguments.frame))?,
        Format::Json => output::print_exactly(&report::rules_json(book, &rules))?,
    }
    Ok(Status::Expected)
}

pub(super) fn chosen<'a>(book: &'a Book, names: &[String]) -> Result<Vec<&'a Rule>, Error> {
    let all = || book.rules().map(|(_, rule)| rule);
    if names.is_empty() {
        return Ok(all().collect());
    }
    let mut rules = Vec::new();
    for name in names {
        let family = format!("{}-", name.trim_end_matches(['-', '*']).to_uppercase());
        let found: Vec<_> = match all().find(|rule| rule.name.eq_ignore_ascii_case(name)) {
            Some(rule) => vec![rule],
            None => all().filter(|rule| rule.name.starts_with(&family)).collect(),
        };
        if found.is_empty() {
            let theorem = book.theorems().iter().find(|theorem| theorem.name == *name);
            let help = theorem.map(|_| format!("it is a theorem: see `tacit obligations {name}`"));
            return Err(Diagnostic::new(book.no_such_rule(name)).with_any_help(help).into());
        }
        rules.extend(found);
    }
    Ok(rules)
}
