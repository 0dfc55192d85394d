//! Numbers and fractions on the command line. Each is a constant formula: `4e9`, `2^61 - 1`, `4/(10^100 + 1)`.

use crate::kernel::shape::Shape;
use crate::pool::MAX_THREADS;
pub use crate::spec::constant::{fraction, integer};
use crate::spec::constant::{over_a_name, up_to};

/// A count or a modulus: from 1 to `2^64 - 1`.
pub fn positive(text: &str) -> Result<u64, String> {
    up_to(&integer(text)?, u64::MAX)
}

/// The `r` of `r/a`, where `a` is a name: from 1 to `2^64 - 1`.
pub fn numerator(text: &str) -> Result<u64, String> {
    let expected = "expected a numerator over a letter, such as 4/a; `solve` takes a single fraction";
    up_to(&over_a_name(text).ok_or(expected)??.0, u64::MAX)
}

pub fn threads(text: &str) -> Result<usize, String> {
    small(text, MAX_THREADS)
}

pub fn terms(text: &str) -> Result<usize, String> {
    small(text, Shape::MOST_TERMS as u64)
}

/// Whatever is wrong with the text, the error names the range.
fn small(text: &str, most: u64) -> Result<usize, String> {
    up_to(&integer(text).unwrap_or_default(), most).map(|count| count as usize)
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
            ("2*10^3", "2000"),
            ("2^61-1", "2305843009213693951"),
            ("1_00_000", "100000"),
            ("1.50e1", "15"),
            ("5.0", "5"),
        ];
        for (text, value) in right.into_iter().chain([("1e23", "100000000000000000000000"), ("010", "10")]) {
            assert_eq!(integer(text).map(|n| n.to_string()), Ok(value.to_owned()));
        }
    }

    #[test]
    fn a_fraction_keeps_its_written_terms() {
        let read = |text| fraction(text).map(|(r, a)| format!("{r}/{a}")).ok();
        for (text, value) in [("3/21", "3/21"), ("4/(10^2 + 1)", "4/101"), ("1/2 + 1/3", "5/6"), ("1", "1/1")]
        {
            assert_eq!(read(text).as_deref(), Some(value));
        }
        assert_eq!(["4/(3 - 3)", "0/5", "-4/5", "4/a"].map(read), [None, None, None, None]);
    }

    #[test]
    fn a_numerator_stands_over_a_name() {
        assert_eq!(["4/a", " 2^2 / n", "(3 + 1)/λ"].map(numerator), [Ok(4), Ok(4), Ok(4)]);
        assert!(["0/a", "4/5", "a/b", "1 + 3/a", "1/2/a"].iter().all(|text| numerator(text).is_err()));
    }

    #[test]
    fn fractions_and_monsters_are_refused() {
        for text in [
            "",
            "1.5",
            "1.25e1",
            "1e-3",
            "e5",
            "7/2",
            "1/0",
            "4,000",
            "0x10",
            "9^9^9",
            "9^999999999",
            "1e99999999999",
        ] {
            assert!(integer(text).is_err(), "{text}");
        }
        assert!(positive("0").is_err() && positive("2^64").is_err());
    }
}
