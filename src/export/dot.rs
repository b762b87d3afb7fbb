//! Derivations for Graphviz: a box for each step, under its premises. A shared step is drawn once.

use std::fmt::Write;

use super::typeset::{self, Excerpt, Formula, LINE, Typesetting};
use crate::citations::cited_name;
use crate::files::MARK;
use crate::kernel::{Checked, Reason, StepId};
use crate::settle::{Evidence, Report};
use crate::syntax::Style;
use crate::text::shortened;

/// A label's lines are broken at the first space after this many characters.
const COLUMNS: usize = 60;
/// Graphviz reads no quoted string of more than 16,384 bytes.
const LABEL: usize = 2_000;

/// A cluster for each claim.
pub(crate) fn claims(report: &Report, options: &Typesetting, style: Style) -> String {
    let mut out = format!("// {MARK}.\ndigraph derivations {{\n");
    out += "  graph [fontname=\"monospace\", ordering=in, ranksep=0.3, pack=16, packmode=\"array_i1\"];\n";
    out += "  node [shape=box, fontname=\"monospace\", fontsize=11, height=0];\n";
    out += "  edge [arrowsize=0.6, fontname=\"monospace\", fontsize=9, labelangle=40];\n";
    if let Some(notice) = report.book.notice() {
        let _ = writeln!(out, "  label={};", label(&[shortened(&notice, LINE)]));
    }
    let most = options.steps_for(report);
    for (number, outcome) in report.outcomes.iter().enumerate() {
        let heading = format!("{}: {}", shortened(&outcome.name, LINE), typeset::verdict(outcome));
        let mut caption = vec![heading, typeset::place(outcome)];
        let _ = writeln!(out, "  subgraph cluster_{number} {{");
        if let Evidence::Checked { checked, links } = &outcome.evidence {
            let excerpt = Excerpt::of(checked, links, most);
            for &step in &excerpt.steps {
                write_step(&mut out, number, (checked, &excerpt), step, style);
            }
            caption.extend(excerpt.remark());
        } else {
            let mut lines = vec![typeset::statement(outcome, style).text(style)];
            lines.extend(typeset::message(outcome));
            let _ = writeln!(out, "    c{number} [shape=note, label={}];", label(&lines));
        }
        let colour = if outcome.is_expected(false) { "gray" } else { "red" };
        let _ = writeln!(out, "    label={}; color={colour};\n  }}", label(&caption));
    }
    out + "}\n"
}

/// An admitted step is red, and one whose premises are left out is dashed.
fn write_step(
    out: &mut String,
    claim: usize,
    (checked, excerpt): (&Checked, &Excerpt),
    step: StepId,
    style: Style,
) {
    let world = checked.world();
    let node = |step| format!("c{claim}_{}", excerpt.index(step));
    let judgment = Formula::judgment(&world.arena, style, checked.derivation().conclusion(step));
    let reason = checked.derivation().reason(step);
    let premises = excerpt.premises(checked, step);
    let look = match (reason, premises) {
        (Reason::Admit, _) => ", color=red",
        (_, None) => ", style=dashed",
        _ => "",
    };
    let lines = [judgment.text(style), format!("by {}", cited_name(&world.book, reason))];
    let _ = writeln!(out, "    {} [label={}{look}];", node(step), label(&lines));
    // Graphviz cannot always keep shared premises in order, so they are numbered.
    let premises = premises.unwrap_or_default();
    for (number, &premise) in (1..).zip(premises) {
        let label =
            if premises.len() > 1 { format!(" [taillabel={number}]") } else { String::new() };
        let _ = writeln!(out, "    {} -> {}{label};", node(premise), node(step));
    }
}

/// A quoted string of left-aligned lines, in which Graphviz finds no escape and no entity.
pub(crate) fn label(lines: &[String]) -> String {
    let lines: Vec<_> = lines.iter().filter(|line| !line.is_empty()).map(String::as_str).collect();
    let mut label = String::from('"');
    let mut column = 0;
    for (count, character) in lines.join("\n").chars().enumerate() {
        column += 1;
        match character {
            _ if count == LABEL => return label + "...\\l\"",
            '\n' | ' ' if character == '\n' || column > COLUMNS => {
                label += "\\l";
                column = 0;
            }
            '\\' | '"' => label.extend(['\\', character]),
            '&' => label += "&amp;",
            _ => label.push(character),
        }
    }
    label + "\\l\""
}
