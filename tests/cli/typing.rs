//! Figure 10: principal types, their instances, and the static compiler.

use crate::judgments::{all_answers, answer, holds, holds_under, why_not};

#[test]
fn infers_the_principal_type_with_its_context() {
    assert_eq!(answer("K I : ? => ?"), "K I : a -call-> b -call-> b => [] [[zap] dip] cons");
    assert_eq!(
        answer("S K K : ? => ?"),
        "S K K : a -call-> a => [[zap] dip] [[zap] dip] \
         [[[dup] dip swap [cons] dip] dip cons call] cons cons"
    );
    assert_eq!(answer("K x y : ? => ?"), "x : a, y : b |- K x y : a => y x [[zap] dip] cons call");
}

#[test]
fn an_inferred_variable_avoids_the_names_of_the_claim() {
    assert_eq!(answer("x : a |- K x : ? => ?"), "x : a |- K x : b -call-> a => x [[zap] dip] cons");
    assert_eq!(answer("K x y : b => ?"), "x : b, y : a |- K x y : b => y x [[zap] dip] cons call");
}

#[test]
fn accepts_exactly_the_instances() {
    holds(
        "claim: K : a -cons-> a -call-> a => ?
claim: I : (u -cons-> v) -call-> u -cons-> v => []
claim: W : (a -cons-> a -cons-> b) -cons-> a -call-> b => [[dup] dip cons cons]
claim: f x : b => x f cons
claim: f : a -cons-> b, x : a, z : c |- f x : ? => ?
refute: I : a => ?
refute: I : a -cons-> a => ?
refute: I : a -call-> b => ?
refute: W : (a -cons-> a -cons-> b) -cons-> a -call-> b => [[dup] dip call cons]
refute: f : a -cons-> b, x : a |- f x : b => x f call
refute: f : a -cons-> b |- f x : ? => ?",
    );
}

#[test]
fn a_program_fixes_labels_that_the_type_does_not_show() {
    assert_eq!(
        answer("B : ? => [[cons] dip call]"),
        "B : (a -call-> b) -cons-> (c -cons-> a) -cons-> c -call-> b => [[cons] dip call]"
    );
    holds("claim: K I B : a -call-> a => [[cons] dip cons] [] [[zap] dip] cons call");
}

#[test]
fn all_lists_each_choice_of_the_free_labels() {
    assert_eq!(all_answers("S : ? => ?").len(), 8);
    assert_eq!(all_answers("K : ? => ?").len(), 1);
}

#[test]
fn typed_programs_meet() {
    holds(
        "claim: simulate(S K K I : a -call-> a -->cbv K I (K I))
claim: simulate(K (I I) B : ? -->cbv ?)
claim: simulate(B K I x : ? -->cbv K (I x))
refute: simulate(K I B : a -->cbv I)
refute: simulate(W I I : ? -->cbv ?)
refute: simulate(I (x B) (K x y) : ? -->cbv y)",
    );
}

#[test]
fn figure_10_as_printed_is_followed() {
    let printed = include_str!("../../spec/variants/figure-10-printed.rules");
    holds("refute: B W B K B : ? => ?");
    holds_under(printed, "claim: B W B K B : ? => ?\nrefute: simulate(B W B K B : ? -->cbv ?)");
}

#[test]
fn types_that_are_small_only_when_shared() {
    let spine = "I ".repeat(10_000);
    holds(&format!(
        "term T = {spine}
claim: T : a -call-> a => ?
claim: simulate(T : ? -->cbv ?)
refute: T : a => ?
refute: T (W I) : ? => ?"
    ));
}

#[test]
fn explains_each_cause() {
    insta::assert_snapshot!(why_not(&[
        "W I B K x I y : ? => ?",
        "W B C B : ? => ?",
        "x x : ? => ?",
        "x : a |- x y : ? => ?",
        "f : a -call-> b, x : c |- f x : ? => ?",
        "K : a -call-> b -call-> a => ?",
        "W : a -cons-> b => ?",
        "K x : ? => x [[zap] dip] call",
        "f : a -cons-> b, x : a |- f x : b => x f call",
        "simulate(K I B : a -->cbv I)",
        "simulate(K I (x B) : ? -->cbv I)",
    ]));
}
