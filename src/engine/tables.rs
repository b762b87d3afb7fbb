//! The derivations of `qnf` and `simulate`, laid out for reading.

use super::{Budget, Chain, Engine, Link, chain};
use crate::kernel::{Derivation, StepId, World};
use crate::lang::{Arrow, Form, Id, Node};

/// One step of Lemma 3.1.
pub(crate) struct Rewrite {
    /// The rule whose use it removes. `None` for a step that the lemma's proof would not take.
    pub removes: Option<&'static str>,
    pub link: Link,
}

/// The first `limit` steps from the term of a `qnf` step towards its q-normal form.
pub(crate) fn qnf_rewrites(
    world: &mut World,
    derivation: &Derivation,
    step: StepId,
    limit: usize,
) -> Vec<Rewrite> {
    let (Form::Qnf, &[_, reduction, _]) =
        (derivation.conclusion(step).form, derivation.premises(step))
    else {
        return Vec::new();
    };
    let links = chain(world, derivation, reduction, limit).links;
    let arena = &world.arena;
    let removes = |redex| match (arena.node(redex), arena.spine(redex).0) {
        (Node::App(function, _), _) if arena.has_q(function) => None,
        _ if !arena.has_q(redex) => None,
        (_, Id::I) => Some("R-EMPTY"),
        (_, Id::B) => Some("R-CONCAT"),
        (_, Id::C) => Some("R-PUSH"),
        _ => None,
    };
    let rewrite =
        |link: Link| Rewrite { removes: removes(derivation.conclusion(link.axiom).args[0]), link };
    links.into_iter().map(rewrite).collect()
}

/// Terms on the left, and programs or expressions on the right.
pub(crate) struct SideBySide {
    pub rows: Vec<Row>,
    /// If not, rows are left out before the last.
    pub is_complete: bool,
}

/// Where both cells are present, the two are related.
#[derive(Clone, Copy)]
pub(crate) struct Row {
    pub left: Option<Cell>,
    pub right: Option<Cell>,
}

#[derive(Clone, Copy)]
pub(crate) struct Cell {
    pub state: Id,
    /// The step taken from this state.
    pub next: Option<Link>,
    /// Whether that step leads to the cell above.
    pub is_reversed: bool,
}

/// The states of one side. The last is where the reduction ends, even if some are left out.
struct Column {
    cells: Vec<Cell>,
    is_complete: bool,
}

impl From<Chain> for Column {
    fn from(Chain { start, links, end, is_complete }: Chain) -> Column {
        let states = [start].into_iter().chain(links.iter().map(|link| link.state));
        let states = states.chain((!is_complete).then_some(end));
        let cell = |(at, state)| Cell { state, next: links.get(at).copied(), is_reversed: false };
        Column { cells: states.enumerate().map(cell).collect(), is_complete }
    }
}

/// The two reductions under a `simulate` step of any kind, with at most `limit` steps of each.
pub(crate) fn side_by_side(
    world: &mut World,
    derivation: &Derivation,
    step: StepId,
    limit: usize,
) -> Option<SideBySide> {
    let form = derivation.conclusion(step).form;
    let mut column = |reduction| Column::from(chain(world, derivation, reduction, limit));
    let (terms, programs) = match (form, derivation.premises(step)) {
        (Form::SimStep | Form::SimRun, &[_, programs, terms, _])
        | (
            Form::SimCbn | Form::SimCbnRun | Form::SimCbv | Form::SimCbvRun,
            &[terms, _, _, programs],
        ) => (column(terms), column(programs)),
        (Form::SimStatic, &[terms, _, _, down, up]) => {
            (column(terms), meeting(column(down), column(up)))
        }
        (Form::SimAbstract, &[_, reduction]) => {
            let Column { cells, is_complete } = column(reduction);
            let rows =
                cells.into_iter().map(|cell| Row { left: None, right: Some(cell) }).collect();
            return Some(SideBySide { rows, is_complete });
        }
        _ => return None,
    };
    let lent = std::mem::replace(world, World::new(world.book.clone()));
    let mut engine = Engine::new(lent, Derivation::default(), Budget::default());
    let table = engine.align(form, terms, programs);
    *world = engine.into_parts().0;
    Some(table)
}

/// Two runs with a common end: down the first, and up the second.
fn meeting(mut down: Column, up: Column) -> Column {
    let reversed = up.cells.iter().rev().skip(1).map(|&cell| Cell { is_reversed: true, ..cell });
    down.cells.extend(reversed);
    let is_complete = down.is_complete && up.is_complete;
    if !is_complete {
        let shown = down.cells.iter().take_while(|cell| cell.next.is_some()).count();
        down.cells.drain(shown.max(1)..(down.cells.len() - 1).max(shown.max(1)));
    }
    Column { is_complete, ..down }
}

impl Engine {
    /// The first states share a row, and so do the last. Between them, each state of the side that
    /// is simulated shares one with the earliest state that stands for it.
    fn align(&mut self, form: Form, terms: Column, programs: Column) -> SideBySide {
        let programs_lead = matches!(form, Form::SimStep | Form::SimRun);
        let row = |leader, follower| match programs_lead {
            true => Row { left: follower, right: leader },
            false => Row { left: leader, right: follower },
        };
        let is_complete = terms.is_complete && programs.is_complete;
        let (leaders, followers) = if programs_lead {
            (programs.cells, terms.cells)
        } else {
            (terms.cells, programs.cells)
        };
        let between = |cells: &[Cell]| cells.get(1..cells.len() - 1).unwrap_or_default().to_vec();
        let mut rows = vec![row(leaders.first().copied(), followers.first().copied())];
        let waiting = between(&followers);
        let mut waiting = waiting.as_slice();
        for leader in between(&leaders) {
            let is_partner =
                |&follower: &Cell| self.are_related(form, row(Some(leader), Some(follower)));
            match waiting.iter().position(is_partner) {
                Some(at) => {
                    rows.extend(waiting[..at].iter().map(|&follower| row(None, Some(follower))));
                    rows.push(row(Some(leader), Some(waiting[at])));
                    waiting = &waiting[at + 1..];
                }
                None if is_complete => rows.push(row(Some(leader), None)),
                None => break,
            }
        }
        rows.extend(waiting.iter().map(|&follower| row(None, Some(follower))));
        if leaders.len() > 1 || followers.len() > 1 {
            rows.push(row(leaders.last().copied(), followers.last().copied()));
        }
        SideBySide { rows, is_complete }
    }

    fn are_related(&mut self, form: Form, row: Row) -> bool {
        let (Some(Cell { state: term, .. }), Some(Cell { state: mut program, .. })) =
            (row.left, row.right)
        else {
            return false;
        };
        let relation = match form {
            Form::SimStep | Form::SimRun => Form::Simulates,
            Form::SimCbn | Form::SimCbnRun => Form::CompileCbn,
            _ => {
                // Any program on the way from `cbv(α)` to its floor stands for α.
                program = self.normalize(Arrow::Partial, program).map_or(program, |run| run.to);
                Form::Floor
            }
        };
        self.prove(&relation.of(&[term, program])).is_ok()
    }
}
