//! No file gets a better packing or a higher bound past the checker than the instance allows.
#![no_main]

use std::num::NonZeroU64;

use splitpack_core::check::check_answer;
use splitpack_core::{BinSpec, BinType, Claim, Finding, Instance, ItemRules, Measure, Question, RuledInstance, Rules};
use splitpack_io::internal::read_record;
use splitpack_io::{PackingFile, Picture, draw, read_each_packing};

/// An instance that has a packing, with its optima.
struct Known {
    instance: RuledInstance,
    /// The cost is the same, since every bin costs 1.
    bins: u64,
    /// For two bins or more.
    capacity: u64,
    fill: &'static str,
}

fn known_instances() -> [Known; 3] {
    let plain = |sizes: &[u64]| Instance::new(sizes.to_vec(), BinSpec::new(10, 2).unwrap()).unwrap();
    let mut rules = Rules::default();
    rules.max_pieces = NonZeroU64::new(1);
    let whole = RuledInstance::new(plain(&[6, 6, 6]), rules).unwrap();

    let mut rules = Rules::default();
    rules.kerf = Some(1.into());
    let only_in = |name: &str| {
        let mut rules = ItemRules::default();
        rules.allowed = Some([name.to_owned()].into());
        rules
    };
    let two_of = |name: &str| {
        let mut kind = BinType::new(name, BinSpec::new(10, 2).unwrap());
        kind.count = Some(2);
        kind
    };
    let apart = RuledInstance::new(plain(&[5, 5, 4]), rules)
        .and_then(|ruled| ruled.with_item_rules(["a", "a", "b"].map(only_in).into()))
        .and_then(|ruled| ruled.with_stock(["a", "b"].map(two_of).into()))
        .unwrap();
    [
        Known { instance: plain(&[6, 6, 6]).into(), bins: 2, capacity: 9, fill: "0" },
        Known { instance: whole, bins: 3, capacity: 12, fill: "0" },
        Known { instance: apart, bins: 3, capacity: 0, fill: "1/2" },
    ]
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    _ = read_each_packing(data);
    let Ok(record) = read_record(data) else { return };
    for Known { instance, bins, capacity, fill } in known_instances() {
        let has_one_bin = matches!(
            record.answer.question(&instance),
            Question::LeastCapacity { bins: 1 } | Question::LeastFractionalCapacity { bins: 1 }
        );
        // Each item fits a bin, so leaving one out saves at most that.
        let num_unpacked = record.answer.packed().map_or(0, |packed| packed.unpacked().len());
        let may_have_to_leave_out =
            matches!(record.answer.question(&instance), Question::LeastLeftOut { bins: Some(given) } if given < bins);
        for finding in check_answer(&instance, &record.answer, Some(&record.stated)) {
            match finding {
                Finding::ValidPacking { num_bins, .. } => assert!(num_bins + num_unpacked >= bins),
                Finding::Confirmed { claim: Claim::DoesNotFit(too_few), .. } => assert!(too_few.get() < bins),
                Finding::Confirmed { claim: Claim::NoPacking, .. } => assert!(has_one_bin),
                Finding::Confirmed {
                    claim: Claim::Bound(measure, value) | Claim::WeakerBound(measure, value), ..
                } => match measure {
                    Measure::Bins | Measure::Cost => assert!(value <= bins.into()),
                    Measure::Capacity => assert!(has_one_bin || instance.stock().is_some() || value <= capacity.into()),
                    Measure::Fill => assert!(value <= fill.parse().unwrap()),
                    Measure::LeftOut => assert!(may_have_to_leave_out || value.is_zero()),
                    _ => {}
                },
                _ => {}
            }
        }
    }
    let file = PackingFile::from(record);
    for picture in [Picture::BinsSvg, Picture::GraphSvg, Picture::GraphDot] {
        draw(std::io::sink(), picture, &file.solution.packing, &file.spec, &file.names).unwrap();
    }
});
