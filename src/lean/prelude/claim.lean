
/-! ## Formulas and conditions, and the Lean terms that they stand for -/

/-- `name` marks a `let`, which is cast as a whole if it is an integer. -/
inductive Formula
  | num (n : Nat) | var (i : Nat) | name (f : Formula) | neg (f : Formula)
  | add (f g : Formula) | sub (f g : Formula) | mul (f g : Formula) | div (f g : Formula)
  | pow (f : Formula) (n : Nat) | floor (f : Formula) | ceil (f : Formula) | gcd (f g : Formula)

abbrev Point.at (i : Nat) : Point → Int :=
  i.rec (fun σ => σ.rec 0 fun x _ _ => x) fun _ next σ => σ.rec 0 fun _ rest _ => next rest

theorem Point.at_eq (i) (σ : Point) : Point.at i σ = (σ.drop i).headD 0 := by
  induction i generalizing σ with
  | zero => cases σ <;> rfl
  | succ i ih => cases σ; rfl; exact ih _

namespace Formula

/-- Whether it can be stated in `Int`. -/
def whole (f : Formula) : Bool :=
  f.rec (fun _ => true) (fun _ => true) (fun _ a => a) (fun _ a => a) (fun _ _ => and) (fun _ _ => and)
    (fun _ _ => and) (fun _ _ _ _ => false) (fun _ _ a => a) (fun _ _ => true) (fun _ _ => true)
    fun _ _ _ _ => true

abbrev values (f : Formula) (σ : Point) : Int × Rat :=
  f.rec (fun n => (OfNat.ofNat n, OfNat.ofNat n)) (fun i => (Point.at i σ, (Point.at i σ : Int)))
    (fun f a => (a.1, f.whole.rec a.2 (a.1 : Int))) (fun _ a => (-a.1, -a.2))
    (fun _ _ a b => (a.1 + b.1, a.2 + b.2)) (fun _ _ a b => (a.1 - b.1, a.2 - b.2))
    (fun _ _ a b => (a.1 * b.1, a.2 * b.2)) (fun _ _ a b => (0, a.2 / b.2))
    (fun _ n a => (a.1 ^ n, a.2 ^ n)) (fun _ a => (a.2.floor, (a.2.floor : Int)))
    (fun _ a => (a.2.ceil, (a.2.ceil : Int)))
    fun _ _ a b => ((a.1.gcd b.1 : Nat), ((a.1.gcd b.1 : Nat) : Int))

/-- The value of a `whole` formula. -/
abbrev int (f : Formula) (σ : Point) : Int := (f.values σ).1
abbrev rat (f : Formula) (σ : Point) : Rat := (f.values σ).2

variable {f : Formula} {σ : Point}

theorem rat_eq_int (h : f.whole) : f.rat σ = (f.int σ : Int) := by
  have two {a b : Bool} (h : (a && b) = true) := Bool.and_eq_true_iff.1 h
  induction f with
  | name f _ => show (f.whole.rec (f.rat σ) (f.int σ : Rat) : Rat) = _; rw [show f.whole = true from h]
  | neg f i => exact (congrArg (-·) (i h)).trans (Rat.intCast_neg _).symm
  | add f g i j => exact (congr (congrArg _ (i (two h).1)) (j (two h).2)).trans (Rat.intCast_add ..).symm
  | sub f g i j => exact (congr (congrArg _ (i (two h).1)) (j (two h).2)).trans (Rat.intCast_sub ..).symm
  | mul f g i j => exact (congr (congrArg _ (i (two h).1)) (j (two h).2)).trans (Rat.intCast_mul ..).symm
  | pow f n i => exact (congrArg (· ^ n) (i h)).trans (Rat.intCast_pow ..).symm
  | div => cases h
  | _ => rfl

theorem rat_name : (name f).rat σ = f.rat σ := by
  show (f.whole.rec (f.rat σ) (f.int σ : Rat) : Rat) = _
  cases h : f.whole; rfl; exact (rat_eq_int h).symm

end Formula

/-- `remainder f m r` is `f % m = r`. -/
inductive Condition
  | eq (f g : Formula) | lt (f g : Formula) | le (f g : Formula) | divides (d n : Formula)
  | remainder (f : Formula) (m r : Nat) | integer (f : Formula) | prime (f : Formula)
  | not (a : Condition) | and (a b : Condition) | or (a b : Condition)

/-- Whether none of `d`, `d + 1`, ... up to the square root divides `n`. -/
def noFactorFrom (n fuel : Nat) : Nat → Bool :=
  fuel.rec (fun _ => true) fun _ rest d => ((d.mul d).ble n).rec true (((n.mod d).beq 0).rec (rest d.succ) false)

theorem noFactorFrom_iff {n fuel d} :
    noFactorFrom n fuel d ↔ ∀ e, d ≤ e → e < d + fuel → e * e ≤ n → n % e ≠ 0 := by
  induction fuel generalizing d with
  | zero => exact iff_of_true rfl (by omega)
  | succ fuel ih =>
    show ((d * d).ble n).rec true (((n % d).beq 0).rec (noFactorFrom n fuel (d + 1)) false) = true ↔ _
    cases small : (d * d).ble n
    · exact iff_of_true rfl fun e low _ h =>
        absurd (Nat.le_trans (Nat.mul_le_mul low low) h) (Nat.not_le_of_not_ble_eq_true (by simp [small]))
    cases divides : (n % d).beq 0
    · refine ih.trans ⟨fun h e low _ => ?_, fun h e _ _ => h e (by omega) (by omega)⟩
      exact (Nat.eq_or_lt_of_le low).elim (fun e _ => e ▸ Nat.ne_of_beq_eq_false divides) (h e · (by omega))
    · exact iff_of_false nofun fun h =>
        h d (by omega) (by omega) (Nat.le_of_ble_eq_true small) (Nat.eq_of_beq_eq_true divides)

theorem isPrime_iff {p : Int} : IsPrime p ↔ 2 ≤ p ∧ noFactorFrom p.toNat p.toNat 2 := by
  refine and_congr_right fun two => ?_
  obtain ⟨n, rfl⟩ := Int.eq_ofNat_of_zero_le (a := p) (by omega)
  rw [Int.toNat_natCast, noFactorFrom_iff]
  refine ⟨fun h e low _ small divides => ?_, fun h d k hd hk e => ?_⟩
  · obtain ⟨k, rfl⟩ := Nat.dvd_of_mod_eq_zero divides
    have := Nat.le_of_mul_le_mul_left small (by omega)
    exact h e k (by omega) (by omega) rfl
  · obtain ⟨d, rfl⟩ := Int.eq_ofNat_of_zero_le (a := d) (by omega)
    obtain ⟨k, rfl⟩ := Int.eq_ofNat_of_zero_le (a := k) (by omega)
    have least (d k : Nat) (_ : 2 ≤ d) (le : d ≤ k) (e : n = d * k) : False :=
      have small : d * d ≤ n := e ▸ Nat.mul_le_mul_left d le
      h d ‹_› (by have := Nat.le_mul_self d; omega) small (e ▸ Nat.mul_mod_right ..)
    have e : n = d * k := Int.ofNat.inj e
    exact (Nat.le_total d k).elim (least d k (by omega) · e) (least k d (by omega) · (Nat.mul_comm .. ▸ e))

theorem isInteger_iff {x : Rat} : IsInteger x ↔ x.den = 1 :=
  ⟨fun ⟨_, e⟩ => e ▸ rfl, fun h => ⟨x.num, Rat.ext rfl h⟩⟩

theorem isMultiple_cast {n d : Int} : IsMultiple n d ↔ d ∣ n :=
  exists_congr fun k => by rw [← Rat.intCast_mul, Rat.intCast_inj]

instance (x : Rat) : Decidable (IsInteger x) := decidable_of_iff' _ isInteger_iff

instance (x d : Rat) : Decidable (IsMultiple x d) :=
  decidable_of_iff (x = d * ((x / d).num : Int)) ⟨fun h => ⟨_, h⟩, fun ⟨k, h⟩ => by
    by_cases zero : d = 0; simp [h, zero]
    rw [h, Rat.mul_comm d k, Rat.mul_div_cancel zero]; exact Rat.mul_comm ..⟩

instance (x : Rat) : Decidable (IsPrimeRat x) :=
  decidable_of_iff (x.den = 1 ∧ 2 ≤ x.num ∧ noFactorFrom x.num.toNat x.num.toNat 2)
    ⟨fun h => ⟨x.num, Rat.ext rfl h.1, isPrime_iff.2 h.2⟩, fun ⟨_, e, h⟩ => e ▸ ⟨rfl, isPrime_iff.1 h⟩⟩

namespace Condition

def Holds (σ : Point) : Condition → Prop
  | eq f g => f.rat σ = g.rat σ
  | lt f g => f.rat σ < g.rat σ
  | le f g => f.rat σ ≤ g.rat σ
  | divides d n => IsMultiple (n.rat σ) (d.rat σ)
  | remainder f m r => IsMultiple ((f.sub (.num r)).rat σ) ((Formula.num m).rat σ)
  | integer f => IsInteger (f.rat σ)
  | prime f => IsPrimeRat (f.rat σ)
  | not a => ¬a.Holds σ
  | and a b => a.Holds σ ∧ b.Holds σ
  | or a b => a.Holds σ ∨ b.Holds σ

instance (σ : Point) (c : Condition) : Decidable (c.Holds σ) := by
  induction c <;> simp only [Holds] <;> infer_instance

/-- `Holds`, but in `Int` where the formulas allow it. -/
abbrev Reads (σ : Point) (c : Condition) : Prop :=
  c.rec (fun f g => (f.whole && g.whole).rec (f.rat σ = g.rat σ) (f.int σ = g.int σ))
    (fun f g => (f.whole && g.whole).rec (f.rat σ < g.rat σ) (f.int σ < g.int σ))
    (fun f g => (f.whole && g.whole).rec (f.rat σ ≤ g.rat σ) (f.int σ ≤ g.int σ))
    (fun d n => (d.whole && n.whole).rec (IsMultiple (n.rat σ) (d.rat σ)) (d.int σ ∣ n.int σ))
    (fun f m r => (f.whole && r.blt m).rec ((remainder f m r).Holds σ) (f.int σ % OfNat.ofNat m = OfNat.ofNat r))
    (fun f => IsInteger (f.rat σ)) (fun f => f.whole.rec (IsPrimeRat (f.rat σ)) (IsPrime (f.int σ)))
    (fun _ a => ¬a) (fun _ _ a b => a ∧ b) fun _ _ a b => a ∨ b

theorem reads_iff {σ} {c : Condition} : c.Reads σ ↔ c.Holds σ := by
  have choose {a b : Bool} {P Q : Prop} (h : a → b → (Q ↔ P)) : ((a && b).rec P Q : Prop) ↔ P := by
    cases a; rfl; cases b; rfl; exact h rfl rfl
  have cast := @Formula.rat_eq_int
  induction c with
  | eq f g => exact choose fun a b => by rw [cast a, cast b, Rat.intCast_inj]
  | lt f g => exact choose fun a b => by rw [cast a, cast b, Rat.intCast_lt_intCast]
  | le f g => exact choose fun a b => by rw [cast a, cast b, Rat.intCast_le_intCast]
  | divides f g => exact choose fun a b => by rw [cast a, cast b, isMultiple_cast]
  | remainder f m r =>
    refine choose fun a b => ?_
    rw [Holds, cast (f := f.sub (.num r)) (Bool.and_eq_true_iff.2 ⟨a, rfl⟩), cast (f := .num m) rfl, isMultiple_cast]
    show f.int σ % (m : Int) = (r : Int) ↔ (m : Int) ∣ f.int σ - (r : Int)
    rw [Int.dvd_iff_emod_eq_zero, ← Int.emod_eq_emod_iff_emod_sub_eq_zero,
      Int.emod_eq_of_lt (a := r) (by omega) (by simpa using b)]
  | integer f => rfl
  | prime f =>
    show (f.whole.rec (IsPrimeRat (f.rat σ)) (IsPrime (f.int σ)) : Prop) ↔ IsPrimeRat (f.rat σ)
    cases h : f.whole; rfl; simp [cast h, IsPrimeRat]
  | not a i => exact not_congr i
  | and a b i j => exact and_congr i j
  | or a b i j => exact or_congr i j

end Condition

def AllHold (cs : List Condition) (σ : Point) : Prop := ∀ c ∈ cs, c.Holds σ

instance (cs σ) : Decidable (AllHold cs σ) := List.decidableBAll ..

abbrev Implies (cs : List Condition) (σ : Point) (P : Prop) : Prop := cs.rec P fun c _ Q => c.Reads σ → Q
abbrev Conjoin (cs : List Condition) (σ : Point) (P : Prop) : Prop := cs.rec P fun c _ Q => c.Reads σ ∧ Q

abbrev ForEvery (n : Nat) : (Point → Prop) → Prop :=
  n.rec (fun P => P []) fun _ outer P => outer fun σ => ∀ x : Int, P (x :: σ)

abbrev ForSome (n : Nat) : (Point → Prop) → Prop :=
  n.rec (fun P => P []) fun _ outer P => outer fun σ => ∃ x : Int, P (x :: σ)

@[simp] theorem allHold_nil {σ} : AllHold [] σ := nofun
@[simp] theorem allHold_cons {c cs σ} : AllHold (c :: cs) σ ↔ c.Holds σ ∧ AllHold cs σ := List.forall_mem_cons
theorem allHold_append {cs ds σ} : AllHold (cs ++ ds) σ ↔ AllHold cs σ ∧ AllHold ds σ := List.forall_mem_append

theorem implies_iff {cs σ P} : Implies cs σ P ↔ (AllHold cs σ → P) := by
  induction cs with
  | nil => simp
  | cons c cs ih => exact (imp_congr Condition.reads_iff ih).trans (by simp)

theorem conjoin_iff {cs σ P} : Conjoin cs σ P ↔ AllHold cs σ ∧ P := by
  induction cs with
  | nil => simp
  | cons c cs ih => exact (and_congr Condition.reads_iff ih).trans (by simp [and_assoc])

theorem forEvery_iff {n P} : ForEvery n P ↔ ∀ σ : Point, σ.length = n → P σ := by
  induction n generalizing P with
  | zero => exact ⟨fun h _ e => List.eq_nil_of_length_eq_zero e ▸ h, fun h => h [] rfl⟩
  | succ n ih =>
    exact ih.trans ⟨fun h (x :: σ) e => h σ (Nat.succ.inj e) x, fun h σ e x => h _ (congrArg Nat.succ e)⟩

theorem forSome_intro {P : Point → Prop} (σ : Point) (h : P σ) : ForSome σ.length P := by
  induction σ generalizing P with
  | nil => exact h
  | cons x σ ih => exact ih ⟨x, h⟩
