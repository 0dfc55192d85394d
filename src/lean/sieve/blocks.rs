//! A plan as Lean's definitions and theorems, each small enough for Lean's memory.
//!
//! `block1` gets `block1_valid` for its classes, `block1_rows1` and so on for its rows, and `block1_covers`.

use std::fmt::Write;

use num_bigint::BigUint;
use rayon::prelude::*;

use super::cost::{self, Cost};
use super::goal::PointwiseGoal;
use super::mask::{FiniteProgression, PackedMask};
use super::pack;
use super::plan::{BlockPlan, BlockPlanner};
use super::rows::{RowPattern, SievedBlock, SievedRow, living, product};
use super::survivors::Survivors;
use crate::lean::data::list;

/// Lean reads a numeral in a time that grows with the square of its length.
const NUMERAL_BITS: u64 = 20_000;

/// A plan that has been carried out.
pub enum SievedTree {
    Split(FiniteProgression, PackedMask, Vec<(u128, SievedTree)>),
    Block(SievedBlock),
}

impl SievedTree {
    pub fn new(goal: &PointwiseGoal, plan: BlockPlan) -> Self {
        match plan {
            BlockPlan::Sieve(layout) => Self::Block(SievedBlock::sieve(goal, &layout)),
            BlockPlan::Split(numbers, mask, parts) => Self::Split(
                numbers,
                mask,
                parts.into_par_iter().map(|(r, part)| (r, Self::new(goal, part))).collect(),
            ),
        }
    }

    pub fn survivors(&self) -> Box<dyn Iterator<Item = u128> + '_> {
        match self {
            Self::Split(_, _, parts) => Box::new(parts.iter().flat_map(|(_, part)| part.survivors())),
            Self::Block(block) => {
                Box::new(block.rows.iter().flat_map(|row| &row.survivors).map(|(_, value)| *value))
            }
        }
    }
}

pub struct BlockWriter<'a> {
    planner: &'a BlockPlanner<'a>,
    survivors: &'a Survivors<'a>,
    pub text: String,
    pub seconds: f64,
    /// The most that one theorem keeps.
    pub bytes: f64,
    blocks: usize,
}

impl<'a> BlockWriter<'a> {
    pub fn new(planner: &'a BlockPlanner<'a>, survivors: &'a Survivors<'a>) -> Self {
        Self { planner, survivors, text: String::new(), seconds: 0.0, bytes: 0.0, blocks: 0 }
    }

    /// Returns the name of the theorem that it `Covers` its numbers.
    pub fn covers(&mut self, sieved: &SievedTree) -> String {
        let (numbers, (name, parts)) = match sieved {
            SievedTree::Split(numbers, mask, parts) => {
                let part = |(r, part): &(u128, SievedTree)| {
                    format!("(Block.part {r} {} (by decide +kernel))", self.covers(part))
                };
                let parts = parts.iter().map(part).collect();
                (*numbers, (self.define(*numbers, [std::slice::from_ref(mask), &[]], &[]), parts))
            }
            SievedTree::Block(block) => (block.numbers, self.rows(block)),
        };
        let FiniteProgression { first, step, bound } = numbers;
        let proof =
            format!("Block.covers (b := {name}) {name}_valid {} (by decide +kernel)", appended(&parts));
        self.theorem(&format!("{name}_covers : Covers goal {bound} {first} {step}"), &proof, Cost::default());
        format!("{name}_covers")
    }

    fn theorem(&mut self, statement: &str, proof: &str, cost: Cost) {
        let _ = writeln!(self.text, "theorem {statement} :=\n  {proof}");
        (self.seconds, self.bytes) =
            (self.seconds + cost.seconds + cost::THEOREM.seconds, self.bytes.max(cost.bytes));
    }

    fn define(
        &mut self,
        numbers: FiniteProgression,
        [outer, inner]: [&[PackedMask]; 2],
        patterns: &[RowPattern],
    ) -> String {
        self.blocks += 1;
        let (name, FiniteProgression { first, step, bound }) = (format!("block{}", self.blocks), numbers);
        let masks = |masks: &[PackedMask]| {
            list(masks.iter().map(|m| format!("\n  ⟨{}, {:#x}, {:#x}⟩", m.period, m.bits, m.classes)))
        };
        let laid =
            list(patterns.iter().map(|pattern| format!("⟨{}, {}⟩", pattern.inverse, masks(&pattern.masks))));
        let _ = writeln!(
            self.text,
            "\nnoncomputable def {name} : Block := ⟨{bound}, {first}, {step}, {}, {}, {laid}⟩",
            masks(outer),
            masks(inner)
        );
        let all = outer.iter().chain(inner).chain(patterns.iter().flat_map(|pattern| &pattern.masks));
        let classes = all.map(|mask| mask.bits.count_ones()).sum::<u64>();
        self.theorem(
            &format!("{name}_valid : {name}.isValid goal"),
            "by decide +kernel",
            self.planner.class * classes as f64,
        );
        name
    }

    /// The block's name, and the theorems about its parts.
    fn rows(&mut self, block: &SievedBlock) -> (String, Vec<String>) {
        let first_row = block.numbers.part(0, product(&block.wheel));
        let pass = cost::pass(first_row.count() as f64);
        let solve = |row: &SievedRow| {
            let (survivors, own) = self.survivors.packed(row, self.planner.witness);
            (survivors, own + cost::ROW + pass * (2 + block.patterns.len() + row.survivors.len()) as f64)
        };
        let solved: Vec<(BigUint, Cost)> = block.rows.par_iter().map(solve).collect();

        // The wheel is divided where a part fits into one.
        let masks = block.patterns.iter().map(|pattern| pattern.masks.len()).sum::<usize>();
        let (setup, total) = (
            cost::setup(masks, first_row.count() as f64),
            solved.iter().map(|(_, cost)| *cost).sum::<Cost>(),
        );
        let fits = |&depth: &usize| {
            total.bytes / (living(&block.wheel[..depth]).len() as f64) < cost::THEOREM_BYTES / 4.0
        };
        let (outer, inner) =
            block.wheel.split_at((0..block.wheel.len()).find(fits).unwrap_or(block.wheel.len()));
        let name = self.define(block.numbers, [outer, inner], &block.patterns);

        let (mut rows, mut theorems) = (block.rows.iter().zip(solved).peekable(), Vec::new());
        let mut parts = living(outer).into_iter().peekable();
        while parts.peek().is_some() {
            let (mut residues, mut data, mut cost) = (Vec::new(), Vec::new(), setup);
            while let Some(part) = parts.next_if(|_| residues.is_empty() || cost.bytes < cost::FILLED_BYTES) {
                while let Some((_, (survivors, own))) =
                    rows.next_if(|(row, _)| row.residue % product(outer) == part)
                {
                    data.push(survivors);
                    cost = cost + own;
                }
                residues.push(part);
            }
            let theorem = format!("{name}_rows{}", theorems.len() + 1);
            let statement = format!("{theorem} : {name}.Has goal (product {name}.outer) {}", list(residues));
            theorems.push(theorem);
            self.theorem(
                &statement,
                &format!("Block.rows {name}_valid _ {} (by decide +kernel)", numerals(&data)),
                cost,
            );
        }
        (name, theorems)
    }
}

/// The rows in order, several to a numeral.
fn numerals(rows: &[BigUint]) -> String {
    let mut bits = 0;
    let batches = rows.chunk_by(|_, next| {
        bits += next.bits() + pack::FIELD_BITS;
        bits <= NUMERAL_BITS || std::mem::take(&mut bits) == 0
    });
    list(batches.map(|batch| format!("\n    {:#x}", pack::list(batch))))
}

/// As a balanced tree, which Lean elaborates without deep recursion.
fn appended(parts: &[String]) -> String {
    match parts {
        [] => "Block.Has.nil".to_owned(),
        [only] => only.clone(),
        _ => {
            let (some, others) = parts.split_at(parts.len() / 2);
            format!("(Block.Has.append {}\n    {})", appended(some), appended(others))
        }
    }
}
