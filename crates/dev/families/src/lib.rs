//! Seeded instances for tests, benchmarks and experiments. This crate serves the project itself, and may change in any
//! release.

mod changes;
mod contents;
pub mod paper;
mod planted;
mod random;
mod ruled;
mod whole;

use splitpack_core::numbers::Column;
use splitpack_core::{BinSpec, Instance};

pub use crate::changes::Change;
pub use crate::contents::ContentsFamily;
pub use crate::planted::{Planted, planted};
pub use crate::random::{CAPACITY, Family, Shape};
pub use crate::ruled::RuledFamily;
pub use crate::whole::WholeFamily;

/// An instance of whole sizes, for a capacity and a `k` above 0.
pub fn whole_instance(sizes: &[u64], capacity: u64, k: usize) -> Instance {
    let mut column = Column::with_capacity(sizes.len());
    sizes.iter().for_each(|&size| column.push_ratio(size, 1));
    BinSpec::new(capacity, k)
        .and_then(|spec| Instance::from_column(column, spec))
        .expect("generated instances are valid")
}
