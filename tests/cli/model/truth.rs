//! Whether a judgment holds.

use super::abstraction::{abstractions, variables};
use super::compile::{cbn, cbv, optimize};
use super::reduce::{Found, is_normal};
use super::relate::{comb, is_first_order, is_plain, programs, simulated, values};
use super::typing::Typing;
use super::{Item, Judgment, Model, Object, Term};

/// How many fresh variables `regular` and `proper` may try.
const MAX_ARGUMENTS: usize = 10;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Truth {
    False,
    /// A search was cut short.
    Unknown,
    True,
}

impl From<bool> for Truth {
    fn from(holds: bool) -> Truth {
        if holds { Truth::True } else { Truth::False }
    }
}

impl Truth {
    pub fn and<R: Into<Truth>>(self, other: impl FnOnce() -> R) -> Truth {
        if self == Truth::False { self } else { self.min(other().into()) }
    }

    pub fn or<R: Into<Truth>>(self, other: impl FnOnce() -> R) -> Truth {
        if self == Truth::True { self } else { self.max(other().into()) }
    }
}

impl Judgment {
    /// The arrow of a reduction, or of the reduction that is simulated.
    pub fn arrow(&self) -> Option<&'static str> {
        let is_arrow = |word: &&str| ["-->", "|->", "|>"].iter().any(|a| word.starts_with(a));
        self.form.split(' ').find(is_arrow)
    }

    pub fn is_reduction(&self) -> bool {
        self.arrow().is_some() && !self.form.starts_with("simulate")
    }
}

fn is_q_headed(term: &Term) -> bool {
    let (head, arguments) = term.spine();
    *head == Term::q() && !arguments.iter().any(|argument| argument.contains(head))
}

fn is_atomic(term: &Term) -> bool {
    term.leaves().into_iter().all(Term::is_atom)
}

impl Model {
    /// For a judgment with holes: whether some way of filling them holds.
    pub fn holds(&self, judgment: &Judgment) -> Truth {
        use Object::{Expression as E, Program as P, Term as T};
        let arrow = judgment.arrow().unwrap_or_default();
        let relates = |term, program| Truth::from(simulated(term, false).contains(program));
        let simple = match (judgment.form, &judgment.args[..]) {
            ("G |- T : Y => P", [context, T(a), given, p]) => {
                Typing::new(context).check(a, given, p).is_some()
            }
            ("simulate(T : Y -->cbv T)", [from @ T(a), given, to @ T(b)]) => {
                return self.reaches(arrow, from, to).and(|| self.compile_alike(a, given, b));
            }
            _ if judgment.has_holes() => return self.answers(judgment).any(|_| true),
            (_, [from, to]) if judgment.is_reduction() => return self.reaches(arrow, from, to),

            ("normal T", [T(a)]) => is_normal(a),
            ("neutral T", [T(a)]) => is_normal(a) && a.spine().0.is_atom(),
            ("closed T", [T(a)]) => a.is_closed(),
            ("atomic T", [T(a)]) => is_atomic(a),
            ("q-headed T", [T(a)]) => is_q_headed(a),
            ("regular T", [T(a)]) if a.contains(&Term::q()) => false,
            ("regular T", [T(a)]) => return self.becomes(a.to(&Term::q()), is_q_headed),
            ("continues T", [T(a)]) => return self.becomes(a.clone(), is_q_headed),
            ("proper T", [T(a)]) if !a.is_closed() => false,
            ("proper T" | "rearranges T", [T(a)]) => return self.becomes(a.clone(), is_atomic),
            ("first-order P", [P(p)]) => is_first_order(p),
            ("plain P", [P(p)]) => p.iter().all(is_plain),
            ("all-values P", [P(p)]) => p.iter().all(Item::is_value),

            ("T ~ V", [T(a), P(p)]) => values(a).contains(p),
            ("T <-> P", [T(a), P(p)]) => programs(a).contains(p),
            ("T <=> P", [T(a), P(p)]) => return relates(a, p),
            ("T <=>nf P", [T(a), P(p)]) => simulated(a, true).contains(p),
            ("comb(P) = T", [P(p), T(a)]) => comb(p).as_ref() == Some(a),

            ("cbn(T) = P", [T(a), P(p)]) => cbn(a) == *p,
            ("cbv(T) = P", [T(a), P(p)]) => cbv(a) == *p,
            ("T => P", [T(a), p]) => return self.reaches("|->_star*", &P(cbv(a)), p),
            ("floor(T) = P", [T(a), p]) => {
                return self.normal_forms("|->_cons*", &P(cbv(a))).any(|floor| floor == p);
            }
            ("optimize(P) = P", [P(p), P(q)]) => optimize(p) == *q,

            ("{E}[E] = E", [E(f), E(list), E(g)]) => {
                return abstractions(f, list).any(|result| result == g);
            }
            ("variables E", [E(list)]) => variables(list).is_some_and(|words| {
                words.iter().all(|word| !self.combinators.contains_key(&word.to_string()))
            }),

            ("qnf(T <=> P) = T", [from @ T(a), P(p), to @ T(b)]) => {
                let both = relates(a, p).and(|| simulated(b, true).contains(p));
                return both.and(|| self.reaches("-->*", from, to));
            }
            ("split(T <=> P ; P) = T ; T", [T(d), P(p), P(q), T(a), T(b)]) => {
                let whole = a.plug(b) == *d && simulated(d, true).contains(&[&p[..], q].concat());
                return relates(a, p).and(|| relates(b, q)).and(|| whole);
            }
            (_, [from @ T(d), before @ P(p), after @ P(q), to @ T(e)]) => {
                let ends = relates(d, p).and(|| relates(e, q));
                let programs = ends.and(|| self.reaches(arrow, before, after));
                return programs.and(|| self.reaches("-->*", from, to));
            }
            (_, [from @ T(a), to @ T(b)]) => {
                return self.reaches(arrow, from, to).and(|| self.follows(arrow, a, b));
            }
            ("simulate({E}[E] = E)", [whole @ E(f), E(list), E(g)]) => {
                let runs = || self.reaches("|>*", &E([&list[..], g].concat()), whole);
                return abstractions(f, list).any(|result| result == g).and(runs);
            }
            _ => panic!("the model has no definition of `{judgment}`"),
        };
        simple.into()
    }

    /// Whether `term`, given enough fresh variables, reduces to one that passes `test`.
    fn becomes(&self, mut term: Term, test: fn(&Term) -> bool) -> Truth {
        for count in 0..=MAX_ARGUMENTS {
            let reducts = self.reach("-->*", &Object::Term(term.clone()));
            let some = |test: fn(&Term) -> bool| {
                reducts.any(|reduct| matches!(reduct, Object::Term(term) if test(term)))
            };
            // Once the head is an atom, more arguments change nothing.
            if some(test) != Truth::False || some(|t| t.spine().0.is_atom()) == Truth::True {
                return some(test);
            }
            term = term.to(&Term::Atom(format!("fresh{count}").into()));
        }
        Truth::Unknown
    }

    /// Whether the program of `from` runs to a program of `to`.
    fn follows(&self, arrow: &str, from: &Term, to: &Term) -> Truth {
        let [name, value] = [cbn, cbv].map(|compile| [from, to].map(compile).map(Object::Program));
        match arrow {
            "-->cbn" => self.reaches("|->+", &name[0], &name[1]),
            "-->cbn*" => self.reaches("|->*", &name[0], &name[1]),
            // Whatever `from` simplifies to, its program reduces to.
            _ => meet(&self.reach("|->*", &value[0]), &self.reach("|->_star*", &value[1])),
        }
    }

    /// Whether both terms have the type, with programs that reduce to a common one.
    fn compile_alike(&self, a: &Term, given: &Object, b: &Term) -> Truth {
        let mut typing = Typing::new(&Object::Hole);
        let Some((shared, first)) = typing.check(a, given, &Object::Hole) else {
            return Truth::False;
        };
        let Some((_, second)) = typing.check(b, &Object::Type(shared), &Object::Hole) else {
            return Truth::False;
        };
        Found::all(typing.choices(&[&first[..], &second].concat())).any(|typing| {
            let runs =
                |term, labels| self.reach("|->*", &Object::Program(typing.program(term, labels)));
            meet(&runs(a, &first), &runs(b, &second))
        })
    }
}

fn meet(these: &Found<Object>, those: &Found<Object>) -> Truth {
    these.any(|this| those.any(|that| this == that))
}
