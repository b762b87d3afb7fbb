//! The kernel's faults, in words.

use std::sync::Arc;

use super::difference::smallest_difference;
use crate::kernel::{
    Bindings, Derivation, Fault, Mismatch, Reason, StepId, Tester, World, check_step,
};
use crate::lang::{Id, Judgment, Node};
use crate::rules::{Book, Place, Rule, citation};
use crate::syntax::{Printer, Style};
use crate::text::{counted, indented};

/// With more premises than this, other orders of them are not tried.
const MOST_REORDERED: usize = 5;
const LISTED_IN_CIRCLE: usize = 10;

pub(crate) struct FaultReader<'a> {
    world: &'a mut World,
    derivation: &'a Derivation,
    style: Style,
    tester: Tester,
}

/// A step as written, with the rule that it cites.
struct Citation<'a> {
    rule: &'a Rule,
    premises: &'a [Judgment],
    conclusion: Judgment,
}

impl<'a> FaultReader<'a> {
    pub fn new(world: &'a mut World, derivation: &'a Derivation, style: Style) -> Self {
        FaultReader { world, derivation, style, tester: Tester::default() }
    }

    pub fn book(&self) -> Arc<Book> {
        self.world.book.clone()
    }

    /// What is wrong, in the first line; then the details, the rule's figure, and what would fit.
    pub fn explain(&mut self, step: StepId, fault: &Fault) -> Vec<String> {
        let book = self.book();
        let conclusion = *self.derivation.conclusion(step);
        let mut premises = Vec::new();
        let has_premises = self.derivation.premise_conclusions(step, &mut premises).is_ok();
        let mut lines = match (fault, self.derivation.reason(step)) {
            (Fault::NoSuchStep(_), _) => {
                let last = self.derivation.len() - 1;
                return vec![format!("a premise is not in the table, whose steps are 0 to {last}")];
            }
            (Fault::Circular(steps), _) => return vec![circle(steps)],
            (Fault::Hole, _) => return vec!["a checked step cannot contain `?`".to_owned()],
            (Fault::TooCostly, _) => return vec![TOO_COSTLY.to_owned()],
            (Fault::UnknownRule(name), _) => vec![book.no_such_rule(name)],
            (_, Reason::Rule(rule)) => {
                let rule = book.rule(rule);
                let cited = Citation { rule, premises: &premises, conclusion };
                let mut lines = self.misuse(&cited, fault);
                lines.push(format!("{} ({}) is", rule.name, citation(&rule.source, self.style)));
                lines.extend(indented(book.figure(rule, self.style)));
                lines
            }
            _ => vec!["`admit` takes no premises".to_owned()],
        };
        lines.extend(has_premises.then(|| self.suggestion(step, &premises, &conclusion)).flatten());
        lines
    }

    fn misuse(&mut self, cited: &Citation, fault: &Fault) -> Vec<String> {
        let Citation { rule, premises, conclusion } = cited;
        let name = &rule.name;
        match fault {
            Fault::WrongForm(Place::Conclusion) => {
                let (wanted, found) = (self.quote(&rule.conclusion), self.quote(conclusion));
                vec![format!("{name} concludes {wanted}, and {found} is another kind of judgment")]
            }
            &Fault::WrongForm(Place::Premise(at)) => {
                let (wanted, found) = (self.quote(&rule.premises[at]), self.quote(&premises[at]));
                vec![format!(
                    "premise {} of {name} must have the form {wanted}, not {found}",
                    at + 1
                )]
            }
            Fault::Mismatch(place, mismatch, bindings) => {
                self.mismatch(cited, *place, *mismatch, bindings)
            }
            Fault::Condition(at, bindings) => {
                let condition = rule.conditions[*at];
                let test = bindings.judgment(&mut self.world.arena, &condition.test);
                vec![match condition.holds {
                    true => format!("{name} needs {}, which is false", self.quote(&test)),
                    false => format!("{name} does not apply, because {}", self.quote(&test)),
                }]
            }
            _ => self.premise_count(cited),
        }
    }

    fn premise_count(&mut self, cited: &Citation) -> Vec<String> {
        let Citation { rule, premises, conclusion } = cited;
        let takes = counted(rule.premises.len(), "premise");
        let mut lines = vec![format!("{} takes {takes}, not {}", rule.name, premises.len())];
        let arena = &mut self.world.arena;
        let mut bindings = Bindings::default();
        let mut sides = rule.conclusion.arguments().zip(conclusion.args);
        let fits = rule.conclusion.form == conclusion.form
            && sides.all(|((pattern, _), found)| bindings.bind(arena, pattern, found).is_ok());
        let needed: Vec<_> = rule.premises.iter().map(|p| bindings.judgment(arena, p)).collect();
        let splits_freely = |side| arena.items(side).filter(|&id| arena.is_pattern(id)).count() > 1;
        if fits && !needed.is_empty() && !rule.conclusion.args.into_iter().any(splits_freely) {
            let needed: Vec<_> = needed.iter().map(|premise| self.quote(premise)).collect();
            lines.push(format!("here it needs {}", needed.join(" and ")));
        }
        lines
    }

    fn mismatch(
        &mut self,
        cited: &Citation,
        place: Place,
        mismatch: Mismatch,
        bindings: &Bindings,
    ) -> Vec<String> {
        let (pattern, found) = match place {
            Place::Conclusion => (cited.rule.conclusion, cited.conclusion),
            Place::Premise(at) => (cited.rule.premises[at], cited.premises[at]),
        };
        let arena = &mut self.world.arena;
        let wanted = bindings.judgment(arena, &pattern);
        let part = bindings.instance(arena, mismatch.pattern);
        let (part, in_its_place) = match arena.is_pattern(part) {
            true => (part, mismatch.found),
            false => smallest_difference(arena, part, mismatch.found),
        };
        let (name, wanted, found) = (&cited.rule.name, self.quote(&wanted), self.quote(&found));
        let headline = match place {
            Place::Conclusion => format!("{name} gives {wanted}, not {found}"),
            Place::Premise(at) => {
                format!("premise {} of {name} must be {wanted}, not {found}", at + 1)
            }
        };
        vec![headline, self.difference(part, in_its_place)]
    }

    fn difference(&self, wanted: Id, found: Id) -> String {
        let (shown, instead) = Printer::new(&self.world.arena, self.style).contrast(wanted, found);
        match self.world.arena.node(wanted) {
            Node::Meta(_, sort, _) => {
                format!("`{shown}` stands for {}, which `{instead}` is not", sort.described())
            }
            Node::Empty => format!("the difference: `{instead}` is extra"),
            _ if found == Id::EMPTY => format!("the difference: `{shown}` is missing"),
            _ => format!("the difference: the rule has `{shown}` where this has `{instead}`"),
        }
    }

    /// A rule, or an order of the premises, with which the step would be right.
    fn suggestion(
        &mut self,
        step: StepId,
        premises: &[Judgment],
        conclusion: &Judgment,
    ) -> Option<String> {
        let book = self.book();
        let mut rules = book.concluding(conclusion.form).to_vec();
        let cited = self.derivation.reason(step);
        rules.sort_by_key(|&rule| Reason::Rule(rule) != cited);
        let mut fits = |rule: &Rule, premises: &[Judgment]| {
            check_step(self.world, &mut self.tester, rule, premises, conclusion).is_ok()
        };
        for (number, order) in orders(premises.len()).into_iter().enumerate() {
            let reordered: Vec<_> = order.iter().map(|&at| premises[at]).collect();
            let Some(&id) = rules.iter().find(|&&id| fits(book.rule(id), &reordered)) else {
                continue;
            };
            let order: Vec<_> = order.iter().map(|at| (at + 1).to_string()).collect();
            let (name, order) = (&book.rule(id).name, order.join(", "));
            return Some(match Reason::Rule(id) == cited {
                _ if number == 0 => format!("help: {name} fits this step"),
                true => format!("help: put the premises in the order {order}"),
                false => format!("help: {name} fits, with the premises in the order {order}"),
            });
        }
        let axiom = rules.iter().map(|&id| book.rule(id)).find(|rule| fits(rule, &[]))?;
        Some(format!("help: {} gives this without premises", axiom.name))
    }

    fn quote(&self, judgment: &Judgment) -> String {
        format!("`{}`", Printer::new(&self.world.arena, self.style).brief_judgment(judgment))
    }
}

const TOO_COSTLY: &str = "checking stopped at the limit on the kernel's work: the steps bracket \
                          long sequences in ways that are too costly to compare";

fn circle(steps: &[StepId]) -> String {
    let listed = steps.iter().take(LISTED_IN_CIRCLE).map(|step| step.index().to_string());
    let listed = listed.collect::<Vec<_>>().join(", ");
    match steps.len() {
        1 => "the proof is circular: this step is its own premise".to_owned(),
        ..=LISTED_IN_CIRCLE => format!("the proof is circular: steps {listed} rest on each other"),
        count => format!("the proof is circular: {count} steps rest on each other, from {listed}"),
    }
}

/// The orders of `count` things, the given order first.
fn orders(count: usize) -> Vec<Vec<usize>> {
    if count > MOST_REORDERED {
        return vec![(0..count).collect()];
    }
    (0..count).fold(vec![Vec::new()], |shorter, new| {
        let insertions = |order: Vec<usize>| {
            (0..=new).rev().map(move |at| [&order[..at], &[new], &order[at..]].concat())
        };
        shorter.into_iter().flat_map(insertions).collect()
    })
}
