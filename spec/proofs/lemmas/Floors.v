(** The floor of a term: its Figure 8 program, normalized by P-STAR-CONS alone. *)

From Tacit Require Import Syntax Rules Equality Terms Programs Compilers.

(** * Normal forms of P-STAR-CONS *)

(** The normal form of [x P], where P is settled. *)
Fixpoint absorb (x : value) (P : program) : program :=
  match P with
  | push (counted Q (succ n)) :: perform star :: R => absorb (counted (x :: Q) n) R
  | _ => x :: P
  end.

(** The normal form of any program. *)
Fixpoint settle (P : program) : program :=
  match P with
  | eps => eps
  | push x :: Q => absorb x (settle Q)
  | perform j :: Q => j :: settle Q
  end.

(** Either [x P] starts with a redex, or [absorb] leaves it alone. *)
Lemma absorb_cases (x : value) P :
  (exists Q n R, P = counted Q (succ n) :: star :: R) \/
  (starts_unsettled (x :: P) = false /\ absorb x P = x :: P).
Proof.
  destruct P as [|[[| |Q [|n]]|] R]; auto. destruct R as [|[|[]] R]; eauto.
Qed.

(** [absorb] reduces [x P] to a settled program. *)
Lemma absorb_settles : forall P (x : value), is_settled P = true ->
  x :: P |->_cons* absorb x P /\ is_settled (absorb x P) = true.
Proof.
  (* A redex takes two items, so the induction carries the claim about the tail as well. *)
  pose (claim P := forall x : value, is_settled P = true ->
    x :: P |->_cons* absorb x P /\ is_settled (absorb x P) = true).
  enough (Hboth : forall P, claim P /\ forall i, claim (i :: P)) by apply Hboth.
  assert (Hclaim : forall P, (forall i k R, P = i :: k :: R -> claim R) -> claim P).
  { intros P IH x HP. destruct (absorb_cases x P) as [(Q & n & R & ->) | [Hhead ->]].
    - destruct (IH _ _ _ eq_refl (counted (x :: Q) n) HP) as [Hrun Hsettled].
      split; [| exact Hsettled]. exact (PC_STEP _ _ _ (PC_LEFT _ _ R (PC_STAR_CONS x Q n)) Hrun).
    - split; [apply PC_REFL |]. cbn [is_settled]. now rewrite Hhead. }
  induction P as [|k P [IHP IHtail]]; split; auto; intros; apply Hclaim; now inversion 1; subst.
Qed.

(** So [settle] reduces any program to a settled one. *)
Lemma settle_settles P : P |->_cons* settle P /\ is_settled (settle P) = true.
Proof.
  induction P as [|i P [Hrun Hsettled]]; [split; constructor |].
  apply (PC_RIGHTS _ _ (i :: eps)) in Hrun. destruct i as [x|j]; [| now split].
  destruct (absorb_settles _ x Hsettled). eauto using PC_TRANS.
Qed.

(** It leaves a settled program alone. *)
Lemma settle_settled P : is_settled P = true -> settle P = P.
Proof.
  induction P as [|i P IH]; [trivial |]. intros [Hhead Htail]%andb_true.
  cbn [settle]. rewrite (IH Htail). destruct i as [x|j]; [| reflexivity].
  now destruct (absorb_cases x P) as [(Q & n & R & ->) | [_ ->]].
Qed.

(** What stands in front sees only the normal form of the rest. *)
Lemma settle_behind R P Q : settle P = settle Q -> settle (R ++ P) = settle (R ++ Q).
Proof. intros Hsame. induction R as [|[x|j] R IH]; cbn; congruence. Qed.

(** Reduction does not change the normal form. *)
Lemma settle_invariant P Q : P |->_cons* Q -> forall T, settle (P ++ T) = settle (Q ++ T).
Proof.
  assert (Hstep : forall P Q, P |->_cons Q -> forall T, settle (P ++ T) = settle (Q ++ T)).
  { induction 1; intros T; rewrite ?append_assoc; auto using settle_behind. }
  induction 1; intros T; rewrite ?append_assoc; eauto using settle_behind, eq_trans.
Qed.

(** * Floors *)

(** Figure 8 gives at most one program. *)
Lemma cbv_unique α P : compile_cbv α P -> forall Q, compile_cbv α Q -> P = Q.
Proof. induction 1; inversion 1; repeat f_equal; auto. Qed.

(** Every term has a floor. *)
Lemma floor_total α : exists P, floor α P.
Proof. destruct (cbv_total α) as [P HP], (settle_settles P). eauto using FLOOR. Qed.

(** And only one. *)
Lemma floor_unique α P Q : floor α P -> floor α Q -> P = Q.
Proof.
  enough (Hfloor : forall R, floor α R -> forall T, compile_cbv α T -> R = settle T).
  { destruct (cbv_total α) as [T HT]. intros HP HQ.
    now rewrite (Hfloor _ HP _ HT), (Hfloor _ HQ _ HT). }
  intros R [β T0 T1 HT0 Hrun Hsettled] T HT. rewrite <- (cbv_unique _ _ HT0 _ HT).
  generalize (settle_invariant _ _ Hrun eps). now rewrite !append_eps, (settle_settled T1).
Qed.

(** The floor of an application is found from the floors of its halves. *)
Lemma floor_app α β P Q R :
  floor α P -> floor β Q -> Q ++ P ++ star :: eps |->_cons* R -> is_settled R = true ->
  floor (α · β) R.
Proof.
  intros [α' P0 P1 HP0 HP1 _] [β' Q0 Q1 HQ0 HQ1 _] Hrun Hsettled.
  eapply FLOOR; [apply DYN_APP; eassumption | | exact Hsettled].
  apply (PC_TRANS _ (Q1 ++ P1 ++ star :: eps)); eauto using PC_TRANS, PC_LEFTS, PC_RIGHTS.
Qed.

(** A function that awaits several arguments absorbs a value. *)
Lemma floor_partial α β P n (x : value) :
  floor α (counted P (succ n) :: eps) -> floor β (x :: eps) ->
  floor (α · β) (counted (x :: P) n :: eps).
Proof.
  intros Hα Hβ. apply (floor_app _ _ _ _ _ Hα Hβ); [| reflexivity].
  eapply PC_STEP; [apply PC_STAR_CONS | apply PC_REFL].
Qed.

(** One that awaits its last argument does not. *)
Lemma floor_saturated α β P (x : value) :
  floor α (counted P one :: eps) -> floor β (x :: eps) ->
  floor (α · β) (x :: counted P one :: star :: eps).
Proof. intros Hα Hβ. now apply (floor_app _ _ _ _ _ Hα Hβ); [apply PC_REFL |]. Qed.

(** The floor of a combinator is its program. *)
Lemma floor_compiled α (x : value) : compile_cbv α (x :: eps) -> floor α (x :: eps).
Proof. intros Hα. now apply (FLOOR _ _ _ Hα); [apply PC_REFL |]. Qed.

(** The floor of a closed normal term is a value. *)
Lemma floor_normal α : normal α -> closed α -> exists x : value, floor α (x :: eps).
Proof.
  induction 1 as [| | | | | | | | | | | | | |α Hneutral]; intros Hclosed.
  15: now apply neutral_not_closed in Hneutral.
  all: split_closed.
  all: repeat match goal with IH : closed ?α -> _, Hα : closed ?α |- _ =>
         destruct (IH Hα); clear IH
       end.
  all: eexists; repeat first [eassumption | eapply floor_partial];
       apply floor_compiled; constructor.
Qed.

(** * Floors that are not values *)

(** No redex of P-STAR-CONS lies in P, nor across either of its ends. *)
Definition sealed (P : program) : Prop :=
  forall R, is_settled R = true ->
    is_settled (P ++ R) = true /\ starts_with (P ++ R) star = false /\
    forall i, starts_unsettled (i :: P ++ R) = false.

(** The two shapes of a floor. *)
Definition value_or_sealed (P : program) : Prop := (exists x : value, P = x :: eps) \/ sealed P.

(** The program of an application is sealed as soon as that of one half is. *)
Lemma sealed_app P Q :
  value_or_sealed P -> value_or_sealed Q -> sealed P \/ sealed Q -> sealed (Q ++ P ++ star :: eps).
Proof.
  intros HP HQ Heither R HR. rewrite !append_assoc. cbn [program_append].
  assert (Hrest : is_settled (P ++ star :: R) = true).
  { destruct HP as [[x ->] | HP]; [exact HR | now apply HP]. }
  destruct HQ as [[y ->] | HQ]; [| now apply HQ].
  destruct Heither as [Hsealed | Hsealed]; [| now apply Hsealed].
  destruct (Hsealed (star :: R) HR) as (_ & Hstar & Hacross). repeat split.
  - cbn [program_append is_settled]. now rewrite Hacross.
  - intros [x|j]; [| reflexivity]. now destruct y as [| |? [|]].
Qed.

(** A sealed program is settled. *)
Lemma floor_sealed α β P Q :
  floor α P -> floor β Q -> sealed (Q ++ P ++ star :: eps) -> floor (α · β) (Q ++ P ++ star :: eps).
Proof.
  intros Hα Hβ Hsealed. apply (floor_app _ _ _ _ _ Hα Hβ); [apply PC_REFL |].
  rewrite <- (append_eps (Q ++ _)). now apply Hsealed.
Qed.

(** A floor is a value or is sealed. *)
Lemma floor_shape α P : floor α P -> value_or_sealed P.
Proof.
  enough (exists Q, floor α Q /\ value_or_sealed Q) as (Q & HQ & Hshape).
  { intros HP. now rewrite (floor_unique _ _ _ HP HQ). }
  clear P. induction α as [| | | | | | |α (P & Hα & HP) β (Q & Hβ & HQ)].
  1-7: eexists; split; [apply floor_compiled; constructor | left; eauto].
  assert (Hsealed : sealed (Q ++ P ++ star :: eps) ->
                    exists R, floor (α · β) R /\ value_or_sealed R).
  { intros Hsealed. eexists. split; [apply floor_sealed; eassumption | now right]. }
  pose proof (sealed_app _ _ HP HQ) as Heither.
  destruct HP as [[f ->] | HP], HQ as [[x ->] | HQ]; auto.
  destruct f as [| |T [|n]].
  1-3: apply Hsealed; intros R HR; repeat split; [exact HR |];
       intros [|]; now destruct x as [| |? [|]].
  eexists. split; [apply floor_partial; eassumption | left; eauto].
Qed.

(** So if one half can take a step, the floor of an application is just the two floors in a row. *)
Lemma floor_busy α β P Q T :
  floor α P -> floor β Q -> P |->+ T \/ Q |->+ T -> floor (α · β) (Q ++ P ++ star :: eps).
Proof.
  intros Hα Hβ Hbusy. apply floor_sealed, sealed_app; eauto using floor_shape.
  destruct (floor_shape _ _ Hα) as [[x ->] |], (floor_shape _ _ Hβ) as [[y ->] |]; auto.
  now destruct Hbusy as [Hstep%value_is_final | Hstep%value_is_final].
Qed.

(** P reduces to the floor of α. *)
Definition above_floor (α : term) (P : program) : Prop := exists R, floor α R /\ P |->* R.

(** A floor is above itself. *)
Lemma above_floor_refl α P : floor α P -> above_floor α P.
Proof. exists P. auto using P_REFL. Qed.

(** P-STAR-CONS is one of the rules of [|->]. *)
Lemma partial_is_program P Q : P |->_cons* Q -> P |->* Q.
Proof.
  assert (Hstep : forall P Q, P |->_cons Q -> P |-> Q) by (induction 1; now constructor).
  induction 1; eauto using program_star.
Qed.

(** So [above_floor] follows the shape of an application. *)
Lemma above_floor_app α β P Q :
  above_floor α P -> above_floor β Q -> above_floor (α · β) (Q ++ P ++ star :: eps).
Proof.
  intros (P' & Hα & HP) (Q' & Hβ & HQ).
  destruct (settle_settles (Q' ++ P' ++ star :: eps)) as [Hrun Hsettled].
  eexists. split; [exact (floor_app _ _ _ _ _ Hα Hβ Hrun Hsettled) |].
  eauto using P_TRANS, operands_star, partial_is_program.
Qed.
