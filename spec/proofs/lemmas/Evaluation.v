(** Evaluation on a stack, left to right. It agrees with reduction in any order, and it never
    joins two programs, which is what an argument about [cons call] needs. *)

From Tacit Require Import Syntax Rules Programs.

(** [evaluates s P t]: P turns the stack s into t. *)
Inductive evaluates : stack -> program -> stack -> Prop :=
  | eval_eps s : evaluates s eps s
  | eval_push s (x : value) R t : evaluates (s ▹ x) R t -> evaluates s (x :: R) t
  | eval_swap s x y R t : evaluates (s ▹ x ▹ y) R t -> evaluates (s ▹ y ▹ x) (swap :: R) t
  | eval_zap s x R t : evaluates s R t -> evaluates (s ▹ x) (zap :: R) t
  | eval_dup s x R t : evaluates (s ▹ x ▹ x) R t -> evaluates (s ▹ x) (dup :: R) t
  | eval_apply s x (f : opaque) R t :
      evaluates (s ▹ result f x) R t -> evaluates (s ▹ x ▹ f) (apply :: R) t
  | eval_call s P r R t : evaluates s P r -> evaluates r R t -> evaluates (s ▹ [P]) (call :: R) t
  | eval_dip s x P r R t :
      evaluates s P r -> evaluates (r ▹ x) R t -> evaluates (s ▹ x ▹ [P]) (dip :: R) t
  | eval_cons s (x : value) P R t :
      evaluates (s ▹ [x :: P]) R t -> evaluates (s ▹ x ▹ [P]) (cons :: R) t
  | eval_star_call s x P r R t :
      evaluates (s ▹ x) P r -> evaluates r R t -> evaluates (s ▹ x ▹ counted P one) (star :: R) t
  | eval_star_cons s (x : value) P n R t :
      evaluates (s ▹ counted (x :: P) n) R t ->
      evaluates (s ▹ x ▹ counted P (succ n)) (star :: R) t.

(** Evaluations compose. *)
Lemma evaluates_append s P r Q t : evaluates s P r -> evaluates r Q t -> evaluates s (P ++ Q) t.
Proof. induction 1; cbn; eauto using evaluates. Qed.

(** And they can be cut anywhere. *)
Lemma evaluates_cut P : forall s Q t,
  evaluates s (P ++ Q) t -> exists r, evaluates s P r /\ evaluates r Q t.
Proof.
  induction P as [|i P IH]; intros s Q t Heval; [eauto using eval_eps |].
  inversion Heval; subst;
    match goal with Hrest : evaluates _ (P ++ Q) _ |- _ =>
      destruct (IH _ _ _ Hrest) as (middle & Hbefore & Hafter)
    end; eauto using evaluates.
Qed.

(** Evaluating a value pushes it. *)
Lemma evaluates_pushed s (x : value) R t : evaluates s (x :: R) t -> evaluates (s ▹ x) R t.
Proof. now inversion 1. Qed.

(** If a program evaluates after a step, it did so before. *)
Lemma evaluates_before_step P Q : P |-> Q -> forall s t, evaluates s Q t -> evaluates s P t.
Proof.
  intros (L & P' & Q' & -> & -> & Hhead)%step_located s t (r & HL & Heval)%evaluates_cut.
  apply (evaluates_append _ _ _ _ _ HL). clear HL.
  destruct Hhead; repeat apply eval_push;
    repeat first [ apply evaluates_pushed in Heval
                 | apply evaluates_cut in Heval as (middle & Hbody & Heval) ];
    econstructor; eassumption.
Qed.

(** Likewise for many steps. *)
Lemma evaluates_before P Q : P |->* Q -> forall s t, evaluates s Q t -> evaluates s P t.
Proof.
  induction 1; intros s t Heval; eauto using evaluates_before_step;
    apply evaluates_cut in Heval as (r & Hleft & Hright); eauto using evaluates_append.
Qed.

(** A sequence of values evaluates to itself. *)
Lemma evaluates_values P :
  all_values P -> forall s, exists t, evaluates s P t /\ load s P = load t eps.
Proof.
  induction 1 as [|P x _ IH]; intros s; [eauto using eval_eps |].
  destruct (IH (s ▹ x)) as (t & Heval & Hsame). eauto using eval_push.
Qed.

(** An evaluation is a reduction. *)
Lemma evaluates_reduces s P t : evaluates s P t -> forall T, load s (P ++ T) |->* load t T.
Proof.
  induction 1; intros T; cbn in *; auto using P_REFL;
    (eapply P_STEP; [apply load_step, step_head; constructor |]); eauto using P_TRANS.
Qed.
