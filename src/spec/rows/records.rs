//! The rows under a header, one at a time. Blank lines are passed over, and nothing else is.
//!
//! Under the header `n,x`, the line `5, 2` gives `n = 5` and `x = 2`.

use std::io::BufRead;
use std::path::Path;

use csv::ByteRecord;
use num_bigint::BigInt;

use super::header::{Header, trimmed};
use super::lines::{END, error_at, error_from, from_line, unreadable};
use crate::kernel::claim::Variable;
use crate::spec::diagnostic::InputError;
use crate::spec::lexer::decimal;
use crate::spec::mistake::{Mistake, quoted};
use crate::spec::print::range;
use crate::spec::size::MAX_DIGITS;

#[derive(Clone, Debug)]
pub struct CsvRow {
    /// In the file, from 1.
    pub line: u64,
    /// One for each column that has a name.
    pub values: Vec<BigInt>,
}

pub struct Records<'a> {
    path: &'a Path,
    header: &'a Header,
    /// One for each of the header's columns.
    variables: &'a [Variable],
    reader: csv::Reader<Box<dyn BufRead + Send>>,
    record: ByteRecord,
}

impl<'a> Records<'a> {
    pub fn new(path: &'a Path, header: &'a Header, variables: &'a [Variable]) -> Result<Self, InputError> {
        let bytes: Box<dyn BufRead + Send> =
            Box::new(from_line(path, header.line + 1).map_err(|e| unreadable(path, &e))?);
        let reader = csv::ReaderBuilder::new()
            .has_headers(false)
            .flexible(true)
            .delimiter(header.separator)
            .from_reader(bytes);
        Ok(Self { path, header, variables, reader, record: ByteRecord::new() })
    }

    fn row(&self) -> Result<CsvRow, InputError> {
        let (record, header) = (&self.record, self.header);
        // The reader now stands on the line after the record, unless an open quote took the last line end.
        let breaks = record.as_slice().iter().filter(|byte| **byte == b'\n').count() as u64;
        let is_unclosed = record.as_slice().ends_with(END);
        let line = header.line + self.reader.position().line() - breaks - u64::from(!is_unclosed);
        if is_unclosed || (breaks > 0 && record.iter().any(|cell| self.hides_a_row(cell))) {
            return Err(error_at(self.path, line, "\"", Mistake::UnclosedQuote));
        }
        if !record.iter().skip(header.width).all(is_blank) {
            return Err(error_at(
                self.path,
                line,
                "",
                Mistake::LongRow { cells: record.len(), width: header.width },
            ));
        }
        let mut values = Vec::with_capacity(self.variables.len());
        for (column, variable) in header.columns.iter().zip(self.variables) {
            let cell = record.get(column.place).unwrap_or_default();
            let mistake = match integer(cell) {
                Some(value) if variable.admits(&value) => {
                    values.push(value);
                    continue;
                }
                Some(_) => |cell, variable: &Variable| Mistake::OutOfRange {
                    cell,
                    range: quoted(&range(&variable.name, variable)),
                },
                None => |cell, variable: &Variable| Mistake::NotAnIntegerCell {
                    cell,
                    column: quoted(variable.name.trim_end_matches("_cell")),
                },
            };
            let offset = record.iter().take(column.place).map(|earlier| earlier.len() + 1).sum();
            let text = String::from_utf8_lossy(cell);
            return Err(error_from(
                self.path,
                line,
                offset,
                trimmed(&text),
                mistake(quoted(trimmed(&text)), variable),
            ));
        }
        Ok(CsvRow { line, values })
    }

    /// Whether a later line of a quoted cell looks like a row, as it does between two stray quotes.
    fn hides_a_row(&self, cell: &[u8]) -> bool {
        cell.split(|byte| *byte == b'\n').skip(1).any(|line| {
            let cells: Vec<_> = line.split(|byte| *byte == self.header.separator).collect();
            self.header
                .columns
                .iter()
                .all(|column| cells.get(column.place).is_some_and(|cell| integer(cell).is_some()))
        })
    }
}

impl Iterator for Records<'_> {
    type Item = Result<CsvRow, InputError>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            match self.reader.read_byte_record(&mut self.record) {
                Ok(false) => return None,
                Ok(true) if self.record.iter().all(is_blank) => {}
                Ok(true) => return Some(self.row()),
                Err(error) => return Some(Err(unreadable(self.path, &error))),
            }
        }
    }
}

/// DOS ended a file with the character 26.
fn is_blank(cell: &[u8]) -> bool {
    str::from_utf8(cell).is_ok_and(|text| matches!(trimmed(text), "" | "\u{1a}"))
}

fn integer(cell: &[u8]) -> Option<BigInt> {
    let text = str::from_utf8(cell).ok()?;
    if let Ok(small) = text.parse::<i128>() {
        return Some(small.into());
    }
    let text = trimmed(text);
    let negative = text.strip_prefix(['-', '−', '–']);
    let digits = negative.or(text.strip_prefix('+')).unwrap_or(text);
    let is_integer =
        (1..=MAX_DIGITS).contains(&digits.len()) && digits.bytes().all(|byte| byte.is_ascii_digit());
    is_integer.then(|| if negative.is_some() { -decimal(digits) } else { decimal(digits) })
}
