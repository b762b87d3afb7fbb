(** Figure 8 is a total function. *)

From Tacit Require Import Syntax Rules Statements.
From Tacit Require Import Equality Compilers.

(** Every term has a program. *)
Lemma cbv_function_1_direct :
  forall (α : term), exists (P : program), compile_cbv α P.
Proof. exact cbv_total. Qed.

(** One rule fits each term. *)
Local Ltac one_result :=
  intros; lazymatch goal with Hother : compile_cbv _ _ |- _ => same_result Hother same_program_eq end.

Lemma cbv_function_2_DYN_B :
  forall (Q : program), compile_cbv B Q -> same_program (counted ([star :: eps] :: dip :: star :: eps) (succ (succ one)) :: eps) Q = true.
Proof. one_result. Qed.

Lemma cbv_function_2_DYN_C :
  forall (Q : program), compile_cbv C Q -> same_program (counted ([swap :: eps] :: dip :: star :: star :: eps) (succ (succ one)) :: eps) Q = true.
Proof. one_result. Qed.

Lemma cbv_function_2_DYN_K :
  forall (Q : program), compile_cbv K Q -> same_program (counted ([zap :: eps] :: dip :: eps) (succ one) :: eps) Q = true.
Proof. one_result. Qed.

Lemma cbv_function_2_DYN_W :
  forall (Q : program), compile_cbv W Q -> same_program (counted ([dup :: eps] :: dip :: star :: star :: eps) (succ one) :: eps) Q = true.
Proof. one_result. Qed.

Lemma cbv_function_2_DYN_I :
  forall (Q : program), compile_cbv I Q -> same_program (counted eps one :: eps) Q = true.
Proof. one_result. Qed.

Lemma cbv_function_2_DYN_S :
  forall (Q : program), compile_cbv S Q -> same_program (counted ([[dup :: eps] :: dip :: swap :: [star :: eps] :: dip :: eps] :: dip :: star :: star :: eps) (succ (succ one)) :: eps) Q = true.
Proof. one_result. Qed.

Lemma cbv_function_2_DYN_ATOM :
  forall (v : atom), forall (Q : program), compile_cbv v Q -> same_program (v :: eps) Q = true.
Proof. one_result. Qed.

Lemma cbv_function_2_DYN_APP :
  forall (α : term) (P : program) (β : term) (Q : program), compile_cbv α P -> compile_cbv β Q -> (forall (Q' : program), compile_cbv α Q' -> same_program P Q' = true) -> (forall (Q' : program), compile_cbv β Q' -> same_program Q Q' = true) -> forall (Q' : program), compile_cbv (α · β) Q' -> same_program (Q ++ P ++ star :: eps) Q' = true.
Proof. one_result. Qed.

Theorem cbv_function : cbv_function_statement.
Proof.
  unfold cbv_function_statement; repeat split.
  - exact cbv_function_1_direct.
  - intros α P Q H0 H1; revert Q H1; induction H0;
    [eapply cbv_function_2_DYN_B | eapply cbv_function_2_DYN_C | eapply cbv_function_2_DYN_K | eapply cbv_function_2_DYN_W | eapply cbv_function_2_DYN_I | eapply cbv_function_2_DYN_S | eapply cbv_function_2_DYN_ATOM | eapply cbv_function_2_DYN_APP]; eassumption.
Qed.
