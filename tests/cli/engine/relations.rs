use super::{fills, settles};
use crate::judgments::all_answers;
use crate::support::{Folder, project, tacit};

#[test]
fn a_hole_may_stand_on_either_side() {
    fills("K (C (W q)) x y z <=> ?", "z y x zap swap dup");
    fills("? <=> z y x zap swap dup", "K (C (W q)) x y z");
    fills("? <=>nf x [dup] dip", "B W q x");
    fills("? <-> x [dup] dip zap", "C (B (B W) K) x");
    fills("? <-> eps", "I");
    fills("? ~ f([zap])", "f K");
    fills("f K ~ ?", "f([zap])");
    fills("comb(?) = C (B (B W) K) x", "x [dup] dip zap");
    fills("comb(q f(x)) = ?", "C (C I (f x)) q");
}

#[test]
fn each_reading_of_the_term_for_cons_is_an_answer() {
    assert_eq!(
        all_answers("C (B B B) C <-> ?"),
        ["C (B B B) C <-> [swap] apply apply", "C (B B B) C <-> cons"]
    );
    assert_eq!(all_answers("C (B B B) C q <=>nf ?"), ["C (B B B) C q <=>nf cons"]);
    settles(
        "term Cons = C (B B B) C
         claim: B Cons Cons <-> [swap] apply apply cons
         claim: B Cons Cons <-> cons [swap] apply apply
         claim: q Cons Cons <=>nf [cons] [[swap] apply apply]
         claim: qnf(Cons q <=> ?) = B (B q) C
         refute: B Cons Cons <-> cons apply apply",
    );
}

#[test]
fn a_hole_gets_the_answer_that_the_proof_constructs() {
    fills("qnf(B (C W x) I q <=> x dup) = ?", "W q x");
    fills("qnf(C I (B I I) q <=> []) = ?", "q (B I I)");
    fills("split(K (C q x) <=> zap x ; swap) = ?", "K (q x) ; C q");
    fills("simulate(C I q (B K W) <=> [zap dup] call |-> zap dup) = ?", "B K W q");
    fills("simulate(C I q (B K W) x y <=> y x [zap dup] call |->* y y) = ?", "q y y");
    fills("simulate(C (B B B) C q W x <=> x [dup] cons |-> [x dup]) = ?", "q (C W x)");
    fills("simulate(B K W q <=> zap dup |->* zap dup) = ?", "B K W q");
    fills("simulate(K (W q y) x z <=> z x zap y dup |-> z x zap y y) = ?", "K (q y y) x z");
}

#[test]
fn any_answer_that_has_the_listed_facts_holds() {
    settles(
        "claim: qnf(C B q K <=> [zap] dip) = B K q
         claim: simulate(C I q (B K W) <=> [zap dup] call |-> zap dup) = K (W q)
         claim: simulate(W q x <=> ? |-> ?) = q x x
         refute: simulate(W q x <=> x dup |-> x x) = I q x x
         refute: qnf(B K q <=> [zap] dip) = C B q K",
    );
}

#[test]
fn a_run_is_mirrored_step_by_step() {
    let run =
        tacit(&["derive", "--ascii", "simulate(K (C (W q)) x y z <=> ? |->* ?) = ?"]).exits(0);
    for sides in [["C (W q) y z", "z y swap dup"], ["W q z y", "y z dup"]] {
        let has_both =
            |line: &str| sides.iter().all(|side| line.contains(side)) && !line.contains('K');
        assert!(run.stdout.lines().any(has_both), "no row for {sides:?}:\n{}", run.stdout);
    }
}

#[test]
fn a_rule_file_changes_what_is_related() {
    let under = |variant: &str, claims: &str| {
        let rules = project(&format!("spec/variants/{variant}.rules"));
        Folder::with(&[("a.tacit", claims)])
            .tacit(&["check", "a.tacit", "--rules", &rules])
            .exits(0)
    };
    under(
        "figure-3a-printed",
        "refute: ? ~ f(x)\nrefute: simulate(B q f x <=> x f apply |-> f(x)) = ?\nclaim: B <-> apply\n",
    );
    under(
        "unit",
        "claim: C B (C I) <-> unit\nclaim: C B (C I) <-> [call] apply\n\
         claim: simulate(? <=> x unit call dup |->* x x) = ?\nrefute: C B (C I) <-> dup\n",
    );
}
