//! Factors a polynomial in one variable modulo a prime, by Cantor and Zassenhaus's method.
//!
//! A polynomial is its coefficients from the constant one up, with no leading zero: modulo 7, `x^2 - 1` is
//! `[6, 0, 1]`, with the factors `[1, 1]` and `[6, 1]`. Machine words are twenty times as fast as big integers.

use super::class::Modular;
use crate::kernel::budget::{Budget, Spent};

/// The polynomials modulo this prime.
pub struct PrimeField<T>(pub T);

impl<T: Modular> PrimeField<T> {
    /// The monic irreducible factors, or just the linear ones, with their repeats. `p` is reduced, and not zero.
    pub fn factors(&self, p: &[T], only_linear: bool, budget: &Budget) -> Result<Vec<Vec<T>>, Spent> {
        let (prime, x, whole) = (&self.0, [T::zero(), T::one()], self.monic(p));
        let minus = |p: &[T], q: &[T]| self.plus_multiple(p, &(prime.clone() - T::one()), q);
        // Raising to the power of the prime is linear, and `images` are those of the powers of `x`.
        let highest_degree = if only_linear { 1 } else { p.len() - 1 };
        let for_a_power = 14 + 3 * binary_digits(prime).len();
        prime.pay_for_products(p.len().pow(2) * (for_a_power + 4 * (highest_degree + 1)), budget)?;
        let image_of_x = self.power(&x, prime, &whole);
        let next = |last: &Vec<T>| Some(self.divide(&self.times(last, &image_of_x), &whole).1);
        let images =
            Vec::from_iter(std::iter::successors(Some(vec![T::one()]), next).take(highest_degree + 1));
        let frobenius = |q: &[T]| {
            q.iter().zip(&images).fold(vec![], |sum, (c, image)| self.plus_multiple(&sum, c, image))
        };

        let (mut rest, mut conjugate, mut degree, mut factors) = (whole.clone(), x.to_vec(), 0, Vec::new());
        let mut random = fastrand::Rng::with_seed(1);
        while rest.len() > 2 * degree + 2 && degree < highest_degree {
            (conjugate, degree) = (frobenius(&conjugate), degree + 1);
            // `x^(prime^degree) - x` is the product of all irreducibles whose degree divides this one.
            let mut pending = vec![self.gcd(rest.clone(), minus(&conjugate, &x))];
            while let Some(part) = pending.pop() {
                if part.len() == degree + 1 {
                    while let (quotient, remainder) = self.divide(&rest, &part)
                        && remainder.is_empty()
                    {
                        rest = quotient;
                        factors.push(part.clone());
                    }
                } else if part.len() > 1 {
                    prime.pay_for_products(
                        for_a_power * part.len().pow(2) + degree * p.len().pow(2),
                        budget,
                    )?;
                    // The trace of a random element is a number modulo each factor, and a square modulo half of them.
                    let element =
                        Vec::from_iter((1..part.len()).map(|_| T::from(random.u64(..)).mod_floor(prime)));
                    let add = |sum: Vec<T>, _| self.plus_multiple(&frobenius(&sum), &T::one(), &element);
                    let trace = self.divide(&(1..degree).fold(element.clone(), add), &part).1;
                    let symbol = self.power(&trace, &prime.div_floor(&2.into()), &part);
                    let half = self.gcd(part.clone(), minus(&symbol, &[T::one()]));
                    pending.extend([self.divide(&part, &half).0, half]);
                }
            }
        }
        factors.extend((1..=highest_degree).contains(&(rest.len() - 1)).then_some(rest));
        Ok(factors)
    }

    pub fn times(&self, p: &[T], q: &[T]) -> Vec<T> {
        let mut product = vec![T::zero(); p.len() + q.len()];
        p.iter().enumerate().for_each(|(shift, c)| self.add_multiple(&mut product[shift..], c, q));
        trimmed(product)
    }

    fn add_multiple(&self, sum: &mut [T], factor: &T, p: &[T]) {
        sum.iter_mut().zip(p).for_each(|(sum, c)| *sum = sum.plus_product_mod(factor, c, &self.0));
    }

    fn plus_multiple(&self, p: &[T], factor: &T, q: &[T]) -> Vec<T> {
        let mut sum = p.to_vec();
        sum.resize(p.len().max(q.len()), T::zero());
        self.add_multiple(&mut sum, factor, q);
        trimmed(sum)
    }

    fn monic(&self, p: &[T]) -> Vec<T> {
        let inverse = p.last().and_then(|leading| T::one().quotient_mod(leading, &self.0));
        self.plus_multiple(&[], &inverse.unwrap_or_else(T::zero), p)
    }

    /// The quotient and the remainder by a monic divisor.
    fn divide(&self, p: &[T], divisor: &[T]) -> (Vec<T>, Vec<T>) {
        let (mut rest, mut quotient) =
            (p.to_vec(), vec![T::zero(); (p.len() + 1).saturating_sub(divisor.len())]);
        for shift in (0..quotient.len()).rev() {
            quotient[shift] = rest[shift + divisor.len() - 1].clone();
            self.add_multiple(&mut rest[shift..], &(self.0.clone() - quotient[shift].clone()), divisor);
        }
        (quotient, trimmed(rest))
    }

    fn power(&self, base: &[T], exponent: &T, modulus: &[T]) -> Vec<T> {
        binary_digits(exponent).into_iter().rfold(vec![T::one()], |power, is_set| {
            let square = self.divide(&self.times(&power, &power), modulus).1;
            if is_set { self.divide(&self.times(&square, base), modulus).1 } else { square }
        })
    }

    /// `a` is monic, and so is the result.
    fn gcd(&self, mut a: Vec<T>, mut b: Vec<T>) -> Vec<T> {
        while !b.is_empty() {
            let divisor = self.monic(&b);
            (b, a) = (self.divide(&a, &divisor).1, divisor);
        }
        a
    }
}

fn trimmed<T: Modular>(mut p: Vec<T>) -> Vec<T> {
    p.truncate(p.iter().rposition(|c| !c.is_zero()).map_or(0, |last| last + 1));
    p
}

/// The lowest first.
fn binary_digits<T: Modular>(n: &T) -> Vec<bool> {
    let halves = std::iter::successors(Some(n.clone()), |n| Some(n.div_floor(&2.into())));
    halves.take_while(|n| !n.is_zero()).map(|n| n.is_odd()).collect()
}
