//! Takes a new equation into the rewriting system, or finds that no integers solve it.

use std::rc::Rc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use crate::kernel::certificate::{Cone, Step};
use crate::kernel::poly::{Poly, Var};
use crate::kernel::rules::Rejection;
use crate::prove::algebra::{Affine, Algebra, cancelling_terms, quick_gcd, term};
use crate::prove::context::{Context, Flow};
use crate::prove::equations::Equation;

/// The stage of its way into the basis that an equation has reached.
#[derive(Clone, Copy, PartialEq)]
enum Origin {
    Given,
    Reduced,
}

impl Context<'_> {
    pub fn absorb_equation(&mut self, fact: usize) -> Flow {
        let stated = self.poly(fact)?.clone();
        self.close_if_signed(&stated, fact)?;
        let p = self.equations.substituted(&stated, &self.budget)?;
        if p != stated {
            self.close_if_signed(&p, fact)?;
        }
        self.absorb(p, vec![(Poly::constant(1), fact)], Origin::Given)
    }

    /// One step of Buchberger's algorithm. False if none is left.
    pub fn absorb_next_pair(&mut self) -> Flow<bool> {
        let Some([left, right]) = self.equations.next_pair() else { return Ok(false) };
        let [by_left, by_right] = cancelling_terms(&left.poly, &right.poly).map(|(m, c)| term(m, c));
        let sum = &by_left.times(&left.poly, &self.budget)? + &by_right.times(&right.poly, &self.budget)?;
        self.absorb_reduced(&sum, vec![(by_left, left.fact), (by_right, right.fact)])?;
        Ok(true)
    }

    fn absorb_reduced(&mut self, p: &Poly, multiples: Vec<(Poly, usize)>) -> Flow {
        let reduced = self.equations.reduce(p, &self.budget)?;
        let multiples = multiples.into_iter().map(|(factor, fact)| (factor.scaled(&reduced.scale), fact));
        self.absorb(reduced.rest, multiples.collect(), Origin::Reduced)
    }

    /// `p` has no solved variable, and the system reduces these multiples of equations to it.
    fn absorb(&mut self, p: Poly, multiples: Vec<(Poly, usize)>, origin: Origin) -> Flow {
        if p.is_zero() {
            return Ok(());
        }
        self.close_if_indivisible(&p, &multiples)?;
        let (core, units) = self.without_units(&p)?;
        let cancelled = !units.is_empty();
        let equation = self.restate(&core, units, multiples)?;
        if cancelled {
            return self.absorb_equation(equation.fact);
        }
        if self.solve_linearly(&equation)? {
            return Ok(());
        }
        if origin == Origin::Given {
            self.equations.generators.push(equation.clone());
        }
        let outdated = if self.equations.is_normal(&equation.poly) {
            self.equations.extend_basis(equation)
        } else {
            vec![equation]
        };
        outdated
            .into_iter()
            .try_for_each(|old| self.absorb_reduced(&old.poly, vec![(Poly::constant(1), old.fact)]))
    }

    /// A fact for `p` over its content, where `units * p` is what the multiples reduce to.
    fn restate(&mut self, p: &Poly, units: Vec<usize>, multiples: Vec<(Poly, usize)>) -> Flow<Equation> {
        let content = p.content();
        let zero = p.divided(&content);
        let fact = match &multiples[..] {
            [(_, fact)] if *self.poly(*fact)? == zero => *fact,
            _ => self.cancel(zero.clone(), content, units, multiples)?.ok_or(Rejection::WrongSum)?,
        };
        Ok(Equation { poly: Rc::new(zero), fact })
    }

    /// Closes if `p`, which this equation reduces to, has one strict sign.
    pub fn close_if_signed(&mut self, p: &Poly, fact: usize) -> Flow {
        for sign in [1, -1] {
            if let Some(cone) = self.positive(&p.scaled(&sign.into()))? {
                self.close_by(Cone::Sum(vec![cone, Cone::Multiple(Poly::constant(-sign), fact)]))?;
            }
        }
        Ok(())
    }

    /// Closes if the constant term is no multiple of what divides all other coefficients.
    fn close_if_indivisible(&mut self, p: &Poly, multiples: &[(Poly, usize)]) -> Flow {
        let times = |sign: BigInt| {
            Cone::Sum(
                multiples.iter().map(|(factor, fact)| Cone::Multiple(factor.scaled(&sign), *fact)).collect(),
            )
        };
        let Some(Affine { scale, key, offset }) = p.affine() else {
            return self.close_by(times(-p.constant_term().signum()));
        };
        let (sign, size) = (scale.signum(), scale.abs());
        let (whole, rest) = (offset * &sign).div_mod_floor(&size);
        if rest.is_zero() {
            return Ok(());
        }
        // sign * p = size * (key + whole) + rest, so key + whole would lie between -1 and 0.
        let rounded = self.lemma_by_sum(key.plus(whole), size.clone(), times(sign.clone()))?;
        self.close_by(Cone::Sum(vec![
            Cone::Product(vec![Cone::Constant(size), Cone::Fact(rounded)]),
            times(-sign),
        ]))
    }

    /// Solves for a variable if the equation allows it over the integers, perhaps after a change of
    /// variables.
    fn solve_linearly(&mut self, equation: &Equation) -> Flow<bool> {
        let mut lone = equation.poly.lone_variables();
        // A long value raises the degree of every other fact, and a gcd must stay visible as a divisor.
        let is_short = equation.poly.terms().len() <= 3;
        lone.retain(|(var, _)| {
            equation.poly.degree() == 1 || (is_short && !self.setting.hints.gcds.contains(var))
        });
        if let Some((var, sign)) = lone.iter().find(|(_, c)| c.abs().is_one()) {
            self.solve(equation, *var, sign.clone());
            return Ok(true);
        }
        match &lone[..] {
            [x, y, ..]
                if lone.iter().fold(BigInt::zero(), |common, (_, c)| quick_gcd(&common, c)).is_one() =>
            {
                self.merge_variables(x, y)?;
                self.pending.push_front(equation.fact);
                Ok(true)
            }
            _ => Ok(false),
        }
    }

    fn solve(&mut self, equation: &Equation, var: Var, sign: BigInt) {
        let outdated = self.equations.solve(equation, var, sign);
        self.pending.extend(outdated);
    }

    /// Replaces `x` and `y` by new variables `v` and `w` that range over the same lattice, so that
    /// `a x + b y` becomes `gcd(a, b) v`.
    fn merge_variables(&mut self, (x, a): &(Var, BigInt), (y, b): &(Var, BigInt)) -> Flow {
        self.budget.spend_on_gcd(a.bits(), b.bits())?;
        let bezout = a.extended_gcd(b);
        let (a, b, s, t) = (a / &bezout.gcd, b / &bezout.gcd, bezout.x, bezout.y);
        let combined = |c: &BigInt, p: &Poly, d: &BigInt, q: &Poly| &p.scaled(c) + &q.scaled(d);
        let old = [*x, *y].map(Poly::variable);
        let v_fact = self.add_unfiled(Step::Define(combined(&a, &old[0], &b, &old[1])))?;
        let v = self.newest_variable();
        let w_fact = self.add_unfiled(Step::Define(combined(&-&t, &old[0], &s, &old[1])))?;
        let w = self.newest_variable();
        for (var, of_v, of_w) in [(*x, s, -b), (*y, t, a)] {
            let zero = &Poly::variable(var) - &combined(&of_v, &v, &of_w, &w);
            let multiples = vec![(Poly::constant(-of_v), v_fact), (Poly::constant(-of_w), w_fact)];
            let fact =
                self.cancel(zero.clone(), BigInt::one(), vec![], multiples)?.ok_or(Rejection::WrongSum)?;
            self.solve(&Equation { poly: Rc::new(zero), fact }, var, BigInt::one());
        }
        Ok(())
    }
}
