//! Exact pricing by a table over the weights, for `k = 2` and sizes below one bin. It is quicker
//! than the shortest paths when many groups weigh nearly the same.

use splitpack_core::StopRule;
use splitpack_engine::Effort;

use super::classes::SizeClasses;
use super::pattern::{Pattern, Priced};
use super::weights::Weights;

const MAX_CELLS: i64 = 1 << 23;
const MAX_CAPACITY: i64 = 1 << 29;

/// The light groups of the classes in demand. `None` if the table does not suit.
pub(crate) fn price_by_table(
    classes: &SizeClasses,
    weights: &Weights,
    demands: &[f64],
    stop: &StopRule,
    spent: &mut Effort,
) -> Option<Priced> {
    let suits =
        classes.k == 2 && !classes.is_interpolated() && classes.capacity <= MAX_CAPACITY && weights.one <= MAX_CELLS;
    if !suits || classes.surplus(0) <= 0 || weights.weights[0] <= 0 {
        return None;
    }
    // For each weight, the most surplus that weighs no more. The lightest classes come first.
    let mut most = vec![0_i32; weights.one as usize];
    let in_demand: Vec<usize> = (0..classes.len()).filter(|&class| demands[class] > 0.0).collect();
    for &class in &in_demand {
        let (weight, surplus) = (weights.weights[class] as usize, classes.surplus(class) as i32);
        if stop.is_due() {
            return None;
        } else if most.get(weight).is_none_or(|&known| known >= surplus) {
            continue;
        }
        for start in (weight..most.len()).step_by(weight) {
            let (lighter, heavier) = most.split_at_mut(start);
            for (most, before) in heavier.iter_mut().zip(&lighter[start - weight..]) {
                *most = (*most).max((*before).min(MAX_CAPACITY as i32) + surplus);
            }
        }
        *spent += Effort::of(most.len() / 3, 1);
    }
    let least_at = |surplus: i64| most.partition_point(|&most| i64::from(most) < surplus) as i64;
    let weight_with = |class: usize, lacking: i64| weights.weights[class] + least_at(lacking - classes.surplus(class));
    let lightest_with = |first: usize| {
        let (mut group, mut lacking) = (vec![first as u32], classes.capacity - classes.surplus(first));
        while lacking > 0 {
            let weight = least_at(lacking);
            let reaches = |class: usize| {
                let before = usize::try_from(weight - weights.weights[class]);
                before.is_ok_and(|before| i64::from(most[before]) + classes.surplus(class) >= lacking)
            };
            let next = in_demand.iter().copied().rfind(|&class| reaches(class))?;
            group.push(next as u32);
            lacking -= classes.surplus(next);
        }
        Some(Pattern::new(group))
    };
    let light = in_demand.iter().copied().filter(|&class| weight_with(class, classes.capacity) < weights.one);
    Some(Priced { patterns: light.filter_map(lightest_with).collect(), least_weight: Some(least_at(classes.capacity)) })
}
