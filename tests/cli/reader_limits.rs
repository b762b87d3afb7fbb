//! Large input is read, and absurd input is refused with the name of the limit.

use crate::support::{Folder, Run};

fn check(name: &str, text: &str) -> Run {
    let run = Folder::with(&[(name, text)]).tacit(&["check", name]);
    assert!(run.stdout.len() + run.stderr.len() < 500_000, "the output repeats the input");
    run
}

fn refused(text: &str, limit: &str) {
    check("a.tacit", text).exits(2).complains(limit);
}

fn nested(open: &str, inside: &str, close: &str) -> String {
    format!("{}{inside}{}", open.repeat(10_000), close.repeat(10_000))
}

#[test]
fn nesting_of_ten_thousand_works_in_every_sort() {
    let (term, quotation) = (nested("f (", "x", ")"), nested("[", "x", "]"));
    let (value, quote) = (nested("f(", "x", ")"), nested("(", "x", ")"));
    let given = nested("(", "a", " -call-> b)");
    let text = format!(
        "claim: I ({term}) --> {term}
claim: {quotation} {value} swap |-> {value} {quotation}
claim: {quote} dup |> {quote} {quote}
claim: I : {given} -call-> {given} => []
claim: ${}$",
        nested("{", "I x \\to x", "}")
    );
    check("a.tacit", &text).exits(0).prints("5 proved");
}

#[test]
fn millions_of_open_brackets() {
    refused(&format!("claim: {} --> ?", "([{".repeat(1_000_000)), "the limit on nesting");
    refused(&format!("claim:{}", format!(" {}\n", "(".repeat(100)).repeat(20_000)), "nesting");
    refused(&"(".repeat(3_000_000), "the limit on nesting");
}

#[test]
fn definitions_that_double() {
    for (sort, joint) in [("term", ""), ("program", ""), ("expression", ""), ("type", "-call->")] {
        let doubling = (1..=60).map(|n| format!("{sort} d{n} = d{0} {joint} d{0}\n", n - 1));
        let text = format!("{sort} d0 = x\n{}claim: I x --> x", doubling.collect::<String>());
        refused(&text, "the limit on the expanded size");
    }
}

#[test]
fn a_huge_subscript() {
    for digits in ["_100001", "4294967297", &"₉".repeat(100_000)] {
        refused(&format!("claim: x [dup]{digits} * |-> ?"), "subscript passes the limit of 100000");
    }
}

#[test]
fn a_huge_file() {
    let folder = Folder::new();
    std::fs::File::create(folder.path("a.tacit")).unwrap().set_len(1 << 30).unwrap();
    folder.tacit(&["check", "a.tacit"]).exits(2).complains("the size limit of 32 MiB");
    refused(&"\n".repeat(2_000_001), "the limit of 2000000 lines");
    refused(&format!("claim: {} --> ?", "K".repeat(5_000_000)), "limit of 4000000 leaves");
}

#[test]
fn a_flood_of_errors() {
    for line in ["what\n", "term T = (\n", "claim: swpa |-> ?\n"] {
        refused(&line.repeat(20_000), "the limit of 500 errors");
    }
}

#[test]
fn long_runs_of_one_character() {
    for run in ["-", "=", "|", ".", "\\begin{"] {
        refused(&format!("claim: x {}", run.repeat(70_000)), "a.tacit:1:");
    }
    check("a.tex", &"\\verb|\\begin{".repeat(100_000)).exits(2).complains("no claim found");
    check("a.md", &"> ".repeat(100_000)).exits(2).complains("no claim found");
}
