//! What the searching crates share: the items on a grid of machine integers, and greedy grouping on it. It is not
//! part of the public interface.

mod greedy;
mod grid;
mod peel;
mod stock;

pub use greedy::greedy_plan;
pub use grid::{Grid, Plan};
pub use peel::peel;
pub use stock::Stock;

pub use crate::seven_fifths::pack_sorted as seven_fifths_sorted;
