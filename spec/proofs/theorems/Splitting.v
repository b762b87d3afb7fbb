(** Lemma 3.2, corrected: a q-normal form splits at every cut but that of [[P] dip]. *)

From Tacit Require Import Syntax Rules Statements.
From Tacit Require Import Equality Terms Programs Spines Redexes.

(** A program of one item is cut at one of its ends. *)
Local Ltac one_item rule :=
  intros; eapply splits_item; [apply nf_simulates, rule; eassumption | now apply same_program_eq].

Lemma splitting_NF_APPLY :
  forall (P : program) (Q : program), same_program (apply :: eps) (P ++ Q) = true -> cuts_before_dip P Q = false -> exists (α : term) (β : term), α <=> P /\ β <=> Q /\ same_term (B · q) (plug α β) = true.
Proof. one_item NF_APPLY. Qed.

Lemma splitting_NF_SWAP :
  forall (P : program) (Q : program), same_program (swap :: eps) (P ++ Q) = true -> cuts_before_dip P Q = false -> exists (α : term) (β : term), α <=> P /\ β <=> Q /\ same_term (C · q) (plug α β) = true.
Proof. one_item NF_SWAP. Qed.

Lemma splitting_NF_ZAP :
  forall (P : program) (Q : program), same_program (zap :: eps) (P ++ Q) = true -> cuts_before_dip P Q = false -> exists (α : term) (β : term), α <=> P /\ β <=> Q /\ same_term (K · q) (plug α β) = true.
Proof. one_item NF_ZAP. Qed.

Lemma splitting_NF_DUP :
  forall (P : program) (Q : program), same_program (dup :: eps) (P ++ Q) = true -> cuts_before_dip P Q = false -> exists (α : term) (β : term), α <=> P /\ β <=> Q /\ same_term (W · q) (plug α β) = true.
Proof. one_item NF_DUP. Qed.

Lemma splitting_NF_CALL :
  forall (P : program) (Q : program), same_program (call :: eps) (P ++ Q) = true -> cuts_before_dip P Q = false -> exists (α : term) (β : term), α <=> P /\ β <=> Q /\ same_term (C · I · q) (plug α β) = true.
Proof. one_item NF_CALL. Qed.

Lemma splitting_NF_DIP :
  forall (P : program) (Q : program), same_program (dip :: eps) (P ++ Q) = true -> cuts_before_dip P Q = false -> exists (α : term) (β : term), α <=> P /\ β <=> Q /\ same_term (C · B · q) (plug α β) = true.
Proof. one_item NF_DIP. Qed.

Lemma splitting_NF_CONS :
  forall (P : program) (Q : program), same_program (cons :: eps) (P ++ Q) = true -> cuts_before_dip P Q = false -> exists (α : term) (β : term), α <=> P /\ β <=> Q /\ same_term (C · (B · B · B) · C · q) (plug α β) = true.
Proof. one_item NF_CONS. Qed.

(** The cut between the two items is the one that is excluded. *)
Lemma splitting_NF_QUOT_DIP :
  forall (α : term) (P : program), α <~> P -> forall (P' : program) (Q : program), same_program ([P] :: dip :: eps) (P' ++ Q) = true -> cuts_before_dip P' Q = false -> exists (α' : term) (β : term), α' <=> P' /\ β <=> Q /\ same_term (B · α · q) (plug α' β) = true.
Proof.
  intros α R Hα P Q Hcut%same_program_eq Hallowed.
  pose proof (nf_simulates _ _ (NF_QUOT_DIP _ _ Hα)) as Hwhole.
  destruct P as [|i [|k [|]]]; cbn in Hcut; inversion Hcut; subst.
  - now apply splits_at_start.
  - discriminate Hallowed.
  - now apply splits_at_end.
Qed.

(** The empty program has one cut. *)
Lemma splitting_NF_EMPTY :
  forall (P : program) (Q : program), same_program eps (P ++ Q) = true -> cuts_before_dip P Q = false -> exists (α : term) (β : term), α <=> P /\ β <=> Q /\ same_term q (plug α β) = true.
Proof.
  intros [|] [|] Hcut _; try discriminate Hcut. apply splits_at_start, S_EMPTY.
Qed.

Lemma splitting_NF_PUSH :
  forall (α : term) (x : value), α ~~ x -> forall (P : program) (Q : program), same_program (x :: eps) (P ++ Q) = true -> cuts_before_dip P Q = false -> exists (α' : term) (β : term), α' <=> P /\ β <=> Q /\ same_term (q · α) (plug α' β) = true.
Proof. one_item NF_PUSH. Qed.

(** The cut falls in one of the two halves, which splits by induction. *)
Lemma splitting_NF_CONCAT :
  forall (α : term) (P : program) (β : term) (Q : program), simulates_nf α P -> simulates_nf β Q -> (forall (P' : program) (Q' : program), same_program P (P' ++ Q') = true -> cuts_before_dip P' Q' = false -> exists (α' : term) (β' : term), α' <=> P' /\ β' <=> Q' /\ same_term α (plug α' β') = true) -> (forall (P' : program) (Q' : program), same_program Q (P' ++ Q') = true -> cuts_before_dip P' Q' = false -> exists (α' : term) (β' : term), α' <=> P' /\ β' <=> Q' /\ same_term β (plug α' β') = true) -> forall (P' : program) (Q' : program), same_program (P ++ Q) (P' ++ Q') = true -> cuts_before_dip P' Q' = false -> exists (α' : term) (β' : term), α' <=> P' /\ β' <=> Q' /\ same_term (plug α β) (plug α' β') = true.
Proof.
  intros α P1 β Q1 Hα%nf_simulates Hβ%nf_simulates IHα IHβ P Q Hcut%same_program_eq Hallowed.
  destruct (two_cuts _ _ _ _ Hcut) as [M [[-> ->] | [-> ->]]].
  - destruct (IHβ M Q) as (γ & δ & Hγ & Hδ & ->%same_term_eq).
    + now apply same_program_eq.
    + exact (cut_drop_start _ _ _ Hallowed).
    + apply (splits_intro _ (plug α γ) δ); auto using S_CONCAT, plug_assoc.
  - destruct (IHα P M) as (γ & δ & Hγ & Hδ & ->%same_term_eq).
    + now apply same_program_eq.
    + exact (cut_drop_end _ _ _ Hallowed).
    + apply (splits_intro _ γ (plug δ β)); auto using S_CONCAT, plug_assoc.
Qed.

Theorem splitting : splitting_statement.
Proof.
  - intros δ R P Q H0 H1 H2; revert P Q H1 H2; induction H0;
    [eapply splitting_NF_APPLY | eapply splitting_NF_SWAP | eapply splitting_NF_ZAP | eapply splitting_NF_DUP | eapply splitting_NF_CALL | eapply splitting_NF_DIP | eapply splitting_NF_CONS | eapply splitting_NF_QUOT_DIP | eapply splitting_NF_EMPTY | eapply splitting_NF_PUSH | eapply splitting_NF_CONCAT]; eassumption.
Qed.
