//! Settings that belong together, and what can be done with all of them alike.

use std::path::PathBuf;

use super::{Definition, Value};
use crate::Result;

/// A struct of settings, declared by [`settings!`].
pub trait Group: Clone + Default + serde::Serialize + 'static {
    /// In the order of [`values`](Self::values).
    fn definitions() -> &'static [Definition];

    fn values(&self) -> Vec<&dyn Value>;

    fn values_mut(&mut self) -> Vec<&mut dyn Value>;

    /// The settings that have a value.
    fn given(&self) -> Vec<&'static Definition> {
        let all = Self::definitions().iter().zip(self.values());
        all.filter(|(_, value)| value.is_given()).map(|(definition, _)| definition).collect()
    }

    /// The setting with this key.
    fn value_mut(&mut self, key: &str) -> Option<&mut dyn Value> {
        let position = Self::definitions().iter().position(|definition| definition.key == key)?;
        Some(self.values_mut().swap_remove(position))
    }

    /// Drops the values of these settings.
    fn forget(&mut self, keys: &[&str]) {
        for (definition, value) in Self::definitions().iter().zip(self.values_mut()) {
            if keys.contains(&&*definition.key) {
                value.clear();
            }
        }
    }

    /// Takes each value that `other` gives.
    fn adopt(&mut self, other: &Self) {
        for (own, given) in self.values_mut().into_iter().zip(other.values()) {
            if given.is_given() {
                own.copy(given);
            }
        }
    }

    /// Checks each number on its own.
    fn check_bounds(&self) -> Result<()> {
        for (definition, value) in Self::definitions().iter().zip(self.values()) {
            if let Some(bounds) = definition.bounds {
                value.numbers().into_iter().try_for_each(|number| bounds.check(&definition.key, number))?;
            }
        }
        Ok(())
    }

    /// The files that it names, so that a job can make them relative to its own folder.
    fn paths_mut(&mut self) -> Vec<&mut PathBuf> {
        self.values_mut().into_iter().flat_map(Value::paths_mut).collect()
    }
}

/// Declares a [`Group`]. Each field is an `Option` or a `Vec`, and its comment is its help.
///
/// ```text
/// settings! {
///     /// What the user says of a material.
///     pub struct MaterialSpec, methods material_methods {
///         /// σy, for the static check
///         pub yield_strength: Option<f64> = value("MPA", STRENGTHS).bounds(Bounds::Strength).of_metal(),
///     }
/// }
/// ```
///
/// `methods` names a further macro that it declares. Called within the `impl` of a public builder,
/// with the way from there to the group, that gives the builder a method for each `pub` setting.
macro_rules! settings {
    (
        $(#[$meta:meta])*
        $visibility:vis struct $group:ident $(, methods $methods:ident)? { $($fields:tt)* }
    ) => {
        $crate::setting::settings!(@group $(#[$meta])* $visibility $group { $($fields)* });
        $crate::setting::settings!(@methods $($methods)? { $($fields)* });
    };
    (@group $(#[$meta:meta])* $visibility:vis $group:ident {
        $($(#[doc = $help:literal])+ $public:vis $field:ident: $container:ident<$item:ty> = $definition:expr),+ $(,)?
    }) => {
        $(#[$meta])*
        #[derive(Debug, Clone, Default, PartialEq, serde::Serialize, serde::Deserialize)]
        #[serde(default, rename_all = "kebab-case")]
        $visibility struct $group {$(
            $(#[doc = $help])+
            #[serde(deserialize_with = "crate::setting::Value::read")]
            #[serde(skip_serializing_if = "crate::setting::is_unset")]
            pub $field: $container<$item>,
        )+}

        impl $crate::setting::Group for $group {
            fn definitions() -> &'static [$crate::setting::Definition] {
                static ALL: ::std::sync::OnceLock<Vec<$crate::setting::Definition>> = ::std::sync::OnceLock::new();
                ALL.get_or_init(|| vec![$($definition.of_field::<$item>(
                    stringify!($field),
                    concat!($($help),+),
                    stringify!($container) == "Vec",
                )),+])
            }

            fn values(&self) -> Vec<&dyn $crate::setting::Value> {
                vec![$(&self.$field),+]
            }

            fn values_mut(&mut self) -> Vec<&mut dyn $crate::setting::Value> {
                vec![$(&mut self.$field),+]
            }
        }
    };
    (@methods { $($fields:tt)* }) => {};
    (@methods $methods:ident {
        $($(#[doc = $help:literal])+ $public:vis $field:ident: $container:ident<$item:ty> = $definition:expr),+ $(,)?
    }) => {
        macro_rules! $methods {
            ($way:ident) => {$(
                $crate::setting::settings!(@method $way, $container, $(#[doc = $help])+ $public $field: $item);
            )+};
        }
        pub(crate) use $methods;
    };
    (@method $way:ident, Option, $(#[doc = $help:literal])+ $public:vis $field:ident: $item:ty) => {
        $(#[doc = $help])+
        #[must_use]
        #[allow(dead_code, reason = "a setting that is not `pub` has its own way in")]
        $public fn $field(mut self, value: impl Into<$item>) -> Self {
            self.$way().$field = Some(value.into());
            self
        }
    };
    (@method $way:ident, Vec, $(#[doc = $help:literal])+ $public:vis $field:ident: $item:ty) => {
        $(#[doc = $help])+
        #[must_use]
        #[allow(dead_code, reason = "a setting that is not `pub` has its own way in")]
        $public fn $field(mut self, values: impl IntoIterator<Item = impl Into<$item>>) -> Self {
            self.$way().$field = values.into_iter().map(Into::into).collect();
            self
        }
    };
}
pub(crate) use settings;
