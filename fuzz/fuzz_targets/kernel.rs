//! The input picks a step from the tests' tables and changes to it. The naive model judges
//! whatever the kernel accepts.

#![no_main]

use std::sync::LazyLock;

use libfuzzer_sys::fuzz_target;
use tacit::Checker;
use tacit_fuzz::model::Mutation;
use tacit_fuzz::model::table::{Row, rows, rule_names};

static ROWS: LazyLock<Vec<Row>> = LazyLock::new(rows);
static RULES: LazyLock<Vec<&str>> = LazyLock::new(|| [rule_names(), vec!["admit"]].concat());

fuzz_target!(|input: &[u8]| {
    let mut numbers = input.chunks_exact(2).map(|pair| u16::from_le_bytes([pair[0], pair[1]]));
    let mut choose = |bound: usize| usize::from(numbers.next().unwrap_or(0)) % bound;
    let mut certificate = ROWS[choose(ROWS.len())].certificate();
    for _ in 0..choose(6) {
        certificate.mutate(Mutation::ALL[choose(Mutation::ALL.len())], &RULES, &mut choose);
    }
    if let Ok(report) = Checker::new().audit("input.ron", &certificate.to_string()) {
        let verdicts = Vec::from_iter(report.outcomes().iter().map(|o| o.verdict().name()));
        assert_eq!(certificate.objection(&verdicts), None, "{certificate}");
    }
});
