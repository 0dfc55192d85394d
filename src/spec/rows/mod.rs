//! Tables: the CSV file that `rows` names.
//!
//! With the header `n,x,y,z,remark`, the variables `n`, `x`, `y` and `z` take the values of each row. The
//! file is read twice and never held: once as the spec is loaded, so that a bad cell is bad input, and
//! once to check the claim.

use std::path::{Path, PathBuf};

use super::diagnostic::InputError;
use super::mistake::{Mistake, quoted};
use super::rewrite::drop_unused;
use crate::kernel::claim::{Claim, Condition, Formula, Relation, Variable};

mod header;
mod lines;
mod records;

use header::Header;
pub use header::spec_for;
pub use records::CsvRow;
use records::Records;

/// A table whose every row is well formed and in range.
#[derive(Clone, Debug)]
pub struct Rows {
    pub path: PathBuf,
    /// The variable of each value of a [`CsvRow`].
    pub columns: Vec<usize>,
    /// The headers that name nothing in the spec.
    pub ignored: Vec<String>,
    /// For each column of a `let` name, that the name equals it. Each such column has a variable of its
    /// own in the claim, after those of `for`.
    pub agreements: Vec<Condition>,
    pub count: u64,
    header: Header,
    variables: Vec<Variable>,
}

impl Rows {
    /// `claim` has all its definitions, and `over_limits` has the limit that each is past, if any. It gains
    /// the variables for the `agreements`, and loses the definitions that nothing uses.
    pub(super) fn open(
        path: &Path,
        claim: &mut Claim,
        over_limits: &[Option<Mistake>],
    ) -> Result<Self, InputError> {
        let names =
            claim.variables.iter().map(|v| &*v.name).chain(claim.definitions.iter().map(|d| &*d.name));
        let (header, declared) =
            (Header::find(path, &names.collect::<Vec<_>>(), claim.variables.len())?, claim.variables.len());
        let named: Vec<usize> =
            header.columns.iter().filter_map(|column| column.name.checked_sub(declared)).collect();
        if let Some(over_limit) = named.iter().find_map(|&i| over_limits[i].clone()) {
            return Err(lines::error_at(path, header.line, "", over_limit));
        }
        let names: Vec<String> = named.iter().map(|&i| claim.definitions[i].name.clone()).collect();
        drop_unused(claim, &named);
        let mut agreements = Vec::new();
        for name in names {
            let definition = claim.definitions.iter().position(|d| d.name == name).expect("it was kept");
            let cell = Formula::Variable(claim.variables.len());
            agreements.push(Condition::compare(Formula::Name(definition), Relation::Equal, cell));
            claim.variables.push(Variable {
                name: name.replace('_', "") + "_cell",
                lower: None,
                upper: None,
            });
        }
        let mut added = declared..;
        let variable = |column: &header::NamedColumn| {
            if column.name < declared { Some(column.name) } else { added.next() }
        };
        let columns: Vec<usize> = header.columns.iter().filter_map(variable).collect();
        let rows = Self {
            path: path.to_owned(),
            variables: columns.iter().map(|&i| claim.variables[i].clone()).collect(),
            columns,
            ignored: header.ignored.iter().map(|text| quoted(text)).collect(),
            agreements,
            count: 0,
            header,
        };
        let count = rows.read()?.try_fold(0, |count, row| row.map(|_| count + 1))?;
        Ok(Self { count, ..rows })
    }

    /// An error here means that the file has changed since it was loaded.
    pub fn read(&self) -> Result<impl Iterator<Item = Result<CsvRow, InputError>> + Send, InputError> {
        Records::new(&self.path, &self.header, &self.variables)
    }
}
