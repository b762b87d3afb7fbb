//! The Lean 4 printer: core Lean, no tactics, and every argument of a rule given.

use super::{
    APPLICATION, ATOM, Dialect, Doc, LOOSEST, Level, NEGATION, below, indented, relative, rendered,
    spaced, text,
};
use crate::export::formal::Language;
use crate::export::formal::ir::{
    Binder, Binding, Branch, Builtin, Connective, Constructor, Declaration, Definition, Head,
    Induction, Inductive, Member, Module, Name, Recursion, Term,
};

/// With promotion, Lean would drop some indices from a recursor's motive.
const PREAMBLE: &str = "\
set_option autoImplicit false
set_option inductive.autoPromoteIndices false
set_option linter.unusedVariables false
set_option maxHeartbeats 0
set_option maxRecDepth 100000

namespace Tacit
";

#[derive(Clone, Copy, Default)]
pub(super) struct Lean<'a> {
    namespace: &'a str,
}

pub(super) fn module(module: &Module) -> String {
    let mut body = spaced(&module.declarations, |one| Lean::default().declaration(one));
    if let Some(name) = module.path.last().filter(|_| module.is_apart) {
        body = format!("namespace {name}\n\n{body}\nend {name}\n");
    }
    let imports = module.imports.iter().map(|path| format!("import Tacit.{}\n", path.join(".")));
    let imports: String = imports.chain(module.imports.first().map(|_| "\n".to_owned())).collect();
    format!("{imports}{PREAMBLE}\n{body}\nend Tacit\n")
}

fn spelling(builtin: Builtin) -> &'static str {
    match builtin {
        Builtin::Data => "Type",
        Builtin::Prop => "Prop",
        Builtin::Bool => "Bool",
        Builtin::True => "Bool.true",
        Builtin::False => "Bool.false",
        Builtin::If => "cond",
        Builtin::And => "Bool.and",
        Builtin::Or => "Bool.or",
        Builtin::Flip => "Bool.not",
        Builtin::Nat => "Nat",
        Builtin::SameNat => "Nat.beq",
        Builtin::Not => "¬",
        Builtin::Refl => "@Eq.refl",
        Builtin::Subst => "@Eq.subst",
        Builtin::Unpack => "@Exists.elim",
        Builtin::Both => "And.intro",
    }
}

impl Lean<'_> {
    pub fn declaration(&self, declaration: &Declaration) -> String {
        rendered(&match declaration {
            Declaration::Heading(title) => return format!("/-! ## {title} -/"),
            Declaration::Comment(text) | Declaration::Remark(text) => {
                return Language::Lean.comment(text);
            }
            Declaration::Namespace(name, inside) => {
                let inside = spaced(inside, |one| Lean { namespace: name }.declaration(one));
                return format!("namespace {name}\n\n{inside}\nend {name}");
            }
            Declaration::Inductives(family) => together(family, |ty| self.inductive(ty)),
            Declaration::Definitions(group) => together(group, |one| self.definition(one)),
            Declaration::Theorem { name, statement, proof } => {
                self.theorem(name, statement, self.term(proof, LOOSEST))
            }
            Declaration::Obligation { name, statement } => {
                self.theorem(name, statement, text("sorry"))
            }
        })
    }

    fn theorem(&self, name: &str, statement: &Term, proof: Doc) -> Doc {
        let head = text("theorem ").append(self.signature(name, &[], String::new(), statement));
        head.append(" :=").append(below(proof))
    }

    fn inductive(&self, ty: &Inductive) -> Doc {
        let head = self.signature(self.name(&ty.name), &ty.parameters, String::new(), &ty.ty);
        let keyword = (!ty.constructors.is_empty()).then_some(" where");
        let constructors = ty.constructors.iter().map(|one| below(self.constructor(ty, one)));
        text("inductive ").append(head).append(keyword).append(Doc::concat(constructors))
    }

    fn constructor(&self, of: &Inductive, constructor: &Constructor) -> Doc {
        let head =
            text(format!("| {}", constructor.name)).append(self.binders(&constructor.fields));
        let note =
            constructor.note.as_ref().map(|note| format!(" {}", Language::Lean.comment(note)));
        match &constructor.ty {
            Some(ty) => {
                head.append(" :").append(note).append(below(self.term(ty, LOOSEST)).nest(2))
            }
            None => head.append(format!(" : {}", self.name(&of.name))),
        }
    }

    fn definition(&self, definition: &Definition) -> Doc {
        let Definition { name, is_proof, parameters, shrinks, ty, body } = definition;
        let keyword = if *is_proof { "theorem " } else { "noncomputable def " };
        let head = text(keyword).append(self.signature(name, parameters, String::new(), ty));
        let hint = |name| Doc::hardline().append(format!("termination_by structural {name}"));
        let body = indented(self.term(body, LOOSEST)).group();
        head.append(" :=").append(body).append(shrinks.as_ref().map(hint))
    }

    fn name<'n>(&self, name: &'n str) -> &'n str {
        match relative(name, self.namespace) {
            // A keyword of Lean.
            "opaque" => "opaque_value",
            name => name,
        }
    }

    /// A recursor's motives also take the derivation; those of the other relations are trivial.
    fn motive(&self, induction: &Induction, member: &Member) -> Doc {
        if !member.is_followed {
            return self.function(vec!["_".into(); member.arity + 1], text("True"));
        }
        let binders = [&induction.indices[..], &[Binder::untyped("_")]].concat();
        self.term(&Binding::Fun.over(binders, induction.motive.clone()), ATOM)
    }

    /// All the fields come first, and then a hypothesis for each premise within the family.
    fn branch(&self, branch: &Branch) -> Doc {
        let hypotheses = branch.fields.iter().filter_map(|(_, recursion)| match recursion {
            Recursion::None => None,
            Recursion::Sibling => Some("_".into()),
            Recursion::Hypothesis(name) => Some(name.clone()),
        });
        let names: Vec<Name> =
            branch.fields.iter().map(|f| f.0.clone()).chain(hypotheses).collect();
        let allowed = if names.is_empty() { ATOM } else { LOOSEST };
        let proof = branch.proof.as_ref().map(|proof| self.term(proof, allowed));
        self.function(names, proof.unwrap_or(text("True.intro")))
    }
}

fn together<T>(parts: &[T], print: impl Fn(&T) -> Doc) -> Doc {
    let lines = parts.iter().map(print);
    let lines = Doc::intersperse(lines, Doc::hardline());
    match parts.len() {
        1 => lines,
        _ => Doc::intersperse([text("mutual"), lines, text("end")], Doc::hardline()),
    }
}

impl Dialect for Lean<'_> {
    fn binding(&self, binding: Binding) -> &'static str {
        match binding {
            Binding::Forall => "∀",
            Binding::Exists => "∃",
            Binding::Fun => "fun",
        }
    }

    fn connective(&self, connective: Connective) -> &'static str {
        match connective {
            Connective::Implies => "→",
            Connective::Or => "∨",
            Connective::And => "∧",
            Connective::Equals => "=",
        }
    }

    fn match_end(&self) -> Doc {
        Doc::nil()
    }

    fn number(&self, number: u32) -> String {
        number.to_string()
    }

    fn application(&self, head: &Head, arguments: &[Term]) -> (Doc, Level) {
        let name = match (head, arguments) {
            (Head::Builtin(Builtin::Not), [denied]) => {
                return (text("¬ ").append(self.term(denied, APPLICATION)), NEGATION);
            }
            (Head::Builtin(builtin), _) => spelling(*builtin).to_owned(),
            (Head::Name(name), _) => self.name(name).to_owned(),
            (Head::Constructor { of, name }, _) => {
                // A relation's parameter is implicit in its rules.
                let explicit = if head.is_rule() && !arguments.is_empty() { "@" } else { "" };
                format!("{explicit}{}.{name}", self.name(of))
            }
        };
        self.applied(name, &Vec::from_iter(arguments))
    }

    /// `R.rec` takes the motives and the branches of every relation of the family.
    fn induction(&self, induction: &Induction) -> Doc {
        let Induction { family, parameters, subject, .. } = induction;
        let recursor = format!("@{}.rec", self.name(&induction.followed().relation));
        let motives = family.iter().map(|member| self.motive(induction, member));
        let branches = family.iter().flat_map(|member| &member.branches).map(|b| self.branch(b));
        let lines = motives.chain(branches).chain([self.row(subject)]);
        self.applied(recursor, &Vec::from_iter(parameters)).0.append(Doc::concat(lines.map(below)))
    }
}
