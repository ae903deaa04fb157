//! The problem in whole units: the items and the bins of a repacking, with their addresses.

use std::ops::Range;

use smallvec::SmallVec;
use splitpack_core::check::common_divisor;
use splitpack_core::moves::Allowance;
use splitpack_core::numbers::Number;
use splitpack_core::origin::Origin;
use splitpack_core::{Integer, Names, Offsets, Packing, PackingBuilder, RuledInstance, Size};
use splitpack_engine::Refusal;
use splitpack_parts::model::Model;
use splitpack_parts::rules::Item;
use splitpack_parts::units::Rounding;
use splitpack_repack::setting::Setting;

/// No offset is higher, so that sums of a few cannot overflow.
const MAX_OFFSET: i64 = 1 << 60;

/// What is made least.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Aim {
    Cost,
    KeepBins,
    KeepAddresses,
}

/// A stretch of an item, at an offset in a bin.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Piece {
    pub(crate) item: u32,
    pub(crate) bin: u32,
    /// In the item.
    pub(crate) start: i64,
    pub(crate) len: i64,
    pub(crate) offset: i64,
}

impl Piece {
    pub(crate) fn in_item(&self) -> Range<i64> {
        self.start..self.start + self.len
    }

    /// The offset at which it ends.
    pub(crate) fn end(&self) -> i64 {
        self.offset + self.len
    }

    /// Another stretch of the item, in the same bin and so placed that what the two share has the same address.
    pub(crate) fn stretched_to(self, in_item: Range<i64>) -> Self {
        let Range { start, end } = in_item;
        Self { start, len: end - start, offset: self.offset + start - self.start, ..self }
    }
}

pub(crate) fn overlap(one: &Range<i64>, other: &Range<i64>) -> Range<i64> {
    one.start.max(other.start)..one.end.min(other.end)
}

/// The kind of each bin, and its pieces in the order of their offsets. The old bins come first.
pub(crate) type Bins = Vec<(usize, Vec<Piece>)>;

pub(crate) struct Ground {
    pub(crate) setting: Setting,
    pub(crate) aim: Aim,
    /// For each kind, the offsets that pieces may cover, and an address that is aligned as its offset 0 is.
    pub(crate) windows: Vec<Range<i64>>,
    origins: Vec<i64>,
    /// For each item.
    pub(crate) aligns: Vec<i64>,
    /// For each item, its pieces in the old bins that may still be used, in the order of their starts.
    pub(crate) homes: Vec<SmallVec<[Piece; 1]>>,
    /// For each item of the instance, its place in the model if it needs a slot.
    pub(crate) items: Vec<Option<u32>>,
}

impl Ground {
    pub(crate) fn new(
        ruled: &RuledInstance,
        origin: &Origin,
        allowance: &Allowance,
        aim: Aim,
    ) -> Result<Self, Refusal> {
        let stock = ruled.bin_types();
        let own_aligns = || (0..ruled.instance().num_items()).filter_map(|item| ruled.rules_of(item).contents.align);
        let origins = stock.iter().filter(|_| ruled.is_aligned()).map(|kind| &kind.origin);
        let old_offsets = origin
            .stretches()
            .iter()
            .flat_map(|it| it.from.iter().map(|from| &from.offset).chain([&it.offset_in_item]));
        let first = ruled.offsets_in(&stock[0]).start.to_size(1);
        let ends = stock.iter().map(|kind| ruled.offsets_in(kind).end.to_size(1));
        let offsets = own_aligns().chain(origins).chain(old_offsets).chain([&first]).cloned().chain(ends);
        let step = common_divisor(offsets).to_size(1);
        let setting = Setting::new(ruled, origin, allowance, step, Rounding::ForBounds)?;
        let model = &setting.model;
        if !model.is_exact() {
            return Err(Refusal::TooFine);
        }
        let in_units = |size: &Size| model.unit.count_down(size).min(MAX_OFFSET);
        let aligns =
            Vec::from_iter(model.numbers.iter().map(|&item| ruled.rules_of(item).contents.align.map_or(1, in_units)));
        let period = aligns.iter().try_fold(1, |period: i64, &align| {
            if period % align == 0 { Some(period) } else { Integer::from(period).lcm(&align.into()).to_i64() }
        });
        let origin_of = |place: usize| {
            let address = (stock[place].origin.as_rational().clone() / &model.unit.size).to_integer();
            period.map_or(address.clone(), |period| address % period).to_i64().filter(|&origin| origin < MAX_OFFSET)
        };
        let origins = model.kinds.iter().map(|kind| origin_of(kind.place)).collect::<Option<_>>();
        let origins = origins
            .filter(|_| !aligns.contains(&MAX_OFFSET) && in_units(&first) < MAX_OFFSET)
            .ok_or(Refusal::TooFine)?;
        let window_of = |place: usize| in_units(&first)..in_units(&ruled.offsets_in(&stock[place]).end.to_size(1));

        let items = model.items_by_number();
        let mut homes = vec![SmallVec::<[Piece; 1]>::new(); model.items.len()];
        for step in origin.stretches() {
            let Some((&Some(item), from)) = items.get(step.item).zip(step.from.as_ref()) else { continue };
            if let Ok(bin) = setting.old_bins.binary_search_by_key(&from.bin, |old| Some(old.number as usize)) {
                let [start, len, offset] = [&step.offset_in_item, &step.size, &from.offset].map(in_units);
                homes[item as usize].push(Piece { item, bin: bin as u32, start, len, offset });
            }
        }
        homes.iter_mut().for_each(|own| own.sort_unstable_by_key(|home| home.start));
        let windows = model.kinds.iter().map(|kind| window_of(kind.place)).collect();
        Ok(Self { setting, aim, windows, origins, aligns, homes, items })
    }

    pub(crate) fn model(&self) -> &Model {
        &self.setting.model
    }

    pub(crate) fn rules(&self, item: u32) -> &Item {
        &self.setting.model.items[item as usize]
    }

    /// The highest offset up to this one at which an item may start in a bin of this kind. It may be below 0.
    #[inline]
    pub(crate) fn aligned_down(&self, offset: i64, item: u32, kind: usize) -> i64 {
        match self.aligns[item as usize] {
            1 => offset,
            align => offset - (self.origins[kind] + offset).rem_euclid(align),
        }
    }

    /// The lowest from this one on.
    #[inline]
    pub(crate) fn aligned_up(&self, offset: i64, item: u32, kind: usize) -> i64 {
        self.aligned_down(offset + self.aligns[item as usize] - 1, item, kind)
    }

    /// Whether some bin has an aligned offset for the item, or for a part of it if it may be cut.
    pub(crate) fn has_a_start_for(&self, item: u32) -> bool {
        let rules = self.rules(item);
        let least = if rules.may_be_cut() { rules.size.min(1) } else { rules.size };
        self.windows
            .iter()
            .enumerate()
            .any(|(kind, window)| self.aligned_up(window.start, item, kind) + least <= window.end)
    }

    /// The old pieces of an item that share something with this stretch of it.
    pub(crate) fn homes_within(&self, item: u32, stretch: Range<i64>) -> impl Iterator<Item = &Piece> {
        let homes = &self.homes[item as usize];
        homes[homes.partition_point(|home| home.in_item().end <= stretch.start)..]
            .iter()
            .take_while(move |home| home.start < stretch.end)
    }

    /// How much of a piece has not moved.
    #[inline]
    pub(crate) fn kept_by(&self, piece: &Piece) -> i64 {
        match self.aim {
            Aim::Cost => 0,
            Aim::KeepBins => piece.len.min(self.setting.old_amount(piece.item, piece.bin as usize)),
            Aim::KeepAddresses => {
                let in_place = self
                    .homes_within(piece.item, piece.in_item())
                    .filter(|home| home.stretched_to(piece.in_item()) == *piece);
                in_place.map(|home| overlap(&home.in_item(), &piece.in_item())).map(|kept| kept.end - kept.start).sum()
            }
        }
    }

    /// The bins that are used. With an old map they have numbers, and are in the order of those.
    pub(crate) fn packing_of(&self, bins: &Bins, ruled: &RuledInstance, origin: Option<&Origin>) -> Packing {
        let (model, stock) = (self.model(), ruled.bin_types());
        let mut numbering = origin.map(Origin::numbering);
        let mut used = Vec::new();
        for (bin, (kind, pieces)) in bins.iter().enumerate().filter(|(_, (_, pieces))| !pieces.is_empty()) {
            let (place, old) = (model.kinds[*kind].place, self.setting.old_bins.get(bin));
            let number = old.map(|old| old.number).or_else(|| Some(numbering.as_mut()?(&stock[place].name)));
            used.push((number, place, pieces));
        }
        used.sort_by_key(|&(number, place, _)| (number, place));
        let (mut builder, mut types) = (PackingBuilder::new(), Names::new());
        for &(_, place, pieces) in &used {
            for piece in pieces {
                model.unit.push_to(builder.add_part(model.number_of(piece.item)), piece.len);
                builder.add_offsets(Offsets {
                    in_bin: model.unit.times(piece.offset),
                    in_item: model.unit.times(piece.start),
                });
            }
            builder.end_run(None);
            types.push(&stock[place].name, ruled.stock().is_some().into());
        }
        ruled.laid_out(builder.finish().with_types(types).with_numbers(used.iter().filter_map(|bin| bin.0).collect()))
    }
}
