//! Graham's rule of the longest processing time first, for bins that may differ.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use splitpack_core::numbers::{Number, Piece, Scaled, sorted_pieces};
use splitpack_core::{BinType, Packing, Size, each_width};

use crate::Setting;
use crate::loads::{Bin, estimate};

/// Each item looks at each type, so beyond this product of their numbers the rule is not tried.
const MAX_LOOKS: usize = 1 << 28;

/// The bins of one type.
struct BinsOfType<N> {
    /// Those that have an item and a free slot, the emptiest on top.
    open: BinaryHeap<Reverse<(N, usize)>>,
    num_empty: u64,
    capacity: f64,
}

impl Setting<'_> {
    /// Each item, largest first, goes whole into the bin that it leaves least full, among those that it is allowed in
    /// and that have a free slot. Bins may be overfull, and break the rules on labels and resources. `None` if some item finds no slot.
    pub fn largest_first(&self) -> Option<Packing> {
        let num_items = self.instance.instance().num_items();
        if self.types.len() > 1 && self.types.len().saturating_mul(num_items) > MAX_LOOKS {
            return None;
        }
        each_width!(self.instance.padded().scaled(), scaled => self.largest_first_in(scaled))
    }

    fn largest_first_in<N: Number>(&self, scaled: &Scaled<N>) -> Option<Packing> {
        let (instance, in_units) = (self.instance, |size: &Size| size.as_rational().clone() * scaled.scale);
        // Gaps only steer here, so one that is no whole number of units may be rounded.
        let gap = in_units(&instance.rules().gap()).min(scaled.total.to_rational() / scaled.sizes.len().max(1));
        let gap = N::from_rational(gap.clone()).or_else(|| N::from_rational(gap.ceil()))?;
        let of_type = |kind: &BinType| BinsOfType {
            open: BinaryHeap::new(),
            num_empty: kind.count.unwrap_or(u64::MAX),
            capacity: in_units(kind.spec.capacity()).to_f64(),
        };
        let mut by_type: Vec<BinsOfType<N>> = self.types.iter().map(of_type).collect();
        let mut contents: Vec<Bin<N>> = Vec::new();

        let is_kept_empty = |(size, _): &(&N, u32)| instance.rules().keep_empty && size.is_nil();
        let kept_empty =
            scaled.sizes.iter().zip(0..).filter(is_kept_empty).map(|(size, item)| Piece { size: size.clone(), item });
        for piece in sorted_pieces(&scaled.sizes).into_iter().rev().chain(kept_empty) {
            let gross = piece.size.plus(&gap);
            let kind = if by_type.len() == 1 { 0 } else { self.best_kind(&by_type, piece.item, &gross)? };
            let of_type = &mut by_type[kind];
            let (load, bin) = if of_type.num_empty > 0 {
                of_type.num_empty -= 1;
                contents.push(Bin { kind, parts: Vec::new() });
                (N::default(), contents.len() - 1)
            } else {
                of_type.open.pop()?.0
            };
            contents[bin].parts.push(piece);
            if contents[bin].parts.len() < self.types[kind].spec.k() {
                of_type.open.push(Reverse((load.plus(&gross), bin)));
            }
        }
        Some(self.packing_of(contents, scaled.scale))
    }

    fn best_kind<N: Number>(&self, by_type: &[BinsOfType<N>], item: u32, gross: &N) -> Option<usize> {
        let rules = self.instance.rules_of(item as usize);
        let fill_after = |(kind, of_type): (usize, &BinsOfType<N>)| {
            let load = if of_type.num_empty > 0 { gross.clone() } else { of_type.open.peek()?.0.0.plus(gross) };
            rules.allows(&self.types[kind].name).then(|| (estimate(&load) / of_type.capacity, kind))
        };
        by_type.iter().enumerate().filter_map(fill_after).min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, kind)| kind)
    }
}
