//! One option, as both the command line and Python take it.

use std::ffi::OsStr;
use std::fmt::Display;
use std::path::PathBuf;

use super::query::Query;
use super::values::{ANSWERS, Choices, parse_choice};

/// Finds an option's place among all options.
type Field<T> = fn(&mut Query) -> &mut T;
/// Parses a value and puts it there. An error says what the value must be.
type Setter = Box<dyn Fn(&mut Query, &OsStr) -> Result<(), String> + Send + Sync>;

/// What follows the name of an option.
pub enum Takes {
    /// It is a switch.
    Nothing,
    /// Any text.
    Text,
    /// Any text, and it may be given several times.
    Texts,
    /// The name of a file, which need not be valid Unicode.
    File,
    /// One of these names, each with its help if it has any.
    OneOf(Vec<(&'static str, Option<&'static str>)>),
}

/// All that an interface must know to offer an option.
pub struct Declaration {
    /// Its keyword in Python. Its flag has `-` for `_`.
    pub name: &'static str,
    /// What follows that.
    pub takes: Takes,
    /// What stands for its value in the help.
    pub placeholder: &'static str,
    /// What it does.
    pub help: &'static str,
    setter: Setter,
}

impl Declaration {
    /// Sets the option. A switch takes `yes` or `no`.
    ///
    /// # Errors
    /// What the value must be.
    pub fn set(&self, query: &mut Query, value: impl AsRef<OsStr>) -> Result<(), String> {
        (self.setter)(query, value.as_ref())
    }

    pub(super) fn taking(self, takes: Takes) -> Self {
        Self { takes, ..self }
    }
}

pub(super) fn parsed<T, F: From<T> + 'static, E: Display>(
    name: &'static str,
    placeholder: &'static str,
    parse: impl Fn(&str) -> Result<T, E> + Send + Sync + 'static,
    field: Field<F>,
    help: &'static str,
) -> Declaration {
    let setter = move |query: &mut Query, value: &OsStr| {
        *field(query) = parse(&value.to_string_lossy()).map_err(|cause| cause.to_string())?.into();
        Ok(())
    };
    Declaration { name, takes: Takes::Text, placeholder, help, setter: Box::new(setter) }
}

pub(super) fn repeated<T: 'static, E: Display>(
    name: &'static str,
    placeholder: &'static str,
    parse: impl Fn(&str) -> Result<T, E> + Send + Sync + 'static,
    field: Field<Vec<T>>,
    help: &'static str,
) -> Declaration {
    let setter = move |query: &mut Query, value: &OsStr| {
        field(query).push(parse(&value.to_string_lossy()).map_err(|cause| cause.to_string())?);
        Ok(())
    };
    Declaration { name, takes: Takes::Texts, placeholder, help, setter: Box::new(setter) }
}

/// For the name of a column or a sheet.
pub(super) fn text(name: &'static str, field: Field<Option<String>>, help: &'static str) -> Declaration {
    parsed(name, "NAME", str::parse::<String>, field, help)
}

pub(super) fn file(
    name: &'static str,
    placeholder: &'static str,
    field: Field<Option<PathBuf>>,
    help: &'static str,
) -> Declaration {
    let setter = move |query: &mut Query, value: &OsStr| {
        *field(query) = Some(value.into());
        Ok(())
    };
    Declaration { name, takes: Takes::File, placeholder, help, setter: Box::new(setter) }
}

pub(super) fn choice<T: Copy + Sync, F: From<T> + 'static>(
    name: &'static str,
    placeholder: &'static str,
    choices: Choices<T>,
    field: Field<F>,
    help: &'static str,
) -> Declaration {
    let takes = Takes::OneOf(choices.iter().map(|&(name, _)| (name, None)).collect());
    parsed(name, placeholder, move |text| parse_choice(choices, text), field, help).taking(takes)
}

pub(super) fn switch(name: &'static str, field: Field<bool>, help: &'static str) -> Declaration {
    choice(name, "", ANSWERS, field, help).taking(Takes::Nothing)
}
