//! Packing sizes as they arrive.

use splitpack_core::{Integer, Placement, Rules, Size};
use splitpack_io::internal::Wording;
use splitpack_io::{InstanceFile, Kilo, Quantity, read_line_for_capacity};
use splitpack_online::{BestFit, NextFit, OnlinePacker};
use splitpack_solver::SolveError;

use super::values::Choices;
use super::{Reader, Voice};
use crate::{Error, Settings};

/// A way to pack sizes as they arrive.
#[derive(Clone, Copy, Debug)]
pub enum OnlineAlgorithm {
    /// Keeps one bin open, in constant memory.
    NextFit,
    /// Keeps several bins open, and needs fewer.
    BestFit,
}

impl OnlineAlgorithm {
    /// Each with its name.
    pub const NAMES: Choices<Self> = &[("next-fit", Self::NextFit), ("best-fit", Self::BestFit)];
}

/// An online packer, with the rules of its settings.
pub struct Stream {
    packer: Packer,
    rules: Rules,
    capacity: Option<Quantity>,
    grain: Option<Quantity>,
    kilo: Option<Kilo>,
    num_items: u64,
}

/// Where an item went.
pub struct Placed {
    /// Its number, from 0.
    pub item: u64,
    /// Its size, in whole grains.
    pub size: Size,
    /// Its parts.
    pub placements: Vec<Placement>,
    /// The bins so far.
    pub num_bins: Integer,
}

impl Stream {
    /// Memory stays constant even if no line ever ends.
    pub const MAX_LINE_BYTES: usize = 1 << 20;

    /// Messages call the stream `name`.
    pub fn new(name: String, settings: &Settings, algorithm: OnlineAlgorithm, voice: Voice<'_>) -> Result<Self, Error> {
        let no_file = InstanceFile::default();
        let mut reader = Reader::new(name, settings, voice);
        reader.awaits_sizes = true;
        let rules = reader.rules(&no_file)?;
        let spec = rules.usable(&reader.spec(&no_file, None)?).ok_or(SolveError::GrainAboveCapacity)?;
        let packer = match algorithm {
            OnlineAlgorithm::NextFit => Packer::NextFit(NextFit::new(spec)),
            OnlineAlgorithm::BestFit => Packer::BestFit(BestFit::new(spec)),
        };
        let (capacity, grain) = (reader.quantity(&settings.capacity), reader.quantity(&settings.grain));
        Ok(Self { packer, rules, capacity, grain, kilo: settings.reading.kilo, num_items: 0 })
    }

    /// The sizes on a line, or what is wrong with it.
    pub fn read(&self, line: &[u8], words: &dyn Wording) -> Result<Vec<Size>, String> {
        if line.len() > Self::MAX_LINE_BYTES {
            return Err("the line is longer than 1 MiB; send one size a line".to_owned());
        }
        let sizes = read_line_for_capacity(line, self.capacity.as_ref(), self.grain.as_ref(), self.kilo);
        sizes.map_err(|problem| problem.in_words(words))
    }

    /// Packs the next item for good.
    pub fn place(&mut self, size: &Size) -> Placed {
        let (item, size) = (self.num_items, self.rules.padded(size));
        let (placements, num_bins) = match (&mut self.packer, self.rules.keep_empty && size.is_zero()) {
            (Packer::NextFit(packer), true) => (vec![packer.place_empty()], packer.num_bins()),
            (Packer::BestFit(packer), true) => (vec![packer.place_empty()], packer.num_bins()),
            (Packer::NextFit(packer), false) => (packer.place(&size), packer.num_bins()),
            (Packer::BestFit(packer), false) => (packer.place(&size), packer.num_bins()),
        };
        self.num_items += 1;
        Placed { item, size, placements, num_bins }
    }
}

enum Packer {
    NextFit(NextFit),
    BestFit(BestFit),
}
