//! One cycle for each strongly connected component that has one, and its proof.

use std::collections::VecDeque;

use petgraph::algo::kosaraju_scc;
use petgraph::graph::NodeIndex;
use rustc_hash::FxHashMap;

use super::Graph;
use crate::engine::{Budget, Engine};
use crate::error::Error;
use crate::kernel::{self, Derivation, Reason, StepId};
use crate::lang::{Arrow, Closure, Form, Id};

/// Derivation steps checked at a time, so that many cycles need little memory.
const BATCH: usize = 500_000;

/// The search and the rule book disagree.
fn uncertified() -> Error {
    Error::message("the kernel did not confirm a cycle of this graph; this is a fault in tacit")
}

pub(super) fn edges(cycle: &[NodeIndex]) -> impl Iterator<Item = (NodeIndex, NodeIndex)> {
    let later = cycle.iter().cycle().skip(1);
    cycle.iter().copied().zip(later.copied())
}

/// Lists the first cycle, and others while their states have no more than `work` leaves or items in
/// all. That bounds both their proofs and the output.
pub(super) fn find(graph: &mut Graph, work: u64) {
    let mut component_of = vec![0; graph.states.node_count()];
    let mut firsts: Vec<NodeIndex> = Vec::new();
    for (number, component) in kosaraju_scc(&graph.states).into_iter().enumerate() {
        if component.len() > 1 || graph.states.contains_edge(component[0], component[0]) {
            firsts.extend(component.iter().min());
        }
        for state in component {
            component_of[state.index()] = number;
        }
    }
    firsts.sort_unstable();
    let mut spent = 0;
    for &first in &firsts {
        let is_inside =
            |state: NodeIndex| component_of[state.index()] == component_of[first.index()];
        let cycle = shortest_cycle(graph, first, is_inside);
        let sizes = cycle.iter().map(|&s| graph.world.arena.size(graph.object(s)));
        spent += sizes.map(u64::from).sum::<u64>();
        if spent > work && !graph.cycles.is_empty() {
            break;
        }
        graph.cycles.push(cycle);
    }
    graph.unlisted_cycles = firsts.len() - graph.cycles.len();
}

/// Breadth first, with the parents that petgraph's `Bfs` does not keep.
fn shortest_cycle(
    graph: &Graph,
    first: NodeIndex,
    is_inside: impl Fn(NodeIndex) -> bool,
) -> Vec<NodeIndex> {
    let mut parents = FxHashMap::default();
    let mut queue = VecDeque::from([first]);
    while let Some(state) = queue.pop_front() {
        let next = graph.states.neighbors(state).filter(|&to| is_inside(to));
        let next: Vec<_> = next.collect();
        if next.contains(&first) {
            let back = std::iter::successors(Some(state), |state| parents.get(state).copied());
            let mut cycle: Vec<_> = back.collect();
            cycle.reverse();
            return cycle;
        }
        // petgraph lists the newest edge first.
        for to in next.into_iter().rev() {
            parents.entry(to).or_insert_with(|| {
                queue.push_back(to);
                state
            });
        }
    }
    Vec::new()
}

/// Has the kernel check `α -->+ α` around every listed cycle.
pub(super) fn certify(mut graph: Graph) -> Result<Graph, Error> {
    let objects =
        |cycle: &Vec<NodeIndex>| Vec::from_iter(cycle.iter().map(|&s| graph.states[s].object));
    let mut cycles = graph.cycles.iter().map(objects).peekable();
    // Single steps involve no search.
    let budget = Budget { max_steps: u64::MAX, max_states: u64::MAX };
    while cycles.peek().is_some() {
        let mut engine = Engine::new(graph.world, Derivation::default(), budget);
        while let Some(cycle) = cycles.next_if(|_| engine.derivation.len() < BATCH) {
            derive(&mut engine, graph.arrow, &cycle).ok_or_else(uncertified)?;
        }
        let (world, derivation) = engine.into_parts();
        let checked = kernel::check(world, derivation).map_err(|_| uncertified())?;
        graph.world = checked.into_parts().0;
    }
    Ok(graph)
}

fn derive(engine: &mut Engine, arrow: Arrow, cycle: &[Id]) -> Option<StepId> {
    let rule = |name| engine.world.book.find(&format!("{}-{name}", arrow.rule_prefix()));
    let [refl, step, plus] = [rule("REFL")?, rule("STEP")?, rule("PLUS")?].map(Reason::Rule);
    let reduces = |closure, from, to| Form::Reduce(arrow, closure).of(&[from, to]);
    let first = *cycle.first()?;
    let mut to = first;
    let mut rest = engine.derivation.push(refl, &[], reduces(Closure::Star, first, first));
    for &from in cycle.iter().rev() {
        let one = engine.solve(&reduces(Closure::Step, from, to)).ok()?;
        let (rule, closure) = match from == first {
            true => (plus, Closure::Plus),
            false => (step, Closure::Star),
        };
        rest = engine.derivation.push(rule, &[one, rest], reduces(closure, from, first));
        to = from;
    }
    Some(rest)
}
