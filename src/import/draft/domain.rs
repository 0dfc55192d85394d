//! The variables, definitions and hypotheses of a draft.
//!
//! The facts `k is integer`, `k >= 0` and `n = 4k + 3` become `for: k >= 0` and `let: n: 4k + 3`. Where the
//! paper gives no range, one is guessed, and the guess is said.

use num_bigint::BigInt;

use crate::import::logic::{FreeNames, Op, PaperRelation, PaperTerm, Prop, bounds};
use crate::import::reading::{Assumption, Assumptions, Sequent};

const MAX_CASES: usize = 64;

#[derive(Clone, Debug)]
pub struct Declaration {
    pub name: String,
    pub least: Option<BigInt>,
    pub most: Option<BigInt>,
}

impl Declaration {
    pub fn range(&self) -> String {
        match (&self.least, &self.most) {
            (Some(least), Some(most)) => format!("{least} <= {} <= {most}", self.name),
            (Some(least), None) => format!("{} >= {least}", self.name),
            (None, Some(most)) => format!("{} <= {most}", self.name),
            (None, None) => format!("{} in Z", self.name),
        }
    }
}

pub struct Quantification {
    pub variables: Vec<Declaration>,
    /// Each after those that it uses.
    pub definitions: Vec<(String, PaperTerm)>,
    pub given: Vec<Assumption>,
    pub guesses: Vec<String>,
}

impl Quantification {
    pub fn names(&self) -> FreeNames {
        self.variables
            .iter()
            .map(|v| v.name.clone())
            .chain(self.definitions.iter().map(|(name, _)| name.clone()))
            .collect()
    }
}

/// One scope for each of "n = 24k + 5 or n = 24k + 13", so that each formula defines its name.
pub fn cases(scope: &Assumptions) -> Vec<Assumptions> {
    let mut all = vec![scope.clone()];
    for (i, fact) in scope.facts.iter().enumerate() {
        let Prop::Or(alternatives) = &fact.prop else { continue };
        let defines = |prop: &Prop| {
            prop.clone().conjuncts().iter().any(|part| scope.would_define(part) && part.names().len() > 1)
                || matches!(prop, Prop::Exists(..))
        };
        if alternatives.iter().any(defines) && all.len() * alternatives.len() <= MAX_CASES {
            let choose = |(case, alternative): (&Assumptions, &Prop)| {
                let mut case = case.clone();
                case.facts[i].prop = Prop::And(Vec::new());
                case.assume(alternative.clone(), fact);
                case
            };
            all = all
                .iter()
                .flat_map(|case| alternatives.iter().map(move |alternative| (case, alternative)))
                .map(choose)
                .collect();
        }
    }
    all
}

/// `fraction` is the one that is claimed to be a sum of unit fractions, with their number.
pub fn domain(
    sequent: &Sequent,
    scope: &Assumptions,
    fraction: Option<(&PaperTerm, &PaperTerm, usize)>,
) -> Quantification {
    let mut given: Vec<Assumption> = scope
        .facts
        .iter()
        .filter(|fact| {
            !fact.defines && fact.prop != Prop::And(Vec::new()) && !matches!(fact.prop, Prop::Is(_, "number"))
        })
        .cloned()
        .collect();
    let used = scope.closure(
        sequent.claims.iter().chain(given.iter().map(|fact| &fact.prop)).flat_map(Prop::names).collect(),
    );
    let mut definitions: Vec<(String, PaperTerm)> = scope
        .facts
        .iter()
        .filter_map(Assumption::definition)
        .filter(|(name, _)| used.contains(*name))
        .map(|(name, value)| (name.clone(), value.clone()))
        .collect();
    // A name that another uses depends on fewer.
    definitions.sort_by_cached_key(|(name, _)| scope.closure([name.clone()].into()).len());
    let mut guesses: Vec<String> = scope
        .facts
        .iter()
        .filter(|fact| fact.prop.names().is_subset(&used))
        .flat_map(|fact| fact.guesses.clone())
        .collect();
    let mut variables = Vec::new();
    for name in scope.free(used) {
        let is_column = sequent.rows.as_ref().is_some_and(|rows| rows.names.contains(&name));
        let ranges: Vec<Assumption> = given
            .extract_if(.., |fact| {
                fact.prop.range_of() == Some(&name)
                    && (bounds(&fact.prop, &name) != (None, None) || matches!(fact.prop, Prop::Is(..)))
            })
            .collect();
        let mut least = ranges.iter().filter_map(|fact| bounds(&fact.prop, &name).0).max();
        let mut most = ranges.iter().filter_map(|fact| bounds(&fact.prop, &name).1).min();
        let is_integer = ranges.iter().any(|fact| matches!(fact.prop, Prop::Is(..)));
        if let Some(values) = given.iter().find_map(|fact| listed_values(&fact.prop, &name)) {
            (least, most) = (
                least.max(values.iter().min().cloned()),
                values.into_iter().max().into_iter().chain(most).min(),
            );
        }
        if given.iter().any(|fact| fact.prop == Prop::Is((&name).into(), "prime")) {
            least = least.max(Some(2.into()));
        }
        let is_negative = most.as_ref().is_some_and(|most| *most < BigInt::from(1));
        let is_any_integer =
            is_integer && fraction.is_none() && sequent.letters_from.is_none() && most.is_none();
        if least.is_none() && !is_column && !is_negative && !is_any_integer {
            let (start, is_stated) = match class_start(&name, is_integer, &definitions, &given, fraction) {
                Some(start) if sequent.letters_from.is_none() => (start, false),
                _ => start(&name, sequent, &definitions, &given, fraction),
            };
            least = Some(start.into());
            guesses.extend(
                (!is_stated)
                    .then(|| format!("No range is stated for {name}, so it is taken to start at {start}.")),
            );
        }
        guesses.extend(
            (least.is_none() && is_any_integer && !is_column)
                .then(|| format!("{name} is taken to be any integer, also a negative one.")),
        );
        variables.push(Declaration { name, least, most });
    }
    // In a <= b <= 12, the bound holds for a too.
    for fact in given.iter().rev().chain(&given) {
        let Prop::Compare(
            PaperTerm::Name(small),
            PaperRelation::Less | PaperRelation::AtMost,
            PaperTerm::Name(large),
        ) = &fact.prop
        else {
            continue;
        };
        let most = variables
            .iter()
            .find(|variable| variable.name == *large)
            .and_then(|variable| variable.most.clone());
        variables
            .iter_mut()
            .filter(|variable| variable.name == *small && variable.most.is_none())
            .for_each(|variable| variable.most = most.clone());
    }
    for variable in
        variables.iter_mut().filter(|variable| variable.most.is_none() && variable.least >= Some(0.into()))
    {
        let bounded = definitions.iter().filter(|(_, value)| is_at_least(value, &variable.name));
        variable.most =
            bounded.flat_map(|(name, _)| given.iter().filter_map(|fact| bounds(&fact.prop, name).1)).min();
    }
    Quantification { variables, definitions, given, guesses }
}

fn listed_values(prop: &Prop, name: &String) -> Option<Vec<BigInt>> {
    let Prop::Or(cases) = prop else { return None };
    cases.iter().map(|case| case.definition().filter(|(left, _)| *left == name)?.1.value()).collect()
}

/// Whether the formula is `ak + b` with `a >= 1` and `b >= 0`, so that its bound holds for `k` too.
fn is_at_least(formula: &PaperTerm, name: &String) -> bool {
    match formula {
        PaperTerm::Apply(Op::Plus | Op::Times, parts) => {
            let is_positive = |part: &PaperTerm| part.value().is_some_and(|value| value > 0.into());
            (is_positive(&parts[0]) && is_at_least(&parts[1], name))
                || (is_positive(&parts[1]) && is_at_least(&parts[0], name))
        }
        other => other.name() == Some(name),
    }
}

/// The first `k` at which `n = ak + b` is in the range of `n`. It is negative only if `k` is called an integer.
fn class_start(
    name: &str,
    is_integer: bool,
    definitions: &[(String, PaperTerm)],
    given: &[Assumption],
    fraction: Option<(&PaperTerm, &PaperTerm, usize)>,
) -> Option<i64> {
    let first = |(defined, value): &(String, PaperTerm)| {
        let at = |k: i64| {
            i64::try_from(value.substitute(&[(name.to_owned(), k.into())]).value()?).ok().map(i128::from)
        };
        let (offset, step) = (at(0)?, at(1)? - at(0)?);
        (step > 0 && at(2)? == offset + 2 * step && at(3)? == offset + 3 * step).then_some(())?;
        let is_prime = given.iter().any(|fact| fact.prop == Prop::Is(defined.into(), "prime"));
        let stated = given
            .iter()
            .filter_map(|fact| bounds(&fact.prop, defined).0)
            .chain(is_prime.then(|| 2.into()))
            .max();
        // With no range, n starts at 2, or where its fraction is small enough. Other names say nothing of k.
        let usual = match fraction {
            Some((r, a, terms)) if a.name() == Some(defined) => {
                Some(((r.value().unwrap_or(1.into()) - 1u8) / terms + 1u8).max(2.into()))
            }
            None if definitions.first().is_some_and(|(first, _)| first == defined) && step > 1 => {
                Some(2.into())
            }
            _ => None,
        };
        let is_signed = is_integer && stated.is_some();
        let least = -(offset - i128::try_from(stated.or(usual)?).ok()?).div_euclid(step);
        i64::try_from(least.clamp(if is_signed { least.min(0) } else { 0 }, 1)).ok()
    };
    definitions.iter().filter_map(first).max()
}

/// Where a variable without a range starts, and whether the paper's convention says so.
fn start(
    name: &String,
    sequent: &Sequent,
    definitions: &[(String, PaperTerm)],
    given: &[Assumption],
    fraction: Option<(&PaperTerm, &PaperTerm, usize)>,
) -> (i64, bool) {
    let is_ranged = |defined: &String| {
        given.iter().any(|fact| {
            bounds(&fact.prop, defined).0.is_some() || fact.prop == Prop::Is(defined.into(), "prime")
        })
    };
    let is_offset = |value: &PaperTerm| is_at_least(value, name) && value.parts(Op::Plus).is_some();
    let is_existence = sequent.claims.iter().any(|claim| !claim.binds().is_empty());
    match (fraction, sequent.letters_from) {
        (_, Some(least)) => (least, true),
        // No sum of so many unit fractions is larger than their number.
        (Some((r, a, terms)), None) if a.name() == Some(name) => {
            let r = r
                .value()
                .and_then(|r| i64::try_from(r).ok())
                .unwrap_or(if is_existence { terms as i64 + 1 } else { 1 })
                .max(1);
            ((r - 1) / terms as i64 + 1, false)
        }
        _ if definitions.iter().any(|(defined, value)| is_offset(value) && is_ranged(defined)) => (0, false),
        _ => (1, false),
    }
}
