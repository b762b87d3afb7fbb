(** With the type of B as Figure 10 prints it, a step can lose a term's type. *)

From Tacit Require Import Syntax Rules Statements.
Import Figure_10_printed.

(** [B I K I] has every type. *)
Lemma witness_typed Γ a : exists P, typed Γ (B · I · K · I) a P.
Proof. eexists. repeat eapply T_APP; [apply T_B | apply T_I | apply T_K | apply T_I]. Qed.

(** It steps to [I (K I)], which is a function. *)
Lemma result_untyped Γ n P : ~ typed Γ (I · (K · I)) (type_variable n) P.
Proof.
  intros Hwhole. repeat match goal with Htyped : typed _ _ _ _ |- _ =>
    inversion Htyped; subst; clear Htyped
  end. discriminate.
Qed.

Theorem static_simulation_printed : ~ static_simulation_printed_statement.
Proof.
  intros Hprinted. destruct (witness_typed no_assumptions (type_variable 0)) as [P Htyped].
  edestruct Hprinted as (Q & _ & Hresult & _); [| exact Htyped | apply CBV_B | ].
  1-4: now repeat constructor.
  exact (result_untyped _ _ _ Hresult).
Qed.
