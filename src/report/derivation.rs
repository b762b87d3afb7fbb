//! Derivations in the syntax of written proofs, so that they paste back.
//!
//! A tree can be exponentially larger than its table, and its text quadratic in its depth. Whatever
//! is left out is therefore left to the engine: a line without `by`, or a `+` link of a chain.

use std::borrow::Cow;

use unicode_width::UnicodeWidthStr;

use crate::citations::cited_name;
use crate::engine;
use crate::kernel::{Checked, Derivation, StepId, World};
use crate::lang::{Closure, Form, Id, Judgment};
use crate::limits::EXPANDED_SIZE;
use crate::syntax::{Printer, Sharing, Style};

/// Leaves or items written in all, before parts get names and chains are cut short.
const MOST_LEAVES: u64 = 2_000_000;
const LARGEST_UNNAMED: u32 = 12;
const DEEPEST: usize = 1000;
/// Remarks line up at this column at most.
const WIDEST_COLUMN: usize = 72;

enum Content {
    Judgment(Judgment),
    /// The side that a chain starts from.
    Start(Id),
    /// A reduction's arrow and right side.
    Link(Form, Id),
}

struct Line {
    depth: usize,
    content: Content,
    /// `by RULE`, or a comment.
    remark: String,
}

/// A tree or a chain for each of `roots`, in about `most_lines` lines in all.
pub(crate) fn written_out(
    checked: &Checked,
    roots: &[StepId],
    most_lines: usize,
    style: Style,
) -> String {
    // Chains make new nodes for their states, so they alone need a copy of the checked world.
    let mut world = Cow::Borrowed(checked.world());
    let derivation = checked.derivation();
    let share = (most_lines / roots.len().max(1)).max(1);
    let mut blocks: Vec<Vec<Line>> = Vec::new();
    let mut end_of_chain = None;
    for &root in roots {
        let conclusion = derivation.conclusion(root);
        let is_run = matches!(conclusion.form, Form::Reduce(_, Closure::Star | Closure::Plus));
        let lines = is_run.then(|| chain(world.to_mut(), derivation, root, share)).flatten();
        let goes_on = end_of_chain
            .take()
            .is_some_and(|end| world.to_mut().arena.same(end, conclusion.args[0]));
        end_of_chain = lines.is_some().then_some(conclusion.args[1]);
        match (lines, blocks.last_mut()) {
            (Some(lines), Some(block)) if goes_on => block.extend(lines.into_iter().skip(1)),
            (Some(lines), _) => blocks.push(lines),
            (None, _) => blocks.push(tree(&world, derivation, root, share)),
        }
    }
    render(&world, &blocks, style)
}

pub(super) fn rule_name<'a>(world: &'a World, derivation: &Derivation, step: StepId) -> &'a str {
    cited_name(&world.book, derivation.reason(step))
}

/// `None` for a reduction of no steps, which a chain cannot show.
fn chain(
    world: &mut World,
    derivation: &Derivation,
    root: StepId,
    most: usize,
) -> Option<Vec<Line>> {
    let Form::Reduce(arrow, _) = derivation.conclusion(root).form else { return None };
    let start = derivation.conclusion(root).args[0];
    let affordable = MOST_LEAVES / u64::from(world.arena.size(start).max(1));
    let chain = engine::chain(world, derivation, root, most.min(affordable as usize).max(1));
    chain.links.first()?;
    let link = |closure, state, remark: &str| Line {
        depth: 1,
        content: Content::Link(Form::Reduce(arrow, closure), state),
        remark: format!("# {remark}"),
    };
    let mut lines =
        vec![Line { depth: 0, content: Content::Start(chain.start), remark: String::new() }];
    let mut leaves = 0;
    for step in &chain.links {
        leaves += u64::from(world.arena.size(step.state));
        if leaves > MOST_LEAVES {
            break;
        }
        lines.push(link(Closure::Step, step.state, rule_name(world, derivation, step.axiom)));
    }
    if !chain.is_complete || lines.len() <= chain.links.len() {
        lines.push(link(Closure::Plus, chain.end, "the other steps, which are not shown"));
    }
    Some(lines)
}

/// Shows as many whole levels as fit in `most` lines, and always the root's premises.
fn tree(world: &World, derivation: &Derivation, root: StepId, most: usize) -> Vec<Line> {
    let (mut level, mut count, mut deepest) = (derivation.premises(root).to_vec(), 1, 1);
    loop {
        count += level.len();
        let next: usize = level.iter().map(|&step| derivation.premises(step).len()).sum();
        if next == 0 || count + next > most || deepest == DEEPEST {
            break;
        }
        level = level.iter().flat_map(|&step| derivation.premises(step)).copied().collect();
        deepest += 1;
    }
    let mut lines = Vec::new();
    let mut pending = vec![(root, 0)];
    while let Some((step, depth)) = pending.pop() {
        let (premises, name) = (derivation.premises(step), rule_name(world, derivation, step));
        let is_cut = depth == deepest && !premises.is_empty();
        let remark = if is_cut {
            format!("# {name}, whose premises are not shown")
        } else {
            format!("by {name}")
        };
        lines.push(Line {
            depth,
            content: Content::Judgment(*derivation.conclusion(step)),
            remark,
        });
        if !is_cut {
            pending.extend(premises.iter().rev().map(|&premise| (premise, depth + 1)));
        }
    }
    lines
}

impl Line {
    fn sides(&self) -> Vec<Id> {
        match self.content {
            Content::Judgment(judgment) => judgment.arguments().map(|(id, _)| id).collect(),
            Content::Start(side) | Content::Link(_, side) => vec![side],
        }
    }

    fn text(&self, printer: &Printer, style: Style) -> String {
        let text = match self.content {
            Content::Judgment(judgment) => printer.judgment(&judgment),
            Content::Start(side) => printer.object(side),
            Content::Link(form, side) => {
                format!("{} {}", style.operator(&form.operator()), printer.object(side))
            }
        };
        "  ".repeat(self.depth) + &text
    }
}

fn render(world: &World, blocks: &[Vec<Line>], style: Style) -> String {
    let arena = &world.arena;
    let sides: Vec<_> = blocks.iter().flatten().flat_map(Line::sides).collect();
    let leaves: u64 = sides.iter().map(|&side| u64::from(arena.size(side))).sum();
    let sharing = (leaves > 2 * MOST_LEAVES).then(|| Sharing::of(arena, &sides, LARGEST_UNNAMED));
    let plain = Printer::new(arena, style);
    let printer = sharing.as_ref().map_or(plain, |sharing| plain.sharing(sharing));
    let text = |(at, line): (usize, &Line)| {
        // The answer itself is what the reader came for, so it is written out if it can be.
        let is_answer = at == 0 && blocks.len() == 1;
        let fits = is_answer && line.sides().iter().all(|&side| arena.size(side) <= EXPANDED_SIZE);
        line.text(if fits { &plain } else { &printer }, style)
    };
    let block = |lines: &Vec<Line>| {
        let texts: Vec<_> = lines.iter().enumerate().map(text).collect();
        let widths = texts.iter().map(|text| text.width()).filter(|&width| width <= WIDEST_COLUMN);
        let column = widths.max().unwrap_or(0);
        let line = |(text, line): (String, &Line)| match line.remark.as_str() {
            "" => text + "\n",
            remark => {
                format!("{text}{}   {remark}\n", " ".repeat(column.saturating_sub(text.width())))
            }
        };
        texts.into_iter().zip(lines).map(line).collect::<String>()
    };
    let mut parts: Vec<_> = blocks.iter().map(block).collect();
    let definitions = sharing.iter().flat_map(|sharing| sharing.definitions(arena, style));
    let definitions: String = definitions.map(|definition| definition + "\n").collect();
    parts.extend((!definitions.is_empty()).then_some(definitions));
    parts.join("\n")
}
