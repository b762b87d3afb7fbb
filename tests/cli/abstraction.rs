//! The article's abstraction algorithm.

use std::collections::BTreeSet;

use crate::judgments::{all_answers, answer, holds, holds_under, why_not};
use crate::support::{Folder, tacit};

#[test]
fn a_hole_takes_the_first_rule_that_fits() {
    for (expression, result, rule) in [
        ("eps", "zap", "A-1"),
        ("a b", "zap a b", "A-3a"),
        ("a x b c", "(a) dip i b c", "A-2"),
        ("a b x", "(a b) dip i", "A-3"),
        ("(x)", "eps", "A-4c"),
        ("(x) x", "dup i", "A-4a"),
        ("(x a)", "(i a) cons", "A-4b"),
        ("(x a) x", "(i a) cosp i", "A-4"),
        ("x", "i", "A-5a"),
        ("x x", "run i", "A-5"),
    ] {
        let tree = tacit(&["derive", "--ascii", &format!("{{{expression}}}[(x)] = ?")]).exits(0);
        let root = Vec::from_iter(tree.stdout.lines().next().unwrap().split_whitespace());
        assert_eq!(root.join(" "), format!("{{{expression}}}[(x)] = {result} by {rule}"));
    }
}

fn results(expression: &str, variables: &str) -> BTreeSet<String> {
    let answers = all_answers(&format!("{{{expression}}}[{variables}] = ?"));
    answers.iter().map(|answer| answer.split_once(" = ").unwrap().1.to_owned()).collect()
}

#[test]
fn all_lists_every_choice_of_rules() {
    let of = |expression| Vec::from_iter(results(expression, "(x)"));
    assert_eq!(
        of("(x)"),
        ["(i) cons", "(i) cosp zap", "(run zap) cons", "(run zap) cosp zap", "dup zap", "eps"]
    );
    assert_eq!(
        of("a b x"),
        ["(a b) dip i", "(a b) dip run zap", "(a) dip (b) dip i", "(a) dip (b) dip run zap"]
    );
}

/// Listing results and checking one are separate algorithms. The expressions have the same words
/// besides their variables, so the results of one are near misses for another.
#[test]
fn a_claim_holds_exactly_when_some_choice_gives_it() {
    let expressions = ["y x a", "x y a", "(x) y a", "(y) (x) a", "(x a) y", "dup x a", "a zap"];
    let mut claims = String::new();
    for variables in ["(x)", "(y) (x)"] {
        let listed = expressions.map(|expression| results(expression, variables));
        let every: BTreeSet<&String> = listed.iter().flatten().collect();
        for (expression, own) in expressions.iter().zip(&listed) {
            for &result in &every {
                let keyword = if own.contains(result) { "claim" } else { "refute" };
                claims += &format!("{keyword}: {{{expression}}}[{variables}] = {result}\n");
            }
        }
    }
    holds(&claims);
}

#[test]
fn the_deepest_variable_goes_first() {
    assert_eq!(answer("{y}[(y) (x)] = ?"), "{y}[(y) (x)] = zap i");
    holds(
        "claim: {z}[(z) (y) (x)] = zap zap run zap
claim: {x}[(x) (x)] = zap i
refute: {y}[(y) (x)] = (zap) dip i",
    );
}

#[test]
fn simulate_restores_an_expression_without_running_it() {
    holds(
        "combinator (x) loop = (x) loop
claim: simulate({(x) loop (dup i) dup i x}[(x)] = ?)
claim: simulate({(x) (a) zap}[(x)] = (a) zap)
claim: simulate({(x (y)) z x}[(z) (y) (x)] = ?)
claim: simulate({(x) a}[(x)] = (run zap) cosp zap a)
refute: simulate({x}[(x)] = dup zap i)",
    );
}

const BROKEN_A5: &str = "rule A-5 \"broken\"\n  {M}[(w)] = F\n  ---\n  {w M}[(w)] = dup F\n";

#[test]
fn a_changed_rule_is_followed() {
    holds_under(
        BROKEN_A5,
        "claim: {x x}[(x)] = dup i
refute: {x x}[(x)] = run i
refute: simulate({x x}[(x)] = dup i)
claim: simulate({(x) x}[(x)] = dup i)",
    );
    // The first choice of rules does not give this result, which is no reason to refute it.
    let folder = Folder::with(&[("a.rules", BROKEN_A5)]);
    let run = folder.tacit(&["derive", "--rules", "a.rules", "simulate({x}[(x)] = dup zap)"]);
    run.exits(1).prints("SIM-ABSTRACT needs");
    // With the standard A-3a, these two derivations would have the same result.
    holds_under(
        "rule A-3a \"broken\"\n  {G}[(w)] = G zap\n  unless G is blank\n  unless w appears in G\n",
        "claim: {x a}[(x)] = run a zap\nclaim: {x a}[(x)] = run zap a",
    );
}

#[test]
fn long_and_deep_expressions_need_no_stack() {
    let (long, deep) = ("a x ".repeat(5_000), "(a ".repeat(10_000) + "x" + &")".repeat(10_000));
    let result = "(a) dip run ".repeat(5_000);
    holds(&format!(
        "expression long = {long}
claim: {{long}}[(x)] = {result} zap
refute: {{long}}[(x)] = {result} i
refute: {{long}}[(y) (x)] = {result} i
claim: simulate({{{deep}}}[(x)] = ?)"
    ));
}

#[test]
fn explains_each_judgment() {
    insta::assert_snapshot!(why_not(&[
        "{a x (x b)}[(x)] = (a) dip run (b i) cons",
        "{x x}[(x)] = run run",
        "{x a}[(x)] = x a",
        "{y}[(y) (x)] = (zap) dip i",
        "{x y}[(y) (x)] = i i",
        "simulate({x}[(x)] = run)",
    ]));
}
