//! A JUnit XML report as a table, with a row for each test.

use std::borrow::Cow;
use std::collections::HashSet;
use std::fmt::Display;
use std::rc::Rc;

use quick_xml::events::{BytesStart, Event};

use super::records::{Record, table_of_records};
use super::table::Table;
use crate::escape::{clipped, excerpt};
use crate::read::error::{MAX_KEYS, line_at};
use crate::read::{Note, Problem, ReadError};

/// The attributes of an element, each with its value.
type Attributes = Vec<(String, String)>;

/// Whether the text starts as XML does. A name in a table may start with `<` too.
pub(in crate::read) fn is_xml(text: &str) -> bool {
    ["<?xml", "<testsuite", "<!--", "<!DOCTYPE"].iter().any(|start| text.trim_start().starts_with(start))
}

/// The first two columns are `name` and `time`. Several reports may follow each other, as `cat` joins them.
pub(in crate::read) fn junit(text: &str) -> Result<Table<'_>, ReadError> {
    let tests = Rc::new(tests_in(text)?);
    let mut names = HashSet::new();
    let again = tests.iter().filter_map(|(_, test)| value_of(test, "name")).find(|&name| !names.insert(name));
    let on_repeats = again.map(|name| Note::RepeatedTest { name: excerpt(name) });
    let mut table = table_of_records(text, tests.len(), move |index| {
        let (place, attributes) = &tests[index];
        let fields = attributes.iter().cloned().map(|(key, value)| (Cow::from(key), Cow::from(value))).collect();
        Record { place: *place, raw: "", fields }
    })?;
    table.notes.extend(on_repeats);
    Ok(Table { size_column: Some(1), is_test_report: true, ..table })
}

/// Each test, with where it starts in the text.
fn tests_in(text: &str) -> Result<Vec<(usize, Attributes)>, ReadError> {
    let mut reader = quick_xml::Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    let mut tests = Vec::new();
    // For each open element, the innermost suite and file that it lies in.
    let mut open: Vec<Rc<Attributes>> = Vec::new();
    let mut has_suite = false;
    loop {
        let place = reader.buffer_position() as usize;
        let broken = |cause: &dyn Display| {
            let problem = Problem::BadReport { cause: clipped(&cause.to_string(), 120) };
            ReadError::on_line(line_at(text, place.min(text.len())), problem)
        };
        match reader.read_event().map_err(|cause| broken(&cause))? {
            Event::Start(tag) => {
                let mut inherited = open.last().cloned().unwrap_or_default();
                match tag.local_name().as_ref() {
                    "testcase" => tests.push((place, test(attributes_of(&tag).map_err(|it| broken(&it))?, &inherited))),
                    "testsuite" => inherited = suite(attributes_of(&tag).map_err(|it| broken(&it))?, &inherited).into(),
                    _ => {}
                }
                has_suite |= tag.local_name().as_ref().starts_with("testsuite");
                open.push(inherited);
            }
            Event::End(_) => _ = open.pop(),
            Event::Eof if !open.is_empty() => return Err(broken(&"it is cut off")),
            Event::Eof if !has_suite && tests.is_empty() => return Err(Problem::NotAReport.into()),
            Event::Eof => return Ok(tests),
            _ => {}
        }
    }
}

fn attributes_of(tag: &BytesStart<'_>) -> Result<Attributes, String> {
    let mut all = Attributes::new();
    for attribute in tag.attributes() {
        let attribute = attribute.map_err(|cause| cause.to_string())?;
        if all.len() == MAX_KEYS {
            return Err(format!("an element has more than {MAX_KEYS} attributes"));
        }
        let value =
            attribute.normalized_value(quick_xml::XmlVersion::Implicit1_0).map_err(|cause| cause.to_string())?;
        all.push((attribute.key.as_ref().to_owned(), value.into_owned()));
    }
    Ok(all)
}

fn value_of<'a>(attributes: &'a Attributes, key: &str) -> Option<&'a str> {
    attributes.iter().find(|(known, value)| known == key && !value.is_empty()).map(|(_, value)| value.as_str())
}

/// What a suite passes on to its tests.
fn suite(own: Attributes, inherited: &Attributes) -> Attributes {
    let passed_on = |(key, column): (&str, &str)| {
        Some((column.to_owned(), value_of(&own, key).or(value_of(inherited, column))?.to_owned()))
    };
    [("name", "testsuite"), ("file", "file")].into_iter().filter_map(passed_on).collect()
}

/// A test that was skipped may have no time. A module that pytest skips has no class, and is a class by itself.
fn test(own: Attributes, inherited: &Attributes) -> Attributes {
    let name: Vec<&str> = ["classname", "name"].iter().filter_map(|key| value_of(&own, key)).collect();
    let time = value_of(&own, "time").unwrap_or("0").trim();
    let mut columns = vec![("name".to_owned(), name.join("::")), ("time".to_owned(), time.to_owned())];
    let as_class = value_of(&own, "name").map(|name| ("classname".to_owned(), name.to_owned()));
    for (key, value) in own.iter().chain(inherited).chain(&as_class) {
        if !value.is_empty() && !columns.iter().any(|(known, _)| known.eq_ignore_ascii_case(key)) {
            columns.push((key.clone(), value.clone()));
        }
    }
    columns
}
