//! Claims files.

use std::sync::Arc;

use pest::Parser;
use rustc_hash::FxHashMap;

use super::layout::joined;
use super::{
    Definition, Grammar, Kind, Problem, Reader, Rule, Scope, Source, Span, Statement, TreeLine,
    define_all, hints, lex,
};
use crate::error::{Diagnostic, Error, MOST_DIAGNOSTICS};
use crate::kernel::World;
use crate::lang::{Id, Judgment};
use crate::rules::Book;
use crate::text::clipped;

/// A judgment of a chain. Its first argument is a hole when the link before works that out.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Link {
    pub judgment: Judgment,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub(crate) enum Body {
    /// One judgment or more.
    Chain(Vec<Link>),
    Tree(Vec<TreeLine>),
}

#[derive(Clone, Debug)]
pub(crate) struct Claim {
    /// `line-12` for a claim without a name.
    pub name: String,
    pub is_named: bool,
    pub expects_refutation: bool,
    pub span: Span,
    pub body: Body,
}

#[derive(Clone)]
pub(crate) struct ClaimsFile {
    pub source: Arc<Source>,
    /// What the claims' ids refer to.
    pub world: World,
    pub scope: Scope,
    pub claims: Vec<Claim>,
    pub notes: Vec<Diagnostic>,
}

impl Claim {
    /// What it claims: each link of a chain, or the root of a written proof.
    pub fn judgments(&self) -> Vec<Judgment> {
        match &self.body {
            Body::Chain(links) => links.iter().map(|link| link.judgment).collect(),
            Body::Tree(lines) => vec![lines[0].judgment],
        }
    }
}

impl ClaimsFile {
    /// A file with nothing in it.
    pub fn empty(book: Arc<Book>) -> ClaimsFile {
        ClaimsFile {
            source: Arc::new(Source::new("", "")),
            world: World::new(book),
            scope: Scope::default(),
            claims: Vec::new(),
            notes: Vec::new(),
        }
    }

    /// The claims among `statements`, which may use the definitions of this file.
    pub fn followed_by(
        mut self,
        source: Source,
        statements: &[Statement],
    ) -> Result<ClaimsFile, Error> {
        let (mut errors, mut definitions, mut claims) = (Vec::new(), Vec::new(), Vec::new());
        for statement in statements {
            if errors.len() >= MOST_DIAGNOSTICS {
                break;
            }
            match Definition::read(&source.text, statement) {
                _ if statement.lines[0].indent > 0 => {
                    let message = "a statement starts in column 0, but this line is indented";
                    errors.push(Problem::new(statement.first(), message));
                }
                Some(Ok(definition)) => definitions.push(definition),
                Some(Err(problem)) => errors.push(problem),
                None => claims.push(statement),
            }
        }
        let found = define_all(&definitions, &mut self.world, &mut self.scope);
        let [wrong, notes] = found.map(|list| list.into_iter().map(|(_, problem)| problem));
        errors.extend(wrong);
        let mut reader = Reader::new(&mut self.world.arena, &self.scope);
        reader.notes.extend(notes);
        self.claims.clear();
        for statement in claims {
            if errors.len() >= MOST_DIAGNOSTICS {
                break;
            }
            match reader.claim(&source, statement) {
                Ok(claim) => self.claims.push(claim),
                Err(problems) => errors.extend(problems),
            }
        }
        let notes = reader.notes;
        errors.extend(name_claims(&mut self.claims, &source));
        self.finish(source, errors, notes)
    }

    /// One judgment or chain, as given on a command line, under the definitions of this file.
    pub fn asking(mut self, source: Source) -> Result<ClaimsFile, Error> {
        let span = Span::of(&source.text);
        let mut reader = Reader::new(&mut self.world.arena, &self.scope);
        let links =
            lex(&source.text, span).and_then(|tokens| reader.answerable_chain(&tokens, span));
        let notes = reader.notes;
        let claim = |links| Claim {
            name: "judgment".to_owned(),
            is_named: false,
            expects_refutation: false,
            span,
            body: Body::Chain(links),
        };
        let errors = links.as_ref().err().cloned().into_iter().collect();
        self.claims = links.map(claim).into_iter().collect();
        self.finish(source, errors, notes)
    }

    fn finish(
        mut self,
        source: Source,
        mut errors: Vec<Problem>,
        mut notes: Vec<Problem>,
    ) -> Result<ClaimsFile, Error> {
        if !errors.is_empty() {
            errors.sort_by_key(|problem| problem.span.start);
            let is_cut_short = errors.len() >= MOST_DIAGNOSTICS;
            errors.truncate(MOST_DIAGNOSTICS);
            let mut error = Error::of(errors, |problem| source.diagnose(problem));
            if is_cut_short {
                let message = format!("reading stopped at the limit of {MOST_DIAGNOSTICS} errors");
                error.append(Diagnostic::new(message).in_file(&source.name).into());
            }
            return Err(error);
        }
        // Each remark is made once, where it first applies.
        notes.sort_by_key(|note| note.span.start);
        let mut seen = rustc_hash::FxHashSet::default();
        let notes = notes.into_iter().filter(|note| seen.insert(note.message.clone()));
        self.notes =
            notes.take(MOST_DIAGNOSTICS).map(|note| source.diagnose(note).into_note()).collect();
        self.source = Arc::new(source);
        Ok(self)
    }
}

/// Refuses a name that is used twice, and names the claims that have none.
fn name_claims(claims: &mut [Claim], source: &Source) -> Vec<Problem> {
    let mut lines = FxHashMap::default();
    let mut errors = Vec::new();
    for claim in claims.iter().filter(|claim| claim.is_named) {
        let line = source.line_number(claim.span);
        let first = *lines.entry(claim.name.clone()).or_insert(line);
        if first != line {
            let message =
                format!("line {first} already has a claim named `{}`", clipped(&claim.name, 40));
            errors.push(Problem::new(claim.span, message));
        }
    }
    for claim in claims.iter_mut().filter(|claim| !claim.is_named) {
        claim.name = format!("line-{}", source.line_number(claim.span));
        while lines.contains_key(&claim.name) {
            claim.name.push('_');
        }
    }
    errors
}

/// How a claim begins.
#[derive(Default)]
struct Head {
    length: usize,
    name: Option<String>,
    expects_refutation: bool,
}

/// `None` if the statement does not start with `claim` or `refute`.
fn head(text: &str, line: Span) -> Option<Result<Head, Problem>> {
    let pairs = Grammar::parse(Rule::statement_head, &text[line.range()]).ok()?;
    let (mut head, mut has_colon) = (Head::default(), false);
    for pair in pairs.flatten() {
        match pair.as_rule() {
            Rule::claim_head => head.length = pair.as_str().len(),
            Rule::expectation => head.expects_refutation = pair.as_str() == "refute",
            Rule::claim_name => head.name = Some(pair.as_str().to_owned()),
            Rule::colon => has_colon = true,
            _ => {}
        }
    }
    let place = line.start as usize + head.length;
    let help = "write `claim name: judgment` or `claim: judgment`; a name has letters, digits, `_`, `-` and `.`";
    let no_colon = || Problem::new(Span::new(place, place), "expected `:`").help(help);
    Some(if has_colon { Ok(head) } else { Err(no_colon()) })
}

/// Whether the statement has a claim's head or is a written proof, and so is no bare judgment.
pub(crate) fn is_claim(text: &str, statement: &Statement) -> bool {
    head(text, statement.first()).is_some() || statement.tokens(text, 0).is_ok_and(|t| is_tree(&t))
}

fn is_tree(lines: &[Vec<super::Token>]) -> bool {
    lines.iter().any(|line| line.last().is_some_and(|token| token.kind == Kind::By))
}

fn not_a_statement(text: &str, line: Span) -> Problem {
    const KEYWORDS: [&str; 8] =
        ["claim", "refute", "term", "program", "expression", "type", "opaque", "combinator"];
    let first = text[line.range()].split(|c: char| !c.is_alphabetic()).next().unwrap_or_default();
    let help = hints::did_you_mean(first, KEYWORDS).unwrap_or_else(|| {
        "put `claim:` before a judgment, `term` before a definition, and indent a line that continues the one above".to_owned()
    });
    Problem::new(
        line,
        format!("expected a statement, which starts with one of: {}", KEYWORDS.join(", ")),
    )
    .help(help)
}

/// Requires the holes to be where the engine can fill them.
pub(super) fn check_holes(judgment: &Judgment, span: Span) -> Result<(), Problem> {
    if judgment.is_answerable() {
        return Ok(());
    }
    let mut template = judgment.form.template();
    for at in 0..judgment.form.sorts().len() {
        template = template.replacen(
            '%',
            if judgment.form.outputs().contains(&at) { "?" } else { "_" },
            1,
        );
    }
    let help = match judgment.form.outputs() {
        [] => format!("`{template}` takes no `?`"),
        _ if judgment.form.is_reversible() => "give the first side or the second".to_owned(),
        _ => format!("it may stand as in `{template}`"),
    };
    Err(Problem::new(span, "this `?` cannot be worked out from the rest").help(help))
}

impl Reader<'_> {
    fn claim(&mut self, source: &Source, statement: &Statement) -> Result<Claim, Vec<Problem>> {
        let (text, span) = (&source.text, statement.first());
        let given = head(text, span).transpose().map_err(|problem| vec![problem])?;
        let is_bare = given.is_none();
        let head = given.unwrap_or_default();
        // Prose has many faults as a judgment, and none of them is the cause.
        let is_prose = is_bare && text[span.range()].starts_with(char::is_alphabetic);
        let refuse = |problem| vec![if is_prose { not_a_statement(text, span) } else { problem }];
        let tokens = statement.tokens(text, head.length).map_err(refuse)?;
        let is_tree = is_tree(&tokens);
        // What `derive` prints stands alone; other text needs `claim` before it.
        let is_chain =
            tokens.get(1).and_then(|line| line.first()).is_some_and(|t| t.kind == Kind::Operator);
        let has_colon =
            tokens[0].get(2).is_some_and(|token| token.is(Kind::Operator, ":") && !token.spaced);
        if is_bare && (has_colon || !(is_tree || is_chain)) {
            return Err(vec![not_a_statement(text, span)]);
        }
        let body = match is_tree {
            true => Body::Tree(self.tree(&statement.lines, tokens)?),
            false => Body::Chain(
                self.answerable_chain(&joined(tokens), span.after())
                    .map_err(|problem| vec![problem])?,
            ),
        };
        let Head { name, expects_refutation, .. } = head;
        Ok(Claim {
            is_named: name.is_some(),
            name: name.unwrap_or_default(),
            expects_refutation,
            span,
            body,
        })
    }

    fn answerable_chain(
        &mut self,
        tokens: &[super::Token],
        place: Span,
    ) -> Result<Vec<Link>, Problem> {
        let links = self.chain(tokens, place)?;
        for (at, link) in links.iter().enumerate() {
            let mut judgment = link.judgment;
            if at > 0 {
                judgment.args[0] = Id::EMPTY;
            }
            check_holes(&judgment, link.span)?;
        }
        Ok(links)
    }
}
