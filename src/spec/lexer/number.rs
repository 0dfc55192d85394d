//! Integers: `010`, `4e9`, `4_000_000`, `1{,}000`.

use num_bigint::BigInt;

use super::cursor::Lexer;
use crate::spec::mistake::{Mistake, Parsed, quoted};
use crate::spec::size::MAX_DIGITS;
use crate::spec::token::TokenKind;

fn is_digit(character: char) -> bool {
    character.is_ascii_digit()
}

impl<'a> Lexer<'a> {
    pub(super) fn number(&mut self, one_digit: bool) -> Parsed<()> {
        let start = self.at;
        if one_digit {
            self.at += 1;
            self.push(TokenKind::Number(decimal(&self.text[start..self.at]), 0), start);
            return Ok(());
        }
        let mut digits = self.take_while(is_digit).to_owned();
        while let Some(group) = self.thousands() {
            digits += group;
        }
        let decimals = self.digits_after(&["."]).unwrap_or("");
        let exponent = self.power_of_ten(start)?;
        // A bound may be `1.5e12`, as on the command line.
        let decimals =
            if self.declares.is_none() && exponent > 0 { decimals.trim_end_matches('0') } else { decimals };
        let is_integer = decimals.is_empty() || (self.declares.is_none() && decimals.len() <= exponent);
        if !is_integer {
            return Err(Mistake::Decimal(quoted(&self.text[start..self.at])).at(start..self.at));
        }
        digits += decimals;
        let digits = digits.trim_start_matches('0');
        if digits.len() > MAX_DIGITS {
            return Err(Mistake::TooManyDigits.at(start..self.at));
        }
        let exponent = (exponent - decimals.len()).min(2 * MAX_DIGITS);
        self.push(TokenKind::Number(decimal(digits), exponent as u32), start);
        Ok(())
    }

    /// Takes one of the signs and the digits after it, or nothing.
    fn digits_after(&mut self, signs: &[&str]) -> Option<&'a str> {
        let rest = signs.iter().find_map(|sign| self.rest().strip_prefix(sign))?;
        rest.starts_with(is_digit).then(|| {
            self.at = self.text.len() - rest.len();
            self.take_while(is_digit)
        })
    }

    fn thousands(&mut self) -> Option<&'a str> {
        let start = self.at;
        let group = self.digits_after(&["_", "\\,", "{,}"]).filter(|group| group.len() == 3);
        self.at = if group.is_some() { self.at } else { start };
        group
    }

    fn may_be_name(&self, word: &str) -> bool {
        self.declares.is_some_and(|declares| declares(word) || self.words_with_e.contains(word))
    }

    fn power_of_ten(&mut self, start: usize) -> Parsed<usize> {
        let mark = self.at;
        if !self.rest().starts_with(['e', 'E']) || self.may_be_name(&self.rest()[..1]) {
            return Ok(0);
        }
        if self.digits_after(&["e+", "e-", "E+", "E-"]).is_some() {
            return Err(Mistake::SignedExponent(quoted(&self.text[start..self.at])).at(start..self.at));
        }
        let Some(exponent) = self.digits_after(&["e", "E"]) else { return Ok(0) };
        if self.may_be_name(&self.text[mark..self.at]) {
            return Err(Mistake::NumberOrProduct(quoted(&self.text[start..self.at])).at(start..self.at));
        }
        Ok(exponent.parse().unwrap_or(usize::MAX))
    }
}

/// The value of some digits. By halves, since the library's own conversion is quadratic.
pub fn decimal(digits: &str) -> BigInt {
    if digits.len() <= 4096 {
        return digits.parse().unwrap_or_default();
    }
    let (high, low) = digits.split_at(digits.len() / 2);
    ((decimal(high) * BigInt::from(5).pow(low.len() as u32)) << low.len()) + decimal(low)
}
