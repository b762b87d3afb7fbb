//! From claims to verdicts. Every `proved` and `open` here comes out of the kernel.

mod chains;
mod contexts;
mod difference;
mod faults;
mod outcome;
mod written;

use std::sync::Arc;

use rayon::prelude::*;

pub(crate) use chains::all_answers;
pub(crate) use contexts::{assumed_context, lacks_context};
pub(crate) use faults::FaultReader;
pub(crate) use outcome::{Evidence, Finding, Uncovered};
pub use outcome::{Outcome, Report, Verdict};

use crate::engine::Budget;
use crate::kernel::World;
use crate::lang::{Importer, Judgment};
use crate::rules::Book;
use crate::syntax::{Body, Claim, ClaimsFile, Style};

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Options {
    pub budget: Budget,
    pub style: Style,
    /// Shortens long judgments in outcomes.
    pub elides: bool,
    /// Frees each derivation as soon as it is checked.
    pub drops_evidence: bool,
}

/// Settles the claims in parallel. The outcomes are in the order of the input.
pub(crate) fn settle(book: &Arc<Book>, files: &[ClaimsFile], options: Options) -> Report {
    let claims = files.iter().flat_map(|file| file.claims.iter().map(move |claim| (file, claim)));
    let claims: Vec<_> = claims.collect();
    let one = |&(file, claim): &(&ClaimsFile, &Claim)| settle_claim(file, claim, options);
    let outcomes = match &claims[..] {
        [only] => vec![one(only)],
        _ => claims.par_iter().with_max_len(1).map(one).collect(),
    };
    Report::new(book, outcomes)
}

fn settle_claim(file: &ClaimsFile, claim: &Claim, options: Options) -> Outcome {
    let finding = match &claim.body {
        Body::Chain(links) => chains::settle(file, links, options),
        Body::Tree(lines) => written::audit(file, lines, options),
    };
    finding.about_claim(file, claim, options)
}

/// A world that holds only these judgments and the combinators, with the judgments' ids in it.
pub(crate) fn isolated(from: &World, judgments: &[Judgment]) -> (World, Vec<Judgment>) {
    let mut world = World::new(from.book.clone());
    let mut importer = Importer::new(&from.arena);
    world.combinators = from.combinators.imported(&mut importer, &mut world.arena);
    let copies = judgments.iter().map(|judgment| importer.judgment(judgment, &mut world.arena));
    let copies = copies.collect();
    (world, copies)
}
