//! Which capacity to probe next.
//!
//! A pass gives every probe the same budget. It first steps down from the best packing, since a search that starts
//! from a nearly fitting one is quick. Then it bisects for a higher bound, below the capacities that it cannot decide.

use splitpack_core::Rational;
use splitpack_core::numbers::Number;

use super::bracket::Bracket;

/// A stride grows by this factor with each packing found, and shrinks by it with each failure.
const STRIDE_FACTOR: u32 = 4;
/// The first stride is the width of the bracket over this.
const FIRST_STRIDES: u32 = 16;
/// A larger capacity saves less than its share of the bins where slots are scarce too.
const MARGIN_OVER_A_MISS: u32 = 2;
/// A phase ends after so many capacities that it could not decide.
const MAX_UNDECIDED: usize = 3;
/// A stride that fails is likely near the optimum. If the bound is more than `FAR_STRIDES` of it away, one probe
/// `DETOUR_STRIDES` down brings it near, so that a search that is stopped early has a narrow bracket to show.
const FAR_STRIDES: u32 = 6;
const DETOUR_STRIDES: u32 = 2;
/// A closing pass first goes below the best capacity by that capacity over this.
const FIRST_REACHES: u32 = 200;
/// It ends at stretches of the best capacity over this.
const CLOSE_DIVISOR: u32 = 2500;

/// What a probe found out about its capacity.
#[derive(Debug)]
pub(super) enum Verdict {
    Fits,
    TooSmall,
    /// Its best packing has this share too many bins.
    Undecided {
        excess: Rational,
    },
}

pub(super) struct Pass<'a> {
    gap: &'a Rational,
    phase: Phase,
    may_prove: bool,
    num_undecided: usize,
    /// The capacities that it could not decide.
    undecided: Vec<Rational>,
}

enum Phase {
    /// One probe at the bound, which is often reached.
    Hoping,
    /// After a near miss there, one probe at this capacity, which is larger by a few times the miss.
    Aiming(Rational),
    /// Probes at this distance below the best capacity, or at the least distance that could end the search.
    Descending(Rational),
    /// One probe for the bound, after this stride has failed.
    Detour(Rational),
    Bisecting,
    /// Bisects between the bound, the undecided capacities and the best packing, but never goes further below that than
    /// this.
    Closing(Rational),
    Over,
}

impl<'a> Pass<'a> {
    /// For a budget that allows for local search alone.
    pub(super) fn first(gap: &'a Rational) -> Self {
        Self { gap, phase: Phase::Hoping, may_prove: false, num_undecided: 0, undecided: Vec::new() }
    }

    /// For few items. Local search has then come near the optimum, and the LP decides nearly every capacity.
    pub(super) fn closing(gap: &'a Rational, bracket: &Bracket<'_>) -> Self {
        Self { phase: Phase::Closing(bracket.high().clone() / FIRST_REACHES), may_prove: true, ..Self::first(gap) }
    }

    /// The pass after one that is over.
    pub(super) fn later(gap: &'a Rational, bracket: &Bracket<'_>) -> Self {
        let stride = if gap.is_zero() { first_stride(bracket) } else { Rational::new() };
        Self { phase: Phase::Descending(stride), may_prove: true, ..Self::first(gap) }
    }

    /// `None` if the pass is over.
    pub(super) fn next(&mut self, bracket: &Bracket<'_>) -> Option<Rational> {
        let (low, high) = (bracket.low(), bracket.high());
        let (lowest, highest) = (bracket.last_from_below(self.gap), bracket.last_from_above(self.gap));
        let capacity = match &self.phase {
            Phase::Hoping => lowest,
            Phase::Aiming(aim) => {
                bracket.between(low, high, &(aim.minus(low) / high.minus(low))).max(lowest).min(highest)
            }
            Phase::Descending(stride) => {
                // The way down to the bound is never done in one stride, since the last bit of it is the hardest.
                let share = (1_u32 - stride / high.minus(low)).max(Rational::from((1, 2 * STRIDE_FACTOR)));
                bracket.between(low, high, &share).max(lowest).min(highest)
            }
            Phase::Detour(stride) => {
                bracket.between(low, high, &(1_u32 - stride.clone() * DETOUR_STRIDES / high.minus(low))).min(highest)
            }
            Phase::Bisecting => {
                let ceiling = self.undecided.iter().filter(|&capacity| capacity >= low).fold(high, Ord::min);
                if ceiling.minus(low) * 4_u32 < high.minus(low) {
                    return None;
                }
                bracket.between(low, ceiling, &Rational::from((1, 2))).min(highest)
            }
            Phase::Closing(reach) => {
                let capacity = self.closing_in(reach, low, high)?;
                bracket.between(low, high, &(capacity.minus(low) / high.minus(low))).min(highest)
            }
            Phase::Over => return None,
        };
        if self.undecided.contains(&capacity) {
            self.end_phase();
            return self.next(bracket);
        }
        Some(capacity)
    }

    /// The next capacity in the wider of the stretches below and above the undecided ones. `None` once it is narrow.
    fn closing_in(&self, reach: &Rational, low: &Rational, high: &Rational) -> Option<Rational> {
        let undecided = || self.undecided.iter().filter(|&capacity| low <= capacity && capacity < high);
        let close = high.clone() / CLOSE_DIVISOR;
        let Some((lowest, highest)) = undecided().min().zip(undecided().max()) else {
            let width = high.minus(low);
            return (width > close).then(|| high.clone() - (width / 2_u32).min(reach.clone()));
        };
        let (below, above) = (lowest.minus(low), high.minus(highest));
        // The optimum is likely to be near a capacity that was hard to decide.
        let distance = (highest.minus(lowest) + &close).min(below.clone().max(above.clone()) / 2_u32);
        match below.clone().max(above.clone()) > close {
            true if below > above => Some(lowest.minus(&distance)),
            true => Some(highest.plus(&distance)),
            false => None,
        }
    }

    /// `before` was the best capacity before the probe.
    pub(super) fn record(&mut self, capacity: Rational, verdict: Verdict, before: &Rational, bracket: &Bracket<'_>) {
        let stride = before.minus(&capacity);
        let is_far = bracket.high().minus(bracket.low()) > stride.clone() * FAR_STRIDES;
        match (&self.phase, &verdict) {
            (Phase::Hoping, _) => self.phase = after_hoping(&capacity, &verdict, bracket),
            (Phase::Closing(reach), Verdict::Fits) => self.phase = Phase::Closing(reach.clone() * 2_u32),
            (Phase::Closing(_), _) => {}
            (Phase::Aiming(_), _) => self.phase = first_descent(bracket),
            (_, Verdict::Fits) if self.num_undecided == 0 => self.phase = Phase::Descending(stride * STRIDE_FACTOR),
            (_, Verdict::Fits) => self.phase = Phase::Descending(stride * 5_u32 / 4_u32),
            (Phase::Descending(_), Verdict::Undecided { .. }) if self.may_prove && is_far => {
                self.phase = Phase::Detour(stride)
            }
            (Phase::Descending(_), Verdict::TooSmall) if bracket.has_costly_fine_steps() => {
                self.phase = Phase::Descending(Rational::new())
            }
            (Phase::Detour(failed), _) => self.phase = Phase::Descending(failed.clone() / STRIDE_FACTOR),
            (Phase::Descending(_), _) => self.phase = Phase::Descending(stride / STRIDE_FACTOR),
            _ => {}
        }
        if matches!(verdict, Verdict::Undecided { .. }) {
            self.undecided.push(capacity);
            self.num_undecided += 1;
            if self.num_undecided >= MAX_UNDECIDED + usize::from(!self.may_prove) * 2 {
                self.end_phase();
            }
        }
    }

    fn end_phase(&mut self) {
        let goes_on = self.may_prove && matches!(self.phase, Phase::Descending(_) | Phase::Detour(_));
        self.phase = if goes_on { Phase::Bisecting } else { Phase::Over };
        self.num_undecided = 0;
    }
}

/// With many items each probe is slow, and the descent from far above would take most of the time.
fn after_hoping(capacity: &Rational, verdict: &Verdict, bracket: &Bracket<'_>) -> Phase {
    let Verdict::Undecided { excess } = verdict else { return first_descent(bracket) };
    let rise = capacity.times(excess) * MARGIN_OVER_A_MISS;
    if rise < first_stride(bracket) { Phase::Aiming(rise + capacity) } else { first_descent(bracket) }
}

fn first_descent(bracket: &Bracket<'_>) -> Phase {
    Phase::Descending(first_stride(bracket) * STRIDE_FACTOR)
}

fn first_stride(bracket: &Bracket<'_>) -> Rational {
    bracket.high().minus(bracket.low()) / FIRST_STRIDES
}
