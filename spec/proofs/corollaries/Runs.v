(** Two simulations, extended from one step to a whole run. *)

From Tacit Require Import Syntax Rules Statements Simulation CbvLockstep.
From Tacit Require Import Terms Shortcuts Floors.

(** Theorem 3.3: a term follows its program for any number of steps. *)
Theorem simulation_run δ P Q : δ <=> P -> P |->* Q -> exists η, δ -->* η /\ η <=> Q.
Proof.
  intros Hδ Hrun%program_star_core. revert δ Hδ.
  induction Hrun as [|P Q R Hstep _ IH]; intros δ Hδ; [eauto using C_REFL |].
  destruct (simulation _ _ _ Hδ Hstep) as (η & Hδη & (θ & Hηθ & Hθ)%IH). eauto using C_TRANS.
Qed.

(** A step keeps a term closed. *)
Lemma step_closed α β : α -->cbv β -> closed α -> closed β.
Proof. induction 1; intros Hclosed; split_closed; auto using CLOSED_APP. Qed.

(** A term has one floor, so the instances of [cbv_lockstep] chain. *)
Theorem cbv_lockstep_run α β P Q : closed α -> α -->cbv* β -> floor α P -> floor β Q -> P |->* Q.
Proof.
  intros Hclosed Hrun%cbv_star_core. revert P.
  induction Hrun as [α|α β γ Hstep _ IH]; intros P HP HQ.
  - rewrite (floor_unique _ _ _ HP HQ). apply P_REFL.
  - destruct (cbv_lockstep _ _ Hclosed Hstep) as (P' & R & HP' & HR & Hsteps).
    rewrite (floor_unique _ _ _ HP HP'). destruct Hsteps.
    eauto using P_STEP, P_TRANS, step_closed.
Qed.
