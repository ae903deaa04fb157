//! Slots for the items of size 0.

use splitpack_core::numbers::{Bins, Number, Scaled, align};
use splitpack_core::{Instance, Packing, each_width};

/// Puts each item of size 0 into a free slot, and opens bins for those that find none.
///
/// A forest leaves enough slots for the empty items that its groups' costs allowed for.
pub fn with_empty_items(instance: &Instance, packing: &Packing) -> Packing {
    each_width!(align(instance, packing), both => both.scaled.packing(fill_slots(&both.scaled, &both.bins)))
}

fn fill_slots<N: Number>(scaled: &Scaled<N>, packed: &Bins<N>) -> Bins<N> {
    let mut empty = scaled.sizes.iter().zip(0..).filter(|(size, _)| size.is_nil()).map(|(_, item)| item).peekable();
    let mut bins = Bins::for_items(scaled.sizes.len());
    for run in packed.runs() {
        let (mut left, free_slots) = (run.count(), scaled.k - run.items.len());
        while !left.is_nil() {
            run.parts().for_each(|part| bins.add(part.item, part.size.clone()));
            let count = if free_slots > 0 && empty.peek().is_some() { N::of(1) } else { left.clone() };
            empty.by_ref().take(free_slots).for_each(|item| bins.add(item, N::default()));
            left -= &count;
            bins.close_run(count);
        }
    }
    while empty.peek().is_some() {
        empty.by_ref().take(scaled.k).for_each(|item| bins.add(item, N::default()));
        bins.close();
    }
    bins
}
