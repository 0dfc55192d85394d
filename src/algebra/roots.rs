//! Where a polynomial vanishes modulo a number: `k^2 + k + 2` does modulo 14 at `3 (mod 7)`.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::big::factor;
use super::class::Class;
use super::multivariate::Algebra;
use super::univariate::Univariate;
use crate::kernel::budget::{Budget, Spent};
use crate::kernel::number::gcd;
use crate::kernel::poly::{Poly, Var};

/// The most points that are tried: all of three variables modulo 16.
const MOST_POINTS: u64 = 4096;

/// Disjoint classes that are exactly the roots modulo a positive number. Only that of a polynomial of degree
/// 2 or more must be factored.
pub fn roots_modulo(p: &Univariate, modulus: &BigInt, budget: &Budget) -> Result<Vec<Class>, Spent> {
    budget.spend_on_gcd(p.bits(), modulus.bits())?;
    let p = reduced(p.coefficients(), modulus);
    if p.degree() <= 1 {
        return Ok(Class::solving(&p.coefficient(1), &p.coefficient(0), modulus).into_iter().collect());
    }
    let mut classes = vec![Class::all()];
    for (prime, exponent) in factor(modulus, budget)? {
        let own = Field { prime: &prime, budget }.lifted_roots(&p, &prime.pow(exponent))?;
        budget.spend_on_products(8 * (classes.len() * own.len()) as u64, modulus.bits(), 0)?;
        classes =
            classes.iter().flat_map(|known| own.iter().filter_map(|root| known.intersection(root))).collect();
    }
    Ok(classes)
}

/// In any number of variables, by trying each point. False if there are too many.
pub fn has_no_root(p: &Poly, modulus: u64, budget: &Budget) -> Result<bool, Spent> {
    let reduced = p.modulo(&modulus.into());
    let vars: Vec<Var> = reduced.variables().into_iter().collect();
    let Some(points) = modulus.checked_pow(vars.len() as u32).filter(|&points| points <= MOST_POINTS) else {
        return Ok(false);
    };
    for index in 0..points {
        budget.spend_on_products(2 * reduced.size(), 4 * reduced.degree(), 0)?;
        let digits: Vec<BigInt> =
            (0..vars.len() as u32).map(|i| (index / modulus.pow(i) % modulus).into()).collect();
        let value = reduced.value_at(|var| digits.get(vars.binary_search(&var).ok()?));
        if value.is_none_or(|value| (value % modulus).is_zero()) {
            return Ok(false);
        }
    }
    Ok(true)
}

fn reduced(coefficients: &[BigInt], modulus: &BigInt) -> Univariate {
    Univariate::new(coefficients.iter().map(|c| c.mod_floor(modulus)).collect())
}

/// Polynomials modulo a prime.
struct Field<'a> {
    prime: &'a BigInt,
    budget: &'a Budget,
}

impl Field<'_> {
    /// The roots modulo a power of the prime, by Hensel's lifting: on the class of a root modulo the prime, the
    /// prime divides every coefficient, and so cancels.
    fn lifted_roots(&self, p: &Univariate, power: &BigInt) -> Result<Vec<Class>, Spent> {
        let (p, length) = (reduced(p.coefficients(), power), p.degree() as u64 + 1);
        self.budget.spend_on_products(length * length + power.bits() / 8, power.bits(), power.bits())?;
        let common = gcd(&p.content(), power);
        let (p, power) = (p.reduced(&common), power / common);
        if p.degree() <= 1 {
            return roots_modulo(&p, &power, self.budget);
        }
        let mut classes = Vec::new();
        for root in self.roots(&p)? {
            let lifts = self.lifted_roots(&p.along(&root, self.prime), &power)?;
            let class = Class::new(root, self.prime.clone());
            classes.extend(lifts.iter().filter_map(|lift| class.subclass(lift)));
        }
        Ok(classes)
    }

    /// By the method of Cantor and Zassenhaus. Not every coefficient vanishes.
    fn roots(&self, p: &Univariate) -> Result<Vec<BigInt>, Spent> {
        let (p, one) = (reduced(p.coefficients(), self.prime), || Univariate::constant(BigInt::one()));
        let x_plus = |shift: u32| Univariate::linear(shift.into(), BigInt::one());
        // The roots of x^prime - x are all the residues, once each.
        let simple = self.gcd(self.power(&x_plus(0), self.prime, &p)? - x_plus(0), p)?;
        let (mut pending, mut roots, half) = (vec![(simple, 0)], Vec::new(), self.prime / 2);
        while let Some((part, shift)) = pending.pop() {
            if part.degree() == 1 {
                roots.extend(
                    Class::solving(&part.coefficient(1), &part.coefficient(0), self.prime).map(|x| x.residue),
                );
            } else if part.degree() > 1 {
                // Each root, shifted, is zero or a square or neither. Modulo 2 the last two are the same.
                let symbol = self.power(&x_plus(shift), &half, &part)?;
                let other = (self.prime.is_odd()).then(|| symbol.clone() + one());
                for factor in [x_plus(shift), symbol - one()].into_iter().chain(other) {
                    pending.push((self.gcd(factor, part.clone())?, shift + 1));
                }
            }
        }
        Ok(roots)
    }

    /// `divisor` is reduced, and not zero.
    fn remainder(&self, p: &Univariate, divisor: &Univariate) -> Result<Univariate, Spent> {
        let (mut rest, degree, bits) = (p.coefficients().to_vec(), divisor.degree(), self.prime.bits());
        self.budget.spend_on_products((rest.len() * (degree + 1)) as u64 + bits / 8, 2 * bits, bits)?;
        let inverse = divisor.coefficient(degree).modinv(self.prime).ok_or(Spent)?;
        for start in (0..rest.len().saturating_sub(degree)).rev() {
            let factor = &rest[start + degree] * &inverse % self.prime;
            rest[start..].iter_mut().zip(divisor.coefficients()).for_each(|(c, d)| *c -= &factor * d);
        }
        Ok(reduced(&rest, self.prime))
    }

    fn power(&self, base: &Univariate, exponent: &BigInt, modulus: &Univariate) -> Result<Univariate, Spent> {
        (0..exponent.bits()).rev().try_fold(Univariate::constant(BigInt::one()), |power, bit| {
            let square = power.times(&power, self.budget)?;
            self.remainder(
                &if exponent.bit(bit) { square.times(base, self.budget)? } else { square },
                modulus,
            )
        })
    }

    /// `b` is reduced.
    fn gcd(&self, mut a: Univariate, mut b: Univariate) -> Result<Univariate, Spent> {
        while !b.is_zero() {
            let rest = self.remainder(&a, &b)?;
            (a, b) = (b, rest);
        }
        Ok(a)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_classes_are_disjoint_and_exactly_the_roots() {
        let mut random = fastrand::Rng::with_seed(1);
        for modulus in [1u32, 2, 3, 7, 25, 27, 32, 101, 360, 961] {
            for _ in 0..100 {
                let p = Univariate::new((0..random.u8(1..8)).map(|_| random.i32(-20..20).into()).collect());
                let classes = roots_modulo(&p, &modulus.into(), &Budget::new(1 << 30)).unwrap();
                for x in (0..modulus).map(BigInt::from) {
                    let holders = classes.iter().filter(|class| class.contains(&x)).count();
                    assert_eq!(
                        holders,
                        usize::from(p.at(&x) % modulus == 0.into()),
                        "{p:?} at {x} mod {modulus}"
                    );
                }
            }
        }
    }
}
