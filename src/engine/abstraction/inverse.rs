//! Checking a claimed abstraction of several variables, by undoing the last ones.
//!
//! The claim does not show the expressions in between. Reading a result backwards is ambiguous in
//! one way only: A-4c leaves no trace, so any point of a sequence may be where `(x)` stood, with
//! the rest a tail. But no rule reorders, copies or drops a word other than its variable, so the
//! words of every expression in between are known, and they rule out most readings.

use rustc_hash::FxHashSet;

use super::plan::{Guide, is_primitive, plan, unquoted};
use crate::engine::choices::Choices;
use crate::engine::{Attempt, Engine};
use crate::lang::{Arena, Id, Node};

/// The words of an expression, the eight combinators aside, from left to right.
pub(super) fn words(arena: &Arena, expression: Id) -> impl Iterator<Item = Id> {
    let mut pending = vec![expression];
    std::iter::from_fn(move || {
        loop {
            let id = pending.pop()?;
            match arena.node(id) {
                Node::Word(_) => return Some(id),
                node => pending.extend(node.children().rev()),
            }
        }
    })
}

impl Engine {
    /// Results for each variable in turn that lead from `expression` to `claimed`, if any do.
    pub(super) fn undo_stages(
        &mut self,
        expression: Id,
        variables: &[Id],
        claimed: Id,
    ) -> Attempt<Option<Vec<Id>>> {
        let arena = &self.world.arena;
        let all_words: Vec<Id> = words(arena, expression).collect();
        let words_after = |stages: usize| {
            let gone: FxHashSet<Id> = variables[..stages].iter().copied().collect();
            all_words.iter().copied().filter(move |word| !gone.contains(word))
        };
        if !words(arena, claimed).eq(words_after(variables.len())) {
            return Ok(None);
        }
        let fixed_cost = variables.len() as u64 + u64::from(arena.size(expression));
        let mut seen = FxHashSet::default();
        // The results so far, last variable first, each with its next reading if it has one.
        let mut path = vec![(self.listed(claimed)?, Some(Choices::default()))];
        loop {
            let stage = variables.len() - path.len();
            let Some((result, choices)) = path.last_mut() else {
                return Ok(None);
            };
            self.spend_state()?;
            self.work(fixed_cost + u64::from(self.world.arena.size(*result)))?;
            let (arena, variable) = (&mut self.world.arena, variables[stage]);
            if stage == 0 && plan(arena, expression, variable, Guide::Result(*result)).fits {
                return Ok(Some(path.iter().rev().map(|stage| stage.0).collect()));
            }
            let Some(reading) = choices.as_mut().filter(|_| stage > 0) else {
                path.pop();
                continue;
            };
            let words = words_after(stage).rev().collect();
            let before = Reader { arena, variable, words }.undo(*result, reading);
            if !reading.advance() {
                *choices = None;
            }
            if let Some(before) = before.filter(|&before| seen.insert((stage, before))) {
                path.push((before, Some(Choices::default())));
            }
        }
    }
}

struct Reader<'a> {
    arena: &'a mut Arena,
    variable: Id,
    /// The words that the expression has yet to show, last first.
    words: Vec<Id>,
}

/// A sequence being read back.
struct Frame {
    /// What is left of the result, last item first.
    unread: Vec<Id>,
    items: Vec<Id>,
    /// Whether the last of `items` holds the variable, so that A-1 may end the sequence.
    may_end: bool,
    is_at_tail: bool,
    /// The sequence cannot end with `(x)` while more words than this are left to show.
    most_left: usize,
}

impl Reader<'_> {
    /// An expression whose abstraction is `result`, if these choices lead to one.
    fn undo(&mut self, result: Id, choices: &mut Choices) -> Option<Id> {
        let mut frames = vec![self.enter(result)];
        // The whole expression ends only after the last use of the variable.
        match self.words.iter().position(|&word| word == self.variable) {
            Some(last_use) => frames[0].most_left = last_use + 1,
            None => frames[0].may_end = true,
        }
        loop {
            let frame = frames.last_mut()?;
            if !frame.is_at_tail {
                let inside = self.read(frame, choices)?;
                frames.extend(inside.map(|inside| self.enter(inside)));
                continue;
            }
            while let Some(item) = frame.unread.pop() {
                self.copy(frame, item)?;
            }
            let expression = self.arena.join(&frame.items);
            frames.pop();
            match frames.last_mut() {
                Some(outer) => outer.items.push(self.arena.add(Node::Quote(expression))),
                None => return self.words.is_empty().then_some(expression),
            }
        }
    }

    fn enter(&self, result: Id) -> Frame {
        let mut unread: Vec<Id> = self.arena.items(result).collect();
        unread.reverse();
        Frame {
            unread,
            items: Vec::new(),
            may_end: false,
            is_at_tail: false,
            most_left: usize::MAX,
        }
    }

    /// Undoes one rule. The inner option is a quoted result that must be undone next.
    fn read(&mut self, frame: &mut Frame, choices: &mut Choices) -> Option<Option<Id>> {
        let mut ahead = frame.unread.iter().rev().copied();
        let first = ahead.next();
        let quoted = first.and_then(|first| unquoted(self.arena, first));
        let word = quoted.map_or(first, |_| ahead.next());
        let openings: &[&str] = match quoted {
            Some(_) => &["dip", "cosp", "cons"],
            None if frame.may_end => &["run", "dup", "i", "zap"],
            None => &["run", "dup", "i"],
        };
        let is_there = |name: &&str| word.is_some_and(|w| is_primitive(self.arena, w, name));
        let opening = openings.iter().copied().find(is_there);
        let may_be_last =
            self.words.last() == Some(&self.variable) && self.words.len() <= frame.most_left;
        let Some(opening) = opening.filter(|_| !may_be_last || choices.pick(2) == 0) else {
            frame.is_at_tail = true;
            return self.put_variable(frame, true).map(|()| None);
        };
        let read = 1 + usize::from(quoted.is_some());
        frame.unread.truncate(frame.unread.len() - read);
        frame.may_end = opening != "dip";
        frame.is_at_tail = matches!(opening, "i" | "cons" | "zap");
        match (opening, quoted) {
            ("dip", Some(Id::EMPTY)) => return None,
            ("dip", Some(skipped)) => {
                for item in Vec::from_iter(self.arena.items(skipped)) {
                    self.copy(frame, item)?;
                }
            }
            (_, Some(inside)) => return Some(Some(inside)),
            ("zap", _) => {}
            _ => self.put_variable(frame, opening == "dup")?,
        }
        Some(None)
    }

    fn put_variable(&mut self, frame: &mut Frame, is_quoted: bool) -> Option<()> {
        self.words.pop().filter(|&word| word == self.variable)?;
        frame.items.push(match is_quoted {
            true => self.arena.add(Node::Quote(self.variable)),
            false => self.variable,
        });
        Some(())
    }

    /// Takes over an item that the abstraction left as it was.
    fn copy(&mut self, frame: &mut Frame, item: Id) -> Option<()> {
        frame.items.push(item);
        let is_next = |word| word != self.variable && self.words.pop() == Some(word);
        words(self.arena, item).all(is_next).then_some(())
    }
}
