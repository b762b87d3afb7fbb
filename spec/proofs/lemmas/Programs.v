(** Programs: concatenation, where a step happens, and how to run a program in a proof. *)

From Tacit Require Import Syntax Rules.

(** * Concatenation *)

(** The empty program is a unit on the right too. *)
Lemma append_eps P : P ++ eps = P.
Proof. induction P; cbn; congruence. Qed.

(** Concatenation is associative. *)
Lemma append_assoc P Q R : (P ++ Q) ++ R = P ++ Q ++ R.
Proof. induction P; cbn; congruence. Qed.

(** Of two cuts through one program, one comes first. *)
Lemma two_cuts P1 : forall Q1 P2 Q2, P1 ++ Q1 = P2 ++ Q2 ->
  exists M, (P2 = P1 ++ M /\ Q1 = M ++ Q2) \/ (P1 = P2 ++ M /\ Q2 = M ++ Q1).
Proof.
  induction P1 as [|i P1 IH]; intros Q1 P2 Q2 Hsame.
  - exists P2. now left.
  - destruct P2 as [|k P2]; [exists (i :: P1); now right |].
    injection Hsame as <- Hrest.
    destruct (IH _ _ _ Hrest) as [M [[-> ->] | [-> ->]]]; exists M; auto.
Qed.

(** * Steps *)

(** The axioms, each followed by any program. *)
Inductive head_step : program -> program -> Prop :=
  | head_swap (y x : value) R : head_step (y :: x :: swap :: R) (x :: y :: R)
  | head_zap (x : value) R : head_step (x :: zap :: R) R
  | head_dup (x : value) R : head_step (x :: dup :: R) (x :: x :: R)
  | head_apply (x : value) (f : opaque) R : head_step (x :: f :: apply :: R) (result f x :: R)
  | head_call P R : head_step ([P] :: call :: R) (P ++ R)
  | head_dip (x : value) P R : head_step (x :: [P] :: dip :: R) (P ++ x :: R)
  | head_cons (x : value) P R : head_step (x :: [P] :: cons :: R) ([x :: P] :: R)
  | head_star_call (x : value) P R : head_step (x :: counted P one :: star :: R) (x :: P ++ R)
  | head_star_cons (x : value) P n R :
      head_step (x :: counted P (succ n) :: star :: R) (counted (x :: P) n :: R).

(** A step at the head is a step. *)
Lemma step_head P Q : head_step P Q -> P |-> Q.
Proof.
  destruct 1 as [y x R|x R|x R|x f R|P R|x P R|x P R|x P R|x P n R].
  - exact (P_LEFT _ _ R (P_SWAP y x)).
  - exact (P_LEFT _ _ R (P_ZAP x)).
  - exact (P_LEFT _ _ R (P_DUP x)).
  - exact (P_LEFT _ _ R (P_APPLY x f)).
  - exact (P_LEFT _ _ R (P_CALL P)).
  - generalize (P_LEFT _ _ R (P_DIP x P)). now rewrite append_assoc.
  - exact (P_LEFT _ _ R (P_CONS x P)).
  - exact (P_LEFT _ _ R (P_STAR_CALL x P)).
  - exact (P_LEFT _ _ R (P_STAR_CONS x P n)).
Qed.

(** A step may skip an item. *)
Lemma step_skip i P Q : P |-> Q -> i :: P |-> i :: Q.
Proof. exact (P_RIGHT P Q (i :: eps)). Qed.

(** Every step is a step at the head of some suffix. *)
Lemma step_located P Q :
  P |-> Q -> exists L P' Q', P = L ++ P' /\ Q = L ++ Q' /\ head_step P' Q'.
Proof.
  induction 1 as [| | | | | | | | |P Q R _ IH|P Q R _ IH].
  1-9: eexists eps, _, _; split; [reflexivity | split; [| constructor]];
       now rewrite ?append_eps.
  all: destruct IH as (L & P' & Q' & -> & -> & Hhead).
  - exists L, (P' ++ R), (Q' ++ R). rewrite !append_assoc. repeat split.
    destruct Hhead; cbn; rewrite ?append_assoc; constructor.
  - exists (R ++ L), P', Q'. now rewrite !append_assoc.
Qed.

(** A value alone takes no step. *)
Lemma value_is_final (x : value) Q : ~ x :: eps |->+ Q.
Proof.
  inversion 1 as [? P ? Hstep].
  destruct (step_located _ _ Hstep) as (L & P' & Q' & Hsame & _ & Hhead).
  destruct Hhead; destruct L as [|? [|]]; discriminate.
Qed.

(** * Runs *)

(** One or more steps may be taken in any context, and followed by more. *)
Lemma plus_in_context L P Q R T : P |->+ Q -> L ++ Q ++ R |->* T -> L ++ P ++ R |->+ T.
Proof.
  intros [P0 P1 P2 Hstep Hrest] Hafter.
  apply P_PLUS with (L ++ P1 ++ R); [auto using P_LEFT, P_RIGHT |].
  eauto using P_TRANS, P_LEFTS, P_RIGHTS.
Qed.

(** The compilers of §4 put an argument, a function and an instruction in a row; the first two may
    be reduced. *)
Lemma operands_star P P' Q Q' R : P |->* P' -> Q |->* Q' -> Q ++ P ++ R |->* Q' ++ P' ++ R.
Proof. eauto using P_TRANS, P_LEFTS, P_RIGHTS. Qed.

(** Proves [P |-> ?] by the leftmost redex. *)
Ltac leftmost := first [apply step_head; constructor | apply step_skip; leftmost].

(** Proves [P |->* Q] by leftmost steps until Q appears; otherwise stops where P is stuck. *)
Ltac run :=
  repeat (cbn [program_append label_instruction]; rewrite ?append_eps;
          first [apply P_REFL | eapply P_STEP; [leftmost |]]).

(** * Stacks *)

(** A sequence of values, with the last one on top. *)
Inductive stack : Set := bottom | on (s : stack) (x : value).
Infix "▹" := on (at level 50, left associativity).

(** The program that pushes the stack and goes on with P. *)
Fixpoint load (s : stack) (P : program) : program :=
  match s with bottom => P | s ▹ x => load s (x :: P) end.

(** A step may be taken above a stack. *)
Lemma load_step s : forall P Q, P |-> Q -> load s P |-> load s Q.
Proof. induction s; cbn; auto using step_skip. Qed.
