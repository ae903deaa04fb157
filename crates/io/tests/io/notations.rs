//! Mixed numbers and hexadecimal sizes.

use splitpack_io::{InputFormat, Separator, read_line_of_sizes, read_quantity};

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
