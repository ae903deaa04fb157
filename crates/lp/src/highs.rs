//! The little of HiGHS that column generation needs. The `highs` crate can neither change row bounds nor delete
//! columns, so this calls the C interface.
#![allow(unsafe_code, reason = "the one module that calls C")]

use std::ffi::{CStr, c_void};
use std::ptr::{null, null_mut};
use std::time::Duration;

use highs_sys::{self as sys, HighsInt};

/// Why the LP gave no answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum LpError {
    /// HiGHS did not reach an optimum, for a reason other than the time limit.
    #[error("HiGHS ended with model status {0}")]
    NotSolved(i32),
    /// The stop rule came first.
    #[error("the LP was stopped")]
    Stopped,
}

/// Primal simplex suits new columns, and dual simplex new row bounds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Simplex {
    Dual = 1,
    Primal = 4,
}

pub(crate) struct Entry {
    pub(crate) row: usize,
    pub(crate) value: f64,
}

#[derive(Default)]
pub(crate) struct Optimum {
    pub(crate) objective: f64,
    pub(crate) values: Vec<f64>,
    pub(crate) reduced_costs: Vec<f64>,
    pub(crate) duals: Vec<f64>,
    pub(crate) iterations: usize,
}

/// A minimisation over variables of 0 or more, with rows bounded from below.
pub(crate) struct Highs {
    model: *mut c_void,
    num_rows: usize,
    num_columns: usize,
}

// SAFETY: the model is owned, is used only through `&mut self`, and keeps nothing tied to a thread between calls.
unsafe impl Send for Highs {}

impl Highs {
    pub(crate) fn new(num_rows: usize) -> Self {
        let (lower, upper) = (vec![0.0; num_rows], vec![f64::INFINITY; num_rows]);
        // SAFETY: the strings end in NUL, and both arrays have `num_rows` entries. Rows without entries need no more.
        let model = unsafe {
            let model = sys::Highs_create();
            sys::Highs_setBoolOptionValue(model, c"output_flag".as_ptr(), 0);
            sys::Highs_setStringOptionValue(model, c"presolve".as_ptr(), c"off".as_ptr());
            sys::Highs_addRows(model, num_rows as HighsInt, lower.as_ptr(), upper.as_ptr(), 0, null(), null(), null());
            model
        };
        let mut highs = Self { model, num_rows, num_columns: 0 };
        highs.set_int(c"threads", 1);
        highs.set_int(c"simplex_scale_strategy", 0);
        // Devex weights: steepest edge would be set up afresh after every new column.
        highs.set_int(c"simplex_dual_edge_weight_strategy", 1);
        highs.set_float(c"dual_feasibility_tolerance", 1e-9);
        highs
    }

    pub(crate) fn add_column(&mut self, cost: f64, entries: impl IntoIterator<Item = Entry>) {
        let (rows, values): (Vec<_>, Vec<_>) =
            entries.into_iter().map(|entry| (entry.row as HighsInt, entry.value)).unzip();
        // SAFETY: both arrays have the stated length. HiGHS checks the row numbers.
        unsafe {
            sys::Highs_addCol(
                self.model,
                cost,
                0.0,
                f64::INFINITY,
                rows.len() as HighsInt,
                rows.as_ptr(),
                values.as_ptr(),
            );
        }
        // SAFETY: the model is alive.
        self.num_columns = unsafe { sys::Highs_getNumCol(self.model) } as usize;
    }

    /// `columns` must be in increasing order.
    pub(crate) fn delete_columns(&mut self, columns: &[usize]) {
        let columns: Vec<_> = columns.iter().map(|&column| column as HighsInt).collect();
        // SAFETY: the array has the stated length. HiGHS checks its contents.
        unsafe {
            sys::Highs_deleteColsBySet(self.model, columns.len() as HighsInt, columns.as_ptr());
            self.num_columns = sys::Highs_getNumCol(self.model) as usize;
        }
    }

    /// Sets the lower bounds of the first rows.
    pub(crate) fn set_lower_bounds(&mut self, lower: &[f64]) {
        let upper = vec![f64::INFINITY; lower.len()];
        // SAFETY: both arrays cover the range. HiGHS checks it against the model.
        unsafe {
            sys::Highs_changeRowsBoundsByRange(
                self.model,
                0,
                lower.len() as HighsInt - 1,
                lower.as_ptr(),
                upper.as_ptr(),
            )
        };
    }

    pub(crate) fn solve(&mut self, simplex: Simplex, time_left: Option<Duration>) -> Result<Optimum, LpError> {
        // SAFETY: the model is alive.
        let elapsed = unsafe { sys::Highs_getRunTime(self.model) };
        self.set_float(c"time_limit", time_left.map_or(f64::INFINITY, |left| elapsed + left.as_secs_f64()));
        let mut status = self.run(simplex);
        if status != sys::MODEL_STATUS_OPTIMAL && status != sys::MODEL_STATUS_REACHED_TIME_LIMIT {
            // A basis that has gone bad numerically is the usual cause.
            // SAFETY: the model is alive.
            unsafe { sys::Highs_clearSolver(self.model) };
            status = self.run(Simplex::Dual);
        }
        match status {
            sys::MODEL_STATUS_OPTIMAL => Ok(self.optimum()),
            sys::MODEL_STATUS_REACHED_TIME_LIMIT => Err(LpError::Stopped),
            status => Err(LpError::NotSolved(status)),
        }
    }

    fn run(&mut self, simplex: Simplex) -> HighsInt {
        self.set_int(c"simplex_strategy", simplex as HighsInt);
        // SAFETY: the model is alive.
        unsafe {
            sys::Highs_run(self.model);
            sys::Highs_getModelStatus(self.model)
        }
    }

    fn optimum(&mut self) -> Optimum {
        let (mut values, mut reduced_costs) = (vec![0.0; self.num_columns], vec![0.0; self.num_columns]);
        let mut duals = vec![0.0; self.num_rows];
        let mut iterations: HighsInt = 0;
        // SAFETY: each array is as long as the model has columns or rows, and the one left out may be null.
        let objective = unsafe {
            sys::Highs_getSolution(
                self.model,
                values.as_mut_ptr(),
                reduced_costs.as_mut_ptr(),
                null_mut(),
                duals.as_mut_ptr(),
            );
            sys::Highs_getIntInfoValue(self.model, c"simplex_iteration_count".as_ptr(), &raw mut iterations);
            sys::Highs_getObjectiveValue(self.model)
        };
        Optimum { objective, values, reduced_costs, duals, iterations: iterations.max(0) as usize }
    }

    fn set_int(&mut self, option: &CStr, value: HighsInt) {
        // SAFETY: the model is alive, and the name ends in NUL.
        unsafe { sys::Highs_setIntOptionValue(self.model, option.as_ptr(), value) };
    }

    fn set_float(&mut self, option: &CStr, value: f64) {
        // SAFETY: the model is alive, and the name ends in NUL.
        unsafe { sys::Highs_setDoubleOptionValue(self.model, option.as_ptr(), value) };
    }
}

impl Drop for Highs {
    fn drop(&mut self) {
        // SAFETY: the model came from `Highs_create` and is not used again.
        unsafe { sys::Highs_destroy(self.model) }
    }
}
