(* The objects that the rules speak of, and the side conditions on them. *)

(** * Terms *)

Inductive atom : Set := q | named (n : nat).

Inductive term : Set :=
  | B | C | K | W | I | S
  | var (v : atom)
  | app (α β : term).

(** * Programs *)

Inductive instruction : Set := swap | zap | dup | apply | call | dip | cons | star.

Inductive count : Set := one | succ (n : count).

Inductive opaque : Set :=
  | symbol (v : atom)
  | result (f : opaque) (x : value)
with value : Set :=
  | inert (f : opaque)
  | quotation (P : program)
  | counted (P : program) (n : count)
with item : Set :=
  | push (x : value)
  | perform (j : instruction)
with program : Set :=
  | eps
  | program_cons (i : item) (P : program).

(** * Types *)

Inductive label : Set := label_call | label_cons.

Inductive type : Set :=
  | type_variable (n : nat)
  | arrow (a : type) (l : label) (b : type).

Inductive context : Set :=
  | no_assumptions
  | assume (v : atom) (a : type) (Γ : context).

(** * Expressions *)

Inductive primitive : Set := e_i | e_zap | e_run | e_dup | e_cons | e_cosp | e_dip | e_sip.

Inductive word : Set := spelled (n : nat).

Inductive part : Set :=
  | builtin (p : primitive)
  | mention (w : word)
  | quote (E : expression)
with expression : Set :=
  | blank
  | expression_cons (e : part) (E : expression).

Inductive parameters : Set :=
  | no_parameters
  | parameter (w : word) (ws : parameters).

(* The `combinator` definitions. The first definition of a word is the one that counts. *)
Inductive table : Set :=
  | no_definitions
  | define (w : word) (ws : parameters) (body : expression) (defs : table).

(** * Operations *)

Definition label_instruction (l : label) : instruction :=
  match l with label_call => call | label_cons => cons end.

Fixpoint program_append (P Q : program) {struct P} : program :=
  match P with
  | eps => Q
  | program_cons i R => program_cons i (program_append R Q)
  end.

Fixpoint expression_append (E F : expression) {struct E} : expression :=
  match E with
  | blank => F
  | expression_cons e G => expression_cons e (expression_append G F)
  end.

(* α{β/q} *)
Fixpoint plug (α β : term) {struct α} : term :=
  match α with
  | var q => β
  | app γ δ => app (plug γ β) (plug δ β)
  | _ => α
  end.

(** * Equality *)

Definition same_atom (u v : atom) : bool :=
  match u, v with
  | q, q => true
  | named m, named n => Nat.eqb m n
  | _, _ => false
  end.

Fixpoint same_term (α β : term) {struct α} : bool :=
  match α, β with
  | B, B => true
  | C, C => true
  | K, K => true
  | W, W => true
  | I, I => true
  | S, S => true
  | var u, var v => same_atom u v
  | app α1 α2, app β1 β2 => andb (same_term α1 β1) (same_term α2 β2)
  | _, _ => false
  end.

Definition same_instruction (i j : instruction) : bool :=
  match i, j with
  | swap, swap => true
  | zap, zap => true
  | dup, dup => true
  | apply, apply => true
  | call, call => true
  | dip, dip => true
  | cons, cons => true
  | star, star => true
  | _, _ => false
  end.

Fixpoint same_count (m n : count) {struct m} : bool :=
  match m, n with
  | one, one => true
  | succ m1, succ n1 => same_count m1 n1
  | _, _ => false
  end.

Fixpoint same_opaque (f g : opaque) {struct f} : bool :=
  match f, g with
  | symbol u, symbol v => same_atom u v
  | result f1 x, result g1 y => andb (same_opaque f1 g1) (same_value x y)
  | _, _ => false
  end
with same_value (x y : value) {struct x} : bool :=
  match x, y with
  | inert f, inert g => same_opaque f g
  | quotation P, quotation Q => same_program P Q
  | counted P m, counted Q n => andb (same_program P Q) (same_count m n)
  | _, _ => false
  end
with same_item (i k : item) {struct i} : bool :=
  match i, k with
  | push x, push y => same_value x y
  | perform j1, perform j2 => same_instruction j1 j2
  | _, _ => false
  end
with same_program (P Q : program) {struct P} : bool :=
  match P, Q with
  | eps, eps => true
  | program_cons i P1, program_cons k Q1 => andb (same_item i k) (same_program P1 Q1)
  | _, _ => false
  end.

Definition same_label (l m : label) : bool :=
  match l, m with
  | label_call, label_call => true
  | label_cons, label_cons => true
  | _, _ => false
  end.

Fixpoint same_type (a b : type) {struct a} : bool :=
  match a, b with
  | type_variable m, type_variable n => Nat.eqb m n
  | arrow a1 l a2, arrow b1 m b2 => andb (same_type a1 b1) (andb (same_label l m) (same_type a2 b2))
  | _, _ => false
  end.

Definition same_primitive (p r : primitive) : bool :=
  match p, r with
  | e_i, e_i => true
  | e_zap, e_zap => true
  | e_run, e_run => true
  | e_dup, e_dup => true
  | e_cons, e_cons => true
  | e_cosp, e_cosp => true
  | e_dip, e_dip => true
  | e_sip, e_sip => true
  | _, _ => false
  end.

Definition same_word (u w : word) : bool :=
  match u, w with spelled m, spelled n => Nat.eqb m n end.

Fixpoint same_part (d e : part) {struct d} : bool :=
  match d, e with
  | builtin p, builtin r => same_primitive p r
  | mention u, mention w => same_word u w
  | quote E, quote F => same_expression E F
  | _, _ => false
  end
with same_expression (E F : expression) {struct E} : bool :=
  match E, F with
  | blank, blank => true
  | expression_cons d E1, expression_cons e F1 => andb (same_part d e) (same_expression E1 F1)
  | _, _ => false
  end.

(** * Side conditions *)

Fixpoint occurs (v : atom) (α : term) {struct α} : bool :=
  match α with
  | var u => same_atom v u
  | app β γ => orb (occurs v β) (occurs v γ)
  | _ => false
  end.

Fixpoint appears_in_part (w : word) (e : part) {struct e} : bool :=
  match e with
  | builtin _ => false
  | mention u => same_word w u
  | quote E => appears w E
  end
with appears (w : word) (E : expression) {struct E} : bool :=
  match E with
  | blank => false
  | expression_cons e F => orb (appears_in_part w e) (appears w F)
  end.

Definition is_empty (P : program) : bool :=
  match P with eps => true | _ => false end.

Definition is_blank (E : expression) : bool :=
  match E with blank => true | _ => false end.

Definition starts_with (P : program) (j : instruction) : bool :=
  match P with
  | program_cons (perform i) _ => same_instruction i j
  | _ => false
  end.

Definition is_quotation (i : item) : bool :=
  match i with push (quotation _) => true | _ => false end.

Fixpoint ends_in_quotation (P : program) {struct P} : bool :=
  match P with
  | eps => false
  | program_cons i Q => if is_empty Q then is_quotation i else ends_in_quotation Q
  end.

Definition cuts_before_dip (P Q : program) : bool :=
  andb (ends_in_quotation P) (starts_with Q dip).

Fixpoint gives (Γ : context) (v : atom) (a : type) {struct Γ} : bool :=
  match Γ with
  | no_assumptions => false
  | assume u b Δ => if same_atom u v then same_type b a else gives Δ v a
  end.

(* Whether P starts with `x [Q]_(n+1) *`. *)
Definition starts_unsettled (P : program) : bool :=
  match P with
  | program_cons (push _) (program_cons (push (counted _ (succ _))) Q) => starts_with Q star
  | _ => false
  end.

Fixpoint is_settled (P : program) {struct P} : bool :=
  match P with
  | eps => true
  | program_cons _ Q => andb (negb (starts_unsettled P)) (is_settled Q)
  end.

Fixpoint is_defined (defs : table) (w : word) {struct defs} : bool :=
  match defs with
  | no_definitions => false
  | define u _ _ rest => orb (same_word u w) (is_defined rest w)
  end.

Fixpoint ends_in_word (E : expression) (w : word) {struct E} : bool :=
  match E with
  | blank => false
  | expression_cons e F => if is_blank F then same_part e (mention w) else ends_in_word F w
  end.

(* Whether E is one quote for each parameter, and then one more part. *)
Fixpoint supplies (ws : parameters) (E : expression) {struct ws} : bool :=
  match ws, E with
  | no_parameters, expression_cons _ F => is_blank F
  | parameter _ rest, expression_cons (quote _) F => supplies rest F
  | _, _ => false
  end.

(* What E supplies for the parameter w; any other word stands for itself. *)
Fixpoint argument (ws : parameters) (E : expression) (w : word) {struct ws} : expression :=
  match ws, E with
  | parameter u rest, expression_cons (quote G) F => if same_word u w then G else argument rest F w
  | _, _ => expression_cons (mention w) blank
  end.

Fixpoint instantiate_part (ws : parameters) (E : expression) (e : part) {struct e} : expression :=
  match e with
  | builtin p => expression_cons (builtin p) blank
  | mention w => argument ws E w
  | quote G => expression_cons (quote (instantiate ws E G)) blank
  end
with instantiate (ws : parameters) (E : expression) (body : expression) {struct body} : expression :=
  match body with
  | blank => blank
  | expression_cons e G => expression_append (instantiate_part ws E e) (instantiate ws E G)
  end.

Fixpoint unfolds (defs : table) (E F : expression) {struct defs} : bool :=
  match defs with
  | no_definitions => false
  | define w ws body rest =>
      if ends_in_word E w then andb (supplies ws E) (same_expression (instantiate ws E body) F)
      else unfolds rest E F
  end.

(** * Notation *)

Coercion var : atom >-> term.
Coercion symbol : atom >-> opaque.
Coercion inert : opaque >-> value.
Coercion push : value >-> item.
Coercion perform : instruction >-> item.
Coercion label_instruction : label >-> instruction.
Coercion builtin : primitive >-> part.
Coercion mention : word >-> part.

Declare Scope tacit_scope.
Open Scope tacit_scope.
Notation "α · β" := (app α β) (at level 40, left associativity) : tacit_scope.
Notation "[ P ]" := (quotation P) (at level 0, format "[ P ]") : tacit_scope.
Notation "i :: P" := (program_cons i P) (at level 60, right associativity) : tacit_scope.
Notation "P ++ Q" := (program_append P Q) (at level 60, right associativity) : tacit_scope.
Notation "e ::: E" := (expression_cons e E) (at level 60, right associativity) : tacit_scope.
Notation "E +++ F" := (expression_append E F) (at level 60, right associativity) : tacit_scope.
