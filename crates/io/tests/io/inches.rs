//! Mixed numbers, feet and inches.

use splitpack_io::internal::show;
use splitpack_io::{ReadOptions, Separator, read_instance, read_quantity};

use crate::{read, read_with};

const FORMS: [(&str, &str); 20] = [
    ("47-7/8\"", "47.875"),
    ("47 7/8 in", "47.875"),
    ("47 7/8 inches", "47.875"),
    ("14½\"", "14.5"),
    ("14 ½ in.", "14.5"),
    ("¾″", "0.75"),
    ("3/4”", "0.75"),
    ("30''", "30"),
    ("2' 7 15/16\"", "31.9375"),
    ("2'-7-15/16\"", "31.9375"),
    ("2'7\"", "31"),
    ("2' 7", "31"),
    ("2’ 7½”", "31.5"),
    ("2' 1/2\"", "24.5"),
    ("3 ft 4 in", "40"),
    ("3ft4in", "40"),
    ("3 Feet 4.5 Inches", "40.5"),
    ("8ft", "96"),
    ("8'", "96"),
    ("254 mm", "10"),
];

#[test]
fn each_form_is_one_size_in_every_kind_of_file() {
    for (form, inches) in FORMS {
        let quoted = format!("\"{}\"", form.replace('"', "\"\""));
        assert_eq!(read(format!("1 in\n{form}\n")), format!("1 {inches}"), "{form} in a list");
        assert_eq!(read(format!("1in, {form}, 2in\n")), format!("1 {inches} 2"), "{form} in a row");
        assert_eq!(read(format!("length\n1 in\n{form}\n")), format!("1 {inches}"), "{form} in a column");
        let tables = [
            format!("part,length,qty\na,1 in,1\nb,{quoted},1\n"),
            format!("part,length,qty\na,1 in,1\nb,{form},1\n"),
            format!("part\tlength\na\t1 in\nb\t{form}\n"),
            format!("part   length\na      1 in\nb      {form}\n"),
            format!("{{\"a\": \"1 in\", \"b\": {form:?}}}"),
        ];
        for table in tables {
            assert_eq!(read(&table), format!("a=1 b={inches}"), "{table}");
        }
    }
}

#[test]
fn the_first_size_sets_the_unit_and_feet_with_inches_count_in_inches() {
    assert_eq!(read("4 ft\n18 in\n2' 6\"\n"), "4 1.5 2.5");
    assert_eq!(read("2' 6\"\n4 ft\n"), "30 48");
    assert_eq!(read("100 mm\n1' 1\"\n"), "100 330.2");
}

#[test]
fn what_could_be_one_size_or_two_is_refused() {
    assert!(read("2' 7\" 3' 4\"\n").contains("`2' 7\"` could be one size or two"));
    assert!(read("8ft 6in 10ft\n").contains("`8ft 6in` could be one size or two"));
    assert!(read("14 ½ 20\n").contains("`14 ½` could be one size or two"));
    assert_eq!(read_with("8ft 6in 10ft\n", |options| options.separator = Some(Separator::Space)), "8 0.5 10");
}

#[test]
fn a_number_in_the_next_column_is_not_taken_for_inches() {
    assert_eq!(read("Part   Length Qty\nLeg      8 ft 2\nShelf   10 ft 1\n"), "Leg=8 Leg=8 Shelf=10");
    assert_eq!(read("Length   Qty\n8 ft     2\n6 ft     1\n"), "8 8 6");
    assert_eq!(read("8ft 96in\n"), "8 8");
    for unclear in ["8 ft     4\n6 ft     2\n", "8'     4\n6'     2\n", "8 ft   4 in\n"] {
        assert!(read(unclear).starts_with("line 1: "), "{}", read(unclear));
    }
}

#[test]
fn an_apostrophe_still_separates_thousands() {
    assert_eq!(read("name;size\na;1'024\nb;2’003\n"), "a=1024 b=2003");
    assert!(read("name;size\na;1'24\n").contains("bad size"));
}

#[test]
fn the_word_in_is_a_unit_only_after_a_length() {
    let capacity = |heading: &str| {
        let file = read_instance(format!("name,{heading}\na,3\n").as_bytes(), &ReadOptions::default()).unwrap();
        file.convert(&read_quantity("2ft", None).unwrap()).unwrap().0.to_string()
    };
    for heading in ["Length (in)", "length_in", "Length in inches", "\"Length (\"\")\""] {
        assert_eq!(capacity(heading), "24", "{heading}");
    }
    for heading in ["Size in pages", "load_in", "Length (feet)"] {
        assert_eq!(capacity(heading), "2", "{heading}");
    }
}

#[test]
fn results_are_shown_as_the_sizes_were_written() {
    let shown = |text: &str, size: &str| {
        let file = read_instance(text.as_bytes(), &ReadOptions::default()).unwrap();
        show(&size.parse().unwrap(), file.as_written(file.unit_for_results(None)).as_ref())
    };
    assert_eq!(shown("2' 7\"", "31.9375"), "2' 7 15/16\"");
    assert_eq!(shown("3 ft 4 in", "96"), "8 ft");
    assert_eq!(shown("4 ft\n3 in", "0.5"), "6 in");
    assert_eq!(shown("14½\"", "0.125"), "1/8\"");
    assert_eq!(shown("31 15/16\n20", "7.75"), "7 3/4");
    assert_eq!(shown("24.5 in", "7.75"), "7.75 in");
    assert_eq!(shown("8 ft", "191/96"), "1 ft 11 7/8 in");
    assert_eq!(shown("100 mm\n1/2 in", "12.5"), "12.5 mm");
}
