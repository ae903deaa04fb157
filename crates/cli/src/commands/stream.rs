//! `splitpack stream`: a reply for each size, as soon as it is read.

use std::io::{self, BufRead, Read, Write};

use anyhow::{Context, Result};
use splitpack_core::{Integer, Placement, Rules, Size};
use splitpack_io::{InstanceFile, Kilo, read_line_with_kilo, write_placement, write_refusal};
use splitpack_online::{BestFit, NextFit, OnlinePacker};
use splitpack_solver::SolveError;

use crate::args::{OnlineAlgorithm, PieceArgs, StreamArgs};
use crate::input::Input;
use crate::output::Destination;
use crate::status::Status;

/// Memory stays constant even if no line ever ends.
const MAX_LINE_BYTES: usize = 1 << 20;

pub(crate) fn stream(args: &StreamArgs) -> Result<Status> {
    let no_pieces = PieceArgs::default();
    let (mut input, no_file) = (Input::new("-".as_ref(), &args.bin, &no_pieces, false), InstanceFile::default());
    let rules = input.rules(&no_file, Rules::default())?;
    let spec = rules.usable(&input.spec(&no_file, None)?).ok_or(SolveError::GrainAboveCapacity)?;
    let mut responder = Responder {
        packer: match args.algorithm {
            OnlineAlgorithm::NextFit => Packer::NextFit(NextFit::new(spec)),
            OnlineAlgorithm::BestFit => Packer::BestFit(BestFit::new(spec)),
        },
        rules,
        kilo: args.bin.kilo,
        num_items: 0,
        status: Status::Done,
    };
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
    input.take(MAX_LINE_BYTES as u64 + 1).read_until(b'\n', line)?;
    if line.len() > MAX_LINE_BYTES && !line.ends_with(b"\n") {
        input.skip_until(b'\n')?;
    }
    Ok(!line.is_empty())
}

enum Packer {
    NextFit(NextFit),
    BestFit(BestFit),
}

impl Packer {
    /// Also returns the number of bins so far.
    fn place(&mut self, size: &Size, keeps_empty: bool) -> (Vec<Placement>, Integer) {
        match (self, keeps_empty && size.is_zero()) {
            (Self::NextFit(packer), true) => (vec![packer.place_empty()], packer.num_bins()),
            (Self::BestFit(packer), true) => (vec![packer.place_empty()], packer.num_bins()),
            (Self::NextFit(packer), false) => (packer.place(size), packer.num_bins()),
            (Self::BestFit(packer), false) => (packer.place(size), packer.num_bins()),
        }
    }
}

struct Responder {
    packer: Packer,
    rules: Rules,
    kilo: Option<Kilo>,
    num_items: u64,
    status: Status,
}

impl Responder {
    fn answer(&mut self, number: u64, line: &[u8], out: &mut dyn Write) -> io::Result<()> {
        let sizes = match line.len() {
            0..=MAX_LINE_BYTES => read_line_with_kilo(line, self.kilo).map_err(|problem| problem.to_string()),
            _ => Err("the line is longer than 1 MiB; send one size a line".to_owned()),
        };
        let sizes = match sizes {
            Ok(sizes) => sizes,
            Err(message) => {
                self.status = Status::BadInput;
                return write_refusal(out, number, &message);
            }
        };
        for size in sizes.iter().map(|size| self.rules.padded(size)) {
            let (placements, num_bins) = self.packer.place(&size, self.rules.keep_empty);
            write_placement(&mut *out, self.num_items, &size, &placements, &num_bins)?;
            self.num_items += 1;
        }
        Ok(())
    }
}
