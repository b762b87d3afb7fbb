//! Refutations as a user reads them. Those of Section 4 and of abstraction are with their own tests.

use crate::judgments::why_not;

#[test]
fn terms() {
    let text = why_not(&[
        "K x y --> y",
        "K (I x) y --> x",
        "B f g x -->* g (f x)",
        "x (W W W) (y z) -->* x (W W W) (z y)",
        "W I (W I) -->* ?",
        "I x -->+ I x",
        "x (I y) -->cbn x y",
        "K (I x) y -->cbn* K x y",
        "K x (I y) -->cbv x",
        "K x (W W W) -->cbv* x",
    ]);
    insta::assert_snapshot!(text);
}

#[test]
fn programs_and_expressions() {
    let text = why_not(&[
        "x swap |-> ?",
        "x y swap |->* x y",
        "x [zap] apply |->+ ?",
        "[dup call] dup call |->* ?",
        "(a) (b) dip |> a (b)",
        "a dup |>* a a",
        "((a) i) |>opaque (a)",
    ]);
    insta::assert_snapshot!(text);
}

#[test]
fn classes() {
    let text = why_not(&[
        "normal x (K y z)",
        "closed K x",
        "regular C I",
        "regular W I",
        "proper C I K",
        "first-order x [dup] call",
    ]);
    insta::assert_snapshot!(text);
}

#[test]
fn figure_3() {
    let text = why_not(&[
        "K ~ [dup]",
        "B K W <-> dup zap",
        "B K W <-> zap dup swap",
        "B K S <-> ?",
        "C (B B B) C <-> zap",
        "? <-> x [dup]_2 *",
        "K (C (W q)) x y z <=> x y z zap swap dup",
        "K q q <=> ?",
        "B K W q <=>nf zap dup",
        "comb(zap dup) = B K (B W I)",
        "qnf(B K W q <=> zap dup) = W (K q)",
        "split(B K q <=> [zap] ; dip) = ?",
        "split(K (W q) <=> zap ; dup) = W q ; K q",
        "simulate(C q x y <=> y x swap |-> y x) = ?",
        "simulate(C q x y <=> y x swap |->* x y) = q x y",
    ]);
    insta::assert_snapshot!(text);
}

#[test]
fn long_objects_are_elided_around_what_matters() {
    let padding = "x zap ".repeat(200);
    let atoms = "a ".repeat(200);
    let text = why_not(&[
        &format!("{atoms}x y call {atoms}|-> ?"),
        &format!("{atoms}{padding}x y swap {atoms}|->* {atoms}x y {atoms}"),
    ]);
    insta::assert_snapshot!(text);
}
