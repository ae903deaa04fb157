//! How long each worker's turn is. One that has gone long without closing any of the gap gets less.

use crate::Effort;

/// A worker's claim halves once it has spent this much in vain.
const PATIENCE: Effort = Effort::from_millis(4);
/// No turn is shorter than the longest over this, since a worker that has found nothing yet may be the one to finish.
const MAX_DIVISOR: u64 = 16;

/// The effort that a worker has spent, less what its findings have made up for.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Debt(Effort);

impl Debt {
    /// Adds a turn that took the gap from `before` to `after`. The share of the gap that it closed is forgiven.
    pub(crate) fn after_turn(self, turn: Effort, before: u64, after: u64) -> Self {
        Self((self.0 + turn).share(after, before))
    }
}

/// A turn for each worker, of `longest` at most. They are in inverse proportion to the debts, but as long as it takes
/// to keep `num_threads` threads busy.
pub(crate) fn turns(debts: &[Debt], longest: Effort, num_threads: usize) -> Vec<Effort> {
    let loads: Vec<u64> = debts.iter().map(|debt| (debt.0 + PATIENCE).in_steps_of(10_000)).collect();
    let turns_at = |level: u64| {
        loads
            .iter()
            .map(move |&load| longest.divided_by(load).times(level).clamp(longest.divided_by(MAX_DIVISOR), longest))
    };
    let is_enough = |level: u64| {
        loads.iter().all(|&load| load < level)
            || turns_at(level).fold(Effort::default(), |sum, turn| sum + turn) >= longest.times(num_threads as u64)
    };
    let least = loads.iter().copied().min().unwrap_or(1);
    let mut levels = std::iter::successors(Some(least), |level| level.checked_add(level / 8));
    turns_at(levels.find(|&level| is_enough(level)).unwrap_or(least)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn millis(debts: [u64; 3], num_threads: usize) -> Vec<u64> {
        let debts = debts.map(|millis| Debt(Effort::from_millis(millis)));
        let turns = turns(&debts, Effort::from_millis(64), num_threads);
        turns.iter().map(|turn| turn.in_steps_of(1_000_000)).collect()
    }

    #[test]
    fn debts_shorten_turns_only_while_threads_are_scarce() {
        assert_eq!(millis([0, 12, 100_000], 1), [64, 16, 4]);
        assert_eq!(millis([0, 12, 100_000], 3), [64, 64, 64]);
        assert!((128..140).contains(&millis([0, 12, 12], 2).iter().sum::<u64>()));
    }

    #[test]
    fn closing_half_the_gap_forgives_half_the_debt() {
        let debt = Debt(Effort::from_millis(30)).after_turn(Effort::from_millis(10), 8, 4);
        assert_eq!(debt.0, Effort::from_millis(20));
        assert_eq!(debt.after_turn(Effort::default(), 1 << 60, 1 << 59).0, Effort::from_millis(10));
    }
}
