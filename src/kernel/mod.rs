//! The trusted checker.
//!
//! It knows no rule by name and never searches: it matches each step against the rule that the
//! step cites, and has petgraph show that no step rests on itself. [`check`] is the only way to
//! make a [`Checked`].

mod conditions;
mod derivation;
mod matching;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use petgraph::algo::{kosaraju_scc, toposort};
use petgraph::graph::{DiGraph, NodeIndex};

pub(crate) use conditions::Tester;
pub(crate) use derivation::{Derivation, Reason, StepId};
pub(crate) use matching::{Bindings, Mismatch};

use crate::lang::{Arena, Combinators, Id, Judgment};
use crate::rules::{Book, Place, Rule};

/// Everything that a derivation's ids and rule numbers refer to.
#[derive(Clone)]
pub(crate) struct World {
    pub book: Arc<Book>,
    /// Grown from a copy of the book's arena.
    pub arena: Arena,
    pub combinators: Combinators,
}

impl World {
    pub fn new(book: Arc<Book>) -> World {
        World { arena: book.arena().clone(), combinators: Combinators::default(), book }
    }
}

/// Why one step is wrong.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Fault {
    UnknownRule(String),
    /// A premise that is not in the table.
    NoSuchStep(StepId),
    PremiseCount {
        expected: usize,
    },
    /// The judgment at that place is of another form than the rule's.
    WrongForm(Place),
    Mismatch(Place, Mismatch, Box<Bindings>),
    /// The side condition with that index fails.
    Condition(usize, Box<Bindings>),
    Hole,
    /// The steps that depend on each other, in table order.
    Circular(Vec<StepId>),
    /// Checking stopped here; the derivation may be right.
    TooCostly,
}

/// A derivation in which every step follows by its rule or is admitted, without circularity.
pub(crate) struct Checked {
    world: World,
    derivation: Derivation,
    open: Vec<bool>,
}

pub(crate) struct Rejected {
    /// Its arena keeps the kernel's ceiling, which bounds the work of explaining the faults too.
    pub world: World,
    pub derivation: Derivation,
    pub faults: Vec<(StepId, Fault)>,
}

impl Checked {
    pub fn world(&self) -> &World {
        &self.world
    }

    pub fn derivation(&self) -> &Derivation {
        &self.derivation
    }

    /// Whether the step rests on an admitted one.
    pub fn is_open(&self, step: StepId) -> bool {
        self.open.get(step.index()).copied().unwrap_or(true)
    }

    /// [`Arena::same`], which changes the meaning of no id.
    pub fn same(&mut self, a: Id, b: Id) -> bool {
        self.world.arena.same(a, b)
    }

    pub fn into_parts(self) -> (World, Derivation) {
        (self.world, self.derivation)
    }
}

/// Ample for any derivation whose parts are bracketed sensibly; it stops a crafted one in seconds.
fn allowance(world: &World, derivation: &Derivation) -> u64 {
    2 * world.arena.effort() + 200 * derivation.len() as u64 + 200_000_000
}

/// From this many steps on, the search for circles is worth a thread of its own.
const MANY_STEPS: usize = 50_000;

/// Checks every step, used or not, and reports every wrong one.
pub(crate) fn check(mut world: World, derivation: Derivation) -> Result<Checked, Box<Rejected>> {
    world.arena.ceiling = allowance(&world, &derivation);
    let (mut faults, open) = match derivation.len() {
        ..MANY_STEPS => (wrong_steps(&mut world, &derivation), open_steps(&derivation)),
        _ => rayon::join(|| wrong_steps(&mut world, &derivation), || open_steps(&derivation)),
    };
    let open = open.unwrap_or_else(|circles| {
        faults.extend(circles);
        Vec::new()
    });
    if faults.is_empty() {
        world.arena.ceiling = u64::MAX;
        Ok(Checked { world, derivation, open })
    } else {
        Err(Box::new(Rejected { world, derivation, faults }))
    }
}

fn wrong_steps(world: &mut World, derivation: &Derivation) -> Vec<(StepId, Fault)> {
    let book = world.book.clone();
    let mut tester = Tester::default();
    let mut faults = Vec::new();
    let mut premises = Vec::new();
    for step in derivation.steps() {
        let conclusion = derivation.conclusion(step);
        let outcome = derivation
            .premise_conclusions(step, &mut premises)
            .map_err(Fault::NoSuchStep)
            .and_then(|()| match derivation.reason(step) {
                Reason::Admit if conclusion.has_holes() => Err(Fault::Hole),
                Reason::Admit if premises.is_empty() => Ok(()),
                Reason::Admit => Err(Fault::PremiseCount { expected: 0 }),
                Reason::Unknown(name) => {
                    Err(Fault::UnknownRule(world.arena.spelling(name).to_owned()))
                }
                Reason::Rule(rule) => {
                    check_step(world, &mut tester, book.rule(rule), &premises, conclusion).map(drop)
                }
            });
        if world.arena.is_spent() {
            faults.push((step, Fault::TooCostly));
            break;
        }
        faults.extend(outcome.err().map(|fault| (step, fault)));
    }
    faults
}

/// Whether `rule` gives `conclusion` from `premises`, and with what for its metavariables.
#[inline]
pub(crate) fn check_step(
    world: &mut World,
    tester: &mut Tester,
    rule: &Rule,
    premises: &[Judgment],
    conclusion: &Judgment,
) -> Result<Bindings, Fault> {
    let expected = rule.premises.len();
    if premises.len() != expected {
        return Err(Fault::PremiseCount { expected });
    }
    if conclusion.form != rule.conclusion.form {
        return Err(Fault::WrongForm(Place::Conclusion));
    }
    if let Some(at) = (0..expected).find(|&at| premises[at].form != rule.premises[at].form) {
        return Err(Fault::WrongForm(Place::Premise(at)));
    }
    let mut bindings = Bindings::default();
    for part in &rule.plan {
        let found = match part.place {
            Place::Premise(at) => premises[at].args[part.argument],
            Place::Conclusion => conclusion.args[part.argument],
        };
        if found == Id::HOLE {
            return Err(Fault::Hole);
        }
        if let Err(mismatch) = bindings.bind(&mut world.arena, part.pattern, found) {
            return Err(Fault::Mismatch(part.place, mismatch, Box::new(bindings)));
        }
    }
    for (at, condition) in rule.conditions.iter().enumerate() {
        let test = bindings.judgment(&mut world.arena, &condition.test);
        if tester.passes(world, &test) != Some(condition.holds) {
            return Err(Fault::Condition(at, Box::new(bindings)));
        }
    }
    Ok(bindings)
}

/// For each step, whether it rests on an admitted one; or else the circles in the derivation.
fn open_steps(derivation: &Derivation) -> Result<Vec<bool>, Vec<(StepId, Fault)>> {
    let count = derivation.len();
    let mut supports = DiGraph::<(), ()>::with_capacity(count, 2 * count);
    for _ in 0..count {
        supports.add_node(());
    }
    let node = |step: StepId| NodeIndex::new(step.index());
    for step in derivation.steps() {
        for &premise in derivation.premises(step) {
            if premise.index() < count {
                supports.add_edge(node(premise), node(step), ());
            }
        }
    }
    let Ok(order) = toposort(&supports, None) else {
        return Err(circles(&supports));
    };
    let mut open = vec![false; count];
    for step in order.into_iter().map(|node| StepId::new(node.index())) {
        let is_open = |premise: &StepId| open.get(premise.index()) == Some(&true);
        open[step.index()] = derivation.reason(step) == Reason::Admit
            || derivation.premises(step).iter().any(is_open);
    }
    Ok(open)
}

fn circles(supports: &DiGraph<(), ()>) -> Vec<(StepId, Fault)> {
    let is_circle = |nodes: &Vec<_>| nodes.len() > 1 || supports.contains_edge(nodes[0], nodes[0]);
    let fault = |mut nodes: Vec<NodeIndex>| {
        nodes.sort_unstable();
        let steps: Vec<_> = nodes.iter().map(|n| StepId::new(n.index())).collect();
        (steps[0], Fault::Circular(steps))
    };
    let components = kosaraju_scc(supports).into_iter();
    components.filter(is_circle).map(fault).collect()
}
