//! Errors and panics as Python exceptions.

use std::panic::{self, AssertUnwindSafe};

use pyo3::exceptions::{PyRuntimeError, PyValueError};
use pyo3::prelude::*;
use splitpack::Error;
use splitpack_io::printable;

use crate::words::Keywords;

pub(crate) fn bad_input(message: impl ToString) -> PyErr {
    PyValueError::new_err(printable(&message.to_string()).into_owned())
}

/// For an error that names no place in the data.
pub(crate) fn exception(error: Error) -> PyErr {
    exception_in(Keywords::default(), &error)
}

pub(crate) fn exception_in(words: Keywords<'_>, error: &Error) -> PyErr {
    match error {
        Error::Defect(_) | Error::Threads(_) => PyRuntimeError::new_err(error.to_string()),
        _ => bad_input(error.in_words(&words)),
    }
}

/// The module has its own copy of the standard library, so other Rust code in the process keeps its hook.
pub(crate) fn silence_panics() {
    panic::set_hook(Box::new(|_| {}));
}

/// PyO3's own exception for a panic would slip past `except Exception`.
pub(crate) fn guarded<T>(work: impl FnOnce() -> PyResult<T>) -> PyResult<T> {
    panic::catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|payload| {
        let text = payload.downcast_ref::<String>().map(String::as_str);
        let cause = text.or(payload.downcast_ref::<&str>().copied()).unwrap_or("no cause is known");
        Err(PyRuntimeError::new_err(format!("splitpack has a defect ({cause}); please report this")))
    })
}
