//! From the text of one value to formulas and conditions, by recursive descent.
//!
//! A few texts can be read in two ways until the end shows which is right. Where `a`, `n` and `d` are
//! declared, `and` joins conditions in `1 <= a and 1 >= d`, and is a product in `and >= a`. The parser
//! backtracks: it takes the usual reading at each such choice point and, if that fails, starts again
//! with the alternative at the last one where it has not tried that.

use super::lexer::{self, Lexeme};
use super::misreading::{self, Notes};
use super::mistake::{Mistake, ParseError, Parsed};
use super::scope::SymbolTable;
use super::token::TokenKind;

mod condition;
mod cursor;
mod formula;
mod function;
mod inverse;
mod quantifier;
mod range;
mod relation;

pub use cursor::Parser;
pub use range::{Item, mirrored_bounds};

/// The steps that reading one lexeme again counts for.
const STEPS_PER_LEXEME: u64 = 128;
/// Enough to try every reading of a text with eight choice points.
const FREE_ATTEMPTS: usize = 256;

/// A production of the grammar, such as `Parser::condition`.
pub trait Rule<T>: Fn(&mut Parser) -> Parsed<T> {}
impl<T, F: Fn(&mut Parser) -> Parsed<T>> Rule<T> for F {}

/// Reads the whole text by one rule, with the names of the scope.
pub fn with_names<T>(text: &str, scope: &SymbolTable, rule: impl Rule<T>) -> Parsed<(T, Notes)> {
    first_reading(text, &lexer::lexemes(text, Some(&|name| scope.declares(name)))?, scope, true, rule)
}

/// The same, where words are being declared and formulas are constants.
pub fn with_constants<T>(text: &str, scope: &SymbolTable, rule: impl Rule<T>) -> Parsed<(T, Notes)> {
    first_reading(text, &lexer::lexemes(text, None)?, scope, false, rule)
}

/// The first reading that parses. If there is none, the error is that of the attempt that got furthest.
fn first_reading<T>(
    text: &str,
    lexemes: &[Lexeme],
    scope: &SymbolTable,
    has_names: bool,
    rule: impl Rule<T>,
) -> Parsed<(T, Notes)> {
    let (mut choices, mut attempts, mut most_choices) = (Vec::new(), 0, 0);
    let mut furthest: Option<(usize, ParseError)> = None;
    loop {
        let mut parser = Parser::new(text, lexemes, scope, has_names, choices);
        let whole = rule(&mut parser).and_then(|value| {
            parser.need(&TokenKind::End, "an operator or the end of the value").map(|()| value)
        });
        let fault = match whole {
            Ok(value) => {
                return parser
                    .over_limit
                    .map_or_else(|| Ok((value, misreading::notes(text, parser.trace))), Err);
            }
            Err(fault) if matches!(fault.mistake, Mistake::TooDeep | Mistake::TooMuchWork) => {
                return Err(fault);
            }
            Err(fault) => fault,
        };
        let best = furthest.filter(|(reached, _)| *reached >= parser.at).unwrap_or((parser.at, fault));
        choices = parser.into_choices();
        // A wrong choice shows soon after it is made, so a text that has a reading needs about one attempt
        // for each pair of choice points. One that has none could need all 2^n.
        (attempts, most_choices) = (attempts + 1, most_choices.max(choices.len()));
        let may_go_on = attempts < FREE_ATTEMPTS + most_choices * most_choices
            && scope.budget.spend(STEPS_PER_LEXEME * lexemes.len() as u64).is_ok();
        let Some(last) = choices.iter().rposition(|second| !second).filter(|_| may_go_on) else {
            return Err(best.1);
        };
        choices.truncate(last);
        choices.push(true);
        furthest = Some(best);
    }
}
