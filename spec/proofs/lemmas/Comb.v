(** The function comb of §3.3. *)

From Tacit Require Import Syntax Rules Equality Spines.

(** What comb gives is related to its program, unless it mentions q. *)
Lemma comb_relates P α : comb P α -> occurs q α = false -> α <~> P.
Proof.
  induction 1 as [| | | | | | | |j α Q β _ IHj _ IHQ|P α _ IHP|P α Q β _ IHP _ IHQ|Q β v _ IHQ
                  |P α Q β _ IHP _ IHQ|f ψ x φ Q β _ IHf _ IHx _ IHQ];
    try solve [constructor]; cbn [occurs orb].
  - intros [Hα Hβ]%orb_false. apply (R_CONCAT α (j :: eps)); auto.
  - auto using R_QUOT_DIP.
  - intros [Hα Hβ]%orb_false. apply (R_CONCAT (B · α) ([P] :: dip :: eps)); auto using R_QUOT_DIP.
  - intros [Hβ Hv]%orb_false. auto using R_PUSH, V_FUNCTION.
  - intros [Hβ Hα]%orb_false. auto using R_PUSH, V_QUOT.
  - intros [Hβ [Hψ Hφ]%orb_false]%orb_false.
    specialize (IHf Hψ). specialize (IHx Hφ). inversion IHf; inversion IHx.
    auto using R_PUSH, V_APPLY.
Qed.

(** comb is defined on P, and gives a term without q. *)
Definition translatable (P : program) : Prop := exists α, comb P α /\ occurs q α = false.

(** That is another way to state the conclusion of [comb_total]. *)
Lemma translatable_iff P : translatable P <-> exists α, comb P α /\ α <~> P.
Proof.
  split; intros (α & Hcomb & Hα); exists α; split; auto using comb_relates.
  exact (proj2 related_lack_q _ _ Hα).
Qed.

(** An instruction other than [*] may be put in front. *)
Lemma translatable_instruction (j : instruction) Q :
  starts_with (j :: eps) star = false -> translatable Q -> translatable (j :: Q).
Proof.
  intros Hj (β & HQ & Hβ).
  assert (translatable (j :: eps)) as (α & Hcomb & Hα).
  { destruct j; try discriminate Hj; eexists; (split; [now constructor | reflexivity]). }
  destruct Q as [|i Q]; [now exists α |].
  exists (B · α · β). split; [now constructor | now apply orb_false].
Qed.

(** So may an atom other than q. *)
Lemma translatable_atom (v : atom) Q :
  occurs q v = false -> translatable Q -> translatable (v :: Q).
Proof.
  intros Hv (β & HQ & Hβ). exists (C · β · v). split; [now constructor | now apply orb_false].
Qed.

(** A value alone translates to [C I φ]. *)
Lemma comb_value (x : value) α : comb (x :: eps) α -> exists φ, α = C · I · φ.
Proof.
  inversion 1; match goal with Hrest : comb eps _ |- _ => inversion Hrest end; eauto.
Qed.

(** So the result of [apply] may be put in front. *)
Lemma translatable_result (f : opaque) (x : value) Q :
  translatable (f :: eps) -> translatable (x :: eps) -> translatable Q ->
  translatable (result f x :: Q).
Proof.
  intros (α & Hf & Hψ) (γ & Hx & Hφ) (β & HQ & Hβ).
  destruct (comb_value _ _ Hf) as [ψ ->], (comb_value _ _ Hx) as [φ ->].
  exists (C · β · (ψ · φ)). split; [now constructor |].
  apply orb_false. split; [exact Hβ | now apply orb_false].
Qed.

(** A quotation may be put in front; before a [dip], the two are translated together. *)
Lemma translatable_quotation P Q : translatable P -> translatable Q -> translatable ([P] :: Q).
Proof.
  intros (α & HP & Hα) (β & HQ & Hβ). destruct (starts_with Q dip) eqn:Hdip.
  - destruct Q as [|[|j] Q]; try discriminate Hdip. apply same_instruction_eq in Hdip as ->.
    inversion HQ as [| | | | | | | |? ? ? γ| | | | |]; subst.
    + exists (B · α). split; [now constructor | exact Hα].
    + apply orb_false in Hβ as [_ Hγ].
      exists (B · (B · α) · γ). split; [now constructor | now apply orb_false].
  - exists (C · β · α). split; [now constructor | now apply orb_false].
Qed.
