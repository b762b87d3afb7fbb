//! Written proofs, audited as written. The engine supplies only the lines that have no `by`.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::chains::{engine_fault, reasons, settle_alone};
use super::{FaultReader, Finding, Options, Verdict, assumed_context, isolated, lacks_context};
use crate::citations::{ADMIT, cited_reason};
use crate::engine::Engine;
use crate::kernel::{self, Bindings, Checked, Derivation, Fault, Reason, Rejected, StepId, World};
use crate::lang::{Closure, Form, Id, Judgment};
use crate::rules::{Place, RuleId};
use crate::syntax::{ClaimsFile, Printer, TreeLine};
use crate::text::{counted, indented};

/// What is wrong with one line of the proof, or not decided about it.
struct Remark {
    line: usize,
    is_wrong: bool,
    text: Vec<String>,
}

struct Builder<'a> {
    engine: Engine,
    lines: &'a [TreeLine],
    /// By line, with the holes filled so far.
    judgments: Vec<Judgment>,
    steps: Vec<StepId>,
    remarks: Vec<Remark>,
    options: Options,
}

/// A proof whose every line has become a step.
struct Proof<'a> {
    file: &'a ClaimsFile,
    lines: &'a [TreeLine],
    judgments: Vec<Judgment>,
    steps: Vec<StepId>,
    options: Options,
}

pub(super) fn audit(file: &ClaimsFile, lines: &[TreeLine], options: Options) -> Finding {
    let written: Vec<_> = lines.iter().map(|line| line.judgment).collect();
    let (world, judgments) = isolated(&file.world, &written);
    let engine = Engine::new(world, Derivation::default(), options.budget);
    let steps = vec![StepId::new(0); lines.len()];
    let mut builder = Builder { engine, lines, judgments, steps, remarks: Vec::new(), options };
    builder.supply_contexts();
    (0..lines.len()).rev().for_each(|at| builder.add(at));
    let Builder { engine, judgments, steps, mut remarks, .. } = builder;
    let proof = Proof { file, lines, judgments, steps, options };
    let (world, derivation) = engine.into_parts();
    match kernel::check(world, derivation) {
        Ok(checked) if remarks.is_empty() => proof.accepted(checked),
        Ok(checked) => proof.failed(checked.world(), remarks),
        Err(mut rejected) => {
            remarks.extend(proof.wrong_steps(&mut rejected));
            proof.failed(&rejected.world, remarks)
        }
    }
}

impl Builder<'_> {
    /// A typing line without a context has its conclusion's, or else all that the proof assumes.
    fn supply_contexts(&mut self) {
        if !self.judgments.iter().any(lacks_context) {
            return;
        }
        let mut sources = self.judgments.clone();
        if sources.iter().all(|judgment| judgment.form != Form::Typed || lacks_context(judgment)) {
            for (line, goal) in self.lines.iter().zip(&self.judgments) {
                if line.premises.is_empty() && lacks_context(goal) {
                    let inferred = self.engine.solve(goal).ok();
                    sources.extend(inferred.map(|step| *self.engine.derivation.conclusion(step)));
                }
            }
        }
        let assumed = assumed_context(&mut self.engine.world.arena, &sources);
        let mut inherited = vec![assumed; self.lines.len()];
        for (at, judgment) in self.judgments.iter_mut().enumerate() {
            if lacks_context(judgment) {
                judgment.args[0] = inherited[at];
            }
            if judgment.form == Form::Typed {
                self.lines[at].premises.iter().for_each(|&p| inherited[p] = judgment.args[0]);
            }
        }
    }

    /// Makes a step of the line at `at`, whose premises have theirs.
    fn add(&mut self, at: usize) {
        let line = &self.lines[at];
        let Some(name) = &line.rule else { return self.leave_to_engine(at) };
        let reason = cited_reason(&mut self.engine.world, name);
        // The claim itself means what it would without a proof.
        let normal_form = self.judgments[at].asks_for_normal_form().filter(|_| at == 0);
        if let Reason::Rule(rule) = reason
            && self.judgments[at].has_holes()
        {
            self.fill_from_rule(at, rule);
        }
        if self.judgments[at].has_holes() {
            self.fill_from_engine(at);
        }
        if let Some((arrow, side)) = normal_form.filter(|_| !self.judgments[at].has_holes()) {
            let goal = Form::Reduce(arrow, Closure::Star).of(&[self.judgments[at].args[side - 1]]);
            if let Some(step) = self.answer(at, goal) {
                self.judgments[at].args[side] = self.engine.derivation.conclusion(step).args[1];
            }
        }
        let premises: Vec<_> = line.premises.iter().map(|&premise| self.steps[premise]).collect();
        self.steps[at] = self.engine.derivation.push(reason, &premises, self.judgments[at]);
    }

    fn leave_to_engine(&mut self, at: usize) {
        let goal = self.judgments[at];
        self.steps[at] = match self.engine.solve(&goal) {
            Ok(step) => {
                self.take_answers(at, step);
                step
            }
            Err(failure) => {
                let printer = Printer::new(&self.engine.world.arena, self.options.style);
                let state = if failure.is_refuted() { "is false" } else { "is not decided" };
                let mut text = vec![format!("`{}` {state}", printer.brief_judgment(&goal))];
                text.extend(reasons(&mut self.engine, &goal, &failure, self.options.style));
                self.remarks.push(Remark { line: at, is_wrong: failure.is_refuted(), text });
                // Admitting it lets the kernel go on to the steps that use it.
                self.engine.derivation.push(Reason::Admit, &[], goal)
            }
        };
    }

    /// Fills the holes that the rule's premises and other sides determine.
    fn fill_from_rule(&mut self, at: usize, rule: RuleId) {
        let World { book, arena, .. } = &mut self.engine.world;
        let (rule, premises) = (book.rule(rule), &self.lines[at].premises);
        let mut bindings = Bindings::default();
        for part in &rule.plan {
            let (pattern, line) = match part.place {
                Place::Conclusion => (rule.conclusion, Some(at)),
                Place::Premise(index) => (rule.premises[index], premises.get(index).copied()),
            };
            let written = line.map(|line| self.judgments[line]).filter(|j| j.form == pattern.form);
            let Some(written) = written else { return };
            let found = written.args[part.argument];
            if found != Id::HOLE && bindings.bind(arena, part.pattern, found).is_err() {
                break;
            }
        }
        let instance = bindings.judgment(arena, &rule.conclusion);
        for (side, given) in self.judgments[at].args.iter_mut().zip(instance.args) {
            if *side == Id::HOLE && !arena.is_pattern(given) {
                *side = given;
            }
        }
    }

    fn fill_from_engine(&mut self, at: usize) {
        if let Some(step) = self.answer(at, self.judgments[at]) {
            self.take_answers(at, step);
        }
    }

    /// Solves `goal` for the holes of the line at `at`, or remarks on why not.
    fn answer(&mut self, at: usize, goal: Judgment) -> Option<StepId> {
        let failure = match self.engine.solve(&goal) {
            Ok(step) => return Some(step),
            Err(failure) => failure,
        };
        let mut text = vec!["the `?` of this line could not be filled".to_owned()];
        text.extend(reasons(&mut self.engine, &goal, &failure, self.options.style));
        let is_wrong = failure.is_refuted() || !goal.is_answerable();
        self.remarks.push(Remark { line: at, is_wrong, text });
        None
    }

    fn take_answers(&mut self, at: usize, step: StepId) {
        let answers = self.engine.derivation.conclusion(step).args;
        for (side, answer) in self.judgments[at].args.iter_mut().zip(answers) {
            *side = side.given().unwrap_or(answer);
        }
    }
}

impl Proof<'_> {
    fn accepted(&self, checked: Checked) -> Finding {
        let is_admitted = |&at: &usize| self.lines[at].rule.as_deref() == Some(ADMIT);
        let admitted: Vec<_> = (0..self.lines.len()).filter(is_admitted).collect();
        let mut lines = Vec::new();
        if !admitted.is_empty() {
            lines.push(format!("it rests on {}:", counted(admitted.len(), "obligation")));
        }
        for at in admitted {
            lines.extend(self.obligation(checked.world(), at));
        }
        Finding::checked(Arc::new(checked), vec![self.steps[0]], lines)
    }

    fn obligation(&self, world: &World, at: usize) -> Vec<String> {
        let finding = settle_alone(world, self.judgments[at], self.options);
        let opinion = match finding.verdict {
            Verdict::Proved => "the engine can prove it, so `by admit` can go",
            Verdict::Refuted => "the engine refutes it",
            _ => "the engine can neither prove nor refute it",
        };
        let shown =
            Printer::new(&world.arena, self.options.style).brief_judgment(&self.judgments[at]);
        let headline = format!("line {}: `{shown}`: {opinion}", self.line_number(at));
        std::iter::once(headline).chain(indented(finding.lines)).collect()
    }

    fn wrong_steps(&self, rejected: &mut Rejected) -> Vec<Remark> {
        let written = (0..self.lines.len()).filter(|&at| self.lines[at].rule.is_some());
        let line_of: FxHashMap<_, _> = written.map(|at| (self.steps[at], at)).collect();
        let Rejected { world, derivation, faults } = rejected;
        let mut reader = FaultReader::new(world, derivation, self.options.style);
        let mut remarks = Vec::new();
        for (step, fault) in faults.iter() {
            remarks.push(match line_of.get(step) {
                // A hole that is left has been remarked on where it stands.
                _ if *fault == Fault::Hole => continue,
                Some(&line) => Remark {
                    line,
                    is_wrong: *fault != Fault::TooCostly,
                    text: reader.explain(*step, fault),
                },
                None if remarks.iter().any(|remark: &Remark| !remark.is_wrong) => continue,
                None => {
                    let text = engine_fault(&mut reader, *step, fault);
                    Remark { line: 0, is_wrong: false, text }
                }
            });
        }
        remarks
    }

    fn failed(&self, world: &World, mut remarks: Vec<Remark>) -> Finding {
        let is_wrong = remarks.iter().any(|remark| remark.is_wrong);
        let verdict = if is_wrong { Verdict::Invalid } else { Verdict::Unknown };
        remarks.sort_by_key(|remark| remark.line);
        let mut lines = Vec::new();
        for mut remark in remarks {
            lines.push(format!(
                "line {}: {}",
                self.line_number(remark.line),
                remark.text.remove(0)
            ));
            lines.extend(indented(remark.text));
        }
        Finding::unproved(verdict, lines, world, (&self.judgments[..1], 0))
    }

    fn line_number(&self, at: usize) -> usize {
        self.file.source.line_number(self.lines[at].span)
    }
}
