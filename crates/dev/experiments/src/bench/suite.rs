//! A table of cases on the user's own files.

use std::error::Error;
use std::num::NonZeroU64;
use std::path::{Path, PathBuf};

use serde::Deserialize;
use splitpack::{OldMap, Problem, Settings};
use splitpack_core::{BinSpec, Question, RuledInstance, Size};

use crate::ExperimentError;

/// A row of the table. The columns that follow the file are the flags of `pack`, and may be missing or empty.
#[derive(Deserialize)]
struct Entry {
    family: String,
    /// From the table's folder.
    file: PathBuf,
    k: Option<usize>,
    capacity: Option<Size>,
    max_pieces: Option<NonZeroU64>,
    bins: Option<u64>,
    /// The old map of a repacking.
    old: Option<PathBuf>,
    items: Option<usize>,
    known_upper: Option<f64>,
}

/// An instance, and what is asked of it.
pub(super) struct Case {
    pub(super) family: String,
    pub(super) name: String,
    pub(super) instance: RuledInstance,
    pub(super) question: Question,
    /// A value that some packing is known to reach.
    pub(super) known_upper: Option<f64>,
}

impl Case {
    /// A case that asks for the fewest bins, or for the least cost of its stock.
    pub(super) fn new(family: &str, name: String, instance: RuledInstance) -> Self {
        let question = if instance.stock().is_some() { Question::LeastCost } else { Question::FewestBins };
        Self { family: family.to_owned(), name, instance, question, known_upper: None }
    }

    pub(super) fn blamed_for(&self, cause: ExperimentError) -> ExperimentError {
        ExperimentError::InCase { case: format!("{}, {}", self.family, self.name), cause: cause.into() }
    }
}

pub(super) fn read(suite: &Path) -> Result<Vec<Case>, ExperimentError> {
    let in_suite = |cause: csv::Error| ExperimentError::in_file(suite, cause);
    let mut reader = csv::ReaderBuilder::new().trim(csv::Trim::All).from_path(suite).map_err(in_suite)?;
    let folder = suite.parent().unwrap_or(Path::new("."));
    let load = |entry| load(folder, entry).map_err(|cause| ExperimentError::in_file(suite, cause));
    let cases: Vec<Case> =
        reader.deserialize().map(|entry| load(entry.map_err(in_suite)?)).collect::<Result<_, _>>()?;
    if cases.is_empty() { Err(ExperimentError::in_file(suite, "the table has no cases")) } else { Ok(cases) }
}

fn load(folder: &Path, entry: Entry) -> Result<Case, Box<dyn Error>> {
    let name = entry.file.display().to_string();
    let mut settings = Settings::default();
    settings.k = entry.k;
    settings.max_pieces = entry.max_pieces;
    settings.from = entry.old.map(|old| OldMap::from_file(folder.join(old))).transpose()?;
    // A capacity among the settings would leave it open whether a BPPLIB file is a list.
    let mut instance = Problem::from_file_with(folder.join(&entry.file), &settings)?.instance().clone();
    if let Some(capacity) = entry.capacity {
        instance = instance.with_spec(BinSpec::new(capacity, instance.instance().spec().k())?);
    }
    let num_items = instance.instance().num_items();
    if let Some(items) = entry.items.filter(|&items| items != num_items) {
        return Err(format!("the table says {items} items, and {name} has {num_items}").into());
    }
    let case = Case::new(&entry.family, name, instance);
    let question = match entry.bins {
        bins if settings.from.is_some() => Question::LeastMoved { bins },
        Some(bins) => Question::LeastCapacity { bins },
        None => case.question,
    };
    Ok(Case { question, known_upper: entry.known_upper, ..case })
}
