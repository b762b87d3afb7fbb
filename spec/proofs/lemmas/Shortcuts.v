(** The [shortcut] rules add nothing: each [->*] of the book is the plain closure of its [->].
    The module [Core] holds these relations without their shortcuts. *)

From Tacit Require Import Syntax Rules Statements Closures.

(** Without shortcuts, [-->*] has only the rules of a closure. *)
Lemma core_term_closure : is_closure term_step Core.term_star.
Proof. split; [apply Core.C_REFL | apply Core.C_STEP | apply Core.term_star_ind]. Qed.

(** With them, it relates the same pairs. *)
Lemma term_star_core α β : α -->* β <-> Core.term_star α β.
Proof.
  pose proof core_term_closure as Hclosure. split.
  - induction 1 as [| | |α β γ|α β γ].
    + apply Core.C_REFL.
    + eapply Core.C_STEP; eassumption.
    + eapply (closure_trans Hclosure); eassumption.
    + apply (closure_context Hclosure (fun α => α · γ)); auto using C_FUN.
    + apply (closure_context Hclosure (fun α => γ · α)); auto using C_ARG.
  - induction 1; eauto using C_REFL, C_STEP.
Qed.

(** Without shortcuts, [-->cbn*] has only the rules of a closure. *)
Lemma core_cbn_closure : is_closure cbn_step Core.cbn_star.
Proof. split; [apply Core.CBN_REFL | apply Core.CBN_STEP | apply Core.cbn_star_ind]. Qed.

(** With them, it relates the same pairs. *)
Lemma cbn_star_core α β : α -->cbn* β <-> Core.cbn_star α β.
Proof.
  pose proof core_cbn_closure as Hclosure. split.
  - induction 1 as [| | |α β γ].
    + apply Core.CBN_REFL.
    + eapply Core.CBN_STEP; eassumption.
    + eapply (closure_trans Hclosure); eassumption.
    + apply (closure_context Hclosure (fun α => α · γ)); auto using CBN_FUN.
  - induction 1; eauto using CBN_REFL, CBN_STEP.
Qed.

(** Without shortcuts, [-->cbv*] has only the rules of a closure. *)
Lemma core_cbv_closure : is_closure cbv_step Core.cbv_star.
Proof. split; [apply Core.CBV_REFL | apply Core.CBV_STEP | apply Core.cbv_star_ind]. Qed.

(** With them, it relates the same pairs. *)
Lemma cbv_star_core α β : α -->cbv* β <-> Core.cbv_star α β.
Proof.
  pose proof core_cbv_closure as Hclosure. split.
  - induction 1 as [| | |α β γ|α β γ].
    + apply Core.CBV_REFL.
    + eapply Core.CBV_STEP; eassumption.
    + eapply (closure_trans Hclosure); eassumption.
    + apply (closure_context Hclosure (fun α => α · γ)); auto using CBV_FUN.
    + apply (closure_context Hclosure (fun α => γ · α)); auto using CBV_ARG.
  - induction 1; eauto using CBV_REFL, CBV_STEP.
Qed.

(** Without shortcuts, [|->*] has only the rules of a closure. *)
Lemma core_program_closure : is_closure program_step Core.program_star.
Proof. split; [apply Core.P_REFL | apply Core.P_STEP | apply Core.program_star_ind]. Qed.

(** With them, it relates the same pairs. *)
Lemma program_star_core P Q : P |->* Q <-> Core.program_star P Q.
Proof.
  pose proof core_program_closure as Hclosure. split.
  - induction 1 as [| | |P Q R|P Q R].
    + apply Core.P_REFL.
    + eapply Core.P_STEP; eassumption.
    + eapply (closure_trans Hclosure); eassumption.
    + apply (closure_context Hclosure (fun P => P ++ R)); auto using P_LEFT.
    + apply (closure_context Hclosure (fun P => R ++ P)); auto using P_RIGHT.
  - induction 1; eauto using P_REFL, P_STEP.
Qed.

(** Without shortcuts, [|->_star*] has only the rules of a closure. *)
Lemma core_simplify_closure : is_closure simplify_step Core.simplify_star.
Proof. split; [apply Core.PS_REFL | apply Core.PS_STEP | apply Core.simplify_star_ind]. Qed.

(** With them, it relates the same pairs. *)
Lemma simplify_star_core P Q : P |->_star* Q <-> Core.simplify_star P Q.
Proof.
  pose proof core_simplify_closure as Hclosure. split.
  - induction 1 as [| | |P Q R|P Q R].
    + apply Core.PS_REFL.
    + eapply Core.PS_STEP; eassumption.
    + eapply (closure_trans Hclosure); eassumption.
    + apply (closure_context Hclosure (fun P => P ++ R)); auto using PS_LEFT.
    + apply (closure_context Hclosure (fun P => R ++ P)); auto using PS_RIGHT.
  - induction 1; eauto using PS_REFL, PS_STEP.
Qed.

(** Without shortcuts, [|->_cons*] has only the rules of a closure. *)
Lemma core_partial_closure : is_closure partial_step Core.partial_star.
Proof. split; [apply Core.PC_REFL | apply Core.PC_STEP | apply Core.partial_star_ind]. Qed.

(** With them, it relates the same pairs. *)
Lemma partial_star_core P Q : P |->_cons* Q <-> Core.partial_star P Q.
Proof.
  pose proof core_partial_closure as Hclosure. split.
  - induction 1 as [| | |P Q R|P Q R].
    + apply Core.PC_REFL.
    + eapply Core.PC_STEP; eassumption.
    + eapply (closure_trans Hclosure); eassumption.
    + apply (closure_context Hclosure (fun P => P ++ R)); auto using PC_LEFT.
    + apply (closure_context Hclosure (fun P => R ++ P)); auto using PC_RIGHT.
  - induction 1; eauto using PC_REFL, PC_STEP.
Qed.

(** Without shortcuts, [|>*] has only the rules of a closure. *)
Lemma core_transparent_closure defs :
  is_closure (transparent_step defs) (Core.transparent_star defs).
Proof. split; [apply Core.E_REFL | apply Core.E_STEP | apply Core.transparent_star_ind]. Qed.

(** With them, it relates the same pairs. *)
Lemma transparent_star_core defs E F : defs ⊢ E |>* F <-> Core.transparent_star defs E F.
Proof.
  pose proof (core_transparent_closure defs) as Hclosure. split.
  - induction 1 as [| | |E F G|E F G|E F].
    + apply Core.E_REFL.
    + eapply Core.E_STEP; eassumption.
    + eapply (closure_trans Hclosure); eassumption.
    + apply (closure_context Hclosure (fun E => E +++ G)); auto using E_LEFT.
    + apply (closure_context Hclosure (fun E => G +++ E)); auto using E_RIGHT.
    + apply (closure_context Hclosure (fun E => quote E ::: blank)); auto using E_QUOTE.
  - induction 1; eauto using E_REFL, E_STEP.
Qed.

(** Without shortcuts, [|>opaque*] has only the rules of a closure. *)
Lemma core_opaque_closure defs : is_closure (opaque_step defs) (Core.opaque_star defs).
Proof. split; [apply Core.EO_REFL | apply Core.EO_STEP | apply Core.opaque_star_ind]. Qed.

(** With them, it relates the same pairs. *)
Lemma opaque_star_core defs E F : defs ⊢ E |>opaque* F <-> Core.opaque_star defs E F.
Proof.
  pose proof (core_opaque_closure defs) as Hclosure. split.
  - induction 1 as [| | |E F G|E F G].
    + apply Core.EO_REFL.
    + eapply Core.EO_STEP; eassumption.
    + eapply (closure_trans Hclosure); eassumption.
    + apply (closure_context Hclosure (fun E => E +++ G)); auto using EO_LEFT.
    + apply (closure_context Hclosure (fun E => G +++ E)); auto using EO_RIGHT.
  - induction 1; eauto using EO_REFL, EO_STEP.
Qed.
