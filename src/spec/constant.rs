//! Constant formulas outside a spec, as the command line takes them.
//!
//! `integer("2*10^3")` is 2000, `fraction("1/2 + 1/3")` is `(5, 6)` and `over_a_name("4/a")` is `(4, "a")`.
//! An error is a sentence that names the cause.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Signed;

use super::mistake::{Mistake, ParseError};
use super::parser;
use super::scope::SymbolTable;
use crate::kernel::claim::Formula;
use crate::pool::deep;

pub fn integer(text: &str) -> Result<BigInt, String> {
    let (numerator, denominator) = quotient(text)?;
    let value = BigRational::new(numerator, denominator);
    if value.is_integer() { Ok(value.into_raw().0) } else { Err("this is not a whole number".to_owned()) }
}

/// A count from 1 to `most`.
pub fn up_to(value: &BigInt, most: u64) -> Result<u64, String> {
    let shown = if most == u64::MAX { "2^64 - 1".to_owned() } else { most.to_string() };
    let count = u64::try_from(value).ok().filter(|count| (1..=most).contains(count));
    count.ok_or_else(|| format!("expected a number from 1 to {shown}"))
}

/// A positive numerator and denominator: those written, if the text is a quotient of integers.
pub fn fraction(text: &str) -> Result<(BigInt, BigInt), String> {
    match quotient(text)? {
        (r, a) if r.is_positive() && a.is_positive() => Ok((r, a)),
        _ => Err("the numerator and the denominator must be positive".to_owned()),
    }
}

/// The positive numerator and the name of `5/a`. `None` if the text has another form, as a path has.
pub fn over_a_name(text: &str) -> Option<Result<(BigInt, String), String>> {
    let (r, name) = text.rsplit_once('/').map(|(r, name)| (r, name.trim()))?;
    if name.is_empty() || !name.chars().all(char::is_alphabetic) {
        return None;
    }
    // In `1 + 3/a`, only a part stands over the name.
    on_enough_stack(r, || parser::with_constants(&plain(r), &SymbolTable::new(), |parser| parser.product()))
        .ok()?;
    Some(match integer(r) {
        Ok(r) if r.is_positive() => Ok((r, name.to_owned())),
        _ => Err("the numerator must be positive, and a whole number".to_owned()),
    })
}

fn quotient(text: &str) -> Result<(BigInt, BigInt), String> {
    let read = || {
        let scope = SymbolTable::new();
        let (formula, notes) = parser::with_constants(&plain(text), &scope, |parser| parser.formula())?;
        // Nothing rests on an earlier reading here, so what would draw a warning is refused.
        if let Some(suspicion) = notes.suspicions.into_iter().next() {
            return Err(Mistake::Misreading(Box::new(suspicion.readings)).at(suspicion.span));
        }
        let value = |formula| scope.rational(formula).map_err(|mistake| mistake.at(0..0));
        let exact = value(&formula)?;
        if let Formula::Quotient(r, a) = &formula
            && let (r, a) = (value(r)?, value(a)?)
            && r.is_integer()
            && a.is_integer()
        {
            return Ok((r.into_raw().0, a.into_raw().0));
        }
        Ok(exact.into_raw())
    };
    on_enough_stack(text, read).map_err(|ParseError { mistake, .. }| match mistake {
        Mistake::Decimal(_) => "this is not a whole number, nor a fraction such as 1/2".to_owned(),
        Mistake::Expected { .. }
        | Mistake::NotConstant(_)
        | Mistake::CommaInBrackets(_)
        | Mistake::Character(_) => {
            "expected a number or a constant formula, such as 4_000_000_000, 4e9, 1.5e12 or 2^61 - 1"
                .to_owned()
        }
        other => other.sentence(),
    })
}

/// Arguments are read before the number of threads is known, so a short one must not start the pool.
fn on_enough_stack<T: Send>(text: &str, read: impl FnOnce() -> T + Send) -> T {
    const SHORT: usize = 200;
    if text.matches(|c: char| !c.is_ascii_digit()).count() < SHORT { read() } else { deep(read) }
}

/// Here an underscore may stand anywhere in a number, and `5.0` is 5.
fn plain(text: &str) -> String {
    let text = text.trim().replace('_', "");
    match text.split_once('.') {
        Some((integer_part, zeros)) if zeros.bytes().all(|digit| digit == b'0') => integer_part.to_owned(),
        _ => text,
    }
}
