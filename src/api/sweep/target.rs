//! The claim that is to be swept, and its window: `5/a` or `conjecture-2.yaml`, from 2 to 10^18.

use std::path::Path;
use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use crate::api::failure::Failure;
use crate::kernel::claim::CoveringKind;
use crate::kernel::shape::Shape;
use crate::kernel::theorem::Theorem;
use crate::spec::print::Printer;
use crate::spec::write::{denominator_kinds, shape_entries};
use crate::spec::{self, Spec};
use crate::sweep::Window;
use crate::text::{counted, printable_path};
use crate::verify::{self, Options};

/// No end of a window is further from zero than ten to this power.
const MAX_DIGITS: u32 = 30;

/// A covering with one variable.
#[derive(Clone)]
pub struct SweepTarget {
    pub spec: Arc<Spec>,
}

impl SweepTarget {
    /// A path, or a fraction such as `5/a`, which stands for sums of this shape for every a >= 2.
    pub fn load(word: &Path, shape: Shape) -> Result<Self, Failure> {
        let spec = match word.to_str().and_then(spec::constant::over_a_name) {
            Some(fraction) => {
                let (r, name) = fraction.map_err(Failure::Usage)?;
                Arc::new(spec::parse(
                    word,
                    &format!("for: {name} >= 2\ncovers: {r}/{name}\n{}", shape_entries(shape)),
                )?)
            }
            None if shape != Shape::PLAIN => {
                return Err(Failure::Usage(format!(
                    "--terms, --distinct, --odd and --signed are for a fraction such as 4/a; give {} the keys `terms` and `denominators`",
                    printable_path(word)
                )));
            }
            None => spec::load(word)?,
        };
        let (path, variables) = (printable_path(word), spec.claim.variables.len());
        if spec.claim.covering().is_none() {
            return Err(Failure::Usage(format!(
                "{path} has no `covers` claim, so there is nothing to sweep"
            )));
        }
        if spec.rows.is_some() {
            return Err(Failure::Usage(format!(
                "{path} is a claim at the rows of a table; `esc-verify {path}` checks it"
            )));
        }
        if variables != 1 {
            return Err(Failure::Usage(format!(
                "{path} has {variables} variables, and a window needs one. Give it a `sweep` bound and run `esc-verify {path}`"
            )));
        }
        Ok(Self { spec })
    }

    pub fn families(&self) -> Result<Vec<Arc<Theorem>>, Failure> {
        verify::families_of(&self.spec, Options::default()).map_err(|family| {
            let path = printable_path(&family.path);
            Failure::Undecided(format!("the family {path} is not proved; `esc-verify {path}` says why"))
        })
    }

    pub fn window(&self, from: Option<&BigInt>, to: Option<&BigInt>) -> Result<Window, Failure> {
        let variable = &self.spec.claim.variables[0];
        let lacking = |what: &str, flag: &str| {
            Failure::Usage(format!("{} has no {what}: give {flag} N", variable.name))
        };
        let from = from.or(variable.lower.as_ref()).ok_or_else(|| lacking("lower bound", "--from"))?;
        let to = to.or(self.spec.sweep.iter().chain(&variable.upper).min());
        let to = to.ok_or_else(|| lacking("upper bound and no `sweep` bound", "--to"))?;
        if [from, to].iter().any(|end| end.abs() > BigInt::from(10).pow(MAX_DIGITS)) {
            return Err(Failure::Usage(format!(
                "a window must lie between -10^{MAX_DIGITS} and 10^{MAX_DIGITS}"
            )));
        }
        let length = (to + 1u8 - from).to_u128().filter(|&length| length > 0);
        let length =
            length.ok_or_else(|| Failure::Usage(format!("the window from {from} to {to} is empty")))?;
        Ok(Window { origin: from.clone(), descending: false, length })
    }

    /// "5/(5q + 1) with 252 | q, by p1.yaml", or "4/a in 3 distinct terms".
    pub fn title(&self) -> String {
        let Spec { claim, using, .. } = &*self.spec;
        let (names, covering) = (Printer::of(claim), claim.covering().expect("a target is a covering"));
        let mut title = names.fraction(&covering.r, &covering.a);
        if covering.shape != Shape::PLAIN {
            let kinds: String = denominator_kinds(covering.shape).map(|kind| format!("{kind} ")).collect();
            let terms = counted(covering.shape.terms, &format!("{kinds}term"), &format!("{kinds}terms"));
            title += &format!(" in {terms}");
        }
        for (place, condition) in claim.given.iter().enumerate() {
            title += &format!(" {} {}", if place == 0 { "with" } else { "and" }, names.condition(condition));
        }
        title += &match &using[..] {
            [] => String::new(),
            [only] => format!(", by {}", only.path.file_name().unwrap_or_default().to_string_lossy()),
            several => format!(", by {} families", several.len()),
        };
        title + if covering.kind == CoveringKind::FamilyMultiples { " and multiples" } else { "" }
    }
}
