//! Rules as text, in the syntax of rule files.

use unicode_width::UnicodeWidthStr;

use super::{Book, Rule};
use crate::syntax::{Printer, Style};

impl Book {
    /// The rule's premises, line, conclusion and side conditions, one to a line.
    pub fn figure(&self, rule: &Rule, style: Style) -> Vec<String> {
        let printer = Printer::new(&self.arena, style);
        let mut lines: Vec<_> =
            rule.premises.iter().map(|premise| printer.judgment(premise)).collect();
        let conclusion = printer.judgment(&rule.conclusion);
        if let Some(widest) = lines.iter().map(|line| line.width()).max() {
            lines.push(style.pick("-", "─").repeat(widest.max(conclusion.width()).max(3)));
        }
        lines.push(conclusion);
        for condition in &rule.conditions {
            lines.push(format!("{} {}", condition.keyword(), printer.judgment(&condition.test)));
        }
        lines
    }

    /// The whole statement that defines the rule.
    pub fn rule_text(&self, rule: &Rule, style: Style) -> String {
        let mark = rule.mark.map(|mark| format!(" {}", mark.name())).unwrap_or_default();
        let head = format!("rule {} \"{}\"{mark}", rule.name, citation(&rule.source, style));
        self.figure(rule, style).iter().fold(head, |text, line| text + "\n  " + line)
    }
}

pub(crate) fn citation(source: &str, style: Style) -> String {
    source.replace('§', style.pick("Section ", "§"))
}
