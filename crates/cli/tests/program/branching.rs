//! A proof that takes a tree: the LP alone allows one bin fewer, and enumeration alone takes too long.

use splitpack_oracle::has_three_partition;

use crate::Shell;

/// They fill 30 bins of 2000 exactly, so each of those would hold three whole items.
const SIZES: [u64; 90] = [
    505, 506, 510, 512, 514, 514, 518, 520, 521, 525, 526, 531, 532, 541, 542, 544, 545, 549, 549, 571, 576, 583, 584,
    585, 587, 591, 591, 593, 593, 596, 609, 611, 615, 616, 617, 618, 621, 624, 627, 628, 631, 631, 640, 641, 661, 661,
    662, 664, 666, 670, 681, 684, 685, 687, 687, 688, 689, 693, 696, 709, 712, 719, 723, 730, 731, 737, 740, 747, 752,
    753, 756, 760, 764, 765, 767, 773, 788, 788, 793, 794, 812, 814, 819, 839, 876, 892, 920, 948, 955, 967,
];

#[test]
fn a_run_leaves_a_tree_that_verify_walks_and_the_oracle_agrees() {
    let sizes = SIZES.map(|size| size.to_string()).join(" ");
    let flags = "-k 3 --capacity 2000";
    let pack = format!("splitpack pack sizes {flags} --algorithm exact --threads 1 -o map.json");
    let output = Shell::new().run(&format!("echo {sizes} > sizes; {pack}; splitpack verify sizes map.json {flags}"));
    assert!(output.contains("The packing is valid (items: 90, bins: 31)."), "{output}");
    assert!(output.contains("The lower bound of 31 on the bins holds (proof: group-tree)."), "{output}");

    assert_eq!(SIZES.iter().sum::<u64>(), 30 * 2000);
    assert!(!has_three_partition(&SIZES));
}
