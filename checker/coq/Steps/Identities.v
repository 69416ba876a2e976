(** Whether a term is 0 by algebra alone, given some equations: "Identities" in ../../kernel/steps/SPEC.md.
    Rational coefficients are kept as integers over one denominator. *)

From Boxcert Require Import Steps.Terms Steps.Polynomials.

(** The value of a term, or its inverse. *)
Definition atom : Type := bool * term.

Definition same_atom (a b : atom) : bool := if Bool.eqb (fst a) (fst b) then same_term (snd a) (snd b) else false.

Fixpoint index_of (a : atom) (atoms : list atom) : option nat :=
  match atoms with [] => None | b :: rest => if same_atom a b then Some O else option_map S (index_of a rest) end.

Fixpoint height (t : term) : nat :=
  match t with
  | Number _ _ | Pi | Var _ => 1
  | Unary _ a | Shared _ _ a => S (height a)
  | Binary _ a b => S (Nat.max (height a) (height b))
  | If test a b => S (Nat.max (condition_height test) (Nat.max (height a) (height b)))
  end
with condition_height (c : condition) : nat :=
  match c with
  | Constant _ => 1
  | Less a b | AtMost a b => S (Nat.max (height a) (height b))
  | Not p => S (condition_height p)
  | And p q | Or p q => S (Nat.max (condition_height p) (condition_height q))
  | Choose test p q => S (Nat.max (condition_height test) (Nat.max (condition_height p) (condition_height q)))
  end.

Fixpoint insert (a : atom) (atoms : list atom) : list atom :=
  match atoms with
  | b :: rest => if Nat.ltb (height (snd a)) (height (snd b)) then b :: insert a rest else a :: atoms
  | [] => [a]
  end.

Definition add_atom (a : atom) (atoms : list atom) := if index_of a atoms then atoms else insert a atoms.

(** By falling height. *)
Fixpoint add_atoms (t : term) (atoms : list atom) : list atom :=
  match t with
  | Number _ _ => atoms
  | Unary (Neg | Pow _) a => add_atoms a atoms
  | Binary (Add | Sub | Mul) a b => add_atoms a (add_atoms b atoms)
  | Binary Div a b => add_atom (true, b) (add_atoms a (add_atoms b atoms))
  | _ => add_atom (false, t) atoms
  end.

(** The symbol and the power of it that an equation replaces. *)
Definition pattern (left : term) : term * nat :=
  match left with Unary (Pow (S n)) a => (a, S n) | _ => (left, 1%nat) end.

Section Identities.
Context {I : Integers}.

Definition fraction : Type := polynomial * int.

Definition opposite (f : fraction) : fraction := (scale (- one)%I (fst f), snd f).

Definition sum (f g : fraction) : fraction :=
  if (snd f =? snd g)%I then (plus (fst f) (fst g), snd f)
  else (plus (scale (snd g) (fst f)) (scale (snd f) (fst g)), (snd f * snd g)%I).

Definition times (f g : fraction) : fraction := (product (fst f) (fst g), (snd f * snd g)%I).

Definition both (op : fraction -> fraction -> fraction) (f g : option fraction) :=
  match f, g with Some f, Some g => Some (op f g) | _, _ => None end.

Section WithAtoms.
Variable atoms : list atom.

Definition of_atom (a : atom) : option fraction := option_map (fun s => (symbol s, one)) (index_of a atoms).

Definition inverse (b : term) (f : option fraction) : option fraction :=
  match f with
  | Some ([(m, c)], d) => if is_constant m then Some (constant d, c) else of_atom (true, b)
  | _ => of_atom (true, b)
  end.

Fixpoint poly (t : term) : option fraction :=
  match t with
  | Number n d => Some (constant (of_Z n), of_Z (Zpos d))
  | Unary Neg a => option_map opposite (poly a)
  | Unary (Pow n) a => option_map (fun f => Nat.iter n (times f) (constant one, one)) (poly a)
  | Binary Add a b => both sum (poly a) (poly b)
  | Binary Sub a b => both sum (poly a) (option_map opposite (poly b))
  | Binary Mul a b => both times (poly a) (poly b)
  | Binary Div a b => both times (poly a) (inverse b (poly b))
  | _ => of_atom (false, t)
  end.

(** Above the limit on degrees. *)
Definition most_powers : nat := 46 * 46.

Definition without_inverse (p : polynomial) (a : atom) : polynomial :=
  match a, index_of a atoms with
  | (true, b), Some s =>
      match snd (divide s 1 p) with
      | [] => p
      | _ => match poly b with Some (q, d) => fst (eliminate most_powers s 1 (constant d) q p) | None => p end
      end
  | _, _ => p
  end.

Definition without_inverses (p : polynomial) : polynomial := fold_left without_inverse atoms p.

Definition use_equation (p : polynomial) (equation : term * term) : polynomial :=
  let (base, n) := pattern (fst equation) in
  match index_of (false, base) atoms, poly (snd equation) with
  | Some s, Some (q, d) => without_inverses (fst (eliminate most_powers s n q (constant d) p))
  | _, _ => p
  end.

End WithAtoms.

Definition vanishes (t : term) (equations : list (term * term)) : bool :=
  let atoms := fold_right (fun e => add_atoms (snd e)) (add_atoms t []) equations in
  match poly atoms t with
  | Some (p, _) =>
      match fold_left (use_equation atoms) equations (without_inverses atoms p) with [] => true | _ => false end
  | None => false
  end.

Variable x : point.

Definition atom_value (a : atom) : R := if fst a then / value x (snd a) else value x (snd a).
Definition is_proper (a : atom) : Prop := fst a = true -> defined x (snd a) /\ value x (snd a) <> 0.
Definition symbols_of (atoms : list atom) (s : nat) : R := atom_value (nth s atoms (false, Pi)).

Lemma index_of_sound a atoms : forall s, index_of a atoms = Some s -> symbols_of atoms s = atom_value a.
Proof.
  induction atoms as [| b rest IH]; intros s; cbn; [discriminate |]. destruct same_atom eqn:Same.
  - intros [= <-]. destruct a, b. apply both_true in Same as [E%eqb_prop E'%same_term_sound]. cbn in E, E'. now subst.
  - destruct index_of; intros [= <-]. now apply IH.
Qed.

Lemma add_atom_proper a atoms : is_proper a -> Forall is_proper atoms -> Forall is_proper (add_atom a atoms).
Proof.
  intros Ha H. unfold add_atom. destruct index_of; trivial. induction H; cbn [insert]; [| destruct Nat.ltb]; auto.
Qed.

Lemma add_atoms_proper t : forall atoms, defined x t -> Forall is_proper atoms -> Forall is_proper (add_atoms t atoms).
Proof.
  induction t as [| | | [] | [] | |]; intros atoms D H; cbn [add_atoms]; cbn in D;
    try (apply add_atom_proper; [unfold is_proper; cbn; easy |]); intuition.
Qed.

Section Soundness.
Variable atoms : list atom.
Local Notation at_point := (at_symbols (symbols_of atoms)).

Definition stands_for (f : fraction) (v : R) := val (snd f) <> 0 /\ at_point (fst f) = val (snd f) * v.
Definition may_stand_for (f : option fraction) (v : R) := forall g, f = Some g -> stands_for g v.

Lemma of_atom_sound a : may_stand_for (of_atom atoms a) (atom_value a).
Proof.
  unfold of_atom. destruct index_of eqn:E; intros ? [= <-]. apply index_of_sound in E.
  split; cbn [fst snd]; push_val; lra.
Qed.

Lemma opposite_sound f v : may_stand_for f v -> may_stand_for (option_map opposite f) (- v).
Proof.
  destruct f; intros H ? [= <-]. destruct (H _ eq_refl) as [N E]. split; cbn [opposite fst snd]; push_val; lra.
Qed.

Lemma sum_sound f g v w : stands_for f v -> stands_for g w -> stands_for (sum f g) (v + w).
Proof.
  intros [N E] [N' E']. unfold sum. destruct (eqb_spec (snd f) (snd g)) as [Same | _]; split; cbn [fst snd]; push_val;
    rewrite ?E, ?E', ?Same; auto using Rmult_integral_contrapositive; ring.
Qed.

Lemma times_sound f g v w : stands_for f v -> stands_for g w -> stands_for (times f g) (v * w).
Proof.
  intros [N E] [N' E']. split; cbn [times fst snd]; push_val;
    [now apply Rmult_integral_contrapositive | rewrite E, E'; ring].
Qed.

Lemma both_sound op f g v w z : (forall f g, stands_for f v -> stands_for g w -> stands_for (op f g) z) ->
  may_stand_for f v -> may_stand_for g w -> may_stand_for (both op f g) z.
Proof. destruct f, g; intros H Hf Hg ? [= <-]. auto. Qed.

Lemma inverse_sound b f : value x b <> 0 -> may_stand_for f (value x b) ->
  may_stand_for (inverse atoms b f) (/ value x b).
Proof.
  intros N H. pose proof (of_atom_sound (true, b)). destruct f as [[[| [m c] []] d] |]; trivial. cbn [inverse].
  destruct (is_constant m) eqn:C; trivial. destruct (H _ eq_refl) as [D E]. cbn in D, E.
  rewrite is_constant_sound, Rmult_1_r, Rplus_0_r in E by exact C. intros ? [= <-].
  split; cbn [fst snd]; push_val; rewrite E; [now apply Rmult_integral_contrapositive | now field].
Qed.

Lemma poly_sound t : defined x t -> may_stand_for (poly atoms t) (value x t).
Proof.
  induction t as [n d | | | [| | | n |] a IH | [] a IHa b IHb | |]; intros D;
    try match goal with |- may_stand_for _ (value x ?t) => exact (of_atom_sound (false, t)) end;
    cbn [poly value unary_value binary_value]; cbn in D.
  - intros ? [= <-]. assert (0 < IZR (Zpos d)) by now apply IZR_lt. split; cbn [fst snd]; push_val; [| field]; lra.
  - apply opposite_sound. tauto.
  - destruct (poly atoms a); intros ? [= <-].
    induction n; [split; cbn [Nat.iter nat_rect fst snd pow]; push_val; lra |].
    apply times_sound; trivial. now apply IH.
  - eapply both_sound; [intros ? ?; apply sum_sound | ..]; tauto.
  - eapply both_sound; [intros ? ?; apply sum_sound | | apply opposite_sound]; tauto.
  - eapply both_sound; [intros ? ?; apply times_sound | ..]; tauto.
  - eapply both_sound; [intros ? ?; apply times_sound | | apply inverse_sound]; tauto.
Qed.

Lemma eliminate_zero fuel s n a b p : symbols_of atoms s ^ n * at_point b = at_point a -> at_point b <> 0 ->
  at_point (fst (eliminate fuel s n a b p)) = 0 -> at_point p = 0.
Proof. intros E B. destruct (eliminate_sound _ s n a b E B fuel p) as [N ->]. now intros []%Rmult_integral. Qed.

Lemma fold_zero {A} (step : polynomial -> A -> polynomial) items :
  Forall (fun a => forall p, at_point (step p a) = 0 -> at_point p = 0) items ->
  forall p, at_point (fold_left step items p) = 0 -> at_point p = 0.
Proof. induction 1; cbn; auto. Qed.

Hypothesis Proper : Forall is_proper atoms.

Lemma without_inverses_zero p : at_point (without_inverses atoms p) = 0 -> at_point p = 0.
Proof.
  apply fold_zero, Forall_impl with (2 := Proper). clear p. intros [[] b] H p; trivial. destruct (H eq_refl) as [D N].
  unfold without_inverse. destruct index_of as [s |] eqn:Index; trivial. destruct (snd (divide s 1 p)); trivial.
  destruct (poly atoms b) as [[q d] |] eqn:B; trivial. apply poly_sound in B as [Nd E]; trivial. cbn [fst snd] in *.
  apply eliminate_zero; rewrite E; [| now apply Rmult_integral_contrapositive].
  rewrite (index_of_sound _ _ _ Index), constant_sound. unfold atom_value. cbn. now field.
Qed.

Definition is_equation (e : term * term) := defined x (snd e) /\ value x (fst e) = value x (snd e).

Lemma use_equation_zero e : is_equation e -> forall p, at_point (use_equation atoms p e) = 0 -> at_point p = 0.
Proof.
  intros [D Equal] p. unfold use_equation.
  assert (P : value x (fst (pattern (fst e))) ^ snd (pattern (fst e)) = value x (fst e))
    by (destruct (fst e) as [| | | [| | | [] |] | | |]; (apply pow_1 || reflexivity)).
  destruct pattern as [base n], index_of as [s |] eqn:Index; trivial.
  destruct (poly atoms (snd e)) as [[q d] |] eqn:B; trivial. apply poly_sound in B as [Nd E]; trivial.
  cbn [fst snd] in *.
  intros H%without_inverses_zero. revert H. apply eliminate_zero; rewrite constant_sound; trivial.
  rewrite (index_of_sound _ _ _ Index), E, <- Equal, <- P. apply Rmult_comm.
Qed.

End Soundness.

Theorem vanishes_sound t equations : defined x t -> Forall is_equation equations -> vanishes t equations = true ->
  value x t = 0.
Proof.
  intros D Equations. unfold vanishes. set (atoms := fold_right _ _ equations).
  assert (Proper : Forall is_proper atoms).
  { unfold atoms. clear atoms. induction Equations as [| e ? []]; now apply add_atoms_proper. }
  destruct (poly atoms t) as [[p d] |] eqn:P; [| discriminate]. apply poly_sound in P as [N E]; trivial.
  cbn [fst snd] in *.
  destruct fold_left eqn:Result; [intros _ | discriminate].
  enough (Zero : at_symbols (symbols_of atoms) p = 0) by (rewrite E in Zero; now apply Rmult_integral in Zero as []).
  apply without_inverses_zero; trivial. apply (fold_zero atoms (use_equation atoms) equations); [| now rewrite Result].
  apply Forall_impl with (2 := Equations). now apply use_equation_zero.
Qed.

End Identities.
