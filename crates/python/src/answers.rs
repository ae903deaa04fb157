//! The answers to a request, as Python values and as text.

use std::io;

use pyo3::exceptions::PyIndexError;
use pyo3::prelude::*;
use splitpack_core::{BinSpec, Names};
use splitpack_front::{Answer, Failure};
use splitpack_io::{
    OutputFormat, Picture, Report, RowsReport, Unit, WriteOptions, draw_report, write_report, write_rows,
};

use crate::failure::{bad_input, guarded};
use crate::numbers::Exact;
use crate::pool;

const TEXT_WIDTH: usize = 100;

pub(crate) struct Row {
    pub(crate) answer: Answer,
    pub(crate) unit: Option<Unit>,
}

#[pyclass(frozen, module = "splitpack._native")]
pub(crate) struct Answers {
    pub(crate) rows: Vec<Row>,
    pub(crate) labels: Names,
    pub(crate) reading: String,
}

/// The fields of Python's `Result`.
#[derive(IntoPyObject)]
struct Summary {
    algorithm: String,
    k: Option<usize>,
    capacity: Exact,
    num_bins: Exact,
    lower_bound: Exact,
    optimal: bool,
    proof: &'static str,
    capacity_lower_bound: Option<Exact>,
    cost: Option<Exact>,
    cost_lower_bound: Option<Exact>,
}

/// A row of the memory map, in the order of the CSV file's columns.
#[derive(IntoPyObject)]
struct MapRow<'a>(Exact, Exact, usize, Option<&'a str>, Exact, Exact, Exact, Option<&'a str>);

/// How to write, from a Python dict.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
struct Style {
    format: String,
    #[pyo3(default)]
    summary: bool,
    #[pyo3(default)]
    by_item: bool,
    #[pyo3(default)]
    hex: bool,
}

#[pymethods]
impl Answers {
    /// For each row, `None`, or why it has no packing and whether that is proven.
    fn failures(&self) -> Vec<Option<(String, bool)>> {
        let failures = self.rows.iter().map(|row| row.answer.failure());
        failures.map(|failure| failure.map(|(reason, kind)| (reason, kind == Failure::Impossible))).collect()
    }

    fn labels(&self) -> Vec<Option<&str>> {
        (0..self.rows.len()).map(|row| self.labels.get(row)).collect()
    }

    fn summary(&self, row: usize) -> PyResult<Summary> {
        guarded(|| self.report(row).map(|report| summary_of(&report)))
    }

    /// The cuts and their bound. Counting them takes a pass over the packing.
    fn cuts(&self, py: Python<'_>, row: usize) -> PyResult<(Exact, Exact)> {
        pool::run(py, None, || {
            self.report(row).map(|report| report.cuts()).map(|(cuts, bound)| (cuts.into(), bound.cuts.into()))
        })
    }

    fn map(&self, py: Python<'_>, row: usize) -> PyResult<Vec<MapRow<'_>>> {
        pool::run(py, None, || self.report(row).map(|report| map_of(&report)))
    }

    fn write(&self, py: Python<'_>, row: usize, style: Style) -> PyResult<String> {
        let mut report = self.report(row)?;
        report.reading = self.reading().filter(|_| self.rows.len() == 1);
        text(py, |out| match &*style.format {
            "bins" => draw_report(out, Picture::BinsSvg, &report, style.hex),
            "graph" => draw_report(out, Picture::GraphSvg, &report, style.hex),
            _ => write_report(out, &report, &style.options()),
        })
    }

    fn write_all(&self, py: Python<'_>, labels: Vec<Option<String>>, style: Style) -> PyResult<String> {
        let rows: Vec<_> = self.rows.iter().map(|row| row.answer.report(row.unit.as_ref())).collect();
        let labels = labels.into_iter().map(Option::unwrap_or_default).collect();
        let mut report = RowsReport::new(&rows, &labels);
        report.reading = self.reading();
        text(py, |out| write_rows(out, &report, &style.options()))
    }
}

impl Answers {
    fn report(&self, row: usize) -> PyResult<Report<'_>> {
        let Row { answer, unit } = self.rows.get(row).ok_or_else(|| PyIndexError::new_err("there is no such row"))?;
        answer.report(unit.as_ref()).map_err(bad_input)
    }

    fn reading(&self) -> Option<&str> {
        Some(&*self.reading).filter(|reading| !reading.is_empty())
    }
}

impl Style {
    fn options(&self) -> WriteOptions {
        let mut options = WriteOptions::from(match &*self.format {
            "json" => OutputFormat::Json,
            "csv" => OutputFormat::Csv,
            _ => OutputFormat::Text,
        });
        (options.summary, options.by_item, options.hex) = (self.summary, self.by_item, self.hex);
        options.max_width = Some(TEXT_WIDTH);
        options
    }
}

fn text(py: Python<'_>, write: impl FnOnce(&mut dyn io::Write) -> io::Result<()> + Send) -> PyResult<String> {
    pool::run(py, None, || {
        let mut bytes = Vec::new();
        write(&mut bytes)?;
        Ok(String::from_utf8(bytes)?)
    })
}

fn summary_of(report: &Report<'_>) -> Summary {
    let (spec, solution) = (report.instance.spec(), report.solution);
    Summary {
        algorithm: report.algorithm.to_owned(),
        k: Some(spec.k()).filter(|&k| k != BinSpec::UNLIMITED),
        capacity: spec.capacity().into(),
        num_bins: solution.packing.num_bins().into(),
        lower_bound: solution.lower_bound.bins().into(),
        optimal: report.is_optimal(),
        proof: report.proof().kind(),
        capacity_lower_bound: report.capacity_bound.map(|bound| (&bound.capacity).into()),
        cost: solution.cost.as_ref().map(|cost| (&cost.total).into()),
        cost_lower_bound: solution.cost.as_ref().map(|cost| (&cost.lower_bound).into()),
    }
}

fn map_of<'a>(report: &Report<'a>) -> Vec<MapRow<'a>> {
    let row = |row: splitpack_io::MapRow| {
        MapRow(
            row.bin.into(),
            row.count.into(),
            row.item,
            report.instance.names().get(row.item),
            row.size.into(),
            row.offset_in_bin.into(),
            row.offset_in_item.into(),
            report.solution.packing.type_of(row.run),
        )
    };
    report.map().into_iter().map(row).collect()
}
