//! `splitpack stream`: a reply for each size, as soon as it is read.

use std::io::{self, BufRead, Read};

use anyhow::{Context, Result};
use splitpack::internal::{Placed, Stream};
use splitpack_io::internal::Flags;
use splitpack_io::{write_placement, write_refusal};

use crate::args::StreamArgs;
use crate::output::Destination;
use crate::status::Status;
use crate::terminal::remark;

pub(crate) fn run(args: &StreamArgs) -> Result<Status> {
    let settings = &args.flags.options.settings;
    let mut stream = Stream::new("standard input".to_owned(), settings, args.algorithm, &remark)?;
    let (mut status, mut read_result) = (Status::Done, Ok(false));
    Destination::Stdout.write(|out| {
        let (mut input, mut line) = (io::stdin().lock(), Vec::new());
        for number in 1.. {
            read_result = next_line(&mut input, &mut line);
            let Ok(true) = read_result else { break };
            match stream.read(&line, &Flags) {
                Ok(sizes) => {
                    for Placed { item, size, placements, num_bins } in sizes.iter().map(|size| stream.place(size)) {
                        write_placement(&mut *out, item, &size, &placements, &num_bins)?;
                    }
                }
                Err(message) => {
                    status = Status::BadInput;
                    write_refusal(&mut *out, number, &message)?;
                }
            }
        }
        Ok(())
    })?;
    read_result.context("cannot read standard input")?;
    Ok(status)
}

/// Returns false at the end. Of a line that is too long, only the start is kept.
fn next_line(input: &mut impl BufRead, line: &mut Vec<u8>) -> io::Result<bool> {
    line.clear();
    input.take(Stream::MAX_LINE_BYTES as u64 + 1).read_until(b'\n', line)?;
    if line.len() > Stream::MAX_LINE_BYTES && !line.ends_with(b"\n") {
        input.skip_until(b'\n')?;
    }
    Ok(!line.is_empty())
}
