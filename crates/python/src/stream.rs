//! The online packers.

use std::sync::{Mutex, PoisonError, mpsc};

use pyo3::prelude::*;
use pyo3::types::PyDict;
use splitpack::Remark;
use splitpack::internal::values::parse_choice;
use splitpack::internal::{OnlineAlgorithm, Query};
use splitpack_core::Placement;

use crate::failure::{bad_input, exception, guarded};
use crate::numbers::Exact;
use crate::options::query_of;
use crate::words::Keywords;

/// A first bin, a number of bins, and the size of the part in each.
type Share = (Exact, Exact, Exact);

#[pyclass(frozen, module = "splitpack._native")]
pub(crate) struct Stream {
    packer: Mutex<splitpack::internal::Stream>,
    #[pyo3(get)]
    remarks: Vec<String>,
}

#[pymethods]
impl Stream {
    #[new]
    fn new(algorithm: &str, options: &Bound<'_, PyDict>) -> PyResult<Self> {
        let algorithm = parse_choice(OnlineAlgorithm::NAMES, algorithm).map_err(bad_input)?;
        let (Query { settings, .. }, _) = query_of(options, None)?;
        let (sender, remarks) = mpsc::channel();
        let voice = |remark: Remark| _ = sender.send(remark.in_words(&Keywords::default()));
        let start =
            || splitpack::internal::Stream::new("items".to_owned(), &settings, algorithm, &voice).map_err(exception);
        Ok(Self { packer: Mutex::new(guarded(start)?), remarks: remarks.try_iter().collect() })
    }

    /// The parts of the item, and the bins so far.
    fn place(&self, size: &str) -> PyResult<(Vec<Share>, Exact)> {
        let share = |Placement { bin, count, size, .. }| (bin.into(), count.into(), size.into());
        guarded(|| {
            let mut packer = self.packer.lock().unwrap_or_else(PoisonError::into_inner);
            let [size] = &packer.read(size.as_bytes(), &Keywords::default()).map_err(bad_input)?[..] else {
                return Err(bad_input("place takes one size at a time"));
            };
            let placed = packer.place(size);
            Ok((placed.placements.into_iter().map(share).collect(), placed.num_bins.into()))
        })
    }
}
