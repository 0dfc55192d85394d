//! Untrusted searches for a certificate or a counterexample.
pub mod table;
