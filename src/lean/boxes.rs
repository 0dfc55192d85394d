//! A branch that ends by evaluation throughout a box, with a witness at each point if it is a covering.
//!
//! Lean frees no memory within a theorem. So a box of 100 by 100 is cut into parts by case splits, and
//! each part is confirmed by a theorem of its own.

use num_bigint::BigInt;
use num_traits::Signed;

use super::cost::{self, MOST_IN_A_SPEC, MOST_IN_A_THEOREM, Meter};
use super::data::{self, integer, list};
use super::entry::{Omission, Translated};
use super::syntax::Name;
use crate::kernel::claim::{Claim, Condition, Covering, CoveringKind, Point};
use crate::kernel::poly::{Poly, Var};
use crate::kernel::witness::Witness;

/// The part of a theorem's cost that the boxes inside a proof may have together. Its steps have the rest.
const MOST_IN_A_PROOF: u64 = MOST_IN_A_THEOREM / 4;
/// A box is cut down to this cost where it has several points, which keeps Lean's memory low at no loss of time.
const PREFERRED: u64 = MOST_IN_A_THEOREM / 3;
/// Finding a witness in its tree, and adding three unit fractions.
const WITNESS: u64 = 120;

/// The ends of one variable, and the checker's positions of the facts that state them.
#[derive(Clone)]
pub struct BoxEdge {
    pub ends: [BigInt; 2],
    pub facts: [usize; 2],
}

struct BoxPoint {
    point: Point,
    cost: u64,
    witness: Option<String>,
}

/// The boxes of one proof.
pub struct Boxes<'a> {
    claim: &'a Claim,
    /// The name under which the claim is declared.
    declared: &'a str,
    variables: &'a [Name],
    /// The families that the checker has, each with its place among the kernel's.
    families: &'a [(usize, Claim)],
    /// The theorems of the boxes that do not fit into the proof.
    pub theorems: Vec<String>,
    in_the_proof: u64,
    total: u64,
}

impl<'a> Boxes<'a> {
    pub fn new(
        claim: &'a Claim,
        declared: &'a str,
        variables: &'a [Name],
        families: &'a [(usize, Claim)],
    ) -> Self {
        Self { claim, declared, variables, families, theorems: Vec::new(), in_the_proof: 0, total: 0 }
    }

    /// The proof for the goal at this place, which has no condition if it is coverage. The branch has so
    /// many `variables`.
    pub fn proof(
        &mut self,
        (place, goal): (usize, Option<&Condition>),
        sides: Vec<BoxEdge>,
        witnesses: &[Witness],
        variables: Var,
    ) -> Translated {
        let (hypotheses, steps) = (cost::hypotheses(self.claim), cost::steps());
        let (mut witnesses, mut box_points) = (witnesses.iter(), Vec::new());
        for point in points(&sides) {
            let (mut meter, mut witness) = (Meter::new(self.claim, &point, &steps), None);
            if self.claim.has_in_range(&point) && meter.condition(&hypotheses)? != Some(false) {
                match (goal, self.claim.covering()) {
                    (Some(goal), _) => drop(meter.condition(goal)?),
                    (None, Some(_)) if self.claim.excepts(&point) => {
                        witness = Some("(.right (.left .none))".to_owned())
                    }
                    (None, covering) => {
                        let (covering, found) =
                            covering.zip(witnesses.next()).ok_or(Omission::Unreplayable)?;
                        witness = Some(self.witness(covering, found, &mut meter)?);
                    }
                }
            }
            let cost = meter.cost;
            self.total += cost;
            if self.total > MOST_IN_A_SPEC || cost > MOST_IN_A_THEOREM {
                return Err(Omission::TooLarge);
            }
            box_points.push(BoxPoint { point, cost, witness });
        }
        self.cut(place, sides, box_points, variables)
    }

    /// Halves the widest edge until each part is cheap enough.
    fn cut(
        &mut self,
        goal: usize,
        mut sides: Vec<BoxEdge>,
        box_points: Vec<BoxPoint>,
        variables: Var,
    ) -> Translated {
        let cost: u64 = box_points.iter().map(|at| at.cost).sum();
        let widest = (0..sides.len()).max_by_key(|&i| &sides[i].ends[1] - &sides[i].ends[0]);
        if let Some(i) = widest.filter(|_| cost > PREFERRED && box_points.len() > 1) {
            let most: BigInt = (&sides[i].ends[0] + &sides[i].ends[1]) >> 1;
            let (low, high) = box_points.into_iter().partition(|at| at.point[i] <= most);
            sides.iter_mut().for_each(|side| side.facts = side.facts.map(|fact| fact + 1));
            let mut above = sides.clone();
            (above[i].ends[0], above[i].facts[0]) = (&most + 1, 0);
            (sides[i].ends[1], sides[i].facts[1]) = (most.clone(), 0);
            return Ok(format!(
                "(.step (.whether (.nonneg {})) (.cases {}\n  (.cases {} .done)))",
                data::poly(&(-&Poly::variable(i as Var)).plus(most), variables)?,
                self.cut(goal, above, high, variables)?,
                self.cut(goal, sides, low, variables)?,
            ));
        }
        let side = |(BoxEdge { ends: [low, high], .. }, name): (&BoxEdge, &Name)| {
            format!("⟨{}, {low}, {high}⟩", name.id)
        };
        let witnessed: Vec<&BoxPoint> = box_points.iter().filter(|at| at.witness.is_some()).collect();
        let mut term = format!(
            "(Box.each {} {})",
            list(sides.iter().zip(self.variables).map(side)),
            self.tree(&witnessed)
        );
        if self.in_the_proof + cost <= MOST_IN_A_PROOF {
            self.in_the_proof += cost;
        } else {
            let (claim, name) = (self.declared, format!("{}_box{}", self.declared, self.theorems.len()));
            self.theorems.push(format!(
                "noncomputable def {name} := {term}\n\
                 theorem {name}_holds : {name}.confirms (.conj {claim}.hypotheses) ({claim}.goal {goal}) := by\n  \
                 decide +kernel\n"
            ));
            term = format!("(Box.known {name}_holds)");
        }
        Ok(format!(
            "(.evaluate {term} {})",
            list(sides.iter().map(|BoxEdge { facts: [l, u], .. }| format!("({l}, {u})")))
        ))
    }

    /// The path to the disjunct of the coverage goal that holds, and then the values of its variables.
    fn witness(&self, covering: &Covering, witness: &Witness, meter: &mut Meter) -> Translated {
        meter.formula(&covering.r)?;
        meter.formula(&covering.a)?;
        meter.cost += WITNESS;
        let (path, values) = match witness {
            Witness::Denominators(denominators) => {
                let terms = covering.shape.terms as u64;
                meter.cost += terms * (WITNESS / 4 + if covering.shape.distinct { 4 * terms } else { 0 });
                (vec![".right"; 2], padded(denominators.clone(), covering))
            }
            Witness::Member { family, point, multiplier } => {
                let place = self
                    .families
                    .iter()
                    .position(|(known, _)| known == family)
                    .ok_or(Omission::Unreplayable)?;
                let (family, steps) = (&self.families[place].1, cost::steps());
                let mut there = Meter::new(family, point, &steps);
                there.condition(&cost::hypotheses(family))?;
                for formula in family.decomposition().into_iter().flat_map(|own| [&own.r, &own.a]) {
                    there.formula(formula)?;
                }
                meter.cost += there.cost + place as u64;
                let mut path = [vec![".left"], vec![".right"; place]].concat();
                path.extend((place + 1 < self.families.len()).then_some(".left"));
                let multiplier = (covering.kind != CoveringKind::Families).then(|| multiplier.clone());
                (path, point.iter().cloned().chain(multiplier).collect())
            }
        };
        let values =
            values.iter().rfold(".none".to_owned(), |rest, x| format!("(.value {} {rest})", integer(x)));
        Ok(path.iter().rfold(values, |rest, side| format!("({side} {rest})")))
    }

    /// A search tree over witnesses, whose points are in the order of [`points`].
    fn tree(&self, box_points: &[&BoxPoint]) -> String {
        let (Some(first), Some(last)) = (box_points.first(), box_points.last()) else {
            return ".none".to_owned();
        };
        let Some(slowest) = first.point.iter().zip(&last.point).rposition(|(a, b)| a != b) else {
            return first.witness.clone().unwrap_or_default();
        };
        let most =
            (&box_points[(box_points.len() - 1) / 2].point[slowest]).min(&(&last.point[slowest] - 1)).clone();
        let (low, high) = box_points.split_at(box_points.partition_point(|at| at.point[slowest] <= most));
        format!(
            "(.fork {} {} {} {})",
            self.variables[slowest].id,
            integer(&most),
            self.tree(low),
            self.tree(high)
        )
    }
}

/// The points of a box in the kernel's order.
fn points(sides: &[BoxEdge]) -> impl Iterator<Item = Point> {
    let lowest: Point = sides.iter().map(|side| side.ends[0].clone()).collect();
    let first = Some(lowest.clone()).filter(|_| sides.iter().all(|side| side.ends[0] <= side.ends[1]));
    std::iter::successors(first, move |point| {
        let next = point.iter().zip(sides).position(|(value, side)| *value < side.ends[1])?;
        Some([&lowest[..next], &[&point[next] + 1], &point[next + 1..]].concat())
    })
}

/// With the shape's number of terms. The largest `d` gives way to distinct multiples of it, so that the
/// numbers stay small: `2d, 4d, …` and last `2e, 3e, 6e`.
fn padded(mut denominators: Vec<BigInt>, covering: &Covering) -> Vec<BigInt> {
    let terms = covering.shape.terms;
    denominators.sort_by(|a, b| a.magnitude().cmp(b.magnitude()));
    let is_short = denominators.len() < terms;
    let Some(mut d) = denominators.pop_if(|_| is_short) else { return denominators };
    while denominators.len() + 3 < terms {
        d *= 2;
        denominators.push(d.clone());
    }
    if denominators.len() + 3 == terms {
        denominators.extend([2, 3, 6].map(|factor: u8| &d * factor));
    } else {
        denominators.extend([&d + d.signum(), &d * (d.abs() + 1)]);
    }
    denominators
}
