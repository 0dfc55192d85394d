//! Proves, refutes and sweeps unit-fraction identities r/a = 1/b + 1/c + 1/d.
//!
//! Load a [`Spec`], verify it, and read the [`Verdict`]. The spec format is that of the `esc-verify`
//! program.
//!
//! ```
//! use esc_verify::{Spec, Verdict};
//!
//! let family = Spec::parse("family.yaml", "for: k >= 1\ndecomposition: 4/(4k - 1) = 1/k + 1/(k(4k - 1))")?;
//! assert_eq!(family.verify().verdict(), Verdict::Proved);
//!
//! let outcome = Spec::parse("euler.yaml", "for: n >= 0\nshow: n^2 + n + 41 is prime")?.verify();
//! assert_eq!(outcome.verdict(), Verdict::Refuted);
//! assert_eq!(outcome.counterexample(), Some(vec![("n".to_owned(), "40".to_owned())]));
//! assert!(!outcome.is_expected() && outcome.to_string().contains("n = 40"));
//!
//! let error = Spec::parse("typo.yaml", "for: k >= 1\nshow: j > 0").unwrap_err();
//! assert_eq!((error.line(), error.column()), (2, 7));
//! # Ok::<(), esc_verify::InputError>(())
//! ```

// In layers: a module imports only from those above it in this list.
pub mod kernel;

pub mod arith;
pub mod stack;
pub mod text;

pub mod spec;

pub mod solve;

pub mod family;

pub mod prove;
pub mod sweep;

pub mod verify;

pub mod discover;
pub mod import;

pub mod lean;
pub mod report;

mod api;
mod cli;

pub use api::{InputError, Outcome, Spec, Verdict};
/// The program's entry point, and no part of the library's interface.
#[doc(hidden)]
pub use cli::main as run_program;
