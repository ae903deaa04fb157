//! `splitpack verify`: every claim of a packing file, against the instance.

use anyhow::Result;
use splitpack::internal::Verifier;
use splitpack_io::internal::{Flags, read_each_record, read_record};

use crate::args::VerifyArgs;
use crate::input::{self, read_packing};
use crate::output::Destination;
use crate::status::Status;

pub(crate) fn run(args: &VerifyArgs) -> Result<Status> {
    let inputs = [&*args.instance, &args.packing].into_iter().chain(args.flags.files());
    input::check_distinct(&Vec::from_iter(inputs))?;
    let query = args.flags.query()?;
    let verifier = Verifier { query: &query, is_strict: args.strict };
    let mut reader = input::open(&args.instance, &query.settings)?;
    let verdict = if query.each_row {
        let file = input::read_each_row(&mut reader, &args.instance)?;
        verifier.check_rows(&mut reader, file.rows, read_packing(&args.packing, read_each_record)?)?
    } else {
        // If both files are wrong, the error is about the first.
        let record = read_packing(&args.packing, read_record);
        verifier.prepare(&mut reader, record.as_ref().ok());
        let file = input::read_instance(&mut reader, &args.instance)?;
        verifier.check(&mut reader, file, &record?)?
    };
    Destination::Stdout.write(|out| writeln!(out, "{}", verdict.in_words(&Flags)))?;
    Ok(match verdict.num_faults() {
        0 if args.strict && !verdict.is_complete() => Status::Unknown,
        0 => Status::Done,
        _ => Status::No,
    })
}
