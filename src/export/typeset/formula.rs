//! Judgments and states as pieces, of bounded length, perhaps with a redex marked.

use std::ops::Range;

use crate::lang::{Arena, Id, Judgment, Node};
use crate::syntax::{Piece, PieceKind, Printer, Style};
use crate::text::shortened;

/// An object with more leaves or items than this is abbreviated.
const WHOLE: u32 = 120;
/// In a larger state than this, the redex is not looked for.
const SEARCHED: u32 = 20_000;
/// Pieces kept of an abbreviated state: on each side of its redex, and of the redex.
const AROUND: usize = 30;
const INSIDE: usize = 80;
/// Characters kept of one word.
const WORD: usize = 60;

#[derive(Clone, Default)]
pub(crate) struct Formula {
    pub pieces: Vec<Piece<'static>>,
    /// The pieces of the redex.
    pub marked: Range<usize>,
}

impl Formula {
    pub fn of<'a>(pieces: impl IntoIterator<Item = Piece<'a>>) -> Formula {
        let own = |Piece { kind, text }| Piece { kind, text: shortened(&text, WORD).into() };
        Formula { pieces: pieces.into_iter().map(own).collect(), marked: 0..0 }
    }

    pub fn symbol(kind: PieceKind, text: &str) -> Formula {
        Formula::of([Piece { kind, text: text.into() }])
    }

    pub fn judgment(arena: &Arena, style: Style, judgment: &Judgment) -> Formula {
        let printer = Printer::new(arena, style);
        Formula::of(match is_abbreviated(arena, judgment) {
            true => printer.brief_judgment_pieces(judgment),
            false => printer.judgment_pieces(judgment),
        })
    }

    pub fn object(arena: &Arena, id: Id) -> Formula {
        let printer = Printer::new(arena, Style::Ascii);
        let is_whole = arena.size(id) <= WHOLE;
        Formula::of(if is_whole { printer.pieces(id) } else { printer.brief_pieces(id) })
    }

    /// The state that has `redex` in the hole of `context`, unless it is too large to search.
    pub fn around(arena: &Arena, context: Id, redex: Id) -> Option<Formula> {
        let size = arena.size(context).saturating_add(arena.size(redex));
        if size > SEARCHED {
            return None;
        }
        let printer = Printer::new(arena, Style::Ascii);
        let mut before = printer.pieces(context);
        let mut after = before.split_off(before.iter().position(|piece| piece.text == "?")?);
        after.remove(0);
        let follows_space = before.last().is_some_and(|piece| piece.kind == PieceKind::Space);
        if follows_space && matches!(arena.node(redex), Node::App(..)) {
            before.push(Piece { kind: PieceKind::Open, text: "(".into() });
            after.insert(0, Piece { kind: PieceKind::Close, text: ")".into() });
        }
        let mut inside = printer.pieces(redex);
        if size > WHOLE {
            elide(&mut before, 0, AROUND);
            elide(&mut inside, INSIDE / 2, INSIDE / 2);
            elide(&mut after, AROUND, 0);
        }
        let marked = before.len()..before.len() + inside.len();
        Some(Formula { marked, ..Formula::of([before, inside, after].concat()) })
    }

    /// This formula, a space, and `next`.
    pub fn then(mut self, next: &Formula) -> Formula {
        self.pieces.push(Piece { kind: PieceKind::Space, text: " ".into() });
        self.pieces.extend_from_slice(&next.pieces);
        self
    }

    /// This formula between two others.
    pub fn between(self, before: &Formula, after: &Formula) -> Formula {
        let shift = before.pieces.len();
        Formula {
            pieces: [&before.pieces[..], &self.pieces, &after.pieces].concat(),
            marked: self.marked.start + shift..self.marked.end + shift,
        }
    }

    /// The text before the redex, the redex, and the text after it.
    pub fn parts(&self, style: Style) -> [String; 3] {
        let Range { start, end } = self.marked;
        [0..start, start..end, end..self.pieces.len()].map(|part| {
            let mut text = String::new();
            self.pieces[part].iter().for_each(|piece| style.write(piece, &mut text));
            text
        })
    }

    pub fn text(&self, style: Style) -> String {
        self.parts(style).concat()
    }
}

pub(super) fn is_abbreviated(arena: &Arena, judgment: &Judgment) -> bool {
    judgment.arguments().any(|(id, _)| arena.size(id) > WHOLE)
}

/// Keeps the first `head` pieces and the last `tail`.
fn elide(pieces: &mut Vec<Piece>, head: usize, tail: usize) {
    if pieces.len() > head + tail + 1 {
        let ellipsis = Piece { kind: PieceKind::Ellipsis, text: "...".into() };
        pieces.splice(head..pieces.len() - tail, [ellipsis]);
    }
}
