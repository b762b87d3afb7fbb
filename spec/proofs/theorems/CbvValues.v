(** Lemma 4.2: a closed normal term simplifies to a value. *)

From Tacit Require Import Syntax Rules Statements.
From Tacit Require Import Terms Compilers.

(** The arguments are values by induction. The combinator awaits more, so it absorbs them all. *)
Local Ltac absorb_arguments :=
  intros; split_closed;
  repeat match goal with IH : closed ?α -> _, Hα : closed ?α |- _ => destruct (IH Hα); clear IH end;
  eexists; repeat first [eassumption | eapply simplifies_partial];
  apply simplifies_compiled; constructor.

Lemma cbv_values_NORMAL_B0 :
  closed B -> exists (x : value), B ==> x :: eps.
Proof. absorb_arguments. Qed.

Lemma cbv_values_NORMAL_B1 :
  forall (α : term), normal α -> (closed α -> exists (x : value), α ==> x :: eps) -> closed (B · α) -> exists (x : value), (B · α) ==> x :: eps.
Proof. absorb_arguments. Qed.

Lemma cbv_values_NORMAL_B2 :
  forall (α : term) (β : term), normal α -> normal β -> (closed α -> exists (x : value), α ==> x :: eps) -> (closed β -> exists (x : value), β ==> x :: eps) -> closed (B · α · β) -> exists (x : value), (B · α · β) ==> x :: eps.
Proof. absorb_arguments. Qed.

Lemma cbv_values_NORMAL_C0 :
  closed C -> exists (x : value), C ==> x :: eps.
Proof. absorb_arguments. Qed.

Lemma cbv_values_NORMAL_C1 :
  forall (α : term), normal α -> (closed α -> exists (x : value), α ==> x :: eps) -> closed (C · α) -> exists (x : value), (C · α) ==> x :: eps.
Proof. absorb_arguments. Qed.

Lemma cbv_values_NORMAL_C2 :
  forall (α : term) (β : term), normal α -> normal β -> (closed α -> exists (x : value), α ==> x :: eps) -> (closed β -> exists (x : value), β ==> x :: eps) -> closed (C · α · β) -> exists (x : value), (C · α · β) ==> x :: eps.
Proof. absorb_arguments. Qed.

Lemma cbv_values_NORMAL_K0 :
  closed K -> exists (x : value), K ==> x :: eps.
Proof. absorb_arguments. Qed.

Lemma cbv_values_NORMAL_K1 :
  forall (α : term), normal α -> (closed α -> exists (x : value), α ==> x :: eps) -> closed (K · α) -> exists (x : value), (K · α) ==> x :: eps.
Proof. absorb_arguments. Qed.

Lemma cbv_values_NORMAL_W0 :
  closed W -> exists (x : value), W ==> x :: eps.
Proof. absorb_arguments. Qed.

Lemma cbv_values_NORMAL_W1 :
  forall (α : term), normal α -> (closed α -> exists (x : value), α ==> x :: eps) -> closed (W · α) -> exists (x : value), (W · α) ==> x :: eps.
Proof. absorb_arguments. Qed.

Lemma cbv_values_NORMAL_I0 :
  closed I -> exists (x : value), I ==> x :: eps.
Proof. absorb_arguments. Qed.

Lemma cbv_values_NORMAL_S0 :
  closed S -> exists (x : value), S ==> x :: eps.
Proof. absorb_arguments. Qed.

Lemma cbv_values_NORMAL_S1 :
  forall (α : term), normal α -> (closed α -> exists (x : value), α ==> x :: eps) -> closed (S · α) -> exists (x : value), (S · α) ==> x :: eps.
Proof. absorb_arguments. Qed.

Lemma cbv_values_NORMAL_S2 :
  forall (α : term) (β : term), normal α -> normal β -> (closed α -> exists (x : value), α ==> x :: eps) -> (closed β -> exists (x : value), β ==> x :: eps) -> closed (S · α · β) -> exists (x : value), (S · α · β) ==> x :: eps.
Proof. absorb_arguments. Qed.

(** A neutral term is not closed. *)
Lemma cbv_values_NORMAL_NEUTRAL :
  forall (α : term), neutral α -> closed α -> exists (x : value), α ==> x :: eps.
Proof. intros α Hopen%neutral_not_closed Hclosed. contradiction. Qed.

Theorem cbv_values : cbv_values_statement.
Proof.
  - intros α H0 H1; revert H0; induction H1;
    [eapply cbv_values_NORMAL_B0 | eapply cbv_values_NORMAL_B1 | eapply cbv_values_NORMAL_B2 | eapply cbv_values_NORMAL_C0 | eapply cbv_values_NORMAL_C1 | eapply cbv_values_NORMAL_C2 | eapply cbv_values_NORMAL_K0 | eapply cbv_values_NORMAL_K1 | eapply cbv_values_NORMAL_W0 | eapply cbv_values_NORMAL_W1 | eapply cbv_values_NORMAL_I0 | eapply cbv_values_NORMAL_S0 | eapply cbv_values_NORMAL_S1 | eapply cbv_values_NORMAL_S2 | eapply cbv_values_NORMAL_NEUTRAL]; eassumption.
Qed.
