//! Whether the largest item's group rules out a number of bins. `docs/proofs.md` derives it.

use rayon::prelude::*;
use rug::Integer;

use super::checked::{Checked, Overflow, on_rug};
use crate::numbers::Scaled;
use crate::{Instance, each_width};

/// Whether the items must form several groups, and the largest item fits none, even with the smallest ones.
pub(super) fn largest_item_fits_no_group(instance: &Instance, bins: &Integer) -> bool {
    each_width!(instance.scaled(), scaled => {
        fits_no_group(scaled, bins).unwrap_or_else(|Overflow| on_rug(fits_no_group(&scaled.to_exact(), bins)))
    })
}

fn fits_no_group<N: Checked>(scaled: &Scaled<N>, bins: &Integer) -> Result<bool, Overflow> {
    let mut sizes: Vec<N> = scaled.sizes.iter().filter(|size| !size.is_nil()).cloned().collect();
    let period = scaled.k.saturating_sub(1);
    let num_groups = Integer::from(sizes.len()) - bins.clone() * period;
    sizes.par_sort_unstable();
    let Some((largest, others)) = sizes.split_last().filter(|_| period > 0 && num_groups >= 2) else {
        return Ok(false);
    };
    // Every other group takes at least one bin.
    let most_bins = (bins.clone() - num_groups + 1_u32).max(Integer::ZERO).to_usize().unwrap_or(usize::MAX);
    let (mut load, mut room) = (largest.clone(), N::default());
    for smallest in others.chunks(period).take(most_bins) {
        load = load.sum(&N::sum_of(smallest.iter())?)?;
        room = room.sum(&scaled.capacity)?;
        if load <= room {
            return Ok(false);
        }
    }
    Ok(true)
}
