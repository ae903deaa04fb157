//! Groups of items: what they cost, and their bins.

use splitpack_core::numbers::Number;
use splitpack_core::{Instance, Integer, Packing, each_width};

use crate::internal::{Groups, cost, pour_groups};

/// Why lists of items are not groups of an instance.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum GroupError {
    /// The instance has no such item.
    #[error("there is no item {0}")]
    UnknownItem(usize),
    /// The item is listed twice.
    #[error("item {0} is listed twice")]
    RepeatedItem(usize),
    /// The item is above size 0 and in no group.
    #[error("item {0} is in no group")]
    MissingItem(usize),
}

/// The bins that hold these items as one tree: `max(ceil(size / C), ceil((n - 1) / (k - 1)))` for `n` items above
/// size 0. With `k = 1` no two items share a bin, and this is the sum of their own bins.
///
/// # Errors
/// If an item is unknown or repeated.
pub fn group_cost(instance: &Instance, items: &[usize]) -> Result<Integer, GroupError> {
    let mut sorted = items.to_vec();
    sorted.sort_unstable();
    if let Some(&item) = sorted.last().filter(|&&item| item >= instance.num_items()) {
        return Err(GroupError::UnknownItem(item));
    }
    if let Some(pair) = sorted.windows(2).find(|pair| pair[0] == pair[1]) {
        return Err(GroupError::RepeatedItem(pair[0]));
    }
    Ok(
        each_width!(instance.scaled(), scaled => cost(scaled, items.iter().map(|&item| &scaled.sizes[item])).to_integer()),
    )
}

/// Packs each group into at most its [`group_cost`] in bins, as a forest, in O(n log n) time.
///
/// # Errors
/// Unless every item above size 0 is in exactly one group.
pub fn pour(instance: &Instance, groups: impl IntoIterator<Item = impl AsRef<[usize]>>) -> Result<Packing, GroupError> {
    let mut is_listed = vec![false; instance.num_items()];
    let mut flat = Groups::default();
    for group in groups {
        for &item in group.as_ref() {
            if std::mem::replace(is_listed.get_mut(item).ok_or(GroupError::UnknownItem(item))?, true) {
                return Err(GroupError::RepeatedItem(item));
            }
        }
        flat.push(group.as_ref().iter().map(|&item| item as u32));
    }
    each_width!(instance.scaled(), scaled => {
        match scaled.sizes.iter().zip(is_listed).position(|(size, is_listed)| !is_listed && !size.is_nil()) {
            Some(item) => Err(GroupError::MissingItem(item)),
            None => Ok(scaled.packing(pour_groups(scaled, &flat))),
        }
    })
}
