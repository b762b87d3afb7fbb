//! Counting and numbering the inputs of each size.
//!
//! A shape is an input, or several, with blanks for names. Any shape can be had from its size and
//! rank alone, so that threads and shards need no shared state.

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

pub(super) struct Shapes {
    /// By symbol.
    productions: Vec<Vec<Production>>,
    /// By size, then symbol. They stop at `u128::MAX`, which leaves every smaller rank valid.
    counts: Vec<Vec<u128>>,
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
        let counts = vec![vec![0; productions.len()]; largest + 1];
        let mut shapes = Shapes { productions, counts };
        for size in 0..=largest {
            for symbol in 0..shapes.productions.len() {
                let counts = shapes.splits(symbol, size).map(|split| split.2);
                shapes.counts[size][symbol] = counts.fold(0, u128::saturating_add);
            }
        }
        shapes
    }

    pub fn count(&self, size: usize) -> u128 {
        self.counts[size][self.productions.len() - 1]
    }

    /// `rank` must be less than the count for `size`.
    pub fn shape(&self, size: usize, rank: u128, into: &mut Vec<Piece>) {
        into.clear();
        self.unrank(self.productions.len() - 1, size, rank, into);
    }

    /// Recurses on the size, which the command line limits.
    fn unrank(&self, symbol: usize, size: usize, mut rank: u128, into: &mut Vec<Piece>) {
        for (production, sizes, count) in self.splits(symbol, size) {
            if rank >= count {
                rank -= count;
                continue;
            }
            into.extend(production.piece);
            // Derivations are built from the right, so neighbours should share their ends.
            let firsts = self.part_count(production.parts[0], sizes[0]);
            for (at, rank) in [rank % firsts, rank / firsts].into_iter().enumerate() {
                if let Some(part) = production.parts[at] {
                    self.unrank(part, sizes[at], rank, into);
                }
            }
            return;
        }
    }

    /// Each production, with each way to share `size` between its parts, and how many shapes that gives.
    fn splits(
        &self,
        symbol: usize,
        size: usize,
    ) -> impl Iterator<Item = (&Production, [usize; 2], u128)> {
        let affordable = self.productions[symbol].iter().filter(move |it| it.cost <= size);
        affordable.flat_map(move |production| {
            let ([first, second], spare) = (production.parts, size - production.cost);
            (second.map_or(spare, |_| 0)..=spare).map(move |left| {
                let count = self
                    .part_count(first, left)
                    .saturating_mul(self.part_count(second, spare - left));
                (production, [left, spare - left], count)
            })
        })
    }

    fn part_count(&self, part: Option<usize>, size: usize) -> u128 {
        part.map_or(u128::from(size == 0), |symbol| self.counts[size][symbol])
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
