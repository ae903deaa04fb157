//! A stock is read like items.

use splitpack_io::{ReadOptions, read_instance, read_stock};

/// Each type as `name:capacity*count@cost`, or the error.
fn stock_with(text: &str, set: impl FnOnce(&mut ReadOptions)) -> String {
    let mut options = ReadOptions::default();
    set(&mut options);
    let stock = match read_stock(text.as_bytes(), &options) {
        Ok(stock) => stock,
        Err(error) => return error.to_string(),
    };
    let (types, _) = read_instance(b"1", &ReadOptions::default()).unwrap().bin_types(&stock, 2).unwrap();
    let show = |kind: &splitpack_core::BinType| {
        let count = kind.count.map_or("any".to_owned(), |count| count.to_string());
        let [capacity, cost] = [kind.spec.capacity(), &kind.cost].map(|size| size.to_decimal_or_fraction());
        format!("{}:{capacity}*{count}@{cost}", kind.name)
    };
    types.iter().map(show).collect::<Vec<_>>().join(" ")
}

fn stock(text: &str) -> String {
    stock_with(text, |_| {})
}

fn notes(text: &str) -> Vec<String> {
    read_stock(text.as_bytes(), &ReadOptions::default()).unwrap().notes.iter().map(ToString::to_string).collect()
}

#[test]
fn capacities_alone_are_a_stock() {
    for text in [
        "12 9 12",
        "12, 9, 12\n",
        "12\n9\n12\n",
        "capacity\n12\n9\n12\n",
        "length\n12\n9\n12\n",
        "[12, 9, 12]",
        r#"{"bins": [12, 9, 12]}"#,
        r#"{"stock": [12, 9, 12]}"#,
        r#"{"capacity": [12, 9, 12]}"#,
        r#"[{"size": 12, "count": 2}, {"size": 9}]"#,
    ] {
        assert_eq!(stock(text), "12:12*2@1 9:9*1@1", "{text}");
    }
    assert_eq!(stock("1\n10\n5\n"), "1:1*1@1 10:10*1@1 5:5*1@1");
    assert_eq!(stock("size,cost\n12,5\n12,4\n"), "12:12*1@5 12 #2:12*1@4");
}

#[test]
fn a_stock_reads_the_same_however_it_is_saved() {
    for text in [
        "name,capacity,count,cost\nvan,10.5,3,2\ntruck,25,unlimited,4.5\n",
        "Fleet 2026\n\nVehicle;Max capacity;Available;Price\nvan;10,5;3;2 €\ntruck;25;unlimited;4,50 €\n\nPrices are per day\n",
        "ID,X,COST,COPIES\nvan,10.5,2,3\ntruck,25,4.5,unlimited\n",
        "material,type,length,qty,unit price\nsteel,van,10.5,3,$2\nsteel,truck,25,unlimited,$4.5\n",
        "name,size,capacity,count,cost\nvan,1,10.5,3,2\ntruck,2,25,unlimited,4.5\n",
        "name  capacity  count  cost\nvan  10.5  3  2\ntruck  25  unlimited  4.5\n",
        "| name | capacity | count | cost |\n|--|--|--|--|\n| van | 10.5 | 3 | 2 |\n| truck | 25 | unlimited | 4.5 |\n",
        r#"{"van": {"capacity": 10.5, "count": 3, "cost": 2}, "truck": {"capacity": 25, "count": "unlimited", "cost": 4.5}}"#,
        r#"{"name": ["van", "truck"], "capacity": [10.5, 25], "count": [3, "unlimited"], "cost": [2, 4.5]}"#,
        r#"{"capacity": {"van": 10.5, "truck": 25}, "count": {"van": 3, "truck": "unlimited"}, "cost": {"van": 2, "truck": 4.5}}"#,
    ] {
        assert_eq!(stock(text), "van:10.5*3@2 truck:25*any@4.5", "{text}");
    }
    for text in ["room,capacity\nA1,12\n", "A1,12\n", "A1 12\n", r#"{"A1": 12}"#, r#"{"name": "A1", "capacity": 12}"#] {
        assert_eq!(stock(text), "A1:12*1@1", "{text}");
    }
}

#[test]
fn a_stock_inside_an_instance_takes_the_same_forms() {
    let has_stock = |text: &str| read_instance(text.as_bytes(), &ReadOptions::default()).unwrap().stock.is_some();
    assert!(has_stock(r#"{"items": [3, 4], "stock": [12, 9]}"#));
    assert!(has_stock(r#"{"items": [3, 4], "stock": {"van": 12}}"#));
    assert!(!has_stock(r#"{"items": ["a", "b"], "size": [3, 4], "stock": [12, 9]}"#));
}

#[test]
fn the_advice_of_an_error_works() {
    for (text, column) in [("name,width,height\na,12,5\n", "width"), ("a,12,5\n", "2"), ("bars\n12\n", "bars")] {
        let error = stock(text);
        assert!(error.contains("--stock-column") || error.contains("the heading `capacity`"), "{error}");
        assert!(stock_with(text, |options| options.stock_column = Some(column.into())).contains(":12*1@1"), "{text}");
    }
    assert!(stock("12 5\n20 7\n").contains("it is not clear what `20 7` says of the stock"));
    assert!(stock("name,count\na,5\n").contains("none of the columns `name`, `count` seems to hold capacities"));
    assert!(stock("size,cost\n1,$1\n2,€1\n").ends_with("write all costs in one currency"));
    assert!(stock(r#"{"a": 1, "b": null}"#).ends_with("it must be given for every type of bin"));
    for text in ["", "[]", "name,capacity\n"] {
        assert_eq!(stock(text), "the stock is empty; give it a row for each type of bin");
    }
}

#[test]
fn the_options_for_items_do_not_reach_the_stock() {
    let set = |options: &mut ReadOptions| (options.column, options.header) = (Some("weight".into()), Some(false));
    assert_eq!(stock_with("name,capacity\nvan,10\n", set), "van:10*1@1");
}

#[test]
fn defaults_and_guesses_get_a_note() {
    assert_eq!(notes("size,cost\n1,3\n2,\n"), ["`cost` is missing in line 3, and was taken to be 1"]);
    assert_eq!(notes("size,count\n1,\n2,\n3,4\n"), ["`count` is missing in line 2 and 1 more, and was taken to be 1"]);
    assert_eq!(notes("ID,X\n0,12\n"), ["capacities are taken from the column `X`; --stock-column picks another"]);
    assert!(notes("capacity,cots\n12,3\n")[1].ends_with("if it means `cost`, give it that heading"));
}

#[test]
fn a_cost_may_name_any_currency_that_all_share() {
    let with_costs = |one: &str, other: &str| stock(&format!("name;capacity;cost\na;10;{one}\nb;20;{other}\n"));
    for (one, other) in
        [("900 kr", "12,50 kr."), ("Fr. 900", "Fr. 12.50"), ("900zł", "12,5 ZŁ"), ("R$ 900", "12,5"), ("$900", "$12.5")]
    {
        assert_eq!(with_costs(one, other), "a:10*1@900 b:20*1@12.5");
    }
    assert_eq!(with_costs("$.5", "0"), "a:10*1@0.5 b:20*1@0");
    for (one, other) in [("900 kr", "5 €"), ("2 million", "900000"), ("900000", "2 million")] {
        assert!(with_costs(one, other).ends_with("write all costs in one currency"), "{one}");
    }
    for cost in ["1k", "5 €/m", "-5 kr", "\u{2212}5", "free", "5²"] {
        assert!(with_costs(cost, "0").contains("bad cost"), "{cost}");
    }
}
