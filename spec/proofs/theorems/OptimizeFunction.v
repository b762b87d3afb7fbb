(** The [cons call] optimization is a total function. *)

From Tacit Require Import Syntax Rules Statements.
From Tacit Require Import Equality Optimizer.

(** The function [optimized] gives a result. *)
Lemma optimize_function_1_direct :
  forall (P : program), exists (Q : program), optimize P Q.
Proof. eauto using optimize_optimized. Qed.

(** The first item and the optimized rest leave one rule. *)
Local Ltac one_result :=
  intros; lazymatch goal with Hother : optimize _ _ |- _ => same_result Hother same_program_eq end.

Lemma optimize_function_2_OPT_EMPTY :
  forall (R : program), optimize eps R -> same_program eps R = true.
Proof. one_result. Qed.

Lemma optimize_function_2_OPT_DROP :
  forall (P : program) (Q : program), optimize P (call :: Q) -> (forall (R : program), optimize P R -> same_program (call :: Q) R = true) -> forall (R : program), optimize (cons :: P) R -> same_program (call :: Q) R = true.
Proof. one_result. Qed.

Lemma optimize_function_2_OPT_KEEP :
  forall (P : program) (Q : program), optimize P Q -> starts_with Q call = false -> (forall (R : program), optimize P R -> same_program Q R = true) -> forall (R : program), optimize (cons :: P) R -> same_program (cons :: Q) R = true.
Proof. one_result. Qed.

Lemma optimize_function_2_OPT_INSTRUCTION :
  forall (P : program) (Q : program) (j : instruction), optimize P Q -> starts_with (j :: eps) cons = false -> (forall (R : program), optimize P R -> same_program Q R = true) -> forall (R : program), optimize (j :: P) R -> same_program (j :: Q) R = true.
Proof. one_result. Qed.

Lemma optimize_function_2_OPT_ATOM :
  forall (P : program) (Q : program) (v : atom), optimize P Q -> (forall (R : program), optimize P R -> same_program Q R = true) -> forall (R : program), optimize (v :: P) R -> same_program (v :: Q) R = true.
Proof. one_result. Qed.

Lemma optimize_function_2_OPT_RESULT :
  forall (f : opaque) (g : opaque) (x : value) (y : value) (P : program) (Q : program), optimize (f :: eps) (g :: eps) -> optimize (x :: eps) (y :: eps) -> optimize P Q -> (forall (R : program), optimize (f :: eps) R -> same_program (g :: eps) R = true) -> (forall (R : program), optimize (x :: eps) R -> same_program (y :: eps) R = true) -> (forall (R : program), optimize P R -> same_program Q R = true) -> forall (R : program), optimize (result f x :: P) R -> same_program (result g y :: Q) R = true.
Proof. one_result. Qed.

Lemma optimize_function_2_OPT_QUOT :
  forall (R1 : program) (R2 : program) (P : program) (Q : program), optimize R1 R2 -> optimize P Q -> (forall (R : program), optimize R1 R -> same_program R2 R = true) -> (forall (R : program), optimize P R -> same_program Q R = true) -> forall (R : program), optimize ([R1] :: P) R -> same_program ([R2] :: Q) R = true.
Proof. one_result. Qed.

Lemma optimize_function_2_OPT_COUNTED :
  forall (R1 : program) (R2 : program) (P : program) (Q : program) (n : count), optimize R1 R2 -> optimize P Q -> (forall (R : program), optimize R1 R -> same_program R2 R = true) -> (forall (R : program), optimize P R -> same_program Q R = true) -> forall (R : program), optimize (counted R1 n :: P) R -> same_program (counted R2 n :: Q) R = true.
Proof. one_result. Qed.

Theorem optimize_function : optimize_function_statement.
Proof.
  unfold optimize_function_statement; repeat split.
  - exact optimize_function_1_direct.
  - intros P Q R H0 H1; revert R H1; induction H0;
    [eapply optimize_function_2_OPT_EMPTY | eapply optimize_function_2_OPT_DROP | eapply optimize_function_2_OPT_KEEP | eapply optimize_function_2_OPT_INSTRUCTION | eapply optimize_function_2_OPT_ATOM | eapply optimize_function_2_OPT_RESULT | eapply optimize_function_2_OPT_QUOT | eapply optimize_function_2_OPT_COUNTED]; eassumption.
Qed.
