//! A row for each solved value, in order, such as `5,2,4,20` under `a,b,c,d` for 4/5 = 1/2 + 1/4 + 1/20.

use std::io::{self, Write};
use std::ops::Range;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use num_bigint::BigInt;
use rayon::prelude::*;

use super::division::{Shard, WorkTally};
use super::problem::{CoveringProblem, PointStatus};
use super::stage::{Candidates, WindowStage};
use crate::kernel::witness::Witness;

/// Candidates that one thread takes at a time, and how many such pieces are in memory at once.
const PIECE: u128 = 512;
const PIECES: u128 = 128;

#[derive(Debug)]
pub enum Unwritten {
    Io(io::Error),
    Stopped,
    /// The sweep found this value solved, but no search finds its witness again.
    Lost(BigInt),
}

pub struct WitnessRows<'a> {
    pub problem: &'a CoveringProblem<'a>,
    pub stages: &'a [WindowStage],
    pub shard: Shard,
    pub stop: &'a AtomicBool,
}

fn shows_parameters(problem: &CoveringProblem) -> bool {
    problem.using.len() == 1
}

/// No name comes twice, and none holds anything that CSV would quote. The user's names stay where they can.
pub fn witness_header(problem: &CoveringProblem) -> String {
    let mut names: Vec<String> =
        problem.claim.variables.iter().map(|variable| variable.name.clone()).collect();
    let families = problem.using.iter().filter(|_| shows_parameters(problem));
    let parameters: Vec<&String> =
        families.flat_map(|family| &family.claim().variables).map(|variable| &variable.name).collect();
    for &parameter in &parameters {
        let mut name = parameter.clone();
        while names.contains(&name) || (name != *parameter && parameters.contains(&&name)) {
            name.insert_str(0, "family_");
        }
        names.push(name);
    }
    let terms = problem.covering.shape.terms;
    let numbered = |length| (1..=terms).map(|i| format!("{}{i}", "d".repeat(length))).collect();
    let plain = (terms == 3).then(|| ["b", "c", "d"].map(str::to_owned).to_vec());
    let mut spellings = plain.into_iter().chain((1..).map(numbered));
    let denominators =
        spellings.find(|columns: &Vec<String>| columns.iter().all(|column| !names.contains(column)));
    names.extend(denominators.into_iter().flatten());
    names.join(",")
}

impl WitnessRows<'_> {
    /// Writes the rows of the shard's offsets below `end`, all of which the tally has decided, and
    /// tells `advance` how far it is.
    pub fn write(
        &self,
        tally: &WorkTally,
        end: u128,
        out: &mut dyn Write,
        advance: &dyn Fn(u128),
    ) -> Result<(), Unwritten> {
        if self.stop.load(Relaxed) {
            return Err(Unwritten::Stopped);
        }
        for stage in self.stages {
            let Some(candidates) = stage.candidates() else { continue };
            let (mut start, count) = (0, candidates.count_below(end));
            while start < count {
                let piece = |i: u128| (start + i * PIECE).min(count)..(start + (i + 1) * PIECE).min(count);
                let pieces =
                    (0..PIECES).into_par_iter().map(|i| self.rows(stage, candidates, tally, piece(i)));
                for rows in pieces.collect::<Result<Vec<_>, _>>()? {
                    out.write_all(rows.as_bytes()).map_err(Unwritten::Io)?;
                }
                start = count.min(start + PIECES * PIECE);
                advance(candidates.offset(start - 1));
            }
        }
        Ok(())
    }

    fn rows(
        &self,
        stage: &WindowStage,
        candidates: &Candidates,
        tally: &WorkTally,
        indices: Range<u128>,
    ) -> Result<String, Unwritten> {
        let (share, mut rows) = (stage.cut.share(self.shard), String::new());
        for index in indices {
            if self.stop.load(Relaxed) {
                return Err(Unwritten::Stopped);
            }
            let offset = candidates.offset(index);
            let unsolved = tally.exceptions.contains(&offset) || tally.undecided.contains(&offset);
            if !unsolved && share.contains(&stage.cut.residue(offset)) {
                self.row(candidates.value(index), &mut rows)?;
            }
        }
        Ok(rows)
    }

    fn row(&self, value: BigInt, rows: &mut String) -> Result<(), Unwritten> {
        let point = [value];
        let lost = || Unwritten::Lost(point[0].clone());
        let witness = match self.problem.decide_unsieved(&point) {
            PointStatus::Outside => return Ok(()),
            PointStatus::Covered(witness) => witness,
            PointStatus::Exception | PointStatus::Undecided => return Err(lost()),
        };
        let denominators = self.problem.decider.denominators(&point, &witness).ok_or_else(lost)?;
        let parameters = match &witness {
            Witness::Member { point, .. } if shows_parameters(self.problem) => &point[..],
            _ => &[],
        };
        let cells: Vec<String> =
            point.iter().chain(parameters).chain(&denominators).map(BigInt::to_string).collect();
        rows.push_str(&cells.join(","));
        rows.push('\n');
        Ok(())
    }
}
