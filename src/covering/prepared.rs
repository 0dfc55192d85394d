//! One family made ready for one numerator, and its classes. For `a = 4xy - x - y` and the modulus 7, the slope
//! `4x - 1` of `y` must be 7, so `x = 2` gives the class `5 (mod 7)`.

use std::sync::OnceLock;

use num_bigint::BigInt;
use num_traits::{One, ToPrimitive, Zero};

use super::class::FamilyClass;
use super::line::classes_on;
use super::model::FamilyModel;
use super::multilinear::{Multilinear, Offsets};
use super::pencil::{Pencil, pencils};
use super::system::System;
use super::walk::SolutionWalk;
use crate::algebra::share::within;
use crate::algebra::terms::{common_term, over_term};
use crate::algebra::{RationalFunction, Univariate, divisors};
use crate::domain::Line;
use crate::kernel::budget::{Budget, Spent};
use crate::kernel::claim::{Claim, Point};
use crate::kernel::eval::{Evaluator, Stuck};
use crate::kernel::poly::Poly;

/// Cached work has a budget of its own, so that no answer depends on which caller came first.
pub const STEPS_TO_PREPARE: u64 = 2_000_000;

/// The steps for one line among many.
const STEPS_FOR_A_LINE: u64 = 50_000;

/// How many choices are tried of parameters that the modulus does not determine.
const SMALL_CHOICES: u64 = 128;

/// The moduli that are asked for.
#[derive(Clone, Copy, Debug)]
pub enum ModulusFilter {
    Exactly(u64),
    Dividing(u64),
}

impl ModulusFilter {
    fn multiple(self) -> u64 {
        let (Self::Exactly(modulus) | Self::Dividing(modulus)) = self;
        modulus
    }

    fn each(self) -> Vec<u64> {
        match self {
            Self::Exactly(modulus) => vec![modulus],
            Self::Dividing(modulus) => divisors(modulus),
        }
    }

    fn admit(self, class: &FamilyClass) -> bool {
        class.modulus.to_u64().is_some_and(|own| match self {
            Self::Exactly(modulus) => own == modulus,
            Self::Dividing(modulus) => modulus.is_multiple_of(own),
        })
    }
}

#[derive(Debug)]
pub struct PreparedFamily {
    pub index: usize,
    pub claim: Claim,
    pub r: BigInt,
    /// `Ok(None)` if it has no point with this numerator.
    pub model: Result<Option<FamilyModel>, Spent>,
    /// Its `a` times the constant, in the free variables, where that is multilinear and rising.
    pub multilinear: Option<(Multilinear, BigInt)>,
    pencils: Vec<CachedPencil>,
    /// With one free variable: lines that make up its range, each with the function that `a` is on it.
    pub pieces: OnceLock<Option<Vec<(Line, RationalFunction)>>>,
}

#[derive(Debug)]
struct CachedPencil {
    pencil: Pencil,
    small: OnceLock<SmallClasses>,
}

/// The classes that small parameters give.
#[derive(Debug)]
struct SmallClasses {
    classes: Vec<FamilyClass>,
    /// The parameters have no other values.
    are_all: bool,
}

impl PreparedFamily {
    pub fn new(index: usize, claim: &Claim, r: &BigInt) -> Self {
        let budget = Budget::new(STEPS_TO_PREPARE);
        let model =
            claim.decomposition().map_or(Ok(None), |family| FamilyModel::new(claim, family, r, &[], &budget));
        let known = model.as_ref().ok().and_then(Option::as_ref);
        let multilinear = known.and_then(|model| {
            let common = common_term(model.a.numer.terms().iter().chain(model.a.denom.terms()));
            let scale = model.a.denom.as_constant().filter(|scale| !scale.is_zero())? / &common.1;
            let numer = over_term(&model.a.numer, &common);
            Some((Multilinear::new(&numer, &model.free, &model.system, &budget).ok()??, scale))
        });
        let found = known.and_then(|model| pencils(model, &budget).ok()).unwrap_or_default();
        let pencils =
            found.into_iter().map(|pencil| CachedPencil { pencil, small: OnceLock::new() }).collect();
        Self {
            index,
            claim: claim.clone(),
            r: r.clone(),
            model,
            multilinear,
            pencils,
            pieces: OnceLock::new(),
        }
    }

    pub fn known_model(&self) -> Option<&FamilyModel> {
        self.model.as_ref().ok()?.as_ref()
    }

    /// Its `a` at a point, if that lies in the domain and has the right numerator.
    pub fn value_at(&self, point: &Point, budget: &Budget) -> Result<Option<BigInt>, Stuck> {
        let Some(family) = self.claim.decomposition() else { return Ok(None) };
        let mut here = Evaluator::new(&self.claim, point, budget);
        let counts = here.in_domain()? && here.value(&family.r)? == self.r.clone().into();
        counts.then(|| Ok(here.value(&family.a)?.to_integer())).transpose()
    }

    /// The point that lies this far above the lower bounds of the free variables.
    pub fn point(model: &FamilyModel, offsets: &Offsets) -> Point {
        let mut point = model.corner(&model.system);
        model.free.iter().zip(offsets).for_each(|(&var, offset)| point[var as usize] += *offset);
        point
    }

    /// The classes of the pencils whose parameters have only a few values, or that have none.
    pub fn own_classes(&self) -> Vec<FamilyClass> {
        let Some(model) = self.known_model() else { return vec![] };
        let has_few = |CachedPencil { pencil, .. }: &&CachedPencil| {
            pencil.parameters.iter().all(|&var| pencil.system.ranges[var as usize].span().is_some())
        };
        let small = self.pencils.iter().filter(has_few).map(|cached| self.small(model, cached));
        small.filter(|small| small.are_all).flat_map(|small| small.classes.iter().cloned()).collect()
    }

    pub fn classes(&self, moduli: ModulusFilter, budget: &Budget) -> Result<Vec<FamilyClass>, Spent> {
        let Some(model) = self.known_model() else { return Ok(vec![]) };
        let mut classes = Vec::new();
        for cached in &self.pencils {
            if self.in_words(model, &cached.pencil, moduli, budget, &mut classes)? {
                continue;
            }
            let small = self.small(model, cached);
            budget.spend(1 + small.classes.len() as u64 / 16)?;
            classes.extend(small.classes.iter().filter(|class| moduli.admit(class)).cloned());
            if let Some((divisor, scale)) = cached.pencil.modulus.as_ref().filter(|_| !small.are_all) {
                let mut system = cached.pencil.system.clone();
                system.require_divides(divisor, &Poly::constant(scale * moduli.multiple()), budget)?;
                let keep = |class| classes.extend(Some(class).filter(|class| moduli.admit(class)));
                self.on_lines(model, &cached.pencil, system, true, budget, keep)?;
            }
        }
        Ok(classes)
    }

    fn small<'a>(&self, model: &FamilyModel, cached: &'a CachedPencil) -> &'a SmallClasses {
        cached.small.get_or_init(|| {
            let (budget, pencil, mut classes) = (Budget::new(STEPS_TO_PREPARE), &cached.pencil, Vec::new());
            let seen = self
                .on_lines(model, pencil, pencil.system.clone(), false, &budget, |class| classes.push(class));
            SmallClasses { classes, are_all: seen == Ok(true) || pencil.parameters.is_empty() }
        })
    }

    /// Finds the classes for the parameters that solve `system`, and returns whether it tried all.
    fn on_lines(
        &self,
        model: &FamilyModel,
        pencil: &Pencil,
        system: System,
        is_exhaustive: bool,
        budget: &Budget,
        mut keep: impl FnMut(FamilyClass),
    ) -> Result<bool, Spent> {
        let steps = if pencil.parameters.is_empty() { STEPS_TO_PREPARE / 2 } else { STEPS_FOR_A_LINE };
        let mut visit = |fixed: &System| {
            if let Some([base, step]) = pencil.line(model, fixed, budget)? {
                let line = model.line(&self.claim, base, step, budget)?;
                let classes =
                    within(budget, steps, |share| classes_on(self.index, &self.claim, &self.r, line, share))?;
                classes.into_iter().for_each(&mut keep);
            }
            Ok(())
        };
        let mut walk = SolutionWalk {
            wanted: &pencil.parameters,
            is_exhaustive,
            factoring_steps: STEPS_FOR_A_LINE,
            budget,
            visit: &mut visit,
        };
        walk.run(system, SMALL_CHOICES).map_err(|_| Spent)
    }

    /// On a box with a multilinear `a`, the slope in a variable is the modulus, and the
    /// whole range of that variable is the class.
    fn on_a_box(&self) -> Option<&Multilinear> {
        let model = self.known_model()?;
        let is_box = model.is_box && model.free.len() > 1;
        self.multilinear.as_ref().filter(|(_, scale)| is_box && scale.is_one()).map(|(a, _)| a)
    }

    /// Returns whether machine words gave all the classes of this pencil.
    fn in_words(
        &self,
        model: &FamilyModel,
        pencil: &Pencil,
        moduli: ModulusFilter,
        budget: &Budget,
        classes: &mut Vec<FamilyClass>,
    ) -> Result<bool, Spent> {
        let (Some(a), &[var]) = (self.on_a_box(), &pencil.moving[..]) else { return Ok(false) };
        let Ok(place) = model.free.binary_search(&var) else { return Ok(false) };
        let span = model.system.ranges[var as usize].span();
        let mut complete = true;
        for modulus in moduli.each() {
            complete &= a.starts(place, modulus, budget, |offsets, first| {
                let point = Self::point(model, offsets).into_iter().zip(model.unit(var));
                let point = point.map(|(base, step)| Univariate::linear(base, step)).collect();
                let values = Univariate::linear(first.into(), modulus.into());
                let class = FamilyClass::endless(self.index, &values, point);
                classes.push(FamilyClass { last: span.as_ref().map(|span| span * modulus + first), ..class })
            })?;
        }
        Ok(complete)
    }

    /// Adds the first members of the endless classes with this modulus.
    pub fn first_members(
        &self,
        modulus: u64,
        budget: &Budget,
        first_members: &mut Vec<u128>,
    ) -> Result<(), Spent> {
        if let (Some(model), Some(a)) = (self.known_model(), self.on_a_box()) {
            let mut complete = true;
            for (place, &var) in model.free.iter().enumerate() {
                if model.system.ranges[var as usize].upper.is_none() {
                    complete &= a.starts(place, modulus, budget, |_, first| first_members.push(first))?;
                }
            }
            if complete {
                return Ok(());
            }
        }
        let endless =
            self.classes(ModulusFilter::Exactly(modulus), budget)?.into_iter().filter(|c| c.last.is_none());
        first_members.extend(endless.filter_map(|class| class.first.to_u128()));
        Ok(())
    }
}
