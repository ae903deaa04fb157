//! Compressed files.

use std::io::Write;

use flate2::Compression;
use flate2::write::GzEncoder;

use crate::read;

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn gzip_is_unpacked_up_to_a_limit() {
    let packed = gzip(b"name,size\nacl,40\n");
    assert_eq!(read(&packed), "acl=40");
    assert!(read(&packed[..packed.len() - 5]).starts_with("the gzip file cannot be read"));
    assert!(read(gzip(&[b' '; 1 << 20]).repeat(513)).starts_with("the file unpacks to more than 512 MiB"));
}
