//! The step Keep. Each group that is kept saves a slot and costs its waste, and this finds the best number of them.

use splitpack_core::numbers::{Number, Piece, sort_pieces};

use super::form::Former;

/// Keeps the first `g` groups by rising waste, for the first `g` with the least `total(g)`, and frees the items of the
/// others. `volume` is the size of all items.
pub(super) fn keep<N: Number>(former: &mut Former<'_, N>, volume: &N) {
    let mut by_waste = Vec::from_iter(former.wastes.iter().cloned().zip(0..).map(|(size, item)| Piece { size, item }));
    sort_pieces(&mut by_waste);
    // total(g) is the higher of these two. The first rises with g, and the second falls.
    let by_room = |with_waste: &N| with_waste.ceil_div(former.capacity);
    let by_slots = |g: usize| N::of(former.sizes.len().saturating_sub(g + 1).div_ceil(former.m));

    let (mut with_waste, mut num_kept, mut least) = (volume.clone(), 0, by_room(volume).max(by_slots(0)));
    for (waste, g) in by_waste.iter().zip(1..) {
        with_waste += &waste.size;
        if by_room(&with_waste) >= least {
            break;
        } else if by_slots(g) < least {
            (num_kept, least) = (g, by_room(&with_waste).max(by_slots(g)));
        }
    }

    let mut is_kept = vec![false; by_waste.len()];
    by_waste.into_iter().take(num_kept).for_each(|waste| is_kept[waste.item as usize] = true);
    let (groups, wastes) = (std::mem::take(&mut former.groups), std::mem::take(&mut former.wastes));
    for ((group, waste), is_kept) in groups.iter().zip(wastes).zip(is_kept) {
        if is_kept {
            former.groups.push(group.iter().copied());
            former.wastes.push(waste);
        } else {
            group.iter().for_each(|&rank| former.free.insert(rank));
        }
    }
}
