//! `splitpack._native`, the compiled half of the Python package.
//!
//! The Python half checks types, and hands over options and items as values. They mean what the program's flags and
//! files mean, since both go through the crate `splitpack`.

mod answers;
mod data;
mod failure;
mod job;
mod numbers;
mod options;
mod pool;
mod request;
mod stream;
mod words;

use pyo3::prelude::*;

#[pymodule]
mod _native {
    use std::ffi::OsString;

    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{answers::Answers, data::Data, job::Job, request::Request, stream::Stream};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    #[pymodule_init]
    fn init(_module: &Bound<'_, PyModule>) -> PyResult<()> {
        crate::failure::silence_panics();
        Ok(())
    }

    /// The `splitpack` command.
    #[pyfunction]
    fn main(py: Python<'_>, args: Vec<OsString>) -> PyResult<u8> {
        py.detach(|| crate::failure::guarded(|| Ok(splitpack_cli::main(args))))
    }
}
