//! Formats runs on all threads, a block each, and writes the blocks in order.

use std::io::{self, Write};
use std::ops::Range;

use rayon::prelude::*;
use splitpack_core::numbers::{Bins, Number};
use splitpack_core::{Names, Packing};

use super::sink::Sink;
use super::span::Span;

/// A block has about this many parts, which bounds the memory.
const BLOCK_PARTS: usize = 1 << 13;

/// Writes the first `num_runs` runs. `spell_run` gets each with the name for each of its parts.
pub(super) fn write_blocks<N: Number>(
    out: &mut dyn Write,
    packing: &Packing,
    bins: &Bins<N>,
    num_runs: usize,
    names: &Names,
    spell_run: impl Fn(&mut Sink, Span<N>, &[Option<&str>]) + Sync,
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
        (next_run > first_run).then_some((first_run..next_run, first_bin))
    });
    let spell = |(runs, first_bin): (Range<usize>, N)| {
        let parts = bins.parts_of(runs.start).start..bins.parts_of(runs.end - 1).end;
        // Looking the names up together lets the cache misses overlap. Touching their text brings that into the cache too.
        let names: Vec<_> = bins.items()[parts.clone()].iter().map(|&item| names.get(item as usize)).collect();
        std::hint::black_box(names.iter().flatten().filter(|name| name.starts_with('"')).count());
        let mut sink = Sink { buffer: Vec::with_capacity(64 * parts.len()) };
        for span in Span::among(packing, bins, runs, first_bin) {
            let own = bins.parts_of(span.run);
            spell_run(&mut sink, span, &names[own.start - parts.start..own.end - parts.start]);
        }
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
