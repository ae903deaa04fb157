//! The checker against a prover that lists every pattern, and uses no rule of dominance. Where the items fit, that prover
//! writes the best forgery there is: it refutes every child that can be refuted, and leaves out the others.
#![expect(clippy::arithmetic_side_effects, clippy::as_conversions, reason = "these sums only make the cases")]

use std::collections::HashMap;
use std::num::NonZeroU64;

use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};

use super::*;
use crate::certificates::{Child, ClassPrices, Node, Split};
use crate::{ItemRules, Rules};

/// A type of bin. For groups there is one, and its count is that of the groups.
#[derive(Clone, Copy, Debug)]
struct Kind {
    room: i64,
    slots: i64,
    cost: i64,
    count: i64,
    /// The profile of the items that it keeps out, if any.
    bars: Option<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Subject {
    Groups,
    WholeItems,
    WholeItemsInAllowedTypes,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Rest {
    counts: Vec<i64>,
    bought: Vec<i64>,
    on_sale: Vec<i64>,
    budget: i64,
}

struct Prover<R> {
    sizes: Vec<i64>,
    profiles: Vec<usize>,
    kinds: Vec<Kind>,
    is_for_groups: bool,
    rng: R,
    /// Children come before their parents here.
    nodes: Vec<Node>,
    price_lists: Vec<ClassPrices>,
    /// For each rest, its node, and whether that is honest.
    seen: HashMap<Rest, (u32, bool)>,
}

fn dot(values: &[i64], counts: &[i64]) -> i64 {
    values.iter().zip(counts).map(|(value, count)| value * count).sum()
}

fn parts_of(counts: &[i64]) -> Vec<Vec<i64>> {
    counts.iter().fold(vec![Vec::new()], |parts, &count| {
        parts.iter().flat_map(|part| (0..=count).map(move |taken| [&part[..], &[taken]].concat())).collect()
    })
}

impl<R: RngExt> Prover<R> {
    fn fits(&self, pattern: &[i64], kind: Kind) -> bool {
        let (size, num_items) = (dot(&self.sizes, pattern), pattern.iter().sum::<i64>());
        if self.is_for_groups {
            num_items > 1
                && (num_items - 1) % (kind.slots - 1) == 0
                && size <= (num_items - 1) / (kind.slots - 1) * kind.room
        } else {
            let is_barred = |(&count, &profile): (&i64, &usize)| count > 0 && kind.bars == Some(profile);
            size <= kind.room && num_items <= kind.slots && !pattern.iter().zip(&self.profiles).any(is_barred)
        }
    }

    /// Random prices that hold. Those for groups lie on or below a line that is always sound.
    fn add_prices(&mut self, counts: &[i64]) -> u32 {
        let (Kind { room, slots, .. }, slope) = (self.kinds[0], self.rng.random_range(0..=4));
        let price = |&size: &i64| match self.is_for_groups {
            true => 4 * size * (slots - 1) * slope / 4 - self.rng.random_range(0..2),
            false => size * slope + self.rng.random_range(0..3),
        };
        let prices: Vec<i64> = self.sizes.iter().map(price).collect();
        let best_for = |&kind: &Kind| {
            parts_of(counts).iter().filter(|it| self.fits(it, kind)).map(|it| dot(&prices, it)).max().unwrap()
        };
        let worths =
            if self.is_for_groups { vec![4 * room * (slots - 1)] } else { self.kinds.iter().map(best_for).collect() };
        let classes = (0..prices.len() as u32).collect();
        self.price_lists.push(ClassPrices { classes, prices, worths, rates: Vec::new() });
        self.price_lists.len() as u32 - 1
    }

    fn prove(&mut self, rest: &Rest) -> (u32, bool) {
        if let Some(&known) = self.seen.get(rest) {
            return known;
        }
        let prices = self.rng.random_ratio(1, 3).then(|| self.add_prices(&rest.counts));
        let mut node = Node { prices, ..Node::default() };
        let present: Vec<usize> = (0..rest.counts.len()).filter(|&class| rest.counts[class] > 0).collect();
        let kind = self.rng.random_range(0..self.kinds.len());
        let is_honest = if self.is_for_groups && rest.bought[0] == 1 {
            !self.fits(&rest.counts, self.kinds[0])
        } else if rest.budget < 0 || present.is_empty() {
            rest.budget < 0 || self.is_for_groups
        } else if rest.on_sale[kind] > 0 && self.rng.random_ratio(1, 8) {
            self.split(rest, kind, &mut node)
        } else {
            node.shortest = self.is_for_groups && self.rng.random();
            node.class = present.choose(&mut self.rng).map(|&class| class as u32).filter(|_| !node.shortest);
            self.add_children(rest, &mut node)
        };
        self.nodes.push(node);
        let proven = (self.nodes.len() as u32 - 1, is_honest);
        self.seen.insert(rest.clone(), proven);
        proven
    }

    fn split(&mut self, rest: &Rest, kind: usize, node: &mut Node) -> bool {
        let further = self.rng.random_range(0..rest.on_sale[kind]);
        let (mut fewer, mut more) = (rest.clone(), rest.clone());
        fewer.on_sale[kind] = further;
        more.bought[kind] += further + 1;
        more.on_sale[kind] -= further + 1;
        more.budget -= (further + 1) * self.kinds[kind].cost;
        let cases = [self.prove(&fewer), self.prove(&more)];
        let at_most = (rest.bought[kind] + further) as u64;
        node.split = Some(Split { kind: kind as u32, at_most, nodes: cases.map(|(node, _)| node) });
        cases.iter().all(|&(_, is_honest)| is_honest)
    }

    /// Half of the forgeries leave out the children that fit, and the others pass the lie on to them.
    fn add_children(&mut self, rest: &Rest, node: &mut Node) -> bool {
        let (mut is_honest, passes_on) = (true, self.rng.random::<bool>());
        for (number, kind) in self.kinds.clone().into_iter().enumerate() {
            let is_wanted = |pattern: &Vec<i64>| match node.class {
                Some(class) => pattern[class as usize] > 0,
                None => pattern.iter().sum::<i64>() * rest.bought[0] <= rest.counts.iter().sum::<i64>(),
            };
            let patterns: Vec<_> =
                parts_of(&rest.counts).into_iter().filter(|it| is_wanted(it) && self.fits(it, kind)).collect();
            for pattern in patterns.into_iter().filter(|_| rest.bought[number] + rest.on_sale[number] > 0) {
                let mut left = rest.clone();
                left.counts = rest.counts.iter().zip(&pattern).map(|(count, taken)| count - taken).collect();
                if left.bought[number] > 0 {
                    left.bought[number] -= 1;
                } else {
                    left.on_sale[number] -= 1;
                    left.budget -= kind.cost;
                }
                let (child, is_refuted) = self.prove(&left);
                is_honest &= is_refuted;
                let taken = (0..).zip(pattern).filter(|&(_, count)| count > 0);
                let mut items: Vec<_> = taken.map(|(class, count)| (class, count as u32)).collect();
                items.shuffle(&mut self.rng);
                if is_refuted || passes_on {
                    node.children.push(Child { kind: number as u32, items, node: child });
                }
            }
        }
        is_honest
    }

    /// The tree, and whether the items really do not fit.
    fn tree(mut self, root: &Rest) -> (Tree, bool) {
        let (last, is_honest) = self.prove(root);
        for node in &mut self.nodes {
            let below = node.children.iter_mut().map(|child| &mut child.node);
            let cases = node.split.iter_mut().flat_map(|split| &mut split.nodes);
            below.chain(cases).for_each(|number| *number = last - *number);
        }
        self.nodes.reverse();
        (Tree::new(self.price_lists, self.nodes), is_honest)
    }
}

/// Returns whether the tree was honest, and whether it had to branch.
fn assert_verdict_is_right(seed: u64, subject: Subject) -> (bool, bool) {
    let (is_for_groups, with_rules) = (subject == Subject::Groups, subject == Subject::WholeItemsInAllowedTypes);
    let mut rng = splitpack_oracle::rng(seed);
    let room = [8, 20, 300][seed as usize % 3];
    let least = if is_for_groups { 1 } else { [0, room / 8][seed as usize / 3 % 2] };
    let most = if is_for_groups && seed.is_multiple_of(4) { room * 3 / 2 } else { room * 3 / 4 };
    let mut items: Vec<i64> = (0..rng.random_range(6..=9)).map(|_| rng.random_range(least..=most)).collect();
    items.sort_unstable_by(|a, b| b.cmp(a));
    // Items of the profile 1 are allowed in the first type alone, and those of the profile 2 in the second.
    let profile = |item: usize| if with_rules { [1, 2, rng.random_range(0..3), 0][item.min(2 + item % 2)] } else { 0 };
    let item_profiles: Vec<usize> = (0..items.len()).map(profile).collect();
    let mut sorted: Vec<(i64, usize)> = items.iter().copied().zip(item_profiles.iter().copied()).collect();
    sorted.sort_unstable_by_key(|&(size, profile)| (-size, profile));
    let (sizes, profiles, counts): (Vec<i64>, Vec<usize>, Vec<i64>) =
        sorted.chunk_by(|a, b| a == b).map(|equal| (equal[0].0, equal[0].1, equal.len() as i64)).collect();
    let (total, num_items) = (items.iter().sum::<i64>(), items.len() as i64);
    let instance = |kind: Kind| {
        let spec = BinSpec::new(kind.room as u64, kind.slots as usize).unwrap();
        Instance::new(items.iter().map(|&size| size as u64), spec).unwrap()
    };

    let (kinds, budget): (Vec<Kind>, i64) = if is_for_groups {
        let slots = rng.random_range(2..=3);
        let fewest = (num_items + slots - 1) / slots;
        let bins = rng.random_range(fewest..=((num_items - 1) / (slots - 1)).max(fewest));
        let room = (total + bins - 1) / bins + rng.random_range(0..=room / 8);
        (vec![Kind { room, slots, cost: 0, count: num_items - (slots - 1) * bins, bars: None }], bins)
    } else {
        let kind = |(cost, bars)| Kind {
            room: rng.random_range(room * 2 / 3..=room),
            slots: [2, 3, 9, 9][rng.random_range(0..4)],
            cost,
            count: rng.random_range(1..=4),
            bars: Some(bars),
        };
        ([(3, 2), (2, 1)].map(kind).into(), rng.random_range(6..=14))
    };
    let supply: Vec<i64> = kinds.iter().map(|kind| kind.count).collect();
    let root = match is_for_groups {
        true if supply[0] < 1 => return (true, false),
        true => Rest { counts, bought: supply, on_sale: vec![0], budget: 0 },
        false => Rest { counts, bought: vec![0; 2], on_sale: supply, budget },
    };
    let (nodes, price_lists, seen) = Default::default();
    let prover = Prover { sizes, profiles, kinds: kinds.clone(), is_for_groups, rng, nodes, price_lists, seen };
    let (tree, is_honest) = prover.tree(&root);

    let check = |tree: &Tree| {
        if is_for_groups {
            return check_group_tree(&instance(kinds[0]), &budget.into(), tree, &Work::default());
        }
        let row = |(number, kind): (usize, &Kind)| BinType {
            count: Some(kind.count as u64),
            cost: (kind.cost as u64).into(),
            ..BinType::new(number.to_string(), instance(*kind).spec().clone())
        };
        let stock: Vec<BinType> = kinds.iter().enumerate().map(row).rev().collect();
        let rules = Rules { max_pieces: Some(NonZeroU64::MIN), keep_empty: true, ..Rules::default() };
        let own_rules = |&profile: &usize| ItemRules {
            allowed: profile.checked_sub(1).map(|number| [number.to_string()].into()),
            ..ItemRules::default()
        };
        let ruled = RuledInstance::new(instance(kinds[0]), rules).unwrap().with_stock(stock.clone()).unwrap();
        let ruled = ruled.with_item_rules(item_profiles.iter().map(own_rules).collect()).unwrap();
        let tree = &Tree { with_rules, ..tree.clone() };
        check_bin_tree(&ruled, Choices { stock: &stock, below: Some(&(budget + 1).into()) }, tree, &Work::default())
    };
    assert_eq!(
        check(&tree) == Ok(true),
        is_honest,
        "seed {seed}: {:?} for {items:?}, {kinds:?}, {budget}",
        check(&tree)
    );
    if let Some(list) = tree.nodes[0].prices.filter(|_| !is_for_groups) {
        let mut lists = tree.price_lists.to_vec();
        lists[list as usize].worths[seed as usize % 2] -= 1;
        let verdict = check(&Tree::new(lists, tree.nodes.to_vec()));
        assert!(matches!(verdict, Err(Fault::BinOverpriced | Fault::PricesMisshapen)), "seed {seed}");
    }
    (is_honest, check(&Tree::new(Vec::new(), vec![Node::default()])).is_err())
}

fn assert_verdicts_are_right(subject: Subject) {
    let verdicts: Vec<(bool, bool)> =
        splitpack_oracle::seeds(625).map(|seed| assert_verdict_is_right(seed, subject)).collect();
    let count = |wanted: (bool, bool)| {
        splitpack_oracle::per_round_of_seeds(verdicts.iter().filter(|&&verdict| verdict == wanted).count())
    };
    let (num_honest, num_forged) = (count((true, true)), count((false, true)));
    assert!(num_honest > 25 && num_forged > 125, "{num_honest} and {num_forged}");
}

#[test]
fn a_tree_for_whole_items_passes_exactly_if_they_do_not_fit() {
    assert_verdicts_are_right(Subject::WholeItems);
}

#[test]
fn a_tree_with_rules_passes_exactly_if_the_items_do_not_fit_their_allowed_types() {
    assert_verdicts_are_right(Subject::WholeItemsInAllowedTypes);
}

#[test]
fn a_tree_for_groups_passes_exactly_if_the_items_do_not_fit() {
    assert_verdicts_are_right(Subject::Groups);
}
