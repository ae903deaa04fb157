//! What every benchmark takes and gives.

use crate::{Plot, Table};

/// How long to take.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effort {
    /// A few seconds.
    Quick,
    /// Some minutes.
    Full,
}

impl Effort {
    pub(super) fn pick<T>(self, quick: T, full: T) -> T {
        if self == Self::Quick { quick } else { full }
    }
}

/// Hears of progress and results. It may be called from any thread.
pub trait Listener: Sync {
    /// A stage of this many steps begins.
    fn begin(&self, stage: &str, steps: usize);
    /// One step is done.
    fn advance(&self);
}

/// What the benchmarks produced.
#[derive(Debug, Default)]
pub struct Results {
    /// To print and to save.
    pub summaries: Vec<Table>,
    /// Only to save.
    pub details: Vec<Table>,
    /// To save.
    pub plots: Vec<Plot>,
}
