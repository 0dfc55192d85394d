//! A sweep's files of witnesses and of exceptions.
//!
//! A shard replaces no file that holds another's rows, so shards write to names such as `w-{shard}.csv`.

use std::io::BufRead;
use std::path::{Path, PathBuf};

use super::request::SweepRequest;
use crate::api::csv::{Csv, is_stream};
use crate::api::failure::Failure;
use crate::sweep::state::Job;
use crate::sweep::{CoveringProblem, Shard, witness_header};
use crate::text::printable_path;

/// In a file's name, this stands for the number of the shard.
const PLACEHOLDER: &str = "{shard}";
const ONE_FILE_EACH: &str = "; give each shard its own, as in rows-{shard}.csv, or let `esc-verify merge --unsolved` write the exceptions";

pub fn open_csv(path: &Path, header: &str) -> Result<Csv, Failure> {
    Csv::open(path, header, ONE_FILE_EACH)
}

/// An error if the file has a row that this shard would not write again.
pub fn check_owner(csv: &Csv, job: &Job, shard: Shard) -> Result<(), Failure> {
    let Some(rows) = csv.earlier_rows()?.filter(|_| shard != Shard::WHOLE) else { return Ok(()) };
    for row in rows.lines() {
        let row = row.map_err(|error| Failure::file("write", &csv.path, &error))?;
        let value = row.split(',').next().and_then(|cell| cell.parse().ok());
        if value.and_then(|value| job.offset_in(shard, &value)).is_none() {
            let (path, Shard { number, count }) = (printable_path(&csv.path), shard);
            return Err(Failure::Usage(format!(
                "{path} has rows that are not those of shard {number}/{count}, and they would be lost{ONE_FILE_EACH}"
            )));
        }
    }
    Ok(())
}

/// Opened before the sweep, so that a bad path costs no work.
pub struct Files {
    pub witnesses: Option<Csv>,
    pub unsolved: Option<Csv>,
}

impl Files {
    pub fn open(request: &SweepRequest, problem: &CoveringProblem) -> Result<Self, Failure> {
        let [witnesses, unsolved] = paths(request);
        let place = |path: &PathBuf| {
            let whole = std::path::absolute(path).ok()?;
            Some((whole.parent()?.canonicalize().ok()?, whole.file_name()?.to_owned()))
        };
        if witnesses
            .as_ref()
            .and_then(place)
            .is_some_and(|first| Some(first) == unsolved.as_ref().and_then(place))
        {
            return Err(Failure::Usage("--witnesses and --unsolved name the same file".to_owned()));
        }
        Ok(Self {
            witnesses: witnesses.map(|path| open_csv(&path, &witness_header(problem))).transpose()?,
            unsolved: unsolved.map(|path| open_csv(&path, &problem.claim.variables[0].name)).transpose()?,
        })
    }

    pub fn check_owner(&self, job: &Job, shard: Shard) -> Result<(), Failure> {
        self.witnesses.iter().chain(&self.unsolved).try_for_each(|csv| check_owner(csv, job, shard))
    }
}

/// Where this shard's witnesses and exceptions go.
pub fn paths(request: &SweepRequest) -> [Option<PathBuf>; 2] {
    let own = |path: &PathBuf| match path.to_str() {
        Some(name) => name.replace(PLACEHOLDER, &request.shard.number.to_string()).into(),
        None => path.clone(),
    };
    [&request.witnesses, &request.unsolved].map(|path| path.as_ref().map(own))
}

/// An error if all the shards, each run with this request, would write to one file.
pub fn check_apart(request: &SweepRequest) -> Result<(), Failure> {
    let shared = |path: &&PathBuf| !path.to_string_lossy().contains(PLACEHOLDER) && !is_stream(path);
    match request.witnesses.iter().chain(&request.unsolved).find(shared) {
        Some(path) if request.shard.count > 1 => {
            Err(Failure::Usage(format!("the shards would share {}{ONE_FILE_EACH}", printable_path(path))))
        }
        _ => Ok(()),
    }
}
