//! Choosing a judgment's form from its operators, and cutting it into sides.

use std::sync::LazyLock;

use super::brackets::check_brackets;
use super::names::Meaning;
use super::{Kind, Link, Problem, Reader, Span, Token, hints, lex};
use crate::lang::{Form, Id, Judgment, Node, Sort};

/// One way to write a form.
struct Template {
    form: Form,
    /// The argument that the first `%` stands for: 1 when the context is left out.
    first: usize,
    /// `None` for an argument.
    parts: Vec<Option<(Kind, String)>>,
    operators: Vec<String>,
}

/// No form has more operators than this, leaving aside the colons of a context.
const MOST_OPERATORS: usize = 4;

static TEMPLATES: LazyLock<Vec<Template>> = LazyLock::new(|| {
    let written = Form::all().map(|form| Template::new(form, 0, &form.template()));
    let short = [
        Template::new(Form::Typed, 1, "% : % => %"),
        Template::new(Form::Splits, 0, "split(% <=> % ; %) = ?"),
    ];
    written.chain(short).collect()
});

impl Template {
    fn new(form: Form, first: usize, text: &str) -> Template {
        let tokens = lex(text, Span::of(text)).unwrap_or_default();
        let literal =
            |token: &Token| (token.text != "%").then(|| (token.kind, token.text.to_string()));
        Template {
            form,
            first,
            parts: tokens.iter().map(literal).collect(),
            operators: operators(&tokens).iter().map(|&at| tokens[at].text.to_string()).collect(),
        }
    }

    fn is_test(&self) -> bool {
        matches!(self.form, Form::Test(_))
    }

    fn is_infix(&self) -> bool {
        matches!(self.parts[..], [None, Some((Kind::Operator, _)), None])
    }

    /// Where each argument lies in `tokens`, if they fit.
    fn cut(&self, tokens: &[Token]) -> Option<Vec<std::ops::Range<usize>>> {
        let mut sides = Vec::with_capacity(2);
        let mut at = 0;
        for (index, part) in self.parts.iter().enumerate() {
            match (part, self.parts.get(index + 1)) {
                (Some((kind, text)), _) if tokens.get(at)?.is(*kind, text) => at += 1,
                (Some(_), _) => return None,
                (None, next) => {
                    let length = match next {
                        Some(Some((kind, text))) => outside_brackets(&tokens[at..], *kind, text)?,
                        _ => tokens.len() - at,
                    };
                    sides.push(at..at + length);
                    at += length;
                }
            }
        }
        (at == tokens.len()).then_some(sides)
    }
}

/// The position of the first such token that is in no bracket.
fn outside_brackets(tokens: &[Token], kind: Kind, text: &str) -> Option<usize> {
    let mut depth = 0_usize;
    for (at, token) in tokens.iter().enumerate() {
        match token.kind {
            _ if depth == 0 && token.is(kind, text) => return Some(at),
            Kind::Open => depth += 1,
            Kind::Close => depth = depth.checked_sub(1)?,
            _ => {}
        }
    }
    None
}

/// The positions of the operators, without the colons of a context.
fn operators(tokens: &[Token]) -> Vec<usize> {
    let context = tokens.iter().position(|token| token.is(Kind::Operator, "|-")).unwrap_or(0);
    let counts = |at: &usize| {
        tokens[*at].kind == Kind::Operator && !(*at < context && tokens[*at].text == ":")
    };
    (0..tokens.len()).filter(counts).collect()
}

/// Whether the tokens could be a whole judgment, judging by their operators and first word.
pub(super) fn looks_like_judgment(tokens: &[Token]) -> bool {
    let is_class = |template: &Template| match (&template.parts[..], tokens.first()) {
        ([Some((kind, keyword)), None], Some(first)) => first.is(*kind, keyword),
        _ => false,
    };
    tokens.iter().any(|token| token.kind == Kind::Operator) || TEMPLATES.iter().any(is_class)
}

fn span_of(tokens: &[Token]) -> Option<Span> {
    Some(tokens.first()?.span.to(tokens.last()?.span))
}

impl Reader<'_> {
    /// One judgment. `place` is where it should have stood.
    pub fn judgment(&mut self, tokens: &[Token], place: Span) -> Result<Judgment, Problem> {
        let links = self.chain(tokens, place)?;
        match links.get(1) {
            Some(second) => {
                Err(Problem::new(second.span, "expected one judgment here, not a chain"))
            }
            None => Ok(links[0].judgment),
        }
    }

    /// A judgment, and each further arrow as a link from the side before it.
    pub fn chain(&mut self, tokens: &[Token], place: Span) -> Result<Vec<Link>, Problem> {
        let span = span_of(tokens).ok_or_else(|| Problem::new(place, "expected a judgment"))?;
        if let Some(by) = tokens.iter().find(|token| token.kind == Kind::By) {
            return Err(Problem::new(
                by.span,
                "`by` is reserved: it ends a line of a written proof",
            ));
        }
        check_brackets(tokens)?;
        let tokens = &*self.with_whole_arrows(tokens);
        let operators = operators(tokens);
        for count in (0..=operators.len().min(MOST_OPERATORS)).rev() {
            let head = &tokens[..operators.get(count).copied().unwrap_or(tokens.len())];
            let spelled = || operators[..count].iter().map(|&at| &*tokens[at].text);
            let fitting = TEMPLATES.iter().filter(|t| t.operators.len() == count && !t.is_test());
            let mut fitting = fitting.filter(|t| spelled().eq(&t.operators));
            if let Some((template, sides)) = fitting.find_map(|t| Some((t, t.cut(head)?))) {
                let Some(arrows) = later_arrows(tokens, &operators[count..]) else { break };
                let judgment = self.sides(template, head, &sides)?;
                let mut links = vec![Link { judgment, span: span_of(head).unwrap_or(span) }];
                for (form, link) in arrows {
                    links.push(self.link(&links[links.len() - 1].judgment, form, link)?);
                }
                return Ok(links);
            }
        }
        Err(hints::no_form(tokens, &operators, span))
    }

    /// `tokens` are an arrow and its right side.
    fn link(&mut self, before: &Judgment, form: Form, tokens: &[Token]) -> Result<Link, Problem> {
        let arrow = &tokens[0];
        let (left, sort) = before.arguments().last().unwrap_or((Id::HOLE, Sort::Term));
        let [wanted, right] = [form.sorts()[0], form.sorts()[1]];
        if !wanted.includes(sort) {
            let (wanted, sort) = (wanted.described(), sort.described());
            let message =
                format!("`{}` needs {wanted} on its left, but this is {sort}", arrow.text);
            return Err(Problem::new(arrow.span, message));
        }
        if left == Id::HOLE && !before.form.is_function() {
            let message = "a chain cannot go on from this `?`, which may have several answers";
            return Err(Problem::new(arrow.span, message));
        }
        check_brackets(tokens)?;
        let right = self.side(&tokens[1..], right, arrow.span.after())?;
        Ok(Link { judgment: form.of(&[left, right]), span: span_of(tokens).unwrap_or(arrow.span) })
    }

    /// A side condition of a rule.
    pub fn test(&mut self, tokens: &[Token], place: Span) -> Result<Judgment, Problem> {
        check_brackets(tokens)?;
        let mut tests = TEMPLATES.iter().filter(|template| template.is_test());
        let Some((template, sides)) = tests.clone().find_map(|t| Some((t, t.cut(tokens)?))) else {
            let known: Vec<_> =
                tests.by_ref().map(|t| t.form.template().replace('%', "_")).collect();
            let problem =
                Problem::new(span_of(tokens).unwrap_or(place), "expected a side condition");
            return Err(problem.help(format!("they are: {}", known.join(", "))));
        };
        self.sides(template, tokens, &sides)
    }

    fn sides(
        &mut self,
        template: &Template,
        tokens: &[Token],
        sides: &[std::ops::Range<usize>],
    ) -> Result<Judgment, Problem> {
        let mut judgment = template.form.of(&[]);
        let sorts = template.form.sorts();
        for (at, side) in (template.first..).zip(sides) {
            let (before, after) = (tokens[..side.start].last(), tokens.get(side.end));
            let enclosed = before
                .zip(after)
                .is_some_and(|(b, a)| b.kind == Kind::Open && a.kind == Kind::Close);
            let may_be_blank = sorts[at] == Sort::Context || (enclosed && sorts[at].is_sequence());
            let place =
                after.map(|t| t.span).or(before.map(|t| t.span.after())).unwrap_or_default();
            let side = &tokens[side.clone()];
            judgment.args[at] = match side.is_empty() && may_be_blank {
                true => Id::EMPTY,
                false => self.side(side, sorts[at], place)?,
            };
            let abstracts = matches!(template.form, Form::Abstracts | Form::SimAbstract);
            if abstracts && at == 1 && self.metavariables.is_none() {
                self.check_variables(side, judgment.args[1], span_of(side).unwrap_or(place))?;
            }
        }
        Ok(judgment)
    }

    /// The variables of an abstraction are quoted words that have no definition.
    fn check_variables(&self, tokens: &[Token], variables: Id, span: Span) -> Result<(), Problem> {
        let is_defined = |word: &str| {
            let meaning = self.scope.get(word);
            self.arena.known(Node::Primitive, word).is_some()
                || meaning
                    .is_some_and(|m| m == Meaning::Combinator || m.sort() == Some(Sort::Expression))
        };
        if let Some(word) =
            tokens.iter().find(|token| token.kind == Kind::Word && is_defined(&token.text))
        {
            let message = format!("`{}` has a definition, so it cannot be abstracted", word.text);
            return Err(Problem::new(word.span, message));
        }
        let is_variable = |item| match self.arena.node(item) {
            Node::Quote(word) => {
                self.arena.is(word, Sort::Word) && !is_defined(self.arena.text(word))
            }
            _ => false,
        };
        // What a shared name holds beyond that is left to the rules, which take one at a time.
        if variables == Id::EMPTY
            || !self.arena.items(variables).take(tokens.len()).all(is_variable)
        {
            return Err(Problem::new(span, "expected quoted variables, as in `[(y) (x)]`"));
        }
        Ok(())
    }
}

/// The form and tokens of each link that starts at one of `operators`, if all are arrows.
fn later_arrows<'t, 'a>(
    tokens: &'t [Token<'a>],
    operators: &[usize],
) -> Option<Vec<(Form, &'t [Token<'a>])>> {
    let ends = operators.iter().skip(1).copied().chain([tokens.len()]);
    let link = |(&start, end): (&usize, usize)| {
        let is_it = |t: &&Template| t.is_infix() && t.operators[0] == tokens[start].text;
        Some((TEMPLATES.iter().find(is_it)?.form, &tokens[start..end]))
    };
    operators.iter().zip(ends).map(link).collect()
}
