//! Untrusted searches for a certificate or a counterexample. [`examine`] runs both.
//!
//! To prove `n(n + 1) = 0 (mod 2)`, `prover` assumes the negation on a branch (`context`), and the `tactics`
//! split `n` into its two residues and name the quotient in each. The steps that they take are the
//! certificate, which only the kernel can turn into a theorem.
//!
//! | module | job |
//! | --- | --- |
//! | `examine`, `scheduler`, `schedule` | Whose turn it is, and on which share of the budget. |
//! | `prover`, `relevance` | The obligations in order, each with the facts that concern it. |
//! | `tactics`, `covering` | Ways to refute a branch. |
//! | `candidates`, `ideal`, `samples`, `witnesses` | Guesses: instances of a quantifier, quotients, points of a branch, and their witnesses. |
//! | `context`, `inferences`, `cones`, `atoms`, `ground`, `bounds`, `shift`, `equations`, `environment`, `hints` | What is known on a branch. |
//! | `counterexample` | Where to evaluate the claim. |

mod atoms;
mod bounds;
mod candidates;
mod cones;
mod context;
mod counterexample;
mod covering;
mod environment;
mod equations;
mod examine;

mod ground;
mod hints;
mod ideal;
mod inferences;
mod method;
mod prover;
mod relevance;

mod samples;
mod schedule;
mod scheduler;
mod shift;
pub mod table;
mod tactics;
mod witnesses;

pub use counterexample::is_nearer;
pub use examine::{Examination, examine, prove_only};
pub use method::Method;
pub use scheduler::{Outlook, Task};
