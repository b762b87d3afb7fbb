//! Unification of labelled types by union-find.
//!
//! Types are shared, never copied, so `I I … I` costs linear time although its types are
//! exponentially long. For the same reason no occurs check is made on the way: circular types are
//! allowed to form, and [`Unifier::has_circle`] looks for them once.

use ena::unify::{InPlaceUnificationTable, NoError, UnifyKey, UnifyValue};
use petgraph::algo::{kosaraju_scc, toposort};
use petgraph::graph::{DiGraph, NodeIndex};

use crate::lang::Id;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Type(u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Label(u32);

/// What is known of a type.
#[derive(Clone, Copy, Debug)]
pub(super) enum Shape {
    Free,
    /// A type variable that the claim wrote: it equals only itself.
    Rigid(Id),
    Function(Type, Label, Type),
}

/// Who says what a label is.
#[derive(Clone, Copy, Debug)]
pub(super) enum Origin {
    /// The rule for this occurrence of a combinator, on the arrow for that argument (from 1).
    Combinator {
        occurrence: u32,
        argument: u8,
    },
    Claim,
}

/// A label that is known to be `call` or `cons`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Fixed {
    pub instruction: Id,
    pub origin: Origin,
}

/// Two types that would have to be equal, and differ at the root.
pub(super) struct Conflict(pub Type, pub Type);

#[derive(Clone, Default)]
pub(super) struct Unifier {
    types: InPlaceUnificationTable<Type>,
    labels: InPlaceUnificationTable<Label>,
    /// The first two labels that would have to be equal, and are not. Unification goes on
    /// regardless, because a term without even a simple type should be reported as that.
    pub clash: Option<[Fixed; 2]>,
}

impl Unifier {
    pub fn new_type(&mut self, shape: Shape) -> Type {
        self.types.new_key(shape)
    }

    pub fn new_label(&mut self, fixed: Option<Fixed>) -> Label {
        self.labels.new_key(fixed)
    }

    /// The representative of all types that equal this one, and their shape.
    pub fn class(&mut self, of: Type) -> (Type, Shape) {
        self.types.inlined_probe_key_value(of)
    }

    pub fn label_class(&mut self, of: Label) -> (Label, Option<Fixed>) {
        self.labels.inlined_probe_key_value(of)
    }

    pub fn unify(&mut self, a: Type, b: Type) -> Result<(), Conflict> {
        let mut pending = vec![(a, b)];
        while let Some((a, b)) = pending.pop() {
            let ((a, left), (b, right)) = (self.class(a), self.class(b));
            match (left, right) {
                _ if a == b => continue,
                (Shape::Free, _) | (_, Shape::Free) => {}
                (Shape::Function(from, l, to), Shape::Function(other_from, m, other_to)) => {
                    self.unify_labels(l, m);
                    pending.extend([(to, other_to), (from, other_from)]);
                }
                _ => return Err(Conflict(a, b)),
            }
            self.types.union(a, b);
        }
        Ok(())
    }

    pub fn unify_labels(&mut self, a: Label, b: Label) {
        match (self.labels.probe_value(a), self.labels.probe_value(b)) {
            (Some(left), Some(right)) if left.instruction != right.instruction => {
                self.clash.get_or_insert([left, right]);
            }
            _ => self.labels.union(a, b),
        }
    }

    pub fn has_circle(&mut self) -> bool {
        toposort(&self.containment(), None).is_err()
    }

    /// The representatives of the types that contain themselves.
    pub fn circular(&mut self) -> Vec<Type> {
        let contains = self.containment();
        let is_circle =
            |nodes: &Vec<NodeIndex>| nodes.len() > 1 || contains.contains_edge(nodes[0], nodes[0]);
        let circles = kosaraju_scc(&contains).into_iter().filter(is_circle);
        circles.flatten().map(|n| Type(n.index() as u32)).collect()
    }

    /// An edge from each function type to its two parts.
    fn containment(&mut self) -> DiGraph<(), ()> {
        let count = self.types.len();
        let mut contains = DiGraph::<(), ()>::with_capacity(count, count);
        for _ in 0..count {
            contains.add_node(());
        }
        for whole in (0..count as u32).map(Type) {
            if let (class, Shape::Function(from, _, to)) = self.class(whole)
                && class == whole
            {
                for part in [from, to] {
                    contains.add_edge(whole.0.into(), self.class(part).0.0.into(), ());
                }
            }
        }
        contains
    }
}

impl UnifyValue for Shape {
    type Error = NoError;

    fn unify_values(a: &Shape, b: &Shape) -> Result<Shape, NoError> {
        Ok(if matches!(a, Shape::Free) { *b } else { *a })
    }
}

impl UnifyValue for Fixed {
    type Error = NoError;

    fn unify_values(first: &Fixed, _: &Fixed) -> Result<Fixed, NoError> {
        Ok(*first)
    }
}

impl UnifyKey for Type {
    type Value = Shape;

    fn index(&self) -> u32 {
        self.0
    }

    fn from_index(index: u32) -> Type {
        Type(index)
    }

    fn tag() -> &'static str {
        "Type"
    }
}

impl UnifyKey for Label {
    type Value = Option<Fixed>;

    fn index(&self) -> u32 {
        self.0
    }

    fn from_index(index: u32) -> Label {
        Label(index)
    }

    fn tag() -> &'static str {
        "Label"
    }
}
