//! `splitpack verify`: every claim of a packing file, against the instance.

use anyhow::{Result, bail};
use splitpack_front::Findings;

use crate::args::VerifyArgs;
use crate::input::{self, is_standard_stream, read_each_packing, read_packing};
use crate::output::Destination;
use crate::status::Status;

pub(crate) fn verify(args: &VerifyArgs) -> Result<Status> {
    if is_standard_stream(&args.instance) && is_standard_stream(&args.packing) {
        bail!("only one of the two files can be standard input");
    }
    let mut input = input::open(&args.instance, &args.bin, &args.pieces, &args.read)?;
    let mut findings = Findings::default();
    if args.read.each_row {
        let file = input::read_each_row(&mut input, &args.instance, &args.read)?;
        findings.check_rows(&mut input, file.rows, read_each_packing(&args.packing)?)?;
    } else {
        let file = input::read_instance(&mut input, &args.instance, &args.read)?;
        findings.check(&mut input, file, &read_packing(&args.packing)?)?;
    }
    Destination::Stdout.write(|out| writeln!(out, "{}", findings.text()))?;
    Ok(if findings.num_faults() == 0 { Status::Done } else { Status::No })
}
