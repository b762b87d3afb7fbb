(** Theorem 3.3, with the higher-order instructions of §3.2: a term follows each step of its
    program. *)

From Tacit Require Import Syntax Rules Statements QNormalForm Splitting.
From Tacit Require Import Equality Terms Programs Spines Redexes.

(** A redex at the start of the program: normalize the term, and contract its head. *)
Lemma follows_head P Q : head_step P Q -> forall δ, δ <=> P -> reaches δ Q.
Proof.
  intros Hstep δ (η & Hδη & Hη)%q_normal_form. eauto using reaches_after, nf_follows_head.
Qed.

(** A redex anywhere: split the q-normal form just before it. Every case is an instance. The
    induction hypotheses of P-LEFT and P-RIGHT are of no use, since their cuts may fall inside a
    [[P] dip]. *)
Lemma follows_anywhere P Q : P |-> Q -> forall δ, δ <=> P -> reaches δ Q.
Proof.
  intros (L & P' & Q' & -> & -> & Hstep)%step_located δ (η & Hδη & Hη)%q_normal_form.
  destruct (splitting _ _ L P' Hη) as (α & β & Hα & Hβ & ->%same_term_eq).
  - now apply same_program_eq.
  - exact (cut_before_redex _ _ _ Hstep).
  - destruct (follows_head _ _ Hstep _ Hβ) as (γ & Hβγ & Hγ).
    exists (plug α γ). eauto using C_TRANS, plug_star, C_REFL, S_CONCAT.
Qed.

Lemma simulation_P_SWAP :
  forall (y : value) (x : value), forall (δ : term), δ <=> (y :: x :: swap :: eps) -> exists (η : term), δ -->* η /\ η <=> (x :: y :: eps).
Proof. intros *. apply follows_anywhere, P_SWAP. Qed.

Lemma simulation_P_ZAP :
  forall (x : value), forall (δ : term), δ <=> (x :: zap :: eps) -> exists (η : term), δ -->* η /\ η <=> eps.
Proof. intros *. apply follows_anywhere, P_ZAP. Qed.

Lemma simulation_P_DUP :
  forall (x : value), forall (δ : term), δ <=> (x :: dup :: eps) -> exists (η : term), δ -->* η /\ η <=> (x :: x :: eps).
Proof. intros *. apply follows_anywhere, P_DUP. Qed.

Lemma simulation_P_APPLY :
  forall (x : value) (f : opaque), forall (δ : term), δ <=> (x :: f :: apply :: eps) -> exists (η : term), δ -->* η /\ η <=> (result f x :: eps).
Proof. intros *. apply follows_anywhere, P_APPLY. Qed.

Lemma simulation_P_CALL :
  forall (P : program), forall (δ : term), δ <=> ([P] :: call :: eps) -> exists (η : term), δ -->* η /\ η <=> P.
Proof. intros *. apply follows_anywhere, P_CALL. Qed.

Lemma simulation_P_DIP :
  forall (x : value) (P : program), forall (δ : term), δ <=> (x :: [P] :: dip :: eps) -> exists (η : term), δ -->* η /\ η <=> (P ++ x :: eps).
Proof. intros *. apply follows_anywhere, P_DIP. Qed.

Lemma simulation_P_CONS :
  forall (x : value) (P : program), forall (δ : term), δ <=> (x :: [P] :: cons :: eps) -> exists (η : term), δ -->* η /\ η <=> ([x :: P] :: eps).
Proof. intros *. apply follows_anywhere, P_CONS. Qed.

Lemma simulation_P_STAR_CALL :
  forall (x : value) (P : program), forall (δ : term), δ <=> (x :: counted P one :: star :: eps) -> exists (η : term), δ -->* η /\ η <=> (x :: P).
Proof. intros *. apply follows_anywhere, P_STAR_CALL. Qed.

Lemma simulation_P_STAR_CONS :
  forall (x : value) (P : program) (n : count), forall (δ : term), δ <=> (x :: counted P (succ n) :: star :: eps) -> exists (η : term), δ -->* η /\ η <=> (counted (x :: P) n :: eps).
Proof. intros *. apply follows_anywhere, P_STAR_CONS. Qed.

Lemma simulation_P_LEFT :
  forall (P : program) (Q : program) (R : program), program_step P Q -> (forall (δ : term), δ <=> P -> exists (η : term), δ -->* η /\ η <=> Q) -> forall (δ : term), δ <=> (P ++ R) -> exists (η : term), δ -->* η /\ η <=> (Q ++ R).
Proof. intros P Q R Hstep _. now apply follows_anywhere, P_LEFT. Qed.

Lemma simulation_P_RIGHT :
  forall (P : program) (Q : program) (R : program), program_step P Q -> (forall (δ : term), δ <=> P -> exists (η : term), δ -->* η /\ η <=> Q) -> forall (δ : term), δ <=> (R ++ P) -> exists (η : term), δ -->* η /\ η <=> (R ++ Q).
Proof. intros P Q R Hstep _. now apply follows_anywhere, P_RIGHT. Qed.

Theorem simulation : simulation_statement.
Proof.
  - intros δ P Q H0 H1; revert δ H0; induction H1;
    [eapply simulation_P_SWAP | eapply simulation_P_ZAP | eapply simulation_P_DUP | eapply simulation_P_APPLY | eapply simulation_P_CALL | eapply simulation_P_DIP | eapply simulation_P_CONS | eapply simulation_P_STAR_CALL | eapply simulation_P_STAR_CONS | eapply simulation_P_LEFT | eapply simulation_P_RIGHT]; eassumption.
Qed.
