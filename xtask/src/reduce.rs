//! `cargo xtask reduce`.

use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use splitpack_core::StopRule;
use splitpack_hardness::{Listing, Reduction};
use splitpack_io::{OutputFile, read_whole_numbers, write_instance};
use splitpack_solver::{Algorithm, solve};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// 3m whole numbers, separated by white space or commas; - is standard input
    #[arg(default_value = "-")]
    file: PathBuf,
    /// The most parts in a bin
    #[arg(short, default_value_t = 3)]
    k: usize,
    /// Print the triples, or prove that there are none
    #[arg(long)]
    solve: bool,
    /// Write the instance for `splitpack pack`
    #[arg(short, long, value_name = "INSTANCE.json")]
    output: Option<PathBuf>,
}

pub(crate) fn run(args: &Args, out: &mut dyn Write) -> Result<()> {
    let output = args.output.as_ref().map(|path| OutputFile::prepare(path, &args.file)).transpose()?;
    let listing = read(&args.file).with_context(|| args.file.display().to_string())?;
    let problem = &listing.problem;
    if !listing.header.is_empty() {
        writeln!(io::stderr(), "note: {:?} was read as a header", listing.header)?;
    }
    if listing.shift > 0 {
        let (shift, target) = (listing.shift, problem.target_sum());
        writeln!(
            io::stderr(),
            "note: some numbers are outside (B/4, B/2), so B = {shift} was added to each, making B = {target}"
        )?;
    }
    let reduction = Reduction::new(problem, args.k)?;
    if let Some(output) = output {
        output.write(|file| write_instance(file, reduction.instance()))?;
    }

    writeln!(out, "3-Partition: m = {} triples of sum B = {}", problem.num_triples(), problem.target_sum())?;
    describe(&reduction, problem.numbers().len(), out)?;
    if args.solve {
        answer(&listing, &reduction, out)?;
    }
    Ok(())
}

fn read(path: &Path) -> Result<Listing> {
    let mut bytes = Vec::new();
    if path == "-" { io::stdin().read_to_end(&mut bytes) } else { std::fs::File::open(path)?.read_to_end(&mut bytes) }?;
    Ok(Listing::new(&read_whole_numbers(&bytes)?)?)
}

fn describe(reduction: &Reduction, num_adapted: usize, out: &mut dyn Write) -> io::Result<()> {
    let instance = reduction.instance();
    writeln!(
        out,
        "Instance: {} items, capacity {}, k = {}",
        instance.num_items(),
        instance.spec().capacity(),
        instance.spec().k()
    )?;
    let adapted: Vec<String> = instance.sizes().take(num_adapted).map(|size| size.to_string()).collect();
    writeln!(out, "  adapted items: {}", adapted.join(" "))?;
    if let Some(size) = instance.size(num_adapted) {
        writeln!(out, "  padding items: {} of size {size}", instance.num_items() - num_adapted)?;
    }
    writeln!(out, "Target: an optimum of {} means yes, and more bins mean no.", reduction.target_bins())
}

fn answer(listing: &Listing, reduction: &Reduction, out: &mut dyn Write) -> Result<()> {
    let solution = solve(reduction.instance(), &Algorithm::Exact.into(), &StopRule::never(), |_| {})?;
    let bound = &solution.lower_bound;
    if *bound.bins() > reduction.target_bins() {
        return Ok(writeln!(out, "No: every packing needs {} bins (proof: {}).", bound.bins(), bound.proof().kind())?);
    }
    writeln!(out, "Yes: a packing meets the target, and gives these triples.")?;
    for triple in reduction.triples_of(&solution.packing)? {
        let [a, b, c] = triple.map(|position| listing.problem.numbers()[position] - listing.shift);
        writeln!(out, "  {a} + {b} + {c} = {}", a + b + c)?;
    }
    Ok(())
}
