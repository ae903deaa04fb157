//! Figure 1, step for step. Every list here is sorted smallest first, so "the largest" is its last.

use splitpack_core::SizeClass;
use splitpack_core::numbers::{Bins, Number, Piece, Scaled};
use splitpack_online::internal::pack_next_fit;

use super::Step;

/// Packs sorted pieces. After each step, `record` hears the step and the number of runs so far.
pub(super) fn pack_sorted<N: Number>(
    scaled: &Scaled<N>,
    sorted: &[Piece<N>],
    record: impl FnMut(Step, usize),
) -> Bins<N> {
    let mut state = step_1_partition(scaled, sorted, record);
    state.step_2_pack_medium_items();
    if state.small.len() <= 1 {
        state.step_3_pack_all_with_next_fit();
    } else {
        let partly_packed = state.step_4_pour_large_items_over_small();
        state.step_5_pair_small_items();
        state.step_6_pack_large_with_next_fit(partly_packed);
    }
    state.bins
}

/// The items still unpacked, and the bins so far.
struct State<'a, N, R> {
    scaled: &'a Scaled<N>,
    small: &'a [Piece<N>],
    medium: &'a [Piece<N>],
    large: &'a [Piece<N>],
    bins: Bins<N>,
    record: R,
}

fn step_1_partition<'a, N: Number, R>(scaled: &'a Scaled<N>, sorted: &'a [Piece<N>], record: R) -> State<'a, N, R> {
    let below = |class| move |piece: &Piece<N>| SizeClass::of(&piece.size, &scaled.capacity) < class;
    let (small, rest) = sorted.split_at(sorted.partition_point(below(SizeClass::Medium)));
    let (medium, large) = rest.split_at(rest.partition_point(below(SizeClass::Large)));
    State { scaled, small, medium, large, bins: Bins::for_items(sorted.len()), record }
}

impl<N: Number, R: FnMut(Step, usize)> State<'_, N, R> {
    fn step_2_pack_medium_items(&mut self) {
        while let ([other_medium @ .., current], [smallest, other_small @ ..]) = (self.medium, self.small) {
            if current.size.plus(&smallest.size) <= self.scaled.capacity {
                self.bin(Step::MediumWithSmall, [current.clone(), smallest.clone()]);
                self.small = other_small;
            } else if let [other_small @ .., second_largest, largest] = self.small {
                let head = self.scaled.capacity.minus(&largest.size);
                let tail = current.size.minus(&head);
                self.bin(Step::CriticalMedium, [Piece { size: head, item: current.item }, largest.clone()]);
                self.bin(Step::CriticalMedium, [Piece { size: tail, item: current.item }, second_largest.clone()]);
                self.small = other_small;
            } else {
                return;
            }
            self.medium = other_medium;
        }
    }

    fn step_3_pack_all_with_next_fit(&mut self) {
        let in_order = self.small.iter().chain(self.medium.iter().rev()).chain(self.large.iter().rev());
        pack_next_fit(self.scaled, in_order.map(borrowed), &mut self.bins);
        (self.record)(Step::NextFitOfAll, self.bins.num_runs());
    }

    /// Returns the rest of the large item at which the small items ran out.
    fn step_4_pour_large_items_over_small(&mut self) -> Option<Piece<N>> {
        while let Some(large) = self.large.split_off_last() {
            let mut rest = large.clone();
            while !rest.size.is_nil() {
                let Some(small) = self.small.split_off_first() else { return Some(rest) };
                let room = self.scaled.capacity.minus(&small.size);
                let size = if room < rest.size { room } else { rest.size.clone() };
                rest.size -= &size;
                self.bin(Step::LargeOverSmall, [small.clone(), Piece { size, item: rest.item }]);
            }
        }
        None
    }

    fn step_5_pair_small_items(&mut self) {
        for pair in self.small.rchunks(2) {
            self.bin(Step::SmallPairs, pair.iter().rev().cloned());
        }
    }

    fn step_6_pack_large_with_next_fit(&mut self, partly_packed: Option<Piece<N>>) {
        let in_order = partly_packed.iter().chain(self.large.iter().rev());
        pack_next_fit(self.scaled, in_order.map(borrowed), &mut self.bins);
        (self.record)(Step::NextFitOfLarge, self.bins.num_runs());
    }

    #[inline]
    fn bin(&mut self, step: Step, parts: impl IntoIterator<Item = Piece<N>>) {
        parts.into_iter().for_each(|part| self.bins.add(part.item, part.size));
        self.bins.close();
        (self.record)(step, self.bins.num_runs());
    }
}

fn borrowed<N>(piece: &Piece<N>) -> Piece<&N> {
    Piece { size: &piece.size, item: piece.item }
}
