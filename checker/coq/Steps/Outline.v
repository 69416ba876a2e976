(** The steps of an outline, and the theorem that a statement follows from its goals: "The steps" in
    ../../kernel/steps/SPEC.md. *)

From Coq Require String.
From Boxcert Require Import Steps.Signs Steps.Facts Steps.Identities Steps.Derivatives Steps.Theorems Steps.Terms Tape.
Local Open Scope lazy_bool_scope.

(** Terms are places on the tape of the outline's [terms]. Goals count from 0. *)
Inductive plain_step :=
| Identity (left right difference : place) (equations : list (place * place))
| Same (left right : place)
| UseGoal (index : nat) (at_terms : list place)
| UseTheorem (name : String.string) (at_terms : list place).

(** Each step is followed by the [rest] of its list. *)
Inductive steps :=
| Evident
| Cut (test claim : place) (yes no rest : steps)
| Slope (curve from to : place) (strict : bool) (proof rest : steps)
| Name (t : place) (rest : steps)
| Plain (step : plain_step) (rest : steps).

Definition ordered (strict : bool) (a b : term) : condition := if strict then Less a b else AtMost a b.

Definition can_cut (F : facts) (c : condition) : bool :=
  match c with
  | Less a b | AtMost a b => is_valued F a &&& is_valued F b
  | Or _ _ => show F c true
  | _ => false
  end.

Definition part_of (c : condition) (first : bool) : constraint :=
  match c with Or p q => (if first then p else q, true) | _ => (c, first) end.

Definition learn_part (F : facts) (c : condition) (first : bool) :=
  learn F (fst (part_of c first)) (snd (part_of c first)).

(** [right] has a value. *)
Definition is_same (F : facts) (left right : term) : bool :=
  match left, right with
  | If test a b, _ => (same_term a right &&& show F test true) ||| (same_term b right &&& show F test false)
  | Unary op a, Unary op' a' => unary_beq op op' &&& are_equal F a a'
  | Binary op a b, Binary op' a' b' => binary_beq op op' &&& are_equal F a a' &&& are_equal F b b'
  | _, _ => same_term left right
  end.

(** Learns the last constraint, if it is evident that no other settles the point. *)
Fixpoint conclude (F : facts) (values : nat -> term) (statement : list constraint) : option facts :=
  match statement with
  | [] => None
  | [(c, want)] => Some (learn F (copy_condition values c) want)
  | (c, want) :: rest => if show F (copy_condition values c) (negb want) then conclude F values rest else None
  end.

Definition use (F : facts) (statement : option (list constraint)) (values : list term) : option facts :=
  match statement with
  | Some statement => if forallb (is_valued F) values then conclude F (fun i => nth i values nought) statement else None
  | None => None
  end.

Definition as_condition (c : constraint) : condition := if snd c then fst c else Not (fst c).

Definition meaning (statement : list constraint) : condition :=
  match map as_condition statement with [] => Constant false | first :: rest => fold_left Or rest first end.

Section Outline.
Context {I : Integers}.
Variables (term_of : place -> term) (condition_of : place -> condition) (goals : list (list constraint)).

Definition identity (F : facts) (left right difference : term) (equations : list (term * term)) : option facts :=
  if is_valued F left &&& is_valued F right &&& forallb (fun e => are_equal F (fst e) (snd e)) equations
     &&& vanishes (Binary Sub (Binary Sub left right) difference) equations
  then option_map (learn_order F left right) (signs_of F difference)
  else None.

Definition take (F : facts) (step : plain_step) : option facts :=
  match step with
  | Identity a b difference equations =>
      identity F (term_of a) (term_of b) (term_of difference)
        (map (fun e => (term_of (fst e), term_of (snd e))) equations)
  | Same a b =>
      let a := term_of a in let b := term_of b in
      if is_valued F b &&& is_same F a b then Some (learn_order F a b only_zero) else None
  | UseGoal index values => use F (nth_error goals index) (map term_of values)
  | UseTheorem name values => use F (theorem_named name) (map term_of values)
  end.

(** [n] variables are in use. *)
Fixpoint prove (n : nat) (F : facts) (s : steps) (claim : condition) : bool :=
  match s with
  | Evident => absurd F ||| show F claim true
  | Cut test inner yes no rest =>
      let test := condition_of test in let inner := condition_of inner in
      condition_below n test &&& condition_below n inner &&& can_cut F test
      &&& prove n (learn_part F test true) yes inner &&& prove n (learn_part F test false) no inner
      &&& prove n (learn F inner true) rest claim
  | Slope f from to strict proof rest =>
      let f := term_of f in let from := term_of from in let to := term_of to in
      let first := substitute n from f in let last := substitute n to f in
      let rising := ordered strict nought (derivative n f) in
      below n from &&& below n to &&& is_valued F from &&& is_valued F to &&& show F (ordered strict from to) true
      &&& is_valued F first &&& is_valued F last &&& never_jumps n f &&& condition_below (S n) rising
      &&& prove (S n) (learn (learn F (Less from (Var n)) true) (Less (Var n) to) true) proof rising
      &&& prove n (learn F (ordered strict first last) true) rest claim
  | Name t rest =>
      let t := term_of t in
      below n t &&& is_valued F t &&& prove (S n) (learn_order F (Var n) t only_zero) rest claim
  | Plain step rest => match take F step with Some F => prove n F rest claim | None => false end
  end.

Definition deduce (variables : nat) (statement : list constraint) (s : steps) : bool :=
  let claim := copy_condition Var (meaning statement) in
  condition_below variables claim &&& prove variables no_facts s claim.

Hypothesis Goals : Forall holds goals.

Local Ltac destruct_test H := match goal with |- (if ?test then _ else None) = _ -> _ => destruct test eqn:H end.

Lemma ordered_true x strict a b : settles x (ordered strict a b, true) <->
  (defined x a /\ defined x b) /\ if strict then value x a < value x b else value x a <= value x b.
Proof. rewrite <- is_true_settles. now destruct strict. Qed.

Lemma can_cut_sound x F c : fits x F -> can_cut F c = true -> exists first, settles x (part_of c first).
Proof.
  intros Fits. assert (decided x c -> exists first, settles x (c, first)) by now exists (truth x c).
  destruct c; try discriminate.
  1, 2: intros []%both_true; apply H; split; eauto using is_valued_sound.
  intros [P | P]%(show_sound x F Fits)%is_true_settles; [exists true | exists false]; now apply is_true_settles.
Qed.

Lemma part_below n c first : condition_below n c = true -> condition_below n (fst (part_of c first)) = true.
Proof. destruct c; trivial. intros []%both_true. now destruct first. Qed.

Lemma is_same_sound x F a b : fits x F -> defined x b -> is_same F a b = true -> defined x a /\ value x a = value x b.
Proof.
  intros Fits D. assert (same_term a b = true -> defined x a /\ value x a = value x b) by now intros ->%same_term_sound.
  destruct a as [| | | op a | op a a' | test a a' |]; try exact H; [destruct b; try exact H .. |]; clear H;
    cbn [is_same].
  - intros [<-%internal_unary_dec_bl (? & _ & E)%(are_equal_sound x F Fits)]%both_true. cbn in *. rewrite E. tauto.
  - intros [[<-%internal_binary_dec_bl (? & _ & E)%(are_equal_sound x F Fits)]%both_true
      (? & _ & E')%(are_equal_sound x F Fits)]%both_true. cbn in *. rewrite E, E'. tauto.
  - destruct (same_term a b &&& show F test true) eqn:H; [intros _ | clear H; intros H];
      apply both_true in H as [->%same_term_sound [? T]%(show_sound x F Fits)]; cbn [fst snd value defined] in *;
      fold (truth x) (decided x); now rewrite T.
Qed.

Lemma conclude_sound x F values statement G : fits x F -> (forall i, defined x (values i)) ->
  Exists (settles (fun i => value x (values i))) statement -> conclude F values statement = Some G -> fits x G.
Proof.
  intros Fits D. induction 1 as [[c want] rest H | [c want] rest H IH]; cbn [conclude].
  - apply (copy_settles values x) in H; auto. destruct rest; [intros [= <-]; now apply learn_sound |].
    destruct show eqn:E; [| discriminate]. apply (show_sound x F Fits) in E as [_ E].
    destruct H, want; cbn in *; congruence.
  - destruct rest; [inversion H |]. now destruct show.
Qed.

Lemma use_sound x F statement values G : fits x F -> (forall s, statement = Some s -> holds s) ->
  use F statement values = Some G -> fits x G.
Proof.
  intros Fits H. destruct statement as [s |]; [cbn | discriminate]. destruct forallb eqn:All; [| discriminate].
  apply conclude_sound; [trivial | | now apply H]. intros i.
  destruct (nth_in_or_default i values nought) as [Listed | ->]; [| exact Logic.I].
  now apply (is_valued_sound x F Fits), (proj1 (forallb_forall _ _) All).
Qed.

Lemma identity_sound x F a b d equations G : fits x F -> identity F a b d equations = Some G -> fits x G.
Proof.
  intros Fits. unfold identity. destruct_test Tests; [| discriminate].
  apply both_true in Tests as [[[Da Db]%both_true All]%both_true Zero]. apply (is_valued_sound x F Fits) in Da, Db.
  destruct signs_of as [s |] eqn:S; intros [= <-]. apply (signs_of_sound x F Fits) in S as [Dd S].
  apply learn_order_sound; trivial. apply (vanishes_sound x) in Zero; [| now cbn |].
  - unfold differ_by. cbn in Zero. now replace (value x a - value x b) with (value x d) by lra.
  - apply Forall_forall. intros e Listed. now apply (are_equal_sound x F Fits), (proj1 (forallb_forall _ _) All).
Qed.

Lemma take_sound x F step G : fits x F -> take F step = Some G -> fits x G.
Proof.
  intros Fits. destruct step as [| a b | index |]; cbn [take].
  - now apply identity_sound.
  - destruct_test Tests; intros [= <-]. apply both_true in Tests as [D%(is_valued_sound x F Fits) Same].
    apply (is_same_sound x) in Same as []; trivial. apply learn_order_sound; trivial. apply only_zero_sound. lra.
  - apply use_sound; trivial. intros s Listed%nth_error_In. exact (proj1 (Forall_forall _ _) Goals s Listed).
  - apply use_sound, theorem_named_holds; trivial.
Qed.

(** The point fits, whatever the variables that are not in use may be. *)
Definition fits_below (n : nat) (x : point) (F : facts) := forall y, agree n x y -> fits y F.

Lemma fits_here n x F : fits_below n x F -> fits x F.
Proof. intros H. now apply H. Qed.

Lemma fits_there n x y F : agree n x y -> fits_below n x F -> fits_below n y F.
Proof. intros A H z B. apply H. intros i L. now rewrite A, B. Qed.

Lemma fits_with_variable n x t F : fits_below n x F -> fits_below (S n) (with_variable x n t) F.
Proof. intros H y A. apply H. intros i L. rewrite <- A by lia. now apply with_variable_agrees. Qed.

Lemma new_variable n x t y a : agree (S n) (with_variable x n t) y -> below n a = true -> defined x a ->
  y n = t /\ defined y a /\ value y a = value x a.
Proof.
  intros A B D. split; [now rewrite <- A, with_variable_at by lia |].
  assert (A' : agree n x y) by (intros i L; rewrite <- A by lia; now apply with_variable_agrees).
  destruct (proj1 (below_sound n x y A') a B). intuition.
Qed.

Lemma below_raise n : (forall t, below n t = true -> below (S n) t = true) /\
  (forall c, condition_below n c = true -> condition_below (S n) c = true).
Proof.
  apply syntax_induction; cbn -[Nat.ltb]; fold below condition_below; intros; split_tests;
    repeat match goal with IH : ?P -> _ = true |- _ => rewrite IH by assumption; clear IH end; trivial.
  rewrite Nat.ltb_lt in *. lia.
Qed.

Lemma slope_sound x n strict f from to : never_jumps n f = true -> settles x (ordered strict from to, true) ->
  defined x (substitute n from f) -> defined x (substitute n to f) ->
  (forall t, value x from < t < value x to ->
     settles (with_variable x n t) (ordered strict nought (derivative n f), true)) ->
  settles x (ordered strict (substitute n from f) (substitute n to f), true).
Proof.
  intros Smooth [[Dfrom Dto] Order]%ordered_true Dfirst Dlast Inner. apply ordered_true. split; [tauto |].
  destruct (substitute_sound x n from f Dfrom) as [-> Dlow], (substitute_sound x n to f Dto) as [-> Dhigh].
  destruct (Req_dec (value x from) (value x to)) as [E | N]; [rewrite E in *; destruct strict; lra |].
  destruct (mean_slope x n f (value x from) (value x to)) as (t & Between & Mean); try tauto;
    [destruct strict; lra | |].
  - now intros t [[] _]%Inner%ordered_true.
  - destruct (proj1 (ordered_true _ _ _ _) (Inner t Between)) as [_ Rising]. unfold nought in Rising.
    rewrite value_integer in Rising. destruct strict; nra.
Qed.

Theorem prove_sound s : forall n F claim x, prove n F s claim = true -> condition_below n claim = true ->
  fits_below n x F -> settles x (claim, true).
Proof.
  induction s as [| test inner yes IHyes no IHno rest IH | f from to strict proof IHproof rest IH | t rest IH | step
      rest IH];
    intros n F claim x Proved Below Fits; cbn [prove] in Proved; pose proof (fits_here _ _ _ Fits) as Here.
  - rewrite (fits_absurd x F Here) in Proved. now apply (show_sound x F).
  - split_tests. eapply IH; [eassumption | trivial |]. intros y A. apply learn_sound; auto.
    destruct (can_cut_sound y F (condition_of test)) as [first Part]; auto.
    assert (Side : fits_below n y (learn_part F (condition_of test) first)).
    { intros z B. apply learn_sound; [now apply (fits_there n x y) |].
      apply (agree_settles n y); auto using part_below. }
    destruct first; [eapply IHyes | eapply IHno]; eassumption.
  - split_tests. eapply IH; [eassumption | trivial |]. intros y A. pose proof (Fits y A) as There.
    apply learn_sound, slope_sound; eauto using show_sound, is_valued_sound. intros t Between.
    eapply IHproof; [eassumption | trivial |]. intros z B.
    destruct (new_variable n y t z (term_of from)) as (At & ? & Efrom); eauto using is_valued_sound.
    destruct (new_variable n y t z (term_of to)) as (_ & ? & Eto); eauto using is_valued_sound.
    apply learn_sound; [apply learn_sound; [now apply (fits_with_variable n y t F (fits_there n x y F A Fits)) |] |];
      apply (ordered_true z true); cbn; intuition lra.
  - split_tests. set (y := with_variable x n (value x (term_of t))).
    apply (agree_settles n y); [intros i L; symmetry; now apply with_variable_agrees | trivial |].
    eapply IH; [eassumption | now apply below_raise |]. intros z B.
    destruct (new_variable n x _ z (term_of t) B) as (? & ? & ?); eauto using is_valued_sound.
    apply learn_order_sound; [now apply (fits_with_variable _ _ _ _ Fits z B) | exact Logic.I | trivial |].
    apply only_zero_sound. cbn. lra.
  - destruct (take F step) as [G |] eqn:Step; [| discriminate]. apply (IH n G); trivial.
    intros y A. apply (take_sound y F step); auto.
Qed.

Lemma meaning_sound x statement : settles x (meaning statement, true) -> Exists (settles x) statement.
Proof.
  assert (One : forall c, is_true x (as_condition c) -> settles x c).
  { intros [c []] H%is_true_settles; [exact H |]. destruct H as [D T]. split; [exact D | now apply negb_true_iff]. }
  assert (Fold : forall rest first, is_true x (fold_left Or (map as_condition rest) first) ->
    is_true x first \/ Exists (settles x) rest) by (induction rest; cbn; [| intros ? [[] |]%IHrest]; auto).
  destruct statement; [now intros [] |]. intros []%is_true_settles%Fold; auto.
Qed.

Theorem deduce_sound variables statement s : deduce variables statement s = true -> holds statement.
Proof.
  intros [Below Proved]%both_true x. apply meaning_sound, (copy_settles Var x x); [now split |].
  apply (prove_sound _ _ _ _ x Proved Below). intros y _. apply no_facts_fit.
Qed.

End Outline.
