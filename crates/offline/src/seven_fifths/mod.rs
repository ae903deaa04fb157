//! The algorithm for `k = 2` in section 5 of Epstein and van Stee, "Improved results for a memory allocation
//! problem".

mod figure_1;
mod trace;

use splitpack_core::numbers::sorted_pieces;
use splitpack_core::{Instance, Packing, each_width};

use self::figure_1::pack_sorted;
pub use self::trace::{Step, Trace};
use crate::NeedsTwoParts;

/// Figure 1 of the paper. It uses at most `7/5 OPT + 4/5` bins (Theorem 3).
///
/// # Errors
/// Unless `k` is 2.
pub fn seven_fifths(instance: &Instance) -> Result<Packing, NeedsTwoParts> {
    run(instance, |_, _| {})
}

/// [`seven_fifths`], with a record of how each bin came about.
///
/// # Errors
/// Unless `k` is 2.
pub fn seven_fifths_traced(instance: &Instance) -> Result<Trace, NeedsTwoParts> {
    let mut steps = Vec::new();
    let packing = run(instance, |step, num_runs| steps.resize(num_runs, step))?;
    Ok(Trace::new(instance, packing, steps))
}

fn run(instance: &Instance, record: impl FnMut(Step, usize)) -> Result<Packing, NeedsTwoParts> {
    NeedsTwoParts::check(instance)?;
    Ok(
        each_width!(instance.scaled(), scaled => scaled.packing(pack_sorted(scaled, &sorted_pieces(&scaled.sizes), record))),
    )
}
