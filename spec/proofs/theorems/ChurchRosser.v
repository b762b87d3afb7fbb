(** Reduction with transparent quotes is confluent, under any table of definitions. *)

From Tacit Require Import Syntax Rules Statements.
From Tacit Require Import Closures Shortcuts Parallel.

(** Parallel reduction lies between one step and many, and has the diamond property. *)
Lemma church_rosser_direct :
  forall (defs : table) (E : expression) (F : expression) (G : expression), transparent_star defs E F -> transparent_star defs E G -> exists (H : expression), transparent_star defs F H /\ transparent_star defs G H.
Proof.
  intros defs E F G HF%transparent_star_core HG%transparent_star_core.
  enough (exists H, Core.transparent_star defs F H /\ Core.transparent_star defs G H)
    as (H & HFH%transparent_star_core & HGH%transparent_star_core) by eauto.
  apply (closure_confluent (core_transparent_closure defs) (parallel defs)) with E.
  - apply step_parallel.
  - intros M N Hparallel. now apply transparent_star_core, parallel_steps.
  - apply parallel_diamond.
  - exact HF.
  - exact HG.
Qed.

Theorem church_rosser : church_rosser_statement.
Proof.
  - exact church_rosser_direct.
Qed.
