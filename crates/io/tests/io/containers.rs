//! Compressed files and workbooks.

use std::io::{Cursor, Write};

use flate2::Compression;
use flate2::write::GzEncoder;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::{read, read_with};

const PLAN: &[u8] = include_bytes!("../files/plan.xlsx");
const TOO_LARGE: &str = "the file unpacks to more than 512 MiB";

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn ods(rows: &str) -> Vec<u8> {
    let content = format!(
        r#"<office:document-content><office:body><office:spreadsheet><table:table table:name="A">{rows}</table:table></office:spreadsheet></office:body></office:document-content>"#
    );
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    let mimetype = "application/vnd.oasis.opendocument.spreadsheet";
    for (name, text) in [("mimetype", mimetype), ("META-INF/manifest.xml", "<manifest/>"), ("content.xml", &content)] {
        archive.start_file(name, SimpleFileOptions::default()).unwrap();
        archive.write_all(text.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

#[test]
fn gzip_is_unpacked_up_to_a_limit() {
    let packed = gzip(b"name,size\nacl,40\n");
    assert_eq!(read(&packed), "acl=40");
    assert!(read(&packed[..packed.len() - 5]).starts_with("the gzip file cannot be read"));
    assert!(read(gzip(&[b' '; 1 << 20]).repeat(513)).starts_with(TOO_LARGE));
}

#[test]
fn a_workbook_reads_as_it_is_shown() {
    assert_eq!(read(PLAN), "pass --sheet with one of the workbook's sheets: `Tables`, `Other`, `Empty`");
    let column = |name: &str| {
        read_with(PLAN, |options| (options.sheet, options.column) = (Some("tables".into()), Some(name.into())))
    };
    assert_eq!(column("size"), "routes=150 acl=0.1 macs=0.3");
    assert_eq!(column("time"), "routes=7.5 acl=26.25 macs=0.75");
    assert!(read(&PLAN[..PLAN.len() / 2]).starts_with("the workbook cannot be read"));
}

#[test]
fn repeated_cells_count_against_the_limit() {
    let row = |rows: u32, columns: u32| {
        format!(
            r#"<table:table-row table:number-rows-repeated="{rows}"><table:table-cell table:number-columns-repeated="{columns}" office:value-type="float" office:value="0.1"/><table:table-cell table:number-columns-repeated="16000"/></table:table-row>"#
        )
    };
    let padding = r#"<table:table-row table:number-rows-repeated="1000000"><table:table-cell table:number-columns-repeated="16000"/></table:table-row>"#;
    assert_eq!(read(ods(&(row(2, 1) + padding))), "0.1 0.1");
    assert!(read(ods(&row(100_000, 300))).starts_with(TOO_LARGE));
}
