//! `optimize(P) = Q`, which drops every run of `cons` that stands directly before a `call`.

use crate::engine::{Attempt, Engine, refuted};
use crate::lang::{Form, Id, Node, Sort};

impl Engine {
    pub(in crate::engine) fn optimize(&mut self, program: Id, claimed: Id) -> Attempt {
        self.work(u64::from(self.world.arena.length(program)))?;
        // As a list, a program has its tails for parts, and the rules recurse on just those.
        let list = self.listed(program)?;
        let arena = &self.world.arena;
        let is_new = |id| {
            arena.is(id, Sort::Program) && !self.compiled.0.contains_key(&(Form::Optimize, id))
        };
        for part in arena.reachable([Id::EMPTY, list], is_new) {
            let step = self.optimize_first_item(part)?;
            self.compiled.0.insert((Form::Optimize, part), step);
        }
        let step = self.compiled.0[&(Form::Optimize, list)];
        let checked = self.require_result(step, claimed, "the optimized program");
        checked.map_err(|failure| {
            refuted(move |say| {
                say.because(&failure);
                say.line("`optimize` drops each run of `cons` directly before a `call`, inside quotations too, and changes nothing else");
            })
        })
    }

    fn optimize_first_item(&mut self, list: Id) -> Attempt {
        let (first, rest) = match self.world.arena.node(list) {
            Node::Empty => return self.by_any_rule(Form::Optimize, &[], list),
            Node::Concat(first, rest) => (first, rest),
            _ => (list, Id::EMPTY),
        };
        let parts: &[Id] = match self.world.arena.node(first) {
            Node::Quotation(inside) | Node::Counted(inside, _) => &[inside, rest],
            Node::Result(function, argument) => &[function, argument, rest],
            _ => &[rest],
        };
        self.by_any_rule(Form::Optimize, parts, list)
    }
}
