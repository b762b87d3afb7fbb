//! Terms, programs, expressions and types as Coq and Lean see them, interned.
//!
//! Equal objects print as equal text, so the prover compares them without computing. A rope keeps
//! its appends, except after a short list, where computing the append is cheap and certain.

use rustc_hash::FxHashMap;

use super::ir::{Declaration, Head, Name, Term};
use super::names::Identifiers;

/// A list up to this length is joined to what follows by computing.
const SHORT_LIST: u32 = 8;
/// An object whose text would hold more names than this gets a name of its own.
const HEAVY: u32 = 12;
/// So does a lemma about objects whose proof would hold more names than this.
const LONG_LEMMA: usize = 80;
/// The size up to which an object is written out for a reader.
pub(super) const READABLE: u32 = 400;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Object(u32);

/// The name of an object's type.
pub(super) type Kind = &'static str;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Shape {
    Empty,
    /// The fields of one item, and then the rest.
    Cons,
    Append,
    /// A metavariable.
    Variable(Name),
    /// Any other constructor, function or constant.
    Other(Head),
}

#[derive(Clone)]
pub(crate) struct Entry {
    pub kind: Kind,
    pub shape: Shape,
    head: Head,
    pub children: Vec<Object>,
    /// Nodes once sharing is expanded.
    pub size: u32,
    /// Items of a sequence.
    pub length: u32,
    is_list: bool,
    is_pattern: bool,
    /// Names in its text, where a heavy child counts as one.
    weight: u32,
    name: Option<Name>,
}

/// The objects of one file, and the declarations written so far.
#[derive(Clone, Default)]
pub(crate) struct Store {
    entries: Vec<Entry>,
    ids: FxHashMap<(Kind, Shape, Vec<Object>), Object>,
    symbols: FxHashMap<(Kind, String), Object>,
    counters: FxHashMap<&'static str, u32>,
    pub identifiers: Identifiers,
    pub declarations: Vec<Declaration>,
}

impl std::ops::Index<Object> for Store {
    type Output = Entry;

    fn index(&self, object: Object) -> &Entry {
        &self.entries[object.0 as usize]
    }
}

impl Entry {
    fn is_heavy(&self) -> bool {
        self.weight > HEAVY && !self.is_pattern
    }

    /// Its constructor or function, applied to `children`.
    pub fn applied(&self, children: Vec<Term>) -> Term {
        Term::Apply(self.head.clone(), children)
    }
}

impl Shape {
    fn head(&self, kind: Kind) -> Head {
        let constructor = |name: &str| Head::constructor(kind, name);
        match (self, kind) {
            (Shape::Empty, "program") => constructor("eps"),
            (Shape::Empty, "expression") => constructor("blank"),
            (Shape::Empty, _) => constructor("no_assumptions"),
            (Shape::Cons, "context") => constructor("assume"),
            (Shape::Cons, _) => constructor(&format!("{kind}_cons")),
            (Shape::Append, _) => Head::Name(format!("{kind}_append").into()),
            (Shape::Variable(name), _) => Head::Name(name.clone()),
            (Shape::Other(head), _) => head.clone(),
        }
    }
}

impl Store {
    pub(super) fn add(&mut self, kind: Kind, shape: Shape, children: Vec<Object>) -> Object {
        let key = (kind, shape, children);
        if let Some(&object) = self.ids.get(&key) {
            return object;
        }
        let (_, shape, children) = key.clone();
        let parts = || children.iter().map(|&child| &self[child]);
        let (length, is_list) = match (&shape, parts().next_back()) {
            (Shape::Empty, _) => (0, true),
            (Shape::Cons, Some(rest)) => (rest.length.saturating_add(1), rest.is_list),
            _ => (parts().fold(0, |sum, part| part.length.saturating_add(sum)), false),
        };
        let entry = Entry {
            size: parts().fold(1, |sum, part| part.size.saturating_add(sum)),
            weight: parts().fold(1, |sum, p| sum + if p.is_heavy() { 1 } else { p.weight }),
            is_pattern: matches!(shape, Shape::Variable(_)) || parts().any(|part| part.is_pattern),
            name: None,
            head: shape.head(kind),
            kind,
            length,
            is_list,
            shape,
            children,
        };
        let object = Object(self.entries.len() as u32);
        self.entries.push(entry);
        self.ids.insert(key, object);
        object
    }

    pub(super) fn construct(&mut self, kind: Kind, name: &str, children: &[Object]) -> Object {
        self.add(kind, Shape::Other(Head::constructor(kind, name)), children.to_vec())
    }

    pub(super) fn call(&mut self, kind: Kind, name: &str, children: &[Object]) -> Object {
        self.add(kind, Shape::Other(Head::Name(name.into())), children.to_vec())
    }

    pub(super) fn empty(&mut self, kind: Kind) -> Object {
        self.add(kind, Shape::Empty, Vec::new())
    }

    pub(super) fn cons(&mut self, fields: &[Object], rest: Object) -> Object {
        self.add(self[rest].kind, Shape::Cons, [fields, &[rest]].concat())
    }

    /// An object that the prover turns `front ++ rest` into within a few steps.
    pub(super) fn append(&mut self, front: Object, rest: Object) -> Object {
        // Given two appends, provers first compare their arguments, and that may fail slowly.
        let would_mislead = self[front].shape == Shape::Empty && self[rest].shape == Shape::Append;
        if self[front].is_list && self[front].length <= SHORT_LIST && !would_mislead {
            self.flattened_onto(front, rest)
        } else {
            self.add(self[rest].kind, Shape::Append, vec![front, rest])
        }
    }

    fn flattened_onto(&mut self, front: Object, rest: Object) -> Object {
        match (self[front].shape.clone(), self[front].children.clone().as_slice()) {
            (Shape::Append, &[first, second]) => {
                let rest = self.flattened_onto(second, rest);
                self.flattened_onto(first, rest)
            }
            (Shape::Cons, [fields @ .., later]) => {
                let rest = self.flattened_onto(*later, rest);
                self.cons(fields, rest)
            }
            _ => rest,
        }
    }

    /// The constant for a user's atom, word or type variable. Different spellings get different
    /// numbers, and `constructor` makes a number into an object.
    pub(super) fn symbol(&mut self, kind: Kind, constructor: &str, spelling: &str) -> Object {
        let key = (kind, spelling.to_owned());
        if let Some(&object) = self.symbols.get(&key) {
            return object;
        }
        let prefix = if kind == "type" { "tvar_".to_owned() } else { format!("{kind}_") };
        let name = self.identifiers.fresh(&prefix, spelling);
        if name.strip_prefix(&prefix) != Some(spelling) {
            self.declarations.push(Declaration::Comment(spelling.to_owned()));
        }
        let value = Term::construct(kind, constructor, [Term::Number(self.symbols.len() as u32)]);
        self.declarations.push(Declaration::constant(name.clone(), Term::name(kind), value));
        let object = self.call(kind, &name, &[]);
        self.symbols.insert(key, object);
        object
    }

    /// The next of `step1`, `step2` and so on. No name with a prefix has that form.
    pub(super) fn numbered(&mut self, stem: &'static str) -> Name {
        let counter = self.counters.entry(stem).or_default();
        *counter += 1;
        format!("{stem}{counter}").into()
    }

    /// `proof` if it is short, and else a name that is declared for it.
    pub(super) fn shortened(
        &mut self,
        stem: &'static str,
        proof: Term,
        statement: impl FnOnce(&mut Store) -> Term,
    ) -> Term {
        if proof.weight() <= LONG_LEMMA {
            return proof;
        }
        let (statement, name) = (statement(self), self.numbered(stem));
        self.declarations.push(Declaration::step(name.clone(), statement, proof));
        Term::name(name)
    }

    /// A short term for the object; its heavy parts are declared first.
    pub(super) fn brief(&mut self, object: Object) -> Term {
        let mut pending = vec![(object, false)];
        while let Some((object, parts_done)) = pending.pop() {
            if self[object].name.is_some() {
                continue;
            } else if !parts_done {
                pending.push((object, true));
                pending.extend(self[object].children.iter().map(|&child| (child, false)));
            } else if self[object].is_heavy() {
                self.declare(object, self.by_names(object));
            }
        }
        self.by_names(object)
    }

    /// The name of the object, which is declared if it has none.
    pub(super) fn named(&mut self, object: Object) -> Term {
        if self[object].name.is_none() {
            let body = self.readable(object);
            if self[object].name.is_none() {
                self.declare(object, body);
            }
        }
        self.by_names(object)
    }

    fn declare(&mut self, object: Object, body: Term) {
        let kind = self[object].kind;
        let name = self.numbered(kind);
        self.declarations.push(Declaration::constant(name.clone(), Term::name(kind), body));
        self.entries[object.0 as usize].name = Some(name);
    }

    fn by_names(&self, object: Object) -> Term {
        let entry = &self[object];
        match &entry.name {
            Some(name) => Term::name(name.clone()),
            None => entry.applied(entry.children.iter().map(|&c| self.by_names(c)).collect()),
        }
    }

    /// The object written out, with sequences as lists, unless it is too large to read.
    pub fn readable(&mut self, mut object: Object) -> Term {
        if self[object].size > READABLE && !self[object].is_pattern {
            return self.brief(object);
        }
        while let (Shape::Append, &[front, rest]) =
            (&self[object].shape, &self[object].children[..])
        {
            if self[front].is_pattern || self[front].size > READABLE {
                break;
            }
            object = self.flattened_onto(front, rest);
        }
        let children = self[object].children.clone();
        let children = children.into_iter().map(|child| self.readable(child)).collect();
        self[object].applied(children)
    }
}
