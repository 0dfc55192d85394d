//! A CSV file of results, written so that no earlier result is lost.
//!
//! A `counts.csv` that starts with `n,count` is replaced only by a whole result with that header.

use std::fs::{self, File};
use std::io::{self, BufReader, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};

use num_bigint::BigInt;

use super::failure::Failure;
use crate::atomic_file::AtomicFile;
use crate::text::printable_path;

enum Destination {
    File(AtomicFile),
    /// A pipe or a device, which cannot be replaced.
    Stream(File),
}

pub struct Csv {
    pub path: PathBuf,
    header: String,
    destination: Destination,
}

pub fn is_stream(path: &Path) -> bool {
    fs::metadata(path).is_ok_and(|found| !found.is_file())
}

impl Csv {
    /// `advice` ends the message if another process is writing the file.
    pub fn open(path: &Path, header: &str, advice: &str) -> Result<Self, Failure> {
        let destination = match is_stream(path) {
            true => File::create(path).map(Destination::Stream),
            false => AtomicFile::claim(path).map(Destination::File),
        };
        let destination = destination.map_err(|error| match Failure::file("write", path, &error) {
            Failure::Usage(cause) if error.kind() == ErrorKind::ResourceBusy => {
                Failure::Usage(cause + advice)
            }
            other => other,
        })?;
        let mut csv = Self { path: path.to_owned(), header: format!("{header}\n"), destination };
        csv.earlier_rows()?;
        let header = csv.header.clone();
        csv.out().write_all(header.as_bytes()).map_err(|error| Failure::file("write", path, &error))?;
        Ok(csv)
    }

    /// Those of the file that would be replaced, if it is not empty. An error if it is no earlier result.
    pub fn earlier_rows(&self) -> Result<Option<BufReader<File>>, Failure> {
        if matches!(self.destination, Destination::Stream(_)) || !self.path.exists() {
            return Ok(None);
        }
        let (failure, mut start) = (|error| Failure::file("write", &self.path, &error), Vec::new());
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

    /// Whether a result may be written: an incomplete one replaces no file.
    pub fn admits(&self, complete: bool) -> Result<bool, Failure> {
        Ok(complete || self.earlier_rows()?.is_none())
    }

    pub fn out(&mut self) -> &mut dyn Write {
        match &mut self.destination {
            Destination::File(file) => file,
            Destination::Stream(file) => file,
        }
    }

    pub fn write_values(&mut self, values: &[BigInt]) -> io::Result<()> {
        self.out().write_all(values.iter().map(|value| format!("{value}\n")).collect::<String>().as_bytes())
    }

    /// Keeps the file, if its rows were written. A reader that has left, as `head` does, is no error.
    pub fn close(self, rows: io::Result<()>) -> Result<(), Failure> {
        match (rows, self.destination) {
            (Ok(()), Destination::File(file)) => file.keep(),
            (Err(error), _) if error.kind() != ErrorKind::BrokenPipe => Err(error),
            _ => Ok(()),
        }
        .map_err(|error| Failure::file("write", &self.path, &error))
    }
}
