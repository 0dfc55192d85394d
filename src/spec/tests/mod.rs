use std::path::Path;

use super::mistake::Mistake;
use super::write::{Extras, scalar, spec_text};
use super::{InputError, Spec, parse};

mod faults;
mod files;
mod language;
mod limits;
mod round_trip;
mod spellings;
mod warnings;

fn read(text: &str) -> Result<Spec, InputError> {
    parse(Path::new("spec.yaml"), text)
}

fn loaded(text: &str) -> Spec {
    read(text).unwrap_or_else(|error| panic!("{}", error.render()))
}

/// The claim in its plain spelling.
fn plain(text: &str) -> String {
    spec_text(&loaded(text).claim, &Extras::default())
}

fn error(text: &str) -> InputError {
    read(text).err().unwrap_or_else(|| panic!("accepted: {text:.200}"))
}

fn mistake(text: &str) -> Mistake {
    *error(text).mistake
}
