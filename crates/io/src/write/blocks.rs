//! Formats runs on all threads, a block each, and writes the blocks in order.

use std::io::{self, Write};
use std::ops::Range;

use rayon::prelude::*;
use splitpack_core::Names;
use splitpack_core::numbers::{Bins, Number};

use super::sink::Sink;

/// A block has about this many parts, which bounds the memory.
const BLOCK_PARTS: usize = 1 << 13;

/// Runs that follow each other.
pub(super) struct Block<'a, N> {
    pub(super) runs: Range<usize>,
    pub(super) first_bin: N,
    /// The name for each part. Looking them up together lets the cache misses overlap.
    pub(super) names: Vec<Option<&'a str>>,
}

/// Writes the first `num_runs` runs as `format` spells them.
pub(super) fn write_blocks<'a, N: Number>(
    out: &mut dyn Write,
    bins: &Bins<N>,
    num_runs: usize,
    names: &'a Names,
    format: impl Fn(&mut Sink, Block<'_, N>) + Sync,
) -> io::Result<()> {
    let (mut next_run, mut next_bin) = (0, N::default());
    let mut starts = std::iter::from_fn(|| {
        let (first_run, first_bin) = (next_run, next_bin.clone());
        let mut num_parts = 0;
        for run in bins.runs_in(first_run..num_runs) {
            (next_run, num_parts) = (next_run + 1, num_parts + run.items.len());
            next_bin += &run.count();
            if num_parts >= BLOCK_PARTS {
                break;
            }
        }
        (next_run > first_run).then_some(Block { runs: first_run..next_run, first_bin, names: Vec::new() })
    });
    let spell = |mut block: Block<'a, N>| {
        let items = &bins.items()[bins.parts_of(block.runs.start).start..bins.parts_of(block.runs.end - 1).end];
        block.names = items.iter().map(|&item| names.get(item as usize)).collect();
        // Touches the text too, to bring it into the cache.
        std::hint::black_box(block.names.iter().flatten().filter(|name| name.starts_with('"')).count());
        let mut sink = Sink { buffer: Vec::with_capacity(64 * items.len()) };
        format(&mut sink, block);
        sink.buffer
    };
    if bins.items().len() <= BLOCK_PARTS {
        return starts.try_for_each(|block| out.write_all(&spell(block)));
    }
    let spell = &spell;
    write_in_order(out, &mut starts.map(|block| Box::new(move || spell(block)) as Task<'_>))
}

/// Boxed, so that the code for the threads is compiled once, and not for each format and number type.
type Task<'a> = Box<dyn FnOnce() -> Vec<u8> + Send + 'a>;

/// While one batch is written, the next is formatted.
fn write_in_order(out: &mut dyn Write, tasks: &mut dyn Iterator<Item = Task<'_>>) -> io::Result<()> {
    let mut ready: Vec<Vec<u8>> = Vec::new();
    loop {
        let batch: Vec<_> = (&mut *tasks).take(4 * rayon::current_num_threads()).collect();
        let mut next = Vec::new();
        rayon::in_place_scope(|scope| {
            scope.spawn(|_| next = batch.into_par_iter().map(|task| task()).collect());
            ready.iter().try_for_each(|block| out.write_all(block))
        })?;
        if next.is_empty() {
            return Ok(());
        }
        ready = next;
    }
}
