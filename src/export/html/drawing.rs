//! A reduction graph as SVG.

use std::fmt::Write;

use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::FxHashSet;
use unicode_width::UnicodeWidthStr;

use super::layout::{Point, layout};
use crate::export::typeset::Formula;
use crate::graph::Graph;
use crate::syntax::Style;
use crate::text::{markup_escaped, shortened};

/// In pixels, for the font sizes of the style sheet.
const CHARACTER: f32 = 7.9;
const LABEL_CHARACTER: f32 = 6.1;
const HALF_HEIGHT: f32 = 12.0;
const LOOP: f32 = 26.0;
/// A drawing shrinks this far to fit the window, and then scrolls.
const SHRINK: f32 = 0.7;
/// Characters of a state that its box shows.
const COLUMNS: usize = 56;

/// The arrowheads that every drawing of a page uses.
pub(super) const MARKERS: &str = "<svg class=\"markers\" aria-hidden=\"true\">\
    <marker id=\"head\" viewBox=\"0 0 8 8\" refX=\"7\" refY=\"4\" markerWidth=\"9\" \
    markerHeight=\"9\" markerUnits=\"userSpaceOnUse\" orient=\"auto\"><path d=\"M0 1 8 4 0 7z\"/>\
    </marker><marker id=\"cycle-head\" viewBox=\"0 0 8 8\" refX=\"6\" refY=\"4\" \
    markerWidth=\"12\" markerHeight=\"12\" markerUnits=\"userSpaceOnUse\" orient=\"auto\">\
    <path d=\"M0 1 8 4 0 7z\"/></marker></svg>\n";

struct State {
    text: String,
    classes: String,
    /// The rules by which it steps to itself.
    looping: Option<String>,
    /// Of its box.
    half_width: f32,
}

struct Edge {
    from: usize,
    to: usize,
    rules: String,
}

fn label_width(rules: &str) -> f32 {
    LABEL_CHARACTER * rules.width() as f32
}

/// The first `shown` states, and the steps between them.
pub(super) fn draw(out: &mut String, graph: &Graph, style: Style, shown: usize) {
    let (states, edges) = gather(graph, style, shown);
    let mut widths = DiGraph::new();
    for state in &states {
        let looping = state.looping.as_ref().map_or(0.0, |rules| LOOP + label_width(rules));
        widths.add_node(2.0 * (state.half_width + looping));
    }
    for Edge { from, to, rules } in &edges {
        widths.add_edge(NodeIndex::new(*from), NodeIndex::new(*to), label_width(rules));
    }
    let layout = layout(&widths);
    let Point { x: width, y: height } = layout.size;
    let narrowest = SHRINK * width;
    let _ = write!(
        out,
        "<div class=\"scroll\" tabindex=\"0\"><svg class=\"graph\" role=\"img\" \
         aria-label=\"Reduction graph\" width=\"{width:.0}\" height=\"{height:.0}\" \
         viewBox=\"0 0 {width:.0} {height:.0}\" style=\"min-width:{narrowest:.0}px\">"
    );
    let on_cycle: FxHashSet<_> = graph.cycle_edges().map(|(a, b)| (a.index(), b.index())).collect();
    for (edge, route) in edges.iter().zip(&layout.edges) {
        let port = |end: usize, towards| port(layout.nodes[end], states[end].half_width, towards);
        let ends = [port(edge.from, route[0]), port(edge.to, route[route.len() - 1])];
        let path = curve(&[&ends[..1], route, &ends[1..]].concat());
        write_edge(out, &path, &edge.rules, route[0], on_cycle.contains(&(edge.from, edge.to)));
    }
    for (at, (state, &centre)) in states.iter().zip(&layout.nodes).enumerate() {
        write_state(out, state, centre, on_cycle.contains(&(at, at)));
    }
    *out += "</svg></div>\n";
}

fn gather(graph: &Graph, style: Style, shown: usize) -> (Vec<State>, Vec<Edge>) {
    let on_cycle: FxHashSet<_> = graph.cycles.iter().flatten().collect();
    let target = graph.target_state();
    let (mut states, mut edges) = (Vec::new(), Vec::new());
    for node in graph.states.node_indices().take(shown) {
        let (mut looping, mut is_whole) = (None, graph.states[node].is_explored);
        for transition in graph.transitions(node) {
            let rules = shortened(&transition.rules.join(", "), COLUMNS);
            match transition.to.index() {
                to if to >= shown => is_whole = false,
                to if to == node.index() => looping = Some(rules),
                to => edges.push(Edge { from: node.index(), to, rules }),
            }
        }
        let looks = [
            (node.index() == 0, " start"),
            (graph.is_normal(node), " normal"),
            (on_cycle.contains(&node), " cycle"),
            (target == Some(node), " target"),
            (!is_whole, " partial"),
        ];
        let classes = looks.iter().filter(|look| look.0).map(|look| look.1).collect();
        let text = Formula::object(&graph.world.arena, graph.object(node)).text(style);
        let half_width = 9.0 + CHARACTER * shortened(&text, COLUMNS).width() as f32 / 2.0;
        states.push(State { text, classes, looping, half_width });
    }
    (states, edges)
}

/// Where an edge meets a box: on the side that it comes from, and apart from its neighbours.
fn port(centre: Point, half_width: f32, towards: Point) -> Point {
    let offset = towards.x - centre.x;
    let reach = half_width - 4.0;
    Point {
        x: centre.x + reach * offset / (offset.abs() + reach),
        y: centre.y + HALF_HEIGHT.copysign(towards.y - centre.y),
    }
}

/// A smooth curve that stays between each two points in turn, so it cannot stray into a box.
fn curve(points: &[Point]) -> String {
    let slope = |pair: &[Point]| (pair[1].x - pair[0].x) / (pair[1].y - pair[0].y);
    let slopes: Vec<_> = points.windows(2).map(slope).collect();
    let tangent = |at: usize| {
        let (before, after) = (slopes[at.saturating_sub(1)], slopes[at.min(slopes.len() - 1)]);
        let gentler = if before.abs() < after.abs() { before } else { after };
        if before * after > 0.0 { gentler.clamp(-1.5, 1.5) } else { 0.0 }
    };
    let mut path = format!("M{:.0} {:.0}", points[0].x, points[0].y);
    for (at, pair) in points.windows(2).enumerate() {
        let (from, Point { x, y }) = (pair[0], pair[1]);
        let half = (y - from.y) / 2.0;
        let (first, second) = (from.x + half * tangent(at), x - half * tangent(at + 1));
        let middle = from.y + half;
        let _ = write!(path, "C{first:.0} {middle:.0} {second:.0} {middle:.0} {x:.0} {y:.0}");
    }
    path
}

fn write_edge(out: &mut String, path: &str, rules: &str, Point { x, y }: Point, on_cycle: bool) {
    let class = if on_cycle { "edge cycle" } else { "edge" };
    let rules = markup_escaped(rules);
    let _ = write!(
        out,
        "<g class=\"{class}\"><path d=\"{path}\"/><text x=\"{x:.0}\" y=\"{y:.0}\">{rules}</text></g>"
    );
}

fn write_state(out: &mut String, state: &State, Point { x, y }: Point, is_loop_listed: bool) {
    if let Some(rules) = &state.looping {
        let side = x + state.half_width;
        let path = format!("M{side:.0} {:.0}c30 -16 30 28 0 12", y - 6.0);
        write_edge(
            out,
            &path,
            rules,
            Point { x: side + LOOP + label_width(rules) / 2.0, y },
            is_loop_listed,
        );
    }
    let _ = write!(
        out,
        "<g class=\"state{}\"><title>{}</title><rect x=\"{:.0}\" y=\"{:.0}\" width=\"{:.0}\" \
         height=\"{}\"/><text x=\"{x:.0}\" y=\"{y:.0}\">{}</text></g>",
        state.classes,
        markup_escaped(&state.text),
        x - state.half_width,
        y - HALF_HEIGHT,
        2.0 * state.half_width,
        2.0 * HALF_HEIGHT,
        markup_escaped(&shortened(&state.text, COLUMNS)),
    );
}
