//! A table of cases on the user's own files.

use std::path::{Path, PathBuf};

use serde::Deserialize;
use splitpack_core::{BinSpec, Size};
use splitpack_io::{ReadOptions, read_instance};

use super::quality::Case;
use crate::ExperimentError;

#[derive(Deserialize)]
struct Entry {
    family: String,
    /// From the table's folder.
    file: PathBuf,
    k: usize,
    capacity: Size,
    items: Option<usize>,
    known_upper: Option<f64>,
}

pub(super) fn read(suite: &Path) -> Result<Vec<Case>, ExperimentError> {
    let in_suite = |cause: csv::Error| ExperimentError::in_file(suite, cause);
    let mut reader = csv::ReaderBuilder::new().trim(csv::Trim::All).from_path(suite).map_err(in_suite)?;
    let folder = suite.parent().unwrap_or(Path::new("."));
    let cases: Vec<Case> =
        reader.deserialize().map(|entry| load(folder, entry.map_err(in_suite)?)).collect::<Result<_, _>>()?;
    if cases.is_empty() { Err(ExperimentError::in_file(suite, "the table has no cases")) } else { Ok(cases) }
}

fn load(folder: &Path, entry: Entry) -> Result<Case, ExperimentError> {
    let path = folder.join(&entry.file);
    let fault = |cause: &dyn ToString| ExperimentError::in_file(&path, cause.to_string());
    let bytes = std::fs::read(&path).map_err(|cause| fault(&cause))?;
    let file = read_instance(&bytes, &ReadOptions::default()).map_err(|cause| fault(&cause))?;
    let instance = BinSpec::new(entry.capacity, entry.k)
        .and_then(|spec| file.into_instance(spec))
        .map_err(|cause| fault(&cause))?;
    if let Some(items) = entry.items.filter(|&items| items != instance.num_items()) {
        return Err(fault(&format!("the table says {items} items, and the file has {}", instance.num_items())));
    }
    Ok(Case { family: entry.family, name: entry.file.display().to_string(), instance, known_upper: entry.known_upper })
}
