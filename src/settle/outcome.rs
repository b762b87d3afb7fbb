//! What became of each claim.

use std::fmt;
use std::sync::Arc;

use serde::Serialize;

use super::{Options, isolated};
use crate::kernel::{Checked, StepId, World};
use crate::lang::Judgment;
use crate::rules::Book;
use crate::syntax::{Claim, ClaimsFile, Printer};

/// The answer to a claim.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    /// The kernel accepted a complete derivation.
    Proved,
    /// The judgment is false.
    Refuted,
    /// The derivation rests on `admit`.
    Open,
    /// A written proof or a certificate is wrong; the judgment itself may be true.
    Invalid,
    /// A budget ran out.
    Unknown,
}

/// The outcomes of some claims, in the order of the input.
pub struct Report {
    pub(crate) book: Arc<Book>,
    pub(crate) outcomes: Vec<Outcome>,
    pub(crate) not_covered: Vec<Uncovered>,
}

/// A `refute` line in a file that certificates were compared with.
#[derive(Serialize)]
pub(crate) struct Uncovered {
    pub name: String,
    pub file: String,
    pub line: usize,
}

/// One claim with its verdict.
pub struct Outcome {
    pub(crate) name: String,
    pub(crate) is_named: bool,
    pub(crate) file: String,
    pub(crate) line: usize,
    pub(crate) judgment: String,
    pub(crate) verdict: Verdict,
    pub(crate) expects_refutation: bool,
    pub(crate) message: String,
    pub(crate) evidence: Evidence,
}

pub(crate) enum Evidence {
    /// For `proved` and `open`: the step that concludes each link.
    Checked {
        checked: Arc<Checked>,
        links: Vec<StepId>,
    },
    /// The links as claimed, and which of them the verdict is about.
    Unproved {
        world: Box<World>,
        links: Vec<Judgment>,
        failed: usize,
    },
    Dropped,
}

/// An outcome that is not yet tied to a claim.
pub(crate) struct Finding {
    pub verdict: Verdict,
    pub lines: Vec<String>,
    pub evidence: Evidence,
}

impl Verdict {
    const ALL: [Verdict; 5] =
        [Verdict::Proved, Verdict::Refuted, Verdict::Open, Verdict::Invalid, Verdict::Unknown];

    /// The word that reports use.
    pub fn name(self) -> &'static str {
        match self {
            Verdict::Proved => "proved",
            Verdict::Refuted => "refuted",
            Verdict::Open => "open",
            Verdict::Invalid => "invalid",
            Verdict::Unknown => "unknown",
        }
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl Report {
    pub(crate) fn new(book: &Arc<Book>, outcomes: Vec<Outcome>) -> Report {
        Report { book: book.clone(), outcomes, not_covered: Vec::new() }
    }

    /// Each verdict that occurs, and how often.
    pub(crate) fn tally(&self) -> impl Iterator<Item = (Verdict, usize)> {
        let count = |verdict| self.outcomes.iter().filter(|o| o.verdict == verdict).count();
        let counts = Verdict::ALL.map(|verdict| (verdict, count(verdict)));
        counts.into_iter().filter(|&(_, count)| count > 0)
    }

    /// One for each claim.
    pub fn outcomes(&self) -> &[Outcome] {
        &self.outcomes
    }

    /// Whether every claim is [as expected](Outcome::is_expected).
    pub fn is_expected(&self, allow_open: bool) -> bool {
        self.outcomes.iter().all(|outcome| outcome.is_expected(allow_open))
    }
}

impl Outcome {
    /// The claim's name; `line-12` for one that has none.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The file's name, as it was given.
    pub fn file(&self) -> &str {
        &self.file
    }

    /// Where the claim starts, counted from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The judgment or chain, with definitions expanded and holes filled where that was possible.
    pub fn judgment(&self) -> &str {
        &self.judgment
    }

    /// The answer.
    pub fn verdict(&self) -> Verdict {
        self.verdict
    }

    /// The reason for any verdict but `proved`, on one or more lines.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// Whether a `claim` is proved, or a `refute` refuted.
    pub fn is_expected(&self, allow_open: bool) -> bool {
        match self.verdict {
            Verdict::Proved => !self.expects_refutation,
            Verdict::Refuted => self.expects_refutation,
            Verdict::Open => allow_open && !self.expects_refutation,
            Verdict::Invalid | Verdict::Unknown => false,
        }
    }
}

impl Evidence {
    /// The judgments that it is about, and the world of their ids.
    pub fn judgments(&self) -> Option<(&World, Vec<Judgment>)> {
        match self {
            Evidence::Checked { checked, links } => {
                let conclusions = links.iter().map(|&link| *checked.derivation().conclusion(link));
                Some((checked.world(), conclusions.collect()))
            }
            Evidence::Unproved { world, links, .. } => Some((world, links.clone())),
            Evidence::Dropped => None,
        }
    }

    /// The links as one chain.
    pub fn text(&self, options: Options) -> String {
        let Some((world, links)) = self.judgments() else { return String::new() };
        let printer = Printer::new(&world.arena, options.style);
        let first = links.first().map(|first| match options.elides {
            true => printer.brief_judgment(first),
            false => printer.judgment(first),
        });
        let later = |link: &Judgment| {
            let [_, right, ..] = link.args;
            let right = if options.elides { printer.brief(right) } else { printer.object(right) };
            format!("{} {right}", options.style.operator(&link.form.operator()))
        };
        let mut parts: Vec<_> = first.into_iter().chain(links.iter().skip(1).map(later)).collect();
        if options.elides && parts.len() > 2 * SHOWN_LINKS {
            let gap = options.style.pick("...", "…").to_owned();
            parts.splice(SHOWN_LINKS..parts.len() - 1, [gap]);
        }
        parts.join(" ")
    }
}

/// How much of a long chain an elided outcome shows, besides its end.
const SHOWN_LINKS: usize = 3;

impl Finding {
    pub fn checked(checked: Arc<Checked>, links: Vec<StepId>, lines: Vec<String>) -> Finding {
        let is_open = links.iter().any(|&link| checked.is_open(link));
        let verdict = if is_open { Verdict::Open } else { Verdict::Proved };
        Finding { verdict, lines, evidence: Evidence::Checked { checked, links } }
    }

    /// Keeps nothing of `world` but the links, since a failed search may have filled it.
    pub fn unproved(
        verdict: Verdict,
        lines: Vec<String>,
        world: &World,
        (links, failed): (&[Judgment], usize),
    ) -> Finding {
        let (world, links) = isolated(world, links);
        let evidence = Evidence::Unproved { world: Box::new(world), links, failed };
        Finding { verdict, lines, evidence }
    }

    pub fn about(self, name: &str, file: &str, line: usize, options: Options) -> Outcome {
        let judgment = self.evidence.text(options);
        self.stated_as(judgment, name, file, line, options)
    }

    pub fn stated_as(
        self,
        judgment: String,
        name: &str,
        file: &str,
        line: usize,
        options: Options,
    ) -> Outcome {
        Outcome {
            name: name.to_owned(),
            is_named: true,
            file: file.to_owned(),
            line,
            judgment,
            verdict: self.verdict,
            expects_refutation: false,
            message: self.lines.join("\n"),
            evidence: if options.drops_evidence { Evidence::Dropped } else { self.evidence },
        }
    }

    pub fn about_claim(self, file: &ClaimsFile, claim: &Claim, options: Options) -> Outcome {
        let line = file.source.line_number(claim.span);
        Outcome {
            is_named: claim.is_named,
            expects_refutation: claim.expects_refutation,
            ..self.about(&claim.name, &file.source.name, line, options)
        }
    }
}
