//! The items in classes, few enough for an LP.

use crate::rules::Item;

const MAX_EXACT_CLASSES: usize = 600;
const MAX_COARSE_CLASSES: usize = 250;

/// Items and their numbers. They are the true ones if there are few, and otherwise smaller ones with fewer rules, which
/// fit wherever the true ones do.
pub(crate) fn classes(items: &[Item]) -> Vec<(Item, usize)> {
    let mut items = items.to_vec();
    items.sort_unstable();
    let exact: Vec<_> = items.chunk_by(|a, b| a == b).map(|equal| (equal[0], equal.len())).collect();
    if exact.len() <= MAX_EXACT_CLASSES {
        return exact;
    }
    let mut items: Vec<Item> = items.iter().map(Item::relaxed).collect();
    items.sort_by_key(Item::max_pieces);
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
    let mut classes: Vec<(Item, usize)> = Vec::new();
    let mut lost = 0;
    for item in items {
        match classes.last_mut() {
            Some((first, count)) if first.can_stand_in_for(item) && lost + item.size - first.size <= most_lost => {
                *count += 1;
                lost += item.size - first.size;
            }
            _ => {
                classes.push((*item, 1));
                lost = 0;
            }
        }
    }
    classes
}
