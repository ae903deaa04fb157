//! Rows with counts, which are expanded only once their sum is known to be within the limit.

use splitpack_core::Names;
use splitpack_core::limits::MAX_ITEMS;
use splitpack_core::numbers::Column;

use super::allowance::DigitAllowance;
use super::{InstanceFile, Problem};

#[derive(Default)]
pub(super) struct Items {
    /// One for each row.
    pub(super) sizes: Column,
    pub(super) names: Names,
    /// Empty while every count is 1.
    counts: Vec<u32>,
    total: usize,
    allowance: DigitAllowance,
}

impl Items {
    pub(super) fn for_file(len: usize) -> Self {
        Self { allowance: DigitAllowance::for_file(len), ..Self::default() }
    }

    /// Rows that each count once.
    pub(super) fn once_each(sizes: Column, names: Names) -> Self {
        Self { total: sizes.len(), sizes, names, ..Self::default() }
    }

    /// Completes the row whose size was just pushed on to `sizes`.
    pub(super) fn end_row(&mut self, name: &str, count: u64) -> Result<(), Problem> {
        if count > MAX_ITEMS.saturating_sub(self.total) as u64 {
            return Err(Problem::TooManyItems);
        }
        self.sizes.last_on_rug().map_or(Ok(()), |size| self.allowance.take(size, count.max(1)))?;
        if count != 1 || !self.counts.is_empty() {
            self.counts.resize(self.sizes.len() - 1, 1);
            self.counts.push(count as u32);
        }
        if !name.is_empty() {
            self.names.push("", self.sizes.len() - 1 - self.names.len());
            self.names.push(name, 1);
        }
        self.total += count as usize;
        Ok(())
    }

    pub(super) fn count(&self, row: usize) -> u32 {
        self.counts.get(row).copied().unwrap_or(1)
    }

    pub(super) fn leave_out(&mut self, row: usize) {
        self.counts.resize(self.sizes.len(), 1);
        self.counts[row] = 0;
    }

    pub(super) fn into_file(self) -> InstanceFile {
        if self.counts.is_empty() {
            return InstanceFile { sizes: self.sizes, names: self.names, ..InstanceFile::default() };
        }
        let mut names = Names::new();
        (0..self.names.len())
            .for_each(|row| names.push(self.names.get(row).unwrap_or_default(), self.count(row) as usize));
        InstanceFile { sizes: self.sizes.expanded(&self.counts), names, counts: self.counts, ..InstanceFile::default() }
    }
}
