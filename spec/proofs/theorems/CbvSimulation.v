(** Theorem 4.3: the dynamic compiler simulates each call-by-value step of a closed term. *)

From Tacit Require Import Syntax Rules Statements CbvValues.
From Tacit Require Import Terms Programs Compilers.

(** Proves [α ==> ?] from what is known of the subterms of α. *)
Local Ltac assemble :=
  repeat first [eassumption | apply simplifies_app | apply simplifies_compiled; constructor].

(** An axiom: the arguments are values by Lemma 4.2, and so the left side runs to the right. *)
Local Ltac compile_and_run :=
  intros; split_closed;
  repeat match goal with Hnormal : normal ?α, Hclosed : closed ?α |- _ =>
    destruct (cbv_values α Hclosed Hnormal); clear Hnormal
  end;
  do 2 eexists; split; [| split]; [assemble .. | run].

Lemma cbv_simulation_CBV_B :
  forall (α : term) (β : term) (γ : term), normal α -> normal β -> normal γ -> closed (B · α · β · γ) -> exists (P : program) (Q : program), (B · α · β · γ) ==> P /\ (α · (β · γ)) ==> Q /\ P |->* Q.
Proof. compile_and_run. Qed.

Lemma cbv_simulation_CBV_C :
  forall (α : term) (β : term) (γ : term), normal α -> normal β -> normal γ -> closed (C · α · β · γ) -> exists (P : program) (Q : program), (C · α · β · γ) ==> P /\ (α · γ · β) ==> Q /\ P |->* Q.
Proof. compile_and_run. Qed.

Lemma cbv_simulation_CBV_K :
  forall (α : term) (β : term), normal α -> normal β -> closed (K · α · β) -> exists (P : program) (Q : program), (K · α · β) ==> P /\ α ==> Q /\ P |->* Q.
Proof. compile_and_run. Qed.

Lemma cbv_simulation_CBV_W :
  forall (α : term) (β : term), normal α -> normal β -> closed (W · α · β) -> exists (P : program) (Q : program), (W · α · β) ==> P /\ (α · β · β) ==> Q /\ P |->* Q.
Proof. compile_and_run. Qed.

Lemma cbv_simulation_CBV_I :
  forall (α : term), normal α -> closed (I · α) -> exists (P : program) (Q : program), (I · α) ==> P /\ α ==> Q /\ P |->* Q.
Proof. compile_and_run. Qed.

Lemma cbv_simulation_CBV_S :
  forall (α : term) (β : term) (γ : term), normal α -> normal β -> normal γ -> closed (S · α · β · γ) -> exists (P : program) (Q : program), (S · α · β · γ) ==> P /\ (α · γ · (β · γ)) ==> Q /\ P |->* Q.
Proof. compile_and_run. Qed.

(** The step happens in the function, and the argument's program stays as compiled. *)
Lemma cbv_simulation_CBV_FUN :
  forall (α : term) (β : term) (γ : term), cbv_step α β -> (closed α -> exists (P : program) (Q : program), α ==> P /\ β ==> Q /\ P |->* Q) -> closed (α · γ) -> exists (P : program) (Q : program), (α · γ) ==> P /\ (β · γ) ==> Q /\ P |->* Q.
Proof.
  intros α β γ _ IH [Hclosed _]%closed_app. destruct (IH Hclosed) as (P & Q & HP & HQ & Hsteps).
  destruct (cbv_total γ) as [R HR%simplifies_compiled].
  do 2 eexists. split; [| split]; [assemble .. | auto using operands_star, P_REFL].
Qed.

(** Or the other way round. *)
Lemma cbv_simulation_CBV_ARG :
  forall (α : term) (β : term) (γ : term), cbv_step α β -> (closed α -> exists (P : program) (Q : program), α ==> P /\ β ==> Q /\ P |->* Q) -> closed (γ · α) -> exists (P : program) (Q : program), (γ · α) ==> P /\ (γ · β) ==> Q /\ P |->* Q.
Proof.
  intros α β γ _ IH [_ Hclosed]%closed_app. destruct (IH Hclosed) as (P & Q & HP & HQ & Hsteps).
  destruct (cbv_total γ) as [R HR%simplifies_compiled].
  do 2 eexists. split; [| split]; [assemble .. | auto using operands_star, P_REFL].
Qed.

Theorem cbv_simulation : cbv_simulation_statement.
Proof.
  - intros α β H0 H1; revert H0; induction H1;
    [eapply cbv_simulation_CBV_B | eapply cbv_simulation_CBV_C | eapply cbv_simulation_CBV_K | eapply cbv_simulation_CBV_W | eapply cbv_simulation_CBV_I | eapply cbv_simulation_CBV_S | eapply cbv_simulation_CBV_FUN | eapply cbv_simulation_CBV_ARG]; eassumption.
Qed.
