//! Whatever is printed reads back as the same judgment, and no text makes the reader panic.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::claiming;
use crate::kernel::World;
use crate::lang::{Arena, Form, Id, Judgment, Node, Sort};
use crate::rules::Book;
use crate::syntax::{Printer, Style, judgment_in};

const ATOMS: [&str; 9] = ["x", "q", "f1", "y'", "7", "42", "+", "b", "α"];

/// Builds objects from a list of choices. When those run out, it builds leaves.
struct Builder<'a> {
    arena: &'a mut Arena,
    choices: std::vec::IntoIter<usize>,
}

impl Builder<'_> {
    fn below(&mut self, bound: usize) -> usize {
        self.choices.next().unwrap_or(0) % bound
    }

    fn leaf(&mut self, kind: fn(crate::lang::Name) -> Node, names: &[&str]) -> Id {
        let name = names[self.below(names.len())];
        self.arena.leaf(kind, name)
    }

    fn sequence(&mut self, item: impl Fn(&mut Self) -> Id) -> Id {
        let items: Vec<_> = (0..self.below(4)).map(|_| item(self)).collect();
        self.arena.join(&items)
    }

    fn object(&mut self, sort: Sort) -> Id {
        let node = match (sort, self.below(5)) {
            (Sort::Term, 0 | 1) => return self.leaf(Node::Basic, &["B", "C", "K", "W", "I", "S"]),
            (Sort::Term, 3 | 4) => Node::App(self.object(sort), self.object(sort)),
            (Sort::Value, 2) => Node::Quotation(self.object(Sort::Program)),
            (Sort::Value, 3) => {
                let count = Node::Count(1 + self.below(12) as u32);
                Node::Counted(self.object(Sort::Program), self.arena.add(count))
            }
            (Sort::Value | Sort::Opaque, 4) => {
                Node::Result(self.object(Sort::Opaque), self.object(Sort::Value))
            }
            (Sort::Type, 3 | 4) => {
                let label = [Id::CALL, Id::CONS][self.below(2)];
                Node::Function(self.object(sort), label, self.object(sort))
            }
            (Sort::Type, _) => return self.leaf(Node::TypeVariable, &["a", "b", "t1"]),
            (Sort::Program, _) => return self.sequence(Self::program_item),
            (Sort::Expression, _) => return self.sequence(Self::expression_item),
            (Sort::Context, count) => return self.context(1 + count),
            _ => return self.leaf(Node::Atom, &ATOMS),
        };
        self.arena.add(node)
    }

    fn program_item(&mut self) -> Id {
        match self.below(2) {
            0 => self.leaf(Node::Instruction, &["swap", "zap", "dip", "cons", "*"]),
            _ => self.object(Sort::Value),
        }
    }

    fn expression_item(&mut self) -> Id {
        match self.below(3) {
            0 => self.leaf(Node::Word, &["x", "succ", "two_2", "normal", "3", "+", "K"]),
            1 => self.leaf(Node::Primitive, &["i", "zap", "cosp"]),
            _ => {
                let inside = self.object(Sort::Expression);
                self.arena.add(Node::Quote(inside))
            }
        }
    }

    fn context(&mut self, length: usize) -> Id {
        let assume = |name: &&str| {
            let node = Node::Assumption(self.arena.leaf(Node::Atom, name), self.object(Sort::Type));
            self.arena.add(node)
        };
        let assumptions: Vec<_> = ATOMS[..length].iter().map(assume).collect();
        self.arena.join(&assumptions)
    }

    fn judgment(&mut self, form: Form) -> Judgment {
        let mut sides: Vec<_> = form.sorts().iter().map(|&sort| self.object(sort)).collect();
        if matches!(form, Form::Abstracts | Form::SimAbstract) {
            let variable = self.leaf(Node::Word, &["x", "y'"]);
            sides[1] = self.arena.add(Node::Quote(variable));
        }
        form.of(&sides)
    }
}

#[rustfmt::skip]
const FRAGMENTS: [&str; 48] = [
    " ", "\n  ", "\n", "(", ")", "[", "]", "{", "}", "K", "x", "𝑥", "7", "₂", "_", "^", "*", "?",
    "-->", "|->", "|>", "<=>", "=>", "|-", "=", ":", ";", ",", "-call->", "$", "$0", "\\", "\\text{",
    "\\overset{*}", "\\to", "⟨", "⟩", " by ", "dup", "eps", "simulate", "term ", "combinator ",
    "claim", "#", ".", "'", "â†",
];

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn printed_judgments_read_back(choices in prop::collection::vec(0..60_usize, 0..80)) {
        let mut world = World::new(Book::standard());
        for form in Form::all().filter(|form| !matches!(form, Form::Test(_))) {
            let choices = choices.clone().into_iter();
            let judgment = Builder { arena: &mut world.arena, choices }.judgment(form);
            for style in [Style::Ascii, Style::Symbols] {
                let text = Printer::new(&world.arena, style).judgment(&judgment);
                let again = judgment_in(&mut world, &text);
                prop_assert_eq!(again, judgment, "{}", text);
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(5000))]

    #[test]
    fn any_text_is_read_or_refused_with_a_place(
        fragments in prop::collection::vec(prop::sample::select(&FRAGMENTS[..]), 0..12)
    ) {
        if let Err(error) = claiming(&fragments.concat()) {
            prop_assert!(error.to_string().contains("test.tacit:"));
            let is_placed = |place: Option<(usize, usize)>| place.is_some_and(|(line, _)| line >= 3);
            prop_assert!(error.diagnostics().iter().all(|d| is_placed(d.line_and_column())), "{error}");
        }
    }
}
