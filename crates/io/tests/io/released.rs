//! Files of every released format version. They must never be edited: each later release has to open them.

use splitpack_core::{Recheck, check_bound, check_capacity_bound, check_packing};
use splitpack_io::{ReadOptions, read_packing};

const INSTANCE: &[u8] = include_bytes!("../files/instance-v1.json");

#[test]
fn version_1_opens_whole() {
    assert_eq!(crate::read(INSTANCE), format!("routes=22.5 acl=7 {}0", "queue=6 ".repeat(30)));
    let instance = crate::instance(INSTANCE, &ReadOptions::default()).unwrap();
    let file = read_packing(include_bytes!("../files/packing-v1.json")).unwrap();
    assert_eq!((&*file.algorithm, &file.spec, file.names.get(1)), ("auto", instance.spec(), Some("acl")));
    assert_eq!((file.stated_num_bins, file.stated_optimal), (Some(23.into()), Some(true)));
    assert_eq!(check_packing(&instance, &file.solution.packing), Ok(()));
    assert_eq!(file.solution.lower_bound.proof().kind(), "prices");
    assert_eq!(check_bound(&instance, &file.solution.lower_bound), Ok(Recheck::Confirmed));
}

#[test]
fn version_1_with_fixed_bins_opens_whole() {
    let file = read_packing(include_bytes!("../files/least-capacity-v1.json")).unwrap();
    let instance = crate::instance(INSTANCE, &ReadOptions::default()).unwrap().with_spec(file.spec);
    assert_eq!(check_packing(&instance, &file.solution.packing), Ok(()));
    let bound = file.capacity_bound.unwrap();
    assert_eq!((bound.budget.bins.get(), bound.capacity.to_string()), (32, "419/64".to_owned()));
    assert_eq!(check_capacity_bound(&instance, &bound), Ok(Recheck::Confirmed));
}
