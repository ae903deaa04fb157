//! Mixed numbers and hexadecimal sizes.

use splitpack_io::{InputFormat, Radix, Separator, read_line_of_sizes, read_quantity};

use crate::{notes, read, read_with};

#[test]
fn a_whole_number_and_a_proper_fraction_are_one_size() {
    for text in [
        "31 15/16\n48\n32 1/4\n",
        "31  15/16 # rail\r\n48\r\n32 1/4",
        "31 15/16, 48, 32 1/4",
        "31 15/16;48;32 1/4",
        "31-15/16 48 32-1/4",
        "31 15/16 in\n48 in\n32 1/4 in\n",
        "length\n31 15/16\n48\n32 1/4\n",
        "length,count\n31 15/16,1\n48,1\n32 1/4,1\n",
        r#"["31 15/16", 48, "32 1/4"]"#,
    ] {
        assert_eq!(read(text), "31.9375 48 32.25", "{text:?}");
    }
    assert_eq!(read("1 1/2\n2 1/2\n3 1/2\n"), "1.5 2.5 3.5");
    assert_eq!(read("1 1/2,2 1/2"), "1.5 2.5");
    assert_eq!(read("name,size\na,1 100/128\n"), "a=1.78125");
    assert_eq!(read_with("1 1/2\n2\n", |options| options.format = InputFormat::List), "1.5 2");
    assert_eq!(read_quantity("96 1/2", None).unwrap().size.to_string(), "193/2");
    assert_eq!(read_line_of_sizes(b"96 1/2").unwrap(), ["193/2".parse().unwrap()]);
    assert!(notes("1 1/2\n2\n")[0].starts_with("`1 1/2` was read as one size"));
}

#[test]
fn other_fractions_beside_a_number_stay_apart() {
    assert_eq!(read("1 1/2 1/3"), "1 0.5 1/3");
    assert_eq!(read("1 1/2 1/3\n2\n"), "1 0.5 1/3 2");
    assert_eq!(read("1 3/2\n2\n"), "1 1.5 2");
    assert_eq!(read("# two items\n1 1/2\n"), "1 0.5");
    assert!(notes("1 1/2")[0].starts_with("`1 1/2` was read as two sizes"));
    assert_eq!(read_with("1 1/2\n2\n", |options| options.separator = Some(Separator::Space)), "1 0.5 2");
    assert!(read("1,500 1/2\n2\n").starts_with("line "));
}

#[test]
fn a_padded_size_with_a_letter_is_hexadecimal_or_refused() {
    let late = format!("name,size\n{}b,002E1\n", "a,0\n".repeat(200));
    let late_sizes = format!("{}b=737", "a=0 ".repeat(200));
    for (text, sizes) in [
        ("name size\nmain 0002E1\ntable 000100\n", "main=737 table=256"),
        ("name size\nmain 0002F1\ntable 0001AB\n", "main=753 table=427"),
        ("name,size,count\nmain,00E120,2\nadd,0000ff,1\n", "main=57632 main=57632 add=255"),
        ("name\tsize\nmain\t000010\nbig\t1000e1\n", "main=16 big=1048801"),
        ("00000000000002f1 T main\n0000000000000400 T table\n", "main=753 table=1024"),
        ("main 0002F1\ntable 000100\n", "main=753 table=256"),
        ("0002E1\n000100\n", "737 256"),
        ("000100 00AB12 0x10", "256 43794 16"),
        ("size\n000100\n00010B\n", "256 267"),
        (r#"{"main": "0002E1", "table": "100"}"#, "main=737 table=256"),
        (&late, &late_sizes),
    ] {
        assert!(read(text).contains("--radix 16"), "{text:?}: {}", read(text));
        assert_eq!(read_with(text, |options| options.radix = Some(Radix::Hexadecimal)), sizes, "{text:?}");
    }
    assert_eq!(read_with("0002E1", |options| options.radix = Some(Radix::Decimal)), "20");
    assert_eq!(read("0e0 0B 1e2 5"), "0 0 100 5");
}

#[test]
fn padded_digits_are_decimal_with_a_note() {
    for text in ["name size\na 00000100\n", "name,size\na,00000100\n", "00000100\n"] {
        assert!(read(text).ends_with("100"), "{text:?}");
        assert!(notes(text).iter().any(|note| note.contains("--radix 16")), "{text:?}");
    }
}

#[test]
fn no_hexadecimal_size_is_taken_for_a_word() {
    let read = |text| read_with(text, |options| options.radix = Some(Radix::Hexadecimal));
    assert_eq!(read("ff\n10 ab\n"), "255 16 171");
    assert_eq!(read("name size\nmain ff\n\ntable fe\n"), "main=255 table=254");
    assert!(read("main ff\ntable 10\n").contains("could be a header or an item"));
    assert!(read("name,size\nmain,4KiB\n").contains("bad size"));
    assert!(read("0400 0020\n0420 0010\n").contains("--column"));
}
