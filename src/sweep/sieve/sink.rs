//! Where survivors go: from the inner loops to a [`SurvivorSink`], and from the last filter to a [`Visitor`].

use std::ops::ControlFlow;

use super::filter::Tile;

/// Survivors are handed on in batches of about this many.
pub const BATCH: usize = 1 << 15;

/// Is told what becomes of the cells that are sieved. `Break` abandons them.
pub trait Visitor {
    /// This tile is next. Returns a `j` to plant in it: no class that holds that may be used there.
    fn enter(&mut self, tile: Tile, length: u64) -> Option<u64>;
    /// No class was found for these indices, which ascend.
    fn left(&mut self, indices: &[u128]) -> ControlFlow<()>;
    /// Called often. `late` has outlasted the first filters, and is struck unless a later `left` has it.
    fn poll(&mut self, late: Option<u128>) -> ControlFlow<()>;
}

/// Takes what a grid or its strips leave.
pub trait SurvivorSink {
    /// Empties the batch, which is in no order.
    fn take(&mut self, survivors: &mut Vec<u64>) -> ControlFlow<()>;
    /// Called often, with a `j` that no axis strikes. It may lie past the tile's end.
    fn poll(&mut self, candidate: u64) -> ControlFlow<()>;
}
