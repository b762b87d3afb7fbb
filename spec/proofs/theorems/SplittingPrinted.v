(** Lemma 3.2 is false as printed: [B K q] does not split between [[zap]] and [dip]. *)

From Tacit Require Import Syntax Rules Statements.
From Tacit Require Import Equality Spines.

(** The outer half would have [B K] as its first frame, which stands for both items. *)
Theorem splitting_printed : ~ splitting_printed_statement.
Proof.
  intros Hprinted.
  destruct (Hprinted _ _ ([zap :: eps] :: eps) (dip :: eps) (NF_QUOT_DIP _ _ R_ZAP) eq_refl)
    as (α & β & Hα%simulates_spine & _ & Hsame%same_term_eq).
  inversion Hα as [|γ P δ Q Hγ _ Hterm Hprogram|φ x δ Q Hφ]; subst; injection Hsame as Hleft Hright.
  - rewrite (plug_combinator _ _ _ Hγ) in Hleft. subst γ. inversion Hγ; subst. discriminate Hprogram.
  - rewrite (plug_value _ _ _ Hφ) in Hright. subst φ. discriminate (proj1 related_lack_q _ _ Hφ).
Qed.
