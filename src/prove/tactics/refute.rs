//! The order in which the tactics are tried: the cheap and decisive ones first.

use std::sync::Arc;

use crate::kernel::certificate::Cone;
use crate::kernel::fact::Fact;
use crate::prove::algebra::Algebra;
use crate::prove::context::{Context, Flow, weighted};
use crate::prove::effort::Effort;

impl Context<'_> {
    /// Files every new fact, and all that follows by rewriting.
    pub fn settle(&mut self) -> Flow {
        loop {
            // Equations go first, so that the other facts are rewritten once.
            let equation =
                self.pending.iter().position(|&fact| matches!(*self.branch.facts[fact], Fact::Zero(_)));
            if let Some(fact) = self.pending.remove(equation.unwrap_or(0)) {
                self.file(fact)?;
            } else if std::mem::take(&mut self.equations.changed) {
                self.nonzero.clone().into_iter().rev().try_for_each(|fact| self.close_if_vanishing(fact))?;
                self.refile_bands()?;
            } else if !self.absorb_next_pair()? {
                return Ok(());
            }
        }
    }

    fn file(&mut self, fact: usize) -> Flow {
        self.budget.spend(1 + self.pending.len() as u64 / 32)?;
        match &*Arc::clone(&self.branch.facts[fact]) {
            Fact::Zero(_) => self.absorb_equation(fact)?,
            Fact::NonZero(p) => {
                self.close_if_vanishing(fact)?;
                self.nonzero.extend((p.degree() > 0).then_some(fact));
            }
            Fact::NonNegative(p) => {
                if p.degree() > 1 {
                    self.close_if_negative(fact)?;
                    self.stated.push(fact);
                }
                self.file_inequality(fact)?;
            }
            Fact::Or(_) => self.choices.push(fact),
            Fact::ForAll(..) => self.universals.push(fact),
            Fact::And(_) | Fact::Exists(..) => {}
        }
        Ok(())
    }

    fn close_if_vanishing(&mut self, nonzero: usize) -> Flow {
        if self.equations.reduce(self.poly(nonzero)?, &self.budget)?.rest.is_zero() {
            self.close_by_units(vec![nonzero], vec![])?;
        }
        Ok(())
    }

    /// Closes if the polynomial of an inequality is negative by its factors or by a shift.
    fn close_if_negative(&mut self, fact: usize) -> Flow {
        let stated = -self.poly(fact)?;
        let mut forms = vec![(1.into(), stated.clone())];
        if !self.equations.is_normal(&stated) {
            let reduced = self.equations.reduce(&stated, &self.budget)?;
            forms.extend([
                (1.into(), self.equations.substituted(&stated, &self.budget)?),
                (reduced.scale, reduced.rest),
            ]);
            forms.dedup();
        }
        for (scale, form) in forms {
            if let Some(excess) = self.positive(&form)? {
                self.close_by(Cone::Sum(vec![weighted(scale, Cone::Fact(fact)), excess]))?;
            }
        }
        Ok(())
    }

    /// Closes what is false at a glance: by rewriting, by a sign, or by a plain division.
    pub fn glance(&mut self) -> Flow {
        let checked_from = self.next_fact() - self.pending.len();
        self.settle()?;
        self.divide_plainly()?;
        let current = self.bands.current().filter(|(key, _)| key.as_variable().is_none());
        let mut rows: Vec<usize> = current.flat_map(|(_, band)| band.facts()).collect();
        rows.retain(|fact| *fact >= checked_from && !self.stated.contains(fact));
        rows.into_iter().try_for_each(|fact| self.close_if_negative(fact))
    }

    /// Draws the consequences that need no case split.
    pub fn simplify(&mut self) -> Flow {
        loop {
            self.glance()?;
            if !(self.resolve_choices()? || self.shave_bands()? || self.factor_primes()?) {
                return Ok(());
            }
        }
    }

    /// Arithmetic alone, with no case split.
    pub fn calculate(&mut self, effort: Effort) -> Flow {
        self.simplify()?;
        self.close_by_signs()?;
        let levels = [Effort::Light, Effort::Normal, Effort::Deep].into_iter();
        levels.filter(|&level| level <= effort).try_for_each(|level| self.combine(level))
    }

    /// Looks at the inequalities and equations again, since more may be known of their factors by now.
    fn close_by_signs(&mut self) -> Flow {
        self.stated.clone().into_iter().rev().try_for_each(|fact| self.close_if_negative(fact))?;
        let generators = self.equations.generators.clone();
        generators.into_iter().try_for_each(|equation| self.close_if_signed(&equation.poly, equation.fact))
    }

    /// `refute`, with a full allowance of case splits.
    pub fn refute_afresh(&mut self, effort: Effort) -> Flow {
        self.splits_left = effort.pick([0, 5, 10]);
        self.refute(effort)
    }

    /// Tries everything that this effort allows.
    pub fn refute(&mut self, effort: Effort) -> Flow {
        self.calculate(Effort::Light)?;
        self.find_bezout_coefficients()?;
        if self.evaluate_box(1)? {
            return Ok(());
        }
        if let Some(&choice) = self.choices.last() {
            return self.split_choice(choice, |side| side.refute(effort));
        }
        if self.split_at_root(effort)? || self.split_for_divisibility(true, effort)? {
            return Ok(());
        }
        if effort == Effort::Light {
            return Ok(());
        }
        self.find_obstruction()?;
        self.combine(Effort::Normal)?;
        if self.bound_divisors(effort)? || self.saturate(effort)? || self.learn_new_signs(effort)? {
            return self.refute(effort);
        }
        if effort == Effort::Deep {
            self.attempt(self.share(10), |trial| trial.combine(effort))?;
        }
        self.split_further(effort)
    }

    /// The splits that may not be needed, or may not end.
    fn split_further(&mut self, effort: Effort) -> Flow {
        // A box holds the classes that the branch has left too, and a covering needs a witness for each point.
        let covering =
            self.goal.is_some_and(|goal| self.setting.obligations[goal.obligation].condition.is_none());
        let (points, values) = if covering {
            (0, 1 << 16)
        } else {
            (effort.pick([0, 20_000, 100_000]), effort.pick([0, 64, 2_000]))
        };
        if self.evaluate_box(points)? || self.splits_left == 0 {
            return Ok(());
        }
        self.splits_left -= 1;
        if self.split_band(if covering { values } else { 8 }, effort)?
            || self.split_for_primes(effort)?
            || self.split_unknown_sign(effort)?
            || self.split_band(values, effort)?
            || self.split_for_divisibility(false, effort)?
            || effort < Effort::Deep
        {
            return Ok(());
        }
        self.split_variables(effort)
    }
}
