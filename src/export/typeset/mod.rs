//! What LaTeX, HTML and DOT share: a claim as formulas, trees and tables, all of bounded size.

mod excerpt;
mod forest;
mod formula;
mod options;
mod table;

pub(super) use excerpt::Excerpt;
pub(super) use forest::{Forest, Page, Support, Tree};
pub(super) use formula::Formula;
pub(crate) use options::{Frame, Typesetting};
pub(super) use table::{Cell, Row, Table, Tabulator};

use crate::kernel::{Checked, Reason, StepId};
use crate::rules::{Book, Rule};
use crate::settle::Outcome;
use crate::syntax::{PieceKind, Style};
use crate::text::shortened;

/// Links of a chain that a claim's heading shows.
const LINKS: usize = 4;
/// Characters kept of a name, a path, or one line of a message.
pub(super) const LINE: usize = 600;
const MESSAGE_LINES: usize = 80;

/// A rule's premises, conclusion and side conditions.
pub(super) struct Figure {
    pub premises: Vec<Formula>,
    pub conclusion: Formula,
    pub conditions: Vec<Formula>,
}

impl Figure {
    pub fn of(book: &Book, rule: &Rule, style: Style) -> Figure {
        let formula = |judgment| Formula::judgment(book.arena(), style, judgment);
        let conditions = rule.conditions.iter().map(|condition| {
            Formula::symbol(PieceKind::Keyword, condition.keyword()).then(&formula(&condition.test))
        });
        Figure {
            premises: rule.premises.iter().map(formula).collect(),
            conclusion: formula(&rule.conclusion),
            conditions: conditions.collect(),
        }
    }
}

/// Where a rule comes from, such as `Figure 10, corrected`.
pub(super) fn provenance(rule: &Rule) -> String {
    let mark = rule.mark.map(|mark| format!(", {}", mark.name()));
    shortened(&rule.source, LINE) + &mark.unwrap_or_default()
}

/// What a claim states. Of a long chain, the first links and the last.
pub(super) fn statement(outcome: &Outcome, style: Style) -> Formula {
    let stated = outcome.evidence.judgments();
    let Some((world, [first, rest @ ..])) = stated.as_ref().map(|(w, links)| (w, &links[..]))
    else {
        let text = shortened(&outcome.judgment, LINE);
        let words = text.split(' ').map(|word| Formula::symbol(PieceKind::Instruction, word));
        return words.reduce(|before, word| before.then(&word)).unwrap_or_default();
    };
    let mut formula = Formula::judgment(&world.arena, style, first);
    for (at, link) in rest.iter().enumerate() {
        if at + 1 < LINKS || at + 1 == rest.len() {
            let operator = Formula::symbol(PieceKind::Operator, &link.form.operator());
            formula = formula.then(&operator).then(&Formula::object(&world.arena, link.args[1]));
        } else if at + 1 == LINKS {
            formula = formula.then(&Formula::symbol(PieceKind::Ellipsis, "..."));
        }
    }
    formula
}

/// The verdict, and whether the file asked for it.
pub(super) fn verdict(outcome: &Outcome) -> String {
    let remark = match (outcome.expects_refutation, outcome.is_expected(false)) {
        (true, true) => ", as expected",
        (true, false) => ", but expected refuted",
        (false, _) => "",
    };
    format!("{}{remark}", outcome.verdict.name())
}

/// `file:line`, where known.
pub(super) fn place(outcome: &Outcome) -> String {
    let file = shortened(&outcome.file, LINE);
    if file.is_empty() || outcome.line == 0 { file } else { format!("{file}:{}", outcome.line) }
}

/// The lines of the reason for a verdict.
pub(super) fn message(outcome: &Outcome) -> Vec<String> {
    let mut lines = outcome.message.lines();
    let mut kept: Vec<_> =
        lines.by_ref().take(MESSAGE_LINES).map(|line| shortened(line, LINE)).collect();
    let more = lines.count();
    kept.extend((more > 0).then(|| format!("... and {more} more lines; tacit check shows them")));
    kept
}

/// The first `most` admitted judgments that `links` rest on, and how many there are besides.
pub(super) fn obligations(
    checked: &Checked,
    links: &[StepId],
    style: Style,
    most: usize,
) -> (Vec<Formula>, usize) {
    if !links.iter().any(|&link| checked.is_open(link)) {
        return (Vec::new(), 0);
    }
    let derivation = checked.derivation();
    let steps = derivation.used_by(links).into_iter();
    let mut admitted = steps.filter(|&step| derivation.reason(step) == Reason::Admit);
    let formula =
        |step| Formula::judgment(&checked.world().arena, style, derivation.conclusion(step));
    (admitted.by_ref().take(most).map(formula).collect(), admitted.count())
}

pub(super) fn left_out(what: &str) -> String {
    format!("Left out: {what}. Raise --max-shown to see more.")
}
