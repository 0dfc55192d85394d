//! Theorems and counterexamples as Lean 4 files.
