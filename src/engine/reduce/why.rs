//! Why a reduction does not exist, in words.

use super::sequence::is_value;
use crate::engine::{Explainer, Failure, Run, chain, refuted};
use crate::lang::{Arrow, Closure, Form, Id, Sort};
use crate::text::counted;

/// How many steps an explanation lists.
const LISTED: usize = 5;

/// The strategy that finds every normal form of `start` leads to `state`, which comes back.
pub(super) fn cycle(arrow: Arrow, start: Id, state: Id, length: u64) -> Failure {
    refuted(move |say| {
        let cycles = format!("reduces to itself in {}", counted(length, "step"));
        let is_start = say.engine.world.arena.same(start, state);
        say.line(match is_start {
            true => format!("{} has no normal form: it {cycles}", say.show(start)),
            false => format!(
                "{} has no normal form: it cannot avoid {}, which {cycles}",
                say.show(start),
                say.show(state)
            ),
        });
        let mut current = state;
        for _ in 0..length.min(LISTED as u64) {
            let Ok(run) = say.engine.step(arrow, current, Id::HOLE) else { break };
            say.listed_step(run);
            current = run.to;
        }
        if length > LISTED as u64 {
            say.line(format!("  and {} more", length - LISTED as u64));
        }
        say.nearest = Some(Form::Reduce(arrow, Closure::Plus).of(&[state, state]));
    })
}

pub(super) fn no_step(arrow: Arrow, from: Id, to: Id) -> Failure {
    refuted(move |say| {
        let mut steps = Vec::new();
        let is_complete =
            say.engine.single_steps(arrow, [from, Id::HOLE], LISTED + 1, &mut steps).is_ok();
        if steps.is_empty() && is_complete {
            say.line(format!("{} has no step", say.show(from)));
            say.why_irreducible(arrow, from);
        } else {
            say.line(match steps.len() {
                1 if is_complete => {
                    format!("the only step from {} leads elsewhere:", say.show(from))
                }
                _ => format!("every step from {} leads elsewhere:", say.show(from)),
            });
            for &run in steps.iter().take(LISTED) {
                let (result, _) = say.contrast(run.to, to);
                let axiom = say.axiom(run);
                say.line(format!("  {axiom} gives {result}"));
            }
            if steps.len() > LISTED {
                say.line("  and there are more");
            }
        }
        if to == Id::HOLE {
            return;
        }
        say.near_misses(arrow, Closure::Step, from, to);
        if let Ok(run) = say.engine.reach(arrow, from, to) {
            say.line(match run.length {
                0 => "the two sides are the same, and a step is required".to_owned(),
                length => format!("the right side is reached, but in {}", counted(length, "step")),
            });
            say.nearest = Some(Form::Reduce(arrow, Closure::Star).of(&[from, to]));
        }
    })
}

pub(super) fn unreachable(arrow: Arrow, from: Id, to: Id) -> Failure {
    refuted(move |say| {
        let budget = say.engine.budget();
        let mut end = |state| say.engine.aside(budget, |engine| engine.normalize(arrow, state));
        match (end(from), end(to)) {
            (Ok(left), Ok(right)) => say.compare_ends(left, right),
            (Err(endless @ Failure::Refuted(_)), Ok(right)) => {
                say.because(&endless);
                say.line(match right.length {
                    0 => format!("so it never gets to {}, which has no step", say.show(to)),
                    _ => format!(
                        "so it never gets to {}, which ends at {}",
                        say.show(to),
                        say.show(right.to)
                    ),
                });
            }
            (Ok(left), Err(endless @ Failure::Refuted(_))) => {
                say.line(format!(
                    "whatever {} reduces to can still end at {}, but",
                    say.show(from),
                    say.show(left.to)
                ));
                say.because(&endless);
                say.nearest = None;
            }
            _ => {
                let (start, end) = say.contrast(from, to);
                say.line(format!("no choice of redexes takes {start} to {end}"));
                say.lasting_difference(arrow, from, to);
            }
        }
        say.near_misses(arrow, Closure::Star, from, to);
    })
}

pub(super) fn no_cycle(arrow: Arrow, state: Id) -> Failure {
    refuted(move |say| match say.engine.normalize(arrow, state) {
        Ok(run) if run.length == 0 => {
            say.line(format!("{} has no step, and a cycle needs at least one", say.show(state)));
            say.why_irreducible(arrow, state);
            say.nearest = Some(Form::Reduce(arrow, Closure::Star).of(&[state, state]));
        }
        end => {
            say.line(format!("no reduction from {} comes back to it", say.show(state)));
            match end {
                Ok(run) => say.line(format!(
                    "it ends at {} after {}",
                    say.show(run.to),
                    counted(run.length, "step")
                )),
                Err(endless @ Failure::Refuted(_)) => say.because(&endless),
                Err(Failure::Unknown(_)) => {}
            }
        }
    })
}

/// The arrow that allows more steps than `arrow`, and what `arrow` forbids.
fn wider(arrow: Arrow) -> Option<(Arrow, &'static str)> {
    Some(match arrow {
        Arrow::Cbn => (Arrow::Term, "call-by-name contracts only the head redex"),
        Arrow::Cbv => {
            (Arrow::Term, "call-by-value contracts a redex only once its arguments are normal")
        }
        Arrow::Opaque => (Arrow::Transparent, "nothing reduces inside an opaque quote"),
        Arrow::Simplify => (Arrow::Program, "this arrow uses only the two rules for `*`"),
        Arrow::Partial => (Arrow::Program, "this arrow uses only P-STAR-CONS"),
        Arrow::Term | Arrow::Program | Arrow::Transparent => return None,
    })
}

impl Explainer<'_> {
    /// The name of the axiom that a run uses first.
    fn axiom(&mut self, run: Run) -> String {
        let engine = &mut *self.engine;
        let links =
            run.proof.map(|step| chain(&mut engine.world, &engine.derivation, step, 1).links);
        links.iter().flatten().map(|link| self.cited(link.axiom)).collect()
    }

    fn listed_step(&mut self, run: Run) {
        let step = Form::Reduce(run.arrow, Closure::Step).of(&[run.from, run.to]);
        let axiom = self.axiom(run);
        self.line(format!("  {} by {axiom}", self.judgment(&step)));
    }

    /// `left` and `right` are the runs of a refuted reduction's two sides to their ends.
    fn compare_ends(&mut self, left: Run, right: Run) {
        let (from, to) = (self.show(left.from), self.show(right.from));
        if self.engine.world.arena.same(left.to, right.to) {
            let (from, to) = self.contrast(left.from, right.from);
            self.line(format!(
                "both sides end at {}, but no choice of redexes takes {from} to {to}",
                self.show(left.to)
            ));
            return;
        }
        let (end, other_end) = self.contrast(left.to, right.to);
        let after = counted(left.length, "step");
        self.line(match (left.length, right.length) {
            (0, 0) => format!("{end} has no step, and is not {other_end}"),
            (0, _) => format!("{from} has no step, and is not {to}"),
            (_, 0) => format!("{from} ends at {end} after {after}, not at {other_end}"),
            _ => format!("the two sides have different normal forms, {end} and {other_end}"),
        });
        self.why_irreducible(left.arrow, left.to);
    }

    /// A term with no head redex keeps its head for good, and its arguments reduce apart.
    fn lasting_difference(&mut self, arrow: Arrow, mut from: Id, mut to: Id) {
        let whole = from;
        while arrow.sort() == Sort::Term
            && arrow != Arrow::Cbn
            && !self.engine.shape(from).has_head_redex()
        {
            let [(head, old), (new_head, new)] = [from, to].map(|term| self.arena().spine(term));
            if head != new_head || old.len() != new.len() {
                let (arguments, head) = (counted(old.len() as u64, "argument"), self.show(head));
                let (from, to) = self.contrast(from, to);
                return self.line(format!(
                    "{from} always stays {head} with {arguments}, so it never becomes {to}"
                ));
            }
            let differing =
                Vec::from_iter(old.into_iter().zip(new).filter(|(old, new)| old != new));
            let fails = |&&(old, new): &&(Id, Id)| {
                differing.len() == 1 || matches!(self.engine.search(arrow, &[old], new), Ok(None))
            };
            let Some(&parts) = differing.iter().find(fails) else { return };
            (from, to) = parts;
        }
        if from != whole {
            let (from, to) = self.contrast(from, to);
            self.line(format!("its part {from} never becomes {to}"));
        }
    }

    /// Says what keeps `state`, which has no step, from reducing, where that may be a surprise.
    fn why_irreducible(&mut self, arrow: Arrow, state: Id) {
        if let Some((wide, restriction)) = wider(arrow)
            && self.engine.step(wide, state, Id::HOLE).is_ok()
        {
            return self.line(restriction);
        }
        if arrow.sort() == Sort::Term {
            return;
        }
        let items = Vec::from_iter(self.arena().items(state));
        let axioms = self.engine.axioms(arrow).to_vec();
        for (at, &item) in items.iter().enumerate() {
            let world = &self.engine.world;
            let mut needs = Vec::new();
            for axiom in axioms.iter().filter(|axiom| axiom.operator == item) {
                let redex = world.book.rule(axiom.rule).conclusion.args[0];
                needs.push(format!("{} needs {}", self.rule(axiom.rule), self.show(redex)));
            }
            if let Some(combinator) = world.combinators.get(item) {
                needs.push(format!(
                    "it needs {}",
                    counted(combinator.parameters.len() as u64, "quote")
                ));
            }
            if needs.is_empty() {
                continue;
            }
            let values = items[..at].iter().rev().take_while(|&&item| is_value(self.arena(), item));
            let found = match (values.count(), at) {
                (_, 0) => "nothing".to_owned(),
                (0, _) => self.show(items[at - 1]),
                (values, _) => {
                    let nearest = self.engine.world.arena.join(&items[at - values.min(3)..at]);
                    self.show(nearest)
                }
            };
            let (item, place) = (self.show(item), self.near(state, at));
            return self.line(format!(
                "{item} is stuck in {place}, with {found} before it: {}",
                needs.join(" and ")
            ));
        }
    }

    /// Points out that the judgment holds under a more liberal arrow, or backwards.
    fn near_misses(&mut self, arrow: Arrow, closure: Closure, from: Id, to: Id) {
        let mut options = Vec::new();
        if let Some((wide, restriction)) = wider(arrow) {
            options.push((Form::Reduce(wide, closure).of(&[from, to]), restriction));
        }
        options.push((
            Form::Reduce(arrow, closure).of(&[to, from]),
            "the reduction goes the other way",
        ));
        let budget = self.engine.budget();
        for (judgment, remark) in options {
            if self.engine.aside(budget, |engine| engine.prove(&judgment)).is_ok() {
                self.line(remark);
                self.nearest = Some(judgment);
                return;
            }
        }
    }
}
