//! Writes a single call for the usual field, which has one name, and which no rule reads but its own.

use proc_macro2::TokenStream;
use quote::quote;

use super::guard::Guard;
use super::plan::{Planner, Role};
use super::{inside, is_planned, is_searched, known};
use crate::emit::check;
use crate::emit::scope::Scope;
use crate::model::GroupKind;
use crate::model::wire::{Absent, Inside, Layout, Place, Way, Wire, WireField};

/// The longest chain of calls that rustc's stack surely has room for.
const MAX_CALLS: usize = 16;

/// Whether a single call can do all for the field, unless the rules of others read it.
pub fn suits(scope: Scope<'_>, index: usize, wire: &WireField) -> bool {
    let (field, function) = (&scope.fields[index], scope.function(index));
    let is_read_as_usual = match wire.reading.way {
        Way::Copied => true,
        #[cfg(feature = "graphql")]
        Way::Seed(_) => true,
        _ => false,
    };
    is_read_as_usual
        && matches!(&wire.place, Place::Named(names) if names.len() == 1)
        && matches!(wire.absent, Absent::ByType | Absent::Default)
        && (field.rules.is_empty() || function.is_some())
        && (!(wire.reading.may_have_rules || is_searched(field)) || is_planned(scope, field, wire))
        && !check::stops_at_first(&field.rules)
}

/// The calls for neighbouring fields that [`suits`] accepts.
#[derive(Default)]
pub struct Run<'a> {
    names: Vec<&'a String>,
    calls: Vec<TokenStream>,
}

impl<'a> Run<'a> {
    pub fn push(&mut self, guard: &Guard<'_>, planner: &Planner<'_>, index: usize, wire: &'a WireField) {
        let role = if matches!(wire.absent, Absent::Default) { Role::Defaulted } else { Role::Value };
        let known = known(guard, planner, index, wire, role);
        let inside = (!matches!(wire.reading.inside, Inside::Unknown)).then(|| inside(guard, planner, index, wire));
        self.calls.push(match (inside, guard.scope.function(index)) {
            (None, None) => quote!(.read(#known)),
            (None, Some(rules)) => quote!(.check(#known, #rules)),
            (Some(inside), None) => quote!(.read_with(#known, #inside)),
            (Some(inside), Some(rules)) => quote!(.check_with(#known, #inside, #rules)),
        });
        if let Place::Named(names) = &wire.place {
            self.names.extend(names);
        }
    }

    /// Gives the statements for these fields of `__record`, and starts afresh.
    pub fn end(&mut self) -> TokenStream {
        let Run { names, calls } = std::mem::take(self);
        let chain = |(names, calls): (&[_], &[_])| quote!(__record.run(&[#(#names),*], __parent, __report) #(#calls)*;);
        names.chunks(MAX_CALLS).zip(calls.chunks(MAX_CALLS)).map(chain).collect()
    }
}

/// All the code for a struct that is one run, and of which the expression `whole` tells what is known.
pub fn whole_struct(
    scope: Scope<'_>,
    planner: &Planner<'_>,
    wire: &Wire,
    whole: &TokenStream,
    lend: &TokenStream,
) -> Option<TokenStream> {
    let (&[record], [written], None) = (&scope.input.records()[..], &wire.records[..], &wire.tagging) else {
        return None;
    };
    let scope = scope.with_fields(&record.fields, true);
    let fields: Vec<_> = (0..).zip(&written.fields).filter_map(|(index, wire)| Some((index, wire.as_ref()?))).collect();
    let is_one_run = matches!(written.layout, Some(Layout::Object { denies_others: false }))
        && record.rules.iter().all(|rule| matches!(rule.kind, GroupKind::Custom(_)))
        && !wire.has_seeds
        && fields.len() <= MAX_CALLS
        && fields.iter().all(|&(index, wire)| suits(scope, index, wire));
    if !is_one_run {
        return None;
    }
    let (guard, mut run) = (Guard::new(scope, written, lend), Run::default());
    for (index, wire) in fields {
        run.push(&guard, planner, index, wire);
    }
    let (name, Run { names, calls }) = (&wire.name, run);
    let parent = if planner.parent.is_some() { quote!(__parent) } else { quote!(&mut ()) };
    Some(quote!(__node.object(#whole, #name, &[#(#names),*], #parent, __report).run() #(#calls)*;))
}
