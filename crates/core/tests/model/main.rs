//! Tests of the model and the checker.

mod answers;
mod bounds;
mod checker;
mod mixed;
mod move_trees;
mod numbers;
mod rank_set;
mod rules;

use splitpack_core::{BinSpec, BinType, Instance, Names, Packing, PackingBuilder, Part, RuledInstance, Rules, Size};

fn size(text: &str) -> Size {
    text.parse().unwrap()
}

/// Sizes such as `6 2.5 0`.
fn instance(sizes: &str, capacity: &str, k: usize) -> Instance {
    Instance::new(sizes.split_whitespace().map(size), BinSpec::new(size(capacity), k).unwrap()).unwrap()
}

fn with_rules(instance: Instance, set: impl FnOnce(&mut Rules)) -> RuledInstance {
    let mut rules = Rules::default();
    set(&mut rules);
    RuledInstance::new(instance, rules).unwrap()
}

/// Runs such as `2x large 0:10 | 0:5/2 1:7`: perhaps a count, perhaps a type, and then each part's item and size.
fn packing(runs: &str) -> Packing {
    let (mut builder, mut types) = (PackingBuilder::new(), Names::new());
    for run in runs.split('|') {
        let (mut count, mut kind, mut parts) = (1_u64, "", Vec::new());
        for word in run.split_whitespace() {
            match (word.split_once(':'), word.strip_suffix('x')) {
                (Some((item, amount)), _) => parts.push(Part::new(item.parse().unwrap(), size(amount))),
                (_, Some(times)) => count = times.parse().unwrap(),
                _ => kind = word,
            }
        }
        builder.add_run(count, parts);
        types.push(kind, 1);
    }
    builder.finish().with_types(types)
}

fn bin_type(name: &str, capacity: u64, k: usize, count: Option<u64>, cost: &str) -> BinType {
    let mut kind = BinType::new(name, BinSpec::new(capacity, k).unwrap());
    kind.count = count;
    kind.cost = size(cost);
    kind
}

/// Two large bins at 5, and two small ones of one part at 4.
fn stock() -> Vec<BinType> {
    vec![bin_type("large", 10, 2, Some(2), "5"), bin_type("small", 6, 1, Some(2), "4")]
}
