//! `for` and `let`, which fill the symbol table. In `for: x, y >= 1` the bare `x` takes the range of `y`.

use num_bigint::BigInt;
use num_traits::Signed;

use super::reader::ValueReader;
use crate::kernel::claim::{Definition, Variable};
use crate::spec::document::Document;
use crate::spec::mistake::{Mistake, Parsed, quoted};
use crate::spec::parser::{Item, Parser, mirrored_bounds};
use crate::spec::token::Symbol;
use crate::spec::yaml::YamlScalar;

pub fn variables<'a>(document: &'a Document, reader: &mut ValueReader<'a>) -> Parsed<Vec<Variable>> {
    let mut variables: Vec<Variable> = Vec::new();
    // The first `settled` variables have their ranges. `previous` is the last item that had one.
    let (mut settled, mut previous, mut bare) =
        (0, None::<Item<BigInt>>, None::<(&YamlScalar, Item<BigInt>)>);
    for scalar in document.items("for") {
        for item in reader.with_constants(scalar, |parser| parser.separated(Parser::constant_range))? {
            let fault = |mistake: Mistake| mistake.at(scalar.locate(item.span.clone()));
            reader.scope.declare(&item.name, Symbol::Variable(variables.len())).map_err(fault)?;
            variables.push(Variable { name: item.name.clone(), lower: None, upper: None });
            let Some((lower, upper)) = item.interval.as_ref().map(|interval| interval.ends()) else {
                bare = Some((scalar, item));
                continue;
            };
            if let Some(previous) = &previous
                && let Some(suspicion) = mirrored_bounds(previous, &item).map_err(fault)?
            {
                reader.suspect(scalar, suspicion);
            }
            let bytes = lower.iter().chain(&upper).map(BigInt::bits).sum::<u64>() / 8;
            for variable in &mut variables[settled..] {
                reader.scope.budget.spend(bytes).map_err(|_| fault(Mistake::TooMuchWork))?;
                (variable.lower, variable.upper) = (lower.clone(), upper.clone());
                reader.scope.natural_variables.push(lower.as_ref().is_some_and(|lower| !lower.is_negative()));
            }
            (settled, previous, bare) = (variables.len(), Some(item), None);
        }
    }
    match bare {
        Some((scalar, item)) => Err(Mistake::NoRange(quoted(&item.name)).at(scalar.locate(item.span))),
        None => Ok(variables),
    }
}

pub fn definitions<'a>(document: &'a Document, reader: &mut ValueReader<'a>) -> Parsed<Vec<Definition>> {
    let pairs = document.pairs("let");
    let mut names = Vec::new();
    for (i, (key, value)) in pairs.iter().enumerate() {
        let name =
            reader.with_constants(key, |parser| parser.name()).map_err(|fault| match fault.mistake {
                Mistake::Expected { .. } => Mistake::NotAName(quoted(&key.text)).at(key.span.clone()),
                _ => fault,
            })?;
        if value.text.trim().is_empty() {
            return Err(Mistake::NoValue(quoted(&name)).at(key.span.clone()));
        }
        reader.scope.declare(&name, Symbol::Definition(i)).map_err(|mistake| mistake.at(key.span.clone()))?;
        names.push(name);
    }
    for (_, value) in pairs {
        let (formula, over_limit) =
            reader.with_names(value, |parser| Ok((parser.sum()?, parser.over_limit.take())))?;
        reader.scope.define(formula, over_limit.map(|fault| fault.mistake));
    }
    let formulas = reader.scope.defined.iter().map(|defined| defined.value.formula.clone());
    Ok(names.into_iter().zip(formulas).map(|(name, formula)| Definition { name, formula }).collect())
}
