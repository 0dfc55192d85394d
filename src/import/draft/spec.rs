//! The keys of one draft that state its claim, from `for` to `sweep`.
//!
//! "4/n is solvable for 2 ≤ n ≤ 10^6" becomes `for: 2 <= n <= 1000000`, `covers: 4/n` and `sweep: 1000000`.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::claim::{DraftClaim, claim};
use super::domain::{Quantification, domain};
use crate::import::document::Role;
use crate::import::logic::{FreeNames, Op, PaperRelation, PaperTerm, Prop, sum_text};
use crate::import::reading::{Assumptions, Sequent};
use crate::spec::write::{entry, mapping};

/// Points that are checked in a few seconds: by the sieve, and one by one.
const SIEVED_POINTS: u64 = 1_000_000_000;
const SINGLE_POINTS: u64 = 1_000_000;
/// Where a conjecture has no bound, for all its variables together.
const CONJECTURE_POINTS: u64 = 10_000;

pub struct Keys {
    pub text: String,
    pub guesses: Vec<String>,
    pub omits: Vec<String>,
    pub is_family: bool,
    pub is_existence: bool,
}

/// With no name that a quantifier binds being one that is in scope.
fn unshadowed(prop: &Prop, taken: &FreeNames) -> Prop {
    let prop = if prop.binds().is_empty() { prop.clone() } else { prop.avoiding(taken) };
    let inner = taken | &prop.binds().iter().cloned().collect();
    prop.map(&mut PaperTerm::clone, &mut |part| unshadowed(part, &inner))
}

/// A Jacobi symbol takes for granted that its lower entry is odd.
fn odd_moduli(props: &[Prop], domain: &Quantification) -> Vec<Prop> {
    let mut found = Vec::new();
    let mut waiting: Vec<&Prop> = props.iter().collect();
    while let Some(prop) = waiting.pop() {
        waiting.extend(prop.parts());
        prop.terms().into_iter().for_each(|term| {
            term.walk(&mut |term| {
                if let Some([_, PaperTerm::Name(name)]) = term.parts(Op::Call("jacobi"))
                    && domain
                        .variables
                        .iter()
                        .any(|variable| variable.name == *name && variable.least < Some(3.into()))
                    && !domain.given.iter().any(|fact| {
                        fact.prop.names().iter().eq([name])
                            && matches!(fact.prop, Prop::Is(_, "odd") | Prop::Congruent(..))
                    })
                    && !found.contains(&Prop::Is(name.into(), "odd"))
                {
                    found.push(Prop::Is(name.into(), "odd"));
                }
            })
        });
    }
    found
}

/// Takes out of the hypotheses the values at which a covering is said to fail.
fn exceptions(domain: &mut Quantification) -> Vec<String> {
    let [variable] = &domain.variables[..] else { return Vec::new() };
    let value = |prop: &Prop| match prop {
        Prop::Compare(PaperTerm::Name(name), PaperRelation::Unequal, value) if *name == variable.name => {
            value.value()
        }
        _ => None,
    };
    let is_inside = |value: BigInt| {
        Some(&value) >= variable.least.as_ref() && variable.most.as_ref().is_none_or(|most| value <= *most)
    };
    let listed =
        domain.given.extract_if(.., |fact| fact.is_exception && value(&fact.prop).is_some_and(is_inside));
    listed.filter_map(|fact| value(&fact.prop)).map(|value| value.to_string()).collect()
}

/// The bound up to which to check if no proof is found. One of our own is said under `omits`.
fn sweep(
    domain: &mut Quantification,
    claim: &DraftClaim,
    role: Role,
    omits: &mut Vec<String>,
) -> Option<BigInt> {
    let is_sieved = claim.covers
        && claim.denominators.is_empty()
        && claim
            .sum
            .as_ref()
            .is_some_and(|sum| sum.terms.len() == 3 && sum.numerator.value().is_some_and(|r| r < 12.into()));
    let is_bounded = domain.variables.iter().all(|variable| variable.most.is_some());
    let points = match () {
        _ if domain.variables.is_empty()
            || domain.variables.iter().any(|variable| variable.least.is_none()) =>
        {
            return None;
        }
        _ if !is_bounded => (role == Role::Conjecture).then_some(CONJECTURE_POINTS)?,
        _ if is_sieved && domain.variables.len() == 1 => SIEVED_POINTS,
        _ => SINGLE_POINTS,
    };
    let size =
        |least: &Option<BigInt>, most: &Option<BigInt>| (most.as_ref()? - least.as_ref()? + 1u8).to_f64();
    let stated: f64 = domain
        .variables
        .iter()
        .map(|variable| size(&variable.least, &variable.most).unwrap_or(f64::INFINITY))
        .product();
    if stated <= points as f64 {
        return domain.variables.iter().filter_map(|variable| variable.most.clone()).max();
    }
    let side = BigInt::from((points as f64).powf(1.0 / domain.variables.len() as f64).round() as u64);
    let bound = domain.variables.iter().filter_map(|variable| variable.least.clone()).max()?.max(side);
    omits.push(format!("Unless it is proved, it is checked only up to {bound}, a bound of our own."));
    Some(bound)
}

/// `is_identity` says that the words call the claim one.
pub fn keys(
    sequent: &Sequent,
    scope: &Assumptions,
    role: Role,
    is_identity: bool,
    with_except: bool,
) -> Keys {
    let claim = claim(&sequent.claims, scope, role, is_identity);
    let solved = claim.show.iter().find_map(|prop| match prop {
        Prop::Exists(_, body) => body.clone().conjuncts().iter().find_map(Prop::unit_sum),
        _ => None,
    });
    let fraction =
        claim.sum.as_ref().or(solved.as_ref()).map(|sum| (&sum.numerator, &sum.denominator, sum.terms.len()));
    let mut domain = domain(sequent, scope, fraction);
    let mut omits = sequent.omits.clone();
    let mut guesses: Vec<String> = sequent
        .guesses
        .iter()
        .chain(&domain.guesses)
        .cloned()
        .chain(claim.guess.map(str::to_owned))
        .collect();
    let except = if claim.covers && with_except { exceptions(&mut domain) } else { Vec::new() };
    guesses.extend(
        (!except.is_empty())
            .then(|| "The exceptions are taken to be claimed to have no solution.".to_owned()),
    );
    let bound = sequent.rows.is_none().then(|| sweep(&mut domain, &claim, role, &mut omits)).flatten();
    let names = domain.names();
    let conditions =
        |props: Vec<Prop>| props.iter().map(|prop| unshadowed(prop, &names).to_string()).collect::<Vec<_>>();
    let ranges: Vec<String> = domain.variables.iter().map(|variable| variable.range()).collect();
    let mut text = entry("for", (!ranges.is_empty()).then(|| ranges.join(", ")));
    text += &mapping("let", domain.definitions.iter().map(|(name, value)| (name.clone(), value.to_string())));
    text += &entry(
        "given",
        conditions(
            domain
                .given
                .iter()
                .map(|fact| fact.prop.clone())
                .chain(odd_moduli(&claim.show, &domain))
                .collect(),
        ),
    );
    match &claim.sum {
        Some(sum) if claim.covers => {
            text +=
                &entry("covers", [sum.numerator.clone().join(Op::Over, sum.denominator.clone()).to_string()]);
            text += &entry("terms", (sum.terms.len() != 3).then(|| sum.terms.len().to_string()));
        }
        sum => text += &entry("decomposition", sum.as_ref().map(sum_text)),
    }
    text += &entry("denominators", (!claim.denominators.is_empty()).then(|| claim.denominators.join(", ")));
    text += &entry("show", conditions(claim.show.clone()));
    text += &entry("except", (!except.is_empty()).then(|| except.join(", ")));
    text += &entry("sweep", bound.map(|bound| bound.to_string()));
    let is_general = !domain.variables.is_empty() && sequent.rows.is_none();
    let is_existence = sequent.claims.iter().any(|prop| !prop.binds().is_empty());
    Keys { text, guesses, omits, is_family: claim.sum.is_some() && is_general, is_existence }
}
