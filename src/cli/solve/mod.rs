//! `esc-verify solve`. `fraction` answers for `5/541`, and `range` for `4/n --to 1000`.

mod args;
mod fraction;
mod range;

pub use args::Args;
use args::FractionArgument;

use super::exit::{Exit, Failure};

pub fn run(args: Args) -> Result<Exit, Failure> {
    let selects = args.from.is_some() || args.to.is_some() || args.primes || !args.given.is_empty();
    match &args.target {
        FractionArgument::Range(r, name) => range::run(&args, r, name),
        FractionArgument::Fraction(r, _) if selects || args.out.is_some() => Err(Failure::Usage(format!(
            "--from, --to, --given, --primes and --out are for a range, as in `solve {r}/n --to 1000 --count`"
        ))),
        FractionArgument::Fraction(r, n) => fraction::run(&args, r, n),
    }
}
