//! `tacit hunt`.

use std::time::Instant;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use rayon::ThreadPoolBuilder;

use super::{Shared, Status, output};
use crate::error::Error;
use crate::hunt::{self, Hunt, Options, Shard, Table, Tally};
use crate::rules::{Book, Kind, Theorem, no_such_theorem};
use crate::syntax::Style;

/// Try theorems on every small input, and print a smallest counterexample
#[derive(clap::Args)]
pub(super) struct Arguments {
    /// Statements of the rule book [default: every `theorem`, but no `erratum` or `property`]
    #[arg(value_name = "THEOREM")]
    names: Vec<String>,
    /// Try every statement, those that are false as printed too
    #[arg(long, conflicts_with = "names")]
    all: bool,
    /// Try every input with at most N leaves, or N items at any depth
    #[arg(long, value_name = "N", default_value_t = 5, value_parser = clap::value_parser!(u8).range(..=hunt::LARGEST_SIZE))]
    size: u8,
    /// Then try N larger inputs at random, and shrink what fails
    #[arg(long, value_name = "N")]
    random: Option<u64>,
    /// The same seed gives the same random inputs
    #[arg(long, value_name = "S", default_value_t = 0, requires = "random")]
    seed: u64,
    /// Do only part I of N, counting from 1
    #[arg(long, value_name = "I/N", default_value = "1/1", value_parser = shard)]
    shard: Shard,
    /// Use N threads [default: one for each core]
    #[arg(short, long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    jobs: Option<u16>,
    /// Print each theorem's time and cases a second on standard error
    #[arg(long)]
    timings: bool,
    /// The form of the output
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    Text,
    Json,
}

fn shard(text: &str) -> Result<Shard, &'static str> {
    let parts =
        text.split_once('/').and_then(|(i, n)| i.trim().parse().ok().zip(n.trim().parse().ok()));
    match parts {
        Some((number, count)) if (1..=count).contains(&number) => Ok(Shard { number, count }),
        _ => Err("expected I/N with I from 1 to N, such as 2/4"),
    }
}

pub(super) fn run(arguments: &Arguments, shared: &Shared) -> Result<Status, Error> {
    let is_text = arguments.format == Format::Text;
    let options = Options {
        size: arguments.size.into(),
        random: arguments.random.unwrap_or(0),
        seed: arguments.seed,
        shard: arguments.shard,
        budget: shared.given_budget.or(hunt::BUDGET),
        style: if is_text { shared.style } else { Style::Ascii },
    };
    let theorems = chosen(&shared.book, arguments)?;
    let hunts = theorems.iter().map(|theorem| Hunt::new(&shared.book, theorem, &options));
    let hunts: Vec<_> = hunts.collect::<Result<_, _>>()?;
    let table = Table::new(&theorems);
    let show = |text: &str| if is_text { output::print_exactly(text) } else { Ok(()) };
    show(&table.heading(&shared.book, &options))?;
    let tallies = run_all(arguments, &hunts, |theorem, tally| show(&table.row(theorem, tally)))?;
    output::print_exactly(&match arguments.format {
        Format::Text => Table::summary(&tallies),
        Format::Json => hunt::json(&shared.book, &options, &theorems, &tallies),
    })?;
    status(&tallies, options.shard)
}

fn run_all(
    arguments: &Arguments,
    hunts: &[Hunt],
    report: impl Fn(&Theorem, &Tally) -> Result<(), Error>,
) -> Result<Vec<Tally>, Error> {
    let pool = ThreadPoolBuilder::new().num_threads(arguments.jobs.map_or(0, usize::from)).build();
    let pool = pool.map_err(|cause| Error::message(format!("cannot start threads: {cause}")))?;
    let (mut tallies, start) = (Vec::new(), Instant::now());
    for (number, hunt) in (1..).zip(hunts) {
        let (name, start) = (&hunt.theorem().name, Instant::now());
        let bar = progress_bar(hunt.length(), format!("[{number}/{}] {name}", hunts.len()));
        let tally = pool.install(move || hunt.run(&bar))?;
        report(hunt.theorem(), &tally)?;
        if arguments.timings {
            timing(name, tally.cases, start);
        }
        tallies.push(tally);
    }
    if arguments.timings {
        timing("total", tallies.iter().map(|tally| tally.cases).sum(), start);
    }
    Ok(tallies)
}

/// It is drawn only if standard error is a terminal, and is wiped when dropped.
fn progress_bar(length: u64, label: String) -> ProgressBar {
    let style = ProgressStyle::with_template("{msg} [{wide_bar}] {percent:>3}% {elapsed:>4}");
    let style = style.unwrap_or_else(|_| ProgressStyle::default_bar()).progress_chars("=> ");
    ProgressBar::new(length)
        .with_style(style)
        .with_message(label)
        .with_finish(ProgressFinish::AndClear)
}

fn timing(name: &str, cases: u64, start: Instant) {
    let seconds = start.elapsed().as_secs_f64();
    let rate = cases as f64 / seconds;
    output::inform(&format!("{name}: {cases} cases in {seconds:.2} s, {rate:.0} cases a second\n"));
}

/// A run that tested nothing is no success, unless other shards may have had all the cases.
fn status(tallies: &[Tally], shard: Shard) -> Result<Status, Error> {
    let passes = |tally: &Tally| tally.counterexample.is_none() && !tally.is_blind;
    if shard.count > 1 || tallies.iter().any(Tally::is_tested) {
        return Ok(Status::of(tallies.iter().all(passes)));
    }
    Err(Error::message(match tallies.iter().any(|tally| tally.unknown > 0) {
        true => "nothing was tested: no case reached a verdict",
        false => "nothing was tested: no input of this size meets the hypotheses",
    }))
}

fn chosen<'a>(book: &'a Book, arguments: &Arguments) -> Result<Vec<&'a Theorem>, Error> {
    if arguments.names.is_empty() {
        let is_wanted = |theorem: &&Theorem| arguments.all || theorem.kind == Kind::Theorem;
        return Ok(book.theorems().iter().filter(is_wanted).collect());
    }
    let known = Vec::from_iter(book.theorems().iter().map(|theorem| theorem.name.as_str()));
    let mut theorems: Vec<&Theorem> = Vec::new();
    for name in &arguments.names {
        let at = known.iter().position(|&known| known == name.replace('_', "-"));
        let theorem = &book.theorems()[at.ok_or_else(|| no_such_theorem(name, &known))?];
        if theorems.iter().all(|earlier| earlier.name != theorem.name) {
            theorems.push(theorem);
        }
    }
    Ok(theorems)
}
