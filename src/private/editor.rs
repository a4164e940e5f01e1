//! The words of `#[validate(…)]`, as items that an editor can complete and show on hover.
//!
//! `field` and `group` hold the rules. Each other module holds the arguments of the rule of its name.

macro_rules! words {
    ($($(#[$doc:meta])* $word:ident)*) => {$(
        $(#[$doc])*
        pub mod $word {}
    )*};
}

macro_rules! arguments {
    ($($($rule:ident)|+: $words:tt)*) => {$($(
        pub mod $rule {
            words! $words
            pub use super::label::*;
        }
    )+)*};
}

pub mod field {
    words! {
        /// The value is provided: not `None`, at any depth of `Option`.
        required
        /// `pattern = "^[a-z]+$"`: the text matches. The pattern is compiled at build time, and is unanchored.
        pattern
        /// `regex(path = *STATIC)`: the text matches a regex of your own, at run time.
        regex
        /// `length(min = 1, max = 100)` or `length(equal = 5)`: characters in a string, elements in a collection.
        length
        /// `range(min = 0, max = 100)`, also `exclusive_min` and `exclusive_max`: the value lies within the bounds.
        range
        /// `multiple_of = 5`: the number is a whole multiple. A float counts as its decimal text.
        multiple_of
        /// `enum_values("draft", "published")`: the value is one of these strings or integers.
        enum_values
        /// `checksum = "luhn"`, `"mod97"` or `"isin"`: the check digits are right.
        checksum
        /// `contains(pattern = "text")`: the string holds this plain text.
        contains
        /// `prefix = "text"`: the string starts with this plain text.
        prefix
        /// `suffix = "text"`: the string ends with this plain text.
        suffix
        /// No two elements are equal.
        unique
        /// `cross_field(gt = other_field)`: compares with another field. Passes if either is absent.
        cross_field
        /// `conditional(when(is_premium == true), then(required))`: rules that apply under a condition.
        conditional
        /// `all(rule, …)`: every rule passes.
        all
        /// `any(rule, …)`: at least one rule passes.
        any
        /// `not(rule)`: the rule fails, or the value is absent.
        not
        /// `each(rule, …)`: rules for every element, or every value of a map.
        each
        /// `keys(rule, …)`: rules for every key of a map.
        keys
        /// `custom(function = path)`: calls a `fn(&T) -> Result<(), ValidationError>` on a provided value.
        custom
        /// Insists that the field's type has rules of its own. A generic field needs this to be validated.
        nested
        /// Leaves out the rules of the field's type. Those written here still apply.
        skip
        /// An email address as HTML defines it, with a dot in the domain.
        email
        /// An absolute URL, by the WHATWG standard. Needs the `url` feature.
        url
        /// A UUID with hyphens.
        uuid
        /// An IPv4 or IPv6 address.
        ip
        /// An IPv4 address.
        ipv4
        /// An IPv6 address.
        ipv6
        /// An RFC 3339 date, such as `2030-01-31`.
        date
        /// An RFC 3339 date and time, such as `2030-01-31T09:30:00Z`.
        date_time
        /// An E.164 phone number, such as `+14155550123`.
        phone
        /// Only ASCII characters.
        ascii
        /// Only ASCII letters and digits.
        alphanumeric
        /// validator's spelling of `cross_field(eq = other)`.
        must_match
        /// validator's spelling of `not(contains(pattern = "text"))`.
        does_not_contain
        /// validator's name for 12 to 19 digits with a Luhn check digit.
        credit_card
        /// validator's name for a text without control characters.
        non_control_character
    }
}

pub mod group {
    words! {
        /// `one_of(a, b)`: exactly one of the fields is provided.
        one_of
        /// `any_of(a, b)`: at least one of the fields is provided.
        any_of
        /// `at_most_one(a, b)`: no more than one of the fields is provided.
        at_most_one
        /// `conditional_required(if_field_present = a, then_required(b, c))`: one field needs others.
        conditional_required
        /// `required_if_absent(absent_field = a, then_required(b, c))`: without one field, others are needed.
        required_if_absent
        /// `custom(function = path)`: calls a `fn(&Self) -> Result<(), ValidationErrors>`.
        custom
        /// validator's spelling of `custom`, which by default runs only if the fields pass.
        schema
        /// `context = Type`: the type gets `validate_with(&context)`, and functions can `use_context`.
        context
        /// The context is passed as `&mut`.
        mutable
        /// Permits rules that can never apply, as long as some value is valid.
        allow_dead_rules
        /// validator's way to put `nested` on every field.
        nest_all_fields
    }
}

mod label {
    words! {
        /// `message = "…"`: replaces the error's message.
        message
        /// `code = "…"`: replaces the error's code.
        code
    }
}

pub mod conditional {
    words! {
        /// A condition over fields, such as `age >= 18 && !(plan == Plan::Free) || email.is_some()`.
        when
        /// The rules that apply if the condition holds.
        then
    }
}

pub mod all {}
pub use self::{all as each, all as keys};

arguments! {
    required | unique | enum_values | any | not | any_of | at_most_one | credit_card | non_control_character: {}
    email | url | uuid | ipv4 | ipv6 | date | date_time | phone | ascii | alphanumeric: {}
    pattern: {
        /// In the syntax of the `regex` crate, where `\d`, `\w` and `\s` mean what they mean in ECMAScript.
        pattern
    }
    contains | does_not_contain: {
        /// Plain text.
        pattern
    }
    prefix | suffix: {
        /// Plain text.
        text
    }
    regex: {
        /// Any expression with a method `is_match(&str)`.
        path
    }
    length: {
        /// The least length.
        min
        /// The greatest length.
        max
        /// The only length.
        equal
        /// Counts Unicode scalar values, which is the default.
        chars
        /// Counts UTF-8 bytes.
        bytes
        /// Counts UTF-16 code units, as JavaScript does.
        utf16
        /// Counts what readers see as characters. Needs the `graphemes` feature.
        graphemes
    }
    range: {
        /// The least value.
        min
        /// The greatest value.
        max
        /// The value is greater than this.
        exclusive_min
        /// The value is less than this.
        exclusive_max
    }
    multiple_of: {
        /// A number greater than 0.
        factor
    }
    checksum: {
        /// `"luhn"`, `"mod97"` or `"isin"`.
        algorithm
    }
    ip: {
        /// Only IPv4.
        v4
        /// Only IPv6.
        v6
    }
    cross_field: {
        /// Less than this field.
        lt
        /// At most this field.
        lte
        /// Equal to this field.
        eq
        /// Different from this field.
        neq
        /// At least this field.
        gte
        /// Greater than this field.
        gt
    }
    must_match: {
        /// The field that this one equals.
        other
    }
    custom | schema: {
        /// The function to call.
        function
        /// Passes the type's `context` as a second argument.
        use_context
        /// On a type: runs only if its fields pass.
        skip_on_field_errors
    }
    one_of: {
        /// `enum_name = Author`: generates `Author`, `AuthorRef`, `author()` and `take_author()`.
        enum_name
    }
    conditional_required: {
        /// The field that needs the others.
        if_field_present
        /// The fields that must then be provided.
        then_required
    }
    required_if_absent: {
        /// The field that the others stand in for.
        absent_field
        /// The fields that must be provided without it.
        then_required
    }
}
