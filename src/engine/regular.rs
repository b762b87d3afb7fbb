//! Regular and proper combinators: apply the term to fresh variables until an atom comes to its
//! head. No later step and no further variable can change that head.

use rustc_hash::FxHashSet;

use super::reduce::{Aim, Head};
use super::{Attempt, Engine, Explainer, Failure, Layer, Run, refuted};
use crate::kernel::StepId;
use crate::lang::{Arrow, Closure, Form, Id, Judgment, Node};

impl Engine {
    pub(super) fn regular(&mut self, term: Id) -> Attempt {
        if self.world.arena.has_q(term) {
            return Err(refuted(move |say| {
                say.line(format!(
                    "`q` occurs in {}, but must come in only as its first argument",
                    say.show(term)
                ));
            }));
        }
        let applied = self.world.arena.app(term, Id::Q);
        let continues = self.continues(applied)?;
        self.cite("REGULAR", &[continues], Form::Regular.of(&[term]))
    }

    pub(super) fn continues(&mut self, term: Id) -> Attempt {
        let run = self.expose_head(term)?;
        let (head, arguments) = self.world.arena.spine(run.to);
        if head != Id::Q {
            return Err(ends_badly(run, move |say| {
                format!("its head is {}, not `q`", say.show(head))
            }));
        }
        let mut cleared = Run::empty(Arrow::Term, head);
        for (at, &argument) in arguments.iter().enumerate() {
            let keeps_q = |argument| {
                ends_badly(run, move |say| {
                    format!(
                        "`q` may stand only at the head, but no reduction rids the argument {} of it",
                        say.show(argument)
                    )
                })
            };
            let erasure = match self.erase_q(argument) {
                Ok(found) => found.ok_or_else(|| keeps_q(argument))?,
                Err(unknown) => {
                    let hopeless = arguments[at + 1..]
                        .iter()
                        .find(|&&later| matches!(self.erase_q(later), Ok(None)));
                    return Err(hopeless.map_or(unknown, |&later| keeps_q(later)));
                }
            };
            let last = self.lift(erasure, Layer::ArgumentOf(cleared.to))?;
            let earlier = self.lift(cleared, Layer::AppliedTo(argument))?;
            cleared = self.then(earlier, last)?;
        }
        let run = self.then(run, cleared)?;
        let headed = self.classify(Form::QHeaded, run.to)?;
        self.discharge_variables(
            ["CONTINUES-NOW", "CONTINUES-ARG"],
            Form::Continues,
            term,
            run,
            headed,
        )
    }

    fn erase_q(&mut self, term: Id) -> Attempt<Option<Run>> {
        if !self.world.arena.has_q(term) {
            return Ok(Some(Run::empty(Arrow::Term, term)));
        }
        Ok(self.search(Arrow::Term, &[term], Id::HOLE)?.map(|(_, run)| run))
    }

    pub(super) fn proper(&mut self, term: Id) -> Attempt {
        let closed = self.premise("PROPER", Form::Closed.of(&[term]))?;
        let rearranges = self.rearranges(term)?;
        self.cite("PROPER", &[closed, rearranges], Form::Proper.of(&[term]))
    }

    pub(super) fn rearranges(&mut self, term: Id) -> Attempt {
        let exposed = self.expose_head(term)?;
        let rest = self.normalize(Arrow::Term, exposed.to);
        let rest = rest.map_err(|endless| {
            endless.after(move |say| {
                say.line(format!("with fresh variables, {}", say.judgment(&reduction(exposed))))
            })
        })?;
        let run = self.then(exposed, rest)?;
        let atomic = self.classify(Form::Atomic, run.to).map_err(|failure| {
            failure.after(move |say| {
                say.line(format!(
                    "with fresh variables, {}, and more of them change nothing",
                    say.judgment(&reduction(run))
                ));
            })
        })?;
        self.discharge_variables(
            ["REARRANGES-NOW", "REARRANGES-ARG"],
            Form::Rearranges,
            term,
            run,
            atomic,
        )
    }

    /// Reduces `term x1 … xn` to a term headed by an atom, with as few variables as will do.
    fn expose_head(&mut self, term: Id) -> Attempt<Run> {
        let arena = &self.world.arena;
        let mut taken = arena.reachable([term], |id| arena.has_atom(id));
        taken.retain(|&id| matches!(arena.node(id), Node::Atom(_)));
        let mut names = (1u64..).map(|number| format!("x{number}"));
        let mut passed = FxHashSet::default();
        let mut run = Run::empty(Arrow::Term, term);
        loop {
            let rest = self.evaluate(Arrow::Term, Aim::Head, run.to).map_err(|endless| {
                endless.after(move |say| {
                    say.line(format!("no atom ever comes to the head of {}", say.show(run.from)))
                })
            })?;
            run = self.then(run, rest)?;
            if self.shape(run.to).head == Head::Atom {
                return Ok(run);
            }
            if !passed.insert(run.to) {
                return Err(ends_badly(run, |_| {
                    "it was there with fewer variables too, so it swallows any number of them"
                        .to_owned()
                }));
            }
            self.spend_state()?;
            let mut atoms = names.by_ref().map(|name| self.world.arena.leaf(Node::Atom, &name));
            let fresh = atoms.find(|atom| taken.binary_search(atom).is_err());
            run = self.lift(run, Layer::AppliedTo(fresh.expect("the names never end")))?;
        }
    }

    /// Concludes `form` of the start of `run`, then of ever fewer variables, down to `term`.
    fn discharge_variables(
        &mut self,
        [now, argument]: [&str; 2],
        form: Form,
        term: Id,
        run: Run,
        ending: StepId,
    ) -> Attempt {
        let premises = [self.star(run)?, ending];
        let mut applied = run.from;
        let mut step = self.cite(now, &premises, form.of(&[applied]))?;
        while let (Node::App(function, _), true) = (self.world.arena.node(applied), applied != term)
        {
            applied = function;
            step = self.cite(argument, &[step], form.of(&[applied]))?;
        }
        Ok(step)
    }
}

fn reduction(run: Run) -> Judgment {
    Form::Reduce(run.arrow, Closure::Star).of(&[run.from, run.to])
}

fn ends_badly(run: Run, fault: impl Fn(&Explainer) -> String + Send + Sync + 'static) -> Failure {
    refuted(move |say| {
        say.line(format!("with fresh variables, {}", say.judgment(&reduction(run))));
        say.line(fault(say));
    })
}
