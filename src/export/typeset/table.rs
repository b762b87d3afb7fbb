//! Reductions as one column of states, and simulations as two.

use std::sync::Arc;

use super::excerpt::ABBREVIATED_COST;
use super::formula::is_abbreviated;
use super::{Formula, left_out};
use crate::engine::{self, Link, SideBySide, chain, side_by_side};
use crate::kernel::{Checked, Reason, StepId, World};
use crate::lang::{Closure, Form, Id};
use crate::syntax::{PieceKind, Style};

pub(crate) struct Table {
    pub rows: Vec<Row>,
    /// Rows are left out before the one with this index.
    pub gap: Option<usize>,
    /// Whether it is a lone step, whose tree says more than its table.
    pub is_one_step: bool,
    pub is_simulation: bool,
}

pub(crate) struct Row {
    pub left: Option<Cell>,
    pub relation: Option<Formula>,
    pub right: Option<Cell>,
}

pub(crate) struct Cell {
    /// From the state above. Side by side, as in the paper, only an unusual arrow is shown.
    pub arrow: Option<Formula>,
    /// The name under which that step contracts its redex.
    pub reason: Option<Reason>,
    /// With the next redex marked.
    pub state: Formula,
}

/// Makes tables. The states are new nodes, so it keeps a copy of the latest claim's world, which
/// the next claims of a certificate share.
pub(crate) struct Tabulator {
    style: Style,
    most: usize,
    latest: Option<(Arc<Checked>, World)>,
}

struct Reader<'a> {
    checked: &'a Checked,
    world: &'a mut World,
    style: Style,
}

impl Table {
    pub fn remark(&self) -> Option<String> {
        self.gap.map(|_| left_out("the steps before the last"))
    }
}

impl Tabulator {
    pub fn new(style: Style, most: usize) -> Tabulator {
        Tabulator { style, most, latest: None }
    }

    /// `None` unless the links are one simulation, or reductions that follow each other.
    pub fn table(&mut self, checked: &Arc<Checked>, links: &[StepId]) -> Option<Table> {
        let form = |&link: &StepId| checked.derivation().conclusion(link).form;
        let are_reductions = links.iter().all(|link| matches!(form(link), Form::Reduce(..)));
        let is_simulation = links.len() == 1 && form(&links[0]).template().starts_with("simulate(");
        if links.is_empty() || !(are_reductions || is_simulation) {
            return None;
        }
        self.latest.take_if(|(latest, _)| !Arc::ptr_eq(latest, checked));
        let (_, world) =
            self.latest.get_or_insert_with(|| (checked.clone(), checked.world().clone()));
        let is_long = is_abbreviated(&world.arena, checked.derivation().conclusion(links[0]));
        let most = if is_long { self.most.div_ceil(ABBREVIATED_COST) } else { self.most };
        let mut reader = Reader { checked, world, style: self.style };
        match are_reductions {
            true => reader.reductions(links, most),
            false => reader.simulation(links[0], most),
        }
    }
}

impl Reader<'_> {
    fn reductions(&mut self, reductions: &[StepId], most: usize) -> Option<Table> {
        let derivation = self.checked.derivation();
        let ends = |&step: &StepId| derivation.conclusion(step).args;
        let follows = |pair: &[StepId]| self.world.arena.same(ends(&pair[0])[1], ends(&pair[1])[0]);
        if !reductions.windows(2).all(follows) {
            return None;
        }
        let (mut links, mut is_complete) = (Vec::new(), true);
        for &reduction in reductions {
            let chain = chain(self.world, derivation, reduction, most - links.len());
            links.extend(chain.links);
            if !chain.is_complete {
                is_complete = false;
                break;
            }
        }
        let states = [ends(&reductions[0])[0]].into_iter().chain(links.iter().map(|l| l.state));
        let cell =
            |(at, state)| engine::Cell { state, next: links.get(at).copied(), is_reversed: false };
        let end = (!is_complete).then_some(ends(reductions.last()?)[1]);
        let cells = states.chain(end).enumerate().map(cell);
        let rows = cells.map(|cell| engine::Row { left: Some(cell), right: None }).collect();
        let form = derivation.conclusion(reductions[0]).form;
        Some(Table {
            is_one_step: reductions.len() == 1 && matches!(form, Form::Reduce(_, Closure::Step)),
            ..self.table(form, SideBySide { rows, is_complete })
        })
    }

    fn simulation(&mut self, step: StepId, most: usize) -> Option<Table> {
        let derivation = self.checked.derivation();
        let mut sides = side_by_side(self.world, derivation, step, most)?;
        if sides.rows.iter().all(|row| row.left.is_none()) {
            sides.rows.iter_mut().for_each(|row| row.left = row.right.take());
        }
        Some(Table { is_simulation: true, ..self.table(derivation.conclusion(step).form, sides) })
    }

    fn table(&self, form: Form, SideBySide { rows, is_complete }: SideBySide) -> Table {
        let last = rows.len() - 1;
        let gap = (!is_complete).then_some(last);
        let is_paired = rows.iter().any(|row| row.right.is_some());
        let mut taken = [None, None];
        let row = |(at, row): (usize, engine::Row)| {
            if gap == Some(at) {
                taken = [None, None];
            }
            let [mut left, right] = [(0, row.left), (1, row.right)].map(|(side, cell)| {
                let cell = cell?;
                Some(self.cell(cell, std::mem::replace(&mut taken[side], cell.next), is_paired))
            });
            if let (Form::SimCbn | Form::SimCbnRun, Some(term), Some(_)) = (form, &mut left, &right)
            {
                let open = Formula::symbol(PieceKind::Open, self.style.pick("cbn(", "«"));
                let close = Formula::symbol(PieceKind::Close, self.style.pick(")", "»"));
                term.state = std::mem::take(&mut term.state).between(&open, &close);
            }
            let is_pair = left.is_some() && right.is_some();
            let relation = is_pair.then(|| self.relation(form, at == 0 || at == last));
            Row { left, relation, right }
        };
        let rows = rows.into_iter().enumerate().map(row).collect();
        Table { rows, gap, is_one_step: false, is_simulation: false }
    }

    fn relation(&self, form: Form, is_outer_row: bool) -> Formula {
        let operator = match form {
            Form::SimStep | Form::SimRun => "<=>",
            Form::SimCbn | Form::SimCbnRun => "=",
            _ if is_outer_row => "=>",
            // The program is the term's only up to P-STAR-CONS.
            _ => self.style.pick("~~", "≈"),
        };
        Formula::symbol(PieceKind::Operator, operator)
    }

    /// `above` is the step taken from the state above.
    fn cell(&self, cell: engine::Cell, above: Option<Link>, is_paired: bool) -> Cell {
        let derivation = self.checked.derivation();
        let link = if cell.is_reversed { cell.next } else { above };
        let arrow = link.and_then(|link| match derivation.conclusion(link.axiom).form {
            _ if cell.is_reversed => Some(self.style.pick("<-|", "↤").to_owned()),
            Form::Reduce(_, Closure::Step) if is_paired => None,
            Form::Reduce(arrow, closure) => Some(arrow.spelling(closure)),
            _ => None,
        });
        Cell {
            arrow: arrow.map(|arrow| Formula::symbol(PieceKind::Operator, &arrow)),
            reason: link.map(|link| derivation.reason(link.axiom)),
            state: self.state(cell.state, cell.next),
        }
    }

    fn state(&self, state: Id, next: Option<Link>) -> Formula {
        let arena = &self.world.arena;
        let redex = |link: Link| self.checked.derivation().conclusion(link.axiom).args[0];
        let marked = next.and_then(|link| Formula::around(arena, link.context, redex(link)));
        marked.unwrap_or_else(|| Formula::object(arena, state))
    }
}
