//! From a claim and the scope in which it stands to a sequent that is complete in itself, or to the reason why
//! there is none. The shape of the text decides, and no value is tried.
//!
//! `4/n = 1/x + 1/y + 1/z` with nothing said of `x` is an equation to solve, and claims nothing.

use super::context::{Asker, EarlierText, connected};
use super::scope::{Assumption, Assumptions, Life};
use super::statement::Sequent;
use crate::import::document::Role;
use crate::import::grammar::Notation;
use crate::import::logic::{FreeNames, Op, PaperRelation, PaperTerm, Prop};
use crate::import::source::Place;

/// Where a claim stands.
#[derive(Clone, Copy)]
pub struct Surroundings<'a> {
    pub notation: &'a Notation,
    pub context: &'a EarlierText,
    pub asker: Asker<'a>,
    pub role: Role,
}

impl Surroundings<'_> {
    /// Whether its claims are announced as such, and not picked out of an argument or of prose.
    pub fn is_statement(&self) -> bool {
        matches!(self.role, Role::Theorem | Role::Conjecture | Role::Example)
    }

    /// Says which of an equation's unknowns are given, and what its denominator stands for.
    pub fn settle(&self, prop: &Prop, scope: &Assumptions, guesses: &mut Vec<String>) -> Prop {
        // An unknown that stands free elsewhere in the claim is the same one.
        let mut prop = self.with_unknowns(prop, scope, &Vec::from_iter(prop.names()));
        let names = prop.names();
        for hole in names.iter().filter(|name| name.starts_with('#')) {
            let usual = hole[1..].to_owned();
            let unknowns =
                self.notation.problem.as_ref().map(|problem| problem.unknowns.clone()).unwrap_or_default();
            let own: FreeNames =
                scope.names().union(&names).filter(|name| !unknowns.contains(name)).cloned().collect();
            let is_defined = self
                .context
                .formula(&usual, self.asker)
                .is_some_and(|value| !value.names().is_disjoint(&own));
            let other = ["n", "p", "N", "m", "n1", "n2", "q", "a"]
                .into_iter()
                .map(str::to_owned)
                .find(|name| own.contains(name));
            let other = other.or(self
                .context
                .last_value(self.asker)
                .filter(|name| !unknowns.contains(name))
                .cloned());
            let name = other.filter(|_| !own.contains(&usual) && !is_defined).unwrap_or(usual.clone());
            if name != usual {
                guesses.push(format!("The {usual} of the paper's equation is taken to be {name}."));
            }
            prop = prop.substitute(&[(hole.clone(), PaperTerm::Name(name))]);
        }
        prop
    }

    fn with_unknowns(&self, prop: &Prop, scope: &Assumptions, bound: &[String]) -> Prop {
        let Prop::Solved(unknowns, body) = prop else {
            return prop.map(&mut PaperTerm::clone, &mut |part| {
                self.with_unknowns(part, scope, &[bound, prop.binds()].concat())
            });
        };
        let is_mention = |prop: &Prop| matches!(prop, Prop::Compare(a, PaperRelation::Equal, b) if a == b);
        let (mentions, rest): (Vec<_>, Vec<_>) = body.clone().conjuncts().into_iter().partition(is_mention);
        let mentioned: FreeNames = mentions.iter().flat_map(Prop::names).collect();
        let (known, is_about_mention) = (scope.names(), |value: &PaperTerm| {
            let is_explained = |name: &String| {
                mentioned.contains(name) || scope.names().contains(name) || Some(name) == self.asker.subject
            };
            !value.names().is_disjoint(&mentioned) && value.names().iter().all(is_explained)
        });
        // The solution that a hypothesis speaks of is not the one that is claimed to exist.
        let is_taken = |name: &String| {
            scope.formula(name).is_none()
                && scope.facts.iter().any(|fact| {
                    fact.prop.unit_sum().is_some_and(|sum| sum.denominators().contains(&name.into()))
                })
        };
        let is_given = |name: &String| {
            bound.contains(name)
                || (known.contains(name) && !is_taken(name))
                || self.context.formula(name, self.asker).is_some_and(is_about_mention)
        };
        let open: Vec<String> = unknowns.iter().filter(|name| !is_given(name)).cloned().collect();
        // A parameter that leads to no unknown leaves the claim unknown to us.
        let is_lost = open.len() == unknowns.len() && !mentioned.is_empty();
        let lost = is_lost.then(|| Prop::Is(PaperTerm::Name("?".to_owned()), "integer"));
        Prop::exists(open, Prop::all(rest.into_iter().chain(lost)))
    }

    pub fn sequent(
        &self,
        claims: Vec<Prop>,
        own: &Assumptions,
        at: Place,
        guesses: Vec<String>,
    ) -> Result<Sequent, String> {
        let needed: FreeNames = claims.iter().flat_map(Prop::names).collect();
        let is_vague = |term: &&PaperTerm| term.count(|term| term.parts(Op::Call("solutions")).is_some()) > 0;
        if claims
            .iter()
            .chain(own.facts.iter().map(|fact| &fact.prop))
            .any(|prop| prop.has(&|prop| prop.terms().iter().any(is_vague)))
        {
            return Err("it is not said whether the order of a solution counts".to_owned());
        }
        if needed.contains("?") {
            return Err("it is not said how the parameter leads to a solution".to_owned());
        }
        let mut scope = own.clone();
        // Two sides in the same letters are no instance, whatever values those had before.
        let is_general = claims
            .iter()
            .any(|claim| !claim.names().is_empty() && is_polynomial_identity(claim, &Assumptions::default()));
        if is_general && !self.is_statement() && own.free(needed.clone()).is_empty() {
            scope.facts.retain(|fact| !fact.defines);
        }
        let is_identity = claims.iter().any(|claim| is_polynomial_identity(claim, &scope));
        if is_identity && !self.is_statement() && !scope.free(needed.clone()).is_empty() {
            // It holds or fails whatever else is said of its variables.
            scope.facts.retain(|fact| fact.defines || fact.prop.range_of().is_some());
        } else {
            self.context.complete(&mut scope, &needed, self.asker);
        }
        let is_closed = scope.free(needed.clone()).is_empty();
        if scope.has_unread() && !is_closed && !is_identity {
            return Err("it may rest on a hypothesis that was not read".to_owned());
        }
        not_of_the_form(&mut scope, &needed);
        let bearing = if is_closed { scope.closure(needed.clone()) } else { connected(&scope, &needed) };
        let of_case =
            || own.facts.iter().filter(|fact| fact.life == Life::If && !fact.prop.names().is_empty());
        if self.is_statement()
            && !is_closed
            && of_case().next().is_some()
            && of_case().all(|fact| fact.prop.names().is_disjoint(&bearing))
        {
            return Err("its hypotheses speak of other letters than it does".to_owned());
        }
        let mut claims = claims;
        let is_determined = |fact: &Assumption| {
            !fact.defines
                && fact.prop != Prop::And(Vec::new())
                && !matches!(fact.prop, Prop::Is(_, "number"))
                && scope.free(fact.prop.names()).is_empty()
        };
        if is_closed && self.role != Role::Proof {
            // An example says that its numbers meet the hypotheses.
            let last =
                own.facts.iter().filter(|fact| fact.defines).map(|fact| fact.sentence).min().unwrap_or(0);
            let is_stated = |fact: &&Assumption| {
                is_determined(fact)
                    && (self.is_statement() || (fact.sentence >= last && fact.prop.definition().is_none()))
            };
            claims.extend(own.facts.iter().filter(is_stated).map(|fact| fact.prop.clone()));
        }
        let bearing = &bearing | &scope.closure(claims.iter().flat_map(Prop::names).collect());
        scope.facts.retain(|fact| {
            !fact.is_unread && fact.prop.names().is_subset(&bearing) && (fact.defines || !is_closed)
        });
        for claim in claims.iter().filter(|_| !is_closed) {
            self.check_variables(claim, &scope)?;
        }
        // "A counterexample is 1 modulo 4" says that the other classes are covered.
        let is_failure = |prop: &Prop| matches!(prop, Prop::Not(inner) if matches!(**inner, Prop::Exists(..)) && inner.is_about_unit_fractions());
        if !claims.iter().any(Prop::is_about_unit_fractions)
            && let Some(fact) = scope.facts.iter_mut().find(|fact| is_failure(&fact.prop))
        {
            claims = vec![std::mem::replace(&mut fact.prop, Prop::all(claims).negated()).negated()];
        }
        Ok(Sequent {
            at,
            claims,
            scope,
            guesses,
            printed: None,
            rows: None,
            omits: Vec::new(),
            letters_from: self.notation.letters_from,
        })
    }

    fn check_variables(&self, claim: &Prop, scope: &Assumptions) -> Result<(), String> {
        let is_choice = |fact: &&Assumption| matches!(&fact.prop, Prop::Or(cases) if cases.iter().any(|case| case.names() != fact.prop.names()));
        let known: FreeNames = scope
            .facts
            .iter()
            .filter(|fact| !is_choice(fact) || !claim.is_about_unit_fractions())
            .flat_map(|fact| fact.prop.names())
            .collect();
        let listed = |names: Vec<&String>| names.into_iter().cloned().collect::<Vec<_>>().join(", ");
        let Prop::Compare(left, PaperRelation::Equal, right) = claim else {
            let free = scope.free(claim.names());
            let strangers: Vec<_> = free.iter().filter(|name| !known.contains(*name)).collect();
            let is_trivial = matches!(
                claim,
                Prop::Is(_, "integer") | Prop::Compare(_, PaperRelation::AtLeast | PaperRelation::Unequal, _)
            );
            let is_general = self.is_statement()
                && (self.notation.letters_from.is_some()
                    || matches!(claim, Prop::Iff(..) | Prop::ForAll(..)));
            let is_fine = strangers.is_empty() || is_trivial || is_general;
            return if is_fine { Ok(()) } else { Err(format!("nothing is said of {}", listed(strangers))) };
        };
        let (left, right) = (scope.free(left.names()), scope.free(right.names()));
        let tied: FreeNames = scope
            .facts
            .iter()
            .filter(|fact| !fact.defines)
            .flat_map(|fact| tied(&fact.prop, scope))
            .collect();
        let is_general = |name: &String| {
            let is_repeated = || occurrences(claim, name, scope) > 1;
            let is_constrained = || {
                scope.facts.iter().any(|fact| {
                    !fact.defines
                        && fact.prop.range_of().is_none()
                        && scope.free(fact.prop.names()).contains(name)
                })
            };
            let is_unknown = || claim.unit_sum().is_some_and(|sum| sum.denominators().contains(&name.into()));
            match self.is_statement() {
                true => {
                    (known.contains(name) || self.notation.letters_from.is_some())
                        && (is_repeated() || !is_unknown())
                }
                false => {
                    known.contains(name)
                        && is_repeated()
                        && (!claim.is_about_unit_fractions() || is_constrained())
                }
            }
        };
        let loose: Vec<_> = left
            .symmetric_difference(&right)
            .filter(|name| !tied.contains(*name) && !is_general(name))
            .collect();
        if loose.is_empty() {
            Ok(())
        } else {
            Err(format!(
                "it is an equation to solve, or the text does not say what {} must be",
                listed(loose)
            ))
        }
    }
}

/// In "for n ≠ 4k + 1", with no other word of k, n differs from that for every k.
fn not_of_the_form(scope: &mut Assumptions, needed: &FreeNames) {
    for i in 0..scope.facts.len() {
        let Prop::Compare(left @ PaperTerm::Name(_), PaperRelation::Unequal, form) =
            scope.facts[i].prop.clone()
        else {
            continue;
        };
        let others =
            scope.facts.iter().enumerate().filter(|(j, fact)| *j != i && fact.prop.range_of().is_none());
        let used =
            scope.closure(others.flat_map(|(_, fact)| fact.prop.names()).chain(needed.clone()).collect());
        let idle: Vec<String> =
            form.names().difference(&used).filter(|_| form.name().is_none()).cloned().collect();
        let ranges =
            scope.facts.iter().filter(|fact| fact.prop.range_of().is_some_and(|name| idle.contains(name)));
        let integers = idle.iter().map(|name| Prop::Is(name.into(), "integer"));
        let body =
            Prop::all(ranges.map(|fact| fact.prop.clone()).chain(integers).chain([Prop::equal(left, form)]));
        if !idle.is_empty() {
            scope.facts[i].prop = Prop::exists(idle, body).negated();
        }
    }
}

/// The variables that a hypothesis puts into an equation, in each of its cases.
fn tied(prop: &Prop, scope: &Assumptions) -> FreeNames {
    let of_parts = prop.parts().into_iter().map(|part| tied(part, scope));
    match prop {
        Prop::Compare(_, PaperRelation::Equal, _) => scope.free(prop.names()),
        Prop::Or(_) => of_parts.reduce(|a, b| &a & &b).unwrap_or_default(),
        _ => of_parts.flatten().collect(),
    }
}

/// How often a variable stands in the claim, also through the names that it uses, up to a few.
fn occurrences(claim: &Prop, name: &String, scope: &Assumptions) -> usize {
    let depends = |term: &PaperTerm| {
        term.name().is_some_and(|used| scope.closure([used.clone()].into()).contains(name))
    };
    claim.terms().iter().map(|term| term.count(depends)).sum()
}

/// A sum of unit fractions with polynomial denominators, whose two sides have the same variables.
pub fn is_polynomial_identity(claim: &Prop, scope: &Assumptions) -> bool {
    claim.unit_sum().is_some_and(|sum| {
        let is_polynomial = |term: &PaperTerm| {
            term.count(|t| t.fraction().is_some() || matches!(t, PaperTerm::Apply(Op::Call(_), _))) == 0
        };
        let (left, right) = (
            &sum.numerator.names() | &sum.denominator.names(),
            sum.denominators().iter().flat_map(PaperTerm::names).collect::<FreeNames>(),
        );
        let used = scope.closure(claim.names());
        // An equation with a further variable leaves these free, and one variable alone would be left with few values.
        let ties = |fact: &Assumption| {
            Some(tied(&fact.prop, scope)).is_some_and(|names| names.len() > 1 && names.is_subset(&used))
        };
        let is_tied = scope.facts.iter().any(|fact| !fact.defines && ties(fact));
        let formulas = used.iter().filter_map(|name| scope.formula(name));
        sum.denominators().iter().chain(formulas).all(is_polynomial)
            && scope.free(left) == scope.free(right)
            && !is_tied
    })
}
