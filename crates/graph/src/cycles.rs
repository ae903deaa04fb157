//! Lemma 3.1: cycles are never needed.

use splitpack_core::numbers::{Bins, Number, Scaled, align};
use splitpack_core::{Faults, Instance, Packing, check_packing, each_width};

use crate::forest::Labels;
use crate::internal::{Groups, pour_group};

/// Turns a valid packing into a forest with loops, without adding a bin (Lemma 3.1, for every `k`).
///
/// Trees stay as they are. A component with a cycle has at least as many bins as its group costs, so it is poured
/// again. That takes O(n log n) time, where shifting amounts round each cycle could take quadratic time.
///
/// # Errors
/// If the packing is not valid.
pub fn remove_cycles(instance: &Instance, packing: &Packing) -> Result<Packing, Faults> {
    check_packing(instance, packing)?;
    Ok(each_width!(align(instance, packing), both => both.scaled.packing(as_forest(&both.scaled, &both.bins))))
}

pub(crate) fn as_forest<N: Number>(scaled: &Scaled<N>, bins: &Bins<N>) -> Bins<N> {
    let labels = Labels::new(bins, scaled.sizes.len(), |item| item as usize);
    let if_cyclic = |&label: &u32| labels.has_cycle[label as usize].then_some(label);
    let mut forest = Bins::for_items(scaled.sizes.len());
    for run in bins.runs().filter(|run| if_cyclic(&labels.of_node[run.items[0] as usize]).is_none()) {
        forest.add_run(&run);
    }
    let mut pieces = Vec::new();
    for group in Groups::by_label(labels.of_node.iter().map(if_cyclic), labels.has_cycle.len()).iter() {
        if !group.is_empty() {
            pour_group(scaled, group, &mut pieces, &mut forest);
        }
    }
    forest
}
