//! A reduction's derivation, read as the states that it passes through.

use rustc_hash::FxHashSet;

use super::run::{Anatomy, ArrowRules, Layer};
use crate::kernel::{Derivation, StepId, World};
use crate::lang::{Arena, Id};

const SHORT_SEARCH: usize = 256;

/// The first steps of a reduction.
pub(crate) struct Chain {
    pub start: Id,
    pub links: Vec<Link>,
    /// Where the whole reduction ends.
    pub end: Id,
    /// Whether `links` goes all the way to `end`.
    pub is_complete: bool,
}

#[derive(Clone, Copy)]
pub(crate) struct Link {
    /// The step that contracts the redex: it cites the axiom, and concludes `redex -> result`. In
    /// a written proof it may also be an admitted reduction of any length.
    pub axiom: StepId,
    /// The whole state after this step.
    pub state: Id,
    /// The state with a hole in place of the redex, and so of its result.
    pub context: Id,
}

/// The contractions of a reduction, in order.
pub(super) struct Contractions {
    rules: ArrowRules,
    /// Reductions yet to be read, each with how many of `layers` surround it.
    pending: Vec<(StepId, usize)>,
    /// Around the latest contraction, outermost first.
    layers: Vec<Layer>,
}

impl Contractions {
    pub fn of(reduction: StepId) -> Contractions {
        Contractions {
            rules: ArrowRules::default(),
            pending: vec![(reduction, 0)],
            layers: Vec::new(),
        }
    }

    pub fn next(&mut self, world: &mut World, derivation: &Derivation) -> Option<StepId> {
        // A step that is met twice in one search holds no contraction, and may be shared so often
        // that reading it again would never end. Short searches keep no record.
        let (mut met, mut visits) = (FxHashSet::default(), 0_usize);
        while let Some((step, depth)) = self.pending.pop() {
            visits += 1;
            if visits > SHORT_SEARCH && !met.insert(step) {
                continue;
            }
            self.layers.truncate(depth);
            match self.rules.anatomy((&world.book, &mut world.arena), derivation, step) {
                Anatomy::Sequence(parts) => {
                    self.pending.extend(parts.iter().rev().map(|&part| (part, depth)))
                }
                Anatomy::Within(layer, inner) => {
                    self.layers.push(layer);
                    self.pending.push((inner, depth + 1));
                }
                Anatomy::Whole => return Some(step),
            }
        }
        None
    }

    /// In a program, how many items stand before the latest redex.
    pub fn position(&self, arena: &Arena) -> usize {
        let before = |layer: &Layer| match *layer {
            Layer::Between(left, _) => Some(arena.length(left) as usize),
            _ => None,
        };
        self.layers.iter().map_while(before).sum()
    }
}

/// Flattens a correct derivation of `->`, `->*` or `->+`, for any arrow, to at most `limit` links.
/// The states are new nodes, which is why the world changes.
pub(crate) fn chain(
    world: &mut World,
    derivation: &Derivation,
    reduction: StepId,
    limit: usize,
) -> Chain {
    let [start, end, ..] = derivation.conclusion(reduction).args;
    let mut chain = Chain { start, links: Vec::new(), end, is_complete: true };
    let mut contractions = Contractions::of(reduction);
    while let Some(axiom) = contractions.next(world, derivation) {
        if chain.links.len() == limit {
            chain.is_complete = false;
            break;
        }
        let result = derivation.conclusion(axiom).args[1];
        let [state, context] = [result, Id::HOLE].map(|inside| {
            let layers = contractions.layers.iter().rev();
            layers.fold(inside, |inside, layer| layer.around(&mut world.arena, inside))
        });
        chain.links.push(Link { axiom, state, context });
    }
    chain
}
