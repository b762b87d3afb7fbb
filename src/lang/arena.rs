//! Interned nodes.
//!
//! Equal terms and equal types have equal ids. Sequences keep the bracketing they were built with,
//! so that joining two costs one node; compare anything that may hold one with [`Arena::same`].

use std::hash::BuildHasher;
use std::sync::Arc;

use hashbrown::HashTable;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::{Id, Name, Node, Sort};

const HAS_Q: u8 = 1;
const HAS_ATOM: u8 = 2;
const IS_PATTERN: u8 = 4;
const REBRACKETED: u8 = 8;
const IS_CONTEXT: u8 = 16;

#[derive(Clone, Copy)]
struct Facts {
    size: u32,
    length: u32,
    flags: u8,
    /// The first node made with this one as its youngest child, or a hole.
    first_parent: Id,
}

#[derive(Clone)]
pub(crate) struct Arena {
    nodes: Vec<Node>,
    facts: Vec<Facts>,
    /// The nodes that are no `first_parent`. Each entry keeps its hash, so that growing the table
    /// reads no node.
    ids: HashTable<(u32, Id)>,
    spellings: Vec<Arc<str>>,
    names: FxHashMap<Arc<str>, Name>,
    /// Pairs of items that `same` has found equal.
    pub(super) equal: FxHashSet<(Id, Id)>,
    /// Nodes visited by operations that are not constant-time.
    pub(super) walked: u64,
    /// Once [`Arena::effort`] passes this, `same` gives up and says no. Whoever lowers it must
    /// ask [`Arena::is_spent`] before trusting such an answer.
    pub ceiling: u64,
}

fn spread(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl Arena {
    /// An arena in which the constants of [`Id`] have their meaning.
    pub fn new() -> Arena {
        let mut arena = Arena {
            nodes: Vec::new(),
            facts: Vec::new(),
            ids: HashTable::new(),
            spellings: Vec::new(),
            names: FxHashMap::default(),
            equal: FxHashSet::default(),
            walked: 0,
            ceiling: u64::MAX,
        };
        arena.add(Node::Hole);
        arena.add(Node::Empty);
        type Kind = fn(Name) -> Node;
        let constants: [(Kind, &str); 4] = [
            (Node::Basic, "B C K W I S"),
            (Node::Atom, "q"),
            (Node::Instruction, "swap zap dup apply call dip cons *"),
            (Node::Primitive, "i zap run dup cons cosp dip sip"),
        ];
        for (kind, spellings) in constants {
            for spelling in spellings.split(' ') {
                arena.leaf(kind, spelling);
            }
        }
        arena
    }

    /// Most nodes are the only parent of their youngest child. They are found through that child,
    /// which is near in memory, and never enter the table.
    pub fn add(&mut self, node: Node) -> Id {
        if let Some(child) = node.children().max() {
            match self.facts[child.index()].first_parent {
                Id::HOLE => {
                    let id = self.append(node);
                    self.facts[child.index()].first_parent = id;
                    return id;
                }
                parent if self.node(parent) == node => return parent,
                _ => {}
            }
        }
        let hash = FxBuildHasher.hash_one(node) as u32;
        self.find(hash, node).unwrap_or_else(|| {
            let id = self.append(node);
            self.ids.insert_unique(spread(hash), (hash, id), |entry| spread(entry.0));
            id
        })
    }

    fn append(&mut self, node: Node) -> Id {
        let id = Id(self.nodes.len() as u32);
        self.facts.push(self.facts_of(id, node));
        self.nodes.push(node);
        id
    }

    fn find(&self, hash: u32, node: Node) -> Option<Id> {
        let is_it = |&(other, id): &(u32, Id)| other == hash && self.node(id) == node;
        self.ids.find(spread(hash), is_it).map(|entry| entry.1)
    }

    fn facts_of(&self, id: Id, node: Node) -> Facts {
        let (size, flags) = match node {
            Node::Atom(_) if id == Id::Q => (1, HAS_ATOM | HAS_Q),
            Node::Atom(_) => (1, HAS_ATOM),
            Node::Meta(_, Sort::Context, _) => (1, IS_PATTERN | IS_CONTEXT),
            Node::Meta(..) | Node::Substitution(..) | Node::Successor(_) => (1, IS_PATTERN),
            Node::Concat(a, _) if self.length(a) > 1 => (0, REBRACKETED),
            Node::Empty | Node::Concat(..) | Node::App(..) | Node::Count(_) => (0, 0),
            Node::Result(..) | Node::Function(..) => (0, 0),
            Node::Assumption(..) => (0, IS_CONTEXT),
            _ => (1, 0),
        };
        let length = match node {
            Node::Empty => 0,
            Node::Concat(a, b) => self.length(a).saturating_add(self.length(b)),
            _ => 1,
        };
        let mut facts = Facts { size, length, flags, first_parent: Id::HOLE };
        for child in node.children() {
            facts.size = facts.size.saturating_add(self.size(child));
            facts.flags |= self.facts[child.index()].flags;
        }
        facts
    }

    pub fn node(&self, id: Id) -> Node {
        self.nodes[id.index()]
    }

    /// The nodes with these indices, oldest first.
    pub fn nodes_in(&self, range: std::ops::Range<usize>) -> impl Iterator<Item = (Id, Node)> + '_ {
        (range.start as u32..).map(Id).zip(self.nodes[range].iter().copied())
    }

    pub fn name(&mut self, spelling: &str) -> Name {
        if let Some(&name) = self.names.get(spelling) {
            return name;
        }
        let name = Name(self.spellings.len() as u32);
        let spelling: Arc<str> = spelling.into();
        self.spellings.push(spelling.clone());
        self.names.insert(spelling, name);
        name
    }

    pub fn spelling(&self, name: Name) -> &str {
        &self.spellings[name.0 as usize]
    }

    /// The spelling of a named leaf, and `""` for any other node.
    pub fn text(&self, id: Id) -> &str {
        self.node(id).name().map_or("", |name| self.spelling(name))
    }

    pub fn leaf(&mut self, kind: impl FnOnce(Name) -> Node, spelling: &str) -> Id {
        let name = self.name(spelling);
        self.add(kind(name))
    }

    /// The leaf of that kind and spelling, if the arena has it already.
    pub fn known(&self, kind: impl FnOnce(Name) -> Node, spelling: &str) -> Option<Id> {
        let node = kind(*self.names.get(spelling)?);
        self.find(FxBuildHasher.hash_one(node) as u32, node)
    }

    pub fn app(&mut self, function: Id, argument: Id) -> Id {
        self.add(Node::App(function, argument))
    }

    /// A term's head and its arguments, first to last.
    pub fn spine(&self, mut term: Id) -> (Id, Vec<Id>) {
        let mut arguments = Vec::new();
        while let Node::App(function, argument) = self.node(term) {
            arguments.push(argument);
            term = function;
        }
        arguments.reverse();
        (term, arguments)
    }

    pub fn is(&self, id: Id, sort: Sort) -> bool {
        sort.admits(id, self.node(id))
    }

    /// Leaves of a term or type, or items at any depth of a sequence, once sharing is expanded.
    /// It stops at `u32::MAX`.
    pub fn size(&self, id: Id) -> u32 {
        self.facts[id.index()].size
    }

    /// Items at the top level of a sequence.
    pub fn length(&self, id: Id) -> u32 {
        self.facts[id.index()].length
    }

    pub fn has_q(&self, id: Id) -> bool {
        self.facts[id.index()].flags & HAS_Q != 0
    }

    pub fn has_atom(&self, id: Id) -> bool {
        self.facts[id.index()].flags & HAS_ATOM != 0
    }

    pub fn is_context(&self, id: Id) -> bool {
        self.facts[id.index()].flags & IS_CONTEXT != 0
    }

    pub fn is_pattern(&self, id: Id) -> bool {
        self.facts[id.index()].flags & IS_PATTERN != 0
    }

    /// Whether every sequence inside is a list: an item, then the rest. Such ids compare with `==`.
    pub fn is_canonical(&self, id: Id) -> bool {
        self.facts[id.index()].flags & REBRACKETED == 0
    }

    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    /// A running total of the work done here, for those who must bound it.
    pub fn effort(&self) -> u64 {
        self.walked + 16 * self.nodes.len() as u64
    }

    /// Counts the work of reading every item of `sequence`.
    pub fn charge_for(&mut self, sequence: Id) {
        self.walked += 4 * u64::from(self.length(sequence));
    }

    pub fn is_spent(&self) -> bool {
        self.effort() > self.ceiling
    }
}
