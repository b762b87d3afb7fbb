(** §3.3: comb is defined on every plain program, and gives a term related to it. *)

From Tacit Require Import Syntax Rules Statements.
From Tacit Require Import Comb.

(** The empty program is I. *)
Lemma comb_total_PLAIN_EMPTY :
  exists (α : term), comb eps α /\ α <~> eps.
Proof. eauto using COMB_EMPTY, R_EMPTY. Qed.

(** Each other case puts one item in front of a program that is already translated. *)
Lemma comb_total_PLAIN_INSTRUCTION :
  forall (Q : program) (j : instruction), plain Q -> starts_with (j :: eps) star = false -> (exists (α : term), comb Q α /\ α <~> Q) -> exists (α : term), comb (j :: Q) α /\ α <~> (j :: Q).
Proof.
  intros Q j _ Hj IH%translatable_iff. now apply translatable_iff, translatable_instruction.
Qed.

Lemma comb_total_PLAIN_ATOM :
  forall (Q : program) (v : atom), plain Q -> occurs q v = false -> (exists (α : term), comb Q α /\ α <~> Q) -> exists (α : term), comb (v :: Q) α /\ α <~> (v :: Q).
Proof. intros Q v _ Hv IH%translatable_iff. now apply translatable_iff, translatable_atom. Qed.

Lemma comb_total_PLAIN_RESULT :
  forall (f : opaque) (x : value) (Q : program), plain (f :: eps) -> plain (x :: eps) -> plain Q -> (exists (α : term), comb (f :: eps) α /\ α <~> (f :: eps)) -> (exists (α : term), comb (x :: eps) α /\ α <~> (x :: eps)) -> (exists (α : term), comb Q α /\ α <~> Q) -> exists (α : term), comb (result f x :: Q) α /\ α <~> (result f x :: Q).
Proof.
  intros f x Q _ _ _ IHf%translatable_iff IHx%translatable_iff IHQ%translatable_iff.
  now apply translatable_iff, translatable_result.
Qed.

Lemma comb_total_PLAIN_QUOT :
  forall (P : program) (Q : program), plain P -> plain Q -> (exists (α : term), comb P α /\ α <~> P) -> (exists (α : term), comb Q α /\ α <~> Q) -> exists (α : term), comb ([P] :: Q) α /\ α <~> ([P] :: Q).
Proof.
  intros P Q _ _ IHP%translatable_iff IHQ%translatable_iff.
  now apply translatable_iff, translatable_quotation.
Qed.

Theorem comb_total : comb_total_statement.
Proof.
  - intros P H0; induction H0;
    [eapply comb_total_PLAIN_EMPTY | eapply comb_total_PLAIN_INSTRUCTION | eapply comb_total_PLAIN_ATOM | eapply comb_total_PLAIN_RESULT | eapply comb_total_PLAIN_QUOT]; eassumption.
Qed.
