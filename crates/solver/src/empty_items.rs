//! Spreads the items of size 0 over the bins. Tests that take no time, say, should not all go to one runner.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};

use splitpack_core::answer::{Objective, Packed};
use splitpack_core::rules::RulesInForce;
use splitpack_core::{Names, PackingBuilder, Part, RuledInstance, Run, Size};

/// If items stay whole and empty ones are kept, gives each bin about as many of those as its slots allow. No load
/// changes. Those that take an overhead or a kerf, use a resource, or are kept apart or out of some types, stay where they are, as all do in a
/// repacking or with an alignment.
pub(crate) fn with_empty_items_spread(packed: Packed, instance: &RuledInstance) -> Packed {
    let (rules, packing) = (instance.rules(), &packed.packing);
    let are_whole = rules.max_pieces.is_some_and(|most| most.get() == 1);
    let is_repacking = matches!(packed.objective, Objective::Moved(_));
    if instance.num_kept_empty() == 0 || !are_whole || rules.has_losses() || is_repacking || instance.is_aligned() {
        return packed;
    }
    let mut runs: Vec<Run> = packing.runs().collect();
    let has_no_rules = |RulesInForce { allowed, contents, .. }: RulesInForce<'_>| {
        allowed.is_none() && contents.apart.is_empty() && contents.uses.iter().all(Size::is_zero)
    };
    let is_free = |part: &mut Part| part.size.is_zero() && has_no_rules(instance.rules_of(part.item));
    let mut items: Vec<Part> =
        runs.iter_mut().flat_map(|run| Vec::from_iter(run.parts.extract_if(.., is_free))).collect();
    items.sort_by_key(|part| part.item);

    // The least capacity is asked for bins that are all there, used or not.
    let mut bins: Vec<(bool, Vec<Part>)> =
        runs.iter_mut().map(|run| (run.count == 1, std::mem::take(&mut run.parts))).collect();
    if let Objective::Capacity { budget, .. } = &packed.objective {
        let num_unused = (budget.bins.get() - packing.num_bins().clone()).to_usize().unwrap_or(usize::MAX);
        bins.resize(bins.len() + num_unused.min(items.len()), (true, Vec::new()));
    }
    let stock = instance.bin_types();
    let slots: HashMap<&str, usize> = stock.iter().map(|kind| (&*kind.name, kind.spec.k())).collect();
    let slots_of = |bin: usize| slots[packing.type_of(bin).unwrap_or_default()];
    let single_bins =
        bins.iter().enumerate().filter(|(bin, (is_single, parts))| *is_single && parts.len() < slots_of(*bin));
    let mut open: BinaryHeap<_> = single_bins.map(|(bin, (_, parts))| Reverse((0, parts.len(), bin))).collect();
    for item in items {
        let Reverse((num_empty, num_parts, bin)) = open.pop().expect("each item has left a slot");
        bins[bin].1.push(item);
        open.extend((num_parts + 1 < slots_of(bin)).then_some(Reverse((num_empty + 1, num_parts + 1, bin))));
    }

    let (mut builder, mut types) = (PackingBuilder::new(), Names::new());
    for (bin, (_, parts)) in bins.into_iter().enumerate().filter(|(_, (_, parts))| !parts.is_empty()) {
        builder.add_run(runs.get(bin).map_or(1.into(), |run| run.count.clone()), parts);
        packing.type_of(bin).into_iter().for_each(|name| types.push(name, 1));
    }
    Packed { packing: builder.finish().with_types(types), ..packed }
}
