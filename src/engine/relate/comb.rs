//! `comb(P)`, the function of §3.3.

use rustc_hash::FxHashMap;

use crate::engine::{Attempt, Engine, Failure, Limit, refuted};
use crate::kernel::StepId;
use crate::lang::{Form, Id, Node};
use crate::rules::RuleId;

/// The first of the paper's cases that fits a program, with the smaller programs that it uses.
#[derive(Clone, Copy)]
enum Case {
    Axiom(RuleId, Id),
    Concat([Id; 2]),
    QuotDip([Id; 1]),
    QuotDipConcat([Id; 2]),
    Atom(Id, [Id; 1]),
    Quot([Id; 2]),
    Result([Id; 3]),
}

impl Case {
    fn parts(&self) -> &[Id] {
        match self {
            Case::Axiom(..) => &[],
            Case::QuotDip(parts) | Case::Atom(_, parts) => parts,
            Case::Concat(parts) | Case::QuotDipConcat(parts) | Case::Quot(parts) => parts,
            Case::Result(parts) => parts,
        }
    }
}

/// Each part of a program with its case and its term, smaller parts first.
#[derive(Default)]
struct Translation {
    rows: Vec<(Id, Case, Id)>,
    row_of: FxHashMap<Id, usize>,
}

impl Translation {
    fn term(&self, program: Id) -> Id {
        self.rows[self.row_of[&program]].2
    }
}

impl Engine {
    pub(in crate::engine) fn comb(&mut self, program: Id, term: Id) -> Attempt {
        let program = match program.given() {
            Some(program) => self.listed(program)?,
            None => self.program_of(term)?,
        };
        let translation = self.translation(Form::Comb, program)?;
        let result = translation.term(program);
        if term != Id::HOLE && term != result {
            return Err(translates_otherwise(program, result, term));
        }
        let mut steps: Vec<StepId> = Vec::with_capacity(translation.rows.len());
        for &(part, case, term) in &translation.rows {
            let rule = match case {
                Case::Axiom(rule, _) => rule,
                Case::Concat(_) => self.rule("COMB-CONCAT")?,
                Case::QuotDip(_) => self.rule("COMB-QUOT-DIP")?,
                Case::QuotDipConcat(_) => self.rule("COMB-QUOT-DIP-CONCAT")?,
                Case::Atom(..) => self.rule("COMB-ATOM")?,
                Case::Quot(_) => self.rule("COMB-QUOT")?,
                Case::Result(_) => self.rule("COMB-RESULT")?,
            };
            let premises =
                Vec::from_iter(case.parts().iter().map(|part| steps[translation.row_of[part]]));
            steps.push(self.push(rule, &premises, Form::Comb.of(&[part, term]))?);
        }
        Ok(steps[translation.row_of[&program]])
    }

    /// The only candidate for `comb(?) = term`, up to the readings of `C (B B B) C`.
    fn program_of(&mut self, term: Id) -> Attempt<Id> {
        // comb treats `q` as any other atom, and `<->` does not.
        if self.world.arena.has_q(term) {
            return Err(Failure::Unknown(Limit::Unanswerable));
        }
        let relates = self.read_term(Form::Relates, term, Id::HOLE)?;
        self.listed(self.argument(relates, 1))
    }

    /// `comb(program)`, with no derivation.
    pub(super) fn combinator_for(&mut self, program: Id) -> Attempt<Id> {
        let program = self.listed(program)?;
        Ok(self.translation(Form::Relates, program)?.term(program))
    }

    /// The terms for instructions are those of the book's axioms for `form`.
    fn translation(&mut self, form: Form, program: Id) -> Attempt<Translation> {
        let mut translation = Translation::default();
        let mut pending = vec![(program, None)];
        while let Some((part, case)) = pending.pop() {
            match case {
                _ if translation.row_of.contains_key(&part) => {}
                None => {
                    self.work(1)?;
                    let case = self.comb_case(form, part)?;
                    pending.push((part, Some(case)));
                    pending.extend(case.parts().iter().map(|&smaller| (smaller, None)));
                }
                Some(case) => {
                    let term = self.comb_term(case, &translation);
                    translation.row_of.insert(part, translation.rows.len());
                    translation.rows.push((part, case, term));
                }
            }
        }
        Ok(translation)
    }

    fn comb_case(&mut self, form: Form, program: Id) -> Attempt<Case> {
        let arena = &mut self.world.arena;
        let (item, rest) = arena.uncons(program).unwrap_or((program, program));
        Ok(match (arena.node(item), arena.uncons(rest)) {
            (Node::Quotation(inside), Some((Id::DIP, Id::EMPTY))) => Case::QuotDip([inside]),
            (Node::Quotation(inside), Some((Id::DIP, rest))) => Case::QuotDipConcat([inside, rest]),
            (Node::Quotation(inside), _) => Case::Quot([inside, rest]),
            (Node::Atom(_), _) => Case::Atom(item, [rest]),
            (Node::Result(f, x), _) => Case::Result([f, x, rest]),
            (Node::Instruction(_), Some(_)) => Case::Concat([item, rest]),
            _ => self.comb_axiom(form, item).ok_or_else(|| has_no_term(item))?,
        })
    }

    fn comb_axiom(&self, form: Form, item: Id) -> Option<Case> {
        let book = &self.world.book;
        book.concluding(form).iter().find_map(|&rule| {
            let [left, right, ..] = book.rule(rule).conclusion.args;
            let (program, term) = if form == Form::Comb { (left, right) } else { (right, left) };
            (program == item && !book.arena().is_pattern(term)).then_some(Case::Axiom(rule, term))
        })
    }

    fn comb_term(&mut self, case: Case, done: &Translation) -> Id {
        let arena = &mut self.world.arena;
        let (head, first, second) = match case {
            Case::Axiom(_, term) => return term,
            Case::QuotDip([inside]) => return arena.app(Id::B, done.term(inside)),
            Case::Concat([item, rest]) => (Id::B, done.term(item), done.term(rest)),
            Case::QuotDipConcat([inside, rest]) => {
                (Id::B, arena.app(Id::B, done.term(inside)), done.term(rest))
            }
            Case::Atom(atom, [rest]) => (Id::C, done.term(rest), atom),
            Case::Quot([inside, rest]) => (Id::C, done.term(rest), done.term(inside)),
            Case::Result([f, x, rest]) => {
                // A value alone translates to `C I φ`.
                let [f, x] = [f, x]
                    .map(|value| arena.node(done.term(value)).children().last().unwrap_or(value));
                (Id::C, done.term(rest), arena.app(f, x))
            }
        };
        let partial = arena.app(head, first);
        arena.app(partial, second)
    }
}

fn has_no_term(item: Id) -> Failure {
    refuted(move |say| {
        say.line(format!("no rule gives a term for {}", say.show(item)));
        if item == Id::STAR || matches!(say.arena().node(item), Node::Counted(..)) {
            say.line("Figure 3 covers the programs without `*` and without subscripts");
        }
    })
}

fn translates_otherwise(program: Id, result: Id, claimed: Id) -> Failure {
    refuted(move |say| {
        let (shown, other) = say.contrast(result, claimed);
        say.line(format!("comb takes {} to {shown}, not to {other}", say.show(program)));
        let relates = Form::Relates.of(&[claimed, program]);
        if say.engine.prove(&relates).is_ok() {
            say.line(format!(
                "{} does hold, but comb picks one term among many",
                say.judgment(&relates)
            ));
        }
    })
}
