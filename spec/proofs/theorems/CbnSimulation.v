(** §4.1: Kerby's compiler turns each call-by-name step into one or more steps. *)

From Tacit Require Import Syntax Rules Statements.
From Tacit Require Import Programs Compilers.

(** An axiom: compile the arguments, then both sides, and run the left one. *)
Local Ltac compile_and_run :=
  repeat lazymatch goal with
  | |- forall _ : term, _ => let α := fresh "α" in intros α; destruct (cbn_total α)
  end;
  do 2 eexists; split; [| split];
    [repeat first [eassumption | constructor] .. | eapply P_PLUS; [leftmost | run]].

Lemma cbn_simulation_CBN_B :
  forall (α : term) (β : term) (γ : term), exists (P : program) (Q : program), compile_cbn (B · α · β · γ) P /\ compile_cbn (α · (β · γ)) Q /\ P |->+ Q.
Proof. compile_and_run. Qed.

Lemma cbn_simulation_CBN_C :
  forall (α : term) (β : term) (γ : term), exists (P : program) (Q : program), compile_cbn (C · α · β · γ) P /\ compile_cbn (α · γ · β) Q /\ P |->+ Q.
Proof. compile_and_run. Qed.

Lemma cbn_simulation_CBN_K :
  forall (α : term) (β : term), exists (P : program) (Q : program), compile_cbn (K · α · β) P /\ compile_cbn α Q /\ P |->+ Q.
Proof. compile_and_run. Qed.

Lemma cbn_simulation_CBN_W :
  forall (α : term) (β : term), exists (P : program) (Q : program), compile_cbn (W · α · β) P /\ compile_cbn (α · β · β) Q /\ P |->+ Q.
Proof. compile_and_run. Qed.

Lemma cbn_simulation_CBN_I :
  forall (α : term), exists (P : program) (Q : program), compile_cbn (I · α) P /\ compile_cbn α Q /\ P |->+ Q.
Proof. compile_and_run. Qed.

Lemma cbn_simulation_CBN_S :
  forall (α : term) (β : term) (γ : term), exists (P : program) (Q : program), compile_cbn (S · α · β · γ) P /\ compile_cbn (α · γ · (β · γ)) Q /\ P |->+ Q.
Proof. compile_and_run. Qed.

(** The step happens after the quoted argument. *)
Lemma cbn_simulation_CBN_FUN :
  forall (α : term) (β : term) (γ : term), cbn_step α β -> (exists (P : program) (Q : program), compile_cbn α P /\ compile_cbn β Q /\ P |->+ Q) -> exists (P : program) (Q : program), compile_cbn (α · γ) P /\ compile_cbn (β · γ) Q /\ P |->+ Q.
Proof.
  intros α β γ _ (P & Q & HP & HQ & Hsteps). destruct (cbn_total γ) as [R HR].
  exists ([R] :: P), ([R] :: Q). do 2 (split; [now apply KERBY_APP |]).
  destruct Hsteps as [P P' Q Hstep Hrest].
  exact (P_PLUS _ _ _ (step_skip _ _ _ Hstep) (P_RIGHTS _ _ ([R] :: eps) Hrest)).
Qed.

Theorem cbn_simulation : cbn_simulation_statement.
Proof.
  - intros α β H0; induction H0;
    [eapply cbn_simulation_CBN_B | eapply cbn_simulation_CBN_C | eapply cbn_simulation_CBN_K | eapply cbn_simulation_CBN_W | eapply cbn_simulation_CBN_I | eapply cbn_simulation_CBN_S | eapply cbn_simulation_CBN_FUN]; eassumption.
Qed.
