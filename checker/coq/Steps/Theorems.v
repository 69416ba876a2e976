(** The table of "The theorems" in ../../kernel/steps/SPEC.md, node for node as the parser reads it, with proofs. *)

From Coq Require Import String.
From Boxcert Require Import Analysis.Identities Analysis.Erf Steps.Textbook Steps.Terms.

Module Written.
  Declare Scope written_scope.
  Delimit Scope written_scope with written.
  Infix "+" := (Binary Add) : written_scope.
  Infix "-" := (Binary Sub) : written_scope.
  Infix "*" := (Binary Mul) : written_scope.
  Infix "/" := (Binary Div) : written_scope.
  Infix "^" := (Binary RealPow) : written_scope.
  Notation "- a" := (Unary Neg a) : written_scope.
  Notation "a ²" := (Unary (Pow 2) a) (at level 1) : written_scope.
  Notation "# n" := (Number n%Z 1%positive) (at level 0) : written_scope.
  Infix "<" := Less : written_scope.
  Infix "<=" := AtMost : written_scope.
  Notation "a = b" := (And (AtMost a b) (AtMost b a)) : written_scope.
  Notation "a <> b" := (Or (Less a b) (Less b a)) : written_scope.
  Notation "a <= b <= c" := (And (AtMost a b) (AtMost b c)) : written_scope.
  Notation "a < b < c" := (And (Less a b) (Less b c)) : written_scope.
  Infix "&" := And (at level 81, left associativity) : written_scope.
End Written.

Section Table.
Import Written.
Local Open Scope string_scope.
Local Open Scope written_scope.
Local Notation x := (Var 0).
Local Notation y := (Var 1).
Local Notation always := (Constant true).
Local Notation abs := (Unary Abs).
Local Notation sqrt := (Unary Sqrt).
Local Notation min := (Binary Min).
Local Notation max := (Binary Max).
Local Notation exp := (Unary (Elementary Exp)).
Local Notation log := (Unary (Elementary Log)).
Local Notation xlogx := (Unary (Elementary Xlogx)).
Local Notation sin := (Unary (Elementary Sin)).
Local Notation cos := (Unary (Elementary Cos)).
Local Notation tan := (Unary (Elementary Tan)).
Local Notation asin := (Unary (Elementary Asin)).
Local Notation acos := (Unary (Elementary Acos)).
Local Notation atan := (Unary (Elementary Atan)).
Local Notation erf := (Unary (Elementary Erf)).
Local Notation sinc := (Unary (Elementary (Sinc 0))).
Local Notation matan := (Unary (Elementary (Matan 0))).

(** The name, what is given, and the claim. *)
Definition theorems : list (string * condition * condition) := [
  ("abs", always, #0 <= abs x);
  ("abs-of-positive", #0 <= x, abs x = x);
  ("abs-of-negative", x <= #0, abs x = - x);
  ("min-max", always, min x y <= max x y);
  ("min-max-in-order", x <= y, min x y = x & min y x = x & max x y = y & max y x = y);
  ("sqrt", #0 <= x, #0 <= sqrt x & (sqrt x)² = x & sqrt (x²) = x);
  ("sqrt-of-positive", #0 < x, #0 < sqrt x);
  ("exp", always, #0 < exp x & exp (- x) = #1 / exp x & log (exp x) = x);
  ("exp-of-sum", always, exp (x + y) = exp x * exp y);
  ("log", #0 < x, exp (log x) = x);
  ("log-of-product", #0 < x & #0 < y, log (x * y) = log x + log y);
  ("log-of-quotient", #0 < x & #0 < y, log (x / y) = log x - log y);
  ("power", #0 < x, x ^ y = exp (y * log x));
  ("power-of-zero", x = #0 & #0 < y, x ^ y = #0);
  ("power-from-zero", #0 <= x & #0 < y, #0 <= x ^ y);
  ("xlogx", #0 < x, xlogx x = x * log x);
  ("xlogx-from-zero", #0 <= x, - #1 < xlogx x);
  ("sin-cos", always, - #1 <= sin x <= #1 & - #1 <= cos x <= #1 & (cos x)² = #1 - (sin x)²);
  ("sin-cos-of-opposite", always, sin (- x) = - sin x & cos (- x) = cos x);
  ("sin-of-sum", always, sin (x + y) = sin x * cos y + cos x * sin y);
  ("cos-of-sum", always, cos (x + y) = cos x * cos y - sin x * sin y);
  ("tan", cos x <> #0, tan x = sin x / cos x);
  ("sinc", always, sinc x <= #1);
  ("sinc-off-zero", x <> #0, sinc x = sin x / x);
  ("atan", always, - (Pi / #2) < atan x < Pi / #2 & atan (- x) = - atan x);
  ("sin-cos-of-atan", always, sin (atan x) = x / sqrt (#1 + x²) & cos (atan x) = #1 / sqrt (#1 + x²));
  ("atan-of-inverse", #0 < x, atan x = Pi / #2 - atan (#1 / x));
  ("sum-of-atans", x * y < #1, atan ((x + y) / (#1 - x * y)) = atan x + atan y);
  ("asin", - #1 <= x <= #1, asin (- x) = - asin x & acos x = Pi / #2 - asin x);
  ("asin-as-atan", - #1 <= x <= #1, asin x = #2 * atan (x / (#1 + sqrt (#1 - x²))));
  ("sin-cos-of-asin", - #1 <= x <= #1, sin (asin x) = x & cos (asin x) = sqrt (#1 - x²));
  ("matan", #0 < x, matan x = atan (sqrt x) / sqrt x);
  ("matan-from-zero", #0 <= x, #0 < matan x & matan #0 = #1);
  ("erf", always, - #1 < erf x < #1 & erf (- x) = - erf x);
  ("values-at-zero", always, sin #0 = #0 & cos #0 = #1 & atan #0 = #0 & erf #0 = #0 & sinc #0 = #1);
  ("values-of-exp", always, exp #0 = #1 & log #1 = #0 & xlogx #0 = #0);
  ("values-at-pi/2", always, sin (Pi / #2) = #1 & cos (Pi / #2) = #0);
  ("values-at-pi/4", always, sin (Pi / #4) = sqrt #2 / #2 & cos (Pi / #4) = sqrt #2 / #2 & atan #1 = Pi / #4);
  ("values-at-pi/6", always, sin (Pi / #6) = #1 / #2 & cos (Pi / #6) = sqrt #3 / #2 & atan (sqrt #3 / #3) = Pi / #6)
].

End Table.

Definition theorem_named (name : string) : option (list constraint) :=
  option_map (fun '(_, given, claim) => [(given, false); (claim, true)])
    (find (fun '(other, _, _) => String.eqb name other) theorems).

(** A condition as a proposition, which unfolds to something that a person would write. *)
Fixpoint is_true (x : point) (c : condition) : Prop :=
  match c with
  | Less a b => (defined x a /\ defined x b) /\ value x a < value x b
  | AtMost a b => (defined x a /\ defined x b) /\ value x a <= value x b
  | And p q => is_true x p /\ is_true x q
  | Or p q => is_true x p \/ is_true x q
  | _ => settles x (c, true)
  end.

Lemma is_true_settles x c : is_true x c <-> settles x (c, true).
Proof.
  induction c as [| a b | a b | | p IHp q IHq | p IHp q IHq |]; try reflexivity; cbn [is_true]; rewrite ?IHp, ?IHq;
    unfold settles; cbn; fold (value x) (truth x) (defined x) (decided x).
  - destruct Rlt_dec; intuition discriminate.
  - destruct Rle_dec; intuition discriminate.
  - destruct (truth x p), (truth x q); cbn; intuition discriminate.
  - destruct (truth x p), (truth x q); cbn; intuition discriminate.
Qed.

Lemma over_one v : v / 1 = v.
Proof. field. Qed.

Local Ltac finish := repeat split; trivial; lra.

Lemma theorems_true : Forall (fun '(_, given, claim) => forall p,
  decided p given /\ (is_true p given -> is_true p claim)) theorems.
Proof.
  repeat apply Forall_cons; [.. | constructor]; intros p; (split; [cbn; tauto |]); cbn -[pow];
    rewrite ?over_one; generalize (p O) (p 1%nat); intros x y Given; decompose [and] Given.
  1-5: split_extremes; finish.
  - pose proof (sqrt_pos x). rewrite pow2_sqrt, sqrt_pow2 by lra. repeat split; trivial; nra.
  - pose proof (sqrt_lt_R0 x). finish.
  - pose proof (exp_pos x). rewrite exp_Ropp, ln_exp. finish.
  - rewrite exp_plus. finish.
  - rewrite exp_ln; finish.
  - rewrite ln_mult by lra. repeat split; trivial; nra.
  - pose proof (Rdiv_lt_0_compat x y). pose proof (Rinv_0_lt_compat y). unfold Rdiv in *.
    rewrite ln_mult, ln_Rinv; finish.
  - unfold real_pow. destruct Rlt_dec; finish.
  - unfold real_pow. destruct Rlt_dec; finish.
  - pose proof (exp_pos (y * ln x)). unfold real_pow. destruct Rlt_dec; finish.
  - finish.
  - pose proof (xlogx_above x). finish.
  - pose proof (SIN_bound x). pose proof (COS_bound x). pose proof (sin2_cos2 x). unfold Rsqr in *. finish.
  - rewrite sin_neg, cos_neg. finish.
  - rewrite sin_plus. finish.
  - rewrite cos_plus. finish.
  - assert (cos x <> 0) by (destruct Given as [[] | []]; lra). unfold tan. finish.
  - pose proof (sinc_at_most_one x). finish.
  - assert (x <> 0) by (destruct Given as [[] | []]; lra). unfold sinc. destruct Req_EM_T; finish.
  - pose proof (atan_bound x). rewrite atan_opp. finish.
  - assert (0 < 1 + x ^ 2) as P by nra. pose proof (sqrt_lt_R0 _ P). rewrite sin_atan, cos_atan, Rsqr_pow2. finish.
  - replace (1 / x) with (/ x) by lra. rewrite atan_inv; finish.
  - rewrite sum_of_atans; finish.
  - rewrite asin_opp, acos_asin; finish.
  - pose proof (sqrt_pos (1 - x ^ 2)). assert (0 <= 1 - x ^ 2) by nra. rewrite <- asin_by_half_angle; finish.
  - assert (0 <= 1 - x ^ 2) by nra. rewrite sin_asin, cos_asin, Rsqr_pow2; finish.
  - pose proof (sqrt_lt_R0 x). unfold matan. destruct Rlt_dec; finish.
  - pose proof (matan_positive x). assert (matan 0 = 1) by (unfold matan; destruct Rlt_dec; lra). finish.
  - pose proof (erf_below_one x). pose proof (erf_below_one (- x)). rewrite erf_odd in *. finish.
  - pose proof (erf_odd 0) as E. rewrite Ropp_0 in E. unfold sinc. rewrite sin_0, cos_0, atan_0.
    destruct Req_EM_T; finish.
  - rewrite exp_0, ln_1. finish.
  - rewrite sin_PI2, cos_PI2. finish.
  - rewrite sin_PI4, cos_PI4, atan_1, one_over_root by lra. finish.
  - rewrite <- (one_over_root 3), <- tan_PI6, atan_tan, sin_PI6, cos_PI6 by (pose proof PI_RGT_0; lra). finish.
Qed.

Theorem theorem_named_holds name statement : theorem_named name = Some statement -> holds statement.
Proof.
  unfold theorem_named. destruct find as [[[other given] claim] |] eqn:Found; intros [= <-] x.
  apply find_some in Found as [Listed _]. destruct (proj1 (Forall_forall _ _) theorems_true _ Listed x) as [D H].
  rewrite !is_true_settles in H. destruct (truth x given) eqn:T; [right |]; left; [apply H |]; now split.
Qed.
