
/-! ## Conditions as facts about polynomials -/

structure Fraction where
  top : Poly
  bottom : Poly

namespace Fraction

def Is (f : Fraction) (τ : Point) (v : Rat) : Prop :=
  f.bottom.eval τ ≠ 0 ∧ (f.top.eval τ : Rat) = v * (f.bottom.eval τ : Int)

def whole (p : Poly) : Fraction := ⟨p, .one⟩
def neg (f : Fraction) : Fraction := ⟨f.top.neg, f.bottom⟩
def mul (f g : Fraction) : Fraction := ⟨f.top.mul g.top, f.bottom.mul g.bottom⟩
def pow (f : Fraction) (n : Nat) : Fraction := ⟨f.top.pow n, f.bottom.pow n⟩
def map (g : Poly → Poly) (f : Fraction) : Fraction := ⟨g f.top, g f.bottom⟩
def inv (f : Fraction) : Fraction := f.top.isNeg.rec ⟨f.bottom, f.top⟩ ⟨f.bottom.neg, f.top.neg⟩

def addBy (left right : Poly) (f g : Fraction) : Fraction :=
  ⟨(left.mul f.top).add (right.mul g.top), left.mul f.bottom⟩

def cofactor (b d : Poly) : Poly := .ofInt (d.eval [] / (b.eval []).gcd (d.eval []))

def addUnlike (f g : Fraction) : Fraction :=
  bif f.bottom.same g.bottom then ⟨f.top.add g.top, f.bottom⟩
  else bif f.bottom.isConst && g.bottom.isConst
    then addBy (cofactor f.bottom g.bottom) (cofactor g.bottom f.bottom) f g
  else addBy g.bottom f.bottom f g

def add (f g : Fraction) : Fraction :=
  f.bottom.isOne.rec (addUnlike f g) ⟨(g.bottom.mul f.top).add g.top, g.bottom⟩

def sub (f g : Fraction) := f.add g.neg

/-- What `sign` says of the top and the bottom, once the bottom is made positive. -/
def withSign (f : Fraction) (sign : Poly → Poly → Fact) : Fact :=
  bif f.bottom.isPos then sign f.top f.bottom
  else .or (.and (.pos f.bottom) (sign f.top f.bottom)) (.and (.pos f.bottom.neg) (sign f.top.neg f.bottom.neg))

def nonneg (f : Fraction) := f.withSign fun p _ => .nonneg p
def pos (f : Fraction) := f.withSign fun p _ => .pos p
def integer (f : Fraction) : Fact := bif f.bottom.isOne then .yes else .dvd f.bottom f.top
def divides (d n : Fraction) : Fact := .dvd (d.top.mul n.bottom) (n.top.mul d.bottom)

def prime (f : Fraction) : Fact :=
  f.integer.both ((f.sub (whole (.const 2 0))).nonneg.both (.none false f.top f.bottom .zero))

def floor (f : Fraction) (x : Poly) : Fact :=
  withSign ⟨f.top.sub (f.bottom.mul x), f.bottom⟩ fun rest b => .and (.nonneg rest) (.pos (b.sub rest))

variable {f g : Fraction} {τ : Point} {v w : Rat}

theorem Is.cast_ne (h : f.Is τ v) : (f.bottom.eval τ : Rat) ≠ 0 := mt Rat.intCast_eq_zero_iff.1 h.1

theorem is_whole {p : Poly} {k : Int} (h : p.eval τ = k) : (whole p).Is τ k := ⟨nofun, by simp [whole, h]⟩

theorem is_number {n : Nat} : (whole (.const n 0)).Is τ (OfNat.ofNat n) := is_whole (k := n) (Int.sub_zero _)

theorem Is.neg (h : f.Is τ v) : f.neg.Is τ (-v) := ⟨h.1, by simp [Fraction.neg, h.2, Rat.neg_mul]⟩

theorem Is.mul (h : f.Is τ v) (k : g.Is τ w) : (f.mul g).Is τ (v * w) := by
  simp only [Is, Fraction.mul, Poly.eval_mul, Rat.intCast_mul, h.2, k.2]
  exact ⟨Int.mul_ne_zero h.1 k.1, by grobner⟩

theorem Is.pow (h : f.Is τ v) (n) : (f.pow n).Is τ (v ^ n) := by
  simp only [Is, Fraction.pow, Poly.eval_pow, Rat.intCast_pow, h.2]
  exact ⟨Int.pow_ne_zero h.1, Lean.Grind.CommSemiring.mul_pow ..⟩

theorem Is.map {σ} {g : Poly → Poly} (h : f.Is τ v) (e : ∀ p, (g p).eval σ = p.eval τ) : (f.map g).Is σ v := by
  simpa only [Is, Fraction.map, e] using h

theorem Is.zero_iff (h : f.Is τ v) : f.top.eval τ = 0 ↔ v = 0 := by
  rw [← Rat.intCast_eq_zero_iff, h.2, Rat.mul_eq_zero, or_iff_left h.cast_ne]

theorem Is.inv (h : f.Is τ v) (top : f.top.eval τ ≠ 0) : f.inv.Is τ v⁻¹ := by
  have e : (f.bottom.eval τ : Rat) = v⁻¹ * (f.top.eval τ : Int) := by
    rw [h.2, ← Rat.mul_assoc, Rat.inv_mul_cancel _ (mt h.zero_iff.2 top), Rat.one_mul]
  unfold Fraction.inv
  cases f.top.isNeg; exact ⟨top, e⟩; exact ⟨by simpa using top, by simp [e, Rat.mul_neg]⟩

theorem Is.addBy {l r : Poly} (h : f.Is τ v) (k : g.Is τ w) (hl : l.eval τ ≠ 0)
    (e : l.eval τ * f.bottom.eval τ = r.eval τ * g.bottom.eval τ) : (addBy l r f g).Is τ (v + w) := by
  have e := congrArg (Int.cast (R := Rat)) e
  simp only [Is, Fraction.addBy, Poly.eval_mul, Poly.eval_add, Rat.intCast_mul, Rat.intCast_add, h.2, k.2] at e ⊢
  exact ⟨Int.mul_ne_zero hl h.1, by grobner⟩

theorem Is.addUnlike (h : f.Is τ v) (k : g.Is τ w) : (f.addUnlike g).Is τ (v + w) := by
  simp only [Fraction.addUnlike, Bool.cond_eq_ite, Bool.and_eq_true]
  split
  next same => exact ⟨h.1, by simp [h.2, k.2, Poly.of_same same, Rat.add_mul]⟩
  split
  next const =>
    have nonzero := k.1
    refine h.addBy k ?_ ?_ <;>
      simp only [cofactor, Poly.eval_ofInt, Poly.of_isConst (σ := τ) const.1, Poly.of_isConst (σ := τ) const.2] at *
    · exact fun e => nonzero (Int.eq_zero_of_ediv_eq_zero (Int.gcd_dvd_right ..) e)
    · rw [Int.gcd_comm (g.bottom.eval []), ← Int.mul_ediv_assoc' _ (Int.gcd_dvd_right ..),
        ← Int.mul_ediv_assoc' _ (Int.gcd_dvd_left ..), Int.mul_comm]
  exact h.addBy k k.1 (Int.mul_comm ..)

theorem Is.add (h : f.Is τ v) (k : g.Is τ w) : (f.add g).Is τ (v + w) := by
  unfold Fraction.add
  cases one : f.bottom.isOne; exact h.addUnlike k
  exact ⟨k.1, by simp [h.2, k.2, Poly.of_isOne one]; grobner⟩

theorem Is.sub (h : f.Is τ v) (k : g.Is τ w) : (f.sub g).Is τ (v - w) := Rat.sub_eq_add_neg .. ▸ h.add k.neg

theorem Is.withSign {sign P} (h : f.Is τ v)
    (each : ∀ p b : Poly, (0 : Rat) < (b.eval τ : Int) → (p.eval τ : Rat) = v * (b.eval τ : Int) →
      (Fact.Holds τ (sign p b) ↔ P)) : (f.withSign sign).Holds τ ↔ P := by
  have above (pos : 0 < f.bottom.eval τ) := each _ _ (Rat.intCast_pos.2 pos) h.2
  have below (neg : 0 < f.bottom.neg.eval τ) :=
    each f.top.neg _ (Rat.intCast_pos.2 neg) (by simp [h.2, Rat.mul_neg])
  unfold Fraction.withSign
  cases pos : f.bottom.isPos
  · simp only [cond, Fact.Holds, Fact.holds_pos, and_congr_right above, and_congr_right below, ← or_and_right]
    exact and_iff_right (by have := h.1; rw [Poly.eval_neg]; omega)
  · exact above (Poly.of_isPos pos)

theorem nonneg_mul {b : Rat} (h : 0 < b) : 0 ≤ v * b ↔ 0 ≤ v := by
  simp only [← Rat.not_lt, Rat.mul_neg_iff_of_pos_right h]

theorem Is.nonneg (h : f.Is τ v) : f.nonneg.Holds τ ↔ 0 ≤ v :=
  h.withSign fun p b pos e => by rw [Fact.Holds, ← Rat.intCast_nonneg, e, nonneg_mul pos]

theorem Is.pos (h : f.Is τ v) : f.pos.Holds τ ↔ 0 < v :=
  h.withSign fun p b pos e => by rw [Fact.holds_pos, ← Rat.intCast_pos, e, Rat.mul_pos_iff_of_pos_right pos]

theorem Is.eq_iff (h : f.Is τ v) (n : Int) : f.top.eval τ = f.bottom.eval τ * n ↔ v = n := by
  have := h.cast_ne
  rw [← Rat.intCast_inj, h.2, Rat.intCast_mul]
  exact ⟨fun e => by rw [← Rat.mul_div_cancel (a := v) this, e, Rat.mul_comm, Rat.mul_div_cancel this],
    fun e => e ▸ Rat.mul_comm ..⟩

theorem Is.of_isOne (h : f.Is τ v) (one : f.bottom.isOne) : v = (f.top.eval τ : Int) :=
  (h.eq_iff _).1 (by simp [Poly.of_isOne one])

theorem Is.integer (h : f.Is τ v) : f.integer.Holds τ ↔ IsInteger v := by
  unfold Fraction.integer
  cases one : f.bottom.isOne; exact exists_congr h.eq_iff; exact iff_of_true trivial ⟨_, h.of_isOne one⟩

theorem Is.divides (h : f.Is τ v) (k : g.Is τ w) : (f.divides g).Holds τ ↔ IsMultiple w v := by
  refine exists_congr fun n => ?_
  have := h.cast_ne; have := k.cast_ne
  simp only [← Rat.intCast_inj, Poly.eval_mul, Rat.intCast_mul, h.2, k.2]
  generalize (f.bottom.eval τ : Rat) = b, (g.bottom.eval τ : Rat) = d, (n : Rat) = n at *
  grind only

theorem Is.prime (h : f.Is τ v) : f.prime.Holds τ ↔ IsPrimeRat v := by
  simp only [Fraction.prime, Fact.holds_both, h.integer, (h.sub is_number).nonneg, Fact.Holds, Pair, cond,
    h.eq_iff, IsInteger, ← exists_and_right, ← Rat.le_iff_sub_nonneg]
  refine exists_congr fun p => and_congr_right fun e => ?_
  simp only [e, Rat.intCast_inj, not_exists, not_and]
  exact and_congr (Rat.intCast_le_intCast (a := 2)) .rfl

theorem Is.floor {x : Poly} (h : f.Is τ v) : (f.floor x).Holds τ ↔ x.eval τ = v.floor := by
  refine Is.withSign (v := v - (x.eval τ : Int)) ⟨h.1, by simp [h.2]; grobner⟩ fun p b pos e => ?_
  have rest : ((b.sub p).eval τ : Rat) = ((x.eval τ + 1 : Int) - v) * (b.eval τ : Int) := by simp [e]; grobner
  simp only [Fact.Holds, Fact.holds_pos]
  rw [← Rat.intCast_nonneg, ← Rat.intCast_pos, e, rest, nonneg_mul pos, Rat.mul_pos_iff_of_pos_right pos,
    ← Rat.le_iff_sub_nonneg, ← Rat.lt_iff_sub_pos, ← Rat.le_floor_iff, ← Rat.floor_lt_iff]
  omega

end Fraction

/-- `x` stands for `gcd p q`, or else for `floor (p/q)`. -/
structure Auxiliary where
  gcd : Bool
  p : Poly
  q : Poly
  x : Poly := .zero

theorem bezout (a b : Nat) : ∃ u v : Int, (a.gcd b : Int) = a * u + b * v := by
  induction a, b using Nat.gcd.induction with
  | H0 b => exact ⟨0, 1, by simp⟩
  | H1 a b _ ih =>
    have ⟨u, v, e⟩ := ih
    exact ⟨v - b / a * u, u, by rw [Nat.gcd_rec, e, Int.natCast_emod, Int.emod_def]; grobner⟩

namespace Auxiliary

def fact (a : Auxiliary) : Fact :=
  bif a.gcd then .and (.nonneg a.x) (.and (.dvd a.x a.p) (.and (.dvd a.x a.q) (.some true a.x a.p a.q)))
  else (Fraction.floor ⟨a.p, a.q⟩ a.x).either (bif a.q.isUnit then .no else .zero a.q)

def value (a : Auxiliary) (τ : Point) : Int :=
  bif a.gcd then (a.p.eval τ).gcd (a.q.eval τ) else ((a.p.eval τ : Rat) / (a.q.eval τ : Int)).floor

theorem holds_fact {a : Auxiliary} {τ} (e : a.x.eval τ = a.value τ) : a.fact.Holds τ := by
  obtain ⟨_ | _, p, q, x⟩ := a <;> simp only [fact, value, cond_true, cond_false] at e ⊢
  · rw [Fact.holds_either]
    by_cases zero : q.eval τ = 0
    · cases unit : q.isUnit; exact .inr zero; exact absurd zero (Poly.of_isUnit unit)
    · exact .inl ((Fraction.Is.floor (f := ⟨p, q⟩) ⟨zero, (Rat.div_mul_cancel (by simpa using zero)).symm⟩).2 e)
  · simp only [Fact.Holds, e]
    have ⟨u, v, h⟩ := bezout (p.eval τ).natAbs (q.eval τ).natAbs
    refine ⟨by omega, Int.gcd_dvd_left .., Int.gcd_dvd_right .., (p.eval τ).sign * u, (q.eval τ).sign * v, ?_⟩
    simpa only [Pair, cond, ← Int.mul_assoc, Int.mul_sign_self, Int.gcd] using h

/-- Gives each its variable. The newest comes first, and each is stated in the variables before it. -/
def place : List Auxiliary → List Auxiliary
  | [] => []
  | a :: rest =>
    ⟨a.gcd, a.p.shift, a.q.shift, .var 0⟩ :: (place rest).map fun a => ⟨a.gcd, a.p.shift, a.q.shift, a.x.shift⟩

theorem extend (table : List Auxiliary) (σ : Point) :
    ∃ τ : Point, τ.drop table.length = σ ∧ ∀ a ∈ place table, a.x.eval τ = a.value τ := by
  induction table with
  | nil => exact ⟨σ, rfl, nofun⟩
  | cons a rest ih =>
    have ⟨τ, e, h⟩ := ih
    exact ⟨a.value τ :: τ, e, by simpa [place, value] using h⟩

def facts (table : List Auxiliary) : Fact := (place table).foldr (fun a f => f.both a.fact) .yes

theorem holds_facts {table τ} : (facts table).Holds τ ↔ ∀ a ∈ place table, a.fact.Holds τ := by
  unfold facts; induction place table <;> simp [*, and_comm]

def find (table : List Auxiliary) (gcd : Bool) (p q : Poly) : Option Poly :=
  ((place table).find? fun a => a.gcd == gcd && a.p.same p && a.q.same q).map x

def floorOf (table : List Auxiliary) (f : Fraction) : Option Poly :=
  bif f.bottom.isOne then some f.top else find table false f.top f.bottom

variable {table : List Auxiliary} {τ : Point}

theorem of_find {gcd p q} (h : (facts table).Holds τ) (found : (find table gcd p q).isSome) :
    ∃ p' q', (fact ⟨gcd, p', q', (find table gcd p q).getD .zero⟩).Holds τ ∧
      p'.eval τ = p.eval τ ∧ q'.eval τ = q.eval τ := by
  unfold find at *
  obtain ⟨a, e⟩ := Option.isSome_iff_exists.1 (Option.isSome_map ▸ found)
  obtain ⟨⟨rfl, hp⟩, hq⟩ : (a.gcd = gcd ∧ a.p.same p) ∧ a.q.same q := by simpa using List.find?_some e
  exact ⟨a.p, a.q, e ▸ holds_facts.1 h a (List.mem_of_find?_eq_some e), Poly.of_same hp, Poly.of_same hq⟩

theorem eval_floorOf {f : Fraction} {v} (h : (facts table).Holds τ) (is : f.Is τ v)
    (found : (floorOf table f).isSome) : ((floorOf table f).getD .zero).eval τ = v.floor := by
  unfold floorOf at *
  cases one : f.bottom.isOne <;> rw [one] at found
  · have ⟨p, q, fact, hp, hq⟩ := of_find h found
    have is : Fraction.Is ⟨p, q⟩ τ v := by simpa only [Fraction.Is, hp, hq] using is
    refine is.floor.1 ((Fact.holds_either.1 fact).resolve_right ?_)
    cases q.isUnit; exact is.1; exact id
  · rw [is.of_isOne one, Rat.floor_intCast]; rfl

theorem eval_gcd {p q} (h : (facts table).Holds τ) (found : (find table true p q).isSome) :
    ((find table true p q).getD .zero).eval τ = (p.eval τ).gcd (q.eval τ) := by
  have ⟨_, _, ⟨nonneg, left, right, u, v, e⟩, hp, hq⟩ := of_find h found
  rw [← hp, ← hq]
  refine Int.dvd_antisymm nonneg (Int.natCast_nonneg _) (Int.dvd_coe_gcd left right) ?_
  exact Int.dvd_trans (Int.dvd_add (Int.dvd_mul_of_dvd_left (Int.gcd_dvd_left ..))
    (Int.dvd_mul_of_dvd_left (Int.gcd_dvd_right ..))) ⟨1, Eq.trans e (Int.mul_one _).symm⟩

end Auxiliary

open Auxiliary in
def Formula.lower (table : List Auxiliary) (f : Formula) : Fraction :=
  f.rec (fun n => .whole (.const n (nat_lit 0))) (fun i => .whole (.var (table.length.add i))) (fun _ a => a)
    (fun _ => .neg) (fun _ _ => .add) (fun _ _ => .sub) (fun _ _ => .mul) (fun _ _ a b => a.mul b.inv)
    (fun _ n a => a.pow n) (fun _ a => .whole ((floorOf table a).getD .zero))
    (fun _ a => .whole ((floorOf table a.neg).getD .zero).neg)
    fun _ _ a b => .whole ((find table true a.top b.top).getD .zero)

open Auxiliary in
/-- Each divisor is among those known to be nonzero, and each `floor` and `gcd` has its variable. -/
def Formula.safe (table : List Auxiliary) (known : List Poly) (f : Formula) : Bool :=
  f.rec (fun _ => true) (fun _ => true) (fun _ a => a) (fun _ a => a) (fun _ _ => and) (fun _ _ => and)
    (fun _ _ => and) (fun _ g a b => a && b && ((g.lower table).top.isUnit || known.any (g.lower table).top.same))
    (fun _ _ a => a) (fun f a => a && (floorOf table (f.lower table)).isSome)
    (fun f a => a && (floorOf table (f.lower table).neg).isSome)
    fun f g a b => [a, b, f.whole, g.whole, (f.lower table).bottom.isOne, (g.lower table).bottom.isOne,
      (find table true (f.lower table).top (g.lower table).top).isSome].all id

/-- `τ` extends `σ` by the auxiliary variables. -/
def Extends (table : List Auxiliary) (τ σ : Point) : Prop :=
  τ.drop table.length = σ ∧ (Auxiliary.facts table).Holds τ

theorem Formula.is_lower {table known τ σ} (h : Extends table τ σ) (nonzero : ∀ p ∈ known, Poly.eval p τ ≠ 0)
    {f : Formula} (ok : f.safe table known) : (f.lower table).Is τ (f.rat σ) := by
  have two {a b : Bool} (h : (a && b) = true) := Bool.and_eq_true_iff.1 h
  induction f with
  | num n => exact Fraction.is_number
  | var i => exact Fraction.is_whole (k := Point.at i σ) (by simp [Point.at_eq, ← h.1])
  | name f i => rw [rat_name]; exact i ok
  | neg f i => exact (i ok).neg
  | add f g i j => exact (i (two ok).1).add (j (two ok).2)
  | sub f g i j => exact (i (two ok).1).sub (j (two ok).2)
  | mul f g i j => exact (i (two ok).1).mul (j (two ok).2)
  | div f g i j =>
    refine (i (two (two ok).1).1).mul ((j (two (two ok).1).2).inv ?_)
    refine (Bool.or_eq_true_iff.1 (two ok).2).elim Poly.of_isUnit fun any => ?_
    have ⟨p, mem, same⟩ := List.any_eq_true.1 any
    exact Poly.of_same same ▸ nonzero p mem
  | pow f n i => exact (i ok).pow n
  | floor f i => exact Fraction.is_whole (Auxiliary.eval_floorOf h.2 (i (two ok).1) (two ok).2)
  | ceil f i =>
    refine Fraction.is_whole (k := (f.rat σ).ceil) (Poly.eval_neg.trans ?_)
    exact (congrArg _ (Auxiliary.eval_floorOf h.2 (i (two ok).1).neg (two ok).2)).trans (Rat.ceil_eq_neg_floor_neg _).symm
  | gcd f g i j =>
    have ok := List.all_eq_true.1 ok
    simp only [List.forall_mem_cons, id] at ok
    have ⟨a, b, wholeF, wholeG, oneF, oneG, found, _⟩ := ok
    refine Fraction.is_whole (k := (f.int σ).gcd (g.int σ)) ((Auxiliary.eval_gcd h.2 found).trans ?_)
    rw [Rat.intCast_inj.1 ((rat_eq_int wholeF).symm.trans ((i a).of_isOne oneF)),
      Rat.intCast_inj.1 ((rat_eq_int wholeG).symm.trans ((j b).of_isOne oneG))]

def Condition.lower (table : List Auxiliary) : Condition → Fact
  | eq f g => .zero ((f.lower table).sub (g.lower table)).top
  | lt f g => ((g.lower table).sub (f.lower table)).pos
  | le f g => ((g.lower table).sub (f.lower table)).nonneg
  | divides d n => (d.lower table).divides (n.lower table)
  | remainder f m r => ((Formula.num m).lower table).divides ((f.sub (.num r)).lower table)
  | integer f => (f.lower table).integer
  | prime f => (f.lower table).prime
  | not a => (a.lower table).not
  | and a b => (a.lower table).both (b.lower table)
  | or a b => (a.lower table).either (b.lower table)

def Condition.safe (ok : Formula → Bool) : Condition → Bool
  | eq f g | lt f g | le f g | divides f g => ok f && ok g
  | remainder f _ _ | integer f | prime f => ok f
  | not a => a.safe ok
  | and a b | or a b => a.safe ok && b.safe ok

theorem Condition.holds_lower {table τ σ} {safe : Formula → Bool} {c : Condition}
    (is : ∀ {f}, safe f → (f.lower table).Is τ (f.rat σ)) (ok : c.safe safe) :
    (c.lower table).Holds τ ↔ c.Holds σ := by
  have two {a b : Bool} (h : (a && b) = true) := Bool.and_eq_true_iff.1 h
  induction c with
  | eq f g =>
    exact ((is (two ok).1).sub (is (two ok).2)).zero_iff.trans Lean.Grind.AddCommGroup.sub_eq_zero_iff
  | lt f g => exact ((is (two ok).2).sub (is (two ok).1)).pos.trans (Rat.lt_iff_sub_pos ..).symm
  | le f g => exact ((is (two ok).2).sub (is (two ok).1)).nonneg.trans (Rat.le_iff_sub_nonneg ..).symm
  | divides f g => exact (is (two ok).1).divides (is (two ok).2)
  | remainder f m r => exact Fraction.is_number.divides ((is ok).sub Fraction.is_number)
  | integer f => exact (is ok).integer
  | prime f => exact (is ok).prime
  | not a i => exact Fact.holds_not.trans (not_congr (i ok))
  | and a b i j => exact Fact.holds_both.trans (and_congr (i (two ok).1) (j (two ok).2))
  | or a b i j => exact Fact.holds_either.trans (or_congr (i (two ok).1) (j (two ok).2))

def lowerAll (table : List Auxiliary) (cs : List Condition) : Fact :=
  cs.foldr (fun c => (c.lower table).both) .yes

/-- Each condition is safe given those before it, and then so are `r` and `a`. -/
def allSafe (table : List Auxiliary) (r a : Formula) : List Condition → List Poly → Bool
  | [], known => r.safe table known && a.safe table known
  | c :: cs, known => c.safe (Formula.safe table known) &&
    match c.lower table with
    | .nonzero p => allSafe table r a cs (p :: known)
    | _ => allSafe table r a cs known

/-- Each condition means what its fact does if those before it hold, and after them all `P` holds. -/
def Faithful (table : List Auxiliary) (τ σ : Point) (P : Prop) : List Condition → Prop
  | [] => P
  | c :: cs => ((c.lower table).Holds τ ↔ c.Holds σ) ∧ (c.Holds σ → Faithful table τ σ P cs)

def BothAre (table : List Auxiliary) (τ σ : Point) (r a : Formula) : Prop :=
  (r.lower table).Is τ (r.rat σ) ∧ (a.lower table).Is τ (a.rat σ)

theorem faithful {table τ σ r a cs known} (h : Extends table τ σ) (nonzero : ∀ p ∈ known, Poly.eval p τ ≠ 0)
    (ok : allSafe table r a cs known) : Faithful table τ σ (BothAre table τ σ r a) cs := by
  induction cs generalizing known with
  | nil => exact (Bool.and_eq_true_iff.1 ok).imp (r.is_lower h nonzero) (a.is_lower h nonzero)
  | cons c cs ih =>
    rw [allSafe, Bool.and_eq_true] at ok
    have ⟨safe, rest⟩ := ok
    have same := c.holds_lower (Formula.is_lower h nonzero) safe
    refine ⟨same, fun holds => ?_⟩
    split at rest
    next e => exact ih (List.forall_mem_cons.2 ⟨by simpa [e] using same.2 holds, nonzero⟩) rest
    exact ih nonzero rest

theorem Faithful.split {table τ σ P cs ds} (h : Faithful table τ σ P (cs ++ ds)) :
    ((lowerAll table cs).Holds τ ↔ AllHold cs σ) ∧ (AllHold cs σ → Faithful table τ σ P ds) := by
  induction cs with
  | nil => exact ⟨iff_of_true trivial allHold_nil, fun _ => h⟩
  | cons c cs ih =>
    rw [allHold_cons]
    refine ⟨Fact.holds_both.trans ?_, fun all => (ih (h.2 all.1)).2 all.2⟩
    exact (and_congr h.1 .rfl).trans (and_congr_right fun holds => (ih (h.2 holds)).1)
