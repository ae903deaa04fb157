//! The whole program on large files, against `wc -w`.

use std::fs::{self, File};
use std::io::{BufWriter, Read, Write};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use splitpack_families::{CAPACITY, Shape};

use super::{Listener, Results};
use crate::{ExperimentError, Table};

const RUNS: usize = 5;
const PACKERS: [&str; 6] = ["next-fit", "seven-fifths", "five-fourths", "seven-sixths", "tight-fit", "window"];

pub(super) fn run(
    program: &Path,
    scratch: &Path,
    n: usize,
    listener: &dyn Listener,
    results: &mut Results,
) -> Result<(), ExperimentError> {
    listener.begin("whole process", PACKERS.len() + 3);
    let sizes = Shape::Uniform.sizes(n, 0);
    let (whole, decimals, named) = (scratch.join("whole.txt"), scratch.join("decimals.txt"), scratch.join("named.csv"));
    write_lines(&whole, sizes.iter().map(u64::to_string))?;
    write_lines(&decimals, sizes.iter().map(|size| format!("{}.{:09}", size / CAPACITY, size % CAPACITY)))?;
    let rows = sizes.iter().enumerate().map(|(item, size)| format!("item{item},{size}"));
    write_lines(&named, ["name,size".to_owned()].into_iter().chain(rows))?;
    listener.advance();
    let pack = |file: &Path, algorithm: &str| {
        let mut command = Command::new(program);
        command.arg("pack").arg(file).args([
            "--algorithm",
            algorithm,
            "--capacity",
            if file == decimals { "1" } else { "1e9" },
        ]);
        command
    };

    let counting = seconds(Command::new("wc").arg("-w").arg(&whole).env("LC_ALL", "C"), RUNS)?;
    let title = format!("The whole process on {n} sizes with --summary; `wc -w` takes {counting:.2} s");
    let mut speed = Table::new(
        "process",
        title,
        ["algorithm", "seconds", "over wc -w", "decimals over whole", "named CSV over whole", "peak bytes an item"],
    );
    for algorithm in PACKERS {
        let summary = |file: &Path| seconds(pack(file, algorithm).arg("--summary"), RUNS);
        let base = summary(&whole)?;
        let memory = stream(pack(&whole, algorithm).args(["--format", "json"]), false)?.peak_bytes;
        let ratios = [base, base / counting, summary(&decimals)? / base, summary(&named)? / base]
            .map(|value| format!("{value:.2}"));
        speed.push(
            [algorithm.to_owned()]
                .into_iter()
                .chain(ratios)
                .chain([memory.map_or("-".to_owned(), |bytes| (bytes / n).to_string())]),
        );
        listener.advance();
    }

    let mut output = Table::new("output", "Writing the `window` packing to a pipe, in MB/s", ["input", "JSON", "CSV"]);
    for (name, file) in [("whole", &whole), ("decimals", &decimals), ("named CSV", &named)] {
        let rate = |format| {
            stream(pack(file, "window").args(["--format", format]), true)
                .map(|run| format!("{:.0}", run.megabytes_a_second))
        };
        output.push([name.to_owned(), rate("json")?, rate("csv")?]);
    }
    listener.advance();

    let (tenth, packing) = (scratch.join("tenth.txt"), scratch.join("packing.json"));
    write_lines(&tenth, sizes[..n / 10].iter().map(u64::to_string))?;
    let mut verifying = Table::new("verify", "`verify` on the `next-fit` packing", ["items", "seconds"]);
    for (items, file) in [(n / 10, &tenth), (n, &whole)] {
        seconds(pack(file, "next-fit").arg("-o").arg(&packing), 1)?;
        verifying.push([
            items.to_string(),
            format!("{:.2}", seconds(Command::new(program).arg("verify").args([file, &packing]), 2)?),
        ]);
    }
    listener.advance();
    results.summaries.extend([speed, output, verifying]);
    Ok(())
}

fn write_lines(path: &Path, mut lines: impl Iterator<Item = String>) -> Result<(), ExperimentError> {
    let write = |file| {
        let mut out = BufWriter::new(file);
        lines.try_for_each(|line| writeln!(out, "{line}"))?;
        out.into_inner().map_err(|error| error.into_error()).and_then(|file: File| file.sync_all())
    };
    File::create(path).and_then(write).map_err(|cause| ExperimentError::in_file(path, cause))
}

fn failure(command: &Command, cause: impl ToString) -> ExperimentError {
    ExperimentError::Command { command: format!("{command:?}"), cause: cause.to_string() }
}

/// The fastest of some runs. Other work on the machine only ever adds time.
fn seconds(command: &mut Command, runs: usize) -> Result<f64, ExperimentError> {
    (0..runs).try_fold(f64::INFINITY, |best, _| {
        let started = Instant::now();
        match command.output() {
            Ok(output) if output.status.success() => Ok(best.min(started.elapsed().as_secs_f64())),
            Ok(output) => Err(failure(command, String::from_utf8_lossy(&output.stderr))),
            Err(cause) => Err(failure(command, cause)),
        }
    })
}

struct Streamed {
    /// Known on Linux only.
    peak_bytes: Option<usize>,
    megabytes_a_second: f64,
}

/// By its first byte the program has solved and checked, and a full pipe keeps it alive to be measured.
fn stream(command: &mut Command, reads_all: bool) -> Result<Streamed, ExperimentError> {
    let mut run = || -> std::io::Result<Streamed> {
        let mut child = command.stdout(Stdio::piped()).spawn()?;
        let mut out = child.stdout.take().ok_or(std::io::ErrorKind::BrokenPipe)?;
        let mut buffer = vec![0; 1 << 20];
        out.read_exact(&mut buffer[..1])?;
        let status = fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap_or_default();
        let kibibytes =
            status.split_once("VmHWM:").and_then(|(_, rest)| rest.split_whitespace().next()?.parse::<usize>().ok());
        let (started, mut bytes) = (Instant::now(), 0);
        while reads_all && let count @ 1.. = out.read(&mut buffer)? {
            bytes += count;
        }
        let megabytes_a_second = bytes as f64 / 1e6 / started.elapsed().as_secs_f64();
        drop(out);
        child.wait()?;
        Ok(Streamed { peak_bytes: kibibytes.map(|kibibytes| kibibytes * 1024), megabytes_a_second })
    };
    run().map_err(|cause| failure(command, cause))
}
