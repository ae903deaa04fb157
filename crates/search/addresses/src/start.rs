//! The first layouts: the old map with the new sizes, or the bins of a packing that knows only amounts.

use std::cmp::Reverse;

use splitpack_core::numbers::Number;
use splitpack_core::{Names, Packing, PackingBuilder, Part, RuledInstance, Size};

use crate::ground::{Ground, Piece};
use crate::layout::Layout;
use crate::placing::Placer;
use crate::search::Map;

/// Once this many items have found no place, the others are not tried.
const MAX_FAILURES: usize = 2000;

/// A packing that follows the guide, or else the old map. `None` if some item finds no place.
pub(crate) fn map_near(ground: &Ground, ruled: &RuledInstance, guide: Option<&Packing>) -> Option<Map> {
    let layout = match guide {
        Some(guide) => Placer::new(ground).following(guide, ruled)?,
        None => Placer::new(ground).keeping_the_old_map(),
    };
    layout.incomplete.is_empty().then(|| Map { value: layout.value() as u64, bins: Some(layout.memory) })
}

/// The same bins with their parts at aligned offsets, the most aligned first. A part may then end beyond its bin.
pub fn in_order_of_alignment(packing: Packing, ruled: &RuledInstance) -> Packing {
    let (packing, stock) = (ruled.laid_out(packing), ruled.bin_types());
    let (mut builder, mut types) = (PackingBuilder::new(), Names::new());
    for (index, mut run) in packing.runs().enumerate() {
        let name = packing.type_of(index).unwrap_or_default();
        let kind = stock.iter().find(|kind| kind.name == name).unwrap_or(&stock[0]);
        let (origin, mut next) = (kind.origin.as_rational(), ruled.offsets_in(kind).start);
        run.parts.sort_by_key(|part| Reverse(ruled.rules_of(part.item).contents.align));
        for Part { item, size, offsets, .. } in &mut run.parts {
            if let Some(align) = ruled.rules_of(*item).contents.align.map(Size::as_rational) {
                next = next.plus(origin).ceil_div(align) * align - origin;
            }
            offsets.iter_mut().for_each(|offsets| offsets.in_bin = next.to_size(1));
            next += size.as_rational().plus(ruled.rules().gap().as_rational());
        }
        builder.add_run(run.count, run.parts);
        types.push(name, ruled.stock().is_some().into());
    }
    builder.finish().with_types(types)
}

impl<'a> Placer<'a> {
    /// One that starts with empty bins, and overlooks no place.
    pub(crate) fn new(ground: &'a Ground) -> Self {
        Self { layout: Layout::new(ground), rng: None, work: 0 }
    }

    /// The old map with the new sizes, in which items may be incomplete. The items that have grown come last, so that they
    /// do not push out their neighbours.
    pub(crate) fn keeping_the_old_map(mut self) -> Layout<'a> {
        let ground = self.layout.ground;
        let mut homes = Vec::from_iter(ground.homes.iter().flatten());
        let has_grown = |home: &Piece| !ground.rules(home.item).may_be_cut() && ground.rules(home.item).size > home.len;
        homes.sort_unstable_by_key(|home| (has_grown(home), home.bin, home.offset));
        for home in homes {
            let rules = ground.rules(home.item);
            if rules.may_be_cut() || !self.layout.is_complete(home.item) {
                self.keep(home, &(0..rules.size));
            }
        }
        self.with_the_rest()
    }

    /// Completes the items that it can, the largest first. An alignment counts as part of the size.
    fn with_the_rest(mut self) -> Layout<'a> {
        let mut items = Vec::from_iter(self.layout.incomplete.iter().copied());
        items.sort_by_key(|&item| Reverse(self.layout.ground.aligns[item as usize] + self.layout.missing(item)));
        let mut num_failures = 0;
        for item in items {
            if num_failures < MAX_FAILURES {
                self.complete(item);
                num_failures += usize::from(!self.layout.is_complete(item));
            }
        }
        self.layout.remember();
        self.layout
    }

    /// Lays out the parts of each bin in the order of their old offsets, and at those where the rest of the bin allows it.
    /// New parts follow, the most aligned first. `None` if the guide has bins that the model lacks.
    fn following(mut self, guide: &Packing, ruled: &RuledInstance) -> Option<Layout<'a>> {
        let (ground, model, stock) = (self.layout.ground, self.layout.ground.model(), ruled.bin_types());
        let (kinds, amounts) = (model.kinds_by_name(&stock), model.unit.amounts_of(guide));
        let old_bin = |number: u32| ground.setting.old_bins.binary_search_by_key(&number, |old| old.number).ok();
        // Only a guide that is a repacking has the numbers of the old bins.
        let same_bin = |number: u32| guide.number_of(0).and(old_bin(number));
        // Each part, with its old piece and its place in the guide.
        let mut parts = Vec::new();
        for place in guide.places().ok()? {
            let (item, len) = (ground.items[place.item as usize]?, amounts[place.part as usize]);
            let home_in = |bin: usize| ground.homes[item as usize].iter().find(|home| home.bin == bin as u32);
            let piece = Piece { item, bin: place.bin, start: 0, len, offset: 0 };
            parts.push((piece, same_bin(place.bin).and_then(home_in), place.run as usize));
        }
        parts.sort_by_key(|(piece, home, _)| (piece.item, home.map_or(i64::MAX, |home| home.start)));
        for own in parts.chunk_by_mut(|one, other| one.0.item == other.0.item) {
            own.iter_mut().fold(0, |start, (piece, ..)| {
                piece.start = start;
                start + piece.len
            });
        }
        parts.sort_by_key(|(piece, home, _)| {
            (home.is_none(), home.map(|home| home.offset), Reverse((ground.aligns[piece.item as usize], piece.len)))
        });
        parts.sort_by_key(|(piece, ..)| (old_bin(piece.bin).is_none(), piece.bin));

        for own in parts.chunk_by(|one, other| one.0.bin == other.0.bin) {
            let (first, _, run) = own[0];
            let kind = *kinds.get(guide.type_of(run).unwrap_or_default())?;
            let old = same_bin(first.bin).filter(|&old| ground.setting.old_bins[old].kind == kind);
            let bin = old.map(|old| old as u32).or_else(|| self.layout.vacant_bin(kind))?;
            let (window, mut next) = (&ground.windows[kind], ground.windows[kind].start);
            let mut left: i64 = own.iter().map(|(piece, ..)| piece.len + model.gap).sum::<i64>() - model.gap;
            for &(piece, home, _) in own {
                let old_offset = home.map(|home| home.stretched_to(piece.in_item()).offset);
                let lowest = old_offset.filter(|offset| offset + left <= window.end).unwrap_or(next).max(next);
                let piece = Piece { bin, offset: ground.aligned_up(lowest, piece.item, kind), ..piece };
                left -= piece.len + model.gap;
                if self.layout.try_add(piece) {
                    next = piece.end() + model.gap;
                } else if let Some((_, piece)) = self.best_place(bin, piece.item, &piece.in_item()) {
                    self.layout.try_add(piece);
                }
            }
        }
        Some(self.with_the_rest())
    }
}
