set_option autoImplicit false
set_option linter.unusedVariables false
set_option maxRecDepth 1000000
set_option maxHeartbeats 2000000

/-! # Vocabulary

Beyond Lean's own notions the statements use only these, and a `gives_` for each family. -/

def IsInteger (x : Rat) : Prop := ∃ n : Int, x = n

def IsMultiple (x d : Rat) : Prop := ∃ k : Int, x = d * k

def IsPrime (p : Int) : Prop := 2 ≤ p ∧ ∀ d k : Int, 2 ≤ d → 2 ≤ k → p ≠ d * k

def IsPrimeRat (x : Rat) : Prop := ∃ p : Int, x = p ∧ IsPrime p

/-- The family gives `r` with a divisor of `a`. -/
def UpToMultiples (gives : Rat → Rat → Prop) (r a : Rat) : Prop :=
  ∃ (d : Rat) (k : Int), 1 ≤ k ∧ a = d * k ∧ gives r d

/-! # A checker of certificates, with a proof that it is sound

Lean checks all of this, so a reader can skip to "Theorems". Lean's kernel runs the checker, and
definitions that it runs often use bare recursors, which it unfolds fastest. -/

noncomputable section
namespace Checker
