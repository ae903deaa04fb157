//! Alignment, addresses that are kept, and an old map in a column.

use crate::Shell;

#[test]
fn every_output_has_the_stored_offsets() {
    let shell = Shell::with(&[("a.csv", "name,size,align\nvectors,520,1024\ncode,3000,64\ndata,400,4\n")]);
    insta::assert_snapshot!(shell.transcript(&[
        "splitpack pack a.csv --capacity 4096 --whole -o map.json -o - | tail -1; tail -1 map.json",
        "splitpack export map.json --format csv --hex; splitpack export map.json --by-pattern | tail -1",
        "splitpack export map.json --by-item | tail -3; splitpack export map.json --format c | grep 'u, .code'",
        "splitpack export map.json --format svg | grep -o '<title>[^<]*' | tail -6",
        "splitpack export map.json --format html | grep -o 'left: [0-9.]*%'",
        "echo 15 | splitpack pack --capacity 8 --trim 1 --offsets --algorithm next-fit --format json | tail -2",
        "printf 'size,align\\n3,left\\n' | splitpack pack --capacity 8 --format csv",
        "printf 'size,align\\n3,4\\n3,left\\n' | splitpack pack --capacity 8",
        "splitpack pack a.csv --bins 2 --whole --max-fill 80%",
    ]));
}

#[test]
fn a_script_frees_then_copies_then_writes() {
    let shell =
        Shell::with(&[("old.csv", "name,size\na,40\nb,30\nc,20\n"), ("new.csv", "name,size\na,45\nb,30\nd,15\n")]);
    insta::assert_snapshot!(shell.transcript(&[
        "splitpack pack old.csv --capacity 100 --whole -o old.json",
        "splitpack pack new.csv --from old.json --keep-addresses --threads 1 --script steps.csv -o new.json -o -; cat steps.csv",
        "splitpack verify new.csv new.json --from old.json --strict",
        "splitpack pack new.csv --capacity 100 --keep-addresses",
        "splitpack pack new.csv --from old.json --keep-addresses --script old.json",
    ]));
}

#[test]
fn hosts_are_relieved_in_a_safe_order() {
    let shell = Shell::with(&[
        ("hosts.csv", "name,capacity\nn1,100\nn2,100\nn3,100\n"),
        (
            "guests.csv",
            "name,size,host,apart\nweb,60,n1,x\ndb,55,n1,\ncache,30,n3,\nmail,30,n3,x\nlog,25,n3,\nnew,5,,\n",
        ),
        ("chain.csv", "name,size,host,allowed\na,60,n1,n2\nb,60,n2,n3\n"),
        ("swap.csv", "name,size,host,allowed\na,60,n1,n2\nb,60,n2,n1\n"),
    ]);
    let flags = "--stock hosts.csv --whole --from-column host";
    insta::assert_snapshot!(shell.transcript(&[
        &format!("splitpack pack guests.csv {flags} --max-fill 90% --threads 1 -o new.json -o -; grep -c 'version.: 4' new.json"),
        &format!("splitpack verify guests.csv new.json {flags} --max-fill 90% --strict | tail -1"),
        &format!("splitpack pack chain.csv {flags} --moves - -o new.json"),
        &format!("splitpack pack swap.csv {flags} --moves - -o new.json"),
        &format!("sed s/n3/n4/ guests.csv | splitpack pack {flags}"),
        "sed 's/,n/,/' guests.csv | splitpack pack --capacity 100 --whole --from-column host --summary | head -1",
    ]));
}

#[test]
fn hosts_may_have_numbers_for_names_and_be_emptied() {
    let shell = Shell::with(&[
        ("guests.csv", "name,size,host\na,5,1\nb,5,2\nc,4,3\n"),
        ("hosts.csv", "host,capacity,count\n1,5,1\n2,9,1\n3,5,1\n4,1,1\n"),
        ("unnamed.csv", "capacity\n1\n5\n9\n5\n"),
    ]);
    let pack = "splitpack pack guests.csv --whole --from-column host --threads 1 --stock";
    insta::assert_snapshot!(shell.transcript(&[
        &format!("{pack} hosts.csv | grep -i -e ^move -e ^bin"),
        &format!("{pack} unnamed.csv | grep -i -e ^move -e ^bin"),
        &format!("sed s/^3,5,1/3,5,0/ hosts.csv | {pack} - | grep -i -e ^move -e ^bin"),
        &format!("sed /^3/d hosts.csv | {pack} -"),
    ]));
}

#[test]
fn a_memory_keeps_its_number_when_all_of_it_is_laid_out_anew() {
    let shell = Shell::with(&[
        ("stock.csv", "name,capacity\nflash,100\n"),
        ("old.csv", "name,size\na,40\nb,30\n"),
        ("new.csv", "name,size,align\na,40,60\nb,60,1\n"),
    ]);
    insta::assert_snapshot!(shell.transcript(&[
        "splitpack pack old.csv --stock stock.csv --whole -o old.json",
        "splitpack pack new.csv --from old.json --keep-addresses -o new.json; splitpack export new.json | tail -4",
        r#"sed -E 's/("(index|to)": ?)0/\11/' new.json | splitpack verify new.csv - --from old.json | grep 'no such'"#,
    ]));
}

#[test]
fn an_item_with_no_aligned_start_is_refused_or_left_out() {
    let shell = Shell::with(&[("a.csv", "name,size,align\nsmall,5,\nbig,4,16\n")]);
    insta::assert_snapshot!(shell.transcript(&[
        "splitpack pack a.csv --capacity 9 --trim 1",
        "splitpack pack a.csv --capacity 9 --trim 1 --bins 3 --leave-out | head -3",
        "splitpack pack a.csv --capacity 9 --trim 1 --bins 3 --leave-out --whole | head -3",
    ]));
}
