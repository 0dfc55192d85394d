
/-! ## Facts about polynomials, and the branches of a proof -/

/-- `some` and `none` say whether two integers meet `Pair`. -/
inductive Fact
  | yes | no | zero (p : Poly) | nonzero (p : Poly) | nonneg (p : Poly)
  | and (a b : Fact) | or (a b : Fact) | dvd (d n : Poly) | ndvd (d n : Poly)
  | some (linear : Bool) (n d e : Poly) | none (linear : Bool) (n d e : Poly)

def Pair (linear : Bool) (n d e u v : Int) : Prop :=
  bif linear then n = d * u + e * v else 2 ≤ u ∧ 2 ≤ v ∧ n = d * (u * v)

namespace Fact

@[simp] def Holds (σ : Point) : Fact → Prop
  | yes => True
  | no => False
  | zero p => p.eval σ = 0
  | nonzero p => p.eval σ ≠ 0
  | nonneg p => 0 ≤ p.eval σ
  | and a b => a.Holds σ ∧ b.Holds σ
  | or a b => a.Holds σ ∨ b.Holds σ
  | dvd d n => d.eval σ ∣ n.eval σ
  | ndvd d n => ¬d.eval σ ∣ n.eval σ
  | some l n d e => ∃ u v, Pair l (n.eval σ) (d.eval σ) (e.eval σ) u v
  | none l n d e => ¬∃ u v, Pair l (n.eval σ) (d.eval σ) (e.eval σ) u v

def pos (p : Poly) := nonneg (Poly.minusOne.add p)

def not (f : Fact) : Fact :=
  f.rec no yes nonzero zero (fun p => pos p.neg) (fun _ _ => or) (fun _ _ => and) ndvd dvd none some

def map (g : Poly → Poly) (f : Fact) : Fact :=
  f.rec yes no (zero <| g ·) (nonzero <| g ·) (nonneg <| g ·) (fun _ _ => and) (fun _ _ => or)
    (fun d n => dvd (g d) (g n)) (fun d n => ndvd (g d) (g n))
    (fun l n d e => some l (g n) (g d) (g e)) (fun l n d e => none l (g n) (g d) (g e))

def isYes : Fact → Bool | yes => true | _ => false
def isNo : Fact → Bool | no => true | _ => false

/-- `and`, nested to the right and without `yes`. -/
def both : Fact → Fact → Fact
  | yes, c => c
  | and a b, c => and a (both b c)
  | a, c => bif c.isYes then a else and a c

/-- `or`, nested to the right and without `no`. -/
def either : Fact → Fact → Fact
  | no, c => c
  | or a b, c => or a (either b c)
  | a, c => bif c.isNo then a else or a c

def pair (linear : Bool) (n d e u v : Poly) : Fact :=
  bif linear then zero (n.sub ((d.mul u).add (e.mul v)))
  else and (nonneg (u.add (.const 0 2))) (and (nonneg (v.add (.const 0 2))) (zero (n.sub (d.mul (u.mul v)))))

variable {f a b : Fact} {σ τ : Point} {p : Poly}

@[simp] theorem holds_pos : (pos p).Holds σ ↔ 0 < p.eval σ := by simp [pos]; omega

@[simp] theorem holds_not : f.not.Holds σ ↔ ¬f.Holds σ := by
  induction f with
  | nonneg p => exact holds_pos.trans (by simp)
  | and a b ia ib => exact (or_congr ia ib).trans Classical.not_and_iff_not_or_not.symm
  | or a b ia ib => exact (and_congr ia ib).trans not_or.symm
  | _ => simp [not]

theorem holds_map {g : Poly → Poly} (h : ∀ p, (g p).eval σ = p.eval τ) : (f.map g).Holds σ ↔ f.Holds τ := by
  induction f with
  | and a b ia ib => exact and_congr ia ib
  | or a b ia ib => exact or_congr ia ib
  | _ => simp only [map, Holds, h]

theorem of_isYes (h : f.isYes) : f.Holds σ := by cases f <;> first | trivial | cases h
theorem of_isNo (h : f.isNo) : ¬f.Holds σ := by cases f <;> first | exact id | cases h

@[simp] theorem holds_both : (both a b).Holds σ ↔ a.Holds σ ∧ b.Holds σ := by
  have last a : (bif b.isYes then a else and a b).Holds σ ↔ a.Holds σ ∧ b.Holds σ := by
    cases h : b.isYes; rfl; simp [of_isYes h]
  induction a with
  | yes => exact (iff_of_eq (true_and _)).symm
  | and _ _ _ ih => exact (and_congr .rfl ih).trans and_assoc.symm
  | _ => exact last _

@[simp] theorem holds_either : (either a b).Holds σ ↔ a.Holds σ ∨ b.Holds σ := by
  have last a : (bif b.isNo then a else or a b).Holds σ ↔ a.Holds σ ∨ b.Holds σ := by
    cases h : b.isNo; rfl; simp [of_isNo h]
  induction a with
  | no => exact (iff_of_eq (false_or _)).symm
  | or _ _ _ ih => exact (or_congr .rfl ih).trans or_assoc.symm
  | _ => exact last _

theorem holds_pair {l n d e u v} :
    (pair l n d e u v).Holds σ ↔ Pair l (n.eval σ) (d.eval σ) (e.eval σ) (u.eval σ) (v.eval σ) := by
  cases l <;> simp [pair, Pair] <;> omega

end Fact

/-- The facts on a branch, and the places at which a variable was added. -/
inductive Branch | root | fact (f : Fact) (earlier : Branch) | fresh (earlier : Branch)

namespace Branch

/-- `σ` extends the point `root`, and meets the facts. -/
def Holds (root : Point) : Branch → Point → Prop
  | .root, σ => σ = root
  | fact f Γ, σ => f.Holds σ ∧ Γ.Holds root σ
  | fresh Γ, σ => Γ.Holds root σ.tail

/-- Facts are counted from the newest. -/
def get (Γ : Branch) : Nat → Fact :=
  Γ.rec (fun _ => .yes) (fun f _ get i => i.rec f fun j _ => get j) fun _ get i => (get i).map .shift

def lift (Γ : Branch) (p : Poly) : Poly := Γ.rec p (fun _ _ q => q) fun _ => .shift

def openPair (l : Bool) (n d e : Poly) (Γ : Branch) : Branch :=
  match Fact.pair l n.shift.shift d.shift.shift e.shift.shift (.var 1) (.var 0) with
  | .and a (.and b c) => fact c (fact b (fact a Γ.fresh.fresh))
  | a => fact a Γ.fresh.fresh

/-- Opens every "and" and "exists". What is left of an "and" may have to pass new variables. -/
def assume (f : Fact) : (Poly → Poly) → Branch → ((Poly → Poly) → Branch → Bool) → Bool :=
  let plain (f : Fact) g Γ (next : (Poly → Poly) → Branch → Bool) := next g (fact (f.map g) Γ)
  f.rec (fun g Γ next => next g Γ) (plain .no) (plain <| .zero ·) (plain <| .nonzero ·) (plain <| .nonneg ·)
    (fun _ _ a b g Γ next => a g Γ fun g Γ => b g Γ next) (fun a b _ _ => plain (.or a b))
    (fun d n g Γ next =>
      next (fun p => (g p).shift) (fact (.zero (.join (g n) (g d).shift.neg)) Γ.fresh))
    (fun d n => plain (.ndvd d n))
    (fun l n d e g Γ next => next (fun p => (g p).shift.shift) (openPair l (g n) (g d) (g e) Γ))
    (fun l n d e => plain (.none l n d e))

def zero (Γ : Branch) (i : Nat) : Poly := match Γ.get i with | .zero p => p | _ => .zero
def nonneg (Γ : Branch) (i : Nat) : Poly := match Γ.get i with | .nonneg p => p | _ => .zero
def unit (Γ : Branch) (i : Nat) : Poly :=
  match Γ.get i with | .nonzero p => p | .nonneg p => Poly.one.add p | _ => .one

variable {Γ : Branch} {ρ σ τ : Point}

theorem holds_get (h : Γ.Holds ρ σ) (i) : (Γ.get i).Holds σ := by
  induction Γ generalizing σ i with
  | root => trivial
  | fact f Γ ih => cases i; exact h.1; exact ih h.2 _
  | fresh Γ ih => exact (Fact.holds_map fun _ => Poly.eval_shift).2 (ih h i)

theorem eval_lift (h : Γ.Holds ρ σ) (p) : (Γ.lift p).eval σ = p.eval ρ := by
  induction Γ generalizing σ with
  | root => cases h; rfl
  | fact f Γ ih => exact ih h.2
  | fresh Γ ih => exact Poly.eval_shift.trans (ih h)

theorem holds_openPair {l n d e u v} (h : Γ.Holds ρ σ) (hp : Pair l (n.eval σ) (d.eval σ) (e.eval σ) u v) :
    (openPair l n d e Γ).Holds ρ (v :: u :: σ) := by
  have : (Fact.pair l n.shift.shift d.shift.shift e.shift.shift (.var 1) (.var 0)).Holds (v :: u :: σ) :=
    Fact.holds_pair.2 (by simpa using hp)
  cases l; exact ⟨this.2.2, this.2.1, this.1, h⟩; exact ⟨this, h⟩

theorem holds_assume {f : Fact} {g next} (hf : f.Holds τ) (h : Γ.Holds ρ σ) (hg : ∀ p, (g p).eval σ = p.eval τ)
    (ok : assume f g Γ next) :
    ∃ g Γ σ, Holds ρ Γ σ ∧ (∀ p, Poly.eval (g p) σ = p.eval τ) ∧ next g Γ := by
  induction f generalizing g Γ σ next with
  | yes => exact ⟨g, Γ, σ, h, hg, ok⟩
  | and a b ia ib => have ⟨_, _, _, h, hg, ok⟩ := ia hf.1 h hg ok; exact ib hf.2 h hg ok
  | dvd d n =>
    have ⟨k, hk⟩ := hf
    refine ⟨_, _, k :: σ, ?_, fun p => Poly.eval_shift.trans (hg p), ok⟩
    exact ⟨by simp [hg, hk]; grobner, h⟩
  | some l n d e =>
    have ⟨u, v, hp⟩ := hf
    exact ⟨_, _, v :: u :: σ, holds_openPair h (by simpa only [hg] using hp), by simpa using hg, ok⟩
  | _ => exact ⟨g, fact _ Γ, σ, ⟨(Fact.holds_map hg).2 hf, h⟩, hg, ok⟩

theorem eval_zero (h : Γ.Holds ρ σ) (i) : (Γ.zero i).eval σ = 0 := by
  have := holds_get h i; unfold zero; split <;> simp_all

theorem eval_nonneg (h : Γ.Holds ρ σ) (i) : 0 ≤ (Γ.nonneg i).eval σ := by
  have := holds_get h i; unfold nonneg; split <;> simp_all

theorem eval_unit (h : Γ.Holds ρ σ) (i) : (Γ.unit i).eval σ ≠ 0 := by
  have := holds_get h i; unfold unit; split <;> simp_all; omega

end Branch

/-- A polynomial that is plainly nonnegative on a branch. -/
inductive Cone
  | constant (n : Nat) | fact (i : Nat) | square (p : Poly) | multiple (p : Poly) (i : Nat)
  | plus (a b : Cone) | times (a b : Cone) | power (a : Cone) (n : Nat)

def Cone.expand (Γ : Branch) (c : Cone) : Poly :=
  c.rec (.const · (nat_lit 0)) Γ.nonneg (fun p => p.mul p) (fun p i => p.mul (Γ.zero i))
    (fun _ _ => .add) (fun _ _ => .mul) fun _ n p => p.pow n

theorem Cone.nonneg {Γ : Branch} {ρ σ} (h : Γ.Holds ρ σ) (c : Cone) : 0 ≤ (c.expand Γ).eval σ := by
  induction c with
  | constant n => exact Int.sub_nonneg.2 (Int.natCast_nonneg n)
  | fact i => exact Γ.eval_nonneg h i
  | square p =>
    refine Poly.eval_mul ▸ (Int.le_total 0 (p.eval σ)).elim (fun h => Int.mul_nonneg h h) fun h => ?_
    exact Int.mul_nonneg_of_nonpos_of_nonpos h h
  | multiple p i => simp [expand, Γ.eval_zero h]
  | plus a b ia ib => exact Int.le_trans (Int.add_nonneg ia ib) (Int.le_of_eq Poly.eval_add.symm)
  | times a b ia ib => exact Int.le_trans (Int.mul_nonneg ia ib) (Int.le_of_eq Poly.eval_mul.symm)
  | power a n ia => exact Int.le_trans (Int.pow_nonneg ia) (Int.le_of_eq Poly.eval_pow.symm)

/-- A way to get a fact from a branch. One that does not apply gives `yes`. -/
inductive Rule
  | recall (i : Nat)
  | cancel (zero scale : Poly) (units : List Nat) (multiples : List (Poly × Nat))
  | instantiate (i : Nat) (u v : Poly)
  | whether (f : Fact)
  | define (p : Poly)
  | signs (p : Poly)
  | residues (p : Poly) (largest : Nat)

def residuesFrom (m p : Poly) (n : Nat) : Nat → Fact :=
  n.rec (fun i => .dvd m (p.add (.const 0 i))) fun _ rest i => .or (.dvd m (p.add (.const 0 i))) (rest i.succ)

def Rule.fact (Γ : Branch) : Rule → Fact
  | recall i => Γ.get i
  | cancel p scale units multiples =>
    bif scale.isUnit && (units.foldr (fun i q => (Γ.unit i).mul q) (scale.mul p)).same
      (multiples.foldr (fun m q => (m.1.mul (Γ.zero m.2)).add q) .zero) then .zero p else .yes
  | instantiate i u v =>
    match Γ.get i with
    | .ndvd d n => .nonzero (n.sub (d.mul u))
    | .none l n d e => (Fact.pair l n d e u v).not
    | _ => .yes
  | whether f => .or f.not f
  | define p => .dvd .minusOne p.neg
  | signs p => .or (.pos p.neg) (.or (.zero p) (.pos p))
  | residues p n => residuesFrom (.const n.succ 0) p n 0

theorem holds_residuesFrom {m p : Poly} {σ n i j} (h : m.eval σ ∣ p.eval σ - (j : Nat)) (low : i ≤ j)
    (high : j ≤ i + n) : (residuesFrom m p n i).Holds σ := by
  have here : i = j → (Fact.dvd m (p.add (.const 0 i))).Holds σ := fun e => by
    simpa [e, Int.sub_eq_add_neg] using h
  induction n generalizing i with
  | zero => exact here (by omega)
  | succ n ih =>
    refine (Nat.eq_or_lt_of_le low).imp here fun low => ih low (by omega) fun e => ?_
    simpa [← e, Int.sub_eq_add_neg] using h

theorem Rule.holds {Γ : Branch} {ρ σ} (h : Γ.Holds ρ σ) (rule : Rule) : (rule.fact Γ).Holds σ := by
  cases rule with
  | recall i => exact Γ.holds_get h i
  | cancel p scale units multiples =>
    simp only [fact, Bool.cond_eq_ite, Bool.and_eq_true]
    split
    next ok =>
      have right : (multiples.foldr (fun m q => (m.1.mul (Γ.zero m.2)).add q) Poly.zero).eval σ = 0 := by
        clear ok; induction multiples <;> simp [Γ.eval_zero h, *]
      have left := (Poly.of_same ok.2).trans right
      have unit := Poly.of_isUnit (σ := σ) ok.1
      clear ok right
      induction units with
      | nil => simpa [unit, Int.mul_eq_zero] using left
      | cons i _ ih => exact ih (by simpa [Γ.eval_unit h, Int.mul_eq_zero] using left)
    trivial
  | instantiate i u v =>
    have := Γ.holds_get h i
    simp only [fact]
    split <;> rename_i e
    · rw [e] at this; exact fun zero => this ⟨u.eval σ, by simp at zero; omega⟩
    · rw [e] at this; exact Fact.holds_not.2 fun pair => this ⟨_, _, Fact.holds_pair.1 pair⟩
    · trivial
  | whether f => exact (Classical.em _).symm.imp_left Fact.holds_not.2
  | define p => exact ⟨p.eval σ, by simp⟩
  | signs p => simp [fact]; omega
  | residues p n =>
    have low := Int.emod_nonneg (p.eval σ) (b := n + 1) (by omega)
    have high := Int.emod_lt_of_pos (p.eval σ) (b := n + 1) (by omega)
    refine holds_residuesFrom (j := (p.eval σ % (n + 1)).toNat) ?_ (Nat.zero_le _) (by omega)
    rw [Int.toNat_of_nonneg low]; exact Int.dvd_self_sub_emod
