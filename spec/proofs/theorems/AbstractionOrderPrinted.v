(** Abstracting the top variable first is wrong: [{y}[(y) (x)]] then gives [(zap) dip i], which
    returns x. *)

From Tacit Require Import Syntax Rules Statements ChurchRosser.
From Tacit Require Import Shortcuts Expressions Parallel.

(** A word without a definition reduces only to itself. *)
Lemma word_is_normal (w : word) F : transparent_star no_definitions (w ::: blank) F -> F = w ::: blank.
Proof.
  intros Hsteps%transparent_star_core. remember (w ::: blank) as E eqn:HE.
  induction Hsteps as [|E F G Hstep%step_parallel _ IH]; [reflexivity | subst E].
  enough (F = w ::: blank) by (subst F; auto).
  inversion Hstep as [|? ? ? _ Hrest| |? D R T Hrow Hlacks%fires_lacks_none].
  - now rewrite (parallel_from_blank _ _ Hrest).
  - inversion Hrow; subst. inversion Hlacks. discriminate.
Qed.

(** If it returned y as well, then by Church–Rosser the two words would meet. *)
Theorem abstraction_order_printed : ~ abstraction_order_printed_statement.
Proof.
  intros Hprinted. pose (x := spelled 0). pose (y := spelled 1).
  pose (wrong := quote (e_zap ::: blank) ::: e_dip ::: e_i ::: blank).
  pose (start := quote (y ::: blank) ::: quote (x ::: blank) ::: wrong).
  assert (Hy : transparent_star no_definitions start (y ::: blank)).
  { apply Hprinted with (e_zap ::: y ::: blank).
    - now apply VARIABLES_MORE; [apply VARIABLES_ONE |].
    - now apply A_3a.
    - now apply (A_3 (y ::: blank) y _ (e_zap ::: blank)); [apply A_5a | ..]. }
  assert (Hx : transparent_star no_definitions start (x ::: blank)).
  { eapply E_TRANS; [apply reduce_rest, (fire_first _ _ _ _ _ (fires_dip _ _ _)), E_REFL |].
    apply (fire_first _ _ _ _ _ (fires_zap _ _)), (fire_first _ _ _ blank _ (fires_i _ _)), E_REFL. }
  destruct (church_rosser _ _ _ _ Hx Hy) as (H & ->%word_is_normal & Hsame%word_is_normal).
  discriminate Hsame.
Qed.
