//! Each algorithm and the checker, on machine integers and on rug.
#![allow(missing_docs, reason = "criterion's macros make public items")]

use std::time::Duration;

use criterion::{BenchmarkId, Criterion, Throughput, criterion_group, criterion_main};
use splitpack_core::{Instance, StopRule, check_packing};
use splitpack_families::{Shape, planted};
use splitpack_graph::remove_cycles;
use splitpack_solver::{Algorithm, solve};

/// Times what `prepare` returns, on both number types.
fn on_both<T, F: FnMut() -> T>(
    criterion: &mut Criterion,
    name: &str,
    instance: &Instance,
    prepare: impl Fn(Instance) -> F,
) {
    let mut group = criterion.benchmark_group(name);
    group.throughput(Throughput::Elements(instance.num_items() as u64));
    for (numbers, instance) in [("machine", instance.clone()), ("rug", instance.on_rug())] {
        let num_items = instance.num_items();
        let mut work = prepare(instance);
        group.bench_function(BenchmarkId::new(numbers, num_items), |bencher| bencher.iter(&mut work));
    }
}

fn packers(criterion: &mut Criterion) {
    let (large, medium) = (Shape::Uniform.instance(20_000, 2, 0), Shape::Uniform.tight_instance(100, 2, 0));
    for &algorithm in Algorithm::ALL {
        let instance = if matches!(algorithm, Algorithm::Auto | Algorithm::Exact) { &medium } else { &large };
        on_both(criterion, algorithm.name(), instance, |instance| {
            move || solve(&instance, &algorithm.into(), &StopRule::never(), |_| {})
        });
    }
    let small = planted(16, 4, 1_000_000_000, 2, 0).instance;
    on_both(criterion, "enumeration", &small, |instance| move || splitpack_exact::solve(&instance, &StopRule::never()));
}

fn checks(criterion: &mut Criterion) {
    let instance = Shape::Uniform.instance(20_000, 2, 0);
    on_both(criterion, "checker", &instance, |instance| {
        let packing = splitpack_offline::window(&instance);
        move || check_packing(&instance, &packing)
    });
    on_both(criterion, "cycle-removal", &instance, |instance| {
        let packing = splitpack_offline::window(&instance);
        move || remove_cycles(&instance, &packing)
    });
}

criterion_group! {
    name = benches;
    config = Criterion::default().sample_size(20).warm_up_time(Duration::from_millis(300)).measurement_time(Duration::from_secs(2));
    targets = packers, checks
}
criterion_main!(benches);
