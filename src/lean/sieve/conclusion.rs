//! From what the sieve shows of natural numbers to the statement that a reader sees, as Lean's tactics.
//!
//! The sieve shows that `5/a` is solved for all `a` up to 501 but 1. For `covers: 5/(5q + 1)` with `q` from 1
//! to 100, this writes the steps that `5q + 1` is in that range and is no exception, and turns the sum into
//! fractions.

use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_integer::Integer;

use super::goal::{Periodic, PointwiseGoal};
use super::system::{A, FIRST_OWN, MULTIPLIER, NaturalEquations, Unknown, sides};
use crate::algebra::Linear;
use crate::kernel::claim::{Claim, Condition, CoveringKind, Formula, Relation};
use crate::lean::data::list;

pub struct Conclusion {
    pub goal: PointwiseGoal,
    pub claim: Claim,
    pub exceptions: BTreeSet<u128>,
    /// Distinct denominators for each `a` up to `r`, if the claim asks for those.
    pub small: Option<Vec<Vec<BigInt>>>,
}

impl Conclusion {
    /// The claim's variable at an exception, if it has an integer in range there.
    fn variable_at(&self, exception: u128) -> Option<BigInt> {
        let a = &self.goal.a;
        let (x, rest) = (exception - &a.offset).div_rem(&a.slope);
        let x =
            if self.goal.is_bare() { Some(x).filter(|_| rest == BigInt::ZERO)? } else { exception.into() };
        self.claim.variables[0].admits(&x).then_some(x)
    }

    /// What the proof needs of the hypotheses: their classes, and that they fail at each unlisted exception.
    pub fn needs(&self) -> Vec<Condition> {
        let x = || Formula::Variable(0);
        let periodic = |Periodic { classes, negated }: &Periodic| {
            let classes = classes.iter().map(|class| {
                let (residues, modulus) =
                    (vec![Formula::number(class.residue)], Formula::number(class.modulus));
                Condition::Congruent { value: x(), residues, modulus, negated: *negated }
            });
            if *negated { classes.collect() } else { vec![Condition::Or(classes.collect())] }
        };
        let differs = |value| Condition::compare(x(), Relation::NotEqual, Formula::Number(value));
        let mut needs: Vec<Condition> = self
            .goal
            .hypotheses
            .iter()
            .flat_map(periodic)
            .chain(self.excluded().1.into_iter().map(differs))
            .collect();
        let mut seen = BTreeSet::new();
        needs.retain(|need| seen.insert(need.clone()));
        needs
    }

    /// The definition of `goal`.
    pub fn goal(&self) -> String {
        let (PointwiseGoal { r, period, .. }, exceptions) = (&self.goal, list(&self.exceptions));
        if self.goal.is_bare() {
            return format!("noncomputable def goal : Goal := solvable {r} {exceptions}\n");
        }
        let system = |(_, system): &(usize, NaturalEquations)| {
            let own = system
                .equations
                .iter()
                .map(sides)
                .map(|[(_, left), (_, right)]| format!("\n    ⟨_, _, {left}, {right}⟩"));
            list([format!("sumEquation {r} {A}")].into_iter().chain(own))
        };
        format!(
            "noncomputable def systems : List (List Equation) := {}\n\
             noncomputable def goal : Goal := covered systems {exceptions} {period} fun n => decide ({})\n",
            list(self.goal.systems.iter().map(system)),
            self.periodic("n"),
        )
    }

    fn periodic(&self, n: &str) -> String {
        let hypothesis = |Periodic { classes, negated }: &Periodic| {
            let (sign, link) = if *negated { ("≠", " ∧ ") } else { ("=", " ∨ ") };
            let classes: Vec<_> = classes
                .iter()
                .map(|class| format!("{n} % {} {sign} {}", class.modulus, class.residue))
                .collect();
            format!("({}) ∧ ", classes.join(link))
        };
        self.goal.hypotheses.iter().map(hypothesis).collect::<String>() + &format!("0 ≤ {n}")
    }

    /// The covering's `a` in the variable `x`.
    fn a(&self) -> String {
        format!("({} * x + {})", self.goal.a.slope, self.goal.a.offset)
    }

    /// For a covering with `using`: the theorem `found`, from the theorem `all`. `gives` has a name for each
    /// system.
    pub fn found(&self, gives: &[String]) -> String {
        let (PointwiseGoal { r, least, bound, .. }, a) = (&self.goal, self.a());
        let has_multiples =
            self.claim.covering().is_some_and(|covering| covering.kind != CoveringKind::Families);
        let any: Vec<String> = gives.iter().map(|gives| format!("{gives} r a")).collect();
        let mut text = format!(
            "theorem found (x : Int) (low : {least} ≤ x) (high : x ≤ {bound}) (periodic : {})\n    \
             (unlisted : ∀ e ∈ {}, x ≠ (e : Nat)) :\n    \
             IsSum {r} {a} ∧ ∀ r a : Rat, r = {r} → a = ({a} : Int) → {} := by\n  \
             obtain ⟨system, member, v, rfl, solves⟩ := solves_upTo all x low high\n    \
             (fun _ _ => decide_eq_true (by omega)) unlisted\n  \
             clear low high periodic unlisted\n  \
             simp only [systems, List.mem_cons, List.not_mem_nil, or_false] at member\n  \
             obtain {} := member\n",
            self.periodic("x"),
            list(&self.exceptions),
            any.join(" ∨ "),
            vec!["rfl"; gives.len()].join(" | "),
        );
        for (place, (_, system)) in self.goal.systems.iter().enumerate() {
            let side = "right; ".repeat(place) + if place + 1 < gives.len() { "left" } else { "skip" };
            text += &format!("  · {}\n", family_case(system, &side, has_multiples).join("\n    "));
        }
        text
    }

    /// The exceptions in range, as values of the variable: those under `except`, and the others.
    fn excluded(&self) -> (Vec<BigInt>, Vec<BigInt>) {
        let values = self.exceptions.iter().filter_map(|&exception| self.variable_at(exception));
        values.partition(|value| self.claim.excepts(std::slice::from_ref(value)))
    }

    /// The step that the number which is sieved is no exception. `needs` has only the unlisted ones left.
    fn unlisted(&self) -> String {
        let ((listed, others), variable) = (self.excluded(), &self.claim.variables[0]);
        let assumed = listed.iter().rfold("trivial".to_owned(), |rest, x| format!("⟨‹x ≠ {x}›, {rest}⟩"));
        let identity = Linear { slope: 1.into(), offset: BigInt::ZERO };
        let Linear { slope, offset } = if self.goal.is_bare() { &self.goal.a } else { &identity };
        let [lower, upper] = [&variable.lower, &variable.upper].map(|end| end.clone().unwrap_or_default());
        format!(
            "have unlisted := Sieve.unlisted x ({slope}) ({offset}) ({lower}) ({upper}) {} {} {} {assumed} {}\n    \
             (by omega) (by decide +kernel)",
            list(&self.exceptions),
            list(&listed),
            list(&others),
            if others.is_empty() { "trivial" } else { "needs" },
        )
    }

    /// The proof of the claim itself, or with `by_families` of its families' part. The sweep's theorems are in
    /// `namespace`, and the theorem `needs`, if any, has the claim's hypotheses and shows [`Self::needs`].
    pub fn proof(&self, namespace: &str, needs: Option<&str>, by_families: bool) -> String {
        let mut lines = vec!["by".to_owned(), "intro x; (try dsimp only); intros".to_owned()];
        lines.extend(needs.map(|needs| format!("have needs := {needs} x; repeat specialize needs ‹_›")));
        let (_, others) = self.excluded();
        if !others.is_empty() {
            let classes = self.needs().len() - others.len();
            lines.extend((0..classes).map(|_| "have := needs.left; replace needs := needs.right".to_owned()));
            // Hundreds of exceptions would slow every later `omega`, so they go behind a definition.
            lines.push(format!("replace needs : Sieve.Avoids x {} := needs", list(others)));
        }
        lines.push(self.unlisted());
        let (a, cast) = (self.a(), "(try push_cast) <;> grobner");
        let found = match &self.small {
            _ if !self.goal.is_bare() => format!(
                "({namespace}.found x (by omega) (by omega) (by omega) (Sieve.unscaled unlisted)).{}",
                1 + u8::from(by_families)
            ),
            None => format!("Sieve.isSum_upTo {namespace}.all {a} (by omega) (by omega) unlisted"),
            Some(small) => {
                let table = list(small.iter().map(|sum| format!("({}, {}, {})", sum[0], sum[1], sum[2])));
                format!(
                    "Sieve.isDistinctSum_upTo {namespace}.all {table} (by decide +kernel) {a} (by omega) (by omega) unlisted"
                )
            }
        };
        if by_families {
            lines.push(format!("refine {found} _ _ ?_ ?_ <;> {cast}"));
        } else {
            lines.push(format!("have ⟨b, c, d, _, _, _, sum⟩ := {found}"));
            lines.push(
                "have sum := Sieve.fractions (by omega) (by omega) (by omega) (by omega) sum".to_owned(),
            );
            lines.push(format!("refine ⟨b, c, d, ?_⟩; and_intros <;> first | (refine Sieve.restated sum ?_ ?_ <;> {cast}) | omega"));
        }
        lines.join("\n  ")
    }
}

/// The tactics that turn a solution of one system into the two conclusions of `found`.
fn family_case(system: &NaturalEquations, side: &str, has_multiples: bool) -> Vec<String> {
    let names: Vec<String> = (0..system.equations.len()).map(|i| format!("e{i}")).collect();
    let mut lines = vec![format!("obtain ⟨sum, {}, -⟩ := solves", names.join(", "))];
    for (name, [(left, _), (right, _)]) in names.iter().zip(system.equations.iter().map(sides)) {
        for kind in ["Int", "Rat"] {
            lines.push(format!("have := congrArg (Nat.cast : Nat → {kind}) (show {left} = {right} from {name}); push_cast at this"));
        }
    }
    lines.push(format!("have sum := isSum_of_equation sum; clear {}", names.join(" ")));
    lines.push("refine ⟨cast (congrArg _ (by grobner)) sum, ?_⟩".to_owned());
    lines.push(format!("rintro _ _ rfl rfl; {side}"));
    let own = (FIRST_OWN..).zip(&system.lower_bounds).map(|(var, lower)| format!("v {var} + {lower}"));
    let point: Vec<String> = own.chain(has_multiples.then(|| format!("v {MULTIPLIER} + 1"))).collect();
    let point = if point.is_empty() { "?_".to_owned() } else { point.join(", ") };
    let unknowns = (FIRST_OWN + system.lower_bounds.len() as u32..).zip(&system.unknowns);
    let by_unknown = unknowns.map(|(var, (unknown, _))| match unknown {
        Unknown::Slack => format!(" | (apply le_of (v {var}); grobner) | (apply lt_of (v {var}); grobner)"),
        Unknown::Quotient => format!(
            " | (refine ⟨v {var}, ?_⟩; grobner) | (refine remainder_of (v {var}) ?_ (by decide); grobner)"
        ),
    });
    lines.push(format!(
        "refine ⟨{point}, ?_⟩ <;> (try dsimp only) <;> and_intros <;> first | omega{} | ((try push_cast); grobner)",
        by_unknown.collect::<String>()
    ));
    lines
}
