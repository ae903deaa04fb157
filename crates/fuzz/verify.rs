//! No file gets a smaller packing or a larger bound past the checker than the instance allows.
#![no_main]

use splitpack_core::{BinSpec, Instance, Recheck, check_bound, check_budget, check_capacity_bound, check_packing};
use splitpack_io::{Picture, draw, read_each_packing, read_packing};

/// Three items of 6 need two bins of 10, and two bins need a capacity of 9.
const LEAST_BINS: u64 = 2;
const LEAST_CAPACITY: u64 = 9;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    _ = read_each_packing(data);
    let Ok(file) = read_packing(data) else { return };
    let instance = Instance::new([6, 6, 6], BinSpec::new(10, 2).unwrap()).unwrap();
    let (packing, bound) = (&file.solution.packing, &file.solution.lower_bound);
    assert!(check_packing(&instance, packing).is_err() || *packing.num_bins() >= LEAST_BINS);
    assert!(check_bound(&instance, bound) != Ok(Recheck::Confirmed) || *bound.bins() <= LEAST_BINS);
    if let Some(bound) = &file.capacity_bound {
        _ = check_budget(&instance, packing, bound.budget);
        let is_confirmed = check_capacity_bound(&instance, bound) == Ok(Recheck::Confirmed);
        assert!(!is_confirmed || bound.budget.bins.get() < LEAST_BINS || bound.capacity <= LEAST_CAPACITY.into());
    }
    for picture in [Picture::BinsSvg, Picture::GraphSvg, Picture::GraphDot] {
        draw(std::io::sink(), picture, packing, &file.spec, &file.names).unwrap();
    }
});
