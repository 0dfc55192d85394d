//! The header of a table: its line, its separator, and the name that each column stands for.
//!
//! It is the line near the top that names the most variables, so a title above it does no harm, and
//! `N; X; Y; Z` serves as well as `n,x,y,z`.

use std::path::Path;

use super::lines::{error_at, some_lines};
use crate::spec::diagnostic::InputError;
use crate::spec::lexer::lexemes;
use crate::spec::mistake::{Mistake, quoted};
use crate::spec::spelling::{is_name, is_space};
use crate::spec::write::scalar;

const SEPARATORS: [u8; 4] = *b",;\t|";

/// The header is among so many first lines.
const SEARCHED_LINES: usize = 100;

#[derive(Clone, Debug)]
pub struct Header {
    pub line: u64,
    pub separator: u8,
    /// The number of its cells.
    pub width: usize,
    pub columns: Vec<NamedColumn>,
    pub ignored: Vec<String>,
}

#[derive(Clone, Debug)]
pub struct NamedColumn {
    /// Among the cells of a line, from 0.
    pub place: usize,
    /// Among the names that were looked for.
    pub name: usize,
}

/// Without spaces and quotes around it, or the `=` and `'` that make a spreadsheet keep its digits.
pub fn trimmed(cell: &str) -> &str {
    let cell = cell.trim_matches(is_space);
    cell.strip_prefix("=\"").unwrap_or(cell).trim_matches(|c| is_space(c) || matches!(c, '"' | '\''))
}

fn cells(line: &str, separator: u8) -> Vec<String> {
    let mut reader =
        csv::ReaderBuilder::new().has_headers(false).delimiter(separator).from_reader(line.as_bytes());
    let record = reader.records().next().and_then(Result::ok).unwrap_or_default();
    record.iter().map(|cell| trimmed(cell).to_owned()).collect()
}

/// A name in its plain form, as `λ_1` for `$\lambda_{1}$`. A header may be a comment, as in `# n`.
fn plain(cell: &str) -> String {
    let cell = cell.trim_start_matches(|c| c == '#' || is_space(c));
    match lexemes(cell, None).as_deref() {
        Ok([word, _end]) => word.word().unwrap_or(cell).to_owned(),
        _ => cell.to_owned(),
    }
}

fn is_integer(cell: &str) -> bool {
    let digits = cell.trim_start_matches(['-', '+']);
    !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())
}

/// Matches each header with the name that it spells or, failing that, with an unmatched name in another case.
fn columns(cells: &[String], names: &[&str]) -> Vec<NamedColumn> {
    let headers: Vec<String> = cells.iter().map(|cell| plain(cell)).collect();
    let unclaimed =
        names.iter().enumerate().filter(|(_, name)| !headers.iter().any(|header| header == *name));
    let unclaimed: Vec<_> = unclaimed.map(|(i, name)| (i, name.to_lowercase())).collect();
    let mut columns = Vec::new();
    for (place, header) in headers.iter().enumerate() {
        let (exact, lower) = (names.iter().position(|name| name == header), header.to_lowercase());
        let alike = unclaimed.iter().filter(|(_, name)| exact.is_none() && *name == lower).map(|(i, _)| *i);
        columns.extend(exact.into_iter().chain(alike).map(|name| NamedColumn { place, name }));
    }
    columns
}

impl Header {
    /// The first `variables` of the names are those of `for`, of which one at least must have a column.
    pub fn find(path: &Path, names: &[&str], variables: usize) -> Result<Self, InputError> {
        let lines = some_lines(path, 1, SEARCHED_LINES)?;
        let candidates =
            (1..).zip(&lines).flat_map(|(line, text)| SEPARATORS.map(|separator| (line, separator, text)));
        let candidates = candidates.map(|(line, separator, text)| {
            let cells = cells(text, separator);
            let columns =
                if cells.iter().all(|cell| is_integer(cell)) { vec![] } else { columns(&cells, names) };
            (line, separator, cells, columns)
        });
        let with_variable =
            candidates.filter(|(.., columns)| columns.iter().any(|column| column.name < variables));
        let Some((line, separator, cells, columns)) =
            with_variable.min_by_key(|(.., columns)| usize::MAX - columns.len())
        else {
            let (line, text) = (1..)
                .zip(&lines)
                .find(|(_, text)| !text.trim().is_empty())
                .map_or((1, ""), |(i, text)| (i, text));
            let mistake = match text {
                "" => Mistake::EmptyTable,
                _ if text.contains('\0') => Mistake::NotCsv,
                _ => Mistake::NoColumn {
                    first_line: quoted(text),
                    variables: quoted(&names[..variables].join(",")),
                },
            };
            return Err(error_at(path, line, "", mistake));
        };
        for (i, column) in columns.iter().enumerate() {
            if let Some(other) =
                columns[..i].iter().find(|other| other.name == column.name || other.place == column.place)
            {
                let (header, name) =
                    (&cells[column.place], |column: &NamedColumn| quoted(names[column.name]));
                let mistake = match other.name == column.name {
                    true => Mistake::TwoColumns(name(column)),
                    false => Mistake::TwoNames { header: quoted(header), names: [name(other), name(column)] },
                };
                return Err(error_at(path, line, header, mistake));
            }
        }
        let is_row = |text: &String| {
            let above = self::cells(text, separator);
            columns.iter().all(|column| above.get(column.place).is_some_and(|cell| is_integer(cell)))
        };
        if let Some(above) = lines[..line as usize - 1].iter().position(is_row) {
            return Err(error_at(path, above as u64 + 1, "", Mistake::RowAboveHeader(line)));
        }
        let is_ignored =
            |(place, cell): &(usize, &String)| !cell.is_empty() && columns.iter().all(|c| c.place != *place);
        let ignored = cells.iter().enumerate().filter(is_ignored).map(|(_, cell)| cell.clone()).collect();
        Ok(Self { line, separator, width: cells.len(), columns, ignored })
    }
}

/// A spec that checks this table as one of witnesses, to show to someone who has named the table itself.
pub fn spec_for(path: &Path) -> String {
    let lines = some_lines(path, 1, SEARCHED_LINES).unwrap_or_default();
    let names_over_numbers = |[header, row]: &[String; 2], separator| {
        let pairs = cells(header, separator).into_iter().zip(cells(row, separator));
        let names = pairs.filter(|(_, cell)| is_integer(cell)).map(|(header, _)| plain(&header));
        Some(names.filter(|name| is_name(name)).collect::<Vec<_>>())
            .filter(|names| (2..=12).contains(&names.len()))
    };
    let found =
        lines.array_windows().find_map(|pair| SEPARATORS.iter().find_map(|&s| names_over_numbers(pair, s)));
    let names = found.unwrap_or_else(|| ["n", "x", "y", "z"].map(str::to_owned).into());
    let terms: Vec<_> =
        names[1.max(names.len().saturating_sub(3))..].iter().map(|name| format!("1/{name}")).collect();
    let file = scalar(&path.file_name().unwrap_or_default().to_string_lossy());
    let (variables, terms) = (names.join(", "), terms.join(" + "));
    format!(
        "source: Where the table is published\nfor: {variables} >= 1\nrows: {file}\ndecomposition: 4/{} = {terms}",
        names[0]
    )
}
