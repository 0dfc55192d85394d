//! Written inverses. In `n = -1/e (mod m)` and `n = 2e^(-k) + 1 (mod m)`, the inverse of `e` is meant.

use super::cursor::Parser;
use crate::kernel::claim::{Formula, Function};
use crate::spec::build::{applied, positive_part};
use crate::spec::misreading::Operand;
use crate::spec::mistake::Parsed;
use crate::spec::rewrite::{Reciprocal, with_reciprocals};

impl Parser<'_> {
    /// A value or a residue, with its inverses spelled out.
    pub(super) fn with_inverses(&mut self, side: &Operand, modulus: &Operand) -> Parsed<Formula> {
        let mut paid = Ok(());
        let formula = with_reciprocals(&side.formula, &mut |Reciprocal { base, exponent }| {
            let is_signed = exponent.is_some_and(|k| !self.scope.is_natural(k));
            paid =
                paid.clone().and_then(|()| self.copy(modulus.weight + usize::from(is_signed) * side.weight));
            if paid.is_err() {
                return base;
            }
            let inverse = |value| applied(Function::Inverse, value, modulus.formula.clone());
            let power = |k| applied(Function::Power, base.clone(), k);
            match exponent {
                None => inverse(base),
                Some(k) if !is_signed => inverse(power(k.clone())),
                // Where `k` is negative, `e^(-k)` is a plain power, and `e` needs no inverse.
                Some(k) => {
                    let plain = power(positive_part(k.clone().negated()));
                    Formula::Product(vec![inverse(power(positive_part(k.clone()))), plain])
                }
            }
        });
        paid.map(|()| formula)
    }
}
