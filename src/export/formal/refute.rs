//! A refuted claim as a negation: proved by a search that fails, or else left as an obligation.

use super::claims::File;
use super::ir::{Binder, Binding, Builtin, Connective, Declaration, Name, Term};
use super::search::{completeness, finds};
use super::translate::Translation;
use crate::kernel::World;
use crate::lang::{Arrow, Closure, Form, Id, Judgment};

impl File<'_> {
    pub fn refutation(&mut self, name: Name, world: &World, judgment: &Judgment) -> Declaration {
        let (mut answers, mut arguments) = (Vec::new(), Vec::new());
        let mut translation = Translation::default();
        for (id, sort) in judgment.arguments() {
            arguments.push(if id == Id::HOLE {
                answers.push(Binder::new(
                    format!("answer{}", answers.len() + 1),
                    Term::name(sort.name()),
                ));
                answers[answers.len() - 1].term()
            } else {
                let object = translation.object(&mut self.store, &world.arena, id, sort);
                self.store.readable(object)
            });
        }
        let fact = self.proposition(world, judgment.form, arguments.clone());
        let finality = self.finality(world, judgment, &arguments);
        let is_searchable = finality.is_none() && judgment.args[0] != Id::HOLE;
        let facts = Connective::And.join([fact.clone()].into_iter().chain(finality));
        let claimed = Binding::Exists.over(answers.clone(), facts);
        let statement = Builtin::Not.of([claimed.clone()]);
        let absurdity =
            is_searchable.then(|| self.absurdity(judgment.form, arguments, !answers.is_empty()));
        let Some(mut absurdity) = absurdity.flatten() else {
            return Declaration::Obligation { name, statement };
        };
        let derivation = vec![Binder::untyped("derivation")];
        if let [Binder { ty: Some(ty), .. }] = &answers[..] {
            let absurd = Term::boolean(false).equals(Term::boolean(true));
            let property = Binding::Fun.over(answers.clone(), fact);
            let case = Binding::Fun.over([&answers[..], &derivation].concat(), absurdity);
            absurdity =
                Builtin::Unpack.of([ty.clone(), property, absurd, derivation[0].term(), case]);
        }
        let proof = Term::call("denied", [claimed, Binding::Fun.over(derivation, absurdity)]);
        Declaration::Theorem { name, statement, proof }
    }

    /// A hole at the end of a run asks for the normal form: that no step is possible there.
    fn finality(&mut self, world: &World, judgment: &Judgment, arguments: &[Term]) -> Option<Term> {
        let (arrow, at) = match judgment.form {
            Form::Reduce(arrow, Closure::Star | Closure::Plus) => (arrow, 1),
            Form::SimRun => (Arrow::Program, 2),
            Form::SimCbnRun => (Arrow::Cbn, 1),
            Form::SimCbvRun => (Arrow::Cbv, 1),
            _ => return None,
        };
        (judgment.args[at] == Id::HOLE).then(|| {
            let next = Binder::new("next", Term::name(arrow.sort().name()));
            let sides = vec![arguments[at].clone(), next.term()];
            let step = self.proposition(world, Form::Reduce(arrow, Closure::Step), sides);
            Builtin::Not.of([Binding::Exists.over(vec![next], step)])
        })
    }

    /// A proof of `false = true` from a `derivation` of the judgment, if the search for one fails.
    fn absurdity(&mut self, form: Form, arguments: Vec<Term>, wants_any: bool) -> Option<Term> {
        if !self.searches.forms.contains(&form) {
            return None;
        }
        let wanted = arguments.get(1).map(|output| {
            let sort = form.sorts()[1].name();
            let candidate = Binder::new("candidate", Term::name(sort));
            let is_it = Term::call(format!("same_{sort}"), [candidate.term(), output.clone()]);
            Binding::Fun.over(vec![candidate], if wants_any { Term::boolean(true) } else { is_it })
        });
        let inputs = arguments[..1].iter().chain(&wanted).cloned().collect();
        self.searches.definitions.learn(&self.store.declarations[self.learned..]);
        self.learned = self.store.declarations.len();
        let fails =
            self.searches.definitions.computes_to_false(&finds(form, Term::name("depth"), inputs));
        let found = wanted.into_iter().flat_map(|wanted| [wanted, Term::computed(true)]);
        let arguments = arguments.into_iter().chain([Term::name("derivation")]).chain(found);
        fails.then(|| completeness(form, Term::name("depth"), arguments.collect()))
    }
}
