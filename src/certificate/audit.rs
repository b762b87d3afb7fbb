//! Certificates, judged by the kernel alone.

use std::sync::Arc;

use super::read::{Claimed, Unchecked, read};
use crate::error::{Diagnostic, Error};
use crate::kernel::{self, Checked, Derivation, Fault, Reason, Rejected, StepId, World};
use crate::limits::EXPANDED_SIZE;
use crate::rules::Book;
use crate::settle::{Evidence, FaultReader, Finding, Options, Outcome, Verdict};
use crate::syntax::{Printer, Source, Style};
use crate::text::{counted, indented};

/// Past this many, wrong or admitted steps are only counted.
const LISTED_STEPS: usize = 100;
/// Bounds the steps visited to list what each open claim rests on.
const TRACED_STEPS: usize = 50_000_000;
/// Bounds the leaves read to show a certificate's claims, since many may share one vast judgment.
const SHOWN_LEAVES: u64 = 4 * EXPANDED_SIZE as u64;

const RESTS_ON_ADMIT: &str = "it rests on `admit`";

pub(crate) struct Audit {
    pub(super) file: String,
    pub(super) claims: Vec<Claimed>,
    result: Result<Arc<Checked>, Refusal>,
}

/// One wrong step spoils the whole certificate, whether or not a claim uses it.
struct Refusal {
    rejected: Box<Rejected>,
    verdict: Verdict,
    lines: Vec<String>,
}

impl Refusal {
    fn summary(&self) -> String {
        format!("the certificate is refused as a whole; {}", self.lines[0])
    }
}

impl Audit {
    pub fn of(source: &Source, book: &Arc<Book>, style: Style) -> Result<Audit, Error> {
        let Unchecked { world, derivation, claims, step_lines } = read(source, book)?;
        if claims.is_empty() {
            return Err(Diagnostic::new("this certificate has no claim")
                .in_file(&source.name)
                .into());
        }
        let result = kernel::check(world, derivation).map(Arc::new);
        let result = result.map_err(|rejected| refusal(rejected, &step_lines, style));
        Ok(Audit { file: source.name.clone(), claims, result })
    }

    /// One for each entry of `claims`.
    pub fn outcomes(&self, options: Options) -> Vec<Outcome> {
        let (_, derivation) = self.parts();
        let admitted = derivation.steps().filter(|&step| derivation.reason(step) == Reason::Admit);
        let largest_admitted = admitted.map(|step| self.leaves(step)).max().unwrap_or(0);
        let mut shown = 0;
        let outcome = |(at, claim): (usize, &Claimed)| {
            let Claimed { name, line, step } = claim;
            if step.index() >= derivation.len() || shown <= SHOWN_LEAVES {
                let finding = self.finding(&[*step], at == 0, options.style);
                if finding.verdict == Verdict::Open {
                    shown += largest_admitted * finding.lines.len() as u64;
                }
                shown += if step.index() < derivation.len() { self.leaves(*step) } else { 0 };
                return finding.about(name, &self.file, *line, options);
            }
            let judgment = format!("(the conclusion of step {})", step.index());
            self.bare_finding(*step).stated_as(judgment, name, &self.file, *line, options)
        };
        self.claims.iter().enumerate().map(outcome).collect()
    }

    /// At most how many leaves are read to print the step's conclusion.
    fn leaves(&self, step: StepId) -> u64 {
        let (world, derivation) = self.parts();
        let sides = derivation.conclusion(step).arguments();
        sides.map(|(side, _)| u64::from(world.arena.size(side).min(EXPANDED_SIZE))).sum()
    }

    /// The verdict on a step of the table, with a reason that shows no judgment.
    fn bare_finding(&self, step: StepId) -> Finding {
        match &self.result {
            Ok(checked) => {
                let lines =
                    Vec::from_iter(checked.is_open(step).then(|| RESTS_ON_ADMIT.to_owned()));
                Finding::checked(checked.clone(), vec![step], lines)
            }
            Err(refusal) => {
                let (verdict, lines) = (refusal.verdict, vec![refusal.summary()]);
                Finding { verdict, lines, evidence: Evidence::Dropped }
            }
        }
    }

    pub(super) fn parts(&self) -> (&World, &Derivation) {
        match &self.result {
            Ok(checked) => (checked.world(), checked.derivation()),
            Err(refusal) => (&refusal.rejected.world, &refusal.rejected.derivation),
        }
    }

    pub(super) fn is_proved(&self, step: StepId) -> bool {
        self.result.as_ref().is_ok_and(|checked| !checked.is_open(step))
    }

    /// The verdict on a claim whose links are `steps`. Wrong steps are listed only `in_full`.
    pub(super) fn finding(&self, steps: &[StepId], in_full: bool, style: Style) -> Finding {
        let (world, derivation) = self.parts();
        if steps.iter().any(|step| step.index() >= derivation.len()) {
            let steps = counted(derivation.len(), "step");
            let mut lines = vec![format!("its step is not in the table, which has {steps}")];
            let refusal = self.result.as_ref().err().filter(|_| in_full);
            lines.extend(refusal.into_iter().flat_map(|refusal| refusal.lines.clone()));
            return Finding { verdict: Verdict::Invalid, lines, evidence: Evidence::Dropped };
        }
        match &self.result {
            Ok(checked) => {
                let lines = self.obligations(checked, steps, style);
                Finding::checked(checked.clone(), steps.to_vec(), lines)
            }
            Err(refusal) => {
                let links: Vec<_> =
                    steps.iter().map(|&step| *derivation.conclusion(step)).collect();
                let lines = if in_full { refusal.lines.clone() } else { vec![refusal.summary()] };
                Finding::unproved(refusal.verdict, lines, world, (&links, 0))
            }
        }
    }

    fn obligations(&self, checked: &Checked, steps: &[StepId], style: Style) -> Vec<String> {
        let derivation = checked.derivation();
        if !steps.iter().any(|&step| checked.is_open(step)) {
            return Vec::new();
        }
        if self.claims.len().saturating_mul(derivation.len()) > TRACED_STEPS {
            return vec![RESTS_ON_ADMIT.to_owned()];
        }
        let mut admitted = derivation.used_by(steps);
        admitted.retain(|&step| derivation.reason(step) == Reason::Admit);
        let printer = Printer::new(&checked.world().arena, style);
        let listed = admitted.iter().take(LISTED_STEPS).map(|&step| {
            format!(
                "step {}: `{}`",
                step.index(),
                printer.brief_judgment(derivation.conclusion(step))
            )
        });
        let heading = format!("it rests on {}:", counted(admitted.len(), "obligation"));
        std::iter::once(heading).chain(listed).collect()
    }
}

fn refusal(mut rejected: Box<Rejected>, step_lines: &[Option<usize>], style: Style) -> Refusal {
    let Rejected { world, derivation, faults } = &mut *rejected;
    let mut reader = FaultReader::new(world, derivation, style);
    let mut lines = Vec::new();
    for (step, fault) in faults.iter().take(LISTED_STEPS) {
        let mut text = reader.explain(*step, fault);
        let place =
            step_lines[step.index()].map(|line| format!(" (line {line})")).unwrap_or_default();
        lines.push(format!("step {}{place}: {}", step.index(), text.remove(0)));
        lines.extend(indented(text));
    }
    if faults.len() > LISTED_STEPS {
        lines.push(format!("and {} more wrong steps", faults.len() - LISTED_STEPS));
    }
    let is_wrong = faults.iter().any(|(_, fault)| *fault != Fault::TooCostly);
    let verdict = if is_wrong { Verdict::Invalid } else { Verdict::Unknown };
    Refusal { rejected, verdict, lines }
}
