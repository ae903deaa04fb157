//! Arrays of machine numbers.

use splitpack_core::Size;
use splitpack_io::{NumberLayout, read_numbers};

fn read(bytes: impl Iterator<Item = u8>, layout: NumberLayout) -> Result<Vec<Size>, String> {
    let file = read_numbers(&bytes.collect::<Vec<_>>(), layout).map_err(|error| error.to_string())?;
    Ok(file.sizes().collect())
}

#[test]
fn floats_are_the_decimals_that_they_print_as() {
    let many: Vec<f64> = (1..50_000).map(|index| 1.0 / f64::from(index)).collect();
    for floats in [&many[..], &[0.1, 2.5, 7.0, 0.0], &[1.5e-7, 1e15], &[1e-30, 1e15], &[1e300, 5e-324], &[]] {
        let expected = floats.iter().map(|float| float.to_string().parse().unwrap()).collect();
        assert_eq!(read(floats.iter().flat_map(|float| float.to_ne_bytes()), NumberLayout::F64), Ok(expected));
    }
    assert_eq!(read(0.1_f32.to_ne_bytes().into_iter(), NumberLayout::F32), Ok(vec![Size::ratio(1, 10).unwrap()]));
}

#[test]
fn what_is_no_size_is_refused_by_its_position() {
    let integers = || [5, i64::MAX, i64::MIN].into_iter().flat_map(i64::to_ne_bytes);
    assert_eq!(read(integers().take(16), NumberLayout::I64), Ok(vec![5.into(), (i64::MAX as u64).into()]));
    assert!(read(integers(), NumberLayout::I64).unwrap_err().starts_with("line 3: bad size `-9223372036854775808`"));
    assert!(read(integers().take(15), NumberLayout::I64).unwrap_err().contains("it ends inside a number"));
    for bad in [f64::NAN, f64::INFINITY, -0.5] {
        let floats = [1.0, bad].into_iter().flat_map(f64::to_ne_bytes);
        assert!(read(floats, NumberLayout::F64).unwrap_err().starts_with("line 2: bad size"));
    }
}
