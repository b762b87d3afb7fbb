(* What spec/statements.theorems states, and that each shortcut rule is admissible. *)

From Tacit Require Import Syntax Rules.

Definition q_normal_form_statement : Prop :=
  forall (α : term) (P : program),
    α <=> P ->
    exists (β : term), α -->* β /\ β <=>nf P.

Definition splitting_statement : Prop :=
  forall (δ : term) (R : program) (P : program) (Q : program),
    δ <=>nf R -> same_program R (P ++ Q) = true -> cuts_before_dip P Q = false ->
    exists (α : term) (β : term), α <=> P /\ β <=> Q /\ same_term δ (plug α β) = true.

Definition simulation_statement : Prop :=
  forall (δ : term) (P : program) (Q : program),
    δ <=> P -> P |-> Q ->
    exists (η : term), δ -->* η /\ η <=> Q.

Definition comb_total_statement : Prop :=
  forall (P : program),
    plain P ->
    exists (α : term), comb P α /\ α <~> P.

Definition regularity_statement : Prop :=
  forall (α : term) (P : program),
    α <~> P -> first_order P ->
    regular α.

Definition cosimulation_statement : Prop :=
  forall (δ : term) (P : program) (η : term),
    δ <=> P -> first_order P -> δ --> η ->
    (η <=> P) \/ (exists (Q : program), P |-> Q /\ η <=> Q).

Definition cbn_simulation_statement : Prop :=
  forall (α : term) (β : term),
    α -->cbn β ->
    exists (P : program) (Q : program), compile_cbn α P /\ compile_cbn β Q /\ P |->+ Q.

Definition cbv_values_statement : Prop :=
  forall (α : term),
    closed α -> normal α ->
    exists (x : value), α ==> x :: eps.

Definition cbv_simulation_statement : Prop :=
  forall (α : term) (β : term),
    closed α -> α -->cbv β ->
    exists (P : program) (Q : program), α ==> P /\ β ==> Q /\ P |->* Q.

Definition cbv_lockstep_statement : Prop :=
  forall (α : term) (β : term),
    closed α -> α -->cbv β ->
    exists (P : program) (Q : program), floor α P /\ floor β Q /\ P |->+ Q.

Definition static_simulation_statement : Prop :=
  forall (α : term) (Γ : context) (a : type) (P : program) (β : term),
    closed α -> typed Γ α a P -> α -->cbv β ->
    exists (Q : program) (R : program), typed Γ β a Q /\ P |->* R /\ Q |->* R.

Definition cons_call_statement : Prop :=
  forall (P : program) (Q : program),
    P |->* Q -> all_values Q ->
    exists (R1 : program) (R2 : program), optimize P R1 /\ optimize Q R2 /\ R1 |->* R2.

Definition abstraction_statement : Prop :=
  (forall (defs : table) (M : expression) (F : expression) (G : expression),
    variables defs M -> abstracts F M G ->
    transparent_star defs (M +++ G) F) /\
  (forall (defs : table) (M : expression) (F : expression) (G : expression) (w : word),
    variables defs M -> abstracts F M G -> appears w M = true ->
    appears w G = false) /\
  (forall (defs : table) (M : expression) (F : expression),
    variables defs M ->
    exists (G : expression), abstracts F M G).

Definition church_rosser_statement : Prop :=
  forall (defs : table) (E : expression) (F : expression) (G : expression),
    transparent_star defs E F -> transparent_star defs E G ->
    exists (H : expression), transparent_star defs F H /\ transparent_star defs G H.

Definition splitting_printed_statement : Prop :=
  forall (δ : term) (R : program) (P : program) (Q : program),
    δ <=>nf R -> same_program R (P ++ Q) = true ->
    exists (α : term) (β : term), α <=> P /\ β <=> Q /\ same_term δ (plug α β) = true.

Definition simulation_printed_statement : Prop :=
  forall (δ : term) (P : program) (Q : program),
    Figure_3a_printed.simulates δ P -> P |-> Q ->
    exists (η : term), δ -->* η /\ Figure_3a_printed.simulates η Q.

Definition functional_printed_statement : Prop :=
  forall (α : term) (P : program) (Q : program),
    α <~> P -> α <~> Q ->
    same_program P Q = true.

Definition static_simulation_printed_statement : Prop :=
  forall (α : term) (Γ : context) (a : type) (P : program) (β : term),
    closed α -> Figure_10_printed.typed Γ α a P -> α -->cbv β ->
    exists (Q : program) (R : program), Figure_10_printed.typed Γ β a Q /\ P |->* R /\ Q |->* R.

Definition abstraction_order_printed_statement : Prop :=
  forall (defs : table) (u : word) (w : word) (F : expression) (G : expression) (H : expression),
    variables defs (quote (u ::: blank) ::: quote (w ::: blank) ::: blank) -> abstracts F (quote (w ::: blank) ::: blank) G -> abstracts G (quote (u ::: blank) ::: blank) H ->
    transparent_star defs (quote (u ::: blank) ::: quote (w ::: blank) ::: H) F.

Definition abstraction_opaque_printed_statement : Prop :=
  forall (defs : table) (w : word) (F : expression) (G : expression),
    variables defs (quote (w ::: blank) ::: blank) -> abstracts F (quote (w ::: blank) ::: blank) G ->
    opaque_star defs (quote (w ::: blank) ::: G) F.

Definition comb_functional_statement : Prop :=
  forall (P : program) (α : term) (β : term),
    comb P α -> comb P β ->
    same_term α β = true.

Definition cbn_function_statement : Prop :=
  (forall (α : term),

    exists (P : program), compile_cbn α P) /\
  (forall (α : term) (P : program) (Q : program),
    compile_cbn α P -> compile_cbn α Q ->
    same_program P Q = true).

Definition cbv_function_statement : Prop :=
  (forall (α : term),

    exists (P : program), compile_cbv α P) /\
  (forall (α : term) (P : program) (Q : program),
    compile_cbv α P -> compile_cbv α Q ->
    same_program P Q = true).

Definition floor_function_statement : Prop :=
  (forall (α : term),

    exists (P : program), floor α P) /\
  (forall (α : term) (P : program) (Q : program),
    floor α P -> floor α Q ->
    same_program P Q = true).

Definition optimize_function_statement : Prop :=
  (forall (P : program),

    exists (Q : program), optimize P Q) /\
  (forall (P : program) (Q : program) (R : program),
    optimize P Q -> optimize P R ->
    same_program Q R = true).

Definition C_TRANS_admissible_statement : Prop :=
  forall (α : term) (β : term) (γ : term),
      Core.term_star α β -> Core.term_star β γ -> Core.term_star α γ.

Definition C_FUNS_admissible_statement : Prop :=
  forall (α : term) (β : term) (γ : term),
      Core.term_star α β -> Core.term_star (α · γ) (β · γ).

Definition C_ARGS_admissible_statement : Prop :=
  forall (α : term) (β : term) (γ : term),
      Core.term_star α β -> Core.term_star (γ · α) (γ · β).

Definition CBN_TRANS_admissible_statement : Prop :=
  forall (α : term) (β : term) (γ : term),
      Core.cbn_star α β -> Core.cbn_star β γ -> Core.cbn_star α γ.

Definition CBN_FUNS_admissible_statement : Prop :=
  forall (α : term) (β : term) (γ : term),
      Core.cbn_star α β -> Core.cbn_star (α · γ) (β · γ).

Definition CBV_TRANS_admissible_statement : Prop :=
  forall (α : term) (β : term) (γ : term),
      Core.cbv_star α β -> Core.cbv_star β γ -> Core.cbv_star α γ.

Definition CBV_FUNS_admissible_statement : Prop :=
  forall (α : term) (β : term) (γ : term),
      Core.cbv_star α β -> Core.cbv_star (α · γ) (β · γ).

Definition CBV_ARGS_admissible_statement : Prop :=
  forall (α : term) (β : term) (γ : term),
      Core.cbv_star α β -> Core.cbv_star (γ · α) (γ · β).

Definition P_TRANS_admissible_statement : Prop :=
  forall (P : program) (Q : program) (R : program),
      Core.program_star P Q -> Core.program_star Q R -> Core.program_star P R.

Definition P_LEFTS_admissible_statement : Prop :=
  forall (P : program) (Q : program) (R : program),
      Core.program_star P Q -> Core.program_star (P ++ R) (Q ++ R).

Definition P_RIGHTS_admissible_statement : Prop :=
  forall (P : program) (Q : program) (R : program),
      Core.program_star P Q -> Core.program_star (R ++ P) (R ++ Q).

Definition PS_TRANS_admissible_statement : Prop :=
  forall (P : program) (Q : program) (R : program),
      Core.simplify_star P Q -> Core.simplify_star Q R -> Core.simplify_star P R.

Definition PS_LEFTS_admissible_statement : Prop :=
  forall (P : program) (Q : program) (R : program),
      Core.simplify_star P Q -> Core.simplify_star (P ++ R) (Q ++ R).

Definition PS_RIGHTS_admissible_statement : Prop :=
  forall (P : program) (Q : program) (R : program),
      Core.simplify_star P Q -> Core.simplify_star (R ++ P) (R ++ Q).

Definition PC_TRANS_admissible_statement : Prop :=
  forall (P : program) (Q : program) (R : program),
      Core.partial_star P Q -> Core.partial_star Q R -> Core.partial_star P R.

Definition PC_LEFTS_admissible_statement : Prop :=
  forall (P : program) (Q : program) (R : program),
      Core.partial_star P Q -> Core.partial_star (P ++ R) (Q ++ R).

Definition PC_RIGHTS_admissible_statement : Prop :=
  forall (P : program) (Q : program) (R : program),
      Core.partial_star P Q -> Core.partial_star (R ++ P) (R ++ Q).

Definition E_TRANS_admissible_statement : Prop :=
  forall (defs : table) (E : expression) (F : expression) (G : expression),
      Core.transparent_star defs E F -> Core.transparent_star defs F G -> Core.transparent_star defs E G.

Definition E_LEFTS_admissible_statement : Prop :=
  forall (defs : table) (E : expression) (F : expression) (G : expression),
      Core.transparent_star defs E F -> Core.transparent_star defs (E +++ G) (F +++ G).

Definition E_RIGHTS_admissible_statement : Prop :=
  forall (defs : table) (E : expression) (F : expression) (G : expression),
      Core.transparent_star defs E F -> Core.transparent_star defs (G +++ E) (G +++ F).

Definition E_QUOTES_admissible_statement : Prop :=
  forall (defs : table) (E : expression) (F : expression),
      Core.transparent_star defs E F -> Core.transparent_star defs (quote E ::: blank) (quote F ::: blank).

Definition EO_TRANS_admissible_statement : Prop :=
  forall (defs : table) (E : expression) (F : expression) (G : expression),
      Core.opaque_star defs E F -> Core.opaque_star defs F G -> Core.opaque_star defs E G.

Definition EO_LEFTS_admissible_statement : Prop :=
  forall (defs : table) (E : expression) (F : expression) (G : expression),
      Core.opaque_star defs E F -> Core.opaque_star defs (E +++ G) (F +++ G).

Definition EO_RIGHTS_admissible_statement : Prop :=
  forall (defs : table) (E : expression) (F : expression) (G : expression),
      Core.opaque_star defs E F -> Core.opaque_star defs (G +++ E) (G +++ F).
