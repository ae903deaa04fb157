//! The least cost for a few whole items, by dynamic programming over their subsets.

use crate::ground::Ground;
use splitpack_repack::conflicts::Contents;

/// It is not tried if it would take more steps than this.
const MAX_STEPS: u64 = 50_000_000;

/// `None` if there are too many items, and the highest number if they have no packing. No item may be cut.
pub(crate) fn least_cost(ground: &Ground) -> Option<u64> {
    let (model, num_items) = (ground.model(), ground.model().items.len());
    let num_bins: usize = model.kinds.iter().map(|kind| kind.count.min(num_items)).sum();
    3_u64.checked_pow(num_items as u32)?.checked_mul(num_bins.max(1) as u64).filter(|&steps| steps <= MAX_STEPS)?;
    // For each set of items, what it costs in the bins so far.
    let mut costs = vec![u64::MAX; 1 << num_items];
    costs[0] = 0;
    for (kind, rules) in model.kinds.iter().enumerate() {
        let fits = fitting_sets(ground, kind);
        for _ in 0..rules.count.min(num_items) {
            for set in (1..costs.len()).rev() {
                let subsets =
                    std::iter::successors(Some(set), |inside| Some((inside - 1) & set).filter(|&next| next > 0));
                let others = subsets.filter(|&inside| fits[inside]).map(|inside| costs[set ^ inside]).min();
                costs[set] = costs[set].min(others.unwrap_or(u64::MAX).saturating_add(rules.cost as u64));
            }
        }
    }
    costs.last().copied()
}

/// For each set of items, whether a bin of this kind holds it in some order.
fn fitting_sets(ground: &Ground, kind: usize) -> Vec<bool> {
    let (model, rules, window) = (ground.model(), &ground.model().kinds[kind], &ground.windows[kind]);
    // For each set that fits: the least offset at which a further item may start, its load, and its labels and resources.
    let mut states: Vec<Option<(i64, i64, Contents)>> = vec![Some((window.start, -model.gap, Contents::default()))];
    for set in 1..1_usize << model.items.len() {
        let ending_with = |item: u32| {
            let (next, load, mut contents) = states[set ^ 1 << item].clone()?;
            let (size, conflicts) = (ground.rules(item).size, ground.setting.conflicts.as_ref());
            let (end, load) = (ground.aligned_up(next, item, kind) + size, load + size + model.gap);
            let fits = end <= window.end && load <= rules.capacity && set.count_ones() as usize <= rules.k;
            let is_admitted =
                ground.rules(item).may_join(rules) && conflicts.is_none_or(|it| it.admits(&contents, kind, item));
            conflicts.into_iter().for_each(|conflicts| conflicts.add(&mut contents, item));
            (fits && is_admitted).then_some((end + model.gap, load, contents))
        };
        let items = (0..model.items.len() as u32).filter(|item| set >> item & 1 == 1);
        states.push(items.filter_map(ending_with).min_by_key(|state| state.0));
    }
    states.iter().map(Option::is_some).collect()
}
