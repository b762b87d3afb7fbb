(** Facts about any reflexive and transitive closure. *)

Section Closure.
  Context {A : Type} {step many : A -> A -> Prop}.

  (** [many] is the least relation that has the rules X-REFL and X-STEP. *)
  Record is_closure : Prop := {
    closure_refl : forall a, many a a;
    closure_step : forall a b c, step a b -> many b c -> many a c;
    closure_ind : forall R : A -> A -> Prop,
      (forall a, R a a) ->
      (forall a b c, step a b -> many b c -> R b c -> R a c) ->
      forall a b, many a b -> R a b
  }.

  Hypothesis Hclosure : is_closure.

  (** The closure is transitive. *)
  Lemma closure_trans a b c : many a b -> many b c -> many a c.
  Proof.
    revert a b. apply (closure_ind Hclosure (fun a b => many b c -> many a c)).
    - trivial.
    - eauto using closure_step.
  Qed.

  (** Let [parallel] lie between [step] and [many], and have the diamond property. *)
  Variable parallel : A -> A -> Prop.
  Hypothesis Hincludes : forall a b, step a b -> parallel a b.
  Hypothesis Hincluded : forall a b, parallel a b -> many a b.
  Hypothesis Hdiamond :
    forall a b c, parallel a b -> parallel a c -> exists d, parallel b d /\ parallel c d.

  (** Then a parallel step can be pushed along a reduction. *)
  Lemma closure_strip :
    forall a b, many a b -> forall c, parallel a c -> exists d, parallel b d /\ many c d.
  Proof.
    apply (closure_ind Hclosure
      (fun a b => forall c, parallel a c -> exists d, parallel b d /\ many c d)).
    - eauto using closure_refl.
    - intros a a' b Hstep _ IH c Hac.
      destruct (Hdiamond a a' c (Hincludes _ _ Hstep) Hac) as (c' & Ha'c' & Hcc').
      destruct (IH c' Ha'c') as (d & Hbd & Hc'd). eauto using closure_trans.
  Qed.

  (** And so the closure is confluent. *)
  Lemma closure_confluent :
    forall a b, many a b -> forall c, many a c -> exists d, many b d /\ many c d.
  Proof.
    apply (closure_ind Hclosure (fun a b => forall c, many a c -> exists d, many b d /\ many c d)).
    - eauto using closure_refl.
    - intros a a' b Hstep _ IH c Hac.
      destruct (closure_strip a c Hac a' (Hincludes _ _ Hstep)) as (c' & Hcc' & Ha'c').
      destruct (IH c' Ha'c') as (d & Hbd & Hc'd). eauto using closure_trans.
  Qed.
End Closure.

Arguments is_closure {A} step many.
