//! A graph for Graphviz.

use std::fmt::Write;

use rustc_hash::FxHashSet;

use super::Graph;
use crate::export::dot::label;
use crate::files::MARK;
use crate::syntax::{Printer, Style};

/// The first `shown` states. The start is bold, a normal form has two outlines, a state with steps
/// that are not drawn is dashed, and the listed cycles are red.
pub(crate) fn dot(graph: &Graph, style: Style, shown: usize) -> String {
    let printer = Printer::new(&graph.world.arena, style);
    let on_cycle: FxHashSet<_> = graph.cycle_edges().collect();
    let count = graph.states.node_count();
    let mut out = format!("// {MARK}\ndigraph reductions {{\n");
    out += "  node [shape=box, fontname=\"monospace\"];\n";
    out += "  edge [fontname=\"monospace\", fontsize=10];\n";
    let cut_off = graph.cut_off.map(|why| format!("cut off: {}", why.message()));
    let left_out = (shown < count).then(|| format!("the first {shown} of {count} states"));
    let notes: Vec<_> =
        cut_off.into_iter().chain(left_out).chain(graph.world.book.notice()).collect();
    if !notes.is_empty() {
        let _ = writeln!(out, "  label={};", label(&notes));
    }
    for state in graph.states.node_indices().take(shown) {
        let from = state.index();
        let transitions = graph.transitions(state).into_iter();
        let (drawn, hidden): (Vec<_>, Vec<_>) = transitions.partition(|t| t.to.index() < shown);
        let is_whole = graph.states[state].is_explored && hidden.is_empty();
        let looks = [
            (from == 0, ", penwidth=2"),
            (graph.is_normal(state), ", peripheries=2"),
            (!is_whole, ", style=dashed"),
        ];
        let looks: String = looks.iter().filter(|look| look.0).map(|look| look.1).collect();
        let text = label(&[printer.brief(graph.object(state))]);
        let _ = writeln!(out, "  s{from} [label={text}{looks}];");
        for transition in drawn {
            // The spaces keep the labels of opposite edges apart.
            let text = label(&[format!(" {} ", transition.rules.join(", "))]);
            let is_red = on_cycle.contains(&(state, transition.to));
            let colour = if is_red { ", color=red" } else { "" };
            let to = transition.to.index();
            let _ = writeln!(out, "  s{from} -> s{to} [label={text}{colour}];");
        }
    }
    out + "}\n"
}
