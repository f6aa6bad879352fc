//! The flags of each group of settings, made from their definitions.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::builder::{
    OsStringValueParser, PossibleValue, PossibleValuesParser, TypedValueParser, ValueParser,
};
use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches, ValueHint};

use crate::assess::analysis::{Analysis, Loads, Options};
use crate::formats::Inputs;
use crate::job::{Outputs, Settings};
use crate::life::CrackSpec;
use crate::material::MaterialSpec;
use crate::setting::{Definition, Form, Group, Named};

/// Lets these groups of settings be flattened into a command's arguments.
macro_rules! flags {
    ($($group:ty),+ $(,)?) => {$(
        impl clap::Args for $group {
            fn augment_args(command: clap::Command) -> clap::Command {
                $crate::cli::flags::add::<Self>(command)
            }

            fn augment_args_for_update(command: clap::Command) -> clap::Command {
                Self::augment_args(command)
            }
        }

        impl clap::FromArgMatches for $group {
            fn from_arg_matches(matches: &clap::ArgMatches) -> ::std::result::Result<Self, clap::Error> {
                $crate::cli::flags::read(matches)
            }

            fn update_from_arg_matches(&mut self, matches: &clap::ArgMatches) -> ::std::result::Result<(), clap::Error> {
                $crate::setting::Group::adopt(self, &Self::from_arg_matches(matches)?);
                Ok(())
            }
        }
    )+};
}
pub(super) use flags;

pub fn add<G: Group>(command: Command) -> Command {
    command.args(G::definitions().iter().map(argument))
}

pub fn read<G: Group>(matches: &ArgMatches) -> Result<G, clap::Error> {
    let invalid = |why: String| clap::Error::raw(clap::error::ErrorKind::InvalidValue, why);
    let mut group = G::default();
    for (definition, value) in G::definitions().iter().zip(group.values_mut()) {
        let typed = matches.try_get_raw(&id(definition)).ok().flatten().into_iter().flatten();
        let mut typed: Vec<_> = typed.map(PathBuf::from).collect();
        if definition.positional {
            typed = super::patterns::expanded(&typed).map_err(|error| invalid(error.to_string()))?;
        }
        typed.iter().try_for_each(|typed| value.accept(typed.as_os_str())).map_err(invalid)?;
    }
    Ok(group)
}

/// The name of the setting's field, as clap's own derivation would have it.
fn id(definition: &Definition) -> String {
    definition.key.replace('-', "_")
}

fn argument(definition: &'static Definition) -> Arg {
    // Commands are built once in a process, so the names may as well live as long.
    let argument = Arg::new(&*id(definition).leak()).help(definition.help);
    let argument = match definition.positional {
        true => argument.required(true).num_args(1..),
        false => argument.long(&*definition.key).short(definition.short).help_heading(definition.heading),
    };
    let argument = argument.action(if definition.many { ArgAction::Append } else { ArgAction::Set });
    let valued = |argument: Arg| {
        argument
            .value_name(definition.placeholder)
            .value_delimiter(definition.commas.then_some(','))
            .allow_hyphen_values(definition.dashed)
            .value_parser(checked(definition))
    };
    match definition.form {
        Form::Switch => argument.num_args(0).default_missing_value("true"),
        Form::Number | Form::Text => valued(argument).allow_negative_numbers(true),
        Form::Path => valued(argument).value_hint(ValueHint::AnyPath),
        Form::Choice(names) => valued(argument)
            .ignore_case(true)
            .value_parser(PossibleValuesParser::new(names.iter().map(possible))),
    }
}

/// Tries a value on the setting, so that clap's message names the flag.
fn checked(definition: &'static Definition) -> ValueParser {
    let check = |typed: OsString| (definition.check)(&typed).map(|()| typed);
    ValueParser::new(OsStringValueParser::new().try_map(check))
}

fn possible(named: &Named) -> PossibleValue {
    PossibleValue::new(named.name).aliases(named.aliases)
}

flags!(Inputs, Loads, MaterialSpec, Options, Outputs, CrackSpec);

impl Args for Settings {
    fn augment_args(command: Command) -> Command {
        command.args(Self::definitions().map(argument))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for Settings {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let analysis = Analysis {
            loads: read(matches)?,
            material: read(matches)?,
            options: read(matches)?,
            method_options: read(matches)?,
            ..Analysis::default()
        };
        Ok(Self { inputs: read(matches)?, analysis, outputs: read(matches)?, ..Self::default() })
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        *self = Self::from_arg_matches(matches)?;
        Ok(())
    }
}
