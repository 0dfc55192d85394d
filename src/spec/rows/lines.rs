//! A table's bytes as UTF-8 with LF line ends, however a spreadsheet saved them.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;

use encoding_rs_io::DecodeReaderBytesBuilder;

use crate::spec::diagnostic::InputError;
use crate::spec::mistake::Mistake;

/// Of a line, only so much is looked at for a header or a message.
const LONGEST_LINE: u64 = 1 << 20;

/// Appended to every table: a line end, and then a blank line. A cell that ends so has an unclosed quote.
pub const END: &[u8] = b"\n\x1a\n";

/// Turns CRLF and CR into LF, so that lines are counted as an editor counts them.
struct LineFeeds<R> {
    inner: R,
    after_return: bool,
}

impl<R: Read> Read for LineFeeds<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let (length, mut kept) = (self.inner.read(buffer)?, 0);
            for i in 0..length {
                let byte = buffer[i];
                if !(std::mem::replace(&mut self.after_return, byte == b'\r') && byte == b'\n') {
                    buffer[kept] = if byte == b'\r' { b'\n' } else { byte };
                    kept += 1;
                }
            }
            if kept > 0 || length == 0 {
                return Ok(kept);
            }
        }
    }
}

/// From the start of this line on, and then [`END`]. Bytes that are not UTF-8 pass, as
/// they may stand in a column of remarks.
pub fn from_line(path: &Path, line: u64) -> io::Result<impl BufRead + Send + use<>> {
    let decoded =
        DecodeReaderBytesBuilder::new().utf8_passthru(true).strip_bom(true).build(File::open(path)?);
    let mut reader = BufReader::new(LineFeeds { inner: decoded, after_return: false }.chain(END));
    for _ in 1..line {
        reader.skip_until(b'\n')?;
    }
    Ok(reader)
}

/// The text of so many lines from this one on.
pub fn some_lines(path: &Path, first: u64, count: usize) -> Result<Vec<String>, InputError> {
    let read = || {
        let lines = from_line(path, first)?.take(LONGEST_LINE).split(b'\n').take(count);
        lines.map(|line| Ok(String::from_utf8_lossy(&line?).replace('\x1a', ""))).collect::<io::Result<_>>()
    };
    read().map_err(|error| unreadable(path, &error))
}

pub fn unreadable(path: &Path, error: &dyn std::error::Error) -> InputError {
    InputError::of_path(path, Mistake::Unreadable(error.to_string()))
}

/// Points at the first `cell` in the line.
pub fn error_at(path: &Path, line: u64, cell: &str, mistake: Mistake) -> InputError {
    error_from(path, line, 0, cell, mistake)
}

/// Points at the first `cell` in the line that has at least `offset` bytes before it.
pub fn error_from(path: &Path, line: u64, offset: usize, cell: &str, mistake: Mistake) -> InputError {
    let text = some_lines(path, line, 1).unwrap_or_default().concat();
    let offset = text.floor_char_boundary(offset);
    let start = offset + text[offset..].find(cell).unwrap_or(0);
    let mut error = InputError::in_text(path, &text, mistake.at(start..start + cell.len()));
    error.line = line as usize;
    error
}
