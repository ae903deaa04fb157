//! The least value that must be left out of the bins that there are, and whether a bound on it follows from its proof.

use std::num::NonZeroU64;

use rug::Rational;

use super::reduction::common_step;
use super::{Fault, Verdict, Work};
use crate::numbers::Number;
use crate::{BinType, Bound, Proof, RuledInstance, Size};

#[doc(hidden)]
impl RuledInstance {
    /// What is lost if an item is left out.
    pub fn value_of(&self, item: usize) -> Size {
        self.rules_of(item).contents.value.cloned().or_else(|| self.instance().size(item)).unwrap_or_default()
    }

    /// The same for several.
    pub fn value_of_all(&self, items: &[usize]) -> Size {
        Size(items.iter().map(|&item| self.value_of(item).0).sum())
    }

    /// A step above 0 of which every value is a multiple.
    pub fn step_of_values(&self) -> Rational {
        common_step((0..self.instance().num_items()).map(|item| self.value_of(item)))
    }

    /// So many of the instance's own bins, or else its stock. They cost nothing.
    pub fn bins_on_hand(&self, max_bins: Option<NonZeroU64>) -> Result<Vec<BinType>, Fault> {
        if max_bins.is_some() && self.stock().is_some() {
            return Err(Fault::BinsAreNotAlike);
        }
        let counted = |kind: &BinType| {
            let count = kind.count.or(max_bins.map(NonZeroU64::get)).ok_or(Fault::LeavingOutNeedsCounts)?;
            Ok(BinType { count: Some(count), cost: Size::default(), ..kind.clone() })
        };
        self.bin_types().iter().map(counted).collect()
    }

    /// The better of the bounds from the room and from the slots of these bins, each of which must have a count.
    pub fn left_out_by_counting(&self, stock: &[BinType]) -> Bound<Size> {
        let by = |proof: Proof| Bound::new(self.left_out_by_a_sum(stock, &proof), proof);
        let mut bound = by(Proof::Volume);
        bound.raise(by(Proof::Parts));
        bound
    }

    /// What is left out even if any share of an item may be packed, and only the room counts, or only the slots.
    fn left_out_by_a_sum(&self, stock: &[BinType], proof: &Proof) -> Size {
        let is_by_room = *proof == Proof::Volume;
        let offer =
            |kind: &BinType| if is_by_room { self.rules().gross_capacity(&kind.spec) } else { kind.spec.k().into() };
        let mut free: Rational = stock.iter().map(|kind| offer(kind) * kind.count.unwrap_or(0)).sum();
        let capacity = &self.instance().spec().capacity().0;
        let need_of = |(Size(gross), Size(size)): (Size, Size)| match is_by_room {
            true => gross,
            false => size.ceil_div(capacity).max(u32::from(self.rules().keep_empty).into()),
        };
        let needs = self.gross().sizes().zip(self.padded().sizes()).map(need_of).enumerate();
        let with_density = |(item, need): (usize, Rational)| (self.value_of(item).0 / &need, need);
        let mut densest_last: Vec<_> = needs.filter(|(_, need)| !need.is_zero()).map(with_density).collect();
        densest_last.sort_by(|(one, _), (other, _)| one.cmp(other));

        let mut lost = Rational::new();
        for (density, need) in densest_last.into_iter().rev() {
            let packed = need.clone().min(free.clone());
            free -= &packed;
            lost += (need - packed) * density;
        }
        let step = self.step_of_values();
        Size(lost.ceil_div(&step) * step)
    }

    /// Whether the proof shows that every packing into these bins leaves out at least the `claimed` value.
    pub(super) fn must_leave_out(&self, stock: &[BinType], claimed: &Size, proof: &Proof, work: &Work) -> Verdict {
        match proof {
            _ if claimed.is_zero() => Ok(true),
            Proof::BinTree(tree) => self.check_tree_of_omission(stock, claimed, tree, work),
            Proof::Volume | Proof::Parts => Ok(self.left_out_by_a_sum(stock, proof) >= *claimed),
            _ => Ok(false),
        }
    }
}
