//! Turns for a search that cannot be paused.

use crate::Effort;

/// Sizes the runs of a search that starts afresh in each turn. Turns stop growing, so on those alone it might never
/// end. It therefore gets one long run whenever the effort so far has doubled.
#[derive(Debug, Default)]
pub struct Restarts {
    granted: Effort,
    longest_run: Effort,
}

impl Restarts {
    /// The effort for the run in this turn.
    pub fn next_run(&mut self, turn: Effort) -> Effort {
        let is_long = self.granted >= self.longest_run.times(2);
        let run = if is_long { self.granted.max(turn) } else { turn };
        self.granted += turn;
        self.longest_run = self.longest_run.max(run);
        run
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn long_runs_double() {
        let mut restarts = Restarts::default();
        let runs = [1; 10].map(|millis| restarts.next_run(Effort::from_millis(millis)));
        assert_eq!(runs, [1, 1, 2, 1, 4, 1, 1, 1, 8, 1].map(Effort::from_millis));
    }
}
