(** Lemma 3.1: every term related by [<=>] reduces to q-normal form. *)

From Tacit Require Import Syntax Rules Statements.
From Tacit Require Import Terms Spines.

(** A combinator applied to q takes an induction of its own. *)
Lemma q_normal_form_S_REG :
  forall (α : term) (P : program), α <~> P -> exists (β : term), (α · q) -->* β /\ β <=>nf P.
Proof. exact combinator_normalizes. Qed.

(** q is in q-normal form. *)
Lemma q_normal_form_S_EMPTY :
  exists (β : term), q -->* β /\ β <=>nf eps.
Proof. eauto using C_REFL, NF_EMPTY. Qed.

(** So is q applied to a value. *)
Lemma q_normal_form_S_PUSH :
  forall (α : term) (x : value), α ~~ x -> exists (β : term), (q · α) -->* β /\ β <=>nf (x :: eps).
Proof. eauto using C_REFL, NF_PUSH. Qed.

(** Both sides of the substitution are reduced. *)
Lemma q_normal_form_S_CONCAT :
  forall (α : term) (P : program) (β : term) (Q : program), simulates α P -> simulates β Q -> (exists (β' : term), α -->* β' /\ β' <=>nf P) -> (exists (β' : term), β -->* β' /\ β' <=>nf Q) -> exists (β' : term), (plug α β) -->* β' /\ β' <=>nf (P ++ Q).
Proof.
  intros α P β Q _ _ (α' & Hαα' & Hα') (β' & Hββ' & Hβ'). eauto using plug_star, NF_CONCAT.
Qed.

Theorem q_normal_form : q_normal_form_statement.
Proof.
  - intros α P H0; induction H0;
    [eapply q_normal_form_S_REG | eapply q_normal_form_S_EMPTY | eapply q_normal_form_S_PUSH | eapply q_normal_form_S_CONCAT]; eassumption.
Qed.
