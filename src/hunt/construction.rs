//! Witnesses from the sources' own proofs.
//!
//! The book has rules, such as QNF, whose premises are a theorem's hypotheses and conclusion. Asked
//! for such a rule's judgment, the engine runs the proof, which is much cheaper than a search. And
//! where that judgment is refuted, so is the theorem's conclusion.

use super::clause::{Clause, is_equation};
use crate::kernel::{Bindings, World};
use crate::lang::{Arena, Form, Id, Judgment, Node};
use crate::rules::{Condition, Part, Place, Rule};

pub(super) struct Construction {
    /// The rule's conclusion, in the theorem's metavariables.
    pub clause: Clause,
    /// Each judgment of the theorem's conclusion, with the premise that proves it.
    pub premises: Vec<(Judgment, usize)>,
    /// Whether the clause pins down the case. SIM-STATIC leaves the engine to pick a program.
    pub is_exact: bool,
}

impl Construction {
    pub fn find(world: &mut World, part: &Part, stated: &[Condition]) -> Option<Construction> {
        let (book, arena) = (&world.book, &mut world.arena);
        let conditions = || part.hypotheses.iter().chain(stated);
        let definitions = Vec::from_iter(conditions().filter_map(|it| definition(arena, it)));
        let mut expand = |id| arena.replace(id, definitions.iter().copied(), |_, _| true);
        let facts = Vec::from_iter(conditions().map(|condition| condition.test.map(&mut expand)));
        let statement = Statement { part, stated, definitions, facts };
        let is_sole = |rule: &&Rule| book.concluding(rule.conclusion.form).len() == 1;
        let rules = book.rules().map(|(_, rule)| rule).filter(is_sole);
        rules.filter(|rule| rule.conditions.is_empty()).find_map(|rule| {
            let mut assignments = assignments(rule, &statement.facts).into_iter();
            assignments.find_map(|assigned| statement.construction(arena, rule, &assigned))
        })
    }
}

struct Statement<'a> {
    part: &'a Part,
    stated: &'a [Condition],
    /// From equations such as `R is the program P Q`.
    definitions: Vec<(Id, Id)>,
    /// The hypotheses and then the conclusion, with the definitions expanded.
    facts: Vec<Judgment>,
}

impl Statement<'_> {
    /// `assigned` holds the index of a fact for each premise of `rule`.
    fn construction(
        &self,
        arena: &mut Arena,
        rule: &Rule,
        assigned: &[usize],
    ) -> Option<Construction> {
        let mut premises = Vec::new();
        for (at, Condition { test, .. }) in (self.part.hypotheses.len()..).zip(self.stated) {
            if !matches!(test.form, Form::Test(_)) {
                premises.push((*test, assigned.iter().position(|&fact| fact == at)?));
            }
        }
        let conclusion = conclude(arena, rule, |at| self.facts[assigned[at]])?;
        let abbreviate = |id| self.definitions.iter().find(|it| it.1 == id).map_or(id, |it| it.0);
        let condition = Condition { holds: true, test: conclusion.map(abbreviate) };
        let universals = &self.part.metavariables[..self.part.universals];
        let clause = Clause::new(arena, condition, universals);
        let shown = arena.reachable(conclusion.args, |_| true);
        let used = arena.reachable(assigned.iter().flat_map(|&at| self.facts[at].args), |_| true);
        let is_exact = universals.iter().all(|it| shown.contains(it) || !used.contains(it));
        let is_usable = !premises.is_empty() && clause.is_solvable(arena);
        is_usable.then_some(Construction { clause, premises, is_exact })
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
