//! Trees, rule figures and tables.

use std::fmt::Write;

use super::math::{math, width};
use super::text::{self, text};
use crate::citations::cited_name;
use crate::export::typeset::{
    Cell, Figure, Forest, Formula, Page, Row, Support, Table, Tree, provenance,
};
use crate::kernel::Reason;
use crate::rules::{Book, Rule};
use crate::syntax::Style;
use crate::text::shortened;

/// ebproof's distance between premises.
const GAP: f32 = 15.0;
/// Between two columns of a table.
const GUTTER: f32 = 6.0;
/// Characters kept of a rule's name.
const RULE_NAME: usize = 24;

pub(super) fn page(line: f32) -> Page {
    Page { width: line - 4.0, lines: 24, gap: GAP, name: 22.0, formula: width, label: label_width }
}

fn label_width(name: &str) -> f32 {
    6.0 + 0.78 * text::width(&shortened(name, RULE_NAME))
}

fn label(name: &str) -> String {
    format!("\\tacitrule{{{}}}", text(&shortened(name, RULE_NAME)).replace("\\tacitbreak{}", ""))
}

fn wrapped(formula: &Formula, wrap: Option<f32>) -> String {
    match wrap {
        Some(width) => format!("\\tacitwrap{{{width:.0}pt}}{{{}}}", math(formula)),
        None => math(formula),
    }
}

pub(super) fn forest(out: &mut String, book: &Book, forest: &Forest) {
    let roots = forest.roots.iter().map(|root| ("\\tacitdisplay".to_owned(), root));
    let named = (1..).zip(&forest.named).map(|(n, tree)| (format!("\\tacitnamed{{{n}}}"), tree));
    for (command, root) in roots.chain(named) {
        let _ = writeln!(out, "{command}{{\\begin{{prooftree}}");
        tree(out, book, root);
        *out += "\\end{prooftree}}\n";
    }
}

fn subtree(number: usize) -> String {
    format!("\\tacitsubtree{{{number}}}")
}

fn tree(out: &mut String, book: &Book, Tree { conclusion, wrap, support }: &Tree) {
    let conclusion = wrapped(conclusion, *wrap);
    let unruled = |above: &str| format!("\\hypo{{{above}}}\\infer[no rule]1{{{conclusion}}}");
    let line = match support {
        Support::Step(reason, premises) => {
            premises.iter().for_each(|premise| tree(out, book, premise));
            let style = if *reason == Reason::Admit { "[dashed]" } else { "" };
            let label = label(cited_name(book, *reason));
            format!("\\infer{style}{{{}}}[{label}]{{{conclusion}}}", premises.len())
        }
        Support::Named(number) => unruled(&subtree(*number)),
        Support::NameAlone(number) => format!("\\hypo{{{}}}", subtree(*number)),
        Support::LeftOut => unruled("\\vdots"),
    };
    let _ = writeln!(out, "  {line}");
}

/// A rule under its name. Premises that do not fit side by side go in several rows.
pub(super) fn rule(out: &mut String, book: &Book, rule: &Rule, line: f32) {
    let figure = Figure::of(book, rule, Style::Symbols);
    let room = line - 10.0;
    let fitted = |formula: &Formula| wrapped(formula, (width(formula) > room).then_some(room));
    let mut rows: Vec<(Vec<String>, f32)> = Vec::new();
    for premise in &figure.premises {
        match rows.last_mut() {
            Some((row, used)) if *used + 20.0 + width(premise) <= room => {
                row.push(fitted(premise));
                *used += 20.0 + width(premise);
            }
            _ => rows.push((vec![fitted(premise)], width(premise))),
        }
    }
    let source = text(&shortened(&provenance(rule), RULE_NAME + 8));
    *out += "\\tacitfit{\\begin{tabular}[t]{@{}c@{}}\n";
    let _ = writeln!(out, "  {} {{\\scriptsize({source})}}\\\\[.4ex]", label(&rule.name));
    *out += "  \\begin{prooftree}[center=false]\n";
    for (at, (row, _)) in rows.iter().enumerate() {
        let command = if at == 0 { "\\hypo" } else { "\\infer[no rule]1" };
        let _ = writeln!(out, "    {command}{{{}}}", row.join("\\qquad "));
    }
    let _ = writeln!(out, "    \\infer{{{}}}{{{}}}", rows.len().min(1), fitted(&figure.conclusion));
    *out += "  \\end{prooftree}";
    for condition in &figure.conditions {
        let _ = write!(out, "\\\\\n  ${}$", fitted(condition));
    }
    *out += "\n\\end{tabular}}\\hskip 2em plus .5fil\n";
}

/// The contents of a row's columns, each with its natural width.
fn columns(book: &Book, row: &Row) -> [(String, f32); 6] {
    let inline = |formula: Option<&Formula>| match formula {
        Some(formula) => (format!("\\tacitlines{{{}}}", math(formula)), width(formula)),
        None => (String::new(), 0.0),
    };
    let [left, right] = [&row.left, &row.right].map(Option::as_ref);
    let arrow = |cell: Option<&Cell>| inline(cell.and_then(|cell| cell.arrow.as_ref()));
    let state = |cell: Option<&Cell>| inline(cell.map(|cell| &cell.state));
    let reasons = [left, right].into_iter().flatten().filter_map(|cell| cell.reason);
    let names: Vec<_> = reasons.map(|reason| cited_name(book, reason)).collect();
    let labels = names.iter().map(|name| label(name)).collect::<Vec<_>>().join(", ");
    let rules = (labels, names.iter().map(|name| label_width(name)).sum());
    [arrow(left), state(left), inline(row.relation.as_ref()), arrow(right), state(right), rules]
}

/// Narrows the columns of states, the wider first, until the table fits the line.
fn narrow(widths: &mut [f32; 6], line: f32) {
    let excess = |widths: &[f32; 6]| widths.iter().sum::<f32>() - 0.99 * line;
    let (left, right) = (widths[1], widths[4]);
    let room = left + right - excess(widths).max(0.0);
    widths[1] = left.min((room - right).max(room / 2.0));
    widths[4] = room - widths[1];
}

pub(super) fn table(out: &mut String, book: &Book, table: &Table, line: f32) {
    let rows: Vec<_> = table.rows.iter().map(|row| columns(book, row)).collect();
    let widest = |at: usize| rows.iter().map(|row| row[at].1).fold(0.0, f32::max);
    let mut widths = std::array::from_fn(widest).map(|w| if w > 0.0 { w + GUTTER } else { w });
    // In a narrow column of text, the states of two calculi leave no room for the rules' names.
    let fixed = widths.iter().sum::<f32>() - widths[1] - widths[4];
    if fixed + widths[1].min(110.0) + widths[4].min(110.0) > line {
        widths[5] = 0.0;
    }
    narrow(&mut widths, line);
    *out += "\\par\\addvspace{1.5ex}\n";
    for (at, row) in rows.iter().enumerate() {
        if table.gap == Some(at) {
            *out += "\\tacitrow{$\\vdots$}\n";
        }
        *out += "\\tacitrow{%\n";
        for ((content, _), width) in row.iter().zip(widths).filter(|(_, width)| *width > 0.0) {
            let _ = writeln!(out, "  \\tacitcell{{{:.3}}}{{{content}}}%", width / line);
        }
        // A row is not left alone at the foot of a page.
        *out += if at == 0 { "}\\nobreak\n" } else { "}\n" };
    }
    *out += "\\addvspace{1.5ex}\n";
}
