//! Trees that fold, tables that step, and the figures of the rules that they cite.

use std::collections::BTreeSet;
use std::fmt::Write;

use unicode_width::UnicodeWidthStr;

use crate::export::typeset::{
    Cell, Figure, Forest, Formula, LINE, Page, Support, Table, Tree, provenance,
};
use crate::kernel::Reason;
use crate::rules::{Book, RuleId};
use crate::syntax::Style;
use crate::text::{markup_escaped, shortened};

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
        match formula.parts(self.style).map(|part| markup_escaped(&part)) {
            [before, redex, after] if redex.is_empty() => before + &after,
            [before, redex, after] => format!("{before}<mark>{redex}</mark>{after}"),
        }
    }

    /// A button that shows the rule's figure.
    fn rule(&mut self, reason: Reason) -> String {
        let Reason::Rule(rule) = reason else { return "<b class=\"admit\">admit</b>".to_owned() };
        self.cited.insert(rule);
        let name = markup_escaped(&shortened(&self.book.rule(rule).name, LINE));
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
    /// A checkbox folds them: with `<details>`, a large report takes twice as long to open.
    fn tree(&mut self, claim: usize, tree: &Tree) {
        let text = self.formula(&tree.conclusion);
        let link = |number| format!("<a href=\"#c{claim}-{number}\">D<sub>{number}</sub></a>");
        let unruled =
            |above: &str| format!("<div class=\"cited\">{above}<code>{text}</code></div>");
        let html = match &tree.support {
            Support::Named(number) => unruled(&link(number)),
            Support::NameAlone(number) => format!("<div class=\"cited\">{}</div>", link(number)),
            Support::LeftOut => unruled("<span title=\"Left out\">⋮</span>"),
            Support::Step(reason, premises) if premises.is_empty() => {
                format!("<div class=\"step\"><code>{text}</code>{}</div>", self.rule(*reason))
            }
            Support::Step(reason, premises) => {
                let rule = self.rule(*reason);
                let _ = write!(
                    self.out,
                    "<div class=\"step\"><label><input type=\"checkbox\" checked>{text}</label>\
                     {rule}<div>"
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
                self.out += "<tr><th>⋮</th></tr>\n";
            }
            let [left_state, left_rule] = self.cells(row.left.as_ref());
            let cells = if is_paired {
                let relation = row.relation.as_ref().map(|relation| self.formula(relation));
                let relation = format!("<td>{}</td>", relation.unwrap_or_default());
                left_rule + &left_state + &relation + &self.cells(row.right.as_ref()).concat()
            } else {
                left_state + &left_rule
            };
            let number = if table.gap == Some(at) { "end".to_owned() } else { at.to_string() };
            let checked = if at == 0 { " checked" } else { "" };
            let _ = writeln!(
                self.out,
                "<tr><th><label><input type=\"radio\" name=\"c{claim}\"{checked}>{number}</label></th>\
                 {cells}</tr>"
            );
        }
        self.out += "</table></div>\n";
    }

    /// A state after the arrow that leads to it, and the rule of that step.
    fn cells(&mut self, cell: Option<&Cell>) -> [String; 2] {
        let text = |formula: Option<&Formula>| formula.map(|f| self.formula(f)).unwrap_or_default();
        let arrow = text(cell.and_then(|cell| cell.arrow.as_ref()));
        let state = text(cell.map(|cell| &cell.state));
        let rule = cell.and_then(|cell| Some(self.rule(cell.reason?))).unwrap_or_default();
        [format!("<td>{arrow}</td><td class=\"state\">{state}</td>"), format!("<td>{rule}</td>")]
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
                markup_escaped(&shortened(&rule.name, LINE)),
                markup_escaped(&provenance(rule)),
                all(&figure.premises),
                code(&figure.conclusion),
                all(&figure.conditions),
            );
            self.out += &html;
        }
    }
}
