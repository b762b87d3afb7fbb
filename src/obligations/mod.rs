//! What must be shown to prove a theorem: one case for each rule of the relation that it follows.

mod listing;
mod merge;
mod outline;
mod skeleton;

use std::sync::Arc;

pub(crate) use listing::Listing;
pub(crate) use merge::write_skeletons;

use crate::error::Error;
use crate::export::formal::{names, sort_of};
use crate::lang::{Arena, Form, Id, Judgment, Node, Sort};
use crate::rules::{Book, Condition, Kind, Mark, Part, Rule, RuleId, Theorem, no_such_theorem};

/// The name under which the shortcut rules' obligations are asked for.
const ADMISSIBILITY: &str = "admissibility";

/// The theorems that were asked for.
pub(crate) struct Selection<'a> {
    book: &'a Arc<Book>,
    theorems: Vec<&'a Theorem>,
    has_admissibility: bool,
}

/// A theorem, split into its cases.
struct Plan<'a> {
    theorem: &'a Theorem,
    /// The book that it speaks of.
    book: Arc<Book>,
    /// That book's arena, with the cases' patterns added.
    arena: Arena,
    /// One for each part of the theorem; none for an erratum, which needs a counterexample.
    splits: Vec<Split>,
}

struct Split {
    motive: Option<Motive>,
    cases: Vec<Case>,
}

/// What an induction shows of every derivation of `followed.form`, whose arguments are `indices`.
struct Motive {
    followed: Judgment,
    indices: Vec<Id>,
    goal: Goal,
}

struct Case {
    name: String,
    /// `None` for a part that is proved without induction.
    rule: Option<RuleId>,
    /// One for each premise of the relation followed.
    induction_hypotheses: Vec<Goal>,
    goal: Goal,
}

/// For all universals, the assumptions imply that for some existentials one alternative holds.
struct Goal {
    universals: Vec<Id>,
    /// Each ties an index that is no bare metavariable to its pattern.
    equations: Vec<(Id, Id, Sort)>,
    hypotheses: Vec<Condition>,
    existentials: Vec<Id>,
    alternatives: Vec<Vec<Condition>>,
}

impl<'a> Selection<'a> {
    /// With no names, everything.
    pub fn new(book: &'a Arc<Book>, wanted: &[String]) -> Result<Self, Error> {
        let known = || book.theorems().iter().map(|t| t.name.as_str()).chain([ADMISSIBILITY]);
        let wanted: Vec<String> = wanted.iter().map(|name| name.replace('_', "-")).collect();
        if let Some(name) = wanted.iter().find(|name| !known().any(|other| other == *name)) {
            return Err(no_such_theorem(name, &Vec::from_iter(known())));
        }
        let is_wanted = |name: &str| wanted.is_empty() || wanted.iter().any(|other| other == name);
        let theorems = book.theorems().iter().filter(|t| is_wanted(&t.name)).collect();
        Ok(Selection { book, theorems, has_admissibility: is_wanted(ADMISSIBILITY) })
    }

    /// These theorems and all that their proofs may use, in the order of the book.
    fn with_lemmas(&self) -> Vec<&'a Theorem> {
        let mut needed: Vec<&Theorem> = Vec::new();
        for theorem in self.book.theorems().iter().rev() {
            if self.theorems.iter().any(|chosen| chosen.name == theorem.name)
                || needed.iter().any(|later| later.uses.contains(&theorem.name))
            {
                needed.push(theorem);
            }
        }
        needed.reverse();
        needed
    }
}

/// The relations and side conditions that the statement names.
fn forms(theorem: &Theorem) -> Vec<Form> {
    theorem.parts.iter().flat_map(|part| Goal::of(part).forms()).collect()
}

fn shortcuts(book: &Book) -> impl Iterator<Item = &Rule> {
    book.rules().map(|(_, rule)| rule).filter(|rule| rule.mark == Some(Mark::Shortcut))
}

fn admissibility_lemma(rule: &Rule) -> String {
    format!("{}_admissible", names::rule(&rule.name))
}

impl<'a> Plan<'a> {
    fn new(book: &Arc<Book>, theorem: &'a Theorem) -> Self {
        let book = book.variant_of(theorem);
        let mut plan = Plan { theorem, arena: book.arena().clone(), book, splits: Vec::new() };
        if theorem.kind != Kind::Erratum {
            for (at, part) in theorem.parts.iter().enumerate() {
                let number = (theorem.parts.len() > 1).then(|| format!("_{}", at + 1));
                let stem = names::theorem(theorem) + &number.unwrap_or_default();
                let split = plan.split(part, &stem);
                plan.splits.push(split);
            }
        }
        plan
    }

    fn split(&mut self, part: &Part, stem: &str) -> Split {
        let Some(at) = part.induction else {
            let (name, goal) = (format!("{stem}_direct"), Goal::of(part));
            let case = Case { name, rule: None, induction_hypotheses: Vec::new(), goal };
            return Split { motive: None, cases: vec![case] };
        };
        let motive = Motive::new(&mut self.arena, Goal::of(part), at);
        let case = |&id: &RuleId| {
            let rule = self.book.rule(id);
            let mut instance = |judgment| motive.at(&mut self.arena, judgment, &rule.metavariables);
            let premises = rule.premises.iter().filter(|p| p.form == motive.followed.form);
            Case {
                name: format!("{stem}_{}", names::rule(&rule.name)),
                rule: Some(id),
                induction_hypotheses: premises.map(&mut instance).collect(),
                goal: instance(&rule.conclusion),
            }
        };
        let cases = self.book.concluding(motive.followed.form).iter().map(case).collect();
        Split { motive: Some(motive), cases }
    }

    /// The metavariables of the case's rule, and its premises and side conditions.
    fn given(&self, case: &Case) -> (&[Id], Vec<Condition>) {
        let rule = case.rule.map(|id| self.book.rule(id));
        rule.map_or((&[], Vec::new()), |rule| (&rule.metavariables, rule.requirements()))
    }
}

impl Goal {
    fn of(part: &Part) -> Goal {
        let (universals, existentials) = part.metavariables.split_at(part.universals);
        Goal {
            universals: universals.to_vec(),
            equations: Vec::new(),
            hypotheses: part.hypotheses.clone(),
            existentials: existentials.to_vec(),
            alternatives: part.alternatives.clone(),
        }
    }

    fn forms(&self) -> Vec<Form> {
        let all = self.hypotheses.iter().chain(self.alternatives.iter().flatten());
        all.map(|condition| condition.test.form).collect()
    }

    fn map(&self, mut image: impl FnMut(Id) -> Id) -> Goal {
        let [universals, existentials] = [&self.universals, &self.existentials]
            .map(|variables| variables.iter().map(|&id| image(id)).collect());
        let equations = self.equations.iter().map(|&(a, b, sort)| (image(a), image(b), sort));
        let equations = equations.collect();
        let mut all = |conditions: &Vec<Condition>| -> Vec<Condition> {
            conditions.iter().map(|c| Condition { test: c.test.map(&mut image), ..*c }).collect()
        };
        let hypotheses = all(&self.hypotheses);
        let alternatives = self.alternatives.iter().map(all).collect();
        Goal { universals, equations, hypotheses, existentials, alternatives }
    }
}

impl Motive {
    /// Generalizes over everything but the arguments of the hypothesis numbered `at`.
    fn new(arena: &mut Arena, mut goal: Goal, at: usize) -> Motive {
        let followed = goal.hypotheses.remove(at).test;
        let mut indices = Vec::new();
        for (number, (pattern, sort)) in (1..).zip(followed.arguments()) {
            if goal.universals.contains(&pattern) && sort_of(arena, pattern) == sort {
                goal.universals.retain(|&other| other != pattern);
                indices.push(pattern);
            } else {
                let index = metavariable(arena, &format!("index_{number}"), sort);
                goal.equations.push((index, pattern, sort));
                indices.push(index);
            }
        }
        Motive { followed, indices, goal }
    }

    /// The goal for one judgment of a rule. Its own variables get primes to differ from `taken`.
    fn at(&self, arena: &mut Arena, judgment: &Judgment, taken: &[Id]) -> Goal {
        let mut images: Vec<(Id, Id)> = self.indices.iter().copied().zip(judgment.args).collect();
        let own = [&self.goal.universals[..], &self.goal.existentials].concat();
        let mut used = [taken, &own].concat();
        for &variable in &own {
            let mut name = arena.text(variable).to_owned();
            let is_among = |name: &str, ids: &[Id]| ids.iter().any(|&id| arena.text(id) == name);
            if is_among(&name, taken) {
                while is_among(&name, &used) {
                    name.push('\'');
                }
                let renamed = metavariable(arena, &name, sort_of(arena, variable));
                used.push(renamed);
                images.push((variable, renamed));
            }
        }
        self.goal.map(|pattern| substituted(arena, pattern, &images))
    }
}

fn metavariable(arena: &mut Arena, name: &str, sort: Sort) -> Id {
    arena.leaf(|name| Node::Meta(name, sort, 0), name)
}

/// An empty end is kept, since to a prover `P ++ eps` is not `P`. Patterns are of bounded depth.
fn substituted(arena: &mut Arena, pattern: Id, images: &[(Id, Id)]) -> Id {
    if let Some(&(_, image)) = images.iter().find(|pair| pair.0 == pattern) {
        return image;
    }
    match arena.node(pattern).map_children(|child| substituted(arena, child, images)) {
        Node::Concat(Id::EMPTY, rest) => rest,
        node => arena.add(node),
    }
}
