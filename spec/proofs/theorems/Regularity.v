(** The combinator of a first-order program is regular. *)

From Tacit Require Import Syntax Rules Statements QNormalForm Simulation.
From Tacit Require Import Terms Spines Redexes Arity.

(** A term follows its program to the end, taking a fresh atom for each value that the program
    lacks. There it is q applied to the terms of the values. *)
Lemma completes_continues P : completes P -> forall δ, reaches δ P -> continues δ.
Proof.
  induction 1 as [P Hvalues|P Q Hstep _ IH|P _ IH]; intros δ (η & Hδη & Hη).
  - destruct (q_normal_form _ _ Hη) as (θ & Hηθ & Hθ%simulates_nf_spine).
    exact (CONTINUES_NOW _ _ (C_TRANS _ _ _ Hδη Hηθ) (nf_values _ _ Hθ Hvalues)).
  - exact (IH _ (reaches_after _ _ _ Hδη (simulation _ _ _ Hη Hstep))).
  - destruct (fresh_atom (δ · q)) as [n Hfresh].
    apply (CONTINUES_ARG _ (named n)); [apply (IH (named n)) | exact Hfresh].
    exists (η · named n). auto using C_FUNS, simulates_value, V_FUNCTION.
Qed.

(** And a first-order program does run to the end. *)
Lemma regularity_direct :
  forall (α : term) (P : program), α <~> P -> first_order P -> regular α.
Proof.
  intros α P Hα Hcompletes%first_order_completes. apply REGULAR.
  - apply (completes_continues _ Hcompletes). exists (α · q). auto using C_REFL, S_REG.
  - exact (proj2 related_lack_q _ _ Hα).
Qed.

Theorem regularity : regularity_statement.
Proof.
  - exact regularity_direct.
Qed.
