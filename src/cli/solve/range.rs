//! What `solve 4/n --to 1000 --count --primes` prints: "Over the 168 primes from 2 to 1,000, 4/n has 7,066 ...".

use std::sync::{Arc, Mutex};

use num_bigint::BigInt;
use serde_json::json;

use super::args::{Args, undecided};
use crate::api::solve::range::{Count, CountRequest, RangeCount, Totals};
use crate::cli::exit::{Exit, Failure};
use crate::cli::output::{self, OutputFormat};
use crate::cli::progress::Progress;
use crate::text::{counted, grouped};

pub fn run(args: &Args, r: &BigInt, name: &str) -> Result<Exit, Failure> {
    let usage = format!("`solve {r}/{name} --to N --count` counts the solutions for each {name} up to N");
    let Some(to) = args.to.clone().filter(|_| args.count || args.ordered) else {
        return Err(Failure::Usage(format!("a range needs --to and --count: {usage}")));
    };
    if args.all || args.shortest {
        return Err(Failure::Usage(format!("--all and --shortest are for one fraction; {usage}")));
    }
    let from = args.from.clone().unwrap_or(2.into());
    let request = CountRequest {
        r: r.clone(),
        name: name.to_owned(),
        from: from.clone(),
        to: to.clone(),
        given: args.given.clone(),
        primes: args.primes,
        shape: args.shape(),
        ordered: args.ordered,
        steps: args.budget,
    };
    let range = RangeCount::new(request, Arc::default())?;
    range.warnings().iter().for_each(|warning| output::tell(&warning.render()));
    let progress = Mutex::new(Progress::new("counting", 0.0, 0.0));
    let show = |done| progress.try_lock().iter_mut().for_each(|progress| progress.show(done));
    let totals = range.count(args.out.as_deref(), &show);
    drop(progress);
    let Totals { values, count: Count { all, types: [one, two] }, unfinished } = totals?;

    if let Some((n, why)) = unfinished {
        if args.format == OutputFormat::Json {
            output::print_json(json!({"complete": false, "undecided": [n.to_string()]}))?;
        }
        return Ok(undecided(why));
    }
    if args.format == OutputFormat::Json {
        let types = [("type1", one.to_string()), ("type2", two.to_string())]
            .into_iter()
            .filter(|_| range.has_types());
        let numbers = [("values", values.to_string()), ("count", all.to_string())].into_iter().chain(types);
        let fields = numbers.map(|(key, number)| (key, json!(number))).chain([("complete", json!(true))]);
        output::print_json(fields.collect())?;
    } else {
        let selected = if args.given.is_empty() { "" } else { "selected " };
        let kind = format!("{selected}{}", if args.primes { "prime" } else { "value" });
        let types = format!(": {} of Type I and {} of Type II", grouped(one), grouped(two));
        output::print(&format!(
            "Over the {} from {} to {}, {r}/{name} has {}{}.\n",
            counted(values, &kind, &format!("{kind}s")),
            grouped(from),
            grouped(to),
            args.solutions(&all, args.terms),
            if range.has_types() { &types } else { "" },
        ))?;
    }
    Ok(Exit::Success)
}
