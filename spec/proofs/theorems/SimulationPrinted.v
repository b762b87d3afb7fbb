(** Theorem 3.3 is false without V-APPLY: [[zap] f apply] steps to [f([zap])], to which no term is
    related. *)

From Tacit Require Import Syntax Rules Statements.
Import Figure_3a_printed.

(** The program does not push a result of [apply]. *)
Fixpoint lacks_result (P : program) : Prop :=
  match P with
  | eps => True
  | push (inert (result _ _)) :: _ => False
  | _ :: Q => lacks_result Q
  end.

(** That passes from two halves to the whole. *)
Lemma lacks_result_append P Q : lacks_result P -> lacks_result Q -> lacks_result (P ++ Q).
Proof. induction P as [|[[[|]| |]|] P IH]; cbn; auto. Qed.

(** The printed figure relates no other program. *)
Lemma printed_lacks_result δ P : simulates δ P -> lacks_result P.
Proof.
  assert (Hvalue : forall φ x Q, relates_value φ x -> lacks_result Q -> lacks_result (x :: Q))
    by now destruct 1.
  assert (Hcombinator : forall α Q, relates α Q -> lacks_result Q).
  { induction 1; eauto using lacks_result_append; constructor. }
  induction 1; eauto using lacks_result_append; [| eapply Hvalue; [eassumption |]]; constructor.
Qed.

(** The witness is [B q f K]. *)
Theorem simulation_printed : ~ simulation_printed_statement.
Proof.
  intros Hprinted. pose (f := named 0).
  pose proof (S_PUSH _ _ (V_QUOT _ _ R_ZAP)) as Hzap.
  pose proof (S_PUSH _ _ (V_FUNCTION f eq_refl)) as Hf.
  pose proof (S_CONCAT _ _ _ _ Hzap (S_CONCAT _ _ _ _ Hf (S_REG _ _ R_APPLY))) as Hwitness.
  destruct (Hprinted _ _ _ Hwitness (P_APPLY _ f)) as (η & _ & Hη).
  exact (printed_lacks_result _ _ Hη).
Qed.
