//! Reading a term as a program, in one pass from left to right.
//!
//! A term's shape picks its rule. Only an axiom such as R-CONS can overlap with another rule, and
//! then the program's next item decides.

use rustc_hash::FxHashMap;

use super::why::{Fault, Misreading};
use crate::engine::reduce::Head;
use crate::engine::{Attempt, Engine};
use crate::kernel::StepId;
use crate::lang::{Arena, Form, Id, Node};
use crate::rules::RuleId;

/// The derivations of terms that have only one reading.
pub(in crate::engine) type Memo = FxHashMap<Part, StepId>;

/// A term, and the relation under which it is to be read.
pub(super) type Part = (Form, Id);

/// How a rule makes its program from those of its premises.
#[derive(Clone, Copy)]
enum Layout {
    Exactly(Id),
    InOrder,
    /// `[P]`.
    Quotation,
    /// `[P] dip`.
    Dipped,
    /// `f(x)`.
    Result,
}

/// A rule that fits a term.
#[derive(Clone, Copy)]
struct Case {
    rule: RuleId,
    premises: [Option<Part>; 2],
    layout: Layout,
}

#[derive(Clone, Copy)]
enum Task {
    Read(Part),
    /// The premises are the last of the finished steps.
    Conclude {
        part: Part,
        case: Case,
        cursor: Cursor,
        overlaps: usize,
    },
}

/// Where a rule leaves the given program. Both are holes if none is given.
#[derive(Clone, Copy)]
struct Cursor {
    /// What its premises start to read.
    inside: Id,
    /// What follows a bracket that its premises must read to the end; else a hole.
    after: Id,
}

struct Reading {
    goal: Part,
    tasks: Vec<Task>,
    finished: Vec<StepId>,
    /// What is left of the given program at this depth, or a hole.
    rest: Id,
    /// How many terms with several readings have been met.
    overlaps: usize,
    /// A remembered reading has failed to fit, so all that remains is to find the place.
    is_doomed: bool,
}

/// What follows `prefix` in `program`, which is a list.
fn strip(arena: &mut Arena, prefix: Id, mut program: Id) -> Option<Id> {
    let mut pending = Vec::new();
    let mut next = Some(prefix);
    while let Some(part) = next.take().or_else(|| pending.pop()) {
        match arena.node(part) {
            _ if part == program => program = Id::EMPTY,
            Node::Empty => {}
            Node::Concat(first, second) => {
                pending.push(second);
                next = Some(first);
            }
            _ => {
                let (item, rest) = arena.uncons(program)?;
                program = arena.same(part, item).then_some(rest)?;
            }
        }
    }
    Some(program)
}

impl Layout {
    /// `None` if `program` does not start in this way.
    fn open(self, arena: &mut Arena, program: Id) -> Option<Cursor> {
        let passing = |inside| Cursor { inside, after: Id::HOLE };
        match self {
            _ if program == Id::HOLE => return Some(passing(program)),
            Layout::InOrder => return Some(passing(program)),
            Layout::Exactly(items) => return strip(arena, items, program).map(passing),
            _ => {}
        }
        let (item, after) = arena.uncons(program)?;
        match (self, arena.node(item)) {
            (Layout::Quotation, Node::Quotation(inside)) => Some(Cursor { inside, after }),
            (Layout::Dipped, Node::Quotation(inside)) => {
                Some(Cursor { inside, after: strip(arena, Id::DIP, after)? })
            }
            (Layout::Result, Node::Result(f, x)) => {
                Some(Cursor { inside: arena.concat(f, x), after })
            }
            _ => None,
        }
    }

    fn build(self, arena: &mut Arena, [first, second]: [Id; 2]) -> Id {
        match self {
            Layout::Exactly(program) => program,
            Layout::InOrder => arena.concat(first, second),
            Layout::Quotation => arena.add(Node::Quotation(first)),
            Layout::Dipped => {
                let quotation = arena.add(Node::Quotation(first));
                arena.concat(quotation, Id::DIP)
            }
            Layout::Result => arena.add(Node::Result(first, second)),
        }
    }
}

impl Reading {
    /// The rule whose premise is being read, and its term.
    fn parent(&self) -> Option<(RuleId, Id)> {
        self.tasks.iter().rev().find_map(|task| match task {
            Task::Conclude { part, case, .. } => Some((case.rule, part.1)),
            Task::Read(_) => None,
        })
    }

    fn fails(&self, part: Part, fault: Fault) -> Misreading {
        Misreading { goal: self.goal, part, parent: self.parent(), rest: self.rest, fault }
    }
}

impl Engine {
    /// Relates `term` to `program`, which may be a hole.
    pub(super) fn read_term(&mut self, form: Form, term: Id, program: Id) -> Attempt {
        let mut reading = Reading {
            goal: (form, term),
            tasks: vec![Task::Read((form, term))],
            finished: Vec::new(),
            rest: self.listed(program)?,
            overlaps: 0,
            is_doomed: false,
        };
        while let Some(task) = reading.tasks.pop() {
            match task {
                Task::Read(part) if self.recall_reading(&mut reading, part) => {}
                Task::Read(part) => self.start_reading(&mut reading, part)?,
                Task::Conclude { part, case, cursor, overlaps } => {
                    let step = self.finish_reading(&mut reading, part, case, cursor)?;
                    if overlaps == reading.overlaps {
                        self.relations.insert(part, step);
                    }
                }
            }
        }
        match (reading.rest, reading.finished[0]) {
            (Id::HOLE | Id::EMPTY, step) => Ok(step),
            (_, step) => Err(reading.fails((form, term), Fault::Leftover(step)).refutation()),
        }
    }

    fn recall_reading(&mut self, reading: &mut Reading, part: Part) -> bool {
        let Some(&step) = self.relations.get(&part).filter(|_| !reading.is_doomed) else {
            return false;
        };
        if reading.rest != Id::HOLE {
            let program = self.argument(step, 1);
            match strip(&mut self.world.arena, program, reading.rest) {
                Some(rest) => reading.rest = rest,
                None => reading.is_doomed = true,
            }
        }
        reading.finished.extend(Some(step).filter(|_| !reading.is_doomed));
        !reading.is_doomed
    }

    fn start_reading(&mut self, reading: &mut Reading, part: Part) -> Attempt<()> {
        self.work(1)?;
        let mut cases = self.axioms_relating(part);
        cases.extend(self.inductive_case(part)?);
        let overlaps = reading.overlaps;
        reading.overlaps += usize::from(cases.len() > 1);
        let fault = if cases.is_empty() { Fault::NoRule } else { Fault::Mismatch };
        if reading.rest == Id::HOLE {
            cases.drain(..self.choose(cases.len()));
        } else {
            // An axiom that reads nothing always fits, so it must come last.
            cases.sort_by_key(|case| matches!(case.layout, Layout::Exactly(Id::EMPTY)));
        }
        let arena = &mut self.world.arena;
        let fit =
            cases.iter().find_map(|&case| Some((case, case.layout.open(arena, reading.rest)?)));
        let (case, cursor) = fit.ok_or_else(|| reading.fails(part, fault).refutation())?;
        reading.rest = cursor.inside;
        reading.tasks.push(Task::Conclude { part, case, cursor, overlaps });
        reading.tasks.extend(case.premises.into_iter().rev().flatten().map(Task::Read));
        Ok(())
    }

    fn finish_reading(
        &mut self,
        reading: &mut Reading,
        (form, term): Part,
        case: Case,
        cursor: Cursor,
    ) -> Attempt {
        let first = reading.finished.len() - case.premises.iter().flatten().count();
        let premises = &reading.finished[first..];
        if cursor.after != Id::HOLE {
            if reading.rest != Id::EMPTY {
                let (parent, fault) = (Some((case.rule, term)), Fault::Leftover(premises[0]));
                return Err(
                    Misreading { parent, ..reading.fails((form, term), fault) }.refutation()
                );
            }
            reading.rest = cursor.after;
        }
        let programs =
            [0, 1].map(|at| premises.get(at).map_or(Id::EMPTY, |&p| self.argument(p, 1)));
        let program = case.layout.build(&mut self.world.arena, programs);
        let step = self.push(case.rule, premises, form.of(&[term, program]))?;
        reading.finished.truncate(first);
        reading.finished.push(step);
        Ok(step)
    }

    /// They come from the book, so that a rule file can add instructions.
    fn axioms_relating(&self, (form, term): Part) -> Vec<Case> {
        let book = &self.world.book;
        let case = |&rule: &RuleId| {
            let [left, program, ..] = book.rule(rule).conclusion.args;
            let fits = left == term
                && book.rule(rule).premises.is_empty()
                && !book.arena().is_pattern(program);
            fits.then_some(Case { rule, premises: [None; 2], layout: Layout::Exactly(program) })
        };
        book.concluding(form).iter().filter_map(case).collect()
    }

    fn inductive_case(&mut self, (form, term): Part) -> Attempt<Option<Case>> {
        let found = match form {
            Form::RelatesValue => self.value_case(term),
            Form::Relates => combinator_case(&self.world.arena, term),
            _ => continuation_case(&mut self.world.arena, form, term),
        };
        found
            .map(|(name, premises, layout)| Ok(Case { rule: self.rule(name)?, premises, layout }))
            .transpose()
    }

    fn value_case(&mut self, term: Id) -> Option<NamedCase> {
        if self.shape(term).head != Head::Atom {
            return Some(("V-QUOT", [program(term), None], Layout::Quotation));
        }
        match self.world.arena.node(term) {
            // Figure 3a as printed lacks this rule.
            Node::App(f, x) => self.rule("V-APPLY").is_ok().then_some((
                "V-APPLY",
                [value(f), value(x)],
                Layout::Result,
            )),
            _ => (term != Id::Q).then_some(("V-FUNCTION", [None; 2], Layout::Exactly(term))),
        }
    }
}

type NamedCase = (&'static str, [Option<Part>; 2], Layout);

fn program(term: Id) -> Option<Part> {
    Some((Form::Relates, term))
}

fn value(term: Id) -> Option<Part> {
    Some((Form::RelatesValue, term))
}

fn combinator_case(arena: &Arena, term: Id) -> Option<NamedCase> {
    let Node::App(function, last) = arena.node(term) else { return None };
    match arena.node(function) {
        _ if function == Id::B => Some(("R-QUOT-DIP", [program(last), None], Layout::Dipped)),
        Node::App(Id::B, first) => {
            Some(("R-CONCAT", [program(first), program(last)], Layout::InOrder))
        }
        Node::App(Id::C, first) => Some(("R-PUSH", [value(last), program(first)], Layout::InOrder)),
        _ => None,
    }
}

/// Each application on the way down to `q` is one S-REG or one S-PUSH.
fn continuation_case(arena: &mut Arena, form: Form, term: Id) -> Option<NamedCase> {
    let Node::App(function, argument) = arena.node(term) else { return None };
    if arena.has_q(function) == arena.has_q(argument) {
        return None;
    }
    let is_normal = form == Form::SimulatesNf;
    let name = |any, normal| if is_normal { normal } else { any };
    Some(match (function, argument) {
        (Id::Q, _) => (name("S-PUSH", "NF-PUSH"), [value(argument), None], Layout::InOrder),
        (_, Id::Q) if !is_normal => ("S-REG", [program(function), None], Layout::InOrder),
        (_, Id::Q) => match arena.node(function) {
            Node::App(Id::B, inside) => ("NF-QUOT-DIP", [program(inside), None], Layout::Dipped),
            _ => return None,
        },
        _ => {
            let (outer, inner) = match arena.has_q(function) {
                true => (arena.app(Id::Q, argument), function),
                false => (arena.app(function, Id::Q), argument),
            };
            (
                name("S-CONCAT", "NF-CONCAT"),
                [Some((form, outer)), Some((form, inner))],
                Layout::InOrder,
            )
        }
    })
}
