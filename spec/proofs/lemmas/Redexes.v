(** The work behind Lemma 3.2 and Theorem 3.3, given q-normal forms. *)

From Tacit Require Import Syntax Rules Equality Terms Programs Spines.

(** * Splitting *)

(** δ is made of a term for P around a term for Q. *)
Definition splits_into (δ : term) (P Q : program) : Prop :=
  exists α β, α <=> P /\ β <=> Q /\ same_term δ (plug α β) = true.

(** A split, given by an equation. *)
Lemma splits_intro δ α β P Q : α <=> P -> β <=> Q -> δ = plug α β -> splits_into δ P Q.
Proof. intros Hα Hβ Hδ%same_term_eq. now exists α, β. Qed.

(** Any term splits at the start of its program. *)
Lemma splits_at_start δ P : δ <=> P -> splits_into δ eps P.
Proof. intros Hδ. now apply (splits_intro δ q δ); [constructor | |]. Qed.

(** And at the end. *)
Lemma splits_at_end δ P : δ <=> P -> splits_into δ P eps.
Proof. intros Hδ. apply (splits_intro δ δ q); auto using S_EMPTY, plug_q. Qed.

(** A program of one item has no other cut. *)
Lemma splits_item δ i P Q : δ <=> i :: eps -> i :: eps = P ++ Q -> splits_into δ P Q.
Proof.
  intros Hδ Hcut. destruct P as [|k [|]]; cbn in Hcut; inversion Hcut; subst.
  - now apply splits_at_start.
  - now apply splits_at_end.
Qed.

(** A cut that is allowed stays so when the program before it is shortened. *)
Lemma cut_drop_start L P Q : cuts_before_dip (L ++ P) Q = false -> cuts_before_dip P Q = false.
Proof.
  unfold cuts_before_dip. destruct P as [|i P]; [reflexivity |].
  induction L as [|k L IH]; [trivial |]. intros Hcut. apply IH. now destruct L.
Qed.

(** Or the program after it. *)
Lemma cut_drop_end P Q R : cuts_before_dip P (Q ++ R) = false -> cuts_before_dip P Q = false.
Proof. unfold cuts_before_dip. now destruct (ends_in_quotation P), Q. Qed.

(** * Simulating one redex *)

(** δ reduces to a term for P. *)
Definition reaches (δ : term) (P : program) : Prop := exists η, δ -->* η /\ η <=> P.

(** Reduction may go first. *)
Lemma reaches_after δ η P : δ -->* η -> reaches η P -> reaches δ P.
Proof. intros Hδη (θ & Hηθ & Hθ). exists θ. eauto using C_TRANS. Qed.

(** Takes apart the outer frames of a q-normal form whose program is known. *)
Local Ltac open_frames :=
  repeat match goal with
  | Hspine : nf_spine _ (_ :: _) |- _ => inversion Hspine; subst; clear Hspine
  | Hα : implements _ _ |- _ => inversion Hα; subst; clear Hα
  | Hφ : _ ~~ [_] |- _ => inversion Hφ; subst; clear Hφ
  | Hφ : _ ~~ counted _ _ |- _ => inversion Hφ
  end.

(** Contracts head redexes until the term is related to the program. *)
Local Ltac reach :=
  repeat first
    [ solve [eexists; split; [apply C_REFL |];
             auto 6 using simulates_value, simulates_combinator, nf_spine_simulates,
                          V_APPLY, V_QUOT, R_PUSH]
    | eapply reaches_after; [eapply C_STEP; [solve [repeat constructor] | apply C_REFL] |] ].

(** A q-normal form follows a step at the head of its program. No term is related to a
    subscript, so the rules for [*] do not arise. *)
Lemma nf_follows_head δ P Q : δ <=>nf P -> head_step P Q -> reaches δ Q.
Proof. intros Hδ%simulates_nf_spine Hstep. destruct Hstep; open_frames; reach. Qed.

(** A redex starts with a value, so a cut before it is allowed. *)
Lemma cut_before_redex L P Q : head_step P Q -> cuts_before_dip L P = false.
Proof. unfold cuts_before_dip. now destruct 1, (ends_in_quotation L). Qed.

(** A q-normal form for a sequence of values is q applied to their terms. *)
Lemma nf_values δ P : nf_spine δ P -> all_values P -> q_headed δ.
Proof.
  induction 1 as [| |α P β Q _ _ _|φ x β Q Hφ _ IH]; intros Hvalues.
  - constructor.
  - inversion Hvalues.
  - inversion Hvalues as [|? ? Hdip]. inversion Hdip.
  - inversion Hvalues. constructor; [auto | exact (proj1 related_lack_q _ _ Hφ)].
Qed.
