//! A graph for reading: the first states with their steps, then what the graph shows.

use petgraph::graph::NodeIndex;

use super::{Graph, cycles};
use crate::lang::Sort;
use crate::syntax::{Printer, Style};
use crate::text::{counted, printable};

const CYCLES_SHOWN: usize = 5;
const STEPS_SHOWN: usize = 12;

struct Writer<'a> {
    graph: &'a Graph,
    printer: Printer<'a>,
    arrow: String,
    shown: usize,
    lines: Vec<String>,
}

/// `shown` limits the states listed, in the graph and in each cycle.
pub(crate) fn text(graph: &Graph, style: Style, shown: usize) -> String {
    let printer = Printer::new(&graph.world.arena, style);

    let mut writer = Writer {
        graph,
        printer,
        arrow: graph.arrow_text(style),
        shown,
        lines: Vec::from_iter(graph.world.book.notice().as_deref().map(printable)),
    };
    writer.states();
    writer.extent();
    writer.normal_forms();
    writer.cycles();
    writer.growth();
    writer.target();
    writer.lines.join("\n") + "\n"
}

impl Writer<'_> {
    fn states(&mut self) {
        let count = self.graph.states.node_count();
        let width = (count.min(self.shown).saturating_sub(1)).to_string().len();
        for state in self.graph.states.node_indices().take(self.shown) {
            let object = self.printer.brief(self.graph.object(state));
            self.lines.push(format!("{:>width$}: {object}", state.index()));
            let steps = self.steps(state);
            self.lines.push(format!("{:width$}    {steps}", ""));
        }
        if count > self.shown && self.shown > 0 {
            let more = counted(count - self.shown, "more state");
            self.lines.push(format!("and {more} (--show lists more)"));
        }
        if self.shown > 0 {
            self.lines.push(String::new());
        }
    }

    fn steps(&self, state: NodeIndex) -> String {
        if self.graph.is_normal(state) {
            return "normal form".to_owned();
        }
        let transitions = self.graph.transitions(state);
        let listed = transitions.iter().take(STEPS_SHOWN);
        let listed = listed.map(|t| format!("{} by {}", t.to.index(), t.rules.join(" or ")));
        let mut parts: Vec<_> = listed.collect();
        if transitions.len() > STEPS_SHOWN {
            parts.push(format!("{} more", transitions.len() - STEPS_SHOWN));
        }
        match (self.graph.states[state].is_explored, parts.is_empty()) {
            (false, true) => "not explored".to_owned(),
            (false, false) => format!("{} {}, others not explored", self.arrow, parts.join(", ")),
            (true, _) => format!("{} {}", self.arrow, parts.join(", ")),
        }
    }

    fn extent(&mut self) {
        let states = counted(self.graph.states.node_count(), "state");
        let edges = counted(self.graph.edges, "edge");
        self.lines.push(match self.graph.cut_off {
            None => format!("complete graph: {states}, {edges}"),
            Some(why) => format!("graph cut off at {states}, {edges}: {}", why.message()),
        });
    }

    /// That the graph has no such thing, as far as it is known.
    fn lacks(&mut self, thing: &str, consequence: &str) {
        self.lines.push(match self.graph.cut_off {
            None => format!("no {thing}: {consequence}"),
            Some(_) => format!("no {thing} in the part explored; nothing is known beyond it"),
        });
    }

    fn normal_forms(&mut self) {
        let before = self.lines.len();
        for state in self.graph.normal_forms() {
            let object = self.printer.object(self.graph.object(state));
            self.lines.push(format!("normal form: {object}"));
        }
        if self.lines.len() == before {
            self.lacks("normal form", "no reduction ends");
        }
    }

    fn cycles(&mut self) {
        let graph = self.graph;
        if graph.cycles.is_empty() {
            self.lacks("cycle", "every reduction ends");
        }
        for cycle in graph.cycles.iter().take(CYCLES_SHOWN) {
            let length = cycle.len();
            self.lines.push(format!("cycle of length {length}, checked by the kernel:"));
            let first = self.printer.object(graph.object(cycle[0]));
            self.lines.push(format!("  {first}"));
            let shown = self.shown.max(STEPS_SHOWN);
            for (from, to) in cycles::edges(cycle).take(shown) {
                let transitions = graph.transitions(from).into_iter();
                let rules = transitions.filter(|t| t.to == to).flat_map(|t| t.rules);
                let rules = Vec::from_iter(rules).join(" or ");
                let object = self.printer.object(graph.object(to));
                self.lines.push(format!("    {} {object}   # {rules}", self.arrow));
            }
            if length > shown {
                let more = counted(length - shown, "more step");
                self.lines.push(format!("    # and {more} (--show lists more)"));
            }
        }
        if graph.cycles.len() > CYCLES_SHOWN {
            let more = counted(graph.cycles.len() - CYCLES_SHOWN, "more cycle");
            self.lines.push(format!("and {more} (--format json lists them)"));
        }
        if graph.unlisted_cycles > 0 {
            let more = counted(graph.unlisted_cycles, "further cycle");
            self.lines.push(format!("{more} left unchecked: --max-states bounds that work too"));
        }
    }

    fn growth(&mut self) {
        let Some(largest) = self.graph.growth() else {
            return;
        };
        let start = self.graph.object(NodeIndex::new(0));
        let start = self.graph.world.arena.size(start);
        let unit = match self.graph.arrow.sort() {
            Sort::Term => "leaves",
            _ => "items",
        };
        let largest = match largest {
            u32::MAX => "over 4 billion".to_owned(),
            _ => largest.to_string(),
        };
        let growth = format!("the states were still growing: from {start} to {largest} {unit}");
        self.lines.push(growth);
    }

    fn target(&mut self) {
        let Some(target) = self.graph.target else {
            return;
        };
        let target = self.printer.brief(target);
        self.lines.push(match (self.graph.target_state(), self.graph.cut_off) {
            (Some(state), _) => format!("`{target}` is state {}", state.index()),
            (None, None) => format!("`{target}` is not in the graph"),
            (None, Some(_)) => format!("`{target}` is not in the part explored"),
        });
    }
}
