//! The released interface of `splitpack-exact`.

use splitpack_core::{Instance, Solution, StopRule};
use splitpack_exact::{BinSpec as _, Instance as _, Packing as _, Size as _, Solution as _, StopRule as _};

fn solve(instance: &Instance, stop: &StopRule) -> Solution {
    splitpack_exact::solve(instance, stop)
}
