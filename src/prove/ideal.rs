//! The multiples of one polynomial `d`, given the equations: a Gröbner basis over the integers of
//! both together, in which each member remembers which multiple of `d` it is.
//!
//! Given `a u + d v = 1` and `a b = d k`, it finds `b = d (k u + b v)`.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use crate::algebra::multivariate::{
    Algebra, Dividend, cancelling_terms, is_multiple, quotient, to_common_multiple,
};
use crate::kernel::budget::{Budget, Spent};
use crate::kernel::poly::{Monomial, Poly};

/// How many members a Gröbner basis over the integers may have, by effort.
pub const BASIS_SIZE: [usize; 3] = [0, 40, 120];

/// `poly = d * cofactor`, wherever the equations hold.
#[derive(Clone)]
pub struct Multiple {
    pub poly: Poly,
    pub cofactor: Poly,
}

impl Multiple {
    fn combined(&self, (m, c): &(Monomial, BigInt), other: &Self, (n, d): &(Monomial, BigInt)) -> Self {
        let sum = |own: &Poly, others: &Poly| Poly::sum([own.times_term(m, c), others.times_term(n, d)]);
        Self { poly: sum(&self.poly, &other.poly), cofactor: sum(&self.cofactor, &other.cofactor) }
    }
}

#[derive(Default)]
pub struct Ideal {
    members: Vec<Multiple>,
    /// Whether a later member's leading term divides this one's.
    superseded: Vec<bool>,
    /// By the common multiple of the leading monomials, the least first.
    pairs: BinaryHeap<Reverse<(Monomial, usize, usize)>>,
    /// Polynomials whose product with `d` is zero.
    pub annihilators: Vec<Poly>,
    most: usize,
}

impl Ideal {
    /// Reduces pairs until the basis has a new member. False once it is finished or full.
    pub fn grow(&mut self, budget: &Budget) -> Result<bool, Spent> {
        let before = self.members.len();
        while self.members.len() == before && before < self.most {
            let Some(Reverse((_, i, j))) = self.pairs.pop() else { break };
            let (left, right) = (&self.members[i], &self.members[j]);
            let size = |member: &Multiple| member.poly.size() + member.cofactor.size();
            budget.spend(4 * (size(left) + size(right)))?;
            let [by_left, by_right] = cancelling_terms(&left.poly, &right.poly);
            let mut found = vec![left.combined(&by_left, right, &by_right)];
            // Over the integers, the gcd of the leading coefficients leads a member too.
            let (c, d) = (&left.poly.terms()[0].1, &right.poly.terms()[0].1);
            if !c.is_multiple_of(d) && !d.is_multiple_of(c) {
                budget.spend_on_gcd(c.bits(), d.bits())?;
                let bezout = c.extended_gcd(d);
                found.insert(0, left.combined(&(by_left.0, bezout.x), right, &(by_right.0, bezout.y)));
            }
            found.into_iter().try_for_each(|multiple| self.insert(&multiple, budget))?;
        }
        Ok(self.members.len() > before)
    }

    fn insert(&mut self, multiple: &Multiple, budget: &Budget) -> Result<(), Spent> {
        let new = self.reduce(multiple, budget)?;
        let Some((leading, coefficient)) = new.poly.terms().first() else {
            self.annihilators.extend((!new.cofactor.is_zero()).then_some(new.cofactor));
            return Ok(());
        };
        for (i, old) in self.members.iter().enumerate() {
            let (m, c) = &old.poly.terms()[0];
            let [raise, _] = to_common_multiple(m, leading);
            // Coprime monomials give nothing new, if one coefficient is a unit.
            let trivial = raise == *leading && (c.abs().is_one() || coefficient.abs().is_one());
            if !self.superseded[i] && !trivial {
                self.pairs.push(Reverse((m.times(&raise), i, self.members.len())));
            }
            self.superseded[i] |= is_multiple(m, leading) && c.is_multiple_of(coefficient);
        }
        self.superseded.push(false);
        self.members.push(new);
        Ok(())
    }

    /// Takes integer multiples of the members from `start` while that makes a coefficient smaller.
    fn reduce(&self, start: &Multiple, budget: &Budget) -> Result<Multiple, Spent> {
        let (mut work, mut cofactor) =
            (Dividend::new(&start.poly, budget)?, Dividend::new(&start.cofactor, budget)?);
        let mut rest = Vec::new();
        while let Some((m, c)) = work.terms.last_key_value() {
            budget.spend(1 + self.members.len() as u64 / 4)?;
            let fitting = self.active().filter(|member| is_multiple(m, &member.poly.terms()[0].0));
            let smallest = fitting.min_by_key(|member| {
                let leading = &member.poly.terms()[0].1;
                (!c.is_multiple_of(leading), leading.magnitude())
            });
            let step = smallest.and_then(|member| {
                let (n, d) = &member.poly.terms()[0];
                Some((member, quotient(m, n)?, Some(c / d).filter(|times| !times.is_zero())?))
            });
            match step {
                Some((member, monomial, times)) => {
                    work.subtract(&member.poly, &monomial, &times, budget)?;
                    cofactor.subtract(&member.cofactor, &monomial, &times, budget)?;
                }
                None => rest.extend(work.terms.pop_last()),
            }
        }
        Ok(Multiple { poly: Poly::from_terms(rest), cofactor: Poly::from_terms(cofactor.terms) })
    }

    pub fn active(&self) -> impl Iterator<Item = &Multiple> {
        self.members.iter().zip(&self.superseded).filter_map(|(member, &is_old)| (!is_old).then_some(member))
    }

    /// A polynomial `k` with `value = d k`, if the basis shows one so far.
    fn quotient(&self, value: &Poly, budget: &Budget) -> Result<Option<Poly>, Spent> {
        let reduced = self.reduce(&Multiple { poly: value.clone(), cofactor: Poly::default() }, budget)?;
        Ok(reduced.poly.is_zero().then(|| -&reduced.cofactor))
    }

    /// The same, growing the basis until it does.
    pub fn grow_to_quotient(&mut self, value: &Poly, budget: &Budget) -> Result<Option<Poly>, Spent> {
        loop {
            let found = self.quotient(value, budget)?;
            if found.is_some() || !self.grow(budget)? {
                return Ok(found);
            }
        }
    }

    /// A polynomial `k` and a positive constant `c` with `c * value = d k`.
    pub fn rational_quotient(&self, value: &Poly, budget: &Budget) -> Result<Option<(Poly, BigInt)>, Spent> {
        let mut members: Vec<&Multiple> = self.active().collect();
        members.sort_by_key(|member| member.poly.terms()[0].1.magnitude());
        let division =
            value.divide(&members.iter().map(|member| &member.poly).collect::<Vec<_>>(), budget)?;
        if !division.rest.is_zero() {
            return Ok(None);
        }
        let parts =
            division.quotients.iter().zip(members).map(|(q, member)| q.times(&member.cofactor, budget));
        Ok(Some((Poly::sum(parts.collect::<Result<Vec<_>, _>>()?), division.scale)))
    }

    /// The least constant found so far that is a multiple of `d`.
    pub fn constant(&self) -> Option<&Multiple> {
        self.active()
            .filter(|member| member.poly.degree() == 0)
            .min_by_key(|member| member.poly.constant_term().abs())
    }

    /// The ideal of `d` and the equations `zeros`, which may grow to `most` members.
    pub fn new<'p>(
        d: &Poly,
        zeros: impl Iterator<Item = &'p Poly>,
        most: usize,
        budget: &Budget,
    ) -> Result<Self, Spent> {
        let generator = Multiple { poly: d.clone(), cofactor: Poly::constant(1) };
        Self::generated([generator].into_iter(), zeros, most, budget)
    }

    /// The ideal of several polynomials, whose cofactors are variables that tell them apart.
    pub fn generated<'p>(
        generators: impl Iterator<Item = Multiple>,
        zeros: impl Iterator<Item = &'p Poly>,
        most: usize,
        budget: &Budget,
    ) -> Result<Self, Spent> {
        let mut ideal = Self { most, ..Self::default() };
        for generator in generators {
            ideal.insert(&generator, budget)?;
        }
        for zero in zeros {
            ideal.insert(&Multiple { poly: zero.clone(), cofactor: Poly::default() }, budget)?;
        }
        Ok(ideal)
    }
}
