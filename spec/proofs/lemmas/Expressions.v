(** The article's expressions: concatenation, redexes, and the words that appear. *)

From Tacit Require Import Syntax Rules Equality.

(** * Concatenation *)

(** The empty expression is a unit on the right too. *)
Lemma append_blank E : E +++ blank = E.
Proof. induction E; cbn; congruence. Qed.

(** Concatenation is associative. *)
Lemma expression_assoc E F G : (E +++ F) +++ G = E +++ F +++ G.
Proof. induction E; cbn; congruence. Qed.

(** A word appears in a concatenation when it appears in either half. *)
Lemma appears_append w E F : appears w (E +++ F) = orb (appears w E) (appears w F).
Proof.
  induction E as [|e E IH]; [reflexivity |]. simpl. rewrite IH. now destruct (appears_in_part w e).
Qed.

(** * Redexes *)

Section Redexes.
  Variable defs : table.

  (** The axioms, which transparent and opaque quotes share. *)
  Inductive fires : expression -> expression -> Prop :=
    | fires_i E : fires (quote E ::: e_i ::: blank) E
    | fires_zap E : fires (quote E ::: e_zap ::: blank) blank
    | fires_run E : fires (quote E ::: e_run ::: blank) (E +++ quote E ::: blank)
    | fires_dup E : fires (quote E ::: e_dup ::: blank) (quote E ::: quote E ::: blank)
    | fires_cons F E :
        fires (quote F ::: quote E ::: e_cons ::: blank) (quote (quote F ::: E) ::: blank)
    | fires_cosp F E :
        fires (quote F ::: quote E ::: e_cosp ::: blank)
              (quote (quote F ::: E) ::: quote F ::: blank)
    | fires_dip F E : fires (quote F ::: quote E ::: e_dip ::: blank) (E +++ quote F ::: blank)
    | fires_sip F E :
        fires (quote F ::: quote E ::: e_sip ::: blank) (quote F ::: E +++ quote F ::: blank)
    | fires_defined E F : unfolds defs E F = true -> fires E F.

  (** A redex at the start may be contracted first. *)
  Lemma fire_first D F R G :
    fires D F -> defs ⊢ F +++ R |>* G -> defs ⊢ D +++ R |>* G.
  Proof. intros Hfires. apply E_STEP, E_LEFT. destruct Hfires; now constructor. Qed.

  (** Reduction may skip a part. *)
  Lemma reduce_rest e R R' :
    defs ⊢ R |>* R' -> defs ⊢ e ::: R |>* e ::: R'.
  Proof. exact (E_RIGHTS defs R R' (e ::: blank)). Qed.

  (** The first part and the rest may be reduced independently. *)
  Lemma reduce_quote_and_rest E E' R R' :
    defs ⊢ E |>* E' -> defs ⊢ R |>* R' ->
    defs ⊢ quote E ::: R |>* quote E' ::: R'.
  Proof.
    intros HE HR. apply E_TRANS with (quote E' ::: R).
    - exact (E_LEFTS _ _ _ R (E_QUOTES _ _ _ HE)).
    - now apply reduce_rest.
  Qed.

  (** With opaque quotes, every step contracts a redex at the top level. *)
  Lemma opaque_step_located E F : defs ⊢ E |>opaque F ->
    exists L D D' R, fires D D' /\ E = L +++ D +++ R /\ F = L +++ D' +++ R.
  Proof.
    induction 1 as [| | | | | | | | |E F G _ IH|E F G _ IH].
    1-9: match goal with |- context [?D = _ /\ ?F = _] => exists blank, D, F, blank end;
         rewrite !append_blank; repeat split; now constructor.
    all: destruct IH as (L & D & D' & R & Hfires & -> & ->).
    - exists L, D, D', (R +++ G). now rewrite !expression_assoc.
    - exists (G +++ L), D, D', R. now rewrite !expression_assoc.
  Qed.
End Redexes.

(** * Abstraction *)

(** The list of one variable. *)
Local Notation "'only' w" := (quote (mention w ::: blank) ::: blank) (at level 10).

(** Only w appears in it. *)
Lemma appears_only u w : appears u (only w) = true -> u = w.
Proof. simpl. intros Hu. apply same_word_eq. now destruct (same_word u w). Qed.

(** Abstraction needs a variable, so in A-MANY both lists are lists of variables. *)
Lemma variables_split defs (w : word) M F G :
  abstracts F M G -> variables defs (quote (w ::: blank) ::: M) ->
  variables defs (only w) /\ variables defs M.
Proof.
  intros Habstracts Hall. inversion Hall; subst; [inversion Habstracts | auto using VARIABLES_ONE].
Qed.

(** Abstraction brings in no word of its own. *)
Lemma abstracts_adds_no_word F M G u :
  abstracts F M G -> appears u F = false -> appears u G = false.
Proof.
  induction 1; simpl; rewrite ?appears_append; auto; intros [Hfirst Hrest]%orb_false;
    try apply orb_false; auto.
Qed.

(** One word can be abstracted from any expression. *)
Lemma abstracts_one w F : exists G, abstracts F (only w) G.
Proof.
  assert (Habsent : forall e M, appears_in_part w e = false ->
    (exists G, abstracts M (only w) G) -> exists G, abstracts (e ::: M) (only w) G).
  { intros e M He [G HG]. destruct (appears w M) eqn:HM; eexists.
    - apply (A_3 M w G (e ::: blank)); auto. now apply orb_false.
    - apply A_3a; [reflexivity | now apply orb_false]. }
  induction F as [p|u|N [H HN]| |e IHe M IHM] using expression_mut with
    (P := fun e => forall M, (exists G, abstracts M (only w) G) ->
                             exists G, abstracts (e ::: M) (only w) G).
  - intros M HM. now apply Habsent.
  - intros M HM. destruct (same_word w u) eqn:Hu; [| now apply Habsent].
    apply same_word_eq in Hu as <-. destruct HM. eauto using A_5.
  - intros M HM. destruct (appears w N) eqn:Hw; [| now apply Habsent].
    destruct HM. eauto using A_4.
  - eauto using A_1.
  - auto.
Qed.
