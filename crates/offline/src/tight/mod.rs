//! Two algorithms that form *tight* groups, which use every slot of their bins. They are ours, and not in the paper.
//! `docs/ratios.md` has the steps under the names that they have here, and the proofs.

mod form;
mod keep;

use splitpack_core::numbers::{Bins, Number, Piece, Scaled, sorted_pieces};
use splitpack_core::{Instance, Packing, each_width};
use splitpack_graph::internal::{Groups, pour_sorted};

use self::form::Former;
use self::keep::{by_slots, keep};
use crate::pouring::pour_tight_group;
use crate::{NeedsTwoParts, window};

/// The ratios need only the first pass, and no later one adds a bin.
const NUM_PASSES: usize = 4;

/// Fills the fewest bins that the smallest items allow with the largest items that still fit, again and again, and keeps
/// the groups that waste least. It uses at most `ceil((1 + 1/max(4, k + 1)) OPT)` bins, in `O(n log n)` time.
///
/// ```
/// use splitpack_offline::{BinSpec, Instance, tight_fit, window};
///
/// let instance = Instance::new([1, 2, 3, 3, 3, 3, 4, 5, 6], BinSpec::new(10, 3)?)?;
/// assert_eq!(*tight_fit(&instance).num_bins(), 3);
/// assert_eq!(*window(&instance).num_bins(), 4);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn tight_fit(instance: &Instance) -> Packing {
    match instance.spec().k() {
        // No group saves a bin then.
        1 => window(instance),
        _ => each_width!(instance.scaled(), scaled => pack(scaled, Opening::Form)),
    }
}

/// For `k = 2`, forms the pairs that fill half a bin, then the trios that fill one and a half, and goes on as
/// [`tight_fit`] does. It uses at most `ceil(7/6 OPT)` bins, in `O(n log n)` time.
///
/// ```
/// use splitpack_offline::{BinSpec, Instance, seven_sixths, tight_fit};
///
/// let instance = Instance::new([&[2; 6][..], &[99; 12]].concat(), BinSpec::new(100, 2)?)?;
/// assert_eq!(*seven_sixths(&instance)?.num_bins(), 12);
/// assert_eq!(*tight_fit(&instance).num_bins(), 13);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// Unless `k` is 2.
pub fn seven_sixths(instance: &Instance) -> Result<Packing, NeedsTwoParts> {
    NeedsTwoParts::check(instance)?;
    Ok(each_width!(instance.scaled(), scaled => pack(scaled, Opening::PairsAndTrios)))
}

/// How the first groups are formed, which is all that the two algorithms differ in.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Opening {
    /// As in [`tight_fit`].
    Form,
    /// As in [`seven_sixths`].
    PairsAndTrios,
}

/// The groups of the first pass, for checking the proofs. The `sizes` are above 0, largest first, and a group lists their
/// *ranks* in that order.
#[doc(hidden)]
pub fn formed_groups<N: Number>(sizes: &[N], capacity: &N, k: usize, opening: Opening) -> Groups {
    let mut former = Former::new(sizes, capacity, k);
    first_pass(&mut former, opening);
    former.groups
}

/// The groups that are kept after all passes.
#[doc(hidden)]
pub fn kept_groups<N: Number>(sizes: &[N], capacity: &N, k: usize, opening: Opening) -> Groups {
    let (mut former, volume) = (Former::new(sizes, capacity, k), N::total(sizes.iter()));
    let mut total = by_slots(&former, 0);
    // Each further pass forms longer groups of the rest. None can do better than the volume.
    for least_bins in 1..=NUM_PASSES {
        if total <= volume.ceil_div(capacity) {
            break;
        }
        let num_kept = former.groups.len();
        if least_bins == 1 {
            first_pass(&mut former, opening);
        } else {
            former.form(least_bins);
        }
        if former.groups.len() == num_kept {
            break;
        }
        total = keep(&mut former, &volume);
    }
    former.groups
}

fn first_pass<N: Number>(former: &mut Former<'_, N>, opening: Opening) {
    if opening == Opening::PairsAndTrios {
        former.form_full_pairs();
        former.form_full_trios();
    }
    former.form(1);
}

/// Pours each group that is kept, and then the rest.
fn pack<N: Number>(scaled: &Scaled<N>, opening: Opening) -> Packing {
    let largest_first = sorted_pieces(&scaled.sizes).into_iter().rev();
    let (mut sizes, items): (Vec<N>, Vec<u32>) = largest_first.map(|piece| (piece.size, piece.item)).unzip();
    let groups = kept_groups(&sizes, &scaled.capacity, scaled.k, opening);

    let (mut bins, mut pieces) = (Bins::for_items(sizes.len()), Vec::new());
    for group in groups.iter() {
        // This leaves a size of 0 in the list, which no item there has.
        let taken = group
            .iter()
            .rev()
            .map(|&rank| Piece { size: std::mem::take(&mut sizes[rank as usize]), item: items[rank as usize] });
        pieces.extend(taken);
        pour_tight_group(scaled, &mut pieces, &mut bins);
    }
    let mut rest = Vec::with_capacity(sizes.len() - groups.iter().map(<[u32]>::len).sum::<usize>());
    let all = sizes.into_iter().zip(items).rev().map(|(size, item)| Piece { size, item });
    rest.extend(all.filter(|piece| !piece.size.is_nil()));
    pour_sorted(scaled, &mut rest, &mut bins);
    scaled.packing(bins)
}
