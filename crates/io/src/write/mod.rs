//! Results as text, JSON and CSV. All of them are streamed.

mod blocks;
mod by_item;
mod csv;
mod instance;
mod json;
mod map;
mod report;
mod rows;
mod sink;
mod stream;
mod summary;
mod text;

use std::io::{self, Write};

pub use self::instance::write_instance;
pub use self::map::MapRow;
pub use self::report::{OutputFormat, Report, WriteOptions};
pub use self::rows::{RowsReport, write_rows};
pub use self::stream::{write_placement, write_refusal};
pub(crate) use self::summary::show_k;

/// Writes a report. The output needs no buffering.
///
/// # Errors
/// Those of `out`.
pub fn write_report(mut out: impl Write, report: &Report<'_>, options: &WriteOptions) -> io::Result<()> {
    match options.format {
        OutputFormat::Text => text::write(&mut out, report, options),
        OutputFormat::Json => json::write(&mut out, report, options.summary),
        OutputFormat::Csv => writeln!(out, "{}", csv::header(options.summary, report.stock().is_some()))
            .and_then(|()| csv::write_rows(&mut out, report, options, "")),
    }?;
    out.flush()
}
