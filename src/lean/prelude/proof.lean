
/-! ## Proofs -/

/-- `goals` are in the order in which they are proved. With `covers` the covering follows them. -/
structure Claim where
  count : Nat
  hypotheses : List Condition
  goals : List Condition
  table : List Auxiliary := []
  covers : Bool := false
  covering : Covering := {}

/-- The facts `lower` and `upper` put a variable between `low` and `high`. -/
structure Bound where
  low : Int
  high : Int
  lower : Nat
  upper : Nat

def bounded (Γ : Branch) : List Bound → Nat → Bool
  | [], _ => true
  | b :: rest, i =>
    (Γ.nonneg b.lower).same ((Γ.lift (.var i)).sub (.ofInt b.low)) &&
    (Γ.nonneg b.upper).same ((Poly.ofInt b.high).sub (Γ.lift (.var i))) && bounded Γ rest (i + 1)

def inBox : List Bound → (Point → Bool) → Bool
  | [], test => test []
  | b :: rest, test => (b.high - b.low + 1).toNat.rec true fun j others =>
    inBox rest (fun σ => test ((b.low + j) :: σ)) && others

theorem of_inBox {Γ : Branch} {ρ τ bounds i test} (h : Γ.Holds ρ τ) (ok : bounded Γ bounds i)
    (length : (ρ.drop i).length = bounds.length) (all : inBox bounds test) : test (ρ.drop i) := by
  induction bounds generalizing i test with
  | nil => exact List.eq_nil_of_length_eq_zero length ▸ all
  | cons b rest ih =>
    simp only [bounded, Bool.and_eq_true] at ok
    have low := Poly.of_same ok.1.1 ▸ Γ.eval_nonneg h b.lower
    have high := Poly.of_same ok.1.2 ▸ Γ.eval_nonneg h b.upper
    obtain ⟨x, e⟩ : ∃ x, ρ.drop i = x :: ρ.drop (i + 1) := ⟨_, List.drop_eq_getElem_cons (by simp at length; omega)⟩
    simp only [Poly.eval_sub, Γ.eval_lift h, Poly.eval_var, Poly.eval_ofInt, e, List.headD] at low high length ⊢
    refine ih (test := fun σ => test (x :: σ)) ok.2 (Nat.succ.inj length) ?_
    obtain ⟨j, rfl⟩ := Int.le.dest (Int.le_of_sub_nonneg low)
    rw [inBox] at all
    have below : j < (b.high - b.low + 1).toNat := by omega
    generalize (b.high - b.low + 1).toNat = n at all below
    induction n with
    | zero => cases below
    | succ n ih =>
      have ⟨here, others⟩ := Bool.and_eq_true_iff.1 all
      exact (Nat.lt_succ_iff_lt_or_eq.1 below).elim (ih others) (· ▸ here)

/-- A proof starts from a branch and one more fact. `cases` takes apart an "or", and `goal` refutes
the negation of the next goal. -/
inductive Proof
  | done
  | cases (first others : Proof)
  | sum (cone : Cone)
  | step (rule : Rule) (next : Proof)
  | goal (proof next : Proof)
  | cite (family : Nat) (values : List Poly) (k : Option Poly) (next : Proof)
  | evaluate (bounds : List Bound) (witness : Witness)

def given (f : Fact) (Γ : Branch) (next : Branch → Bool) : Bool := Branch.assume f id Γ fun _ => next

theorem of_given {f : Fact} {Γ : Branch} {ρ τ next} (hf : f.Holds τ) (h : Γ.Holds ρ τ) (ok : given f Γ next) :
    ∃ Γ τ, Branch.Holds ρ Γ τ ∧ next Γ :=
  have ⟨_, Γ, τ, h, _, ok⟩ := Branch.holds_assume (g := id) hf h (fun _ => rfl) ok
  ⟨Γ, τ, h, ok⟩

/-- The goals that are left, and whether the covering follows them. -/
abbrev Check := List Condition → Bool → Fact → Branch → Bool

def checkCases (first others : Check) : Check := fun goals covers f Γ =>
  match f with
  | .or a b => first goals covers a Γ && others goals covers b Γ
  | _ => false

def checkGoal (c : Claim) (proof next : Check) : Check := fun goals covers f Γ =>
  match goals with
  | [] => false
  | goal :: rest => given f Γ fun Γ =>
    proof [goal] false ((goal.lower c.table).map Γ.lift).not Γ && next rest covers ((goal.lower c.table).map Γ.lift) Γ

def checkCite (c : Claim) (i : Nat) (values : List Poly) (k : Option Poly) (next : Check) : Check :=
  fun goals covers f Γ => given f Γ fun Γ => c.covering.families[i]?.any fun family =>
    goals.isEmpty && (c.covering.multiples || k.isNone) && values.length.beq (family.table.length + family.count) &&
    next goals covers (family.member values k ((c.covering.r.lower c.table).map Γ.lift)
      ((c.covering.a.lower c.table).map Γ.lift)).not Γ

def checkBox (c : Claim) (bounds : List Bound) (witness : Witness) : Check :=
  fun goals covers f Γ => given f Γ fun Γ =>
    bounds.length.beq c.count && bounded Γ bounds c.table.length && inBox bounds fun σ =>
      AllHold c.hypotheses σ → AllHold goals σ ∧ (covers → witness.covers c.covering σ)

def Proof.check (c : Claim) (proof : Proof) : Check :=
  proof.rec (fun goals covers f _ => f.isNo || goals.isEmpty && !covers) (fun _ _ => checkCases)
    (fun cone _ _ f Γ => given f Γ fun Γ => (cone.expand Γ).isNeg)
    (fun rule _ next goals covers f Γ => given f Γ fun Γ => next goals covers (rule.fact Γ) Γ)
    (fun _ _ => checkGoal c) (fun i values k _ => checkCite c i values k) (checkBox c)

theorem Proof.sound {c : Claim} {ρ σ} (proved : ∀ f ∈ c.covering.families, f.Proved)
    (extension : Extends c.table ρ σ) (count : σ.length = c.count) (inside : AllHold c.hypotheses σ)
    (proof : Proof) {goals} {covers : Bool} {f : Fact} {Γ : Branch} {τ}
    (faithful : Faithful c.table ρ σ (covers → BothAre c.table ρ σ c.covering.r c.covering.a) goals)
    (hf : f.Holds τ) (h : Γ.Holds ρ τ) (ok : proof.check c goals covers f Γ) :
    AllHold goals σ ∧ (covers → c.covering.Holds σ) := by
  have two {a b : Bool} (h : (a && b) = true) := Bool.and_eq_true_iff.1 h
  induction proof generalizing goals covers f Γ τ with
  | done =>
    have := (Bool.or_eq_true_iff.1 ok).resolve_left (Fact.of_isNo · hf)
    obtain ⟨rfl, rfl⟩ : goals = [] ∧ covers = false := by simpa using this
    exact ⟨allHold_nil, nofun⟩
  | cases first others i j =>
    cases f with
    | or a b => exact hf.elim (i faithful · h (two ok).1) (j faithful · h (two ok).2)
    | _ => cases ok
  | sum cone =>
    have ⟨_, _, h, ok⟩ := of_given hf h ok
    exact absurd (cone.nonneg h) (Int.not_le.2 (Poly.of_isNeg ok))
  | step rule next ih => have ⟨_, _, h, ok⟩ := of_given hf h ok; exact ih faithful (rule.holds h) h ok
  | goal proof next i j =>
    obtain _ | ⟨goal, rest⟩ := goals; cases ok
    have ⟨Γ, _, h, ok⟩ := of_given hf h ok
    have same := (Fact.holds_map (Γ.eval_lift h)).trans faithful.1
    have holds : goal.Holds σ := Classical.byContradiction fun fails => fails (allHold_cons.1
      (i (goals := [goal]) (covers := false) ⟨faithful.1, fun _ => nofun⟩ (Fact.holds_not.2 (mt same.1 fails)) h (two ok).1).1).1
    exact (j (faithful.2 holds) (same.2 holds) h (two ok).2).imp_left fun rest => allHold_cons.2 ⟨holds, rest⟩
  | cite i values k next ih =>
    have ⟨Γ, τ, h, ok⟩ := of_given hf h ok
    have ⟨family, found, ok⟩ := (Option.any_eq_true ..).1 ok
    have mem := List.mem_of_getElem? found
    have ⟨checks, ok⟩ := two ok
    obtain ⟨⟨rfl, allowed⟩, length⟩ : (goals = [] ∧ (c.covering.multiples ∨ k = none)) ∧ values.length = _ := by
      simpa using checks
    refine Classical.byCases (fun member => ⟨allHold_nil, fun covers => ?_⟩)
      fun outside => ih faithful (Fact.holds_not.2 outside) h ok
    have ⟨r, a⟩ := faithful covers
    have ⟨d, reached⟩ :=
      Family.of_member (k := k) (proved _ mem) length (r.map (Γ.eval_lift h)) (a.map (Γ.eval_lift h)) member
    exact .inr ⟨family, mem, d, _, allowed.imp_right fun e => e ▸ rfl, reached⟩
  | evaluate bounds witness =>
    have ⟨_, _, h, ok⟩ := of_given hf h ok
    have length := extension.1 ▸ count.trans (Nat.eq_of_beq_eq_true (two (two ok).1).1).symm
    have here := of_inBox h (two (two ok).1).2 length (two ok).2
    rw [extension.1] at here
    exact (of_decide_eq_true here inside).imp_right fun covered covers => Witness.holds (covered covers)

namespace Claim

def Proved (c : Claim) : Prop :=
  ∀ σ : Point, σ.length = c.count → AllHold c.hypotheses σ → AllHold c.goals σ ∧ (c.covers → c.covering.Holds σ)

def check (c : Claim) (proof : Proof) : Bool :=
  allSafe c.table c.covering.r c.covering.a (c.hypotheses ++ c.goals) [] &&
  proof.check c c.goals c.covers (.and (lowerAll c.table c.hypotheses) (Auxiliary.facts c.table)) .root

abbrev AllProved (families : List Family) : Prop := families.rec True fun f _ rest => f.Proved ∧ rest

theorem AllProved.each {families} (h : AllProved families) : ∀ f ∈ families, f.Proved := by
  induction families with
  | nil => nofun
  | cons _ _ ih => exact List.forall_mem_cons.2 ⟨h.1, ih h.2⟩

theorem proved (c : Claim) (proof : Proof) (families : AllProved c.covering.families) (ok : c.check proof) :
    c.Proved := fun σ count inside => by
  have ⟨safe, ok⟩ := Bool.and_eq_true_iff.1 ok
  have ⟨ρ, e, values⟩ := Auxiliary.extend c.table σ
  have table := Auxiliary.holds_facts.2 fun a mem => Auxiliary.holds_fact (values a mem)
  have ⟨same, rest⟩ := (faithful (known := []) ⟨e, table⟩ nofun safe).split
  refine proof.sound families.each ⟨e, table⟩ count inside (f := .and _ _) (Γ := .root) ?_ ⟨same.2 inside, table⟩ rfl ok
  have rest := rest inside
  generalize c.goals = goals at rest
  induction goals with
  | nil => exact fun _ => rest
  | cons _ _ ih => exact ⟨rest.1, ih ∘ rest.2⟩

abbrev pick (cs : List Condition) (i : Nat) : Condition := cs.getD i (.le (.num 0) (.num 0))

abbrev goal (c : Claim) := pick c.goals

abbrev Says (c : Claim) (stated : List Nat) (last : Point → Prop) : Prop :=
  ForEvery c.count fun σ => Implies c.hypotheses σ (Conjoin (stated.map c.goal) σ (last σ))

variable {c : Claim}

theorem holds_pick {cs σ} (h : AllHold cs σ) (i) : (pick cs i).Holds σ := by
  rw [pick, List.getD]
  cases e : cs[i]?; exact Rat.le_refl; exact h _ (List.mem_of_getElem? e)

theorem holds_goals {σ} (h : AllHold c.goals σ) (stated : List Nat) : AllHold (stated.map c.goal) σ :=
  List.forall_mem_map.2 fun i _ => holds_pick h i

theorem Proved.says {last} (h : c.Proved) (stated)
    (rest : ∀ σ, AllHold c.goals σ → (c.covers → c.covering.Holds σ) → last σ) : c.Says stated last :=
  forEvery_iff.2 fun σ count => implies_iff.2 fun inside =>
    have ⟨goals, covered⟩ := h σ count inside
    conjoin_iff.2 ⟨holds_goals goals _, rest σ goals covered⟩

theorem Proved.states (h : c.Proved) (stated last) : c.Says stated (c.goal last).Reads :=
  h.says _ fun _ goals _ => Condition.reads_iff.2 (holds_pick goals _)

theorem Proved.solvable (h : c.Proved) (stated) (families : AllProved c.covering.families) (covers : c.covers) :
    c.Says stated fun σ => Solvable (c.covering.r.rat σ / c.covering.a.rat σ) :=
  h.says _ fun _ _ covered => (covered covers).elim (·.2)
    fun ⟨f, mem, _, _, _, positive, a, τ, count, inside, r, d⟩ => by
      rw [a, r, d]; exact ((families.each f mem).2 τ count inside).2.scale positive

abbrev AnyOf (P : Family → Prop) (families : List Family) : Prop :=
  families.rec False fun f rest others => rest.rec (P f) fun _ _ _ => P f ∨ others

theorem anyOf_intro {P f families} (mem : f ∈ families) (h : P f) : AnyOf P families := by
  induction mem with
  | head rest => cases rest; exact h; exact .inl h
  | @tail _ rest mem ih => cases rest; cases mem; exact .inr ih

theorem Proved.gives (h : c.Proved) (covers : c.covers) (cites : c.covering.bare = false) :
    c.Says [] fun σ => c.covering.families |> AnyOf fun f =>
      c.covering.multiples.rec (f.Gives (c.covering.r.rat σ) (c.covering.a.rat σ))
        (UpToMultiples f.Gives (c.covering.r.rat σ) (c.covering.a.rat σ)) :=
  h.says _ fun _ _ covered => by
    have ⟨f, mem, d, k, allowed, positive, a, reached⟩ := (covered covers).resolve_left (by simp [cites])
    refine anyOf_intro mem ?_
    cases e : c.covering.multiples
    · rw [a, allowed.resolve_left (by simp [e])]; exact (Rat.mul_one d).symm ▸ reached.gives
    · exact ⟨d, k, positive, a, reached.gives⟩

theorem Proved.family (h : c.Proved) (f : Family) (terms) (cited : List Nat)
    (same : (c.count, c.hypotheses, cited.map c.goal) = (f.count, f.hypotheses, f.defined ++ f.decomposes terms))
    (safe : allSafe f.table f.r f.a (f.hypotheses ++ f.defined) []) : f.Proved := by
  simp only [Prod.mk.injEq] at same
  refine ⟨safe, fun σ count inside => ?_⟩
  have all := holds_goals (h σ (same.1 ▸ count) (same.2.1 ▸ inside)).1 cited
  exact (allHold_append.1 (same.2.2 ▸ all)).imp_right Family.solvable

theorem inhabited (c : Claim) (last : Nat) (σ : Point)
    (inside : σ.length = c.count ∧ AllHold c.hypotheses σ) :
    ForSome c.count fun σ => Conjoin (c.hypotheses.take last) σ ((pick c.hypotheses last).Reads σ) :=
  inside.1 ▸ forSome_intro σ (conjoin_iff.2
    ⟨fun _ mem => inside.2 _ (List.mem_of_mem_take mem), Condition.reads_iff.2 (holds_pick inside.2 _)⟩)

theorem refuted (c : Claim) (stated last) (σ : Point)
    (fails : σ.length = c.count ∧ AllHold c.hypotheses σ ∧ ¬(AllHold (stated.map c.goal) σ ∧ (c.goal last).Holds σ)) :
    ¬c.Says stated (c.goal last).Reads := fun h =>
  fails.2.2 ((conjoin_iff.1 (implies_iff.1 (forEvery_iff.1 h σ fails.1) fails.2.1)).imp_right Condition.reads_iff.1)

end Claim
