//! The refusal of the algorithms that are for `k = 2`.

use splitpack_core::Instance;

/// The algorithm is defined only for bins of two parts.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("this algorithm needs k = 2, and k is {k}")]
#[non_exhaustive]
pub struct NeedsTwoParts {
    /// The instance's `k`.
    pub k: usize,
}

impl NeedsTwoParts {
    pub(crate) fn check(instance: &Instance) -> Result<(), Self> {
        match instance.spec().k() {
            2 => Ok(()),
            k => Err(Self { k }),
        }
    }
}
