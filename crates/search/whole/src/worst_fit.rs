//! A quick plan that puts the largest item into the emptiest bin. Where sizes have a heavy tail and slots are scarce, it
//! beats the rules that fill one bin after another, since those leave the small items for the last bins.

use splitpack_core::StopRule;
use splitpack_core::limits::MAX_RULED_PIECES;
use splitpack_engine::Incumbent;
use splitpack_engine::worst_fit::{
    MAX_LOOKS, OpenBins, PARTS_BETWEEN_CHECKS, SPARE_REFUSALS, Supply, bisect, kinds_of_bins, num_affordable,
};
use splitpack_tree::{Copies, Pattern};

use crate::bin::OpenBin;
use crate::model::Model;
use crate::plan::Plan;

/// Up to so many items, the bisection ends whatever the stop rule says.
const MAX_ITEMS_UNHURRIED: u64 = 10_000;

/// The cheapest plan that the rule finds below the incumbent, if it buys the cheapest room first.
pub(crate) fn worst_fit(model: &Model, incumbent: &Incumbent<Plan>, stop: &StopRule) -> Option<Plan> {
    let costs = incumbent.useful_values();
    let num_items = model.num_items();
    if num_items > MAX_RULED_PIECES as u64 || num_items * model.rules.peers().len() as u64 > MAX_LOOKS {
        return None;
    }
    let stop = if num_items <= MAX_ITEMS_UNHURRIED { &StopRule::never() } else { stop };
    let price_of_room = |supply: &Supply| supply.cost as f64 / model.kinds[supply.kind].capacity.max(1) as f64;
    let of_kinds = model.kinds.iter().zip(0..).map(|(it, kind)| Supply { kind, cost: it.cost, count: it.count });
    let mut stock = Vec::from_iter(of_kinds);
    stock.sort_by(|one, other| price_of_room(one).total_cmp(&price_of_room(other)));

    let groups = Groups::of(model);
    let [fewest, most] = [costs.start(), costs.end()].map(|&cost| num_affordable(&stock, cost).min(num_items));
    let kinds = Vec::from_iter(kinds_of_bins(&stock).take(most as usize));
    let in_first = |num_bins: u64, stop: &StopRule| place(model, &groups, &kinds[..num_bins as usize], stop);
    let places = bisect(fewest..=most, !incumbent.has_solution(), stop, in_first)?;

    let mut contents = vec![Vec::new(); kinds.len()];
    let classes = model.counts.iter().enumerate().flat_map(|(class, &count)| (0..count).map(move |_| class));
    for (class, bin) in classes.zip(places) {
        contents[bin as usize].push(Copies::new(class, 1));
    }
    let used = kinds.into_iter().zip(contents).filter(|(_, contents)| !contents.is_empty());
    Some(Plan::of_single_bins(model, used.map(|(kind, contents)| Pattern::new(kind, contents)).collect()))
}

/// The sets of kinds that admit the same items, by their numbers.
struct Groups {
    of_kind: Vec<usize>,
    for_set: Vec<Vec<usize>>,
}

impl Groups {
    fn of(model: &Model) -> Self {
        let (rules, mut of_kind) = (&model.rules, vec![0; model.kinds.len()]);
        for (group, kinds) in rules.peers().iter().enumerate() {
            kinds.iter().for_each(|&kind| of_kind[kind] = group);
        }
        let admitting = |set| {
            (0..rules.peers().len()).filter(move |&at| rules.kinds_in(set).binary_search(&rules.peers()[at][0]).is_ok())
        };
        Self { of_kind, for_set: (0..rules.num_sets()).map(|it| admitting(it).collect()).collect() }
    }
}

/// The bin of each item, class after class, for one bin of each of these kinds. `None` if some item does not fit.
fn place(model: &Model, groups: &Groups, kinds: &[usize], stop: &StopRule) -> Option<Vec<u32>> {
    let mut bins: Vec<OpenBin<'_>> = kinds.iter().map(|&kind| OpenBin::new(model, kind)).collect();
    let mut open = OpenBins::new(model.rules.peers().len());
    for (number, bin) in bins.iter().enumerate() {
        open.insert(groups.of_kind[bin.kind], bin.room, number);
    }
    // A bin that refuses an item refuses its whole class, and waits until that is placed.
    let (mut places, mut passed_over) = (Vec::new(), Vec::new());
    let mut refusals_left = SPARE_REFUSALS + model.num_items();
    for (class, &count) in model.counts.iter().enumerate() {
        let item = model.item(class);
        for _ in 0..count {
            let number = loop {
                let (room, number) = open.take_emptiest(&groups.for_set[model.rules.set_of(item.profile)])?;
                if bins[number].fits(item) {
                    break number;
                } else if room < item.size || refusals_left == 0 {
                    return None;
                }
                refusals_left -= 1;
                passed_over.push(number);
            };
            if places.len().is_multiple_of(PARTS_BETWEEN_CHECKS) && stop.is_due() {
                return None;
            }
            let bin = &mut bins[number];
            bin.put(item, 1);
            places.push(number as u32);
            if bin.slots > 0 {
                open.insert(groups.of_kind[bin.kind], bin.room, number);
            }
        }
        for number in passed_over.drain(..) {
            open.insert(groups.of_kind[bins[number].kind], bins[number].room, number);
        }
    }
    Some(places)
}
