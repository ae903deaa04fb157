//! Files of every released format version. They must never be edited: each later release has to open them.

use splitpack_core::{Recheck, RuledInstance, check_bound, check_capacity_bound, check_packing};
use splitpack_io::internal::read_record;
use splitpack_io::{ReadOptions, read_instance, read_packing};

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

#[test]
fn version_2_opens_whole() {
    let instance = read_instance(include_bytes!("../files/instance-v2.json"), &ReadOptions::default()).unwrap();
    let file = read_packing(include_bytes!("../files/packing-v2.json")).unwrap();
    let rules: Vec<String> = file.rules.descriptions().collect();
    assert_eq!(rules, ["a grain of 512", "a least piece of 1024", "a limit of 4 on pieces", "slots for empty items"]);
    let (stock, _) = instance.bin_types(instance.stock.as_ref().unwrap(), 2).unwrap();
    assert_eq!(file.stock.as_ref(), Some(&stock));
    assert!(file.unit.is_some());

    let item_rules = instance.item_rules.clone();
    let ruled = RuledInstance::new(instance.into_instance(file.spec).unwrap(), file.rules).unwrap();
    let ruled = ruled.with_item_rules(item_rules).unwrap().with_stock(stock).unwrap();
    assert_eq!(ruled.check_packing(&file.solution.packing), Ok(()));
    let cost = file.solution.cost.unwrap();
    assert_eq!((ruled.cost_of(&file.solution.packing), file.stated_optimal), (cost.total, Some(true)));
}

#[test]
fn a_no_of_version_2_opens_whole() {
    let file = read_packing(include_bytes!("../files/no-fit-v2.json")).unwrap();
    assert_eq!((file.max_bins.unwrap().get(), file.stated_fits), (22, Some(false)));
    let ruled = RuledInstance::new(crate::instance(INSTANCE, &ReadOptions::default()).unwrap(), file.rules).unwrap();
    assert_eq!(*file.solution.lower_bound.bins(), 23);
    assert_eq!(ruled.check_bound(&file.solution.lower_bound), Ok(Recheck::Confirmed));
}

#[test]
fn no_released_file_has_a_stray_field() {
    let files: [&[u8]; 4] = [
        include_bytes!("../files/packing-v1.json"),
        include_bytes!("../files/least-capacity-v1.json"),
        include_bytes!("../files/packing-v2.json"),
        include_bytes!("../files/no-fit-v2.json"),
    ];
    for file in files {
        assert_eq!(read_record(file).unwrap().stated.faults, []);
    }
}
