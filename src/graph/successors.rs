//! Every single step from a state, without derivations.
//!
//! The steps of an object are those at its root, then those of its parts put back in place. They
//! are remembered for every part, so states that share parts share the work. Sequences are kept as
//! lists, which gives equal states equal ids and makes the tail of a sequence one of its parts.

use std::ops::Range;
use std::sync::Arc;

use crate::kernel::{Bindings, Tester, World};
use crate::lang::{Arena, Arrow, Closure, Form, Id, Node, Sort, Test};
use crate::rules::{Book, Rule, RuleId};

/// Where a step leads, and the axiom that contracts its redex.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Move {
    pub target: Id,
    pub axiom: RuleId,
}

pub(super) struct OutOfWork;

pub(super) struct Successors {
    arrow: Arrow,
    book: Arc<Book>,
    axioms: Vec<RuleId>,
    /// The most arguments that a defined word takes.
    longest_definition: usize,
    moves: Vec<Move>,
    /// By id: its range of `moves`, once known.
    known: Vec<Option<(u32, u32)>>,
    work_limit: u64,
}

impl Successors {
    /// `allowance` bounds the moves remembered and the nodes made, together.
    pub fn new(world: &World, arrow: Arrow, allowance: u64) -> Successors {
        let form = Form::Reduce(arrow, Closure::Step);
        let book = world.book.clone();
        let is_axiom = |&id: &RuleId| book.rule(id).premises.iter().all(|p| p.form != form);
        let rules = book.concluding(form).iter().copied();
        let arities = world.combinators.all().iter().map(|c| c.parameters.len());
        Successors {
            arrow,
            axioms: rules.filter(is_axiom).collect(),
            longest_definition: arities.max().unwrap_or(0),
            moves: Vec::new(),
            known: Vec::new(),
            work_limit: world.arena.effort() / 4 + allowance.min(u64::from(u32::MAX / 2)),
            book,
        }
    }

    /// The moves of `state`, leftmost and outermost first.
    pub fn of(&mut self, world: &mut World, state: Id) -> Result<&[Move], OutOfWork> {
        let mut pending = vec![state];
        while let Some(&id) = pending.last() {
            if self.range(id).is_some() {
                pending.pop();
                continue;
            }
            let parts = self.parts(world.arena.node(id));
            let waiting = pending.len();
            pending.extend(parts.iter().flatten().filter(|&&p| self.range(p).is_none()));
            if pending.len() == waiting {
                self.work_out(world, id, parts)?;
            }
        }
        Ok(&self.moves[self.range(state).unwrap_or_default()])
    }

    fn range(&self, id: Id) -> Option<Range<usize>> {
        let (start, end) = (*self.known.get(id.index())?)?;
        Some(start as usize..end as usize)
    }

    /// The left and right parts in which the arrow reduces.
    fn parts(&self, node: Node) -> [Option<Id>; 2] {
        match node {
            Node::App(function, _) if self.arrow == Arrow::Cbn => [Some(function), None],
            Node::App(left, right) | Node::Concat(left, right) => [Some(left), Some(right)],
            Node::Quote(inside) if self.arrow == Arrow::Transparent => [Some(inside), None],
            _ => [None, None],
        }
    }

    fn afford(&self, arena: &Arena, more: u64) -> Result<(), OutOfWork> {
        let work = arena.effort() / 4 + self.moves.len() as u64 + more;
        (work <= self.work_limit).then_some(()).ok_or(OutOfWork)
    }

    /// Finds the moves of `id`, given those of its parts.
    fn work_out(
        &mut self,
        world: &mut World,
        id: Id,
        parts: [Option<Id>; 2],
    ) -> Result<(), OutOfWork> {
        let start = self.moves.len();
        let at_root = self.contract(world, id)?;
        self.moves.extend(at_root);
        let arena = &mut world.arena;
        let node = arena.node(id);
        for (side, part) in parts.into_iter().enumerate() {
            for at in part.and_then(|part| self.range(part)).unwrap_or_default() {
                self.afford(arena, 0)?;
                let Move { target: new, axiom } = self.moves[at];
                let target = match (node, side) {
                    (Node::App(_, argument), 0) => arena.app(new, argument),
                    (Node::App(function, _), _) => arena.app(function, new),
                    (Node::Concat(_, rest), 0) => self.prepend(arena, new, rest)?,
                    (Node::Concat(item, _), _) => arena.concat(item, new),
                    _ => arena.add(Node::Quote(new)),
                };
                // The n redexes of `I (I … x)` make one move, and so do n copies of `W W W`.
                let lifted = Move { target, axiom };
                let is_repeat = at_root == Some(lifted)
                    || (target == id && self.moves[start..].contains(&lifted));
                if !is_repeat {
                    self.moves.push(lifted);
                }
            }
        }
        if self.known.len() <= id.index() {
            self.known.resize(arena.node_count(), None);
        }
        self.known[id.index()] = Some((start as u32, self.moves.len() as u32));
        Ok(())
    }

    /// The step whose redex is the term `id`, or starts the sequence `id`.
    fn contract(&self, world: &mut World, id: Id) -> Result<Option<Move>, OutOfWork> {
        for &axiom in &self.axioms {
            let rule = self.book.rule(axiom);
            let target = if self.arrow.sort() == Sort::Term {
                let is_worth_matching = same_head(&world.arena, rule.conclusion.args[0], id);
                is_worth_matching.then(|| self.rewrite(world, rule, id)).flatten()
            } else if let Some((result, rest)) = self.rewrite_start(world, rule, id) {
                Some(self.prepend(&mut world.arena, result, rest)?)
            } else {
                None
            };
            if let Some(target) = target {
                return Ok(Some(Move { target, axiom }));
            }
        }
        Ok(None)
    }

    fn rewrite(&self, world: &mut World, axiom: &Rule, redex: Id) -> Option<Id> {
        let arena = &mut world.arena;
        let [left, right, ..] = axiom.conclusion.args;
        let mut bindings = Bindings::default();
        bindings.bind(arena, left, redex).ok()?;
        // The premises of an axiom ask for normal arguments, which are those without a move.
        let mut arguments = axiom.premises.iter().map(|premise| premise.args[0]);
        let is_normal = |id| self.range(id).is_some_and(|moves| moves.is_empty());
        let is_ready = arguments.all(|argument| is_normal(bindings.instance(arena, argument)));
        let is_allowed = axiom.conditions.iter().all(|condition| {
            let test = bindings.judgment(&mut world.arena, &condition.test);
            Tester::default().passes(world, &test) == Some(condition.holds)
        });
        (is_ready && is_allowed).then(|| bindings.instance(&mut world.arena, right))
    }

    /// What the redex at the start of `list` becomes, and the rest of the list.
    fn rewrite_start(&self, world: &mut World, axiom: &Rule, list: Id) -> Option<(Id, Id)> {
        let arena = &mut world.arena;
        let mut tests = axiom.conditions.iter().map(|c| c.test.form);
        if tests.any(|form| form == Form::Test(Test::Unfolds)) {
            let items = arena.items(list).take(self.longest_definition + 1);
            let is_word = |&(_, item): &(_, Id)| !matches!(arena.node(item), Node::Quote(_));
            let (arity, word) = items.enumerate().find(is_word)?;
            if world.combinators.get(word)?.parameters.len() != arity {
                return None;
            }
            let (redex, rest) = arena.split(list, arity as u32 + 1);
            return Some((world.combinators.unfold(arena, redex)?, rest));
        }
        // Looking at the instruction first saves cutting the list for every axiom.
        let pattern = axiom.conclusion.args[0];
        let (last, instruction) = arena.items(pattern).enumerate().last()?;
        if arena.items(list).nth(last)? != instruction {
            return None;
        }
        let (redex, rest) = arena.split(list, last as u32 + 1);
        Some((self.rewrite(world, axiom, redex)?, rest))
    }

    /// `sequence`, then the list `rest`, as a list.
    fn prepend(&self, arena: &mut Arena, sequence: Id, rest: Id) -> Result<Id, OutOfWork> {
        let rope = arena.concat(sequence, rest);
        if arena.is_canonical(rope) {
            return Ok(rope);
        }
        // A definition can copy a long argument many times, so the price is asked beforehand.
        let rebracketed = arena.reachable([sequence], |id| !arena.is_canonical(id));
        let insides = rebracketed.into_iter().filter(|&id| arena.length(id) == 1);
        let lists = insides.flat_map(|id| arena.node(id).children());
        let items = lists.chain([sequence]).map(|id| u64::from(arena.length(id)));
        self.afford(arena, 4 * items.sum::<u64>())?;
        Ok(arena.canonical(rope))
    }
}

/// Whether both terms apply one combinator to as many arguments.
fn same_head(arena: &Arena, mut pattern: Id, mut term: Id) -> bool {
    while let (Node::App(left, _), Node::App(right, _)) = (arena.node(pattern), arena.node(term)) {
        (pattern, term) = (left, right);
    }
    pattern == term
}
