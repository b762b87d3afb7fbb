//! Figure 10: simple types whose arrows are labelled `call` or `cons`, and the static compiler.
//!
//! The types and programs of the combinators are read from the rule book.

mod explain;
mod inference;
mod naming;
mod simulate;
mod unify;

use super::choices::Choices;
use super::infer::unfollowed;
use super::{Attempt, Engine, Failure, refuted};
use crate::kernel::StepId;
use crate::lang::{Id, Judgment};
use inference::{Inference, Missing};
use naming::{Labels, Naming};

/// A bound on the unknowns that one leaf and its application bring.
const UNKNOWNS_PER_LEAF: u64 = 16;
/// The constraints of a larger term are not worth a second copy in memory.
const LARGEST_REMEMBERED: u32 = 256;

/// The last context and term that had a type. They come up again for each choice of labels.
#[derive(Default)]
pub(super) struct Memo(Option<([Id; 2], Inference)>);

impl Engine {
    /// `Γ |- α : τ => P`. A hole for Γ or τ gets the most general answer.
    pub(super) fn typing(&mut self, goal: &Judgment) -> Attempt {
        let [context, term, ty, program, _] = goal.args;
        let mut inference = self.infer_type(context, term, ty)?;
        if program != Id::HOLE && !self.fix_labels(&mut inference, program)? {
            return Err(refuted(move |say| {
                explain::wrong_program(say, context, term, ty, program);
            }));
        }
        let mut choices = std::mem::take(&mut self.choices);
        let steps = self.derive_typing(&mut inference, &mut choices);
        self.choices = choices;
        steps.map(|steps| steps[inference.last()])
    }

    /// The solved constraints of `term`, with the claim's context and type where it gives them.
    fn infer_type(&mut self, context: Id, term: Id, ty: Id) -> Attempt<Inference> {
        let mut inference = self.most_general(context, term)?;
        if let Some(ty) = ty.given() {
            let is_instance = inference.impose(&self.world.arena, ty).is_ok();
            if !is_instance || inference.unifier.clash.is_some() {
                return Err(refuted(move |say| explain::wrong_type(say, context, term, ty)));
            }
        }
        Ok(inference)
    }

    fn most_general(&mut self, context: Id, term: Id) -> Attempt<Inference> {
        if let Some((_, inference)) = self.typed.0.as_ref().filter(|last| last.0 == [context, term])
        {
            return Ok(inference.clone());
        }
        let mut inference = self.unconnected(context, &[term])?;
        let has_simple_type = inference.connect_all(0..inference.occurrences.len());
        if !has_simple_type || inference.unifier.clash.is_some() {
            return Err(refuted(move |say| explain::no_type(say, context, term, has_simple_type)));
        }
        if [context, term].iter().all(|&id| self.world.arena.size(id) <= LARGEST_REMEMBERED) {
            self.typed.0 = Some(([context, term], inference.clone()));
        }
        Ok(inference)
    }

    fn unconnected(&mut self, context: Id, terms: &[Id]) -> Attempt<Inference> {
        let sizes = terms.iter().map(|&term| self.world.arena.size(term));
        let leaves: u64 = sizes.map(u64::from).sum();
        self.room_for(UNKNOWNS_PER_LEAF * leaves)?;
        self.work(leaves + u64::from(self.world.arena.length(context)))?;
        let mut inference = Inference::new(&self.world.arena, context.given());
        for &term in terms {
            inference.add(&self.world, term).map_err(missing)?;
        }
        Ok(inference)
    }

    /// Takes over the labels of `program` as far as they fit, and says whether it is the term's.
    fn fix_labels(&mut self, inference: &mut Inference, program: Id) -> Attempt<bool> {
        let mut naming = Naming::new(Labels::Traced);
        let programs = naming.programs(inference, &mut self.world);
        let template = programs.ok_or_else(misfit)?[inference.last()];
        Ok(naming.equate(inference, &self.world.arena, template, program))
    }

    /// A step for each occurrence. Variables are named from the type first, then the context.
    fn derive_typing(
        &mut self,
        inference: &mut Inference,
        choices: &mut Choices,
    ) -> Attempt<Vec<StepId>> {
        let mut naming = Naming::new(Labels::Chosen(choices));
        let whole = inference.occurrences[inference.last()].ty;
        naming.ty(inference, &mut self.world.arena, whole);
        let context = naming.context(inference, &mut self.world.arena);
        let mut steps: Vec<StepId> = Vec::with_capacity(inference.occurrences.len());
        for at in 0..inference.occurrences.len() {
            let ty = naming.ty(inference, &mut self.world.arena, inference.occurrences[at].ty);
            let occurrence = &inference.occurrences[at];
            let premises = Vec::from_iter(occurrence.parts.iter().flatten().map(|&at| steps[at]));
            let step =
                self.try_infer(occurrence.rule, &premises, &[context, occurrence.term, ty])?;
            steps.push(step.ok_or_else(misfit)?);
        }
        Ok(steps)
    }
}

fn misfit() -> Failure {
    unfollowed("the rules of Figure 10")
}

fn missing(missing: Missing) -> Failure {
    match missing {
        Missing::Rule => misfit(),
        Missing::Assumption(atom) => refuted(move |say| {
            let atom = say.show(atom);
            say.line(format!("the context gives {atom} no type, and T-VAR needs one"));
            say.line("leave the whole context out to have it inferred");
        }),
    }
}
