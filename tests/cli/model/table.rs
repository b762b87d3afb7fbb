//! The tables of accepted and rejected steps in `../steps`.
//!
//! A line is `accepts` or `rejects`, a conclusion, `by` a rule, and `from` its premises, joined by
//! `and`. Expressions may use the words of [`DEFINITIONS`].

use super::{Certificate, Step};

pub const DEFINITIONS: [&str; 3] = [
    "combinator (y) (x) swap = (x) (y)",
    "combinator (x) fix = ((x) fix) x",
    "combinator nil = ()",
];

const TABLES: [&str; 5] = [
    include_str!("../steps/terms.txt"),
    include_str!("../steps/programs.txt"),
    include_str!("../steps/relations.txt"),
    include_str!("../steps/compilers.txt"),
    include_str!("../steps/expressions.txt"),
];

pub struct Row {
    pub line: &'static str,
    pub is_accepted: bool,
    pub conclusion: &'static str,
    pub rule: &'static str,
    pub premises: Vec<&'static str>,
}

pub fn rows() -> Vec<Row> {
    let lines = TABLES.iter().flat_map(|table| table.lines());
    lines.filter(|line| !line.is_empty() && !line.starts_with('#')).map(Row::read).collect()
}

/// The names of the rules in the standard book.
pub fn rule_names() -> Vec<&'static str> {
    let lines = include_str!("../../../spec/standard.rules").lines();
    lines.filter_map(|line| line.strip_prefix("rule ")?.split(' ').next()).collect()
}

impl Row {
    pub fn read(line: &'static str) -> Row {
        let (keyword, rest) = line.split_once(' ').expect("a keyword");
        assert!(["accepts", "rejects"].contains(&keyword), "{line}");
        let (conclusion, rest) = rest.split_once(" by ").expect("a rule");
        let (rule, premises) = rest.split_once(" from ").unwrap_or((rest, ""));
        let premises = premises.split(" and ").filter(|premise| !premise.is_empty()).collect();
        Row { line, is_accepted: keyword == "accepts", conclusion, rule, premises }
    }

    /// The step, after its premises, which are admitted.
    pub fn certificate(&self) -> Certificate {
        let mut steps = Vec::from_iter(self.premises.iter().map(|p| Step::new("admit", &[], p)));
        steps.push(Step::new(self.rule, &Vec::from_iter(0..steps.len()), self.conclusion));
        Certificate { definitions: DEFINITIONS.map(String::from).into(), steps }
    }
}
