//! Passes over whole objects. Each visits a shared node once, and none recurses.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Arena, Id, Judgment, Node};

impl Arena {
    /// The nodes under `roots` that can be reached through nodes that `enter` accepts, children
    /// before their parents.
    pub fn reachable(
        &self,
        roots: impl IntoIterator<Item = Id>,
        mut enter: impl FnMut(Id) -> bool,
    ) -> Vec<Id> {
        let mut pending: Vec<Id> = roots.into_iter().collect();
        let mut seen = FxHashSet::default();
        let mut found = Vec::new();
        while let Some(id) = pending.pop() {
            if enter(id) && seen.insert(id) {
                found.push(id);
                pending.extend(self.node(id).children());
            }
        }
        found.sort_unstable();
        found
    }

    /// Adds `node`, dropping an empty side of a `Concat`.
    pub fn rebuild(&mut self, node: Node) -> Id {
        match node {
            Node::Concat(left, right) => self.concat(left, right),
            _ => self.add(node),
        }
    }

    /// Replaces leaves simultaneously, looking only inside the nodes that `enter` accepts.
    pub fn replace(
        &mut self,
        root: Id,
        leaves: impl IntoIterator<Item = (Id, Id)>,
        enter: impl Fn(&Arena, Id) -> bool,
    ) -> Id {
        let mut done: FxHashMap<Id, Id> = leaves.into_iter().collect();
        for id in self.reachable([root], |id| enter(self, id) && !done.contains_key(&id)) {
            self.walked += 8;
            let image = |child| done.get(&child).copied().unwrap_or(child);
            let node = self.node(id).map_children(image);
            done.insert(id, self.rebuild(node));
        }
        done.get(&root).copied().unwrap_or(root)
    }

    /// `term{continuation/q}`.
    pub fn substitute(&mut self, term: Id, continuation: Id) -> Id {
        // Derivations plug one application at a time; that case needs no table.
        match self.node(term) {
            _ if continuation == Id::Q => term,
            Node::App(f, Id::Q) if !self.has_q(f) => self.app(f, continuation),
            Node::App(Id::Q, a) if !self.has_q(a) => self.app(continuation, a),
            _ => self.replace(term, [(Id::Q, continuation)], Arena::has_q),
        }
    }

    /// The same object with every sequence bracketed as a list.
    pub fn canonical(&mut self, root: Id) -> Id {
        if self.is_canonical(root) {
            return root;
        }
        let mut done = FxHashMap::default();
        let mut pending = vec![root];
        while let Some(&id) = pending.last() {
            if done.contains_key(&id) {
                pending.pop();
                continue;
            }
            let parts = self.list_parts(id);
            self.walked += parts.len() as u64;
            let waiting = pending.len();
            let unready = |part: &&Id| !self.is_canonical(**part) && !done.contains_key(*part);
            pending.extend(parts.iter().filter(unready));
            if pending.len() == waiting {
                let image = |part| done.get(&part).copied().unwrap_or(part);
                let result = match self.node(id) {
                    Node::Concat(..) => self.join(&Vec::from_iter(parts.into_iter().map(image))),
                    node => self.add(node.map_children(image)),
                };
                done.insert(id, result);
            }
        }
        done[&root]
    }

    /// A sequence's items, with a tail that is a list already kept whole; else the node's children.
    fn list_parts(&self, mut id: Id) -> Vec<Id> {
        if self.length(id) < 2 {
            return self.node(id).children().collect();
        }
        let mut parts = Vec::new();
        while let (Node::Concat(left, right), false) = (self.node(id), self.is_canonical(id)) {
            parts.extend(self.items(left));
            id = right;
        }
        parts.push(id);
        parts
    }
}

/// Copies objects from one arena into another, keeping their sharing.
pub(crate) struct Importer<'a> {
    from: &'a Arena,
    /// In pages of neighbouring ids, so that copying little is cheap and copying much stays in
    /// the cache.
    copies: FxHashMap<usize, Box<[Option<Id>; PAGE]>>,
}

const PAGE: usize = 64;

impl<'a> Importer<'a> {
    pub fn new(from: &'a Arena) -> Self {
        let copies = FxHashMap::default();
        Importer { from, copies }
    }

    fn copy_of(&self, id: Id) -> Option<Id> {
        self.copies.get(&(id.index() / PAGE))?[id.index() % PAGE]
    }

    pub fn copy(&mut self, root: Id, into: &mut Arena) -> Id {
        if let Some(copy) = self.copy_of(root) {
            return copy;
        }
        // Children come first, and the root last.
        let mut copy = root;
        for id in self.from.reachable([root], |id| self.copy_of(id).is_none()) {
            let text = self.from.text(id);
            copy = match self.from.node(id) {
                Node::Basic(_) => into.leaf(Node::Basic, text),
                Node::Atom(_) => into.leaf(Node::Atom, text),
                Node::Instruction(_) => into.leaf(Node::Instruction, text),
                Node::Primitive(_) => into.leaf(Node::Primitive, text),
                Node::Word(_) => into.leaf(Node::Word, text),
                Node::TypeVariable(_) => into.leaf(Node::TypeVariable, text),
                Node::Meta(_, sort, slot) => into.leaf(|name| Node::Meta(name, sort, slot), text),
                node => {
                    into.add(node.map_children(|child| self.copy_of(child).unwrap_or(Id::HOLE)))
                }
            };
            let page =
                self.copies.entry(id.index() / PAGE).or_insert_with(|| Box::new([None; PAGE]));
            page[id.index() % PAGE] = Some(copy);
        }
        copy
    }

    pub fn judgment(&mut self, judgment: &Judgment, into: &mut Arena) -> Judgment {
        judgment.map(|id| self.copy(id, into))
    }
}

/// Remembers which leaves occur where, so that asking at every step of a derivation stays linear.
#[derive(Default)]
pub(crate) struct Occurrences(FxHashMap<(Id, Id), bool>);

impl Occurrences {
    pub fn occurs(&mut self, arena: &mut Arena, leaf: Id, within: Id) -> bool {
        // Children are older than their parents, so nothing older than the leaf can hold it.
        let known = |memo: &FxHashMap<_, _>, id: Id| match id <= leaf {
            true => Some(id == leaf),
            false => memo.get(&(leaf, id)).copied(),
        };
        if leaf == Id::Q {
            return arena.has_q(within);
        }
        if let Some(answer) = known(&self.0, within) {
            return answer;
        }
        for id in arena.reachable([within], |id| known(&self.0, id).is_none()) {
            arena.walked += 16;
            let mut children = arena.node(id).children();
            let answer = children.any(|child| known(&self.0, child) == Some(true));
            self.0.insert((leaf, id), answer);
        }
        known(&self.0, within) == Some(true)
    }
}
