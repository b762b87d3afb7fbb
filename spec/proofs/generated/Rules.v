(* The rule book: one inductive type for each relation, one constructor for each rule. *)

From Tacit Require Import Syntax.

Inductive term_step : term -> term -> Prop :=
  | C_B : forall (α : term) (β : term) (γ : term),
      term_step (B · α · β · γ) (α · (β · γ))
  | C_C : forall (α : term) (β : term) (γ : term),
      term_step (C · α · β · γ) (α · γ · β)
  | C_K : forall (α : term) (β : term),
      term_step (K · α · β) α
  | C_W : forall (α : term) (β : term),
      term_step (W · α · β) (α · β · β)
  | C_I : forall (α : term),
      term_step (I · α) α
  | C_S : forall (α : term) (β : term) (γ : term),
      term_step (S · α · β · γ) (α · γ · (β · γ))
  | C_FUN : forall (α : term) (β : term) (γ : term),
      term_step α β -> term_step (α · γ) (β · γ)
  | C_ARG : forall (α : term) (β : term) (γ : term),
      term_step α β -> term_step (γ · α) (γ · β).
Notation "a --> b" := (term_step a b) (at level 70, no associativity) : tacit_scope.

Inductive term_star : term -> term -> Prop :=
  | C_REFL : forall (α : term),
      term_star α α
  | C_STEP : forall (α : term) (β : term) (γ : term),
      α --> β -> term_star β γ -> term_star α γ
  | C_TRANS : forall (α : term) (β : term) (γ : term),
      term_star α β -> term_star β γ -> term_star α γ
  | C_FUNS : forall (α : term) (β : term) (γ : term),
      term_star α β -> term_star (α · γ) (β · γ)
  | C_ARGS : forall (α : term) (β : term) (γ : term),
      term_star α β -> term_star (γ · α) (γ · β).
Notation "a -->* b" := (term_star a b) (at level 70, no associativity) : tacit_scope.

Inductive term_plus : term -> term -> Prop :=
  | C_PLUS : forall (α : term) (β : term) (γ : term),
      α --> β -> β -->* γ -> term_plus α γ.
Notation "a -->+ b" := (term_plus a b) (at level 70, no associativity) : tacit_scope.

Inductive cbn_step : term -> term -> Prop :=
  | CBN_B : forall (α : term) (β : term) (γ : term),
      cbn_step (B · α · β · γ) (α · (β · γ))
  | CBN_C : forall (α : term) (β : term) (γ : term),
      cbn_step (C · α · β · γ) (α · γ · β)
  | CBN_K : forall (α : term) (β : term),
      cbn_step (K · α · β) α
  | CBN_W : forall (α : term) (β : term),
      cbn_step (W · α · β) (α · β · β)
  | CBN_I : forall (α : term),
      cbn_step (I · α) α
  | CBN_S : forall (α : term) (β : term) (γ : term),
      cbn_step (S · α · β · γ) (α · γ · (β · γ))
  | CBN_FUN : forall (α : term) (β : term) (γ : term),
      cbn_step α β -> cbn_step (α · γ) (β · γ).
Notation "a -->cbn b" := (cbn_step a b) (at level 70, no associativity) : tacit_scope.

Inductive cbn_star : term -> term -> Prop :=
  | CBN_REFL : forall (α : term),
      cbn_star α α
  | CBN_STEP : forall (α : term) (β : term) (γ : term),
      α -->cbn β -> cbn_star β γ -> cbn_star α γ
  | CBN_TRANS : forall (α : term) (β : term) (γ : term),
      cbn_star α β -> cbn_star β γ -> cbn_star α γ
  | CBN_FUNS : forall (α : term) (β : term) (γ : term),
      cbn_star α β -> cbn_star (α · γ) (β · γ).
Notation "a -->cbn* b" := (cbn_star a b) (at level 70, no associativity) : tacit_scope.

Inductive cbn_plus : term -> term -> Prop :=
  | CBN_PLUS : forall (α : term) (β : term) (γ : term),
      α -->cbn β -> β -->cbn* γ -> cbn_plus α γ.
Notation "a -->cbn+ b" := (cbn_plus a b) (at level 70, no associativity) : tacit_scope.

Inductive program_step : program -> program -> Prop :=
  | P_SWAP : forall (y : value) (x : value),
      program_step (y :: x :: swap :: eps) (x :: y :: eps)
  | P_ZAP : forall (x : value),
      program_step (x :: zap :: eps) eps
  | P_DUP : forall (x : value),
      program_step (x :: dup :: eps) (x :: x :: eps)
  | P_APPLY : forall (x : value) (f : opaque),
      program_step (x :: f :: apply :: eps) (result f x :: eps)
  | P_CALL : forall (P : program),
      program_step ([P] :: call :: eps) P
  | P_DIP : forall (x : value) (P : program),
      program_step (x :: [P] :: dip :: eps) (P ++ x :: eps)
  | P_CONS : forall (x : value) (P : program),
      program_step (x :: [P] :: cons :: eps) ([x :: P] :: eps)
  | P_STAR_CALL : forall (x : value) (P : program),
      program_step (x :: counted P one :: star :: eps) (x :: P)
  | P_STAR_CONS : forall (x : value) (P : program) (n : count),
      program_step (x :: counted P (succ n) :: star :: eps) (counted (x :: P) n :: eps)
  | P_LEFT : forall (P : program) (Q : program) (R : program),
      program_step P Q -> program_step (P ++ R) (Q ++ R)
  | P_RIGHT : forall (P : program) (Q : program) (R : program),
      program_step P Q -> program_step (R ++ P) (R ++ Q).
Notation "a |-> b" := (program_step a b) (at level 70, no associativity) : tacit_scope.

Inductive program_star : program -> program -> Prop :=
  | P_REFL : forall (P : program),
      program_star P P
  | P_STEP : forall (P : program) (Q : program) (R : program),
      P |-> Q -> program_star Q R -> program_star P R
  | P_TRANS : forall (P : program) (Q : program) (R : program),
      program_star P Q -> program_star Q R -> program_star P R
  | P_LEFTS : forall (P : program) (Q : program) (R : program),
      program_star P Q -> program_star (P ++ R) (Q ++ R)
  | P_RIGHTS : forall (P : program) (Q : program) (R : program),
      program_star P Q -> program_star (R ++ P) (R ++ Q).
Notation "a |->* b" := (program_star a b) (at level 70, no associativity) : tacit_scope.

Inductive program_plus : program -> program -> Prop :=
  | P_PLUS : forall (P : program) (Q : program) (R : program),
      P |-> Q -> Q |->* R -> program_plus P R.
Notation "a |->+ b" := (program_plus a b) (at level 70, no associativity) : tacit_scope.

Inductive simplify_step : program -> program -> Prop :=
  | PS_STAR_CALL : forall (x : value) (P : program),
      simplify_step (x :: counted P one :: star :: eps) (x :: P)
  | PS_STAR_CONS : forall (x : value) (P : program) (n : count),
      simplify_step (x :: counted P (succ n) :: star :: eps) (counted (x :: P) n :: eps)
  | PS_LEFT : forall (P : program) (Q : program) (R : program),
      simplify_step P Q -> simplify_step (P ++ R) (Q ++ R)
  | PS_RIGHT : forall (P : program) (Q : program) (R : program),
      simplify_step P Q -> simplify_step (R ++ P) (R ++ Q).
Notation "a |->_star b" := (simplify_step a b) (at level 70, no associativity) : tacit_scope.

Inductive simplify_star : program -> program -> Prop :=
  | PS_REFL : forall (P : program),
      simplify_star P P
  | PS_STEP : forall (P : program) (Q : program) (R : program),
      P |->_star Q -> simplify_star Q R -> simplify_star P R
  | PS_TRANS : forall (P : program) (Q : program) (R : program),
      simplify_star P Q -> simplify_star Q R -> simplify_star P R
  | PS_LEFTS : forall (P : program) (Q : program) (R : program),
      simplify_star P Q -> simplify_star (P ++ R) (Q ++ R)
  | PS_RIGHTS : forall (P : program) (Q : program) (R : program),
      simplify_star P Q -> simplify_star (R ++ P) (R ++ Q).
Notation "a |->_star* b" := (simplify_star a b) (at level 70, no associativity) : tacit_scope.

Inductive simplify_plus : program -> program -> Prop :=
  | PS_PLUS : forall (P : program) (Q : program) (R : program),
      P |->_star Q -> Q |->_star* R -> simplify_plus P R.
Notation "a |->_star+ b" := (simplify_plus a b) (at level 70, no associativity) : tacit_scope.

Inductive partial_step : program -> program -> Prop :=
  | PC_STAR_CONS : forall (x : value) (P : program) (n : count),
      partial_step (x :: counted P (succ n) :: star :: eps) (counted (x :: P) n :: eps)
  | PC_LEFT : forall (P : program) (Q : program) (R : program),
      partial_step P Q -> partial_step (P ++ R) (Q ++ R)
  | PC_RIGHT : forall (P : program) (Q : program) (R : program),
      partial_step P Q -> partial_step (R ++ P) (R ++ Q).
Notation "a |->_cons b" := (partial_step a b) (at level 70, no associativity) : tacit_scope.

Inductive partial_star : program -> program -> Prop :=
  | PC_REFL : forall (P : program),
      partial_star P P
  | PC_STEP : forall (P : program) (Q : program) (R : program),
      P |->_cons Q -> partial_star Q R -> partial_star P R
  | PC_TRANS : forall (P : program) (Q : program) (R : program),
      partial_star P Q -> partial_star Q R -> partial_star P R
  | PC_LEFTS : forall (P : program) (Q : program) (R : program),
      partial_star P Q -> partial_star (P ++ R) (Q ++ R)
  | PC_RIGHTS : forall (P : program) (Q : program) (R : program),
      partial_star P Q -> partial_star (R ++ P) (R ++ Q).
Notation "a |->_cons* b" := (partial_star a b) (at level 70, no associativity) : tacit_scope.

Inductive partial_plus : program -> program -> Prop :=
  | PC_PLUS : forall (P : program) (Q : program) (R : program),
      P |->_cons Q -> Q |->_cons* R -> partial_plus P R.
Notation "a |->_cons+ b" := (partial_plus a b) (at level 70, no associativity) : tacit_scope.

Inductive transparent_step (defs : table) : expression -> expression -> Prop :=
  | E_I : forall (E : expression),
      transparent_step defs (quote E ::: e_i ::: blank) E
  | E_ZAP : forall (E : expression),
      transparent_step defs (quote E ::: e_zap ::: blank) blank
  | E_RUN : forall (E : expression),
      transparent_step defs (quote E ::: e_run ::: blank) (E +++ quote E ::: blank)
  | E_DUP : forall (E : expression),
      transparent_step defs (quote E ::: e_dup ::: blank) (quote E ::: quote E ::: blank)
  | E_CONS : forall (F : expression) (E : expression),
      transparent_step defs (quote F ::: quote E ::: e_cons ::: blank) (quote (quote F ::: E) ::: blank)
  | E_COSP : forall (F : expression) (E : expression),
      transparent_step defs (quote F ::: quote E ::: e_cosp ::: blank) (quote (quote F ::: E) ::: quote F ::: blank)
  | E_DIP : forall (F : expression) (E : expression),
      transparent_step defs (quote F ::: quote E ::: e_dip ::: blank) (E +++ quote F ::: blank)
  | E_SIP : forall (F : expression) (E : expression),
      transparent_step defs (quote F ::: quote E ::: e_sip ::: blank) (quote F ::: E +++ quote F ::: blank)
  | E_DEFINED : forall (E : expression) (F : expression),
      unfolds defs E F = true -> transparent_step defs E F
  | E_LEFT : forall (E : expression) (F : expression) (G : expression),
      transparent_step defs E F -> transparent_step defs (E +++ G) (F +++ G)
  | E_RIGHT : forall (E : expression) (F : expression) (G : expression),
      transparent_step defs E F -> transparent_step defs (G +++ E) (G +++ F)
  | E_QUOTE : forall (E : expression) (F : expression),
      transparent_step defs E F -> transparent_step defs (quote E ::: blank) (quote F ::: blank).

Inductive transparent_star (defs : table) : expression -> expression -> Prop :=
  | E_REFL : forall (E : expression),
      transparent_star defs E E
  | E_STEP : forall (E : expression) (F : expression) (G : expression),
      transparent_step defs E F -> transparent_star defs F G -> transparent_star defs E G
  | E_TRANS : forall (E : expression) (F : expression) (G : expression),
      transparent_star defs E F -> transparent_star defs F G -> transparent_star defs E G
  | E_LEFTS : forall (E : expression) (F : expression) (G : expression),
      transparent_star defs E F -> transparent_star defs (E +++ G) (F +++ G)
  | E_RIGHTS : forall (E : expression) (F : expression) (G : expression),
      transparent_star defs E F -> transparent_star defs (G +++ E) (G +++ F)
  | E_QUOTES : forall (E : expression) (F : expression),
      transparent_star defs E F -> transparent_star defs (quote E ::: blank) (quote F ::: blank).

Inductive transparent_plus (defs : table) : expression -> expression -> Prop :=
  | E_PLUS : forall (E : expression) (F : expression) (G : expression),
      transparent_step defs E F -> transparent_star defs F G -> transparent_plus defs E G.

Inductive opaque_step (defs : table) : expression -> expression -> Prop :=
  | EO_I : forall (E : expression),
      opaque_step defs (quote E ::: e_i ::: blank) E
  | EO_ZAP : forall (E : expression),
      opaque_step defs (quote E ::: e_zap ::: blank) blank
  | EO_RUN : forall (E : expression),
      opaque_step defs (quote E ::: e_run ::: blank) (E +++ quote E ::: blank)
  | EO_DUP : forall (E : expression),
      opaque_step defs (quote E ::: e_dup ::: blank) (quote E ::: quote E ::: blank)
  | EO_CONS : forall (F : expression) (E : expression),
      opaque_step defs (quote F ::: quote E ::: e_cons ::: blank) (quote (quote F ::: E) ::: blank)
  | EO_COSP : forall (F : expression) (E : expression),
      opaque_step defs (quote F ::: quote E ::: e_cosp ::: blank) (quote (quote F ::: E) ::: quote F ::: blank)
  | EO_DIP : forall (F : expression) (E : expression),
      opaque_step defs (quote F ::: quote E ::: e_dip ::: blank) (E +++ quote F ::: blank)
  | EO_SIP : forall (F : expression) (E : expression),
      opaque_step defs (quote F ::: quote E ::: e_sip ::: blank) (quote F ::: E +++ quote F ::: blank)
  | EO_DEFINED : forall (E : expression) (F : expression),
      unfolds defs E F = true -> opaque_step defs E F
  | EO_LEFT : forall (E : expression) (F : expression) (G : expression),
      opaque_step defs E F -> opaque_step defs (E +++ G) (F +++ G)
  | EO_RIGHT : forall (E : expression) (F : expression) (G : expression),
      opaque_step defs E F -> opaque_step defs (G +++ E) (G +++ F).

Inductive opaque_star (defs : table) : expression -> expression -> Prop :=
  | EO_REFL : forall (E : expression),
      opaque_star defs E E
  | EO_STEP : forall (E : expression) (F : expression) (G : expression),
      opaque_step defs E F -> opaque_star defs F G -> opaque_star defs E G
  | EO_TRANS : forall (E : expression) (F : expression) (G : expression),
      opaque_star defs E F -> opaque_star defs F G -> opaque_star defs E G
  | EO_LEFTS : forall (E : expression) (F : expression) (G : expression),
      opaque_star defs E F -> opaque_star defs (E +++ G) (F +++ G)
  | EO_RIGHTS : forall (E : expression) (F : expression) (G : expression),
      opaque_star defs E F -> opaque_star defs (G +++ E) (G +++ F).

Inductive opaque_plus (defs : table) : expression -> expression -> Prop :=
  | EO_PLUS : forall (E : expression) (F : expression) (G : expression),
      opaque_step defs E F -> opaque_star defs F G -> opaque_plus defs E G.

Inductive normal : term -> Prop :=
  | NORMAL_B0 :
      normal B
  | NORMAL_B1 : forall (α : term),
      normal α -> normal (B · α)
  | NORMAL_B2 : forall (α : term) (β : term),
      normal α -> normal β -> normal (B · α · β)
  | NORMAL_C0 :
      normal C
  | NORMAL_C1 : forall (α : term),
      normal α -> normal (C · α)
  | NORMAL_C2 : forall (α : term) (β : term),
      normal α -> normal β -> normal (C · α · β)
  | NORMAL_K0 :
      normal K
  | NORMAL_K1 : forall (α : term),
      normal α -> normal (K · α)
  | NORMAL_W0 :
      normal W
  | NORMAL_W1 : forall (α : term),
      normal α -> normal (W · α)
  | NORMAL_I0 :
      normal I
  | NORMAL_S0 :
      normal S
  | NORMAL_S1 : forall (α : term),
      normal α -> normal (S · α)
  | NORMAL_S2 : forall (α : term) (β : term),
      normal α -> normal β -> normal (S · α · β)
  | NORMAL_NEUTRAL : forall (α : term),
      neutral α -> normal α
with neutral : term -> Prop :=
  | NEUTRAL_ATOM : forall (v : atom),
      neutral v
  | NEUTRAL_APP : forall (α : term) (β : term),
      neutral α -> normal β -> neutral (α · β).

Inductive cbv_step : term -> term -> Prop :=
  | CBV_B : forall (α : term) (β : term) (γ : term),
      normal α -> normal β -> normal γ -> cbv_step (B · α · β · γ) (α · (β · γ))
  | CBV_C : forall (α : term) (β : term) (γ : term),
      normal α -> normal β -> normal γ -> cbv_step (C · α · β · γ) (α · γ · β)
  | CBV_K : forall (α : term) (β : term),
      normal α -> normal β -> cbv_step (K · α · β) α
  | CBV_W : forall (α : term) (β : term),
      normal α -> normal β -> cbv_step (W · α · β) (α · β · β)
  | CBV_I : forall (α : term),
      normal α -> cbv_step (I · α) α
  | CBV_S : forall (α : term) (β : term) (γ : term),
      normal α -> normal β -> normal γ -> cbv_step (S · α · β · γ) (α · γ · (β · γ))
  | CBV_FUN : forall (α : term) (β : term) (γ : term),
      cbv_step α β -> cbv_step (α · γ) (β · γ)
  | CBV_ARG : forall (α : term) (β : term) (γ : term),
      cbv_step α β -> cbv_step (γ · α) (γ · β).
Notation "a -->cbv b" := (cbv_step a b) (at level 70, no associativity) : tacit_scope.

Inductive cbv_star : term -> term -> Prop :=
  | CBV_REFL : forall (α : term),
      cbv_star α α
  | CBV_STEP : forall (α : term) (β : term) (γ : term),
      α -->cbv β -> cbv_star β γ -> cbv_star α γ
  | CBV_TRANS : forall (α : term) (β : term) (γ : term),
      cbv_star α β -> cbv_star β γ -> cbv_star α γ
  | CBV_FUNS : forall (α : term) (β : term) (γ : term),
      cbv_star α β -> cbv_star (α · γ) (β · γ)
  | CBV_ARGS : forall (α : term) (β : term) (γ : term),
      cbv_star α β -> cbv_star (γ · α) (γ · β).
Notation "a -->cbv* b" := (cbv_star a b) (at level 70, no associativity) : tacit_scope.

Inductive cbv_plus : term -> term -> Prop :=
  | CBV_PLUS : forall (α : term) (β : term) (γ : term),
      α -->cbv β -> β -->cbv* γ -> cbv_plus α γ.
Notation "a -->cbv+ b" := (cbv_plus a b) (at level 70, no associativity) : tacit_scope.

Inductive closed : term -> Prop :=
  | CLOSED_B :
      closed B
  | CLOSED_C :
      closed C
  | CLOSED_K :
      closed K
  | CLOSED_W :
      closed W
  | CLOSED_I :
      closed I
  | CLOSED_S :
      closed S
  | CLOSED_APP : forall (α : term) (β : term),
      closed α -> closed β -> closed (α · β).

Inductive q_headed : term -> Prop :=
  | HEADED_Q :
      q_headed q
  | HEADED_APP : forall (δ : term) (β : term),
      q_headed δ -> occurs q β = false -> q_headed (δ · β).

Inductive continues : term -> Prop :=
  | CONTINUES_ARG : forall (γ : term) (v : atom),
      continues (γ · v) -> occurs v (γ · q) = false -> continues γ
  | CONTINUES_NOW : forall (γ : term) (δ : term),
      γ -->* δ -> q_headed δ -> continues γ.

Inductive regular : term -> Prop :=
  | REGULAR : forall (α : term),
      continues (α · q) -> occurs q α = false -> regular α.

Inductive atomic : term -> Prop :=
  | ATOMIC_ATOM : forall (v : atom),
      atomic v
  | ATOMIC_APP : forall (α : term) (β : term),
      atomic α -> atomic β -> atomic (α · β).

Inductive rearranges : term -> Prop :=
  | REARRANGES_ARG : forall (γ : term) (v : atom),
      rearranges (γ · v) -> occurs v γ = false -> rearranges γ
  | REARRANGES_NOW : forall (γ : term) (δ : term),
      γ -->* δ -> atomic δ -> rearranges γ.

Inductive proper : term -> Prop :=
  | PROPER : forall (α : term),
      closed α -> rearranges α -> proper α.

Inductive first_order : program -> Prop :=
  | FO_EMPTY :
      first_order eps
  | FO_OPAQUE : forall (Q : program) (f : opaque),
      first_order Q -> first_order (f :: Q)
  | FO_SWAP : forall (Q : program),
      first_order Q -> first_order (swap :: Q)
  | FO_ZAP : forall (Q : program),
      first_order Q -> first_order (zap :: Q)
  | FO_DUP : forall (Q : program),
      first_order Q -> first_order (dup :: Q)
  | FO_APPLY : forall (Q : program),
      first_order Q -> first_order (apply :: Q)
  | FO_QUOT_DIP : forall (P : program) (Q : program),
      first_order P -> first_order Q -> first_order ([P] :: dip :: Q).

Inductive plain : program -> Prop :=
  | PLAIN_EMPTY :
      plain eps
  | PLAIN_INSTRUCTION : forall (Q : program) (j : instruction),
      plain Q -> starts_with (j :: eps) star = false -> plain (j :: Q)
  | PLAIN_ATOM : forall (Q : program) (v : atom),
      plain Q -> occurs q v = false -> plain (v :: Q)
  | PLAIN_RESULT : forall (f : opaque) (x : value) (Q : program),
      plain (f :: eps) -> plain (x :: eps) -> plain Q -> plain (result f x :: Q)
  | PLAIN_QUOT : forall (P : program) (Q : program),
      plain P -> plain Q -> plain ([P] :: Q).

Inductive all_values : program -> Prop :=
  | VALUES_EMPTY :
      all_values eps
  | VALUES_PUSH : forall (Q : program) (x : value),
      all_values Q -> all_values (x :: Q).

Inductive relates_value : term -> value -> Prop :=
  | V_FUNCTION : forall (v : atom),
      occurs q v = false -> relates_value v v
  | V_QUOT : forall (α : term) (P : program),
      relates α P -> relates_value α ([P])
  | V_APPLY : forall (ψ : term) (f : opaque) (φ : term) (x : value),
      relates_value ψ f -> relates_value φ x -> relates_value (ψ · φ) (result f x)
with relates : term -> program -> Prop :=
  | R_APPLY :
      relates B (apply :: eps)
  | R_SWAP :
      relates C (swap :: eps)
  | R_ZAP :
      relates K (zap :: eps)
  | R_DUP :
      relates W (dup :: eps)
  | R_EMPTY :
      relates I eps
  | R_CONCAT : forall (α : term) (P : program) (β : term) (Q : program),
      relates α P -> relates β Q -> relates (B · α · β) (P ++ Q)
  | R_QUOT_DIP : forall (α : term) (P : program),
      relates α P -> relates (B · α) ([P] :: dip :: eps)
  | R_PUSH : forall (α : term) (x : value) (β : term) (Q : program),
      relates_value α x -> relates β Q -> relates (C · β · α) (x :: Q)
  | R_CALL :
      relates (C · I) (call :: eps)
  | R_DIP :
      relates (C · B) (dip :: eps)
  | R_CONS :
      relates (C · (B · B · B) · C) (cons :: eps).
Notation "a ~~ b" := (relates_value a b) (at level 70, no associativity) : tacit_scope.
Notation "a <~> b" := (relates a b) (at level 70, no associativity) : tacit_scope.

Inductive simulates : term -> program -> Prop :=
  | S_REG : forall (α : term) (P : program),
      α <~> P -> simulates (α · q) P
  | S_EMPTY :
      simulates q eps
  | S_PUSH : forall (α : term) (x : value),
      α ~~ x -> simulates (q · α) (x :: eps)
  | S_CONCAT : forall (α : term) (P : program) (β : term) (Q : program),
      simulates α P -> simulates β Q -> simulates (plug α β) (P ++ Q).
Notation "a <=> b" := (simulates a b) (at level 70, no associativity) : tacit_scope.

Inductive simulates_nf : term -> program -> Prop :=
  | NF_APPLY :
      simulates_nf (B · q) (apply :: eps)
  | NF_SWAP :
      simulates_nf (C · q) (swap :: eps)
  | NF_ZAP :
      simulates_nf (K · q) (zap :: eps)
  | NF_DUP :
      simulates_nf (W · q) (dup :: eps)
  | NF_CALL :
      simulates_nf (C · I · q) (call :: eps)
  | NF_DIP :
      simulates_nf (C · B · q) (dip :: eps)
  | NF_CONS :
      simulates_nf (C · (B · B · B) · C · q) (cons :: eps)
  | NF_QUOT_DIP : forall (α : term) (P : program),
      α <~> P -> simulates_nf (B · α · q) ([P] :: dip :: eps)
  | NF_EMPTY :
      simulates_nf q eps
  | NF_PUSH : forall (α : term) (x : value),
      α ~~ x -> simulates_nf (q · α) (x :: eps)
  | NF_CONCAT : forall (α : term) (P : program) (β : term) (Q : program),
      simulates_nf α P -> simulates_nf β Q -> simulates_nf (plug α β) (P ++ Q).
Notation "a <=>nf b" := (simulates_nf a b) (at level 70, no associativity) : tacit_scope.

Inductive comb : program -> term -> Prop :=
  | COMB_EMPTY :
      comb eps I
  | COMB_APPLY :
      comb (apply :: eps) B
  | COMB_SWAP :
      comb (swap :: eps) C
  | COMB_ZAP :
      comb (zap :: eps) K
  | COMB_DUP :
      comb (dup :: eps) W
  | COMB_CALL :
      comb (call :: eps) (C · I)
  | COMB_DIP :
      comb (dip :: eps) (C · B)
  | COMB_CONS :
      comb (cons :: eps) (C · (B · B · B) · C)
  | COMB_CONCAT : forall (j : instruction) (α : term) (Q : program) (β : term),
      comb (j :: eps) α -> comb Q β -> is_empty Q = false -> comb (j :: Q) (B · α · β)
  | COMB_QUOT_DIP : forall (P : program) (α : term),
      comb P α -> comb ([P] :: dip :: eps) (B · α)
  | COMB_QUOT_DIP_CONCAT : forall (P : program) (α : term) (Q : program) (β : term),
      comb P α -> comb Q β -> is_empty Q = false -> comb ([P] :: dip :: Q) (B · (B · α) · β)
  | COMB_ATOM : forall (Q : program) (β : term) (v : atom),
      comb Q β -> comb (v :: Q) (C · β · v)
  | COMB_QUOT : forall (P : program) (α : term) (Q : program) (β : term),
      comb P α -> comb Q β -> starts_with Q dip = false -> comb ([P] :: Q) (C · β · α)
  | COMB_RESULT : forall (f : opaque) (ψ : term) (x : value) (φ : term) (Q : program) (β : term),
      comb (f :: eps) (C · I · ψ) -> comb (x :: eps) (C · I · φ) -> comb Q β -> comb (result f x :: Q) (C · β · (ψ · φ)).

Inductive compile_cbn : term -> program -> Prop :=
  | KERBY_B :
      compile_cbn B ([cons :: eps] :: dip :: call :: eps)
  | KERBY_C :
      compile_cbn C ([swap :: eps] :: dip :: call :: eps)
  | KERBY_K :
      compile_cbn K ([zap :: eps] :: dip :: call :: eps)
  | KERBY_W :
      compile_cbn W ([dup :: eps] :: dip :: call :: eps)
  | KERBY_I :
      compile_cbn I (call :: eps)
  | KERBY_S :
      compile_cbn S ([[dup :: eps] :: dip :: swap :: [cons :: eps] :: dip :: eps] :: dip :: call :: eps)
  | KERBY_ATOM : forall (v : atom),
      compile_cbn v (v :: eps)
  | KERBY_APP : forall (α : term) (P : program) (β : term) (Q : program),
      compile_cbn α P -> compile_cbn β Q -> compile_cbn (α · β) ([Q] :: P).

Inductive compile_cbv : term -> program -> Prop :=
  | DYN_B :
      compile_cbv B (counted ([star :: eps] :: dip :: star :: eps) (succ (succ one)) :: eps)
  | DYN_C :
      compile_cbv C (counted ([swap :: eps] :: dip :: star :: star :: eps) (succ (succ one)) :: eps)
  | DYN_K :
      compile_cbv K (counted ([zap :: eps] :: dip :: eps) (succ one) :: eps)
  | DYN_W :
      compile_cbv W (counted ([dup :: eps] :: dip :: star :: star :: eps) (succ one) :: eps)
  | DYN_I :
      compile_cbv I (counted eps one :: eps)
  | DYN_S :
      compile_cbv S (counted ([[dup :: eps] :: dip :: swap :: [star :: eps] :: dip :: eps] :: dip :: star :: star :: eps) (succ (succ one)) :: eps)
  | DYN_ATOM : forall (v : atom),
      compile_cbv v (v :: eps)
  | DYN_APP : forall (α : term) (P : program) (β : term) (Q : program),
      compile_cbv α P -> compile_cbv β Q -> compile_cbv (α · β) (Q ++ P ++ star :: eps).

Inductive simplifies : term -> program -> Prop :=
  | SIMPLIFY : forall (α : term) (Q : program) (P : program),
      compile_cbv α Q -> Q |->_star* P -> simplifies α P.
Notation "a ==> b" := (simplifies a b) (at level 70, no associativity) : tacit_scope.

Inductive floor : term -> program -> Prop :=
  | FLOOR : forall (α : term) (Q : program) (P : program),
      compile_cbv α Q -> Q |->_cons* P -> is_settled P = true -> floor α P.

Inductive typed : context -> term -> type -> program -> Prop :=
  | T_B : forall (Γ : context) (b : type) (l : label) (c : type) (a : type) (m : label),
      typed Γ B (arrow (arrow b l c) label_cons (arrow (arrow a m b) label_cons (arrow a label_call c))) ([[m :: eps] :: dip :: l :: eps] :: eps)
  | T_C : forall (Γ : context) (a : type) (l : label) (b : type) (m : label) (c : type),
      typed Γ C (arrow (arrow a l (arrow b m c)) label_cons (arrow b label_cons (arrow a label_call c))) ([[swap :: eps] :: dip :: l :: m :: eps] :: eps)
  | T_K : forall (Γ : context) (a : type) (b : type),
      typed Γ K (arrow a label_cons (arrow b label_call a)) ([[zap :: eps] :: dip :: eps] :: eps)
  | T_W : forall (Γ : context) (a : type) (l : label) (m : label) (b : type),
      typed Γ W (arrow (arrow a l (arrow a m b)) label_cons (arrow a label_call b)) ([[dup :: eps] :: dip :: l :: m :: eps] :: eps)
  | T_I : forall (Γ : context) (a : type),
      typed Γ I (arrow a label_call a) ([eps] :: eps)
  | T_S : forall (Γ : context) (a : type) (l : label) (b : type) (m : label) (c : type) (o : label),
      typed Γ S (arrow (arrow a l (arrow b m c)) label_cons (arrow (arrow a o b) label_cons (arrow a label_call c))) ([[[dup :: eps] :: dip :: swap :: [o :: eps] :: dip :: eps] :: dip :: l :: m :: eps] :: eps)
  | T_VAR : forall (Γ : context) (v : atom) (a : type),
      gives Γ v a = true -> typed Γ v a (v :: eps)
  | T_APP : forall (Γ : context) (α : term) (a : type) (l : label) (b : type) (P : program) (β : term) (Q : program),
      typed Γ α (arrow a l b) P -> typed Γ β a Q -> typed Γ (α · β) b (Q ++ P ++ l :: eps).

Inductive optimize : program -> program -> Prop :=
  | OPT_EMPTY :
      optimize eps eps
  | OPT_DROP : forall (P : program) (Q : program),
      optimize P (call :: Q) -> optimize (cons :: P) (call :: Q)
  | OPT_KEEP : forall (P : program) (Q : program),
      optimize P Q -> starts_with Q call = false -> optimize (cons :: P) (cons :: Q)
  | OPT_INSTRUCTION : forall (P : program) (Q : program) (j : instruction),
      optimize P Q -> starts_with (j :: eps) cons = false -> optimize (j :: P) (j :: Q)
  | OPT_ATOM : forall (P : program) (Q : program) (v : atom),
      optimize P Q -> optimize (v :: P) (v :: Q)
  | OPT_RESULT : forall (f : opaque) (g : opaque) (x : value) (y : value) (P : program) (Q : program),
      optimize (f :: eps) (g :: eps) -> optimize (x :: eps) (y :: eps) -> optimize P Q -> optimize (result f x :: P) (result g y :: Q)
  | OPT_QUOT : forall (R1 : program) (R2 : program) (P : program) (Q : program),
      optimize R1 R2 -> optimize P Q -> optimize ([R1] :: P) ([R2] :: Q)
  | OPT_COUNTED : forall (R1 : program) (R2 : program) (P : program) (Q : program) (n : count),
      optimize R1 R2 -> optimize P Q -> optimize (counted R1 n :: P) (counted R2 n :: Q).

Inductive abstracts : expression -> expression -> expression -> Prop :=
  | A_1 : forall (w : word),
      abstracts blank (quote (w ::: blank) ::: blank) (e_zap ::: blank)
  | A_2 : forall (N : expression) (w : word) (H : expression) (G : expression),
      abstracts N (quote (w ::: blank) ::: blank) H -> appears w N = true -> is_blank G = false -> appears w G = false -> abstracts (N +++ G) (quote (w ::: blank) ::: blank) (H +++ G)
  | A_3 : forall (N : expression) (w : word) (H : expression) (G : expression),
      abstracts N (quote (w ::: blank) ::: blank) H -> appears w N = true -> is_blank G = false -> appears w G = false -> abstracts (G +++ N) (quote (w ::: blank) ::: blank) (quote G ::: e_dip ::: H)
  | A_3a : forall (G : expression) (w : word),
      is_blank G = false -> appears w G = false -> abstracts G (quote (w ::: blank) ::: blank) (e_zap ::: G)
  | A_4 : forall (N : expression) (w : word) (H : expression) (M : expression) (F : expression),
      abstracts N (quote (w ::: blank) ::: blank) H -> abstracts M (quote (w ::: blank) ::: blank) F -> appears w N = true -> abstracts (quote N ::: M) (quote (w ::: blank) ::: blank) (quote H ::: e_cosp ::: F)
  | A_4a : forall (M : expression) (w : word) (F : expression),
      abstracts M (quote (w ::: blank) ::: blank) F -> abstracts (quote (w ::: blank) ::: M) (quote (w ::: blank) ::: blank) (e_dup ::: F)
  | A_4b : forall (N : expression) (w : word) (H : expression),
      abstracts N (quote (w ::: blank) ::: blank) H -> appears w N = true -> abstracts (quote N ::: blank) (quote (w ::: blank) ::: blank) (quote H ::: e_cons ::: blank)
  | A_4c : forall (w : word),
      abstracts (quote (w ::: blank) ::: blank) (quote (w ::: blank) ::: blank) blank
  | A_5 : forall (M : expression) (w : word) (F : expression),
      abstracts M (quote (w ::: blank) ::: blank) F -> abstracts (w ::: M) (quote (w ::: blank) ::: blank) (e_run ::: F)
  | A_5a : forall (w : word),
      abstracts (w ::: blank) (quote (w ::: blank) ::: blank) (e_i ::: blank)
  | A_MANY : forall (F : expression) (w : word) (G : expression) (M : expression) (H : expression),
      abstracts F (quote (w ::: blank) ::: blank) G -> abstracts G M H -> abstracts F (quote (w ::: blank) ::: M) H.

Inductive variables (defs : table) : expression -> Prop :=
  | VARIABLES_ONE : forall (w : word),
      is_defined defs w = false -> variables defs (quote (w ::: blank) ::: blank)
  | VARIABLES_MORE : forall (M : expression) (w : word),
      variables defs M -> is_defined defs w = false -> variables defs (quote (w ::: blank) ::: M).

Inductive qnf : term -> program -> term -> Prop :=
  | QNF : forall (α : term) (P : program) (β : term),
      α <=> P -> α -->* β -> β <=>nf P -> qnf α P β.

Inductive splits : term -> program -> program -> term -> term -> Prop :=
  | SPLIT : forall (α : term) (β : term) (P : program) (Q : program),
      plug α β <=>nf P ++ Q -> α <=> P -> β <=> Q -> splits (plug α β) P Q α β.

Inductive sim_step : term -> program -> program -> term -> Prop :=
  | SIM_STEP : forall (δ : term) (P : program) (Q : program) (η : term),
      δ <=> P -> P |-> Q -> δ -->* η -> η <=> Q -> sim_step δ P Q η.

Inductive sim_run : term -> program -> program -> term -> Prop :=
  | SIM_RUN : forall (δ : term) (P : program) (Q : program) (η : term),
      δ <=> P -> P |->* Q -> δ -->* η -> η <=> Q -> sim_run δ P Q η.

Inductive sim_cbn : term -> term -> Prop :=
  | SIM_CBN : forall (α : term) (β : term) (P : program) (Q : program),
      α -->cbn β -> compile_cbn α P -> compile_cbn β Q -> P |->+ Q -> sim_cbn α β.

Inductive sim_cbn_run : term -> term -> Prop :=
  | SIM_CBN_RUN : forall (α : term) (β : term) (P : program) (Q : program),
      α -->cbn* β -> compile_cbn α P -> compile_cbn β Q -> P |->* Q -> sim_cbn_run α β.

Inductive sim_cbv : term -> term -> Prop :=
  | SIM_CBV : forall (α : term) (β : term) (P : program) (Q : program),
      α -->cbv β -> α ==> P -> β ==> Q -> P |->* Q -> sim_cbv α β.

Inductive sim_cbv_run : term -> term -> Prop :=
  | SIM_CBV_RUN : forall (α : term) (β : term) (P : program) (Q : program),
      α -->cbv* β -> α ==> P -> β ==> Q -> P |->* Q -> sim_cbv_run α β.

Inductive sim_static : term -> type -> term -> Prop :=
  | SIM_STATIC : forall (α : term) (β : term) (Γ : context) (a : type) (P : program) (Q : program) (R : program),
      α -->cbv β -> typed Γ α a P -> typed Γ β a Q -> P |->* R -> Q |->* R -> sim_static α a β.

Inductive sim_abstract (defs : table) : expression -> expression -> expression -> Prop :=
  | SIM_ABSTRACT : forall (F : expression) (M : expression) (G : expression),
      abstracts F M G -> transparent_star defs (M +++ G) F -> sim_abstract defs F M G.

Module Core.

Inductive term_star : term -> term -> Prop :=
  | C_REFL : forall (α : term),
      term_star α α
  | C_STEP : forall (α : term) (β : term) (γ : term),
      α --> β -> term_star β γ -> term_star α γ.

Inductive cbn_star : term -> term -> Prop :=
  | CBN_REFL : forall (α : term),
      cbn_star α α
  | CBN_STEP : forall (α : term) (β : term) (γ : term),
      α -->cbn β -> cbn_star β γ -> cbn_star α γ.

Inductive cbv_star : term -> term -> Prop :=
  | CBV_REFL : forall (α : term),
      cbv_star α α
  | CBV_STEP : forall (α : term) (β : term) (γ : term),
      α -->cbv β -> cbv_star β γ -> cbv_star α γ.

Inductive program_star : program -> program -> Prop :=
  | P_REFL : forall (P : program),
      program_star P P
  | P_STEP : forall (P : program) (Q : program) (R : program),
      P |-> Q -> program_star Q R -> program_star P R.

Inductive simplify_star : program -> program -> Prop :=
  | PS_REFL : forall (P : program),
      simplify_star P P
  | PS_STEP : forall (P : program) (Q : program) (R : program),
      P |->_star Q -> simplify_star Q R -> simplify_star P R.

Inductive partial_star : program -> program -> Prop :=
  | PC_REFL : forall (P : program),
      partial_star P P
  | PC_STEP : forall (P : program) (Q : program) (R : program),
      P |->_cons Q -> partial_star Q R -> partial_star P R.

Inductive transparent_star (defs : table) : expression -> expression -> Prop :=
  | E_REFL : forall (E : expression),
      transparent_star defs E E
  | E_STEP : forall (E : expression) (F : expression) (G : expression),
      transparent_step defs E F -> transparent_star defs F G -> transparent_star defs E G.

Inductive opaque_star (defs : table) : expression -> expression -> Prop :=
  | EO_REFL : forall (E : expression),
      opaque_star defs E E
  | EO_STEP : forall (E : expression) (F : expression) (G : expression),
      opaque_step defs E F -> opaque_star defs F G -> opaque_star defs E G.

End Core.

Module Figure_3a_printed.

Inductive relates_value : term -> value -> Prop :=
  | V_FUNCTION : forall (v : atom),
      occurs q v = false -> relates_value v v
  | V_QUOT : forall (α : term) (P : program),
      relates α P -> relates_value α ([P])
with relates : term -> program -> Prop :=
  | R_APPLY :
      relates B (apply :: eps)
  | R_SWAP :
      relates C (swap :: eps)
  | R_ZAP :
      relates K (zap :: eps)
  | R_DUP :
      relates W (dup :: eps)
  | R_EMPTY :
      relates I eps
  | R_CONCAT : forall (α : term) (P : program) (β : term) (Q : program),
      relates α P -> relates β Q -> relates (B · α · β) (P ++ Q)
  | R_QUOT_DIP : forall (α : term) (P : program),
      relates α P -> relates (B · α) ([P] :: dip :: eps)
  | R_PUSH : forall (α : term) (x : value) (β : term) (Q : program),
      relates_value α x -> relates β Q -> relates (C · β · α) (x :: Q)
  | R_CALL :
      relates (C · I) (call :: eps)
  | R_DIP :
      relates (C · B) (dip :: eps)
  | R_CONS :
      relates (C · (B · B · B) · C) (cons :: eps).

Inductive simulates : term -> program -> Prop :=
  | S_REG : forall (α : term) (P : program),
      relates α P -> simulates (α · q) P
  | S_EMPTY :
      simulates q eps
  | S_PUSH : forall (α : term) (x : value),
      relates_value α x -> simulates (q · α) (x :: eps)
  | S_CONCAT : forall (α : term) (P : program) (β : term) (Q : program),
      simulates α P -> simulates β Q -> simulates (plug α β) (P ++ Q).

End Figure_3a_printed.

Module Figure_10_printed.

Inductive typed : context -> term -> type -> program -> Prop :=
  | T_B : forall (Γ : context) (b : type) (l : label) (c : type) (m : label) (a : type),
      typed Γ B (arrow (arrow b l c) label_cons (arrow (arrow b m a) label_cons (arrow a label_call c))) ([[m :: eps] :: dip :: l :: eps] :: eps)
  | T_C : forall (Γ : context) (a : type) (l : label) (b : type) (m : label) (c : type),
      typed Γ C (arrow (arrow a l (arrow b m c)) label_cons (arrow b label_cons (arrow a label_call c))) ([[swap :: eps] :: dip :: l :: m :: eps] :: eps)
  | T_K : forall (Γ : context) (a : type) (b : type),
      typed Γ K (arrow a label_cons (arrow b label_call a)) ([[zap :: eps] :: dip :: eps] :: eps)
  | T_W : forall (Γ : context) (a : type) (l : label) (m : label) (b : type),
      typed Γ W (arrow (arrow a l (arrow a m b)) label_cons (arrow a label_call b)) ([[dup :: eps] :: dip :: l :: m :: eps] :: eps)
  | T_I : forall (Γ : context) (a : type),
      typed Γ I (arrow a label_call a) ([eps] :: eps)
  | T_S : forall (Γ : context) (a : type) (l : label) (b : type) (m : label) (c : type) (o : label),
      typed Γ S (arrow (arrow a l (arrow b m c)) label_cons (arrow (arrow a o b) label_cons (arrow a label_call c))) ([[[dup :: eps] :: dip :: swap :: [o :: eps] :: dip :: eps] :: dip :: l :: m :: eps] :: eps)
  | T_VAR : forall (Γ : context) (v : atom) (a : type),
      gives Γ v a = true -> typed Γ v a (v :: eps)
  | T_APP : forall (Γ : context) (α : term) (a : type) (l : label) (b : type) (P : program) (β : term) (Q : program),
      typed Γ α (arrow a l b) P -> typed Γ β a Q -> typed Γ (α · β) b (Q ++ P ++ l :: eps).

End Figure_10_printed.
