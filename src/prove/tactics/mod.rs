//! A file for each tactic: methods of a branch's `Context`, which `refute.rs` tries in order.

mod absorb;
mod cases;
mod combination;
mod divisors;
mod finite;
mod intervals;
mod learn;
mod primes;
mod product;
mod refute;
mod residues;
mod shift;
mod simplex;
mod squares;
mod witness;
