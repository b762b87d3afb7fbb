//! A derivation as trees that fit a page.
//!
//! Each step is measured after its premises. While it is too wide or too tall, its largest premise
//! becomes a named tree of its own. A large premise that is cited twice is named too, so the
//! output grows with the derivation and not with its expansion.

use super::{Excerpt, Formula};
use crate::citations::cited_name;
use crate::kernel::{Checked, Reason, StepId};
use crate::syntax::Style;

/// A shared subtree of at most this many steps is repeated rather than named.
const REPEATED: usize = 3;

/// The room for one tree, and the widths of what goes into it, all in one unit.
#[derive(Clone, Copy)]
pub(crate) struct Page {
    pub width: f32,
    /// This bounds the depth of a tree, and so the recursion of those who print it.
    pub lines: usize,
    /// Between two premises.
    pub gap: f32,
    /// Of a tree's name.
    pub name: f32,
    pub formula: fn(&Formula) -> f32,
    pub label: fn(&str) -> f32,
}

pub(crate) struct Forest {
    pub roots: Vec<Tree>,
    /// Their names are their numbers, from 1.
    pub named: Vec<Tree>,
    /// What is left out.
    pub remark: Option<String>,
}

pub(crate) struct Tree {
    pub conclusion: Formula,
    /// The width at which the conclusion must be broken into lines.
    pub wrap: Option<f32>,
    pub support: Support,
}

pub(crate) enum Support {
    Step(Reason, Vec<Tree>),
    Named(usize),
    /// A named tree, where there is no room to repeat its conclusion.
    NameAlone(usize),
    LeftOut,
}

/// How a step shows one of its premises, from the most room to the least.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Citation {
    Inline,
    Named,
    NameAlone,
}

/// The size of a tree: its conclusion, and how far the rest juts out on each side.
#[derive(Clone, Copy, Default)]
struct Extent {
    left: f32,
    body: f32,
    right: f32,
    lines: usize,
    steps: usize,
}

#[derive(Clone)]
struct Measured {
    conclusion: Formula,
    wrap: Option<f32>,
    /// Of the conclusion alone.
    own: Extent,
    whole: Extent,
    citations: Vec<Citation>,
}

struct Planner<'a> {
    checked: &'a Checked,
    excerpt: Excerpt,
    page: Page,
    style: Style,
    /// By index in the excerpt.
    measured: Vec<Option<Measured>>,
    named: Vec<StepId>,
}

impl Forest {
    pub fn of(
        checked: &Checked,
        roots: &[StepId],
        page: Page,
        style: Style,
        most: usize,
    ) -> Forest {
        let excerpt = Excerpt::of(checked, roots, most);
        let roots = &roots[..roots.len().min(most)];
        let measured = vec![None; excerpt.steps.len()];
        let mut planner = Planner { checked, excerpt, page, style, measured, named: Vec::new() };
        planner.measure_all(roots);
        let roots = roots.iter().map(|&root| planner.tree(root, Citation::Inline)).collect();
        let mut named = Vec::new();
        while let Some(&step) = planner.named.get(named.len()) {
            named.push(planner.tree(step, Citation::Inline));
        }
        Forest { roots, named, remark: planner.excerpt.remark() }
    }
}

impl Extent {
    fn width(self) -> f32 {
        self.left + self.body + self.right
    }

    fn beside(self, next: Extent, gap: f32) -> Extent {
        Extent {
            body: self.body + self.right + gap + next.left + next.body,
            right: next.right,
            lines: self.lines.max(next.lines),
            steps: self.steps + next.steps,
            ..self
        }
    }

    /// These premises above a line, with `conclusion` centred under their own conclusions.
    fn above(self, conclusion: Extent, label: f32) -> Extent {
        let overhang = (self.body - conclusion.body) / 2.0;
        Extent {
            left: (self.left + overhang).max(0.0),
            body: conclusion.body,
            right: (self.right + overhang).max(overhang.max(0.0) + label),
            lines: self.lines + conclusion.lines,
            steps: self.steps + 1,
        }
    }
}

impl<'a> Planner<'a> {
    fn premises(&self, step: StepId) -> &'a [StepId] {
        self.excerpt.premises(self.checked, step).unwrap_or_default()
    }

    fn get(&self, step: StepId) -> &Measured {
        self.measured[self.excerpt.index(step)].as_ref().expect("premises are measured first")
    }

    fn measure_all(&mut self, roots: &[StepId]) {
        let mut pending: Vec<_> = roots.iter().map(|&root| (root, false)).collect();
        while let Some((step, premises_done)) = pending.pop() {
            let index = self.excerpt.index(step);
            if premises_done {
                self.measured[index] = Some(self.measure(step));
            } else if self.measured[index].is_none() {
                pending.push((step, true));
                pending.extend(self.premises(step).iter().map(|&premise| (premise, false)));
            }
        }
    }

    fn measure(&self, step: StepId) -> Measured {
        let (world, page) = (self.checked.world(), self.page);
        let judgment = self.checked.derivation().conclusion(step);
        let conclusion = Formula::judgment(&world.arena, self.style, judgment);
        let label = (page.label)(cited_name(&world.book, self.checked.derivation().reason(step)));
        let room = (page.width - label).clamp(0.4 * page.width, 0.9 * page.width);
        let natural = (page.formula)(&conclusion);
        let lines = (natural / room).ceil() as usize;
        let own = Extent { body: natural.min(room), lines, ..Extent::default() };
        let (citations, whole) = self.fit(self.premises(step), |above| above.above(own, label));
        Measured { conclusion, wrap: (natural > room).then_some(room), own, whole, citations }
    }

    /// Gives the premises less room, one at a time, until the step fits or nothing more helps.
    fn fit(&self, premises: &[StepId], step: impl Fn(Extent) -> Extent) -> (Vec<Citation>, Extent) {
        let first_choice = |&premise| match self.get(premise).whole.steps > REPEATED {
            true if self.excerpt.is_shared(premise) => Citation::Named,
            _ => Citation::Inline,
        };
        let mut citations: Vec<_> = premises.iter().map(first_choice).collect();
        loop {
            let extents: Vec<_> =
                premises.iter().zip(&citations).map(|(&p, &how)| self.cited(p, how)).collect();
            let row = extents.iter().copied().reduce(|a, b| a.beside(b, self.page.gap));
            let whole = step(row.unwrap_or_default());
            let size: fn(Extent) -> f32 = match whole {
                _ if whole.width() > self.page.width + 0.01 => Extent::width,
                _ if whole.lines > self.page.lines => |extent| extent.lines as f32,
                _ => return (citations, whole),
            };
            let largest = |can_shrink: &dyn Fn(usize) -> bool| {
                let candidates = (0..premises.len()).filter(|&at| can_shrink(at));
                candidates.max_by(|&a, &b| size(extents[a]).total_cmp(&size(extents[b])))
            };
            if let Some(at) = largest(&|at| extents[at].steps > 1) {
                citations[at] = Citation::Named;
            } else if let Some(at) = largest(&|at| citations[at] != Citation::NameAlone) {
                citations[at] = Citation::NameAlone;
            } else {
                return (citations, whole);
            }
        }
    }

    fn cited(&self, premise: StepId, citation: Citation) -> Extent {
        let Measured { own, whole, .. } = *self.get(premise);
        match citation {
            Citation::Inline => whole,
            Citation::Named => Extent { lines: own.lines + 1, ..own },
            Citation::NameAlone => Extent { body: self.page.name, lines: 1, ..Extent::default() },
        }
    }

    fn tree(&mut self, step: StepId, citation: Citation) -> Tree {
        let Measured { conclusion, wrap, citations, .. } = self.get(step).clone();
        let support = match (citation, self.excerpt.premises(self.checked, step)) {
            (Citation::Named, _) => Support::Named(self.name(step)),
            (Citation::NameAlone, _) => Support::NameAlone(self.name(step)),
            (Citation::Inline, None) => Support::LeftOut,
            (Citation::Inline, Some(premises)) => {
                let trees = premises.iter().zip(citations).map(|(&p, how)| self.tree(p, how));
                let trees = trees.collect();
                Support::Step(self.checked.derivation().reason(step), trees)
            }
        };
        Tree { conclusion, wrap, support }
    }

    fn name(&mut self, step: StepId) -> usize {
        let known = self.named.iter().position(|&named| named == step);
        self.named.extend(known.is_none().then_some(step));
        known.map_or(self.named.len(), |index| index + 1)
    }
}
