//! Allowed types, losses and fills in the checker, against the list of all packings.

use splitpack_core::certificates::SectionBound;
use splitpack_core::check::{Access, Assertion, Confinement, Obstacle, Work};
use splitpack_core::{Fault, Proof, Rational, Recheck, RuledInstance, Sections, Shares, Size};
use splitpack_oracle::MixedCase;

use crate::{instance, packing, size, with_rules};

fn holds(instance: &RuledInstance, assertion: Assertion<'_>, proof: &Proof) -> bool {
    instance.recheck(assertion, proof, &Work::default()) == Ok(Recheck::Confirmed)
}

/// The proofs that need no search.
fn plain_proofs() -> [Proof; 4] {
    [Proof::Volume, Proof::Parts, Proof::LargestItem, Proof::Shares(Shares::default())]
}

/// For each section, the highest cost that a count of room and slots shows.
fn by_sections(instance: &RuledInstance) -> Proof {
    let counting = Proof::Shares(Shares::default());
    let bounds = Access::of(instance).sections(instance).into_iter().enumerate().map(|(section, own)| {
        let cost = (0..70_u64)
            .map(Size::from)
            .take_while(|cost| holds(&own.instance, Assertion::Cost(cost), &counting))
            .last();
        let has_packing = !holds(&own.instance, Assertion::NoPacking, &counting);
        SectionBound { section, cost: cost.filter(|_| has_packing), proof: counting.clone() }
    });
    Proof::Sections(Sections::new(bounds.collect()))
}

/// The counts at the end say how much each kind of proof shows, so that none is weakened unnoticed.
#[test]
fn no_proof_passes_for_more_than_is_true() {
    let (mut costs_shown, mut fills_shown, mut noes_shown) = ([0; 5], [0; 5], [0; 5]);
    for case in (0..768).map(MixedCase::random) {
        let (instance, placings) = (&case.instance_with_stock(), case.placings());
        let bin = |kind: usize| case.stock[kind].0;
        let least_cost = placings.iter().map(|it| it.loads.iter().map(|&(kind, _)| bin(kind).cost).sum::<u64>()).min();
        let fill_of = |&(kind, load): &(usize, u64)| Rational::from((load, bin(kind).room));
        let least_fill = placings.iter().filter_map(|it| it.loads.iter().map(fill_of).max()).min();
        assert!(Obstacle::find(instance).is_none() || placings.is_empty(), "{case:?}");

        for (kind, proof) in plain_proofs().into_iter().chain([by_sections(instance)]).enumerate() {
            let is_refuted = holds(instance, Assertion::NoPacking, &proof);
            noes_shown[kind] += usize::from(is_refuted);
            let Some((cost, fill)) = least_cost.zip(least_fill.clone()) else { continue };
            let above = (fill.clone() + Rational::from((1, 10_000))).try_into().unwrap();
            let is_overstated = holds(instance, Assertion::Cost(&(cost + 1).into()), &proof)
                || holds(instance, Assertion::Fill(&above), &proof);
            assert!(!is_refuted && !is_overstated, "{proof:?} for {case:?}");
            costs_shown[kind] += usize::from(holds(instance, Assertion::Cost(&cost.into()), &proof));
            fills_shown[kind] += usize::from(holds(instance, Assertion::Fill(&fill.try_into().unwrap()), &proof));
        }
    }
    let shown = [costs_shown, fills_shown, noes_shown].concat();
    let least = [[56, 54, 54, 326, 121], [14, 95, 95, 127, 0], [106, 199, 194, 298, 151]].concat();
    assert!(shown.iter().zip(least).all(|(&shown, least)| shown >= least), "{shown:?}");
}

#[test]
fn sections_and_confinements_follow_from_the_allowed_types() {
    let mut case = MixedCase::random(0);
    for (item, size) in case.items.iter_mut().zip([5, 3, 4]) {
        item.size = size;
    }
    case.kerf = 1;
    case.allowed = vec![vec![2], vec![0, 1], vec![1]];
    let instance = &case.instance_with_stock();
    let access = Access::of(instance);
    let sections: Vec<_> =
        access.sections(instance).into_iter().map(|it| (it.items, it.instance.bin_types().len())).collect();
    assert_eq!(sections, [(vec![0], 1), (vec![1, 2], 2)]);
    let confined = |types: &[usize], size: u32, num_items: u32| Confinement {
        types: types.to_vec(),
        size: size.into(),
        num_items: num_items.into(),
    };
    assert_eq!(access.confinements(instance), [confined(&[0, 1], 9, 2), confined(&[1], 5, 1), confined(&[2], 6, 1)]);

    case.allowed[0].push(0);
    let linked = &case.instance_with_stock();
    assert!(Access::of(linked).sections(linked).is_empty());
}

#[test]
fn a_bin_holds_an_overhead_for_each_part_and_a_kerf_between_two() {
    let check = |capacity| {
        let ruled = with_rules(instance("3 4", capacity, 2), |rules| {
            rules.overhead = Some(size("1"));
            rules.kerf = Some(size("0.5"));
        });
        (
            ruled.check_packing(&packing("0:3 1:4")).map_err(|faults| faults.listed().to_vec()),
            ruled.fill_of(&packing("0:3 1:4")),
        )
    };
    assert_eq!(check("9.5"), (Ok(()), size("1")));
    let overfull = Fault::BinOverfull { bin: 0.into(), load: size("9.5"), capacity: size("9.4") };
    assert_eq!(check("9.4"), (Err(vec![overfull]), size("95/94")));
}

#[test]
fn the_room_bounds_the_fill_with_the_kerfs_that_no_packing_avoids() {
    let mut case = MixedCase::random(0).in_equal_bins(10, 3, 2);
    for (item, size) in case.items.iter_mut().zip([5, 3, 4]) {
        item.size = size;
    }
    case.overhead = 1;
    case.kerf = 2;
    case.allowed[0] = vec![0];
    let instance = &case.instance_with_stock();
    assert_eq!(instance.fill_of_room().unwrap().value(), &size("17/20"), "12, three overheads and one kerf");
    assert!(!Access::of(instance).binds(), "the one type that is allowed is the only one");
}
