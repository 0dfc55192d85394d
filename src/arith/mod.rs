//! Machine-word number theory: divisors, inverses, roots.
