//! Why a file was refused, and where.

use super::Problem;
use super::number::bad_value;
use crate::escape::excerpt;
use crate::wording::{Flags, Wording};

/// The deepest JSON that is read.
pub(super) const MAX_DEPTH: usize = 64;
/// The most different keys in records. Every row has a cell for each, so their number must not grow with the file.
pub(super) const MAX_KEYS: usize = 1000;
/// The most that a compressed file or a workbook may unpack to.
pub(super) const MAX_UNPACKED_MIB: u64 = 512;
/// A compressed packing may unpack to so many times its size. Real ones reach about 15.
pub(super) const MAX_PACKING_RATIO: u64 = 100;
/// A compressed packing may always unpack to this much.
pub(super) const MIN_PACKING_MIB: u64 = 16;
/// The most cells in a sheet.
pub(super) const MAX_CELLS: usize = 1 << 23;

/// Why a file was refused, and where.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}", self.in_words(&Flags))]
#[non_exhaustive]
pub struct ReadError {
    /// The line, from 1, unless the file as a whole is at fault.
    pub line: Option<usize>,
    /// The cause. Its message gives the remedy.
    pub problem: Problem,
    /// A further remedy that was tried and works, as [`Wording::advice`] takes it.
    pub(super) hint: Option<&'static str>,
}

impl ReadError {
    /// The place, the cause and its remedy.
    #[doc(hidden)]
    pub fn in_words(&self, words: &dyn Wording) -> String {
        let place = self.line.map(|line| words.place(line) + ": ").unwrap_or_default();
        let hint = self.hint.map(|hint| format!("; the file can be read with {}", words.advice(hint)));
        place + &self.problem.in_words(words) + &hint.unwrap_or_default()
    }

    /// The same error with a remedy that works for a stock, which has fewer options than items have.
    pub(super) fn for_stock(self) -> Self {
        let problem = match self.problem {
            Problem::WhichSheet { sheets } => Problem::WhichStockSheet { sheets },
            Problem::WhichColumn { columns } => Problem::WhichCapacity { columns },
            Problem::BadSize { value, .. } => bad_value("capacity", &value, "a size above 0"),
            Problem::MayBeHexadecimal { value } => bad_value("capacity", &value, "decimal, or start with 0x"),
            Problem::EmptySizeCell | Problem::NoSize { .. } => bad_value("capacity", "", "given for every type of bin"),
            Problem::OneSizeOrSeveral { value }
            | Problem::OneSizeOrCells { value }
            | Problem::OneSizeOrList { value }
            | Problem::HeaderOrItem { value }
            | Problem::WordOrHeading { value }
            | Problem::Unexpected { value, .. } => Problem::UnclearStock { value },
            other => other,
        };
        Self { problem, ..self }
    }

    pub(crate) fn on_line(line: usize, problem: Problem) -> Self {
        Self { line: Some(line), problem, hint: None }
    }

    /// On the line of `text` where `place`, a slice of it, starts. Lines are only counted when there is an error.
    pub(crate) fn at(text: &str, place: &str, problem: Problem) -> Self {
        Self::on_line(line_at(text, offset_in(text, place)), problem)
    }
}

impl From<Problem> for ReadError {
    fn from(problem: Problem) -> Self {
        Self { line: None, problem, hint: None }
    }
}

pub(super) fn offset_in(text: &str, slice: &str) -> usize {
    slice.as_ptr().addr().saturating_sub(text.as_ptr().addr()).min(text.len())
}

/// The text from the start of `first` to the end of `last`, which are slices of it.
pub(super) fn span<'a>(text: &'a str, first: &str, last: &str) -> &'a str {
    &text[offset_in(text, first)..offset_in(text, last) + last.len()]
}

/// Names as a message lists them.
pub(super) fn quoted(names: impl Iterator<Item = impl AsRef<str>>) -> String {
    names.map(|name| format!("`{}`", excerpt(name.as_ref()))).collect::<Vec<_>>().join(", ")
}

pub(super) fn line_at(text: &str, offset: usize) -> usize {
    let bytes = text.as_bytes();
    let ends_line = |&at: &usize| bytes[at] == b'\n' || bytes.get(at + 1) != Some(&b'\n');
    1 + memchr::memchr2_iter(b'\n', b'\r', &bytes[..offset]).filter(ends_line).count()
}
