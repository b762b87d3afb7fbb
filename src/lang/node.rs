//! One node type for every sort, so that one matcher and one printer serve them all.

/// A handle on a [`Node`] in an arena. A node's children have smaller ids than the node.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Id(pub(super) u32);

/// A handle on an interned spelling.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Name(pub(super) u32);

/// A sequence (program, expression or context) is `Empty`, a single item, or a `Concat`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Node {
    /// `?`. It only ever stands for a whole argument of a judgment.
    Hole,
    Empty,
    /// Two non-empty sequences, one after the other.
    Concat(Id, Id),
    /// One of `B C K W I S`.
    Basic(Name),
    /// A term, and also an opaque value.
    Atom(Name),
    App(Id, Id),
    /// An instruction of programs. `call` and `cons` are also the labels of types.
    Instruction(Name),
    /// `f(x)`.
    Result(Id, Id),
    /// `[P]`.
    Quotation(Id),
    /// `[P]_n`: the program, then the count.
    Counted(Id, Id),
    Count(u32),
    /// One of the article's eight combinators.
    Primitive(Name),
    /// Any other word of an expression.
    Word(Name),
    /// `(E)`.
    Quote(Id),
    TypeVariable(Name),
    /// `a -l-> b`, in that order.
    Function(Id, Id, Id),
    /// `x : a`, an item of a context.
    Assumption(Id, Id),
    /// In a rule: a metavariable, and its slot in that rule's bindings.
    Meta(Name, Sort, u8),
    /// In a rule: `α{β/q}`.
    Substitution(Id, Id),
    /// In a rule: the count `n+1`.
    Successor(Id),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Sort {
    Term,
    Atom,
    Opaque,
    Value,
    Instruction,
    Label,
    Program,
    Count,
    Type,
    Context,
    Word,
    Expression,
}

impl Id {
    pub const HOLE: Id = Id(0);
    pub const EMPTY: Id = Id(1);
    pub const B: Id = Id(2);
    pub const C: Id = Id(3);
    pub const K: Id = Id(4);
    pub const W: Id = Id(5);
    pub const I: Id = Id(6);
    pub const S: Id = Id(7);
    pub const Q: Id = Id(8);
    pub const SWAP: Id = Id(9);
    pub const ZAP: Id = Id(10);
    pub const DUP: Id = Id(11);
    pub const APPLY: Id = Id(12);
    pub const CALL: Id = Id(13);
    pub const DIP: Id = Id(14);
    pub const CONS: Id = Id(15);
    pub const STAR: Id = Id(16);

    pub const BASICS: [Id; 6] = [Id::B, Id::C, Id::K, Id::W, Id::I, Id::S];

    pub fn index(self) -> usize {
        self.0 as usize
    }

    /// `None` for a hole.
    pub fn given(self) -> Option<Id> {
        (self != Id::HOLE).then_some(self)
    }
}

impl Node {
    pub fn children(self) -> impl DoubleEndedIterator<Item = Id> {
        let (ids, count) = match self {
            Node::Quotation(a) | Node::Quote(a) | Node::Successor(a) => ([a, a, a], 1),
            Node::Concat(a, b)
            | Node::App(a, b)
            | Node::Result(a, b)
            | Node::Counted(a, b)
            | Node::Assumption(a, b)
            | Node::Substitution(a, b) => ([a, b, b], 2),
            Node::Function(a, b, c) => ([a, b, c], 3),
            _ => ([Id::HOLE; 3], 0),
        };
        ids.into_iter().take(count)
    }

    pub fn map_children(self, mut f: impl FnMut(Id) -> Id) -> Node {
        match self {
            Node::Quotation(a) => Node::Quotation(f(a)),
            Node::Quote(a) => Node::Quote(f(a)),
            Node::Successor(a) => Node::Successor(f(a)),
            Node::Concat(a, b) => Node::Concat(f(a), f(b)),
            Node::App(a, b) => Node::App(f(a), f(b)),
            Node::Result(a, b) => Node::Result(f(a), f(b)),
            Node::Counted(a, b) => Node::Counted(f(a), f(b)),
            Node::Assumption(a, b) => Node::Assumption(f(a), f(b)),
            Node::Substitution(a, b) => Node::Substitution(f(a), f(b)),
            Node::Function(a, b, c) => Node::Function(f(a), f(b), f(c)),
            leaf => leaf,
        }
    }

    /// Whether the two differ at most in their children.
    pub fn same_constructor(self, other: Node) -> bool {
        self.map_children(|_| Id::HOLE) == other.map_children(|_| Id::HOLE)
    }

    /// The spelling of a named leaf.
    pub fn name(self) -> Option<Name> {
        match self {
            Node::Basic(name)
            | Node::Atom(name)
            | Node::Instruction(name)
            | Node::Primitive(name)
            | Node::Word(name)
            | Node::TypeVariable(name)
            | Node::Meta(name, ..) => Some(name),
            _ => None,
        }
    }
}

impl Sort {
    pub const ALL: [Sort; 12] = [
        Sort::Term,
        Sort::Atom,
        Sort::Opaque,
        Sort::Value,
        Sort::Instruction,
        Sort::Label,
        Sort::Program,
        Sort::Count,
        Sort::Type,
        Sort::Context,
        Sort::Word,
        Sort::Expression,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Sort::Term => "term",
            Sort::Atom => "atom",
            Sort::Opaque => "opaque",
            Sort::Value => "value",
            Sort::Instruction => "instruction",
            Sort::Label => "label",
            Sort::Program => "program",
            Sort::Count => "count",
            Sort::Type => "type",
            Sort::Context => "context",
            Sort::Word => "word",
            Sort::Expression => "expression",
        }
    }

    /// The sort's name with its article, for messages.
    pub fn described(self) -> String {
        match self {
            Sort::Opaque => "an opaque value".to_owned(),
            Sort::Atom | Sort::Instruction | Sort::Expression => format!("an {}", self.name()),
            _ => format!("a {}", self.name()),
        }
    }

    pub fn is_sequence(self) -> bool {
        matches!(self, Sort::Program | Sort::Expression | Sort::Context)
    }

    /// Whether everything of sort `other` is also of this sort.
    pub fn includes(self, other: Sort) -> bool {
        use Sort::*;
        self == other
            || matches!(
                (self, other),
                (Term | Opaque, Atom)
                    | (Value, Atom | Opaque)
                    | (Instruction, Label)
                    | (Program, Atom | Opaque | Value | Instruction | Label)
                    | (Expression, Word)
            )
    }

    /// Whether `id`, whose node is `node`, is of this sort, judging by its root.
    #[inline]
    pub fn admits(self, id: Id, node: Node) -> bool {
        match node {
            Node::Hole => false,
            Node::Empty | Node::Concat(..) => self.is_sequence(),
            Node::Basic(_) | Node::App(..) | Node::Substitution(..) => self == Sort::Term,
            Node::Atom(_) => self.includes(Sort::Atom),
            Node::Instruction(_) if id == Id::CALL || id == Id::CONS => self.includes(Sort::Label),
            Node::Instruction(_) => self.includes(Sort::Instruction),
            Node::Result(..) => self.includes(Sort::Opaque),
            Node::Quotation(_) | Node::Counted(..) => self.includes(Sort::Value),
            Node::Count(_) | Node::Successor(_) => self == Sort::Count,
            Node::Word(_) => self.includes(Sort::Word),
            Node::Primitive(_) | Node::Quote(_) => self == Sort::Expression,
            Node::TypeVariable(_) | Node::Function(..) => self == Sort::Type,
            Node::Assumption(..) => self == Sort::Context,
            Node::Meta(_, sort, _) => self.includes(sort),
        }
    }
}
