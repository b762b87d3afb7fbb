//! Short forms for messages: long objects are elided around the part that matters.

use std::ops::Range;

use super::{Piece, PieceKind, Printer, Task, piece};
use crate::lang::{Id, Judgment};

/// An object of at most this many pieces, spaces included, is shown whole.
const SHORT: usize = 110;
/// Pieces kept at the start of a long object, at its end, and on each side of a difference.
const HEAD: usize = 50;
const TAIL: usize = 20;
const AROUND: usize = 24;
/// No more pieces than this are looked at.
const READ: usize = 400_000;
/// Items kept on each side of the one that matters.
const NEIGHBOURS: usize = 5;

impl<'a> Printer<'a> {
    /// About a line.
    pub fn brief(&self, id: Id) -> String {
        self.text(&self.brief_pieces(id))
    }

    pub fn brief_judgment(&self, judgment: &Judgment) -> String {
        self.text(&self.brief_judgment_pieces(judgment))
    }

    pub fn brief_judgment_pieces(&self, judgment: &Judgment) -> Vec<Piece<'a>> {
        let mut pieces = Vec::new();
        let side =
            |id, push: &mut dyn FnMut(Piece<'a>)| self.brief_pieces(id).into_iter().for_each(push);
        self.form(judgment, &mut |piece| pieces.push(piece), side);
        pieces
    }

    pub fn brief_pieces(&self, id: Id) -> Vec<Piece<'a>> {
        let is_vast = self.arena.size(id) as usize > READ / 8;
        let pieces = self.read(id, if is_vast { SHORT + 1 } else { READ });
        match pieces.len() {
            ..=SHORT => pieces,
            length if is_vast || length == READ => keeping(&pieces, 0..HEAD + TAIL, 0..0),
            length => keeping(&pieces, 0..HEAD, length - TAIL..length),
        }
    }

    /// Both objects, elided around their first difference.
    pub fn contrast(&self, a: Id, b: Id) -> (String, String) {
        let (a, b) = (self.read(a, READ), self.read(b, READ));
        let at = a.iter().zip(&b).take_while(|(a, b)| a == b).count();
        let show = |pieces: &[Piece]| match pieces.len() {
            ..=SHORT => self.text(pieces),
            _ if at < 2 * AROUND => self.text(&keeping(pieces, 0..at + AROUND, 0..0)),
            _ => self.text(&keeping(pieces, 0..AROUND / 2, at - AROUND..at + AROUND)),
        };
        (show(&a), show(&b))
    }

    /// A sequence, elided around its top-level item `index`.
    pub fn near(&self, sequence: Id, index: usize) -> String {
        if self.read(sequence, SHORT + 1).len() <= SHORT {
            return self.object(sequence);
        }
        let (start, end) = (index.saturating_sub(NEIGHBOURS), index + NEIGHBOURS + 1);
        let gap = || self.style.pick("...", "…").to_owned();
        let items = self.arena.items(sequence).take(end).skip(start).map(|item| self.brief(item));
        let before = (start > 0).then(gap);
        let after = (end < self.arena.length(sequence) as usize).then(gap);
        before.into_iter().chain(items).chain(after).collect::<Vec<_>>().join(" ")
    }

    fn read(&self, id: Id, most: usize) -> Vec<Piece<'a>> {
        self.stream(vec![Task::Object(id)]).take(most).collect()
    }
}

/// The pieces in two ranges, with an ellipsis for each stretch that is left out.
fn keeping<'a>(pieces: &[Piece<'a>], first: Range<usize>, second: Range<usize>) -> Vec<Piece<'a>> {
    let is_space = |piece: &Piece| piece.kind == PieceKind::Space;
    let mut kept: Vec<Piece> = Vec::new();
    for (at, next) in pieces.iter().enumerate() {
        let after_gap = kept.last().is_some_and(|last| last.kind == PieceKind::Ellipsis);
        if first.contains(&at) || second.contains(&at) {
            if after_gap && !is_space(next) && next.kind != PieceKind::Close {
                kept.push(piece(PieceKind::Space, " "));
            }
            kept.push(next.clone());
        } else if !after_gap {
            if kept.last().is_some_and(|last| !is_space(last) && last.kind != PieceKind::Open) {
                kept.push(piece(PieceKind::Space, " "));
            }
            kept.push(piece(PieceKind::Ellipsis, "..."));
        }
    }
    kept
}
