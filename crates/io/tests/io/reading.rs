//! Files as people save them.

use rand::RngExt;
use splitpack_io::{DecimalMark, InputFormat, Note, ReadOptions, TotalRow, read_instance, read_whole_numbers};
use splitpack_oracle::rng;

use crate::{read, read_with};

#[test]
fn all_five_formats_in_their_clean_form() {
    assert_eq!(read("# sizes\n3 0.1\t3/7\n\n1e3 64KiB 1.5 MB # more\n"), "3 0.1 3/7 1000 65536 1500000");
    assert_eq!(read("name,size,count\nacl,2.5,2\nfib,7,1\nnone,9,0\n"), "acl=2.5 acl=2.5 fib=7");
    assert_eq!(
        read(r#"[0.1, "3/7", 1e-30, {"name": "a\"b", "size": 2, "count": 2}]"#),
        format!("0.1 3/7 0.{}1 a\"b=2 a\"b=2", "0".repeat(29))
    );
    assert_eq!(read("3\n100\n40\n50\n60\n"), "40 50 60");
    assert_eq!(read("2\n100\n40\t2\n50\t1\n"), "40 40 50");
    assert_eq!(read(""), "");
    assert_eq!(read("name,size\n"), "");

    let file = read_instance(br#"{"k": 3, "capacity": "1KiB", "items": []}"#, &ReadOptions::default()).unwrap();
    assert_eq!((file.k, file.capacity), (Some(3), Some(1024.into())));
}

#[test]
fn a_table_reads_the_same_however_it_is_saved() {
    for text in [
        "name,size\ncafé,1024.5\nfib,7\n",
        "\u{feff}name,size\r\ncafé,1024.5\r\nfib,7",
        "name,size\rcafé,1024.5\rfib,7\r",
        "name\tsize\ncafé\t1024.5\nfib\t7\n",
        "name;size\ncafé;1024,5\nfib;7\n",
        "name;size\ncafé;1.024,5\nfib;7\n",
        "name;size\ncafé;1\u{a0}024,5\nfib;7\n",
        "sep=;\nname;size\ncafé;1024.5\nfib;7\n",
        "\"name\",\"size\"\n\"café\",\"1,024.5\"\n\"fib\",\"7\"\n",
        "name,size\ncafé,\"1024,5\"\nfib,7\n",
        " NAME , Size (Bytes) \n café , 1024.5 \n fib , 7 \n",
        "Demand,ID\n1024.5,café\n7,fib\n",
        "#,Table Name,port count,sizeBytes\n1,café,2,1024.5\n2,fib,2,7\n",
        "café,1024.5\nfib,7\n",
        "table,rows\ncafé,1024.5\nfib,7\n",
        "Memory sizes, March 2026\n\nname,size\ncafé,1024.5\nfib,7\n",
        "Memory sizes,\nExported,2026\nname,size\ncafé,1024.5\nfib,7\n",
        "Memory sizes\ncafé,1024.5\nfib,7\n",
        "# made by a script\nname,size\n\ncafé,1024.5\n,\n# old\nfib,7\n,\n",
        "name,note,size,\ncafé,\"two\nlines\",1024.5,\nfib,,7,\n",
        "name,size,unit\ncafé,1.0245,kB\nfib,7,\n",
        ",name,size\n0,café,1024.5\n1,fib,7\n",
        "name,size\ncafé,1.0245 kB\nfib,7B\n",
    ] {
        assert_eq!(read(text), "café=1024.5 fib=7", "{text:?}");
        let utf16 = |order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect::<Vec<u8>>();
        assert_eq!(read(utf16(u16::to_le_bytes)), "café=1024.5 fib=7", "{text:?} in UTF-16LE");
        assert_eq!(read(utf16(u16::to_be_bytes)), "café=1024.5 fib=7", "{text:?} in UTF-16BE");
    }
    assert_eq!(read(b"name,size\ncaf\xe9 \x80,5\n"), "café €=5");
}

#[test]
fn names_that_look_like_something_else_are_names() {
    assert_eq!(read("load,5\nsize,6\n"), "load=5 size=6");
    assert_eq!(read("name,size\n#1,5\n2nd,6\n7,7\n"), "#1=5 2nd=6 7=7");
    assert_eq!(read("a,1\nsum,5\ntotal_count,6\n"), "a=1 sum=5 total_count=6");
    assert_eq!(read("id,size\n10,5\n11,6\n"), "10=5 11=6");
    assert_eq!(read("size\n0,5\n1,024\n"), "0.5 1.024");
}

#[test]
fn flags_settle_what_is_ambiguous() {
    assert_eq!(read_with("1,200\n2,300\n", |options| options.column = Some("2".into())), "200 300");
    assert_eq!(read_with("1,200\n2,300\n", |options| options.decimal_mark = Some(DecimalMark::Point)), "1200 2300");
    assert_eq!(read_with("1,200\n2,300\n", |options| options.decimal_mark = Some(DecimalMark::Comma)), "1.2 2.3");
    assert_eq!(read_with("name,width,depth\na,1,2\n", |options| options.column = Some("Depth".into())), "a=2");
    assert_eq!(read_with("rows\n5\n", |options| options.column = Some("rows".into())), "5");
    assert_eq!(read_with("a,1\nTotal,1\n", |options| options.total_row = Some(TotalRow::Skip)), "a=1");
    assert_eq!(read_with("a,1\nTotal,1\n", |options| options.total_row = Some(TotalRow::Keep)), "a=1 Total=1");
    assert_eq!(read_with("a,1\nb,2\n,3\n", |options| options.total_row = Some(TotalRow::Skip)), "a=1 b=2");
    let report = "a,1\nb,2\nSubtotal,3\nc,4\nGrand total,7\nAverage,2\n";
    assert_eq!(read_with(report, |options| options.total_row = Some(TotalRow::Skip)), "a=1 b=2 c=4");
    assert_eq!(read_with("1\n10\n5\n", |options| options.format = InputFormat::List), "1 10 5");
    assert_eq!(read_with("1\t2\n3\t4\n", |options| options.format = InputFormat::List), "1 2 3 4");
}

#[test]
fn choices_are_noted() {
    let notes = |text: &str| read_instance(text.as_bytes(), &ReadOptions::default()).unwrap().notes;
    assert_eq!(notes("name,size\na,1\n"), []);
    assert_eq!(notes("1\n10\n5\n"), [Note::ReadAsBpplib { format: "bpp" }]);
    assert_eq!(notes("table,rows\na,1\n"), [Note::SizeColumn { heading: "rows".into() }]);
    assert_eq!(notes("name,size (KiB)\na,1\n"), [Note::UnitInHeading { heading: "size (KiB)".into() }]);
    assert_eq!(notes(r#"{"items": [1], "capacty": 2}"#), [Note::UnknownField { name: "capacty".into() }]);
}

#[test]
fn columns_that_were_not_used_are_named() {
    let text = ",part,section,size,kerf,,\n0,leg,tube,2000,3,x,\n";
    let file = read_instance(text.as_bytes(), &ReadOptions::default()).unwrap();
    assert!(file.reading.ends_with(r#"; not used: "section", "kerf", column 6"#), "{}", file.reading);
    assert_eq!(crate::notes(text), [r#"columns that were not used: "section", "kerf", column 6"#]);
}

#[test]
fn a_heading_within_a_slip_of_a_rule_is_a_warning() {
    let meant = |heading: &str| {
        let file = read_instance(format!("size,{heading}\n4,1\n").as_bytes(), &ReadOptions::default()).unwrap();
        file.notes.into_iter().find_map(|note| match note {
            Note::MayBeMisspelt { meant, .. } if note.is_warning() => Some(meant),
            _ => None,
        })
    };
    assert_eq!(["splitable", "Splitible"].map(meant), [Some("splittable"); 2]);
    assert_eq!(["max_piece", "MaxPeices"].map(meant), [Some("max_pieces"); 2]);
    assert_eq!(["min_pieces", "grian (KiB)"].map(meant), [Some("min_piece"), Some("grain")]);
    assert_eq!(["train", "group", "max_pieces", "speed"].map(meant), [None; 4]);
}

/// Large enough to be split among threads, with digits of every length and a scale that changes midway.
#[test]
fn the_fast_paths_agree_with_the_general_parser() {
    let mut rng = rng(0);
    // Each list has a little over a megabyte, from which on it is read in pieces.
    for (max_digits, num_rows) in [(8, 180_000), (19, 100_000), (24, 80_000)] {
        let mut digits =
            |max: usize| (0..rng.random_range(1..=max)).map(|_| rng.random_range('0'..='9')).collect::<String>();
        let words: Vec<String> = (0..num_rows)
            .map(|row| if row < num_rows / 4 * 3 { digits(max_digits) } else { digits(3) + "." + &digits(max_digits) })
            .collect();
        let expected: Vec<splitpack_core::Size> = words.iter().map(|word| word.parse().unwrap()).collect();
        let table: String = words.iter().enumerate().map(|(row, word)| format!("r{row},{word}\r\n")).collect();
        let (list, table) = (words.join("\n"), "name,size\n".to_owned() + &table);
        assert!(list.len() > 1 << 20);
        let listed = crate::instance(list.as_bytes(), &ReadOptions::default()).unwrap();
        let named = crate::instance(table.as_bytes(), &ReadOptions::default()).unwrap();
        assert!(listed.sizes().eq(expected.iter().cloned()) && named.sizes().eq(expected));
        assert_eq!(named.names().get(num_rows - 1), Some(&*format!("r{}", num_rows - 1)));
        assert!(read(list + "\n-1").starts_with(&format!("line {}: bad size `-1`", num_rows + 1)));
    }
}

#[test]
fn three_partition_files_take_any_separator() {
    assert_eq!(
        read_whole_numbers("\u{feff}# m = 1\r\n26, 33;\t\"41\" 100.0\r\n".as_bytes()),
        Ok(vec![26, 33, 41, 100])
    );
    for bad in ["1 2\n0", "1 2\n2.5", "1 2\n1,024", "1 2\n1.000", "1 2\nx", "1 2\n1e30", "1 2\n\"1,500\""] {
        assert_eq!(read_whole_numbers(bad.as_bytes()).unwrap_err().line, Some(2), "{bad}");
    }
}

#[test]
fn the_separator_is_the_one_that_the_header_has() {
    assert_eq!(read("test,size\na;1;2,5\nb;3;4,7\n"), "a;1;2=5 b;3;4=7");
    assert_eq!(read("test,time\nx,1\na;1,2\nb;2,3\nc;3,4\n"), "x=1 a;1=2 b;2=3 c;3=4");
    assert_eq!(read("name|size\na,b|5\nc,d|7\n"), "a,b=5 c,d=7");
    assert_eq!(read("Order for Smith, Leeds\na;1,5\nb;2,5\n"), "a=1.5 b=2.5");
    assert_eq!(read("Order,May\nname;size\na;1,5\nb;2,5\n"), "a=1.5 b=2.5");
    assert!(read("a:1\nb:2\n").ends_with("the file can be read with --separator ':'"));
}

#[test]
fn what_json_does_not_allow_is_named() {
    for (text, cause) in [
        (r#"{"a": 3, "b": NaN}"#, "`NaN`"),
        ("[1, nan]", "`nan`"),
        ("[1,\n -Infinity]", "line 2: bad JSON: `Infinity`"),
        (r#"{"items": [{"size": NaN}]}"#, "`NaN`"),
        ("{\n // the sizes\n \"a\": 3}", "line 2: bad JSON: a comment"),
        ("[1, 2 /* or 3 */]", "a comment"),
        ("[1, 2] # all", "a comment"),
        ("// the sizes\n[1, 2]", "line 1: bad JSON: a comment"),
    ] {
        assert!(read(text).contains(cause), "{text:?}: {}", read(text));
    }
}
