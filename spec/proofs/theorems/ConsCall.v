(** §4.3: dropping each [cons] that stands before a [call] keeps a program's results. *)

From Tacit Require Import Syntax Rules Statements.
From Tacit Require Import Programs Evaluation Optimizer.

(** A reduction to values is an evaluation, which survives the optimization and is a reduction
    again. *)
Lemma cons_call_direct :
  forall (P : program) (Q : program), P |->* Q -> all_values Q -> exists (R1 : program) (R2 : program), optimize P R1 /\ optimize Q R2 /\ R1 |->* R2.
Proof.
  intros P Q Hsteps Hvalues. exists (optimized P), (optimized Q).
  do 2 (split; [apply optimize_optimized |]).
  destruct (evaluates_values _ Hvalues bottom) as (t & Heval & HQ). cbn in HQ.
  apply (evaluates_before _ _ Hsteps), evaluates_optimized in Heval.
  rewrite HQ, optimized_load, <- (append_eps (optimized P)).
  exact (evaluates_reduces _ _ _ Heval eps).
Qed.

Theorem cons_call : cons_call_statement.
Proof.
  - exact cons_call_direct.
Qed.
