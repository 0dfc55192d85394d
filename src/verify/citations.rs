//! Verifies specs in the order of their citations, each once.
//!
//! Families come before the covering that uses them, and that before a claim which cites it as a lemma.
//! The specs of one depth depend on none of each other, and run on all cores.
//! So `p1.yaml` is proved once, however many coverings name it under `using`.

use std::collections::{HashMap, HashSet};
use std::path::Path;
use std::sync::Arc;

use rayon::prelude::*;

use super::judge::{CitedOutcomes, judge};
use super::options::Options;
use super::outcome::Outcome;
use super::standard::standard_families;
use crate::kernel::claim::{Claim, CoveringKind};
use crate::spec::Spec;

/// A path alone could lend one claim's theorem to another, and a claim at some rows is another claim.
type SpecIdentity<'s> = (&'s Path, &'s Claim, bool);

fn key(spec: &Spec) -> SpecIdentity<'_> {
    (&spec.path, &spec.claim, spec.rows.is_some())
}

/// The outcomes of some specs, and of all that they cite.
pub struct OutcomeTable<'s>(HashMap<SpecIdentity<'s>, Outcome>);

impl<'s> OutcomeTable<'s> {
    pub fn new(specs: &'s [Arc<Spec>], options: Options) -> Self {
        let (mut depths, mut layers) = (HashMap::new(), Vec::new());
        for spec in specs {
            place(spec, &mut depths, &mut layers);
        }
        let listed: HashSet<SpecIdentity> = specs.iter().map(|spec| key(spec)).collect();
        let mut verified = Self(HashMap::new());
        for layer in layers {
            let verify = |spec: &'s Arc<Spec>| {
                let options = if listed.contains(&key(spec)) { options } else { options.for_a_citation() };
                (key(spec), judge(spec, verified.cited_by(spec), options))
            };
            let outcomes: Vec<_> = layer.into_par_iter().with_max_len(1).map(verify).collect();
            verified.0.extend(outcomes);
        }
        verified
    }

    /// Of one of the specs, or of one that they cite.
    pub fn outcome(&self, spec: &'s Spec) -> &Outcome {
        &self.0[&key(spec)]
    }

    /// A covering without `using` has the standard families.
    pub fn cited_by(&self, spec: &'s Spec) -> CitedOutcomes {
        let sorted = |specs: &'s [Arc<Spec>]| {
            let (mut proved, mut unproved) = (Vec::new(), Vec::new());
            for spec in specs {
                match self.0.get(&key(spec)).and_then(Outcome::theorem) {
                    Some(theorem) => proved.push((Arc::clone(spec), Arc::clone(theorem))),
                    None => unproved.push(Arc::clone(spec)),
                }
            }
            (proved, unproved)
        };
        let ((mut families, unproved), (lemmas, unproved_lemmas)) =
            (sorted(&spec.using), sorted(&spec.lemmas));
        if let Some(covering) =
            spec.claim.covering().filter(|covering| covering.kind == CoveringKind::AnySolution)
        {
            families = standard_families(covering.shape);
        }
        CitedOutcomes { families, unproved_family: unproved.into_iter().next(), lemmas, unproved_lemmas }
    }
}

/// Puts the spec into the first layer after all that it cites, and returns that layer's number.
fn place<'s>(
    spec: &'s Arc<Spec>,
    depths: &mut HashMap<SpecIdentity<'s>, usize>,
    layers: &mut Vec<Vec<&'s Arc<Spec>>>,
) -> usize {
    if let Some(&depth) = depths.get(&key(spec)) {
        return depth;
    }
    let cited = spec.using.iter().chain(&spec.lemmas);
    let depth = cited.map(|cited| place(cited, depths, layers) + 1).max().unwrap_or(0);
    layers.resize_with(layers.len().max(depth + 1), Vec::new);
    layers[depth].push(spec);
    depths.insert(key(spec), depth);
    depth
}
