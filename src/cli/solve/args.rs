//! The arguments of `solve`, and the words for what they ask, such as "distinct odd unit fractions".

use std::path::PathBuf;

use num_bigint::BigInt;
use num_traits::Signed;

use crate::cli::exit::Exit;
use crate::cli::number;
use crate::cli::output::{self, OutputFormat};
use crate::kernel::shape::Shape;
use crate::spec::constant;
use crate::spec::write::denominator_kinds;
use crate::text::counted;

const EXAMPLES: &str = "\
Examples:
  esc-verify solve 5/541                    One solution
  esc-verify solve 6/73 --all               Every solution, ascending
  esc-verify solve 4/720 --count --distinct
  esc-verify solve 8/241                    None: exit 1
  esc-verify solve 8/241 --terms 4
  esc-verify solve 732/733 --shortest
  esc-verify solve 4/n --to 1e6 --count --primes --out counts.csv

Exit codes: 0 there is a solution, or a range is counted; 1 a complete search finds none; 2 bad input; \
3 the search gave up.";

/// Write a fraction as a sum of unit fractions, or count the ways
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A positive fraction such as 5/541, or a range such as 4/n
    #[arg(value_name = "R/A", value_parser = target)]
    pub target: FractionArgument,
    /// List every solution in ascending order
    #[arg(long, conflicts_with = "count")]
    pub all: bool,
    /// Count the solutions without listing them
    #[arg(long)]
    pub count: bool,
    /// Count each order of the denominators; implies --count unless --all is given
    #[arg(long)]
    pub ordered: bool,
    /// The number of unit fractions, from 1 to 64
    #[arg(long, value_name = "K", default_value = "3", value_parser = number::terms)]
    pub terms: usize,
    /// Only distinct denominators
    #[arg(long)]
    pub distinct: bool,
    /// Only odd denominators
    #[arg(long)]
    pub odd: bool,
    /// Negative denominators too, but no two terms that cancel
    #[arg(long)]
    pub signed: bool,
    /// Use the fewest distinct terms
    #[arg(long, conflicts_with = "terms")]
    pub shortest: bool,
    /// Take off the whole part, and then always the largest unit fraction that fits
    #[arg(long, conflicts_with_all = ["terms", "shortest", "signed", "all", "count", "ordered"])]
    pub greedy: bool,
    /// The first value of a range [default: 2]
    #[arg(long, value_name = "N", value_parser = bound, allow_hyphen_values = true, help_heading = "Ranges")]
    pub from: Option<BigInt>,
    /// The last value of a range
    #[arg(long, value_name = "N", value_parser = bound, allow_hyphen_values = true, help_heading = "Ranges")]
    pub to: Option<BigInt>,
    /// Only the values at which this holds, as in "n = 1 (mod 24)"; may be repeated
    #[arg(long, value_name = "CONDITION", allow_hyphen_values = true, help_heading = "Ranges")]
    pub given: Vec<String>,
    /// Only the primes; three positive terms are then counted by type too
    #[arg(long, help_heading = "Ranges")]
    pub primes: bool,
    /// Write a CSV row for each value
    #[arg(long, value_name = "FILE", help_heading = "Ranges")]
    pub out: Option<PathBuf>,
    /// The steps after which a search gives up [default: 1e8 for one solution, 5e9 for all]
    #[arg(long, value_name = "STEPS", value_parser = number::positive)]
    pub budget: Option<u64>,
    /// How many threads to use [default: the cores that this process may use]
    #[arg(long, value_name = "N", value_parser = number::threads)]
    pub threads: Option<usize>,
    /// The form of the result
    #[arg(long, value_enum, default_value_t)]
    pub format: OutputFormat,
}

#[derive(Clone)]
pub enum FractionArgument {
    Fraction(BigInt, BigInt),
    /// A numerator, and the name of the denominator.
    Range(BigInt, String),
}

fn target(text: &str) -> Result<FractionArgument, String> {
    match constant::over_a_name(text) {
        Some(range) => range.map(|(r, name)| FractionArgument::Range(r, name)),
        None => number::fraction(text).map(|(r, n)| FractionArgument::Fraction(r, n)),
    }
}

fn bound(text: &str) -> Result<BigInt, String> {
    Some(number::integer(text)?)
        .filter(Signed::is_positive)
        .ok_or("a denominator must be positive".to_owned())
}

impl Args {
    pub fn shape(&self) -> Shape {
        Shape {
            terms: self.terms,
            distinct: self.distinct || self.shortest,
            odd: self.odd,
            signed: self.signed,
        }
    }

    /// "distinct odd unit fractions".
    pub fn unit_fractions(&self, terms: usize) -> String {
        let shape = Shape { distinct: self.shape().distinct && terms > 1, ..self.shape() };
        let kinds: String = denominator_kinds(shape).map(|kind| format!("{kind} ")).collect();
        format!("{kinds}unit fraction{}", if terms == 1 { "" } else { "s" })
    }

    /// "96 solutions with b <= c <= d".
    pub fn solutions(&self, count: &BigInt, terms: usize) -> String {
        let Shape { distinct, odd, signed, .. } = self.shape();
        let kind = match (terms == 3 && !odd && !signed, self.ordered, distinct) {
            (true, true, true) => "with distinct denominators, counting each order".to_owned(),
            (true, true, false) => "counting each order".to_owned(),
            (true, false, true) => "with b < c < d".to_owned(),
            (true, false, false) => "with b <= c <= d".to_owned(),
            (false, true, _) => format!("in {terms} {}, counting each order", self.unit_fractions(terms)),
            (false, false, _) => format!("in {terms} {}", self.unit_fractions(terms)),
        };
        format!("{} {kind}", counted(count, "solution", "solutions"))
    }
}

pub fn undecided(reason: impl std::fmt::Display) -> Exit {
    output::tell(&format!("undecided: {reason}"));
    Exit::Undecided
}
