//! Single steps: all those from a state, or one that leads to a given state.

use rustc_hash::FxHashSet;

use super::sequence_search::Target;
use crate::engine::{Attempt, Engine, Layer, Run};
use crate::lang::{Arena, Arrow, Id, Node, Sort};

/// A part of the state, what it must become (or a hole), and the innermost layer around it.
#[derive(Clone, Copy)]
struct Site {
    from: Id,
    to: Id,
    context: Option<usize>,
}

/// A walk over the parts of a state, outermost and leftmost first.
struct Walk<'a> {
    arrow: Arrow,
    pending: Vec<Site>,
    /// Each layer with the one around it.
    layers: Vec<(Layer, Option<usize>)>,
    found: &'a mut Vec<Run>,
    wanted: usize,
}

impl Walk<'_> {
    fn within(&mut self, context: Option<usize>, layer: Layer) -> Option<usize> {
        self.layers.push((layer, context));
        Some(self.layers.len() - 1)
    }

    fn is_done(&self) -> bool {
        self.found.len() >= self.wanted
    }
}

impl Engine {
    /// Adds the steps from `from` to `to` to `found`, until that holds `wanted` of them.
    pub(in crate::engine) fn single_steps(
        &mut self,
        arrow: Arrow,
        [from, to]: [Id; 2],
        wanted: usize,
        found: &mut Vec<Run>,
    ) -> Attempt<()> {
        let whole = Site { from: self.listed(from)?, to: self.listed(to)?, context: None };
        let mut walk = Walk { arrow, pending: vec![whole], layers: Vec::new(), found, wanted };
        // A shared part that has failed once will fail again.
        let mut tried = FxHashSet::default();
        while let Some(site) = walk.pending.pop().filter(|_| !walk.is_done()) {
            self.work(1)?;
            if wanted == 1 && site.context.is_some() && !tried.insert((site.from, site.to)) {
                continue;
            }
            match arrow.sort() {
                Sort::Term => self.visit_term(&mut walk, site)?,
                _ => self.visit_sequence(&mut walk, site)?,
            }
        }
        Ok(())
    }

    fn report(&mut self, walk: &mut Walk, mut run: Run, mut context: Option<usize>) -> Attempt<()> {
        while let Some((layer, outer)) = context.map(|index| walk.layers[index]) {
            (run, context) = (self.lift(run, layer)?, outer);
        }
        walk.found.push(run);
        Ok(())
    }

    fn visit_term(&mut self, walk: &mut Walk, Site { from, to, context }: Site) -> Attempt<()> {
        let Node::App(function, argument) = self.world.arena.node(from) else {
            return Ok(());
        };
        let contractum = self.contractum(walk.arrow, from);
        if contractum.is_some_and(|(_, _, result)| to == Id::HOLE || to == result)
            && let Some(run) = self.contract_term(walk.arrow, from)?
        {
            self.report(walk, run, context)?;
        }
        let (new_function, new_argument) = match self.world.arena.node(to) {
            Node::App(function, argument) => (function, argument),
            Node::Hole => (to, to),
            _ => return Ok(()),
        };
        let stays = |old, new| new == old || new == Id::HOLE;
        let in_argument = walk.arrow != Arrow::Cbn && stays(function, new_function);
        for (allowed, from, to, layer) in [
            (in_argument, argument, new_argument, Layer::ArgumentOf(function)),
            (stays(argument, new_argument), function, new_function, Layer::AppliedTo(argument)),
        ] {
            if allowed && !self.is_irreducible(walk.arrow, from) {
                let context = walk.within(context, layer);
                walk.pending.push(Site { from, to, context });
            }
        }
        Ok(())
    }

    fn visit_sequence(&mut self, walk: &mut Walk, Site { from, to, context }: Site) -> Attempt<()> {
        let arena = &mut self.world.arena;
        let old = Target::new(arena, from);
        let new = to.given().map(|to| Target::new(arena, to));
        self.work(new.as_ref().map_or(0, |new| new.items.len() as u64))?;
        // What stands in the target between these surroundings: `Some(None)` if anything may.
        let between = |arena: &Arena, left: Id, right: Id| {
            let Some(new) = &new else { return Some(None) };
            let start = arena.length(left) as usize;
            let end = new.items.len().checked_sub(arena.length(right) as usize)?;
            let fits = start <= end && new.before[start] == left && new.after[end] == right;
            fits.then(|| Some(&new.items[start..end]))
        };
        for (at, &item) in old.items.iter().enumerate() {
            let Some((left, contraction)) = self.redex_at(walk.arrow, old.before[at], item)? else {
                continue;
            };
            let (arena, right) = (&self.world.arena, old.after[at + 1]);
            let is_result = |items: &[Id]| {
                items.len() == arena.length(contraction.result) as usize
                    && arena.items(contraction.result).eq(items.iter().copied())
            };
            if between(arena, left, right).is_some_and(|items| items.is_none_or(is_result)) {
                self.spend_step()?;
                let run = self.derive_contraction(walk.arrow, contraction)?;
                let context = walk.within(context, Layer::Between(left, right));
                self.report(walk, run, context)?;
                if walk.is_done() {
                    return Ok(());
                }
            }
        }
        if walk.arrow != Arrow::Transparent {
            return Ok(());
        }
        let arena = &self.world.arena;
        for (at, &item) in old.items.iter().enumerate().rev() {
            let (left, right) = (old.before[at], old.after[at + 1]);
            let Node::Quote(from) = arena.node(item) else { continue };
            let to = match between(arena, left, right) {
                Some(None) => Id::HOLE,
                Some(Some(&[quote])) => match arena.node(quote) {
                    Node::Quote(to) => to,
                    _ => continue,
                },
                _ => continue,
            };
            let context = walk.within(context, Layer::Between(left, right));
            let context = walk.within(context, Layer::Quoted);
            walk.pending.push(Site { from, to, context });
        }
        Ok(())
    }
}
