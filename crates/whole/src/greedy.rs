//! Quick plans, a bin at a time, each round the largest item that is left. They take near-linear time in the number of
//! classes, however many items and kinds there are.

use splitpack_core::StopRule;
use splitpack_engine::Tournament;
use splitpack_tree::Length;

use crate::model::UNLIMITED;
use crate::pile::{OpenBin, Pile};
use crate::plan::Plan;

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

impl Style {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::LargestFirst => "whole/first-fit-decreasing",
            Self::BestPair => "whole/best-pair",
            Self::EqualShares => "whole/equal-shares",
        }
    }
}

/// Packs what is left in the pile. If the stock runs out, items are missing. `None` if the stop rule comes first.
pub(crate) fn complete(mut pile: Pile<'_>, style: Style, stop: &StopRule) -> Option<Plan> {
    let model = pile.model;
    let in_stock = || model.kinds.iter().zip(&pile.rest.supply).map(|(kind, &count)| (count > 0).then_some(kind));
    let mean_size = model.total_size() as f64 / model.num_items().max(1) as f64;
    let usable_room = |capacity: Length, k: u64| match style {
        Style::EqualShares => (capacity as f64).min(k as f64 * mean_size),
        _ => capacity as f64,
    };
    // Floats that are not negative have the order of their bits.
    let price_of_room =
        |kind: &crate::model::Kind| (kind.cost as f64 / usable_room(kind.capacity, kind.k).max(0.5)).to_bits();
    let mut by_price = Tournament::new(in_stock().map(|kind| kind.map(price_of_room)));
    let mut by_cost = Tournament::new(in_stock().map(|kind| kind.map(|kind| (kind.cost, kind.capacity))));

    while let Some(largest) = pile.classes.first_from(0).map(|class| class as usize) {
        if (pile.batches.len() + 1).is_multiple_of(BATCHES_BETWEEN_LOOKS) && stop.is_due() {
            return None;
        }
        let Some(kind) = by_price.least_before(model.num_kinds_holding(model.sizes[largest])) else {
            pile.take_out(largest, pile.rest.counts[largest]);
            continue;
        };
        let mut bin = OpenBin::new(model, kind);
        pile.put(&mut bin, largest, 1);
        fill(&mut pile, &mut bin, style);

        let (load, num_items) = (model.kinds[kind].capacity - bin.room, model.kinds[kind].k - bin.slots);
        let cheapest = by_cost.least_before(model.num_kinds_holding(load));
        let kind = cheapest.filter(|&cheapest| model.kinds[cheapest].k >= num_items).unwrap_or(kind);
        pile.close(bin, kind, u64::MAX);
        if pile.rest.supply[kind] == 0 {
            by_price.remove(kind);
            by_cost.remove(kind);
        }
    }
    Some(Plan::new(model, pile.batches))
}

fn fill(pile: &mut Pile<'_>, bin: &mut OpenBin, style: Style) {
    let sizes = &pile.model.sizes;
    while style != Style::LargestFirst && bin.slots >= 2 {
        let shares = if style == Style::EqualShares && bin.slots < UNLIMITED / 2 { bin.slots } else { 1 };
        let smallest = pile.classes.last().map(|class| class as usize).filter(|&class| sizes[class] <= bin.room);
        let Some(class) = pile.largest_within(bin.room / Length::from(shares)).or(smallest) else { return };
        if bin.slots == 2 || (shares == 1 && sizes[class] > bin.room / 3) {
            let first = first_of_best_pair(pile, bin.room).unwrap_or(class);
            pile.put(bin, first, 1);
            break;
        }
        // Of many equal items, all but the last two go in at once.
        let fitting = splitpack_tree::copies_within(bin.room, sizes[class], bin.slots);
        pile.put(bin, class, fitting.saturating_sub(2).max(1));
    }
    pile.top_up(bin);
}

/// The larger of the one or two items that fill the room best, among a few that are tried.
fn first_of_best_pair(pile: &Pile<'_>, room: Length) -> Option<usize> {
    let sizes = &pile.model.sizes;
    let smallest = sizes[pile.classes.last()? as usize];
    let smaller = |&class: &usize| pile.classes.first_from(class + 1).map(|next| next as usize);
    let with_partner = std::iter::successors(pile.largest_within(room - smallest), smaller).take(PAIRS_TRIED);
    let waste = |&first: &usize| {
        let second = pile.largest_within(room - sizes[first]);
        let second = if second == Some(first) && pile.rest.counts[first] == 1 { smaller(&first) } else { second };
        room - sizes[first] - second.map_or(0, |second| sizes[second])
    };
    pile.largest_within(room).into_iter().chain(with_partner).min_by_key(waste)
}
