//! Pouring: the constructive half of the group theorem.
//!
//! Slide a window of `k` neighbours up the sorted items until it sums to a bin or more. Fill one bin from it,
//! smallest first, cutting the last item used. When no window reaches a bin, pack `k` whole items a bin.

use std::collections::{BinaryHeap, VecDeque};
use std::mem::take;

use splitpack_core::numbers::{Bins, Cuts, Number, Piece, Scaled, sort_pieces};

use super::{Groups, cost};

/// Pours each group of items in turn.
pub(crate) fn pour_groups<N: Number>(scaled: &Scaled<N>, groups: &Groups) -> Bins<N> {
    let mut bins = Bins::for_items(scaled.sizes.len());
    let mut pieces = Vec::new();
    for group in groups.iter() {
        pour_group(scaled, group, &mut pieces, &mut bins);
    }
    bins
}

/// Pours one group. `pieces` is scratch space.
pub(crate) fn pour_group<N: Number>(scaled: &Scaled<N>, group: &[u32], pieces: &mut Vec<Piece<N>>, bins: &mut Bins<N>) {
    pieces.clear();
    let all = group.iter().map(|&item| Piece { size: scaled.sizes[item as usize].clone(), item });
    pieces.extend(all.filter(|piece| !piece.size.is_nil()));
    sort_pieces(pieces);
    pour_sorted(scaled, pieces, bins);
}

/// Pours pieces, sorted smallest first, into at most their cost in bins. The slice is left in no useful state.
pub fn pour_sorted<N: Number>(scaled: &Scaled<N>, pieces: &mut [Piece<N>], bins: &mut Bins<N>) {
    if scaled.k == 1 {
        return pieces.iter_mut().for_each(|piece| bins.add_alone(take(piece), &scaled.capacity));
    }
    if Cuts::first_choice(&scaled.capacity, pieces.len()) == Cuts::Short {
        let first_run = bins.num_runs();
        Pourer::new(scaled, &mut pieces.to_vec(), Cuts::Short).pour(bins);
        if bins.num_bins_from(first_run) <= cost(scaled, pieces.iter().map(|piece| &piece.size)) {
            return;
        }
        bins.truncate(first_run);
    }
    Pourer::new(scaled, pieces, Cuts::Exact).pour(bins);
}

struct Pourer<'a, N> {
    capacity: &'a N,
    k: usize,
    cuts: Cuts,
    /// A sorted stack of pieces below the window, then a gap, then the pieces that the window has yet to reach.
    pieces: &'a mut [Piece<N>],
    stack_len: usize,
    next_above: usize,
    /// Remainders below the window that were too small for the top of the stack.
    strays: BinaryHeap<Piece<N>>,
    window: VecDeque<Piece<N>>,
    window_size: N,
}

impl<'a, N: Number> Pourer<'a, N> {
    fn new(scaled: &'a Scaled<N>, pieces: &'a mut [Piece<N>], cuts: Cuts) -> Self {
        Self {
            capacity: &scaled.capacity,
            k: scaled.k,
            cuts,
            pieces,
            stack_len: 0,
            next_above: 0,
            strays: BinaryHeap::new(),
            window: VecDeque::new(),
            window_size: N::default(),
        }
    }

    fn pour(mut self, bins: &mut Bins<N>) {
        while self.find_full_window() {
            self.fill_bin(bins);
        }
        let strays = self.strays.into_vec();
        let below = self.pieces[..self.stack_len].iter_mut().rev().map(take).chain(strays);
        for (index, piece) in self.window.into_iter().rev().chain(below).enumerate() {
            if index % self.k == 0 {
                bins.close();
            }
            bins.add(piece.item, piece.size);
        }
        bins.close();
    }

    /// Moves to the lowest window that fills a bin. Below the last such window there is none, except for one that
    /// holds the last remainder.
    #[inline]
    fn find_full_window(&mut self) -> bool {
        while self.window.len() < self.k
            && let Some(piece) = self.pop_below()
        {
            self.window_size += &piece.size;
            self.window.push_front(piece);
        }
        while self.window_size < *self.capacity {
            let Some(next) = self.pieces.get_mut(self.next_above).map(take) else { return false };
            self.next_above += 1;
            if self.window.len() == self.k
                && let Some(lowest) = self.window.pop_front()
            {
                self.window_size -= &lowest.size;
                self.push_below(lowest);
            }
            self.window_size += &next.size;
            self.window.push_back(next);
        }
        true
    }

    #[inline]
    fn fill_bin(&mut self, bins: &mut Bins<N>) {
        let mut room = self.capacity.clone();
        let mut is_empty = true;
        while let Some(mut piece) = self.window.pop_front() {
            self.window_size -= &piece.size;
            if piece.size < room {
                room -= &piece.size;
                bins.add(piece.item, piece.size);
                is_empty = false;
                continue;
            }
            let count = if is_empty { piece.size.floor_div(&room) } else { N::of(1) };
            if self.cuts == Cuts::Short && !is_empty && piece.size > room {
                room = room.shortened(self.capacity).unwrap_or(room);
            }
            piece.size -= &room.times(&count);
            bins.add(piece.item, room);
            bins.close_run(count);
            return self.put_back(piece);
        }
    }

    /// A remainder is no larger than anything left in the window or above it.
    #[inline]
    fn put_back(&mut self, remainder: Piece<N>) {
        if !remainder.size.is_nil() {
            self.push_below(remainder);
        }
    }

    #[inline]
    fn push_below(&mut self, piece: Piece<N>) {
        if self.pieces[..self.stack_len].last().is_some_and(|top| top.size > piece.size) {
            self.strays.push(piece);
        } else {
            self.pieces[self.stack_len] = piece;
            self.stack_len += 1;
        }
    }

    #[inline]
    fn pop_below(&mut self) -> Option<Piece<N>> {
        match (self.pieces[..self.stack_len].last_mut(), self.strays.peek()) {
            (Some(top), stray) if stray.is_none_or(|stray| stray.size <= top.size) => {
                self.stack_len -= 1;
                Some(take(top))
            }
            _ => self.strays.pop(),
        }
    }
}
