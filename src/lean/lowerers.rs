//! How the checker is to lower a condition so that it gets the kernel's facts: a `Lowerer` for each
//! part, and for each quantifier a `Table` of its auxiliary variables.
//!
//! `for all k >= 1 we have floor(n/k) <= n` gets `bind (frame [value floorQuotient n k] (two atom atom))`.
//! The tables are read off the kernel's facts. The checker proves that any table is sound.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::data::{self, chain, list};
use super::entry::{Omission, Translated};
use super::syntax::Proposition;
use super::terms::Declarations;
use super::translator::Translator;
use crate::kernel::auxiliary::Auxiliary;
use crate::kernel::claim::Relation;
use crate::kernel::fact::{FIRST_BINDER, Fact};
use crate::kernel::lower::Lowering;
use crate::kernel::poly::{Monomial, Poly, Var};

pub struct Lowerers<'a> {
    pub lowering: &'a Lowering<'a>,
    pub translator: &'a mut Translator,
    pub terms: &'a mut Declarations,
    /// The kernel's variables that are in scope, in the checker's order.
    pub variables: Vec<Var>,
}

impl Lowerers<'_> {
    /// The table of the claim's own frame, whose variables then join those in scope.
    pub fn root_table(&mut self) -> Translated {
        let (end, facts) = (self.lowering.variables(), self.lowering.auxiliary_facts());
        self.table(&Vec::from_iter(end - facts.len() as Var..end), facts)
    }

    /// For a condition whose quantifiers are those in these facts.
    pub fn lowerer<'f>(
        &mut self,
        prop: &Proposition,
        facts: impl IntoIterator<Item = &'f Fact>,
    ) -> Translated {
        self.part(prop, &mut quantifiers(facts))
    }

    /// For "for all" or "exists" over all variables in scope, of which none is auxiliary yet.
    pub fn closed<'f>(
        &mut self,
        body: &Proposition,
        facts: impl IntoIterator<Item = &'f Fact>,
    ) -> Translated {
        let ranges = vec![".atom".to_owned(); self.variables.len()];
        let table = self.root_table()?;
        Ok(bound(ranges, &table, &self.lowerer(body, facts)?))
    }

    fn part(&mut self, prop: &Proposition, waiting: &mut Vec<&Fact>) -> Translated {
        Ok(match prop {
            Proposition::Remainder { .. } => ".remainder".to_owned(),
            Proposition::Compare(_, Relation::NotEqual, _) => "(.one .atom)".to_owned(),
            Proposition::Compare(..) | Proposition::Divides(..) | Proposition::Is(..) => ".atom".to_owned(),
            Proposition::Not(inner) => format!("(.one {})", self.part(inner, waiting)?),
            Proposition::And(parts) | Proposition::Or(parts) => {
                let each = parts.iter().map(|part| self.part(part, waiting)).collect::<Result<_, _>>()?;
                let empty = if matches!(prop, Proposition::And(_)) { ".atom" } else { "(.one .atom)" };
                chain(".two", each).unwrap_or(empty.to_owned())
            }
            Proposition::Implies(a, b) | Proposition::Iff(a, b) => {
                format!("(.two {} {})", self.part(a, waiting)?, self.part(b, waiting)?)
            }
            Proposition::Quantified(_, binders, body) => {
                let Some(Fact::Exists(own, inner) | Fact::ForAll(own, inner)) = waiting.pop() else {
                    return Err(Omission::Unreplayable);
                };
                let (auxiliary, facts) = match &**inner {
                    Fact::Exists(vars, facts) if self.lowering.auxiliary(vars[0]).is_some() => {
                        (&vars[..], &**facts)
                    }
                    facts => (&[][..], facts),
                };
                let facts = if let Fact::And(facts) = facts { facts } else { std::slice::from_ref(facts) };
                // The facts of the auxiliary variables come first, and the last of them ends with its own.
                let is_count = |var| matches!(self.lowering.auxiliary(var), Some(Auxiliary::Count(..)));
                let counts = auxiliary.iter().filter(|&&var| is_count(var));
                let start =
                    counts.filter_map(|&var| first_mention(var, facts)).max().map_or(0, |last| last + 1);

                let outer = self.variables.len();
                self.variables.extend(own);
                let table = self.table(auxiliary, facts)?;
                let waiting = &mut quantifiers(&facts[start..]);
                let ranges = binders.iter().map(|binder| self.part(&binder.range, waiting));
                let ranges = ranges.collect::<Result<_, _>>()?;
                let body = self.part(body, waiting)?;
                self.variables.truncate(outer);
                bound(ranges, &table, &body)
            }
        })
    }

    fn table(&mut self, auxiliary: &[Var], facts: &[Fact]) -> Translated {
        let (lowering, mut entries) = (self.lowering, Vec::new());
        for &var in auxiliary {
            entries.push(match lowering.auxiliary(var).ok_or(Omission::Unreplayable)? {
                Auxiliary::Value(function, [a, b]) => {
                    format!(
                        "Auxiliary.value {} {} {}",
                        data::function(*function),
                        self.poly(a)?,
                        self.poly(b)?
                    )
                }
                Auxiliary::Count(counted, scope) => {
                    let mut names: Vec<Arc<str>> = scope.iter().map(|(name, _)| name.clone()).collect();
                    let key = self.translator.under(&names, |translator| translator.count(counted));
                    let (key, mut values) = (self.terms.shared(&key)?, Vec::new());
                    for (name, value) in scope {
                        values.push(format!("({}, {})", self.translator.binder_id(name), self.poly(value)?));
                    }
                    match written_members(&facts[first_mention(var, facts).ok_or(Omission::Unreplayable)?]) {
                        None => format!("Auxiliary.count {key} {}", list(values)),
                        Some(members) => {
                            names.push(counted.binders[0].name.clone());
                            let body = self
                                .translator
                                .under(&names, |translator| translator.condition(&counted.body));
                            let members = members.iter().map(|member| self.lowerer(&body, [member]));
                            let members = list(members.collect::<Result<Vec<_>, _>>()?);
                            format!("Auxiliary.written {key} {} {members}", list(values))
                        }
                    }
                }
            });
            self.variables.push(var);
        }
        Ok(list(entries.iter().rev()))
    }

    fn poly(&self, p: &Poly) -> Translated {
        let places: BTreeMap<Var, Var> = self.variables.iter().copied().zip(0..).collect();
        let placed = |(monomial, coefficient): &(Monomial, _)| {
            let powers = monomial.powers().iter().map(|(var, power)| Some((*places.get(var)?, *power)));
            Some((Monomial::new(powers.collect::<Option<Vec<_>>>()?), Clone::clone(coefficient)))
        };
        let terms = p.terms().iter().map(placed).collect::<Option<Vec<_>>>().ok_or(Omission::Unreplayable)?;
        data::poly(&Poly::from_terms(terms), self.variables.len() as Var)
    }
}

/// A quantifier with a binder for each range.
fn bound(ranges: Vec<String>, table: &str, body: &str) -> String {
    let binders = ranges.len();
    match ranges.into_iter().reduce(|guard, range| format!("(.two {guard} {range})")) {
        None => format!("(.idle (.frame {table} {body}))"),
        Some(guard) => (1..binders)
            .fold(format!("(.bind (.frame {table} (.two {guard} {body})))"), |inner, _| {
                format!("(.bind (.pull {inner}))")
            }),
    }
}

/// The outermost quantifiers that a spec has written, each once. The kernel numbers their variables
/// from left to right, and the leftmost comes last here.
fn quantifiers<'f>(facts: impl IntoIterator<Item = &'f Fact>) -> Vec<&'f Fact> {
    let (mut waiting, mut found) = (Vec::from_iter(facts), BTreeMap::new());
    while let Some(fact) = waiting.pop() {
        match fact {
            Fact::And(parts) | Fact::Or(parts) => waiting.extend(parts),
            Fact::Exists(vars, _) | Fact::ForAll(vars, _) => {
                found.extend(vars.first().filter(|&&var| var >= FIRST_BINDER).map(|&var| (var, fact)));
            }
            _ => {}
        }
    }
    found.into_values().rev().collect()
}

fn first_mention(var: Var, facts: &[Fact]) -> Option<usize> {
    facts.iter().position(|fact| fact.polynomials().iter().any(|p| p.variables().contains(&var)))
}

/// The part for each member, if this is the fact of a count that the kernel has written out as a sum.
fn written_members(fact: &Fact) -> Option<&[Fact]> {
    let Fact::Exists(indicators, body) = fact else { return None };
    let Fact::And(parts) = &**body else { return None };
    parts.get(..indicators.len())
}
