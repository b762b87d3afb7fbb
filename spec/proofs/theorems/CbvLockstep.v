(** Theorem 4.3, strengthened so that its instances chain: each call-by-value step of a closed term
    is one or more steps from floor to floor. *)

From Tacit Require Import Syntax Rules Statements.
From Tacit Require Import Terms Programs Floors.

(** It is enough to reach a program above the floor of β. *)
Lemma lockstep_intro α β P T :
  floor α P -> above_floor β T -> (forall Q, T |->* Q -> P |->+ Q) ->
  exists P Q, floor α P /\ floor β Q /\ P |->+ Q.
Proof. intros Hα (Q & Hβ & HTQ) Hrun. eauto 6. Qed.

(** An axiom: the floors of the arguments are values. The combinator absorbs all but the last, and
    then runs to the program of the right side. *)
Local Ltac compile_and_run :=
  intros; split_closed;
  repeat match goal with Hnormal : normal ?α, Hclosed : closed ?α |- _ =>
    destruct (floor_normal α Hnormal Hclosed); clear Hnormal
  end;
  eapply lockstep_intro;
  [ eapply floor_saturated; repeat first [eassumption | eapply floor_partial];
    apply floor_compiled; constructor
  | repeat apply above_floor_app; apply above_floor_refl; eassumption
  | intros Q Hrest; eapply P_PLUS; [leftmost | eapply P_TRANS; [| exact Hrest]; run] ].

Lemma cbv_lockstep_CBV_B :
  forall (α : term) (β : term) (γ : term), normal α -> normal β -> normal γ -> closed (B · α · β · γ) -> exists (P : program) (Q : program), floor (B · α · β · γ) P /\ floor (α · (β · γ)) Q /\ P |->+ Q.
Proof. compile_and_run. Qed.

Lemma cbv_lockstep_CBV_C :
  forall (α : term) (β : term) (γ : term), normal α -> normal β -> normal γ -> closed (C · α · β · γ) -> exists (P : program) (Q : program), floor (C · α · β · γ) P /\ floor (α · γ · β) Q /\ P |->+ Q.
Proof. compile_and_run. Qed.

Lemma cbv_lockstep_CBV_K :
  forall (α : term) (β : term), normal α -> normal β -> closed (K · α · β) -> exists (P : program) (Q : program), floor (K · α · β) P /\ floor α Q /\ P |->+ Q.
Proof. compile_and_run. Qed.

Lemma cbv_lockstep_CBV_W :
  forall (α : term) (β : term), normal α -> normal β -> closed (W · α · β) -> exists (P : program) (Q : program), floor (W · α · β) P /\ floor (α · β · β) Q /\ P |->+ Q.
Proof. compile_and_run. Qed.

Lemma cbv_lockstep_CBV_I :
  forall (α : term), normal α -> closed (I · α) -> exists (P : program) (Q : program), floor (I · α) P /\ floor α Q /\ P |->+ Q.
Proof. compile_and_run. Qed.

Lemma cbv_lockstep_CBV_S :
  forall (α : term) (β : term) (γ : term), normal α -> normal β -> normal γ -> closed (S · α · β · γ) -> exists (P : program) (Q : program), floor (S · α · β · γ) P /\ floor (α · γ · (β · γ)) Q /\ P |->+ Q.
Proof. compile_and_run. Qed.

(** The function can step, so nothing is absorbed before it does. *)
Lemma cbv_lockstep_CBV_FUN :
  forall (α : term) (β : term) (γ : term), cbv_step α β -> (closed α -> exists (P : program) (Q : program), floor α P /\ floor β Q /\ P |->+ Q) -> closed (α · γ) -> exists (P : program) (Q : program), floor (α · γ) P /\ floor (β · γ) Q /\ P |->+ Q.
Proof.
  intros α β γ _ IH [Hclosed _]%closed_app. destruct (IH Hclosed) as (P & Q & HP & HQ & Hsteps).
  destruct (floor_total γ) as [R HR]. eapply lockstep_intro.
  - exact (floor_busy _ _ _ _ Q HP HR (or_introl Hsteps)).
  - apply above_floor_app; apply above_floor_refl; eassumption.
  - intros T. now apply plus_in_context.
Qed.

(** Likewise when the argument can. *)
Lemma cbv_lockstep_CBV_ARG :
  forall (α : term) (β : term) (γ : term), cbv_step α β -> (closed α -> exists (P : program) (Q : program), floor α P /\ floor β Q /\ P |->+ Q) -> closed (γ · α) -> exists (P : program) (Q : program), floor (γ · α) P /\ floor (γ · β) Q /\ P |->+ Q.
Proof.
  intros α β γ _ IH [_ Hclosed]%closed_app. destruct (IH Hclosed) as (P & Q & HP & HQ & Hsteps).
  destruct (floor_total γ) as [R HR]. eapply lockstep_intro.
  - exact (floor_busy _ _ _ _ Q HR HP (or_intror Hsteps)).
  - apply above_floor_app; apply above_floor_refl; eassumption.
  - intros T. now apply (plus_in_context eps).
Qed.

Theorem cbv_lockstep : cbv_lockstep_statement.
Proof.
  - intros α β H0 H1; revert H0; induction H1;
    [eapply cbv_lockstep_CBV_B | eapply cbv_lockstep_CBV_C | eapply cbv_lockstep_CBV_K | eapply cbv_lockstep_CBV_W | eapply cbv_lockstep_CBV_I | eapply cbv_lockstep_CBV_S | eapply cbv_lockstep_CBV_FUN | eapply cbv_lockstep_CBV_ARG]; eassumption.
Qed.
