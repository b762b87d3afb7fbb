//! A graph as JSON.

use petgraph::graph::NodeIndex;
use serde::Serialize;

use super::Graph;
use crate::lang::Closure;
use crate::syntax::{Printer, Style};

#[derive(Serialize)]
struct Summary<'a> {
    arrow: String,
    states: usize,
    edges: usize,
    complete: bool,
    cut_off: Option<String>,
    growing: bool,
    normal_forms: Vec<String>,
    cycles: Vec<Cycle>,
    unlisted_cycles: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    target: Option<Target>,
    shown: Vec<State<'a>>,
}

#[derive(Serialize)]
struct Cycle {
    length: usize,
    states: Vec<String>,
}

#[derive(Serialize)]
struct Target {
    state: Option<usize>,
}

#[derive(Serialize)]
struct State<'a> {
    state: String,
    explored: bool,
    steps: Vec<Step<'a>>,
}

#[derive(Serialize)]
struct Step<'a> {
    to: usize,
    rules: Vec<&'a str>,
}

/// The summary, and the first `shown` states with their steps.
pub(crate) fn json(graph: &Graph, shown: usize) -> serde_json::Result<String> {
    let printer = Printer::new(&graph.world.arena, Style::Ascii);
    let print = |state| printer.object(graph.object(state));
    let cycle = |cycle: &Vec<_>| Cycle {
        length: cycle.len(),
        states: cycle.iter().copied().map(print).collect(),
    };
    let state = |state| {
        let steps = graph
            .transitions(state)
            .into_iter()
            .map(|transition| Step { to: transition.to.index(), rules: transition.rules });
        State {
            state: print(state),
            explored: graph.states[state].is_explored,
            steps: steps.collect(),
        }
    };
    let summary = Summary {
        arrow: graph.arrow.spelling(Closure::Step),
        states: graph.states.node_count(),
        edges: graph.edges,
        complete: graph.cut_off.is_none(),
        cut_off: graph.cut_off.map(|cut_off| cut_off.message()),
        growing: graph.growth().is_some(),
        normal_forms: graph.normal_forms().map(print).collect(),
        cycles: graph.cycles.iter().map(cycle).collect(),
        unlisted_cycles: graph.unlisted_cycles,
        target: graph.target.map(|_| Target { state: graph.target_state().map(NodeIndex::index) }),
        shown: graph.states.node_indices().take(shown).map(state).collect(),
    };
    Ok(serde_json::to_string_pretty(&summary)? + "\n")
}
