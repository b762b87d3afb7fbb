//! Counting and numbering the inputs of each size.
//!
//! A shape is an input, or several, with blanks for names. Any shape can be had from its size and
//! rank alone, so that threads and shards need no shared state.

use std::ops::Range;

use super::alphabet::{Letter, Letters, constants};
use crate::lang::{Arena, Id, Name, Node, Sort};

/// Subscripts 1 and 2 are the two cases that the rules for `*` tell apart.
const SUBSCRIPTS: [u32; 2] = [1, 2];

/// What an input ranges over.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Domain {
    Sort(Sort),
    /// `(y) (x)`: what an expression is abstracted over.
    Variables,
}

/// Each symbol comes after those that can make up the whole of its size.
#[derive(Clone, Copy)]
enum Symbol {
    LoneAtom,
    LoneWord,
    Count,
    Atom,
    Term,
    Opaque,
    Value,
    Label,
    Instruction,
    ProgramItem,
    Program,
    ExpressionItem,
    Expression,
    Variable,
    Variables,
    Type,
    Assumption,
    Context,
    /// This input and those before it.
    Inputs,
}

const SYMBOLS: usize = Symbol::Inputs as usize + 1;

/// A node of a shape, in prefix order.
#[derive(Clone, Copy, Debug)]
pub(super) enum Piece {
    Fixed(Id),
    /// A blank for the name of a leaf of this kind.
    Blank(fn(Name) -> Node),
    /// Its holes are filled by what follows.
    Node(Node),
}

#[derive(Clone)]
struct Production {
    cost: usize,
    piece: Option<Piece>,
    parts: [Option<usize>; 2],
}

/// The shapes of one symbol and size that start with one production and share out the size alike.
struct Block {
    piece: Option<Piece>,
    /// Each as its symbol and size.
    parts: [Option<(usize, usize)>; 2],
    ranks: Range<u128>,
}

pub(super) struct Shapes {
    /// By size, then symbol. Ranks stop at `u128::MAX`, which leaves every smaller one valid.
    blocks: Vec<Vec<Vec<Block>>>,
    root: usize,
}

impl Shapes {
    /// The shapes of all `inputs` together, up to `largest` in total size.
    pub fn new(arena: &mut Arena, inputs: &[(Domain, Letters)], largest: usize) -> Shapes {
        // Symbol 0 is the empty list of inputs.
        let mut productions = vec![vec![Production { cost: 0, piece: None, parts: [None; 2] }]];
        for (domain, letters) in inputs {
            let base = productions.len();
            productions.resize(base + SYMBOLS, Vec::new());
            let mut grammar = Grammar { productions: &mut productions[base..], base, letters };
            grammar.leaves(arena);
            grammar.branches(arena);
            let parts = [Some(base - 1), Some(base + domain.symbol() as usize)];
            productions[base + SYMBOLS - 1].push(Production { cost: 0, piece: None, parts });
        }
        let mut shapes = Shapes { blocks: Vec::new(), root: productions.len() - 1 };
        for size in 0..=largest {
            shapes.blocks.push(Vec::new());
            for productions in &productions {
                let blocks = shapes.blocks_of(productions, size);
                shapes.blocks[size].push(blocks);
            }
        }
        shapes
    }

    fn blocks_of(&self, productions: &[Production], size: usize) -> Vec<Block> {
        let mut blocks: Vec<Block> = Vec::new();
        for &Production { cost, piece, parts: [first, second] } in productions {
            let Some(spare) = size.checked_sub(cost) else { continue };
            let count = |part: Option<usize>, size| {
                part.map_or(u128::from(size == 0), |it| self.count_of((it, size)))
            };
            for (left, right) in
                (second.map_or(spare, |_| 0)..=spare).map(|left| (left, spare - left))
            {
                let start = blocks.last().map_or(0, |block| block.ranks.end);
                let end =
                    count(first, left).saturating_mul(count(second, right)).saturating_add(start);
                let parts = [first.zip(Some(left)), second.zip(Some(right))];
                blocks.extend((start < end).then_some(Block { piece, parts, ranks: start..end }));
            }
        }
        blocks
    }

    pub fn count(&self, size: usize) -> u128 {
        self.count_of((self.root, size))
    }

    /// A symbol whose turn has not come is only ever paired with an empty one.
    fn count_of(&self, (symbol, size): (usize, usize)) -> u128 {
        self.blocks[size]
            .get(symbol)
            .and_then(|blocks| blocks.last())
            .map_or(0, |block| block.ranks.end)
    }

    /// `rank` must be less than the count for `size`.
    pub fn shape(&self, size: usize, rank: u128) -> Vec<Piece> {
        let mut shape = Vec::with_capacity(3 * size);
        self.unrank((self.root, size), rank, &mut shape);
        shape
    }

    /// Recurses on the size, which the command line limits.
    fn unrank(&self, (symbol, size): (usize, usize), rank: u128, into: &mut Vec<Piece>) {
        let blocks = &self.blocks[size][symbol];
        let block = &blocks[blocks.partition_point(|block| block.ranks.end <= rank)];
        let rank = rank - block.ranks.start;
        into.extend(block.piece);
        match block.parts {
            // Derivations are built from the right, so neighbours should share their ends.
            [Some(first), Some(second)] => {
                self.unrank(first, rank % self.count_of(first), into);
                self.unrank(second, rank / self.count_of(first), into);
            }
            [Some(only), None] => self.unrank(only, rank, into),
            _ => {}
        }
    }
}

impl Domain {
    fn symbol(self) -> Symbol {
        let Domain::Sort(sort) = self else { return Symbol::Variables };
        match sort {
            Sort::Term => Symbol::Term,
            Sort::Atom => Symbol::LoneAtom,
            Sort::Opaque => Symbol::Opaque,
            Sort::Value => Symbol::Value,
            Sort::Instruction => Symbol::Instruction,
            Sort::Label => Symbol::Label,
            Sort::Program => Symbol::Program,
            Sort::Count => Symbol::Count,
            Sort::Type => Symbol::Type,
            Sort::Context => Symbol::Context,
            Sort::Word => Symbol::LoneWord,
            Sort::Expression => Symbol::Expression,
        }
    }
}

/// The productions of one input.
struct Grammar<'a> {
    productions: &'a mut [Vec<Production>],
    base: usize,
    letters: &'a Letters,
}

impl Grammar<'_> {
    fn add(&mut self, symbol: Symbol, cost: usize, piece: Option<Piece>, parts: &[Symbol]) {
        let parts = [0, 1].map(|at| parts.get(at).map(|&part| self.base + part as usize));
        self.productions[symbol as usize].push(Production { cost, piece, parts });
    }

    fn leaves(&mut self, arena: &mut Arena) {
        use Symbol::*;
        let fixed = constants(self.letters).map(|id| (arena.node(id), Piece::Fixed(id)));
        let mut leaves = Vec::from_iter(fixed);
        if self.letters.contains(&Letter::Name) {
            let kinds: [fn(Name) -> Node; 3] = [Node::Atom, Node::Word, Node::TypeVariable];
            leaves.extend(kinds.map(|kind| (kind(arena.name("x")), Piece::Blank(kind))));
        }
        for (node, piece) in leaves {
            let places: &[(Symbol, usize)] = match (node, piece) {
                (Node::Basic(_), _) => &[(Term, 1)],
                (Node::Atom(_), _) => &[(LoneAtom, 0)],
                (_, Piece::Fixed(Id::CALL | Id::CONS)) => &[(Label, 1)],
                (Node::Instruction(_), _) => &[(Instruction, 1)],
                (Node::Word(_), _) => &[(LoneWord, 0), (ExpressionItem, 1)],
                (Node::Primitive(_), _) => &[(ExpressionItem, 1)],
                _ => &[(Type, 1)],
            };
            for &(symbol, cost) in places {
                self.add(symbol, cost, Some(piece), &[]);
            }
        }
        self.add(Atom, 1, None, &[LoneAtom]);
        for (symbol, part) in [(Term, Atom), (Opaque, Atom), (Value, Opaque), (Instruction, Label)]
        {
            self.add(symbol, 0, None, &[part]);
        }
    }

    fn branches(&mut self, arena: &mut Arena) {
        use Symbol::*;
        const HOLE: Id = Id::HOLE;
        let mut branches: Vec<(Symbol, usize, Node, &[Symbol])> = vec![
            (Term, 0, Node::App(HOLE, HOLE), &[Term, Term]),
            (Opaque, 0, Node::Result(HOLE, HOLE), &[Opaque, Value]),
            (Value, 1, Node::Quotation(HOLE), &[Program]),
            (Program, 0, Node::Concat(HOLE, HOLE), &[ProgramItem, Program]),
            (ExpressionItem, 1, Node::Quote(HOLE), &[Expression]),
            (Expression, 0, Node::Concat(HOLE, HOLE), &[ExpressionItem, Expression]),
            (Variable, 0, Node::Quote(HOLE), &[LoneWord]),
            (Variables, 2, Node::Concat(HOLE, HOLE), &[Variable, Variables]),
            (Type, 0, Node::Function(HOLE, Id::CALL, HOLE), &[Type, Type]),
            (Type, 0, Node::Function(HOLE, Id::CONS, HOLE), &[Type, Type]),
            (Assumption, 0, Node::Assumption(HOLE, HOLE), &[Atom, Type]),
            (Context, 0, Node::Concat(HOLE, HOLE), &[Assumption, Context]),
        ];
        for count in SUBSCRIPTS.map(|count| arena.add(Node::Count(count))) {
            self.add(Count, 0, Some(Piece::Fixed(count)), &[]);
            branches.push((Value, 1, Node::Counted(HOLE, count), &[Program]));
        }
        for (symbol, cost, node, parts) in branches {
            if Letter::of(HOLE, node).is_none_or(|letter| self.letters.contains(&letter)) {
                self.add(symbol, cost, Some(Piece::Node(node)), parts);
            }
        }
        for sequence in [Program, Expression, Context] {
            self.add(sequence, 0, Some(Piece::Fixed(Id::EMPTY)), &[]);
        }
        for (symbol, part) in
            [(ProgramItem, Value), (ProgramItem, Instruction), (Variables, Variable)]
        {
            self.add(symbol, 0, None, &[part]);
        }
    }
}

/// The inputs that `shape` stands for, with a name from `next_name` in each blank.
pub(super) fn build(
    arena: &mut Arena,
    shape: &[Piece],
    mut next_name: impl FnMut() -> Name,
) -> Vec<Id> {
    let mut built = Vec::new();
    for &piece in shape.iter().rev() {
        let id = match piece {
            Piece::Fixed(id) => id,
            Piece::Blank(kind) => arena.add(kind(next_name())),
            Piece::Node(node) => {
                let fill = |child: Id| child.given().or_else(|| built.pop()).unwrap_or(child);
                arena.rebuild(node.map_children(fill))
            }
        };
        built.push(id);
    }
    built.reverse();
    built
}

/// A way to fill the blanks of a shape. Names are numbered by first use, so that no two namings
/// differ by a mere renaming.
pub(super) struct Naming(Vec<usize>);

impl Naming {
    /// The naming that gives every blank the same name.
    pub fn first(shape: &[Piece]) -> Naming {
        Naming(vec![0; shape.iter().filter(|piece| matches!(piece, Piece::Blank(_))).count()])
    }

    /// Moves to the next naming, if there is one.
    pub fn advance(&mut self) -> bool {
        let can_grow = |&at: &usize| self.0[..at].iter().any(|&earlier| earlier >= self.0[at]);
        let Some(at) = (0..self.0.len()).rev().find(can_grow) else { return false };
        self.0[at] += 1;
        self.0[at + 1..].fill(0);
        true
    }

    pub fn apply(&self, arena: &mut Arena, shape: &[Piece], names: &[Name]) -> Vec<Id> {
        let mut numbers = self.0.iter().rev();
        build(arena, shape, || names[numbers.next().copied().unwrap_or(0)])
    }
}
