//! The sources' examples, and the commands on the page of errata.

use crate::support::{Folder, project, tacit};

const ERRATA: &str = include_str!("../../docs/errata.md");

/// For each command on the page, in order: its exit code, and what it must show.
const SHOWN: [(i32, &str); 18] = [
    (0, "refuted  proper.CIK"),
    (0, "K I x1 x2 -->* x2"),
    (1, "no V-APPLY"),
    (1, "a single use of R-QUOT-DIP"),
    (0, "C (B B B) C <-> [swap] apply apply"),
    (0, "-->* q (C x1 x2)"),
    (0, "comb([zap] dip dup) = B (B K) W"),
    (0, "[x] call |->+ x"),
    (1, "needs a closed term"),
    (0, "cbv(f x) = x f *"),
    (1, "the step does not keep the type"),
    (1, "two of its labels clash"),
    (1, "(y) (x) zap i |>* x"),
    (0, "{(x) (a) zap}[(x)] = (a) zap"),
    (0, "by A-3a"),
    (0, "|> ((x) i) (x)"),
    (1, "(x) (i) cons |>opaque* (x)"),
    (0, "cycle of length 2"),
];

#[test]
fn every_example_is_as_expected() {
    let report = tacit(&["check", &project("spec/examples"), "--format", "json"]).exits(0).json();
    let claims = report["claims"].as_array().unwrap();
    let names = Vec::from_iter(claims.iter().map(|claim| claim["name"].as_str().unwrap()));
    // Figure 1 is a grammar, and has nothing to claim.
    let figures = (2..=11).map(|number| format!("figure-{number}"));
    let rules = "1 2 3 3a 4 4a 4b 4c 5 5a".split(' ').map(|rule| format!("rule-{rule}"));
    let results = "lemma-3.1 lemma-3.2 theorem-3.3 definition-4.1 lemma-4.2 theorem-4.3";
    for place in figures.chain(rules).chain(results.split(' ').map(String::from)) {
        assert!(names.iter().any(|name| name.starts_with(&place)), "no claim for {place}");
    }
}

#[test]
fn every_command_in_the_errata_shows_what_the_page_says() {
    let commands = Vec::from_iter(ERRATA.lines().filter_map(|l| l.strip_prefix("    tacit ")));
    assert_eq!(commands.len(), SHOWN.len());
    let witnesses = include_str!("../../spec/examples/errata.tacit");
    let folder = Folder::with(&[("spec/examples/errata.tacit", witnesses)]);
    for (command, (code, shown)) in commands.into_iter().zip(SHOWN) {
        let (words, quoted) = command.split_once(" '").unwrap_or((command, ""));
        let mut arguments = Vec::from_iter(words.split(' ').chain(quoted.strip_suffix('\'')));
        arguments.push("--ascii");
        folder.tacit(&arguments).exits(code).prints(shown);
    }
}
