//! An algorithm for `k = 2` with a ratio of 5/4. It is ours, and not in the paper, which asks for one below 7/5.

mod steps;

use splitpack_core::numbers::sorted_pieces;
use splitpack_core::{Instance, Packing, each_width};

use crate::NeedsTwoParts;

/// Pairs the items that share a bin best, chains the others, and pours. It uses at most `ceil(5/4 OPT)` bins, in
/// `O(n log n)` time; `docs/ratios.md` has the proof.
///
/// ```
/// use splitpack_offline::{BinSpec, Instance, five_fourths, seven_fifths};
///
/// let instance = Instance::new([2, 2, 9, 9, 8, 8, 6, 6, 6], BinSpec::new(10, 2)?)?;
/// assert_eq!(*five_fourths(&instance)?.num_bins(), 6);
/// assert_eq!(*seven_fifths(&instance)?.num_bins(), 7);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// Unless `k` is 2.
pub fn five_fourths(instance: &Instance) -> Result<Packing, NeedsTwoParts> {
    NeedsTwoParts::check(instance)?;
    Ok(each_width!(instance.scaled(), scaled => {
        let sorted = sorted_pieces(&scaled.sizes);
        let grouping = steps::group(&sorted, &scaled.capacity);
        scaled.packing(steps::step_4_pour(scaled, sorted, &grouping))
    }))
}

/// A group that [`five_fourths`] closes.
#[doc(hidden)]
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ClosedGroup {
    /// Its items, smallest first.
    pub items: Vec<usize>,
    /// Whether step 3 has moved it into the rest.
    pub is_absorbed: bool,
}

/// The groups that [`five_fourths`] closes, for checking its proof.
#[doc(hidden)]
pub fn closed_groups(instance: &Instance) -> Vec<ClosedGroup> {
    each_width!(instance.scaled(), scaled => {
        let sorted = sorted_pieces(&scaled.sizes);
        let steps::Grouping { closed, is_absorbed } = steps::group(&sorted, &scaled.capacity);
        let items_of = |group: &[u32]| group.iter().map(|&position| sorted[position as usize].item as usize).collect();
        closed.iter().zip(is_absorbed).map(|(group, is_absorbed)| ClosedGroup { items: items_of(group), is_absorbed }).collect()
    })
}
