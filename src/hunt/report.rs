//! What a hunt found. The text is a claims file, in which all but the counterexamples is comment.

use indicatif::HumanCount;
use serde_json::json;

use super::{Options, Tally};
use crate::rules::{Book, Theorem};
use crate::text::pretty_json;

impl Tally {
    fn verdict(&self) -> &'static str {
        match self {
            Tally { counterexample: Some(_), .. } => "refuted",
            Tally { is_blind: true, .. } => "unknown",
            Tally { proved: 1.., .. } => "passed",
            _ => "untested",
        }
    }

    /// Whether some case was settled, one way or the other.
    pub fn is_tested(&self) -> bool {
        self.proved > 0 || self.counterexample.is_some()
    }
}

/// The text report, in pieces, so that each theorem can be shown as soon as it is done.
pub(crate) struct Table {
    name_width: usize,
}

impl Table {
    pub fn new(theorems: &[&Theorem]) -> Table {
        let widths = theorems.iter().map(|theorem| theorem.name.chars().count());
        Table { name_width: widths.fold("theorem".len(), usize::max) }
    }

    pub fn heading(&self, book: &Book, options: &Options) -> String {
        let Options { size, random, seed, shard, .. } = *options;
        let mut scope = format!("Every input up to size {size}");
        if random > 0 {
            let largest = options.random_sizes().into_inner().1;
            scope += &format!(
                ", and {} at random up to size {largest} from seed {seed}",
                HumanCount(random)
            );
        }
        if shard.count > 1 {
            scope += &format!(": shard {} of {}", shard.number, shard.count);
        }
        let notice = book.notice().map(|notice| comment(&notice)).unwrap_or_default();
        notice
            + &comment(&format!("{scope}."))
            + &self.columns("", "theorem", ["inputs", "cases", "unknown"].map(String::from))
    }

    pub fn row(&self, theorem: &Theorem, tally: &Tally) -> String {
        let counts =
            [tally.inputs, tally.cases, tally.unknown].map(|count| HumanCount(count).to_string());
        let mut text = self.columns(tally.verdict(), &theorem.name, counts);
        if let Some(question) = &tally.first_unknown {
            text += &comment(&format!("  the first unknown is {question}"));
        } else if tally.cases == 0 {
            text += &comment("  no input met the hypotheses; raise --size");
        }
        text.extend(tally.counterexample.as_ref().map(|claims| format!("\n{claims}\n")));
        text
    }

    pub fn summary(tallies: &[Tally]) -> String {
        let counts =
            ["passed", "refuted", "unknown", "untested"].into_iter().filter_map(|verdict| {
                let count = tallies.iter().filter(|tally| tally.verdict() == verdict).count();
                (count > 0).then(|| format!("{count} {verdict}"))
            });
        let total = |of: fn(&Tally) -> u64| HumanCount(tallies.iter().map(of).sum());
        let (proved, unknown) = (total(|tally| tally.proved), total(|tally| tally.unknown));
        comment(&format!(
            "{}. Cases proved: {proved}; unknown: {unknown}.",
            Vec::from_iter(counts).join(", ")
        ))
    }

    fn columns(&self, verdict: &str, name: &str, [inputs, cases, unknown]: [String; 3]) -> String {
        let width = self.name_width;
        comment(&format!("{verdict:8}  {name:width$} {inputs:>11} {cases:>11} {unknown:>8}"))
    }
}

/// Line by line, since a rule file's name may hold a line break.
fn comment(text: &str) -> String {
    text.split(['\n', '\r']).map(|line| format!("# {line}\n")).collect()
}

pub(crate) fn json(
    book: &Book,
    options: &Options,
    theorems: &[&Theorem],
    tallies: &[Tally],
) -> String {
    let entry = |(theorem, tally): (&&Theorem, &Tally)| {
        json!({
            "name": theorem.name,
            "verdict": tally.verdict(),
            "inputs": tally.inputs,
            "cases": tally.cases,
            "proved": tally.proved,
            "unknown": tally.unknown,
            "first_unknown": tally.first_unknown,
            "under": theorem.under,
            "counterexample": tally.counterexample,
        })
    };
    let report = json!({
        "size": options.size,
        "random": options.random,
        "seed": options.seed,
        "shard": format!("{}/{}", options.shard.number, options.shard.count),
        "notice": book.notice(),
        "theorems": Vec::from_iter(theorems.iter().zip(tallies).map(entry)),
    });
    pretty_json(&report)
}
