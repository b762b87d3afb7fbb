//! Lemma 3.1 (`qnf`) and Lemma 3.2 (`split`), run on one input.

use super::segments::Zipper;
use crate::engine::{Attempt, Engine, Failure, refuted};
use crate::kernel::StepId;
use crate::lang::{Arrow, Closure, Form, Id, Judgment};

impl Engine {
    pub(in crate::engine) fn qnf(&mut self, goal: &Judgment) -> Attempt {
        let [term, program, normal, ..] = goal.args;
        if program == Id::HOLE && normal != Id::HOLE {
            self.choices_matter();
        }
        let term = term.given().unwrap_or(normal);
        let simulates = self.premise("QNF", Form::Simulates.of(&[term, program]))?;
        let [term, program, ..] = self.conclusion(simulates).args;
        let mut zipper = Zipper::new(self, simulates)?;
        zipper.normalize(self)?;
        let (run, mut in_form) = zipper.finish(self, Form::SimulatesNf)?;
        let reduces = if normal == Id::HOLE || normal == run.to {
            self.star(run)?
        } else {
            in_form = self.premise("QNF", Form::SimulatesNf.of(&[normal, program]))?;
            self.premise("QNF", Form::Reduce(Arrow::Term, Closure::Star).of(&[term, normal]))?
        };
        let sides = [term, program, self.argument(reduces, 1)];
        self.cite("QNF", &[simulates, reduces, in_form], Form::Qnf.of(&sides))
    }

    /// A q-normal form has no segment for the empty program, so there is at most one cut.
    pub(in crate::engine) fn split(&mut self, goal: &Judgment) -> Attempt {
        let [term, left, right, outer, inner] = goal.args;
        let program = self.world.arena.concat(left, right);
        let whole = self.premise("SPLIT", Form::SimulatesNf.of(&[term, program]))?;
        let simulates = self.read_term(Form::Simulates, term, program)?;
        let segments = self.segments(simulates)?;
        let (mut cut, mut items) = (0, 0);
        while items < self.world.arena.length(left) as usize {
            items += self.items_of(segments[cut]);
            cut += 1;
        }
        if items > self.world.arena.length(left) as usize {
            return Err(inside_segment(segments[cut - 1]));
        }
        let first = self.join_segments(Form::Simulates, &segments[..cut])?;
        let second = self.join_segments(Form::Simulates, &segments[cut..])?;
        for (step, claimed) in [(first, outer), (second, inner)] {
            if claimed != Id::HOLE && claimed != self.argument(step, 0) {
                return Err(splits_otherwise(term, step, claimed));
            }
        }
        let sides = [term, left, right, self.argument(first, 0), self.argument(second, 0)];
        self.cite("SPLIT", &[whole, first, second], Form::Splits.of(&sides))
    }
}

fn inside_segment(segment: StepId) -> Failure {
    refuted(move |say| {
        let (truth, rule) = (say.judgment(&say.engine.conclusion(segment)), say.cited(segment));
        say.line(format!("the cut falls inside {truth}, which is a single use of {rule}"));
        say.line("no part of the term stands for the quotation alone; Lemma 3.2 as printed overlooks this cut");
    })
}

fn splits_otherwise(whole: Id, part: StepId, claimed: Id) -> Failure {
    refuted(move |say| {
        let [term, program, ..] = say.engine.conclusion(part).args;
        let (term, claimed) = say.contrast(term, claimed);
        let (whole, program) = (say.show(whole), say.show(program));
        say.line(format!("the part of {whole} that stands for {program} is {term}, not {claimed}"));
    })
}
