//! Rows with counts, which are expanded only once their sum is known to be within the limit.

use splitpack_core::Names;
use splitpack_core::internal::Column;
use splitpack_core::limits::MAX_ITEMS;

use super::allowance::DigitAllowance;
use super::{InstanceFile, Problem};

#[derive(Default)]
pub(super) struct Items {
    pub(super) sizes: Column,
    /// Empty while every count is 1.
    counts: Vec<u32>,
    names: Names,
    total: usize,
    allowance: DigitAllowance,
}

impl Items {
    pub(super) fn for_file(len: usize) -> Self {
        Self { allowance: DigitAllowance::for_file(len), ..Self::default() }
    }

    /// Completes the row whose size was just pushed on to `sizes`.
    pub(super) fn end_row(&mut self, name: &str, count: u64) -> Result<(), Problem> {
        if count > (MAX_ITEMS - self.total) as u64 {
            return Err(Problem::TooManyItems);
        }
        self.sizes.last_on_rug().map_or(Ok(()), |size| self.allowance.take(size, count.max(1)))?;
        if count != 1 || !self.counts.is_empty() {
            self.counts.resize(self.sizes.len() - 1, 1);
            self.counts.push(count as u32);
        }
        if !name.is_empty() {
            self.names.push("", self.total - self.names.len());
            self.names.push(name, count as usize);
        }
        self.total += count as usize;
        Ok(())
    }

    pub(super) fn into_file(self) -> InstanceFile {
        let sizes = if self.counts.is_empty() { self.sizes } else { self.sizes.expanded(&self.counts) };
        InstanceFile { sizes, names: self.names, ..InstanceFile::default() }
    }
}
