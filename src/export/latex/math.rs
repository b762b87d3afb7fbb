//! Formulas in math mode, with their widths in points at a size of 10 points.
//!
//! The widths are those of Computer Modern, rounded up. They decide where trees are split.

use super::text::{UNBROKEN, runs, symbol};
use crate::export::typeset::Formula;
use crate::syntax::{Piece, PieceKind, Style, greek_name};

const SPACE: &str = r"\;";
/// After an operator, where a line is best broken.
const PAUSE: &str = r"\ ";
/// A subscript's size, against the text's.
const SCRIPT: f32 = 0.85;

/// Source that cannot be broken across lines, and its width.
type Unit = (String, f32);

pub(super) fn width(formula: &Formula) -> f32 {
    total(&units(&formula.pieces))
}

pub(super) fn math(formula: &Formula) -> String {
    let (pieces, marked) = (&formula.pieces, formula.marked.clone());
    let redex = units(&pieces[marked.clone()]);
    // An underline cannot be broken, so a long redex gets one for each word.
    let is_short = total(&redex) <= UNBROKEN;
    let mut unbroken = 0.0;
    let stay_together = |unit: &Unit, next: &Unit| {
        unbroken += unit.1;
        if unit.0 == SPACE || unbroken + next.1 > UNBROKEN {
            unbroken = 0.0;
        }
        is_short || unbroken > 0.0
    };
    let underline = |part| format!("\\tacitredex{{{}}}", joined(part));
    let parts: Vec<_> = redex.chunk_by(stay_together).map(underline).collect();
    let redex = parts.join("\\allowbreak");
    joined(&units(&pieces[..marked.start])) + &redex + &joined(&units(&pieces[marked.end..]))
}

fn total(units: &[Unit]) -> f32 {
    units.iter().map(|unit| unit.1).sum()
}

fn joined(units: &[Unit]) -> String {
    let mut out = String::new();
    let mut unbroken = 0.0;
    for (source, width) in units {
        if source == SPACE || source == PAUSE || source.starts_with(r"\xrightarrow") {
            unbroken = 0.0;
        } else if unbroken > UNBROKEN / 2.0 && unbroken + width > UNBROKEN {
            out += "\\allowbreak ";
            unbroken = 0.0;
        }
        let in_command = out.trim_end_matches(|c: char| c.is_ascii_alphabetic()).ends_with('\\');
        if in_command && source.starts_with(|c: char| c.is_ascii_alphabetic()) {
            out.push(' ');
        }
        out += source;
        unbroken += width;
    }
    out
}

fn units(pieces: &[Piece]) -> Vec<Unit> {
    // TeX puts space around a relation. Only a judgment's own operator gets more.
    let is_tight = |piece: &Piece| piece.kind == PieceKind::Labelled || piece.text == ":";
    let is_idle = |at: usize| {
        let mut neighbours = pieces[at.saturating_sub(1)..].iter().take(3);
        pieces[at].kind == PieceKind::Space && neighbours.any(is_tight)
    };
    let units = |at: usize| match (pieces[at.saturating_sub(1)].kind, pieces[at].kind) {
        (PieceKind::Operator, PieceKind::Space) => vec![(PAUSE.to_owned(), 3.4)],
        _ => piece(&pieces[at]),
    };
    (0..pieces.len()).filter(|&at| !is_idle(at)).flat_map(units).collect()
}

fn piece(piece: &Piece) -> Vec<Unit> {
    let text = &*piece.text;
    let (source, width) = match piece.kind {
        PieceKind::Instruction if text == "*" => (r"{\star}".to_owned(), 5.0),
        PieceKind::Instruction => return words("tacitinstruction", text),
        PieceKind::Keyword => return words("tacitkeyword", text),
        PieceKind::Atom | PieceKind::Word | PieceKind::TypeVariable | PieceKind::Shared => {
            return name(text);
        }
        PieceKind::Metavariable => return name(&greek_name(text)),
        PieceKind::Combinator => {
            let width = [("W", 12.1), ("I", 4.4), ("K", 9.1)].iter().find(|row| row.0 == text);
            (format!("\\tacitcombinator{{{text}}}"), width.map_or(8.4, |row| row.1))
        }
        PieceKind::Subscript => {
            let parts: Vec<_> = text.split('+').map(name).collect();
            let width = parts.iter().map(|part| SCRIPT * total(part) + 7.0).sum::<f32>() - 6.0;
            let parts: Vec<_> = parts.iter().map(|part| joined(part)).collect();
            (format!("{{}}_{{{}}}", parts.join("+")), width)
        }
        PieceKind::Labelled => {
            let is_label = matches!(text, "call" | "cons");
            let label = if is_label { words("tacitinstruction", text) } else { name(text) };
            (format!("\\xrightarrow{{{}}}", joined(&label)), 15.0 + SCRIPT * total(&label))
        }
        PieceKind::Operator => operator(text),
        PieceKind::Open | PieceKind::Close | PieceKind::Punctuation => sign(text),
        PieceKind::Empty => (r"\varepsilon".to_owned(), 4.7),
        PieceKind::Ellipsis => (r"{\dots}".to_owned(), 13.4),
        PieceKind::Space => (SPACE.to_owned(), 2.8),
    };
    vec![(source, width)]
}

fn words(command: &str, text: &str) -> Vec<Unit> {
    runs(text).into_iter().map(|(run, width)| (format!("\\{command}{{{run}}}"), width)).collect()
}

/// `x1'` as x with a subscript and a prime; a longer name as a word.
fn name(text: &str) -> Vec<Unit> {
    let unprimed = text.trim_end_matches('\'');
    let stem = unprimed.trim_end_matches(|c: char| c.is_ascii_digit());
    let (digits, primes) = (&unprimed[stem.len()..], &text[unprimed.len()..]);
    let letter = match stem.chars().collect::<Vec<_>>()[..] {
        _ if digits.len() + primes.len() > 8 => None,
        [] => return vec![(text.to_owned(), 5.0 * text.len() as f32)],
        ['+'] => Some(("{+}", 7.8)),
        ['m' | 'w'] => Some((stem, 8.8)),
        ['a'..='z'] => Some((stem, 6.0)),
        ['A'..='Z'] => Some((stem, 9.5)),
        [other] => symbol(other).map(|command| (command, 7.0)),
        _ => None,
    };
    let Some((letter, width)) = letter else { return words("tacitname", text) };
    let subscript = if digits.is_empty() { String::new() } else { format!("_{{{digits}}}") };
    let scripts = 4.5 * digits.len().max(primes.len()) as f32;
    vec![(format!("{letter}{primes}{subscript}"), width + scripts)]
}

/// `-->cbn*` as an arrow with a subscript and a superscript.
fn operator(ascii: &str) -> Unit {
    let spelled = Style::Symbols.operator(ascii);
    let mut characters = spelled.chars();
    let Some(arrow) = characters.next().and_then(symbol) else { return (spelled, 13.4) };
    let decorations = characters.as_str();
    let strategy = decorations.trim_end_matches(['*', '+']);
    let closure = &decorations[strategy.len()..];
    let mut source = arrow.to_owned();
    if !strategy.is_empty() {
        source += &format!("_{{\\mathrm{{{}}}}}", strategy.trim_start_matches('_'));
    }
    if !closure.is_empty() {
        source += &format!("^{{{closure}}}");
    }
    // Of these symbols, only this one is not a relation to TeX.
    if arrow == r"\rhd" {
        source = format!("\\mathrel{{{source}}}");
    }
    (source, 15.6 + (4.4 * strategy.len() as f32).max(6.7 * closure.len() as f32))
}

fn sign(text: &str) -> Unit {
    match (text, text.chars().next().and_then(symbol)) {
        (_, Some(command)) => (command.to_owned(), 6.5),
        ("{" | "}", _) => (format!("\\{text}"), 5.0),
        ("[" | "]", _) => (text.to_owned(), 2.8),
        ("(" | ")", _) => (text.to_owned(), 3.9),
        _ => (text.to_owned(), 5.0),
    }
}
