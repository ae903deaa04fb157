//! The little of HiGHS that column generation needs. The `highs` crate can neither change row bounds nor delete
//! columns, so this calls the C interface.
#![allow(unsafe_code, reason = "the one module that calls C")]

use std::ffi::{CStr, c_char, c_int, c_void};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::ptr::{from_ref, null, null_mut};

use highs_sys::{self as sys, HighsInt};
use splitpack_core::StopRule;

/// Why the LP gave no answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum LpError {
    /// HiGHS did not reach an optimum, for a reason other than the stop rule.
    #[error("HiGHS ended with model status {0}")]
    NotSolved(i32),
    /// A call into HiGHS returned an error.
    #[error("HiGHS refused the call {0}")]
    Refused(&'static str),
    /// The stop rule came first.
    #[error("the LP was stopped")]
    Stopped,
}

pub(crate) const OUT_OF_STEPS: LpError = LpError::NotSolved(sys::MODEL_STATUS_REACHED_ITERATION_LIMIT);

/// Which method suits the last change.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Simplex {
    /// After new row bounds.
    Dual = 1,
    /// After new columns.
    Primal = 4,
}

/// A coefficient of a column.
pub struct Entry {
    /// Its row.
    pub row: usize,
    /// Its value.
    pub value: f64,
}

impl Entry {
    /// `value` in `row`.
    pub fn new(row: usize, value: f64) -> Self {
        Self { row, value }
    }
}

/// A solved LP.
#[derive(Default)]
pub(crate) struct Optimum {
    /// Its value.
    pub(crate) objective: f64,
    /// For each column.
    pub(crate) values: Vec<f64>,
    /// For each column.
    pub(crate) reduced_costs: Vec<f64>,
    /// For each row.
    pub(crate) duals: Vec<f64>,
    /// The steps that the simplex took.
    pub(crate) iterations: usize,
}

/// A minimisation over variables of 0 or more, with rows bounded from below.
///
/// Once HiGHS has refused a call, the model is not the one that was asked for, and every solve returns that error.
pub(crate) struct Highs {
    model: *mut c_void,
    num_rows: usize,
    refusal: Option<LpError>,
}

// SAFETY: the model is owned, is used only through `&mut self`, and keeps nothing tied to a thread between calls.
unsafe impl Send for Highs {}

/// Calls a function of HiGHS on the model, and keeps the first error.
macro_rules! call {
    ($highs:expr, $function:ident($($argument:expr),* $(,)?)) => {{
        let status = sys::$function($highs.model, $($argument),*);
        if status == sys::STATUS_ERROR {
            $highs.refusal.get_or_insert(LpError::Refused(stringify!($function)));
        }
    }};
}

impl Highs {
    /// No columns yet, and all bounds 0.
    pub(crate) fn new(num_rows: usize) -> Self {
        let (lower, upper) = (vec![0.0; num_rows], vec![f64::INFINITY; num_rows]);
        // SAFETY: it takes no arguments.
        let mut highs = Self { model: unsafe { sys::Highs_create() }, num_rows, refusal: None };
        // SAFETY: the strings end in NUL, and both arrays have `num_rows` entries. Rows without entries need no more.
        unsafe {
            call!(highs, Highs_setBoolOptionValue(c"output_flag".as_ptr(), 0));
            call!(highs, Highs_setStringOptionValue(c"presolve".as_ptr(), c"off".as_ptr()));
            call!(
                highs,
                Highs_addRows(num_rows as HighsInt, lower.as_ptr(), upper.as_ptr(), 0, null(), null(), null())
            );
        }
        highs.set_int(c"threads", 1);
        highs.set_int(c"simplex_scale_strategy", 0);
        // Devex weights: steepest edge would be set up afresh after every new column.
        highs.set_int(c"simplex_dual_edge_weight_strategy", 1);
        // Perturbed bounds cost these degenerate LPs more steps than they save.
        highs.set_float(c"primal_simplex_bound_perturbation_multiplier", 0.0);
        highs.set_float(c"dual_feasibility_tolerance", 1e-9);
        highs
    }

    /// Adds a variable.
    pub(crate) fn add_column(&mut self, cost: f64, entries: impl IntoIterator<Item = Entry>) {
        let (rows, values): (Vec<_>, Vec<_>) =
            entries.into_iter().map(|entry| (entry.row as HighsInt, entry.value)).unzip();
        let len = rows.len() as HighsInt;
        // SAFETY: both arrays have the stated length. HiGHS checks the row numbers.
        unsafe { call!(self, Highs_addCol(cost, 0.0, f64::INFINITY, len, rows.as_ptr(), values.as_ptr())) };
    }

    /// `columns` must be in increasing order.
    pub(crate) fn delete_columns(&mut self, columns: &[usize]) {
        let columns: Vec<_> = columns.iter().map(|&column| column as HighsInt).collect();
        // SAFETY: the array has the stated length. HiGHS checks its contents.
        unsafe { call!(self, Highs_deleteColsBySet(columns.len() as HighsInt, columns.as_ptr())) };
    }

    /// Sets the lower bounds of the first rows.
    pub(crate) fn set_lower_bounds(&mut self, lower: &[f64]) {
        let (upper, last) = (vec![f64::INFINITY; lower.len()], lower.len() as HighsInt - 1);
        // SAFETY: both arrays cover the range. HiGHS checks it against the model.
        unsafe { call!(self, Highs_changeRowsBoundsByRange(0, last, lower.as_ptr(), upper.as_ptr())) };
    }

    /// Sets the costs of the first columns.
    pub(crate) fn set_costs(&mut self, costs: &[f64]) {
        // SAFETY: the array covers the range. HiGHS checks it against the model.
        unsafe { call!(self, Highs_changeColsCostByRange(0, costs.len() as HighsInt - 1, costs.as_ptr())) };
    }

    /// Sets the upper bounds of the columns from `first` on.
    pub(crate) fn set_upper_bounds(&mut self, first: usize, upper: &[f64]) {
        let (lower, first) = (vec![0.0; upper.len()], first as HighsInt);
        let last = first + upper.len() as HighsInt - 1;
        // SAFETY: both arrays cover the range. HiGHS checks it against the model.
        unsafe { call!(self, Highs_changeColsBoundsByRange(first, last, lower.as_ptr(), upper.as_ptr())) };
    }

    /// Makes a row an equation.
    pub(crate) fn fix_row(&mut self, row: usize, value: f64) {
        // SAFETY: the model is alive. HiGHS checks the row number.
        unsafe { call!(self, Highs_changeRowBounds(row as HighsInt, value, value)) };
    }

    /// Solves from the last basis. After `max_steps` it fails with [`OUT_OF_STEPS`], and the next call goes on from there.
    pub(crate) fn solve(&mut self, simplex: Simplex, max_steps: usize, stop: &StopRule) -> Result<Optimum, LpError> {
        self.set_int(c"simplex_iteration_limit", max_steps.try_into().unwrap_or(HighsInt::MAX));
        // SAFETY: the model is alive. It calls back only during a run, and all runs are below, where `stop` lives.
        unsafe {
            call!(self, Highs_setCallback(Some(interrupt_if_due), from_ref(stop).cast_mut().cast()));
            call!(self, Highs_startCallback(sys::kHighsCallbackSimplexInterrupt));
        }
        self.run(simplex).or_else(|error| {
            if error == LpError::Stopped || error == OUT_OF_STEPS {
                return Err(error);
            }
            tracing::debug!(%error, "solving the LP afresh");
            // A basis that has gone bad numerically is the usual cause.
            // SAFETY: the model is alive.
            unsafe { call!(self, Highs_clearSolver()) };
            self.run(Simplex::Dual)
        })?;
        let optimum = self.optimum();
        self.refusal.clone().map_or(Ok(optimum), Err)
    }

    fn run(&mut self, simplex: Simplex) -> Result<(), LpError> {
        self.set_int(c"simplex_strategy", simplex as HighsInt);
        self.refusal.clone().map_or(Ok(()), Err)?;
        // SAFETY: the model is alive.
        let run = |highs: &mut Self| unsafe { sys::Highs_run(highs.model) } != sys::STATUS_ERROR;
        let mut has_run = run(self);
        if !has_run {
            // HiGHS keeps a scheduler for each thread, and refuses any other number of threads than that one has,
            // except 0. The next solve may be on a thread without a scheduler, where 0 would start one for all cores.
            self.set_int(c"threads", 0);
            has_run = run(self);
            self.set_int(c"threads", 1);
        }
        // SAFETY: the model is alive.
        match unsafe { sys::Highs_getModelStatus(self.model) } {
            _ if !has_run => Err(LpError::Refused("Highs_run")),
            sys::MODEL_STATUS_OPTIMAL => Ok(()),
            sys::MODEL_STATUS_REACHED_INTERRUPT => Err(LpError::Stopped),
            status => Err(LpError::NotSolved(status)),
        }
    }

    fn optimum(&mut self) -> Optimum {
        // SAFETY: the model is alive.
        let num_columns = unsafe { sys::Highs_getNumCol(self.model) } as usize;
        let (mut values, mut reduced_costs) = (vec![0.0; num_columns], vec![0.0; num_columns]);
        let mut duals = vec![0.0; self.num_rows];
        let mut iterations: HighsInt = 0;
        // SAFETY: each array is as long as the model has columns or rows, and the one left out may be null.
        let objective = unsafe {
            call!(
                self,
                Highs_getSolution(values.as_mut_ptr(), reduced_costs.as_mut_ptr(), null_mut(), duals.as_mut_ptr())
            );
            call!(self, Highs_getIntInfoValue(c"simplex_iteration_count".as_ptr(), &raw mut iterations));
            sys::Highs_getObjectiveValue(self.model)
        };
        Optimum { objective, values, reduced_costs, duals, iterations: iterations.max(0) as usize }
    }

    fn set_int(&mut self, option: &CStr, value: HighsInt) {
        // SAFETY: the model is alive, and the name ends in NUL.
        unsafe { call!(self, Highs_setIntOptionValue(option.as_ptr(), value)) };
    }

    fn set_float(&mut self, option: &CStr, value: f64) {
        // SAFETY: the model is alive, and the name ends in NUL.
        unsafe { call!(self, Highs_setDoubleOptionValue(option.as_ptr(), value)) };
    }
}

/// HiGHS calls this at each step of the simplex, since one solve can take seconds.
unsafe extern "C" fn interrupt_if_due(
    _kind: c_int,
    _message: *const c_char,
    _state: *const sys::HighsCallbackDataOut,
    reply: *mut sys::HighsCallbackDataIn,
    stop: *mut c_void,
) {
    // SAFETY: `stop` is the rule that `Highs::solve` has lent, and HiGHS passes a reply that may be written.
    let (stop, reply) = unsafe { (&*stop.cast::<StopRule>(), &mut *reply) };
    // A panic in the caller's condition cannot pass through C.
    reply.user_interrupt = catch_unwind(AssertUnwindSafe(|| stop.is_due())).unwrap_or(true).into();
}

impl Drop for Highs {
    fn drop(&mut self) {
        // SAFETY: the model came from `Highs_create` and is not used again.
        unsafe { sys::Highs_destroy(self.model) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn cover_three() -> Highs {
        let mut highs = Highs::new(1);
        highs.add_column(2.0, [Entry { row: 0, value: 1.0 }]);
        highs.set_lower_bounds(&[3.0]);
        highs
    }

    fn value_of(highs: &mut Highs, max_steps: usize) -> Result<f64, LpError> {
        highs.solve(Simplex::Dual, max_steps, &StopRule::never()).map(|optimum| optimum.objective)
    }

    #[test]
    fn it_solves_on_a_thread_where_the_host_has_run_highs_with_more_threads() {
        let mut host = cover_three();
        host.set_int(c"threads", 2);
        // SAFETY: the model is alive.
        assert_eq!(unsafe { sys::Highs_run(host.model) }, sys::STATUS_OK);
        assert_eq!(value_of(&mut cover_three(), usize::MAX), Ok(6.0));
    }

    #[test]
    fn a_condition_stops_a_solve_and_the_next_one_goes_on() {
        let mut highs = cover_three();
        assert_eq!(highs.solve(Simplex::Dual, 9, &StopRule::never().or_when(|| true)).err(), Some(LpError::Stopped));
        assert_eq!(value_of(&mut highs, usize::MAX), Ok(6.0));
    }

    #[test]
    fn short_stretches_add_up_to_a_solve() {
        let mut highs = Highs::new(20);
        (0..20).for_each(|row| highs.add_column(2.0, [Entry { row, value: 1.0 }]));
        highs.set_lower_bounds(&[3.0; 20]);
        assert_eq!(value_of(&mut highs, 3), Err(OUT_OF_STEPS));
        assert_eq!((1..20).map(|_| value_of(&mut highs, 3)).find(|value| *value != Err(OUT_OF_STEPS)), Some(Ok(120.0)));
    }

    #[test]
    fn a_refused_call_fails_the_next_solve() {
        let mut highs = cover_three();
        highs.add_column(1.0, [Entry { row: 5, value: 1.0 }]);
        assert_eq!(value_of(&mut highs, usize::MAX), Err(LpError::Refused("Highs_addCol")));
    }
}
