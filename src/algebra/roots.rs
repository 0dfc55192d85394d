//! Where a polynomial vanishes modulo a number: `k^2 + k + 2` does modulo 14 at `3 (mod 7)`.

use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use super::big::factor;
use super::cantor_zassenhaus::PrimeField;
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
    let p = reduced(p, modulus);
    if p.degree() <= 1 {
        return Ok(Class::solving(&p.coefficient(1), &p.coefficient(0), modulus).into_iter().collect());
    }
    let mut classes = vec![Class::all()];
    for (prime, exponent) in factor(modulus, budget)? {
        let own = lifted_roots(&p, &prime, &prime.pow(exponent), budget)?;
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

fn reduced(p: &Univariate, modulus: &BigInt) -> Univariate {
    Univariate::new(p.coefficients().iter().map(|c| c.mod_floor(modulus)).collect())
}

/// The roots modulo a power of the prime, by Hensel's lifting: on the class of a root modulo the prime, the
/// prime divides every coefficient, and so cancels.
fn lifted_roots(
    p: &Univariate,
    prime: &BigInt,
    power: &BigInt,
    budget: &Budget,
) -> Result<Vec<Class>, Spent> {
    let (p, length) = (reduced(p, power), p.degree() as u64 + 1);
    budget.spend_on_products(length * length + power.bits() / 8, power.bits(), power.bits())?;
    let common = gcd(&p.content(), power);
    let (p, power) = (p.reduced(&common), power / common);
    if p.degree() <= 1 {
        return roots_modulo(&p, &power, budget);
    }
    let factors = PrimeField(prime.clone()).factors(reduced(&p, prime).coefficients(), true, budget)?;
    let mut classes = Vec::new();
    for root in BTreeSet::from_iter(factors.iter().map(|linear| Class::new(-&linear[0], prime.clone()))) {
        let lifts = lifted_roots(&p.along(&root.residue, prime), prime, &power, budget)?;
        classes.extend(lifts.iter().filter_map(|lift| root.subclass(lift)));
    }
    Ok(classes)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_prime_beyond_a_word_has_its_roots() {
        let prime: BigInt = (BigInt::from(1) << 89) - 1;
        // (x^2 + 1)(x - 5)^2 (x + 7), where -1 is no square.
        let p = [[1, 0, 1], [25, -10, 1], [7, 1, 0]].map(|c| Univariate::new(c.map(BigInt::from).into()));
        let p = p.into_iter().reduce(|all, factor| all * factor).unwrap();
        let roots = [5, -7].map(|root| Class::new(root.into(), prime.clone()));
        assert_eq!(roots_modulo(&p, &prime, &Budget::new(1 << 30)).unwrap(), roots);
    }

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
