//! A module for each file of claims, with a theorem for each proved claim.

use std::path::Path;
use std::sync::Arc;

use super::Foundation;
use super::ir::{Declaration, Module, Term};
use super::names::Identifiers;
use super::proof::Prover;
use super::regroup::Equations;
use super::relations::Relations;
use super::search::Searchable;
use super::store::Store;
use super::translate::Translation;
use super::words::Appearances;
use crate::error::Error;
use crate::kernel::{Checked, World};
use crate::lang::{Form, Judgment};
use crate::settle::{Evidence, Outcome, Report, Verdict};
use crate::syntax::{Printer, Style};

/// What the claims of one file share.
pub(super) struct File<'a> {
    pub relations: &'a Relations<'a>,
    pub store: Store,
    pub equations: Equations,
    pub appearances: Appearances,
    pub searches: Searchable,
    /// How many of the store's declarations `searches` has been shown.
    pub learned: usize,
    /// The file's `combinator` definitions, once they are declared.
    table: Option<Term>,
}

pub(super) fn modules<'a>(
    report: &'a Report,
    foundation: &'a Foundation,
    searches: &'a Searchable,
) -> impl Iterator<Item = Result<Module, Error>> + 'a {
    let mut names = Identifiers::of_files();
    report.outcomes.chunk_by(|a, b| a.file == b.file).map(move |outcomes| {
        let mut file = File {
            relations: &foundation.relations,
            store: foundation.store.clone(),
            equations: Equations::default(),
            appearances: Appearances::default(),
            searches: searches.clone(),
            learned: 0,
            table: None,
        };
        let source = &outcomes[0].file;
        file.store.declarations.push(Declaration::Remark(format!("The claims of {source}")));
        outcomes.chunk_by(share_a_derivation).try_for_each(|outcomes| file.claims(outcomes))?;
        let stem = Path::new(source).file_stem().unwrap_or_default().to_string_lossy();
        Ok(Module {
            path: vec![names.fresh("Claims_", &stem).to_string()],
            imports: foundation.paths(),
            is_apart: true,
            declarations: file.store.declarations,
        })
    })
}

impl File<'_> {
    /// The arguments that `form` takes before those of a judgment.
    pub fn table(&mut self, world: &World, form: Form) -> Vec<Term> {
        if !self.relations.needs_table(form) {
            return Vec::new();
        }
        let table = self.table.get_or_insert_with(|| {
            let table =
                Translation::default().table(&mut self.store, &world.arena, &world.combinators);
            self.store.named(table)
        });
        vec![table.clone()]
    }

    pub fn proposition(&mut self, world: &World, form: Form, arguments: Vec<Term>) -> Term {
        Term::call(form.name(), [self.table(world, form), arguments].concat())
    }

    /// One claim, or the entries of one certificate.
    fn claims(&mut self, outcomes: &[Outcome]) -> Result<(), Error> {
        let outcome = &outcomes[0];
        match (&outcome.evidence, outcome.verdict) {
            (Evidence::Checked { checked, .. }, _) => self.theorems(outcomes, checked)?,
            (Evidence::Unproved { world, links, failed }, Verdict::Refuted) => {
                let name = self.store.identifiers.fresh("refuted_", &outcome.name);
                let denial = self.refutation(name, world, &links[*failed]);
                self.store.declarations.extend([about(outcome, world, &links[*failed]), denial]);
            }
            (_, verdict) => self.store.declarations.push(Declaration::Remark(format!(
                "{} (line {}) is {verdict}, so nothing is stated for it.",
                outcome.name, outcome.line
            ))),
        }
        Ok(())
    }

    /// A theorem for each link of each claim.
    fn theorems(&mut self, outcomes: &[Outcome], checked: &Checked) -> Result<(), Error> {
        let (mut links, mut labels) = (Vec::new(), Vec::new());
        for outcome in outcomes {
            let Evidence::Checked { links: steps, .. } = &outcome.evidence else { continue };
            for (number, &step) in (1..).zip(steps) {
                let link = (steps.len() > 1).then(|| format!("_link_{number}"));
                let name = outcome.name.clone() + &link.unwrap_or_default();
                let comment =
                    about(outcome, checked.world(), checked.derivation().conclusion(step));
                labels.push((self.store.identifiers.fresh("claim_", &name), comment));
                links.push((outcome.name.as_str(), step));
            }
        }
        let proofs = Prover::prove(self, checked, &links)?;
        for ((name, comment), (statement, proof)) in labels.into_iter().zip(proofs) {
            self.store
                .declarations
                .extend([comment, Declaration::Theorem { name, statement, proof }]);
        }
        Ok(())
    }
}

fn share_a_derivation(a: &Outcome, b: &Outcome) -> bool {
    matches!(
        (&a.evidence, &b.evidence),
        (Evidence::Checked { checked: a, .. }, Evidence::Checked { checked: b, .. }) if Arc::ptr_eq(a, b)
    )
}

fn about(outcome: &Outcome, world: &World, judgment: &Judgment) -> Declaration {
    let Outcome { name, line, verdict, .. } = outcome;
    let text = Printer::new(&world.arena, Style::Symbols).brief_judgment(judgment);
    Declaration::Comment(format!("{name} (line {line}, {verdict}): {text}"))
}
