//! The readers and the writers, in bytes a second.
#![allow(missing_docs, reason = "criterion's macros make public items")]

use std::time::Duration;

use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use splitpack_core::{LowerBound, Solution};
use splitpack_families::{CAPACITY, Shape};
use splitpack_io::{OutputFormat, ReadOptions, Report, read_instance, read_packing, write_report};

const NUM_ITEMS: usize = 50_000;

fn readers(criterion: &mut Criterion) {
    let sizes = Shape::Uniform.sizes(NUM_ITEMS, 0);
    let rows = |row: &dyn Fn(u64) -> String| sizes.iter().map(|&size| row(size) + "\n").collect::<String>();
    let files = [
        ("list", rows(&|size| size.to_string())),
        ("decimals", rows(&|size| format!("{}.{:09}", size / CAPACITY, size % CAPACITY))),
        ("fractions", rows(&|size| format!("{size}/{}", size % 1000 + 1))),
        ("csv", "name,size\n".to_owned() + &rows(&|size| format!("table{size},{size}"))),
        ("quoted-csv", "name,size\n".to_owned() + &rows(&|size| format!("\"table {size}\",{size}"))),
        ("json", format!("[{}0]", rows(&|size| format!("{size},")))),
        ("bpp", format!("{NUM_ITEMS}\n{CAPACITY}\n{}", rows(&|size| size.to_string()))),
    ];
    let mut group = criterion.benchmark_group("read");
    for (name, text) in files {
        group.throughput(Throughput::Bytes(text.len() as u64));
        group.bench_function(name, |bencher| {
            bencher.iter(|| read_instance(text.as_bytes(), &ReadOptions::default()).expect("the file is valid"))
        });
    }
}

fn packings(criterion: &mut Criterion) {
    let instance = Shape::Uniform.instance(NUM_ITEMS, 2, 0);
    let solution = Solution::new(splitpack_offline::window(&instance), LowerBound::simple(&instance));
    let written = |format: OutputFormat| {
        let mut bytes = Vec::new();
        write_report(&mut bytes, &Report::new("window", &instance, &solution), &format.into())
            .expect("memory is writable");
        bytes
    };
    let mut group = criterion.benchmark_group("packing");
    for (name, format) in
        [("write-text", OutputFormat::Text), ("write-csv", OutputFormat::Csv), ("write-json", OutputFormat::Json)]
    {
        group.throughput(Throughput::Bytes(written(format).len() as u64));
        group.bench_function(name, |bencher| bencher.iter(|| written(format)));
    }
    let json = written(OutputFormat::Json);
    group.bench_function("read-json", |bencher| bencher.iter(|| read_packing(&json).expect("the file is valid")));
}

criterion_group! {
    name = benches;
    config = Criterion::default().sample_size(20).warm_up_time(Duration::from_millis(300)).measurement_time(Duration::from_secs(1));
    targets = readers, packings
}
criterion_main!(benches);
