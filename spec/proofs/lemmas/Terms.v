(** Terms: substitution for q, reduction at the head, fresh atoms, closed terms. *)

From Tacit Require Import Syntax Rules Equality.

(** * Substitution *)

(** Substitution leaves alone a term without q. *)
Lemma plug_absent α β : occurs q α = false -> plug α β = α.
Proof.
  induction α as [| | | | | |[|n]|α1 IH1 α2 IH2]; cbn; try easy.
  intros [Hleft Hright]%orb_false. now rewrite IH1, IH2.
Qed.

(** Putting q for q changes nothing. *)
Lemma plug_q α : plug α q = α.
Proof. induction α as [| | | | | |[|n]|]; cbn; congruence. Qed.

(** Substitution is associative. *)
Lemma plug_assoc α β γ : plug (plug α β) γ = plug α (plug β γ).
Proof. induction α as [| | | | | |[|n]|]; cbn; congruence. Qed.

(** A step survives substitution. *)
Lemma plug_step α α' β : α --> α' -> plug α β --> plug α' β.
Proof. induction 1; cbn; now constructor. Qed.

(** Both sides of a substitution may be reduced. *)
Lemma plug_star α α' β β' : α -->* α' -> β -->* β' -> plug α β -->* plug α' β'.
Proof.
  intros Houter Hinner. apply C_TRANS with (plug α' β).
  - induction Houter; cbn; eauto using term_star, plug_step.
  - clear Houter. induction α' as [| | | | | |[|n]|]; cbn; eauto using term_star.
Qed.

(** * Reduction *)

(** Proves [α -->* β] by contracting head redexes until β appears. *)
Ltac reduce_head :=
  repeat first [apply C_REFL | eapply C_STEP; [solve [repeat constructor] |]].

(** * Fresh atoms *)

(** A number is at least a maximum when it is at least both numbers. *)
Lemma leb_max a : forall b n, Nat.leb (Nat.max a b) n = andb (Nat.leb a n) (Nat.leb b n).
Proof. induction a as [|a IH]; intros [|b] [|n]; cbn; auto. now destruct (Nat.leb a n). Qed.

(** From some number on, no atom occurs in a given term. *)
Lemma atoms_bounded α : exists m, forall n, Nat.leb m n = true -> occurs (named n) α = false.
Proof.
  induction α as [| | | | | |[|m]|α [a Ha] β [b Hb]]; try now exists 0.
  - exists (1 + m). induction m as [|m IH]; intros [|n]; try easy. apply IH.
  - exists (Nat.max a b). intros n. rewrite leb_max. intros [Han Hbn]%andb_true.
    cbn. now rewrite Ha, Hb.
Qed.

(** So some atom other than q is fresh. *)
Lemma fresh_atom α : exists n, occurs (named n) α = false.
Proof. destruct (atoms_bounded α) as [m Hm]. exists m. apply Hm. clear. now induction m. Qed.

(** * Closed terms *)

(** Both halves of a closed application are closed. *)
Lemma closed_app α β : closed (α · β) -> closed α /\ closed β.
Proof. now inversion 1. Qed.

(** A neutral term has an atom at its head. *)
Lemma neutral_not_closed α : neutral α -> ~ closed α.
Proof. induction 1; inversion 1; auto. Qed.

(** Takes apart each hypothesis that an application is closed. *)
Ltac split_closed :=
  repeat match goal with Hclosed : closed (_ · _) |- _ =>
    apply closed_app in Hclosed; destruct Hclosed
  end.
