//! Test 2 of a price list by a table, for `k = 2` and sizes below one bin. It is quicker than the walk when many
//! collections weigh nearly the same.

use super::walk::Groups;
use crate::{Flaw, Work};

const MAX_CELLS: usize = 1 << 24;
/// Two surpluses of at most this much cannot overflow.
const MAX_SURPLUS: i32 = 1 << 29;

/// The listed sizes, on numbers that are short enough for a table.
pub(super) struct Covering {
    /// The weight and the surplus of each, lightest first.
    sizes: Vec<(usize, i32)>,
    /// What a group must weigh.
    weight: usize,
    /// What a group has.
    surplus: i32,
}

impl Covering {
    pub(super) fn of(groups: &Groups<i128>) -> Option<Self> {
        let short = |weight: i128, surplus: i128| {
            let weight = usize::try_from(weight).ok().filter(|&weight| weight > 0)?;
            Some((weight, i32::try_from(surplus).ok().filter(|surplus| (1..=MAX_SURPLUS).contains(surplus))?))
        };
        let (weight, surplus) = short(groups.goal.weight, groups.goal.surplus)?;
        let mut sizes: Vec<_> =
            groups.sizes.iter().map(|size| short(size.weight, size.surplus)).collect::<Option<_>>()?;
        sizes.sort_unstable();
        let is_suited = groups.period.get() == 1 && !groups.is_interpolated && weight <= MAX_CELLS;
        is_suited.then_some(Self { sizes, weight, surplus })
    }

    /// About the steps that it takes.
    pub(super) fn num_steps(&self) -> usize {
        self.weight.saturating_mul(self.sizes.len())
    }

    /// Finds the most surplus at each weight that is too light for a group.
    pub(super) fn check(&self, work: &Work) -> Result<(), Flaw> {
        let mut most = vec![0_i32; self.weight];
        for &(weight, surplus) in &self.sizes {
            // A size that lighter ones can stand in for adds nothing.
            if most.get(weight).is_some_and(|&known| known < surplus) {
                work.spend(self.weight, 1).map_err(|_| Flaw::PricesUnchecked)?;
                let mut stretches = most.chunks_mut(weight);
                let mut lighter = stretches.next().unwrap_or_default();
                for stretch in stretches {
                    for (most, before) in stretch.iter_mut().zip(lighter.iter()) {
                        *most = before.saturating_add(surplus).max(*most);
                    }
                    lighter = stretch;
                }
            }
        }
        if most.last().is_some_and(|&most| most >= self.surplus) { Err(Flaw::GroupOverpriced) } else { Ok(()) }
    }
}
