(** §4.3: a call-by-value step of a closed term keeps its type, and the two programs of Figure 10
    reduce to a common one. *)

From Tacit Require Import Syntax Rules Statements.
From Tacit Require Import Terms Programs Compilers.

(** An axiom: the types of the arguments fit the right side, and their programs reduce to values.
    With those in place, the left side runs to the right. *)
Local Ltac retype_and_run :=
  intros; split_closed; invert_typing;
  repeat match goal with Hnormal : normal ?α, Hclosed : closed ?α, Htyped : typed _ ?α _ _ |- _ =>
    destruct (typed_normal_value α Hnormal Hclosed _ _ _ Htyped); clear Hnormal
  end;
  do 2 eexists; split; [repeat first [eassumption | eapply T_APP] |];
  apply and_comm; split; evaluate_operands; run.

Lemma static_simulation_CBV_B :
  forall (α : term) (β : term) (γ : term), normal α -> normal β -> normal γ -> forall (Γ : context) (a : type) (P : program), closed (B · α · β · γ) -> typed Γ (B · α · β · γ) a P -> exists (Q : program) (R : program), typed Γ (α · (β · γ)) a Q /\ P |->* R /\ Q |->* R.
Proof. retype_and_run. Qed.

Lemma static_simulation_CBV_C :
  forall (α : term) (β : term) (γ : term), normal α -> normal β -> normal γ -> forall (Γ : context) (a : type) (P : program), closed (C · α · β · γ) -> typed Γ (C · α · β · γ) a P -> exists (Q : program) (R : program), typed Γ (α · γ · β) a Q /\ P |->* R /\ Q |->* R.
Proof. retype_and_run. Qed.

Lemma static_simulation_CBV_K :
  forall (α : term) (β : term), normal α -> normal β -> forall (Γ : context) (a : type) (P : program), closed (K · α · β) -> typed Γ (K · α · β) a P -> exists (Q : program) (R : program), typed Γ α a Q /\ P |->* R /\ Q |->* R.
Proof. retype_and_run. Qed.

Lemma static_simulation_CBV_W :
  forall (α : term) (β : term), normal α -> normal β -> forall (Γ : context) (a : type) (P : program), closed (W · α · β) -> typed Γ (W · α · β) a P -> exists (Q : program) (R : program), typed Γ (α · β · β) a Q /\ P |->* R /\ Q |->* R.
Proof. retype_and_run. Qed.

Lemma static_simulation_CBV_I :
  forall (α : term), normal α -> forall (Γ : context) (a : type) (P : program), closed (I · α) -> typed Γ (I · α) a P -> exists (Q : program) (R : program), typed Γ α a Q /\ P |->* R /\ Q |->* R.
Proof. retype_and_run. Qed.

Lemma static_simulation_CBV_S :
  forall (α : term) (β : term) (γ : term), normal α -> normal β -> normal γ -> forall (Γ : context) (a : type) (P : program), closed (S · α · β · γ) -> typed Γ (S · α · β · γ) a P -> exists (Q : program) (R : program), typed Γ (α · γ · (β · γ)) a Q /\ P |->* R /\ Q |->* R.
Proof. retype_and_run. Qed.

(** The function keeps its type, and the argument its program. *)
Lemma static_simulation_CBV_FUN :
  forall (α : term) (β : term) (γ : term), cbv_step α β -> (forall (Γ : context) (a : type) (P : program), closed α -> typed Γ α a P -> exists (Q : program) (R : program), typed Γ β a Q /\ P |->* R /\ Q |->* R) -> forall (Γ : context) (a : type) (P : program), closed (α · γ) -> typed Γ (α · γ) a P -> exists (Q : program) (R : program), typed Γ (β · γ) a Q /\ P |->* R /\ Q |->* R.
Proof.
  intros α β γ _ IH Γ b P [Hclosed _]%closed_app Htyped.
  inversion Htyped as [| | | | | | |? ? a l ? Pα ? Pγ Hα Hγ]; subst.
  destruct (IH _ _ _ Hclosed Hα) as (Pβ & R & Hβ & HαR & HβR).
  exists (Pγ ++ Pβ ++ l :: eps), (Pγ ++ R ++ l :: eps). eauto 6 using T_APP, operands_star, P_REFL.
Qed.

(** Or the other way round. *)
Lemma static_simulation_CBV_ARG :
  forall (α : term) (β : term) (γ : term), cbv_step α β -> (forall (Γ : context) (a : type) (P : program), closed α -> typed Γ α a P -> exists (Q : program) (R : program), typed Γ β a Q /\ P |->* R /\ Q |->* R) -> forall (Γ : context) (a : type) (P : program), closed (γ · α) -> typed Γ (γ · α) a P -> exists (Q : program) (R : program), typed Γ (γ · β) a Q /\ P |->* R /\ Q |->* R.
Proof.
  intros α β γ _ IH Γ b P [_ Hclosed]%closed_app Htyped.
  inversion Htyped as [| | | | | | |? ? a l ? Pγ ? Pα Hγ Hα]; subst.
  destruct (IH _ _ _ Hclosed Hα) as (Pβ & R & Hβ & HαR & HβR).
  exists (Pβ ++ Pγ ++ l :: eps), (R ++ Pγ ++ l :: eps). eauto 6 using T_APP, operands_star, P_REFL.
Qed.

Theorem static_simulation : static_simulation_statement.
Proof.
  - intros α Γ a P β H0 H1 H2; revert Γ a P H0 H1; induction H2;
    [eapply static_simulation_CBV_B | eapply static_simulation_CBV_C | eapply static_simulation_CBV_K | eapply static_simulation_CBV_W | eapply static_simulation_CBV_I | eapply static_simulation_CBV_S | eapply static_simulation_CBV_FUN | eapply static_simulation_CBV_ARG]; eassumption.
Qed.
