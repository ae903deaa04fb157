//! The question that the options of `pack` ask, and the solver that they describe.

use std::num::NonZeroU64;
use std::path::PathBuf;

use splitpack_core::{Question, Rational};
use splitpack_io::InstanceFile;
use splitpack_io::internal::Row;
use splitpack_solver::{Algorithm, Options, SolveError};

use super::{Reader, Voice};
use crate::outcome::State;
use crate::{Error, Outcome, Problem, Remark, Settings, Solver};

/// All options of a command.
#[derive(Clone, Debug, Default)]
pub struct Query {
    /// The bins and the rules. The interface reads the old map into them.
    pub settings: Settings,
    /// With a capacity this asks whether the items fit, and without one it asks for the least.
    pub bins: Option<NonZeroU64>,
    /// Whether that least capacity may be a fraction.
    pub fractional: bool,
    /// Whether the least fill of a stock is asked for, in place of the least cost.
    pub even: bool,
    /// Whether the least value to leave out is asked for.
    pub leave_out: bool,
    /// Whether each row of the file is an instance.
    pub each_row: bool,
    /// The file that has the old map.
    pub old_map_file: Option<PathBuf>,
    /// How to solve, but for the epsilon.
    pub(super) solver: Solver,
    pub(super) epsilon: Option<Rational>,
}

impl Query {
    /// Refuses options that do not go together.
    pub fn check(&self) -> Result<(), Error> {
        let Self { bins, fractional, even, leave_out, .. } = self;
        let Settings { capacity, stock, grain, from, keep_addresses, reading, .. } = &self.settings;
        let has_column = reading.from_column.is_some();
        let conflicts = [
            ("from_column", "from", has_column && from.is_some()),
            ("from_column", "even", has_column && *even),
            ("from_column", "leave_out", has_column && *leave_out),
            ("from_column", "fractional", has_column && *fractional),
            ("stock", "capacity", stock.is_some() && capacity.is_some()),
            ("bins", "stock", bins.is_some() && stock.is_some()),
            ("even", "bins", *even && bins.is_some()),
            ("even", "capacity", *even && capacity.is_some()),
            ("even", "from", *even && from.is_some()),
            ("leave_out", "even", *leave_out && *even),
            ("leave_out", "from", *leave_out && from.is_some()),
            ("leave_out", "fractional", *leave_out && *fractional),
            ("fractional", "from", *fractional && from.is_some()),
            ("fractional", "capacity", *fractional && capacity.is_some()),
            ("group_by", "name_column", reading.group_by.is_some() && reading.name_column.is_some()),
            ("fractional", "grain", *fractional && grain.is_some()),
        ];
        if let Some(old) = from.as_ref().filter(|old| old.has_stock() && bins.is_some() && stock.is_none()) {
            return Err(old.excludes("bins"));
        }
        if let Some((one, other, _)) = conflicts.into_iter().find(|(.., are_both_given)| *are_both_given) {
            return Err(Error::Conflict { one, other });
        }
        let needs = [
            ("fractional", "bins", *fractional && bins.is_none()),
            ("keep_addresses", "from", *keep_addresses && from.is_none()),
            ("value_column", "leave_out", reading.value_column.is_some() && !leave_out),
            ("stock_sheet", "stock", reading.stock_sheet.is_some() && stock.is_none()),
        ];
        let unmet = needs.into_iter().find(|(.., is_unmet)| *is_unmet);
        unmet.map_or(Ok(()), |(option, other, _)| Err(Error::Requires { option, other }))
    }

    /// What is asked of a problem.
    pub fn question(&self, problem: &Problem) -> Question {
        match self.bins.map(NonZeroU64::get) {
            bins if problem.instance.origin().is_some() => Question::LeastMoved { bins },
            bins if self.leave_out => Question::LeastLeftOut { bins },
            Some(bins) if self.settings.capacity.is_some() => Question::Fits { bins },
            Some(bins) if self.fractional => Question::LeastFractionalCapacity { bins },
            Some(bins) => Question::LeastCapacity { bins },
            None if self.even => Question::LeastFill,
            None if problem.has_stock() => Question::LeastCost,
            None => Question::FewestBins,
        }
    }

    /// The problems in `files`, with a word on what is likely a mistake.
    pub fn problems(&self, reader: &mut Reader<'_>, files: Vec<InstanceFile>) -> Result<Vec<Problem>, Error> {
        let Settings { capacity, keep_empty, whole, from, .. } = &self.settings;
        let has_capacity = capacity.is_some() || from.is_some() || files.iter().any(|file| file.capacity.is_some());
        let problems = files.into_iter().map(|file| reader.problem(file, None)).collect::<Result<Vec<_>, _>>()?;
        let has_bins = has_capacity || self.bins.is_some() || self.even || problems.iter().any(Problem::has_stock);

        if self.leave_out
            && !problems.iter().all(|problem| problem.has_stock() || (has_capacity && self.bins.is_some()))
        {
            return Err(Error::NothingToLeaveOutOf);
        }
        let instances = || problems.iter().map(|problem| problem.instance.instance());
        let file = || reader.name.clone();
        if instances().all(|instance| instance.num_items() == 0) {
            (reader.voice)(Remark::NoItems { file: file() });
        } else if !has_bins && instances().all(|instance| instance.has_whole_sizes()) {
            (reader.voice)(Remark::DefaultCapacity { file: file() });
        }
        if !keep_empty
            && !whole
            && !from.as_ref().is_some_and(|old| old.stated.rules.keep_empty)
            && !reader.has_summary
            && let count @ 1.. = instances().map(|instance| instance.num_empty()).sum::<usize>()
        {
            (reader.voice)(Remark::EmptyItems { file: file(), count });
        }
        Ok(problems)
    }

    /// The solver, with a word on an option that has no effect.
    pub fn solver(&self, voice: Voice<'_>) -> Solver {
        let Solver { options: Options { algorithm, gap, seed, .. }, time_limit, .. } = &self.solver;
        let is_at_once = !algorithm.searches() && *algorithm != Algorithm::Absolute;
        let Settings { capacity, from, reading, .. } = &self.settings;
        let is_a_repacking = from.is_some() || reading.from_column.is_some();
        let asks_for_a_fit = self.bins.is_some() && capacity.is_some() && !is_a_repacking && !self.leave_out;
        let no_search = "this algorithm does not search";
        let options = [
            ("time_limit", time_limit.is_some() && is_at_once, no_search),
            ("seed", *seed != 0 && is_at_once, no_search),
            ("gap", !gap.is_zero() && !algorithm.searches(), "this algorithm has a ratio of its own"),
            ("gap", !gap.is_zero() && algorithm.searches() && asks_for_a_fit, "the answer is yes or no"),
        ];
        for (option, _, reason) in options.into_iter().filter(|(_, is_idle, _)| *is_idle) {
            voice(Remark::NoEffect { option, reason });
        }
        let Some(epsilon) = &self.epsilon else { return self.solver.clone() };
        if *algorithm != Algorithm::Absolute && !epsilon.is_zero() {
            voice(Remark::UnusedEpsilon);
        }
        self.solver.clone().epsilon(epsilon)
    }

    /// The outcome that a row was written from, if it has an answer that passes the checker.
    pub fn restored(&self, problem: &Problem, row: Row) -> Result<Option<Outcome>, Error> {
        let Some(record) = row.record else { return Ok(None) };
        let state = match row.error {
            None => State::Answered(record.answer),
            Some(why) => State::Impossible(SolveError::NoPacking(why), record.answer),
        };
        Outcome::checked(problem, self.question(problem), self.solver.options.algorithm, state).map(Some)
    }
}
