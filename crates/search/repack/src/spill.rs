//! Growth may go to any bin without a move. Where there are free slots, that alone mends most small changes.

use crate::flow::Flow;
use crate::state::{Part, State};

/// A unit of overflow costs less than moving one, so the flow takes only chains that move nothing.
const PENALTY: f64 = 0.5;
const REACH: usize = 24;
/// How many bins are tried for one piece.
const NUM_TRIED: usize = 24;

/// Passes what an overfull bin has of its items' growth on to other bins, as far as that goes.
pub(crate) fn spill_growth(state: &mut State<'_>, flow: &mut Flow, bin: usize) {
    flow.settle(state, bin, PENALTY, REACH);
    state.confirm();
    let with_gains = state.bins[bin]
        .parts
        .iter()
        .filter(|part| part.amount > part.old && (part.old == 0 || state.item(part.item).may_be_cut()));
    for item in Vec::from_iter(with_gains.map(|part| part.item)) {
        while state.bins[bin].room < 0
            && let Some(&part) = state.part(item, bin)
            && spill_part(state, part, bin)
        {
            state.confirm();
        }
    }
}

/// Passes some of what a part has gained to a bin with a free slot. Returns whether there was one that takes any.
fn spill_part(state: &mut State<'_>, part: Part, bin: usize) -> bool {
    let rules = state.item(part.item);
    let overflow = -state.bins[bin].room;
    // A part that is new to the bin leaves it whole if it can, which saves a cut.
    let wanted = match part.old {
        0 => part.amount,
        old => rules.covering(overflow).max(rules.least).min(rules.within(part.amount - old)),
    };
    if wanted <= 0 {
        return false;
    }
    let affordable = state.buckets.with_slot_for(wanted).take(NUM_TRIED).filter(|&target| state.can_afford(target));
    let targets: Vec<usize> = affordable.collect();
    targets.into_iter().any(|target| {
        let amount = wanted.min(rules.within(state.bins[target].room - state.setting.model.gap));
        amount > 0 && state.pass(part.item, bin, target, amount)
    })
}

#[cfg(test)]
mod tests {
    use splitpack_core::moves::Allowance;
    use splitpack_core::origin::Origin;
    use splitpack_core::{BinSpec, Instance, Names, PackingBuilder, Part, StopRule};

    use crate::resized::Resized;
    use crate::setting::Setting;
    use crate::start::from_old_map;
    use splitpack_parts::units::Rounding;

    #[test]
    fn growth_is_shared_out_over_free_slots_without_a_move() {
        let mut old = PackingBuilder::new();
        old.add_bin([Part::new(0, 9), Part::new(1, 1)]);
        old.add_bin([Part::new(2, 7)]);
        old.add_bin([Part::new(3, 4)]);
        let old = old.finish();
        let used_bins = |size: u64, bins| {
            let items = Instance::new([9, size, 7, 4], BinSpec::new(10, 2).unwrap()).unwrap();
            let origin = Origin::new(old.clone(), &Names::new(), Vec::new(), &items).unwrap();
            let setting =
                Setting::new(&items.into(), &origin, &Allowance::Bins(bins), 0.into(), Rounding::ForBounds).unwrap();
            let layout = from_old_map(&setting, &Resized::of(&setting), &StopRule::never()).unwrap().memory;
            assert_eq!(setting.moved_by(&layout), Some(0));
            layout.bins.iter().filter(|bin| !bin.parts.is_empty()).count()
        };
        assert_eq!([used_bins(10, 3), used_bins(3, 9), used_bins(30, 5)], [3, 3, 5]);
    }
}
