//! Sorting items by size.

use rayon::prelude::*;

use super::{Number, PARALLEL_CHUNK, Piece};

/// Few enough for the write position of every bucket to stay in cache.
const BUCKET_BITS: u32 = 10;
/// Below this length a comparison sort is faster than another pass of counting.
const SHORT_LIST: usize = 256;

/// The items above size 0, smallest first. Equal sizes stay in item order.
pub fn sorted_pieces<N: Number>(sizes: &[N]) -> Vec<Piece<N>> {
    if sizes.len() > PARALLEL_CHUNK && sizes[0].to_machine().is_some() {
        return bucket_sorted(sizes);
    }
    let mut pieces: Vec<_> = positive_pieces(sizes, 0).collect();
    sort_pieces(&mut pieces);
    pieces
}

/// Sorts by size, then by item.
pub fn sort_pieces<N: Number>(pieces: &mut [Piece<N>]) {
    if pieces.len() > PARALLEL_CHUNK { pieces.par_sort_unstable() } else { pieces.sort_unstable() }
}

fn positive_pieces<N: Number>(sizes: &[N], first_item: usize) -> impl Iterator<Item = Piece<N>> {
    let numbered = sizes.iter().zip(first_item as u32..);
    numbered.filter(|(size, _)| !size.is_nil()).map(|(size, item)| Piece { size: size.clone(), item })
}

/// Maps sizes, in order, to buckets of equal width.
struct Buckets {
    least: i128,
    shift: u32,
}

impl Buckets {
    fn spanning<N: Number>(least: &N, most: &N, bits: u32) -> Self {
        let span = most.minus(least).to_machine().unwrap_or(0);
        Self { least: least.to_machine().unwrap_or(0), shift: (i128::BITS - span.leading_zeros()).saturating_sub(bits) }
    }

    #[inline]
    fn of<N: Number>(&self, size: &N) -> usize {
        ((size.to_machine().unwrap_or(0) - self.least) >> self.shift) as usize
    }
}

/// Deals the items into buckets on all threads, then sorts each bucket in cache.
fn bucket_sorted<N: Number>(sizes: &[N]) -> Vec<Piece<N>> {
    let most = sizes.par_chunks(PARALLEL_CHUNK).filter_map(|chunk| chunk.iter().cloned().max()).max();
    let buckets = Buckets::spanning(&N::default(), &most.unwrap_or_default(), BUCKET_BITS);
    let chunk_len = sizes.len().div_ceil(rayon::current_num_threads());
    let count_chunk = |chunk: &[N]| {
        let mut counts = vec![0_usize; 1 << BUCKET_BITS];
        positive_pieces(chunk, 0).for_each(|piece| counts[buckets.of(&piece.size)] += 1);
        counts
    };
    let counts: Vec<Vec<usize>> = sizes.par_chunks(chunk_len).map(count_chunk).collect();

    let mut pieces = Vec::new();
    pieces.par_extend(rayon::iter::repeat_n(Piece::default(), counts.iter().flatten().sum()));
    let mut slots: Vec<Vec<_>> = counts.iter().map(|_| Vec::new()).collect();
    let mut rest = pieces.as_mut_slice();
    for bucket in 0..1 << BUCKET_BITS {
        for (chunk_slots, chunk_counts) in slots.iter_mut().zip(&counts) {
            chunk_slots.push(rest.split_off_mut(..chunk_counts[bucket]).unwrap_or_default().iter_mut());
        }
    }
    sizes.par_chunks(chunk_len).zip(slots).enumerate().for_each(|(index, (chunk, mut slots))| {
        for piece in positive_pieces(chunk, index * chunk_len) {
            if let Some(slot) = slots[buckets.of(&piece.size)].next() {
                *slot = piece;
            }
        }
    });

    let mut rest = pieces.as_mut_slice();
    let bucket_len = |bucket: usize| counts.iter().map(|chunk_counts| chunk_counts[bucket]).sum::<usize>();
    let lists: Vec<_> = (0..1 << BUCKET_BITS).filter_map(|bucket| rest.split_off_mut(..bucket_len(bucket))).collect();
    lists.into_par_iter().for_each_init(Vec::new, |scratch, list| sort_bucket(list, scratch));
    pieces
}

/// Counts again with about one bucket an item, which leaves almost nothing to compare.
fn sort_bucket<N: Number>(list: &mut [Piece<N>], scratch: &mut Vec<Piece<N>>) {
    if !(SHORT_LIST..=4 * PARALLEL_CHUNK).contains(&list.len()) {
        return sort_pieces(list);
    }
    let sizes = || list.iter().map(|piece| piece.size.clone());
    let bits = list.len().ilog2() + 2;
    let buckets = Buckets::spanning(&sizes().min().unwrap_or_default(), &sizes().max().unwrap_or_default(), bits);
    let mut starts = vec![0_u32; 1 << bits];
    list.iter().for_each(|piece| starts[buckets.of(&piece.size)] += 1);
    let (mut fullest, mut sum) = (0, 0);
    for start in &mut starts {
        fullest = fullest.max(*start);
        sum += std::mem::replace(start, sum);
    }
    scratch.clear();
    scratch.extend_from_slice(list);
    for piece in scratch.drain(..) {
        let start = &mut starts[buckets.of(&piece.size)];
        list[*start as usize] = piece;
        *start += 1;
    }
    if fullest > 32 {
        return list.sort_unstable();
    }
    for next in 1..list.len() {
        let mut at = next;
        while at > 0 && list[at - 1].size > list[at].size {
            list.swap(at - 1, at);
            at -= 1;
        }
    }
}
