//! An online packer that keeps several bins open.
//!
//! A bin has two things to waste: room and slots. `best-fit` puts a price on each, higher for the one that has been scarcer
//! so far, and places each item in the cheapest way.
//!
//! - Closing a bin costs the room or the slots that are left in it.
//! - A cut costs the extra slot that it takes.
//! - Opening a bin costs a rent, which rises with the number of open bins. So bins are not left open with unused room.
//!
//! It takes the items so far as a guide to those to come, so on sorted input it can do worse than NEXT FIT.
//!
//! **Its guarantee.** An item is cut only to fill a bin. So a closed bin is full, or holds the last parts of k items. There are
//! at most OPT of the first kind, and at most n/k ≤ OPT of the second. The rent is scaled by the square root of all bins, which
//! keeps the open ones to O(√OPT). No better worst-case ratio is proven.

mod engine;
mod regret;

use splitpack_core::numbers::{Bins, Number, Piece, Scaled};
use splitpack_core::{BinSpec, Instance, Integer, Packing, Rational, Size, each_width};

use self::engine::Engine;
use crate::{OnlinePacker, Placement};

/// An online packer that keeps about the square root of its bins open, and puts each part where it leaves the least
/// to regret. It cuts items while space is the scarcer resource so far, and saves slots while slots are.
///
/// An item takes O(k log n) time for each part. For fixed `k` the packing has at most `2 OPT + O(sqrt(OPT))` bins.
#[derive(Clone, Debug)]
pub struct BestFit {
    engine: Engine<Rational>,
}

impl BestFit {
    /// A packer with no bins yet.
    pub fn new(spec: BinSpec) -> Self {
        Self { engine: Engine::new(spec.capacity().clone().into(), spec.k()) }
    }

    /// Gives the next item, of size 0, a slot.
    pub fn place_empty(&mut self) -> Placement {
        Placement::new(self.engine.place_empty().bin.to_integer(), 1.into(), Size::default())
    }
}

impl OnlinePacker for BestFit {
    fn place(&mut self, size: &Size) -> Vec<Placement> {
        let mut placements = Vec::new();
        self.engine.place(size.as_rational().clone(), |share| {
            placements.push(Placement::new(share.bin.to_integer(), share.count.to_integer(), share.size.to_size(1)));
        });
        placements
    }

    fn num_bins(&self) -> Integer {
        self.engine.num_bins().to_integer()
    }
}

/// Packs the items in their order with [`BestFit`].
pub fn best_fit(instance: &Instance) -> Packing {
    each_width!(instance.scaled(), scaled => scaled.packing(pack(scaled)))
}

fn pack<N: Number>(scaled: &Scaled<N>) -> Bins<N> {
    struct Entry<N> {
        bin: N,
        count: N,
        piece: Piece<N>,
    }
    let mut engine = Engine::new(scaled.capacity.clone(), scaled.k);
    let mut entries = Vec::with_capacity(scaled.sizes.len());
    for (size, item) in scaled.sizes.iter().zip(0..) {
        engine.place(size.clone(), |share| {
            entries.push(Entry { bin: share.bin, count: share.count, piece: Piece { size: share.size, item } });
        });
    }
    entries.sort_by(|a, b| a.bin.cmp(&b.bin));
    let mut bins = Bins::for_items(scaled.sizes.len());
    for bin in entries.chunk_by(|a, b| a.bin == b.bin) {
        bin.iter().for_each(|entry| bins.add(entry.piece.item, entry.piece.size.clone()));
        bins.close_run(bin[0].count.clone());
    }
    bins
}
