//! Quick plans, a bin at a time, each round the largest item that is left. They take near-linear time in the number of
//! classes, however many items and kinds there are.

use splitpack_core::StopRule;
use splitpack_tree::Length;

use crate::bin::OpenBin;
use crate::model::{BinType, UNLIMITED};
use crate::plan::Plan;
use crate::stock::RemainingStock;
use crate::unpacked::{Loading, UnpackedItems};

/// How many items are tried as the last but one of a bin.
const PAIRS_TRIED: usize = 16;
/// So a small instance gets every style, however short the time.
const BATCHES_BETWEEN_LOOKS: usize = 4096;

/// How to fill a bin.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Style {
    /// The largest item that fits, again and again: first fit decreasing.
    LargestFirst,
    /// The same, but it ends with the two items that fill the bin best.
    BestPair,
    /// Each slot but the last two gets an equal share of the room. That suits bins that run out of slots.
    EqualShares,
}

/// Packs the items that are left. If the stock runs out, items are missing. `None` if the stop rule comes first.
pub(crate) fn complete(mut unpacked: UnpackedItems<'_>, style: Style, stop: &StopRule) -> Option<Plan> {
    let model = unpacked.model;
    let mean_size = model.total_size() as f64 / model.num_items().max(1) as f64;
    let usable_room = |kind: &BinType| match style {
        Style::EqualShares => (kind.capacity as f64).min(kind.k as f64 * mean_size),
        _ => kind.capacity as f64,
    };
    let mut stock = RemainingStock::new(model, &unpacked.rest.supply, usable_room);

    while let Some(largest) = unpacked.classes.first_from(0).map(|class| class as usize) {
        if (unpacked.batches.len() + 1).is_multiple_of(BATCHES_BETWEEN_LOOKS) && stop.is_due() {
            return None;
        }
        let Some(kind) = stock.kind_for(model.item(largest)) else {
            unpacked.take_out(largest, unpacked.rest.counts[largest]);
            continue;
        };
        let mut loading = Loading::new(model, kind);
        unpacked.put(&mut loading, largest, 1);
        fill(&mut unpacked, &mut loading, style);

        let mut pattern = loading.into_pattern();
        let kind = stock.cheapest_for(&pattern).unwrap_or(kind);
        pattern.kind = kind;
        unpacked.close(pattern, u64::MAX);
        if unpacked.rest.supply[kind] == 0 {
            stock.remove(kind);
        }
    }
    Some(Plan::new(model, unpacked.batches))
}

fn fill(unpacked: &mut UnpackedItems<'_>, loading: &mut Loading<'_>, style: Style) {
    let model = unpacked.model;
    while style != Style::LargestFirst && loading.bin.slots >= 2 {
        let bin = &loading.bin;
        let shares = if style == Style::EqualShares && bin.slots < UNLIMITED / 2 { bin.slots } else { 1 };
        let smallest = unpacked.classes.last().map(|class| class as usize).filter(|&class| bin.fits(model.item(class)));
        let Some(class) = unpacked.largest_for(bin, bin.room / Length::from(shares)).or(smallest) else { break };
        if bin.slots == 2 || (shares == 1 && model.sizes[class] > bin.room / 3) {
            let first = first_of_best_pair(unpacked, bin).unwrap_or(class);
            unpacked.put(loading, first, 1);
            break;
        }
        // Of many equal items, all but the last two go in at once.
        let fitting = bin.fitting(model.item(class), u64::MAX);
        unpacked.put(loading, class, fitting.saturating_sub(2).max(1));
    }
    unpacked.top_up(loading);
}

/// The larger of the one or two items that fill the bin best, among a few that are tried.
fn first_of_best_pair(unpacked: &UnpackedItems<'_>, bin: &OpenBin<'_>) -> Option<usize> {
    let (model, room) = (unpacked.model, bin.room);
    let sizes = &model.sizes;
    let smallest = sizes[unpacked.classes.last()? as usize];
    let with_partner = unpacked.classes_from(model.first_class_within(room - smallest)).take(PAIRS_TRIED);
    let waste = |&first: &usize| {
        let mut second = unpacked.largest_for(bin, room - sizes[first]);
        if second == Some(first) && unpacked.rest.counts[first] == 1 {
            second = unpacked.classes_from(first + 1).next();
        }
        room - sizes[first] - second.map_or(0, |second| sizes[second])
    };
    let with_partner = with_partner.filter(|&class| bin.fits(model.item(class)));
    unpacked.largest_for(bin, room).into_iter().chain(with_partner).min_by_key(waste)
}
