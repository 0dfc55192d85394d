//! The keys that name values of the variables: `example`, `except` and `sweep`.

use num_bigint::BigInt;

use super::reader::ValueReader;
use crate::kernel::claim::{Claim, Point};
use crate::kernel::eval::{Evaluator, Stuck};
use crate::spec::document::Document;
use crate::spec::misreading::Suspicion;
use crate::spec::mistake::{Misreading, Mistake, Parsed, quoted};
use crate::spec::parser::Parser;
use crate::spec::print::{Printer, range};
use crate::spec::scope::SymbolTable;
use crate::spec::token::Symbol;

/// Longer values are not worth the time that printing them takes.
const SHOWN_BITS: u64 = 1 << 16;

pub fn example<'a>(document: &'a Document, claim: &Claim, reader: &ValueReader<'a>) -> Parsed<Option<Point>> {
    let Some(first) = document.one("example") else { return Ok(None) };
    let mut values: Vec<Option<BigInt>> = vec![None; claim.variables.len()];
    for scalar in document.items("example") {
        let assignments = |parser: &mut Parser| parser.separated(Parser::assignment);
        for (name, span, value) in reader.with_constants(scalar, assignments)? {
            match reader.scope.symbol(&name) {
                Some(Symbol::Variable(i)) if values[i].is_none() => values[i] = Some(value),
                _ => return Err(Mistake::NotAVariable(quoted(&name)).at(scalar.locate(span))),
            }
        }
    }
    let named = values.into_iter().zip(&claim.variables);
    let point =
        named.map(|(value, variable)| value.ok_or_else(|| Mistake::NoValueFor(quoted(&variable.name))));
    let point = point.collect::<Result<Point, _>>().and_then(|point| in_domain(claim, point, &reader.scope));
    point.map(Some).map_err(|mistake| mistake.at(first.locate(0..first.text.len())))
}

/// Ascending, each once.
pub fn except<'a>(document: &'a Document, claim: &Claim, reader: &ValueReader<'a>) -> Parsed<Vec<BigInt>> {
    if document.has("except") && claim.variables.len() != 1 {
        return Err(Mistake::ExceptNeedsOneVariable.at(document.key_span("except")));
    }
    let value = |parser: &mut Parser| {
        let start = parser.here().start;
        in_domain(claim, vec![parser.integer("an exception")?], &reader.scope)
            .map_err(|mistake| mistake.at(parser.since(start)))
    };
    let mut values = Vec::new();
    for scalar in document.items("except") {
        values.extend(reader.with_constants(scalar, |parser| parser.separated(value))?.concat());
    }
    // YAML splits `[1,009]` before the parser can see the comma.
    for [first, second] in document.items("except").array_windows() {
        if first.span.end + 1 == second.span.start && second.text.len() == 3 && second.text.starts_with('0') {
            let readings = Misreading {
                written: format!("{},{}", quoted(&first.text), second.text),
                read_as: "two numbers".to_owned(),
                write_read: "a space after the comma".to_owned(),
                meant: "one number".to_owned(),
                write_meant: "it without the comma".to_owned(),
            };
            reader.suspect(first, Suspicion::new(0..first.text.len(), readings));
        }
    }
    values.sort();
    values.dedup();
    Ok(values)
}

pub fn sweep<'a>(document: &'a Document, claim: &Claim, reader: &ValueReader<'a>) -> Parsed<Option<BigInt>> {
    let Some(scalar) = document.one("sweep") else { return Ok(None) };
    let bound = reader.with_constants(scalar, |parser| parser.integer("a bound"))?;
    for variable in &claim.variables {
        let mistake = match &variable.lower {
            None => Mistake::SweepUnbounded(quoted(&variable.name)),
            Some(lower) if bound < *lower => Mistake::SweepBelowRange(quoted(&variable.name)),
            Some(_) => continue,
        };
        return Err(mistake.at(scalar.span.clone()));
    }
    Ok(Some(bound))
}

/// Refuses a point that is known to lie outside the domain.
fn in_domain(claim: &Claim, point: Point, scope: &SymbolTable) -> Result<Point, Mistake> {
    let mut evaluator = Evaluator::new(claim, &point, &scope.small_budget);
    let fails = if let Some((variable, _)) =
        claim.variables.iter().zip(&point).find(|(v, value)| !v.admits(value))
    {
        range(&variable.name, variable)
    } else {
        let mut answers = claim.given.iter().map(|given| (given, evaluator.holds(given)));
        match answers.find(|(_, holds)| matches!(holds, Ok(false) | Err(Stuck::Undefined | Stuck::Spent))) {
            None | Some((_, Err(Stuck::Spent))) => return Ok(point),
            Some((given, _)) => Printer::of(claim).condition(given),
        }
    };
    let short = point.iter().map(BigInt::bits).sum::<u64>() <= SHOWN_BITS;
    let shown = if short { quoted(&Printer::of(claim).point(&point)) } else { "this point".to_owned() };
    Err(Mistake::OutsideDomain { point: shown, fails: quoted(&fails) })
}
