//! Witnesses from the sources' own proofs.
//!
//! The book has rules, such as QNF, whose premises are a theorem's hypotheses and conclusion. Asked
//! for such a rule's judgment, the engine runs the proof, which is much cheaper than a search. And
//! where that judgment is refuted, so is the theorem's conclusion.

use super::plan::{Clause, is_equation};
use crate::kernel::{Bindings, World};
use crate::lang::{Arena, Form, Id, Judgment, Node};
use crate::rules::{Condition, Part, Place, Rule};

pub(super) struct Construction {
    /// The rule's conclusion, in the theorem's metavariables.
    pub clause: Clause,
    /// Each judgment of the theorem's conclusion, with the premise that proves it.
    pub premises: Vec<(Judgment, usize)>,
}

impl Construction {
    pub fn find(world: &mut World, part: &Part, stated: &[Condition]) -> Option<Construction> {
        let (book, arena) = (&world.book, &mut world.arena);
        let conditions = || part.hypotheses.iter().chain(stated);
        let definitions = Vec::from_iter(conditions().filter_map(|it| definition(arena, it)));
        let mut expand = |id| arena.replace(id, definitions.iter().copied(), |_, _| true);
        let facts = Vec::from_iter(conditions().map(|condition| condition.test.map(&mut expand)));
        let abbreviate = |id| definitions.iter().find(|it| it.1 == id).map_or(id, |it| it.0);
        let is_sole = |rule: &&Rule| book.concluding(rule.conclusion.form).len() == 1;
        let rules = book.rules().map(|(_, rule)| rule).filter(is_sole);
        rules.filter(|rule| rule.conditions.is_empty()).find_map(|rule| {
            assignments(rule, &facts).into_iter().find_map(|assigned| {
                let judgments = stated
                    .iter()
                    .zip(part.hypotheses.len()..)
                    .filter(|(it, _)| !matches!(it.test.form, Form::Test(_)));
                let premise = |(it, at): (&Condition, usize)| {
                    Some((it.test, assigned.iter().position(|&fact| fact == at)?))
                };
                let premises: Vec<_> = judgments.map(premise).collect::<Option<_>>()?;
                let test = conclude(arena, rule, |at| facts[assigned[at]])?.map(abbreviate);
                let universals = &part.metavariables[..part.universals];
                let clause = Clause::new(arena, Condition { holds: true, test }, universals);
                (!premises.is_empty() && clause.is_solvable(arena))
                    .then_some(Construction { clause, premises })
            })
        })
    }
}

/// The two sides of an equation that defines a metavariable.
fn definition(arena: &Arena, condition: &Condition) -> Option<(Id, Id)> {
    let [name, meaning, ..] = condition.test.args;
    (is_equation(condition) && matches!(arena.node(name), Node::Meta(..)))
        .then_some((name, meaning))
}

/// A rule file may give a rule many premises of one form; not every way to fill them is tried.
const MOST_ASSIGNMENTS: usize = 1_000;

/// The ways to pick, for each premise of `rule`, one of `facts` that has its form.
fn assignments(rule: &Rule, facts: &[Judgment]) -> Vec<Vec<usize>> {
    rule.premises.iter().fold(vec![Vec::new()], |partial, premise| {
        let fitting = (0..facts.len()).filter(|&at| facts[at].form == premise.form);
        let longer =
            fitting.flat_map(|at| partial.iter().map(move |picks| [&picks[..], &[at]].concat()));
        longer.take(MOST_ASSIGNMENTS).collect()
    })
}

/// What `rule` gives from these premises, if they fit and fix all of its conclusion.
fn conclude(
    arena: &mut Arena,
    rule: &Rule,
    premise: impl Fn(usize) -> Judgment,
) -> Option<Judgment> {
    let mut bindings = Bindings::default();
    for part in &rule.plan {
        if let Place::Premise(at) = part.place {
            bindings.bind(arena, part.pattern, premise(at).args[part.argument]).ok()?;
        }
    }
    let is_fixed = (0..rule.metavariables.len()).all(|slot| bindings.get(slot as u8).is_some());
    is_fixed.then(|| bindings.judgment(arena, &rule.conclusion))
}
