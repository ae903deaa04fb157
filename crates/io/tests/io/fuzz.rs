//! Seeded mutations of valid files.

use rand::seq::IndexedRandom;
use rand::{Rng, RngExt};
use splitpack_core::{check_bound, check_capacity_bound, check_packing};
use splitpack_io::{
    DecimalMark, InputFormat, Picture, ReadOptions, TotalRow, draw, read_each_row, read_line_of_sizes, read_packing,
    read_stock, read_whole_numbers,
};
use splitpack_oracle::{rng, seeds};

const INSTANCE: &[u8] = include_bytes!("../files/instance-v1.json");
const INSTANCES: [&[u8]; 13] = [
    b"Fleet\nname;capacity (t);k;count;cost\nvan;1,5;2;unlimited;3 EUR\ntruck;25;;2;\n",
    br#"{"capacity": {"a": 10, "b": 2}, "count": {"a": null, "b": 3}, "cost": {"a": "$1", "b": 0.5}}"#,
    br#"{"items": {"a": {"size": 3, "grain": null}}, "stock": [{"size": 12, "cost": 5}, 9]}"#,
    b"name  size\nroute table 150 kg\nacl 4 kg\n",
    b"| a | size |\n|--|--|\n| b | 7:30 |\n",
    br#"{"names": ["a"], "sizes": [1], "b": {"c": [[1]]}}"#,
    b"# list\n3 0.1 3/7\n1e3 64KiB 1.5 MB\n",
    b"Title\nname,size,count\n\"a, b\",\"1,024.5\",2\nc,7,1\nTotal,9\n",
    "sep=;\r\nId;Größe (kB);Load\r\né;1.024,5;3\r\n".as_bytes(),
    b"a\t1\nb\t2\n\t3\n",
    b"2\n100\n40 2\n50 1\n",
    b"\xff\xfe1\0 \x002\0\n\0",
    INSTANCE,
];
const PACKINGS: [&[u8]; 2] =
    [include_bytes!("../files/packing-v1.json"), include_bytes!("../files/least-capacity-v1.json")];
const TOKENS: [&str; 30] = [
    "\n",
    "\r",
    "\t",
    " ",
    ",",
    ";",
    "\"",
    "#",
    ".",
    "/",
    "-",
    "e",
    "0",
    "1",
    "e-40",
    "18446744073709551616",
    "9223372036854775807",
    "[",
    "{",
    "}",
    "\\",
    "é",
    "\u{a0}",
    "\u{feff}",
    "size",
    "count",
    "sep=",
    "KiB",
    "null",
    "\u{1b}",
];

fn mutated(original: &[u8], rng: &mut impl Rng) -> Vec<u8> {
    let mut bytes = original.to_vec();
    for _ in 0..rng.random_range(1..=4) {
        let start = rng.random_range(0..=bytes.len());
        let end = rng.random_range(start..=bytes.len().min(start + 12));
        let digit = bytes[start..].iter().position(u8::is_ascii_digit).map_or(start, |offset| start + offset);
        let token = TOKENS.choose(rng).unwrap().bytes();
        match rng.random_range(0..8) {
            0 => bytes.truncate(start),
            1 => drop(bytes.drain(start..end)),
            2 => bytes.insert(start, rng.random()),
            3 => drop(bytes.splice(start..start, bytes[start..end].to_vec())),
            4 | 5 => drop(bytes.splice(digit..digit, token)),
            _ => drop(bytes.splice(start..start, token)),
        }
    }
    bytes
}

fn num_cases() -> u64 {
    seeds(5000).end
}

#[test]
fn any_instance_is_read_or_refused_in_one_clean_line() {
    let mut num_read = 0;
    for seed in 0..num_cases() {
        let mut rng = rng(seed);
        let bytes = mutated(INSTANCES.choose(&mut rng).unwrap(), &mut rng);
        let mut options = ReadOptions::default();
        if rng.random() {
            use InputFormat::*;
            options.format = *[Auto, Auto, List, Csv, Json, Bpp, Csp].choose(&mut rng).unwrap();
            options.column =
                [None, None, Some("2"), Some("load"), Some("")].choose(&mut rng).unwrap().map(String::from);
            options.stock_column.clone_from(&options.column);
            options.decimal_mark =
                *[None, Some(DecimalMark::Point), Some(DecimalMark::Comma)].choose(&mut rng).unwrap();
            options.total_row = *[Some(TotalRow::Skip), Some(TotalRow::Keep)].choose(&mut rng).unwrap();
        }
        let results = [
            crate::instance(&bytes, &options).map(drop),
            read_each_row(&bytes, &options).map(drop),
            read_stock(&bytes, &options).map(drop),
            read_whole_numbers(&bytes).map(drop),
            read_line_of_sizes(&bytes).map(drop).map_err(Into::into),
        ];
        num_read += u64::from(results[0].is_ok());
        for error in results.into_iter().filter_map(Result::err) {
            assert!(!error.to_string().contains(char::is_control) && error.to_string().len() < 900, "seed {seed}");
            assert!(error.line.is_none_or(|line| (1..=bytes.len() + 1).contains(&line)), "seed {seed}");
        }
    }
    assert!(num_read > num_cases() / 20);
}

#[test]
#[cfg(feature = "workbooks")]
fn any_workbook_is_read_or_refused_in_one_clean_line() {
    use crate::books::{Book, Cell, archive, files_in};

    let mut book = Book::of(&[
        &["name", "size", "count", "time"].map(Cell::Text),
        &[Cell::Text("a"), Cell::WithUnit(1.5, "MB"), Cell::Formula(Some(2.0)), Cell::Seconds(90.5)],
        &[Cell::MergedUp, Cell::WithUnit(7.0, "KiB"), Cell::Number(1.0), Cell::Formula(None)],
        &[Cell::Text("b"), Cell::Percent(0.5)],
    ]);
    book.hidden_row = Some(3);
    let books = [files_in(&book.xlsx()), files_in(&book.ods())];
    let mut num_read = 0;
    for seed in 0..num_cases() / 20 {
        let mut rng = rng(seed);
        let mut files = books.choose(&mut rng).unwrap().clone();
        // The last files hold the styles and the cells.
        let changed = files.len() - rng.random_range(1..=2);
        files[changed].1 = String::from_utf8_lossy(&mutated(files[changed].1.as_bytes(), &mut rng)).into_owned();
        let (bytes, options) = (archive(&files), ReadOptions::default());
        let results = [crate::instance(&bytes, &options).map(drop), read_stock(&bytes, &options).map(drop)];
        num_read += u64::from(results[0].is_ok());
        for error in results.into_iter().filter_map(Result::err) {
            assert!(!error.to_string().contains(char::is_control) && error.to_string().len() < 900, "seed {seed}");
        }
    }
    assert!(num_read > num_cases() / 200);
}

/// The instance needs 23 bins, so no mutation may get a smaller packing or a larger bound past the checker.
#[test]
fn any_packing_that_is_read_can_be_checked_and_drawn() {
    let instance = crate::instance(INSTANCE, &ReadOptions::default()).unwrap();
    let mut num_read = 0;
    for seed in 0..num_cases() {
        let mut rng = rng(seed);
        let Ok(file) = read_packing(&mutated(PACKINGS.choose(&mut rng).unwrap(), &mut rng)) else { continue };
        let (packing, bound) = (&file.solution.packing, &file.solution.lower_bound);
        assert!(check_packing(&instance, packing).is_err() || *packing.num_bins() >= 23, "seed {seed}");
        assert!(check_bound(&instance, bound).is_err() || *bound.bins() <= 23, "seed {seed}");
        _ = file.capacity_bound.map(|bound| check_capacity_bound(&instance, &bound));
        for picture in [Picture::BinsSvg, Picture::GraphSvg, Picture::GraphDot] {
            draw(std::io::sink(), picture, packing, &file.spec, &file.names).unwrap();
        }
        num_read += 1;
    }
    assert!(num_read > num_cases() / 100);
}
