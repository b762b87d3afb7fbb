//! Whether certificates prove what a claims file says.

use std::collections::BTreeSet;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::Audit;
use super::write::combinators;
use crate::kernel::StepId;
use crate::lang::{Arena, Id, Importer, Judgment};
use crate::rules::Book;
use crate::settle::{Finding, Options, Outcome, Report, Uncovered, Verdict};
use crate::syntax::{Claim, ClaimsFile, Printer, Style};
use crate::text::clipped;

/// A certificate, made ready for comparing with the claims of one file.
struct Candidate<'a> {
    audit: &'a Audit,
    entries: FxHashMap<&'a str, Vec<StepId>>,
    /// Copies conclusions into the arena of the claims.
    importer: Importer<'a>,
    disagreement: Option<String>,
    has_listed_faults: bool,
}

/// An outcome for each `claim` of the files, and for a wrong entry that none of them uses.
pub(crate) fn against(
    book: &Arc<Book>,
    audits: &[Audit],
    files: &[ClaimsFile],
    options: Options,
) -> Report {
    let outcomes = files.iter().flat_map(|file| outcomes(audits, file, options));
    let mut report = Report::new(book, outcomes.collect());
    for file in files {
        let refutations = file.claims.iter().filter(|claim| claim.expects_refutation);
        report.not_covered.extend(refutations.map(|claim| Uncovered {
            name: claim.name.clone(),
            file: file.source.name.clone(),
            line: file.source.line_number(claim.span),
        }));
    }
    if report.is_expected(true) {
        let own = audits.iter().flat_map(|audit| audit.outcomes(options));
        report.outcomes.extend(own.filter(|outcome| !outcome.is_expected(true)));
    }
    report
}

fn outcomes(audits: &[Audit], file: &ClaimsFile, options: Options) -> Vec<Outcome> {
    let mut arena = file.world.arena.clone();
    let mut candidates: Vec<_> = audits.iter().map(|audit| Candidate::new(audit, file)).collect();
    let outcome = |claim: &Claim| {
        let finding =
            cover(&mut candidates, &mut arena, claim, options.style).unwrap_or_else(|reason| {
                Finding::unproved(
                    Verdict::Invalid,
                    vec![reason],
                    &file.world,
                    (&claim.judgments(), 0),
                )
            });
        finding.about_claim(file, claim, options)
    };
    file.claims.iter().filter(|claim| !claim.expects_refutation).map(outcome).collect()
}

/// The best that any certificate does for the claim, or why none speaks of it.
fn cover(
    candidates: &mut [Candidate],
    arena: &mut Arena,
    claim: &Claim,
    style: Style,
) -> Result<Finding, String> {
    let mut best = Err(format!("no certificate has a claim named `{}`", claim.name));
    for candidate in candidates.iter_mut().filter(|c| c.entries.contains_key(claim.name.as_str())) {
        match candidate.links(arena, claim, style) {
            Ok(steps) => {
                let in_full = !std::mem::replace(&mut candidate.has_listed_faults, true);
                let finding = candidate.audit.finding(&steps, in_full, style);
                if finding.verdict == Verdict::Proved {
                    return Ok(finding);
                }
                best = best.or(Ok(finding));
            }
            Err(reason) => best = best.map_err(|_| reason),
        }
    }
    best
}

impl<'a> Candidate<'a> {
    fn new(audit: &'a Audit, file: &ClaimsFile) -> Self {
        let (world, derivation) = audit.parts();
        let mut entries: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for claim in &audit.claims {
            let step = Some(claim.step).filter(|step| step.index() < derivation.len());
            entries.entry(claim.name.as_str()).or_default().extend(step);
        }
        let [ours, theirs] =
            [&file.world, world].map(|world| BTreeSet::from_iter(combinators(world)));
        let only = |here: &str, there: &str, definition: &String| {
            let definition = clipped(definition, 200);
            format!("the combinators disagree: {here} has `{definition}`, and {there} does not")
        };
        let (claims, certificate) = (&file.source.name, &audit.file);
        let disagreement =
            (theirs.difference(&ours).next().map(|text| only(certificate, claims, text))).or_else(
                || ours.difference(&theirs).next().map(|text| only(claims, certificate, text)),
            );
        let importer = Importer::new(&world.arena);
        Candidate { audit, entries, importer, disagreement, has_listed_faults: false }
    }

    /// The step that concludes each link of the claim.
    fn links(
        &mut self,
        arena: &mut Arena,
        claim: &Claim,
        style: Style,
    ) -> Result<Vec<StepId>, String> {
        if let Some(disagreement) = &self.disagreement {
            return Err(disagreement.clone());
        }
        let (_, derivation) = self.audit.parts();
        let copy =
            |&step: &StepId| (step, self.importer.judgment(derivation.conclusion(step), arena));
        let offered: Vec<_> = self.entries[claim.name.as_str()].iter().map(copy).collect();
        let mut steps = Vec::new();
        let mut carried = Id::HOLE;
        for (at, mut link) in claim.judgments().into_iter().enumerate() {
            link.args[0] = link.args[0].given().unwrap_or(carried);
            // Entries are usually in the order of the links, so the search starts at its own.
            let (before, after) = offered.split_at(at.min(offered.len()));
            let mut fitting = after
                .iter()
                .chain(before)
                .filter(|(_, found)| link.is_filled_by(found, |a, b| arena.same(a, b)));
            let Some(&first) = fitting.next() else {
                return Err(self.mismatch(arena, &link, after.first().or(before.last()), style));
            };
            let is_proved = |entry: &(StepId, Judgment)| self.audit.is_proved(entry.0);
            let better = if is_proved(&first) { None } else { fitting.copied().find(is_proved) };
            let (step, found) = better.unwrap_or(first);
            carried = found.arguments().last().map_or(Id::HOLE, |(id, _)| id);
            steps.push(step);
        }
        Ok(steps)
    }

    fn mismatch(
        &self,
        arena: &Arena,
        link: &Judgment,
        offered: Option<&(StepId, Judgment)>,
        style: Style,
    ) -> String {
        let (printer, file) = (Printer::new(arena, style), &self.audit.file);
        let wanted = printer.brief_judgment(link);
        match offered.map(|(_, found)| printer.brief_judgment(found)) {
            Some(found) => format!("under this name {file} has `{found}`, not `{wanted}`"),
            None => format!("the entry of this name in {file} points to no step"),
        }
    }
}
