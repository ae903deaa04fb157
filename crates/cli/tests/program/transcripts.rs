//! Output, messages and exit statuses, word for word.

use crate::Shell;

#[test]
fn packing() {
    insta::assert_snapshot!(Shell::new().transcript(&[
        "echo 0.6 0.6 0.6 | splitpack pack",
        "echo 0.6 0.6 0.6 | splitpack pack --algorithm next-fit --format json",
        "echo 0.3 0.8 1.5 | splitpack pack --algorithm seven-fifths --format csv",
        "echo 0.1 0.1 1.1 | splitpack pack --algorithm window --summary",
        "echo 0.1 0.1 1.1 | splitpack pack --algorithm absolute --summary --format csv",
        "echo 1e30 0.5 | splitpack pack -k 1",
        "printf '2\\n10\\n6\\n7\\n' | splitpack pack --summary",
        "echo '{\"k\": 1, \"capacity\": 5, \"items\": [2, 2]}' | splitpack pack -k 2 --summary",
        "echo 3 4 | splitpack pack --summary",
        "splitpack pack < /dev/null",
        "echo 90 10 11 | splitpack pack --bins 2",
        "echo 90 10 11 | splitpack pack --bins 2 --fractional --format json",
        "echo 1 2 3 4 5 | splitpack pack --bins 2",
    ]));
}

#[test]
fn bad_usage_and_input() {
    insta::assert_snapshot!(Shell::new().transcript(&[
        "printf '1\\n-2\\n' > sizes.txt; splitpack pack sizes.txt",
        "splitpack pack missing.txt",
        "echo 1 | splitpack pack --capacity 0",
        "echo 1 | splitpack pack -k 0",
        "echo 1 | splitpack pack --time-limit -1",
        "echo 1 | splitpack pack -k 3 --algorithm seven-fifths",
        "echo 1 | splitpack pack --algorithm absolute --epsilon 0",
        "echo 1 | splitpack pack --bins 2 --algorithm window",
        "printf '1\\n10\\n5\\n' | splitpack pack --capacity 9",
        "printf 'name,weight (kg)\\na,5\\n' | splitpack pack --capacity 24m",
        "echo 5 | splitpack pack --capacity 64K",
        "echo 0.5 | splitpack pack --format json | head -c 150 > cut.json; echo 0.5 | splitpack verify - cut.json",
        "echo '[{\"size\": \"1e10000\", \"count\": 1000000}]' | splitpack pack",
        "yes 1e10000 | head -100000 | splitpack pack",
        "yes 1 | head -100000 | splitpack pack --capacity 1e10000",
        "splitpack draw cut.json -o map.png",
    ]));
}

#[test]
fn verifying() {
    insta::assert_snapshot!(Shell::new().transcript(&[
        "yes 0.6 | head -30 > sizes; splitpack pack sizes --algorithm next-fit -o packing.json; splitpack verify sizes packing.json",
        "splitpack verify sizes packing.json --capacity 0.95 | sed -n '1,3p;$p'",
        "sed 's/\"lower_bound\": \"18\"/\"lower_bound\": \"20\"/' packing.json | splitpack verify sizes -",
        "sed 's/\"num_bins\": \"20\"/\"num_bins\": \"18\"/; s/false/true/' packing.json | splitpack verify sizes -",
        "sed 's/\"18\"/\"20\"/; s/false/true/; s|\"volume\"|\"prices\", \"prices\": [{\"size\": \"3/5\", \"price\": \"2/3\"}]|' packing.json > priced.json; splitpack verify sizes priced.json",
        "sed 's|\"3/5\", \"price\": \"2/3\"|0.6, \"price\": 0.66|' priced.json | splitpack verify sizes -",
        "sed 's|2/3|7/10|' priced.json | splitpack verify sizes -",
        "sed 's/volume/search/' packing.json | splitpack verify sizes -",
        "echo 90 10 11 > loads; splitpack pack loads --bins 2 -o least.json; splitpack verify loads least.json; splitpack draw least.json -o least.svg",
        "sed 's/\"56\"/\"9\"/g' least.json | splitpack verify loads - --capacity 56",
        "sed 's/\"56\"/\"57\"/g' least.json | splitpack verify loads -",
    ]));
}

#[test]
fn reading() {
    insta::assert_snapshot!(Shell::new().transcript(&[
        "printf 'SKU,Weight,Qty\\nA,5KB,2\\nTotal,10KB,\\n' > order.csv; splitpack pack order.csv --capacity 8KB --total-row skip --summary",
        "splitpack pack order.csv --capacity 8K --kilo 1024 --total-row skip --summary --format csv",
        "printf 'layer,a,b,c\\nup,90,10,11\\nidle,0,0,0\\n' > rows.csv; splitpack pack rows.csv --each-row --bins 2",
        "splitpack pack rows.csv --each-row --capacity 60 --format csv",
        "splitpack pack rows.csv --each-row --bins 2 -o rows.json; wc -l < rows.json; splitpack verify rows.csv rows.json --each-row",
        "head -1 rows.json | splitpack verify rows.csv - --each-row | head -1",
        "splitpack draw rows.json -o rows.svg",
        "splitpack pack rows.csv --each-row --bins 1 --threads 1",
    ]));
}

#[test]
fn rules_and_fitting() {
    insta::assert_snapshot!(Shell::new().transcript(&[
        "echo 29 9 58 64 49 53 14 | splitpack pack --capacity 100 --summary",
        "echo 90 0 40 0 25 0 10 5 > loads; splitpack pack loads --bins 4 --summary",
        "splitpack pack loads --bins 4 --keep-empty -o kept.json; splitpack verify loads kept.json",
        "echo 30 45 45 > sizes; splitpack pack sizes --capacity 66 --grain 8 -k unlimited --algorithm next-fit",
        "splitpack pack sizes --bins 2 --grain 8 --format json | tee words.json; splitpack verify sizes words.json",
        "splitpack pack sizes --capacity 5 --grain 8",
        "splitpack pack sizes --capacity 60 --bins 2 --summary --time-limit 500ms",
        "splitpack pack sizes --capacity 59 --bins 2",
        "yes 6 | head -30 > sixes; splitpack pack sixes --capacity 10 --bins 19 -o no.json; splitpack verify sixes no.json",
        "splitpack pack sixes --capacity 10 --bins 19 --time-limit 0",
        "splitpack pack sizes --fewest-cuts --algorithm window",
        "printf '5\\n0\\n7\\n' | splitpack stream --capacity 11 --grain 2 --keep-empty",
        "printf '5\\n0\\n0\\n' | splitpack stream --capacity 11 --keep-empty --algorithm best-fit",
    ]));
}

#[test]
fn every_no_is_a_file_and_certify_claims_only_what_can_be_rechecked() {
    let no = |items: &str, flags: &str| {
        format!(
            "echo {items} > items; splitpack pack items {flags} -o no.json; tail -n 1 no.json; splitpack verify items no.json --strict {flags}"
        )
    };
    insta::assert_snapshot!(Shell::new().transcript(&[
        "printf 'capacity,count\\n10,2\\n' > two.csv",
        &no("9 9 9", "--stock two.csv"),
        &no("1 1 1 1 1", "--stock two.csv"),
        &no("6 6 6", "--stock two.csv --max-pieces 1"),
        &no("6 6 7", "--stock two.csv --min-piece 3 --grain 3"),
        &no("11 1", "--capacity 10 --max-pieces 1"),
        &no("11 1", "--capacity 10 --bins 5 --max-pieces 1"),
        &no("4", "--capacity 3 --grain 4"),
        &no("1 2 3", "--bins 1"),
        "printf '1 2\\n3 11\\n' > rows; splitpack pack rows --each-row --capacity 10 --max-pieces 1 -o rows.json; tail -n 1 rows.json",
        "splitpack verify rows rows.json --each-row --strict --capacity 10 --max-pieces 1 | tail -n 1",
        "echo 7 7 6 6 6 > items; flags='--capacity 11 -k 3 --min-piece 3'; for more in '' --certify; do \
         splitpack pack items $flags $more -o map.json; splitpack verify items map.json --strict $flags; done",
    ]));
}

#[test]
fn a_packing_does_not_choose_the_question() {
    insta::assert_snapshot!(Shell::new().transcript(&[
        r#"echo 9 9 9 9 9 9 > nines.txt; echo '{"capacity": 10, "items": [9, 9, 9, 9, 9, 9]}' > nines.json"#,
        "splitpack pack nines.txt --bins 3 -o large.json; splitpack verify nines.json large.json --strict",
        "splitpack verify nines.json large.json --strict --bins 3 | tail -1",
        "splitpack verify nines.json large.json --strict --bins 4 | tail -2",
        "splitpack verify nines.json large.json | tail -1",
        "splitpack verify nines.txt large.json --strict | tail -1",
        "splitpack verify nines.txt large.json | tail -1",
        "splitpack pack nines.txt --bins 6 --capacity 10 --format json | splitpack verify nines.json - --strict | tail -1",
        "echo 30 40 > stock.txt; splitpack pack nines.txt --stock stock.txt -k 4 --even -o even.json",
        "splitpack verify nines.txt even.json --strict --stock stock.txt -k 4 | tail -1",
    ]));
}

#[test]
fn no_flag_is_ignored_without_a_word() {
    let pack = |rest: &str| format!("splitpack pack {rest} > /dev/null");
    insta::assert_snapshot!(Shell::new().transcript(&[
        "printf 'name,size,section,grain\\nleg,2,tube,1\\nrail,2,flat,2\\n' > parts.csv; printf '2 3\\n4 1\\n' > list.txt",
        "printf 'capacity,k\\n20,4\\n' > stock.csv; echo '[2, 3]' > list.json",
        &pack("parts.csv --capacity 6 --allowed-column section"),
        &pack("list.txt --stock stock.csv --each-row --allowed-column 1"),
        &pack("list.txt --capacity 6 --input-format list --count-column 2"),
        &pack("list.txt --capacity 6 --input-format list --header yes"),
        &pack("list.json --capacity 6 --sheet A --hidden-rows keep --separator , --header no --stock-column 1"),
        &pack("parts.csv --stock stock.csv -k 3 --grain 2 --stock-sheet A"),
        &pack("list.json --capacity 6 --algorithm next-fit --gap 1% --seed 3 --time-limit 1"),
        &pack("list.json --capacity 6 --bins 1 --gap 1%"),
        &pack("list.json --capacity 6 --by-item --hex -o map.json"),
        &pack("list.json --capacity 6 --by-pattern --summary"),
        &pack("list.json --capacity 6 --summary --hex -o map.svg"),
        "splitpack draw map.json --hex -o map.dot",
    ]));
}

#[test]
fn patterns() {
    insta::assert_snapshot!(Shell::new().transcript(&[
        "printf 'name,length,count\\nrail,2400,700\\npost,1200,350\\nleg,1200,5\\n' > order.csv",
        "splitpack pack order.csv --capacity 6000 -k unlimited --max-pieces 1 --by-pattern | sed '1,/^$/d'",
        "splitpack pack order.csv --capacity 6000 -k unlimited --max-pieces 1 --by-pattern --format csv 2>/dev/null",
        "printf 'name,capacity,count\\nbar,10,9\\n' > bars.csv",
        "echo 6 6 6 6 6 6 25 | splitpack pack --stock bars.csv --by-pattern --hex | sed '1,/^$/d'",
        "splitpack pack order.csv --by-pattern --by-item",
    ]));
}

#[test]
fn listings() {
    insta::assert_snapshot!(Shell::new().transcript(&[
        "printf 'routes 150KiB\\nacl 1536B\\nmacs 40KiB\\n' > tables; splitpack pack tables --capacity 64KiB --hex",
        "splitpack pack tables --capacity 64KiB --by-item | tail -n +9",
        "splitpack pack tables --capacity 64KiB --by-item --hex --format csv 2>/dev/null",
        "printf 'weld 7:30\\npaint 4:20\\n' | splitpack pack --capacity 6h | tail -n 2",
        "seq 20 | splitpack pack --capacity 211 -k unlimited | tail -n +9",
        "splitpack pack tables --capacity 64KiB -o map.svg 2>/dev/null; grep -c 'of 150 KiB</text>' map.svg",
        "splitpack pack tables -o map.xlsx; ls",
    ]));
}

#[test]
fn stock_and_pieces() {
    insta::assert_snapshot!(Shell::new().transcript(&[
        "printf 'name,size,splittable\\na,10,no\\nb,7,yes\\nc,5,\\n' > items; printf 'name,capacity,count,cost\\nS,6,unlimited,2\\nL,12,1,3.5\\n' > stock",
        "splitpack pack items --stock stock --threads 1",
        "splitpack pack items --stock stock --threads 1 --format csv",
        "splitpack pack items --stock stock --min-piece 3 --threads 1 -o map.json; cat map.json; splitpack verify items map.json",
        "splitpack draw map.json -o map.svg; grep -c '>[0-9] [SL]<' map.svg",
        "splitpack pack items --bins 2 --max-pieces 1 --summary",
        "echo 0.5 0.4 0.3 0.25 > loads; splitpack pack loads --bins 2 --max-pieces 1 -o map.json; splitpack verify loads map.json",
        "splitpack pack loads --bins 2 --max-pieces 2",
        "splitpack pack items --capacity 11 --bins 2 --max-pieces 1 --summary",
        "splitpack pack items --capacity 9",
        "splitpack pack items --stock stock --algorithm next-fit",
        "echo 30 | splitpack pack --stock stock --max-pieces 3",
        "printf 'name,capacity\\nS,8\\nL,12\\n' > few; splitpack pack items --stock few",
        "printf 'name,capacity\\nL,99\\n' > few; splitpack pack items --stock few",
        "echo 1e9 | splitpack pack --stock stock",
    ]));
}

#[test]
fn stock_and_rules_are_not_misread() {
    let pack = |stock: &str| format!("printf '{stock}\\n' > stock; splitpack pack items --stock stock --summary");
    insta::assert_snapshot!(Shell::new().transcript(&[
        "printf 'name,size (KiB),min_piece (bytes),may split\\na,10,4096,y\\nb,7,4096,y\\n' > items",
        "splitpack pack items --capacity 9KiB --summary",
        &pack("name,capacity (bytes),unit cost,colour\\nS,16384,2,red\\nL,17408,3,red"),
        &pack("name,capacity,count\\nS,8,1\\nL,9,1\\nTotal,17,2"),
        &pack("name,capacity\\nS,8\\nS,9"),
        &pack("name,capacity"),
        &pack(r"Our trucks,,\ntype,name,capacity\nvan,Z\374rich,20"),
        &pack("name,capacity,cost\\nS,80,1k"),
        &pack("room,capacity\\nA1,12"),
        &pack("ID,X,COST,COPIES\\n0,12,5,9\\n1,20,,9"),
        &format!("echo 10 7 > items; {}", pack("name,capacity\\nS,4t\\nL,500kg")),
        "printf 'name,size,grain\\na,10,4kg\\nb,7,3t\\n' | splitpack pack --capacity 30",
    ]));
}

#[test]
fn streaming() {
    insta::assert_snapshot!(Shell::new().transcript(&[
        "printf '6\\nabc\\n\\n27\\n0\\n1,024\\n2 3\\n' | splitpack stream --capacity 10",
        "printf '6\\n9\\n4\\n' | splitpack stream --capacity 10 --algorithm best-fit",
    ]));
}

#[test]
fn nothing_is_lost() {
    insta::assert_snapshot!(Shell::new().transcript(&[
        "echo 0.5 > sizes; splitpack pack sizes -o ./sizes; cat sizes",
        "ln -s sizes link; splitpack pack -o link < sizes; cat sizes",
        "echo 10 > stock; splitpack pack sizes --stock stock -o stock; cat stock; rm stock",
        "echo 10 | splitpack pack --stock -",
        "splitpack pack sizes -o nowhere/out.txt",
        "echo old > out.txt; echo x | splitpack pack -o out.txt; cat out.txt",
        "yes 0.5 | head -9999 > many; (trap '' XFSZ; ulimit -f 8; splitpack pack many -o out.txt); cat out.txt; ls -A",
        "yes 0.5 | head -99999 | (splitpack pack; echo status $? > status) | head -1; cat status",
    ]));
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    for output in ["-o /dev/full", "> /dev/full"] {
        assert!(
            Shell::new()
                .run(&format!("echo 0.5 | splitpack pack {output}"))
                .ends_with("No space left on device (os error 28)\n[exit 2]\n")
        );
    }
}

#[test]
fn help_version_and_completions() {
    let shell = Shell::new();
    assert!(shell.run("splitpack --help").contains("Examples:"));
    assert_eq!(shell.run("splitpack --version"), format!("splitpack {}\n", env!("CARGO_PKG_VERSION")));
    assert!(shell.run("splitpack completions bash").contains("--time-limit"));
    assert!(shell.run("echo 0.5 | splitpack pack -v").contains("INFO"));
}

#[test]
fn overhead_and_kerf() {
    insta::assert_snapshot!(Shell::new().transcript(&[
        "echo 2998 2998 > halves.txt; splitpack pack halves.txt --capacity 6000 --kerf 4 --hex",
        "splitpack pack halves.txt --capacity 6000 --overhead 4 --max-pieces 1 --by-item",
        "echo 5 5 6 > jobs.txt; splitpack pack jobs.txt --capacity 10 --overhead 1 -o jobs.json; cat jobs.json",
        "splitpack verify jobs.txt jobs.json --strict --capacity 10 --overhead 1",
        "splitpack verify jobs.txt jobs.json --strict --capacity 10",
        "splitpack draw jobs.json -o - | grep -c '<title>overhead: 1<'",
        "echo 3 3 2 | splitpack pack --capacity 10 -k 3 --overhead 0.5 --kerf 0.25 --format csv",
        "echo 3 3 3 | splitpack pack --capacity 10 -k 3 --kerf 0.5 --by-pattern --format csv",
        "echo 0:50 0:20 1:10 | splitpack pack --bins 2 --overhead 0:05",
        "echo 5 5 | splitpack pack --capacity 10 --kerf 0 --summary --format json",
        "echo 5 | splitpack pack --capacity 10 --kerf -1",
        "echo 5 | splitpack pack --capacity 10 --overhead 10",
        "echo 5 | splitpack pack --capacity 10 --overhead 1 --algorithm next-fit",
    ]));
}

#[test]
fn allowed_types() {
    insta::assert_snapshot!(Shell::new().transcript(&[
        "printf 'name,capacity\\nb0,8\\nb1,8\\nb2,8\\n' > banks.csv",
        "printf 'name,size,allowed\\nsong,5,b0 | b1\\nsfx,4,b1\\nfont,1,\\n' > assets.csv",
        "splitpack pack assets.csv --stock banks.csv --max-pieces 1",
        "splitpack pack assets.csv --capacity 8 --summary | tail -1",
        "splitpack pack assets.csv --stock banks.csv --allowed-column none --summary | grep Read",
        "printf 'part,bank,size\\nleg,b2,2\\nrail,b0,2\\n' > parts.csv",
        "splitpack pack parts.csv --stock banks.csv --allowed-column bank -o parts.json; cat parts.json",
        "splitpack verify parts.csv parts.json --strict --stock banks.csv --allowed-column bank",
        "splitpack verify parts.csv parts.json | tail -1",
        r#"echo '[{"size": 2, "allowed": ["b2"]}, {"size": 3, "allowed": null}]' | splitpack pack --stock banks.csv --format csv"#,
        r#"echo '{"size": [2, 3], "allowed": [["b1"], []]}' | splitpack pack --stock banks.csv --format csv"#,
        r#"printf "size;allowed\n2;['b1', 'b2']\n" | splitpack pack --stock banks.csv --format csv"#,
        "printf 'name,size,allowed\\nsong,5,b0|b3\\n' | splitpack pack --stock banks.csv",
        "printf 'name,size,allowed\\nsong,5,b0|\\n' | splitpack pack --stock banks.csv",
        "printf 'size,allowed\\n5,b1\\n5,b1\\n' > clash.csv; splitpack pack clash.csv --stock banks.csv -o no.json",
        "splitpack verify clash.csv no.json --strict --stock banks.csv",
    ]));
}

#[test]
fn even_loads() {
    insta::assert_snapshot!(Shell::new().transcript(&[
        "echo 120 95 60 41 20 14 20 14 20 14 | splitpack pack --bins 7 -k unlimited --max-pieces 1 | tail -7",
        "printf 'name,capacity\\nlarge,80\\nsmall,40\\n' > devices.csv; echo 61 > table.txt",
        "splitpack pack table.txt --stock devices.csv --even",
        "splitpack pack table.txt --stock devices.csv --even --grain 5 -o even.json; cat even.json",
        "splitpack verify table.txt even.json --strict --stock devices.csv --grain 5 --even",
        "splitpack pack table.txt --stock devices.csv --even --summary --format csv",
        "splitpack pack table.txt --stock devices.csv -o cost.json; splitpack verify table.txt cost.json --even | tail -2",
        "echo 121 | splitpack pack --stock devices.csv --even",
        "splitpack pack table.txt --even",
        "splitpack pack table.txt --even --bins 2",
        "printf 'capacity,count\\n80,unlimited\\n' | splitpack pack table.txt --stock - --even",
    ]));
}

#[test]
fn losses_at_the_edges() {
    insta::assert_snapshot!(Shell::new().transcript(&[
        "echo 3 | splitpack pack --bins 1 --grain 4096 --overhead 16 | head -3",
        "echo 0 | splitpack pack --bins 2 --kerf 0.5 | head -3",
        "echo 0 0 0 | splitpack pack --bins 1 -k 3 --kerf 0.75 --keep-empty | head -3",
        "echo 0 | splitpack pack --bins 1 --overhead 1.5 --keep-empty --fractional | head -3",
        "echo 0 > z.txt; splitpack pack z.txt --bins 3 --fractional --format json | splitpack verify z.txt - --strict --bins 3 --fractional | tail -1",
        "echo 3 4 | splitpack pack --capacity 2 --overhead 3 --bins 5",
        "echo 2 9 > stock.txt; echo 3 4 | splitpack pack --stock stock.txt --overhead 2 --certify --format json | tail -1",
    ]));
}

#[test]
fn whole_items() {
    insta::assert_snapshot!(Shell::new().transcript(&[
        "echo 3 3 3 4 4 | splitpack pack --capacity 10 --whole",
        "echo 3 3 3 4 4 | splitpack pack --capacity 10 --whole -k 2 --summary | head -1",
        "echo '{\"k\": 2, \"capacity\": 10, \"items\": [3, 3, 3, 4, 4]}' | splitpack pack --whole --summary | head -1",
        "printf 'size,max_pieces\\n6,\\n6,\\n6,2\\n' | splitpack pack --capacity 9 --whole | tail -2",
        "echo 5 4 0 0 0 0 0 0 | splitpack pack --bins 3 --whole | tail -3",
        "echo 5 4 0 0 0 0 | splitpack pack --capacity 5 --whole -k 3 | tail -2",
        "echo 3 3 4 > few.txt; splitpack pack few.txt --capacity 9 --whole -o few.json; splitpack verify few.txt few.json --capacity 9 --whole --strict",
        "echo 11 | splitpack pack --capacity 10 --whole",
        "echo 3 | splitpack pack --whole --max-pieces 2",
    ]));
}
