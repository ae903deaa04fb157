//! The online packers.

use std::sync::{Mutex, PoisonError};

use pyo3::prelude::*;
use splitpack_core::Placement;

use crate::failure::{bad_input, exception, guarded};
use crate::numbers::Exact;
use crate::request::parse_flags;

/// A first bin, a number of bins, and the size of the part in each.
type Share = (Exact, Exact, Exact);

#[pyclass(frozen, module = "splitpack._native")]
pub(crate) struct Stream {
    packer: Mutex<splitpack_front::Stream>,
    #[pyo3(get)]
    remarks: Vec<String>,
}

#[pymethods]
impl Stream {
    #[new]
    fn new(flags: Vec<String>) -> PyResult<Self> {
        let (args, remarks) = (parse_flags(flags)?, Mutex::new(Vec::new()));
        let voice = |_, message| remarks.lock().unwrap_or_else(PoisonError::into_inner).push(message);
        let packer = guarded(|| splitpack_front::Stream::new("items".to_owned(), &args, &voice).map_err(exception))?;
        Ok(Self { packer: Mutex::new(packer), remarks: remarks.into_inner().unwrap_or_default() })
    }

    /// The parts of the item, and the bins so far.
    fn place(&self, size: &str) -> PyResult<(Vec<Share>, Exact)> {
        let share = |Placement { bin, count, size, .. }| (bin.into(), count.into(), size.into());
        guarded(|| {
            let mut packer = self.packer.lock().unwrap_or_else(PoisonError::into_inner);
            let [size] = &packer.read(size.as_bytes()).map_err(bad_input)?[..] else {
                return Err(bad_input("place takes one size at a time"));
            };
            let placed = packer.place(size);
            Ok((placed.placements.into_iter().map(share).collect(), placed.num_bins.into()))
        })
    }
}
