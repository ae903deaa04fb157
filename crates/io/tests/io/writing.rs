//! Output formats and pictures.

use rand::RngExt;
use splitpack_core::{BinSpec, Instance, LowerBound, PackingBuilder, Part, Size, Solution};
use splitpack_io::{
    OutputFormat, Picture, ReadOptions, Report, WriteOptions, draw, read_packing, write_instance, write_report,
};
use splitpack_oracle::rng;

const HOSTILE: [&str; 3] = ["=cmd|' /C calc'!A0", "<b>&\"x\"\\N", "\u{1b}[2J\u{202e}a,\nb"];

fn size(text: &str) -> Size {
    text.parse().unwrap()
}

fn example(names: [&str; 3]) -> (Instance, Solution) {
    let instance = Instance::new(["22.5", "7", "1/3"].map(size), BinSpec::new(10, 3).unwrap()).unwrap();
    let mut builder = PackingBuilder::new();
    builder.add_run(2, [Part::new(0, 10)]);
    builder.add_bin([Part::new(0, size("2.5")), Part::new(1, 7), Part::new(2, size("1/3"))]);
    let solution = Solution::new(builder.finish(), LowerBound::simple(&instance));
    (instance.with_names(names.into_iter().collect()), solution)
}

fn written(instance: &Instance, solution: &Solution, options: &WriteOptions) -> String {
    let mut bytes = Vec::new();
    write_report(&mut bytes, &Report::new("auto", instance, solution), options).unwrap();
    String::from_utf8(bytes).unwrap()
}

fn drawn(picture: Picture, instance: &Instance, solution: &Solution) -> String {
    let mut bytes = Vec::new();
    draw(&mut bytes, picture, &solution.packing, instance.spec(), instance.names()).unwrap();
    String::from_utf8(bytes).unwrap()
}

fn in_all_formats(names: [&str; 3]) -> String {
    let (instance, solution) = example(names);
    let reports = [OutputFormat::Text, OutputFormat::Json, OutputFormat::Csv]
        .map(|format| written(&instance, &solution, &format.into()));
    let pictures =
        [Picture::BinsSvg, Picture::GraphSvg, Picture::GraphDot].map(|picture| drawn(picture, &instance, &solution));
    [reports, pictures].concat().join("\n")
}

#[test]
fn every_format() {
    insta::assert_snapshot!(in_all_formats(["routes", "acl", ""]));
}

#[test]
fn names_stay_text() {
    let all = in_all_formats(HOSTILE);
    assert!(
        !all.contains(['\u{1b}', '\u{202e}']) && all.contains(",'=cmd") && all.contains("&lt;b&gt;&amp;&quot;x&quot;")
    );
    assert!(all.contains(r#"label="<b>&amp;\"x\"\\N\n7""#));
    let (instance, solution) = example(HOSTILE);
    let names = read_packing(written(&instance, &solution, &OutputFormat::Json.into()).as_bytes()).unwrap().names;
    assert_eq!([0, 1, 2].map(|item| names.get(item).unwrap()), HOSTILE);
}

#[test]
fn shortened_text_says_how_to_get_it_all() {
    let (instance, solution) = example(["", "", ""]);
    let mut options = WriteOptions::default();
    options.max_lines = Some(1);
    assert!(
        written(&instance, &solution, &options)
            .ends_with("(10 of 22.5)\n... and 1 more lines. For all of them, add -o FILE or pipe the output.\n")
    );
}

#[test]
fn every_number_is_written_and_read_back_exactly() {
    let denominators = ["1", "8", "1e9", "3e5", "7", "1e21", "1099511627776", "1e37", "1e60"];
    for seed in 0..1000 {
        let mut rng = rng(seed);
        let mut random = |_| {
            size(&format!(
                "{}/{}",
                rng.random_range(1..u64::MAX >> (seed % 60)),
                denominators[rng.random_range(0..=seed as usize % 9)]
            ))
        };
        let instance = Instance::new((0..3).map(&mut random), BinSpec::new(size("1e20"), 1).unwrap()).unwrap();
        let mut builder = PackingBuilder::new();
        instance.sizes().enumerate().for_each(|(item, size)| builder.add_bin([Part::new(item, size)]));
        let solution = Solution::new(builder.finish(), LowerBound::simple(&instance));

        let json = written(&instance, &solution, &OutputFormat::Json.into());
        assert_eq!(read_packing(json.as_bytes()).unwrap().solution.packing, solution.packing);
        let csv = written(&instance, &solution, &OutputFormat::Csv.into());
        for (row, size) in csv.lines().skip(1).zip(instance.sizes()) {
            assert!(json.contains(&format!("\"{size}\"")));
            assert_eq!(row.split(',').nth(4).unwrap(), size.to_decimal_or_fraction());
        }
        let mut bytes = Vec::new();
        write_instance(&mut bytes, &instance).unwrap();
        assert!(crate::instance(&bytes, &ReadOptions::default()).unwrap().sizes().eq(instance.sizes()));
    }
}

#[test]
fn long_output_stays_in_order() {
    let instance = Instance::new(vec![2; 100_000], BinSpec::new(1, 2).unwrap()).unwrap();
    let instance = instance.with_names((0..100_000).map(|item| format!("n{item}")).collect());
    let mut builder = PackingBuilder::new();
    (0..100_000).for_each(|item| builder.add_run(2, [Part::new(item, 1)]));
    let solution = Solution::new(builder.finish(), LowerBound::simple(&instance));
    let rows = (0..100_000).map(|item| format!("{},2,{item},n{item},1,0,0", 2 * item));
    assert!(written(&instance, &solution, &OutputFormat::Csv.into()).lines().skip(1).eq(rows));
    let json = written(&instance, &solution, &OutputFormat::Json.into());
    assert!(read_packing(json.as_bytes()).unwrap().solution.packing == solution.packing);
}

#[test]
fn a_large_picture_says_what_it_leaves_out() {
    let instance = Instance::new(1..=2000, BinSpec::new(2000, 2).unwrap()).unwrap();
    let mut builder = PackingBuilder::new();
    (0..2000).for_each(|item| builder.add_bin([Part::new(item, item as u64 + 1)]));
    let solution = Solution::new(builder.finish(), LowerBound::simple(&instance));
    for picture in [Picture::BinsSvg, Picture::GraphSvg, Picture::GraphDot] {
        assert!(drawn(picture, &instance, &solution).contains("Showing the first 1500 bins; 500 more are left out."));
    }
}

#[test]
fn bins_of_one_shape_are_one_bar_and_short_labels_keep_their_ends() {
    let in_own_bins = |sizes: Vec<u64>| {
        let mut builder = PackingBuilder::new();
        sizes.iter().enumerate().for_each(|(item, &size)| builder.add_bin([Part::new(item, size)]));
        let names = (0..sizes.len()).map(|item| format!("expert{}", 201 + item % 4)).collect();
        let instance = Instance::new(sizes, BinSpec::new(100, 2).unwrap()).unwrap().with_names(names);
        drawn(Picture::BinsSvg, &instance, &Solution::new(builder.finish(), LowerBound::simple(&instance)))
    };
    let many = in_own_bins([100, 60].repeat(1000));
    assert!(many.contains(">0 ×500<") && many.contains(">3 ×500<") && !many.contains("left out"));
    assert!((201..=204).all(|number| many.contains(&format!(">expert{number}<"))), "{many}");
    assert!(in_own_bins(vec![5]).contains(">…201<") && in_own_bins(vec![5]).contains(">expert201 5<"));
}
