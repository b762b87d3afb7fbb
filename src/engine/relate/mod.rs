//! Figure 3, which relates terms to programs, and the paper's proofs about it.
//!
//! `read` goes from a term to its program and `comb` the other way. The proofs work on a
//! derivation of `<=>` laid out as a list of `segments`.

mod comb;
mod lemmas;
mod read;
mod segments;
mod simulate;
mod why;

pub(super) use read::Memo;

use super::{Attempt, Engine};
use crate::lang::{Form, Id};

impl Engine {
    /// Derives `~`, `<->`, `<=>` or `<=>nf`. Either side may be a hole, but not both.
    pub(super) fn relation(&mut self, form: Form, term: Id, program: Id) -> Attempt {
        if term != Id::HOLE {
            return self.read_term(form, term, program);
        }
        let combinator = self.combinator_for(program)?;
        let relates = self.read_term(Form::Relates, combinator, program)?;
        if form == Form::Relates {
            return Ok(relates);
        }
        let segments = self.flattened(relates);
        match form {
            // The program is one value, so R-PUSH has left one segment.
            Form::RelatesValue => Ok(segments[0]),
            _ => self.join_segments(form, &segments),
        }
    }
}
