//! Lengths, masses and times convert among themselves.

use splitpack_io::{Kilo, Note, ReadOptions, read_instance, read_quantity};

use crate::{read, read_with};

/// A capacity in the terms of a file's sizes, or the error.
fn converted(file: &str, capacity: &str) -> String {
    let file = read_instance(file.as_bytes(), &ReadOptions::default()).unwrap();
    let converted = file.convert(&read_quantity(capacity, None).unwrap());
    converted.map_or_else(|problem| problem.to_string(), |(size, _)| size.to_decimal_or_fraction())
}

#[test]
fn sizes_count_in_the_first_unit() {
    assert_eq!(read("1500kg\n1.2t\n250 g\n3 tonnes\n"), "1500 1200 0.25 3000");
    assert_eq!(read("name,size\na,2 m\nb,35 cm\nc,4MM\n"), "a=2 b=0.35 c=0.004");
    assert_eq!(read("90min 1:30 2h 45s 600ms"), "90 90 120 0.75 0.01");
    assert_eq!(read("0:00:01.8 1:30.9"), "0.0005 0.02525");
}

#[test]
fn a_capacity_is_converted_to_the_unit_of_the_sizes() {
    assert_eq!(converted("part,length_mm\nleg,2500\n", "6m"), "6000");
    assert_eq!(converted("job,duration (seconds)\na,25\n", "0:30"), "1800");
    assert_eq!(converted("7:30", "480min"), "8");
    assert_eq!(converted("1500kg", "2000"), "2000");
}

#[test]
fn what_could_mean_two_things_is_not_converted() {
    for sizes in ["1m 1kg", "1h 30m", "1t 1ton", "8h 1day", "1Ms 1s", "1Mg 1g"] {
        assert!(read(sizes).contains("not in the same unit"), "{sizes}");
    }
    assert!(converted("1.2t 1500kg", "2000").starts_with("the sizes have several units"));
    assert_eq!(read_with("1m 2g", |options| options.kilo = Some(Kilo::Decimal)), "1000000 2000000000");
}

#[test]
fn a_capacity_that_kilo_changes_is_given_in_bytes() {
    let note = |text| Note::on_kilo_in(&read_quantity(text, Some(Kilo::Binary)).unwrap(), Some(Kilo::Binary));
    assert!(note("4.7GB").unwrap().to_string().contains("`4.7 GB` is 5046586572.8 bytes"));
    assert_eq!((note("4G"), note("4GiB")), (None, None));
}
