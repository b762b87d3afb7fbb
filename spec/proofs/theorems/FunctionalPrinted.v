(** [<->] is not a function from combinators to programs. *)

From Tacit Require Import Syntax Rules Statements.

(** [C (B B B) C] is related to [cons], and to [[swap] apply apply]. *)
Theorem functional_printed : ~ functional_printed_statement.
Proof.
  intros Hprinted.
  pose proof (R_PUSH _ _ _ _ (V_QUOT _ _ R_SWAP) (R_CONCAT _ _ _ _ R_APPLY R_APPLY)) as Hother.
  discriminate (Hprinted _ _ _ R_CONS Hother).
Qed.
