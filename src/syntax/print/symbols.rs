//! The two spellings of each piece.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::{Piece, PieceKind, Style};
use crate::lang::Form;
use crate::syntax::{Kind, Span, greek_name, lex};

/// Longer spellings come before those that they start with.
const OPERATORS: [(&str, &str); 8] = [
    ("-->", "→"),
    ("|->", "↦"),
    ("|>", "⊳"),
    ("<->", "↔"),
    ("<=>", "⇔"),
    ("=>", "⇒"),
    ("|-", "⊢"),
    ("~", "∼"),
];

impl Style {
    /// The first in ASCII, and else the second.
    pub(crate) fn pick(self, ascii: &'static str, symbols: &'static str) -> &'static str {
        match self {
            Style::Ascii => ascii,
            Style::Symbols => symbols,
        }
    }

    /// An operator such as `-->cbn*` in this style.
    pub(crate) fn operator(self, ascii: &str) -> String {
        let respell = |&(from, to): &(&'static str, &'static str)| {
            Some(format!("{}{}", self.pick(from, to), ascii.strip_prefix(from)?))
        };
        OPERATORS.iter().find_map(respell).unwrap_or_else(|| ascii.to_owned())
    }

    pub(crate) fn write(self, piece: &Piece, into: &mut String) {
        let text = &*piece.text;
        match (piece.kind, self) {
            (PieceKind::Shared, _) => into.extend(["$", text]),
            (PieceKind::Labelled, _) => into.extend(["-", text, self.pick("->", "→")]),
            (PieceKind::Subscript, Style::Symbols) if text.bytes().all(|b| b.is_ascii_digit()) => {
                into.extend(
                    text.bytes().filter_map(|digit| {
                        char::from_u32(u32::from('₀') + u32::from(digit - b'0'))
                    }),
                );
            }
            (PieceKind::Subscript, _) if text.contains('+') => into.extend(["_(", text, ")"]),
            (PieceKind::Subscript, _) => into.extend(["_", text]),
            (PieceKind::Operator, Style::Symbols) => into.push_str(&self.operator(text)),
            (PieceKind::Metavariable, Style::Symbols) => into.push_str(&greek_name(text)),
            (PieceKind::Instruction, Style::Symbols) if text == "*" => into.push('★'),
            (PieceKind::Empty, Style::Symbols) => into.push('ε'),
            (PieceKind::Ellipsis, Style::Symbols) => into.push('…'),
            _ => into.push_str(text),
        }
    }
}

/// A form's own pieces, with `None` for each argument.
type Template = Vec<Option<(PieceKind, String)>>;

pub(super) fn template(form: Form, style: Style) -> &'static [Option<(PieceKind, String)>] {
    static TEMPLATES: LazyLock<FxHashMap<Form, [Template; 2]>> = LazyLock::new(|| {
        let both =
            |form| (form, [Style::Ascii, Style::Symbols].map(|style| pieces_of(form, style)));
        Form::all().map(both).collect()
    });
    TEMPLATES.get(&form).map_or(&[], |both| &both[style as usize])
}

fn pieces_of(form: Form, style: Style) -> Template {
    let text = form.template();
    let mut parts = Vec::new();
    for token in lex(&text, Span::of(&text)).unwrap_or_default() {
        if token.spaced && !parts.is_empty() {
            parts.push(Some((PieceKind::Space, " ".to_owned())));
        }
        let kind = match token.kind {
            Kind::Word => Some(PieceKind::Keyword),
            Kind::Open => Some(PieceKind::Open),
            Kind::Close => Some(PieceKind::Close),
            Kind::Operator => Some(PieceKind::Operator),
            _ => None,
        };
        parts.push(kind.map(|kind| (kind, token.text.into_owned())));
    }
    let (open, close) = match (form, style) {
        (Form::Comb, Style::Symbols) => ("⟦", "⟧"),
        (Form::CompileCbn, Style::Symbols) => ("«", "»"),
        (Form::CompileCbv, Style::Symbols) => ("⟨", "⟩"),
        _ => return parts,
    };
    let bracket = |kind, text: &str| Some((kind, text.to_owned()));
    parts.splice(..4, [bracket(PieceKind::Open, open), None, bracket(PieceKind::Close, close)]);
    parts
}
