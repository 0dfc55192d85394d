//! Auxiliary variables, which stand for the values of functions and counts.
//!
//! Each belongs to the innermost quantifier whose variables it depends on. In
//! `for all k >= 1 we have floor(n/k) <= floor(n/2)`, the first floor is bound inside that quantifier,
//! and the second is a free variable of the whole claim.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::budget::{Budget, Spent};
use super::fact::{FIRST_BINDER, Fact, Lowered};
use super::poly::{Poly, Var};
use super::syntax::{Function, Quantified};

/// Of each sort: a claim's own, the auxiliary ones of its outermost frame, and those of inner frames.
pub const MOST_VARIABLES: Var = 1 << 24;

/// The values of the binders that are in scope, the innermost last.
pub type BoundValues = Vec<(Arc<str>, Poly)>;

/// What an auxiliary variable stands for. Its facts can be met whatever the earlier variables are,
/// so assuming them loses no point.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Auxiliary {
    Value(Function, [Poly; 2]),
    Count(Arc<Quantified>, BoundValues),
}

/// The variables of one quantifier, or of the claim, and after them its auxiliary ones.
#[derive(Clone, Debug)]
struct Frame {
    variables: Vec<Var>,
    auxiliaries: Vec<Auxiliary>,
    facts: Vec<Fact>,
}

/// The open frames, the claim's own first. That one's variables are numbered without a gap.
#[derive(Clone, Debug)]
pub struct Frames {
    open: Vec<Frame>,
    first: Var,
    bound: Var,
    /// What each auxiliary variable stands for, also once its frame is closed.
    pub made: BTreeMap<Var, Auxiliary>,
}

impl Frames {
    /// The claim has `count` variables. They are free if `first` is 0, and bound if it is [`FIRST_BINDER`].
    pub fn new(first: Var, count: usize) -> Result<Self, Spent> {
        let count = Var::try_from(count).ok().filter(|count| *count < MOST_VARIABLES).ok_or(Spent)?;
        let mut frames = Self { open: Vec::new(), first, bound: 0, made: BTreeMap::new() };
        frames.enter((first..first + count).collect());
        Ok(frames)
    }

    pub fn variable(&self, index: usize) -> Poly {
        Poly::variable(self.first + index as Var)
    }

    /// The first number after the outermost frame's variables.
    pub fn end(&self) -> Var {
        self.first + self.open[0].variables.len() as Var
    }

    /// Those of the outermost frame, in the order of their variables.
    pub fn auxiliaries(&self) -> &[Auxiliary] {
        &self.open[0].auxiliaries
    }

    /// What those stand for, a fact for each.
    pub fn facts(&self) -> &[Fact] {
        &self.open[0].facts
    }

    /// A bound variable that no other quantifier of this claim has.
    pub fn fresh(&mut self) -> Result<Var, Spent> {
        self.bound += 1;
        if self.bound < MOST_VARIABLES { Ok(FIRST_BINDER + MOST_VARIABLES + self.bound) } else { Err(Spent) }
    }

    pub fn enter(&mut self, variables: Vec<Var>) {
        self.open.push(Frame { variables, auxiliaries: Vec::new(), facts: Vec::new() });
    }

    /// Closes the innermost frame as "there are values of its variables, and of `more`, with this body".
    pub fn exists(&mut self, more: Option<Var>, body: Lowered) -> Lowered {
        let Frame { mut variables, facts, .. } = self.open.pop().expect("each frame is closed once");
        let auxiliary = variables.split_off(variables.len() - facts.len());
        variables.extend(more);
        // Whether the body holds or fails, the auxiliary variables have values.
        let defined = |body: Fact| match auxiliary.is_empty() {
            true => Box::new(body),
            false => {
                Box::new(Fact::Exists(auxiliary.clone(), Box::new(Fact::all([&facts[..], &[body]].concat()))))
            }
        };
        Lowered {
            holds: Fact::Exists(variables.clone(), defined(body.holds)),
            fails: Fact::ForAll(variables, defined(body.fails)),
        }
    }

    /// The variable that an open frame has for this.
    pub fn find(&self, auxiliary: &Auxiliary, budget: &Budget) -> Result<Option<Poly>, Spent> {
        for Frame { variables, auxiliaries, .. } in &self.open {
            budget.spend(auxiliaries.len() as u64)?;
            if let Some(index) = auxiliaries.iter().position(|known| known == auxiliary) {
                return Ok(Some(Poly::variable(variables[variables.len() - auxiliaries.len() + index])));
            }
        }
        Ok(None)
    }

    /// A new variable, of which `fact` holds.
    pub fn add(
        &mut self,
        auxiliary: Auxiliary,
        fact: impl FnOnce(&Poly) -> Result<Fact, Spent>,
    ) -> Result<Poly, Spent> {
        let inputs: Vec<Var> = match &auxiliary {
            Auxiliary::Value(_, arguments) => arguments.iter().flat_map(Poly::variables).collect(),
            Auxiliary::Count(_, scope) => scope.iter().flat_map(|(_, value)| value.variables()).collect(),
        };
        let inner =
            self.open[1..].iter().rposition(|frame| frame.variables.iter().any(|v| inputs.contains(v)));
        let var = match inner {
            Some(_) => self.fresh()?,
            None => Some(self.end()).filter(|end| end - self.first < MOST_VARIABLES).ok_or(Spent)?,
        };
        let frame = &mut self.open[inner.map_or(0, |index| index + 1)];
        frame.facts.push(fact(&Poly::variable(var))?);
        frame.variables.push(var);
        frame.auxiliaries.push(auxiliary.clone());
        self.made.insert(var, auxiliary);
        Ok(Poly::variable(var))
    }

    /// The variable for the value of a function of two integers.
    pub fn name(&mut self, function: Function, arguments: [Poly; 2], budget: &Budget) -> Result<Poly, Spent> {
        let auxiliary = Auxiliary::Value(function, arguments.clone());
        let known = self.find(&auxiliary, budget)?;
        known.map_or_else(|| self.add(auxiliary, |value| function.facts(&arguments, value, budget)), Ok)
    }
}
