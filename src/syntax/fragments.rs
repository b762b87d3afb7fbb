//! Remembers what pest makes of short pieces of text.
//!
//! pest tries dozens of spellings for each token, and the same few tokens make up nearly all of a
//! large file. The grammar treats all digits alike, so `$12` is remembered as `$00`.

use std::cell::RefCell;

use pest::Parser;
use pest::iterators::Pair;
use rustc_hash::FxHashMap;

use super::{Grammar, Rule};

/// In bytes. With its length, a fragment then fits in one key.
pub(super) const LONGEST: usize = 15;
const MOST_REMEMBERED: usize = 4096;

/// The children of the pair that matches a fragment, each with its start and end.
#[derive(Clone, Copy)]
pub(super) struct Parsed {
    count: u8,
    pairs: [(Rule, u8, u8); LONGEST],
}

impl Parsed {
    pub fn pairs(&self) -> impl Iterator<Item = (Rule, usize, usize)> {
        let pairs = self.pairs[..self.count.into()].iter();
        pairs.map(|&(rule, start, end)| (rule, start.into(), end.into()))
    }

    fn of(rule: Rule, fragment: &str) -> Parsed {
        let mut parsed = Parsed { count: 0, pairs: [(rule, 0, 0); LONGEST] };
        let children =
            Grammar::parse(rule, fragment).into_iter().flatten().flat_map(Pair::into_inner);
        for (slot, pair) in parsed.pairs.iter_mut().zip(children) {
            *slot = (pair.as_rule(), pair.as_span().start() as u8, pair.as_span().end() as u8);
            parsed.count += 1;
        }
        parsed
    }
}

thread_local! {
    static MEMORY: RefCell<FxHashMap<(Rule, u128), Parsed>> = RefCell::default();
}

/// `fragment` has at most [`LONGEST`] bytes.
pub(super) fn parse(rule: Rule, fragment: &str) -> Parsed {
    let digits_alike = fragment.bytes().map(|byte| if byte.is_ascii_digit() { b'0' } else { byte });
    let key = digits_alike.fold(1, |key, byte| key << 8 | u128::from(byte));
    MEMORY.with_borrow_mut(|memory| {
        if memory.len() > MOST_REMEMBERED {
            memory.clear();
        }
        *memory.entry((rule, key)).or_insert_with(|| Parsed::of(rule, fragment))
    })
}

/// The length of the first fragment: a space, a round or square bracket, or the text up to one.
pub(super) fn first_length(text: &str) -> usize {
    let end = text.bytes().position(|byte| matches!(byte, b' ' | b'(' | b')' | b'[' | b']'));
    end.map_or(text.len(), |end| end.max(1))
}

/// Whether a token that starts in `fragment` may depend on what is beyond it, as a comment, a
/// justification, a full stop and LaTeX do. `after` is the rest of the line.
pub(super) fn reaches_further(fragment: &str, after: &str) -> bool {
    let is_marked = fragment.bytes().any(|byte| matches!(byte, b'#' | b'.' | b'\\' | b'^'));
    let is_decorated = || after.trim_start_matches(' ').starts_with(['_', '^']);
    let opens = fragment.as_bytes().windows(2).any(|pair| pair == b"by" || pair == b"_{");
    is_marked || opens || (is_decorated() && !matches!(fragment, "(" | ")" | "[" | "]"))
}
