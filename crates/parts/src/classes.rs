//! The items in classes, few enough for an LP.

use crate::model::Item;

const MAX_EXACT_CLASSES: usize = 600;
const MAX_COARSE_CLASSES: usize = 250;
/// Limits on pieces above this hardly bind.
const MOST_PIECES_KEPT: usize = 3;

/// Items and their numbers. They are the true ones if there are few, and otherwise smaller ones with fewer rules, which
/// fit wherever the true ones do.
pub(crate) fn classes(items: &[Item]) -> Vec<(Item, usize)> {
    let mut items = items.to_vec();
    items.sort_unstable();
    let exact: Vec<_> = items.chunk_by(|a, b| a == b).map(|equal| (equal[0], equal.len())).collect();
    if exact.len() <= MAX_EXACT_CLASSES {
        return exact;
    }
    for item in &mut items {
        let max_pieces = if item.max_pieces <= MOST_PIECES_KEPT { item.max_pieces } else { u32::MAX as usize };
        *item = Item { size: item.size, grain: 1, least: if max_pieces == 1 { item.size } else { 1 }, max_pieces };
    }
    items.sort_by_key(|item| item.max_pieces);
    let mut most_lost = 0;
    loop {
        let classes = rounded_down(&items, most_lost);
        if classes.len() <= MAX_COARSE_CLASSES {
            return classes;
        }
        most_lost += most_lost / 3 + 1;
    }
}

/// Each item takes the size of the first in its class, and no class loses more than so much in all.
fn rounded_down(items: &[Item], most_lost: i64) -> Vec<(Item, usize)> {
    let (mut classes, mut lost) = (Vec::<(Item, usize)>::new(), 0);
    for item in items {
        match classes.last_mut() {
            Some((first, count))
                if first.max_pieces == item.max_pieces && lost + item.size - first.size <= most_lost =>
            {
                (*count, lost) = (*count + 1, lost + item.size - first.size);
            }
            _ => {
                classes.push((*item, 1));
                lost = 0;
            }
        }
    }
    classes
}
