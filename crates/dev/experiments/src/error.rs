//! Why an experiment failed.

use std::path::PathBuf;

use splitpack_core::{Fault, Faults, InstanceError};
use splitpack_solver::SolveError;

/// A wrong result, or something that kept an experiment from running.
#[derive(Debug, thiserror::Error)]
#[allow(missing_docs, reason = "each variant is explained by its message")]
pub enum ExperimentError {
    #[error("invalid packing: {0}")]
    Packing(#[from] Faults),
    #[error("invalid bound: {0}")]
    Bound(#[from] Fault),
    #[error("the lower bound {bound} is above a packing of {bins} bins")]
    BoundAbovePacking { bound: f64, bins: f64 },
    #[error(transparent)]
    Solve(#[from] SolveError),
    #[error(transparent)]
    Instance(#[from] InstanceError),
    #[error("{}: {cause}", path.display())]
    File { path: PathBuf, cause: String },
    #[error("`{command}` failed: {cause}")]
    Command { command: String, cause: String },
    #[error("{case}: {cause}")]
    InCase { case: String, cause: Box<Self> },
    #[error("cannot draw a plot: {0}")]
    Plot(String),
    #[error("cannot start threads: {0}")]
    Threads(#[from] rayon::ThreadPoolBuildError),
}

impl ExperimentError {
    pub(crate) fn in_file(path: impl Into<PathBuf>, cause: impl ToString) -> Self {
        Self::File { path: path.into(), cause: cause.to_string() }
    }
}
