//! What `derive` says under the tree of `qnf` and `simulate`: the rewrites, or the two runs.

use unicode_width::UnicodeWidthStr;

use super::derivation::rule_name;
use crate::engine::{self, Cell};
use crate::kernel::{Checked, Derivation, StepId, World};
use crate::lang::{Form, Id};
use crate::syntax::{Printer, Style};

/// Steps shown of each run.
const MOST_STEPS: usize = 200;

/// Nothing for a step of another form.
pub(crate) fn commentary(checked: &Checked, step: StepId, style: Style) -> Vec<String> {
    use Form::*;
    let derivation = checked.derivation();
    let table = match derivation.conclusion(step).form {
        Qnf => rewrites,
        SimStep | SimRun | SimCbn | SimCbnRun | SimCbv | SimCbvRun | SimStatic | SimAbstract => {
            runs
        }
        _ => return Vec::new(),
    };
    aligned(&table(&mut checked.world().clone(), derivation, step, style))
}

fn rewrites(
    world: &mut World,
    derivation: &Derivation,
    step: StepId,
    style: Style,
) -> Vec<Vec<String>> {
    let rewrites = engine::qnf_rewrites(world, derivation, step, MOST_STEPS);
    let printer = Printer::new(&world.arena, style);
    let [start, program, end, ..] = derivation.conclusion(step).args;
    let related = |term: Id| printer.brief_judgment(&Form::Simulates.of(&[term, program]));
    if rewrites.is_empty() {
        return vec![vec![format!("{} is in q-normal form already", printer.brief(start))]];
    }
    let mut rows = vec![vec![String::new(), related(start)]];
    for (number, rewrite) in (1..).zip(&rewrites) {
        let axiom = rewrite.link.axiom;
        let contraction = printer.brief_judgment(derivation.conclusion(axiom));
        let effect = match rewrite.removes {
            Some(rule) => format!("removes {rule}:"),
            None => format!("{}:", rule_name(world, derivation, axiom)),
        };
        rows.push(vec![
            format!("rewrite {number}"),
            related(rewrite.link.state),
            effect,
            contraction,
        ]);
    }
    if rewrites.len() == MOST_STEPS {
        rows.push(vec!["in the end".to_owned(), related(end)]);
    }
    rows
}

/// Each state is followed by the rule of the step that leaves it.
fn runs(
    world: &mut World,
    derivation: &Derivation,
    step: StepId,
    style: Style,
) -> Vec<Vec<String>> {
    let Some(table) = engine::side_by_side(world, derivation, step, MOST_STEPS) else {
        return Vec::new();
    };
    let printer = Printer::new(&world.arena, style);
    let cell = |cell: Option<Cell>| {
        let Some(Cell { state, next, is_reversed }) = cell else { return Default::default() };
        let direction = if is_reversed { style.pick("^", "↑") } else { style.pick("v", "↓") };
        let rule =
            next.map(|link| format!("{direction} {}", rule_name(world, derivation, link.axiom)));
        [printer.brief(state), rule.unwrap_or_default()]
    };
    let has_terms = table.rows.iter().any(|row| row.left.is_some());
    let bar = [style.pick("|", "│").to_owned()];
    let row = |row: &engine::Row| match has_terms {
        true => [&cell(row.left)[..], &bar, &cell(row.right)].concat(),
        false => cell(row.right).to_vec(),
    };
    let mut rows: Vec<_> = table.rows.iter().map(row).collect();
    if !table.is_complete {
        rows.insert(rows.len() - 1, vec!["(further steps are not shown)".to_owned()]);
    }
    rows
}

fn aligned(rows: &[Vec<String>]) -> Vec<String> {
    let width = |column| {
        rows.iter().filter_map(|row| row.get(column)).map(|cell: &String| cell.width()).max()
    };
    let widths: Vec<_> = (0..).map_while(width).collect();
    let padded =
        |(cell, &width): (&String, &usize)| cell.clone() + &" ".repeat(width - cell.width());
    let line =
        |row: &Vec<String>| row.iter().zip(&widths).map(padded).collect::<Vec<_>>().join("  ");
    rows.iter().map(line).collect()
}
