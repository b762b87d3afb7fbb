//! Choosing the rules that abstract one variable.
//!
//! Any derivation can be rearranged, with the same result, so that each sequence first loses its
//! whole tail without the variable and is then consumed from the left. Two kinds of choice
//! remain: how to cut a stretch without the variable, and whether to take a general rule or
//! its special case. The start of a result shows which was taken, so one pass checks a claim.

use crate::engine::choices::Choices;
use crate::lang::{Arena, Id, Node, Occurrences};

/// A use of a rule, with the part G that lacks the variable where the rule has one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Use {
    ///
    Empty,
    ///
    Tail(Id),
    ///
    Skip(Id),
    /// A-3a
    Constant(Id),
    ///
    Quote,
    /// A-4a
    QuotedVariable,
    /// A-4b
    LastQuote,
    /// A-4c
    LastQuotedVariable,
    ///
    Variable,
    /// A-5a
    LastVariable,
}

impl Use {
    pub fn rule_name(self) -> &'static str {
        match self {
            Use::Empty => "A-1",
            Use::Tail(_) => "A-2",
            Use::Skip(_) => "A-3",
            Use::Constant(_) => "A-3a",
            Use::Quote => "A-4",
            Use::QuotedVariable => "A-4a",
            Use::LastQuote => "A-4b",
            Use::LastQuotedVariable => "A-4c",
            Use::Variable => "A-5",
            Use::LastVariable => "A-5a",
        }
    }

    /// The rules for a first item that holds the variable, the preferred one first. `inside` is
    /// what the item quotes, if it is a quote.
    pub fn options(inside: Option<Id>, variable: Id, is_last: bool) -> &'static [Use] {
        use Use::*;
        match (inside.map(|inside| inside == variable), is_last) {
            (None, false) => &[Variable],
            (None, true) => &[LastVariable, Variable],
            (Some(true), false) => &[QuotedVariable, Quote],
            (Some(true), true) => &[LastQuotedVariable, QuotedVariable, LastQuote, Quote],
            (Some(false), false) => &[Quote],
            (Some(false), true) => &[LastQuote, Quote],
        }
    }

    pub fn premise_count(self) -> usize {
        match self {
            Use::Empty | Use::Constant(_) | Use::LastQuotedVariable | Use::LastVariable => 0,
            Use::Quote => 2,
            _ => 1,
        }
    }

    /// How the rule's result starts: whether with a quote, and then with which combinator.
    pub fn opening(self) -> (bool, Option<&'static str>) {
        match self {
            Use::Empty | Use::Constant(_) => (false, Some("zap")),
            Use::Skip(_) => (true, Some("dip")),
            Use::Quote => (true, Some("cosp")),
            Use::QuotedVariable => (false, Some("dup")),
            Use::LastQuote => (true, Some("cons")),
            Use::Variable => (false, Some("run")),
            Use::LastVariable => (false, Some("i")),
            Use::Tail(_) | Use::LastQuotedVariable => (false, None),
        }
    }
}

/// Who decides between rules.
pub(super) enum Guide<'a> {
    /// The first option of every choice is the article's default.
    Choices(&'a mut Choices),
    /// Whatever leads to this result, and the default where nothing does.
    Result(Id),
}

pub(super) struct Plan {
    /// Each use comes before those of its premises.
    pub uses: Vec<Use>,
    /// Whether they give the guide's result.
    pub fits: bool,
}

/// A sequence being consumed, without its tail.
struct Frame {
    items: Vec<Id>,
    next: usize,
    /// The first item from `next` on that holds the variable, once it has been looked for.
    next_holder: usize,
    /// What is left of the guide's result for it, last item first.
    result: Vec<Id>,
    is_finished: bool,
}

struct Planner<'a, 'g> {
    arena: &'a mut Arena,
    occurrences: Occurrences,
    variable: Id,
    guide: Guide<'g>,
    plan: Plan,
}

pub(super) fn plan(arena: &mut Arena, expression: Id, variable: Id, guide: Guide) -> Plan {
    let result = match guide {
        Guide::Result(result) => result,
        Guide::Choices(_) => Id::EMPTY,
    };
    let mut planner = Planner {
        arena,
        occurrences: Occurrences::default(),
        variable,
        guide,
        plan: Plan { uses: Vec::new(), fits: true },
    };
    let mut frames = vec![planner.enter(expression, result)];
    while let Some(frame) = frames.last_mut() {
        if frame.is_finished {
            planner.plan.fits &= frame.result.is_empty();
            frames.pop();
        } else if let Some((inside, result)) = planner.consume(frame) {
            frames.push(planner.enter(inside, result));
        }
    }
    planner.plan
}

pub(super) fn is_primitive(arena: &Arena, item: Id, spelling: &str) -> bool {
    matches!(arena.node(item), Node::Primitive(name) if arena.spelling(name) == spelling)
}

pub(super) fn unquoted(arena: &Arena, item: Id) -> Option<Id> {
    match arena.node(item) {
        Node::Quote(inside) => Some(inside),
        _ => None,
    }
}

impl Planner<'_, '_> {
    fn holds(&mut self, item: Id) -> bool {
        self.occurrences.occurs(self.arena, self.variable, item)
    }

    /// Sets the tail aside, in the expression and in its result.
    fn enter(&mut self, expression: Id, result: Id) -> Frame {
        let mut items: Vec<Id> = self.arena.items(expression).collect();
        let mut result: Vec<Id> = self.arena.items(result).collect();
        let last_holder = items.iter().rposition(|&item| self.holds(item));
        let tail = items.split_off(last_holder.map_or(0, |at| at + 1));
        let result_tail = result.split_off(result.len().saturating_sub(tail.len()));
        let (tail, result_tail) = (self.arena.join(&tail), self.arena.join(&result_tail));
        self.plan.fits &= self.arena.same(tail, result_tail);
        result.reverse();
        let mut frame = Frame { items, next: 0, next_holder: 0, result, is_finished: false };
        if tail != Id::EMPTY {
            let chosen = last_holder.map_or(Use::Constant(tail), |_| Use::Tail(tail));
            self.take(&mut frame, chosen);
        }
        frame
    }

    /// Chooses one rule. If it abstracts inside a quote, gives that and the result it should have.
    fn consume(&mut self, frame: &mut Frame) -> Option<(Id, Id)> {
        let Some(&item) = frame.items.get(frame.next) else {
            self.take(frame, Use::Empty);
            return None;
        };
        if !self.holds(item) {
            self.skip(frame);
            return None;
        }
        frame.next += 1;
        let inside = unquoted(self.arena, item);
        let options = Use::options(inside, self.variable, frame.next == frame.items.len());
        let at = match &mut self.guide {
            Guide::Choices(choices) => choices.pick(options.len()),
            Guide::Result(_) => {
                let mut options = options.iter();
                let fitting = options.position(|&option| self.opens(&frame.result, option));
                fitting.unwrap_or(0)
            }
        };
        let quoted_result = self.take(frame, options[at]);
        let inside = inside.filter(|_| matches!(options[at], Use::Quote | Use::LastQuote))?;
        Some((inside, quoted_result))
    }

    fn skip(&mut self, frame: &mut Frame) {
        frame.next_holder = frame.next_holder.max(frame.next);
        while !self.holds(frame.items[frame.next_holder]) {
            frame.next_holder += 1;
        }
        let most = frame.next_holder - frame.next;
        let count = match &mut self.guide {
            Guide::Choices(choices) => most - choices.pick(most),
            Guide::Result(_) => {
                let first = frame.result.last();
                let quoted = first.and_then(|&first| unquoted(self.arena, first));
                let count = quoted.map(|quoted| self.arena.length(quoted) as usize);
                count.filter(|n| (1..=most).contains(n)).unwrap_or(most)
            }
        };
        let skipped = self.arena.join(&frame.items[frame.next..][..count]);
        frame.next += count;
        let quoted_result = self.take(frame, Use::Skip(skipped));
        self.plan.fits &= self.arena.same(skipped, quoted_result);
    }

    /// Whether what is left of a result starts as that rule's does.
    fn opens(&self, result: &[Id], option: Use) -> bool {
        let (has_quote, combinator) = option.opening();
        let Some(combinator) = combinator else {
            return option != Use::LastQuotedVariable || result.is_empty();
        };
        let mut items = result.iter().rev().copied();
        let is_quote = |item| unquoted(self.arena, item).is_some();
        let is_combinator = |item| is_primitive(self.arena, item, combinator);
        (!has_quote || items.next().is_some_and(is_quote))
            && items.next().is_some_and(is_combinator)
    }

    /// Records a use and reads its opening off the result. Gives what that opening quotes.
    fn take(&mut self, frame: &mut Frame, chosen: Use) -> Id {
        use Use::*;
        self.plan.uses.push(chosen);
        self.plan.fits &= self.opens(&frame.result, chosen);
        frame.is_finished =
            matches!(chosen, Empty | Constant(_) | LastQuote | LastQuotedVariable | LastVariable);
        let (has_quote, combinator) = chosen.opening();
        let quote = has_quote.then(|| frame.result.pop()).flatten();
        if combinator.is_some() {
            frame.result.pop();
        }
        let quoted = quote.and_then(|quote| unquoted(self.arena, quote));
        quoted.unwrap_or(Id::EMPTY)
    }
}
