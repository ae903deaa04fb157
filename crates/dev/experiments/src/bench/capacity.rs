//! The least capacity for a fixed number of bins.

use std::num::NonZeroU64;
use std::time::Duration;

use splitpack_core::{BinBudget, Granularity, StopRule, check_capacity_bound, check_packing};
use splitpack_families::Shape;
use splitpack_solver::{Options, least_capacity};

use super::{Listener, Results};
use crate::{ExperimentError, Table};

const KS: [usize; 2] = [2, 4];

/// The proven gap on `most_items` uniform sizes, and on a tenth and a hundredth of them.
pub(super) fn run(
    most_items: usize,
    limit: Duration,
    listener: &dyn Listener,
    results: &mut Results,
) -> Result<(), ExperimentError> {
    let title = format!("The least capacity for n / (k - 1/4) bins, stopped after {} s", limit.as_secs_f64());
    let mut table = Table::new("capacity", title, ["items", "k", "gap", "proof"]);
    listener.begin("least capacity", 3 * KS.len());
    for n in [most_items / 100, most_items / 10, most_items] {
        for k in KS {
            let bins = NonZeroU64::new((4 * n / (4 * k - 1)) as u64).unwrap_or(NonZeroU64::MIN);
            let (instance, budget) = (Shape::Uniform.instance(n, k, 0), BinBudget::new(bins, Granularity::Whole));
            let found = least_capacity(&instance, budget, &Options::default(), &StopRule::after(limit), |_| {})?;
            let bound = &found.capacity_bound;
            check_packing(&found.instance, &found.solution.packing)?;
            _ = check_capacity_bound(&instance, bound)?;
            let ratio = found.instance.spec().capacity().as_rational().to_f64() / bound.capacity.as_rational().to_f64();
            let gap = format!("{:.3}%", 100.0 * (ratio - 1.0));
            table.push([&n.to_string(), &k.to_string(), &gap, bound.proof.kind()]);
            listener.advance();
        }
    }
    results.summaries.push(table);
    Ok(())
}
