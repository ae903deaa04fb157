//! A cut list, tests over runners and a memory map, each from its file to its result.

use std::collections::BTreeSet;

use crate::Shell;

const CUT_LIST: &str =
    "part,material,length,qty\nleg,oak,2' 3 1/2\",4\n<rail>,oak,3 ft 4 in,2\nslat,pine,35-7/8\",6\nshim,,½\",1\n";
const PRICES: &str = "material,length,price\noak,8 ft,$30.50\noak,10 ft,$36.00\npine,6 ft,$7.25\npine,10 ft,$10.00\n";
const BUY: &str = "--stock prices.csv --match-column material --stock-count unlimited --kerf 1/8in --trim 1in --whole";

#[test]
fn a_cut_list() {
    let shell = Shell::with(&[("cuts.csv", CUT_LIST), ("prices.csv", PRICES)]);
    insta::assert_snapshot!(shell.transcript(&[
        &format!("splitpack pack cuts.csv {BUY} --by-pattern -o plan.html -o plan.json -o -"),
        "sed -n '/<body>/,/Details/p' plan.html",
        &format!("splitpack verify cuts.csv plan.json --strict {BUY}"),
        &format!("splitpack pack cuts.csv {BUY} --least-material --summary | head -1"),
        &format!("sed s/pine/Pine/ cuts.csv | splitpack pack {BUY}"),
        &format!("sed -i '3s/oak/Oak/' prices.csv; splitpack pack cuts.csv {BUY} --summary | head -1"),
        "splitpack pack cuts.csv --capacity 8ft --match-column material",
    ]));
}

#[test]
fn every_test_goes_to_exactly_one_runner() {
    let test = |number: usize| {
        format!(r#"<testcase classname="c{}" name="t &amp; {number}" time="{}"/>"#, number % 7, number * number % 5)
    };
    let report = |tests: Vec<String>| format!("<testsuite>{}</testsuite>", tests.concat());
    let shell = Shell::with(&[
        ("a.xml", &report((0..30).map(test).collect())),
        ("b.xml", &report((0..30).rev().map(test).collect())),
    ]);
    for (flags, num_names) in [("", 30), ("--group-by classname", 7)] {
        let share = |runner: usize| {
            let file = ["a.xml", "b.xml"][runner % 2];
            shell.run(&format!(
                "splitpack pack {file} --bins 8 --whole {flags} --repeatable --bin {runner} --format names"
            ))
        };
        let all: String = (0..8).map(share).collect();
        assert_eq!([all.lines().count(), BTreeSet::from_iter(all.lines()).len()], [num_names; 2], "{all}");
        assert_eq!(share(8), "error: --bin 8 is beyond the last bin; there are 8, counted from 0\n[exit 2]\n");
    }
}

#[test]
fn groups_and_single_bins() {
    let shell = Shell::with(&[("a.csv", "name,file,size,count\nx,f,3,2\ny,g,25,1\nz,f,1,1\n")]);
    insta::assert_snapshot!(shell.transcript(&[
        "splitpack pack a.csv --capacity 10 --group-by file --algorithm next-fit --format csv",
        "splitpack pack a.csv --capacity 10 --group-by file --algorithm next-fit --format csv --bin 2",
        "splitpack pack a.csv --capacity 10 --group-by file --algorithm next-fit --bin 2 | tail -2",
        "splitpack pack a.csv --capacity 10 --group-by file --name-column name",
        "sed s/,g,/,,/ a.csv | splitpack pack --capacity 10 --group-by file",
        "printf 'file,size,grain\\nf,3,1\\nf,4,2\\n' | splitpack pack --capacity 10 --group-by file",
        "printf 'name,size\\n\"a\\nb\",3\\n' | splitpack pack --capacity 10 --format names",
        "splitpack pack a.csv --each-row --format html",
        "splitpack pack a.csv -o same.json -o ./same.json",
    ]));
}

#[test]
fn an_export_is_what_the_solve_wrote() {
    let grains = "name,size,grain\na,21,\nb,5,1\nc,0,\n";
    let shell = Shell::with(&[("cuts.csv", CUT_LIST), ("prices.csv", PRICES), ("grains.csv", grains)]);
    for problem in [
        &format!("cuts.csv {BUY}"),
        "grains.csv --capacity 16 --grain 4 --keep-empty",
        "grains.csv --bins 2 --max-fill 80%",
    ] {
        assert_eq!(
            shell.run(&format!("splitpack pack {problem} -o a.json -o a.csv -o a.svg -o a.dot 2>/dev/null")),
            ""
        );
        assert_eq!(shell.run("splitpack export a.json -o b.json -o b.csv -o b.svg -o b.dot"), "");
        assert_eq!(shell.run("for ending in json csv svg dot; do diff a.$ending b.$ending; done"), "", "{problem}");
    }
    assert!(
        shell.run("sed 's/\"size\": \"5\"/\"size\": \"99\"/' a.json | splitpack export -").contains("bin overfull")
    );
}

#[test]
fn a_map_with_fractions_replaces_no_file() {
    let shell = Shell::with(&[("map.json", "old"), ("map.h", "old")]);
    let output = shell.run("echo 2.5 | splitpack pack --capacity 4 -o map.json -o map.h; cat map.json map.h");
    assert!(output.contains("pack with --grain 1") && output.ends_with("\noldold"), "{output}");
}

/// Prints the bin and the offset of each place of each item, and then each name in hexadecimal.
const LOOK_UP_EVERYTHING: &str = r#"
#include <stdio.h>
#include "9 map.h"
#include "9 map.h"
#include "empty.h"
int main(void) {
    uint64_t item, place, bin = 0, offset = 0;
    size_t part;
    const char *letter;
    for (item = 0; item <= SPLITPACK_9_MAP_NUM_ITEMS; item++)
        for (place = 0; splitpack_9_map_locate(item, place, &bin, &offset); place++)
            printf("%.0f %.0f %.0f %.0f\n", item * 1.0, place * 1.0, bin * 1.0, offset * 1.0);
    for (part = 0; part < SPLITPACK_9_MAP_NUM_PARTS; part++, puts(""))
        for (letter = splitpack_9_map_parts[part].name; *letter; letter++) printf("%02x", *letter & 255);
    return empty_locate(0, 0, &bin, &offset) || empty_locate(UINT64_MAX, 0, &bin, &offset);
}
"#;

#[test]
fn a_header_compiles_without_a_warning_and_finds_every_address() {
    let names = ["a\"b\\", "*/ ??/ %s", "größe\u{202e}7", "two\nlines", &"long".repeat(1100)];
    let items: Vec<_> = names
        .iter()
        .zip([45, 3, 0, 9, 17])
        .map(|(name, size)| serde_json::json!({"name": name, "size": size}))
        .collect();
    let shell = Shell::with(&[("items.json", &serde_json::to_string(&items).unwrap()), ("main.c", LOOK_UP_EVERYTHING)]);
    shell.run("splitpack pack items.json --capacity 12 --trim 1 --overhead 1 --keep-empty -o '9 map.h' -o map.json; splitpack pack -o empty.h </dev/null");

    // The addresses follow from the packing file alone: parts lie in their order, each behind its overhead.
    let packing: serde_json::Value = serde_json::from_str(&shell.run("cat map.json")).unwrap();
    let number = |value: &serde_json::Value| value.as_str().unwrap().parse::<usize>().unwrap();
    let (mut places, mut bin) = (vec![Vec::new(); names.len()], 0);
    for run in packing["bins"].as_array().unwrap() {
        for _ in 0..number(&run["count"]) {
            let mut offset = 2;
            for part in run["parts"].as_array().unwrap() {
                places[part["item"].as_u64().unwrap() as usize]
                    .extend((0..number(&part["size"])).map(|at| (bin, offset + at)));
                offset += number(&part["size"]) + 1;
            }
            bin += 1;
        }
    }
    let mut expected = String::new();
    for (item, places) in places.iter().enumerate() {
        expected
            .extend(places.iter().enumerate().map(|(place, (bin, offset))| format!("{item} {place} {bin} {offset}\n")));
    }
    assert_eq!(expected.lines().count(), 74);
    let in_hex: BTreeSet<String> =
        names.iter().map(|name| name.bytes().map(|byte| format!("{byte:02x}")).collect()).collect();

    let warnings = "-pedantic -Wall -Wextra -Wshadow -Wconversion -Wcast-qual -Werror";
    for compiler in ["cc -std=c99 -Wstrict-prototypes", "c++ -std=c++11 -x c++ -Wold-style-cast"] {
        assert_eq!(
            shell.run(&format!(
                "echo '#include \"9 map.h\"\n#include \"empty.h\"' > only.c; {compiler} {warnings} -c only.c"
            )),
            ""
        );
        let output = shell.run(&format!("{compiler} main.c -o main && ./main"));
        let printed_names = output.strip_prefix(&expected).unwrap_or_else(|| panic!("{output}"));
        assert_eq!(BTreeSet::from_iter(printed_names.lines().map(str::to_owned)), in_hex);
    }
}
