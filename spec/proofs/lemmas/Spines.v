(** Figure 3 read along the path to q.

    S-CONCAT substitutes, which hides the shape of a term. But a term related by [<=>] is just q
    inside a nest of frames: [α · _] with α a related combinator, or [_ · φ] with φ a related
    value. The outermost frame stands for the start of the program. *)

From Tacit Require Import Syntax Rules Equality Terms Programs.

(** Induction over [~~] and [<~>] together. *)
Scheme relates_value_mut := Minimality for relates_value Sort Prop
  with relates_mut := Minimality for relates Sort Prop.
Combined Scheme relates_mutind from relates_value_mut, relates_mut.

(** Related values and combinators lack q. *)
Lemma related_lack_q :
  (forall φ x, φ ~~ x -> occurs q φ = false) /\ (forall α P, α <~> P -> occurs q α = false).
Proof. apply relates_mutind; intros; cbn [occurs orb]; auto; apply orb_false; auto. Qed.

(** So substitution leaves a related value alone. *)
Lemma plug_value φ x β : φ ~~ x -> plug φ β = φ.
Proof. intros Hφ. eapply plug_absent, (proj1 related_lack_q), Hφ. Qed.

(** Likewise a related combinator. *)
Lemma plug_combinator α P β : α <~> P -> plug α β = α.
Proof. intros Hα. eapply plug_absent, (proj2 related_lack_q), Hα. Qed.

(** * Spines of [<=>] *)

(** q inside frames, read as a program from the outside in. *)
Inductive spine : term -> program -> Prop :=
  | spine_q : spine q eps
  | spine_combinator α P β Q : α <~> P -> spine β Q -> spine (α · β) (P ++ Q)
  | spine_value φ (x : value) β Q : φ ~~ x -> spine β Q -> spine (β · φ) (x :: Q).

(** A combinator in front runs its program first. *)
Lemma simulates_combinator α P β Q : α <~> P -> β <=> Q -> α · β <=> P ++ Q.
Proof.
  intros Hα Hβ. generalize (S_CONCAT _ _ _ _ (S_REG _ _ Hα) Hβ).
  cbn. now rewrite (plug_combinator _ _ _ Hα).
Qed.

(** An argument behind pushes its value first. *)
Lemma simulates_value φ (x : value) β Q : φ ~~ x -> β <=> Q -> β · φ <=> x :: Q.
Proof.
  intros Hφ Hβ. generalize (S_CONCAT _ _ _ _ (S_PUSH _ _ Hφ) Hβ).
  cbn. now rewrite (plug_value _ _ _ Hφ).
Qed.

(** [<=>] relates exactly the spines. *)
Lemma simulates_spine δ P : δ <=> P <-> spine δ P.
Proof.
  split.
  - induction 1 as [α P Hα| |φ x Hφ|α P β Q _ IHα _ IHβ].
    + rewrite <- (append_eps P). auto using spine.
    + constructor.
    + auto using spine.
    + induction IHα as [|α P ? ? Hα|φ x ? ? Hφ]; cbn.
      * exact IHβ.
      * rewrite (plug_combinator _ _ _ Hα), append_assoc. now constructor.
      * rewrite (plug_value _ _ _ Hφ). now constructor.
  - induction 1; auto using S_EMPTY, simulates_combinator, simulates_value.
Qed.

(** * Spines of [<=>nf] *)

(** The combinator of each instruction. *)
Inductive implements : term -> instruction -> Prop :=
  | implements_apply : implements B apply
  | implements_swap : implements C swap
  | implements_zap : implements K zap
  | implements_dup : implements W dup
  | implements_call : implements (C · I) call
  | implements_dip : implements (C · B) dip
  | implements_cons : implements (C · (B · B · B) · C) cons.

(** In q-normal form, a frame stands for one instruction, one [[P] dip] or one value. *)
Inductive nf_spine : term -> program -> Prop :=
  | nf_q : nf_spine q eps
  | nf_instruction α j β Q : implements α j -> nf_spine β Q -> nf_spine (α · β) (j :: Q)
  | nf_quot_dip α P β Q : α <~> P -> nf_spine β Q -> nf_spine (B · α · β) ([P] :: dip :: Q)
  | nf_value φ (x : value) β Q : φ ~~ x -> nf_spine β Q -> nf_spine (β · φ) (x :: Q).

(** Every q-normal form is such a spine. *)
Lemma simulates_nf_spine δ P : δ <=>nf P -> nf_spine δ P.
Proof.
  induction 1 as [| | | | | | | | | |α P β Q _ IHα _ IHβ]; auto using nf_spine, implements.
  induction IHα as [|α j ? ? Hα|α P ? ? Hα|φ x ? ? Hφ]; cbn.
  - exact IHβ.
  - destruct Hα; cbn; auto using nf_spine, implements.
  - rewrite (plug_combinator _ _ _ Hα). now apply nf_quot_dip.
  - rewrite (plug_value _ _ _ Hφ). now apply nf_value.
Qed.

(** Such a spine is related by [<=>]. *)
Lemma nf_spine_simulates δ P : nf_spine δ P -> δ <=> P.
Proof.
  induction 1 as [|α j β Q Hα|α P β Q Hα|]; auto using S_EMPTY, simulates_value.
  - apply (simulates_combinator α (j :: eps)); [destruct Hα; constructor | assumption].
  - apply (simulates_combinator (B · α) ([P] :: dip :: eps)); auto using R_QUOT_DIP.
Qed.

(** So [<=>nf] is part of [<=>]. *)
Lemma nf_simulates δ P : δ <=>nf P -> δ <=> P.
Proof. auto using nf_spine_simulates, simulates_nf_spine. Qed.

(** The heart of Lemma 3.1: a related combinator, applied to q, reduces to q-normal form. *)
Lemma combinator_normalizes α P : α <~> P -> exists β, α · q -->* β /\ β <=>nf P.
Proof.
  induction 1 as [| | | | |α P β Q Hα IHα _ IHβ| |φ x β Q Hφ _ IHβ| | |];
    try solve [eexists; split; [apply C_REFL | now constructor]].
  - exists q. split; [reduce_head | constructor].
  - destruct IHα as (α' & Hαα' & Hα'), IHβ as (β' & Hββ' & Hβ').
    exists (plug α' β'). split; [| now constructor].
    eapply C_STEP; [apply C_B |].
    generalize (plug_star _ _ _ _ Hαα' Hββ'). cbn. now rewrite (plug_combinator _ _ _ Hα).
  - destruct IHβ as (β' & Hββ' & Hβ'). exists (β' · φ). split.
    + eauto using C_STEP, C_C, C_FUNS.
    + generalize (NF_CONCAT _ _ _ _ (NF_PUSH _ _ Hφ) Hβ'). cbn. now rewrite (plug_value _ _ _ Hφ).
Qed.
