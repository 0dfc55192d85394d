//! `for` and `let`.

use num_bigint::BigInt;

use crate::kernel::claim::{Definition, Variable};
use crate::spec::document::Document;
use crate::spec::formula::Parser;
use crate::spec::problem::{Fault, Problem, quoted};
use crate::spec::ranges::{Bounds, Item};
use crate::spec::scope::Scope;
use crate::spec::token::Symbol;

pub fn variables(document: &Document, scope: &mut Scope) -> Result<Vec<Variable>, Fault> {
    let mut variables: Vec<Variable> = Vec::new();
    // The names before `settled` have their ranges.
    let (mut settled, mut after_open_end, mut last) = (0, false, None);
    for scalar in document.items("for") {
        for item in
            scalar.read(|text| Parser::run_on_words(text, scope, |parser| parser.separated(Parser::range)))?
        {
            let Item { name, span, bounds, open_ended } = item;
            let fault = |problem: Problem| problem.at(scalar.locate(span.clone()));
            scope.declare(&name, Symbol::Variable(variables.len())).map_err(fault)?;
            variables.push(Variable { name, lower: None, upper: None });
            if let Some(Bounds { lower, upper }) = bounds {
                if after_open_end && !open_ended && lower.is_none() && upper.is_some() {
                    return Err(fault(Problem::SharedBounds));
                }
                let bytes = lower.iter().chain(&upper).map(BigInt::bits).sum::<u64>() / 8;
                for variable in &mut variables[settled..] {
                    scope.budget.spend(bytes).map_err(|_| fault(Problem::TooMuchWork))?;
                    (variable.lower, variable.upper) = (lower.clone(), upper.clone());
                }
                (settled, after_open_end) = (variables.len(), open_ended);
            }
            last = Some((scalar, span));
        }
    }
    match (variables[settled..].last(), last) {
        (Some(bare), Some((scalar, span))) => {
            Err(Problem::NoRange(quoted(&bare.name)).at(scalar.locate(span)))
        }
        _ => Ok(variables),
    }
}

pub fn definitions(document: &Document, scope: &mut Scope) -> Result<Vec<Definition>, Fault> {
    let pairs = document.pairs("let");
    let mut names = Vec::new();
    for (i, (key, value)) in pairs.iter().enumerate() {
        let name =
            key.read(|text| Parser::run_on_words(text, scope, Parser::name)).map_err(|fault| match fault
                .problem
            {
                Problem::Expected { .. } => Problem::NotAName(quoted(&key.text)).at(key.span.clone()),
                _ => fault,
            })?;
        if value.text.trim().is_empty() {
            return Err(Problem::NoValue(quoted(&name)).at(key.span.clone()));
        }
        scope.declare(&name, Symbol::Definition(i)).map_err(|problem| problem.at(key.span.clone()))?;
        names.push(name);
    }
    for (_, value) in pairs {
        let (formula, excess) = value
            .read(|text| Parser::run(text, scope, |parser| Ok((parser.sum()?, parser.excess.take()))))?;
        scope.define(formula, excess.map(|fault| fault.problem));
    }
    let formulas = scope.defined.iter().map(|defined| defined.value.formula.clone());
    Ok(names.into_iter().zip(formulas).map(|(name, formula)| Definition { name, formula }).collect())
}
