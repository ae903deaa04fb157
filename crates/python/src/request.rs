//! Items and options, and what can be done with them besides a search.

use std::sync::{Mutex, PoisonError};

use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict};
use splitpack::internal::{Query, Reader, Verifier, Voice};
use splitpack::{Error, OldMap, Problem, Remark};
use splitpack_io::internal::{read_each_record, read_record};
use splitpack_io::{RowsFile, printable};

use crate::answers::{Answers, Failure, Row};
use crate::data::Data;
use crate::failure::{exception, exception_in};
use crate::numbers::Exact;
use crate::options::query_of;
use crate::pool;
use crate::words::Keywords;

/// One table with an instance in each row, or else an instance in each entry of `items`.
#[pyclass(frozen, module = "splitpack._native")]
pub(crate) struct Request {
    name: String,
    items: Vec<Py<Data>>,
    stock: Option<Py<Data>>,
    pub(crate) query: Query,
    pub(crate) threads: Option<u16>,
    remarks: Mutex<Vec<String>>,
}

#[pymethods]
impl Request {
    #[new]
    fn new(
        name: String,
        items: Vec<Py<Data>>,
        stock: Option<Py<Data>>,
        old_map: Option<(String, Bound<'_, PyBytes>)>,
        options: &Bound<'_, PyDict>,
    ) -> PyResult<Self> {
        let read = |(name, bytes): (String, Bound<'_, PyBytes>)| {
            let (py, bytes) = (bytes.py(), bytes.as_bytes());
            pool::run(py, None, || OldMap::from_bytes(&name, bytes).map_err(exception))
        };
        let (query, threads) = query_of(options, old_map.map(read).transpose()?)?;
        Ok(Self { name, items, stock, query, threads, remarks: Mutex::default() })
    }

    /// The notes and warnings so far.
    fn remarks(&self) -> Vec<String> {
        self.remarks.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    /// The sizes and names of the one instance, and how it was read.
    fn contents(&self, py: Python<'_>) -> PyResult<(Vec<Exact>, Vec<Option<String>>, String)> {
        self.run(py, |voice| {
            let file = self.read(&mut self.reader(voice)?)?.rows.pop().unwrap_or_default();
            let sizes: Vec<Exact> = file.sizes().map(Exact::from).collect();
            let names = (0..sizes.len()).map(|item| file.names().get(item).map(str::to_owned)).collect();
            Ok((sizes, names, file.reading))
        })
    }

    /// What was found, the number of faults, and the claims that could not be rechecked.
    fn verify(
        &self,
        py: Python<'_>,
        name: &str,
        packing: &[u8],
        has_rows: bool,
        is_strict: bool,
    ) -> PyResult<(String, usize, Vec<String>)> {
        self.run(py, |voice| {
            let verifier = Verifier { query: &self.query, is_strict };
            let reader = &mut self.reader(voice)?;
            let record = (!has_rows).then(|| read_record(packing));
            verifier.prepare(reader, record.as_ref().and_then(|record| record.as_ref().ok()));
            let mut rows = self.read(reader)?.rows;
            let verdict = match rows.pop_if(|_| !has_rows).zip(record) {
                Some((file, record)) => verifier.check(reader, file, &record.map_err(Error::reading(name))?),
                None => verifier.check_rows(reader, rows, read_each_record(packing).map_err(Error::reading(name))?),
            }?;
            let not_rechecked = verdict.not_rechecked().map(ToString::to_string).collect();
            Ok((verdict.in_words(&Keywords::default()), verdict.num_faults(), not_rechecked))
        })
    }

    /// The answers that `packings`, one a line, were written from.
    fn restore(&self, py: Python<'_>, packings: &[u8], failures: Vec<Option<Failure>>) -> PyResult<Answers> {
        self.run(py, |voice| {
            let records = read_each_record(packings).map_err(Error::reading("the packing"))?;
            self.answer(voice, |problems| {
                let restore =
                    |((problem, row), failure)| Ok(Row { outcome: self.query.restored(problem, row)?, failure });
                problems.iter().zip(records).zip(failures).map(restore).collect()
            })
        })
    }
}

impl Request {
    pub(crate) fn remark(&self, remark: &Remark) {
        let message = printable(&remark.in_words(&self.words_for(remark.file()))).into_owned();
        self.remarks.lock().unwrap_or_else(PoisonError::into_inner).push(message);
    }

    pub(crate) fn exception(&self, error: &Error) -> PyErr {
        exception_in(self.words_for(error.file()), error)
    }

    /// Reads the problems, and has `solve` answer them in order.
    pub(crate) fn answer(
        &self,
        voice: Voice<'_>,
        solve: impl FnOnce(Vec<Problem>) -> Result<Vec<Row>, Error>,
    ) -> Result<Answers, Error> {
        let reader = &mut self.reader(voice)?;
        let RowsFile { rows, labels, reading, .. } = self.read(reader)?;
        let counts = rows.iter().map(|file| file.counts.clone()).collect();
        Ok(Answers { rows: solve(self.query.problems(reader, rows)?)?, counts, labels, reading })
    }

    fn words_for(&self, file: Option<&str>) -> Keywords<'_> {
        Keywords(self.items.iter().chain(&self.stock).map(Py::get).find(|data| Some(&*data.name) == file))
    }

    fn run<T: Send>(&self, py: Python<'_>, work: impl FnOnce(Voice<'_>) -> Result<T, Error> + Send) -> PyResult<T> {
        pool::run(py, self.threads, || work(&|remark| self.remark(&remark)).map_err(|error| self.exception(&error)))
    }

    fn reader<'a>(&'a self, voice: Voice<'a>) -> Result<Reader<'a>, Error> {
        let mut reader = Reader::new(self.name.clone(), &self.query.settings, voice);
        if let Some(stock) = self.stock.as_ref().map(Py::get) {
            reader.read_stock(stock.name.clone(), stock.source())?;
        }
        Ok(reader)
    }

    fn read(&self, reader: &mut Reader<'_>) -> Result<RowsFile, Error> {
        if let (true, [table]) = (self.query.each_row, &self.items[..]) {
            return reader.read_each_row(table.get().source());
        }
        let mut file = RowsFile::default();
        file.rows = self.items.iter().map(|data| data.get().read_instance(reader)).collect::<Result<_, _>>()?;
        reader.name.clone_from(&self.name);
        if let [only] = &file.rows[..] {
            file.reading.clone_from(&only.reading);
        }
        Ok(file)
    }
}
