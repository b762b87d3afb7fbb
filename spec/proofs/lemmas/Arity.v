(** A first-order program never gets stuck: given enough opaque values, it runs to the end. *)

From Tacit Require Import Syntax Rules Programs.

(** P reduces to values, once enough opaque values are put in front of it. *)
Inductive completes : program -> Prop :=
  | completes_now P : all_values P -> completes P
  | completes_step P Q : P |-> Q -> completes Q -> completes P
  | completes_given P : (forall f : opaque, completes (f :: P)) -> completes P.

(** One value too many does no harm. *)
Lemma completes_push P : completes P -> forall f : opaque, completes (f :: P).
Proof. induction 1; eauto using completes_now, completes_step, VALUES_PUSH, step_skip. Qed.

(** Supplies opaque values until the first instruction can run, and runs it. *)
Local Ltac supply_and_step :=
  first [ eapply completes_step; [apply step_head; constructor |]
        | apply completes_given; intro; supply_and_step ].

(** A first-order program may be put in front of one that completes. *)
Lemma first_order_prefix P : first_order P -> forall R, completes R -> completes (P ++ R).
Proof.
  induction 1; intros R HR; cbn.
  1-2: auto using completes_push.
  all: supply_and_step; auto using completes_push.
Qed.

(** So it completes. *)
Lemma first_order_completes P : first_order P -> completes P.
Proof.
  intros HP. rewrite <- (append_eps P). auto using first_order_prefix, completes_now, VALUES_EMPTY.
Qed.
