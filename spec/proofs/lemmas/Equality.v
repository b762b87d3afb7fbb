(** The [same_…] tests of the side conditions decide equality. *)

From Tacit Require Import Syntax.

(** Induction over programs, down into their quotations. *)
Scheme opaque_mut := Induction for opaque Sort Prop
  with value_mut := Induction for value Sort Prop
  with item_mut := Induction for item Sort Prop
  with program_mut := Induction for program Sort Prop.
Combined Scheme program_mutind from opaque_mut, value_mut, item_mut, program_mut.

(** Likewise for expressions. *)
Scheme part_mut := Induction for part Sort Prop
  with expression_mut := Induction for expression Sort Prop.
Combined Scheme expression_mutind from part_mut, expression_mut.

(** A disjunction of tests fails when both fail. *)
Lemma orb_false a b : orb a b = false <-> a = false /\ b = false.
Proof. destruct a, b; cbn; tauto. Qed.

(** A conjunction of tests passes when both pass. *)
Lemma andb_true a b : andb a b = true <-> a = true /\ b = true.
Proof. destruct a, b; cbn; tauto. Qed.

(** Compares one pair of arguments. *)
Local Ltac argument :=
  first [reflexivity | match goal with Htest : _ |- _ => now apply Htest end].

(** Compares two constructors, given that the tests on their arguments decide equality. *)
Local Ltac by_arguments :=
  simpl; split; intros Hsame; try discriminate Hsame;
  lazymatch goal with
  | |- _ = true => inversion Hsame; subst; try (apply andb_true; split); argument
  | |- _ => try (apply andb_true in Hsame; destruct Hsame); f_equal; argument
  end.

(** Numbers. *)
Lemma same_nat_eq m : forall n, Nat.eqb m n = true <-> m = n.
Proof. induction m; intros [|n]; by_arguments. Qed.

(** Atoms. *)
Lemma same_atom_eq u v : same_atom u v = true <-> u = v.
Proof. pose proof same_nat_eq. destruct u, v; by_arguments. Qed.

(** Terms. *)
Lemma same_term_eq α : forall β, same_term α β = true <-> α = β.
Proof. pose proof same_atom_eq. induction α; intros β; destruct β; by_arguments. Qed.

(** Instructions. *)
Lemma same_instruction_eq i j : same_instruction i j = true <-> i = j.
Proof. destruct i, j; by_arguments. Qed.

(** Counts. *)
Lemma same_count_eq m : forall n, same_count m n = true <-> m = n.
Proof. induction m; intros [|n]; by_arguments. Qed.

(** Programs, together with the three sorts that they are made of. *)
Lemma same_program_eq P : forall Q, same_program P Q = true <-> P = Q.
Proof.
  pose proof same_atom_eq. pose proof same_count_eq. pose proof same_instruction_eq.
  induction P using program_mut with
    (P := fun f => forall g, same_opaque f g = true <-> f = g)
    (P0 := fun x => forall y, same_value x y = true <-> x = y)
    (P1 := fun i => forall k, same_item i k = true <-> i = k);
  intros other; destruct other; by_arguments.
Qed.

(** The article's eight combinators. *)
Lemma same_primitive_eq p r : same_primitive p r = true <-> p = r.
Proof. destruct p, r; by_arguments. Qed.

(** Words. *)
Lemma same_word_eq u w : same_word u w = true <-> u = w.
Proof. pose proof same_nat_eq. destruct u, w; by_arguments. Qed.

(** Expressions, together with their parts. *)
Lemma same_expression_eq E : forall F, same_expression E F = true <-> E = F.
Proof.
  pose proof same_primitive_eq. pose proof same_word_eq.
  induction E using expression_mut with (P := fun d => forall e, same_part d e = true <-> d = e);
  intros other; destruct other; by_arguments.
Qed.

(** * Relations that are functions *)

(** Proves that two results of a relation are the same. [Hother] derives the second; the last rule
    of the first is known, and its premises have one result each by induction. *)
Ltac same_result Hother same_eq :=
  inversion Hother; subst; clear Hother; try discriminate;
  repeat match goal with
  | IH : forall other, ?relation other -> _ ?first other = true, Hsecond : ?relation ?second |- _ =>
      assert_fails (constr_eq first second);
      apply IH, same_eq in Hsecond; clear IH; inversion Hsecond; subst
  end; try discriminate; now apply same_eq.
