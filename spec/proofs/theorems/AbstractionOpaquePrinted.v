(** Abstraction needs transparent quotes: with opaque ones, [(x) (run i) cons] stops at
    [((x) run i)], short of [(x x)]. *)

From Tacit Require Import Syntax Rules Statements.
From Tacit Require Import Shortcuts Expressions.

(** The only opaque step from [(F) (E) cons] is that of [cons]. *)
Lemma cons_steps_once E F G :
  opaque_step no_definitions (quote F ::: quote E ::: e_cons ::: blank) G ->
  G = quote (quote F ::: E) ::: blank.
Proof.
  intros (L & D & D' & R & Hfires & Hwhole & ->)%opaque_step_located.
  destruct Hfires; try discriminate; destruct L as [|? [|? [|? [|]]]]; now inversion Hwhole.
Qed.

(** And a quote alone takes none. *)
Lemma quote_is_final E G : ~ opaque_step no_definitions (quote E ::: blank) G.
Proof.
  intros (L & D & D' & R & Hfires & Hwhole & _)%opaque_step_located.
  destruct Hfires; try discriminate; destruct L as [|? [|]]; discriminate Hwhole.
Qed.

Theorem abstraction_opaque_printed : ~ abstraction_opaque_printed_statement.
Proof.
  intros Hprinted. pose (x := spelled 0).
  pose proof (A_4b _ x _ (A_5 _ _ _ (A_5a x)) eq_refl) as Habstracts.
  apply (Hprinted no_definitions), opaque_star_core in Habstracts; [| now apply VARIABLES_ONE].
  inversion Habstracts as [|? F ? Hfirst Hrest]. apply cons_steps_once in Hfirst as ->.
  inversion Hrest as [|? ? ? Hsecond]. exact (quote_is_final _ _ Hsecond).
Qed.
