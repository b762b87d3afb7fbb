//! What may fill a hole.

use super::abstraction::abstractions;
use super::compile::{cbn, cbv, optimize};
use super::reduce::Found;
use super::relate::{comb, cuts, programs, simulated, value_term, values};
use super::typing::Typing;
use super::{Judgment, Model, Object, Term, Truth};

impl Model {
    /// The true ways to fill the holes. Where a hole has endless answers (a term on the left, or a
    /// type), one stands for all.
    pub fn answers(&self, question: &Judgment) -> Found<Judgment> {
        let Found { items, mut complete } = self.candidates(question);
        let mut answers = Vec::new();
        for candidate in items {
            if candidate.has_holes() && candidate.form != "G |- T : Y => P" {
                let later = self.answers(&candidate);
                complete &= later.complete;
                answers.extend(later.items);
                continue;
            }
            match self.holds(&candidate) {
                Truth::True => answers.push(candidate),
                Truth::Unknown => complete = false,
                Truth::False => {}
            }
        }
        Found { items: answers, complete }
    }

    /// The answer that the documentation promises, where it singles one out of several.
    pub fn preferred(&self, question: &Judgment) -> Option<Judgment> {
        use Object::{Hole, Term as T};
        match (question.form, &question.args[..]) {
            ("T <-> P", [Hole, _]) | ("{E}[E] = E" | "simulate({E}[E] = E)", _) => {}
            ("G |- T : Y => P", [Hole, T(term), Hole, Hole]) if term.is_closed() => {}
            _ if question.is_reduction() && question.arrow()?.ends_with('*') => {}
            _ => return None,
        }
        self.candidates(question).items.into_iter().next()
    }

    /// Guesses for the first hole, or for holes that go together, among which is every answer.
    fn candidates(&self, question: &Judgment) -> Found<Judgment> {
        use Object::{Expression as E, Hole, Program as P, Term as T};
        let arrow = question.arrow().unwrap_or_default();
        let all_programs = |programs: Vec<_>| Found::all(programs).map(P);
        let guesses = match (question.form, &question.args[..]) {
            ("G |- T : Y => P", [context, T(term), given, program]) => {
                let mut typing = Typing::new(context);
                return Found::all(typing.check(term, given, program).map(|(inferred, labels)| {
                    let inferred = Object::Type(typing.principal(&inferred));
                    question.with(2, &[inferred, P(typing.program(term, &labels))])
                }));
            }
            ("split(T <=> P ; P) = T ; T", [T(whole), .., Hole, Hole]) => {
                return Found::all(cuts(whole)).map(|(a, b)| question.with(3, &[T(a), T(b)]));
            }
            ("simulate(T : Y -->cbv T)", [T(term), Hole, _]) => {
                let mut typing = Typing::new(&Hole);
                let inferred = typing.infer(term).map(|typed| typing.principal(&typed.0));
                Found::all(inferred).map(Object::Type)
            }
            ("T ~ V", [Hole, P(value)]) => Found::all(value_term(&value[0])).map(T),
            ("T <-> P", [Hole, P(p)]) | ("comb(P) = T", [P(p), _]) => Found::all(comb(p)).map(T),
            ("comb(P) = T", [_, T(a)]) => all_programs(programs(a)),
            (_, [Hole, P(p), ..]) => match comb(p) {
                Some(term) => self.reach("-->*", &T(term.to(&Term::q()))),
                None => Found::all([]),
            },
            ("T ~ V", [T(a), _]) => all_programs(values(a)),
            ("T <-> P", [T(a), _]) => all_programs(programs(a)),
            ("cbn(T) = P", [T(a), _]) => all_programs(vec![cbn(a)]),
            ("cbv(T) = P", [T(a), _]) => all_programs(vec![cbv(a)]),
            ("T => P", [T(a), _]) => self.reach("|->_star*", &P(cbv(a))),
            ("floor(T) = P", [T(a), _]) => self.normal_forms("|->_cons*", &P(cbv(a))),
            ("optimize(P) = P", [P(p), _]) => all_programs(vec![optimize(p)]),
            (_, [E(f), E(list), Hole]) => abstractions(f, list).map(E),
            (form, [T(a), Hole, ..]) if form.contains("<=>") => all_programs(simulated(a, false)),
            (_, [_, state, Hole, _] | [state, Hole]) if arrow.ends_with('*') => {
                self.normal_forms(arrow, state)
            }
            (form, [state, .., Hole]) if !form.contains("<=>") => self.reach(arrow, state),
            (_, [_, state, Hole, _]) => self.reach(arrow, state),
            (_, [term, .., Hole]) => self.reach("-->*", term),
            _ => panic!("the model cannot fill `{question}`"),
        };
        let at = question.args.iter().position(|argument| *argument == Hole).expect("a hole");
        guesses.map(|guess| question.with(at, &[guess]))
    }
}
