//! `--from`: its output, its messages, and what it does to files.

use crate::Shell;

/// Three bins of 10 KiB, of which the middle one is empty, as a repacking leaves them.
const OLD_MAP: &str = r#"cat > old.json <<'END'
{"format": "splitpack-packing", "version": 3, "k": 2, "capacity": "10240", "unit": "KiB", "unit_size": "1024",
 "from": true, "moved": "0", "num_bins": "2", "bins": [
  {"index": 0, "count": "1", "parts": [{"item": 0, "name": "routes", "size": "9216"}, {"item": 1, "name": "acl", "size": "1024"}]},
  {"index": 2, "count": "1", "parts": [{"item": 2, "name": "arp", "size": "4096"}, {"item": 3, "name": "=nat", "size": "5120"}]}]}
END
printf 'name,size\nacl,3KiB\nroutes,9KiB\narp,4KiB\n' > new.csv"#;

fn with_old_map() -> Shell {
    let shell = Shell::new();
    assert_eq!(shell.run(OLD_MAP), "");
    shell
}

#[test]
fn moves_are_listed_drawn_and_recounted() {
    insta::assert_snapshot!(with_old_map().transcript(&[
        "splitpack pack new.csv --from old.json --max-pieces 1 --bins 2",
        "splitpack pack new.csv --from old.json --bins 2 --min-piece 2KiB -o new.json --moves moves.csv; cat new.json moves.csv",
        "splitpack verify new.csv new.json --from old.json --bins 2 --min-piece 2KiB --strict",
        "splitpack verify new.csv new.json --from old.json --min-piece 2KiB --strict | grep ^Fault",
        "splitpack verify new.csv new.json",
        "splitpack verify new.csv new.json --from new.json",
        "splitpack draw new.json -o - | grep -o '>[^<]* \\(moved from.*\\|new\\)</title'",
        "splitpack pack new.csv --from new.json --format csv --summary",
        "printf 'name,size\\narp,4KiB\\n' | splitpack pack --from old.json --by-item",
        "printf 'name,size\\narp,4KiB\\n' | splitpack pack --from old.json --format csv",
    ]));
}

#[test]
fn an_unsuitable_old_map_is_refused() {
    insta::assert_snapshot!(with_old_map().transcript(&[
        "printf 'name,size\\nx,1KiB\\n' | splitpack pack --from old.json",
        "echo 1KiB 2KiB | splitpack pack --from old.json",
        "printf 'name,size\\nacl,3kg\\n' | splitpack pack --from old.json",
        "printf 'name,size (KiB)\\nacl,3\\n' | splitpack pack --from old.json",
        "printf 'name,size\\nacl,3\\n' | splitpack pack --from old.json --summary | head -2",
        "echo 2m 150cm | splitpack pack --capacity 3m -o m.json; echo 150cm 2m | splitpack pack --from m.json",
        "head -c 300 old.json > cut.json; splitpack pack new.csv --from cut.json",
        "sed '3d' old.json > short.json; splitpack pack new.csv --from short.json",
        "sed 's/\"index\": 2/\"index\": 0/' old.json > twice.json; splitpack pack new.csv --from twice.json",
        "splitpack pack new.csv --capacity 10KiB --summary -o summary.json; splitpack pack new.csv --from summary.json",
        "echo 10KiB 10KiB > stock; splitpack pack new.csv --from old.json --stock stock",
        "splitpack pack new.csv --from new.csv",
        "splitpack pack new.csv --from old.json --algorithm next-fit",
        "splitpack pack new.csv --from old.json --bins 2 --fractional",
    ]));
}

#[test]
fn the_old_map_is_replaced_only_by_a_packing() {
    insta::assert_snapshot!(with_old_map().transcript(&[
        "cp old.json map.json; splitpack pack new.csv --from map.json --bins 1 -o map.json",
        "splitpack pack new.csv --from map.json --summary -o map.json",
        "splitpack pack new.csv --from map.json --moves map.json",
        "splitpack pack new.csv --from map.json --moves both.json -o ./both.json",
        "cmp map.json old.json",
        "splitpack pack new.csv --from map.json -o map.json; splitpack verify new.csv map.json --from old.json --strict",
    ]));
}

#[test]
fn every_released_packing_is_an_old_map_in_which_nothing_moves() {
    let shell = Shell::new();
    let files = concat!(env!("CARGO_MANIFEST_DIR"), "/../io/tests/files");
    for version in 1..=2 {
        let command = format!(
            "splitpack pack '{files}/instance-v{version}.json' --from '{files}/packing-v{version}.json' --format json"
        );
        assert!(shell.run(&command).contains(r#""moves": []"#), "{}", shell.run(&command));
    }
}

#[test]
fn a_rule_of_the_old_map_holds_until_a_flag_lifts_it() {
    let shell = Shell::new();
    shell.run("echo 6 6 | splitpack pack --capacity 10 --max-pieces 1 --kerf 1 -o old.json");
    let bins_with =
        |flags: &str| shell.run(&format!("echo 6 6 8 | splitpack pack --from old.json {flags} | grep -c ^bin"));
    assert_eq!(["", "--kerf 0", "--max-pieces unlimited"].map(bins_with), ["3\n"; 3]);
    assert_eq!(bins_with("--kerf 0 --max-pieces unlimited"), "2\n");
}

#[test]
fn allowed_types_follow_their_items_unless_the_new_file_has_its_own() {
    insta::assert_snapshot!(Shell::new().transcript(&[
        "printf 'name,capacity\\nA,10\\nB,10\\n' > stock.csv; printf 'name,size,allowed\\na,4,A\\nb,4,B\\nc,2,A|B\\n' > old.csv",
        "splitpack pack old.csv --stock stock.csv -o old.json",
        "printf 'name,size\\nb,4\\na,12\\n' > new.csv; splitpack pack new.csv --from old.json",
        "splitpack pack new.csv --from old.json --allowed-column none | tail -2",
        "printf 'name,size,allowed\\nb,4,\\na,12,\\n' | splitpack pack --from old.json | tail -2",
        "head -2 stock.csv > one.csv; printf 'name,size\\nb,4\\n' | splitpack pack --from old.json --stock one.csv",
        "printf 'name,size\\na,4\\nc,2\\n' | splitpack pack --from old.json --stock one.csv | tail -1",
    ]));
}

#[test]
fn the_stock_of_the_old_map_is_kept_or_the_flag_that_would_change_it_is_refused() {
    insta::assert_snapshot!(Shell::new().transcript(&[
        "echo 9 9 > stock; echo 1 2 3 > items",
        "splitpack pack items --stock stock -k 3 -o old.json",
        "splitpack pack items --from old.json -k 2 | tail -4",
        "splitpack verify items old.json --from old.json -k 2 --strict | grep -c 'too many parts'",
        r#"echo '{"capacity": 50, "items": [1, 2, 3]}' | splitpack pack --from old.json | tail -1"#,
        "splitpack pack items --from old.json --capacity 20",
        "splitpack pack items --from old.json --bins 1",
        "printf 'capacity,k\\n9,3\\n8,1\\n' > ports.csv; splitpack pack items --stock ports.csv -o ports.json",
        "splitpack pack items --from ports.json -k 2",
    ]));
}

#[test]
fn kb_must_mean_what_it_did_in_the_old_map() {
    insta::assert_snapshot!(Shell::new().transcript(&[
        "echo 32KB > items; splitpack pack items --capacity 64KB --kilo 1024 -o old.json",
        "splitpack pack items --from old.json",
        "splitpack pack items --from old.json --kilo 1024 | tail -2",
    ]));
}

#[test]
fn the_summary_says_when_more_is_taken_than_the_old_map_had() {
    insta::assert_snapshot!(Shell::new().transcript(&[
        "echo 9 | splitpack pack --capacity 10 -o old.json; echo 9 5 | splitpack pack --from old.json | grep ^Bins",
        "echo 10 10 > stock; echo 9 | splitpack pack --stock stock -o old.json",
        "echo 9 5 | splitpack pack --from old.json | grep ^Cost",
    ]));
}
