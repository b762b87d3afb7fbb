use super::{fills, settles};
use crate::judgments::all_answers;
use crate::support::{Folder, tacit};

#[test]
fn a_target_need_not_be_normal_and_other_redexes_may_never_end() {
    settles(
        "term Grows = S S S (S S) S S
         claim: x (W W W) (I y) -->* x (W W W) y
         claim: x Grows (K (I y) z) -->* x Grows (I y)
         claim: K (I x) Grows -->* K x Grows
         claim: W x (I y) -->* x y (I y)
         claim: S I I (S I I) -->+ S I I (S I I)
         claim: [dup call] dup call x dup |->* [dup call] dup call x x
         claim: [dup dup call] dup call x zap |->* [dup dup call] dup call
         claim: ((dup i) dup i) ((a) i) |>* ((dup i) dup i) (a)
         claim: ((a) i) dup |>* (a) ((a) i)
         refute: x Grows -->* y Grows
         refute: x (W W W) (I y) -->* x (W W W) z
         refute: W x (I y) -->cbv* x y (I y)
         refute: I x -->+ I x",
    );
}

#[test]
fn a_normal_form_is_found_past_a_loop_that_is_dropped() {
    fills("K x (W W W) -->* ?", "x");
    fills("((dup i) dup i) zap ((a) i) |>* ?", "(a)");
    fills("((a) i) |>opaque* ?", "((a) i)");
    settles(
        "refute: K x (W W W) -->cbv* ?
         refute: x (W I (W I)) -->* ?
         refute: ((dup i) dup i) |>* ?
         claim: x (W I (W I)) -->cbn* ?",
    );
}

#[test]
fn every_single_step_is_listed() {
    assert_eq!(all_answers("K (I x) y --> ?"), ["K (I x) y --> I x", "K (I x) y --> K x y"]);
    assert_eq!(all_answers("K (I x) y -->cbv ?"), ["K (I x) y -->cbv K x y"]);
    assert_eq!(all_answers("I (I x) --> ?"), ["I (I x) --> I x"]);
    assert_eq!(
        all_answers("x dup y zap |-> ?"),
        ["x dup y zap |-> x dup", "x dup y zap |-> x x y zap"]
    );
}

#[test]
fn a_combinator_may_be_recursive() {
    settles(
        "combinator (y) (x) swap = (x) (y)
         combinator (x) again = x (x) again
         claim: (a) (b) swap |> (b) (a)
         claim: (a) again |>+ a a a (a) again
         claim: () again |>+ () again
         refute: (a) again |>* b (a) again
         refute: a (b) swap |> ?",
    );
}

#[test]
fn a_spent_budget_is_no_refutation() {
    let slow = "S (S (S S S)) S S K -->* ?";
    tacit(&["derive", slow, "--max-steps", "100"]).exits(1).prints("unknown").prints("--max-steps");
    tacit(&["derive", slow]).exits(0);
}

/// Each term of S and K with that many leaves, in parentheses.
fn terms(leaves: usize) -> Vec<String> {
    let mut found = if leaves == 1 { vec!["S".to_owned(), "K".to_owned()] } else { Vec::new() };
    for left in 1..leaves {
        let arguments = terms(leaves - left);
        for function in terms(left) {
            found.extend(arguments.iter().map(|argument| format!("({function} {argument})")));
        }
    }
    found
}

/// The counts are from Stephen Wolfram's "Combinators: A Centennial View" (2020).
#[test]
fn all_but_two_terms_of_seven_leaves_have_a_normal_form() {
    let terms = terms(7);
    assert_eq!(terms.len(), 16_896);
    let outcomes = |claim: fn(&String) -> String| {
        let folder = Folder::with(&[("all.tacit", &String::from_iter(terms.iter().map(claim)))]);
        let report = folder.tacit(&["check", "all.tacit", "--format", "json"]).json();
        report["claims"].as_array().unwrap().clone()
    };
    let normal = outcomes(|term| format!("claim: normal {term}\n"));
    let count = |verdict| normal.iter().filter(|claim| claim["verdict"] == verdict).count();
    assert_eq!((count("proved"), count("refuted")), (2_128, 14_768));

    let mut endless = outcomes(|term| format!("claim: {term} -->* ?\n"));
    endless.retain(|claim| claim["verdict"] != "proved");
    assert!(endless.iter().all(|claim| claim["verdict"] == "unknown"));
    let mut endless =
        Vec::from_iter(endless.iter().map(|claim| claim["judgment"].as_str().unwrap()));
    endless.sort_unstable();
    assert_eq!(endless, ["S (S S) S S S S -->* ?", "S S S (S S) S S -->* ?"]);
}
