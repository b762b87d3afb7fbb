//! Trees that fold, tables that step, and the figures of the rules that they cite.

use std::collections::BTreeSet;
use std::fmt::Write;

use unicode_width::UnicodeWidthStr;

use super::escaped;
use crate::export::typeset::{
    Cell, Figure, Forest, Formula, LINE, Page, Support, Table, Tree, provenance, shortened,
};
use crate::rules::{Book, RuleId};
use crate::syntax::Style;

/// In characters. A tree that is wider than the window scrolls.
pub(super) const PAGE: Page = Page {
    width: 140.0,
    lines: 24,
    gap: 3.0,
    name: 4.0,
    formula: |formula| formula.text(Style::Symbols).width() as f32,
    label: |name| 2.0 + 0.8 * name.width() as f32,
};

pub(super) struct Figures<'a> {
    pub book: &'a Book,
    pub style: Style,
    pub cited: BTreeSet<RuleId>,
    pub out: String,
}

impl Figures<'_> {
    pub fn formula(&self, formula: &Formula) -> String {
        match formula.parts(self.style).map(|part| escaped(&part)) {
            [before, redex, after] if redex.is_empty() => before + &after,
            [before, redex, after] => format!("{before}<mark>{redex}</mark>{after}"),
        }
    }

    /// A button that shows the rule's figure.
    fn rule(&mut self, rule: Option<RuleId>) -> String {
        let Some(rule) = rule else { return "<b class=\"admit\">admit</b>".to_owned() };
        self.cited.insert(rule);
        let name = escaped(&shortened(&self.book.rule(rule).name, LINE));
        format!("<button popovertarget=\"r{}\">{name}</button>", rule.index())
    }

    pub fn forest(&mut self, claim: usize, forest: &Forest) {
        for root in &forest.roots {
            self.out += "<div class=\"tree scroll\">";
            self.tree(claim, root);
            self.out += "</div>\n";
        }
        for (number, tree) in (1..).zip(&forest.named) {
            let _ = write!(
                self.out,
                "<div class=\"tree scroll\" id=\"c{claim}-{number}\"><span class=\"named\">\
                 D<sub>{number}</sub> =</span>"
            );
            self.tree(claim, tree);
            self.out += "</div>\n";
        }
    }

    /// The conclusion comes first, for the keyboard; the style sheet puts it below its premises.
    fn tree(&mut self, claim: usize, tree: &Tree) {
        let text = self.formula(&tree.conclusion);
        let link = |number| format!("<a href=\"#c{claim}-{number}\">D<sub>{number}</sub></a>");
        let unruled =
            |above: &str| format!("<div class=\"cited\">{above}<code>{text}</code></div>");
        let html = match &tree.support {
            Support::Named(number) => unruled(&link(number)),
            Support::NameAlone(number) => format!("<div class=\"cited\">{}</div>", link(number)),
            Support::LeftOut => unruled("<span title=\"Left out\">⋮</span>"),
            Support::Step(rule, premises) if premises.is_empty() => {
                format!("<div class=\"step\"><code>{text}</code>{}</div>", self.rule(*rule))
            }
            Support::Step(rule, premises) => {
                let rule = self.rule(*rule);
                let _ = write!(
                    self.out,
                    "<div class=\"step\"><details open><summary>{text}</summary></details>{rule}<div>"
                );
                premises.iter().for_each(|premise| self.tree(claim, premise));
                "</div></div>".to_owned()
            }
        };
        self.out += &html;
    }

    /// Each row has a radio button, so the arrow keys step through them.
    pub fn table(&mut self, claim: usize, table: &Table) {
        let is_paired = table.rows.iter().any(|row| row.right.is_some());
        self.out += "<div class=\"scroll\"><table class=\"run\">\n";
        for (at, row) in table.rows.iter().enumerate() {
            if table.gap == Some(at) {
                self.out += "<tr><td></td><td></td><td>⋮</td></tr>\n";
            }
            let mut cells = self.cells(row.left.as_ref());
            if is_paired {
                let relation = row.relation.as_ref().map(|relation| self.formula(relation));
                cells += &format!("<td class=\"relation\">{}</td>", relation.unwrap_or_default());
                cells += &self.cells(row.right.as_ref());
            }
            let checked = if at == 0 { " checked" } else { "" };
            let _ = writeln!(
                self.out,
                "<tr><th><label><input type=\"radio\" name=\"c{claim}\"{checked}>{at}</label></th>\
                 {cells}</tr>"
            );
        }
        self.out += "</table></div>\n";
    }

    /// The arrow that leads to a state, the state, and the rule of that step.
    fn cells(&mut self, cell: Option<&Cell>) -> String {
        let state = cell.map(|cell| self.formula(&cell.state)).unwrap_or_default();
        let step = cell.and_then(|cell| cell.step.as_ref());
        let (arrow, rule) =
            step.map(|(arrow, rule)| (self.formula(arrow), self.rule(*rule))).unwrap_or_default();
        format!("<td>{arrow}</td><td class=\"state\">{state}</td><td>{rule}</td>")
    }

    /// The figure of each rule cited so far, hidden until its button is pressed.
    pub fn popovers(&mut self) {
        for id in std::mem::take(&mut self.cited) {
            let rule = self.book.rule(id);
            let figure = Figure::of(self.book, rule, self.style);
            let code = |formula| format!("<code>{}</code>", self.formula(formula));
            let all = |formulas: &'_ [Formula]| -> String {
                formulas.iter().map(|f| format!("<code>{}</code>", self.formula(f))).collect()
            };
            let html = format!(
                "<aside popover id=\"r{}\"><p><b>{}</b> {}</p><div class=\"figure\"><div>{}</div>{}\
                 </div>{}</aside>\n",
                id.index(),
                escaped(&shortened(&rule.name, LINE)),
                escaped(&provenance(rule)),
                all(&figure.premises),
                code(&figure.conclusion),
                all(&figure.conditions),
            );
            self.out += &html;
        }
    }
}
