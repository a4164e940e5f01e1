//! The code that takes apart a request which serde has refused. `fraise::__private::inspect` says how that works.
//!
//! There each field is a value of its own, which exists only if it has parsed. Rules that read more than their own field
//! get a second copy for that.

mod guard;
mod plan;
mod run;
mod shared;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use self::guard::Guard;
use self::plan::{Planner, Role};
use self::run::Run;
pub use self::shared::Shared;
use super::code::{private, stop_if, within};
use super::scope::Scope;
use super::{check, children, clean, group};
use crate::model::rule::find;
use crate::model::wire::{Absent, Layout, Place, Tagging, Way, Wire, WireField, WireRecord};
use crate::model::{Children, Field, GroupKind, Record, RuleKind};

/// The body of a function that has `__node` and `__report`, and a `__parent` if it is given the type `parent` for that.
///
/// `lend` makes `__context` of `__parent`.
pub fn body(scope: Scope<'_>, parent: Option<&TokenStream>, lend: &TokenStream) -> TokenStream {
    let settings = &scope.input.settings;
    let (planner, wire) = (Planner { settings, parent }, settings.wire.as_ref());
    let borrowing = wire.map(|wire| &wire.whole).filter(|whole| matches!(whole.way, Way::Lent(_) | Way::Unread));
    let known =
        borrowing.map_or_else(|| quote!(__Probe::<Self, #parent>::DERIVED), |whole| planner.known(whole, Role::Value));
    if let Some(code) = wire.and_then(|wire| run::whole_struct(scope, &planner, wire, &known, lend)) {
        return code;
    }
    let records = wire.map(|wire| records(scope, &planner, wire, lend));
    let seeds = wire.is_some_and(|wire| wire.has_seeds).then(|| {
        let private = private(settings);
        quote!(#[allow(unused_imports)] use #private::input::coerce as __coerce;)
    });
    let no_parent = parent.is_none().then(|| quote!(let __parent = &mut ();));
    quote!(#seeds #no_parent if __node.enter(#known, __parent, __report) { #records })
}

fn records(scope: Scope<'_>, planner: &Planner<'_>, wire: &Wire, lend: &TokenStream) -> TokenStream {
    let (name, mut arms, mut names) = (&wire.name, TokenStream::new(), Vec::new());
    for (record, written) in scope.input.records().into_iter().zip(&wire.records) {
        let positions = names.len()..names.len() + written.names.len();
        names.extend(&written.names);
        let Some(layout) = layout(written) else { continue };
        let code = fields(Guard::new(scope.with_fields(&record.fields, true), written, lend), planner, record, written);
        if wire.tagging.is_none() {
            return quote!(if let __fraise::Some(__record) = __node.record(#name, #layout) { #code });
        }
        arms.extend(
            quote!(#(#positions)|* => if let __fraise::Some(__record) = __choice.record(#layout, __report) { #code }),
        );
    }
    let tagging = match &wire.tagging {
        Some(_) if arms.is_empty() => return arms,
        None => return arms,
        Some(Tagging::External) => quote!(External),
        Some(Tagging::OneKey) => quote!(OneKey),
        Some(Tagging::Internal { tag }) => quote!(Internal(#tag)),
        Some(Tagging::Adjacent { tag, content }) => quote!(Adjacent(#tag, #content)),
    };
    quote! {
        if let __fraise::Some(__choice) = __node.choice(#name, __fraise::inspect::Tagging::#tagging, &[#(#names),*]) {
            let __step = __choice.step();
            __report.within(|| __step, |__report| match __choice.name() { #arms _ => {} });
        }
    }
}

fn layout(written: &WireRecord) -> Option<TokenStream> {
    let (mut names, mut flattened) = (Vec::new(), 0_usize);
    for field in written.fields.iter().flatten() {
        match &field.place {
            Place::Named(own) => names.extend(own),
            place => flattened += usize::from(matches!(place, Place::Flattened)),
        }
    }
    let length = written.fields.len();
    let layout = match written.layout? {
        Layout::Object { denies_others } => {
            let others = match flattened {
                0 if denies_others => quote!(Denied),
                0 => quote!(Ignored),
                count => quote!(Flattened(#count)),
            };
            quote!(Object(&[#(#names),*], __fraise::inspect::Others::#others))
        }
        Layout::List => quote!(List(#length)),
        Layout::Newtype => quote!(Newtype),
        Layout::Transparent => quote!(Transparent),
    };
    Some(quote!(__fraise::inspect::Layout::#layout))
}

fn part(index: usize) -> Ident {
    format_ident!("__part{index}")
}

/// Records what is wrong with each field of `__record`.
///
/// A field that the rules of others need is read first. The rest are read in their turn, since rustc's time grows faster
/// than the number of values that are alive at once.
fn fields(mut guard: Guard<'_>, planner: &Planner<'_>, record: &Record, written: &WireRecord) -> TokenStream {
    let mut fields = Vec::new();
    for (index, (field, wire)) in record.fields.iter().zip(&written.fields).enumerate() {
        let Some(wire) = wire else { continue };
        guard.owner = Some(index);
        let cleaning = cleaning(&mut guard, index, field, wire);
        let checks = (!run::suits(guard.scope, index, wire)).then(|| checks(&mut guard, planner, index, wire));
        fields.push((index, wire, cleaning, checks));
    }
    guard.owner = None;
    let mut last = TokenStream::new();
    if matches!(written.layout, Some(Layout::Object { denies_others: true })) {
        last.extend(stop_if(&quote!(__record.deny_others(__report))));
    }
    for rule in record.rules.iter().filter(|rule| !matches!(rule.kind, GroupKind::Custom(_))) {
        let check = group::after(&guard.scope, std::slice::from_ref(rule), &TokenStream::new());
        last.extend(guard.around(check));
    }
    let (mut first, mut in_turn, mut run) = (TokenStream::new(), TokenStream::new(), Run::default());
    for (index, wire, cleaning, written_checks) in fields {
        if written_checks.is_none() && !guard.is_read_ahead(index) {
            run.push(&guard, planner, index, wire);
            continue;
        }
        in_turn.extend(run.end());
        let checks = written_checks.unwrap_or_else(|| {
            guard.owner = Some(index);
            checks(&mut guard, planner, index, wire)
        });
        let (part, read) = (part(index), read(&guard, planner, index, wire));
        let mutable = (!cleaning.is_empty()).then(|| quote!(mut));
        // Flattened fields take their members in order.
        if guard.is_read_ahead(index) || matches!(wire.place, Place::Flattened) {
            first.extend(quote!(let #mutable #part = #read; #cleaning));
            in_turn.extend(checks);
        } else {
            in_turn.extend(quote!({ let #mutable #part = #read; #cleaning #checks }));
        }
    }
    in_turn.extend(run.end());
    quote!(#first #in_turn #last)
}

fn known(guard: &Guard<'_>, planner: &Planner<'_>, index: usize, wire: &WireField, role: Role) -> TokenStream {
    let field = &guard.scope.fields[index];
    planner.known_with(&wire.reading, role, Some((guard, &field.ty, &field.rules)))
}

fn inside(guard: &Guard<'_>, planner: &Planner<'_>, index: usize, wire: &WireField) -> TokenStream {
    let field = &guard.scope.fields[index];
    planner.inside(&wire.reading, Some((guard, &field.ty, &field.rules)))
}

fn cleaning(guard: &mut Guard<'_>, index: usize, field: &Field, wire: &WireField) -> TokenStream {
    let is_unplanned = is_searched(field) && !is_planned(guard.scope, field, wire);
    if !is_unplanned && find(&field.rules, RuleKind::is_cleaning).is_none() {
        return TokenStream::new();
    }
    let (scope, part, place) = (guard.scope, part(index), guard.scope.place_mut(index));
    let mut code = clean::own(&place, &field.ty, &field.rules, true);
    if is_unplanned {
        code.extend(clean::children(&scope, &place, field));
    }
    if code.is_empty() || !guard.use_field(index) {
        return TokenStream::new();
    }
    let binding = scope.place(index);
    quote!(if let __fraise::Some(#binding) = #part.value_mut() { #code })
}

/// Whether the field may have children, and their rules run.
fn is_searched(field: &Field) -> bool {
    match field.children {
        Children::Skip => false,
        #[cfg(feature = "graphql")]
        Children::Known => true,
        _ => field.ty.has_opaque_part(),
    }
}

/// Whether the field's plan cleans and checks its children, so that no search for them is needed.
fn is_planned(scope: Scope<'_>, field: &Field, wire: &WireField) -> bool {
    let has_own_rules = match field.children {
        #[cfg(feature = "graphql")]
        Children::Known => true,
        _ => matches!(wire.reading.way, Way::Copied | Way::Lent(_)),
    };
    has_own_rules && is_searched(field) && field.nesting_condition().is_none() && clean::is_usual(&scope, field)
}

/// An expression for the field's part. A function of the user's is named only if some rule needs its result.
fn read(guard: &Guard<'_>, planner: &Planner<'_>, index: usize, wire: &WireField) -> TokenStream {
    let (field, ty) = (&guard.scope.fields[index], &wire.reading.ty);
    let is_needed = guard.is_used(index) || is_searched(field);
    let known = match wire.reading.way {
        Way::Function(_) | Way::Module(_) if !is_needed => plan::hidden(ty),
        _ => known(guard, planner, index, wire, Role::Value),
    };
    let mut code = match &wire.place {
        Place::Named(names) => quote!(__record.field(&[#(#names),*], #known)),
        Place::Element(position) => quote!(__record.element(#position, #known)),
        Place::Only => quote!(__record.only(#known)),
        Place::Flattened => quote!(__record.flattened(#known)),
    };
    code.extend(match &wire.absent {
        Absent::ByType => quote!(),
        Absent::Required => quote!(.required()),
        Absent::Default if is_needed => quote!(.or_default(__Probe::<#ty>::DEFAULT)),
        Absent::Function(function) if is_needed => {
            quote!(.or_default(__fraise::Some(|| __fraise::inspect::Box::new(#function()))))
        }
        Absent::Default | Absent::Function(_) | Absent::Unknown => quote!(.or_default(__fraise::None)),
    });
    if is_planned(guard.scope, field, wire) {
        code.extend(quote!(.cleaned(__report)));
    } else if (field.ty.has_opaque_part() && !is_searched(field)) || field.nesting_condition().is_some() {
        code.extend(quote!(.without_children()));
    }
    if check::stops_at_first(&field.rules) {
        code.extend(quote!(.stopping_at_first()));
    }
    code
}

fn checks(guard: &mut Guard<'_>, planner: &Planner<'_>, index: usize, wire: &WireField) -> TokenStream {
    let (scope, part) = (guard.scope, part(index));
    let (field, function, (subject, outer)) = (&scope.fields[index], scope.function(index), scope.subject(index));
    let mut checks = match function {
        Some(function) => guard.reading_only(index, check::by_function(function, &subject)),
        None => check::marked(&field.rules, guard.rules(&subject, &field.rules)),
    };
    let is_planned = is_planned(scope, field, wire);
    if is_searched(field) && !is_planned {
        let mut plans = children::Plans::default();
        let check = children::check(&subject, field, &mut plans);
        checks.extend(guard.around(plans.before(check)));
        if field.nesting_condition().is_some() {
            checks.extend(guard.around(children::if_nested(&subject, field, quote!(#part.nest();))));
        }
    }
    let (mut checks, inside) = (within(outer, checks), inside(guard, planner, index, wire));
    let method = if is_planned { quote!(finish) } else { quote!(explain) };
    checks.extend(quote!(#part.#method(&#inside, __parent, __report);));
    if check::stops_at_first(&field.rules) {
        checks = stop_if(&quote!(__report.first_only(|__report| { #checks })));
    }
    checks
}
