//! The flags that say what to read and what to ask, made from the table of options that Python shares.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use clap::builder::{PossibleValue, PossibleValuesParser};
use clap::{Arg, ArgAction, ArgMatches, Args, FromArgMatches};
use splitpack::internal::{Command, Declaration, GROUPS, Query, Takes};

use crate::input::read_old_map;

pub(crate) type StreamFlags = Declared<{ Command::Stream as u8 }>;
pub(crate) type VerifyFlags = Declared<{ Command::Verify as u8 }>;
pub(crate) type PackFlags = Declared<{ Command::Pack as u8 }>;

/// The declared options of one [`Command`].
pub(crate) struct Declared<const COMMAND: u8> {
    pub(crate) options: Query,
}

impl<const COMMAND: u8> Declared<COMMAND> {
    /// The files that the flags name.
    pub(crate) fn files(&self) -> impl Iterator<Item = &Path> {
        self.options.settings.stock.iter().chain(&self.options.old_map_file).map(PathBuf::as_path)
    }

    /// Reads the old map, if there is one, and refuses flags that do not go together.
    pub(crate) fn query(&self) -> anyhow::Result<Query> {
        let mut query = self.options.clone();
        query.settings.from = self.options.old_map_file.as_deref().map(read_old_map).transpose()?;
        query.check()?;
        Ok(query)
    }

    /// Each option with its heading.
    fn declarations() -> impl Iterator<Item = (Option<&'static str>, &'static Declaration)> {
        let groups = GROUPS.iter().filter(|group| group.command as u8 <= COMMAND);
        groups.flat_map(|group| group.options.iter().map(|option| (group.heading, option)))
    }
}

impl<const COMMAND: u8> Args for Declared<COMMAND> {
    fn augment_args(command: clap::Command) -> clap::Command {
        command.args(Self::declarations().map(|(heading, option)| flag_for(option).help_heading(heading)))
    }

    fn augment_args_for_update(command: clap::Command) -> clap::Command {
        Self::augment_args(command)
    }
}

impl<const COMMAND: u8> FromArgMatches for Declared<COMMAND> {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let mut flags = Self { options: Query::default() };
        flags.update_from_arg_matches(matches)?;
        Ok(flags)
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        for (_, option) in Self::declarations() {
            let values: Vec<&OsStr> = match option.takes {
                Takes::Nothing => Vec::from_iter(matches.get_flag(option.name).then_some("yes".as_ref())),
                _ => matches.get_raw(option.name).into_iter().flatten().collect(),
            };
            let refuse = |cause| clap::Error::raw(clap::error::ErrorKind::InvalidValue, cause);
            values.into_iter().try_for_each(|value| option.set(&mut self.options, value)).map_err(refuse)?;
        }
        Ok(())
    }
}

fn flag_for(option: &'static Declaration) -> Arg {
    let flag = Arg::new(option.name).help(option.help);
    let flag = match option.name {
        "k" => flag.short('k').long("parts"),
        "from" => flag.long("from").conflicts_with("each_row"),
        // Clap wants a name that lasts, and the flags are made once.
        name => flag.long(&*name.replace('_', "-").leak()),
    };
    match &option.takes {
        Takes::Nothing => return flag.action(ArgAction::SetTrue),
        Takes::File => flag.value_parser(clap::value_parser!(PathBuf)),
        // A trial on options that are thrown away lets clap word the error, with the flag and the value.
        Takes::Text | Takes::Texts => flag
            .action(if matches!(option.takes, Takes::Texts) { ArgAction::Append } else { ArgAction::Set })
            .allow_negative_numbers(true)
            .value_parser(|text: &str| option.set(&mut Query::default(), text)),
        Takes::OneOf(names) => {
            let offer = |&(name, help): &(&'static str, Option<&'static str>)| PossibleValue::new(name).help(help);
            flag.value_parser(PossibleValuesParser::new(names.iter().map(offer)))
        }
    }
    .value_name(option.placeholder)
}
