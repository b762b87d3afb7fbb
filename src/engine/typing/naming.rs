//! Writing a solution down: names for the types that stay unknown, and values for the labels.

use rustc_hash::{FxHashMap, FxHashSet};

use super::inference::{Inference, PROGRAM, TERM};
use super::unify::{Label, Shape, Type};
use crate::engine::choices::Choices;
use crate::kernel::{Bindings, World};
use crate::lang::{Arena, Id, Node, Sort};

/// How labels are written.
pub(super) enum Labels<'a> {
    /// These choices pick `call` or `cons` for each free one.
    Chosen(&'a mut Choices),
    /// The free ones as variables.
    Free,
    /// All as variables, so that a clash with one can still tell where it came from.
    Traced,
}

/// Names are given in the order asked for. Constraints added later need [`Naming::merged`].
pub(super) struct Naming<'a> {
    style: Labels<'a>,
    types: FxHashMap<Type, Id>,
    variables: Vec<(Type, Id)>,
    names_tried: usize,
    labels: FxHashMap<Label, Id>,
    label_variables: FxHashMap<Id, Label>,
}

/// The letters in turn, then again with 1, with 2, and so on.
fn nth_name(letters: &str, n: usize) -> String {
    let letter = &letters[n % letters.len()..][..1];
    match n / letters.len() {
        0 => letter.to_owned(),
        round => format!("{letter}{round}"),
    }
}

impl<'a> Naming<'a> {
    pub fn new(style: Labels<'a>) -> Naming<'a> {
        Naming {
            style,
            types: FxHashMap::default(),
            variables: Vec::new(),
            names_tried: 0,
            labels: FxHashMap::default(),
            label_variables: FxHashMap::default(),
        }
    }

    /// The type must not contain itself, except through a variable kept by [`Naming::merged`].
    pub fn ty(&mut self, inference: &mut Inference, arena: &mut Arena, root: Type) -> Id {
        let mut pending = vec![root];
        while let Some(&ty) = pending.last() {
            let (class, shape) = inference.unifier.class(ty);
            let mut known = |ty| self.types.get(&inference.unifier.class(ty).0).copied();
            let id = match (known(class), shape) {
                (Some(id), _) | (_, Shape::Rigid(id)) => id,
                (_, Shape::Free) => self.variable(inference, arena, class),
                (_, Shape::Function(from, label, to)) => {
                    let (known_from, known_to) = (known(from), known(to));
                    let Some(from) = known_from else {
                        pending.push(from);
                        continue;
                    };
                    let label = self.label(inference, arena, label);
                    let Some(to) = known_to else {
                        pending.push(to);
                        continue;
                    };
                    arena.add(Node::Function(from, label, to))
                }
            };
            self.types.insert(class, id);
            pending.pop();
        }
        self.types[&inference.unifier.class(root).0]
    }

    fn variable(&mut self, inference: &Inference, arena: &mut Arena, class: Type) -> Id {
        loop {
            let name = nth_name("abcdefghijklmnopqrstuvwxyz", self.names_tried);
            self.names_tried += 1;
            let variable = arena.leaf(Node::TypeVariable, &name);
            if !inference.written.contains_key(&variable) {
                self.variables.push((class, variable));
                return variable;
            }
        }
    }

    pub fn label(&mut self, inference: &mut Inference, arena: &mut Arena, label: Label) -> Id {
        let (class, fixed) = inference.unifier.label_class(label);
        if let Some(fixed) = fixed.filter(|_| !matches!(self.style, Labels::Traced)) {
            return fixed.instruction;
        }
        *self.labels.entry(class).or_insert_with(|| {
            if let Labels::Chosen(choices) = &mut self.style {
                return [Id::CALL, Id::CONS][choices.pick(2)];
            }
            let name = nth_name("lmn", self.label_variables.len());
            let variable = arena.leaf(|name| Node::Meta(name, Sort::Label, 0), &name);
            self.label_variables.insert(variable, class);
            variable
        })
    }

    pub fn has_label_variables(&self) -> bool {
        !self.label_variables.is_empty()
    }

    /// The claim's context, or else the inferred one.
    pub fn context(&mut self, inference: &mut Inference, arena: &mut Arena) -> Id {
        let mut assumptions = Vec::new();
        for (atom, ty) in inference.inferred.clone() {
            let ty = self.ty(inference, arena, ty);
            assumptions.push(arena.add(Node::Assumption(atom, ty)));
        }
        let inferred = arena.join(&assumptions);
        inference.context.unwrap_or(inferred)
    }

    /// Keeps the names given so far after a further unification. Gives the variables that it has
    /// made circular; they stay variables, so that writing their shape ends.
    pub fn merged(&mut self, inference: &mut Inference) -> Vec<(Type, Id)> {
        let circular: FxHashSet<Type> = inference.unifier.circular().into_iter().collect();
        self.types.clear();
        for &(ty, name) in &self.variables {
            let (class, shape) = inference.unifier.class(ty);
            if matches!(shape, Shape::Free) || circular.contains(&class) {
                self.types.entry(class).or_insert(name);
            }
        }
        for (label, name) in std::mem::take(&mut self.labels) {
            let class = inference.unifier.label_class(label).0;
            let oldest = self.labels.entry(class).or_insert(name);
            *oldest = name.min(*oldest);
        }
        let names = circular.iter().filter_map(|&c| Some((c, *self.types.get(&c)?)));
        let mut names: Vec<_> = names.collect();
        names.sort_unstable_by_key(|&(_, name)| name);
        names
    }

    /// The program of every occurrence, without a derivation.
    pub fn programs(&mut self, inference: &mut Inference, world: &mut World) -> Option<Vec<Id>> {
        let arena = &mut world.arena;
        let mut programs = Vec::with_capacity(inference.occurrences.len());
        for at in 0..inference.occurrences.len() {
            let occurrence = &inference.occurrences[at];
            let rule = world.book.rule(occurrence.rule);
            let mut bindings = Bindings::default();
            let term = rule.conclusion.args[TERM];
            bindings.bind(arena, term, occurrence.term).ok()?;
            for (premise, part) in rule.premises.iter().zip(occurrence.parts.iter().flatten()) {
                let program = programs[*part];
                bindings.bind(arena, premise.args[PROGRAM], program).ok()?;
            }
            for at in occurrence.labels.clone() {
                let (meta, label) = inference.labels[at];
                let label = self.label(inference, arena, label);
                bindings.bind(arena, meta, label).ok()?;
            }
            programs.push(bindings.instance(arena, rule.conclusion.args[PROGRAM]));
        }
        Some(programs)
    }

    /// Unifies the labels of two programs as far as they allow, and says whether that makes them
    /// equal. Either may hold this naming's label variables.
    pub fn equate(&self, inference: &mut Inference, arena: &Arena, a: Id, b: Id) -> bool {
        let mut is_equal = true;
        let mut seen = FxHashSet::default();
        let mut pending = vec![(a, b)];
        while let Some((a, b)) = pending.pop() {
            is_equal &= arena.length(a) == arena.length(b);
            for (a, b) in arena.items(a).zip(arena.items(b)).filter(|(a, b)| a != b) {
                let (left, right) = (arena.node(a), arena.node(b));
                if arena.is(a, Sort::Label) && arena.is(b, Sort::Label) {
                    let [a, b] = [a, b].map(|label| match self.label_variables.get(&label) {
                        Some(&variable) => variable,
                        None => inference.written_label(label),
                    });
                    inference.unifier.unify_labels(a, b);
                } else if !left.same_constructor(right) {
                    is_equal = false;
                } else if seen.insert((a, b)) {
                    pending.extend(left.children().zip(right.children()));
                }
            }
        }
        is_equal && inference.unifier.clash.is_none()
    }
}
