//! A folder of files in BPPLIB's format, such as a public library that the user has downloaded.

use std::collections::BTreeMap;
use std::fs;
use std::num::{NonZeroU64, NonZeroUsize};
use std::path::{Path, PathBuf};
use std::time::Duration;

use splitpack_core::limits::MAX_ITEMS;
use splitpack_core::{BinSpec, Instance, Rational, RuledInstance, Rules, Size};
use splitpack_solver::Options;

use super::suite::Case;
use super::{Listener, Results, quality};
use crate::run::{Run, mean, measure, median};
use crate::{ExperimentError, Table};

/// Splittable items are packed for each of these `k`.
const PARTS: [usize; 3] = [2, 3, 4];

/// Which problem a file is taken for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reading {
    /// The paper's problem, in bins of `k - 1/4` mean sizes, where room and slots are both scarce.
    Split,
    /// Classic bin packing, at the file's capacity.
    Whole,
    /// Bin covering: as many bins as possible are to reach the file's capacity `W`. For `k = 2`, the sizes `W - length`
    /// take one bin of `W` for each item, less one for each bin that is covered.
    Cover,
}

/// Which files to run, and how.
#[derive(Clone, Debug)]
pub struct Library<'a> {
    /// It is searched to any depth. The files of each folder are a family.
    pub folder: &'a Path,
    /// The problem.
    pub reading: Reading,
    /// Of each family, the first file by name is taken, and then every so many.
    pub every: NonZeroUsize,
    /// For each case.
    pub limit: Duration,
}

/// The files of a folder in BPPLIB's format.
///
/// # Errors
/// If a file cannot be read, or any packing or bound is wrong.
pub fn run_library(library: &Library<'_>, listener: &dyn Listener) -> Result<Results, ExperimentError> {
    let mut families = BTreeMap::new();
    find_files(library.folder, &mut families)?;
    let mut cases = Vec::new();
    for (folder, files) in families {
        let family = folder.file_name().unwrap_or_default().to_string_lossy();
        for path in files.iter().step_by(library.every.get()) {
            let name = path.strip_prefix(library.folder).unwrap_or(path).display().to_string();
            let instances =
                instances_in(path, library.reading).map_err(|cause| ExperimentError::in_file(path, cause))?;
            cases.extend(instances.into_iter().map(|instance| Case::new(&family, name.clone(), instance)));
        }
    }
    if cases.is_empty() {
        return Err(ExperimentError::in_file(library.folder, "the folder has no files"));
    }
    let mut results = Results::default();
    match library.reading {
        Reading::Split => quality::run(&cases, library.limit, listener, &mut results)?,
        Reading::Whole | Reading::Cover => run_one_by_one(cases, library, listener, &mut results)?,
    }
    Ok(results)
}

/// Hidden files, links to folders, and notes in Markdown are left out.
fn find_files(folder: &Path, families: &mut BTreeMap<PathBuf, Vec<PathBuf>>) -> Result<(), ExperimentError> {
    let list = || fs::read_dir(folder)?.collect::<Result<Vec<_>, _>>();
    let mut entries = list().map_err(|cause| ExperimentError::in_file(folder, cause))?;
    entries.retain(|entry| !entry.file_name().to_string_lossy().starts_with('.'));
    entries.sort_by_key(fs::DirEntry::file_name);
    for entry in entries {
        let path = entry.path();
        if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
            find_files(&path, families)?;
        } else if path.is_file() && path.extension().is_none_or(|ending| ending != "md") {
            families.entry(folder.to_owned()).or_default().push(path);
        }
    }
    Ok(())
}

/// The libraries differ in where they break lines, so only the order of the numbers counts.
fn instances_in(path: &Path, reading: Reading) -> Result<Vec<RuledInstance>, Box<dyn std::error::Error>> {
    let text = fs::read_to_string(path)?;
    let numbers = text.split_whitespace().map(str::parse).collect::<Result<Vec<u64>, _>>()?;
    let (capacity, sizes): (Size, Vec<Size>) = match numbers[..] {
        [rows, capacity, ref rest @ ..] if rest.len() as u64 == rows => {
            (capacity.into(), rest.iter().map(|&size| size.into()).collect())
        }
        [rows, capacity, ref rest @ ..] if rest.len() as u64 == rows.saturating_mul(2) => {
            let copies = rest.chunks(2).flat_map(|row| std::iter::repeat_n(row[0].into(), row[1] as usize));
            (capacity.into(), copies.take(MAX_ITEMS + 1).collect())
        }
        _ => {
            return Err(
                "it must have the number of rows, the capacity, and for each row a size and perhaps a count".into()
            );
        }
    };
    let mut rules = Rules::default();
    rules.max_pieces = (reading == Reading::Whole).then_some(NonZeroU64::MIN);
    let instance = |sizes: Vec<Size>, capacity: Size, k| {
        RuledInstance::new(Instance::new(sizes, BinSpec::new(capacity, k)?)?, rules.clone())
    };
    Ok(match reading {
        Reading::Whole => vec![instance(sizes, capacity, BinSpec::UNLIMITED)?],
        Reading::Cover => {
            let lack = |size: &Size| Size::try_from(capacity.as_rational().clone() - size.as_rational()).ok();
            vec![instance(sizes.iter().filter_map(lack).collect(), capacity, 2)?]
        }
        Reading::Split => {
            let mean = sizes.iter().map(Size::as_rational).sum::<Rational>() / sizes.len().max(1);
            let tight = |k: usize| Size::try_from((mean.clone() * (4 * k - 1) / 4_u32).ceil()).unwrap_or_default();
            PARTS.into_iter().map(|k| instance(sizes.clone(), tight(k), k)).collect::<Result<_, _>>()?
        }
    })
}

/// `auto` alone, with all threads on each case.
fn run_one_by_one(
    cases: Vec<Case>,
    library: &Library<'_>,
    listener: &dyn Listener,
    results: &mut Results,
) -> Result<(), ExperimentError> {
    let mut details =
        Table::new("library-cases", "", ["family", "file", "bins", "lower bound", "certified", "seconds"]);
    let mut families: BTreeMap<String, Vec<Run>> = BTreeMap::new();
    listener.begin("library", cases.len());
    for case in cases {
        let run = measure(&case.instance, case.question, &Options::default(), library.limit)
            .map_err(|cause| case.blamed_for(cause))?;
        let Case { family, name, .. } = case;
        let [bins, bound] = [run.value, run.bound].map(|value| value.to_string());
        details.push([family.clone(), name, bins, bound, run.is_certified.to_string(), format!("{:.4}", run.seconds)]);
        families.entry(family).or_default().push(run);
        listener.advance();
    }
    let title = format!("`auto` on {}, in {:?} for each file", library.folder.display(), library.limit);
    let mut summary = Table::new("library", title, ["family", "files", "proven", "certified", "median s", "mean s"]);
    let each = families.iter().map(|(family, runs)| (&**family, Vec::from_iter(runs)));
    for (family, runs) in each.chain([("all", families.values().flatten().collect())]) {
        let (proven, seconds) = (runs.iter().filter(|run| run.is_proven), runs.iter().map(|run| run.seconds));
        summary.push([
            family.to_owned(),
            runs.len().to_string(),
            proven.clone().count().to_string(),
            proven.filter(|run| run.is_certified).count().to_string(),
            format!("{:.4}", median(seconds.clone())),
            format!("{:.3}", mean(seconds)),
        ]);
    }
    results.summaries.push(summary);
    results.details.push(details);
    Ok(())
}
