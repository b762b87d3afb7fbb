(** Parallel reduction of expressions has the diamond property (the method of Tait and Martin-Löf).

    A redex is a row of quotes and then a word. Each word takes a fixed number of quotes, so two
    redexes overlap only when one lies inside a quote of the other. *)

From Tacit Require Import Syntax Rules Equality Expressions.

(** One of the eight combinators, or any other word. *)
Definition is_word (e : part) : Prop := match e with quote _ => False | _ => True end.

(** The length of a list of parameters. *)
Fixpoint parameter_count (ws : parameters) : nat :=
  match ws with no_parameters => 0 | parameter _ rest => 1 + parameter_count rest end.

(** How many quotes a word takes, if it is defined. *)
Fixpoint word_arity (defs : table) (w : word) : option nat :=
  match defs with
  | no_definitions => None
  | define u ws _ rest => if same_word w u then Some (parameter_count ws) else word_arity rest w
  end.

(** How many quotes a part takes, if it is a combinator. *)
Definition arity (defs : table) (e : part) : option nat :=
  match e with
  | builtin (e_i | e_zap | e_run | e_dup) => Some 1
  | builtin _ => Some 2
  | mention w => word_arity defs w
  | quote _ => None
  end.

(** * Definitions of words *)

(** What unfolds is a defined word after as many quotes as it takes. *)
Lemma unfolds_shape defs E F : unfolds defs E F = true ->
  exists w ws, ends_in_word E w = true /\ supplies ws E = true /\
               word_arity defs w = Some (parameter_count ws).
Proof.
  induction defs as [|u ws body rest IH]; [discriminate |]. cbn.
  destruct (ends_in_word E u) eqn:Hu.
  - intros [Hsupplies _]%andb_true. exists u, ws. now rewrite (proj2 (same_word_eq u u)).
  - intros (w & vs & Hw & Hsupplies & Harity)%IH. exists w, vs.
    destruct (same_word w u) eqn:Hsame; [apply same_word_eq in Hsame; congruence | auto].
Qed.

(** It unfolds in one way. *)
Lemma unfolds_unique defs E F G : unfolds defs E F = true -> unfolds defs E G = true -> F = G.
Proof.
  induction defs as [|u ws body rest IH]; [discriminate |]. cbn.
  destruct (ends_in_word E u); [| exact IH].
  now intros [_ <-%same_expression_eq]%andb_true [_ <-%same_expression_eq]%andb_true.
Qed.

Section Parallel.
  Variable defs : table.

  (** So does every redex. *)
  Lemma fires_unique D F G : fires defs D F -> fires defs D G -> F = G.
  Proof.
    destruct 1; inversion 1; subst; eauto using unfolds_unique;
      match goal with Hunfolds : unfolds _ _ _ = true |- _ =>
        now apply unfolds_shape in Hunfolds as (w & ws & Hlast & _)
      end.
  Qed.

  (** * Redexes that lack some of their quotes *)

  (** [lacks n D]: with n more quotes in front, D would be a redex. *)
  Inductive lacks : nat -> expression -> Prop :=
    | lacks_word n e : arity defs e = Some n -> lacks n (e ::: blank)
    | lacks_quote n E D : lacks (1 + n) D -> lacks n (quote E ::: D).

  (** A redex lacks none. *)
  Lemma fires_lacks_none D F : fires defs D F -> lacks 0 D.
  Proof.
    destruct 1 as [| | | | | | | |D F Hunfolds]; try now repeat apply lacks_quote; apply lacks_word.
    apply unfolds_shape in Hunfolds as (w & ws & Hlast & Hsupplies & Harity).
    change (word_arity defs w = Some (0 + parameter_count ws)) in Harity.
    revert D Hlast Hsupplies Harity. generalize 0 as n.
    induction ws as [|u ws IH]; intros n [|e D] Hlast Hsupplies Harity; try discriminate.
    - destruct D, e; try discriminate. apply same_word_eq in Hlast as ->.
      apply lacks_word. now rewrite (plus_n_O n).
    - destruct e; try discriminate. apply lacks_quote, IH; [now destruct D | exact Hsupplies |].
      rewrite Harity. cbn. now rewrite plus_n_Sm.
  Qed.

  (** * Parallel reduction *)

  (** [gathers E D R]: E is a row of quotes, a word and a rest; reducing in parallel inside the
      quotes gives D, which ends with the word, and reducing the rest gives R. *)
  Inductive parallel : expression -> expression -> Prop :=
    | parallel_blank : parallel blank blank
    | parallel_word e R R' : is_word e -> parallel R R' -> parallel (e ::: R) (e ::: R')
    | parallel_quote E E' R R' :
        parallel E E' -> parallel R R' -> parallel (quote E ::: R) (quote E' ::: R')
    | parallel_fire E D R F : gathers E D R -> fires defs D F -> parallel E (F +++ R)
  with gathers : expression -> expression -> expression -> Prop :=
    | gathers_word e R R' : is_word e -> parallel R R' -> gathers (e ::: R) (e ::: blank) R'
    | gathers_quote E E' G D R :
        parallel E E' -> gathers G D R -> gathers (quote E ::: G) (quote E' ::: D) R.

  (** Induction over the two together. *)
  Scheme parallel_mut := Minimality for parallel Sort Prop
    with gathers_mut := Minimality for gathers Sort Prop.

  (** A row of quotes and a word, with parallel reduction inside the quotes. *)
  Inductive inside : expression -> expression -> Prop :=
    | inside_word e : is_word e -> inside (e ::: blank) (e ::: blank)
    | inside_quote E E' D D' :
        parallel E E' -> inside D D' -> inside (quote E ::: D) (quote E' ::: D').

  (** Parallel reduction may do nothing. *)
  Lemma parallel_refl E : parallel E E.
  Proof.
    induction E using expression_mut with
      (P := fun e => forall R, parallel R R -> parallel (e ::: R) (e ::: R));
      auto using parallel_blank, parallel_quote; intros R HR; now apply parallel_word.
  Qed.

  (** It works on both halves of a concatenation. *)
  Lemma parallel_append E E' G G' :
    parallel E E' -> parallel G G' -> parallel (E +++ G) (E' +++ G').
  Proof.
    intros HE HG. revert E E' HE.
    apply (parallel_mut (fun E E' => parallel (E +++ G) (E' +++ G'))
                        (fun E D R => gathers (E +++ G) D (R +++ G')));
      intros; cbn; rewrite ?expression_assoc; eauto using parallel, gathers.
  Qed.

  (** What is reduced inside can be gathered. *)
  Lemma inside_gathers D D' R R' : inside D D' -> parallel R R' -> gathers (D +++ R) D' R'.
  Proof. induction 1; cbn; auto using gathers. Qed.

  (** A redex may be left as it is. *)
  Lemma inside_refl n D : lacks n D -> inside D D.
  Proof.
    induction 1 as [n e|]; [apply inside_word; now destruct e |].
    auto using inside_quote, parallel_refl.
  Qed.

  (** One step is a parallel step. *)
  Lemma step_parallel E F : defs ⊢ E |> F -> parallel E F.
  Proof.
    assert (Hredex : forall D G, fires defs D G -> parallel D G).
    { intros D G Hfires. rewrite <- (append_blank D), <- (append_blank G).
      eauto using parallel_fire, inside_gathers, inside_refl, fires_lacks_none, parallel_blank. }
    induction 1; auto using fires, parallel_append, parallel_refl, parallel_quote.
  Qed.

  (** A parallel step is many steps. *)
  Lemma parallel_steps E F : parallel E F -> defs ⊢ E |>* F.
  Proof.
    revert E F. apply (parallel_mut _ (fun E D R => defs ⊢ E |>* D +++ R)); cbn;
      auto using E_REFL, reduce_quote_and_rest, reduce_rest.
    intros E D R F _ Hgathered Hfires.
    exact (E_TRANS _ _ _ _ Hgathered (fire_first _ _ _ _ _ Hfires (E_REFL _ _))).
  Qed.

  (** * Reduction inside a redex *)

  (** It changes neither the word nor the number of quotes. *)
  Lemma inside_same_shape D D' : inside D D' ->
    (forall w, ends_in_word D' w = ends_in_word D w) /\ (forall ws, supplies ws D' = supplies ws D).
  Proof.
    induction 1 as [|E E' D D' _ Hinside [IHword IHsupplies]]; [auto |]. split.
    - intros w. specialize (IHword w). now destruct Hinside.
    - intros [|u ws]; [now destruct Hinside | apply IHsupplies].
  Qed.

  (** It carries over to the body of a definition. *)
  Lemma inside_instantiate ws D D' body :
    inside D D' -> parallel (instantiate ws D body) (instantiate ws D' body).
  Proof.
    intros Hinside.
    induction body as [|w| | |] using expression_mut with
      (P := fun e => parallel (instantiate_part ws D e) (instantiate_part ws D' e));
      simpl; auto using parallel_refl, parallel_quote, parallel_append.
    revert ws. induction Hinside; intros [|u ws]; try apply parallel_refl.
    cbn. now destruct (same_word u w).
  Qed.

  (** So the redex remains one, and its contractum reduces in parallel. *)
  Lemma inside_fires D D' F :
    fires defs D F -> inside D D' -> exists F', fires defs D' F' /\ parallel F F'.
  Proof.
    destruct 1 as [| | | | | | | |D F Hunfolds]; intros Hinside.
    1-8: repeat match goal with Hrow : inside (_ ::: _) _ |- _ =>
           inversion Hrow; subst; clear Hrow
         end; eexists; (split; [now constructor |]);
         auto using parallel_blank, parallel_quote, parallel_append.
    enough (Hsame : forall known, unfolds known D F = true ->
              exists F', unfolds known D' F' = true /\ parallel F F').
    { destruct (Hsame _ Hunfolds) as (F' & HF' & HFF'). eauto using fires_defined. }
    destruct (inside_same_shape _ _ Hinside) as [Hword Hsupplies].
    induction known as [|u ws body rest IH]; [discriminate |]. cbn. rewrite Hword, Hsupplies.
    destruct (ends_in_word D u); [| exact IH]. intros [-> <-%same_expression_eq]%andb_true.
    exists (instantiate ws D' body).
    split; [now apply same_expression_eq | now apply inside_instantiate].
  Qed.

  (** * The diamond *)

  (** Two ways to gather one expression lack the same number of quotes. *)
  Lemma gathers_lack_alike E D1 R1 : gathers E D1 R1 ->
    forall D2 R2 m n, gathers E D2 R2 -> lacks m D1 -> lacks n D2 -> m = n.
  Proof.
    induction 1 as [e R R' He|E E' G D R _ _ IH]; intros D2 R2 m n Hother Hm Hn;
      inversion Hother; subst; try easy; inversion Hm; inversion Hn; subst; try easy.
    - congruence.
    - apply eq_add_S. eauto.
  Qed.

  (** A parallel step from an expression that starts with a redex, or with part of one, either
      keeps that row or fires it. *)
  Lemma parallel_from_row E D R : gathers E D R -> forall n G, lacks n D -> parallel E G ->
    exists D' R', gathers E D' R' /\ (G = D' +++ R' \/ exists F, fires defs D' F /\ G = F +++ R').
  Proof.
    induction 1 as [e R R' He|E E' T D R _ Hrow IH]; intros n G Hlacks Hparallel;
      inversion Hparallel as [|? ? R2|? E2 ? T2 HE2 HT2|]; subst; try easy; eauto 7.
    - exists (e ::: blank), R2. auto using gathers_word.
    - inversion Hlacks as [|? ? ? Hmore]; [easy | subst].
      destruct (IH _ _ Hmore HT2) as (D' & R' & Hrow' & [-> | (F & Hfires%fires_lacks_none & _)]).
      + exists (quote E2 ::: D'), R'. auto using gathers_quote.
      + discriminate (gathers_lack_alike _ _ _ Hrow _ _ _ _ Hrow' Hmore Hfires).
  Qed.

  (** F and G are one parallel step from a common expression. *)
  Definition meet (F G : expression) : Prop := exists H, parallel F H /\ parallel G H.

  (** Any two parallel steps from E meet. *)
  Definition steps_meet (E : expression) : Prop :=
    forall F G, parallel E F -> parallel E G -> meet F G.

  (** Any two ways to gather E meet. *)
  Definition rows_meet (E : expression) : Prop :=
    forall D1 R1 D2 R2, gathers E D1 R1 -> gathers E D2 R2 ->
    exists D, inside D1 D /\ inside D2 D /\ meet R1 R2.

  (** Then firing the first redex meets any other parallel step. *)
  Lemma firing_meets E D R F G :
    rows_meet E -> gathers E D R -> fires defs D F -> parallel E G -> meet (F +++ R) G.
  Proof.
    intros Hrows Hrow Hfires HG.
    destruct (parallel_from_row _ _ _ Hrow _ _ (fires_lacks_none _ _ Hfires) HG)
      as (D2 & R2 & Hrow2 & Hchoice).
    destruct (Hrows _ _ _ _ Hrow Hrow2) as (D3 & HD & HD2 & R3 & HR & HR2).
    destruct (inside_fires _ _ _ Hfires HD) as (F3 & Hfires3 & HF).
    exists (F3 +++ R3). split; [now apply parallel_append |].
    destruct Hchoice as [-> | (F2 & Hfires2 & ->)].
    - eauto using parallel_fire, inside_gathers.
    - destruct (inside_fires _ _ _ Hfires2 HD2) as (F4 & Hfires4 & HF2).
      rewrite (fires_unique _ _ _ Hfires3 Hfires4). now apply parallel_append.
  Qed.

  (** Both properties pass from the first part and the rest to the whole. *)
  Lemma diamond_cons e R :
    (forall E, e = quote E -> steps_meet E) -> steps_meet R -> rows_meet R ->
    steps_meet (e ::: R) /\ rows_meet (e ::: R).
  Proof.
    intros Hfirst Hsteps Hrows.
    assert (Hwhole : rows_meet (e ::: R)).
    { intros D1 R1 D2 R2 Hone Htwo.
      inversion Hone as [|E E1 ? T1 ? HE1 HT1]; subst;
        inversion Htwo as [|? E2 ? T2 ? HE2 HT2]; subst; try easy.
      - exists (e ::: blank). auto 6 using inside_word.
      - destruct (Hfirst E eq_refl _ _ HE1 HE2) as (E3 & HE13 & HE23).
        destruct (Hrows _ _ _ _ HT1 HT2) as (T3 & HT13 & HT23 & Hrest).
        exists (quote E3 ::: T3). auto using inside_quote. }
    split; [| exact Hwhole]. intros F G HF HG.
    inversion HF as [|? ? R1 ? HR1|E E1 ? R1 HE1 HR1|]; subst; [| | eauto using firing_meets].
    all: inversion HG as [|? ? R2 ? HR2|? E2 ? R2 HE2 HR2|? D T F2 Hrow Hfires]; subst; try easy.
    2, 4: destruct (firing_meets _ _ _ _ _ Hwhole Hrow Hfires HF) as (M & Hone & Htwo);
          now exists M.
    all: destruct (Hsteps _ _ HR1 HR2) as (R3 & HR13 & HR23).
    - exists (e ::: R3). auto using parallel_word.
    - destruct (Hfirst E eq_refl _ _ HE1 HE2) as (E3 & HE13 & HE23).
      exists (quote E3 ::: R3). auto using parallel_quote.
  Qed.

  (** Nothing happens to the empty expression. *)
  Lemma parallel_from_blank F : parallel blank F -> F = blank.
  Proof. inversion 1 as [| | |? ? ? ? Hrow]; [reflexivity | inversion Hrow]. Qed.

  (** The diamond property. *)
  Lemma parallel_diamond E : steps_meet E.
  Proof.
    enough (steps_meet E /\ rows_meet E) by tauto.
    induction E as [| |E [IH _]| |e IHe R [IHsteps IHrows]] using expression_mut with
      (P := fun e => forall E, e = quote E -> steps_meet E); try discriminate.
    - now intros F [= <-].
    - split; [| inversion 1]. intros F G ->%parallel_from_blank ->%parallel_from_blank.
      exists blank. auto using parallel_blank.
    - now apply diamond_cons.
  Qed.
End Parallel.
