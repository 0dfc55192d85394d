//! Which floors and gcds an obligation is about. The facts of the others only slow its search down.
//!
//! With `show: [floor(n/2) <= n, gcd(n, 6) >= 1]`, the first is proved without Bézout's equation for the second.

use std::collections::{BTreeMap, BTreeSet};

use super::ground::variables;
use crate::kernel::fact::Fact;
use crate::kernel::poly::Var;
use crate::kernel::theorem::Problem;

pub struct Relevance {
    /// The root's facts that say what an auxiliary variable stands for, unless the domain needs it: for
    /// each such variable their positions, and the variables that they mention.
    dormant: BTreeMap<Var, (Vec<usize>, BTreeSet<Var>)>,
}

impl Relevance {
    /// The claim has `count` variables of its own.
    pub fn new(problem: &Problem, count: usize, domain: &Fact) -> Self {
        let auxiliary = count as Var..problem.lowering.variables();
        let mut relevance = Self { dormant: BTreeMap::new() };
        for (position, fact) in problem.root.facts.iter().enumerate() {
            let vars = variables(fact);
            // An auxiliary variable is defined in terms of earlier ones.
            if let Some(&owner) = vars.range(auxiliary.clone()).next_back() {
                let (positions, mentioned) = relevance.dormant.entry(owner).or_default();
                positions.push(position);
                mentioned.extend(vars);
            }
        }
        for var in relevance.closure(domain) {
            relevance.dormant.remove(&var);
        }
        relevance
    }

    /// Whether every obligation's search starts with this fact of the root.
    pub fn is_general(&self, fact: usize) -> bool {
        self.dormant.values().all(|(positions, _)| !positions.contains(&fact))
    }

    /// The other facts that this goal needs.
    pub fn needed_by(&self, goal: &Fact) -> Vec<usize> {
        if self.dormant.is_empty() {
            return Vec::new();
        }
        let needed = self.closure(goal).into_iter().filter_map(|var| self.dormant.get(&var));
        needed.flat_map(|(positions, _)| positions.clone()).collect()
    }

    pub fn all(&self) -> Vec<usize> {
        self.dormant.values().flat_map(|(positions, _)| positions.clone()).collect()
    }

    fn closure(&self, fact: &Fact) -> BTreeSet<Var> {
        let mut vars = variables(fact);
        for (var, (_, mentioned)) in self.dormant.iter().rev() {
            if vars.contains(var) {
                vars.extend(mentioned);
            }
        }
        vars
    }
}
