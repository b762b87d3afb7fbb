//! LaTeX: proof trees with ebproof, rule figures, and tables of reductions and simulations.

mod figures;
mod math;
mod text;

use std::fmt::Write;

use self::math::math;
use self::text::text;
use super::Export;
use super::typeset::{self, Forest, Frame, LINE, Tabulator, Typesetting};
use crate::files::MARK;
use crate::kernel::{Checked, StepId};
use crate::rules::{Book, Rule};
use crate::settle::{Evidence, Outcome, Report, Verdict};
use crate::syntax::Style;
use crate::text::shortened;
use crate::unique::UniqueNames;

const MACROS: &str = include_str!("macros.tex");
const PACKAGES: &str = r"\usepackage{amsmath,amssymb,graphicx,ebproof}";
/// Characters of a claim's name that its file's name keeps.
const FILE_NAME: usize = 80;

struct Writer<'a> {
    book: &'a Book,
    options: &'a Typesetting,
    /// Steps shown for one claim.
    most: usize,
    tabulator: Tabulator,
    out: String,
}

/// Every claim under its name and verdict, in the order of the input.
pub(super) fn claims(report: &Report, options: &Typesetting) -> Export {
    let frame = options.frame;
    if options.fragment_per_claim {
        return Export::Folder(fragments(report, options));
    }
    let mut writer = Writer::new(report, options);
    if let [outcome] = &report.outcomes[..]
        && (frame.fragment || !outcome.is_named)
    {
        return Export::File(writer.alone(outcome));
    }
    for outcomes in report.outcomes.chunk_by(|a, b| a.file == b.file) {
        if !frame.fragment && report.outcomes.len() > 1 {
            heading(&mut writer.out, &shortened(&outcomes[0].file, LINE));
        }
        for outcome in outcomes {
            writer.heading(outcome);
            writer.claim(outcome, true);
        }
    }
    Export::File(framed(&report.book, frame, &writer.out))
}

/// A fragment for each claim, in a file that is named after it.
fn fragments(report: &Report, options: &Typesetting) -> Vec<(String, String)> {
    let mut options = *options;
    options.frame.fragment = true;
    let mut writer = Writer::new(report, &options);
    let mut taken = UniqueNames::of_files();
    let file = |outcome: &Outcome| (file_name(&outcome.name, &mut taken), writer.alone(outcome));
    report.outcomes.iter().map(file).collect()
}

/// The rules' figures, under the headings of their book.
pub(crate) fn rules(book: &Book, rules: &[&Rule], frame: Frame) -> String {
    let mut out = String::new();
    for section in rules.chunk_by(|a, b| a.section == b.section) {
        if !frame.fragment && !section[0].section.is_empty() {
            heading(&mut out, &shortened(&section[0].section, LINE).replace('`', ""));
        }
        out += "\\tacitrules{%\n";
        section.iter().for_each(|rule| figures::rule(&mut out, book, rule, frame.line_width()));
        out += "}\n";
    }
    framed(book, frame, &out)
}

/// A name that `\input` takes on any system, and that no other claim has, even ignoring case.
fn file_name(name: &str, taken: &mut UniqueNames) -> String {
    let is_safe = |c: char| c.is_ascii_alphanumeric() || matches!(c, '-' | '_' | '.');
    let safe = name.chars().take(FILE_NAME).map(|c| if is_safe(c) { c } else { '-' });
    let safe: String = safe.collect();
    let stem = Some(safe.trim_matches(['.', '-'])).filter(|stem| !stem.is_empty());
    taken.take(stem.unwrap_or("claim"), '-') + ".tex"
}

fn heading(out: &mut String, title: &str) {
    let _ = writeln!(out, "\n\\subsection*{{\\raggedright {}}}", text(title));
}

fn note(out: &mut String, sentence: Option<String>) {
    out.extend(sentence.map(|sentence| format!("\\tacitnote{{{}}}\n", text(&sentence))));
}

/// A document or a fragment. Either says so if the rule book is not the standard one.
fn framed(book: &Book, frame: Frame, body: &str) -> String {
    let mut notice = String::new();
    note(&mut notice, book.notice().map(|notice| shortened(&notice, 10 * LINE)));
    if frame.fragment {
        return format!("% {MARK}. It needs {PACKAGES}.\n{MACROS}{notice}{body}");
    }
    let line = frame.line_width();
    let paper = (line + 117.5).max(597.5);
    format!(
        "% {MARK}.\n\\documentclass[11pt]{{article}}\n\
         \\usepackage[paperwidth={paper}pt,paperheight=845pt,textwidth={line}pt,vmargin=64pt]\
         {{geometry}}\n\\usepackage[T1]{{fontenc}}\n\\usepackage{{lmodern}}\n{PACKAGES}\n{MACROS}\
         \\raggedbottom\n\\begin{{document}}\n{notice}{body}\\end{{document}}\n"
    )
}

impl<'a> Writer<'a> {
    fn new(report: &'a Report, options: &'a Typesetting) -> Self {
        let most = options.steps_for(report);
        let tabulator = Tabulator::new(Style::Symbols, most);
        Writer { book: &report.book, options, most, tabulator, out: String::new() }
    }

    fn heading(&mut self, outcome: &Outcome) {
        let name = text(&shortened(&outcome.name, LINE));
        let line = if outcome.line > 0 { format!("line {}", outcome.line) } else { String::new() };
        let verdict = typeset::verdict(outcome);
        let _ = writeln!(self.out, "\n\\tacitclaim{{{name}}}{{{verdict}}}{{{line}}}");
    }

    /// A figure for a paper. It has a heading only if it must say that it is no proof.
    fn alone(&mut self, outcome: &Outcome) -> String {
        if outcome.verdict != Verdict::Proved {
            self.heading(outcome);
        }
        self.claim(outcome, false);
        framed(self.book, self.options.frame, &std::mem::take(&mut self.out))
    }

    fn claim(&mut self, outcome: &Outcome, states_simulations: bool) {
        if let Evidence::Checked { checked, links } = &outcome.evidence {
            let table = self.tabulator.table(checked, links);
            if states_simulations && table.as_ref().is_some_and(|table| table.is_simulation) {
                self.statement(outcome);
            }
            if let Some(table) = table.as_ref().filter(|table| !table.is_one_step) {
                figures::table(&mut self.out, self.book, table, self.options.frame.line_width());
                note(&mut self.out, table.remark());
            }
            if table.is_none_or(|table| self.options.trees || table.is_one_step) {
                self.trees(checked, links);
            }
        } else {
            self.statement(outcome);
        }
        for line in typeset::message(outcome) {
            let words = line.trim_start();
            let indent = 0.5 * (line.len() - words.len()).min(12) as f32;
            let _ = writeln!(self.out, "\\tacitmessage{{{indent}em}}{{{}}}", text(words));
        }
    }

    fn statement(&mut self, outcome: &Outcome) {
        let statement = math(&typeset::statement(outcome, Style::Symbols));
        let _ = writeln!(self.out, "\\tacitstatement{{{statement}}}");
    }

    fn trees(&mut self, checked: &Checked, links: &[StepId]) {
        let page = figures::page(self.options.frame.line_width());
        let forest = Forest::of(checked, links, page, Style::Symbols, self.most);
        figures::forest(&mut self.out, self.book, &forest);
        note(&mut self.out, forest.remark);
    }
}
