//! `tacit hunt`.

use serde_json::Value;

use crate::support::{BINARY, Folder, Run, tacit};

/// Runs `tacit hunt` with these words, beside a rule file that holds `rules`.
fn hunt_under(rules: &str, words: &str) -> Run {
    let mut arguments = vec!["hunt", "--ascii", "--rules", "mine.rules"];
    arguments.extend(words.split_whitespace());
    Folder::with(&[("mine.rules", rules)]).tacit(&arguments)
}

fn hunt(words: &str) -> Run {
    tacit(&Vec::from_iter(["hunt", "--ascii"].into_iter().chain(words.split_whitespace())))
}

fn theorems(run: &Run) -> Vec<Value> {
    run.json()["theorems"].as_array().unwrap().clone()
}

fn number(theorem: &Value, field: &str) -> u64 {
    theorem[field].as_u64().unwrap()
}

/// The report on a theorem `mine` with this body, which has no counterexample.
fn passing(body: &str, words: &str) -> Value {
    let run = hunt_under(&mine(body), &format!("mine --format json {words}"));
    theorems(&run.exits(0)).remove(0)
}

/// A theorem whose lines are separated by ` / `.
fn mine(body: &str) -> String {
    format!("theorem mine\n  {}\n", body.replace(" / ", "\n  "))
}

/// Asserts that the hunt fails, and that all it prints passes `tacit check` under the same rules.
#[track_caller]
fn refuted_under(rules: &str, words: &str) -> Run {
    let run = hunt_under(rules, words).exits(1);
    let folder = Folder::with(&[("mine.rules", rules), ("found.tacit", &run.stdout)]);
    folder.tacit(&["check", "found.tacit", "--rules", "mine.rules"]).exits(0);
    run
}

#[test]
fn a_bare_hunt_proves_every_case_of_the_fourteen_theorems() {
    let theorems = theorems(&hunt("--size 3 --format json").exits(0));
    assert_eq!(theorems.len(), 14);
    for theorem in &theorems {
        assert_eq!(theorem["counterexample"], Value::Null);
        assert_eq!(theorem["verdict"], "passed", "{theorem}");
        assert!(number(theorem, "cases") > 0, "{theorem}");
        assert_eq!(theorem["proved"], theorem["cases"], "{theorem}");
        assert_eq!(theorem["unknown"], 0, "{theorem}");
    }
}

#[test]
fn all_adds_the_errata_and_the_properties() {
    let theorems = theorems(&hunt("--all --size 2 --format json").exits(1));
    let verdict =
        |name| &theorems.iter().find(|theorem| theorem["name"] == name).unwrap()["verdict"];
    assert_eq!(verdict("splitting"), "passed");
    assert_eq!(verdict("splitting-printed"), "refuted");
    assert_eq!(verdict("optimize-function"), "passed");
}

#[test]
fn each_printed_statement_yields_claims_that_pass_a_check() {
    for (name, variant, witness) in [
        ("splitting-printed", None, "split(B I q <=> [] ; dip) = ?"),
        ("simulation-printed", Some("figure-3a-printed"), "x x apply |-> x(x)"),
        ("functional-printed", None, "C (B B B) C <-> [swap] apply apply"),
        ("static-simulation-printed", Some("figure-10-printed"), "B B B K -->cbv B (B K)"),
        ("abstraction-order-printed", None, "(y) (x) zap i |>* x"),
        ("abstraction-opaque-printed", None, "(x) (i) cons |>opaque* (x)"),
    ] {
        let run = hunt(&format!("{name} --size 5 --format json")).exits(1);
        let claims = theorems(&run)[0]["counterexample"].as_str().unwrap().to_owned();
        assert!(claims.contains(witness), "{claims}");
        let folder = Folder::with(&[("found.tacit", &claims)]);
        folder.tacit(&["check", "found.tacit"]).exits(variant.map_or(0, |_| 1));
        if let Some(variant) = variant {
            assert!(claims.contains(&format!("`--rules {variant}`")), "{claims}");
            folder.tacit(&["check", "found.tacit", "--rules", variant]).exits(0);
        }
    }
}

#[test]
fn the_whole_text_is_a_claims_file() {
    let names =
        ["splitting-printed", "comb-total", "functional_printed", "abstraction-opaque-printed"];
    let run = tacit(&[&["hunt", "--size", "2"], &names[..]].concat()).exits(1);
    assert_eq!(run.stderr, "", "a pipe gets no progress bar");
    Folder::with(&[("found.tacit", &run.stdout)]).tacit(&["check", "found.tacit"]).exits(0);
    insta::assert_snapshot!(run.stdout);
}

#[test]
fn a_broken_compiler_row_is_found() {
    let by_name = "rule KERBY-K\n  cbn(K) = zap call\n";
    refuted_under(by_name, "cbn-simulation")
        .prints("KERBY-K replaced")
        .prints("if-1: K C B -->cbn C");
    let by_value = "rule DYN-W\n  cbv(W) = [dup * *]_2\n";
    refuted_under(by_value, "cbv-lockstep").prints("if-2: W ");
    refuted_under(by_value, "cbv-simulation").prints("if-2: W ");
    let typed = "rule T-K\n  Γ |- K : a -cons-> b -call-> a => [zap]\n";
    refuted_under(typed, "static-simulation").prints("closed K ");
}

#[test]
fn a_broken_abstraction_rule_is_found() {
    let rules = "rule A-5\n  {M}[(w)] = F\n  ---\n  {w M}[(w)] = dup F\n";
    refuted_under(rules, "abstraction")
        .prints("{x}[(x)] = dup zap")
        .prints("SIM-ABSTRACT needs `(x) dup zap |>* x`");
    let rules =
        "rule A-4b\n  {N}[(w)] = H\n  ---\n  {(N)}[(w)] = (H) cosp\n  where w appears in N\n";
    refuted_under(rules, "abstraction").prints("{(x)}[(x)] = (i) cosp");
}

#[test]
fn a_new_instruction_joins_the_inputs() {
    let inputs = |words: &str| number(&theorems(&hunt(words).exits(0))[0], "inputs");
    let words = "simulation --size 3 --format json";
    assert!(inputs(&format!("{words} --rules unit")) > inputs(words));
    let rules = include_str!("../../spec/variants/unit.rules").replace("|-> [x]", "|-> [x x]");
    refuted_under(&rules, "simulation").prints("x unit |-> [x x]");
}

#[test]
fn every_input_is_tried_once_up_to_renaming() {
    let cases = |body, size| number(&passing(body, &format!("--size {size}")), "cases");
    // Catalan's number of trees, times the ways to put combinators and named atoms on the leaves.
    let terms = (6 + 1) + (36 + 2 * 6 + 2) + 2 * (216 + 3 * 36 + 3 * 6 * 2 + 5);
    assert_eq!(cases("given α / then α -->* α", 3), terms);
    assert_eq!(cases("if closed α / then α -->* α", 3), 6 + 36 + 2 * 216);
    assert_eq!(cases("if closed α / if normal α / then α -->* α", 3), 6 + 5 * 6 + 5 * 30 + 3 * 36);
    // One item is a combinator, `()` or a word; two are a pair, or one in a quote.
    assert_eq!(cases("given E / then E |>* E", 2), 1 + 10 + (81 + 2 * 9 + 2) + 10);
    // One item is an instruction, an empty quotation of three kinds, or an atom; `f(x)` is two.
    assert_eq!(cases("given P / then P |->* P", 2), 1 + 12 + (121 + 2 * 11 + 2) + 3 * 12 + (3 + 2));
    assert_eq!(cases("given α β / then α β -->* α β", 2), 36 + 2 * 6 + 2);
}

#[test]
fn related_pairs_come_from_terms_and_from_programs() {
    // No program gives this term, and its own size is 3.
    let only_comb = mine("if α <-> P / then comb(P) = α");
    hunt_under(&only_comb, "mine --size 2").exits(0);
    refuted_under(&only_comb, "mine --size 3").prints("if-1: B ");
    let is_normal = mine("if α <=> P / then α <=>nf P");
    refuted_under(&is_normal, "mine --size 0").prints("if-1: I q <=> eps");
    // This term has five leaves, but its program has one item.
    hunt("functional-printed --size 1").exits(1).prints("C (B B B) C <-> cons");
}

#[test]
fn the_counterexample_is_a_smallest_one() {
    refuted_under(&mine("given α / then normal α"), "mine").prints("then-1: normal I B\n");
    refuted_under(&mine("if P |-> Q / then all-values Q"), "mine")
        .prints("if-1: x zap swap |-> swap\n");
}

#[test]
fn every_choice_of_witness_is_tried() {
    // Only the unreduced term will do, and the engine's first answer is the normal form.
    passing("given α / then α -->* β / where β is the term α", "--size 3");
    passing("given α / then normal α / or α --> β", "--size 3");
    let run = refuted_under(&mine("if α --> β / then α -->* γ / and closed γ"), "mine");
    run.prints("closed I x").prints("closed x");
}

#[test]
fn a_witness_that_may_exist_unlisted_refutes_nothing() {
    // `B I I` would do for `eps`, but the engine offers only comb's term.
    let theorem = mine("if plain P / then α <-> P / unless α is the term I");
    let report = theorems(&hunt_under(&theorem, "mine --size 1 --format json").exits(0)).remove(0);
    assert_eq!(report["unknown"], 1);
}

#[test]
fn a_spent_budget_is_counted_and_refutes_nothing() {
    let run = hunt("church-rosser --size 3 --max-states 1 --format json").exits(0);
    let report = &theorems(&run)[0];
    assert!(number(report, "unknown") > 0 && number(report, "proved") > 0, "{report}");
    assert!(report["first_unknown"].as_str().unwrap().contains("raise --max-states"), "{report}");
    hunt("cbn-simulation --size 2 --max-steps 0").exits(2).complains("no case reached a verdict");
}

#[test]
fn an_empty_run_is_no_success() {
    hunt("cbn-simulation --size 1").exits(2).prints("untested").complains("nothing was tested");
    hunt("--size 1").exits(0).prints("no input met the hypotheses").prints(" untested. ");
}

#[test]
fn shards_partition_the_cases() {
    let counts = |shard: &str| {
        let words =
            format!("simulation abstraction --size 2 --random 60 --format json --shard {shard}");
        let theorems = theorems(&hunt(&words).exits(0));
        ["inputs", "cases"].map(|field| theorems.iter().map(|it| number(it, field)).sum::<u64>())
    };
    let (whole, parts) = (counts("1/1"), ["1/3", "2/3", "3/3"].map(counts));
    for at in 0..2 {
        assert_eq!(parts.iter().map(|part| part[at]).sum::<u64>(), whole[at]);
        assert!(parts.iter().all(|part| part[at] > 0));
    }
    let code = |shard| hunt(&format!("functional-printed --size 1 --shard {shard}/3")).code;
    assert_eq!([1, 2, 3].map(code).iter().filter(|&&code| code == Some(1)).count(), 1);
}

#[test]
fn the_result_does_not_depend_on_the_threads() {
    let words = "simulation-printed regularity --size 3 --random 100 --seed 7";
    let output = |jobs| hunt(&format!("{words} --jobs {jobs}")).exits(1).stdout;
    assert_eq!(output(1), output(5));
}

#[test]
fn random_inputs_go_beyond_the_size_and_are_shrunk() {
    // The smallest counterexamples, such as `B (I B)`, have three leaves.
    let theorem = mine("if α --> β / then α -->cbn β");
    hunt_under(&theorem, "mine --size 2").exits(0);
    for seed in 1..4 {
        let run = refuted_under(&theorem, &format!("mine --size 2 --random 2000 --seed {seed}"));
        let step =
            run.stdout.lines().find_map(|line| line.strip_prefix("claim mine.if-1: ")).unwrap();
        let leaves = step.split(" --> ").next().unwrap().chars().filter(|c| c.is_alphabetic());
        assert!(leaves.count() <= 5, "{step}");
    }
}

#[test]
fn random_inputs_meet_narrow_hypotheses_and_follow_the_seed() {
    let cases = |seed| {
        let words = format!(
            "q-normal-form cosimulation cbv-values --size 0 --random 200 --seed {seed} --format json"
        );
        Vec::from_iter(theorems(&hunt(&words).exits(0)).iter().map(|it| number(it, "proved")))
    };
    let first = cases(1);
    assert!(first.iter().all(|&proved| proved >= 20), "{first:?}");
    assert_eq!(first, cases(1));
    assert_ne!(first, cases(2));
}

#[test]
fn a_terminal_gets_a_progress_bar() {
    let command = format!("TERM=xterm '{BINARY}' hunt cbv-values --size 3");
    let run = Folder::new().tool("script", &["-qec", &command, "/dev/null"]);
    run.exits(0).prints("[1/1] cbv-values [").prints("1 passed");
}

#[test]
fn timings_go_to_standard_error() {
    let run = hunt("cbv-values --size 2 --timings --format json").exits(0);
    assert_eq!(theorems(&run)[0]["cases"], 36);
    run.complains("total: 36 cases in ").complains("cases a second");
}

#[test]
fn bad_requests_are_refused_with_the_cause() {
    hunt("simulaton")
        .exits(2)
        .complains("no theorem is named `simulaton`")
        .complains("did you mean simulation?");
    hunt("lemma").exits(2).complains("q-normal-form, splitting");
    for shard in ["0/2", "3/2", "1/0", "2", "a/b"] {
        hunt(&format!("--shard {shard}")).exits(2).complains("I from 1 to N");
    }
    hunt("--size 1000").exits(2).complains("--size");
    hunt("--seed 1").exits(2).complains("--random");
    hunt_under(&mine("given α / then β --> α"), "mine")
        .exits(2)
        .complains("would have to be guessed");
}

#[test]
fn a_book_that_the_engine_cannot_follow_does_not_pass() {
    for rules in ["rule R-SWAP\n  W <-> swap", "rule R-BAD\n  K <-> dup", "rule C-K\n  K α β --> β"]
    {
        let report = hunt_under(rules, "simulation --size 3 --format json").exits(1).json();
        assert_ne!(report["theorems"][0]["verdict"], "passed", "{rules}");
    }
}
