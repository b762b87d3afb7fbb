//! The Coq printer. Its text needs only the prelude, in Coq 8.16 and in Rocq 9.

use std::sync::LazyLock;

use super::notation::{COERCIONS, Grouping, Notation};
use super::{
    APPLICATION, ATOM, Dialect, Doc, LOOSEST, Level, NEGATION, RELATION, below, indented, relative,
    rendered, spaced, text, within,
};
use crate::export::formal::ir::{
    Binding, Builtin, Connective, Constructor, Declaration, Definition, Head, Induction, Inductive,
    Module, Recursion, Term,
};
use crate::export::formal::{Language, SYNTAX};

static OBJECTS: LazyLock<Vec<Notation>> = LazyLock::new(Notation::of_objects);
static RELATIONS: LazyLock<Vec<Notation>> = LazyLock::new(Notation::of_relations);

#[derive(Clone, Copy, Default)]
pub(super) struct Coq<'a> {
    namespace: &'a str,
    /// Without notations and coercions.
    is_plain: bool,
}

/// Coq nests comments, and reads strings inside them.
pub(super) fn comment(text: &str) -> String {
    format!("(* {} *)", text.replace("(*", "( *").replace("*)", "* )").replace('"', "''"))
}

pub(super) fn module(module: &Module) -> String {
    let is_plain = module.path.last().is_some_and(|name| name == SYNTAX);
    let printer = Coq { is_plain, ..Coq::default() };
    let body = spaced(&module.declarations, |declaration| printer.declaration(declaration));
    let imports: Vec<&str> =
        module.imports.iter().filter_map(|path| Some(&**path.last()?)).collect();
    match is_plain {
        true => body + &notations(),
        false => format!("From Tacit Require Import {}.\n\n{body}", imports.join(" ")),
    }
}

fn notations() -> String {
    let mut lines = vec!["\n(** * Notation *)\n".to_owned()];
    lines.extend(COERCIONS.map(|(name, from, to)| format!("Coercion {name} : {from} >-> {to}.")));
    lines.push("\nDeclare Scope tacit_scope.\nOpen Scope tacit_scope.\n".to_owned());
    lines.extend(OBJECTS.iter().chain(&*RELATIONS).map(Notation::reservation));
    lines.push(String::new());
    lines.extend(OBJECTS.iter().map(|n| format!("Notation {} : tacit_scope.", n.equation())));
    lines
        .push("\n(* Unfolding names first keeps the checking of long proofs linear. *)".to_owned());
    lines.push("Strategy 100 [program_append expression_append plug].\n".to_owned());
    lines.join("\n")
}

fn spelling(builtin: Builtin) -> &'static str {
    match builtin {
        Builtin::Data => "Set",
        Builtin::Prop => "Prop",
        Builtin::Bool => "bool",
        Builtin::True => "true",
        Builtin::False => "false",
        Builtin::If => "if",
        Builtin::And => "andb",
        Builtin::Or => "orb",
        Builtin::Flip => "negb",
        Builtin::Nat => "nat",
        Builtin::SameNat => "Nat.eqb",
        Builtin::Not => "~",
        Builtin::Refl => "@eq_refl",
        Builtin::Subst => "@eq_ind",
        Builtin::Unpack => "@ex_ind",
        Builtin::Both => "conj",
    }
}

impl Coq<'_> {
    pub fn declaration(&self, declaration: &Declaration) -> String {
        rendered(&match declaration {
            Declaration::Heading(title) => return format!("(** * {title} *)"),
            Declaration::Comment(text) | Declaration::Remark(text) => {
                return Language::Coq.comment(text);
            }
            Declaration::Namespace(name, inside) => {
                let printer = Coq { namespace: name, ..*self };
                let inside = spaced(inside, |declaration| printer.declaration(declaration));
                return format!("Module {name}.\n\n{inside}\nEnd {name}.");
            }
            Declaration::Inductives(family) => self.inductives(family),
            Declaration::Definitions(group) => {
                let keyword = if group[0].shrinks.is_some() { "Fixpoint " } else { "Definition " };
                together(keyword, group.iter().map(|one| self.definition(one))).append(".")
            }
            Declaration::Theorem { name, statement, proof } => {
                let proof = text("exact").append(indented(self.term(proof, ATOM))).group();
                let proof = below(proof.append(".")).append(Doc::hardline());
                self.opening("Theorem", name, statement).append(proof).append("Qed.")
            }
            Declaration::Obligation { name, statement } => {
                self.opening("Lemma", name, statement).append(Doc::hardline()).append("Admitted.")
            }
        })
    }

    fn opening(&self, keyword: &str, name: &str, statement: &Term) -> Doc {
        let statement = indented(self.term(statement, LOOSEST)).group().append(".");
        text(format!("{keyword} {name} :"))
            .append(statement)
            .append(Doc::hardline())
            .append("Proof.")
    }

    fn inductives(&self, family: &[Inductive]) -> Doc {
        let inductive = |ty: &Inductive| {
            let name = relative(&ty.name, self.namespace);
            let head = self.signature(name, &ty.parameters, String::new(), &ty.ty).append(" :=");
            let constructors = ty.constructors.iter().map(|one| below(self.constructor(one)));
            head.append(Doc::concat(constructors))
        };
        let notations = family.iter().filter_map(|ty| {
            let indices = if let Term::Connect(_, sorts) = &ty.ty { sorts.len() - 1 } else { 0 };
            let fits = |n: &&Notation| {
                n.meaning[0] == *ty.name && n.meaning.len() == 1 + ty.parameters.len() + indices
            };
            RELATIONS.iter().find(fits)
        });
        let notations = notations.enumerate().map(|(at, notation)| {
            let keyword = if at == 0 { "where" } else { "and" };
            Doc::hardline().append(format!("{keyword} {} : tacit_scope", notation.equation()))
        });
        let types = together("Inductive ", family.iter().map(inductive));
        types.append(Doc::concat(notations)).append(".")
    }

    fn constructor(&self, constructor: &Constructor) -> Doc {
        let head =
            text(format!("| {}", constructor.name)).append(self.binders(&constructor.fields));
        let note =
            constructor.note.as_ref().map(|note| format!(" {}", Language::Coq.comment(note)));
        match &constructor.ty {
            Some(ty) => {
                head.append(" :").append(note).append(below(self.term(ty, LOOSEST)).nest(2))
            }
            None => head,
        }
    }

    fn definition(&self, definition: &Definition) -> Doc {
        let Definition { name, parameters, shrinks, ty, body, .. } = definition;
        let hint = shrinks.as_ref().map(|name| format!(" {{struct {name}}}")).unwrap_or_default();
        let body = indented(self.term(body, LOOSEST)).group();
        self.signature(name, parameters, hint, ty).append(" :=").append(body)
    }

    fn name(&self, head: &Head) -> String {
        match head {
            Head::Name(name) => relative(name, self.namespace).to_owned(),
            Head::Constructor { of, name } => match relative(of, self.namespace).split_once('.') {
                Some((namespace, _)) => format!("{namespace}.{name}"),
                None => name.to_string(),
            },
            Head::Builtin(builtin) => spelling(*builtin).to_owned(),
        }
    }

    /// The application in a notation, if one fits.
    fn notated(&self, head: &Head, arguments: &[Term]) -> Option<(Doc, Level)> {
        let (Head::Name(name) | Head::Constructor { name, .. }) = head else { return None };
        if let (true, [inner]) = (COERCIONS.iter().any(|row| row.0 == &**name), arguments) {
            let Term::Apply(head, arguments) = inner else { return None };
            return Some(self.application(head, arguments));
        }
        let is_written = |(word, argument): (&String, &Term)| {
            word == "%"
                || matches!(argument, Term::Apply(Head::Constructor { name, .. }, _) if word == &**name)
        };
        let notation = OBJECTS.iter().chain(&*RELATIONS).find(|notation| {
            let (function, words) = (&notation.meaning[0], &notation.meaning[1..]);
            function == &**name
                && words.len() == arguments.len()
                && words.iter().zip(arguments).all(is_written)
        })?;
        let shown = arguments.iter().zip(&notation.meaning[1..]).filter(|pair| pair.1 == "%");
        let mut shown = shown.enumerate().map(|(at, pair)| self.term(pair.0, notation.allows(at)));
        let words = notation.spelling.split(' ').enumerate().map(|(at, word)| {
            let doc = if word == "%" { shown.next().unwrap_or(Doc::nil()) } else { text(word) };
            match word {
                _ if at == 0 || notation.grouping == Grouping::Brackets => doc,
                "%" => Doc::space().append(doc),
                _ if notation.level == RELATION => Doc::line().append(doc),
                _ => Doc::softline().append(doc),
            }
        });
        Some((Doc::concat(words).group(), notation.level))
    }
}

fn together(keyword: &'static str, parts: impl Iterator<Item = Doc>) -> Doc {
    text(keyword).append(Doc::intersperse(parts, Doc::hardline().append("with ")))
}

impl Dialect for Coq<'_> {
    fn binding(&self, binding: Binding) -> &'static str {
        match binding {
            Binding::Forall => "forall",
            Binding::Exists => "exists",
            Binding::Fun => "fun",
        }
    }

    fn connective(&self, connective: Connective) -> &'static str {
        match connective {
            Connective::Implies => "->",
            Connective::Or => "\\/",
            Connective::And => "/\\",
            Connective::Equals => "=",
        }
    }

    fn match_end(&self) -> Doc {
        Doc::hardline().append("end")
    }

    /// A numeral is stored in unary, so a large one is left as a sum.
    fn number(&self, number: u32) -> String {
        match number {
            0..100 => number.to_string(),
            _ => format!("({} * 100 + {})", self.number(number / 100), number % 100),
        }
    }

    fn application(&self, head: &Head, arguments: &[Term]) -> (Doc, Level) {
        match (head, arguments) {
            (Head::Builtin(Builtin::If), [condition, yes, no]) => {
                let parts = [("if ", condition), ("then ", yes), ("else ", no)];
                let parts =
                    parts.map(|(word, part)| text(word).append(self.term(part, APPLICATION)));
                (Doc::intersperse(parts, Doc::line()).group(), LOOSEST - 1)
            }
            (Head::Builtin(Builtin::Not), [denied]) => {
                (text("~ ").append(self.term(denied, APPLICATION)), NEGATION)
            }
            (Head::Builtin(Builtin::Subst), [ty, motive, from, to, equation, proof]) => {
                self.applied(self.name(head), &[ty, from, motive, proof, to, equation])
            }
            (Head::Builtin(Builtin::Unpack), [ty, property, goal, proof, case]) => {
                self.applied(self.name(head), &[ty, property, goal, case, proof])
            }
            _ => {
                let notated = if self.is_plain { None } else { self.notated(head, arguments) };
                notated.unwrap_or_else(|| self.applied(self.name(head), &Vec::from_iter(arguments)))
            }
        }
    }

    /// A coercion at the root must be written.
    fn equated(&self, term: &Term) -> Doc {
        match term {
            Term::Apply(head, arguments) if arguments.len() == 1 => {
                within(self.applied(self.name(head), &[&arguments[0]]), RELATION - 1)
            }
            _ => self.term(term, RELATION - 1),
        }
    }

    fn pattern(&self, term: &Term) -> Doc {
        Coq { is_plain: true, ..*self }.term(term, LOOSEST)
    }

    /// `R_ind` has a branch for each rule of R alone, with each hypothesis after its premise.
    fn induction(&self, induction: &Induction) -> Doc {
        let Induction { parameters, indices, motive, subject, .. } = induction;
        let member = induction.followed();
        let principle = format!("{}_ind", relative(&member.relation, self.namespace));
        let motive = self.bound(Binding::Fun, indices, self.term(motive, LOOSEST));
        let branches = member.branches.iter().filter_map(|branch| {
            let names = branch.fields.iter().flat_map(|(name, recursion)| match recursion {
                Recursion::Hypothesis(hypothesis) => vec![name.clone(), hypothesis.clone()],
                _ => vec![name.clone()],
            });
            let allowed = if branch.fields.is_empty() { ATOM } else { LOOSEST };
            Some(self.function(names.collect(), self.term(branch.proof.as_ref()?, allowed)))
        });
        let subject = self.row(subject);
        let lines = [within((motive, LOOSEST), ATOM)].into_iter().chain(branches).chain([subject]);
        self.applied(principle, &Vec::from_iter(parameters)).0.append(Doc::concat(lines.map(below)))
    }
}
