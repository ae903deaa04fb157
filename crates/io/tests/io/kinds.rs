//! Each kind of file that people bring, with its right reading.

use splitpack_core::BinSpec;
use splitpack_io::{
    DecimalMark, InputFormat, InstanceFile, Kilo, Note, ReadOptions, Separator, TotalRow, read_each_row, read_instance,
    read_quantity,
};

use crate::{read, read_with};

/// Sets the options that these flags of the program stand for.
fn set(options: &mut ReadOptions, flags: &str) {
    for (flag, value) in flags.split("--").filter_map(|flag| flag.trim().split_once(' ')) {
        match flag {
            "column" => options.column = Some(value.into()),
            "name-column" => options.name_column = Some(value.into()),
            "count-column" => options.count_column = Some(value.into()),
            "header" => options.header = Some(value == "yes"),
            "separator" => options.separator = Some(value.parse().map_or(Separator::Space, Separator::Char)),
            "kilo" => options.kilo = Some(if value == "1024" { Kilo::Binary } else { Kilo::Decimal }),
            "total-row" => options.total_row = Some(if value == "skip" { TotalRow::Skip } else { TotalRow::Keep }),
            "decimal" => {
                options.decimal_mark = Some(if value == "point" { DecimalMark::Point } else { DecimalMark::Comma })
            }
            "input-format" => options.format = if value == "list" { InputFormat::List } else { InputFormat::Csv },
            _ => panic!("{flag}"),
        }
    }
}

fn file(text: &str) -> InstanceFile {
    read_instance(text.as_bytes(), &ReadOptions::default()).unwrap()
}

#[test]
fn every_layout_of_a_table_gives_the_same_items() {
    for text in [
        "routes 150\nacl 40\n",
        "name     size\nroutes    150\nacl        40\n",
        "Table name  Size (KB)\n----------  ---\nroutes  150\nacl   40\n",
        "  150 routes\n   40 acl\n",
        "- routes: 150\n- acl: 40 # small\n",
        "routes=150\nacl=40\n",
        "routes 150 kg\nacl 40 kg\n",
        "     name  size\n0  routes   150\n1     acl    40\n",
        "# Plan\n\n| name | size |\n|---|--:|\n| `routes` | 150 |\n| **acl** | 40 |\n\nAs of March, for 2 chips.\n",
        "  name  | size\n--------+------\n routes |  150\n acl    |   40\n(2 rows)\n",
        "+---+---+\n| name | size |\n+---+---+\n| routes | 150 |\n| acl | 40 |\n+---+---+\n2 rows in set (0.00 sec)\n",
        "┌──┬──┐\n│ routes │ 150 │\n│ acl │ 40 │\n└──┴──┘\n",
        "name,size\nroutes,150\nname,size\n# old,7\nacl,40\n\nSource: survey, 2024\n",
        "Order,Qty,Unit\nroutes,150,pcs\nacl,40,pcs\n",
        "Filesystem  Size Used Mounted on\nroutes 150 3 /\nacl 40 7 /data\n",
        "```\nname,size\nroutes,150\nacl,40\n```\n",
        "name,size,unit\nroutes,150,EX\nacl,40,ID\n",
        "Item,Weight,UOM\nroutes,150,G\nacl,40,G\n",
        "Item,Qty,UOM,Weight\nroutes,1,EA,150\nacl,1,BOX,40\n",
        "Item,Load No,Kg\nroutes,5001,150\nacl,5002,40\n",
        "Pos,Article,Qty\n10,routes,150\n20,acl,40\n",
        r#"[{"name": "routes", "rank": 1, "spec": {"size": 150}}, {"name": "acl", "rank": 2, "spec": {"size": 40}}]"#,
        "name,size\nroutes,0x96\nacl,0X28\n",
        "name,date,amount\nroutes,2026-01-05,150\nacl,2026-01-06,40\n",
        r#"{"routes": 150, "acl": 40}"#,
        r#"{"tables": {"routes": 150, "acl": 40}}"#,
        r#"{"routes": {"size": 150}, "acl": {"size": 40}}"#,
        r#"[["routes", 150], ["acl", 40]]"#,
        r#"[{"id": "routes", "weight": 150, "value": 3}, {"ID": "acl", "weight": 40, "quantity": 1}]"#,
        r#"{"items": ["routes", "acl"], "weights": [150, 40]}"#,
        r#"{"name": {"0": "routes", "1": "acl"}, "size": {"0": 150, "1": 40}}"#,
        "{\"name\": \"routes\", \"size\": 150}\n{\"name\": \"acl\", \"size\": 40}\n",
    ] {
        assert_eq!(read(text), "routes=150 acl=40", "{text:?}");
    }
    assert_eq!(read("route table 150\nacl 40\n"), "route table=150 acl=40");
    assert_eq!(read("150 a\n40 b\n"), "a=150 b=40");
    for text in [
        "90, 132, 40",
        "90,132,40",
        "90;132;40",
        "90, 132,\n40\n",
        " size\n------\n   90\n  132\n   40\n(3 rows)\n",
        "   size\n0    90\n1   132\n2    40\n",
    ] {
        assert_eq!(read(text), "90 132 40", "{text:?}");
    }
    let cyrillic = b"name;size\n\xec\xe8\xf0;5\n";
    assert_eq!(read_with(cyrillic, |options| options.encoding = Some("windows-1251".into())), "мир=5");
}

#[test]
fn two_readings_are_refused_and_the_advice_settles_it() {
    for (text, flags, items) in [
        ("Auftrag,Qty\n40231,12\n10232,7\n", "--column Qty --name-column Auftrag", "40231=12 10232=7"),
        ("expert,count\n0,5\n1,7\n2,9\n", "--column count", "5 7 9"),
        ("SKU,Quantity,Price\nA,12,1.5\n", "--column Quantity", "A=12"),
        ("SKU,Qty,Total weight\nA,2,30\n", "--count-column none", "A=30"),
        ("SKU,Qty,Total weight\nA,2,30\n", "--count-column Qty", "A=30 A=30"),
        ("name,depth,word size\nfifo,512,36\n", "--column depth", "fifo=512"),
        ("name,blocks,block size\na,3,512\n", "--column blocks", "a=3"),
        ("Item,Qty,Ext. Weight\nA,2,60\n", "--count-column none", "A=60"),
        ("Item,Qty,Amount\nA,2,19.90\n", "--column Qty", "A=2"),
        ("length,demand\n300,2\n450,1\n", "--column length", "300 300 450"),
        ("  12  140 1300 a.txt\n  20  150 1400 b.txt\n", "--column 3", "a.txt=1300 b.txt=1400"),
        ("North,40\na,13\nb,27\nSouth,46\nc,41\nd,5\nGrand Total,86\n", "--total-row skip", "a=13 b=27 c=41 d=5"),
        ("a,1\nb,2\nAll,3\n", "--total-row skip", "a=1 b=2"),
        ("a,1.3\nb,2.7\nSubtotal,4.1\nc,5\nTotal,9\n", "--total-row skip", "a=1.3 b=2.7 c=5"),
        ("Project,2025\nalpha,120\n", "--header yes", "alpha=120"),
        ("Project,2025\nalpha,120\n", "--header no", "Project=2025 alpha=120"),
        ("Gewicht\n5\n", "--header yes", "5"),
        ("1 150\n2 40\n3 52\n", "--column 2", "150 40 52"),
        ("1 150\n2 40\n3 52\n", "--input-format list", "1 150 2 40 3 52"),
        ("id size\n1 150\n2 400\n", "--separator space", "1=150 2=400"),
        (
            "total 9\n-rw- 1 dev 300 Mar 3 a b.bin\n-rw- 1 dev 52 Mar 3 c.bin\n",
            "--column 4 --name-column 7",
            "a b.bin=300 c.bin=52",
        ),
        ("100,200,300", "--input-format list", "100 200 300"),
        ("1,5", "--input-format list --separator ,", "1 5"),
        ("1,5 2,5", "--decimal comma", "1.5 2.5"),
        ("routes 1,024\nacl 40\n", "--decimal point", "routes=1024 acl=40"),
        ("32K\ta\n1.5M\tb\n", "--kilo 1024", "a=32768 b=1572864"),
        ("512m\n2g\n", "--kilo 1000", "512000000 2000000000"),
        (r#"{"weights": [48, 30], "items": [0, 1]}"#, "--column weights", "0=48 1=30"),
        (r#"{"x": [1, 2], "y": [3, 4, 5]}"#, "--column y", "3 4 5"),
        (r#"{"a": 5, "b": 6, "total": 11}"#, "--total-row skip", "a=5 b=6"),
        ("a,60\nb,40\nIn Total,100\nc,5\nOut Total,5\nAll Total,105\n", "--total-row skip", "a=60 b=40 c=5"),
        ("a,1\nSubtotal,11\nb,5\nc,6\n", "--total-row skip", "a=1 b=5 c=6"),
        ("name,size,qty\na,6,2\nb,4,1\nTotal,,3\n", "--total-row skip", "a=6 a=6 b=4"),
        ("a,120\nb,75\nc,45\nAverage,80\nMax,120\n", "--total-row skip", "a=120 b=75 c=45"),
        ("a,60\nb,40\n小計,100\nc,5\n合計,105\n", "--total-row skip", "a=60 b=40 c=5"),
        ("a,60\nb,40\nKokku,100\n", "--total-row skip", "a=60 b=40"),
        ("size\n120\n75\n11\n206\n", "--total-row keep", "120 75 11 206"),
        ("4\t./a\n8\t./b/c\n12\t./b\n20\t.\n", "--total-row skip", "./a=4 ./b/c=8"),
        (" 30 a.bin\n 52 b.bin\n 82 total\n", "--total-row skip", "a.bin=30 b.bin=52"),
    ] {
        let refusal = read(text);
        assert!(
            refusal.starts_with("line ") && refusal.contains(flags.split(' ').next().unwrap()),
            "{text:?}: {refusal}"
        );
        assert_eq!(read_with(text, |options| set(options, flags)), items, "{text:?}");
    }
}

#[test]
fn what_has_one_plausible_reading_needs_no_flag() {
    for (text, items) in [
        ("routes,2048\nacl,40\n", "routes=2048 acl=40"),
        ("a,1\nAll,7\nb,2\n", "a=1 All=7 b=2"),
        ("bank 1,512\nbank 2,256\n", "bank 1=512 bank 2=256"),
        ("name,size_bytes,address\na,10,0x1000\n", "a=10"),
        ("name,table size,depth\na,10,3\n", "a=10"),
        ("name,data size,ports\na,10,2\n", "a=10"),
        ("Item;Weight;Qty;Price\na;1,5;2;9,99\n", "a=1.5 a=1.5"),
        ("length,qty\n1200,2\n1500,1\n", "1200 1200 1500"),
        ("Order,Qty\n10231,120\n", "10231=120"),
        ("90 132\n20 107\n", "90 132 20 107"),
        ("a,64\nb,64\nc,128\nd,256\n", "a=64 b=64 c=128 d=256"),
        ("ann,3\nTotal Recall,9\nmax,4\n", "ann=3 Total Recall=9 max=4"),
        (
            r#"{"k": 2, "capacity": 9, "items": [{"name": "a", "size": 1}, {"name": "Total", "size": 1}]}"#,
            "a=1 Total=1",
        ),
    ] {
        assert_eq!(read(text), items, "{text:?}");
    }
}

#[test]
fn units_are_converted_shared_or_refused() {
    assert_eq!(read("0x10 0xFF 2Ki 1Mi 3KB"), "16 255 2048 1048576 3000");
    assert_eq!(read("name,size,size_unit\na,2,KiB\nb,1,MiB\n"), "a=2048 b=1048576");
    assert_eq!(read("a,2,KiB\nb,1,MiB\n"), "a=2048 b=1048576");
    assert_eq!(read("Item,Weight,Weight Unit\nA,500,g\nB,2,kg\n"), "A=500 B=2000");
    assert!(read("Item,Weight,Weight Unit\nA,500,g\nB,2,lb\n").contains("not in the same unit"));
    assert!(read("00000100 B buf\n000001e0 T main\n").contains("hexadecimal"));
    assert_eq!(read("75% 1.5 %"), "0.75 0.015");
    assert_eq!(read("7:30 8h 0 0:00:36"), "7.5 8 0 0.01");
    assert_eq!(read("a,12 crates\nb,1 Crate\n"), "a=12 b=1");
    for text in ["1200 kg\n2 lb\n", "10 20 30 kg", "a,75%\nb,50\n", "5mW 5MW", "a,7:30\nb,5 kg\n", "5 m\n5 ms\n"] {
        assert!(read(text).contains("not in the same unit"), "{text:?}: {}", read(text));
    }

    let capacity = |text: &str, capacity: &str| {
        let converted = file(text).convert(&read_quantity(capacity, None).unwrap());
        converted.map(|(size, note)| (size.to_string(), note.is_some())).ok()
    };
    let size = |text: &str, is_noted| Some((text.to_owned(), is_noted));
    assert_eq!(capacity("name,size (KiB)\na,5\n", "1MiB"), size("1024", false));
    assert_eq!(capacity("name,weight_kg\na,5\n", "24 kg"), size("24", false));
    assert_eq!(capacity("name,weight_kg\na,5\n", "24h"), None);
    assert_eq!(capacity("7:30", "8h"), size("8", false));
    assert_eq!(capacity("5 kg", "24"), size("24", true));
    assert_eq!(capacity("5", "24kg"), size("24", true));
    assert_eq!(capacity("75%", "100"), None);
}

#[test]
fn the_reading_is_told() {
    for (text, reading) in [
        (
            "SKU,Weight,Qty\nA,5,2\nB,6,1\nC,7,1\n",
            r#"3 rows; size from "Weight", name from "SKU", each row times "Qty""#,
        ),
        (
            "Plan\na,5\n\nSizes as of March\n",
            "1 row, no header, 2 more left out; size from column 2, name from column 1",
        ),
        ("1 2 3", "a list of 3 sizes"),
        ("1\n10\n5\n", "1 row of a BPPLIB file"),
    ] {
        assert_eq!(file(text).reading, reading);
    }
    let cut_off = format!("120\n150\n{}", "99\n".repeat(20));
    for (text, note) in [
        ("a,5\n", Note::NoHeader),
        ("Kunde;2024\nMeier;5\n", Note::MayBeHeader { value: "Kunde;2024".into() }),
        ("size,qty\n5,2\n", Note::Multiplied { heading: "qty".into() }),
        ("size\n5\n\nas of March\n", Note::LeftOut { line: 4, value: "as of March".into(), num_more: 0 }),
        ("name,size\na,1\nb,2\nc,3\n", Note::MayBeTotal { line: 4, value: "c,3".into() }),
        ("5 6\n7 8\n", Note::RowsAsOneList { num_rows: 2 }),
        ("5KB", Note::KiloIs1000 { unit: "KB".into() }),
        (&cut_off, Note::MayBeCutOffBpplib { announced: 120 }),
    ] {
        assert!(file(text).notes.contains(&note), "{text:?}: {:?}", file(text).notes);
    }
}

#[test]
fn each_row_is_an_instance() {
    let rows = |text: &str, flags: &str| {
        let mut options = ReadOptions::default();
        set(&mut options, flags);
        let sizes = |row: InstanceFile| {
            let instance = row.into_instance(BinSpec::new(1, 2).unwrap()).unwrap();
            instance.sizes().map(|size| size.to_string()).collect::<Vec<_>>().join(" ")
        };
        let file = read_each_row(text.as_bytes(), &options);
        file.map_or_else(
            |error| error.to_string(),
            |file| file.rows.into_iter().map(sizes).collect::<Vec<_>>().join(" | "),
        )
    };
    for text in [
        "5,6,7\n0,0,0\n",
        "5 6 7\n0 0 0\n",
        "layer,a,b,c\n8,5,6,7\n9,0,0,0\n",
        ",0,1,2\n0,5,6,7\n1,0,0,0\n",
        "first;5;6;7\nsecond;0;0;0\n",
        "date,layer,a,b,c\n20260101,3,5,6,7\n20260102,3,0,0,0\n",
        r#"[{"layer": 3, "a": 5, "b": 6, "c": 7}, {"layer": 4, "a": 0, "b": 0, "c": 0}]"#,
        r#"{"first": {"a": 5, "b": 6, "c": 7}, "second": {"a": 0, "b": 0, "c": 0}}"#,
        "{\"layer\": 3, \"loads\": [5, 6, 7]}\n{\"layer\": 4, \"loads\": [0, 0, 0]}\n",
        "[[5, 6, 7], [0, 0, 0]]",
        "[5, 6, 7]\n[0, 0, 0]\n",
        r#"{"first": [5, 6, 7], "second": [0, 0, 0]}"#,
    ] {
        assert_eq!(rows(text, ""), "5 6 7 | 0 0 0", "{text:?}");
    }
    for (text, flags, expected) in [
        ("0,1,2\n5,6,7\n", "--header yes", "5 6 7"),
        ("0,5\n1,9\n2,7\n", "--name-column 1", "5 | 9 | 7"),
        ("a,b,Total\n5,6,11\n", "--total-row skip", "5 6"),
    ] {
        assert!(rows(text, "").contains(flags), "{text:?}");
        assert_eq!(rows(text, flags), expected);
    }
    assert!(read("[[5, 6], [7, 8]]").contains("--each-row"));
}
