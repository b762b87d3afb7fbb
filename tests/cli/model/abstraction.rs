//! The article's abstraction rules.

use super::reduce::Found;
use super::{Expression, Part};

/// Results multiply with each variable, so only so many, and so large, are abstracted again.
const MAX_RESULTS: usize = 100;
const MAX_SIZE: usize = 14;

const PRIMITIVES: [&str; 8] = ["i", "zap", "run", "dup", "cons", "cosp", "dip", "sip"];

fn contains(parts: &[Part], x: &Part) -> bool {
    parts.iter().any(|part| part == x || matches!(part, Part::Quote(inner) if contains(inner, x)))
}

/// The words of `(y) (x)`, if that is its shape.
pub fn variables(list: &[Part]) -> Option<Vec<&Part>> {
    fn variable(quote: &Part) -> Option<&Part> {
        let Part::Quote(inner) = quote else {
            return None;
        };
        matches!(&inner[..], [Part::Word(word)] if !PRIMITIVES.contains(&&**word))
            .then(|| &inner[0])
    }
    list.iter().map(variable).collect::<Option<_>>().filter(|_| !list.is_empty())
}

/// Every result for one variable, the preferred one first.
fn results(parts: &[Part], x: &Part) -> Vec<Expression> {
    let word = |name: &str| Part::Word(name.into());
    let after = |start: &[Part], rest: &[Part]| {
        Vec::from_iter(results(rest, x).into_iter().map(|rest| [start, &rest].concat()))
    };
    if !contains(parts, x) {
        return vec![[&[word("zap")], parts].concat()];
    }
    let mut found = Vec::new();
    for (n, g) in (1..parts.len()).map(|at| parts.split_at(at)) {
        if !contains(g, x) {
            found.extend(results(n, x).into_iter().map(|start| [&start, g].concat()));
        }
    }
    for (g, n) in (1..parts.len()).rev().map(|at| parts.split_at(at)) {
        if !contains(g, x) {
            found.extend(after(&[Part::Quote(g.to_vec()), word("dip")], n));
        }
    }
    let (first, rest) = (&parts[0], &parts[1..]);
    match first {
        Part::Quote(inner) if contains(inner, x) => {
            if *inner == [x.clone()] {
                found.extend(rest.is_empty().then(Vec::new));
                found.extend(after(&[word("dup")], rest));
            }
            for quote in results(inner, x).into_iter().map(Part::Quote) {
                found.extend(rest.is_empty().then(|| vec![quote.clone(), word("cons")]));
                found.extend(after(&[quote, word("cosp")], rest));
            }
        }
        _ if first == x => {
            found.extend(rest.is_empty().then(|| vec![word("i")]));
            found.extend(after(&[word("run")], rest));
        }
        _ => {}
    }
    let mut seen = std::collections::HashSet::new();
    found.retain(|result| seen.insert(result.clone()));
    found
}

/// Every G with `{parts}[list] = G`, the preferred one first.
pub fn abstractions(parts: &[Part], list: &[Part]) -> Found<Expression> {
    let Some(variables) = variables(list) else {
        return Found::all([]);
    };
    let mut found = Found::all([parts.to_vec()]);
    for x in variables {
        let is_small = |f: &&Expression| size(f) <= MAX_SIZE;
        let inputs = Vec::from_iter(found.items.iter().take(MAX_RESULTS).take_while(is_small));
        found.complete &= inputs.len() == found.items.len();
        found.items = inputs.into_iter().flat_map(|f| results(f, x)).collect();
    }
    found
}

fn size(parts: &[Part]) -> usize {
    parts.iter().map(|part| if let Part::Quote(inner) = part { 1 + size(inner) } else { 1 }).sum()
}
