//! Seeks a Positivstellensatz certificate in Handelman's form: a nonnegative combination of inequalities,
//! of their products and of squares that is a negative constant.
//!
//! `x >= y >= 0` and `y^2 >= x^2 + 1` are refuted by `(x - y) x + (x - y) y + (y^2 - x^2 - 1) = -1`. Variables are
//! shifted first, so that every product of their bounds is a monomial and needs no column.

use std::collections::{BTreeMap, BTreeSet};

use num_bigint::BigInt;
use num_traits::Signed;

use super::farkas::LpColumn;
use super::{farkas, squares};
use crate::algebra::multivariate::{Algebra, quotient, term};
use crate::kernel::budget::{Budget, Spent};
use crate::kernel::certificate::Cone;
use crate::kernel::poly::{Monomial, Poly};
use crate::prove::cones::{product_of, sum_of, weighted};
use crate::prove::context::{Context, TacticResult};
use crate::prove::equations::ZeroFact;
use crate::prove::method::Method;
use crate::prove::schedule::Effort;
use crate::prove::shift::{Shift, shift_to_bounds};

/// The most columns of each degree in the linear program, by effort.
const MOST_PRODUCTS: [usize; 3] = [200, 400, 2000];
/// The most squares that are multiplied by inequalities, by effort.
const MOST_SQUARES: [usize; 3] = [0, 4, 24];

/// A shifted polynomial that is nonnegative, with the reason.
#[derive(Clone)]
struct NonnegativeFactor {
    poly: Poly,
    cone: Cone,
    /// The bounds alone make it nonnegative, so it helps only in a product.
    is_by_bounds: bool,
}

/// The columns of the linear program: products of factors, each reduced by the equations.
struct Products<'a> {
    shift: &'a Shift,
    basis: Vec<Poly>,
    products: BTreeMap<Poly, Cone>,
    most: usize,
    budget: &'a Budget,
}

impl Products<'_> {
    fn push(&mut self, product: Poly, cone: impl FnOnce() -> Cone) -> Result<(), Spent> {
        self.budget.spend(2 * product.size())?;
        let (scale, poly) = if self.basis.is_empty() {
            (BigInt::from(1), product)
        } else {
            let division = product.divide(&self.basis.iter().collect::<Vec<_>>(), self.budget)?;
            (division.scale, division.rest)
        };
        if !self.shift.only_adds(&poly) || poly.constant_term().is_negative() {
            self.products.entry(poly).or_insert_with(|| weighted(scale, cone()));
        }
        Ok(())
    }

    /// Adds the products of `count` factors, the shortest first.
    fn push_products(&mut self, factors: &[NonnegativeFactor], count: usize) -> Result<(), Spent> {
        let mut choices: Vec<Vec<usize>> = vec![vec![]];
        for _ in 0..count {
            self.budget.spend((choices.len() * factors.len()) as u64 / 2)?;
            let longer = |choice: &Vec<usize>| {
                let (choice, last) = (choice.clone(), choice.last().copied().unwrap_or(0));
                (last..factors.len()).map(move |next| [&choice[..], &[next]].concat())
            };
            choices = choices.iter().flat_map(longer).collect();
        }
        // A product of factors that the bounds make nonnegative is made of monomials, which are columns already.
        choices.retain(|choice| {
            (count == 3 && !self.basis.is_empty()) || choice.iter().any(|&i| !factors[i].is_by_bounds)
        });
        let length =
            |choice: &Vec<usize>| choice.iter().map(|&i| factors[i].poly.terms().len()).product::<usize>();
        choices.retain(|choice| count == 1 || length(choice) <= self.most / 2);
        choices.sort_by_cached_key(length);
        for choice in choices.into_iter().take(self.most) {
            let mut rest = choice[1..].iter().map(|&i| &factors[i].poly);
            let product = rest.try_fold(factors[choice[0]].poly.clone(), |p, q| p.times(q, self.budget))?;
            self.push(product, || product_of(choice.iter().map(|&i| factors[i].cone.clone())))?;
        }
        Ok(())
    }

    /// Adds those multiples of the factors by a monomial that cancel a positive term of another column.
    fn push_cancelling(
        &mut self,
        factors: &[NonnegativeFactor],
        targets: BTreeSet<Monomial>,
    ) -> Result<(), Spent> {
        let mut aimed = BTreeSet::new();
        for (i, factor) in factors.iter().enumerate().filter(|(_, factor)| !factor.is_by_bounds) {
            self.budget.spend((targets.len() * factor.poly.terms().len()) as u64 / 4)?;
            for (falling, _) in factor.poly.terms().iter().filter(|(m, c)| m.degree() > 0 && c.is_negative())
            {
                let multipliers = targets.iter().filter_map(|target| quotient(target, falling));
                aimed.extend(
                    multipliers.filter(|m| m.degree() > 1 && self.shift.is_nonnegative(m)).map(|m| (m, i)),
                );
            }
        }
        for (multiplier, i) in aimed.into_iter().take(self.most / 2) {
            let cone = product_of([self.shift.monomial(&multiplier), factors[i].cone.clone()]);
            self.push(factors[i].poly.times_term(&multiplier, &1.into()), || cone)?;
        }
        Ok(())
    }

    fn solve(&self) -> Result<Option<Cone>, Spent> {
        let (mut rows, mut may_fall, mut columns) = (BTreeMap::new(), Vec::new(), Vec::new());
        for poly in self.products.keys() {
            self.budget.spend(2 * poly.size())?;
            let mut entries = Vec::new();
            for (m, c) in poly.terms().iter().filter(|(m, _)| m.degree() > 0) {
                let row = *rows.entry(m).or_insert_with(|| {
                    may_fall.push(self.shift.is_nonnegative(m));
                    may_fall.len() - 1
                });
                entries.push((row, c));
            }
            columns.push(LpColumn { cost: poly.constant_term(), entries });
        }
        let Some(weights) = farkas::multipliers(columns, &may_fall, self.budget)? else { return Ok(None) };
        let columns: Vec<(&Poly, &Cone)> = self.products.iter().collect();
        let fallen = -&Poly::sum(weights.iter().map(|(j, weight)| columns[*j].0.scaled(weight)));
        let parts = weights.into_iter().map(|(j, weight)| weighted(weight, columns[j].1.clone()));
        Ok(self.shift.only_adds(&fallen).then(|| sum_of(parts.chain([self.shift.cone(&fallen)]))))
    }
}

/// Light takes the inequalities as they are, Normal their products in pairs, and Deep in threes.
pub fn close_by_handelman(context: &mut Context, effort: Effort) -> TacticResult {
    context.note(if effort == Effort::Light { Method::Linear } else { Method::Products });
    // Reducing by the basis hides that a monomial is nonnegative, and many proofs need no equation.
    if !context.equations.basis.is_empty() {
        close_modulo(context, &[], effort)?;
    }
    close_modulo(context, &context.equations.basis, effort)
}

fn close_modulo(context: &Context, basis: &[ZeroFact], effort: Effort) -> TacticResult {
    let vars = (0..context.branch.variables).filter(|&var| !context.equations.is_solved(var));
    let shift = shift_to_bounds(&context.bounds, vars.collect(), |_| false, &context.budget)?;
    let mut factors = inequalities(context, &shift, !basis.is_empty())?;
    let basis = basis.iter().map(|member| shift.apply(&member.poly, &context.budget));
    let (basis, most) = (basis.collect::<Result<_, _>>()?, effort.pick(MOST_PRODUCTS));
    let mut products =
        Products { shift: &shift, basis, products: BTreeMap::new(), most, budget: &context.budget };

    let squares = likely_squares(context, &shift, effort)?;
    products.push_products(&factors, 1)?;
    products.push_products(&squares, 1)?;
    // A monomial that the equations reduce is no longer free.
    for leading in products.basis.iter().map(|member| member.terms()[0].0.clone()).collect::<Vec<_>>() {
        let raised = shift.facts().map(|(var, _)| leading.times(&Monomial::new([(var, 1)])));
        for m in [leading.clone()].into_iter().chain(raised.filter(|_| effort > Effort::Light)) {
            if shift.is_nonnegative(&m) {
                products.push(term(m.clone(), 1), || shift.monomial(&m))?;
            }
        }
    }
    if effort > Effort::Light {
        products.push_cancelling(&factors, rising_terms(products.products.keys()))?;
        factors.extend(shift.facts().map(|(var, fact)| NonnegativeFactor {
            poly: Poly::variable(var),
            cone: Cone::Fact(fact),
            is_by_bounds: true,
        }));
        let squares = &squares[..squares.len().min(effort.pick(MOST_SQUARES))];
        products.push_products(&[&factors, squares].concat(), 2)?;
    }
    if effort == Effort::Deep {
        products.push_cancelling(&factors, rising_terms(products.products.keys()))?;
        products.push_products(&factors, 3)?;
    }
    products.solve()?.map_or(Ok(()), |cone| context.close_by(cone))
}

/// The inequalities without solved variables, but for the bounds at which the shift starts.
fn inequalities(context: &Context, shift: &Shift, only_normal: bool) -> TacticResult<Vec<NonnegativeFactor>> {
    let used: BTreeSet<usize> = shift.facts().map(|(_, fact)| fact).collect();
    let unsolved = |key: &Poly| !key.variables().into_iter().any(|var| context.equations.is_solved(var));
    let bounds =
        context.bounds.all().filter(|(key, interval)| !interval.outdated || (!only_normal && unsolved(key)));
    let facts = bounds.flat_map(|(_, interval)| interval.facts()).filter(|fact| !used.contains(fact));
    facts.map(|fact| shifted_factor(context.poly(fact)?, Cone::Fact(fact), shift, &context.budget)).collect()
}

fn likely_squares(context: &Context, shift: &Shift, effort: Effort) -> TacticResult<Vec<NonnegativeFactor>> {
    let written = context.environment.hints.squared.iter().map(|root| context.substituted(root));
    let mut roots = written.collect::<Result<Vec<_>, _>>()?;
    for bound in context.bounds.facts_of(|key| key.degree() > 1) {
        let wanted = -&*bound.poly;
        if wanted.terms().len() <= 64 {
            roots.extend(squares::completed(&wanted, &context.budget)?);
            roots.extend(if effort > Effort::Light { squares::binomials(&wanted) } else { vec![] });
        }
    }
    for member in context.equations.basis.iter().filter(|member| member.poly.degree() == 2) {
        roots.extend(squares::completed(&member.poly, &context.budget)?);
    }
    // The square of `2a x + b` is the discriminant, where `a x^2 + b x + c = 0`.
    let generators = context.equations.generators.iter().filter(|_| effort > Effort::Light);
    for equation in generators.filter(|equation| equation.poly.degree() > 2) {
        for var in equation.poly.variables() {
            if let [_, b, a] = &equation.poly.coefficients_in(var)[..] {
                roots.push(&a.times_term(&Monomial::new([(var, 1)]), &2.into()) + b);
            }
        }
    }
    let mut seen = BTreeSet::new();
    roots.retain(|root| root.degree() > 0 && seen.insert(root.primitive()));
    roots
        .into_iter()
        .map(|root| {
            shifted_factor(&root.power(2, &context.budget)?, Cone::Square(root), shift, &context.budget)
        })
        .collect()
}

fn shifted_factor(p: &Poly, cone: Cone, shift: &Shift, budget: &Budget) -> TacticResult<NonnegativeFactor> {
    let poly = shift.apply(p, budget)?;
    Ok(NonnegativeFactor {
        is_by_bounds: shift.only_adds(&poly) && !poly.constant_term().is_negative(),
        poly,
        cone,
    })
}

fn rising_terms<'p>(polys: impl Iterator<Item = &'p Poly>) -> BTreeSet<Monomial> {
    let rising = polys.flat_map(Poly::terms).filter(|(m, c)| m.degree() > 2 && c.is_positive());
    rising.map(|(m, _)| m.clone()).collect()
}
