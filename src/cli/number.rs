//! Numbers on the command line: `4000000000`, `4_000_000_000`, `4e9`, `1.5e12`, `10^18` or `2^64`.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

/// Far more than any command can use, and quick to compute.
const MAX_BITS: u64 = 1 << 20;

pub fn integer(text: &str) -> Result<BigInt, String> {
    let plain = text.trim().replace('_', "");
    let (sign, plain) = plain.strip_prefix('-').map_or((1, &*plain), |rest| (-1, rest));
    let digits = |part: &str| match part.parse::<BigInt>() {
        Ok(value) if part.bytes().all(|byte| byte.is_ascii_digit()) => Ok(value),
        _ => Err("expected a whole number such as 4000000000, 4_000_000_000, 4e9, 1.5e12 or 2^64".to_owned()),
    };
    let power = |base: BigInt, exponent: BigInt| match exponent.to_u32() {
        Some(exponent) if base.bits() * u64::from(exponent) <= MAX_BITS => Ok(base.pow(exponent)),
        _ => Err("this number is too large".to_owned()),
    };
    if let Some((base, exponent)) = plain.split_once('^') {
        return Ok(sign * power(digits(base)?, digits(exponent)?)?);
    }
    let (mantissa, exponent) = plain.split_once(['e', 'E']).unwrap_or((plain, "0"));
    let (whole, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let scaled = digits(&format!("{whole}{decimals}"))? * power(10.into(), digits(exponent)?)?;
    let (value, rest) = scaled.div_rem(&power(10.into(), decimals.len().into())?);
    if rest.is_zero() { Ok(sign * value) } else { Err("this is not a whole number".to_owned()) }
}

/// A count or a modulus: from 1 to `2^64 - 1`.
pub fn positive(text: &str) -> Result<u64, String> {
    let value = integer(text)?.to_u64().filter(|&value| value > 0);
    value.ok_or_else(|| "expected a number from 1 to 2^64 - 1".to_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_is_exact() {
        let right = [
            ("4_000", "4000"),
            ("1.5e12", "1500000000000"),
            ("2^64", "18446744073709551616"),
            ("-1e2", "-100"),
        ];
        for (text, value) in right.into_iter().chain([("1e23", "100000000000000000000000"), ("010", "10")]) {
            assert_eq!(integer(text).map(|n| n.to_string()), Ok(value.to_owned()));
        }
    }

    #[test]
    fn fractions_and_monsters_are_refused() {
        for text in
            ["", "1.5", "1.25e1", "1e-3", "e5", "+-1", "--1", "0x10", "9^9^9", "9^999999999", "1e99999999999"]
        {
            assert!(integer(text).is_err(), "{text}");
        }
        assert!(positive("0").is_err() && positive("2^64").is_err());
    }
}
