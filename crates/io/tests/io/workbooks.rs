//! A workbook reads as it shows.

use splitpack_io::{DecimalMark, HiddenRows, Kilo, ReadOptions, read_instance};

use crate::books::{Book, Cell, ods_of_rows};
use crate::{read, read_with};

const PLAN: &[u8] = include_bytes!("../files/plan.xlsx");

/// What is read from the book, which must be the same in both formats.
fn read_both(book: &Book, set: impl Fn(&mut ReadOptions)) -> String {
    let items = read_with(book.xlsx(), &set);
    assert_eq!(read_with(book.ods(), &set), items);
    items
}

#[test]
fn a_sheet_is_picked_by_its_name() {
    assert_eq!(read(PLAN), "pass --sheet with one of the workbook's sheets: `Tables`, `Other`, `Empty`");
    let column = |name: &str| {
        read_with(PLAN, |options| (options.sheet, options.column) = (Some("tables".into()), Some(name.into())))
    };
    assert_eq!(column("size"), "routes=150 acl=0.1 macs=0.3");
    assert_eq!(column("time"), "routes=7.5 acl=26.25 macs=0.75");
    assert!(read(&PLAN[..PLAN.len() / 2]).starts_with("the workbook cannot be read"));
}

#[test]
fn a_workbook_gives_the_items_of_a_csv_that_shows_its_cells_in_full() {
    for (cell, shown) in [
        (Cell::Number(2.5), "2.5"),
        (Cell::Percent(0.755), "75.5%"),
        (Cell::WithUnit(512.5, "MB"), "512.5 MB"),
        (Cell::WithUnit(1.25, "KiB"), "1.25 KiB"),
        (Cell::WithUnit(1200.0, "kg"), "1200 kg"),
        (Cell::WithUnit(3.0, "€"), "3"),
        (Cell::Seconds(90.25), "0:01:30.25"),
        (Cell::Seconds(94_500.0), "26:15:00"),
        (Cell::Text("64 KiB"), "64 KiB"),
    ] {
        let book = Book::of(&[&[Cell::Text("name"), Cell::Text("load")], &[Cell::Text("a"), cell]]);
        let set = |options: &mut ReadOptions| options.kilo = Some(Kilo::Binary);
        let expected = read_with(format!("name,load\na,{shown}\n"), set);
        assert!(expected.starts_with("a="), "{expected}");
        assert_eq!(read_both(&book, set), expected, "{shown}");
    }
}

#[test]
fn the_decimal_mark_is_for_text_and_not_for_numbers() {
    let book = Book::of(&[&[Cell::Text("size")], &[Cell::Text("1.024")], &[Cell::Number(1.024)]]);
    assert_eq!(read_both(&book, |options| options.decimal_mark = Some(DecimalMark::Comma)), "1024 1.024");
}

#[test]
fn a_merged_cell_counts_for_each_of_its_rows_unless_it_is_an_amount() {
    let book = |merged| {
        let header = [Cell::Text("name"), Cell::Text("size"), Cell::Text("splittable")];
        let first = [Cell::Text("a"), Cell::Number(6.0), Cell::Text("no")];
        let mut second = [Cell::Text("b"), Cell::Number(7.0), Cell::Text("yes")];
        second[merged] = Cell::MergedUp;
        Book::of(&[&header, &first, &second])
    };
    assert_eq!(read_both(&book(0), |_| {}), "a=6 a=7");
    assert!(read_both(&book(1), |_| {}).starts_with("line 3: B3 is merged with the cell above"));
    for bytes in [book(2).xlsx(), book(2).ods()] {
        let rules = read_instance(&bytes, &ReadOptions::default()).unwrap().item_rules;
        assert_eq!(rules.iter().map(|rules| rules.max_pieces.map(u64::from)).collect::<Vec<_>>(), [Some(1); 2]);
    }
}

#[test]
fn hidden_rows_are_left_out_with_a_note() {
    let mut book = Book::of(&[&[Cell::Text("size")], &[Cell::Number(1.0)], &[Cell::Number(2.0)], &[Cell::Number(4.0)]]);
    book.hidden_row = Some(2);
    assert_eq!(read_both(&book, |_| {}), "1 4");
    assert_eq!(read_both(&book, |options| options.hidden_rows = Some(HiddenRows::Keep)), "1 2 4");
    let notes = read_instance(&book.xlsx(), &ReadOptions::default()).unwrap().notes;
    assert!(notes[0].to_string().starts_with("line 3 is hidden or filtered, and left out"));
}

#[test]
fn a_formula_without_a_value_is_refused_where_it_matters() {
    let book = |row: &[Cell]| {
        let header = ["name", "size", "max_pieces", "remark"].map(Cell::Text);
        Book::of(&[&header, &[Cell::Text("a"), Cell::Number(6.0)], row])
    };
    let (name, number, formula) = (Cell::Text("b"), Cell::Number(7.0), Cell::Formula(None));
    for (row, place) in [([name, formula, number], "B3"), ([name, number, formula], "C3"), ([formula; 3], "B3")] {
        let message = read_both(&book(&row), |_| {});
        assert!(message.starts_with(&format!("line 3: the formula in {place} has no stored value")), "{message}");
    }
    assert_eq!(read_both(&book(&[name, number, number, formula]), |_| {}), "a=6 b=7");

    let mut zero = book(&[name, Cell::Formula(Some(0.0))]);
    assert_eq!(read_both(&zero, |_| {}), "a=6 b=0");
    zero.asks_to_recalculate = true;
    assert!(read(zero.xlsx()).contains("the formula in B3 has no stored value"));
}

#[test]
fn repeated_cells_count_against_the_limit() {
    let row = |rows: u32, columns: u32| {
        format!(
            r#"<table:table-row table:number-rows-repeated="{rows}"><table:table-cell table:number-columns-repeated="{columns}" office:value-type="float" office:value="0.1"/><table:table-cell table:number-columns-repeated="16000"/></table:table-row>"#
        )
    };
    let padding = r#"<table:table-row table:number-rows-repeated="1000000"><table:table-cell table:number-columns-repeated="16000"/></table:table-row>"#;
    assert_eq!(read(ods_of_rows("", &(row(2, 1) + padding))), "0.1 0.1");
    assert_eq!(read(ods_of_rows("", &row(100_000, 300))), "the sheet has more than 8388608 cells; save it as CSV");
}

#[test]
fn a_number_that_is_stored_as_text_does_not_lose_its_unit() {
    let with = |cell| Book::of(&[&[Cell::Text("size")], &[Cell::WithUnit(1.0, "KiB")], &[cell]]);
    assert_eq!(read_both(&with(Cell::TextWithUnit("2", "KiB")), |_| {}), "1024 2048");
    assert_eq!(read_both(&with(Cell::Text("2 B")), |_| {}), "1024 2");
    for without_format in [Cell::Text("2"), Cell::Number(2.0)] {
        assert!(read_both(&with(without_format), |_| {}).ends_with("the format with the unit"));
    }
}

#[test]
fn a_hidden_column_is_not_used_without_a_word() {
    let rows: [&[Cell]; 2] = [&["name", "size", "remark"].map(Cell::Text), &["a", "5", "old"].map(Cell::Text)];
    for (column, is_used) in [(1, true), (2, false)] {
        let mut book = Book::of(&rows);
        book.hidden_column = Some(column);
        for bytes in [book.xlsx(), book.ods()] {
            let notes = crate::notes(bytes);
            assert_eq!(notes.iter().any(|note| note.contains("is hidden")), is_used, "{notes:?}");
        }
    }
}
