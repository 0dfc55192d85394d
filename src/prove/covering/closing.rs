//! The residue classes that could end a branch of a covering: the families', and those that the
//! hypotheses rule out. `gcd(n, 6) = 1` rules out `0 (mod 2)` and `0 (mod 3)`.

use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::subject::Subject;
use crate::algebra::big::{divisor_count, factor_partly};
use crate::algebra::multivariate::{Algebra, LONGEST_GCD};
use crate::algebra::share::within;
use crate::algebra::{Class, Interval, Linear, Univariate, divisors_of, primes_up_to, roots_modulo};
use crate::covering::{FamilyClass, FamilySet};
use crate::domain::{Line, Restriction, Truths, conjuncts};
use crate::kernel::budget::Budget;
use crate::kernel::claim::{Claim, Condition};
use crate::prove::atoms::{LARGEST_SMALL_FACTOR, indivisibles, known_primes};
use crate::prove::context::{Context, TacticResult};

/// A class counts as excluded even if the hypothesis holds on a shorter stretch of it than this: those values
/// are proved one by one.
const FEW_MEMBERS: u32 = 64;

/// Each divisor of a period is a search for classes, so its largest primes are dropped until there are so few.
const MOST_MODULI: u64 = 512;
/// A period whose primes take longer to find has classes too fine to split into.
const STEPS_FOR_A_PERIOD: u64 = 100_000;

/// Why a class needs no further split.
#[derive(Clone)]
pub enum Justification {
    Family(Box<FamilyClass>),
    /// This fact says that the subject is not in the class.
    Incongruence(usize),
    /// The hypotheses hold on at most a few members, as the general search must show.
    Hypotheses,
}

impl Justification {
    pub fn fact(&self) -> Option<usize> {
        if let Self::Incongruence(fact) = self { Some(*fact) } else { None }
    }
}

/// A class of the subject.
#[derive(Clone)]
pub struct ClosingClass {
    pub class: Class<u64>,
    pub source: Justification,
}

pub struct ClosingClasses<'s> {
    subject: &'s Subject,
    pub entries: Vec<ClosingClass>,
    /// The moduli for which the families have been asked.
    asked: BTreeSet<u64>,
    /// A common multiple of the hypotheses' moduli.
    pub period: BigInt,
}

impl<'s> ClosingClasses<'s> {
    pub fn new(context: &Context, subject: &'s Subject, families: &FamilySet) -> TacticResult<Self> {
        let mut closing =
            Self { subject, entries: Vec::new(), asked: BTreeSet::new(), period: BigInt::one() };
        for incongruence in indivisibles(context)? {
            if let Some(Linear { slope, offset }) = subject.linear_form(&incongruence.value)
                && let Some(modulus) = incongruence.divisor.as_constant().filter(|modulus| !modulus.is_zero())
            {
                closing.push(&slope, &offset, &modulus.abs(), Justification::Incongruence(incongruence.fact));
            }
        }
        let (claim, budget) = (context.environment.claim, &context.budget);
        for hypothesis in conjuncts(&claim.given) {
            within(budget, budget.left() / 8, |share| closing.push_failures(claim, hypothesis, share))?;
        }
        let moduli: BTreeSet<u64> = closing.entries.iter().map(|entry| entry.class.modulus).collect();
        closing.period =
            moduli.into_iter().fold(BigInt::one(), |period, modulus| period.lcm(&modulus.into()));
        families.own_classes(&context.budget)?.into_iter().for_each(|class| closing.push_class(class));
        closing.push_composites(context)?;
        Ok(closing)
    }

    /// Adds the values of the subject at which `modulus` divides `slope * subject + offset`.
    fn push(&mut self, slope: &BigInt, offset: &BigInt, modulus: &BigInt, source: Justification) {
        if slope.bits().min(modulus.bits()) > LONGEST_GCD {
            return;
        }
        let class = Class::solving(slope, offset, modulus).and_then(|class| class.to_words());
        self.entries.extend(class.map(|class| ClosingClass { class, source }));
    }

    fn push_class(&mut self, class: FamilyClass) {
        let Linear { slope, offset } = &self.subject.a;
        let (offset, modulus) = (offset - &class.first, class.modulus.clone());
        self.push(slope, &offset, &modulus, Justification::Family(Box::new(class)));
    }

    /// Adds the families' classes that are unions of classes of the subject modulo `period`, as far as
    /// the steps go.
    pub fn widen(&mut self, period: &BigInt, families: &FamilySet, budget: &Budget) -> TacticResult {
        let mut factors = within(budget, STEPS_FOR_A_PERIOD, |share| {
            factor_partly(&(period * &self.subject.a.slope), share)
        })?
        .factors;
        factors.sort_unstable();
        while divisor_count(&factors) > MOST_MODULI {
            factors.pop();
        }
        let moduli: BTreeSet<u64> = divisors_of(&factors).iter().filter_map(BigInt::to_u64).collect();
        for modulus in moduli.difference(&self.asked.clone()) {
            let Ok(classes) = within(budget, budget.left() / 8, |share| families.classes(*modulus, share))?
            else {
                break;
            };
            // Classes come with the best first, and one for each residue will do.
            let mut residues = BTreeSet::new();
            for class in classes {
                if class.last.is_some() || residues.insert(&class.first % &class.modulus) {
                    self.push_class(class);
                }
            }
            self.asked.insert(*modulus);
        }
        Ok(())
    }

    /// Adds the classes on which a number that is assumed prime has a small factor.
    fn push_composites(&mut self, context: &Context) -> TacticResult {
        for (_, prime) in known_primes(context)? {
            let in_subject = match (self.subject.linear_form(&prime), self.subject.poly.as_variable()) {
                (Some(Linear { slope, offset }), _) => Univariate::linear(offset, slope),
                (_, Some(var)) if prime.only_variable() == Some(var) => Univariate::of(&prime, var),
                _ => continue,
            };
            for small in primes_up_to(LARGEST_SMALL_FACTOR) {
                self.exclude(roots_modulo(&in_subject, &small.into(), &context.budget)?);
            }
        }
        Ok(())
    }

    fn exclude(&mut self, classes: Vec<Class>) {
        let classes = classes.into_iter().filter_map(|class| class.to_words());
        self.entries.extend(classes.map(|class| ClosingClass { class, source: Justification::Hypotheses }));
    }

    /// Adds the classes on which a hypothesis holds for a few members at most, unless facts say so already.
    fn push_failures(&mut self, claim: &Claim, hypothesis: &Condition, budget: &Budget) {
        let Subject { variable: Some(Linear { slope, offset }), range, .. } = self.subject else { return };
        let is_long = |interval: &Interval| interval.span().is_none_or(|span| span >= FEW_MEMBERS.into());
        if !is_long(range) {
            return;
        }
        let line = Line {
            base: vec![offset.clone()],
            step: vec![slope.clone()],
            indices: range.clone(),
            only: None,
        };
        let reading = Restriction::new(claim, &line, budget).read(hypothesis);
        let long = reading.pieces().iter().filter(|(interval, _)| is_long(interval));
        let long = long.map(|(_, pattern)| pattern.clone());
        let Some(anywhere) = long.reduce(|all, next| all.combine(&next, Truths::union, budget)) else {
            return;
        };
        let fails = anywhere.map(|truths| Truths::of(Some(!truths.contains(Some(true)))));
        let stated = self.entries.iter().filter(|entry| entry.source.fact().is_some());
        let stated: BTreeSet<Class> = stated.map(|entry| entry.class.into()).collect();
        let (classes, _) = fails.maximal_classes(budget);
        let is_stated =
            |class: &Class| stated.contains(class) || stated.iter().any(|coarser| class.is_subset(coarser));
        let listed =
            if fails.usual == Truths::TRUE { classes.clone() } else { fails.unusual_classes(|_| true) };
        if !fails.unusual.is_empty() && !listed.iter().all(is_stated) {
            self.exclude(classes);
        }
    }
}
