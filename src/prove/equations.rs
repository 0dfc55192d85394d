//! The equations of a branch as a rewriting system: solved variables, and a Gröbner basis of the rest.
//!
//! With `n = 4k + 3` solved and `x y = 1` in the basis, the normal form of `n x y` is `4k + 3`.

use std::rc::Rc;

use num_bigint::BigInt;
use num_traits::One;

use crate::algebra::multivariate::{Algebra, is_multiple, to_common_multiple};
use crate::kernel::budget::{Budget, Spent};
use crate::kernel::poly::{Poly, Var};

/// A basis that outgrows this stays unfinished, which loses proofs and nothing else.
const MOST_IN_BASIS: usize = 24;

/// A fact `poly = 0`.
#[derive(Clone)]
pub struct ZeroFact {
    pub poly: Rc<Poly>,
    pub fact: usize,
}

/// A fact `sign * (var - value) = 0`. The value has no variable that was solved before.
struct Solved {
    var: Var,
    value: Poly,
    sign: BigInt,
    fact: usize,
}

/// `scale * p = rest + the sum of factor * equation`, with a positive scale.
pub struct Reduced {
    pub scale: BigInt,
    pub rest: Poly,
    pub multiples: Vec<(Poly, usize)>,
}

#[derive(Clone, Default)]
pub struct Equations {
    solved: Vec<Rc<Solved>>,
    /// The unsolved equations as they came. The basis spans them only over the rationals.
    pub generators: Vec<ZeroFact>,
    pub basis: Vec<ZeroFact>,
    /// Members of the basis whose S-polynomial is still to be reduced.
    pairs: Vec<[ZeroFact; 2]>,
    /// Normal forms have changed since the other facts were last looked at.
    pub changed: bool,
}

impl Equations {
    pub fn is_solved(&self, var: Var) -> bool {
        self.solved.iter().any(|solved| solved.var == var)
    }

    /// All that are not solved for a variable.
    pub fn polynomials(&self) -> impl Iterator<Item = &Poly> {
        self.generators.iter().chain(&self.basis).map(|equation| &*equation.poly)
    }

    pub fn is_normal(&self, p: &Poly) -> bool {
        let reducible = |m| self.basis.iter().any(|member| is_multiple(m, &member.poly.terms()[0].0));
        !self.solved.iter().any(|solved| p.mentions(solved.var))
            && !p.terms().iter().any(|(m, _)| reducible(m))
    }

    /// `p` without the solved variables.
    pub fn substituted(&self, p: &Poly, budget: &Budget) -> Result<Poly, Spent> {
        budget.spend(p.size() * (1 + self.solved.len() as u64 / 8))?;
        let mut p = p.clone();
        for solved in &self.solved {
            if p.mentions(solved.var) {
                p = p.replaced(solved.var, &solved.value, budget)?;
            }
        }
        Ok(p)
    }

    /// `a/b`, if one equation makes the division exact: `k` for `n/d`, where `n = d k`. Neither has a solved variable.
    pub fn quotient(&self, a: &Poly, b: &Poly, budget: &Budget) -> Result<Option<Poly>, Spent> {
        let mut dividends =
            self.generators.iter().flat_map(|equation| [a + &equation.poly, a - &equation.poly]);
        dividends.find_map(|dividend| dividend.exact_quotient(b, budget).transpose()).transpose()
    }

    /// The normal form, with no multiples listed.
    pub fn reduce(&self, p: &Poly, budget: &Budget) -> Result<Reduced, Spent> {
        let reduced = self.by_basis(self.substituted(p, budget)?, Vec::new(), budget)?;
        Ok(Reduced { multiples: Vec::new(), ..reduced })
    }

    pub fn reduce_traced(&self, p: &Poly, budget: &Budget) -> Result<Reduced, Spent> {
        let (mut p, mut multiples) = (p.clone(), Vec::new());
        for solved in &self.solved {
            if !p.mentions(solved.var) {
                continue;
            }
            // Horner's rule: its partial sums are the coefficients of the quotient by `var - value`.
            let (mut sum, mut quotient) = (Poly::default(), Poly::default());
            for coefficient in p.coefficients_in(solved.var).into_iter().rev() {
                quotient = &quotient.times(&Poly::variable(solved.var), budget)? + &sum;
                sum = Poly::sum([sum.times(&solved.value, budget)?, coefficient]);
            }
            multiples.push((quotient.scaled(&solved.sign), solved.fact));
            p = sum;
        }
        self.by_basis(p, multiples, budget)
    }

    fn by_basis(&self, p: Poly, multiples: Vec<(Poly, usize)>, budget: &Budget) -> Result<Reduced, Spent> {
        if self.basis.is_empty() {
            return Ok(Reduced { scale: BigInt::one(), rest: p, multiples });
        }
        let division =
            p.divide(&self.basis.iter().map(|member| &*member.poly).collect::<Vec<_>>(), budget)?;
        let earlier = multiples.into_iter().map(|(factor, fact)| (factor.scaled(&division.scale), fact));
        let used =
            division.quotients.into_iter().zip(&self.basis).map(|(factor, member)| (factor, member.fact));
        let multiples = earlier.chain(used.filter(|(factor, _)| !factor.is_zero())).collect();
        Ok(Reduced { scale: division.scale, rest: division.rest, multiples })
    }

    /// Solves for a variable that stands alone in the equation, with coefficient `sign`. Returns the
    /// equations that this outdates, to be added again.
    pub fn solve(&mut self, equation: &ZeroFact, var: Var, sign: BigInt) -> Vec<usize> {
        let value = &Poly::variable(var) - &equation.poly.scaled(&sign);
        self.solved.push(Rc::new(Solved { var, value, sign, fact: equation.fact }));
        self.changed = true;
        if !self.generators.iter().chain(&self.basis).any(|other| other.poly.mentions(var)) {
            return Vec::new();
        }
        self.basis.clear();
        self.pairs.clear();
        self.generators.drain(..).map(|generator| generator.fact).collect()
    }

    /// Adds a member that is in normal form. Returns the members that it reduces, which leave.
    pub fn extend_basis(&mut self, member: ZeroFact) -> Vec<ZeroFact> {
        let leading = &member.poly.terms()[0].0;
        let outdated: Vec<ZeroFact> =
            self.basis.extract_if(.., |old| is_multiple(&old.poly.terms()[0].0, leading)).collect();
        self.pairs.retain(|pair| pair.iter().all(|one| outdated.iter().all(|old| old.fact != one.fact)));
        for old in &self.basis {
            // Leading monomials that share no variable give nothing new.
            if to_common_multiple(&old.poly.terms()[0].0, leading)[0] != *leading {
                self.pairs.push([old.clone(), member.clone()]);
            }
        }
        self.basis.push(member);
        self.changed = true;
        outdated
    }

    /// The pair of least degree, while the basis is small.
    pub fn next_pair(&mut self) -> Option<[ZeroFact; 2]> {
        let degree = |[left, right]: &[ZeroFact; 2]| {
            left.poly.degree()
                + to_common_multiple(&left.poly.terms()[0].0, &right.poly.terms()[0].0)[0].degree()
        };
        let (index, least) = self.pairs.iter().map(degree).enumerate().min_by_key(|(_, degree)| *degree)?;
        let highest = self.generators.iter().map(|generator| generator.poly.degree()).max()?;
        (self.basis.len() < MOST_IN_BASIS && least <= 2 * highest + 2).then(|| self.pairs.remove(index))
    }
}
