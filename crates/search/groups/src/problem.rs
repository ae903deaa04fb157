//! An instance as searches see it: sorted, and on machine integers.

use splitpack_core::numbers::{Number, Piece, Scaled, Width, sorted_pieces};
use splitpack_core::{Instance, each_width};
use splitpack_graph::internal::Groups;

/// Round decimals and fractions with small denominators lie exactly on a multiple of this many steps.
const BASE_STEPS: i64 = 720_720;

/// The items above size 0, largest first, for `k >= 2`. A position in this order is a *rank*.
///
/// Sizes that are too long for `i64` are rounded both ways, so a packing of the upper sizes and a bound on the lower
/// ones both hold for the true sizes. No sum of sizes, or of one bin an item, overflows.
#[derive(Clone, Debug)]
pub(crate) struct Problem {
    /// The most parts in a bin, or the number of items if that is less.
    pub(crate) k: usize,
    /// What a bin holds.
    pub(crate) capacity: i64,
    /// The item at each rank.
    pub(crate) items: Vec<u32>,
    /// The size at each rank, rounded up.
    pub(crate) sizes: Vec<i64>,
    /// The sizes rounded down, if any of them differs.
    lower_sizes: Option<Vec<i64>>,
}

/// Groups of ranks, which together hold every item.
#[derive(Clone, Debug)]
pub(crate) struct Plan {
    /// The groups.
    pub(crate) groups: Groups,
    /// At least the sum of their true costs.
    pub(crate) bins: usize,
}

impl splitpack_engine::Plan for Plan {
    fn value(&self) -> u64 {
        self.bins as u64
    }
}

impl Problem {
    /// `None` if `k` is 1, or if the items are too many bins large for machine integers. Pouring is optimal then.
    pub(crate) fn new(instance: &Instance) -> Option<Self> {
        let is_narrow = matches!(instance.scaled(), Width::Narrow(_));
        each_width!(instance.scaled(), scaled => Self::of_sorted(scaled, &sorted_pieces(&scaled.sizes), is_narrow))
    }

    fn of_sorted<N: Number>(scaled: &Scaled<N>, sorted: &[Piece<N>], is_narrow: bool) -> Option<Self> {
        let by_rank = || sorted.iter().rev();
        let reach =
            scaled.total.ceil_div(&scaled.capacity).to_integer().to_i64()?.checked_add(sorted.len() as i64 + 2)?;
        let max_steps = (1 << 61) / reach;
        if scaled.k == 1 || max_steps < BASE_STEPS {
            return None;
        }
        let own_steps = scaled.capacity.to_machine().filter(|&units| is_narrow || units <= i128::from(max_steps));
        let capacity =
            own_steps.map_or(BASE_STEPS * 10_i64.pow((max_steps / BASE_STEPS).ilog10()), |units| units as i64);

        let (sizes, lower_sizes): (Vec<i64>, _) = if own_steps.is_some() {
            (by_rank().filter_map(|piece| piece.size.to_machine()).map(|units| units as i64).collect(), None)
        } else {
            let lower: Vec<i64> = by_rank().map(|piece| piece.size.steps_of(&scaled.capacity, capacity)).collect();
            let rounded_up = |(piece, &lower): (&Piece<N>, &i64)| {
                lower + i64::from(!piece.size.is_at_step(&scaled.capacity, capacity, lower))
            };
            let upper: Vec<i64> = by_rank().zip(&lower).map(rounded_up).collect();
            let differs = upper != lower;
            (upper, differs.then_some(lower))
        };
        Some(Self {
            k: scaled.k.min(sorted.len()).max(2),
            capacity,
            items: by_rank().map(|piece| piece.item).collect(),
            sizes,
            lower_sizes,
        })
    }

    /// The number of items.
    pub(crate) fn len(&self) -> usize {
        self.sizes.len()
    }

    /// Whether slots are too scarce for one group to meet the volume bound. Only then is there anything to search
    /// for, and only then is `(k - 1)` times any size sure not to overflow.
    pub(crate) fn has_choices(&self) -> bool {
        self.len() > self.max_items(self.cost(self.lower_sizes().iter().sum(), 0).max(1))
    }

    /// Whether no size had to be rounded.
    #[cfg(feature = "highs")]
    pub(crate) fn is_exact(&self) -> bool {
        self.lower_sizes.is_none()
    }

    /// Whether there are no more different sizes than this.
    pub(crate) fn has_at_most_sizes(&self, limit: usize) -> bool {
        self.sizes.chunk_by(|a, b| a == b).nth(limit).is_none()
    }

    /// Groups of ranks as groups of items.
    pub(crate) fn items_of(&self, groups: &Groups) -> Groups {
        groups.renumbered(|rank| self.items[rank as usize])
    }

    /// The size at each rank, rounded down. It can be 0.
    pub(crate) fn lower_sizes(&self) -> &[i64] {
        self.lower_sizes.as_ref().unwrap_or(&self.sizes)
    }

    /// The most items in a tree of this many bins.
    #[inline]
    pub(crate) fn max_items(&self, bins: usize) -> usize {
        (self.k - 1).saturating_mul(bins).saturating_add(1)
    }

    /// The cost of a group with this total size and number of items.
    #[inline]
    pub(crate) fn cost(&self, size: i64, num_items: usize) -> usize {
        (size.ceil_div(&self.capacity) as usize).max(num_items.saturating_sub(1).div_ceil(self.k - 1))
    }

    /// The total size of some ranks.
    #[inline]
    pub(crate) fn size_of(&self, group: &[u32]) -> i64 {
        group.iter().map(|&rank| self.sizes[rank as usize]).sum()
    }

    /// Prices groups that hold every item.
    pub(crate) fn plan(&self, groups: Groups) -> Plan {
        Plan { bins: groups.iter().map(|group| self.cost(self.size_of(group), group.len())).sum(), groups }
    }
}

/// Groups of items as groups of their places in a list. Items that are not in it, such as those of size 0, drop out.
pub(crate) fn places_in(items: &[u32], groups: &Groups) -> Groups {
    let mut place_of = vec![None; items.iter().max().map_or(0, |&last| last as usize + 1)];
    items.iter().zip(0..).for_each(|(&item, place)| place_of[item as usize] = Some(place));
    let mut places = Groups::default();
    groups.iter().for_each(|group| places.push(group.iter().filter_map(|&item| *place_of.get(item as usize)?)));
    places
}
