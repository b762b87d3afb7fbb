//! Claims that the engine derives: one judgment, or a chain of them.

use std::sync::Arc;

use super::{Evidence, FaultReader, Finding, Options, Verdict, isolated};
use crate::engine::{self, Engine, Failure};
use crate::kernel::{self, Derivation, Fault, Reason, StepId, World};
use crate::lang::{Closure, Form, Id, Judgment};
use crate::syntax::{ClaimsFile, Link, Printer, Style};
use crate::text::indented;

/// How many of the possible steps a broken link lists.
const LISTED_STEPS: usize = 8;

pub(super) fn settle(file: &ClaimsFile, links: &[Link], options: Options) -> Finding {
    let claimed: Vec<_> = links.iter().map(|link| link.judgment).collect();
    let place = |at: usize| {
        let line = file.source.line_number(links[at].span);
        format!("link {} of {}, on line {line},", at + 1, links.len())
    };
    let mut finding = derive(&file.world, &claimed, 0, &place, options);
    // One false link makes the chain false, even after a link that could not be decided.
    let mut start = undecided_link(&finding).map(|at| at + 1);
    while let Some(from) = start.filter(|&from| from < claimed.len()) {
        let later = derive(&file.world, &claimed, from, &place, options);
        start = undecided_link(&later).map(|at| at + 1);
        if later.verdict == Verdict::Refuted {
            finding = later;
        }
    }
    finding
}

/// One judgment of `world`, settled in a world of its own.
pub(super) fn settle_alone(world: &World, judgment: Judgment, options: Options) -> Finding {
    derive(world, &[judgment], 0, &|_| String::new(), options)
}

fn undecided_link(finding: &Finding) -> Option<usize> {
    match finding.evidence {
        Evidence::Unproved { failed, .. } if finding.verdict == Verdict::Unknown => Some(failed),
        _ => None,
    }
}

/// Derives the links from `start` on, and stops at the first that fails.
fn derive(
    world: &World,
    links: &[Judgment],
    start: usize,
    place: &dyn Fn(usize) -> String,
    options: Options,
) -> Finding {
    let (world, mut links) = isolated(world, links);
    let mut engine = Engine::new(world, Derivation::default(), options.budget);
    let mut steps = Vec::new();
    for at in start..links.len() {
        if let Some(&before) = steps.last().filter(|_| links[at].args[0] == Id::HOLE) {
            let answer = engine.derivation.conclusion(before).arguments().last();
            links[at].args[0] = answer.map_or(Id::HOLE, |(id, _)| id);
        }
        let goal = links[at];
        if at > 0 && goal.args[0] == Id::HOLE {
            return Finding::unproved(Verdict::Unknown, Vec::new(), &engine.world, (&links, at));
        }
        match engine.solve(&goal) {
            Ok(step) => steps.push(step),
            Err(failure) => {
                let mut lines = reasons(&mut engine, &goal, &failure, options.style);
                if links.len() > 1 {
                    let printer = Printer::new(&engine.world.arena, options.style);
                    let state = if failure.is_refuted() { "is false" } else { "is not decided" };
                    let link = printer.brief_judgment(&goal);
                    lines.insert(0, format!("{} {state}: `{link}`", place(at)));
                    lines.extend(possible_steps(&mut engine, &goal, options.style));
                }
                return Finding::unproved(verdict_of(&failure), lines, &engine.world, (&links, at));
            }
        }
    }
    certify(engine, &links[start..], steps, options.style)
}

/// Every answer to the holes of `goal`, as the links of the evidence.
pub(crate) fn all_answers(world: &World, goal: Judgment, options: Options) -> Finding {
    let (world, goals) = isolated(world, &[goal]);
    let mut engine = Engine::new(world, Derivation::default(), options.budget);
    let answers = engine.answers(&goals[0]);
    let explain = |failure| reasons(&mut engine, &goals[0], failure, options.style);
    let mut lines = answers.stopped.as_ref().map(explain).unwrap_or_default();
    if answers.steps.is_empty() {
        let verdict = answers.stopped.as_ref().map_or(Verdict::Unknown, verdict_of);
        return Finding::unproved(verdict, lines, &engine.world, (&goals, 0));
    }
    let goals = vec![goals[0]; answers.steps.len()];
    let mut finding = certify(engine, &goals, answers.steps, options.style);
    if answers.stopped.is_some_and(|failure| !failure.is_refuted()) {
        lines.insert(0, "there may be more answers".to_owned());
        finding.lines.extend(lines);
        finding.verdict = Verdict::Unknown;
    }
    finding
}

pub(super) fn verdict_of(failure: &Failure) -> Verdict {
    if failure.is_refuted() { Verdict::Refuted } else { Verdict::Unknown }
}

pub(super) fn reasons(
    engine: &mut Engine,
    goal: &Judgment,
    failure: &Failure,
    style: Style,
) -> Vec<String> {
    let mut explanation = engine.explain(goal, failure, style);
    let printer = Printer::new(&engine.world.arena, style);
    let help = |nearest| format!("help: {}", printer.brief_judgment(&nearest));
    explanation.lines.extend(explanation.nearest.map(help));
    explanation.lines
}

/// Has the kernel check the engine's work, and that it answers what was asked.
fn certify(engine: Engine, goals: &[Judgment], steps: Vec<StepId>, style: Style) -> Finding {
    let (world, derivation) = engine.into_parts();
    match kernel::check(world, derivation) {
        Ok(mut checked) => {
            let strays = |(goal, &step): (&Judgment, &StepId)| {
                let found = *checked.derivation().conclusion(step);
                checked.is_open(step) || !goal.is_filled_by(&found, |a, b| checked.same(a, b))
            };
            let Some(at) = goals.iter().zip(&steps).position(strays) else {
                return Finding::checked(Arc::new(checked), steps, Vec::new());
            };
            let lines = vec!["the engine derived another judgment; this is a bug in tacit".into()];
            Finding::unproved(Verdict::Unknown, lines, checked.world(), (goals, at))
        }
        Err(mut rejected) => {
            let (step, fault) = rejected.faults.swap_remove(0);
            let mut reader = FaultReader::new(&mut rejected.world, &rejected.derivation, style);
            let lines = engine_fault(&mut reader, step, &fault);
            Finding::unproved(Verdict::Unknown, lines, &rejected.world, (goals, 0))
        }
    }
}

/// Why the kernel refused a step that the engine made.
pub(super) fn engine_fault(reader: &mut FaultReader, step: StepId, fault: &Fault) -> Vec<String> {
    let lines = reader.explain(step, fault);
    let opening = match reader.book().changes() {
        _ if *fault == Fault::TooCostly => return lines,
        [] => "the kernel rejected the engine's derivation; this is a bug in tacit",
        _ => "the engine's derivation does not fit the changed rules; write it out with `by`",
    };
    std::iter::once(opening.to_owned()).chain(indented(lines)).collect()
}

/// The single steps from the left side of a reduction, each with the rule for its redex.
fn possible_steps(engine: &mut Engine, goal: &Judgment, style: Style) -> Vec<String> {
    // The reason for refuting a single step lists them already.
    let Form::Reduce(arrow, Closure::Star | Closure::Plus) = goal.form else { return Vec::new() };
    let Ok(steps) = engine.successors(arrow, goal.args[0]) else { return Vec::new() };
    let mut lines = Vec::new();
    for &step in steps.iter().take(LISTED_STEPS) {
        let chain = engine::chain(&mut engine.world, &engine.derivation, step, 1);
        let reason = chain.links.first().map(|link| engine.derivation.reason(link.axiom));
        let Some(Reason::Rule(rule)) = reason else { continue };
        let state = Printer::new(&engine.world.arena, style).contrast(chain.start, chain.end).1;
        let arrow = style.operator(&arrow.spelling(Closure::Step));
        lines.push(format!("  {arrow} {state}   # {}", engine.world.book.rule(rule).name));
    }
    if steps.len() > LISTED_STEPS {
        lines.push(format!("  and {} more", steps.len() - LISTED_STEPS));
    }
    let heading = match steps.len() {
        0 => "no step is possible there",
        1 => "the one step that is possible there:",
        _ => "the steps that are possible there:",
    };
    lines.insert(0, heading.to_owned());
    lines
}
