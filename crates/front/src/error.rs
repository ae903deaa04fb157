//! Why a request could not be served.

use rayon::ThreadPoolBuildError;
use splitpack_core::InstanceError;
use splitpack_io::ReadError;
use splitpack_solver::SolveError;

/// Why a request could not be served. `name` is that of a file or a flag.
#[derive(Debug, thiserror::Error)]
#[allow(missing_docs, reason = "each variant is explained by its message")]
pub enum Error {
    #[error("{name}: {cause}")]
    Read { name: String, cause: Box<ReadError> },
    #[error("{name}: {cause}")]
    Instance { name: String, cause: InstanceError },
    /// The flags do not go together, or not with these items.
    #[error("{0}")]
    Flags(String),
    #[error(transparent)]
    Spec(#[from] InstanceError),
    #[error(transparent)]
    Solve(#[from] SolveError),
    #[error("cannot start the threads: {0}")]
    Threads(ThreadPoolBuildError),
    #[error("splitpack made a faulty result; please report this: {0}")]
    Faulty(String),
}

impl Error {
    /// For `map_err`, on what a reader says of the file or flag `name`.
    pub fn reading<E: Into<ReadError>>(name: &str) -> impl Fn(E) -> Self {
        move |cause| Self::Read { name: name.to_owned(), cause: Box::new(cause.into()) }
    }
}
