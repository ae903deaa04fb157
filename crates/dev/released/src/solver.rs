//! The released interface of `splitpack-solver`.

use std::fmt::Debug;
use std::fmt::Display;
use std::hash::Hash;
use std::panic::RefUnwindSafe;
use std::panic::UnwindSafe;

use splitpack_core::{
    BinBudget, CapacityBound, Instance, LowerBound, Rational, RuledInstance, Size, Solution, StopRule,
};
use splitpack_offline::NeedsTwoParts;
use splitpack_solver::{Algorithm, CapacitySolution, Fit, Options, Progress, SolveError, UnknownAlgorithm};
use splitpack_solver::{
    BinBudget as _, BinSpec as _, BinType as _, Granularity as _, Instance as _, ItemRules as _, Packing as _,
    RuledInstance as _, Rules as _, Size as _, Solution as _, StopRule as _,
};

fn variants_of_algorithm(it: Algorithm) {
    use Algorithm as Enum;
    match it {
        Enum::Auto => {}
        Enum::Exact => {}
        Enum::NextFit => {}
        Enum::BestFit => {}
        Enum::SevenFifths => {}
        Enum::Absolute => {}
        Enum::Window => {}
        _ => {}
    }
}
const _: &[Algorithm] = Algorithm::ALL;
fn algorithm_name(it: Algorithm) -> &'static str {
    Algorithm::name(it)
}
fn algorithm_searches(it: Algorithm) -> bool {
    Algorithm::searches(it)
}
fn algorithm_supports(it: Algorithm, k: usize) -> bool {
    Algorithm::supports(it, k)
}
implements!(Options: From<Algorithm>);
implements!(Algorithm: Clone, Copy, Default, Eq, PartialEq, Send, Sync, Debug, Display, Hash, RefUnwindSafe, UnwindSafe, std::str::FromStr);
fn fields_of_capacity_solution(it: CapacitySolution) {
    let CapacitySolution { instance, solution, capacity_bound, .. } = it;
    let _: Instance = instance;
    let _: Solution = solution;
    let _: CapacityBound = capacity_bound;
}
fn capacity_solution_is_optimal(it: &CapacitySolution) -> bool {
    CapacitySolution::is_optimal(it)
}
implements!(CapacitySolution: Clone, Send, Sync, Debug, RefUnwindSafe, UnwindSafe);
fn variants_of_fit(it: Fit) {
    use Fit as Enum;
    match it {
        Enum::Yes(field0) => {
            let _: Solution = field0;
        }
        Enum::No(field0) => {
            let _: LowerBound = field0;
        }
        Enum::Unknown(field0) => {
            let _: Solution = field0;
        }
    }
}
implements!(Fit: Clone, Send, Sync, Debug, RefUnwindSafe, UnwindSafe);
fn fields_of_options(it: Options) {
    let Options { algorithm, gap, epsilon, seed, fewest_cuts, .. } = it;
    let _: Algorithm = algorithm;
    let _: Rational = gap;
    let _: Rational = epsilon;
    let _: u64 = seed;
    let _: bool = fewest_cuts;
}
implements!(Options: Clone, Default, From<Algorithm>, Send, Sync, Debug, RefUnwindSafe, UnwindSafe);
fn fields_of_progress(it: Progress) {
    let Progress { best, lower_bound, .. } = it;
    let _: Size = best;
    let _: Size = lower_bound;
}
implements!(Progress: Clone, Eq, PartialEq, Send, Sync, Debug, RefUnwindSafe, UnwindSafe);
fn variants_of_solve_error(it: SolveError) {
    use SolveError as Enum;
    match it {
        Enum::NeedsTwoParts(field0) => {
            let _: NeedsTwoParts = field0;
        }
        Enum::EpsilonNotPositive => {}
        Enum::NegativeGap => {}
        Enum::TooFewSlots { items, slots } => {
            let _: usize = items;
            let _: usize = slots;
        }
        Enum::GrainAboveCapacity => {}
        Enum::NoPacking(field0) => {
            let _: String = field0;
        }
        Enum::NoneFound => {}
        Enum::BeyondLimit(field0) => {
            let _: String = field0;
        }
        Enum::NeedsSearch => {}
        Enum::HasStock => {}
        Enum::FractionalSize => {}
        Enum::Defect(field0) => {
            let _: &'static str = field0;
        }
        _ => {}
    }
}
implements!(SolveError: Clone, Eq, From<NeedsTwoParts>, PartialEq, Send, Sync, std::error::Error, Debug, Display, RefUnwindSafe, UnwindSafe);
implements!(UnknownAlgorithm: Clone, Eq, PartialEq, Send, Sync, std::error::Error, Debug, Display, RefUnwindSafe, UnwindSafe);
fn fit(
    instance: &RuledInstance,
    bins: std::num::NonZeroU64,
    options: &Options,
    stop: &StopRule,
    listener: impl FnMut(&Progress),
) -> Result<Fit, SolveError> {
    splitpack_solver::fit(instance, bins, options, stop, listener)
}
fn least_capacity(
    instance: &Instance,
    budget: BinBudget,
    options: &Options,
    stop: &StopRule,
    listener: impl FnMut(&Progress),
) -> Result<CapacitySolution, SolveError> {
    splitpack_solver::least_capacity(instance, budget, options, stop, listener)
}
fn least_capacity_with_rules(
    instance: &RuledInstance,
    budget: BinBudget,
    options: &Options,
    stop: &StopRule,
    listener: impl FnMut(&Progress),
) -> Result<CapacitySolution, SolveError> {
    splitpack_solver::least_capacity_with_rules(instance, budget, options, stop, listener)
}
fn solve(
    instance: &Instance,
    options: &Options,
    stop: &StopRule,
    listener: impl FnMut(&Progress),
) -> Result<Solution, SolveError> {
    splitpack_solver::solve(instance, options, stop, listener)
}
fn solve_with_rules(
    instance: &RuledInstance,
    options: &Options,
    stop: &StopRule,
    listener: impl FnMut(&Progress),
) -> Result<Solution, SolveError> {
    splitpack_solver::solve_with_rules(instance, options, stop, listener)
}
