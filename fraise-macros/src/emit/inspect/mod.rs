//! The code that takes apart a request which serde has refused. `fraise::__private::inspect` says how that works.
//!
//! It has a second copy of the rules, in which each field is a value of its own, and is there only if it has parsed.

mod guard;
mod plan;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use self::guard::Guard;
use super::code::{private, stop_if, within};
use super::scope::Scope;
use super::{check, children, clean, group};
use crate::model::rule::find;
use crate::model::wire::{Absent, Inside, Layout, Place, Reading, Tagging, Way, Wire, WireField, WireRecord};
use crate::model::{Children, Field, GroupKind, Record, RuleKind};

/// The body of a function that has `__node`, `__parent` and `__report`. `lend` makes `__context` of `__parent`.
pub fn body(scope: Scope<'_>, lend: &TokenStream) -> TokenStream {
    let whole = Reading { ty: quote!(Self), way: Way::Copied, inside: Inside::Unknown };
    let wire = scope.input.settings.wire.as_ref();
    let plan = plan::of(wire.map_or(&whole, |wire| &wire.whole), None);
    let enter = quote!(__node.enter(&#plan, __parent, __report));
    let Some(records) = wire.map(|wire| records(scope, wire, lend)).filter(|records| !records.is_empty()) else {
        return quote!(#enter;);
    };
    let (private, has_seeds) = (private(&scope.input.settings), wire.is_some_and(|wire| wire.has_seeds));
    let seeds = has_seeds.then(|| quote!(#[allow(unused_imports)] use #private::input::coerce as __coerce;));
    quote!(#seeds if #enter { #records })
}

fn records(scope: Scope<'_>, wire: &Wire, lend: &TokenStream) -> TokenStream {
    let (name, mut arms, mut names) = (&wire.name, TokenStream::new(), Vec::new());
    for (record, written) in scope.input.records().into_iter().zip(&wire.records) {
        let positions = names.len()..names.len() + written.names.len();
        names.extend(&written.names);
        let Some(layout) = layout(written) else { continue };
        let code = fields(Guard::new(scope.with_fields(&record.fields, true), written, lend), record, written);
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
fn fields(mut guard: Guard<'_>, record: &Record, written: &WireRecord) -> TokenStream {
    let mut fields = Vec::new();
    for (index, (field, wire)) in record.fields.iter().zip(&written.fields).enumerate() {
        let Some(wire) = wire else { continue };
        guard.owner = Some(index);
        fields.push((
            index,
            field,
            wire,
            cleaning(&mut guard, index, field, wire),
            checks(&mut guard, index, field, wire),
        ));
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
    let (mut first, mut in_turn) = (TokenStream::new(), TokenStream::new());
    for (index, field, wire, cleaning, checks) in fields {
        let (part, read, mutable) =
            (part(index), read(&guard, index, field, wire), (!cleaning.is_empty()).then(|| quote!(mut)));
        // Flattened fields take their members in order.
        if guard.is_shared(index) || matches!(wire.place, Place::Flattened) {
            first.extend(quote!(let #mutable #part = #read; #cleaning));
            in_turn.extend(checks);
        } else {
            in_turn.extend(quote!({ let #mutable #part = #read; #cleaning #checks }));
        }
    }
    quote!(#first #in_turn #last)
}

fn cleaning(guard: &mut Guard<'_>, index: usize, field: &Field, wire: &WireField) -> TokenStream {
    let (scope, part, place) = (guard.scope, part(index), guard.scope.place_mut(index));
    let mut code = clean::own(&place, &field.ty, &field.rules, true);
    if has_children(field) && !is_planned(scope, field, wire) {
        code.extend(clean::children(&scope, &place, field));
    }
    if code.is_empty() || !guard.use_field(index) {
        return TokenStream::new();
    }
    let binding = scope.place(index);
    quote!(if let __fraise::Some(#binding) = #part.value_mut() { #code })
}

fn has_children(field: &Field) -> bool {
    field.ty.has_opaque_part() && !matches!(field.children, Children::Skip)
}

/// Whether the field's plan cleans and checks its children, so that no search for them is needed.
fn is_planned(scope: Scope<'_>, field: &Field, wire: &WireField) -> bool {
    matches!(wire.reading.way, Way::Copied | Way::Lent(_))
        && has_children(field)
        && field.nesting_condition().is_none()
        && clean::is_usual(&scope, field)
}

/// An expression for the field's part. A function of the user's is named only if some rule needs its result.
fn read(guard: &Guard<'_>, index: usize, field: &Field, wire: &WireField) -> TokenStream {
    let is_needed = guard.is_used(index) || has_children(field);
    let plan = match wire.reading.way {
        Way::Function(_) | Way::Module(_) if !is_needed => plan::hidden(&wire.reading.ty),
        _ => plan::of(&wire.reading, Some((guard, &field.ty, &field.rules))),
    };
    let mut code = match &wire.place {
        Place::Named(names) => quote!(__record.field(&[#(#names),*], #plan)),
        Place::Element(position) => quote!(__record.element(#position, #plan)),
        Place::Only => quote!(__record.only(#plan)),
        Place::Flattened => quote!(__record.flattened(#plan)),
    };
    let ty = &wire.reading.ty;
    code.extend(match &wire.absent {
        Absent::ByType => quote!(),
        Absent::Required => quote!(.required()),
        Absent::Default if is_needed => quote!(.or_default(__fraise::inspect::default::<#ty>().function())),
        Absent::Function(function) if is_needed => quote!(.or_default(__fraise::Some(|| #function()))),
        Absent::Default | Absent::Function(_) | Absent::Unknown => quote!(.or_default(__fraise::None)),
    });
    if is_planned(guard.scope, field, wire) {
        code.extend(quote!(.cleaned(__report)));
    } else if field.ty.has_opaque_part()
        && (matches!(field.children, Children::Skip) || field.nesting_condition().is_some())
    {
        code.extend(quote!(.without_children()));
    }
    code
}

fn checks(guard: &mut Guard<'_>, index: usize, field: &Field, wire: &WireField) -> TokenStream {
    let (scope, part) = (guard.scope, part(index));
    let (subject, outer) = scope.subject(index);
    let mut checks = guard.rules(&subject, &scope.fields[index].rules);
    if check::is_patient(&field.rules) {
        checks = quote!({ let __mark = __report.failures(); #checks });
    }
    let is_planned = is_planned(scope, field, wire);
    if has_children(field) && !is_planned {
        checks.extend(guard.around(children::check(&subject, field)));
    }
    let (mut checks, method) = (within(outer, checks), if is_planned { quote!(finish) } else { quote!(explain) });
    checks.extend(quote!(#part.#method(__parent, __report);));
    if find(&field.rules, |kind| matches!(kind, RuleKind::StopAtFirst)).is_some() {
        checks = stop_if(&quote!(__report.first_only(|__report| { #checks })));
    }
    checks
}
