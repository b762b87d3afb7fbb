//! Coq's notations and coercions, which bring its text close to the paper's.

use super::{ATOM, LOOSEST, Level, RELATION};
use crate::lang::{Form, Sort};

/// A constructor or function that Coq inserts by itself, with the types that it joins.
pub(super) const COERCIONS: [(&str, &str, &str); 8] = [
    ("var", "atom", "term"),
    ("symbol", "atom", "opaque"),
    ("inert", "opaque", "value"),
    ("push", "value", "item"),
    ("perform", "instruction", "item"),
    ("label_instruction", "label", "instruction"),
    ("builtin", "primitive", "part"),
    ("mention", "word", "part"),
];

pub(super) struct Notation {
    /// The function, and then its arguments: `%` for each one that the notation shows.
    pub meaning: Vec<String>,
    /// Its words, with `%` for each argument.
    pub spelling: String,
    pub level: Level,
    pub grouping: Grouping,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Grouping {
    Left,
    Right,
    None,
    Brackets,
}

impl Notation {
    fn new(meaning: &str, spelling: &str, level: Level, grouping: Grouping) -> Notation {
        let meaning = meaning.split(' ').map(str::to_owned).collect();
        Notation { meaning, spelling: spelling.to_owned(), level, grouping }
    }

    pub fn of_objects() -> Vec<Notation> {
        vec![
            Notation::new("app % %", "% · %", 40, Grouping::Left),
            Notation::new("quotation %", "[ % ]", ATOM, Grouping::Brackets),
            Notation::new("program_cons % %", "% :: %", 60, Grouping::Right),
            Notation::new("program_append % %", "% ++ %", 60, Grouping::Right),
            Notation::new("expression_cons % %", "% ::: %", 60, Grouping::Right),
            Notation::new("expression_append % %", "% +++ %", 60, Grouping::Right),
            Notation::new("arrow % label_call %", "% -call-> %", 65, Grouping::Right),
            Notation::new("arrow % label_cons %", "% -cons-> %", 65, Grouping::Right),
        ]
    }

    /// The paper's arrows, changed where Coq has a use for them.
    pub fn of_relations() -> Vec<Notation> {
        let notation = |form: Form| {
            let spelling = match form {
                Form::Reduce(arrow, _) if arrow.sort() == Sort::Expression => {
                    format!("% ⊢ {}", form.template())
                }
                Form::Reduce(..) | Form::Simulates | Form::SimulatesNf => form.template(),
                Form::RelatesValue => "% ~~ %".to_owned(),
                Form::Relates => "% <~> %".to_owned(),
                Form::Simplifies => "% ==> %".to_owned(),
                Form::Typed => "% ⊢ % : % ==> %".to_owned(),
                _ => return None,
            };
            let meaning = form.name() + &" %".repeat(spelling.matches('%').count());
            Some(Notation::new(&meaning, &spelling, RELATION, Grouping::None))
        };
        Form::all().filter_map(notation).collect()
    }

    /// The loosest term that may stand as its argument number `at`.
    pub fn allows(&self, at: usize) -> Level {
        match (self.grouping, at) {
            (Grouping::Brackets, _) => LOOSEST,
            (Grouping::Left, 0) | (Grouping::Right, 1) => self.level,
            _ => self.level - 1,
        }
    }

    /// `"a · b" := (app a b)`.
    pub fn equation(&self) -> String {
        format!("\"{}\" := ({})", lettered(&self.spelling), lettered(&self.meaning.join(" ")))
    }

    /// Tells the parser of it, so that a relation's own rules can use it.
    pub fn reservation(&self) -> String {
        let spelling = lettered(&self.spelling);
        let inner = ('b'..).take(self.spelling.matches('%').count().saturating_sub(2));
        let inner: String = inner.map(|letter| format!("{letter} at next level, ")).collect();
        let grouping = match self.grouping {
            Grouping::Left => "left associativity".to_owned(),
            Grouping::Right => "right associativity".to_owned(),
            Grouping::None => "no associativity".to_owned(),
            Grouping::Brackets => format!("format \"{spelling}\""),
        };
        format!("Reserved Notation \"{spelling}\" (at level {}, {inner}{grouping}).", self.level)
    }
}

fn lettered(template: &str) -> String {
    let mut letters = 'a'..;
    template.chars().map(|c| if c == '%' { letters.next().unwrap_or(c) } else { c }).collect()
}
