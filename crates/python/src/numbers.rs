//! Exact numbers as `int` and `Fraction`.

use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyInt, PyType};
use splitpack_core::{Integer, Size};

/// Becomes an `int` if it is whole, and a `Fraction` otherwise.
pub(crate) struct Exact(Integer, Option<Integer>);

impl From<Integer> for Exact {
    fn from(whole: Integer) -> Self {
        Self(whole, None)
    }
}

impl From<Size> for Exact {
    fn from(size: Size) -> Self {
        let (numerator, denominator) = splitpack_core::Rational::from(size).into_numer_denom();
        Self(numerator, Some(denominator).filter(|denominator| *denominator != 1))
    }
}

impl<T: Clone + Into<Self>> From<&T> for Exact {
    fn from(number: &T) -> Self {
        number.clone().into()
    }
}

impl<'py> IntoPyObject<'py> for Exact {
    type Target = PyAny;
    type Output = Bound<'py, PyAny>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        static FRACTION: PyOnceLock<Py<PyType>> = PyOnceLock::new();
        match self {
            Self(whole, None) => int(py, &whole),
            Self(numerator, Some(denominator)) => {
                FRACTION.import(py, "fractions", "Fraction")?.call1((int(py, &numerator)?, int(py, &denominator)?))
            }
        }
    }
}

fn int<'py>(py: Python<'py>, whole: &Integer) -> PyResult<Bound<'py, PyAny>> {
    match whole.to_i64() {
        Some(small) => Ok(PyInt::new(py, small).into_any()),
        // Python refuses long decimal strings.
        None => py.get_type::<PyInt>().call1((whole.to_string_radix(16), 16)),
    }
}
