//! Results as text, JSON and CSV. All of them are streamed.

mod blocks;
mod csv;
mod instance;
mod json;
mod report;
mod sink;
mod stream;
mod text;

use std::io::{self, Write};

pub use self::instance::write_instance;
pub use self::report::{OutputFormat, Report, WriteOptions};
pub use self::stream::{write_placement, write_refusal};

/// Writes a report. The output needs no buffering.
///
/// # Errors
/// Those of `out`.
pub fn write_report(mut out: impl Write, report: &Report<'_>, options: &WriteOptions) -> io::Result<()> {
    match options.format {
        OutputFormat::Text => text::write(&mut out, report, options),
        OutputFormat::Json => json::write(&mut out, report, options.summary),
        OutputFormat::Csv if options.summary => csv::write_summary(&mut out, report),
        OutputFormat::Csv => csv::write_map(&mut out, report),
    }?;
    out.flush()
}
