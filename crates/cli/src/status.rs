//! Exit statuses.

/// How a command ended.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Status {
    Done = 0,
    /// A packing has a fault, or the items cannot fit.
    No = 1,
    BadInput = 2,
    /// The time ran out with neither a packing nor a proof that there is none, or a strict check was left incomplete.
    Unknown = 3,
    Interrupted = 130,
    Terminated = 143,
}
