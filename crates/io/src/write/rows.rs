//! The results for a file with an instance in each row.

use std::io::{self, Write};

use splitpack_core::Names;

use super::report::{OutputFormat, Report, WriteOptions};
use super::sink::Sink;
use super::summary::{Summary, percent_up, show_k};
use super::{csv, json};
use crate::escape::{plural, printable, push_json_string};

/// A result for each row, or why it has none.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct RowsReport<'a> {
    /// In row order.
    pub rows: &'a [Result<Report<'a>, &'a str>],
    /// The names of the rows.
    pub labels: &'a Names,
    /// How the file was read, for the text summary.
    pub reading: Option<&'a str>,
}

impl<'a> RowsReport<'a> {
    /// Rows without a name go by their number, from 0.
    pub fn new(rows: &'a [Result<Report<'a>, &'a str>], labels: &'a Names) -> Self {
        Self { rows, labels, reading: None }
    }
}

/// Writes text with a line a row and a summary, JSON with a packing a line, or CSV with a first column `row`.
///
/// # Errors
/// Those of `out`.
pub fn write_rows(out: impl Write, report: &RowsReport<'_>, options: &WriteOptions) -> io::Result<()> {
    let out = &mut io::BufWriter::new(out);
    let mut rows = report.rows.iter().enumerate();
    match options.format {
        OutputFormat::Text => write_text(out, report, options.summary),
        OutputFormat::Json => rows.try_for_each(|(index, row)| write_json_line(out, index, row, options.summary)),
        OutputFormat::Csv => {
            writeln!(
                out,
                "row,{}",
                csv::header(options.summary, report.rows.iter().flatten().any(|row| row.stock().is_some()))
            )?;
            let mut packed = rows.filter_map(|(index, row)| Some((index, row.as_ref().ok()?)));
            packed.try_for_each(|(index, row)| csv::write_rows(out, row, options, &format!("{index},")))
        }
    }?;
    out.flush()
}

fn write_json_line(
    out: &mut dyn Write,
    index: usize,
    row: &Result<Report<'_>, &str>,
    is_summary: bool,
) -> io::Result<()> {
    let mut sink = Sink::default();
    match row {
        Ok(report) => json::write(&mut sink.buffer, report, is_summary)?,
        Err(message) => {
            push_json_string(&mut sink.text(r#"{"error": "#).buffer, message);
            sink.show(format_args!(r#", "row": {index}}}"#));
        }
    }
    // Those in names are escaped, so these are only layout.
    sink.buffer.retain(|&byte| byte != b'\n');
    sink.text("\n").drain_to(out)
}

fn write_text(out: &mut dyn Write, report: &RowsReport<'_>, is_summary: bool) -> io::Result<()> {
    for (index, row) in report.rows.iter().enumerate().filter(|_| !is_summary) {
        let label = report.labels.get(index).map(|label| format!(" ({})", printable(label))).unwrap_or_default();
        writeln!(
            out,
            "row {index}{label}: {}",
            row.map_or_else(|message| printable(message).into_owned(), |row| describe(&row))
        )?;
    }
    let packed = || report.rows.iter().flatten().filter(|row| row.refusal().is_none());
    let num_optimal = packed().filter(|row| row.is_optimal()).count();
    let mut tally = format!("{}, of which {num_optimal} proven optimal", report.rows.len());
    if packed().count() < report.rows.len() {
        tally += &format!(" and {} without a packing", report.rows.len() - packed().count());
    }
    let mut summary = Summary(if is_summary || report.rows.is_empty() { "" } else { "\n" }.to_owned());
    summary.line("Rows:", &tally);
    if let Some(first) = packed().next() {
        let values = || packed().map(|row| row.value_and_bound()).map(|[value, _]| value);
        let [least, most] = [values().min(), values().max()].map(|value| first.show_value(&value.unwrap_or_default()));
        summary.line(first.objective().0, &format!("{least} to {most}"));
        summary.line("Widest gap:", &percent_up(packed().map(Report::gap).fold(0.0, f64::max)));
        summary.line("Packed:", &format!("k = {}, algorithm {}", show_k(first.instance.spec()), first.algorithm));
    }
    report.reading.into_iter().for_each(|reading| summary.line("Read:", reading));
    out.write_all(summary.0.as_bytes())
}

fn describe(row: &Report<'_>) -> String {
    row.refusal().unwrap_or_else(|| {
        let [value, bound] = row.value_and_bound().map(|value| row.show_value(&value));
        let value = match (row.capacity_bound, row.stock()) {
            (Some(_), _) => format!("capacity {value}"),
            (_, Some(_)) => format!("cost {value}"),
            _ => plural(value, "bin"),
        };
        let quality = if row.is_optimal() {
            "optimal".to_owned()
        } else {
            format!("lower bound {bound}, gap {}", percent_up(row.gap()))
        };
        let (cuts, least) = row.cuts();
        format!("{value}, {quality}, {} (at least {})", plural(cuts, "cut"), least.cuts)
    })
}
