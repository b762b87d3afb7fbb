//! A graph as JSON.

use petgraph::graph::NodeIndex;
use serde::Serialize;

use super::Graph;
use crate::files::MARK;
use crate::syntax::{Printer, Style};
use crate::text::pretty_json;

/// A larger state is elided among the nodes, though not in a cycle or as a normal form.
const LARGEST_WHOLE_NODE: u32 = 10_000;

#[derive(Serialize)]
struct Summary<'a> {
    note: &'static str,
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
    #[serde(skip_serializing_if = "Option::is_none")]
    book: Option<String>,
    nodes: Vec<State<'a>>,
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
pub(crate) fn json(graph: &Graph, shown: usize) -> String {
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
        let object = graph.object(state);
        let is_whole = graph.world.arena.size(object) <= LARGEST_WHOLE_NODE;
        State {
            state: if is_whole { print(state) } else { printer.brief(object) },
            explored: graph.states[state].is_explored,
            steps: steps.collect(),
        }
    };
    let summary = Summary {
        note: MARK,
        arrow: graph.arrow_text(Style::Ascii),
        states: graph.states.node_count(),
        edges: graph.edges,
        complete: graph.cut_off.is_none(),
        cut_off: graph.cut_off.map(|cut_off| cut_off.message()),
        growing: graph.growth().is_some(),
        normal_forms: graph.normal_forms().map(print).collect(),
        cycles: graph.cycles.iter().map(cycle).collect(),
        unlisted_cycles: graph.unlisted_cycles,
        target: graph.target.map(|_| Target { state: graph.target_state().map(NodeIndex::index) }),
        book: graph.world.book.notice(),
        nodes: graph.states.node_indices().take(shown).map(state).collect(),
    };
    pretty_json(&summary)
}
