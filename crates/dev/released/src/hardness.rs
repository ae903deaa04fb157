//! The released interface of `splitpack-hardness`.

use std::fmt::Debug;
use std::fmt::Display;
use std::panic::RefUnwindSafe;
use std::panic::UnwindSafe;

use splitpack_core::{Faults, Instance, InstanceError, Packing};
use splitpack_hardness::{HardnessError, Listing, Reduction, ThreePartition, Triple};

fn variants_of_hardness_error(it: HardnessError) {
    use HardnessError as Enum;
    match it {
        Enum::NotTriples { count } => {
            let _: usize = count;
        }
        Enum::HeaderDisagrees { count } => {
            let _: usize = count;
        }
        Enum::UnevenSum { sum, triples } => {
            let _: u128 = sum;
            let _: usize = triples;
        }
        Enum::OutOfRange { position, number, target } => {
            let _: usize = position;
            let _: u64 = number;
            let _: u64 = target;
        }
        Enum::Hopeless { number, target } => {
            let _: u64 = number;
            let _: u64 = target;
        }
        Enum::TooLarge => {}
        Enum::CannotGenerate { triples, target, remedy } => {
            let _: usize = triples;
            let _: u64 = target;
            let _: &'static str = remedy;
        }
        Enum::EasyK { k } => {
            let _: usize = k;
        }
        Enum::TooMuchPadding { k } => {
            let _: usize = k;
        }
        Enum::Instance(field0) => {
            let _: InstanceError = field0;
        }
        Enum::NotASolution => {}
        Enum::InvalidPacking(field0) => {
            let _: Faults = field0;
        }
        Enum::TooManyBins { target } => {
            let _: usize = target;
        }
        _ => {}
    }
}
implements!(HardnessError: Clone, Eq, From<Faults>, From<InstanceError>, PartialEq, Send, Sync, std::error::Error, Debug, Display, RefUnwindSafe, UnwindSafe);
fn fields_of_listing(it: Listing) {
    let Listing { problem, header, shift, .. } = it;
    let _: ThreePartition = problem;
    let _: Vec<u64> = header;
    let _: u64 = shift;
}
fn listing_new(all: &[u64]) -> Result<Listing, HardnessError> {
    Listing::new(all)
}
implements!(Listing: Clone, Send, Sync, Debug, RefUnwindSafe, UnwindSafe);
fn reduction_new(problem: &ThreePartition, k: usize) -> Result<Reduction, HardnessError> {
    Reduction::new(problem, k)
}
fn reduction_instance(it: &Reduction) -> &Instance {
    Reduction::instance(it)
}
fn reduction_target_bins(it: &Reduction) -> usize {
    Reduction::target_bins(it)
}
fn reduction_packing_of(it: &Reduction, triples: &[Triple]) -> Result<Packing, HardnessError> {
    Reduction::packing_of(it, triples)
}
fn reduction_triples_of(it: &Reduction, packing: &Packing) -> Result<Vec<Triple>, HardnessError> {
    Reduction::triples_of(it, packing)
}
implements!(Reduction: Clone, Send, Sync, Debug, RefUnwindSafe, UnwindSafe);
fn three_partition_random_yes(triples: usize, target: u64, seed: u64) -> Result<ThreePartition, HardnessError> {
    ThreePartition::random_yes(triples, target, seed)
}
fn three_partition_random_no(triples: usize, target: u64, seed: u64) -> Result<ThreePartition, HardnessError> {
    ThreePartition::random_no(triples, target, seed)
}
fn three_partition_new(numbers: Vec<u64>) -> Result<ThreePartition, HardnessError> {
    ThreePartition::new(numbers)
}
fn three_partition_numbers(it: &ThreePartition) -> &[u64] {
    ThreePartition::numbers(it)
}
fn three_partition_target_sum(it: &ThreePartition) -> u64 {
    ThreePartition::target_sum(it)
}
fn three_partition_num_triples(it: &ThreePartition) -> usize {
    ThreePartition::num_triples(it)
}
fn three_partition_is_solved_by(it: &ThreePartition, triples: &[Triple]) -> bool {
    ThreePartition::is_solved_by(it, triples)
}
implements!(ThreePartition: Clone, Eq, PartialEq, Send, Sync, Debug, RefUnwindSafe, UnwindSafe);
const _: splitpack_hardness::Triple = [0_usize; 3];
