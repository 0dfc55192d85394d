//! Finds Farkas multipliers: nonnegative weights under which columns cancel and leave a negative cost.
//! For `2x - 3 >= 0` and `4 - 3x >= 0` they are 3 and 2, which leave -1.
//!
//! Such weights are a ray along which a linear program is unbounded. That does not depend on the right-hand
//! side, so the simplex method picks a positive, irregular one and never meets a degenerate pivot.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{FromPrimitive, One, Signed, ToPrimitive};

use crate::kernel::budget::{Budget, Spent};

/// Floats lose the proof where coefficients differ by more than this many bits.
const FLOAT_BITS: u64 = 24;
/// Such a program is solved in rationals from the start, if it is as small as this.
const MOST_EXACT_ENTRIES: usize = 400;

/// One nonnegative polynomial: its constant term is the cost, and each other monomial has a row.
pub struct LpColumn<'c> {
    pub cost: BigInt,
    /// `(row, coefficient)`.
    pub entries: Vec<(usize, &'c BigInt)>,
}

trait OrderedField: Signed + PartialOrd + Clone + FromPrimitive {
    /// The steps for updating so many entries of about this size.
    fn cost(entries: u64, sample: &Self) -> u64;
    /// `value`, on the scale at which its column is kept.
    fn entry(value: &BigInt, largest: &BigInt) -> Self;
    fn is_negligible(&self) -> bool;
}

impl OrderedField for f64 {
    fn cost(entries: u64, _: &Self) -> u64 {
        1 + entries / 64
    }

    fn entry(value: &BigInt, largest: &BigInt) -> Self {
        let excess = largest.bits().saturating_sub(512);
        (value >> excess).to_f64().unwrap_or(0.0) / (largest >> excess).to_f64().unwrap_or(1.0)
    }

    fn is_negligible(&self) -> bool {
        self.abs() < 1e-9
    }
}

impl OrderedField for BigRational {
    fn cost(entries: u64, sample: &Self) -> u64 {
        let words = 1 + (sample.numer().bits() + sample.denom().bits()) / 64;
        entries * 8 * words * words
    }

    fn entry(value: &BigInt, _: &BigInt) -> Self {
        value.clone().into()
    }

    fn is_negligible(&self) -> bool {
        self.numer().bits() == 0
    }
}

/// Weights, by column, under which each row sums to zero, or to at most zero if it `may_fall`.
///
/// Floats choose the columns, and exact arithmetic on those few gives the weights.
pub fn multipliers(
    columns: Vec<LpColumn>,
    may_fall: &[bool],
    budget: &Budget,
) -> Result<Option<Vec<(usize, BigInt)>>, Spent> {
    let usable = usable(&columns, may_fall, budget)?;
    if !usable.iter().any(|&j| columns[j].cost.is_negative()) {
        return Ok(None);
    }
    let bits = usable.iter().map(|&j| largest(&columns[j]).bits()).max().unwrap_or(0);
    // Exact pivots reduce their fractions by a binary gcd.
    budget.spend_on_products(bits.saturating_mul(usable.len() as u64) / 8, bits, 0)?;
    let entries: usize = usable.iter().map(|&j| columns[j].entries.len()).sum();
    let support = if bits > FLOAT_BITS && entries <= MOST_EXACT_ENTRIES {
        usable
    } else {
        let Some(ray) = ray::<f64>(&columns, &usable, may_fall, budget)? else { return Ok(None) };
        ray.into_iter().map(|(j, _)| j).collect()
    };
    Ok(ray::<BigRational>(&columns, &support, may_fall, budget)?.map(|ray| {
        let common = ray.iter().fold(BigInt::one(), |common, (_, weight)| common.lcm(weight.denom()));
        ray.into_iter().map(|(j, weight)| (j, (weight * &common).to_integer())).collect()
    }))
}

/// Drops, until none is left, each column with an entry that nothing else could cancel.
fn usable(columns: &[LpColumn], may_fall: &[bool], budget: &Budget) -> Result<Vec<usize>, Spent> {
    let mut kept: Vec<usize> = (0..columns.len()).collect();
    loop {
        // For each row: whether a positive entry can be cancelled, and whether a negative one can.
        let mut cancels: Vec<[bool; 2]> = may_fall.iter().map(|&may_fall| [false, may_fall]).collect();
        for &j in &kept {
            budget.spend(1 + columns[j].entries.len() as u64 / 8)?;
            for (row, value) in &columns[j].entries {
                cancels[*row][usize::from(value.is_positive())] = true;
            }
        }
        let before = kept.len();
        kept.retain(|&j| {
            columns[j].entries.iter().all(|(row, value)| cancels[*row][usize::from(value.is_negative())])
        });
        if kept.len() == before {
            return Ok(kept);
        }
    }
}

fn largest(column: &LpColumn) -> BigInt {
    let sizes = column.entries.iter().map(|(_, value)| value.abs());
    sizes.chain([column.cost.abs(), BigInt::one()]).max().unwrap_or_default()
}

/// The basic variables in terms of the others: `basic[i] = rhs - the sum of rows[i][j] * nonbasic[j]`.
struct Tableau<T> {
    /// Each row ends in its right-hand side. The last row holds the costs.
    rows: Vec<Vec<T>>,
    /// A column's position in the chosen ones, or `None` for a slack variable.
    basic: Vec<Option<usize>>,
    nonbasic: Vec<Option<usize>>,
}

impl<T: OrderedField> Tableau<T> {
    fn pivot(&mut self, row: usize, column: usize, budget: &Budget) -> Result<(), Spent> {
        let mut lead = std::mem::take(&mut self.rows[row]);
        let pivot = std::mem::replace(&mut lead[column], T::one());
        let used: Vec<usize> = (0..lead.len()).filter(|&j| !lead[j].is_zero()).collect();
        used.iter().for_each(|&j| lead[j] = lead[j].clone() / pivot.clone());
        budget.spend(1 + (lead.len() + self.rows.len()) as u64 / 16)?;
        for other in
            self.rows.iter_mut().filter(|other| other.get(column).is_some_and(|entry| !entry.is_zero()))
        {
            let factor = std::mem::replace(&mut other[column], T::zero());
            budget.spend(T::cost(used.len() as u64, &factor))?;
            for &j in &used {
                let left = other[j].clone() - factor.clone() * lead[j].clone();
                other[j] = if left.is_negligible() { T::zero() } else { left };
            }
        }
        self.rows[row] = lead;
        std::mem::swap(&mut self.basic[row], &mut self.nonbasic[column]);
        Ok(())
    }

    /// Makes a column basic in each row that must sum to zero. That row's slack stays zero for good.
    fn solve_equalities(&mut self, may_fall: &[bool], budget: &Budget) -> Result<(), Spent> {
        for row in (0..may_fall.len()).filter(|&row| !may_fall[row]) {
            let entries = self.rows[row][..self.nonbasic.len()].iter().enumerate();
            if let Some(column) =
                least_by(entries.filter(|(_, e)| !e.is_negligible()).map(|(j, e)| (j, -e.abs())))
            {
                self.pivot(row, column, budget)?;
                self.rows.iter_mut().for_each(|row| row[column] = T::zero());
            }
        }
        Ok(())
    }
}

fn least_by<T: PartialOrd>(keyed: impl Iterator<Item = (usize, T)>) -> Option<usize> {
    keyed.reduce(|best, next| if next.1 < best.1 { next } else { best }).map(|(index, _)| index)
}

fn ray<T: OrderedField>(
    columns: &[LpColumn],
    chosen: &[usize],
    may_fall: &[bool],
    budget: &Budget,
) -> Result<Option<Vec<(usize, T)>>, Spent> {
    let mut used: Vec<usize> =
        chosen.iter().flat_map(|&j| &columns[j].entries).map(|(row, _)| *row).collect();
    used.sort_unstable();
    used.dedup();
    let may_fall: &[bool] = &used.iter().map(|&row| may_fall[row]).collect::<Vec<_>>();
    let (height, width) = (used.len(), chosen.len());
    budget.spend(T::cost(((height + 1) * (width + 1)) as u64, &T::one()) / 4)?;
    let mut rows = vec![vec![T::zero(); width + 1]; height + 1];
    for (j, column) in chosen.iter().map(|&j| &columns[j]).enumerate() {
        let largest = largest(column);
        rows[height][j] = T::entry(&column.cost, &largest);
        for (row, value) in &column.entries {
            rows[used.partition_point(|other| other < row)][j] = T::entry(value, &largest);
        }
    }
    let nonbasic = chosen.iter().copied().map(Some).collect();
    let mut tableau = Tableau { rows, basic: vec![None; height], nonbasic };
    tableau.solve_equalities(may_fall, budget)?;
    for (i, row) in tableau.rows[..height].iter_mut().enumerate() {
        row[width] = T::from_usize(1000 + i * i * 7919 % 997).unwrap_or_else(T::one);
    }
    for _ in 0..20 * (height + 1) {
        let costs = tableau.rows[height][..width].iter().cloned().enumerate();
        let Some(column) = least_by(costs.filter(|(_, cost)| cost.is_negative() && !cost.is_negligible()))
        else {
            break;
        };
        let entries =
            || tableau.rows[..height].iter().enumerate().filter(|(_, row)| !row[column].is_negligible());
        let ratios = entries().filter(|(_, row)| row[column].is_positive());
        match least_by(ratios.map(|(i, row)| (i, row[width].clone() / row[column].clone()))) {
            Some(row) => tableau.pivot(row, column, budget)?,
            None => {
                let rising = entries().filter_map(|(i, row)| Some((tableau.basic[i]?, -row[column].clone())));
                return Ok(Some(rising.chain(tableau.nonbasic[column].map(|j| (j, T::one()))).collect()));
            }
        }
    }
    Ok(None)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each column is a cost and one entry, in a row that must sum to zero.
    fn weights(columns: [(i128, i128); 2]) -> Option<Vec<(usize, BigInt)>> {
        let entries = columns.map(|(_, entry)| BigInt::from(entry));
        let columns = columns
            .iter()
            .zip(&entries)
            .map(|((cost, _), entry)| LpColumn { cost: (*cost).into(), entries: vec![(0, entry)] });
        let mut found = multipliers(columns.collect(), &[false], &Budget::new(1 << 20)).unwrap()?;
        found.sort();
        Some(found)
    }

    #[test]
    fn opposite_rows_cancel_only_if_they_leave_no_room() {
        // 2x >= 3 against 3x <= 4, and against 3x <= 5.
        assert_eq!(weights([(-3, 2), (4, -3)]), Some(vec![(0, 3.into()), (1, 2.into())]));
        assert_eq!(weights([(-3, 2), (5, -3)]), None);
    }

    #[test]
    fn a_gap_too_fine_for_floats_is_found() {
        let far = 10_i128.pow(30);
        assert!(weights([(-far - 1, 1), (far, -1)]).is_some());
        assert!(weights([(-far, 1), (far, -1)]).is_none());
    }
}
