//! What to write, and in which format.

/// How a report is written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum OutputFormat {
    /// For people.
    #[default]
    Text,
    /// A packing file, which [`read_packing`](crate::read_packing) reads back.
    Json,
    /// A memory map, a row for each part.
    Csv,
}

/// What to write. Start from the default, or from a format, and set fields.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct WriteOptions {
    /// The format.
    pub format: OutputFormat,
    /// Leaves out the bins.
    pub summary: bool,
    /// Cuts text short after this many lines of bins, and says how to get them all.
    pub max_lines: Option<usize>,
    /// Wraps the bins of a text between parts, to about this many columns.
    pub max_width: Option<usize>,
    /// Puts the summary of a text after its bins, where a terminal keeps it in view.
    pub summary_last: bool,
    /// Lists the parts item by item, in text and CSV.
    pub by_item: bool,
    /// Lists once, with a count, the bins that hold the same amounts of items with the same names and sizes, in text
    /// and CSV. It wins over `by_item`.
    pub by_pattern: bool,
    /// Gives offsets in hexadecimal, in text and CSV.
    pub hex: bool,
}

impl From<OutputFormat> for WriteOptions {
    fn from(format: OutputFormat) -> Self {
        Self { format, ..Self::default() }
    }
}
