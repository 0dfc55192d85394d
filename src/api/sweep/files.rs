//! The CSV files of witnesses and of exceptions, written so that no earlier result is lost.
//!
//! A file is replaced only by a whole result with the same header. A shard replaces none that holds
//! another's rows, so shards write to names such as `w-{shard}.csv`.

use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};

use num_bigint::BigInt;

use super::request::SweepRequest;
use crate::api::failure::Failure;
use crate::atomic_file::AtomicFile;
use crate::sweep::state::Job;
use crate::sweep::{CoveringProblem, Shard, witness_header};
use crate::text::printable_path;

/// In a file's name, this stands for the number of the shard.
const PLACEHOLDER: &str = "{shard}";
const ONE_FILE_EACH: &str = "give each shard its own, as in rows-{shard}.csv, or let `esc-verify merge --unsolved` write the exceptions";

enum Destination {
    File(AtomicFile),
    /// A pipe or a device, which cannot be replaced.
    Stream(File),
}

pub struct Csv {
    pub path: PathBuf,
    header: String,
    sink: Destination,
}

fn is_stream(path: &Path) -> bool {
    fs::metadata(path).is_ok_and(|found| !found.is_file())
}

fn unwritable(path: &Path, error: &io::Error) -> Failure {
    let advice =
        if error.kind() == ErrorKind::ResourceBusy { format!("; {ONE_FILE_EACH}") } else { String::new() };
    Failure::Usage(format!("cannot write {}: {error}{advice}", printable_path(path)))
}

impl Csv {
    pub fn open(path: &Path, header: &str) -> Result<Self, Failure> {
        let sink = match is_stream(path) {
            true => File::create(path).map(Destination::Stream),
            false => AtomicFile::claim(path).map(Destination::File),
        };
        let sink = sink.map_err(|error| unwritable(path, &error))?;
        let mut csv = Self { path: path.to_owned(), header: format!("{header}\n"), sink };
        csv.earlier_rows()?;
        let header = csv.header.clone();
        csv.out().write_all(header.as_bytes()).map_err(|error| unwritable(path, &error))?;
        Ok(csv)
    }

    /// Those of the file that would be replaced, if it is not empty. An error if it is no earlier result.
    fn earlier_rows(&self) -> Result<Option<BufReader<File>>, Failure> {
        if matches!(self.sink, Destination::Stream(_)) || !self.path.exists() {
            return Ok(None);
        }
        let (failure, mut start) = (|error| unwritable(&self.path, &error), Vec::new());
        let mut file = File::open(&self.path).map_err(failure)?;
        (&mut file).take(self.header.len() as u64).read_to_end(&mut start).map_err(failure)?;
        if !start.is_empty() && start != self.header.as_bytes() {
            let (path, header) = (printable_path(&self.path), self.header.trim_end());
            return Err(Failure::Usage(format!(
                "{path} exists and does not start with the header {header}; remove it or choose another name"
            )));
        }
        Ok((!start.is_empty()).then(|| BufReader::new(file)))
    }

    /// An error if the file has a row that this shard would not write again.
    pub fn check_owner(&self, job: &Job, shard: Shard) -> Result<(), Failure> {
        let Some(rows) = self.earlier_rows()?.filter(|_| shard != Shard::WHOLE) else { return Ok(()) };
        for row in rows.lines() {
            let row = row.map_err(|error| unwritable(&self.path, &error))?;
            let value = row.split(',').next().and_then(|cell| cell.parse().ok());
            if value.and_then(|value| job.offset_in(shard, &value)).is_none() {
                let (path, Shard { number, count }) = (printable_path(&self.path), shard);
                return Err(Failure::Usage(format!(
                    "{path} has rows that are not those of shard {number}/{count}, and they would be lost; {ONE_FILE_EACH}"
                )));
            }
        }
        Ok(())
    }

    /// Whether a result may be written: an incomplete one replaces no file.
    pub fn admits(&self, complete: bool) -> Result<bool, Failure> {
        Ok(complete || self.earlier_rows()?.is_none())
    }

    pub fn out(&mut self) -> &mut dyn Write {
        match &mut self.sink {
            Destination::File(file) => file,
            Destination::Stream(file) => file,
        }
    }

    pub fn write_values(&mut self, values: &[BigInt]) -> io::Result<()> {
        self.out().write_all(values.iter().map(|value| format!("{value}\n")).collect::<String>().as_bytes())
    }

    /// Keeps the file, if its rows were written. A reader that has left, as `head` does, is no error.
    pub fn close(self, rows: io::Result<()>) -> Result<(), Failure> {
        match (rows, self.sink) {
            (Ok(()), Destination::File(file)) => file.keep(),
            (Err(error), _) if error.kind() != ErrorKind::BrokenPipe => Err(error),
            _ => Ok(()),
        }
        .map_err(|error| unwritable(&self.path, &error))
    }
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
            witnesses: witnesses.map(|path| Csv::open(&path, &witness_header(problem))).transpose()?,
            unsolved: unsolved.map(|path| Csv::open(&path, &problem.claim.variables[0].name)).transpose()?,
        })
    }

    pub fn check_owner(&self, job: &Job, shard: Shard) -> Result<(), Failure> {
        self.witnesses.iter().chain(&self.unsolved).try_for_each(|csv| csv.check_owner(job, shard))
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
            Err(Failure::Usage(format!("the shards would share {}; {ONE_FILE_EACH}", printable_path(path))))
        }
        _ => Ok(()),
    }
}
