//! The two printers. They share the layout of terms, and differ in spelling and in declarations.

mod coq;
mod lean;
mod notation;

use pretty::RcDoc;

use super::Language;
use super::ir::{Binder, Binding, Connective, Declaration, Head, Induction, Module, Name, Term};

type Doc = RcDoc<'static>;

const WIDTH: usize = 100;

/// How tightly a term binds, on Coq's scale. Lean orders the same constructs in the same way.
type Level = u8;
const ATOM: Level = 0;
const APPLICATION: Level = 10;
const RELATION: Level = 70;
const NEGATION: Level = 75;
const LOOSEST: Level = 200;

trait Dialect {
    fn binding(&self, binding: Binding) -> &'static str;
    fn connective(&self, connective: Connective) -> &'static str;
    /// What closes a `match`.
    fn match_end(&self) -> Doc;
    fn number(&self, number: u32) -> String;
    fn application(&self, head: &Head, arguments: &[Term]) -> (Doc, Level);
    fn induction(&self, induction: &Induction) -> Doc;

    /// One side of an equation, whose type nothing else gives.
    fn equated(&self, term: &Term) -> Doc {
        self.term(term, RELATION - 1)
    }

    fn pattern(&self, term: &Term) -> Doc {
        self.term(term, LOOSEST)
    }

    /// The term, in parentheses if it binds less tightly than `allowed`.
    fn term(&self, term: &Term, allowed: Level) -> Doc {
        let laid_out = match term {
            Term::Apply(head, arguments) => self.application(head, arguments),
            Term::Number(number) => (text(self.number(*number)), ATOM),
            Term::Bind(binding, binders, body) => {
                (self.bound(*binding, binders, self.term(body, LOOSEST)), LOOSEST)
            }
            Term::Connect(connective, operands) => self.connected(*connective, operands),
            Term::Match(examined, arms) => (self.cases(examined, arms), LOOSEST),
            Term::Induction(induction) => (self.induction(induction), APPLICATION),
        };
        within(laid_out, allowed)
    }

    fn bound(&self, binding: Binding, binders: &[Binder], body: Doc) -> Doc {
        // Some Lean grammars take `fun (a b : T)` for a pattern.
        let together = if binding == Binding::Fun { 1 } else { binders.len().max(1) };
        let binders = Doc::concat(binders.chunks(together).map(|some| self.binders(some)));
        let opening = text(self.binding(binding)).append(binders.nest(4));
        let separator = if binding == Binding::Fun { " =>" } else { "," };
        opening.append(separator).append(indented(body)).group()
    }

    /// A function of `names`, as an argument.
    fn function(&self, names: Vec<Name>, body: Doc) -> Doc {
        let binders: Vec<_> = names.into_iter().map(Binder::untyped).collect();
        match binders.is_empty() {
            true => body,
            false => within((self.bound(Binding::Fun, &binders, body), LOOSEST), ATOM),
        }
    }

    /// Each after a space. Neighbours of one type share their parentheses.
    fn binders(&self, binders: &[Binder]) -> Doc {
        let same_type = |a: &Binder, b: &Binder| match (&a.ty, &b.ty) {
            (Some(Term::Apply(a, none)), Some(Term::Apply(b, _))) => a == b && none.is_empty(),
            _ => false,
        };
        Doc::concat(binders.chunk_by(same_type).map(|group| {
            let names = Vec::from_iter(group.iter().map(|binder| &*binder.name)).join(" ");
            let group = match &group[0].ty {
                Some(ty) => text(format!("({names} : ")).append(self.term(ty, LOOSEST)).append(")"),
                None => text(names),
            };
            Doc::line().append(group).group()
        }))
    }

    fn connected(&self, connective: Connective, operands: &[Term]) -> (Doc, Level) {
        let level = match connective {
            Connective::Implies => 99,
            Connective::Or => 85,
            Connective::And => 80,
            Connective::Equals => RELATION,
        };
        let operands = operands.iter().enumerate().map(|(at, operand)| match connective {
            Connective::Equals => self.equated(operand),
            Connective::Implies if at + 1 == operands.len() => self.term(operand, LOOSEST),
            _ => self.term(operand, level - 1),
        });
        let separator = text(format!(" {}", self.connective(connective))).append(Doc::line());
        (Doc::intersperse(operands, separator).group(), level)
    }

    fn cases(&self, examined: &[Term], arms: &[(Vec<Term>, Term)]) -> Doc {
        let row = |terms: &[Term]| Doc::intersperse(terms.iter().map(|t| self.pattern(t)), ", ");
        let arms = arms.iter().map(|(patterns, result)| {
            let result = Doc::line().append(self.term(result, LOOSEST - 1)).nest(4).group();
            Doc::hardline().append("| ").append(row(patterns)).append(" =>").append(result)
        });
        let opening = text("match ").append(row(examined)).append(" with");
        opening.append(Doc::concat(arms)).append(self.match_end())
    }

    /// A function and its arguments. Proofs of premises go one under another, as in a derivation.
    fn applied(&self, function: String, arguments: &[&Term]) -> (Doc, Level) {
        if arguments.is_empty() {
            return (text(function), ATOM);
        }
        let is_premise = |term: &&Term| matches!(term, Term::Apply(head, _) if head.is_rule());
        let premises = arguments.iter().position(is_premise).unwrap_or(arguments.len());
        let arguments = arguments.iter().enumerate().map(|(at, argument)| {
            let line = Doc::line().append(self.term(argument, ATOM));
            if at >= premises { line } else { line.group() }
        });
        (text(function).append(Doc::concat(arguments).nest(2)).group(), APPLICATION)
    }

    /// Arguments on one line.
    fn row(&self, terms: &[Term]) -> Doc {
        Doc::intersperse(terms.iter().map(|term| self.term(term, ATOM)), " ")
    }

    /// `name parameters : type`, to follow a keyword.
    fn signature(&self, name: &str, parameters: &[Binder], hint: String, ty: &Term) -> Doc {
        let opening = text(name).append(self.binders(parameters).nest(4)).append(hint);
        opening.append(" :").append(Doc::line().append(self.term(ty, LOOSEST)).nest(4).group())
    }
}

fn text(text: impl Into<String>) -> Doc {
    Doc::text(text.into())
}

fn indented(doc: Doc) -> Doc {
    Doc::line().append(doc).nest(2)
}

/// The doc on lines of its own, indented.
fn below(doc: Doc) -> Doc {
    Doc::hardline().append(doc).nest(2)
}

fn within((doc, level): (Doc, Level), allowed: Level) -> Doc {
    if level <= allowed { doc } else { text("(").append(doc.nest(1)).append(")") }
}

fn rendered(doc: &Doc) -> String {
    doc.pretty(WIDTH).to_string()
}

/// `name` as it is written inside `namespace`.
fn relative<'a>(name: &'a str, namespace: &str) -> &'a str {
    name.strip_prefix(namespace).and_then(|rest| rest.strip_prefix('.')).unwrap_or(name)
}

/// Text on one line, without the characters that could hide or reorder what follows.
fn one_line(text: &str) -> String {
    let is_hidden =
        |c: char| c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    text.replace(is_hidden, " ")
}

impl Head {
    /// Apart from the six combinators, only rules have such names.
    fn is_rule(&self) -> bool {
        let Head::Constructor { of, name } = self else { return false };
        &**of != "term" && (name.starts_with(char::is_uppercase) || name.starts_with("rule_"))
    }
}

impl Language {
    /// A comment on one line that stays a comment whatever `text` holds.
    pub fn comment(self, text: &str) -> String {
        match self {
            Language::Coq => coq::comment(&one_line(text)),
            Language::Lean => format!("-- {}", one_line(text)),
        }
    }

    /// One declaration of a module that follows the basic ones, without a final newline.
    pub fn declaration(self, declaration: &Declaration) -> String {
        match self {
            Language::Coq => coq::Coq::default().declaration(declaration),
            Language::Lean => lean::Lean::default().declaration(declaration),
        }
    }

    pub fn text(self, module: &Module) -> String {
        match self {
            Language::Coq => coq::module(module),
            Language::Lean => lean::module(module),
        }
    }
}

/// The declarations, with blank lines between all but comments and runs of one-line constants.
fn spaced(declarations: &[Declaration], print: impl Fn(&Declaration) -> String) -> String {
    let mut all = String::new();
    let (mut follows_comment, mut follows_constant) = (true, false);
    for declaration in declarations {
        let text = print(declaration);
        let is_constant =
            matches!(declaration, Declaration::Definitions(_)) && !text.contains('\n');
        if !(follows_comment || (follows_constant && is_constant)) {
            all.push('\n');
        }
        all.extend([&text, "\n"]);
        follows_comment = matches!(declaration, Declaration::Comment(_));
        follows_constant = is_constant;
    }
    all
}
