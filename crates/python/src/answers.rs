//! The answers to a request, as Python values and as text.

use std::io;

use pyo3::exceptions::PyIndexError;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict};
use splitpack::{Outcome, OutputFormat, Picture, Status, WriteOptions};
use splitpack_core::answer::{Objective, Packed};
use splitpack_core::{BinSpec, Names};
use splitpack_io::internal::{Amounts, MapColumns, Printout, RowsPrintout};

use crate::failure::{bad_input, guarded};
use crate::numbers::Exact;
use crate::pool;
use crate::words::Keywords;

const TEXT_WIDTH: usize = 100;

/// Why there is no packing, and whether it is proven that there is none.
pub(crate) type Failure = (String, bool);

pub(crate) struct Row {
    /// A row that had nothing to write has none once it has been pickled.
    pub(crate) outcome: Option<Outcome>,
    pub(crate) failure: Option<Failure>,
}

impl From<Outcome> for Row {
    fn from(outcome: Outcome) -> Self {
        let is_proven = outcome.status() == Status::Infeasible;
        let failure = outcome.reason_in(&Keywords::default()).map(|reason| (reason, is_proven));
        Self { outcome: Some(outcome), failure }
    }
}

impl Row {
    fn printout(&self, format: OutputFormat) -> Result<Printout<'_>, String> {
        let reason = || self.failure.clone().unwrap_or_default().0;
        self.outcome.as_ref().ok_or_else(reason)?.as_row(format, reason)
    }
}

#[pyclass(frozen, module = "splitpack._native")]
pub(crate) struct Answers {
    pub(crate) rows: Vec<Row>,
    /// For each row, how many items each of its records stands for. It is empty if each stands for one.
    pub(crate) counts: Vec<Vec<u32>>,
    pub(crate) labels: Names,
    pub(crate) reading: String,
}

/// The fields of Python's `Move`.
type MoveRow<'a> = (usize, Option<&'a str>, Exact, Option<usize>, Option<usize>);

/// A row of the memory map, in the order of the CSV file's columns.
type MapRow<'a> = (Exact, Exact, usize, Option<&'a str>, Exact, Exact, Exact, Option<&'a str>);

/// [`MapColumns`] as the bytes of arrays, with the type code of the last three.
type Columns<'py> = ([Bound<'py, PyBytes>; 3], &'static str, [Bound<'py, PyBytes>; 3]);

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
    by_pattern: bool,
    #[pyo3(default)]
    hex: bool,
    #[pyo3(default)]
    bin: Option<u64>,
    #[pyo3(default)]
    prefix: Option<String>,
}

#[pymethods]
impl Answers {
    fn failures(&self) -> Vec<Option<Failure>> {
        self.rows.iter().map(|row| row.failure.clone()).collect()
    }

    /// The file that proves that a row has no packing.
    fn refutation(&self, row: usize) -> Option<String> {
        self.rows.get(row)?.outcome.as_ref().filter(|outcome| outcome.packing().is_none())?.to_json()
    }

    fn labels(&self) -> Vec<Option<&str>> {
        (0..self.rows.len()).map(|row| self.labels.get(row)).collect()
    }

    /// The fields of Python's `Result`.
    fn summary<'py>(&self, py: Python<'py>, row: usize) -> PyResult<Bound<'py, PyDict>> {
        guarded(|| {
            let PackedRow { outcome, packed, printout } = self.packed(row)?;
            let (spec, bound) = (outcome.problem().instance().instance().spec(), packed.bound());
            let fields = PyDict::new(py);
            fields.set_item("algorithm", printout.algorithm)?;
            fields.set_item("k", Some(spec.k()).filter(|&k| k != BinSpec::UNLIMITED))?;
            fields.set_item("capacity", Exact::from(spec.capacity()))?;
            fields.set_item("num_bins", Exact::from(packed.packing.num_bins()))?;
            fields.set_item("lower_bound", Exact::from(packed.bins.bins()))?;
            fields.set_item("optimal", packed.is_optimal())?;
            fields.set_item("proof", bound.proof().kind())?;
            let is_for_the_capacity = matches!(packed.objective, Objective::Capacity { .. });
            fields.set_item("capacity_lower_bound", is_for_the_capacity.then(|| Exact::from(bound.value())))?;
            let value = (&packed.value(), &bound);
            for (name, claim) in [
                ("cost", packed.cost()),
                ("fill", matches!(packed.objective, Objective::Fill { .. }).then_some(value)),
                ("moved", matches!(packed.objective, Objective::Moved(_)).then_some(value)),
                ("left_out", matches!(packed.objective, Objective::LeftOut(_)).then_some(value)),
            ] {
                fields.set_item(name, claim.map(|(value, _)| Exact::from(value)))?;
                fields.set_item(format!("{name}_lower_bound"), claim.map(|(_, bound)| Exact::from(bound.value())))?;
            }
            fields.set_item("scratch", outcome.scratch().map(Exact::from))?;
            fields.set_item("unpacked", packed.unpacked())?;
            fields.set_item("_has_types", outcome.problem().has_stock())?;
            Ok(fields)
        })
    }

    /// The cuts and their bound. Counting them takes a pass over the packing.
    fn cuts(&self, py: Python<'_>, row: usize) -> PyResult<(Exact, Exact)> {
        pool::run(py, None, || {
            let PackedRow { printout, packed, .. } = self.packed(row)?;
            let (cuts, bound) = printout.cuts(packed);
            Ok((cuts.into(), bound.value().into()))
        })
    }

    fn map(&self, py: Python<'_>, row: usize) -> PyResult<Vec<MapRow<'_>>> {
        let PackedRow { outcome, packed, printout } = self.packed(row)?;
        let cells = |splitpack::MapRow { run, bin, count, item, size, offset_in_bin, offset_in_item, .. }| {
            let (name, kind) = (outcome.problem().name(item), packed.packing.type_of(run));
            (bin.into(), count.into(), item, name, size.into(), offset_in_bin.into(), offset_in_item.into(), kind)
        };
        pool::run(py, None, || Ok(printout.map().into_iter().map(cells).collect()))
    }

    /// The map with a row for each part in each bin, unless it has more than `max_rows`.
    fn columns<'py>(&self, py: Python<'py>, row: usize, max_rows: usize) -> PyResult<Option<Columns<'py>>> {
        let columns = pool::run(py, None, || Ok(self.packed(row)?.printout.map_columns(max_rows)))?;
        let Some(MapColumns { numbers, amounts }) = columns else { return Ok(None) };
        let as_bytes = |cells: Vec<[u8; 8]>| PyBytes::new(py, cells.as_flattened());
        let of_integers = |column: Vec<i64>| as_bytes(column.into_iter().map(i64::to_ne_bytes).collect());
        let of_floats = |column: Vec<f64>| as_bytes(column.into_iter().map(f64::to_ne_bytes).collect());
        let (type_code, amounts) = match amounts {
            Amounts::Whole(columns) => ("q", columns.map(of_integers)),
            Amounts::Float(columns) => ("d", columns.map(of_floats)),
        };
        Ok(Some((numbers.map(of_integers), type_code, amounts)))
    }

    fn counts(&self, row: usize) -> Vec<u32> {
        self.counts.get(row).cloned().unwrap_or_default()
    }

    /// The name of each item.
    fn names(&self, row: usize) -> PyResult<Vec<Option<&str>>> {
        let problem = self.packed(row)?.outcome.problem();
        Ok((0..problem.num_items()).map(|item| problem.name(item)).collect())
    }

    /// The type of each run of bins.
    fn types(&self, row: usize) -> PyResult<Vec<Option<&str>>> {
        let packing = &self.packed(row)?.packed.packing;
        Ok((0..packing.num_runs()).map(|run| packing.type_of(run)).collect())
    }

    fn moves(&self, row: usize) -> PyResult<Vec<MoveRow<'_>>> {
        let moves = self.packed(row)?.outcome.moves().iter();
        Ok(moves.map(|it| (it.item, it.name.as_deref(), (&it.size).into(), it.from, it.to)).collect())
    }

    fn write(&self, py: Python<'_>, row: usize, style: Style) -> PyResult<String> {
        let mut printout = self.packed(row)?.printout;
        printout.reading = self.reading().filter(|_| self.rows.len() == 1);
        if let Some(obstacle) = printout.obstacle_to(&style.options(), &Keywords::default()) {
            return Err(bad_input(obstacle));
        }
        text(py, |out| match &*style.format {
            "bins" => printout.draw(out, Picture::BinsSvg, style.hex),
            "moves" => printout.write_moves(out),
            "script" => printout.write_script(out),
            "graph" => printout.draw(out, Picture::GraphSvg, style.hex),
            _ => printout.write(out, &style.options()),
        })
    }

    fn write_all(&self, py: Python<'_>, labels: Vec<Option<String>>, style: Style) -> PyResult<String> {
        let labels = &labels.into_iter().map(Option::unwrap_or_default).collect();
        let rows = self.rows.iter().map(|row| row.printout(style.options().format)).collect();
        let printout = RowsPrintout { rows, labels, reading: self.reading() };
        text(py, |out| printout.write(out, &style.options()))
    }
}

impl Answers {
    fn packed(&self, row: usize) -> PyResult<PackedRow<'_>> {
        let row = self.rows.get(row).ok_or_else(|| PyIndexError::new_err("there is no such row"))?;
        let with_packing = || {
            let outcome = row.outcome.as_ref()?;
            Some(PackedRow { outcome, packed: outcome.packed()?, printout: outcome.printout()? })
        };
        with_packing().ok_or_else(|| bad_input("the row has no packing"))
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
            "names" => OutputFormat::Names,
            "html" => OutputFormat::Html,
            "c" => OutputFormat::C,
            _ => OutputFormat::Text,
        });
        options.summary = self.summary;
        options.by_item = self.by_item;
        options.by_pattern = self.by_pattern;
        options.hex = self.hex;
        options.bin = self.bin;
        options.prefix.clone_from(&self.prefix);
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

/// A row that has a packing.
struct PackedRow<'a> {
    outcome: &'a Outcome,
    packed: &'a Packed,
    printout: Printout<'a>,
}
