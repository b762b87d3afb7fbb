//! What the readers of each sort share: the arena, the names in scope, and the limits.

use super::names::Meaning;
use super::{Kind, Metavariables, Problem, Scope, Span, Token, ascii_name, characters, hints};
use crate::lang::{Arena, Id, Node, Sort};
use crate::limits::{EXPANDED_SIZE, METAVARIABLES, PATTERN_SIZE};
use crate::text::clipped;

const MOST_NOTES: usize = 10_000;

pub(crate) struct Reader<'a> {
    pub(super) arena: &'a mut Arena,
    pub(super) scope: &'a Scope,
    /// Present when reading a rule or a theorem.
    pub metavariables: Option<Metavariables<'a>>,
    /// Remarks on readings that may surprise.
    pub notes: Vec<Problem>,
}

impl<'a> Reader<'a> {
    pub fn new(arena: &'a mut Arena, scope: &'a Scope) -> Self {
        Reader { arena, scope, metavariables: None, notes: Vec::new() }
    }

    /// One side of a judgment. Its brackets must balance. `place` is where it should have stood.
    pub fn side(&mut self, tokens: &[Token], sort: Sort, place: Span) -> Result<Id, Problem> {
        let tokens = &*self.with_italic_names(tokens);
        let (Some(first), Some(last)) = (tokens.first(), tokens.last()) else {
            let eps = sort.is_sequence().then(|| format!("the empty {} is `eps`", sort.name()));
            return Err(Problem::new(place, format!("expected {}", sort.described())).any_help(eps));
        };
        let span = first.span.to(last.span);
        let id = match sort {
            _ if tokens.len() == 1 && first.is(Kind::Sign, "?") && self.metavariables.is_none() => {
                return Ok(Id::HOLE);
            }
            Sort::Term | Sort::Atom => self.term(tokens)?,
            Sort::Expression | Sort::Word => self.expression(tokens)?,
            Sort::Type => self.type_of(tokens)?,
            Sort::Context => self.context(tokens)?,
            _ => self.program(tokens)?,
        };
        if !self.arena.is(id, sort) {
            let help = "a value is an atom, `f(x)` or a quotation `[P]`";
            let problem = Problem::new(span, format!("expected {}", sort.described()));
            return Err(problem.any_help((sort == Sort::Value).then_some(help)));
        }
        self.within_limits(id, span)
    }

    /// A file full of one slip is told of it only so often.
    pub(super) fn note(&mut self, note: Option<Problem>) {
        if self.notes.len() < MOST_NOTES {
            self.notes.extend(note);
        }
    }

    fn within_limits(&self, id: Id, span: Span) -> Result<Id, Problem> {
        let (size, limit, what) = match self.metavariables {
            Some(_) => (self.arena.size(id), PATTERN_SIZE, "a side of a rule"),
            None if self.scope.has_shared_names => {
                (self.arena.length(id), EXPANDED_SIZE, "the length of a sequence")
            }
            None => {
                (self.arena.size(id), EXPANDED_SIZE, "the expanded size of a definition or a side")
            }
        };
        if size > limit {
            let message =
                format!("this has more than {limit} leaves or items, the limit on {what}");
            return Err(Problem::new(span, message));
        }
        Ok(id)
    }

    /// What `word` stands for as a defined name or a metavariable, where `sort` is wanted.
    pub(super) fn named(
        &mut self,
        word: &str,
        sort: Sort,
        span: Span,
    ) -> Result<Option<Id>, Problem> {
        if let Some(metavariables) = &mut self.metavariables {
            let Some(own) = metavariables.sort_of(word) else { return Ok(None) };
            if !sort.includes(own) {
                return Err(wrong_sort(word, own, sort, span));
            }
            let too_many = || {
                Problem::new(span, format!("more than {METAVARIABLES} metavariables, the limit"))
            };
            return metavariables.node(self.arena, word, own).map(Some).ok_or_else(too_many);
        }
        // `Ω`, from LaTeX or a PDF, may stand for a defined `Omega`.
        let is_greek = word.starts_with(|c: char| !c.is_ascii() && c.is_uppercase());
        let meaning =
            self.scope.get(word).or_else(|| is_greek.then(|| self.scope.get(&ascii_name(word)))?);
        let Some((meaning, own)) = meaning.zip(meaning.and_then(Meaning::sort)) else {
            return match word.starts_with('$') {
                true => Err(Problem::new(span, format!("`{}` is not defined", clipped(word, 40)))
                    .help("`$0` is a shared name; LaTeX math ends with `$` too")),
                false => Ok(None),
            };
        };
        match meaning {
            _ if !sort.includes(own) => self.of_another_sort(word, own, sort, span).map(|()| None),
            Meaning::Defined(_, id) => Ok(Some(id)),
            Meaning::Later(_) => {
                let help = "a definition may use only those above it; only a `combinator` may be recursive";
                let message = format!("`{}` is used before its definition", clipped(word, 40));
                Err(Problem::new(span, message).help(help))
            }
            _ => Ok(Some(self.stand_in(sort))),
        }
    }

    /// Brings a metavariable into use.
    pub fn metavariable(&mut self, name: &Token) -> Result<(), Problem> {
        let sort = self.metavariables.as_ref().and_then(|all| all.sort_of(&name.text));
        let sort = sort.ok_or_else(|| Problem::new(name.span, "expected a metavariable"))?;
        self.named(&name.text, sort, name.span).map(drop)
    }

    /// Terms and programs share their names; expressions and types have words of their own.
    fn of_another_sort(
        &mut self,
        word: &str,
        own: Sort,
        sort: Sort,
        span: Span,
    ) -> Result<(), Problem> {
        let shares_atoms = |sort: Sort| sort.includes(Sort::Atom);
        let is_letter = super::is_short_atom(word);
        if word.starts_with('$') || (shares_atoms(sort) && (shares_atoms(own) || !is_letter)) {
            return Err(wrong_sort(word, own, sort, span));
        }
        if sort == Sort::Expression && !is_letter && own != Sort::Atom {
            let message =
                format!("`{}` is {}; here it is an inert word", clipped(word, 40), own.described());
            self.note(Some(Problem::new(span, message)));
        }
        Ok(())
    }

    /// Takes the place of a broken definition, so that its uses raise no errors of their own.
    fn stand_in(&mut self, sort: Sort) -> Id {
        match sort {
            Sort::Type => self.arena.leaf(Node::TypeVariable, "a"),
            Sort::Expression => self.arena.leaf(Node::Word, "x"),
            Sort::Context => Id::EMPTY,
            _ => Id::Q,
        }
    }

    /// An atom, a word or a type variable. In a rule a lone letter is more likely a slip.
    pub(super) fn leaf(&mut self, word: &str, sort: Sort, span: Span) -> Result<Id, Problem> {
        let is_letter =
            super::is_short_atom(&word.to_lowercase()) && word.starts_with(char::is_alphabetic);
        if self.metavariables.is_some() && is_letter && word != "q" {
            let help = format!("declare it first, as in `metavariable {} {word}`", sort.name());
            return Err(Problem::new(span, format!("`{word}` is not a metavariable")).help(help));
        }
        self.note(characters::lookalike(word, span));
        Ok(match sort {
            Sort::Term | Sort::Value if word.starts_with('λ') => return Err(hints::lambda(span)),
            Sort::Type => self.arena.leaf(Node::TypeVariable, word),
            Sort::Expression => self.arena.leaf(Node::Word, word),
            _ => self.arena.leaf(Node::Atom, word),
        })
    }
}

fn wrong_sort(word: &str, own: Sort, wanted: Sort, span: Span) -> Problem {
    let (word, own, wanted) = (clipped(word, 40), own.described(), wanted.described());
    Problem::new(span, format!("`{word}` is {own}, but {wanted} is expected here"))
}
