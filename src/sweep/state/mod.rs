//! A folder of finished work: `sweep.json` says what the sweep is, and `shard-3.json` what shard 3 has decided.
//!
//! A file is only ever replaced whole, by a rename, so a kill at any moment leaves the last version.

use std::fs::{self, File, TryLockError};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

mod fingerprint;
mod format;
mod job;

pub use fingerprint::fingerprint;
use format::{Flaw, ShardFile};
pub use job::{Job, Unmarked};

use super::division::{Shard, WorkTally};
use crate::atomic_file::{self, AtomicFile};
use crate::text::printable_path;

const JOB_FILE: &str = "sweep.json";

/// Whether it is a file of a state folder, which no output may replace.
pub fn is_saved_work(path: &Path) -> bool {
    let is_own = |name: &str| name == JOB_FILE || name.starts_with("shard-");
    path.file_name().and_then(|name| name.to_str()).is_some_and(is_own)
        && path.with_file_name(JOB_FILE).exists()
}

#[derive(Debug)]
pub enum StateError {
    /// The action completes "cannot ...".
    Io(&'static str, PathBuf, io::Error),
    Unusable(PathBuf, Flaw),
    /// Another process holds this lock.
    Busy(PathBuf),
    NoSweep(PathBuf),
}

impl std::fmt::Display for StateError {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        let (Self::Io(_, path, _) | Self::Unusable(path, _) | Self::Busy(path) | Self::NoSweep(path)) = self;
        let path = printable_path(path);
        match self {
            Self::Io(action, _, error) => write!(formatter, "cannot {action} {path}: {error}"),
            Self::Unusable(_, flaw) => write!(formatter, "cannot use {path}: {flaw}"),
            Self::Busy(_) => {
                write!(formatter, "another process is working on {path}; run each shard once at a time")
            }
            Self::NoSweep(_) => write!(formatter, "{path} holds no sweep: there is no {JOB_FILE} in it"),
        }
    }
}

fn failed(action: &'static str, path: &Path) -> impl FnOnce(io::Error) -> StateError {
    move |error| StateError::Io(action, path.to_owned(), error)
}

/// `None` if there is no such file.
fn read(path: &Path) -> Result<Option<Vec<u8>>, StateError> {
    match fs::read(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
        result => result.map(Some).map_err(failed("read", path)),
    }
}

fn drafted(path: &Path, text: &str) -> io::Result<AtomicFile> {
    let mut draft = AtomicFile::new(path)?;
    draft.write_all(text.as_bytes())?;
    Ok(draft)
}

fn part_name(shard: u32) -> String {
    format!("shard-{shard}.json")
}

pub struct Folder<'a>(pub &'a Path);

impl Folder<'_> {
    /// `None` if no sweep has been begun here.
    pub fn job(&self) -> Result<Option<Job>, StateError> {
        let path = self.0.join(JOB_FILE);
        read(&path)?
            .map(|bytes| format::read_job(&bytes).map_err(|flaw| StateError::Unusable(path, flaw)))
            .transpose()
    }

    /// The job of a folder that should hold one.
    pub fn begun_job(&self) -> Result<Job, StateError> {
        self.job()?.ok_or_else(|| StateError::NoSweep(self.0.to_owned()))
    }

    /// Records a job in place of the one that was read. False if another process was quicker.
    pub fn record(&self, before: Option<&Job>, job: &Job) -> Result<bool, StateError> {
        fs::create_dir_all(self.0)
            .and_then(|()| atomic_file::sync_folder_of(self.0))
            .map_err(failed("create", self.0))?;
        let (path, lock) = (self.0.join(JOB_FILE), self.lock_file(".sweep.lock")?);
        // Where there are no locks, the first job is still safe, since it replaces nothing.
        let _ = lock.lock();
        if self.job()?.as_ref() != before {
            return Ok(false);
        }
        atomic_file::clear_abandoned([path.as_path()]);
        let keep = if before.is_some() { AtomicFile::keep } else { AtomicFile::keep_if_new };
        match drafted(&path, &format::write_job(job)).and_then(keep) {
            Err(error) if error.kind() == ErrorKind::AlreadyExists && self.job()?.is_some() => Ok(false),
            kept => kept.map(|()| true).map_err(failed("write", &path)),
        }
    }

    /// Windows cannot lock a file that is open only to append.
    fn lock_file(&self, name: &str) -> Result<File, StateError> {
        let path = self.0.join(name);
        File::options().create(true).truncate(false).write(true).open(&path).map_err(failed("write", &path))
    }

    /// Takes a shard for this process, with the work that it has finished.
    pub fn claim<'a>(&self, job: &'a Job, shard: u32) -> Result<Claimed<'a>, StateError> {
        let (path, lock) = (self.0.join(part_name(shard)), self.lock_file(&format!(".shard-{shard}.lock"))?);
        match lock.try_lock() {
            Ok(()) => drop(atomic_file::clear_abandoned([path.as_path()])),
            Err(TryLockError::WouldBlock) => return Err(StateError::Busy(path)),
            // Some cluster file systems have no locks. Two processes then repeat work, and no more.
            Err(TryLockError::Error(_)) => {}
        }
        let (saved, set_aside) = match read(&path)?.map(|bytes| format::read_part(job, shard, &bytes)) {
            None => (None, None),
            Some(Ok(part)) => (Some(part.tally), None),
            Some(Err(flaw @ Flaw::LaterFormat(_))) => return Err(StateError::Unusable(path, flaw)),
            Some(Err(flaw)) => (None, Some((set_aside(&path)?, flaw))),
        };
        Ok(Claimed { job, shard, path, saved, set_aside, _lock: lock })
    }

    /// Joins all the shards' files. Each is confined to its own residues, which the shards tile.
    pub fn merge(&self, job: &Job) -> Result<(WorkTally, ShardDefects), StateError> {
        let (mut merged, mut defects) = (WorkTally::new(job.cuts.len()), ShardDefects::default());
        let mut whole = vec![false; job.shards as usize];
        let names =
            fs::read_dir(self.0).and_then(|entries| entries.map(|entry| Ok(entry?.file_name())).collect());
        let mut names: Vec<_> = names.map_err(failed("read", self.0))?;
        names.sort();
        for name in
            names.into_iter().filter(|name| name != JOB_FILE && !name.to_string_lossy().starts_with('.'))
        {
            let path = self.0.join(&name);
            match read_named_part(job, &name.to_string_lossy(), &path) {
                Ok((shard, ShardFile { tally, unconfirmed })) => {
                    defects.unconfirmed.extend(unconfirmed.then_some(shard.number));
                    whole[shard.number as usize - 1] = tally.is_complete(&job.cuts, shard);
                    merged.merge(tally);
                }
                Err(reason) => defects.ignored.push((path, reason)),
            }
        }
        defects.missing = (1..).zip(whole).filter(|(_, whole)| !whole).map(|(number, _)| number).collect();
        defects.unconfirmed.sort_unstable();
        Ok((merged, defects))
    }
}

fn read_named_part(job: &Job, name: &str, path: &Path) -> Result<(Shard, ShardFile), String> {
    let number = name.trim_matches(|c: char| !c.is_ascii_digit()).parse().ok();
    let number = number.filter(|&number| (1..=job.shards).contains(&number) && part_name(number) == name);
    let number = number.ok_or("it is no file of this sweep")?;
    let bytes = fs::read(path).map_err(|error| format!("it cannot be read ({error})"))?;
    let part = format::read_part(job, number, &bytes).map_err(|flaw| flaw.to_string())?;
    Ok((Shard { number, count: job.shards }, part))
}

/// Renames a file that cannot be counted, so that nothing is lost, and returns its new path.
fn set_aside(path: &Path) -> Result<PathBuf, StateError> {
    let mut names = (1u64..).map(|number| path.with_extension(format!("rejected-{number}")));
    let free = names.find(|name| name.symlink_metadata().is_err()).expect("a folder is finite");
    fs::rename(path, &free)
        .and_then(|()| atomic_file::sync_folder_of(path))
        .map_err(failed("rename", path))?;
    Ok(free)
}

/// What a merge finds wrong with the shards' files.
#[derive(Clone, Debug, Default)]
pub struct ShardDefects {
    /// The shards to run again.
    pub missing: Vec<u32>,
    /// The shards whose work is unmarked, where the job does not say whether that matters.
    pub unconfirmed: Vec<u32>,
    /// Files that were not counted, each with the reason.
    pub ignored: Vec<(PathBuf, String)>,
}

/// A shard's file, which this process alone writes until the value is dropped.
pub struct Claimed<'a> {
    job: &'a Job,
    shard: u32,
    pub path: PathBuf,
    /// What the file holds.
    pub saved: Option<WorkTally>,
    /// Where a file that stood in its place went, and why.
    pub set_aside: Option<(PathBuf, Flaw)>,
    _lock: File,
}

impl Claimed<'_> {
    pub fn save(&mut self, tally: &WorkTally) -> Result<(), StateError> {
        if self.saved.as_ref() != Some(tally) {
            let text = format::write_part(self.job, self.shard, tally);
            drafted(&self.path, &text).and_then(AtomicFile::keep).map_err(failed("write", &self.path))?;
            self.saved = Some(tally.clone());
        }
        Ok(())
    }
}
