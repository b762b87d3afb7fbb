//! Certificates as plain text: ways to spoil one, and what must hold of any that is accepted.

use std::fmt::{self, Display, Formatter};

use serde::Deserialize;

use super::mutate::{Choose, pick};
use super::parse::tokens;
use super::{Model, Truth};

/// What a word may be renamed to. Most are of the wrong sort for most places.
const REPLACEMENTS: [&str; 22] = [
    "x", "y", "f", "a", "q", "eps", "I", "K", "(I x)", "(K q)", "dup", "call", "cons", "dip", "*",
    "swap", "[]", "[x]_2", "f(q)", "x x", "(x)", "x []_2 *",
];

#[derive(Clone, Deserialize)]
pub struct Certificate {
    pub definitions: Vec<String>,
    pub steps: Vec<Step>,
}

#[derive(Clone, Deserialize)]
pub struct Step {
    pub rule: String,
    pub premises: Vec<usize>,
    pub conclusion: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Mutation {
    Rule,
    Premise,
    Conclusion,
    Cycle,
    Index,
    /// One word changes everywhere, so only a sort or a side condition can object.
    Rename,
}

impl Mutation {
    pub const ALL: [Mutation; 6] =
        [Self::Rule, Self::Premise, Self::Conclusion, Self::Cycle, Self::Index, Self::Rename];
}

impl Step {
    pub fn new(rule: &str, premises: &[usize], conclusion: &str) -> Step {
        Step { rule: rule.into(), premises: premises.into(), conclusion: conclusion.into() }
    }
}

impl Certificate {
    pub fn mutate(&mut self, mutation: Mutation, rules: &[&str], choose: Choose) {
        let count = self.steps.len();
        let (at, other) = (choose(count), choose(count));
        let model = Model::new(&self.definitions);
        let step = &mut self.steps[at];
        let place = choose(step.premises.len() + 1);
        match mutation {
            Mutation::Rule => step.rule = pick(rules, choose).into(),
            Mutation::Premise if place == step.premises.len() => step.premises.push(other),
            Mutation::Premise => match choose(3) {
                0 => drop(step.premises.remove(place)),
                1 => step.premises.rotate_left(1),
                _ => step.premises[place] = other,
            },
            Mutation::Index => {
                let beyond =
                    pick(&[count, count + 1, u32::MAX as usize, other + (1 << 32)], choose);
                step.premises.splice(place..step.premises.len().min(place + 1), [beyond]);
            }
            Mutation::Conclusion => {
                if let Some(judgment) = model.try_judgment(&step.conclusion) {
                    step.conclusion = judgment.mutated(choose).to_string();
                }
            }
            Mutation::Cycle => self.add_circle(choose),
            Mutation::Rename => self.rename(at, choose),
        }
    }

    /// Adds a false judgment that follows from itself by steps that are each correct.
    fn add_circle(&mut self, choose: Choose) {
        let (rule, arrow) = pick(&[("C", "-->*"), ("P", "|->*"), ("E", "|>*")], choose);
        let (start, length) = (self.steps.len(), 1 + choose(3));
        for at in 0..length {
            let premises = [start + length, start + (at + 1) % length];
            self.steps.push(Step::new(
                &format!("{rule}-TRANS"),
                &premises,
                &format!("x {arrow} y"),
            ));
        }
        self.steps.push(Step::new(&format!("{rule}-REFL"), &[], &format!("x {arrow} x")));
    }

    fn rename(&mut self, at: usize, choose: Choose) {
        let mut words = tokens(&self.steps[at].conclusion);
        words.retain(|word| word.len() < 5 && word.chars().all(char::is_alphabetic));
        let old = words.get(choose(words.len().max(1))).copied().unwrap_or_default().to_owned();
        let new = pick(&REPLACEMENTS, choose);
        let is_boundary = |c: char| " ()[]{},".contains(c);
        for step in &mut self.steps {
            let pieces = step.conclusion.split_inclusive(is_boundary).map(|piece| {
                let word = piece.trim_end_matches(is_boundary);
                if word == old { piece.replacen(word, new, 1) } else { piece.to_owned() }
            });
            step.conclusion = pieces.collect();
        }
    }

    /// Why the verdicts on the steps, in order, cannot be right. Refusing is never unsound.
    pub fn objection(&self, verdicts: &[&str]) -> Option<String> {
        if verdicts.iter().all(|&verdict| verdict == "invalid") {
            return None;
        }
        let Some(open) = self.open_steps() else {
            return Some("a circle or a missing step is accepted".to_owned());
        };
        let expected =
            Vec::from_iter(open.iter().map(|&open| if open { "open" } else { "proved" }));
        if verdicts != expected {
            return Some(format!("the verdicts are {verdicts:?}, not {expected:?}"));
        }
        self.unsound_step().map(|step| format!("`{}` is false", step.conclusion))
    }

    /// For each step, whether it rests on an admitted one. `None` for a circle or a missing step.
    fn open_steps(&self) -> Option<Vec<bool>> {
        let mut open = vec![None; self.steps.len()];
        for _ in &self.steps {
            for (at, step) in self.steps.iter().enumerate() {
                let rests = |so_far: bool, &premise: &usize| Some((*open.get(premise)?)? || so_far);
                open[at] = step.premises.iter().try_fold(step.rule == "admit", rests);
            }
        }
        open.into_iter().collect()
    }

    /// A step that draws a false conclusion from true premises.
    fn unsound_step(&self) -> Option<&Step> {
        let model = Model::new(&self.definitions);
        // The model reads one spelling, and a renaming may give another.
        let truth = |step: &Step| {
            model.try_judgment(&step.conclusion).map_or(Truth::Unknown, |j| model.holds(&j))
        };
        let truths = Vec::from_iter(self.steps.iter().map(truth));
        let mut steps = self.steps.iter().zip(&truths);
        let unsound = steps.find(|(step, truth)| {
            let follows_truths = step.premises.iter().all(|&at| truths[at] == Truth::True);
            step.rule != "admit" && **truth == Truth::False && follows_truths
        });
        unsound.map(|(step, _)| step)
    }

    /// RON, with a claim for each of those steps.
    pub fn claiming(&self, claimed: impl Iterator<Item = usize>) -> String {
        let step = |Step { rule, premises, conclusion }: &Step| {
            format!("  (rule: {rule:?}, premises: {premises:?}, conclusion: {conclusion:?}),\n")
        };
        let steps = String::from_iter(self.steps.iter().map(step));
        let claims = String::from_iter(claimed.map(|at| format!("(name: \"s{at}\", step: {at}),")));
        let definitions = &self.definitions;
        format!(
            "Certificate(format: 1, definitions: {definitions:?}, steps: [\n{steps}], claims: [{claims}])"
        )
    }
}

/// RON, with a claim for every step.
impl Display for Certificate {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        out.write_str(&self.claiming(0..self.steps.len()))
    }
}
