//! Evaluating terms. The run of each subterm is derived once and shared.

use super::why;
use crate::engine::run::Role;
use crate::engine::{Attempt, Engine, Failure, Layer, Limit, Run};
use crate::kernel::StepId;
use crate::lang::{Arrow, Form, Id, Node};

/// What stands at the head of a term.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::engine) enum Head {
    Atom,
    /// A combinator that lacks this many arguments.
    Lacks(u8),
    /// The term is a redex.
    Redex,
    /// The term is a redex applied to further arguments.
    AppliedRedex,
}

#[derive(Clone, Copy)]
pub(in crate::engine) struct Shape {
    pub head: Head,
    pub normal: bool,
}

impl Shape {
    pub fn has_head_redex(self) -> bool {
        matches!(self.head, Head::Redex | Head::AppliedRedex)
    }
}

/// How far to evaluate.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::engine) enum Aim {
    /// Until there is no head redex.
    Head,
    Normal,
}

#[derive(Clone, Copy)]
enum Progress {
    /// Last met by the frame with this serial number; 0 for never.
    Met(u32),
    /// An index into `TermMemo::runs`.
    Done(u32),
}

#[derive(Default)]
pub(in crate::engine) struct TermMemo {
    /// By id.
    shapes: Vec<Shape>,
    /// By arrow, aim and id.
    progress: [[Vec<Progress>; 2]; 3],
    runs: Vec<Run>,
    frames_made: u32,
}

impl TermMemo {
    #[inline]
    fn progress(&mut self, arrow: Arrow, aim: Aim, term: Id) -> &mut Progress {
        let table = &mut self.progress[arrow as usize][aim as usize];
        if table.len() <= term.index() {
            table.resize(term.index() + 64, Progress::Met(0));
        }
        &mut table[term.index()]
    }

    fn frame(&mut self, aim: Aim, start: usize) -> Frame {
        self.frames_made += 1;
        Frame { aim, start, serial: self.frames_made }
    }
}

/// The evaluation of one subterm.
#[derive(Clone, Copy)]
struct Frame {
    aim: Aim,
    /// Where its runs begin on the stack of runs.
    start: usize,
    serial: u32,
}

impl Engine {
    #[inline]
    pub(in crate::engine) fn shape(&mut self, term: Id) -> Shape {
        if self.terms.shapes.len() <= term.index() {
            self.extend_shapes(term);
        }
        self.terms.shapes[term.index()]
    }

    /// Children are older than their parents, so one pass in order of age needs no recursion.
    fn extend_shapes(&mut self, last: Id) {
        let shapes = &mut self.terms.shapes;
        for (id, node) in self.world.arena.nodes_in(shapes.len()..last.index() + 1) {
            shapes.push(match node {
                Node::App(function, argument) => {
                    let function = shapes[function.index()];
                    let head = match function.head {
                        Head::Atom => Head::Atom,
                        Head::Lacks(1) => Head::Redex,
                        Head::Lacks(count) => Head::Lacks(count - 1),
                        Head::Redex | Head::AppliedRedex => Head::AppliedRedex,
                    };
                    let parts_normal = function.normal && shapes[argument.index()].normal;
                    Shape { head, normal: parts_normal && head != Head::Redex }
                }
                _ => {
                    let head = match id {
                        Id::I => Head::Lacks(1),
                        Id::K | Id::W => Head::Lacks(2),
                        Id::B | Id::C | Id::S => Head::Lacks(3),
                        _ => Head::Atom,
                    };
                    Shape { head, normal: true }
                }
            });
        }
    }

    pub(super) fn is_irreducible(&mut self, arrow: Arrow, term: Id) -> bool {
        let shape = self.shape(term);
        shape.normal || (arrow == Arrow::Cbn && !shape.has_head_redex())
    }

    /// If `arrow` may contract `term` itself: the axiom, the arguments last first, and the result.
    #[inline]
    pub(super) fn contractum(&mut self, arrow: Arrow, term: Id) -> Option<(Role, [Id; 3], Id)> {
        if self.shape(term).head != Head::Redex {
            return None;
        }
        let (mut head, mut arguments) = (term, [Id::HOLE; 3]);
        for slot in &mut arguments {
            if let Node::App(function, argument) = self.world.arena.node(head) {
                (head, *slot) = (function, argument);
            }
        }
        if arrow == Arrow::Cbv && !arguments.iter().all(|&argument| self.shape(argument).normal) {
            return None;
        }
        let mut app = |function, argument| self.world.arena.app(function, argument);
        let (role, function, argument) = match (head, arguments) {
            (Id::I, [x, ..]) => return Some((Role::I, arguments, x)),
            (Id::K, [_, x, _]) => return Some((Role::K, arguments, x)),
            (Id::W, [x, f, _]) => (Role::W, app(f, x), x),
            (Id::B, [x, g, f]) => (Role::B, f, app(g, x)),
            (Id::C, [y, x, f]) => (Role::C, app(f, y), x),
            (_, [x, g, f]) => (Role::S, app(f, x), app(g, x)),
        };
        Some((role, arguments, app(function, argument)))
    }

    #[inline]
    pub(in crate::engine) fn contract_term(
        &mut self,
        arrow: Arrow,
        term: Id,
    ) -> Attempt<Option<Run>> {
        let Some((role, arguments, result)) = self.contractum(arrow, term) else {
            return Ok(None);
        };
        self.spend_step()?;
        let mut premises: Vec<StepId> = Vec::new();
        if arrow == Arrow::Cbv {
            for argument in arguments.into_iter().rev().filter_map(Id::given) {
                premises.push(self.classify(Form::Normal, argument)?);
            }
        }
        let rule = self.arrow_rule(arrow, role)?;
        self.one_step(arrow, rule, &premises, [term, result]).map(Some)
    }

    /// The part of `term` to evaluate next, if it is not `term` itself that must be contracted:
    /// leftmost-outermost, or leftmost-innermost for call-by-value.
    #[inline]
    fn next_part(&mut self, arrow: Arrow, term: Id) -> Option<(Layer, Aim, Id)> {
        let Node::App(function, argument) = self.world.arena.node(term) else {
            return None;
        };
        let outermost = arrow != Arrow::Cbv;
        match self.shape(term).head {
            Head::Redex if outermost => None,
            Head::AppliedRedex if outermost => {
                Some((Layer::AppliedTo(argument), Aim::Head, function))
            }
            _ if !self.shape(function).normal => {
                Some((Layer::AppliedTo(argument), Aim::Normal, function))
            }
            _ if !self.shape(argument).normal => {
                Some((Layer::ArgumentOf(function), Aim::Normal, argument))
            }
            _ => None,
        }
    }

    /// Reduces `start` as far as `aim` says. Only a cycle refutes.
    pub(in crate::engine) fn evaluate(
        &mut self,
        arrow: Arrow,
        aim: Aim,
        start: Id,
    ) -> Attempt<Run> {
        let mut frame = self.terms.frame(aim, 0);
        let first_serial = frame.serial;
        let mut suspended: Vec<(Frame, Id, Layer)> = Vec::new();
        let mut runs: Vec<Run> = Vec::new();
        let mut term = start;
        loop {
            let shape = self.shape(term);
            let mut rest = if shape.normal || (frame.aim == Aim::Head && !shape.has_head_redex()) {
                Run::empty(arrow, term)
            } else {
                let progress = self.terms.progress(arrow, frame.aim, term);
                match *progress {
                    Progress::Done(index) => self.terms.runs[index as usize],
                    Progress::Met(serial) if serial == frame.serial => {
                        let cycle = runs[frame.start..].iter().skip_while(|run| run.from != term);
                        let length = cycle.fold(0, |sum, run| run.length.saturating_add(sum));
                        return Err(why::cycle(arrow, start, term, length));
                    }
                    Progress::Met(serial) if serial >= first_serial => {
                        return Err(Failure::Unknown(Limit::Growth(term)));
                    }
                    Progress::Met(_) => {
                        *progress = Progress::Met(frame.serial);
                        if let Some((layer, aim, part)) = self.next_part(arrow, term) {
                            suspended.push((frame, term, layer));
                            (frame, term) = (self.terms.frame(aim, runs.len()), part);
                        } else {
                            let run = self.contract_term(arrow, term)?;
                            let run =
                                run.expect("a reducible term with no part to reduce is a redex");
                            runs.push(run);
                            term = run.to;
                        }
                        continue;
                    }
                }
            };
            for run in runs.drain(frame.start..).rev() {
                rest = self.then(run, rest)?;
                let done = Progress::Done(self.terms.runs.len() as u32);
                *self.terms.progress(arrow, frame.aim, run.from) = done;
                self.terms.runs.push(rest);
            }
            let Some((outer, whole, layer)) = suspended.pop() else {
                return Ok(rest);
            };
            let run = self.lift_from(whole, rest, layer)?;
            runs.push(run);
            (frame, term) = (outer, run.to);
        }
    }
}
