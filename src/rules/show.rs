//! Rules and theorems as text, in the syntax of rule files.

use unicode_width::UnicodeWidthStr;

use super::{Book, Condition, Kind, Rule, Theorem};
use crate::lang::Form;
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
        lines.extend(rule.conditions.iter().map(|condition| clause(&printer, condition, "")));
        lines
    }

    /// The whole statement that defines the rule.
    pub fn rule_text(&self, rule: &Rule, style: Style) -> String {
        let mark = rule.mark.map(|mark| format!(" {}", mark.name())).unwrap_or_default();
        let head = format!("rule {} \"{}\"{mark}", rule.name, citation(&rule.source, style));
        self.figure(rule, style).iter().fold(head, |text, line| text + "\n  " + line)
    }

    /// The whole statement that declares the theorem.
    pub fn theorem_text(&self, theorem: &Theorem, style: Style) -> String {
        let printer = Printer::new(&self.arena, style);
        let mut lines = Vec::new();
        lines
            .extend((!theorem.uses.is_empty()).then(|| format!("uses {}", theorem.uses.join(" "))));
        lines.extend(theorem.under.as_ref().map(|variant| format!("under {variant}")));
        for (number, part) in theorem.parts.iter().enumerate() {
            lines.extend((number > 0).then(|| "also".to_owned()));
            for (at, hypothesis) in part.hypotheses.iter().enumerate() {
                let induction = if part.induction == Some(at) { "   by induction" } else { "" };
                lines.push(clause(&printer, hypothesis, "if ") + induction);
            }
            let bound =
                self.arena.reachable(part.hypotheses.iter().flat_map(|h| h.test.args), |_| true);
            let given =
                part.metavariables[..part.universals].iter().filter(|id| !bound.contains(id));
            lines.extend(given.map(|&id| format!("given {}", printer.object(id))));
            for (number, alternative) in part.alternatives.iter().enumerate() {
                let opening = if number == 0 { "then " } else { "or " };
                for (at, conclusion) in alternative.iter().enumerate() {
                    let opens_with_test = at == 0 && matches!(conclusion.test.form, Form::Test(_));
                    lines.extend(opens_with_test.then(|| opening.trim_end().to_owned()));
                    lines.push(clause(
                        &printer,
                        conclusion,
                        if at == 0 { opening } else { "and " },
                    ));
                }
            }
        }
        let keyword = match theorem.kind {
            Kind::Theorem => "theorem",
            Kind::Erratum => "erratum",
            Kind::Property => "property",
        };
        let head = format!("{keyword} {} \"{}\"", theorem.name, citation(&theorem.source, style));
        lines.iter().fold(head, |text, line| text + "\n  " + line)
    }
}

/// A side condition after `where` or `unless`, or a judgment after `keyword`.
fn clause(printer: &Printer, condition: &Condition, keyword: &str) -> String {
    let keyword = match condition.test.form {
        Form::Test(_) if condition.holds => "where ",
        Form::Test(_) => "unless ",
        _ => keyword,
    };
    format!("{keyword}{}", printer.judgment(&condition.test))
}

pub(crate) fn citation(source: &str, style: Style) -> String {
    source.replace('§', style.pick("Section ", "§"))
}
