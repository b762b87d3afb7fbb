//! One judgment, asked directly.

use std::fmt;

use crate::error::Error;
use crate::report::{commentary, failure_text, written_out};
use crate::settle::{self, Evidence, Options, Outcome, Report, Verdict};
use crate::syntax::{ClaimsFile, Printer, Style};
use crate::text::printable;

/// How many lines of a derivation are shown unless the user says otherwise.
pub(crate) const SHOWN_LINES: usize = 10_000;
/// How many answers get their rewrites or their runs shown.
const MOST_TABLES: usize = 10;

/// The answer to one judgment. It displays as its derivation, in the syntax of written proofs, or
/// else as the reason why there is none.
pub struct Derived {
    report: Report,
    /// Whether the links of the evidence are alternative answers, not a chain.
    is_list: bool,
    style: Style,
}

impl Derived {
    /// Settles the one claim of `question`, which [`ClaimsFile::asking`] made.
    pub(crate) fn first(question: &ClaimsFile, options: Options) -> Derived {
        let report = settle::settle(&question.world.book, std::slice::from_ref(question), options);
        Derived { report, is_list: false, style: options.style }
    }

    /// Like [`Derived::first`], with every way to fill the holes.
    pub(crate) fn all(question: &ClaimsFile, options: Options) -> Result<Derived, Error> {
        let claim = &question.claims[0];
        let [goal] = claim.judgments()[..] else {
            return Err(Error::message("--all takes one judgment, not a chain"));
        };
        let finding = settle::all_answers(&question.world, goal, options);
        let outcome = finding.about_claim(question, claim, Options { elides: true, ..options });
        let report = Report::new(&question.world.book, vec![outcome]);
        Ok(Derived { report, is_list: true, style: options.style })
    }

    fn outcome(&self) -> &Outcome {
        &self.report.outcomes[0]
    }

    /// `unknown` also when a budget cut the list of all answers short.
    pub fn verdict(&self) -> Verdict {
        self.outcome().verdict
    }

    /// The reason for any verdict but `proved`.
    pub fn message(&self) -> &str {
        &self.outcome().message
    }

    /// The judgment with its holes filled, in each way that was asked for and proved.
    pub fn answers(&self) -> Vec<String> {
        let evidence = &self.outcome().evidence;
        match (evidence, evidence.judgments()) {
            (Evidence::Checked { .. }, Some((world, answers))) if self.is_list => {
                let printer = Printer::new(&world.arena, self.style);
                answers.iter().map(|answer| printer.judgment(answer)).collect()
            }
            (Evidence::Checked { .. }, _) => {
                vec![evidence.text(Options { style: self.style, ..Options::default() })]
            }
            _ => Vec::new(),
        }
    }

    /// The judgment as a report of one claim, to [export](Report::export).
    pub fn report(&self) -> &Report {
        &self.report
    }

    /// The text has colour codes.
    pub(crate) fn text(&self, most_lines: usize) -> String {
        let notice = self.report.book.notice();
        let Evidence::Checked { checked, links } = &self.outcome().evidence else {
            return failure_text(self.outcome())
                + &notice.map(|n| printable(&n) + "\n").unwrap_or_default();
        };
        let tables =
            links.iter().take(MOST_TABLES).map(|&link| commentary(checked, link, self.style));
        let tables = tables.filter(|table| !table.is_empty());
        let tables = tables.flat_map(|table| [String::new()].into_iter().chain(table));
        let comments = tables.chain(self.message().lines().map(str::to_owned)).chain(notice);
        let comments = comments.map(|line| format!("# {}", printable(&line)));
        let derivation = written_out(checked, links, most_lines, self.style);
        comments.fold(derivation, |text, comment| text + comment.trim_end() + "\n")
    }
}

impl fmt::Display for Derived {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        anstream::adapter::strip_str(&self.text(SHOWN_LINES)).fmt(f)
    }
}
