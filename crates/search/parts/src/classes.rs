//! The items in classes, few enough for an LP.

use rustc_hash::FxHashSet;

use crate::rules::Item;

const MAX_EXACT_CLASSES: usize = 600;
const MAX_COARSE_CLASSES: usize = 250;
/// Free items are priced without a search, so there may be more classes of those.
const MAX_FREE_CLASSES: usize = 1500;
/// Items share a class only if they have the same allowed types and limit on pieces. With more such families than this,
/// the allowed types are dropped.
const MAX_FAMILIES: usize = MAX_EXACT_CLASSES / 2;

/// The true items if there are few, and otherwise smaller ones with fewer rules, which fit wherever the true ones do.
/// Each comes with the number of items that it stands for. Also returns the class of each true item.
pub(crate) fn classes(items: &[Item], are_free: bool) -> (Vec<(Item, usize)>, Vec<u32>) {
    let mut sorted: Vec<(Item, usize)> = items.iter().copied().zip(0..).collect();
    sorted.sort_unstable();
    let mut all: Vec<_> = sorted.chunk_by(|a, b| a.0 == b.0).map(|equal| (equal[0].0, equal.len())).collect();
    let [max_exact, max_coarse] =
        if are_free { [MAX_FREE_CLASSES; 2] } else { [MAX_EXACT_CLASSES, MAX_COARSE_CLASSES] };
    if all.len() > max_exact {
        let family = |item: &Item| (item.access, item.max_pieces);
        let families: FxHashSet<_> = items.iter().map(|item| family(&item.relaxed(true))).collect();
        let keeps_access = families.len() <= MAX_FAMILIES;
        for (item, _) in &mut sorted {
            *item = item.relaxed(keeps_access);
        }
        sorted.sort_by_key(|(item, _)| family(item));
        let mut most_lost = 0;
        let max_classes = max_coarse.max(if keeps_access { 2 * families.len() } else { 0 });
        while all.len() > max_classes {
            all = rounded_down(sorted.iter().map(|(item, _)| item), most_lost);
            most_lost += most_lost / 3 + 1;
        }
    }
    let mut class_of = vec![0; items.len()];
    let in_order = all.iter().zip(0..).flat_map(|(&(_, count), class)| std::iter::repeat_n(class, count));
    for (&(_, index), class) in sorted.iter().zip(in_order) {
        class_of[index] = class;
    }
    (all, class_of)
}

/// Each item takes the size of the first in its class, and no class loses more than so much in all.
fn rounded_down<'a>(items: impl Iterator<Item = &'a Item>, most_lost: i64) -> Vec<(Item, usize)> {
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
