//! Number theory on machine words, and on big integers within a budget.
//!
//! Every number that is called prime here is proved prime, since a claim that something does not
//! exist may rest on a list of divisors being complete.

pub mod big;
mod congruence;
mod factor;
mod modular;
mod univariate;

pub use congruence::root_classes;
pub use factor::{Factors, divisors, divisors_of, factor, is_prime, primes_up_to};
pub use modular::{crt, gcd, inverse, mul_mod, square_roots};
pub use univariate::Univariate;

#[cfg(test)]
mod tests;
