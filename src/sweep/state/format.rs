//! The first format of saved state, which docs/clusters.md describes. Every later release reads it.

use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_traits::ToPrimitive;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::fingerprint::sha256;
use super::job::{Job, Unmarked};
use crate::sweep::division::{Cut, MAX_LENGTH, MAX_SHARDS, Shard, WorkTally};

const FORMAT: u64 = 1;
/// Marks a shard's file as the work of a sweeper whose classes all hold. The first release reads past the
/// mark, and drops it when it writes.
const REVISION: u32 = 1;
/// The steps for one value where a file names none.
const FIRST_RELEASE_STEPS: u64 = 100_000_000;

/// Why a file cannot be counted.
#[derive(Debug, PartialEq, Eq)]
pub enum Flaw {
    Damaged(&'static str),
    /// It is whole, but belongs to another sweep or another shard.
    Foreign,
    LaterFormat(u64),
    /// It is unmarked, and the claim has a family from which the first release could draw a false class.
    Suspect,
}

impl std::fmt::Display for Flaw {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Self::Damaged(how) => write!(formatter, "it is damaged ({how})"),
            Self::Foreign => write!(formatter, "it belongs to another sweep or shard"),
            Self::Suspect => write!(
                formatter,
                "it was written by an earlier esc-verify, which could draw a false class from a family of this \
                 claim and so pass over exceptions"
            ),
            Self::LaterFormat(format) => {
                write!(formatter, "it has format {format}, which needs a later esc-verify")
            }
        }
    }
}

/// An integer, stored as a decimal string.
#[derive(Clone, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
struct Decimal(BigInt);

impl From<Decimal> for String {
    fn from(decimal: Decimal) -> Self {
        decimal.0.to_string()
    }
}

impl TryFrom<String> for Decimal {
    type Error = num_bigint::ParseBigIntError;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        text.parse().map(Self)
    }
}

#[derive(Serialize, Deserialize)]
struct StoredJob {
    claim: String,
    variable: String,
    fingerprint: String,
    from: Decimal,
    to: Decimal,
    values: Option<Decimal>,
    except: Vec<Decimal>,
    shards: u32,
    stages: Vec<StoredStage>,
    unmarked: Option<Unmarked>,
}

#[derive(Serialize, Deserialize)]
struct StoredStage {
    from: Decimal,
    to: Decimal,
    modulus: Decimal,
}

#[derive(Serialize, Deserialize)]
struct StoredPart {
    /// [`identity`] of the job.
    sweep: String,
    shard: u32,
    /// For each stage, the least and the greatest residue of each finished run.
    finished: Vec<Vec<[Decimal; 2]>>,
    exceptions: Vec<Decimal>,
    undecided: Vec<Decimal>,
    #[serde(skip_serializing_if = "Option::is_none")]
    budget: Option<Decimal>,
    #[serde(default)]
    revision: u32,
}

fn sealed(body: impl Serialize) -> String {
    let body = json!(body);
    format!("{:#}\n", json!({"format": FORMAT, "sha256": sha256(&body.to_string()), "body": body}))
}

fn unsealed<T: DeserializeOwned>(bytes: &[u8]) -> Result<T, Flaw> {
    let file: Value = serde_json::from_slice(bytes).map_err(|_| Flaw::Damaged("it is not JSON"))?;
    match file["format"].as_u64() {
        Some(FORMAT) => {}
        Some(later) if later > FORMAT => return Err(Flaw::LaterFormat(later)),
        _ => return Err(Flaw::Damaged("it names no format")),
    }
    if file["sha256"] != sha256(&file["body"].to_string()) {
        return Err(Flaw::Damaged("its checksum is wrong"));
    }
    T::deserialize(&file["body"]).map_err(|_| Flaw::Damaged("it lacks a field"))
}

/// Ties a part to the claim, the window and the division. An extension only appends stages, so a part
/// that was written before it is tied to the first few.
fn identity(job: &Job, stages: usize) -> Option<String> {
    let Job { fingerprint, from, shards, .. } = job;
    let cuts = job.cuts.get(..stages)?;
    let to = from + (cuts.last()?.offsets.end - 1);
    let stages: String = cuts.iter().map(|cut| format!(" {}:{}", cut.offsets.end, cut.modulus)).collect();
    Some(sha256(&format!("{fingerprint} {from} {to} {shards}{stages}")))
}

pub fn write_job(job: &Job) -> String {
    let stage = |Cut { offsets, modulus }: &Cut| StoredStage {
        from: Decimal(&job.from + offsets.start),
        to: Decimal(&job.from + (offsets.end - 1)),
        modulus: Decimal((*modulus).into()),
    };
    sealed(StoredJob {
        claim: job.claim.clone(),
        variable: job.variable.clone(),
        fingerprint: job.fingerprint.clone(),
        from: Decimal(job.from.clone()),
        to: Decimal(job.to.clone()),
        values: job.values.clone().map(Decimal),
        except: job.except.iter().cloned().map(Decimal).collect(),
        shards: job.shards,
        stages: job.cuts.iter().map(stage).collect(),
        unmarked: job.unmarked,
    })
}

pub fn read_job(bytes: &[u8]) -> Result<Job, Flaw> {
    let StoredJob { claim, variable, fingerprint, from, to, values, except, shards, stages, unmarked } =
        unsealed(bytes)?;
    let cuts = tiling(&stages, &from.0, &to.0).filter(|_| (1..=MAX_SHARDS).contains(&shards));
    let cuts = cuts.ok_or(Flaw::Damaged("its stages do not tile its window"))?;
    let (values, except) = (values.map(|values| values.0), except.into_iter().map(|value| value.0).collect());
    // The first release named a claim's families after ", by ". Its standard families were never at fault.
    let unmarked = unmarked.or((!claim.contains(", by ")).then_some(Unmarked::Sound));
    Ok(Job { claim, variable, fingerprint, from: from.0, to: to.0, values, except, shards, cuts, unmarked })
}

/// The stages as cuts, if each starts just after the last and together they are the window.
fn tiling(stages: &[StoredStage], from: &BigInt, to: &BigInt) -> Option<Vec<Cut>> {
    let bounded = |number: BigInt| number.to_u128().filter(|number| (1..=MAX_LENGTH).contains(number));
    let (mut cuts, mut start) = (Vec::new(), 0);
    for stage in stages {
        let end =
            bounded(&stage.to.0 + 1 - from).filter(|&end| start < end && stage.from.0 == from + start)?;
        cuts.push(Cut { offsets: start..end, modulus: bounded(stage.modulus.0.clone())? });
        start = end;
    }
    (bounded(to + 1 - from)? == start).then_some(cuts)
}

pub fn write_part(job: &Job, shard: u32, tally: &WorkTally) -> String {
    let values =
        |offsets: &BTreeSet<u128>| offsets.iter().map(|&offset| Decimal(&job.from + offset)).collect();
    let ends = |run: &std::ops::Range<u128>| [run.start, run.end - 1].map(|residue| Decimal(residue.into()));
    sealed(StoredPart {
        sweep: identity(job, job.cuts.len()).expect("a job has a stage"),
        shard,
        finished: tally.finished.iter().map(|ranges| ranges.iter().map(ends).collect()).collect(),
        exceptions: values(&tally.exceptions),
        undecided: values(&tally.undecided),
        budget: (!tally.undecided.is_empty()).then(|| Decimal(tally.undecided_steps.into())),
        revision: REVISION,
    })
}

#[derive(Debug, PartialEq, Eq)]
pub struct ShardFile {
    pub tally: WorkTally,
    /// It is unmarked, and the job does not say whether that matters.
    pub unconfirmed: bool,
}

pub fn read_part(job: &Job, number: u32, bytes: &[u8]) -> Result<ShardFile, Flaw> {
    let part: StoredPart = unsealed(bytes)?;
    if identity(job, part.finished.len()).as_ref() != Some(&part.sweep) || part.shard != number {
        return Err(Flaw::Foreign);
    }
    let tally = within_shard(job, Shard { number, count: job.shards }, &part);
    let tally = tally.ok_or(Flaw::Damaged("its parts overlap, or lie outside its shard"))?;
    match job.unmarked {
        Some(Unmarked::Suspect) if part.revision < REVISION => Err(Flaw::Suspect),
        known => Ok(ShardFile { tally, unconfirmed: part.revision < REVISION && known.is_none() }),
    }
}

fn within_shard(job: &Job, shard: Shard, part: &StoredPart) -> Option<WorkTally> {
    let mut tally = WorkTally::new(job.cuts.len());
    for ((cut, runs), finished) in job.cuts.iter().zip(&part.finished).zip(&mut tally.finished) {
        let own =
            |residue: &Decimal| residue.0.to_u128().filter(|residue| cut.share(shard).contains(residue));
        for [least, greatest] in runs {
            let run = own(least)?..own(greatest)? + 1;
            finished.insert(Some(run).filter(|run| !run.is_empty() && !finished.overlaps(run))?);
        }
    }
    let own = |value: &Decimal| job.offset_in(shard, &value.0);
    tally.exceptions = part.exceptions.iter().map(own).collect::<Option<_>>()?;
    tally.undecided = part.undecided.iter().map(own).collect::<Option<_>>()?;
    if !tally.undecided.is_empty() {
        tally.undecided_steps =
            part.budget.as_ref().map_or(Some(FIRST_RELEASE_STEPS), |steps| steps.0.to_u64())?;
    }
    Some(tally)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn job() -> Job {
        Job {
            claim: "5/a".into(),
            variable: "a".into(),
            fingerprint: "f".into(),
            from: 10.into(),
            to: 1009.into(),
            values: None,
            except: vec![],
            shards: 2,
            cuts: vec![Cut { offsets: 0..100, modulus: 1 }, Cut { offsets: 100..1000, modulus: 10 }],
            unmarked: Some(Unmarked::Sound),
        }
    }

    /// The file with one field replaced, under a right checksum.
    fn altered(file: &str, pointer: &str, value: Value) -> Vec<u8> {
        let mut body = serde_json::from_str::<Value>(file).unwrap()["body"].take();
        *body.pointer_mut(pointer).unwrap() = value;
        sealed(body).into_bytes()
    }

    #[test]
    fn stages_must_tile_the_window() {
        let file = write_job(&job());
        assert_eq!(read_job(file.as_bytes()), Ok(job()));
        let wrong = [
            ("/stages/1/from", "111"),
            ("/stages/1/from", "109"),
            ("/stages/1/to", "1008"),
            ("/to", "1010"),
            ("/stages/0/modulus", "0"),
        ];
        for (pointer, value) in wrong {
            assert!(
                matches!(read_job(&altered(&file, pointer, json!(value))), Err(Flaw::Damaged(_))),
                "{pointer}"
            );
        }
    }

    #[test]
    fn a_part_keeps_to_its_shard_and_never_overlaps() {
        let mut tally = WorkTally::new(2);
        tally.finished[1].insert(5..10);
        tally.exceptions.insert(107);
        let file = write_part(&job(), 2, &tally);
        assert_eq!(read_part(&job(), 2, file.as_bytes()), Ok(ShardFile { tally, unconfirmed: false }));
        assert_eq!(read_part(&job(), 1, file.as_bytes()), Err(Flaw::Foreign));
        assert_eq!(read_part(&Job { from: 11.into(), ..job() }, 2, file.as_bytes()), Err(Flaw::Foreign));
        assert_eq!(read_part(&job(), 2, &altered(&file, "/finished", json!([[]]))), Err(Flaw::Foreign));
        let wrong = [
            // The right total, with a gap at 9 and 7 twice.
            ("/finished/1", json!([["5", "7"], ["7", "8"]])),
            ("/finished/1", json!([["4", "8"]])),
            ("/finished/1", json!([["6", "10"]])),
            ("/finished/1", json!([["8", "6"]])),
            ("/exceptions/0", json!("114")),
            ("/exceptions/0", json!("1017")),
        ];
        for (pointer, value) in wrong {
            let bytes = altered(&file, pointer, value.clone());
            assert!(matches!(read_part(&job(), 2, &bytes), Err(Flaw::Damaged(_))), "{value}");
        }
    }

    #[test]
    fn no_changed_byte_is_counted() {
        let mut tally = WorkTally::new(2);
        tally.finished[1].insert(5..8);
        let file = write_part(&job(), 2, &tally).into_bytes();
        for place in 0..file.len() {
            let mut changed = file.clone();
            changed[place] ^= 1;
            assert!(read_part(&job(), 2, &changed).is_err(), "byte {place}");
        }
    }
}
