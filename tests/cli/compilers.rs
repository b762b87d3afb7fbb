//! The untyped compilers of Section 4, Definition 4.1, `optimize`, and their simulations.

use crate::judgments::{all_answers, answer, holds, holds_under, why_not};
use crate::support::Folder;

#[test]
fn compiles_by_name_and_by_value() {
    assert_eq!(answer("cbn(K x (f y)) = ?"), "cbn(K x (f y)) = [[y] f] [x] [zap] dip call");
    assert_eq!(answer("cbv(K x (f y)) = ?"), "cbv(K x (f y)) = y f * x [[zap] dip]_2 * *");
    holds(
        "claim: cbn(S) = [[dup] dip swap [cons] dip] dip call
claim: cbv(S) = [[[dup] dip swap [*] dip] dip * *]_3
refute: cbn(I) = eps
refute: cbv(f x) = f x *",
    );
}

#[test]
fn a_hole_on_the_left_gives_the_term_back() {
    assert_eq!(
        answer("cbn(?) = [[call] [zap] dip call] [dup] dip call"),
        "cbn(W (K I)) = [[call] [zap] dip call] [dup] dip call"
    );
    assert_eq!(answer("cbv(?) = y f * []_1 *"), "cbv(I (f y)) = y f * []_1 *");
    holds(
        "refute: cbn(?) = eps
refute: cbn(?) = [x]
refute: cbn(?) = [dup] f
refute: cbv(?) = eps
refute: cbv(?) = x *
refute: cbv(?) = x y
refute: cbv(?) = []_2",
    );
}

#[test]
fn definition_4_1_allows_any_number_of_steps_of_star() {
    let expected = ["y x [[zap] dip]_2 * *", "y [x [zap] dip]_1 *", "y x [zap] dip"];
    let mut expected = expected.map(|program| format!("K x y => {program}"));
    expected.sort();
    assert_eq!(all_answers("K x y => ?"), expected);
    assert_eq!(answer("K x y => ?"), "K x y => y x [zap] dip");
    assert_eq!(answer("floor(K x y) = ?"), "floor(K x y) = y [x [zap] dip]_1 *");
    assert_eq!(all_answers("I x (I y) => ?").len(), 4);
}

#[test]
fn optimize_drops_runs_of_cons_before_a_call_at_any_depth() {
    holds(
        "claim: optimize(eps) = eps
claim: optimize(cons cons call cons) = call cons
claim: optimize(cons [call] call) = cons [call] call
claim: optimize([[cons call]_2 cons] f([cons call])) = [[call]_2 cons] f([call])
refute: optimize(cons cons call) = cons call",
    );
}

#[test]
fn programs_simulate_reductions() {
    holds(
        "claim: simulate(S K K x -->cbn K x (K x))
claim: simulate(W W W -->cbn W W W)
claim: simulate(K x (W W W) -->cbn* x)
claim: simulate(S K K I -->cbv* I)
claim: simulate(W (K (K I)) (B K) -->cbv K (K I) (B K) (B K))
claim: simulate(W I (W I) -->cbv I (W I) (W I))
claim: simulate(B (B C) K x y z w -->cbv* x w z)
refute: simulate(K x (I y) -->cbn K x y)
refute: simulate(K x (I y) -->cbv x)
refute: simulate(I (x B) -->cbv x B)",
    );
    assert_eq!(
        all_answers("simulate(K (I B) (I C) -->cbv ?)"),
        ["simulate(K (I B) (I C) -->cbv K (I B) C)", "simulate(K (I B) (I C) -->cbv K B (I C))"]
    );
}

const BROKEN_ROW: &str = "rule KERBY-C \"broken\"\n  cbn(C) = [dup] dip call\n";

#[test]
fn a_changed_row_is_followed() {
    holds_under(
        BROKEN_ROW,
        "claim: cbn(C x) = [x] [dup] dip call
refute: cbn(C) = [swap] dip call
refute: simulate(C f x y -->cbn f y x)
claim: simulate(K x y -->cbn x)",
    );
    holds_under(
        "rule DYN-K \"broken\"\n  cbv(K) = [zap]_2\n",
        "claim: K x y => y x zap\nrefute: simulate(K B C -->cbv B)",
    );
}

#[test]
fn another_kind_of_change_never_gives_a_refutation() {
    let second_row = "rule KERBY-I2 \"extra\"\n  cbn(I) = eps\n";
    let folder = Folder::with(&[("extra.rules", second_row), ("broken.rules", BROKEN_ROW)]);
    let run = folder.tacit(&["derive", "--rules", "extra.rules", "cbn(I) = eps"]);
    run.exits(1).prints("unknown").prints("KERBY-I2");
    let run = folder.tacit(&["derive", "--rules", "broken.rules", "cbn(?) = [dup] dip call"]);
    run.exits(1).prints("unknown").prints("KERBY-C");
}

#[test]
fn long_and_deep_inputs_need_no_stack() {
    let nested = |open: &str, inside: &str, close: &str| {
        open.repeat(10_000) + inside + &close.repeat(10_000)
    };
    let term = nested("I (", "K I", ")");
    holds(&format!(
        "term T = {term}
claim: cbn(T) = ?
claim: cbn(?) = {}
claim: optimize({}) = ?
claim: simulate(T -->cbn* ?)
claim: simulate(T -->cbv* ?)",
        nested("[", "x", "] call"),
        nested("[", "x", " cons call]"),
    ));
}

#[test]
fn explains_each_judgment() {
    insta::assert_snapshot!(why_not(&[
        "cbn(B K x) = [x] [[zap] dip call] [swap] dip call",
        "cbn(?) = [x] dup call",
        "cbv(K x) = x [[zap] dip]_1 *",
        "cbv(?) = x y",
        "K x y => x",
        "floor(K I) = []_1 [[zap] dip]_2 *",
        "optimize(cons cons call) = cons call",
        "simulate(K x (I y) -->cbn K x y)",
        "simulate(K x y -->cbn* y)",
        "simulate(I (x B) -->cbv x B)",
        "simulate(K x (W W W) -->cbv* x)",
    ]));
}
