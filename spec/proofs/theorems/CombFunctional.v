(** comb gives at most one term; [comb_total] says where it gives one. *)

From Tacit Require Import Syntax Rules Statements.
From Tacit Require Import Equality.

(** The side conditions leave one rule for each program. *)
Local Ltac one_result :=
  intros; lazymatch goal with Hother : comb _ _ |- _ => same_result Hother same_term_eq end.

Lemma comb_functional_COMB_EMPTY :
  forall (β : term), comb eps β -> same_term I β = true.
Proof. one_result. Qed.

Lemma comb_functional_COMB_APPLY :
  forall (β : term), comb (apply :: eps) β -> same_term B β = true.
Proof. one_result. Qed.

Lemma comb_functional_COMB_SWAP :
  forall (β : term), comb (swap :: eps) β -> same_term C β = true.
Proof. one_result. Qed.

Lemma comb_functional_COMB_ZAP :
  forall (β : term), comb (zap :: eps) β -> same_term K β = true.
Proof. one_result. Qed.

Lemma comb_functional_COMB_DUP :
  forall (β : term), comb (dup :: eps) β -> same_term W β = true.
Proof. one_result. Qed.

Lemma comb_functional_COMB_CALL :
  forall (β : term), comb (call :: eps) β -> same_term (C · I) β = true.
Proof. one_result. Qed.

Lemma comb_functional_COMB_DIP :
  forall (β : term), comb (dip :: eps) β -> same_term (C · B) β = true.
Proof. one_result. Qed.

Lemma comb_functional_COMB_CONS :
  forall (β : term), comb (cons :: eps) β -> same_term (C · (B · B · B) · C) β = true.
Proof. one_result. Qed.

Lemma comb_functional_COMB_CONCAT :
  forall (j : instruction) (α : term) (Q : program) (β : term), comb (j :: eps) α -> comb Q β -> is_empty Q = false -> (forall (β' : term), comb (j :: eps) β' -> same_term α β' = true) -> (forall (β' : term), comb Q β' -> same_term β β' = true) -> forall (β' : term), comb (j :: Q) β' -> same_term (B · α · β) β' = true.
Proof. one_result. Qed.

Lemma comb_functional_COMB_QUOT_DIP :
  forall (P : program) (α : term), comb P α -> (forall (β : term), comb P β -> same_term α β = true) -> forall (β : term), comb ([P] :: dip :: eps) β -> same_term (B · α) β = true.
Proof. one_result. Qed.

Lemma comb_functional_COMB_QUOT_DIP_CONCAT :
  forall (P : program) (α : term) (Q : program) (β : term), comb P α -> comb Q β -> is_empty Q = false -> (forall (β' : term), comb P β' -> same_term α β' = true) -> (forall (β' : term), comb Q β' -> same_term β β' = true) -> forall (β' : term), comb ([P] :: dip :: Q) β' -> same_term (B · (B · α) · β) β' = true.
Proof. one_result. Qed.

Lemma comb_functional_COMB_ATOM :
  forall (Q : program) (β : term) (v : atom), comb Q β -> (forall (β' : term), comb Q β' -> same_term β β' = true) -> forall (β' : term), comb (v :: Q) β' -> same_term (C · β · v) β' = true.
Proof. one_result. Qed.

Lemma comb_functional_COMB_QUOT :
  forall (P : program) (α : term) (Q : program) (β : term), comb P α -> comb Q β -> starts_with Q dip = false -> (forall (β' : term), comb P β' -> same_term α β' = true) -> (forall (β' : term), comb Q β' -> same_term β β' = true) -> forall (β' : term), comb ([P] :: Q) β' -> same_term (C · β · α) β' = true.
Proof. one_result. Qed.

Lemma comb_functional_COMB_RESULT :
  forall (f : opaque) (ψ : term) (x : value) (φ : term) (Q : program) (β : term), comb (f :: eps) (C · I · ψ) -> comb (x :: eps) (C · I · φ) -> comb Q β -> (forall (β' : term), comb (f :: eps) β' -> same_term (C · I · ψ) β' = true) -> (forall (β' : term), comb (x :: eps) β' -> same_term (C · I · φ) β' = true) -> (forall (β' : term), comb Q β' -> same_term β β' = true) -> forall (β' : term), comb (result f x :: Q) β' -> same_term (C · β · (ψ · φ)) β' = true.
Proof. one_result. Qed.

Theorem comb_functional : comb_functional_statement.
Proof.
  - intros P α β H0 H1; revert β H1; induction H0;
    [eapply comb_functional_COMB_EMPTY | eapply comb_functional_COMB_APPLY | eapply comb_functional_COMB_SWAP | eapply comb_functional_COMB_ZAP | eapply comb_functional_COMB_DUP | eapply comb_functional_COMB_CALL | eapply comb_functional_COMB_DIP | eapply comb_functional_COMB_CONS | eapply comb_functional_COMB_CONCAT | eapply comb_functional_COMB_QUOT_DIP | eapply comb_functional_COMB_QUOT_DIP_CONCAT | eapply comb_functional_COMB_ATOM | eapply comb_functional_COMB_QUOT | eapply comb_functional_COMB_RESULT]; eassumption.
Qed.
