(** The three compilers of §4: where they are defined, and what they make of a normal term. *)

From Tacit Require Import Syntax Rules Terms Programs.

(** * Call-by-name *)

(** Figure 5 compiles every term. *)
Lemma cbn_total α : exists P, compile_cbn α P.
Proof. induction α as [| | | | | | |α [P HP] β [Q HQ]]; eauto using compile_cbn. Qed.

(** * Dynamic call-by-value *)

(** So does Figure 8. *)
Lemma cbv_total α : exists P, compile_cbv α P.
Proof. induction α as [| | | | | | |α [P HP] β [Q HQ]]; eauto using compile_cbv. Qed.

(** Definition 4.1 allows the compiled program as it is. *)
Lemma simplifies_compiled α P : compile_cbv α P -> α ==> P.
Proof. eauto using SIMPLIFY, PS_REFL. Qed.

(** It follows the shape of an application. *)
Lemma simplifies_app α β P Q : α ==> P -> β ==> Q -> α · β ==> Q ++ P ++ star :: eps.
Proof.
  intros [α' P0 P1 HP0 HP1] [β' Q0 Q1 HQ0 HQ1].
  eapply SIMPLIFY; [apply DYN_APP; eassumption |]. eauto using PS_TRANS, PS_LEFTS, PS_RIGHTS.
Qed.

(** A function that awaits several arguments absorbs a value. *)
Lemma simplifies_partial α β P n (x : value) :
  α ==> counted P (succ n) :: eps -> β ==> x :: eps -> α · β ==> counted (x :: P) n :: eps.
Proof.
  intros Hα Hβ. pose proof (simplifies_app _ _ _ _ Hα Hβ) as Happ.
  inversion Happ as [? Q ? HQ Hrun]. apply (SIMPLIFY _ _ _ HQ), (PS_TRANS _ _ _ Hrun).
  eapply PS_STEP; [apply PS_STAR_CONS | apply PS_REFL].
Qed.

(** * Static call-by-value *)

(** Takes apart the typing of each term whose shape is known. *)
Ltac invert_typing :=
  repeat match goal with Htyped : typed _ ?α _ _ |- _ =>
    assert_fails (is_var α); inversion Htyped; subst; clear Htyped
  end.

(** Replaces the program of each operand by the value that it is known to reduce to. *)
Ltac evaluate_operands :=
  eapply P_TRANS; [repeat first [eassumption | apply operands_star | apply P_REFL] |].

(** The program of a closed normal term reduces to a value: the arguments so far are all absorbed
    by [cons]. *)
Lemma typed_normal_value α :
  normal α -> closed α -> forall Γ a P, typed Γ α a P -> exists x : value, P |->* x :: eps.
Proof.
  induction 1 as [| | | | | | | | | | | | | |α Hneutral]; intros Hclosed Γ a P Htyped.
  15: now apply neutral_not_closed in Hneutral.
  all: split_closed; invert_typing.
  all: repeat match goal with IH : closed ?α -> _, Hα : closed ?α, Htyped : typed _ ?α _ _ |- _ =>
         destruct (IH Hα _ _ _ Htyped); clear IH
       end.
  all: eexists; evaluate_operands; run.
Qed.
