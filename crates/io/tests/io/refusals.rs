//! Every refusal, word for word.

use splitpack_io::{InputFormat, read_packing};

use crate::{read, read_with};

fn transcript(texts: &[&str], read: impl Fn(&str) -> String) -> String {
    texts.iter().map(|text| format!("{text:?}\n    {}\n", read(text))).collect()
}

#[test]
fn bad_instances() {
    insta::assert_snapshot!(transcript(
        &[
            "1\n-2\n",
            "NaN\n1\n",
            "1\r\n2\r\nabc\r\n",
            "abc\n1\n",
            "1\r1/0\r",
            "5 64K\n",
            "1\n\u{1b}[2J\n",
            "1e10001",
            "name,size\na,1\nb,\n",
            "a,\nb,1\n",
            "name,size\na,abc\nb,1\n",
            "size\n1\n#N/A\n",
            "name,size\na,1,024\n",
            "name,size,count\na,1,1.5\n",
            "name,size,count\na,1,100000001\n",
            "size,name\n1,\"a\n2,b\n",
            "size\n10\n#####\n",
            "name,size\n#1,\n#2,20\n",
            "name,size\n#1,5\n#2,TBD\n",
            "a,64K\nb,20\n",
            "a,N/A\nb,20\n",
            "my item,\nb,20\n",
            "size 10\n20\n",
            "name,mem,count\na,10K,2\n",
            "id,mem\n1,TBD\n",
            "name,size (MB)\na,100\nc,1 GB\n",
            "name,size,note\na,1,024\n",
            "name,size,ports\n\"a,10,1\n\"c,30,1\n",
            "name,size\na,\"1\"2\n",
            "name,size\na,\"5",
            "name,size\na,5\n\nsecond table\nb,6\n",
            "[1,\n true]",
            "[1, 2",
            "[1,,2]",
            r#"{"k": 0, "items": []}"#,
            r#"{"capacity": 0, "items": []}"#,
            r#"{"k": 2, "capacity": 1}"#,
            r#"[{"name": "a"}]"#,
            r#"[{"size": 1, "size": 2}]"#,
            r#"{"format": "splitpack-packing"}"#,
            &"[".repeat(65),
            "2\n10\n5 60000000\n5 60000000\n",
            "PK\u{3}\u{4}\0\0\0\u{8}",
        ],
        |text| read(text)
    ));
}

#[test]
fn ambiguous_instances() {
    insta::assert_snapshot!(transcript(
        &[
            "1,200\n2,300\n",
            "3, 5, 7\n",
            "1\t2\n3\t4\n",
            "a,1,2\nb,3,4\n",
            "name,width,depth\na,1,2\n",
            "weight,load\n1,2\n",
            "size\n1,024\n",
            "name;size\na;1.024\n",
            "name;size\na;0,5\nb;0.5\n",
            "512\n1 024\n",
            "a,1\nb,2\nTOTAL:,3\n",
            "a,1\nb,2\n,3\n",
            "a,10K,2\nb,20K,1\n",
            "a,1\nb,2\nSubtotal,3\nc,4\n",
            "Total (KiB),3\na,1\nb,2\n",
        ],
        |text| read(text)
    ));
    assert!(
        read_with("1\n10\n5\n", |options| options.has_capacity = true)
            .ends_with("--input-format list or --input-format bpp")
    );
    assert!(
        read_with("3\n10\n5\n", |options| options.format = InputFormat::Bpp)
            .starts_with("line 1: the file announces 3 rows and has 1")
    );
    assert!(
        read_with("name,size\na,1\n", |options| options.column = Some("rows".into())).contains("one of `name`, `size`")
    );
}

#[test]
fn bad_packings() {
    let start = r#"{"format": "splitpack-packing", "version": 1, "k": 2, "capacity": "1""#;
    insta::assert_snapshot!(transcript(
        &[
            "Bins used: 3",
            r#"{"items": [1]}"#,
            r#"{"format": "splitpack-packing", "version": 99, "bins": 7}"#,
            start,
            &format!("{start}}}"),
            &format!("{start},\n\"bins\": [{{\"parts\": [{{\"item\": 0, \"size\": \"-1\"}}]}}]}}"),
            &format!(r#"{start}, "lower_bound": 1, "proof": {{"kind": "trust"}}, "bins": []}}"#),
        ],
        |text| read_packing(text.as_bytes()).unwrap_err().to_string()
    ));
}
