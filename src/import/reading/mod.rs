//! Chooses the facts that an equation is read with.
//!
//! The choice is charitable. A hypothesis of the equation's own sentence is always taken. Any other fact
//! is taken if the equation needs it, and only its nearest definition can stand for a name.

use std::collections::BTreeSet;

use super::equation::Link;
use super::facts::Fact;
use super::nearby::{Distance, Near};
use super::plain::names;
use super::tokens::Place;
use super::trial::Trial;
use crate::kernel::claim::Claim;

mod assembly;

use assembly::{Reading, shown};

/// Every subset of this many definitions is tried.
const MOST_DEFINITIONS: usize = 8;
const MOST_HYPOTHESES: usize = 8;

pub struct Best {
    pub claim: Claim,
    pub guesses: Vec<String>,
    pub seems_equal: bool,
}

/// The claim and what was guessed, or why the equation is no claim.
pub fn best(link: &Link, nearby: &[Near], cite: &dyn Fn(Place) -> String) -> Result<Best, String> {
    let bare = Reading::new(link, nearby);
    bare.claim()?;
    let mut reading = with_own_hypotheses(related(bare)?);
    if reading.trial() != Trial::Holds {
        reading = mended(reading);
    }
    let (mut guesses, seems_equal) = (reading.guesses(cite), reading.trial() != Trial::Unequal);
    let mends = |near: &&Near| !seems_equal && reading.instead(near).trial() == Trial::Holds;
    if let Some(near) = close_equalities(&reading).find(mends) {
        guesses.push(format!(
            "The nearby {} is taken not to apply, though it would make this true.",
            shown(near.fact)
        ));
    }
    Ok(Best { claim: reading.claim()?, guesses, seems_equal })
}

/// The values and equations of the passage that speak of nothing but the reading's names.
fn close_equalities<'a>(reading: &Reading<'a>) -> impl Iterator<Item = &'a Near<'a>> + use<'a> {
    let variables = reading.all_names();
    let applies = move |near: &&Near| {
        near.distance < Distance::Far
            && matches!(near.fact, Fact::Definition { .. } | Fact::Equation(_))
            && names(&near.fact.text()).iter().all(|name| variables.contains(*name))
    };
    reading.nearby.iter().filter(applies).take(MOST_HYPOTHESES)
}

/// The reading at the value that its own sentence gives to a name with no range there: "for n = 2, ...".
fn instance<'a>(reading: &Reading<'a>) -> Option<Reading<'a>> {
    let own = |near: &&Near| near.distance <= Distance::Own;
    let ranges = |name: &String| {
        reading
            .nearby
            .iter()
            .filter(own)
            .any(|near| matches!(near.fact, Fact::Least { name: ranged, .. } if ranged == name))
    };
    let is_value = |near: &&Near| matches!(near.fact, Fact::Definition { name, formula } if names(formula).is_empty() && !ranges(name));
    let mut instances = close_equalities(reading)
        .filter(own)
        .filter(is_value)
        .filter(|near| !reading.redefines(near))
        .map(|near| reading.with(near));
    instances
        .find(|instance| instance.trial() == Trial::Holds)
        .map(|found| Reading { is_instance: true, ..found })
}

/// The reading with the fewest definitions in which both sides speak of the same variables.
fn related(bare: Reading) -> Result<Reading, String> {
    let definitions = bare.definitions_in_reach(MOST_DEFINITIONS);
    let mut subsets: Vec<u32> = (0..1 << definitions.len()).collect();
    subsets.sort_by_key(|subset| subset.count_ones());
    let readings = subsets.into_iter().map(|subset| {
        let chosen = definitions.iter().enumerate().filter(|(i, _)| subset >> i & 1 == 1);
        chosen.fold(bare.clone(), |reading, (_, near)| reading.with(near))
    });
    let readings: Vec<Reading> = readings.filter(Reading::is_sensible).collect();
    let equal = |reading: &&Reading| matches!(reading.trial(), Trial::Holds | Trial::Flawed);
    // Formulas from afar that fail to solve an equation are no reason to call it false.
    let false_identity =
        |reading: &&Reading| reading.unshared().is_empty() && !(bare.link.only_unknowns && reading.borrows());
    if let Some(found) = readings.iter().find(equal).or_else(|| readings.iter().find(false_identity)) {
        return Ok(found.clone());
    }
    let constrained: Vec<Reading> = readings.iter().take(MOST_DEFINITIONS).flat_map(with_equations).collect();
    let found =
        constrained.iter().find(equal).or_else(|| constrained.iter().find(|reading| !reading.borrows()));
    found.cloned().ok_or_else(|| {
        let names = bare.unshared().into_iter().take(8).collect::<Vec<_>>().join(", ");
        match bare.link.only_unknowns {
            true => format!("it is an equation to solve, not an identity: nothing nearby determines {names}"),
            false => format!(
                "it is no identity as it stands, and nothing nearby relates {names} to the other side"
            ),
        }
    })
}

/// The reading with each nearby equation, and each pair, that ties together the names that only one side has.
fn with_equations<'a>(reading: &Reading<'a>) -> Vec<Reading<'a>> {
    const MOST_EQUATIONS: usize = 3;
    let unshared = reading.unshared();
    let tied = |near: &Near| match near.fact {
        Fact::Equation(text) if !reading.link.only_unknowns => {
            unshared.iter().copied().filter(|name| names(text).contains(name)).collect()
        }
        _ => BTreeSet::new(),
    };
    let singles = reading.nearby.iter().filter(|near| !unshared.is_empty() && tied(near) == unshared).take(2);
    let mut readings: Vec<Reading> = singles.map(|near| reading.with(near)).collect();
    let some: Vec<&Near> =
        reading.nearby.iter().filter(|near| !tied(near).is_empty()).take(MOST_EQUATIONS).collect();
    for (i, first) in some.iter().enumerate() {
        let seconds = some[i + 1..].iter().filter(|second| &tied(first) | &tied(second) == unshared);
        readings.extend(seconds.map(|second| reading.with(first).with(second)));
    }
    readings
}

fn with_own_hypotheses(mut reading: Reading) -> Reading {
    let own = |near: &&Near| near.distance <= Distance::Own && matches!(near.fact, Fact::Condition(_));
    let mut first = true;
    for near in reading.nearby.iter().filter(own).take(MOST_HYPOTHESES) {
        // The sentence may also name a case that is excluded. The nearest hypothesis is beyond doubt.
        if let Some(next) = reading.assuming(near).filter(|next| first || next.trial() != Trial::NoPoint) {
            (reading, first) = (next, false);
        }
    }
    reading
}

/// Looks for what a failing reading lacks: a hypothesis, or a later start of a range that is not stated.
fn mended(reading: Reading) -> Reading {
    let unequal = reading.trial() == Trial::Unequal;
    if let Some(found) = with_needed_hypotheses(&reading).or_else(|| instance(&reading).filter(|_| unequal)) {
        return found;
    }
    let mut reading = reading;
    if !reading.has_hypothesis() {
        // A counterexample must meet what the passage assumes.
        let assumed =
            |near: &&Near| near.distance == Distance::Passage && matches!(near.fact, Fact::Condition(_));
        let mut assuming = reading.nearby.iter().filter(assumed).filter_map(|near| reading.assuming(near));
        reading = assuming
            .find(|next| !unequal || next.trial() == Trial::Unequal)
            .unwrap_or_else(|| reading.clone());
    }
    if reading.trial() != Trial::Flawed {
        return reading;
    }
    let mut later = (2..=3).map(|least| Reading { guessed_least: least, ..reading.clone() });
    if let Some(found) = later.find(|later| later.trial() == Trial::Holds) {
        return found;
    }
    // An identity with a formula as a divisor in a denominator is not meant to give integers everywhere.
    let unconditional =
        !reading.assumes_a_class() && (reading.has_guessed_range() || reading.divides_by_a_formula());
    // The conditions that go with a formula from afar are seldom all found.
    let algebra = reading.link.decomposition.is_none() || unconditional || reading.borrows_a_formula();
    Reading { only_where_defined: algebra, doubted: !algebra, ..reading }
}

/// Adds nearby facts until the claim holds, and then drops those that it can do without.
fn with_needed_hypotheses<'a>(start: &Reading<'a>) -> Option<Reading<'a>> {
    // A bound or a divisor can make unequal rational functions agree only by leaving next to no points.
    let needs_formula = start.trial() == Trial::Unequal && !start.rounds();
    let helps = |near: &&Near| !needs_formula || matches!(near.fact, Fact::Definition { .. });
    let relevant = start.nearby.iter().filter(helps).filter(|near| start.assuming(near).is_some());
    let (close, far): (Vec<&Near>, Vec<&Near>) = relevant.partition(|near| near.distance < Distance::Far);
    // Enough stray facts would make any claim hold, so those from afar come from one sentence.
    let source = far.first().filter(|_| !start.has_hypothesis()).map(|near| near.sentence);
    let far = far.into_iter().filter(|near| Some(near.sentence) == source);
    let (mut reading, mut added) = (start.clone(), Vec::new());
    for near in close.into_iter().chain(far).take(MOST_HYPOTHESES) {
        let Some(next) = reading.assuming(near) else { continue };
        let trial = next.trial();
        if trial != Trial::NoPoint {
            added.push(near);
            reading = next;
        }
        if trial == Trial::Holds {
            return Some(fewest(start, added, reading));
        }
    }
    None
}

fn fewest<'a>(start: &Reading<'a>, mut added: Vec<&'a Near<'a>>, mut best: Reading<'a>) -> Reading<'a> {
    for i in (0..added.len() - 1).rev() {
        let mut others = added.iter().enumerate().filter(|(j, _)| *j != i);
        let without = others.try_fold(start.clone(), |reading, (_, near)| reading.assuming(near));
        if let Some(reading) = without.filter(|reading| reading.trial() == Trial::Holds) {
            added.remove(i);
            best = reading;
        }
    }
    best
}
