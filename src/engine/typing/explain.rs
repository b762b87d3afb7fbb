//! Why a term has no type, or not the claimed type or program.
//!
//! Each explanation solves the constraints again, and stops just before the one that fails.

use super::inference::{Inference, Occurrence};
use super::naming::{Labels, Naming};
use super::unify::{Conflict, Fixed, Origin, Shape};
use crate::engine::Explainer;
use crate::engine::choices::Choices;
use crate::lang::{Id, Node};

const FREE_LABEL: &str = "a letter on an arrow stands for either label, `call` or `cons`";

/// The constraints of `term`, as yet unconnected. Adding them has succeeded once already.
fn constraints(say: &Explainer, context: Id, term: Id) -> Option<Inference> {
    let mut inference = Inference::new(say.arena(), context.given());
    inference.add(&say.engine.world, term).ok().map(|()| inference)
}

/// Bisects for the first occurrence that cannot be connected, and connects those before it.
fn first_failure(inference: &mut Inference, minds_labels: bool) -> usize {
    let (mut connected, mut failing) = (0, inference.last());
    while connected < failing {
        let middle = connected.midpoint(failing);
        let before = inference.unifier.clone();
        let has_types = inference.connect_all(connected..middle + 1);
        if has_types && !(minds_labels && inference.unifier.clash.is_some()) {
            connected = middle + 1;
        } else {
            (inference.unifier, failing) = (before, middle);
        }
    }
    failing
}

pub(super) fn no_type(say: &mut Explainer, context: Id, term: Id, has_simple_type: bool) {
    let Some(mut inference) = constraints(say, context, term) else { return };
    let culprit = first_failure(&mut inference, has_simple_type);
    let mut naming = Naming::new(Labels::Free);
    let demand = demand(say, &mut inference, &mut naming, culprit);
    let (verdict, cause) = match (inference.connect(culprit), inference.unifier.clash) {
        (Err(conflict), _) => {
            ("has no type in this context", vec![conflicting(say, &mut inference, conflict)])
        }
        (_, Some(clash)) if has_simple_type => {
            ("has a simple type, but two of its labels clash", clashing(say, &inference, clash))
        }
        _ => (
            "has no type: a type would contain itself",
            Vec::from_iter(circular(say, &mut inference, &mut naming)),
        ),
    };
    say.line(format!("{} {verdict}", say.show(term)));
    let application = inference.occurrences[culprit].term;
    if application != term {
        say.line(format!("the first application that fails is {}", say.show(application)));
    }
    demand.into_iter().chain(cause).for_each(|line| say.line(line));
    if naming.has_label_variables() {
        say.line(FREE_LABEL);
    }
    if context == Id::HOLE && say.arena().has_atom(application) {
        say.line("an atom has one type, which all its uses share");
    }
}

/// What an application's function asks for, and what its argument offers.
fn demand(
    say: &mut Explainer,
    inference: &mut Inference,
    naming: &mut Naming,
    application: usize,
) -> Vec<String> {
    let Some(parts) = inference.occurrences[application].parts else {
        return Vec::new();
    };
    let [function, argument] = parts.map(|at| &inference.occurrences[at]);
    let [(function, function_type), (argument, offered)] =
        [function, argument].map(|part| (say.show(part.term), part.ty));
    let (verb, asked) = match inference.unifier.class(function_type).1 {
        Shape::Function(asked, ..) => ("needs an argument of type", asked),
        _ => ("must be a function, and has type", function_type),
    };
    let [asked, offered] = [asked, offered].map(|ty| {
        let ty = naming.ty(inference, &mut say.engine.world.arena, ty);
        say.show(ty)
    });
    vec![
        format!("{function} {verb} {asked}"),
        format!("its argument {argument} has type {offered}"),
    ]
}

fn circular(say: &mut Explainer, inference: &mut Inference, naming: &mut Naming) -> Option<String> {
    let &(class, variable) = naming.merged(inference).first()?;
    let Shape::Function(from, label, to) = inference.unifier.class(class).1 else {
        return None;
    };
    let arena = &mut say.engine.world.arena;
    let from = naming.ty(inference, arena, from);
    let label = naming.label(inference, arena, label);
    let to = naming.ty(inference, arena, to);
    let itself = arena.add(Node::Function(from, label, to));
    Some(format!("so {} would have to be {}", say.show(variable), say.show(itself)))
}

fn conflicting(say: &Explainer, inference: &mut Inference, Conflict(a, b): Conflict) -> String {
    let variables = [a, b].into_iter().filter_map(|ty| match inference.unifier.class(ty).1 {
        Shape::Rigid(variable) => Some(say.show(variable)),
        _ => None,
    });
    let variables: Vec<String> = variables.collect();
    let demand = match variables.len() {
        1 => "a function type",
        _ => "the same type",
    };
    let variables = variables.join(" and ");
    format!(
        "the claim's {variables} would have to be {demand}, but a type variable in a claim equals only itself"
    )
}

fn clashing(say: &Explainer, inference: &Inference, clash: [Fixed; 2]) -> Vec<String> {
    let reasons = clash.map(|Fixed { instruction, origin }| {
        let label = say.show(instruction);
        let Origin::Combinator { occurrence, argument } = origin else {
            return format!("{label}, because the claim says so");
        };
        let combinator = leaf(say, inference, occurrence as usize);
        let argument = ordinal(usize::from(argument));
        match instruction {
            Id::CALL => format!("{label}, because {combinator} runs on its {argument} argument"),
            _ => format!("{label}, because {combinator} still waits after its {argument} argument"),
        }
    });
    let [first, second] = reasons;
    vec![format!("one arrow must be {first}"), format!("and also {second}")]
}

/// `` `K` ``, or ``the 2nd `B` `` where the term has several.
fn leaf(say: &Explainer, inference: &Inference, at: usize) -> String {
    let leaf = inference.occurrences[at].term;
    let count = |all: &[Occurrence]| all.iter().filter(|o| o.term == leaf).count();
    match count(&inference.occurrences) {
        1 => say.show(leaf),
        _ => format!("the {} {}", ordinal(count(&inference.occurrences[..=at])), say.show(leaf)),
    }
}

fn ordinal(number: usize) -> String {
    let suffix = match (number % 100, number % 10) {
        (11..=13, _) => "th",
        (_, 1) => "st",
        (_, 2) => "nd",
        (_, 3) => "rd",
        _ => "th",
    };
    format!("{number}{suffix}")
}

pub(super) fn wrong_type(say: &mut Explainer, context: Id, term: Id, claimed: Id) {
    let Some(mut inference) = constraints(say, context, term) else { return };
    inference.connect_all(0..inference.occurrences.len());
    let mut naming = Naming::new(Labels::Free);
    let whole = inference.occurrences[inference.last()].ty;
    let principal = naming.ty(&mut inference, &mut say.engine.world.arena, whole);
    let (term, principal) = (say.show(term), say.show(principal));
    say.line(format!("the most general type of {term} is {principal}"));
    say.line(format!("{} is not an instance of it", say.show(claimed)));
    let cause = match (inference.impose(say.arena(), claimed), inference.unifier.clash) {
        (Err(conflict), _) => vec![conflicting(say, &mut inference, conflict)],
        (_, Some(clash)) => clashing(say, &inference, clash),
        _ => Vec::new(),
    };
    cause.into_iter().for_each(|line| say.line(line));
    if naming.has_label_variables() {
        say.line(FREE_LABEL);
    }
}

pub(super) fn wrong_program(say: &mut Explainer, context: Id, term: Id, ty: Id, claimed: Id) {
    let engine = &mut *say.engine;
    let closest = engine.infer_type(context, term, ty).and_then(|mut inference| {
        engine.fix_labels(&mut inference, claimed)?;
        let steps = engine.derive_typing(&mut inference, &mut Choices::default())?;
        Ok((steps[inference.last()], inference))
    });
    let Ok((closest, inference)) = closest else {
        return say.line(format!("{} compiles to no such program", say.show(term)));
    };
    let (program, shown) = say.contrast(say.engine.result(closest), claimed);
    let at_type = if ty == Id::HOLE { "" } else { "at that type " };
    say.line(format!("{at_type}the closest program is {program}, not {shown}"));
    say.blame(closest, claimed);
    say.nearest = Some(say.engine.conclusion(closest));
    if let Some([needed, _]) = inference.unifier.clash {
        say.line(match needed.origin {
            Origin::Claim => "the claim itself gives one arrow both labels".to_owned(),
            Origin::Combinator { .. } => clashing(say, &inference, [needed; 2]).swap_remove(0),
        });
    }
}
