//! From the nodes of an arena to the objects of a [`Store`].

use rustc_hash::FxHashMap;

use super::ir::Head;
use super::names;
use super::store::{Kind, Object, Shape, Store};
use crate::lang::{Arena, Combinators, Id, Judgment, Node, Sort};

/// Each kind that is part of a wider one: the narrow kind, the wide one, and the constructor.
const INCLUSIONS: [(Kind, Kind, &str); 6] = [
    ("atom", "opaque", "symbol"),
    ("opaque", "value", "inert"),
    ("value", "item", "push"),
    ("instruction", "item", "perform"),
    ("primitive", "part", "builtin"),
    ("word", "part", "mention"),
];

/// What the nodes of one arena stand for. Metavariables stand for themselves until they are set.
#[derive(Clone, Default)]
pub(crate) struct Translation(FxHashMap<Id, Object>);

impl Translation {
    pub fn set(&mut self, id: Id, object: Object) {
        self.0.insert(id, object);
    }

    pub fn arguments(&mut self, store: &mut Store, arena: &Arena, of: &Judgment) -> Vec<Object> {
        of.arguments().map(|(id, sort)| self.object(store, arena, id, sort)).collect()
    }

    pub fn object(&mut self, store: &mut Store, arena: &Arena, root: Id, sort: Sort) -> Object {
        for id in arena.reachable([root], |id| id != Id::EMPTY && !self.0.contains_key(&id)) {
            let object = self.narrowest(store, arena, id);
            self.set(id, object);
        }
        self.known(store, root, sort.name())
    }

    /// The `combinator` definitions, as a `table`.
    pub fn table(&mut self, store: &mut Store, arena: &Arena, all: &Combinators) -> Object {
        let mut table = store.construct("table", "no_definitions", &[]);
        for combinator in all.all().iter().rev() {
            let mut parameters = store.construct("parameters", "no_parameters", &[]);
            for &parameter in combinator.parameters.iter().rev() {
                let word = self.object(store, arena, parameter, Sort::Word);
                parameters = store.construct("parameters", "parameter", &[word, parameters]);
            }
            let word = self.object(store, arena, combinator.word, Sort::Word);
            let body = self.object(store, arena, combinator.body, Sort::Expression);
            table = store.construct("table", "define", &[word, parameters, body, table]);
        }
        table
    }

    fn known(&self, store: &mut Store, id: Id, kind: Kind) -> Object {
        if id == Id::EMPTY { store.empty(kind) } else { store.widened(self.0[&id], kind) }
    }

    /// The object of a node whose children are known, in the narrowest kind that holds it.
    fn narrowest(&self, store: &mut Store, arena: &Arena, id: Id) -> Object {
        let (node, text) = (arena.node(id), arena.text(id));
        let mut children = |kinds: &[Kind]| -> Vec<Object> {
            node.children().zip(kinds).map(|(id, kind)| self.known(store, id, kind)).collect()
        };
        let (kind, constructor, children) = match node {
            Node::App(..) => ("term", "app", children(&["term", "term"])),
            Node::Result(..) => ("opaque", "result", children(&["opaque", "value"])),
            Node::Quotation(_) => ("value", "quotation", children(&["program"])),
            Node::Counted(..) => ("value", "counted", children(&["program", "count"])),
            Node::Successor(_) => ("count", "succ", children(&["count"])),
            Node::Quote(_) => ("part", "quote", children(&["expression"])),
            Node::Function(..) => ("type", "arrow", children(&["type", "label", "type"])),
            Node::Substitution(..) => {
                let children = children(&["term", "term"]);
                return store.call("term", "plug", &children);
            }
            Node::Assumption(..) => {
                let (fields, rest) = (children(&["atom", "type"]), store.empty("context"));
                return store.cons(&fields, rest);
            }
            Node::Concat(front, rest) => {
                let kind = sequence_kind(store[self.0[&front]].kind);
                let [front, rest] = [front, rest].map(|id| self.known(store, id, kind));
                return store.append(front, rest);
            }
            Node::Basic(_) => ("term", text, Vec::new()),
            _ => return leaf(store, arena, id),
        };
        store.construct(kind, constructor, &children)
    }
}

fn leaf(store: &mut Store, arena: &Arena, id: Id) -> Object {
    let text = arena.text(id);
    match arena.node(id) {
        Node::Atom(_) if id == Id::Q => store.construct("atom", "q", &[]),
        Node::Atom(_) => store.symbol("atom", "named", text),
        Node::Word(_) => store.symbol("word", "spelled", text),
        Node::TypeVariable(_) => store.symbol("type", "type_variable", text),
        Node::Instruction(_) => store.construct("instruction", &names::instruction(arena, id), &[]),
        Node::Primitive(_) => store.construct("primitive", &format!("e_{text}"), &[]),
        Node::Meta(_, sort, _) => store.variable(&names::metavariable(text), sort),
        Node::Count(count) => {
            let one = store.construct("count", "one", &[]);
            (1..count).fold(one, |smaller, _| store.construct("count", "succ", &[smaller]))
        }
        node => unreachable!("holes are filled before translation, yet here is {node:?}"),
    }
}

fn sequence_kind(element: Kind) -> Kind {
    match element {
        "context" => "context",
        "primitive" | "word" | "part" | "expression" => "expression",
        _ => "program",
    }
}

impl Store {
    pub fn variable(&mut self, name: &str, sort: Sort) -> Object {
        self.add(sort.name(), Shape::Variable(name.into()), Vec::new())
    }

    /// The object as a member of `kind`, which must include it.
    fn widened(&mut self, mut object: Object, kind: Kind) -> Object {
        while self[object].kind != kind {
            let own = self[object].kind;
            object = match (own, &self[object].shape) {
                ("atom", _) if kind == "term" => self.construct(kind, "var", &[object]),
                ("instruction", Shape::Other(Head::Constructor { name, .. }))
                    if kind == "label" =>
                {
                    self.construct(kind, &format!("label_{name}"), &[])
                }
                ("label", Shape::Other(Head::Constructor { name, .. })) => {
                    self.construct("instruction", &name.replace("label_", ""), &[])
                }
                ("label", _) => self.call("instruction", "label_instruction", &[object]),
                ("item" | "part", _) => {
                    let rest = self.empty(kind);
                    self.cons(&[object], rest)
                }
                _ => {
                    let inclusion = INCLUSIONS.iter().find(|row| row.0 == own);
                    let (_, wider, constructor) = inclusion.expect("the reader checks sorts");
                    self.construct(wider, constructor, &[object])
                }
            };
        }
        object
    }
}
