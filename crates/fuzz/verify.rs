//! No file gets a smaller packing or a larger bound past the checker than the instance allows.
#![no_main]

use splitpack_core::internal::check_answer;
use splitpack_core::{BinSpec, Claim, Finding, Instance, Measure, Question};
use splitpack_io::internal::read_record;
use splitpack_io::{PackingFile, Picture, draw, read_each_packing};

/// Three items of 6 need two bins of 10, and two bins need a capacity of 9.
const LEAST_BINS: u64 = 2;
const LEAST_CAPACITY: u64 = 9;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    _ = read_each_packing(data);
    let Ok(record) = read_record(data) else { return };
    let instance = Instance::new([6, 6, 6], BinSpec::new(10, 2).unwrap()).unwrap().into();
    let has_one_bin = matches!(
        record.answer.question(&instance),
        Question::LeastCapacity { bins: 1 } | Question::LeastFractionalCapacity { bins: 1 }
    );
    for finding in check_answer(&instance, &record.answer, Some(&record.stated)) {
        match finding {
            Finding::ValidPacking { num_bins, .. } => assert!(num_bins >= LEAST_BINS),
            Finding::Confirmed { claim: Claim::DoesNotFit(bins), .. } => assert!(bins.get() < LEAST_BINS),
            Finding::Confirmed { claim: Claim::Bound(measure, value) | Claim::WeakerBound(measure, value), .. } => {
                match measure {
                    Measure::Bins | Measure::Cost => assert!(value <= LEAST_BINS.into()),
                    Measure::Capacity => assert!(has_one_bin || value <= LEAST_CAPACITY.into()),
                    _ => {}
                }
            }
            _ => {}
        }
    }
    let file = PackingFile::from(record);
    for picture in [Picture::BinsSvg, Picture::GraphSvg, Picture::GraphDot] {
        draw(std::io::sink(), picture, &file.solution.packing, &file.spec, &file.names).unwrap();
    }
});
