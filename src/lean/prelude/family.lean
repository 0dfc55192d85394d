
/-! ## Families, and what they cover -/

abbrev Solvable (x : Rat) : Prop :=
  ∃ b c d : Int, 0 < b ∧ 0 < c ∧ 0 < d ∧ x = 1 / (b : Rat) + 1 / (c : Rat) + 1 / (d : Rat)

def IsUnitFraction (x : Rat) : Prop := ∃ d : Int, 0 < d ∧ x = 1 / (d : Rat)

theorem IsUnitFraction.half {x} : IsUnitFraction x → ∃ y, IsUnitFraction y ∧ x = y + y :=
  fun ⟨d, _, e⟩ => ⟨_, ⟨2 * d, by omega, rfl⟩, by
    rw [e, Rat.intCast_mul]; generalize (d : Rat) = d; show _ = 1 / (2 * d) + 1 / (2 * d); grind only⟩

theorem solvable_three {x y z} : IsUnitFraction x → IsUnitFraction y → IsUnitFraction z → Solvable (x + y + z) :=
  fun ⟨b, hb, e⟩ ⟨c, hc, f⟩ ⟨d, hd, g⟩ => ⟨b, c, d, hb, hc, hd, by rw [e, f, g]⟩

theorem solvable_two {x y} (hx : IsUnitFraction x) (hy : IsUnitFraction y) : Solvable (x + y) :=
  have ⟨_, h, e⟩ := hx.half; e ▸ solvable_three h h hy

theorem solvable_one {x} (hx : IsUnitFraction x) : Solvable x :=
  have ⟨_, h, e⟩ := hx.half; e ▸ solvable_two h h

theorem Solvable.scale {r a : Rat} {k : Int} (hk : 1 ≤ k) : Solvable (r / a) → Solvable (r / (a * k)) :=
  fun ⟨b, c, d, hb, hc, hd, e⟩ =>
    ⟨b * k, c * k, d * k, Int.mul_pos hb hk, Int.mul_pos hc hk, Int.mul_pos hd hk, by
      simp only [Rat.div_def, Rat.intCast_mul, Rat.inv_mul_rev] at e ⊢; grobner⟩

/-- The reciprocal of a term of a decomposition. -/
def Formula.denominator : Formula → Formula
  | div (num 1) d => d
  | f => div (num 1) f

def Formula.unit (f : Formula) : List Condition := [.lt (num 0) f.denominator, .integer f.denominator]

theorem Formula.isUnitFraction {f : Formula} {σ} (h : AllHold f.unit σ) : IsUnitFraction (f.rat σ) := by
  have ⟨pos, h⟩ := allHold_cons.1 h
  have ⟨d, e⟩ := (allHold_cons.1 h).1
  refine ⟨d, Rat.intCast_pos.1 (e ▸ pos), ?_⟩
  rw [← e]; unfold denominator; split; rfl
  show _ = 1 / (1 / f.rat σ); simp [Rat.div_def, Rat.inv_inv]

/-- `defined` says that `r` and `a` are defined, and `table` serves these and the hypotheses. -/
structure Family where
  count : Nat
  hypotheses : List Condition
  defined : List Condition
  r : Formula
  a : Formula
  table : List Auxiliary

namespace Family

abbrev Gives (f : Family) (r a : Rat) : Prop :=
  ForSome f.count fun σ => Conjoin f.hypotheses σ (r = f.r.rat σ ∧ a = f.a.rat σ)

def Reaches (f : Family) (r a : Rat) : Prop :=
  ∃ σ : Point, σ.length = f.count ∧ AllHold f.hypotheses σ ∧ r = f.r.rat σ ∧ a = f.a.rat σ

theorem Reaches.gives {f : Family} {r a} : f.Reaches r a → f.Gives r a :=
  fun ⟨σ, e, h⟩ => by unfold Gives; exact e ▸ forSome_intro σ (conjoin_iff.2 h)

def Proved (f : Family) : Prop :=
  allSafe f.table f.r f.a (f.hypotheses ++ f.defined) [] ∧
  ∀ σ : Point, σ.length = f.count → AllHold f.hypotheses σ →
    AllHold f.defined σ ∧ Solvable (f.r.rat σ / f.a.rat σ)

def decomposes (f : Family) : List Formula → List Condition
  | [x] => .eq (f.r.div f.a) x :: x.unit
  | [x, y] => .eq (f.r.div f.a) (x.add y) :: (x.unit ++ y.unit)
  | [x, y, z] => .eq (f.r.div f.a) ((x.add y).add z) :: (x.unit ++ y.unit ++ z.unit)
  | _ => [.lt (.num 0) (.num 0)]

theorem solvable {f : Family} {terms σ} (h : AllHold (f.decomposes terms) σ) :
    Solvable (f.r.rat σ / f.a.rat σ) := by
  have unit := @Formula.isUnitFraction
  have solve {x} (e : Condition.Holds σ (.eq (f.r.div f.a) x)) (h : Solvable (x.rat σ)) :
    Solvable (f.r.rat σ / f.a.rat σ) := Eq.subst (motive := Solvable) (Eq.symm e) h
  unfold decomposes at h
  split at h <;> simp only [allHold_cons, allHold_append] at h
  · exact solve h.1 (solvable_one (unit h.2))
  · exact solve h.1 (solvable_two (unit h.2.1) (unit h.2.2))
  · exact solve h.1 (solvable_three (unit h.2.1.1) (unit h.2.1.2) (unit h.2.2))
  · exact absurd h.1 Rat.lt_irrefl

/-- The top of `own - target`. Only constant bottoms share a factor, whatever is put into `own`. -/
def gap (own target : Fraction) (put : Fraction → Fraction) : Poly :=
  bif own.bottom.isConst && target.bottom.isConst then ((put own).sub target).top
  else (Fraction.addBy target.bottom (put own).bottom (put own) target.neg).top

theorem eq_of_gap {own target put τ v w} (zero : (gap own target put).eval τ = 0)
    (h : Fraction.Is (put own) τ v) (k : Fraction.Is target τ w) : w = v := by
  refine (Lean.Grind.AddCommGroup.sub_eq_zero_iff.1 ?_).symm
  unfold gap at zero
  cases e : own.bottom.isConst && target.bottom.isConst <;> rw [e] at zero
  · exact Rat.sub_eq_add_neg .. ▸ (h.addBy k.neg k.1 (Int.mul_comm ..)).zero_iff.1 zero
  · exact (h.sub k).zero_iff.1 zero

def domain (f : Family) : Fact := (lowerAll f.table f.hypotheses).both (Auxiliary.facts f.table)

/-- At these values the family has the numerator `r`, and `a` is its own times `k`. -/
def member (f : Family) (values : List Poly) (k : Option Poly) (r a : Fraction) : Fact :=
  let put := Fraction.map (·.subst values)
  (f.domain.map (·.subst values)).both <| (k.elim Fact.yes Fact.pos).both <|
    .and (.zero (gap (f.r.lower f.table) r put))
      (.zero (gap (f.a.lower f.table) a fun own => (put own).mul (.whole (k.getD .one))))

theorem of_member {f : Family} {values k r a τ v w} (proved : f.Proved)
    (length : values.length = f.table.length + f.count) (hr : Fraction.Is r τ v) (ha : Fraction.Is a τ w)
    (h : (f.member values k r a).Holds τ) :
    ∃ d, 1 ≤ (k.getD .one).eval τ ∧ w = d * ((k.getD .one).eval τ : Int) ∧ f.Reaches v d := by
  have put (p : Poly) := p.eval_subst (σ := τ) (values := values)
  simp only [member, domain, Fact.holds_both, Fact.holds_map put, Fact.Holds] at h
  have ⟨⟨hypotheses, table⟩, positive, sameR, sameA⟩ := h
  have ⟨same, rest⟩ := (faithful (known := []) ⟨rfl, table⟩ nofun proved.1).split
  have inside := same.1 hypotheses
  have count : ((values.map (·.eval τ)).drop f.table.length).length = f.count := by simp [length]
  have rest := rest inside
  rw [← f.defined.append_nil] at rest
  have ⟨ownR, ownA⟩ := rest.split.2 (proved.2 _ count inside).1
  refine ⟨_, ?_, eq_of_gap sameA ((ownA.map put).mul (Fraction.is_whole rfl)) ha, _, count, inside,
    eq_of_gap sameR (ownR.map put) hr, rfl⟩
  cases k; exact Int.le_refl 1; exact Fact.holds_pos.1 positive

end Family

/-- With `bare` any three unit fractions will do. -/
structure Covering where
  r : Formula := .num 1
  a : Formula := .num 1
  multiples : Bool := false
  bare : Bool := false
  families : List Family := []

def Covering.Holds (c : Covering) (σ : Point) : Prop :=
  c.bare ∧ Solvable (c.r.rat σ / c.a.rat σ) ∨
  ∃ f ∈ c.families, ∃ d, ∃ k : Int, (c.multiples ∨ k = 1) ∧ 1 ≤ k ∧ c.a.rat σ = d * k ∧ f.Reaches (c.r.rat σ) d

/-- Evidence for a covering at single points. `fork` asks whether variable `i` is at most `most`. -/
inductive Witness
  | absent | fork (i : Nat) (most : Int) (low high : Witness)
  | denominators (b c d : Int) | member (family : Nat) (point : Point) (k : Int)

def Witness.covers (c : Covering) (σ : Point) : Witness → Bool
  | absent => false
  | fork i most low high => if Point.at i σ ≤ most then low.covers c σ else high.covers c σ
  | denominators x y z =>
    c.bare ∧ 0 < x ∧ 0 < y ∧ 0 < z ∧ c.r.rat σ / c.a.rat σ = 1 / (x : Rat) + 1 / (y : Rat) + 1 / (z : Rat)
  | member i τ k => c.families[i]?.any fun f =>
    (c.multiples ∨ k = 1) ∧ 1 ≤ k ∧ c.a.rat σ = f.a.rat τ * k ∧
      τ.length = f.count ∧ AllHold f.hypotheses τ ∧ c.r.rat σ = f.r.rat τ

theorem Witness.holds {c σ} {w : Witness} (ok : w.covers c σ) : c.Holds σ := by
  induction w with
  | absent => cases ok
  | fork _ _ _ _ low high => rw [covers] at ok; split at ok; exact low ok; exact high ok
  | denominators x y z => exact .inl ((of_decide_eq_true ok).imp_right fun h => ⟨x, y, z, h⟩)
  | member i τ k =>
    have ⟨f, found, ok⟩ := (Option.any_eq_true ..).1 ok
    have ⟨allowed, positive, a, count, inside, r⟩ := of_decide_eq_true ok
    exact .inr ⟨f, List.mem_of_getElem? found, _, k, allowed, positive, a, τ, count, inside, r, rfl⟩
