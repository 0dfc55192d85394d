//! What `solve` prints for one fraction, such as `5/541 = 1/110 + 1/6615 + 1/15746346`.

use std::fmt::{Display, Write as _};
use std::io::{ErrorKind, Write as _};
use std::ops::ControlFlow;

use num_bigint::BigInt;
use num_traits::{Signed, Zero};
use serde_json::{Value, json};

use super::args::{Args, undecided};
use crate::api::solve::{Bundle, GaveUp, Greedy, Limit, Solve};
use crate::cli::exit::{Exit, Failure};
use crate::cli::output::{self, OutputFormat};
use crate::cli::progress::Progress;
use crate::text::decimals;

/// Lines are printed once there are this many bytes of them, and after each batch.
const PRINTED_AT_ONCE: usize = 1 << 16;

struct Answer<'a> {
    args: &'a Args,
    name: String,
}

pub fn run(args: &Args, r: &BigInt, n: &BigInt) -> Result<Exit, Failure> {
    let solve = Solve::new(r, n, args.shape()).with_steps(args.budget);
    let answer = Answer { args, name: format!("{r}/{n}") };
    let solved = match (args.all || args.count || args.ordered, args.shortest) {
        _ if args.greedy => answer.greedy(solve.greedy()),
        (false, false) => answer.one(solve.one()),
        (false, true) => answer.one(solve.shortest()),
        (true, false) => answer.all(Ok(Some(solve)), args.terms),
        (true, true) => {
            let terms = solve.shortest().map(|found| found.map(|solution| solution.len()));
            answer.all(terms.map(|terms| Some(solve.with_terms(terms?))), terms.ok().flatten().unwrap_or(0))
        }
    };
    Ok(match solved? {
        Ok(true) => Exit::Success,
        Ok(false) => Exit::False,
        Err(gave_up) => undecided(gave_up),
    })
}

/// Whether there is a solution, once all is printed.
type Printed = Result<Result<bool, GaveUp>, Failure>;

impl Answer<'_> {
    fn none(&self) -> Result<(), Failure> {
        let sum = match self.args.terms {
            _ if self.args.shortest || self.args.greedy => self.args.unit_fractions(2),
            3 => format!("three {}", self.args.unit_fractions(3)),
            terms => format!("{terms} {}", self.args.unit_fractions(terms)),
        };
        output::print(&format!("{} is not a sum of {sum}: a complete search finds no solution.\n", self.name))
    }

    fn one(&self, found: Result<Option<Vec<BigInt>>, GaveUp>) -> Printed {
        match (self.args.format, &found) {
            (OutputFormat::Json, _) => {
                let solution = found.iter().flatten().next();
                let mut fields = solutions_json(solution, found.is_ok());
                if let Some(solution) = solution.filter(|_| self.args.shortest) {
                    fields["terms"] = solution.len().to_string().into();
                }
                output::print_json(fields)?;
            }
            (_, Ok(Some(solution))) => output::print(&format!("{} = {}\n", self.name, sum(solution)))?,
            (_, Ok(None)) => self.none()?,
            (_, Err(_)) => {}
        }
        Ok(found.map(|found| found.is_some()))
    }

    fn greedy(&self, found: Result<Option<Greedy>, GaveUp>) -> Printed {
        let Ok(Some(Greedy { whole, denominators })) = &found else { return self.one(found.map(|_| None)) };
        if self.args.format == OutputFormat::Json {
            let mut fields = solutions_json(Some(denominators), true);
            fields["whole"] = whole.to_string().into();
            output::print_json(fields)?;
        } else {
            let parts = [whole.to_string(), sum(denominators)]
                .into_iter()
                .filter(|part| !["0", ""].contains(&&**part));
            output::print(&format!("{} = {}\n", self.name, Vec::from_iter(parts).join(" + ")))?;
        }
        Ok(Ok(true))
    }

    /// Lists or counts. Under `--shortest`, the search for the number of terms may have left nothing to solve.
    fn all(&self, solve: Result<Option<Solve>, GaveUp>, terms: usize) -> Printed {
        // A listing can have millions of lines, so even its JSON goes out as it is found.
        let streams_json = self.args.all && self.args.format == OutputFormat::Json;
        if streams_json {
            output::print("{\n  \"format\": 1,\n  \"solutions\": [")?;
        }
        let mut progress = Progress::new("solving", 0.0, 0.0);
        let count = match solve {
            Ok(Some(solve)) if self.args.all => self.list(&solve, &mut progress)?,
            Ok(Some(solve)) => solve.count(self.args.ordered, |done| progress.show(done)),
            other => other.map(|_| BigInt::ZERO),
        };
        drop(progress);
        let fields = [
            (self.args.shortest && terms > 0).then(|| ("terms", json!(terms.to_string()))),
            count.as_ref().ok().map(|count| ("count", json!(count.to_string()))),
            count.as_ref().is_err_and(|why| why.limit == Limit::Infinite).then(|| ("infinite", json!(true))),
            Some(("complete", json!(count.is_ok()))),
        ];
        let fields = fields.into_iter().flatten();
        match (self.args.format, &count) {
            _ if streams_json => {
                let rest: String = fields.map(|(name, value)| format!(",\n  \"{name}\": {value}")).collect();
                output::print(&format!("\n  ]{rest}\n}}\n"))?;
            }
            (OutputFormat::Json, _) => output::print_json(fields.collect())?,
            (OutputFormat::Text, Ok(count)) if count.is_zero() => self.none()?,
            (OutputFormat::Text, Ok(count)) => {
                output::print(&format!("{} has {}.\n", self.name, self.args.solutions(count, terms)))?;
            }
            (OutputFormat::Text, Err(_)) => {}
        }
        Ok(count.map(|count| count.is_positive()))
    }

    /// Prints the solutions as they are found, and counts them. A reader that leaves, as `head` does, ends it.
    fn list(&self, solve: &Solve, progress: &mut Progress) -> Result<Result<BigInt, GaveUp>, Failure> {
        let (mut count, mut lines, mut written) = (BigInt::ZERO, String::new(), Ok(()));
        let mut first = true;
        let listed = solve.list(|bundles, done| {
            count += Bundle::count(bundles, self.args.ordered);
            progress.show(done);
            let mut flush = |lines: &mut String| {
                written = progress.around(|| std::io::stdout().lock().write_all(lines.as_bytes()));
                lines.clear();
                if written.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
            };
            for bundle in bundles {
                let prefix = self.prefix(&bundle.prefix);
                for place in 0..bundle.size() {
                    bundle.with_ending(place, |ending| self.add_line(&mut lines, &prefix, ending, first));
                    first = false;
                    if lines.len() > PRINTED_AT_ONCE {
                        flush(&mut lines)?;
                    }
                }
            }
            if lines.is_empty() { ControlFlow::Continue(()) } else { flush(&mut lines) }
        });
        match written {
            Err(error) if error.kind() != ErrorKind::BrokenPipe => {
                Err(Failure::file("write to", "standard output".as_ref(), &error))
            }
            _ => Ok(listed.map(|()| count)),
        }
    }

    fn prefix(&self, denominators: &[BigInt]) -> String {
        match self.args.format {
            OutputFormat::Json => Vec::from_iter(denominators.iter().map(|b| format!("\"{b}\""))).join(", "),
            OutputFormat::Text => sum(denominators),
        }
    }

    /// The denominators of `ending` are positive.
    fn add_line(&self, lines: &mut String, prefix: &str, ending: &[&dyn Display], first: bool) {
        let (start, between, [open, close], end) = match self.args.format {
            OutputFormat::Json => (&",\n    ["[usize::from(first)..], ", ", ["\"", "\""], "]"),
            OutputFormat::Text => ("", " + ", ["1/", ""], "\n"),
        };
        lines.extend([start, prefix]);
        for (place, denominator) in ending.iter().enumerate() {
            lines.extend([if place > 0 || !prefix.is_empty() { between } else { "" }, open]);
            // Writing to a string cannot fail.
            let _ = write!(lines, "{denominator}{close}");
        }
        lines.push_str(end);
    }
}

fn solutions_json(solution: Option<&Vec<BigInt>>, complete: bool) -> Value {
    let solutions = solution.map(|solution| decimals(solution));
    json!({"solutions": Vec::from_iter(solutions), "complete": complete})
}

/// "-1/30 - 1/6 + 1/1".
fn sum(denominators: &[BigInt]) -> String {
    let term = |(place, b): (usize, &BigInt)| {
        let sign = [["", "-"], [" + ", " - "]][usize::from(place > 0)][usize::from(b.is_negative())];
        format!("{sign}1/{}", b.magnitude())
    };
    denominators.iter().enumerate().map(term).collect()
}
