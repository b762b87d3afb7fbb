(** The floor is a total function. *)

From Tacit Require Import Syntax Rules Statements.
From Tacit Require Import Equality Floors.

(** Every program settles. *)
Lemma floor_function_1_direct :
  forall (α : term), exists (P : program), floor α P.
Proof. exact floor_total. Qed.

(** And in one way. *)
Lemma floor_function_2_direct :
  forall (α : term) (P : program) (Q : program), floor α P -> floor α Q -> same_program P Q = true.
Proof. intros α P Q HP HQ. now apply same_program_eq, (floor_unique α). Qed.

Theorem floor_function : floor_function_statement.
Proof.
  unfold floor_function_statement; repeat split.
  - exact floor_function_1_direct.
  - exact floor_function_2_direct.
Qed.
