(** The [cons call] optimization as a function, and why it keeps results. *)

From Tacit Require Import Syntax Rules Equality Programs Evaluation.

(** Puts an item in front, unless it is a [cons] that would stand before a [call]. *)
Definition put (i : item) (P : program) : program :=
  match i with
  | perform cons => if starts_with P call then P else i :: P
  | _ => i :: P
  end.

(** The optimization, at any depth. *)
Fixpoint optimized_opaque (f : opaque) : opaque :=
  match f with
  | symbol v => v
  | result g x => result (optimized_opaque g) (optimized_value x)
  end
with optimized_value (x : value) : value :=
  match x with
  | inert f => optimized_opaque f
  | quotation P => [optimized P]
  | counted P n => counted (optimized P) n
  end
with optimized_item (i : item) : item :=
  match i with push x => optimized_value x | perform j => j end
with optimized (P : program) : program :=
  match P with eps => eps | i :: Q => put (optimized_item i) (optimized Q) end.

(** And on each value of a stack. *)
Fixpoint optimized_stack (s : stack) : stack :=
  match s with bottom => bottom | s ▹ x => optimized_stack s ▹ optimized_value x end.

(** A program that starts with an instruction has it as its first item. *)
Lemma starts_with_inv P j : starts_with P j = true -> exists Q, P = j :: Q.
Proof. destruct P as [|[|i] Q]; try discriminate. intros ->%same_instruction_eq. eauto. Qed.

(** The function satisfies the rules. *)
Lemma optimize_optimized P : optimize P (optimized P).
Proof.
  induction P as [| | | | | |j| |] using program_mut with
    (P := fun f : opaque => forall Q R, optimize Q R -> optimize (f :: Q) (optimized_opaque f :: R))
    (P0 := fun x : value => forall Q R, optimize Q R -> optimize (x :: Q) (optimized_value x :: R))
    (P1 := fun i => forall Q R, optimize Q R -> optimize (i :: Q) (put (optimized_item i) R));
    simpl; auto using OPT_EMPTY, OPT_ATOM, OPT_RESULT, OPT_QUOT, OPT_COUNTED.
  intros Q R HQR. destruct j; try now apply OPT_INSTRUCTION.
  destruct (starts_with R call) eqn:Hcall; [| now apply OPT_KEEP].
  apply starts_with_inv in Hcall as [T ->]. now apply OPT_DROP.
Qed.

(** A [call] finds a value as well on the stack as at the start of its quotation. *)
Lemma call_without_cons s (x : value) P R t :
  evaluates (s ▹ [x :: P]) (call :: R) t -> evaluates (s ▹ x ▹ [P]) (call :: R) t.
Proof. inversion 1; subst. eauto using eval_call, evaluates_pushed. Qed.

(** So the optimized program turns the optimized stack into the optimized result. *)
Lemma evaluates_optimized s P t :
  evaluates s P t -> evaluates (optimized_stack s) (optimized P) (optimized_stack t).
Proof.
  induction 1 as [| | | | | | | |s x P R t _ IH| |]; simpl in *; eauto using evaluates.
  destruct (starts_with (optimized R) call) eqn:Hcall; [| now apply eval_cons].
  apply starts_with_inv in Hcall as [T HT]. rewrite HT in *. now apply call_without_cons.
Qed.

(** Optimization goes value by value through a stack. *)
Lemma optimized_load s : forall P, optimized (load s P) = load (optimized_stack s) (optimized P).
Proof. induction s as [|s IH x]; intros P; [reflexivity | apply IH]. Qed.
