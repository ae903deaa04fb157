//! NEXT FIT, from section 4 of Epstein and van Stee, "Improved results for a memory allocation problem".

use splitpack_core::numbers::{Bins, Cuts, Number, Piece, Scaled};
use splitpack_core::{BinSpec, Instance, Integer, Packing, Rational, Size, each_width};

use crate::{OnlinePacker, Placement};

/// NEXT FIT, one item at a time. It keeps one bin open, and uses at most `(2 - 1/k) OPT` bins (Theorem 2).
#[derive(Clone, Debug)]
pub struct NextFit {
    open_bin: OpenBin<Rational>,
    num_bins: Integer,
}

impl NextFit {
    /// A packer with no bins yet.
    pub fn new(spec: BinSpec) -> Self {
        Self { open_bin: OpenBin::none(spec.capacity().clone().into(), spec.k()), num_bins: Integer::new() }
    }

    /// Gives the next item, of size 0, a slot.
    pub fn place_empty(&mut self) -> Placement {
        let bin = &mut self.open_bin;
        if bin.free_slots == 0 {
            (bin.room, bin.free_slots) = (bin.capacity.clone(), bin.k);
            self.num_bins += 1;
        }
        bin.free_slots -= 1;
        Placement::new(self.num_bins.clone() - 1, 1.into(), Size::default())
    }
}

impl OnlinePacker for NextFit {
    fn place(&mut self, size: &Size) -> Vec<Placement> {
        let mut placements = Vec::new();
        self.open_bin.place(size.as_rational().clone(), |step, size| {
            let (bin, count) = match step {
                Step::Join => (self.num_bins.clone() - 1, Integer::from(1)),
                Step::Fill(count) => (self.num_bins.clone(), count.to_integer()),
                Step::Open => (self.num_bins.clone(), Integer::from(1)),
            };
            self.num_bins = bin.clone() + &count;
            placements.push(Placement::new(bin, count, size.to_size(1)));
        });
        placements
    }

    fn num_bins(&self) -> Integer {
        self.num_bins.clone()
    }
}

/// Packs the items in their order with [`NextFit`], in linear time.
pub fn next_fit(instance: &Instance) -> Packing {
    each_width!(instance.scaled(), scaled => {
        let mut bins = Bins::for_items(scaled.sizes.len());
        pack_next_fit(scaled, scaled.sizes.iter().zip(0..).map(|(size, item)| Piece { size, item }), &mut bins);
        scaled.packing(bins)
    })
}

/// Adds the bins that NEXT FIT makes of these pieces.
pub fn pack_next_fit<'a, N: Number>(
    scaled: &Scaled<N>,
    pieces: impl Iterator<Item = Piece<&'a N>> + Clone,
    bins: &mut Bins<N>,
) {
    let first_run = bins.num_runs();
    let cuts = Cuts::first_choice(&scaled.capacity, scaled.sizes.len());
    if cuts == Cuts::Exact || !pack_with(Cuts::Short, scaled, pieces.clone(), bins) {
        bins.truncate(first_run);
        pack_with(Cuts::Exact, scaled, pieces, bins);
    }
}

/// Returns false if a shortened cut may have changed which items share a bin.
#[inline]
fn pack_with<'a, N: Number>(
    cuts: Cuts,
    scaled: &Scaled<N>,
    pieces: impl Iterator<Item = Piece<&'a N>>,
    bins: &mut Bins<N>,
) -> bool {
    let mut open_bin = OpenBin::none(scaled.capacity.clone(), scaled.k);
    // A bound on how much more room the open bin would have, had every cut been exact.
    let mut lost = N::default();
    for Piece { size, item } in pieces.filter(|piece| !piece.size.is_nil()) {
        if cuts == Cuts::Short && open_bin.free_slots == 0 {
            lost = N::default();
        } else if cuts == Cuts::Short
            && *size > open_bin.room
            && let Some(short) = open_bin.room.shortened(&scaled.capacity)
        {
            lost += &N::hair(&scaled.capacity);
            open_bin.room = short;
        }
        open_bin.place(size.clone(), |step, size| {
            if !matches!(step, Step::Join) {
                bins.close();
            }
            bins.add(item, size);
            if let Step::Fill(count) = step {
                bins.close_run(count);
            }
        });
        if !lost.is_nil() && (open_bin.room.is_nil() || open_bin.room.plus(&lost) >= scaled.capacity) {
            bins.close();
            return false;
        }
    }
    bins.close();
    true
}

/// Where a part goes.
enum Step<N> {
    /// Into the open bin.
    Join,
    /// Into this many new bins, filling each.
    Fill(N),
    /// Into a new bin, which becomes the open one.
    Open,
}

#[derive(Clone, Debug)]
struct OpenBin<N> {
    capacity: N,
    k: usize,
    room: N,
    free_slots: usize,
}

impl<N: Number> OpenBin<N> {
    fn none(capacity: N, k: usize) -> Self {
        Self { capacity, k, room: N::default(), free_slots: 0 }
    }

    #[inline]
    fn place(&mut self, mut size: N, mut put: impl FnMut(Step<N>, N)) {
        if size.is_nil() {
            return;
        }
        if self.free_slots > 0 && !self.room.is_nil() {
            if size <= self.room {
                self.room -= &size;
                self.free_slots -= 1;
                return put(Step::Join, size);
            }
            size -= &self.room;
            put(Step::Join, self.room.clone());
        }
        if size >= self.capacity {
            let count = size.floor_div(&self.capacity);
            size -= &count.times(&self.capacity);
            put(Step::Fill(count), self.capacity.clone());
        }
        if size.is_nil() {
            (self.room, self.free_slots) = (N::default(), 0);
        } else {
            (self.room, self.free_slots) = (self.capacity.minus(&size), self.k - 1);
            put(Step::Open, size);
        }
    }
}
