(** The article's abstraction algorithm is correct, removes its variables, and always applies. *)

From Tacit Require Import Syntax Rules Statements.
From Tacit Require Import Equality Expressions.

(** * The result, given the variables, reduces to the input *)

(** [(w) zap] leaves nothing. *)
Lemma abstraction_1_A_1 :
  forall (w : word), forall (defs : table), variables defs (quote (w ::: blank) ::: blank) -> transparent_star defs ((quote (w ::: blank) ::: blank) +++ (e_zap ::: blank)) blank.
Proof. intros w defs _. exact (fire_first _ _ _ blank _ (fires_zap _ _) (E_REFL _ _)). Qed.

(** The part without w stays behind. *)
Lemma abstraction_1_A_2 :
  forall (N : expression) (w : word) (H : expression) (G : expression), abstracts N (quote (w ::: blank) ::: blank) H -> appears w N = true -> is_blank G = false -> appears w G = false -> (forall (defs : table), variables defs (quote (w ::: blank) ::: blank) -> transparent_star defs ((quote (w ::: blank) ::: blank) +++ H) N) -> forall (defs : table), variables defs (quote (w ::: blank) ::: blank) -> transparent_star defs ((quote (w ::: blank) ::: blank) +++ (H +++ G)) (N +++ G).
Proof. intros N w H G _ _ _ _ IH defs Hw. exact (E_LEFTS _ _ _ G (IH _ Hw)). Qed.

(** [dip] puts the part without w in front. *)
Lemma abstraction_1_A_3 :
  forall (N : expression) (w : word) (H : expression) (G : expression), abstracts N (quote (w ::: blank) ::: blank) H -> appears w N = true -> is_blank G = false -> appears w G = false -> (forall (defs : table), variables defs (quote (w ::: blank) ::: blank) -> transparent_star defs ((quote (w ::: blank) ::: blank) +++ H) N) -> forall (defs : table), variables defs (quote (w ::: blank) ::: blank) -> transparent_star defs ((quote (w ::: blank) ::: blank) +++ (quote G ::: e_dip ::: H)) (G +++ N).
Proof.
  intros N w H G _ _ _ _ IH defs Hw. apply (fire_first _ _ _ H _ (fires_dip _ _ G)).
  rewrite expression_assoc. exact (E_RIGHTS _ _ _ G (IH _ Hw)).
Qed.

(** [zap] drops the variable. *)
Lemma abstraction_1_A_3a :
  forall (G : expression) (w : word), is_blank G = false -> appears w G = false -> forall (defs : table), variables defs (quote (w ::: blank) ::: blank) -> transparent_star defs ((quote (w ::: blank) ::: blank) +++ (e_zap ::: G)) G.
Proof. intros G w _ _ defs _. exact (fire_first _ _ _ G _ (fires_zap _ _) (E_REFL _ _)). Qed.

(** [cosp] gives one copy to the quote, where reduction goes on, and one to the rest. *)
Lemma abstraction_1_A_4 :
  forall (N : expression) (w : word) (H : expression) (M : expression) (F : expression), abstracts N (quote (w ::: blank) ::: blank) H -> abstracts M (quote (w ::: blank) ::: blank) F -> appears w N = true -> (forall (defs : table), variables defs (quote (w ::: blank) ::: blank) -> transparent_star defs ((quote (w ::: blank) ::: blank) +++ H) N) -> (forall (defs : table), variables defs (quote (w ::: blank) ::: blank) -> transparent_star defs ((quote (w ::: blank) ::: blank) +++ F) M) -> forall (defs : table), variables defs (quote (w ::: blank) ::: blank) -> transparent_star defs ((quote (w ::: blank) ::: blank) +++ (quote H ::: e_cosp ::: F)) (quote N ::: M).
Proof.
  intros N w H M F _ _ _ IHN IHM defs Hw. apply (fire_first _ _ _ F _ (fires_cosp _ _ H)).
  exact (reduce_quote_and_rest _ _ _ _ _ (IHN _ Hw) (IHM _ Hw)).
Qed.

(** [dup] leaves one copy in place. *)
Lemma abstraction_1_A_4a :
  forall (M : expression) (w : word) (F : expression), abstracts M (quote (w ::: blank) ::: blank) F -> (forall (defs : table), variables defs (quote (w ::: blank) ::: blank) -> transparent_star defs ((quote (w ::: blank) ::: blank) +++ F) M) -> forall (defs : table), variables defs (quote (w ::: blank) ::: blank) -> transparent_star defs ((quote (w ::: blank) ::: blank) +++ (e_dup ::: F)) (quote (w ::: blank) ::: M).
Proof.
  intros M w F _ IH defs Hw. apply (fire_first _ _ _ F _ (fires_dup _ _)).
  exact (reduce_rest _ _ _ _ (IH _ Hw)).
Qed.

(** [cons] gives the only copy to the quote. *)
Lemma abstraction_1_A_4b :
  forall (N : expression) (w : word) (H : expression), abstracts N (quote (w ::: blank) ::: blank) H -> appears w N = true -> (forall (defs : table), variables defs (quote (w ::: blank) ::: blank) -> transparent_star defs ((quote (w ::: blank) ::: blank) +++ H) N) -> forall (defs : table), variables defs (quote (w ::: blank) ::: blank) -> transparent_star defs ((quote (w ::: blank) ::: blank) +++ (quote H ::: e_cons ::: blank)) (quote N ::: blank).
Proof.
  intros N w H _ _ IH defs Hw. apply (fire_first _ _ _ blank _ (fires_cons _ _ H)).
  exact (E_QUOTES _ _ _ (IH _ Hw)).
Qed.

(** The variable is the input. *)
Lemma abstraction_1_A_4c :
  forall (w : word), forall (defs : table), variables defs (quote (w ::: blank) ::: blank) -> transparent_star defs ((quote (w ::: blank) ::: blank) +++ blank) (quote (w ::: blank) ::: blank).
Proof. intros w defs _. apply E_REFL. Qed.

(** [run] unquotes one copy. *)
Lemma abstraction_1_A_5 :
  forall (M : expression) (w : word) (F : expression), abstracts M (quote (w ::: blank) ::: blank) F -> (forall (defs : table), variables defs (quote (w ::: blank) ::: blank) -> transparent_star defs ((quote (w ::: blank) ::: blank) +++ F) M) -> forall (defs : table), variables defs (quote (w ::: blank) ::: blank) -> transparent_star defs ((quote (w ::: blank) ::: blank) +++ (e_run ::: F)) (w ::: M).
Proof.
  intros M w F _ IH defs Hw. apply (fire_first _ _ _ F _ (fires_run _ _)).
  exact (reduce_rest _ _ _ _ (IH _ Hw)).
Qed.

(** [i] unquotes the only copy. *)
Lemma abstraction_1_A_5a :
  forall (w : word), forall (defs : table), variables defs (quote (w ::: blank) ::: blank) -> transparent_star defs ((quote (w ::: blank) ::: blank) +++ (e_i ::: blank)) (w ::: blank).
Proof. intros w defs _. exact (fire_first _ _ _ blank _ (fires_i _ _) (E_REFL _ _)). Qed.

(** The other variables are taken first, and the deepest last. *)
Lemma abstraction_1_A_MANY :
  forall (F : expression) (w : word) (G : expression) (M : expression) (H : expression), abstracts F (quote (w ::: blank) ::: blank) G -> abstracts G M H -> (forall (defs : table), variables defs (quote (w ::: blank) ::: blank) -> transparent_star defs ((quote (w ::: blank) ::: blank) +++ G) F) -> (forall (defs : table), variables defs M -> transparent_star defs (M +++ H) G) -> forall (defs : table), variables defs (quote (w ::: blank) ::: M) -> transparent_star defs ((quote (w ::: blank) ::: M) +++ H) F.
Proof.
  intros F w G M H _ HM IHw IHM defs Hall.
  destruct (variables_split _ _ _ _ _ HM Hall) as [Hw Hothers].
  exact (E_TRANS _ _ _ _ (reduce_rest _ _ _ _ (IHM _ Hothers)) (IHw _ Hw)).
Qed.

(** * The result lacks the variables *)

(** A rule for one variable builds its result from combinators, from parts that lack the variable,
    and from results that lack it by induction. *)
Local Ltac lacks_variable :=
  intros;
  match goal with Hvariables : variables _ _, Hu : appears ?u (quote _ ::: blank) = true |- _ =>
    repeat match goal with IH : forall (_ : table) (_ : word), _ |- _ =>
      specialize (IH _ _ Hvariables Hu)
    end;
    apply appears_only in Hu; subst u
  end;
  simpl; rewrite ?appears_append; repeat (apply orb_false; split); auto.

Lemma abstraction_2_A_1 :
  forall (w : word), forall (defs : table) (w' : word), variables defs (quote (w ::: blank) ::: blank) -> appears w' (quote (w ::: blank) ::: blank) = true -> appears w' (e_zap ::: blank) = false.
Proof. lacks_variable. Qed.

Lemma abstraction_2_A_2 :
  forall (N : expression) (w : word) (H : expression) (G : expression), abstracts N (quote (w ::: blank) ::: blank) H -> appears w N = true -> is_blank G = false -> appears w G = false -> (forall (defs : table) (w' : word), variables defs (quote (w ::: blank) ::: blank) -> appears w' (quote (w ::: blank) ::: blank) = true -> appears w' H = false) -> forall (defs : table) (w' : word), variables defs (quote (w ::: blank) ::: blank) -> appears w' (quote (w ::: blank) ::: blank) = true -> appears w' (H +++ G) = false.
Proof. lacks_variable. Qed.

Lemma abstraction_2_A_3 :
  forall (N : expression) (w : word) (H : expression) (G : expression), abstracts N (quote (w ::: blank) ::: blank) H -> appears w N = true -> is_blank G = false -> appears w G = false -> (forall (defs : table) (w' : word), variables defs (quote (w ::: blank) ::: blank) -> appears w' (quote (w ::: blank) ::: blank) = true -> appears w' H = false) -> forall (defs : table) (w' : word), variables defs (quote (w ::: blank) ::: blank) -> appears w' (quote (w ::: blank) ::: blank) = true -> appears w' (quote G ::: e_dip ::: H) = false.
Proof. lacks_variable. Qed.

Lemma abstraction_2_A_3a :
  forall (G : expression) (w : word), is_blank G = false -> appears w G = false -> forall (defs : table) (w' : word), variables defs (quote (w ::: blank) ::: blank) -> appears w' (quote (w ::: blank) ::: blank) = true -> appears w' (e_zap ::: G) = false.
Proof. lacks_variable. Qed.

Lemma abstraction_2_A_4 :
  forall (N : expression) (w : word) (H : expression) (M : expression) (F : expression), abstracts N (quote (w ::: blank) ::: blank) H -> abstracts M (quote (w ::: blank) ::: blank) F -> appears w N = true -> (forall (defs : table) (w' : word), variables defs (quote (w ::: blank) ::: blank) -> appears w' (quote (w ::: blank) ::: blank) = true -> appears w' H = false) -> (forall (defs : table) (w' : word), variables defs (quote (w ::: blank) ::: blank) -> appears w' (quote (w ::: blank) ::: blank) = true -> appears w' F = false) -> forall (defs : table) (w' : word), variables defs (quote (w ::: blank) ::: blank) -> appears w' (quote (w ::: blank) ::: blank) = true -> appears w' (quote H ::: e_cosp ::: F) = false.
Proof. lacks_variable. Qed.

Lemma abstraction_2_A_4a :
  forall (M : expression) (w : word) (F : expression), abstracts M (quote (w ::: blank) ::: blank) F -> (forall (defs : table) (w' : word), variables defs (quote (w ::: blank) ::: blank) -> appears w' (quote (w ::: blank) ::: blank) = true -> appears w' F = false) -> forall (defs : table) (w' : word), variables defs (quote (w ::: blank) ::: blank) -> appears w' (quote (w ::: blank) ::: blank) = true -> appears w' (e_dup ::: F) = false.
Proof. lacks_variable. Qed.

Lemma abstraction_2_A_4b :
  forall (N : expression) (w : word) (H : expression), abstracts N (quote (w ::: blank) ::: blank) H -> appears w N = true -> (forall (defs : table) (w' : word), variables defs (quote (w ::: blank) ::: blank) -> appears w' (quote (w ::: blank) ::: blank) = true -> appears w' H = false) -> forall (defs : table) (w' : word), variables defs (quote (w ::: blank) ::: blank) -> appears w' (quote (w ::: blank) ::: blank) = true -> appears w' (quote H ::: e_cons ::: blank) = false.
Proof. lacks_variable. Qed.

Lemma abstraction_2_A_4c :
  forall (w : word), forall (defs : table) (w' : word), variables defs (quote (w ::: blank) ::: blank) -> appears w' (quote (w ::: blank) ::: blank) = true -> appears w' blank = false.
Proof. lacks_variable. Qed.

Lemma abstraction_2_A_5 :
  forall (M : expression) (w : word) (F : expression), abstracts M (quote (w ::: blank) ::: blank) F -> (forall (defs : table) (w' : word), variables defs (quote (w ::: blank) ::: blank) -> appears w' (quote (w ::: blank) ::: blank) = true -> appears w' F = false) -> forall (defs : table) (w' : word), variables defs (quote (w ::: blank) ::: blank) -> appears w' (quote (w ::: blank) ::: blank) = true -> appears w' (e_run ::: F) = false.
Proof. lacks_variable. Qed.

Lemma abstraction_2_A_5a :
  forall (w : word), forall (defs : table) (w' : word), variables defs (quote (w ::: blank) ::: blank) -> appears w' (quote (w ::: blank) ::: blank) = true -> appears w' (e_i ::: blank) = false.
Proof. lacks_variable. Qed.

(** The first variable is gone from G, and abstracting the others does not bring it back. *)
Lemma abstraction_2_A_MANY :
  forall (F : expression) (w : word) (G : expression) (M : expression) (H : expression), abstracts F (quote (w ::: blank) ::: blank) G -> abstracts G M H -> (forall (defs : table) (w' : word), variables defs (quote (w ::: blank) ::: blank) -> appears w' (quote (w ::: blank) ::: blank) = true -> appears w' G = false) -> (forall (defs : table) (w' : word), variables defs M -> appears w' M = true -> appears w' H = false) -> forall (defs : table) (w' : word), variables defs (quote (w ::: blank) ::: M) -> appears w' (quote (w ::: blank) ::: M) = true -> appears w' H = false.
Proof.
  intros F w G M H _ HM IHw IHM defs u Hall Hu.
  destruct (variables_split _ _ _ _ _ HM Hall) as [Hw Hothers].
  destruct (appears u M) eqn:Hlater; [now apply (IHM defs) |].
  apply (abstracts_adds_no_word _ _ _ _ HM), (IHw _ _ Hw).
  simpl in Hu. now rewrite Hlater in Hu.
Qed.

(** * Every expression has a result *)

(** For one variable, by induction on the expression. *)
Lemma abstraction_3_VARIABLES_ONE :
  forall (defs : table) (w : word), is_defined defs w = false -> forall (F : expression), exists (G : expression), abstracts F (quote (w ::: blank) ::: blank) G.
Proof. intros defs w _. apply abstracts_one. Qed.

(** For several, one after the other. *)
Lemma abstraction_3_VARIABLES_MORE :
  forall (defs : table) (M : expression) (w : word), variables defs M -> is_defined defs w = false -> (forall (F : expression), exists (G : expression), abstracts F M G) -> forall (F : expression), exists (G : expression), abstracts F (quote (w ::: blank) ::: M) G.
Proof.
  intros defs M w _ _ IH F. destruct (abstracts_one w F) as [G HG], (IH G) as [H HH].
  eauto using A_MANY.
Qed.

Theorem abstraction : abstraction_statement.
Proof.
  unfold abstraction_statement; repeat split.
  - intros defs M F G H0 H1; revert defs H0; induction H1;
    [eapply abstraction_1_A_1 | eapply abstraction_1_A_2 | eapply abstraction_1_A_3 | eapply abstraction_1_A_3a | eapply abstraction_1_A_4 | eapply abstraction_1_A_4a | eapply abstraction_1_A_4b | eapply abstraction_1_A_4c | eapply abstraction_1_A_5 | eapply abstraction_1_A_5a | eapply abstraction_1_A_MANY]; eassumption.
  - intros defs M F G w H0 H1 H2; revert defs w H0 H2; induction H1;
    [eapply abstraction_2_A_1 | eapply abstraction_2_A_2 | eapply abstraction_2_A_3 | eapply abstraction_2_A_3a | eapply abstraction_2_A_4 | eapply abstraction_2_A_4a | eapply abstraction_2_A_4b | eapply abstraction_2_A_4c | eapply abstraction_2_A_5 | eapply abstraction_2_A_5a | eapply abstraction_2_A_MANY]; eassumption.
  - intros defs M F H0; revert F; induction H0;
    [eapply abstraction_3_VARIABLES_ONE | eapply abstraction_3_VARIABLES_MORE]; eassumption.
Qed.
