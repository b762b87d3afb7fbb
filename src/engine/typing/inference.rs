//! The constraints that Figure 10 puts on each occurrence of a subterm.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::unify::{Conflict, Fixed, Label, Origin, Shape, Type, Unifier};
use crate::kernel::World;
use crate::lang::{Arena, Form, Id, Node, Sort};
use crate::limits::METAVARIABLES;
use crate::rules::{Rule, RuleId};

/// The places of `Γ |- α : τ => P`.
pub(super) const TERM: usize = 1;
pub(super) const TYPE: usize = 2;
pub(super) const PROGRAM: usize = 3;

/// A subterm in its place. Equal subterms in different places may have different types.
#[derive(Clone)]
pub(super) struct Occurrence {
    pub term: Id,
    pub ty: Type,
    pub rule: RuleId,
    /// The occurrences of an application's function and argument.
    pub parts: Option<[usize; 2]>,
    /// Its range of [`Inference::labels`].
    pub labels: Range<usize>,
}

/// Why a term cannot even be given constraints.
#[derive(Clone, Copy, Debug)]
pub(super) enum Missing {
    Assumption(Id),
    Rule,
}

#[derive(Clone, Default)]
pub(super) struct Inference {
    pub unifier: Unifier,
    /// Parts come before their application, and leaves from left to right.
    pub occurrences: Vec<Occurrence>,
    /// The label metavariables of each occurrence's rule, with what they stand for there.
    pub labels: Vec<(Id, Label)>,
    /// The claim's context, if it gives one.
    pub context: Option<Id>,
    /// Otherwise the atoms met, in order.
    pub inferred: Vec<(Id, Type)>,
    assumptions: FxHashMap<Id, Type>,
    /// The types that the claim wrote, and their parts.
    pub written: FxHashMap<Id, Type>,
}

/// What a rule's metavariables stand for at one occurrence.
#[derive(Default)]
struct Instance {
    types: [Option<Type>; METAVARIABLES],
    labels: [Option<Label>; METAVARIABLES],
}

impl Inference {
    pub fn new(arena: &Arena, context: Option<Id>) -> Inference {
        let mut inference = Inference { context, ..Inference::default() };
        for item in arena.items(context.unwrap_or(Id::EMPTY)) {
            if let Node::Assumption(atom, given) = arena.node(item) {
                let given = inference.written_type(arena, given);
                inference.assumptions.entry(atom).or_insert(given);
            }
        }
        inference
    }

    /// A type from the claim. Its variables are constants.
    pub fn written_type(&mut self, arena: &Arena, root: Id) -> Type {
        let is_new = |id| arena.is(id, Sort::Type) && !self.written.contains_key(&id);
        for id in arena.reachable([root], is_new) {
            let shape = match arena.node(id) {
                Node::Function(from, label, to) => {
                    let label = self.written_label(label);
                    Shape::Function(self.written[&from], label, self.written[&to])
                }
                _ => Shape::Rigid(id),
            };
            self.written.insert(id, self.unifier.new_type(shape));
        }
        self.written[&root]
    }

    pub fn written_label(&mut self, instruction: Id) -> Label {
        let origin = Origin::Claim;
        self.unifier.new_label(Some(Fixed { instruction, origin }))
    }

    /// Adds the occurrences of `term`, as yet unconnected.
    pub fn add(&mut self, world: &World, term: Id) -> Result<(), Missing> {
        let arena = &world.arena;
        let mut pending = vec![(term, false)];
        let mut done = Vec::new();
        while let Some((term, has_parts)) = pending.pop() {
            if let (Node::App(function, argument), false) = (arena.node(term), has_parts) {
                pending.extend([(term, true), (argument, false), (function, false)]);
                continue;
            }
            let parts = has_parts.then(|| done.pop().zip(done.pop())).flatten();
            let parts = parts.map(|(argument, function)| [function, argument]);
            done.push(self.occurrences.len());
            self.add_occurrence(world, term, parts)?;
        }
        Ok(())
    }

    /// The occurrence of the whole term that was added last.
    pub fn last(&self) -> usize {
        self.occurrences.len() - 1
    }

    /// Gives that term a type from the claim.
    pub fn impose(&mut self, arena: &Arena, ty: Id) -> Result<(), Conflict> {
        let ty = self.written_type(arena, ty);
        self.unifier.unify(self.occurrences[self.last()].ty, ty)
    }

    fn add_occurrence(
        &mut self,
        world: &World,
        term: Id,
        parts: Option<[usize; 2]>,
    ) -> Result<(), Missing> {
        let (arena, book) = (&world.arena, &world.book);
        let is_for_term = |&&rule: &&RuleId| {
            let pattern = book.rule(rule).conclusion.args[TERM];
            match arena.node(pattern) {
                Node::Meta(_, sort, _) => arena.is(term, sort),
                Node::App(..) => parts.is_some(),
                _ => pattern == term,
            }
        };
        let rule = book.concluding(Form::Typed).iter().find(is_for_term);
        let rule = *rule.ok_or(Missing::Rule)?;
        let first_label = self.labels.len();
        let mut instance = self.instance(arena, book.rule(rule));
        let ty = match arena.node(term) {
            Node::Atom(_) => self.assumption(term)?,
            _ => self.instantiate(arena, book.rule(rule).conclusion.args[TYPE], &mut instance, 1),
        };
        self.occurrences.push(Occurrence {
            term,
            ty,
            rule,
            parts,
            labels: first_label..self.labels.len(),
        });
        Ok(())
    }

    fn assumption(&mut self, atom: Id) -> Result<Type, Missing> {
        if let Some(&known) = self.assumptions.get(&atom) {
            return Ok(known);
        }
        if self.context.is_some() {
            return Err(Missing::Assumption(atom));
        }
        let unknown = self.unifier.new_type(Shape::Free);
        self.assumptions.insert(atom, unknown);
        self.inferred.push((atom, unknown));
        Ok(unknown)
    }

    fn instance(&mut self, arena: &Arena, rule: &Rule) -> Instance {
        let mut instance = Instance::default();
        for (slot, &meta) in rule.metavariables.iter().enumerate() {
            if arena.is(meta, Sort::Label) {
                let label = self.unifier.new_label(None);
                instance.labels[slot] = Some(label);
                self.labels.push((meta, label));
            }
        }
        instance
    }

    /// A fresh copy of a type in a rule, whose size is limited. `argument` numbers its first arrow.
    fn instantiate(
        &mut self,
        arena: &Arena,
        pattern: Id,
        instance: &mut Instance,
        argument: u8,
    ) -> Type {
        match arena.node(pattern) {
            Node::Meta(_, _, slot) => *instance.types[usize::from(slot)]
                .get_or_insert_with(|| self.unifier.new_type(Shape::Free)),
            Node::Function(from, instruction, to) => {
                let occurrence = self.occurrences.len() as u32;
                let origin = Origin::Combinator { occurrence, argument };
                let variable = match arena.node(instruction) {
                    Node::Meta(_, _, slot) => instance.labels[usize::from(slot)],
                    _ => None,
                };
                let label = variable
                    .unwrap_or_else(|| self.unifier.new_label(Some(Fixed { instruction, origin })));
                let from = self.instantiate(arena, from, instance, argument);
                let to = self.instantiate(arena, to, instance, argument.saturating_add(1));
                self.unifier.new_type(Shape::Function(from, label, to))
            }
            _ => self.written_type(arena, pattern),
        }
    }

    /// Imposes T-APP on one occurrence, if it is an application.
    pub fn connect(&mut self, at: usize) -> Result<(), Conflict> {
        let Occurrence { ty, parts: Some([function, argument]), ref labels, .. } =
            self.occurrences[at]
        else {
            return Ok(());
        };
        let label = match self.labels[labels.clone()] {
            [(_, label)] => label,
            _ => self.unifier.new_label(None),
        };
        let needed = Shape::Function(self.occurrences[argument].ty, label, ty);
        let needed = self.unifier.new_type(needed);
        self.unifier.unify(self.occurrences[function].ty, needed)
    }

    /// Connects those occurrences, and says whether all that are connected have simple types.
    pub fn connect_all(&mut self, mut occurrences: Range<usize>) -> bool {
        occurrences.all(|at| self.connect(at).is_ok()) && !self.unifier.has_circle()
    }
}
