//! Reduction graphs: which claims get one, and the words around the drawing.

use std::fmt::Write;

use petgraph::graph::NodeIndex;

use super::drawing::draw;
use super::note;
use crate::engine::Budget;
use crate::export::typeset::Formula;
use crate::graph::{Graph, explore};
use crate::lang::{Form, Id};
use crate::settle::{Evidence, Outcome, isolated};
use crate::syntax::Style;
use crate::text::markup_escaped;

/// The graph under a claim has at most this many states, and starts from at most this size.
const CLAIM_STATES: u64 = 24;
const CLAIM_SIZE: u32 = 40;
/// Graphs in one report. They weigh more than all else on a page.
const GRAPHS: usize = 100;
/// No drawing has more states: it could not be read.
const DRAWN: usize = 300;
/// Cycles and normal forms listed, and states listed of one cycle.
const LISTED: usize = 12;

const LEGEND: &str = "The start is at the top. Among states that reach each other, one shortest \
    cycle is red and thick. Normal forms are green and round. A dashed state has steps not drawn.";

/// The graphs of a report.
#[derive(Default)]
pub(super) struct Gallery {
    drawn: usize,
}

impl Gallery {
    /// The graph of a claim's reduction, if it shows more than the claim's table: a cycle, a choice
    /// of paths, or where a false claim goes instead.
    pub fn add(&mut self, out: &mut String, outcome: &Outcome, style: Style) {
        let Some(graph) = (self.drawn < GRAPHS).then(|| explored(outcome)).flatten() else {
            return;
        };
        let has_cycle = !graph.cycles.is_empty();
        let is_unproved = matches!(outcome.evidence, Evidence::Unproved { .. });
        let has_choice = graph.states.node_indices().any(|n| graph.transitions(n).len() > 1);
        if has_cycle || (graph.cut_off.is_none() && graph.edges > 0 && (has_choice || is_unproved))
        {
            let open = if has_cycle || is_unproved { " open" } else { "" };
            let _ =
                writeln!(out, "<details class=\"part\"{open}><summary>Reduction graph</summary>");
            let cut_off = graph.cut_off.map(|_| "tacit graph explores further".to_owned());
            show(out, &graph, style, DRAWN, cut_off);
            *out += "</details>\n";
            self.drawn += 1;
        }
    }

    pub fn remark(&self) -> Option<String> {
        let remark =
            format!("Only the first {GRAPHS} reduction graphs are drawn; tacit graph draws any.");
        (self.drawn == GRAPHS).then_some(remark)
    }
}

fn explored(outcome: &Outcome) -> Option<Graph> {
    let (world, links) = outcome.evidence.judgments()?;
    let (first, last) = match outcome.evidence {
        Evidence::Unproved { failed, .. } => (links.get(failed)?, links.get(failed)?),
        _ => (links.first()?, links.last()?),
    };
    let (Form::Reduce(arrow, _), Form::Reduce(..)) = (first.form, last.form) else { return None };
    let is_small = |id: &Id| world.arena.size(*id) <= CLAIM_SIZE;
    let start = first.args[0].given().filter(is_small)?;
    let target = Some(last.args[1]).filter(is_small).unwrap_or(Id::HOLE);
    let (world, question) = isolated(world, &[first.form.of(&[start, target])]);
    let [start, target, ..] = question[0].args;
    let budget = Budget { max_states: CLAIM_STATES, ..Budget::default() };
    // A rule file may leave the engine unable to explore; the claim is then shown without a graph.
    explore(world, arrow, start, target.given(), budget).ok()
}

pub(super) fn title(graph: &Graph, style: Style) -> String {
    let arrow = graph.arrow_text(style);
    format!("Reductions of {} under {arrow}", state(graph, NodeIndex::new(0), style))
}

pub(super) fn describe(out: &mut String, graph: &Graph, style: Style, shown: usize) {
    show(out, graph, style, shown.clamp(1, DRAWN), graph.cut_off.map(|why| why.message()));
}

fn state(graph: &Graph, state: NodeIndex, style: Style) -> String {
    Formula::object(&graph.world.arena, graph.object(state)).text(style)
}

fn show(out: &mut String, graph: &Graph, style: Style, shown: usize, cut_off: Option<String>) {
    let count = graph.states.node_count();
    let mut facts = vec![format!("States: {count}. Edges: {}.", graph.edges)];
    facts.push(cut_off.map_or("The graph is complete.".to_owned(), |why| {
        format!("The graph is cut off, and nothing is claimed beyond it: {why}.")
    }));
    facts.extend((shown < count).then(|| format!("The first {shown} states are drawn.")));
    note(out, Some(facts.join(" ")));
    draw(out, graph, style, shown);
    note(out, Some(LEGEND.to_owned()));
    let code = |text: String| format!("<code>{}</code>", markup_escaped(&text));
    let normal = |node| format!("Normal form: {}", code(state(graph, node, style)));
    let normal_forms = graph.normal_forms().take(LISTED).map(normal);
    let cycles = graph.cycles.iter().take(LISTED).map(|cycle| {
        let (length, states) = (cycle.len(), code(cycle_text(graph, cycle, style)));
        format!("Cycle of length {length}, checked by the kernel: {states}")
    });
    let more = graph.cycles.len().saturating_sub(LISTED) + graph.unlisted_cycles;
    let more = (more > 0).then(|| format!("Further cycles: {more}"));
    let items: String =
        normal_forms.chain(cycles).chain(more).map(|item| format!("<li>{item}</li>")).collect();
    let _ = writeln!(out, "<ul class=\"note\">{items}</ul>");
}

fn cycle_text(graph: &Graph, cycle: &[NodeIndex], style: Style) -> String {
    let mut states: Vec<_> = cycle.iter().take(LISTED).map(|&n| state(graph, n, style)).collect();
    states.extend((cycle.len() > LISTED).then(|| style.pick("...", "…").to_owned()));
    states.push(state(graph, cycle[0], style));
    states.join(&format!(" {} ", graph.arrow_text(style)))
}
