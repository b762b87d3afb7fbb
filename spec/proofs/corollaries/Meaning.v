(** The book defines some notions by the shape of a term or program, where the sources define them
    by what it can do. The two agree. *)

From Tacit Require Import Syntax Rules Equality Programs Floors.

(** * Closed terms *)

(** A term is [closed] exactly when no atom occurs in it. *)
Theorem closed_meaning α : closed α <-> forall v, occurs v α = false.
Proof.
  split.
  - induction 1; intros v; auto. now apply orb_false.
  - induction α as [| | | | | |u|α IHα β IHβ]; intros Habsent; try constructor.
    + specialize (Habsent u). cbn in Habsent. now rewrite (proj2 (same_atom_eq u u)) in Habsent.
    + apply IHα. intros v. now destruct (proj1 (orb_false _ _) (Habsent v)).
    + apply IHβ. intros v. now destruct (proj1 (orb_false _ _) (Habsent v)).
Qed.

(** * Normal terms *)

(** No redex is normal, and the halves of a normal application are normal. *)
Lemma normal_is_final α β : α --> β -> ~ normal α.
Proof.
  induction 1; intros Hnormal; inversion Hnormal; subst; auto using normal;
    repeat match goal with Hneutral : neutral ?γ |- _ =>
      assert_fails (is_var γ); inversion Hneutral; subst; clear Hneutral
    end; auto using normal.
Qed.

(** A term that is not normal takes a step, and even one by value. *)
Lemma normal_or_steps α : normal α \/ exists β, α -->cbv β.
Proof.
  induction α as [| | | | | | |α [Hα | [α' Hα]] β [Hβ | [β' Hβ]]];
    eauto using CBV_FUN, CBV_ARG, normal, NEUTRAL_ATOM.
  destruct Hα; eauto using normal, NEUTRAL_APP, CBV_B, CBV_C, CBV_K, CBV_W, CBV_I, CBV_S.
Qed.

(** So a term is [normal] exactly when it takes no step. *)
Theorem normal_meaning α : normal α <-> forall β, ~ α --> β.
Proof.
  split; [intros Hnormal β Hstep; exact (normal_is_final _ _ Hstep Hnormal) |].
  intros Hfinal. destruct (normal_or_steps α) as [Hnormal | [β Hstep]]; [exact Hnormal |].
  destruct (Hfinal β). clear Hfinal. induction Hstep; now constructor.
Qed.

(** * Settled programs *)

(** A program that holds a redex of P-STAR-CONS is not settled. *)
Lemma step_unsettles P Q : P |->_cons Q -> forall T, is_settled (P ++ T) = false.
Proof.
  induction 1 as [|P Q R _ IH|P Q R _ IH]; intros T; rewrite ?append_assoc; auto.
  induction R as [|i R IHR]; [apply IH |].
  cbn [program_append is_settled]. rewrite IHR. now destruct (starts_unsettled _).
Qed.

(** A program is settled exactly when P-STAR-CONS does not apply to it. *)
Theorem settled_meaning P : is_settled P = true <-> forall Q, ~ P |->_cons Q.
Proof.
  split.
  - intros Hsettled Q Hstep. generalize (step_unsettles _ _ Hstep eps).
    now rewrite append_eps, Hsettled.
  - induction P as [|i P IH]; intros Hfinal; [reflexivity |]. apply andb_true. split.
    + destruct i as [x|j]; [| reflexivity].
      destruct (absorb_cases x P) as [(Q & n & R & ->) | [-> _]]; [| reflexivity].
      destruct (Hfinal _ (PC_LEFT _ _ R (PC_STAR_CONS x Q n))).
    + apply IH. intros Q Hstep. exact (Hfinal _ (PC_RIGHT _ _ (i :: eps) Hstep)).
Qed.
