//! JUnit reports, in the shapes that the common test runners write.

use splitpack_io::{ReadOptions, read_instance, read_quantity};

use crate::{notes, read, read_with};

const PYTEST: &str = r#"<?xml version="1.0" encoding="utf-8"?><testsuites name="pytest tests"><testsuite name="pytest" errors="0" failures="1" skipped="1" tests="3" time="1.6"><testcase classname="tests.test_api" name="test_login[a&lt;b]" time="1.500" /><testcase classname="tests.test_api.TestAdmin" name="total" time="0.000"><skipped type="pytest.skip" message="later">why</skipped></testcase><testcase classname="tests.test_db" name="test_x" time="0.100"><failure message="assert 1 &gt; 2">E &lt;testcase name="no"/&gt;</failure></testcase></testsuite></testsuites>"#;

const SUREFIRE: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<testsuite xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" name="com.shop.CartTest" time="1,234.6" tests="2">
  <properties><property name="java.version" value="17"/></properties>
  <testcase name="adds" classname="com.shop.CartTest" time="1,234.5">
    <flakyFailure message="once" type="AssertionError"><stackTrace>at Cart</stackTrace></flakyFailure>
    <system-out><![CDATA[<testcase name="printed" time="9"/>]]></system-out>
  </testcase>
  <testcase name="empties" classname="com.shop.CartTest" time="0.1"/>
</testsuite>
"#;

const NESTED: &str = r#"<testsuites>
  <testsuite name="all" file="a.js">
    <testsuite name="cart"><testcase classname="" name="cart adds" time="2"></testcase></testsuite>
    <testcase name="skipped"/>
  </testsuite>
  <testsuite name="core::bin"><testcase name="tests::sum" classname="core::bin" file="b.rs" timestamp="2026-01-01T00:00:00Z" time="1e-3"/></testsuite>
</testsuites>"#;

#[test]
fn each_test_is_a_row() {
    let all = "tests.test_api::test_login[a<b]=1.5 tests.test_api.TestAdmin::total=0 tests.test_db::test_x=0.1";
    assert_eq!(read(PYTEST), all);
    assert_eq!(read(SUREFIRE), "com.shop.CartTest::adds=1234.5 com.shop.CartTest::empties=0.1");
    assert_eq!(read(NESTED), "cart adds=2 skipped=0 core::bin::tests::sum=0.001");
    assert_eq!(notes(PYTEST), [""; 0]);
    assert_eq!(read("<testsuites/>"), "");
}

#[test]
fn reports_may_be_joined() {
    assert_eq!(read([SUREFIRE, PYTEST].concat()), format!("{} {}", read(SUREFIRE), read(PYTEST)));
}

#[test]
fn a_test_has_the_name_and_the_file_of_its_suite() {
    let names_from = |column: &str| read_with(NESTED, |options| options.name_column = Some(column.to_owned()));
    assert_eq!(names_from("testsuite"), "cart=2 all=0 core::bin=0.001");
    assert_eq!(names_from("file"), "a.js=2 a.js=0 b.rs=0.001");
}

#[test]
fn times_are_in_seconds() {
    let file = read_instance(PYTEST.as_bytes(), &ReadOptions::default()).unwrap();
    assert_eq!(file.convert(&read_quantity("2min", None).unwrap()).unwrap().0, 120.into());
}

#[test]
fn a_report_that_is_cut_off_anywhere_is_refused() {
    for len in "<?xml".len()..SUREFIRE.trim_end().len() {
        assert!(read_instance(&SUREFIRE.as_bytes()[..len], &ReadOptions::default()).is_err(), "{len} bytes");
    }
    assert!(read(NESTED.replace("time=\"2\"", "time=\"-2\"")).starts_with("line 3: bad size `-2`"));
    assert!(read("<?xml version=\"1.0\"?><rows><row size=\"3\"/></rows>").contains("no JUnit report"));
}

#[test]
fn a_skipped_module_is_its_own_class_and_a_repeated_test_gets_a_note() {
    let test = r#"<testcase classname="a" name="f" time="1"/>"#;
    let report = format!(r#"<testsuite>{test}{test}<testcase classname="" name="test_c" time="0"/></testsuite>"#);
    assert_eq!(read_with(&report, |options| options.group_by = Some("classname".into())), "a=2 test_c=0");
    assert!(format!("{:?}", notes(&report)).contains("`a::f` more than once"));
}
