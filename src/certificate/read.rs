//! Certificates into unchecked derivations.

use std::sync::Arc;

use rayon::prelude::*;
use serde::Deserialize;

use super::{Certificate, FORMAT};
use crate::citations::cited_reason;
use crate::error::{Diagnostic, Error};
use crate::kernel::{Derivation, StepId, World};
use crate::lang::Judgment;
use crate::rules::Book;
use crate::settle::{assumed_context, lacks_context};
use crate::syntax::{
    Definition, Problem, Reader, Scope, Source, Span, Style, define_all, lex, statements,
};
use crate::text::clipped;

/// Strings that are cut into tokens at once.
const BATCH: usize = 4096;

pub(super) struct Unchecked {
    pub world: World,
    pub derivation: Derivation,
    pub claims: Vec<Claimed>,
    /// The line of each step, where it is known.
    pub step_lines: Vec<Option<usize>>,
}

pub(super) struct Claimed {
    pub name: String,
    pub line: usize,
    pub step: StepId,
}

/// A problem in one of the certificate's strings, and that string's field.
type Located<'a> = (&'a str, String, Problem);

pub(super) fn read(source: &Source, book: &Arc<Book>) -> Result<Unchecked, Error> {
    let certificate = parse(source)?;
    check_needs(&certificate, book).map_err(|refusal| refusal.in_file(&source.name))?;
    let mut world = World::new(book.clone());
    let (scope, mut errors) = definitions(&certificate, &mut world);
    let mut conclusions = conclusions(&certificate, &mut world, &scope, &mut errors);
    if !errors.is_empty() {
        let mut error = Error::of(errors, |located| diagnose(source, located));
        if !certificate.book.is_empty() && book.notice().is_none() {
            error.append(
                wrong_book(&certificate, "it is for another rule book")
                    .in_file(&source.name)
                    .into(),
            );
        }
        return Err(error);
    }
    supply_contexts(&mut world, &mut conclusions);
    let mut derivation = Derivation::default();
    for (step, conclusion) in certificate.steps.iter().zip(conclusions) {
        let reason = cited_reason(&mut world, &step.rule);
        let premises: Vec<_> = step.premises.iter().copied().map(step_id).collect();
        derivation.push(reason, &premises, conclusion);
    }
    let line_of = |text: &str| offset(source, text).map(|at| source.line_number(Span::new(at, at)));
    let claims = certificate.claims.iter().map(|entry| Claimed {
        name: entry.name.to_string(),
        line: line_of(&entry.name).unwrap_or(1),
        step: step_id(entry.step),
    });
    let step_lines = certificate.steps.iter().map(|step| line_of(&step.rule)).collect();
    Ok(Unchecked { world, derivation, claims: claims.collect(), step_lines })
}

fn step_id(index: i128) -> StepId {
    StepId::new(usize::try_from(index).unwrap_or(usize::MAX))
}

fn parse(source: &Source) -> Result<Certificate<'_>, Error> {
    #[derive(Deserialize)]
    #[serde(rename = "Certificate")]
    struct Version {
        format: i128,
    }
    let parsed = ron::from_str::<Certificate>(&source.text);
    // Another version may have another shape, and its number is the more useful complaint.
    let format = match &parsed {
        Ok(certificate) => certificate.format,
        Err(_) => ron::from_str::<Version>(&source.text).map_or(FORMAT, |version| version.format),
    };
    if format != FORMAT {
        let message =
            format!("this certificate has format {format}, and tacit reads format {FORMAT}");
        return Err(Diagnostic::new(message).in_file(&source.name).into());
    }
    parsed.map_err(|error| {
        let position = error.span.start;
        let line_start: usize = source.text.split_inclusive('\n').take(position.line - 1).map(str::len).sum();
        let before = source.text[line_start..].chars().take(position.col.saturating_sub(1));
        let at = line_start + before.map(char::len_utf8).sum::<usize>();
        let cause = match error.code {
            ron::Error::ExceededRecursionLimit => "it is nested past the limit of 128".to_owned(),
            code => clipped(&code.to_string(), 200),
        };
        let help = "a certificate reads `Certificate(format: 1, definitions: [..], steps: [..], claims: [..])`";
        let problem = Problem::new(Span::new(at, at), format!("not a certificate: {cause}"));
        source.diagnose(problem.help(help)).into()
    })
}

fn check_needs(certificate: &Certificate, book: &Book) -> Result<(), Diagnostic> {
    for need in &certificate.needs {
        let name = clipped(&need.name, 60);
        let reason = match book.find(&need.name) {
            None => format!("it needs the rule {name}, which this rule book lacks"),
            Some(rule) if book.figure(book.rule(rule), Style::Ascii) != need.figure => {
                format!("it needs another rule {name} than this rule book has")
            }
            Some(_) => continue,
        };
        return Err(wrong_book(certificate, &reason));
    }
    Ok(())
}

fn wrong_book(certificate: &Certificate, reason: &str) -> Diagnostic {
    let recorded = clipped(&certificate.book, 300);
    let help = format!("give its rule file with --rules; the certificate says: {recorded}");
    Diagnostic::new(reason).with_help(help)
}

fn definitions<'a>(certificate: &'a Certificate, world: &mut World) -> (Scope, Vec<Located<'a>>) {
    let read = |text: &'a str| {
        let ends = text.match_indices(['\n', '\r']).map(|(at, _)| at).chain([text.len()]);
        let lines =
            ends.scan(0, |start, end| Some(Span::new(std::mem::replace(start, end + 1), end)));
        let read = move |statement| {
            let expected = "expected a definition, such as `term $0 = C q`";
            Definition::read(text, &statement)
                .unwrap_or_else(|| Err(Problem::new(statement.first(), expected)))
        };
        statements(text, lines).into_iter().map(read)
    };
    let located =
        |at: usize, problem| (&*certificate.definitions[at].0, format!("definition {at}"), problem);
    let (mut definitions, mut origins, mut errors) = (Vec::new(), Vec::new(), Vec::new());
    for (number, batch) in certificate.definitions.chunks(BATCH).enumerate() {
        let texts = batch.par_iter().enumerate().with_min_len(256);
        let outcomes = texts
            .flat_map_iter(|(at, text)| read(&text.0).map(move |one| (number * BATCH + at, one)));
        for (at, outcome) in outcomes.collect::<Vec<_>>() {
            match outcome {
                Ok(definition) => {
                    definitions.push(definition);
                    origins.push(at);
                }
                Err(problem) => errors.push(located(at, problem)),
            }
        }
    }
    let mut scope = Scope::default();
    let [wrong, _] = define_all(&definitions, world, &mut scope);
    errors.extend(wrong.into_iter().map(|(at, problem)| located(origins[at], problem)));
    (scope, errors)
}

fn conclusions<'a>(
    certificate: &'a Certificate,
    world: &mut World,
    scope: &Scope,
    errors: &mut Vec<Located<'a>>,
) -> Vec<Judgment> {
    let mut reader = Reader::new(&mut world.arena, scope);
    let mut conclusions = Vec::with_capacity(certificate.steps.len());
    for (number, batch) in certificate.steps.chunks(BATCH).enumerate() {
        let texts = batch.par_iter().with_min_len(256).map(|step| &*step.conclusion);
        let lexed: Vec<_> = texts.map(|text| (text, lex(text, Span::of(text)))).collect();
        for (at, (text, tokens)) in (number * BATCH..).zip(lexed) {
            match tokens.and_then(|tokens| reader.judgment(&tokens, Span::of(text))) {
                Ok(judgment) => conclusions.push(judgment),
                Err(problem) => errors.push((text, format!("step {at}"), problem)),
            }
        }
        reader.notes.clear();
    }
    conclusions
}

/// The typing steps that leave out their context share one: the types that they give to atoms.
fn supply_contexts(world: &mut World, conclusions: &mut [Judgment]) {
    let bare: Vec<_> = conclusions.iter().copied().filter(lacks_context).collect();
    let context = assumed_context(&mut world.arena, &bare);
    conclusions.iter_mut().filter(|j| lacks_context(j)).for_each(|j| j.args[0] = context);
}

/// Where `text` stands in the source. A string with escapes is a copy, and has no place.
fn offset(source: &Source, text: &str) -> Option<usize> {
    let at = text.as_ptr().addr().checked_sub(source.text.as_ptr().addr())?;
    (at < source.text.len()).then_some(at)
}

fn diagnose(source: &Source, (text, field, mut problem): Located) -> Diagnostic {
    let Some(start) = offset(source, text) else {
        return Source::new(format!("{}, {field}", source.name), text).diagnose(problem);
    };
    let range = problem.span.range();
    problem.span = Span::new(start + range.start, start + range.end);
    problem.message = format!("in {field}: {}", problem.message);
    source.diagnose(problem)
}
