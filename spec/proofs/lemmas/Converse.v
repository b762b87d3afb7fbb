(** The converse of Theorem 3.3: a program follows each step of its term.

    A suffix of a first-order program may start with [dip], and so need not be first-order. The
    induction therefore runs over the wider class of [tame] programs. *)

From Tacit Require Import Syntax Rules Programs Spines.

(** Whether the item may stand directly before P. *)
Definition may_precede (i : item) (P : program) : bool :=
  match i with
  | perform call | perform cons => false
  | perform _ => true
  | push (inert _) => negb (starts_with P dip)
  | push _ => negb (starts_with P apply)
  end.

(** No [call] or [cons], no opaque value before [dip], and no quotation before [apply]. *)
Inductive tame : program -> Prop :=
  | tame_eps : tame eps
  | tame_cons i P : may_precede i P = true -> tame P -> tame (i :: P).

(** First-order programs are tame. *)
Lemma first_order_tame P : first_order P -> tame P.
Proof.
  induction 1 as [|Q f HQ| | | | |]; repeat apply tame_cons; auto using tame_eps. now destruct HQ.
Qed.

(** So is every suffix of a tame program. *)
Lemma tame_suffix P Q : tame (P ++ Q) -> tame Q.
Proof. induction P; [trivial | inversion 1; auto]. Qed.

(** Related values and combinators take no step. *)
Lemma related_are_normal :
  (forall φ x, φ ~~ x -> forall η, ~ φ --> η) /\ (forall α P, α <~> P -> forall η, ~ α --> η).
Proof.
  apply relates_mutind; intros; intro;
    repeat match goal with
    | Hstep : ?α --> _ |- _ => assert_fails (is_var α); inversion Hstep; subst; clear Hstep
    | Hψ : ?ψ ~~ inert _ |- _ => assert_fails (is_var ψ); inversion Hψ; subst; clear Hψ
    | Hstep : ?α --> _, IH : forall η, ~ ?α --> η |- _ => exact (IH _ Hstep)
    end.
Qed.

(** η stands for P, or for P after one step. *)
Definition follows (P : program) (η : term) : Prop :=
  η <=> P \/ exists Q, P |-> Q /\ η <=> Q.

(** Takes apart all that is known about terms whose shape is known. *)
Local Ltac open_frames :=
  repeat match goal with
  | Hspine : spine ?δ _ |- _ => assert_fails (is_var δ); inversion Hspine; subst; clear Hspine
  | Hα : ?α <~> _ |- _ => assert_fails (is_var α); inversion Hα; subst; clear Hα
  end.

(** Rules out the programs that are not tame, and learns what stands before [dip] and [apply]. *)
Local Ltac use_tameness :=
  repeat match goal with
  | Htame : tame (_ :: _) |- _ => inversion Htame; subst; clear Htame
  | Hok : may_precede (push ?x) (perform _ :: _) = true, Hφ : _ ~~ ?x |- _ =>
      is_var x; destruct x; try discriminate Hok; try solve [inversion Hφ]
  | Hφ : _ ~~ [_] |- _ => inversion Hφ; subst; clear Hφ
  end; try discriminate.

(** The term is one of the six redexes, and η its contractum. *)
Inductive contracts : term -> term -> Prop :=
  | contracts_B α β γ : contracts (B · α · β · γ) (α · (β · γ))
  | contracts_C α β γ : contracts (C · α · β · γ) (α · γ · β)
  | contracts_K α β : contracts (K · α · β) α
  | contracts_W α β : contracts (W · α · β) (α · β · β)
  | contracts_I α : contracts (I · α) α
  | contracts_S α β γ : contracts (S · α · β · γ) (α · γ · (β · γ)).

(** A redex at the root either regroups the frames or runs the first instruction. *)
Lemma root_followed δ η P : contracts δ η -> spine δ P -> tame P -> follows P η.
Proof.
  assert (Hback : forall β Q, spine β Q -> β <=> Q) by apply simulates_spine.
  assert (Hdip : forall α P β Q, α <~> P -> β <=> Q -> B · α · β <=> [P] :: dip :: Q).
  { intros α R β Q Hα. apply (simulates_combinator _ _ _ _ (R_QUOT_DIP _ _ Hα)). }
  intros Hredex Hδ Htame. destruct Hredex; open_frames; rewrite ?append_assoc; cbn in *.
  all: try solve [left; auto using simulates_combinator, simulates_value].
  all: use_tameness.
  all: try solve [left; auto].
  all: right; eexists; (split; [apply step_head; constructor |]);
       auto 6 using simulates_combinator, simulates_value, V_APPLY, V_QUOT.
Qed.

(** Any other step happens further down the spine. *)
Lemma step_followed δ P : spine δ P -> tame P -> forall η, δ --> η -> follows P η.
Proof.
  induction 1 as [|α P β Q Hα Hβ IH|φ x β Q Hφ Hβ IH]; intros Htame η Hstep;
    inversion Hstep as [| | | | | |? ? ? Hleft|? ? ? Hright]; subst;
    try solve [eapply root_followed; [| | exact Htame]; [| econstructor; eassumption]; constructor].
  - now apply (proj2 related_are_normal _ _ Hα) in Hleft.
  - destruct (IH (tame_suffix _ _ Htame) _ Hright) as [Hsame | (R & HQR & HR)].
    + left. now apply simulates_combinator.
    + right. exists (P ++ R). auto using P_RIGHT, simulates_combinator.
  - destruct (IH (tame_suffix (x :: eps) _ Htame) _ Hleft) as [Hsame | (R & HQR & HR)].
    + left. now apply simulates_value.
    + right. exists (x :: R). auto using step_skip, simulates_value.
  - now apply (proj1 related_are_normal _ _ Hφ) in Hright.
Qed.
