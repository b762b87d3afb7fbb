//! Places a small directed graph in layers, after Sugiyama, Tagawa and Toda.
//!
//! States lie in the even layers, each below those that lead to it except along a cycle. An edge
//! gets a slot of its own in every layer that it crosses, so it never runs through a box or a
//! label; its first slot holds its label.

use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::DfsPostOrder;

/// Between two slots of a layer, and between two layers, in pixels.
const GAP: f32 = 24.0;
const LAYER: f32 = 44.0;
const MARGIN: f32 = 20.0;
const SWEEPS: usize = 12;

#[derive(Clone, Copy, Debug)]
pub(super) struct Point {
    pub x: f32,
    pub y: f32,
}

pub(super) struct Layout {
    /// The centre of each node.
    pub nodes: Vec<Point>,
    /// For each edge, the points that it passes between its ends. The label is at the first.
    pub edges: Vec<Vec<Point>>,
    pub size: Point,
}

#[derive(Default)]
struct Slot {
    layer: usize,
    width: f32,
    x: f32,
    /// In the layer above, and in the layer below.
    neighbours: [Vec<usize>; 2],
}

/// The weights are the widths of nodes and of edges' labels. No edge may be a loop, and the first
/// node must reach all.
pub(super) fn layout(graph: &DiGraph<f32, f32>) -> Layout {
    let nodes = graph.node_weights().zip(layers(graph));
    let mut slots: Vec<_> =
        nodes.map(|(&width, layer)| Slot { layer, width, ..Slot::default() }).collect();
    let route = |edge: &petgraph::graph::Edge<f32>| {
        route(&mut slots, edge.source().index(), edge.target().index(), edge.weight)
    };
    let routes: Vec<_> = graph.raw_edges().iter().map(route).collect();
    let depth = slots.iter().map(|slot| slot.layer).max().unwrap_or(0);
    let mut rows = vec![Vec::new(); depth + 1];
    (0..slots.len()).for_each(|slot| rows[slots[slot].layer].push(slot));
    arrange(&mut slots, &mut rows);
    let left = slots.iter().map(|slot| slot.x - slot.width / 2.0).fold(f32::MAX, f32::min);
    let right = slots.iter().map(|slot| slot.x + slot.width / 2.0).fold(f32::MIN, f32::max);
    let point = |slot: usize| Point {
        x: slots[slot].x - left + MARGIN,
        y: slots[slot].layer as f32 * LAYER + MARGIN,
    };
    Layout {
        nodes: (0..graph.node_count()).map(point).collect(),
        edges: routes.into_iter().map(|route| route.into_iter().map(point).collect()).collect(),
        size: Point { x: right - left + 2.0 * MARGIN, y: depth as f32 * LAYER + 2.0 * MARGIN },
    }
}

/// Twice the longest path to each node, once the edges that close cycles are turned round.
fn layers(graph: &DiGraph<f32, f32>) -> Vec<usize> {
    let mut search = DfsPostOrder::new(graph, NodeIndex::new(0));
    let finished: Vec<_> = std::iter::from_fn(|| search.next(graph)).collect();
    let mut layers = vec![None; graph.node_count()];
    for &node in finished.iter().rev() {
        let placed = graph.neighbors_undirected(node).filter_map(|other| layers[other.index()]);
        layers[node.index()] = Some(placed.max().map_or(0, |above: usize| above + 2));
    }
    layers.into_iter().map(Option::unwrap_or_default).collect()
}

/// Adds the slots of one edge, and returns them in its direction.
fn route(slots: &mut Vec<Slot>, from: usize, to: usize, label: f32) -> Vec<usize> {
    let descends = slots[from].layer < slots[to].layer;
    let (top, bottom) = if descends { (from, to) } else { (to, from) };
    let mut path = vec![top];
    for layer in slots[top].layer + 1..slots[bottom].layer {
        path.push(slots.len());
        slots.push(Slot { layer, ..Slot::default() });
    }
    path.push(bottom);
    for pair in path.windows(2) {
        slots[pair[0]].neighbours[1].push(pair[1]);
        slots[pair[1]].neighbours[0].push(pair[0]);
    }
    if !descends {
        path.reverse();
    }
    slots[path[1]].width = label;
    path[1..path.len() - 1].to_vec()
}

/// Sweeps down and up, drawing each slot towards its neighbours. The first sweeps also reorder
/// each layer; the last ones weigh both sides, to straighten the edges.
fn arrange(slots: &mut [Slot], rows: &mut [Vec<usize>]) {
    for sweep in 0..2 * SWEEPS {
        let reorders = sweep < SWEEPS;
        let sides = if reorders { sweep % 2..sweep % 2 + 1 } else { 0..2 };
        for step in 0..rows.len() {
            let row = &mut rows[if sweep % 2 == 0 { step } else { rows.len() - 1 - step }];
            let wish = |&slot: &usize| {
                let near = slots[slot].neighbours[sides.clone()].concat();
                let sum: f32 = near.iter().map(|&other| slots[other].x).sum();
                (slot, if near.is_empty() { slots[slot].x } else { sum / near.len() as f32 })
            };
            let mut wishes: Vec<_> = row.iter().map(wish).collect();
            if reorders {
                wishes.sort_by(|a, b| a.1.total_cmp(&b.1));
                *row = wishes.iter().map(|wish| wish.0).collect();
            }
            place(slots, &wishes);
        }
    }
}

/// Puts a layer's slots in order and apart, as near to their wishes as can be: slots that would
/// overlap move as one block, to the mean of their wishes.
fn place(slots: &mut [Slot], wishes: &[(usize, f32)]) {
    let mut blocks: Vec<(f32, usize)> = Vec::new();
    let mut edge = 0.0;
    for &(slot, wish) in wishes {
        slots[slot].x = edge + slots[slot].width / 2.0;
        edge += slots[slot].width + GAP;
        let (mut shift, mut count) = (wish - slots[slot].x, 1);
        while let Some((before, others)) = blocks.pop_if(|block| block.0 > shift) {
            shift = (before * others as f32 + shift * count as f32) / (others + count) as f32;
            count += others;
        }
        blocks.push((shift, count));
    }
    let shifts = blocks.into_iter().flat_map(|(shift, count)| std::iter::repeat_n(shift, count));
    wishes.iter().zip(shifts).for_each(|(&(slot, _), shift)| slots[slot].x += shift);
}
