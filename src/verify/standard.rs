//! The families behind a covering that names none: bundled specs, proved like any other.

use std::path::Path;
use std::sync::{Arc, OnceLock};

use super::{Options, theorem_of};
use crate::kernel::theorem::Theorem;
use crate::spec::{self, Spec};

macro_rules! bundled {
    ($($name:literal),*) => {
        [$((
            concat!("modular-equations/", $name, ".yaml"),
            include_str!(concat!("../../identities/modular-equations/", $name, ".yaml")),
        )),*]
    };
}

/// Paths in the library, with their texts, in the order that `family::Supply` expects.
const FILES: [(&str, &str); 8] = bundled!("14a", "14b", "14c", "15a", "15b", "15c", "15d", "any-solution");

/// Each standard family with its theorem. They hold for every numerator.
pub fn standard_families() -> &'static [(Arc<Spec>, Arc<Theorem>)] {
    static PROVED: OnceLock<Vec<(Arc<Spec>, Arc<Theorem>)>> = OnceLock::new();
    if let Some(proved) = PROVED.get() {
        return proved;
    }
    // Parsing enters the thread pool, where it could pick up a task that waits for the lock.
    let specs = FILES.map(|(path, text)| spec::parse(Path::new(path), text).ok());
    let prove = |spec: Spec| theorem_of(&spec, Options::default()).map(|theorem| (Arc::new(spec), theorem));
    // A family is known by its place, so none may follow a gap.
    PROVED.get_or_init(|| specs.into_iter().map_while(|spec| prove(spec?)).collect())
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_standard_family_is_proved() {
        assert_eq!(super::standard_families().len(), super::FILES.len());
    }
}
