(** Each [shortcut] rule is admissible: it holds of the relation that lacks the shortcuts. *)

From Tacit Require Import Syntax Rules Statements.
From Tacit Require Import Shortcuts.

(** The relation is the same with and without them, and with them the statement is a rule. *)
Local Ltac admissible same rule :=
  hnf; intros; apply same; eapply rule; apply same; eassumption.

Theorem C_TRANS_admissible : C_TRANS_admissible_statement.
Proof. admissible term_star_core C_TRANS. Qed.

Theorem C_FUNS_admissible : C_FUNS_admissible_statement.
Proof. admissible term_star_core C_FUNS. Qed.

Theorem C_ARGS_admissible : C_ARGS_admissible_statement.
Proof. admissible term_star_core C_ARGS. Qed.

Theorem CBN_TRANS_admissible : CBN_TRANS_admissible_statement.
Proof. admissible cbn_star_core CBN_TRANS. Qed.

Theorem CBN_FUNS_admissible : CBN_FUNS_admissible_statement.
Proof. admissible cbn_star_core CBN_FUNS. Qed.

Theorem CBV_TRANS_admissible : CBV_TRANS_admissible_statement.
Proof. admissible cbv_star_core CBV_TRANS. Qed.

Theorem CBV_FUNS_admissible : CBV_FUNS_admissible_statement.
Proof. admissible cbv_star_core CBV_FUNS. Qed.

Theorem CBV_ARGS_admissible : CBV_ARGS_admissible_statement.
Proof. admissible cbv_star_core CBV_ARGS. Qed.

Theorem P_TRANS_admissible : P_TRANS_admissible_statement.
Proof. admissible program_star_core P_TRANS. Qed.

Theorem P_LEFTS_admissible : P_LEFTS_admissible_statement.
Proof. admissible program_star_core P_LEFTS. Qed.

Theorem P_RIGHTS_admissible : P_RIGHTS_admissible_statement.
Proof. admissible program_star_core P_RIGHTS. Qed.

Theorem PS_TRANS_admissible : PS_TRANS_admissible_statement.
Proof. admissible simplify_star_core PS_TRANS. Qed.

Theorem PS_LEFTS_admissible : PS_LEFTS_admissible_statement.
Proof. admissible simplify_star_core PS_LEFTS. Qed.

Theorem PS_RIGHTS_admissible : PS_RIGHTS_admissible_statement.
Proof. admissible simplify_star_core PS_RIGHTS. Qed.

Theorem PC_TRANS_admissible : PC_TRANS_admissible_statement.
Proof. admissible partial_star_core PC_TRANS. Qed.

Theorem PC_LEFTS_admissible : PC_LEFTS_admissible_statement.
Proof. admissible partial_star_core PC_LEFTS. Qed.

Theorem PC_RIGHTS_admissible : PC_RIGHTS_admissible_statement.
Proof. admissible partial_star_core PC_RIGHTS. Qed.

Theorem E_TRANS_admissible : E_TRANS_admissible_statement.
Proof. admissible transparent_star_core E_TRANS. Qed.

Theorem E_LEFTS_admissible : E_LEFTS_admissible_statement.
Proof. admissible transparent_star_core E_LEFTS. Qed.

Theorem E_RIGHTS_admissible : E_RIGHTS_admissible_statement.
Proof. admissible transparent_star_core E_RIGHTS. Qed.

Theorem E_QUOTES_admissible : E_QUOTES_admissible_statement.
Proof. admissible transparent_star_core E_QUOTES. Qed.

Theorem EO_TRANS_admissible : EO_TRANS_admissible_statement.
Proof. admissible opaque_star_core EO_TRANS. Qed.

Theorem EO_LEFTS_admissible : EO_LEFTS_admissible_statement.
Proof. admissible opaque_star_core EO_LEFTS. Qed.

Theorem EO_RIGHTS_admissible : EO_RIGHTS_admissible_statement.
Proof. admissible opaque_star_core EO_RIGHTS. Qed.
