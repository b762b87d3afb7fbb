//! Verdicts for people.

use anstyle::{AnsiColor, Style as Paint};

use crate::settle::{Outcome, Report, Verdict};
use crate::text::{counted, printable};

#[derive(Clone, Copy, Default)]
pub(crate) struct Layout {
    pub allow_open: bool,
    /// Leaves out the claims that are as expected.
    pub is_quiet: bool,
}

const GOOD: Paint = AnsiColor::Green.on_default();
const BAD: Paint = AnsiColor::Red.on_default().bold();
const HEADING: Paint = Paint::new().bold();

/// The text has colour codes, which the output stream drops where they are not wanted.
pub(crate) fn claims_text(report: &Report, layout: Layout) -> String {
    let mut lines = Vec::from_iter(report.book.notice().as_deref().map(printable));
    let is_shown =
        |outcome: &&Outcome| !(layout.is_quiet && outcome.is_expected(layout.allow_open));
    let shown: Vec<_> = report.outcomes.iter().filter(is_shown).collect();
    for file in shown.chunk_by(|a, b| a.file == b.file) {
        lines.push(format!("{HEADING}{}{HEADING:#}", printable(&file[0].file)));
        lines.extend(file.iter().flat_map(|outcome| claim_lines(outcome, layout.allow_open)));
    }
    lines.extend(report.not_covered.iter().map(|claim| {
        let (file, line, name) = (printable(&claim.file), claim.line, &claim.name);
        format!("not covered: {name} ({file}:{line}) is a `refute`, which no certificate shows")
    }));
    lines.push(summary(report, layout.allow_open));
    lines.join("\n") + "\n"
}

fn claim_lines(outcome: &Outcome, allow_open: bool) -> Vec<String> {
    let is_expected = outcome.is_expected(allow_open);
    let paint = if is_expected { GOOD } else { BAD };
    let name =
        if outcome.is_named { format!("{}: ", printable(&outcome.name)) } else { String::new() };
    let mut lines =
        vec![format!("  {paint}{:<7}{paint:#}  {name}{}", outcome.verdict, outcome.judgment)];
    if !is_expected {
        let wanted = if outcome.expects_refutation { "refute" } else { "claim" };
        let place = format!("{}:{}", printable(&outcome.file), outcome.line);
        lines.push(format!("    {BAD}FAILED{BAD:#}: the `{wanted}` at {place}"));
    }
    lines.extend(outcome.message.lines().map(|line| format!("    {}", printable(line))));
    lines
}

/// The verdict on a judgment that has no derivation to show, with its reason.
pub(crate) fn failure_text(outcome: &Outcome) -> String {
    let headline = format!("{BAD}{}{BAD:#}: {}\n", outcome.verdict, outcome.judgment);
    outcome.message.lines().fold(headline, |text, line| text + "  " + line + "\n")
}

/// The verdict, and for a `refute` that fails, what was wanted.
pub(super) fn headline(outcome: &Outcome) -> String {
    match outcome.expects_refutation && outcome.verdict != Verdict::Refuted {
        true => format!("{}, but expected to be refuted", outcome.verdict),
        false => outcome.verdict.to_string(),
    }
}

/// The judgment, then the reason for its verdict.
pub(super) fn reason(outcome: &Outcome) -> String {
    format!("{}\n{}", outcome.judgment, outcome.message).trim_end().to_owned()
}

pub(super) fn summary(report: &Report, allow_open: bool) -> String {
    let outcomes = &report.outcomes;
    let tally = report.tally().map(|(verdict, count)| format!("{count} {verdict}"));
    let tally = tally.collect::<Vec<_>>().join(", ");
    let failures = |allow_open| outcomes.iter().filter(|o| !o.is_expected(allow_open)).count();
    let ending = match failures(allow_open) {
        0 => format!("{GOOD}all as expected{GOOD:#}"),
        count if failures(true) == 0 => {
            format!("{BAD}{count} failed{BAD:#} (--allow-open accepts `open`)")
        }
        count => format!("{BAD}{count} failed{BAD:#}"),
    };
    format!("{}: {tally}; {ending}", counted(outcomes.len(), "claim"))
}
