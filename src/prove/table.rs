//! Which family takes which class of a one-variable covering. For `4/n`, one row may say that `3 (mod 4)` is
//! taken by the first family at `t = k + 1`.

use num_bigint::BigInt;

use crate::algebra::Class;
use crate::kernel::poly::Poly;
use crate::kernel::witness::Witness;

#[derive(Clone, Debug, Default)]
pub struct ResidueTable {
    /// Classes of the claim's variable. Those that a congruence among the hypotheses rules out have no
    /// row.
    pub rows: Vec<ResidueRow>,
    /// The hypotheses were split into cases, as under `or`, so rows may overlap.
    pub overlaps: bool,
    /// Values that lie before the start of their row, ascending.
    pub singles: Vec<(BigInt, Witness)>,
    /// Some points of the domain may lie in no row, because too many classes are open.
    pub truncated: bool,
    /// The open classes that no polynomial family closes: 4 divides `r`, and on them `a` is a square that is
    /// coprime to its modulus (Schinzel, 2000).
    pub squares: Vec<Class>,
}

#[derive(Clone, Debug)]
pub struct ResidueRow {
    pub class: Class,
    pub kind: RowKind,
}

#[derive(Clone, Debug)]
pub enum RowKind {
    /// For `k >= 0`, the value `first + modulus k` is reached by this cited family at `point`, times
    /// `multiplier`. Both are polynomials in `k`, which is their variable 0.
    Taken { family: usize, first: BigInt, point: Vec<Poly>, multiplier: Poly },
    /// The hypotheses leave out the class, or all of it but some of the singles.
    Excluded,
    /// No class of the families was found that contains this one.
    Open,
}
