//! How a message names an option or a place. The program says `--kilo 1024` where Python says `kilo=1024`.

/// What a message says of an option's value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Value<'a> {
    /// Nothing: it only names the option.
    Any,
    /// The option is a switch, and should be on.
    On,
    /// The option should have this value.
    Is(&'a str),
}

/// The words of one interface.
pub trait Wording {
    /// An option as the user would write it. Its `name` has underscores, as in `name_column`.
    fn option(&self, name: &str, value: Value<'_>) -> String;

    /// A line of the input, from 1.
    fn place(&self, line: usize) -> String {
        format!("line {line}")
    }

    /// Puts the options into a sentence, where `{name}`, `{name!}` and `{name=value}` stand for the three kinds of
    /// [`Value`]. The sentence is a constant, so a user's text is never taken for an option.
    fn advice(&self, sentence: &'static str) -> String {
        let mut pieces = sentence.split(['{', '}']);
        let mut text = pieces.next().unwrap_or_default().to_owned();
        while let (Some(option), Some(following)) = (pieces.next(), pieces.next()) {
            text += &match (option.strip_suffix('!'), option.split_once('=')) {
                (Some(name), _) => self.option(name, Value::On),
                (None, Some((name, value))) => self.option(name, Value::Is(value)),
                (None, None) => self.option(option, Value::Any),
            };
            text += following;
        }
        text
    }
}

/// The words of the `splitpack` program. This crate's errors and notes are displayed in them.
#[derive(Clone, Copy, Debug)]
pub struct Flags;

impl Wording for Flags {
    fn option(&self, name: &str, value: Value<'_>) -> String {
        let flag = if name == "k" { "-k".to_owned() } else { format!("--{}", name.replace('_', "-")) };
        let needs_no_quotes = |value: &str| value.chars().all(|next| next.is_alphanumeric() || ",-/".contains(next));
        match value {
            Value::Any | Value::On => flag,
            Value::Is(value) if needs_no_quotes(value) => format!("{flag} {value}"),
            Value::Is(value) => format!("{flag} '{}'", value.replace('\'', r"'\''")),
        }
    }
}

/// Declares an enum of errors or notes with a message on each variant, as `thiserror` would if there were only one
/// [`Wording`]. `says` takes the arguments of `format!`, which may use the fields and the wording named after `in`.
/// Any `advice` follows a semicolon, and goes through [`Wording::advice`].
macro_rules! with_messages {
    (
        $(#[$attribute:meta])*
        pub enum $name:ident in $words:ident {$(
            #[says($($message:tt)+)]
            $(#[advice($advice:expr)])?
            $variant:ident $({ $($field:ident: $type:ty),+ })?,
        )+}
    ) => {
        $(#[$attribute])*
        pub enum $name {
            $($variant $({ $($field: $type),+ })?,)+
        }

        impl $name {
            /// The message in the words of one interface.
            #[doc(hidden)]
            pub fn in_words(&self, $words: &dyn $crate::wording::Wording) -> String {
                match self {
                    $(Self::$variant $({ $($field),+ })? => {
                        format!($($message)+) $(+ "; " + &$words.advice($advice))?
                    })+
                }
            }
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str(&self.in_words(&$crate::wording::Flags))
            }
        }
    };
}
pub(crate) use with_messages;

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn flags_are_written_as_a_shell_takes_them() {
        let advice = Flags.advice("pass {k=2}, {each_row!} or {name_column} with a heading");
        assert_eq!(advice, "pass -k 2, --each-row or --name-column with a heading");
        assert_eq!(Flags.option("column", Value::Is("Tom's {k}")), r"--column 'Tom'\''s {k}'");
    }
}
