//! Testing the book's statements on every small input, and on random larger ones.
//!
//! Nothing here knows a theorem: a [`Plan`] is worked out from the statement and the rules. Inputs
//! are cut into batches that do not depend on the number of threads, and a result counts the
//! batches up to the first with a counterexample, so that every run gives the same report.

mod alphabet;
mod clause;
mod construction;
mod matching;
mod oracle;
mod plan;
mod random;
mod report;
mod shapes;
mod shrink;
mod trial;
mod witness;

use std::ops::{Range, RangeInclusive};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use fastrand::Rng;
use indicatif::ProgressBar;
use rayon::prelude::*;

pub(crate) use report::{Table, json};

use crate::engine::Budget;
use crate::error::Error;
use crate::rules::{Book, Theorem};
use crate::syntax::Style;
use plan::{Plan, Source};
use random::Draw;
use shapes::Naming;
use trial::Trial;

/// The largest `--size`. Shapes are built by recursion on their size.
pub(crate) const LARGEST_SIZE: i64 = 64;
/// For each question, unless the user says otherwise. Small inputs settle in far less, and those
/// that grow for ever would use up any budget, many times over.
pub(crate) const BUDGET: Budget = Budget { max_steps: 1_000, max_states: 1_000 };
/// Random inputs exceed `--size` by at most this.
const RANDOM_REACH: usize = 12;
const SHAPES_PER_BATCH: u128 = 512;
const DRAWS_PER_BATCH: u128 = 32;
/// Batches handed to the threads at once, for each thread.
const BATCHES_PER_THREAD: usize = 128;

pub(crate) struct Options {
    pub size: usize,
    pub random: u64,
    pub seed: u64,
    pub shard: Shard,
    /// For each question to the engine.
    pub budget: Budget,
    pub style: Style,
}

/// One of `count` parts of a run, numbered from 1.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shard {
    pub number: u32,
    pub count: u32,
}

#[derive(Default)]
pub(crate) struct Tally {
    pub inputs: u64,
    /// The ways in which inputs met the hypotheses.
    pub cases: u64,
    /// The cases whose hypotheses and conclusion the kernel accepted.
    pub proved: u64,
    /// The cases left open, and the hypotheses whose answers could not all be listed.
    pub unknown: u64,
    pub first_unknown: Option<String>,
    /// Whether a case was left open under a changed rule that the engine does not follow.
    pub is_blind: bool,
    /// The text of a claims file.
    pub counterexample: Option<String>,
}

/// The search for a counterexample to one theorem.
pub(crate) struct Hunt<'a> {
    plan: Plan<'a>,
    options: &'a Options,
}

/// Shapes of one size by their ranks, or random inputs by their numbers.
struct Batch<'a> {
    source: &'a Source<'a>,
    size: Option<usize>,
    range: Range<u128>,
}

impl Shard {
    /// Scatters the inputs, since neighbouring ranks run through the alphabet in step.
    fn holds(self, rank: u128) -> bool {
        Rng::with_seed(rank as u64).u64(..) % u64::from(self.count) + 1 == u64::from(self.number)
    }
}

impl Options {
    fn random_sizes(&self) -> RangeInclusive<usize> {
        self.size + 1..=self.size + RANDOM_REACH
    }
}

impl Tally {
    fn add(&mut self, later: Tally) {
        self.inputs += later.inputs;
        self.cases += later.cases;
        self.proved += later.proved;
        self.unknown += later.unknown;
        self.is_blind |= later.is_blind;
        self.first_unknown = self.first_unknown.take().or(later.first_unknown);
        self.counterexample = self.counterexample.take().or(later.counterexample);
    }
}

impl<'a> Hunt<'a> {
    pub fn new(
        book: &Arc<Book>,
        theorem: &'a Theorem,
        options: &'a Options,
    ) -> Result<Hunt<'a>, Error> {
        Ok(Hunt { plan: Plan::new(book, theorem, options.size)?, options })
    }

    pub fn theorem(&self) -> &'a Theorem {
        self.plan.theorem
    }

    /// How far [`Hunt::run`] moves a progress bar if it finds nothing.
    pub fn length(&self) -> u64 {
        let total = self.layers().map(|layer| layer.range.end).fold(0, u128::saturating_add);
        u64::try_from(total).unwrap_or(u64::MAX)
    }

    /// Runs on the current thread pool.
    pub fn run(&self, progress: &ProgressBar) -> Result<Tally, Error> {
        let mut batches = self.layers().flat_map(|layer| layer.cut(self.options.shard));
        let mut tally = Tally::default();
        loop {
            let wave = Vec::from_iter(
                batches.by_ref().take(BATCHES_PER_THREAD * rayon::current_num_threads()),
            );
            if wave.is_empty() {
                return Ok(tally);
            }
            for outcome in self.wave(&wave, progress) {
                tally.add(outcome?);
                if tally.counterexample.is_some() {
                    return Ok(tally);
                }
            }
        }
    }

    /// The outcomes in order, at least up to the first that ends the hunt.
    fn wave(&self, batches: &[Batch], progress: &ProgressBar) -> Vec<Result<Tally, Error>> {
        let last_needed = AtomicUsize::new(usize::MAX);
        let needed = batches
            .iter()
            .enumerate()
            .take_while(|(at, _)| *at <= last_needed.load(Ordering::Relaxed));
        let run = |(at, batch): (usize, &Batch)| {
            let outcome = self.batch(batch);
            if !outcome.as_ref().is_ok_and(|tally| tally.counterexample.is_none()) {
                last_needed.fetch_min(at, Ordering::Relaxed);
            }
            progress.inc((batch.range.end - batch.range.start) as u64);
            (at, outcome)
        };
        let mut outcomes: Vec<_> = needed.par_bridge().map(run).collect();
        outcomes.sort_by_key(|outcome| outcome.0);
        outcomes.into_iter().map(|outcome| outcome.1).collect()
    }

    /// Each source's inputs of each size, smallest first, and then its share of the random ones.
    fn layers(&self) -> impl Iterator<Item = Batch<'_>> {
        let sources = &self.plan.sources;
        let exhaustive = (0..=self.options.size).flat_map(move |size| {
            sources.iter().map(move |source| Batch {
                source,
                size: Some(size),
                range: 0..source.shapes.count(size),
            })
        });
        let share =
            move |at: u64| self.options.random.saturating_sub(at).div_ceil(sources.len() as u64);
        let random = (0..).zip(sources).map(move |(at, source)| Batch {
            source,
            size: None,
            range: 0..share(at).into(),
        });
        exhaustive.chain(random)
    }

    fn batch(&self, batch: &Batch) -> Result<Tally, Error> {
        let shard = self.options.shard;
        let mut ranks = batch.range.clone().filter(|&rank| shard.holds(rank)).peekable();
        let mut tally = Tally::default();
        while ranks.peek().is_some() && tally.counterexample.is_none() {
            let mut trial = Trial::new(&self.plan, batch.source, self.options);
            for rank in ranks.by_ref() {
                let found = match batch.size {
                    Some(size) => try_shape(&mut trial, size, rank),
                    None => try_random(&mut trial, rank as u64),
                };
                trial.tally.counterexample = found.map(|found| witness::claims(&mut trial, &found));
                if trial.tally.counterexample.is_some() || trial.is_full() {
                    break;
                }
            }
            tally.add(trial.finish()?);
        }
        Ok(tally)
    }
}

impl<'a> Batch<'a> {
    /// Batches in which `shard` has about the usual number of inputs.
    fn cut(self, shard: Shard) -> impl Iterator<Item = Batch<'a>> {
        let width =
            self.size.map_or(DRAWS_PER_BATCH, |_| SHAPES_PER_BATCH) * u128::from(shard.count);
        let starts = (0..self.range.end.div_ceil(width)).map(move |at| at * width);
        starts.map(move |start| Batch {
            range: start..self.range.end.min(start.saturating_add(width)),
            ..self
        })
    }
}

fn try_shape(trial: &mut Trial, size: usize, rank: u128) -> Option<witness::Counterexample> {
    let shape = trial.source.shapes.shape(size, rank);
    let mut naming = Naming::first(&shape);
    loop {
        let values = naming.apply(trial.oracle.arena(), &shape, &trial.plan.names);
        let found = trial.input(&values);
        if found.is_some() || !naming.advance() {
            return found;
        }
    }
}

fn try_random(trial: &mut Trial, number: u64) -> Option<witness::Counterexample> {
    // Scrambled first, so that neighbouring seeds share no inputs.
    let rng = Rng::with_seed(
        Rng::with_seed(trial.options.seed).u64(..) ^ Rng::with_seed(!number).u64(..),
    );
    let mut draw =
        Draw { rng, plan: trial.plan, source: trial.source, arena: trial.oracle.arena() };
    let values = draw.input(trial.options.random_sizes())?;
    let found = trial.input(&values)?;
    Some(shrink::shrink(trial, values, found))
}
