//! Guesses squares that could show a polynomial to be nonnegative.
//!
//! Completing the square in `x^2 - 2x y + 2y^2` gives `x - y`, and then `y`.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed};

use crate::algebra::multivariate::{Algebra, quotient, square_root, term};
use crate::kernel::budget::{Budget, Spent};
use crate::kernel::poly::Poly;

/// Each square is a column of the linear program, and a factor of many more.
const MOST_SQUARES: usize = 12;

/// Completes the square of the leading term, and goes on with what is left. For a quadratic that is
/// nonnegative over the reals, these squares make up all of it.
pub fn completed(p: &Poly, budget: &Budget) -> Result<Vec<Poly>, Spent> {
    let (mut rest, mut roots) = (p.clone(), Vec::new());
    while let Some((leading, coefficient)) =
        rest.terms().first().filter(|_| roots.len() < MOST_SQUARES).cloned()
    {
        let Some(half) = square_root(&leading).filter(|half| half.degree() > 0 && coefficient.is_positive())
        else {
            break;
        };
        // 4c (c m^2 + m t + u) = (2c m + t)^2 + 4c u - t^2
        let crossing = rest.terms()[1..].iter().filter_map(|(m, c)| Some((quotient(m, &half)?, c.clone())));
        let root = &term(half.clone(), 2 * &coefficient) + &Poly::from_terms(crossing);
        rest = &rest.scaled(&(4 * coefficient)) - &root.power(2, budget)?;
        rest = rest.divided(&rest.content().max(BigInt::from(1)));
        roots.push(root.primitive());
    }
    Ok(roots)
}

/// `m - n` or `m + n` for each term `m n` of `p` that could be negative, where `m` and `n` are the
/// roots of positive terms; and for each two variables, their difference.
pub fn binomials(p: &Poly) -> Vec<Poly> {
    let positive = p.terms().iter().filter(|(_, c)| c.is_positive());
    let halves: Vec<_> = positive.filter_map(|(m, _)| square_root(m)).take(MOST_SQUARES).collect();
    let mut roots = Vec::new();
    for (i, m) in halves.iter().enumerate() {
        for n in &halves[..i] {
            let crossing = p.terms().iter().find(|(product, _)| *product == m.times(n));
            roots.extend(crossing.map(|(_, c)| &term(m.clone(), 1) + &term(n.clone(), c.signum())));
        }
    }
    let vars: Vec<Poly> = p.variables().into_iter().map(Poly::variable).collect();
    for (i, x) in vars.iter().enumerate().filter(|_| vars.len() <= 4) {
        roots.extend(vars[..i].iter().map(|y| x - y));
    }
    roots.truncate(2 * MOST_SQUARES);
    roots
}

/// `(scale, root, rest)` with `scale^2 p = root^2 + rest`, where no term of the rest is a multiple of the
/// root's leading monomial. `None` unless the leading term is a square.
pub fn root_with_remainder(p: &Poly, budget: &Budget) -> Result<Option<(BigInt, Poly, Poly)>, Spent> {
    let Some((m, c)) = p.terms().first().filter(|(_, c)| c.is_positive() && c.sqrt().pow(2) == *c) else {
        return Ok(None);
    };
    let Some(half) = square_root(m) else { return Ok(None) };
    let (mut scale, mut root) = (BigInt::one(), term(half.clone(), c.sqrt()));
    loop {
        let rest = &p.scaled(&scale.pow(2)) - &root.power(2, budget)?;
        let Some((m, c)) = rest.terms().iter().find_map(|(m, c)| Some((quotient(m, &half)?, c))) else {
            return Ok(Some((scale, root, rest)));
        };
        let next = BigRational::new(c.clone(), 2 * &root.terms()[0].1);
        root = &root.scaled(next.denom()) + &term(m, next.numer().clone());
        scale *= next.denom();
    }
}
