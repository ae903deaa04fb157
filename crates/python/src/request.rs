//! Items and flags, and what can be done with them besides a search.

use std::sync::{Mutex, PoisonError};

use clap::{Args, Command, FromArgMatches};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use splitpack_core::RuledInstance;
use splitpack_front::flags::{QuestionArgs, ReadArgs};
use splitpack_front::values::threads;
use splitpack_front::{Answer, Error, Failure, Findings, Input, Question, Remark, Source, Voice};
use splitpack_io::{NumberLayout, RowsFile, read_each_packing, read_packing};

use crate::answers::{Answers, Row};
use crate::failure::{bad_input, exception};
use crate::numbers::Exact;
use crate::pool;

/// Parses `--name=value` words. The error is the first paragraph of what the program would say.
pub(crate) fn parse_flags<A: Args + FromArgMatches>(words: Vec<String>) -> PyResult<A> {
    let matches = A::augment_args(Command::new("splitpack").no_binary_name(true)).try_get_matches_from(words);
    matches.and_then(|matches| A::from_arg_matches(&matches)).map_err(|error| {
        let text = error.to_string();
        let lines = text.trim_start_matches("error: ").lines().take_while(|line| !line.is_empty());
        bad_input(lines.map(str::trim).collect::<Vec<_>>().join(" "))
    })
}

#[derive(Args)]
pub(crate) struct Flags {
    #[command(flatten)]
    pub(crate) question: QuestionArgs,
    #[command(flatten)]
    read: ReadArgs,
    #[arg(long, value_parser = threads())]
    pub(crate) threads: Option<u16>,
}

/// The bytes of a file or of an array, and what messages call them.
#[pyclass(frozen, module = "splitpack._native")]
pub(crate) struct Data {
    name: String,
    bytes: PyBackedBytes,
    layout: Option<NumberLayout>,
    is_from_table: bool,
}

#[pymethods]
impl Data {
    /// `typecode` is that of Python's `array`, or empty for a file.
    #[new]
    fn new(name: String, bytes: PyBackedBytes, typecode: &str, is_from_table: bool) -> PyResult<Self> {
        let layout = match typecode {
            "" => None,
            "q" => Some(NumberLayout::I64),
            "f" => Some(NumberLayout::F32),
            "d" => Some(NumberLayout::F64),
            _ => return Err(bad_input(format!("no array has the type code {typecode}"))),
        };
        Ok(Self { name, bytes, layout, is_from_table })
    }
}

impl Data {
    fn source(&self) -> Source<'_> {
        match self.layout {
            Some(layout) => Source::Numbers(&self.bytes, layout),
            None if self.is_from_table => Source::Table(&self.bytes),
            None => Source::File(&self.bytes),
        }
    }
}

/// One file with `--each-row`, or else an instance in each entry of `items`.
#[pyclass(frozen, module = "splitpack._native")]
pub(crate) struct Request {
    name: String,
    items: Vec<Py<Data>>,
    stock: Option<Py<Data>>,
    pub(crate) flags: Flags,
    remarks: Mutex<Vec<String>>,
}

#[pymethods]
impl Request {
    #[new]
    fn new(name: String, items: Vec<Py<Data>>, stock: Option<Py<Data>>, flags: Vec<String>) -> PyResult<Self> {
        Ok(Self { name, items, stock, flags: parse_flags(flags)?, remarks: Mutex::default() })
    }

    /// The notes and warnings so far.
    fn remarks(&self) -> Vec<String> {
        self.remarks.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    /// The sizes and names of the one instance, and how it was read.
    fn contents(&self, py: Python<'_>) -> PyResult<(Vec<Exact>, Vec<Option<String>>, String)> {
        self.run(py, |voice| {
            let file = self.read(&mut self.input(voice)?)?.rows.pop().unwrap_or_default();
            let sizes: Vec<Exact> = file.sizes().map(Exact::from).collect();
            let names = (0..sizes.len()).map(|item| file.names().get(item).map(str::to_owned)).collect();
            Ok((sizes, names, file.reading))
        })
    }

    /// What was found, and the number of faults.
    fn verify(&self, py: Python<'_>, packing: &Data, has_rows: bool) -> PyResult<(String, usize)> {
        self.run(py, |voice| {
            let (mut input, mut findings) = (self.input(voice)?, Findings::default());
            let (mut rows, in_packing) = (self.read(&mut input)?.rows, Error::reading(&packing.name));
            match rows.pop_if(|_| !has_rows) {
                Some(file) => findings.check(&mut input, file, &read_packing(&packing.bytes).map_err(in_packing)?),
                None => findings.check_rows(&mut input, rows, read_each_packing(&packing.bytes).map_err(in_packing)?),
            }?;
            Ok((findings.text(), findings.num_faults()))
        })
    }

    /// The answers that `packings`, one a line, were written from.
    fn restore(&self, py: Python<'_>, packings: &[u8]) -> PyResult<Answers> {
        self.run(py, |voice| {
            let packings = read_each_packing(packings).map_err(Error::reading("the packing"))?;
            self.answer(voice, |question, instances| {
                let adopt = |(instance, packing)| match packing {
                    Ok(packing) => question.adopt(instance, packing),
                    Err(reason) => Ok(Answer::Nothing(reason, Failure::Undecided)),
                };
                instances.into_iter().zip(packings).map(adopt).collect()
            })
        })
    }
}

impl Request {
    pub(crate) fn remark(&self, _kind: Remark, message: String) {
        let message = splitpack_io::printable(&message).into_owned();
        self.remarks.lock().unwrap_or_else(PoisonError::into_inner).push(message);
    }

    /// Reads the instances, and has `solve` answer them in order.
    pub(crate) fn answer(
        &self,
        voice: Voice<'_>,
        solve: impl FnOnce(&Question<'_>, Vec<RuledInstance>) -> Result<Vec<Answer>, Error>,
    ) -> Result<Answers, Error> {
        let (question, mut input) = (Question::new(&self.flags.question, voice)?, self.input(voice)?);
        let RowsFile { rows, labels, reading, .. } = self.read(&mut input)?;
        let units: Vec<_> = rows.iter().map(|file| input.unit_for_results(file)).collect();
        let answers = solve(&question, question.instances(&mut input, rows, false)?)?;
        let rows = answers.into_iter().zip(units).map(|(answer, unit)| Row { answer, unit }).collect();
        Ok(Answers { rows, labels, reading })
    }

    fn run<T: Send>(&self, py: Python<'_>, work: impl FnOnce(Voice<'_>) -> Result<T, Error> + Send) -> PyResult<T> {
        pool::run(py, self.flags.threads, || work(&|kind, message| self.remark(kind, message)).map_err(exception))
    }

    fn input<'a>(&'a self, voice: Voice<'a>) -> Result<Input<'a>, Error> {
        let Flags { question, read, .. } = &self.flags;
        let mut input = Input::new(self.name.clone(), &question.bin, &question.pieces, voice);
        if let Some(stock) = self.stock.as_ref().map(Py::get) {
            input.read_stock(stock.name.clone(), &stock.bytes, read)?;
        }
        Ok(input)
    }

    fn read(&self, input: &mut Input<'_>) -> Result<RowsFile, Error> {
        let (read, mut file) = (&self.flags.read, RowsFile::default());
        for data in self.items.iter().map(Py::get) {
            input.name.clone_from(&data.name);
            if read.each_row {
                return input.read_each_row(&data.bytes, read);
            }
            file.rows.push(input.read_instance(data.source(), read)?);
        }
        input.name.clone_from(&self.name);
        if let [only] = &file.rows[..] {
            file.reading.clone_from(&only.reading);
        }
        Ok(file)
    }
}
