//! Reduction graphs: every state that one state reaches under an arrow.
//!
//! [`explore`] searches breadth first, without derivations. Only the cycles that it reports are
//! derived, and each has passed the kernel.

mod cycles;
mod dot;
mod json;
mod successors;
mod text;

use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::EdgeRef;

pub(crate) use dot::dot;
pub(crate) use json::json;
pub(crate) use text::text;

use crate::engine::{Budget, Engine, Failure, Limit};
use crate::error::Error;
use crate::kernel::{Derivation, World};
use crate::lang::{Arrow, Closure, Form, Id};
use crate::rules::RuleId;
use crate::syntax::Style;
use successors::Successors;

/// Work allowed for each state of the budget, in moves remembered. Without such a bound a few
/// large states with many redexes would exhaust memory long before the budget.
const WORK_PER_STATE: u64 = 24;
/// Work allowed besides, so that a small budget still explores large states.
const BASE_WORK: u64 = 4_000_000;

pub(crate) struct Graph {
    pub world: World,
    pub arrow: Arrow,
    /// States in the order of discovery, from the start at index 0. Two states have one edge for
    /// each axiom that leads from one to the other.
    pub states: DiGraph<State, RuleId>,
    /// Distinct pairs of states with an edge.
    pub edges: usize,
    pub cut_off: Option<CutOff>,
    /// A shortest cycle through the first state of each component that has one, in that order.
    pub cycles: Vec<Vec<NodeIndex>>,
    /// Further components with a cycle, which the budget left unchecked.
    pub unlisted_cycles: usize,
    /// The right side of the judgment, unless it was a hole.
    pub target: Option<Id>,
}

pub(crate) struct State {
    pub object: Id,
    /// Steps from the start.
    pub depth: u32,
    /// Whether every step from it is in the graph.
    pub is_explored: bool,
}

/// Why a graph is incomplete, with the value of the budget that ran out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum CutOff {
    States(u64),
    /// `--max-states` also bounds the work that large states take.
    Work(u64),
    Steps(u64),
}

/// The edges from one state to another.
pub(crate) struct Transition<'a> {
    pub to: NodeIndex,
    pub rules: Vec<&'a str>,
}

/// `budget.max_steps` bounds how far a state may be from the start.
pub(crate) fn explore(
    world: World,
    arrow: Arrow,
    start: Id,
    target: Option<Id>,
    budget: Budget,
) -> Result<Graph, Error> {
    let engine = Engine::new(world, Derivation::default(), budget);
    let change = engine.unfollowed_change(Form::Reduce(arrow, Closure::Step));
    if let Some(Failure::Unknown(Limit::Rule(name))) = change {
        return Err(Error::message(format!(
            "a graph cannot follow the rule file's change to {name}; it follows only the axioms \
             of instructions"
        )));
    }
    let (mut world, _) = engine.into_parts();
    let start = world.arena.canonical(start);
    let mut graph = Graph {
        target: target.map(|target| world.arena.canonical(target)),
        world,
        arrow,
        states: DiGraph::new(),
        edges: 0,
        cut_off: None,
        cycles: Vec::new(),
        unlisted_cycles: 0,
    };
    let work = budget.max_states.saturating_mul(WORK_PER_STATE);
    let work = work.saturating_add(BASE_WORK);
    graph.search(start, budget, work);
    cycles::find(&mut graph, work);
    cycles::certify(graph)
}

impl Graph {
    fn search(&mut self, start: Id, budget: Budget, work: u64) {
        let mut successors = Successors::new(&self.world, self.arrow, work);
        // By id: its state, and the last state seen to lead there.
        let absent = NodeIndex::end();
        let mut known = vec![(absent, absent); self.world.arena.node_count()];
        known[start.index()].0 = self.states.add_node(State::new(start, 0));
        let mut from = NodeIndex::new(0);
        while let Some(&State { object, depth, .. }) = self.states.node_weight(from) {
            let Ok(moves) = successors.of(&mut self.world, object) else {
                self.cut_off.get_or_insert(CutOff::Work(budget.max_states));
                return;
            };
            known.resize(self.world.arena.node_count(), (absent, absent));
            self.states[from].is_explored = true;
            for step in moves {
                let (to, last_source) = &mut known[step.target.index()];
                if *to == absent {
                    if let Some(why) = self.lacks_room(depth, budget) {
                        self.cut_off.get_or_insert(why);
                        self.states[from].is_explored = false;
                        continue;
                    }
                    *to = self.states.add_node(State::new(step.target, depth + 1));
                }
                self.edges += usize::from(std::mem::replace(last_source, from) != from);
                self.states.add_edge(from, *to, step.axiom);
            }
            from = NodeIndex::new(from.index() + 1);
        }
    }

    /// Why no state may be added after one at that depth.
    fn lacks_room(&self, depth: u32, budget: Budget) -> Option<CutOff> {
        if self.states.node_count() as u64 >= budget.max_states {
            return Some(CutOff::States(budget.max_states));
        }
        (u64::from(depth) >= budget.max_steps).then_some(CutOff::Steps(budget.max_steps))
    }

    /// The arrow of one step.
    pub fn arrow_text(&self, style: Style) -> String {
        style.operator(&self.arrow.spelling(Closure::Step))
    }

    pub fn object(&self, state: NodeIndex) -> Id {
        self.states[state].object
    }

    pub fn is_normal(&self, state: NodeIndex) -> bool {
        self.states[state].is_explored && self.states.edges(state).next().is_none()
    }

    pub fn normal_forms(&self) -> impl Iterator<Item = NodeIndex> {
        let states = self.states.node_indices();
        states.filter(|&state| self.is_normal(state))
    }

    /// The steps from a state, leftmost and outermost redex first.
    pub fn transitions(&self, from: NodeIndex) -> Vec<Transition<'_>> {
        let mut edges: Vec<_> = self.states.edges(from).collect();
        edges.sort_unstable_by_key(|edge| (edge.target(), edge.id()));
        let mut groups: Vec<_> = edges.chunk_by(|a, b| a.target() == b.target()).collect();
        groups.sort_unstable_by_key(|group| group[0].id());
        let transitions = groups.into_iter().map(|group| {
            let names = group.iter().map(|edge| self.world.book.rule(*edge.weight()));
            let mut rules: Vec<_> = names.map(|rule| rule.name.as_str()).collect();
            rules.sort_unstable();
            rules.dedup();
            let to = group[0].target();
            Transition { to, rules }
        });
        transitions.collect()
    }

    /// The edges of the listed cycles.
    pub fn cycle_edges(&self) -> impl Iterator<Item = (NodeIndex, NodeIndex)> {
        self.cycles.iter().flat_map(|cycle| cycles::edges(cycle))
    }

    /// The state that the judgment's right side is.
    pub fn target_state(&self) -> Option<NodeIndex> {
        let target = self.target?;
        let mut states = self.states.node_indices();
        states.find(|&state| self.object(state) == target)
    }

    /// For a graph that was cut off while its states were still growing: the size of the largest.
    /// They are growing if no state in the nearer half of the depths is that large.
    pub fn growth(&self) -> Option<u32> {
        self.cut_off?;
        let deepest = self.states.node_weights().map(|state| state.depth).max()?;
        let largest_within = |depth| {
            let states = self.states.node_weights().filter(|s| s.depth <= depth);
            states.map(|state| self.world.arena.size(state.object)).max()
        };
        let (near, largest) = (largest_within(deepest / 2)?, largest_within(deepest)?);
        let is_past_counting = largest == u32::MAX && deepest > 0;
        (near < largest || is_past_counting).then_some(largest)
    }
}

impl State {
    fn new(object: Id, depth: u32) -> State {
        State { object, depth, is_explored: false }
    }
}

impl CutOff {
    pub fn message(self) -> String {
        match self {
            CutOff::States(most) => format!("it has more states than --max-states {most}"),
            CutOff::Steps(most) => format!("it has states further away than --max-steps {most}"),
            CutOff::Work(most) => {
                format!("its states take more work than --max-states {most} allows")
            }
        }
    }
}
