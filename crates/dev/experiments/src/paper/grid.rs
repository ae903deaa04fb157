//! Every small instance of a size grid, with its optimum.

use std::fmt;

use rayon::prelude::*;
use splitpack_core::{Instance, StopRule, check_packing};
use splitpack_families::whole_instance;

use crate::ExperimentError;

pub(super) const CAPACITY: u64 = 8;
/// Sizes in eighths of a bin: a few items of up to three bins, or more of up to just over one.
const RANGES: [Range; 2] = [Range { largest: 25, max_items: 5 }, Range { largest: 9, max_items: 9 }];

pub(super) const DESCRIPTION: &str = "sizes in eighths: up to 5 items up to 25/8, and up to 9 items up to 9/8";

struct Range {
    largest: u64,
    max_items: usize,
}

#[derive(Clone, Debug)]
pub(super) struct Point {
    pub(super) sizes: Vec<u64>,
    pub(super) k: usize,
    pub(super) optimum: u64,
}

impl Point {
    pub(super) fn instance(&self) -> Instance {
        whole_instance(&self.sizes, CAPACITY, self.k)
    }
}

impl fmt::Display for Point {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{:?}/{CAPACITY}", self.sizes)
    }
}

/// Fewest items first, and then smallest total.
pub(super) fn solved_grid(k: usize) -> Result<Vec<Point>, ExperimentError> {
    let mut all = Vec::new();
    for Range { largest, max_items } in RANGES {
        let mut level: Vec<Vec<u64>> = vec![Vec::new()];
        for _ in 0..max_items {
            let extended = |sizes: &Vec<u64>| {
                (sizes.last().copied().unwrap_or(1)..=largest)
                    .map(|size| [&sizes[..], &[size]].concat())
                    .collect::<Vec<_>>()
            };
            level = level.iter().flat_map(extended).collect();
            all.extend(level.iter().cloned());
        }
    }
    all.sort_by_cached_key(|sizes| (sizes.len(), sizes.iter().sum::<u64>(), sizes.clone()));
    all.dedup();
    let solved = |sizes: Vec<u64>| {
        let instance = whole_instance(&sizes, CAPACITY, k);
        let packing = splitpack_exact::solve(&instance, &StopRule::never()).packing;
        check_packing(&instance, &packing)?;
        Ok(Point { sizes, k, optimum: packing.num_bins().to_u64_wrapping() })
    };
    all.into_par_iter().map(solved).collect()
}
