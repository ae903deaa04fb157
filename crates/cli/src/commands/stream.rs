//! `splitpack stream`: a reply for each size, as soon as it is read.

use std::io::{self, BufRead, Read, Write};

use anyhow::{Context, Result};
use splitpack::internal::{Placed, Stream};
use splitpack_io::internal::Flags;
use splitpack_io::{write_placement, write_refusal};

use crate::args::StreamArgs;
use crate::output::Destination;
use crate::status::Status;
use crate::terminal::remark;

pub(crate) fn stream(args: &StreamArgs) -> Result<Status> {
    let stream = Stream::new("standard input".to_owned(), &args.flags.options.settings, args.algorithm, &remark)?;
    let mut responder = Responder { stream, status: Status::Done };
    let mut read_result = Ok(false);
    Destination::Stdout.write(|out| {
        let (mut input, mut line) = (io::stdin().lock(), Vec::new());
        for number in 1.. {
            read_result = next_line(&mut input, &mut line);
            if !matches!(read_result, Ok(true)) {
                break;
            }
            responder.answer(number, &line, out)?;
        }
        Ok(())
    })?;
    read_result.context("cannot read standard input")?;
    Ok(responder.status)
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

struct Responder {
    stream: Stream,
    status: Status,
}

impl Responder {
    fn answer(&mut self, number: u64, line: &[u8], out: &mut dyn Write) -> io::Result<()> {
        match self.stream.read(line, &Flags) {
            Ok(sizes) => sizes.iter().try_for_each(|size| {
                let Placed { item, size, placements, num_bins } = self.stream.place(size);
                write_placement(&mut *out, item, &size, &placements, &num_bins)
            }),
            Err(message) => {
                self.status = Status::BadInput;
                write_refusal(out, number, &message)
            }
        }
    }
}
