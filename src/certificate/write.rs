//! Checked claims into certificates.

use std::collections::BTreeSet;
use std::path::Path;
use std::sync::Arc;

use ron::ser::PrettyConfig;
use rustc_hash::FxHashMap;

use super::{Certificate, Entry, FORMAT, Need, Step, Text};
use crate::citations::cited_name;
use crate::error::Error;
use crate::export::Export;
use crate::files::MARK;
use crate::kernel::{Checked, Derivation, Reason, StepId, World};
use crate::lang::{Id, Importer, Judgment, Node};
use crate::rules::{Book, Rule};
use crate::settle::{Evidence, Report};
use crate::syntax::{Printer, Sharing, Style, is_short_atom};
use crate::unique::UniqueNames;

/// A part with at most this many leaves is written out wherever it occurs.
const LARGEST_UNNAMED: u32 = 24;

#[derive(Clone, Copy)]
struct Proved<'a> {
    name: &'a str,
    file: &'a str,
    checked: &'a Arc<Checked>,
    links: &'a [StepId],
}

/// One certificate, or a folder of them if the files' names or combinators would clash.
pub(crate) fn export(report: &Report) -> Result<Export, Error> {
    let proved = report.outcomes.iter().filter_map(|outcome| match &outcome.evidence {
        Evidence::Checked { checked, links } => {
            Some(Proved { name: &outcome.name, file: &outcome.file, checked, links })
        }
        _ => None,
    });
    let proved: Vec<_> = proved.collect();
    if proved.is_empty() {
        return Err(Error::message("no claim is proved, so there is no certificate to write"));
    }
    let files: Vec<_> = proved.chunk_by(|a, b| a.file == b.file).collect();
    if can_share(&files) {
        return certificate(&report.book, &proved).map(Export::File);
    }
    let mut taken = UniqueNames::of_files();
    let named = |file: &&[Proved]| {
        Ok((file_name(file[0].file, &mut taken), certificate(&report.book, file)?))
    };
    files.iter().map(named).collect::<Result<_, _>>().map(Export::Folder)
}

fn can_share(files: &[&[Proved]]) -> bool {
    let mut owners = FxHashMap::default();
    let mut claims = files.iter().copied().flatten();
    let definitions = |file: &[Proved]| BTreeSet::from_iter(combinators(file[0].checked.world()));
    let first = definitions(files[0]);
    claims.all(|claim| *owners.entry(claim.name).or_insert(claim.file) == claim.file)
        && files[1..].iter().all(|file| definitions(file) == first)
}

pub(super) fn combinators(world: &World) -> impl Iterator<Item = String> {
    let printer = Printer::new(&world.arena, Style::Ascii);
    world.combinators.all().iter().map(move |combinator| printer.combinator(combinator))
}

fn file_name(file: &str, taken: &mut UniqueNames) -> String {
    let stem = Path::new(file).file_stem().unwrap_or_default().to_string_lossy();
    let stem = stem.replace(|c: char| !c.is_alphanumeric() && !"-_".contains(c), "_");
    taken.take(&stem, '-') + ".ron"
}

/// The claims' derivations as one table, in which equal steps occur once.
struct Table<'a> {
    world: World,
    derivation: Derivation,
    by_conclusion: FxHashMap<(Judgment, bool), StepId>,
    claims: Vec<Entry<'a>>,
}

impl<'a> Table<'a> {
    /// Adds claims that rest on one checked derivation.
    fn add(&mut self, claims: &[Proved<'a>]) {
        let checked = claims[0].checked;
        let (from, mut importer) = (checked.derivation(), Importer::new(&checked.world().arena));
        let roots: Vec<_> = claims.iter().flat_map(|claim| claim.links).copied().collect();
        let mut copies = vec![StepId::new(0); from.len()];
        for step in from.used_by(&roots) {
            let conclusion = importer.judgment(from.conclusion(step), &mut self.world.arena);
            let premises: Vec<_> = from.premises(step).iter().map(|p| copies[p.index()]).collect();
            let (reason, table) = (from.reason(step), &mut self.derivation);
            let key = (conclusion, checked.is_open(step));
            let is_equal =
                |&old: &StepId| table.reason(old) == reason && table.premises(old) == premises;
            let known = self.by_conclusion.get(&key).copied().filter(is_equal);
            copies[step.index()] =
                known.unwrap_or_else(|| table.push(reason, &premises, conclusion));
            self.by_conclusion.insert(key, copies[step.index()]);
        }
        for claim in claims {
            let entry = |link: &StepId| Entry {
                name: claim.name.into(),
                step: index(copies[link.index()]),
            };
            self.claims.extend(claim.links.iter().map(entry));
        }
    }

    /// `opaque` for each atom whose name would not read as one.
    fn opaque_names(&self, roots: &[Id]) -> Vec<String> {
        let arena = &self.world.arena;
        let atoms = arena.reachable(roots.iter().copied(), |id| arena.has_atom(id)).into_iter();
        let names =
            atoms.filter(|&id| matches!(arena.node(id), Node::Atom(_))).map(|id| arena.text(id));
        names.filter(|name| !is_short_atom(name)).map(|name| format!("opaque {name}")).collect()
    }

    fn needs(&self) -> Vec<Need> {
        let book = &self.world.book;
        let changed = book.changes().iter().filter_map(|(name, _)| book.find(name));
        let is_cited = |&rule: &_| {
            self.derivation.steps().any(|s| self.derivation.reason(s) == Reason::Rule(rule))
        };
        let need =
            |rule: &Rule| Need { name: rule.name.clone(), figure: book.figure(rule, Style::Ascii) };
        changed.filter(is_cited).map(|rule| need(book.rule(rule))).collect()
    }
}

fn index(step: StepId) -> i128 {
    step.index() as i128
}

fn certificate(book: &Arc<Book>, claims: &[Proved]) -> Result<String, Error> {
    let mut table = Table {
        world: World::new(book.clone()),
        derivation: Derivation::default(),
        by_conclusion: FxHashMap::default(),
        claims: Vec::new(),
    };
    claims.chunk_by(|a, b| Arc::ptr_eq(a.checked, b.checked)).for_each(|claims| table.add(claims));
    table.by_conclusion = FxHashMap::default();
    let (arena, derivation) = (&table.world.arena, &table.derivation);
    let sides = derivation.steps().flat_map(|step| derivation.conclusion(step).arguments());
    let roots: Vec<_> = sides.map(|(id, _)| id).collect();
    let sharing = Sharing::of(arena, &roots, LARGEST_UNNAMED);
    let printer = Printer::new(arena, Style::Ascii).sharing(&sharing);
    let step = |step| Step {
        rule: cited_name(book, derivation.reason(step)).into(),
        premises: derivation.premises(step).iter().copied().map(index).collect(),
        conclusion: printer.judgment(derivation.conclusion(step)).into(),
    };
    let definitions = (table.opaque_names(&roots).into_iter())
        .chain(combinators(claims[0].checked.world()))
        .chain(sharing.definitions(arena, Style::Ascii));
    let certificate = Certificate {
        format: FORMAT,
        note: MARK.into(),
        book: book.notice().unwrap_or_default().into(),
        needs: table.needs(),
        definitions: definitions.map(|text| Text(text.into())).collect(),
        steps: derivation.steps().map(step).collect(),
        claims: table.claims,
    };
    // ron would name every struct or none, and only the outermost has a name in this format.
    let mut text = "Certificate".to_owned();
    let layout = PrettyConfig::new().depth_limit(2).new_line("\n").escape_strings(false);
    ron::ser::to_writer_pretty(&mut text, &certificate, layout)
        .map_err(|cause| Error::message(format!("cannot write the certificate: {cause}")))?;
    Ok(text + "\n")
}
