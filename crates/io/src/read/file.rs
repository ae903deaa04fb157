//! What was read.

use splitpack_core::internal::Column;
use splitpack_core::{BinSpec, Instance, InstanceError, Names, Size};

use super::{Note, allowance};

/// What an instance file holds. The bins may still have to be chosen.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct InstanceFile {
    /// The file's own `k`, if it has one.
    pub k: Option<usize>,
    /// The file's own capacity, if it has one.
    pub capacity: Option<Size>,
    /// What the user should know about how the file was read.
    pub notes: Vec<Note>,
    pub(super) sizes: Column,
    pub(super) names: Names,
}

impl InstanceFile {
    /// The items, to be packed into these bins.
    ///
    /// # Errors
    /// If there are too many items, or too many for so long a capacity.
    pub fn into_instance(self, spec: BinSpec) -> Result<Instance, InstanceError> {
        let room_in_bins =
            allowance::DigitAllowance::default().take(spec.capacity().as_rational(), self.sizes.len() as u64);
        room_in_bins.map_err(|_| InstanceError::CapacityTooLong)?;
        Ok(Instance::from_column(self.sizes, spec)?.with_names(self.names))
    }
}
