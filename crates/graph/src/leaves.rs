//! Lemma 5.3: a tree can be packed greedily from its leaves.

use std::mem::take;

use splitpack_core::numbers::{Bins, Number, Piece, Scaled, align};
use splitpack_core::{Faults, Instance, Packing, check_packing, each_width};

use crate::cycles::as_forest;
use crate::incidence::Incidence;

/// Packs each tree again from its leaves, each bin taking as much as it can (Lemma 5.3). A tree may fall into
/// pieces, and no bin is added. Cycles are removed first.
///
/// # Errors
/// If the packing is not valid.
pub fn repack_from_leaves(instance: &Instance, packing: &Packing) -> Result<Packing, Faults> {
    check_packing(instance, packing)?;
    Ok(each_width!(align(instance, packing), both => {
        both.scaled.packing(from_leaves(&both.scaled, &as_forest(&both.scaled, &both.bins)))
    }))
}

/// A run with several parts, and the item through which it hangs from the root.
struct Branch {
    run: u32,
    parent: u32,
}

fn from_leaves<N: Number>(scaled: &Scaled<N>, forest: &Bins<N>) -> Bins<N> {
    let capacity = &scaled.capacity;
    let mut left = scaled.sizes.clone();
    let mut bins = Bins::for_items(left.len());
    for run in forest.runs().filter(|run| run.items.len() == 1) {
        let item = run.items[0];
        let rest = &mut left[item as usize];
        let size = if rest.ceil_div(capacity) <= run.count() { rest.clone() } else { capacity.times(&run.count()) };
        *rest -= &size;
        bins.add_alone(Piece { size, item }, capacity);
    }
    // A child has no more left than it had in this bin, since its other bins took at least their old share.
    for Branch { run, parent } in branches_from_roots(forest, left.len()).into_iter().rev() {
        let mut room = capacity.clone();
        let children = forest.items()[forest.parts_of(run as usize)].iter().filter(|&&item| item != parent);
        for &item in children.chain([&parent]) {
            let rest = &mut left[item as usize];
            let size = if *rest <= room { take(rest) } else { room.clone() };
            if !rest.is_nil() {
                *rest -= &size;
            }
            room -= &size;
            if !size.is_nil() {
                bins.add(item, size);
            }
        }
        bins.close();
    }
    bins
}

/// Breadth first, so every branch comes before those below it.
fn branches_from_roots<N: Number>(forest: &Bins<N>, num_items: usize) -> Vec<Branch> {
    let incidence = Incidence::new(forest, num_items);
    let mut is_listed: Vec<bool> = forest.runs().map(|run| run.items.len() == 1).collect();
    let mut branches = Vec::new();
    let mut list_below = |parent: u32, branches: &mut Vec<Branch>| {
        for run in incidence.parts_of(parent).map(|part| incidence.run_of(part)) {
            if !std::mem::replace(&mut is_listed[run], true) {
                branches.push(Branch { run: run as u32, parent });
            }
        }
    };
    let mut next = 0;
    for root in 0..num_items as u32 {
        list_below(root, &mut branches);
        while let Some(&Branch { run, parent }) = branches.get(next) {
            let children = forest.items()[forest.parts_of(run as usize)].iter().filter(|&&item| item != parent);
            children.for_each(|&child| list_below(child, &mut branches));
            next += 1;
        }
    }
    branches
}
