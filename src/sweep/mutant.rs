//! Mutation testing: faults that the tests switch on in the sweeper, to show that the audit catches each.
//! Outside the tests, `Mutant::LostTail.is_active()` is the constant false.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mutant {
    /// One live cell is never listed.
    DroppedCell,
    /// The first cell of each batch is never sieved.
    DroppedTiles,
    /// The inner loops stop a 4096th of a tile, or one value, before its end.
    LostTail,
    /// The patterns of the inner loops are off by one place.
    ShiftedPattern,
    /// The survivors of each tile are lost on their way to the search.
    LostSurvivors,
    /// The first survivor of each list is never searched.
    SkippedSearch,
}

#[cfg(test)]
thread_local! {
    pub static ACTIVE: std::cell::Cell<Option<Mutant>> = const { std::cell::Cell::new(None) };
}

impl Mutant {
    #[inline(always)]
    pub fn is_active(self) -> bool {
        #[cfg(test)]
        return ACTIVE.get() == Some(self);
        #[cfg(not(test))]
        false
    }
}
