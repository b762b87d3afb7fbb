//! Reading a rule file into a book.

use pest::Parser;
use pest::iterators::Pair;
use rustc_hash::FxHashSet;

use super::{Book, Condition, Mark, Rule, RuleId, plan};
use crate::error::Error;
use crate::lang::{Judgment, Node, Sort};
use crate::limits::{PATTERN_SIZE, PREMISES};
use crate::syntax::{
    self, Grammar, Line, Metavariables, Problem, Reader, Rule as Syntax, Scope, Source, Span,
    Statement, Token, ascii_name, is_short_atom, nearest,
};
use crate::text::clipped;

/// The first line of a rule or a theorem.
#[derive(Default)]
pub(super) struct Heading<'a> {
    pub name: &'a str,
    pub source: &'a str,
    /// A rule's mark, or a theorem's keyword.
    pub label: &'a str,
    pub span: Span,
}

/// An indented line.
pub(super) enum Clause<'a> {
    Bar,
    /// `uses` or `under`, with the names.
    Reference(&'a str, Vec<&'a str>),
    /// The keyword, which is empty before a premise or a conclusion, and the tokens after it.
    Text(&'a str, Vec<Token<'a>>),
}

impl<'a> Clause<'a> {
    pub fn read(text: &'a str, line: &Line) -> Result<Clause<'a>, Problem> {
        let start = Grammar::parse(Syntax::book_line, &text[line.span.range()]).ok();
        let start = start.and_then(|mut pairs| pairs.next()?.into_inner().next());
        let keyword = match start {
            Some(pair) if pair.as_rule() == Syntax::inference_bar => return Ok(Clause::Bar),
            Some(pair) if pair.as_rule() == Syntax::reference => {
                let mut words =
                    pair.into_inner().filter(|p| p.as_rule() != Syntax::EOI).map(|p| p.as_str());
                return Ok(Clause::Reference(words.next().unwrap_or_default(), words.collect()));
            }
            start => start.map_or("", |pair| pair.as_str()),
        };
        let rest = Span::new(line.span.start as usize + keyword.len(), line.span.end as usize);
        let tokens = syntax::lex(text, rest)?;
        // The matcher recurses on patterns, and brackets or `{β/q}` add depth without adding size.
        if tokens.len() > 4 * PATTERN_SIZE as usize {
            let message = format!(
                "this line passes the limit of {} tokens in a line of a rule",
                4 * PATTERN_SIZE
            );
            return Err(Problem::new(line.span, message));
        }
        Ok(Clause::Text(keyword, tokens))
    }
}

/// A judgment of a rule or a theorem, in which nothing is left out.
pub(super) fn pattern(
    reader: &mut Reader,
    tokens: &[Token],
    place: Span,
) -> Result<Judgment, Problem> {
    let judgment = reader.judgment(tokens, place)?;
    match judgment.has_holes() {
        true => Err(Problem::new(place, "a rule must name its context, as in `Γ |- ...`")),
        false => Ok(judgment),
    }
}

impl Book {
    pub(super) fn read(&mut self, source: &Source) -> Result<(), Error> {
        let headings = source.lines().filter_map(|line| {
            Some((line.start, source.text[line.range()].strip_prefix("# ===")?.trim()))
        });
        let headings: Vec<_> = headings.collect();
        let mut defined = FxHashSet::default();
        let mut errors = Vec::new();
        for statement in syntax::statements(&source.text, source.lines()) {
            let above = headings.partition_point(|heading| heading.0 < statement.first().start);
            let section = above.checked_sub(1).map_or(source.name.as_str(), |at| headings[at].1);
            errors.extend(self.statement(&source.text, &statement, section, &mut defined).err());
        }
        let concluded: Vec<_> = self.rules().map(|(id, rule)| (rule.conclusion.form, id)).collect();
        self.by_form.clear();
        for (form, id) in concluded {
            self.by_form.entry(form).or_default().push(id);
        }
        if errors.is_empty() {
            Ok(())
        } else {
            Err(Error::of(errors, |problem| source.diagnose(problem)))
        }
    }

    fn statement<'a>(
        &mut self,
        text: &'a str,
        statement: &Statement,
        section: &str,
        defined: &mut FxHashSet<&'a str>,
    ) -> Result<(), Problem> {
        let (span, body) = (statement.first(), &statement.lines[1..]);
        let head = Grammar::parse(Syntax::book_head, &text[span.range()]).ok();
        let Some(head) = head.and_then(|mut pairs| pairs.next()?.into_inner().next()) else {
            let help = "a rule starts as in `rule P-UNIT \"its source\"`, and its judgments follow on indented lines";
            let message = "expected `rule`, `instruction`, `metavariable`, `remove` or `theorem`, with its names";
            return Err(Problem::new(span, message).help(help));
        };
        let kind = head.as_rule();
        if matches!(kind, Syntax::rule_head | Syntax::theorem_head) {
            let heading = heading(head, span);
            if !defined.insert(heading.name) {
                return Err(Problem::new(
                    span,
                    format!("this file already defines {}", heading.name),
                ));
            }
            return match kind {
                Syntax::rule_head => self.add_rule(text, &heading, body, section),
                _ => self.add_theorem(text, &heading, body),
            };
        }
        if let Some(line) = body.first() {
            return Err(Problem::new(
                line.span,
                "only a rule or a theorem goes on over several lines",
            ));
        }
        let words: Vec<_> = head.into_inner().map(|pair| pair.as_str()).collect();
        let outcome = match kind {
            Syntax::metavariable_head => {
                words[1..].iter().try_for_each(|name| self.declare_metavariable(words[0], name))
            }
            Syntax::instruction_head => {
                words.iter().try_for_each(|name| self.declare_instruction(name))
            }
            _ => words.iter().try_for_each(|name| self.remove(name)),
        };
        outcome.map_err(|message| Problem::new(span, message))
    }

    fn declare_metavariable(&mut self, sort: &str, name: &str) -> Result<(), String> {
        let sorts = || Sort::ALL.map(Sort::name).join(", ");
        let sort = Sort::ALL
            .into_iter()
            .find(|s| s.name() == sort)
            .ok_or_else(|| format!("expected a sort: {}", sorts()))?;
        let ascii = ascii_name(name);
        let kinds: [fn(_) -> Node; 3] = [Node::Basic, Node::Instruction, Node::Primitive];
        if !ascii.bytes().all(|byte| byte.is_ascii_alphabetic()) {
            return Err(format!(
                "`{name}` cannot be a metavariable: use Latin or Greek letters; digits may follow where it is used"
            ));
        }
        if ["q", "eps", "by"].contains(&name)
            || kinds.iter().any(|kind| self.arena.known(kind, name).is_some())
        {
            return Err(format!("`{name}` has a meaning already, and cannot be a metavariable"));
        }
        match *self.metavariables.entry(ascii.into_owned()).or_insert(sort) {
            declared if declared == sort => Ok(()),
            declared => Err(format!("`{name}` already stands for {}", declared.described())),
        }
    }

    fn declare_instruction(&mut self, name: &str) -> Result<(), String> {
        let is_plain = name
            .bytes()
            .all(|byte| byte.is_ascii_lowercase() || byte.is_ascii_digit() || byte == b'_');
        if !is_plain || is_short_atom(name) {
            return Err(format!(
                "`{name}` cannot be an instruction: use two or more lower-case letters"
            ));
        }
        if ["eps", "by"].contains(&name)
            || Metavariables::new(&self.metavariables).sort_of(name).is_some()
        {
            return Err(format!("`{name}` has a meaning already, and cannot be an instruction"));
        }
        let id = self.arena.leaf(Node::Instruction, name);
        if self.instructions.contains(&id) {
            return Err(format!("`{name}` is an instruction already"));
        }
        self.instructions.push(id);
        Ok(())
    }

    fn remove(&mut self, name: &str) -> Result<(), String> {
        self.by_name.remove(name).map(drop).ok_or_else(|| self.no_such_rule(name))
    }

    /// Says that the book lacks the rule, and which one may be meant.
    pub fn no_such_rule(&self, name: &str) -> String {
        let guess = nearest(name, self.by_name.keys().map(String::as_str));
        let guess = guess.map(|guess| format!("; did you mean {guess}?")).unwrap_or_default();
        format!("the rule book has no rule `{}`{guess}", clipped(name, 60).escape_debug())
    }

    fn add_rule(
        &mut self,
        text: &str,
        heading: &Heading,
        body: &[Line],
        section: &str,
    ) -> Result<(), Problem> {
        let name = heading.name;
        let clashes = |other: &String| other != name && other.eq_ignore_ascii_case(name);
        if !name.starts_with(|c: char| c.is_ascii_uppercase()) || self.by_name.keys().any(clashes) {
            let message =
                "a rule's name starts with a capital, and differs from others by more than case";
            return Err(Problem::new(heading.span, message));
        }
        let scope = Scope::default();
        let mut reader = Reader::new(&mut self.arena, &scope);
        reader.metavariables = Some(Metavariables::new(&self.metavariables));
        let (premises, conclusion, conditions) = figure(&mut reader, text, heading.span, body)?;
        let metavariables = reader.metavariables.map(|all| all.used).unwrap_or_default();
        let plan = plan::plan(&self.arena, &premises, &conclusion, &conditions)
            .map_err(|why| Problem::new(heading.span, format!("in {name}, {why}")))?;
        let marks = [Mark::Added, Mark::Corrected, Mark::Shortcut];
        self.insert(Rule {
            name: name.to_owned(),
            source: heading.source.to_owned(),
            section: section.to_owned(),
            mark: marks.into_iter().find(|mark| mark.name() == heading.label),
            premises,
            conclusion,
            conditions,
            metavariables,
            plan,
        });
        Ok(())
    }

    /// A rule that replaces another takes its number and its section.
    fn insert(&mut self, mut rule: Rule) {
        match self.find(&rule.name) {
            Some(old) => {
                rule.section = std::mem::take(&mut self.rules[old.index()].section);
                self.rules[old.index()] = rule;
            }
            None => {
                self.by_name.insert(rule.name.clone(), RuleId(self.rules.len() as u32));
                self.rules.push(rule);
            }
        }
    }
}

fn heading(head: Pair<'_, Syntax>, span: Span) -> Heading<'_> {
    let mut heading = Heading { span, ..Heading::default() };
    for pair in head.into_inner() {
        match pair.as_rule() {
            Syntax::entry_name => heading.name = pair.as_str(),
            Syntax::cited_text => heading.source = pair.as_str(),
            _ => heading.label = pair.as_str(),
        }
    }
    heading
}

/// The premises, the conclusion and the side conditions in the lines under a rule's heading.
fn figure(
    reader: &mut Reader,
    text: &str,
    heading: Span,
    body: &[Line],
) -> Result<(Vec<Judgment>, Judgment, Vec<Condition>), Problem> {
    let (mut judgments, mut conditions, mut bar) = (Vec::new(), Vec::new(), None);
    for line in body {
        match Clause::read(text, line)? {
            Clause::Bar if bar.is_none() => bar = Some(judgments.len()),
            Clause::Text("", tokens) if conditions.is_empty() => {
                judgments.push(pattern(reader, &tokens, line.span)?)
            }
            Clause::Text(keyword @ ("where" | "unless"), tokens) => {
                let test = reader.test(&tokens, line.span)?;
                conditions.push(Condition { holds: keyword == "where", test });
            }
            _ => {
                let message =
                    "expected premises, a line of dashes, the conclusion, then `where` or `unless`";
                return Err(Problem::new(line.span, message));
            }
        }
    }
    let Some(conclusion) = judgments.pop().filter(|_| judgments.len() == bar.unwrap_or(0)) else {
        let message = "a rule has one conclusion, under a line of dashes if it has premises";
        return Err(Problem::new(heading, message));
    };
    if judgments.len() > PREMISES {
        return Err(Problem::new(heading, format!("more than {PREMISES} premises, the limit")));
    }
    Ok((judgments, conclusion, conditions))
}
