//! Written proofs: each premise is indented under its conclusion.

use super::judgments::looks_like_judgment;
use super::{Kind, Line, Problem, Reader, Span, Token};
use crate::lang::Judgment;

/// A line of a written proof. The root comes first, and each line before its premises.
#[derive(Clone, Debug)]
pub(crate) struct TreeLine {
    pub judgment: Judgment,
    pub span: Span,
    /// The rule after `by`; without one, the engine derives the line.
    pub rule: Option<String>,
    pub premises: Vec<usize>,
}

/// A judgment with its `by`, however many lines they take.
struct Unit<'a> {
    indent: usize,
    tokens: Vec<Token<'a>>,
    open_brackets: isize,
    is_judgment: bool,
}

impl<'a> Unit<'a> {
    fn goes_on_with(&self, next: &[Token]) -> bool {
        let joins = |token: &Token| matches!(token.kind, Kind::Operator | Kind::Labelled);
        let last = &self.tokens[self.tokens.len() - 1];
        let starts_typing =
            next[0].is(Kind::Operator, "|-") && next.iter().any(|t| t.is(Kind::Operator, "=>"));
        last.kind != Kind::By
            && (joins(last)
                || (joins(&next[0]) && !starts_typing)
                || self.open_brackets > 0
                || !self.is_judgment
                || !looks_like_judgment(next))
    }

    fn extend(&mut self, tokens: Vec<Token<'a>>) {
        let count = |kind| tokens.iter().filter(|token| token.kind == kind).count() as isize;
        self.open_brackets += count(Kind::Open) - count(Kind::Close);
        self.is_judgment |= looks_like_judgment(&tokens);
        self.tokens.extend(tokens);
    }
}

fn units<'a>(lines: &[Line], tokens: Vec<Vec<Token<'a>>>) -> Vec<Unit<'a>> {
    let mut units: Vec<Unit> = Vec::new();
    for (line, tokens) in lines.iter().zip(tokens).filter(|(_, tokens)| !tokens.is_empty()) {
        if !units.last().is_some_and(|unit| unit.goes_on_with(&tokens)) {
            // The root may stand on the line after `claim name:`, level with its premises.
            let indent = if units.is_empty() { 0 } else { line.indent };
            units.push(Unit { indent, tokens: Vec::new(), open_brackets: 0, is_judgment: false });
        }
        if let Some(unit) = units.last_mut() {
            unit.extend(tokens);
        }
    }
    units
}

impl Reader<'_> {
    /// The tree, or the errors of all its lines.
    pub(super) fn tree(
        &mut self,
        lines: &[Line],
        tokens: Vec<Vec<Token>>,
    ) -> Result<Vec<TreeLine>, Vec<Problem>> {
        let units = units(lines, tokens);
        let mut errors = Vec::new();
        let mut premises = vec![Vec::new(); units.len()];
        let mut ancestors: Vec<usize> = Vec::new();
        for (at, unit) in units.iter().enumerate() {
            while ancestors.pop_if(|above| units[*above].indent >= unit.indent).is_some() {}
            if let Some(&parent) = ancestors.last() {
                if premises[parent]
                    .last()
                    .is_some_and(|&sibling: &usize| units[sibling].indent != unit.indent)
                {
                    let message = "this line is not level with any line above it";
                    let help = "the premises of one conclusion have the same indentation";
                    errors.push(Problem::new(unit.tokens[0].span, message).help(help));
                }
                premises[parent].push(at);
            }
            ancestors.push(at);
        }
        let mut tree = Vec::new();
        for (unit, premises) in units.iter().zip(premises) {
            match self.tree_line(&unit.tokens, premises) {
                Ok(line) => tree.push(line),
                Err(problem) => errors.push(problem),
            }
        }
        if errors.is_empty() { Ok(tree) } else { Err(errors) }
    }

    fn tree_line(&mut self, tokens: &[Token], premises: Vec<usize>) -> Result<TreeLine, Problem> {
        let span = tokens[0].span.to(tokens[tokens.len() - 1].span);
        let (tokens, rule) = match tokens.split_last() {
            Some((by, _)) if by.is(Kind::By, "") => {
                return Err(Problem::new(by.span, "expected a rule's name after `by`"));
            }
            Some((by, rest)) if by.kind == Kind::By => (rest, Some(by.text.to_string())),
            _ => (tokens, None),
        };
        if tokens.first().is_some_and(|first| first.kind == Kind::Operator && first.text != "|-") {
            let help = "the links of a chain take no `by`; name their rules in `#` comments";
            return Err(
                Problem::new(tokens[0].span, "expected a whole judgment on this line").help(help)
            );
        }
        let judgment = self.judgment(tokens, span)?;
        if rule.is_none() && !premises.is_empty() {
            return Err(Problem::new(
                span.after(),
                "expected `by RULE`, since this line has premises under it",
            ));
        }
        if rule.is_none() {
            super::claims::check_holes(&judgment, span)?;
        }
        Ok(TreeLine { judgment, span, rule, premises })
    }
}
