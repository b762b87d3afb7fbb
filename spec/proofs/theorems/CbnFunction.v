(** Figure 5 is a total function. *)

From Tacit Require Import Syntax Rules Statements.
From Tacit Require Import Equality Compilers.

(** Every term has a program. *)
Lemma cbn_function_1_direct :
  forall (α : term), exists (P : program), compile_cbn α P.
Proof. exact cbn_total. Qed.

(** One rule fits each term. *)
Local Ltac one_result :=
  intros; lazymatch goal with Hother : compile_cbn _ _ |- _ => same_result Hother same_program_eq end.

Lemma cbn_function_2_KERBY_B :
  forall (Q : program), compile_cbn B Q -> same_program ([cons :: eps] :: dip :: call :: eps) Q = true.
Proof. one_result. Qed.

Lemma cbn_function_2_KERBY_C :
  forall (Q : program), compile_cbn C Q -> same_program ([swap :: eps] :: dip :: call :: eps) Q = true.
Proof. one_result. Qed.

Lemma cbn_function_2_KERBY_K :
  forall (Q : program), compile_cbn K Q -> same_program ([zap :: eps] :: dip :: call :: eps) Q = true.
Proof. one_result. Qed.

Lemma cbn_function_2_KERBY_W :
  forall (Q : program), compile_cbn W Q -> same_program ([dup :: eps] :: dip :: call :: eps) Q = true.
Proof. one_result. Qed.

Lemma cbn_function_2_KERBY_I :
  forall (Q : program), compile_cbn I Q -> same_program (call :: eps) Q = true.
Proof. one_result. Qed.

Lemma cbn_function_2_KERBY_S :
  forall (Q : program), compile_cbn S Q -> same_program ([[dup :: eps] :: dip :: swap :: [cons :: eps] :: dip :: eps] :: dip :: call :: eps) Q = true.
Proof. one_result. Qed.

Lemma cbn_function_2_KERBY_ATOM :
  forall (v : atom), forall (Q : program), compile_cbn v Q -> same_program (v :: eps) Q = true.
Proof. one_result. Qed.

Lemma cbn_function_2_KERBY_APP :
  forall (α : term) (P : program) (β : term) (Q : program), compile_cbn α P -> compile_cbn β Q -> (forall (Q' : program), compile_cbn α Q' -> same_program P Q' = true) -> (forall (Q' : program), compile_cbn β Q' -> same_program Q Q' = true) -> forall (Q' : program), compile_cbn (α · β) Q' -> same_program ([Q] :: P) Q' = true.
Proof. one_result. Qed.

Theorem cbn_function : cbn_function_statement.
Proof.
  unfold cbn_function_statement; repeat split.
  - exact cbn_function_1_direct.
  - intros α P Q H0 H1; revert Q H1; induction H0;
    [eapply cbn_function_2_KERBY_B | eapply cbn_function_2_KERBY_C | eapply cbn_function_2_KERBY_K | eapply cbn_function_2_KERBY_W | eapply cbn_function_2_KERBY_I | eapply cbn_function_2_KERBY_S | eapply cbn_function_2_KERBY_ATOM | eapply cbn_function_2_KERBY_APP]; eassumption.
Qed.
