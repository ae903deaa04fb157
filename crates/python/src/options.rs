//! Keyword arguments as typed options.

use std::fmt::Display;
use std::str::FromStr;

use pyo3::prelude::*;
use pyo3::types::PyDict;
use splitpack::internal::values::{
    DECIMAL_MARKS, HIDDEN_ROWS, INPUT_FORMATS, KILOS, RADIXES, TOTAL_ROWS, parse_bins, parse_choice, parse_k,
    parse_max_pieces, parse_seconds, parse_separator, parse_share, parse_threads,
};
use splitpack::internal::{Query, Solving};
use splitpack::{Algorithm, Amount, Error, OldMap, ReadOptions, Settings};

use crate::failure::{bad_input, exception};

pub(crate) struct Options {
    pub(crate) query: Query,
    pub(crate) solving: Solving,
    pub(crate) each_row: bool,
    pub(crate) threads: Option<u16>,
}

impl Options {
    /// In `keywords`, a switch is a `bool`, and any other value is text, which keeps a number exact.
    pub(crate) fn of(keywords: &Bound<'_, PyDict>, old_map: Option<OldMap>) -> PyResult<Self> {
        let given = Given(keywords);
        let mut settings = given.settings()?;
        settings.from = old_map;
        let query = Query {
            settings,
            bins: given.parsed("bins", parse_bins)?,
            fractional: given.switch("fractional")?,
            even: given.switch("even")?,
        };
        query.check().map_err(exception)?;
        let algorithms: Vec<_> = Algorithm::ALL.iter().map(|&algorithm| (algorithm.name(), algorithm)).collect();
        let solving = Solving {
            algorithm: given.parsed("algorithm", |name| parse_choice(&algorithms, name))?.unwrap_or_default(),
            epsilon: given.parsed("epsilon", parse_share)?,
            time_limit: given.parsed("time_limit", parse_seconds)?,
            gap: given.parsed("gap", parse_share)?.unwrap_or_default(),
            fewest_cuts: given.switch("fewest_cuts")?,
            certify: given.switch("certify")?,
            seed: given.value("seed")?.unwrap_or_default(),
        };
        Ok(Self {
            query,
            solving,
            each_row: given.switch("each_row")?,
            threads: given.parsed("threads", parse_threads)?,
        })
    }
}

struct Given<'a, 'py>(&'a Bound<'py, PyDict>);

impl Given<'_, '_> {
    fn settings(&self) -> PyResult<Settings> {
        let mut settings = Settings::default();
        settings.k = match (self.parsed("k", parse_k)?, self.parsed("parts", parse_k)?) {
            (Some(_), Some(_)) => return Err(exception(Error::Conflict { one: "parts", other: "k" })),
            (k, parts) => k.or(parts),
        };
        settings.capacity = self.value("capacity")?;
        settings.stock = self.value("stock")?;
        settings.grain = self.value("grain")?;
        settings.keep_empty = self.switch("keep_empty")?;
        settings.max_pieces = self.parsed("max_pieces", parse_max_pieces)?;
        settings.min_piece = self.value("min_piece")?;
        settings.overhead = self.parsed("overhead", Amount::parse_loss)?;
        settings.kerf = self.parsed("kerf", Amount::parse_loss)?;
        settings.reading = self.reading()?;
        Ok(settings)
    }

    fn reading(&self) -> PyResult<ReadOptions> {
        let mut options = ReadOptions::default();
        options.format = self.parsed("input_format", |name| parse_choice(INPUT_FORMATS, name))?.unwrap_or_default();
        options.column = self.value("column")?;
        options.name_column = self.value("name_column")?;
        options.count_column = self.value("count_column")?;
        options.allowed_column = self.value("allowed_column")?;
        options.header = self.0.get_item("header")?.map(|answer| answer.extract()).transpose()?;
        options.separator = self.parsed("separator", parse_separator)?;
        options.encoding = self.value("encoding")?;
        options.sheet = self.value("sheet")?;
        options.stock_column = self.value("stock_column")?;
        options.stock_sheet = self.value("stock_sheet")?;
        options.hidden_rows = self.parsed("hidden_rows", |name| parse_choice(HIDDEN_ROWS, name))?;
        options.kilo = self.parsed("kilo", |name| parse_choice(KILOS, name))?;
        options.decimal_mark = self.parsed("decimal", |name| parse_choice(DECIMAL_MARKS, name))?;
        options.radix = self.parsed("radix", |name| parse_choice(RADIXES, name))?;
        options.total_row = self.parsed("total_row", |name| parse_choice(TOTAL_ROWS, name))?;
        Ok(options)
    }

    fn switch(&self, name: &str) -> PyResult<bool> {
        self.0.get_item(name)?.map_or(Ok(false), |is_on| is_on.extract())
    }

    fn value<T: FromStr<Err: Display>>(&self, name: &str) -> PyResult<Option<T>> {
        self.parsed(name, str::parse)
    }

    fn parsed<T, E: Display>(&self, name: &str, parse: impl FnOnce(&str) -> Result<T, E>) -> PyResult<Option<T>> {
        let Some(value) = self.0.get_item(name)? else { return Ok(None) };
        let text: String = value.extract()?;
        parse(&text).map(Some).map_err(|cause| bad_input(format!("invalid value '{text}' for '{name}': {cause}")))
    }
}
