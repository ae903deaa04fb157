//! The step Keep. Each group that is kept saves a slot and costs its waste, and this finds the best number of them.

use splitpack_core::numbers::Number;

use super::form::Former;

/// The bins that the slots need beside `g` groups. `total(g)` is the higher of this and what the room needs.
pub(super) fn by_slots<N: Number>(former: &Former<'_, N>, g: usize) -> N {
    N::of(former.sizes.len().saturating_sub(g + 1).div_ceil(former.m))
}

/// Keeps the first `g` groups by rising waste, for the first `g` with the least `total(g)`, and frees the items of the
/// others. `volume` is the size of all items. Returns that total.
pub(super) fn keep<N: Number>(former: &mut Former<'_, N>, volume: &N) -> N {
    let mut rising = former.wastes.clone();
    rising.sort_unstable();
    let (mut with_waste, mut num_kept) = (volume.clone(), 0);
    let mut least = volume.ceil_div(former.capacity).max(by_slots(former, 0));
    for (waste, g) in rising.iter().zip(1..) {
        with_waste += waste;
        // The room rises with g, and the slots fall.
        let (by_room, by_slots) = (with_waste.ceil_div(former.capacity), by_slots(former, g));
        if by_room >= least {
            break;
        } else if by_slots < least {
            (num_kept, least) = (g, by_room.max(by_slots));
        }
    }

    // Of the groups that waste as much as the last one kept, the earliest are kept.
    let highest = rising[..num_kept].last();
    let mut num_ties = num_kept - rising.partition_point(|waste| Some(waste) < highest);
    let mut is_kept = |waste: &N| {
        let is_tie = Some(waste) == highest && num_ties > 0;
        num_ties -= usize::from(is_tie);
        is_tie || Some(waste) < highest
    };
    let are_kept = Vec::from_iter(former.wastes.iter().map(&mut is_kept));
    let freed = former.groups.iter().zip(&are_kept).filter(|(_, is_kept)| !**is_kept).flat_map(|(group, _)| group);
    freed.for_each(|&rank| former.free.insert(rank));
    former.groups.retain(|group| are_kept[group]);
    let mut are_kept = are_kept.into_iter();
    former.wastes.retain(|_| are_kept.next() == Some(true));
    least
}
