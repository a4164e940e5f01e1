//! The code that names validator's items. It is a macro, since only the user's crate can.

/// Declares `$adapter`, or adds what custom functions or `nested` fields need. `$theirs` is the validator crate.
#[doc(hidden)]
#[macro_export]
macro_rules! __validator_adapter {
    (writer $adapter:ident, $($theirs:tt)*) => {
        struct $adapter;

        impl $crate::__private::validator::Writer for $adapter {
            type Errors = $($theirs)*::ValidationErrors;

            fn write(tree: $crate::__private::validator::Tree) -> Self::Errors {
                $($theirs)*::ValidationErrors(tree.convert(
                    |entry| $($theirs)*::ValidationError { code: entry.code, message: entry.message, params: entry.params },
                    <Self as $crate::__private::validator::Writer>::write,
                    $($theirs)*::ValidationErrorsKind::Struct,
                    $($theirs)*::ValidationErrorsKind::List,
                    $($theirs)*::ValidationErrorsKind::Field,
                ))
            }
        }
    };
    (custom $adapter:ident, $($theirs:tt)*) => {
        impl $adapter {
            fn entry(error: $($theirs)*::ValidationError) -> $crate::__private::validator::Entry {
                $crate::__private::validator::Entry { code: error.code, message: error.message, params: error.params }
            }

            #[inline]
            #[allow(dead_code)]
            fn failure(
                outcome: $crate::__private::Result<(), $($theirs)*::ValidationError>,
            ) -> $crate::__private::Option<$crate::ValidationErrors> {
                outcome.err().map(|error| Self::entry(error).into_errors())
            }
        }
    };
    (nested $adapter:ident, $($theirs:tt)*) => {
        impl $adapter {
            fn read(errors: $($theirs)*::ValidationErrors) -> $crate::__private::validator::Tree {
                $crate::__private::validator::Tree::read(errors.0, |kind| match kind {
                    $($theirs)*::ValidationErrorsKind::Struct(errors) => $crate::__private::validator::Kind::Struct(Self::read(*errors)),
                    $($theirs)*::ValidationErrorsKind::List(list) => $crate::__private::validator::Kind::list(list, Self::read),
                    $($theirs)*::ValidationErrorsKind::Field(errors) => $crate::__private::validator::Kind::field(errors, Self::entry),
                })
            }
        }

        impl<T: $($theirs)*::Validate + ?$crate::__private::Sized> $crate::__private::validator::Children<T> for $adapter {
            #[inline]
            fn failure(value: &T) -> $crate::__private::Option<$crate::__private::validator::Tree> {
                $($theirs)*::Validate::validate(value).err().map(Self::read)
            }
        }
    };
}
