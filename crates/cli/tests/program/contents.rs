//! Labels, resources and leaving out, from a file to each kind of result.

use crate::Shell;

const SERVICES: &str =
    "name,memory,cpu,apart,count,worth\napi,2GiB,1.5,api,2,9\ndb,8GiB,2,db|disk,1,20\nlogs,1GiB,0.5,disk,1,1\n";
const NODES: &str = "name,capacity,cpu,cost,count\nsmall,8GiB,2,3,2\nlarge,16GiB,4,5,1\n";
const EQUAL: &str = "--column memory --whole --capacity 16GiB --resource cpu=4";

#[test]
fn services_on_nodes() {
    let shell = Shell::with(&[("services.csv", SERVICES), ("nodes.csv", NODES)]);
    insta::assert_snapshot!(shell.transcript(&[
        &format!("splitpack pack services.csv {EQUAL} -o - -o map.json -o map.csv -o map.svg; cat map.csv"),
        "grep -o '>[^>]*cpu[^<]*<' map.svg",
        &format!("splitpack verify services.csv map.json --strict {EQUAL}"),
        "splitpack pack services.csv --column memory --whole --stock nodes.csv --resource cpu --even | tail -3",
        "sed s/0.5,disk/0.5,api/ services.csv | splitpack pack --column memory --from map.json --summary | head -3",
        &format!("splitpack pack services.csv {EQUAL} --bins 1"),
        "splitpack pack services.csv --column memory --whole --capacity 16GiB --resource cpu=1.5",
        "splitpack pack services.csv --column memory --capacity 16GiB --resource cpu=4",
        "splitpack pack services.csv --column memory --whole --capacity 16GiB --resource cpu",
    ]));
}

#[test]
fn a_value_that_is_left_out_is_drawn_without_the_unit_of_the_sizes() {
    let shell = Shell::with(&[("items.csv", "name,size,value\na,6KiB,5000\nb,6KiB,4096\n")]);
    let transcript = shell.transcript(&[
        "splitpack pack items.csv --capacity 8KiB --bins 1 --whole --leave-out --value-column value -o map.json",
        "splitpack draw map.json -o - | grep 'left out'",
    ]);
    assert!(transcript.contains("4096 left out, lower bound 4096"), "{transcript}");
}

#[test]
fn what_does_not_fit_is_listed() {
    let shell = Shell::with(&[("services.csv", SERVICES)]);
    let question = format!("{EQUAL} --bins 1 --leave-out --value-column worth");
    insta::assert_snapshot!(shell.transcript(&[
        &format!(
            "splitpack pack services.csv {question} -o - -o map.json -o map.csv -o map.svg -o map.html; cat map.csv"
        ),
        "grep -o 'Left out,[^<]*' map.svg; grep -A4 '<h2>Left out' map.html",
        &format!("splitpack verify services.csv map.json --strict {question}"),
        &format!("splitpack pack services.csv {question} --summary --format csv"),
        "splitpack export map.json | tail -3",
        "splitpack pack services.csv --column memory --leave-out --bins 1",
    ]));
}
