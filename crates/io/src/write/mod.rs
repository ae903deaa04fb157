//! Results as text, JSON and CSV. All of them are streamed.

mod blocks;
mod by_item;
mod by_pattern;
mod csv;
mod instance;
mod json;
mod map;
mod moves;
mod options;
mod printout;
mod report;
mod rows;
mod sink;
mod spacing;
mod stream;
mod summary;
mod text;

use std::io::{self, Write};

pub use self::instance::write_instance;
pub use self::map::MapRow;
pub use self::options::{OutputFormat, WriteOptions};
pub use self::printout::{Printout, result_in_a_title};
pub use self::report::Report;
pub use self::rows::{RowsPrintout, RowsReport, write_rows};
pub use self::stream::{write_placement, write_refusal};
pub use self::summary::show_k;

/// Writes a report. The output needs no buffering.
///
/// # Errors
/// Those of `out`.
pub fn write_report(mut out: impl Write, report: &Report<'_>, options: &WriteOptions) -> io::Result<()> {
    report.printout().write(&mut out, options)
}

impl Printout<'_> {
    /// Writes it. The output needs no buffering.
    pub fn write(&self, out: &mut dyn Write, options: &WriteOptions) -> io::Result<()> {
        match options.format {
            OutputFormat::Text => text::write(out, self, options)?,
            OutputFormat::Json => json::write(out, self, options.summary)?,
            OutputFormat::Csv => {
                writeln!(out, "{}", csv::header(options, Some(self)))?;
                csv::write_rows(out, self, options, csv::Frame::default())?;
            }
        }
        out.flush()
    }
}
