(** The [shortcut] rules add nothing: each [->*] of the book is the plain closure of its [->].
    The module [Core] holds these relations without their shortcuts. *)

From Tacit Require Import Syntax Rules Statements Closures.

(** A relation in [Core] has only the rules of a closure, and its induction principle says so. *)
Ltac is_plain_closure principle :=
  split; [now constructor | econstructor; eassumption | apply principle].

(** A shortcut that puts a context around a reduction: put it around each step. *)
Local Ltac step_by_step :=
  lazymatch goal with Hreduction : _ |- _ => clear - Hreduction; induction Hreduction end;
  [constructor | econstructor; [| eassumption]; constructor; assumption].

(** The rules of each [->*] are X-REFL, X-STEP, X-TRANS, and then those for contexts. *)
Local Ltac same_pairs step core principle :=
  assert (Hclosure : is_closure step core) by is_plain_closure principle;
  split; induction 1; try solve [econstructor; eassumption];
  [eapply (closure_trans Hclosure); eassumption | step_by_step ..].

(** Terms, in any order. *)
Lemma term_star_core α β : α -->* β <-> Core.term_star α β.
Proof. same_pairs term_step Core.term_star Core.term_star_ind. Qed.

(** Terms, by name. *)
Lemma cbn_star_core α β : α -->cbn* β <-> Core.cbn_star α β.
Proof. same_pairs cbn_step Core.cbn_star Core.cbn_star_ind. Qed.

(** Terms, by value. *)
Lemma cbv_star_core α β : α -->cbv* β <-> Core.cbv_star α β.
Proof. same_pairs cbv_step Core.cbv_star Core.cbv_star_ind. Qed.

(** Programs. *)
Lemma program_star_core P Q : P |->* Q <-> Core.program_star P Q.
Proof. same_pairs program_step Core.program_star Core.program_star_ind. Qed.

(** Programs, by the rules for [*]. *)
Lemma simplify_star_core P Q : P |->_star* Q <-> Core.simplify_star P Q.
Proof. same_pairs simplify_step Core.simplify_star Core.simplify_star_ind. Qed.

(** Programs, by P-STAR-CONS. *)
Lemma partial_star_core P Q : P |->_cons* Q <-> Core.partial_star P Q.
Proof. same_pairs partial_step Core.partial_star Core.partial_star_ind. Qed.

(** Expressions, with transparent quotes. *)
Lemma transparent_star_core defs E F : defs ⊢ E |>* F <-> Core.transparent_star defs E F.
Proof.
  same_pairs (transparent_step defs) (Core.transparent_star defs) Core.transparent_star_ind.
Qed.

(** Expressions, with opaque quotes. *)
Lemma opaque_star_core defs E F : defs ⊢ E |>opaque* F <-> Core.opaque_star defs E F.
Proof.
  same_pairs (opaque_step defs) (Core.opaque_star defs) Core.opaque_star_ind.
Qed.
