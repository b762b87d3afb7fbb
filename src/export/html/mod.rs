//! One self-contained web page. It has no script: folding, stepping and filtering are native
//! controls and CSS, so they work by keyboard and cost nothing when the page opens.

mod drawing;
mod figures;
mod graphs;
mod layout;

use std::collections::BTreeSet;
use std::fmt::Write;
use std::sync::Arc;

use self::figures::{Figures, PAGE};
use self::graphs::Gallery;
use super::typeset::{self, Forest, LINE, Tabulator, Typesetting, left_out};
use crate::files::MARK;
use crate::graph::Graph;
use crate::kernel::{Checked, StepId};
use crate::rules::Book;
use crate::settle::{Evidence, Outcome, Report};
use crate::syntax::Style;
use crate::text::{markup_escaped, shortened};

const STYLE: &str = include_str!("style.css");
/// This many failures start unfolded, as do all the claims of a report of no more than `FEW`.
const UNFOLDED: usize = 25;
const FEW: usize = 3;
const HINT: &str = "Press a claim to open it, a conclusion to fold its premises, and a rule's name \
    to see the rule. In a run, the arrow keys step.";

struct Writer<'a> {
    figures: Figures<'a>,
    tabulator: Tabulator,
    gallery: Gallery,
    /// Steps shown for one claim.
    most: usize,
}

/// The claims that are not as expected, then the others file by file.
pub(crate) fn claims(
    report: &Report,
    options: &Typesetting,
    style: Style,
    allow_open: bool,
) -> String {
    let most = options.steps_for(report);
    let figures = Figures { book: &report.book, style, cited: BTreeSet::new(), out: String::new() };
    let mut writer = Writer {
        figures,
        tabulator: Tabulator::new(style, most),
        gallery: Gallery::default(),
        most,
    };
    let numbered = (1..).zip(&report.outcomes);
    let (expected, failures): (Vec<_>, Vec<_>) =
        numbered.partition(|(_, outcome)| outcome.is_expected(allow_open));
    let is_short = report.outcomes.len() <= FEW;
    if !failures.is_empty() {
        writer.section("failures", "Not as expected", &failures, UNFOLDED);
    }
    writer.obligations(report);
    for claims in expected.chunk_by(|a, b| a.1.file == b.1.file) {
        let file = shortened(&claims[0].1.file, LINE);
        writer.section("file", &file, claims, if is_short { FEW } else { 0 });
    }
    note(&mut writer.figures.out, writer.gallery.remark());
    writer.figures.popovers();
    let title = match (report.outcomes.len(), failures.len()) {
        (1, 0) => "1 claim, as expected".to_owned(),
        (1, _) => "1 claim, not as expected".to_owned(),
        (all, 0) => format!("{all} claims, all as expected"),
        (all, failed) => format!("{all} claims, {failed} not as expected"),
    };
    let body = format!("<p class=\"note\">{HINT}</p>\n{}", writer.figures.out);
    page(&report.book, &title, &filters(report), &body)
}

/// The first `shown` states of one reduction graph, with its cycles and normal forms.
pub(crate) fn graph(graph: &Graph, style: Style, shown: usize) -> String {
    let mut body = String::new();
    graphs::describe(&mut body, graph, style, shown);
    page(&graph.world.book, &graphs::title(graph, style), "", &body)
}

fn note(out: &mut String, sentence: Option<String>) {
    out.extend(
        sentence.map(|sentence| format!("<p class=\"note\">{}</p>\n", markup_escaped(&sentence))),
    );
}

/// A checkbox for each verdict that occurs.
fn filters(report: &Report) -> String {
    let filter = |(verdict, count)| {
        let checkbox = format!("<input type=\"checkbox\" id=\"show-{verdict}\" checked>");
        format!("<label>{checkbox}{count} {verdict}</label>")
    };
    let filters: String = report.tally().map(filter).collect();
    format!("<fieldset><legend>Show</legend>{filters}</fieldset>")
}

fn page(book: &Book, title: &str, controls: &str, body: &str) -> String {
    let title = markup_escaped(title);
    let notice = book.notice().map(|notice| markup_escaped(&shortened(&notice, 10 * LINE)));
    let notice =
        notice.map(|notice| format!("<p class=\"notice\">{notice}</p>")).unwrap_or_default();
    let theme = |name, checked| {
        format!("<label><input type=\"radio\" name=\"theme\" id=\"{name}\"{checked}>{name}</label>")
    };
    let themes = theme("system", " checked") + &theme("light", "") + &theme("dark", "");
    let markers = drawing::MARKERS;
    format!(
        "<!DOCTYPE html>\n<!-- {MARK}. -->\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <meta http-equiv=\"Content-Security-Policy\" \
         content=\"default-src 'none'; style-src 'unsafe-inline'\">\n\
         <title>tacit: {title}</title>\n<style>\n{STYLE}</style>\n</head>\n<body>\n{markers}\
         <header><h1>{title}</h1>{controls}<fieldset><legend>Theme</legend>{themes}</fieldset>\
         {notice}</header>\n<main>\n{body}</main>\n</body>\n</html>\n"
    )
}

impl Writer<'_> {
    fn section(&mut self, class: &str, title: &str, claims: &[(usize, &Outcome)], unfolded: usize) {
        let _ = writeln!(self.figures.out, "<section class=\"{class}\">");
        if !title.is_empty() {
            let _ = writeln!(self.figures.out, "<h2>{}</h2>", markup_escaped(title));
        }
        for (at, &(number, outcome)) in claims.iter().enumerate() {
            self.claim(number, outcome, at < unfolded);
        }
        self.figures.out += "</section>\n";
    }

    fn claim(&mut self, number: usize, outcome: &Outcome, is_unfolded: bool) {
        let style = self.figures.style;
        let statement = self.figures.formula(&typeset::statement(outcome, style));
        let (verdict, out) = (outcome.verdict.name(), &mut self.figures.out);
        let _ = writeln!(
            out,
            "<details class=\"claim {verdict}\" id=\"c{number}\"{}><summary><b>{verdict}</b>\
             <span>{}</span><code>{statement}</code></summary>",
            if is_unfolded { " open" } else { "" },
            markup_escaped(&shortened(&outcome.name, LINE)),
        );
        let place = Some(typeset::place(outcome)).filter(|place| !place.is_empty());
        note(out, place.map(|place| format!("{place}: {}", typeset::verdict(outcome))));
        if !outcome.message.is_empty() {
            let _ = writeln!(
                out,
                "<pre>{}</pre>",
                markup_escaped(&typeset::message(outcome).join("\n"))
            );
        }
        if let Evidence::Checked { checked, links } = &outcome.evidence {
            self.derivation(number, checked, links);
        }
        self.gallery.add(&mut self.figures.out, outcome, style);
        self.figures.out += "</details>\n";
    }

    /// What the open claims leave to prove, each with a link to its claim.
    fn obligations(&mut self, report: &Report) {
        let (mut items, mut unlisted) = (String::new(), 0);
        for (number, outcome) in (1..).zip(&report.outcomes) {
            let Evidence::Checked { checked, links } = &outcome.evidence else { continue };
            let (open, more) = typeset::obligations(checked, links, self.figures.style, self.most);
            let name = markup_escaped(&shortened(&outcome.name, LINE));
            for formula in open.iter().map(|formula| self.figures.formula(formula)) {
                let _ = writeln!(
                    items,
                    "<li><code>{formula}</code> in <a href=\"#c{number}\">{name}</a></li>"
                );
            }
            unlisted += more;
        }
        if !items.is_empty() {
            let _ = writeln!(
                self.figures.out,
                "<h2>Left to prove</h2><ol class=\"obligations\">\n{items}</ol>"
            );
        }
        note(
            &mut self.figures.out,
            (unlisted > 0).then(|| left_out(&format!("{unlisted} of the obligations"))),
        );
    }

    /// A table where there is one, with the tree folded under it.
    fn derivation(&mut self, number: usize, checked: &Arc<Checked>, links: &[StepId]) {
        let table = self.tabulator.table(checked, links);
        if let Some(table) = &table {
            self.figures.table(number, table);
            note(&mut self.figures.out, table.remark());
            self.figures.out += "<details class=\"part\"><summary>Derivation</summary>\n";
        }
        let forest = Forest::of(checked, links, PAGE, self.figures.style, self.most);
        self.figures.forest(number, &forest);
        note(&mut self.figures.out, forest.remark);
        self.figures.out.extend(table.map(|_| "</details>\n"));
    }
}
