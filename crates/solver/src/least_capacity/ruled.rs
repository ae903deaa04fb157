//! The least capacity beyond the group theorem: a bisection, with a budget that grows from pass to pass.

use splitpack_core::internal::{Number, common_divisor};
use splitpack_core::{
    BinBudget, BinSpec, CapacityBound, Granularity, Proof, Rational, RuledInstance, Solution, StopRule,
};
use splitpack_engine::Effort;
use splitpack_parts::Goal;

use super::bracket::Bracket;
use crate::ruled::solve_ruled;
use crate::{Options, Progress, SolveError};

const FIRST_BUDGET: Effort = Effort::from_millis(4);
/// A pass gives up after so many capacities that it could not decide.
const FAILURES_PER_PASS: usize = 4;
const NEEDS_STEP: &str = "with limits on pieces or rules for single items, cuts at any fraction are beyond the search for the least capacity; give a grain";

pub(super) fn least_capacity(
    ruled: &RuledInstance,
    mut budget: BinBudget,
    options: &Options,
    stop: &StopRule,
    listener: &mut dyn FnMut(&Progress),
) -> Result<(RuledInstance, Solution, CapacityBound), SolveError> {
    if ruled.stock().is_some() {
        return Err(SolveError::HasStock);
    }
    let asked_step = budget.step(ruled.rules()).map(Rational::from);
    let step = asked_step
        .clone()
        .or_else(|| step_of_all_parts(ruled))
        .ok_or_else(|| SolveError::BeyondLimit(NEEDS_STEP.to_owned()))?;
    if asked_step.is_some() {
        budget.granularity = Granularity::Whole;
    }
    let (bins, quick) = (budget.bins.get(), Options { fewest_cuts: false, ..options.clone() });
    let at = |capacity: &Rational| {
        BinSpec::new(capacity.to_size(1), ruled.instance().spec().k())
            .map(|spec| ruled.with_spec(spec))
            .map_err(|_| SolveError::Defect("a capacity of 0"))
    };
    // A packing, or else whether there is proven to be none.
    let probe = |capacity: &Rational, effort, options, stop: &StopRule| match solve_ruled(
        &at(capacity)?,
        &Goal::Decide(bins),
        effort,
        options,
        stop,
        &mut |_| {},
    ) {
        Ok((Some(solution), _)) if *solution.packing.num_bins() <= bins => Ok(Ok(solution)),
        Ok((_, bound)) => Ok(Err((*bound.bins() > bins).then_some(bound))),
        Err(SolveError::NoPacking(_) | SolveError::GrainAboveCapacity) => {
            Ok(Err(Some(splitpack_core::LowerBound::new(bins, Proof::Search))))
        }
        Err(error) => Err(error),
    };
    let in_steps = |load: Rational| load.ceil_div(&step).max(1.into()) * &step;
    let fullest = |solution: &Solution| {
        in_steps(
            solution
                .packing
                .runs()
                .map(|run| run.parts.iter().map(|part| part.size.as_rational()).sum())
                .max()
                .unwrap_or_default(),
        )
    };

    let mut rules = ruled.common_rules();
    rules.grain = None;
    let relaxed = RuledInstance::new(ruled.padded().clone(), rules).map_err(|_| SolveError::Defect("a bad grain"))?;
    let start = Bracket::new(&relaxed, BinBudget::new(budget.bins, Granularity::Fractional))?.into_bound();
    let mut low = in_steps(start.capacity.clone().into());
    let is_start_exact = asked_step.is_some() || low == *start.capacity.as_rational();
    if ruled.padded().total_size().is_zero() {
        low = step.clone();
    }
    let mut least =
        CapacityBound::new(budget, if is_start_exact { low.to_size(1) } else { start.capacity }, start.proof);
    least.raise(low.to_size(1), Proof::Search);
    // Bins that each hold everything lack no room, and the slots were counted.
    let ample = in_steps(ruled.padded().total_size().into())
        .max(ruled.common_rules().grain.map_or(step.clone(), |grain| in_steps(grain.into())));
    let mut best = probe(&ample, Effort::UNLIMITED, &quick, &StopRule::never())?
        .map_err(|_| SolveError::Defect("ample bins do not fit"))?;
    let (mut high, mut effort) = (fullest(&best), FIRST_BUDGET);
    let is_over = |low: &Rational, high: &Rational| *high <= (options.gap.clone() + 1_u32) * low || stop.is_due();
    while !is_over(&low, &high) {
        let (mut floor, mut failures, mut is_first) = (low.clone(), 0, true);
        while floor < high && failures <= FAILURES_PER_PASS && !is_over(&low, &high) {
            listener(&Progress { best: high.to_size(1), lower_bound: low.to_size(1) });
            let capacity = match (std::mem::take(&mut is_first), failures) {
                (true, _) => floor.clone(),
                (_, FAILURES_PER_PASS) => high.minus(&step),
                _ => in_steps(floor.plus(&high).minus(&step).min(floor.clone() * 3_u32) / 2_u32),
            };
            match probe(&capacity, effort, &quick, stop)? {
                Ok(solution) => (high, best) = (fullest(&solution), solution),
                Err(Some(bound)) => {
                    // A certificate is read as one for a whole unit less, and for sizes without a grain.
                    let can_be_rechecked = asked_step.is_some() && ruled.common_rules().grain.is_none();
                    (low, floor) = (capacity.plus(&step), capacity.plus(&step));
                    least.raise(low.to_size(1), if can_be_rechecked { bound.proof().clone() } else { Proof::Search });
                }
                Err(None) => (floor, failures) = (capacity.plus(&step), failures + 1),
            }
        }
        effort = effort.times(4);
    }
    if options.fewest_cuts
        && let Ok(solution) = probe(&high, effort, options, stop)?
    {
        best = solution;
    }
    // Its bounds were for a capacity that may be larger, which needs no more bins or cuts.
    Ok((at(&high)?, best, least))
}

/// What every part is a multiple of, if each item stays whole or has a grain.
fn step_of_all_parts(ruled: &RuledInstance) -> Option<Rational> {
    let step_of = |(item, size)| {
        let stays_whole = ruled.max_pieces_of(item).is_some_and(|most| most.get() == 1);
        if stays_whole { Some(size) } else { ruled.grain_of(item).cloned() }
    };
    let steps: Vec<_> = ruled.padded().sizes().enumerate().map(step_of).collect::<Option<_>>()?;
    Some(common_divisor(steps.into_iter())).filter(|step| !step.is_zero())
}
