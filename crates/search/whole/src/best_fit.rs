//! A quick plan for when the rules keep items out of bins. It goes an item at a time, those with the fewest choices
//! first, so that all bins stay open for the items that need them.

use std::collections::BTreeSet;

use splitpack_tree::Length;

use crate::bulk::Rates;
use crate::model::{Item, Model};
use crate::plan::Plan;
use crate::rules::ALL_KINDS;
use crate::stock::RemainingStock;
use crate::unpacked::{Loading, UnpackedItems};

/// Of the kinds that admit an item, only so many are searched for an open bin. So are the bins of each.
const MOST_TRIED: usize = 32;
const LIKELY_FILL_WITH_RESOURCES: f64 = 0.7;

/// Each item goes into the fullest bin that takes it, or else into a new one of the cheapest room that it may use. If
/// the stock runs out, some items are missing.
pub(crate) fn best_fit(model: &Model) -> Plan {
    let mut unpacked = UnpackedItems::new(model, model.everything().supply);
    let mut stock = RemainingStock::new(model, &unpacked.rest.supply, |kind| kind.capacity as f64);
    let mut bins =
        Bins { model, all: Vec::new(), open: BTreeSet::new(), open_by_kind: vec![BTreeSet::new(); model.kinds.len()] };
    for class in order_of_classes(model) {
        while unpacked.rest.counts[class] > 0 {
            let number = bins.take_fullest_for(model.item(class)).or_else(|| {
                let kind = stock.kind_for(model.item(class))?;
                unpacked.rest.supply[kind] -= 1;
                if unpacked.rest.supply[kind] == 0 {
                    stock.remove(kind);
                }
                bins.all.push(Loading::new(model, kind));
                Some(bins.all.len() - 1)
            });
            let Some(number) = number else { break };
            unpacked.put(&mut bins.all[number], class, u64::MAX);
            bins.reopen(number);
        }
    }
    Plan::of_single_bins(model, bins.all.into_iter().map(Loading::into_pattern).collect())
}

/// The classes with the fewest kinds come first, and of those the largest. If items may be left out, that holds for the
/// most valuable for their bulk, as far as the bins may hold them. The others follow by their value for their bulk.
fn order_of_classes(model: &Model) -> Vec<usize> {
    let mut classes = Vec::from_iter(0..model.sizes.len());
    let mut num_likely = classes.len();
    if let Some(values) = &model.values {
        let rates = Rates::by_scarcity(model);
        let bulks = Vec::from_iter(classes.iter().map(|&class| rates.of_item(model, model.item(class))));
        let density = |class: usize| values[class] as f64 / bulks[class].max(f64::MIN_POSITIVE);
        classes.sort_by(|&one, &other| density(other).total_cmp(&density(one)));
        let mut free: f64 = model.kinds.iter().map(|kind| rates.of(kind.offers()) * kind.count as f64).sum();
        // With resources, some of each is left unused.
        free *= if model.has_resources() { LIKELY_FILL_WITH_RESOURCES } else { 1.0 };
        let has_room = |&&class: &&usize| {
            free -= bulks[class] * model.counts[class] as f64;
            free >= 0.0
        };
        num_likely = classes.iter().take_while(has_room).count();
    }
    let num_kinds = |class: usize| model.rules.kinds_in(model.rules.set_of(model.profiles[class])).len();
    classes[..num_likely].sort_by_key(|&class| (num_kinds(class), class));
    classes
}

struct Bins<'a> {
    model: &'a Model,
    all: Vec<Loading<'a>>,
    /// The room and the number of each bin that has a free slot.
    open: BTreeSet<(Length, usize)>,
    open_by_kind: Vec<BTreeSet<(Length, usize)>>,
}

impl Bins<'_> {
    /// Takes a bin for the item out of the open ones, and returns its number.
    fn take_fullest_for(&mut self, item: Item) -> Option<usize> {
        let fullest_in = |bins: &BTreeSet<(Length, usize)>| {
            bins.range((item.size, 0)..).take(MOST_TRIED).find(|&&(_, number)| self.all[number].bin.fits(item)).copied()
        };
        let set = self.model.rules.set_of(item.profile);
        let entry @ (_, number) = if set == ALL_KINDS {
            fullest_in(&self.open)?
        } else {
            let kinds = self.model.rules.kinds_in(set).iter();
            kinds.filter_map(|&kind| fullest_in(&self.open_by_kind[kind])).take(MOST_TRIED).min()?
        };
        self.open.remove(&entry);
        self.open_by_kind[self.all[number].bin.kind].remove(&entry);
        Some(number)
    }

    fn reopen(&mut self, number: usize) {
        let bin = &self.all[number].bin;
        if bin.slots > 0 {
            self.open.insert((bin.room, number));
            self.open_by_kind[bin.kind].insert((bin.room, number));
        }
    }
}
