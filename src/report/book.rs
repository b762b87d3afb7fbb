//! The rule book as text and JSON.

use serde::Serialize;

use crate::rules::{Book, Mark, Rule, citation};
use crate::syntax::{Printer, Style};
use crate::text::{pretty_json, printable};

/// In the syntax of rule files.
pub(crate) fn rules_text(book: &Book, rules: &[&Rule], style: Style) -> String {
    let mut parts = Vec::from_iter(book.notice().map(|notice| format!("# {}", printable(&notice))));
    for section in rules.chunk_by(|a, b| a.section == b.section) {
        parts.push(format!("# === {}", printable(&citation(&section[0].section, style))));
        parts.extend(section.iter().map(|rule| book.rule_text(rule, style)));
    }
    parts.join("\n\n") + "\n"
}

#[derive(Serialize)]
struct Rules<'a> {
    rules: Vec<Entry<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    book: Option<String>,
}

#[derive(Serialize)]
struct Entry<'a> {
    name: &'a str,
    source: String,
    mark: Option<&'a str>,
    change: Option<&'a str>,
    premises: Vec<String>,
    conclusion: String,
    conditions: Vec<String>,
}

pub(crate) fn rules_json(book: &Book, rules: &[&Rule]) -> String {
    let printer = Printer::new(book.arena(), Style::Ascii);
    let entries = rules.iter().map(|rule| {
        let mut figure = book.figure(rule, Style::Ascii);
        let change = book.changes().iter().find(|(name, _)| *name == rule.name);
        Entry {
            name: &rule.name,
            source: citation(&rule.source, Style::Ascii),
            mark: rule.mark.map(Mark::name),
            change: change.map(|(_, change)| change.name()),
            premises: rule.premises.iter().map(|premise| printer.judgment(premise)).collect(),
            conclusion: printer.judgment(&rule.conclusion),
            conditions: figure.split_off(figure.len() - rule.conditions.len()),
        }
    });
    pretty_json(&Rules { rules: entries.collect(), book: book.notice() })
}
