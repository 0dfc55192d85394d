//! The mathematics that every search shares: congruence classes, intervals, polynomials, their roots
//! modulo a number, and factoring.
//!
//! `roots_modulo(k^2 - 1, 8)` is the class `1 (mod 2)`, and its `intersection` with `2 (mod 3)` is `5 (mod 6)`.
//!
//! Every number that is called prime here is proved prime, since a claim that something does not
//! exist may rest on a list of divisors being complete.

pub mod big;
mod bilinear;
mod cantor_zassenhaus;
mod class;
mod factor;
mod interval;
mod kronecker;
mod linear;
mod merge;
mod modular;
pub mod multivariate;
mod primes;
mod rational_function;
mod roots;
pub mod share;
mod square_roots;
pub mod terms;
mod univariate;

pub use bilinear::Bilinear;
pub use class::Class;
pub use factor::{Factors, divisors, divisors_of, factor, is_prime};
pub use interval::{Interval, Progression};
pub use kronecker::polynomial_factors;
pub use linear::Linear;
pub use merge::merged;
pub use modular::{gcd, inverse, inverse_of_odd, mul_mod};
pub use primes::{primes_in, primes_up_to};
pub use rational_function::RationalFunction;
pub use roots::{has_no_root, roots_modulo};
pub use square_roots::{is_unit_square, square_roots};
pub use univariate::Univariate;

#[cfg(test)]
mod tests;
