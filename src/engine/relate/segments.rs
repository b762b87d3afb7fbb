//! A derivation of `<=>` as a list.
//!
//! Substitution and concatenation are associative, so it does not matter how S-CONCAT is nested.
//! What remains are the premises of S-REG and S-PUSH, from the outside of the term inwards, which is
//! from left to right in the program. Each is a *segment*.

use crate::engine::{Attempt, Engine, Layer, Run, Trail};
use crate::kernel::StepId;
use crate::lang::{Arrow, Form, Id};

impl Engine {
    pub(super) fn segments(&self, simulates: StepId) -> Attempt<Vec<StepId>> {
        let mut segments = Vec::new();
        let mut pending = vec![simulates];
        while let Some(step) = pending.pop() {
            match self.conclusion(step).form {
                Form::Simulates => pending.extend(self.derivation.premises(step).iter().rev()),
                _ => segments.push(step),
            }
            self.room_for(segments.len() as u64)?;
        }
        Ok(segments)
    }

    /// If the segment is by R-EMPTY, R-CONCAT or R-PUSH: the premises, which replace it.
    fn rewritten(&self, segment: StepId) -> Option<&[StepId]> {
        let premises = self.derivation.premises(segment);
        let conclusion = self.derivation.conclusion(segment);
        let is_compound = premises.len() == 2 || conclusion.args[1] == Id::EMPTY;
        (conclusion.form == Form::Relates && is_compound).then_some(premises)
    }

    /// The segments of a q-normal form with the same program.
    pub(super) fn flattened(&self, segment: StepId) -> Vec<StepId> {
        let mut segments = Vec::new();
        let mut pending = vec![segment];
        while let Some(segment) = pending.pop() {
            match self.rewritten(segment) {
                Some(premises) => pending.extend(premises.iter().rev()),
                None => segments.push(segment),
            }
        }
        segments
    }

    /// What the segment puts around its continuation.
    fn layer(&self, segment: StepId) -> Layer {
        match self.conclusion(segment).form {
            Form::RelatesValue => Layer::AppliedTo(self.argument(segment, 0)),
            _ => Layer::ArgumentOf(self.argument(segment, 0)),
        }
    }

    /// How many items of the program the segment stands for.
    pub(super) fn items_of(&self, segment: StepId) -> usize {
        self.world.arena.length(self.argument(segment, 1)) as usize
    }

    /// Derives `<=>` or `<=>nf` from its segments.
    pub(super) fn join_segments(&mut self, form: Form, segments: &[StepId]) -> Attempt {
        let Some((&last, others)) = segments.split_last() else {
            return self.read_term(form, Id::Q, Id::HOLE);
        };
        let concat = self.rule(if form == Form::Simulates { "S-CONCAT" } else { "NF-CONCAT" })?;
        let mut rest = self.lone_segment(form, last)?;
        for &segment in others.iter().rev() {
            let first = self.lone_segment(form, segment)?;
            let [inner, later, ..] = self.conclusion(rest).args;
            let (layer, earlier) = (self.layer(segment), self.argument(segment, 1));
            let arena = &mut self.world.arena;
            let sides = [layer.around(arena, inner), arena.concat(earlier, later)];
            rest = self.push(concat, &[first, rest], form.of(&sides))?;
        }
        Ok(rest)
    }

    fn lone_segment(&mut self, form: Form, segment: StepId) -> Attempt {
        let term = self.layer(segment).around(&mut self.world.arena, Id::Q);
        if let Some(&step) = self.relations.get(&(form, term)) {
            return Ok(step);
        }
        let program = self.argument(segment, 1);
        let is_value = self.conclusion(segment).form == Form::RelatesValue;
        let (name, premise) = match (form, self.derivation.premises(segment)) {
            (Form::Simulates, _) => (if is_value { "S-PUSH" } else { "S-REG" }, segment),
            _ if is_value => ("NF-PUSH", segment),
            (_, &[inside]) => ("NF-QUOT-DIP", inside),
            _ => return self.read_term(form, term, program),
        };
        self.cite(name, &[premise], form.of(&[term, program]))
    }
}

/// A derivation of `<=>` whose term is being reduced, opened between two of its segments.
pub(super) struct Zipper {
    /// Its focus is the term of the segments `ahead`.
    trail: Trail,
    behind: Vec<StepId>,
    /// The nearest last.
    ahead: Vec<StepId>,
    /// How many of the furthest segments ahead are known to be in q-normal form. All behind are.
    normal_ahead: usize,
    /// The number of program items behind.
    position: usize,
}

impl Zipper {
    pub fn new(engine: &Engine, simulates: StepId) -> Attempt<Zipper> {
        let mut ahead = engine.segments(simulates)?;
        ahead.reverse();
        let trail = Trail::new(Arrow::Term, engine.argument(simulates, 0));
        Ok(Zipper { trail, behind: Vec::new(), ahead, normal_ahead: 0, position: 0 })
    }

    /// Lemma 3.1. Each of `I k`, `B α β k` and `C β α k` is a redex, and its contraction takes the
    /// segment to its premises.
    pub fn normalize(&mut self, engine: &mut Engine) -> Attempt<()> {
        while let Some(&segment) = self.ahead[self.normal_ahead..].last() {
            match engine.rewritten(segment) {
                Some(premises) => self.replace(engine, 1, 1, &Vec::from(premises))?,
                None => self.advance(engine),
            }
        }
        Ok(())
    }

    /// Lemma 3.2: moves to the cut after `position` items. `false` if that is inside a segment.
    pub fn seek(&mut self, engine: &mut Engine, position: usize) -> Attempt<bool> {
        engine.work(self.position.abs_diff(position) as u64)?;
        while self.position > position
            && let Some(segment) = self.behind.pop()
        {
            self.trail.leave(engine)?;
            self.position -= engine.items_of(segment);
            self.ahead.push(segment);
            self.normal_ahead += 1;
        }
        while self.position < position && !self.ahead.is_empty() {
            self.advance(engine);
        }
        Ok(self.position == position)
    }

    fn advance(&mut self, engine: &Engine) {
        let Some(segment) = self.ahead.pop() else { return };
        let layer = engine.layer(segment);
        let mut sides = engine.world.arena.node(self.trail.focus()).children();
        let inside = if let Layer::AppliedTo(_) = layer { sides.next() } else { sides.last() };
        self.trail.enter(layer, inside.expect("a segment's term is an application"));
        self.position += engine.items_of(segment);
        self.behind.push(segment);
        self.normal_ahead = self.normal_ahead.min(self.ahead.len());
    }

    /// The segments ahead, the nearest first.
    pub fn ahead(&self) -> impl Iterator<Item = StepId> {
        self.ahead.iter().rev().copied()
    }

    /// Takes `steps` head steps, by which the next `count` segments become `result`.
    pub fn replace(
        &mut self,
        engine: &mut Engine,
        steps: usize,
        count: usize,
        result: &[StepId],
    ) -> Attempt<()> {
        for _ in 0..steps {
            let term = self.trail.focus();
            let run = engine.contract_term(Arrow::Term, term)?;
            self.trail.push(run.map_or_else(|| engine.step(Arrow::Term, term, Id::HOLE), Ok)?);
        }
        self.ahead.truncate(self.ahead.len() - count);
        self.normal_ahead = self.normal_ahead.min(self.ahead.len());
        self.ahead.extend(result.iter().rev());
        Ok(())
    }

    /// The reduction made, and the derivation of `form` for the term at its end.
    pub fn finish(mut self, engine: &mut Engine, form: Form) -> Attempt<(Run, StepId)> {
        self.behind.extend(self.ahead.iter().rev());
        Ok((self.trail.finish(engine)?, engine.join_segments(form, &self.behind)?))
    }
}
