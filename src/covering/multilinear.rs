//! The points at which a rising multilinear polynomial takes a value, in machine words. Of a solution
//! of `xyz + x = 1000`, one variable is below 10; fixing each in turn leaves equations that factor.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::system::System;
use super::walk::Halt;
use crate::algebra::share::within;
use crate::algebra::terms::is_multilinear;
use crate::algebra::{big, divisors_of, factor};
use crate::kernel::budget::{Budget, Spent};
use crate::kernel::poly::{Poly, Var};

/// The coefficients are an array with an entry for each subset of so many variables.
const MAX_VARIABLES: usize = 5;

/// Two variables are enumerated, not factored, where that takes fewer rounds than this.
const FEW_ROUNDS: u128 = 16;

/// What factoring a number past 2^64 may take before the walk goes on without all its divisors.
const FACTORING_STEPS: u64 = 100_000;

/// The coefficient of each product of variables, indexed by their bits. Sums saturate: a saturated
/// coefficient is past every target, as its true value is.
type Coefficients = [u128; 1 << MAX_VARIABLES];

/// How far each variable lies above its lower bound.
pub type Offsets = [u128; MAX_VARIABLES];

/// A polynomial in variables from 0 up, linear in each, with no negative coefficient.
#[derive(Clone, Debug)]
pub struct Multilinear {
    table: Coefficients,
    /// The bits of the variables.
    active: usize,
    /// The greatest value of each variable.
    spans: Offsets,
}

impl Multilinear {
    /// `p` in the distances of `vars` from their lower bounds, if it has this shape in just those.
    pub fn new(p: &Poly, vars: &[Var], system: &System, budget: &Budget) -> Result<Option<Self>, Spent> {
        let ranges = || vars.iter().map(|&var| &system.ranges[var as usize]);
        let fits = vars.len() <= MAX_VARIABLES && p.variables().iter().eq(vars) && is_multilinear(p);
        if !fits || ranges().any(|range| range.lower.is_none()) {
            return Ok(None);
        }
        let Some(shifted) = system.shifted(p, budget)? else { return Ok(None) };
        let mut new =
            Self { table: Coefficients::default(), active: (1 << vars.len()) - 1, spans: Offsets::default() };
        for (monomial, c) in shifted.terms() {
            let Some(c) = c.to_u128() else { return Ok(None) };
            let places = monomial.powers().iter().filter_map(|(var, _)| vars.binary_search(var).ok());
            new.table[places.map(|place| 1 << place).sum::<usize>()] = c;
        }
        for (span, range) in new.spans.iter_mut().zip(ranges()) {
            *span = range.span().and_then(|span| span.to_u128()).unwrap_or(u128::MAX);
        }
        Ok(Some(new))
    }

    /// Visits the points at which the variable at this place is 0 and has this slope, each with the
    /// value there, and returns whether that was all of them.
    pub fn starts(
        &self,
        place: usize,
        slope: u64,
        budget: &Budget,
        mut visit: impl FnMut(&Offsets, u128),
    ) -> Result<bool, Spent> {
        let table = std::array::from_fn(|product| self.table[product | 1 << place]);
        let visit = &mut |offsets: &Offsets| {
            self.at(offsets).into_iter().for_each(|value| visit(offsets, value));
            Ok(budget.spend(4)?)
        };
        let mut search = LevelSet { target: slope.into(), spans: &self.spans, budget, visit };
        search.walk(table, self.active & !(1 << place), Offsets::default()).map_err(|_| Spent)
    }

    /// `None` on overflow.
    fn at(&self, offsets: &Offsets) -> Option<u128> {
        let term = |product: usize| {
            places(product).try_fold(self.table[product], |term, place| term.checked_mul(offsets[place]))
        };
        products(self.active).try_fold(0u128, |sum, product| sum.checked_add(term(product)?))
    }

    /// Visits the points with this value, those with a small least variable first, and returns
    /// whether that was all of them.
    pub fn solutions(
        &self,
        target: u128,
        budget: &Budget,
        visit: &mut dyn FnMut(&Offsets) -> Result<(), Halt>,
    ) -> Result<bool, Halt> {
        if target == u128::MAX {
            return Ok(false);
        }
        let mut level_set = LevelSet { target, spans: &self.spans, budget, visit };
        level_set.walk(self.table, self.active, Offsets::default())
    }
}

fn places(bits: usize) -> impl Iterator<Item = usize> {
    (0..MAX_VARIABLES).filter(move |place| bits >> place & 1 == 1)
}

/// Every subset of these bits.
fn products(bits: usize) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(bits), move |&product| (product > 0).then(|| (product - 1) & bits))
}

struct LevelSet<'a> {
    target: u128,
    spans: &'a Offsets,
    budget: &'a Budget,
    visit: &'a mut dyn FnMut(&Offsets) -> Result<(), Halt>,
}

impl LevelSet<'_> {
    /// `table` is the polynomial from `corner` on, in the `active` variables.
    fn walk(&mut self, mut table: Coefficients, active: usize, mut corner: Offsets) -> Result<bool, Halt> {
        self.budget.spend(1)?;
        let Some(rest) = self.target.checked_sub(table[0]) else { return Ok(true) };
        if products(active).all(|product| product == 0 || table[product] == 0) {
            return if rest == 0 { (self.visit)(&corner).map(|()| active == 0) } else { Ok(true) };
        }
        let [x, y] = [active.trailing_zeros() as usize, active.ilog2() as usize];
        if x == y {
            if rest.is_multiple_of(table[active]) {
                self.offer(corner, &[(x, rest / table[active])])?;
            }
            return Ok(true);
        }
        let [a, b, c] = [table[active], table[1 << x], table[1 << y]];
        let long = a.saturating_mul(FEW_ROUNDS).saturating_add(b).saturating_add(c) < rest / FEW_ROUNDS;
        // A variable with few values is enumerated where factoring would cost more, or has failed.
        let rounds = (self.spans[x] - corner[x]).min(self.spans[y] - corner[y]);
        let few = if a.saturating_mul(rest) <= u64::MAX.into() {
            FEW_ROUNDS
        } else {
            u128::from(FACTORING_STEPS) / 8
        };
        if active.count_ones() == 2 && long && rounds >= few {
            let complete = self.bilinear([a, b, c], rest, corner, [x, y])?;
            if complete || rounds > (self.budget.left() / 8).into() {
                return Ok(complete);
            }
        }
        let mut complete = true;
        loop {
            for place in places(active) {
                let others = active & !(1 << place);
                complete &= self.walk(table, others, corner)?;
                for product in products(others) {
                    table[product] = table[product].saturating_add(table[product | 1 << place]);
                }
                corner[place] += 1;
                if table[0] > self.target || corner[place] > self.spans[place] {
                    return Ok(complete);
                }
            }
        }
    }

    /// `axy + bx + cy = rest` is `(ax + c)(ay + b) = a rest + bc`, and each factor is divided by its content.
    fn bilinear(
        &mut self,
        [a, b, c]: [u128; 3],
        rest: u128,
        corner: Offsets,
        [x, y]: [usize; 2],
    ) -> Result<bool, Halt> {
        let product = a.checked_mul(rest).zip(b.checked_mul(c)).and_then(|(p, q)| p.checked_add(q));
        let (left, right) = (a.gcd(&c), a.gcd(&b));
        let Some((product, content)) = product.zip(left.checked_mul(right)).filter(|_| a > 0) else {
            return Ok(false);
        };
        if !product.is_multiple_of(content) {
            return Ok(true);
        }
        let (divisors, complete) = self.divisors(product / content)?;
        let (slopes, offsets) = ([a / left, a / right], [c / left, b / right]);
        let solve = |side: usize, divisor: u128| {
            let multiple = divisor.checked_sub(offsets[side])?;
            multiple.is_multiple_of(slopes[side]).then(|| multiple / slopes[side])
        };
        for (&divisor, &cofactor) in divisors.iter().zip(divisors.iter().rev()) {
            if let Some((dx, dy)) = solve(0, divisor).and_then(|dx| Some((dx, solve(1, cofactor)?))) {
                self.offer(corner, &[(x, dx), (y, dy)])?;
            }
        }
        Ok(complete)
    }

    /// In the order of `divisors_of`, and whether they are all.
    fn divisors(&self, n: u128) -> Result<(Vec<u128>, bool), Spent> {
        let (factors, complete): (Vec<(u128, u32)>, bool) = match u64::try_from(n) {
            Ok(word) => {
                self.budget.spend(big::word_cost(word))?;
                (factor(word).into_iter().map(|(prime, e)| (prime.into(), e)).collect(), true)
            }
            Err(_) => {
                let partial = within(self.budget, FACTORING_STEPS, |share| {
                    big::factor_partly(&BigInt::from(n), share)
                })?;
                let wide = partial.factors.iter().filter_map(|(base, e)| Some((base.to_u128()?, *e)));
                (wide.collect(), partial.complete)
            }
        };
        self.budget.spend(big::divisor_count(&factors) / 8)?;
        Ok((divisors_of(&factors), complete))
    }

    fn offer(&mut self, mut point: Offsets, moves: &[(usize, u128)]) -> Result<(), Halt> {
        moves.iter().for_each(|&(place, distance)| point[place] = point[place].saturating_add(distance));
        if point.iter().zip(self.spans).all(|(offset, span)| offset <= span) {
            (self.visit)(&point)
        } else {
            Ok(())
        }
    }
}
