(** The converse of Theorem 3.3, which the paper leaves open: a first-order program follows each
    step of its term, by one step or none. *)

From Tacit Require Import Syntax Rules Statements.
From Tacit Require Import Spines Converse.

(** A subterm may stand for a program that is not first-order, so the induction is that of
    [step_followed], over tame programs. Every case is an instance. *)
Lemma first_order_follows δ η : δ --> η -> forall P, δ <=> P -> first_order P -> follows P η.
Proof. intros Hstep P Hδ%simulates_spine Htame%first_order_tame. eauto using step_followed. Qed.

Lemma cosimulation_C_B :
  forall (α : term) (β : term) (γ : term), forall (P : program), (B · α · β · γ) <=> P -> first_order P -> ((α · (β · γ)) <=> P) \/ (exists (Q : program), P |-> Q /\ (α · (β · γ)) <=> Q).
Proof. intros *. apply first_order_follows, C_B. Qed.

Lemma cosimulation_C_C :
  forall (α : term) (β : term) (γ : term), forall (P : program), (C · α · β · γ) <=> P -> first_order P -> ((α · γ · β) <=> P) \/ (exists (Q : program), P |-> Q /\ (α · γ · β) <=> Q).
Proof. intros *. apply first_order_follows, C_C. Qed.

Lemma cosimulation_C_K :
  forall (α : term) (β : term), forall (P : program), (K · α · β) <=> P -> first_order P -> (α <=> P) \/ (exists (Q : program), P |-> Q /\ α <=> Q).
Proof. intros *. apply first_order_follows, C_K. Qed.

Lemma cosimulation_C_W :
  forall (α : term) (β : term), forall (P : program), (W · α · β) <=> P -> first_order P -> ((α · β · β) <=> P) \/ (exists (Q : program), P |-> Q /\ (α · β · β) <=> Q).
Proof. intros *. apply first_order_follows, C_W. Qed.

Lemma cosimulation_C_I :
  forall (α : term), forall (P : program), (I · α) <=> P -> first_order P -> (α <=> P) \/ (exists (Q : program), P |-> Q /\ α <=> Q).
Proof. intros *. apply first_order_follows, C_I. Qed.

Lemma cosimulation_C_S :
  forall (α : term) (β : term) (γ : term), forall (P : program), (S · α · β · γ) <=> P -> first_order P -> ((α · γ · (β · γ)) <=> P) \/ (exists (Q : program), P |-> Q /\ (α · γ · (β · γ)) <=> Q).
Proof. intros *. apply first_order_follows, C_S. Qed.

Lemma cosimulation_C_FUN :
  forall (α : term) (β : term) (γ : term), term_step α β -> (forall (P : program), α <=> P -> first_order P -> (β <=> P) \/ (exists (Q : program), P |-> Q /\ β <=> Q)) -> forall (P : program), (α · γ) <=> P -> first_order P -> ((β · γ) <=> P) \/ (exists (Q : program), P |-> Q /\ (β · γ) <=> Q).
Proof. intros α β γ Hstep _. now apply first_order_follows, C_FUN. Qed.

Lemma cosimulation_C_ARG :
  forall (α : term) (β : term) (γ : term), term_step α β -> (forall (P : program), α <=> P -> first_order P -> (β <=> P) \/ (exists (Q : program), P |-> Q /\ β <=> Q)) -> forall (P : program), (γ · α) <=> P -> first_order P -> ((γ · β) <=> P) \/ (exists (Q : program), P |-> Q /\ (γ · β) <=> Q).
Proof. intros α β γ Hstep _. now apply first_order_follows, C_ARG. Qed.

Theorem cosimulation : cosimulation_statement.
Proof.
  - intros δ P η H0 H1 H2; revert P H0 H1; induction H2;
    [eapply cosimulation_C_B | eapply cosimulation_C_C | eapply cosimulation_C_K | eapply cosimulation_C_W | eapply cosimulation_C_I | eapply cosimulation_C_S | eapply cosimulation_C_FUN | eapply cosimulation_C_ARG]; eassumption.
Qed.
