(** What is known at a place in an outline, what is evident from that, and how it grows: "Facts" in
    ../../kernel/steps/SPEC.md. *)

From Boxcert Require Import Steps.Signs Steps.Terms.
Local Open Scope lazy_bool_scope.

Record facts := {
  valued : list term;
  orders : list (term * term * signs);
  truths : list constraint;
  absurd : bool;
}.

Definition no_facts := {| valued := []; orders := []; truths := []; absurd := false |}.

(** Unlike [existsb], it stops early inside Coq too. *)
Fixpoint some {A} (test : A -> bool) (items : list A) : bool :=
  match items with [] => false | a :: rest => test a ||| some test rest end.

Lemma some_sound {A} (test : A -> bool) P items :
  Forall P items -> some test items = true -> exists a, P a /\ test a = true.
Proof. induction 1 as [| a]; cbn; [discriminate |]. destruct (test a) eqn:E; eauto. Qed.

Definition is_among (t : term) : list term -> bool := some (same_term t).

Lemma is_among_sound (P : term -> Prop) t items : Forall P items -> is_among t items = true -> P t.
Proof. now intros H (a & Ha & ->%same_term_sound)%(some_sound _ _ _ H). Qed.

Definition signs_for (strict want : bool) : signs :=
  let s := Signs true (negb strict) false in if want then s else others s.

Definition lift (f : signs -> signs -> signs) (s t : option signs) : option signs :=
  match s, t with Some s, Some t => Some (f s t) | _, _ => None end.

Section Evident.
Variable F : facts.

Definition order (a b : term) : signs :=
  if same_term a b then only_zero
  else match find (fun o => same_term b (snd (fst o)) &&& same_term a (fst (fst o))) (orders F) with
       | Some o => snd o
       | None => any_sign
       end.

Definition difference_signs (a b : term) := lift (fun s t => common (sum_signs s (opposite t)) (order a b)).

Definition refine (t : term) (by_form : option signs) : option signs :=
  match by_form with
  | Some s => Some (common s (order t nought))
  | None => if is_among t (valued F) then Some (order t nought) else None
  end.

Definition quotient_signs (s t : option signs) : option signs :=
  match t with Some divisor => if has_zero divisor then None else lift product_signs s t | None => None end.

Fixpoint signs_of (t : term) : option signs :=
  refine t match t with
    | Number n _ => Some (sign_of n)
    | Pi => Some (sign_of 1)
    | Var _ => Some any_sign
    | Unary Neg a => option_map opposite (signs_of a)
    | Unary (Pow n) a => option_map (fun s => power_signs s n) (signs_of a)
    | Binary Add a b => lift sum_signs (signs_of a) (signs_of b)
    | Binary Sub a b => difference_signs a b (signs_of a) (signs_of b)
    | Binary Mul a b => lift product_signs (signs_of a) (signs_of b)
    | Binary Div a b => quotient_signs (signs_of a) (signs_of b)
    | _ => None
    end.

Definition compare (a b : term) := difference_signs a b (signs_of a) (signs_of b).

Definition is_valued (t : term) : bool := if signs_of t then true else false.

Definition is_ordered (a b : term) (allowed : signs) : bool :=
  match compare a b with Some s => within s allowed | None => false end.

Definition are_equal (a b : term) : bool := is_ordered a b only_zero.

Fixpoint show (c : condition) (want : bool) : bool :=
  some (fun known => Bool.eqb want (snd known) &&& same_condition c (fst known)) (truths F) |||
  match c with
  | Constant b => Bool.eqb b want
  | Less a b => is_ordered a b (signs_for true want)
  | AtMost a b => is_ordered a b (signs_for false want)
  | Not p => show p (negb want)
  | And p q => if want then show p want &&& show q want else show p want ||| show q want
  | Or p q => if want then show p want ||| show q want else show p want &&& show q want
  | Choose test p q => if show test true then show p want else show test false &&& show q want
  end.

End Evident.

Fixpoint add_valued (t : term) (known : list term) : list term :=
  if is_among t known then known
  else t :: match t with
            | Unary _ a => add_valued a known
            | Binary _ a b => add_valued a (add_valued b known)
            | _ => known
            end.

Definition learn_order (F : facts) (a b : term) (s : signs) : facts :=
  let G := {| valued := add_valued a (add_valued b (valued F)); orders := orders F; truths := truths F;
    absurd := absurd F |} in
  let s := match compare G a b with Some evident => common evident s | None => s end in
  {| valued := valued G; orders := (a, b, s) :: (b, a, opposite s) :: orders F; truths := truths F;
     absurd := absurd F || is_empty s |}.

Definition learn_whole (F : facts) (c : condition) (want : bool) : facts :=
  {| valued := valued F; orders := orders F; truths := (c, want) :: truths F;
    absurd := absurd F || show F c (negb want) |}.

Fixpoint learn (F : facts) (c : condition) (want : bool) : facts :=
  match c, want with
  | Less a b, _ => learn_order F a b (signs_for true want)
  | AtMost a b, _ => learn_order F a b (signs_for false want)
  | Not p, _ => learn F p (negb want)
  | And p q, true | Or p q, false => learn (learn F p want) q want
  | _, _ => learn_whole F c want
  end.

Section Soundness.
Variable x : point.

Definition differ_by (a b : term) (s : signs) := has s (value x a - value x b).

Record fits (F : facts) : Prop := {
  fits_valued : Forall (defined x) (valued F);
  fits_orders : Forall (fun o => differ_by (fst (fst o)) (snd (fst o)) (snd o)) (orders F);
  fits_truths : Forall (settles x) (truths F);
  fits_absurd : absurd F = false;
}.

Lemma no_facts_fit : fits no_facts.
Proof. now split; cbn. Qed.

Lemma signs_for_sound (strict : bool) a b want :
  settles x (if strict then Less a b else AtMost a b, want) <->
  defined x a /\ defined x b /\ differ_by a b (signs_for strict want).
Proof.
  unfold settles, differ_by, has. destruct (Rtotal_order (value x a - value x b) 0) as [| []], strict; cbn;
    match goal with |- context [if ?test then _ else _] => destruct test end; try lra;
    destruct want; cbn; intuition (discriminate || lra).
Qed.

Section Fitting.
Variable F : facts.
Hypothesis Fits : fits F.

Lemma order_sound a b : differ_by a b (order F a b).
Proof.
  unfold order. destruct (same_term a b) eqn:Same.
  - apply same_term_sound in Same as ->. apply only_zero_sound. ring.
  - destruct find as [o |] eqn:Found; [| apply any_sign_sound].
    apply find_some in Found as [Listed [->%same_term_sound ->%same_term_sound]%both_true].
    exact (proj1 (Forall_forall _ _) (fits_orders F Fits) o Listed).
Qed.

Definition describes (r : option signs) (t : term) := forall s, r = Some s -> defined x t /\ has s (value x t).

Lemma refine_sound t r : describes r t -> describes (refine F t r) t.
Proof.
  pose proof (order_sound t nought) as O. unfold differ_by, nought in O. rewrite value_integer, Rminus_0_r in O.
  intros H s. unfold refine. destruct r as [r |]; [destruct (H r eq_refl) | destruct is_among eqn:Among]; intros [= <-].
  - auto using common_sound.
  - split; trivial. now apply is_among_sound with (1 := fits_valued F Fits).
Qed.

Lemma difference_sound a b r s :
  describes r a -> describes s b -> describes (difference_signs F a b r s) (Binary Sub a b).
Proof.
  destruct r as [r |], s as [s |]; try discriminate. intros Ha Hb ? [= <-]. destruct (Ha _ eq_refl), (Hb _ eq_refl).
  split; [now cbn |]. apply common_sound; [now apply sum_signs_sound, opposite_sound | apply order_sound].
Qed.

Theorem signs_of_sound t : describes (signs_of F t) t.
Proof.
  induction t as [n d | | i | op a IH | op a IHa b IHb | |]; apply refine_sound; try discriminate.
  - intros ? [= <-]. split; [exact I | now apply sign_of_sound, IZR_lt].
  - intros ? [= <-]. pose proof PI_RGT_0. repeat split; cbn; lra.
  - intros ? [= <-]. now repeat split.
  - fold (signs_of F). destruct op; try discriminate; (destruct (signs_of F a); [| discriminate]); intros ? [= <-];
      destruct (IH _ eq_refl); cbn [defined value unary_domain unary_value];
        auto using opposite_sound, power_signs_sound.
  - fold (signs_of F). destruct op; try discriminate; try (now apply difference_sound).
    all: destruct (signs_of F a) as [r |], (signs_of F b) as [s |]; cbn; try destruct (has_zero s) eqn:Z;
      intros ? [= <-].
    all: destruct (IHa _ eq_refl), (IHb _ eq_refl) as [? Hb]; cbn [defined value binary_domain binary_value];
      auto using sum_signs_sound, product_signs_sound.
    destruct (inverse_sound _ _ Hb Z). split; [tauto | now apply product_signs_sound].
Qed.

Lemma is_valued_sound t : is_valued F t = true -> defined x t.
Proof. unfold is_valued. destruct signs_of eqn:E; [now apply signs_of_sound in E | discriminate]. Qed.

Lemma compare_sound a b s : compare F a b = Some s -> defined x a /\ defined x b /\ differ_by a b s.
Proof. intros [(? & ? & _) ?]%(difference_sound a b _ _ (signs_of_sound a) (signs_of_sound b)). auto. Qed.

Lemma is_ordered_sound a b s : is_ordered F a b s = true -> defined x a /\ defined x b /\ differ_by a b s.
Proof.
  unfold is_ordered. destruct compare eqn:E; [| discriminate]. apply compare_sound in E as (? & ? & H).
  intros W%(within_sound _ _ _ H). auto.
Qed.

Lemma are_equal_sound a b : are_equal F a b = true -> defined x a /\ defined x b /\ value x a = value x b.
Proof. intros (? & ? & ?%only_zero_sound)%is_ordered_sound. repeat split; trivial. lra. Qed.

Theorem show_sound c : forall want, show F c want = true -> settles x (c, want).
Proof.
  induction c as [b | a b | a b | p IHp | p IHp q IHq | p IHp q IHq | test IH p IHp q IHq]; intros want; cbn [show].
  all: destruct some eqn:Known; [intros _ | clear Known];
    [now apply (some_sound _ _ _ (fits_truths F Fits)) in Known
       as ([] & ? & [->%eqb_prop ->%same_condition_sound]%both_true) |].
  - now intros <-%eqb_prop.
  - intros H%is_ordered_sound. now apply (signs_for_sound true).
  - intros H%is_ordered_sound. now apply (signs_for_sound false).
  - intros [D T]%IHp. split; cbn in *; [| rewrite T]; auto using negb_involutive.
  - specialize (IHp want). specialize (IHq want). unfold settles in *. cbn in *.
    destruct want, (show F p _), (truth x p), (truth x q); cbn; intuition congruence.
  - specialize (IHp want). specialize (IHq want). unfold settles in *. cbn in *.
    destruct want, (show F p _), (truth x p), (truth x q); cbn; intuition congruence.
  - destruct (show F test true) eqn:T; [intros H%IHp | intros [T' H%IHq]%both_true; clear T; rename T' into T];
      apply IH in T as [D T]; unfold settles in *; cbn in *; rewrite T; tauto.
Qed.

End Fitting.

Lemma add_valued_sound t : forall known, defined x t -> Forall (defined x) known ->
  Forall (defined x) (add_valued t known).
Proof.
  induction t; intros known D H; cbn [add_valued]; destruct is_among; trivial; constructor; trivial; cbn in D;
    intuition.
Qed.

Theorem learn_order_sound F a b s :
  fits F -> defined x a -> defined x b -> differ_by a b s -> fits (learn_order F a b s).
Proof.
  intros [V O T A] Da Db H. unfold learn_order. set (G := Build_facts (add_valued a _) _ _ _).
  assert (FG : fits G) by (split; cbn; auto using add_valued_sound).
  set (l := match compare G a b with Some _ => _ | None => _ end).
  assert (L : differ_by a b l).
  { unfold l. destruct compare eqn:E; trivial. apply common_sound; trivial. now apply (compare_sound G FG). }
  split; cbn [valued orders truths absurd]; trivial; [apply FG | | now rewrite A, (not_empty _ _ L)].
  repeat apply Forall_cons; trivial. unfold differ_by. cbn [fst snd]. rewrite <- Ropp_minus_distr.
  now apply opposite_sound.
Qed.

Lemma learn_whole_sound F c want : fits F -> settles x (c, want) -> fits (learn_whole F c want).
Proof.
  intros Fits H. split; cbn; try constructor; trivial; try apply Fits. rewrite (fits_absurd F Fits).
  destruct show eqn:E; trivial. apply (show_sound F Fits) in E as [_ E].
  destruct H as [_ H], want; cbn in *; congruence.
Qed.

Theorem learn_sound c : forall F want, fits F -> settles x (c, want) -> fits (learn F c want).
Proof.
  induction c as [| a b | a b | p IHp | p IHp q IHq | p IHp q IHq |]; intros F want Fits H; cbn [learn];
    try now apply learn_whole_sound.
  - apply (signs_for_sound true) in H. now apply learn_order_sound.
  - apply (signs_for_sound false) in H. now apply learn_order_sound.
  - apply IHp; trivial. destruct H as [D T]. cbn in *. subst want. split; cbn; now rewrite ?negb_involutive.
  - destruct want; [| now apply learn_whole_sound]. destruct H as [D T]. cbn in T. apply andb_prop in T.
    apply IHq; [apply IHp; trivial |]; split; cbn in *; intuition congruence.
  - destruct want; [now apply learn_whole_sound |]. destruct H as [D T]. cbn in T. apply orb_false_elim in T.
    apply IHq; [apply IHp; trivial |]; split; cbn in *; intuition congruence.
Qed.

End Soundness.
