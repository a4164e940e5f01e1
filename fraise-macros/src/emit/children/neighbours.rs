//! Reads the aliases and the generic types that are declared beside the deriving type, from its source file.
//!
//! No trait tells that `type Slot = Either<Item, u8>` hides an `Item`, or that an `Id<Item>` holds none. Their
//! declarations do. Only those in the same block count, since only there is every name sure to mean the same. They decide
//! nothing but warnings, so a file that cannot be read changes no verdict.

use std::cell::RefCell;
use std::fs;
use std::path::PathBuf;
use std::time::SystemTime;

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

use super::scan::{Declaration, scan};
use crate::emit::generics::{dependent, is_phantom, parameter_name, replace_names};
use crate::model::{Input, classify, held, inner_types};
use crate::tokens::mentions;

/// How many aliases may stand for one another. The limit also ends a cycle of them, which rustc reports.
pub const MAX_ALIASES: usize = 8;

/// The type that the alias `ty` stands for, if only its spelling can tell what that holds.
pub fn hidden_by_alias(ty: &syn::Type, input: &Input, aliases_left: usize) -> Option<syn::Type> {
    let aliases_left = aliases_left.checked_sub(1)?;
    expand(bare_name(ty)?, input).filter(|target| has_unknown_holder(target, input, aliases_left))
}

fn has_unknown_holder(ty: &syn::Type, input: &Input, aliases_left: usize) -> bool {
    let is_opaque = |ty: &syn::Type| classify(ty, &input.generics).has_opaque_part();
    let is_unknown = matches!(ty, syn::Type::Path(_)) && held(ty).is_none() && is_opaque(ty);
    inner_types(ty)
        .into_iter()
        .any(|inner| (is_unknown && is_opaque(inner)) || has_unknown_holder(inner, input, aliases_left))
        || hidden_by_alias(ty, input, aliases_left).is_some()
}

/// The type that an alias stands for, with its arguments in the place of its parameters.
fn expand(alias: &syn::PathSegment, input: &Input) -> Option<syn::Type> {
    let text = beside(&input.ident, &alias.ident)?;
    let (head, target) = text.strip_prefix("type")?.strip_suffix(';')?.split_once('=')?;
    let generics: syn::Generics = syn::parse_str(&head[head.find('<').unwrap_or(head.len())..]).ok()?;
    let parameters: Vec<String> = generics.params.iter().map(|it| parameter_name(it).to_string()).collect();
    let arguments: Vec<TokenStream> = match &alias.arguments {
        syn::PathArguments::AngleBracketed(list) => list.args.iter().map(ToTokens::to_token_stream).collect(),
        _ => Vec::new(),
    };
    // A macro may not be in scope yet, and `T::Item` or `Item = …` would not survive the replacement of a name.
    let is_fragile = target.contains(['!', '=']) || (!parameters.is_empty() && target.contains("for<"));
    let packed = target.replace(char::is_whitespace, "");
    let is_in_path = |name: &String| packed.contains(&format!("{name}::")) || packed.contains(&format!("::{name}"));
    if is_fragile || parameters.len() != arguments.len() || parameters.iter().any(is_in_path) {
        return None;
    }
    let target = syn::parse_str::<syn::Type>(target).ok()?.into_token_stream();
    // A parameter of the deriving type hides any item of the same name.
    let is_hidden = |name: String| alias.ident == name || (mentions(&target, &name) && !parameters.contains(&name));
    if input.generics.params.iter().any(|it| is_hidden(parameter_name(it).to_string())) {
        return None;
    }
    let argument = |name: &str| Some(arguments[parameters.iter().position(|parameter| parameter == name)?].clone());
    syn::parse2(replace_names(target, &argument)).ok()
}

/// Whether `outer` is a struct whose declaration shows that its argument at `position` is only a marker.
pub fn is_marker(outer: &syn::Type, position: usize, input: &Input) -> bool {
    let declaration = bare_name(outer).and_then(|outer| beside(&input.ident, &outer.ident));
    let Some(Ok(syn::DeriveInput { generics, data: syn::Data::Struct(data), .. })) =
        declaration.map(|text| syn::parse_str(&text))
    else {
        return false;
    };
    let held = dependent(&generics, data.fields.iter().map(|field| &field.ty).collect(), &|ty| {
        if is_phantom(ty) { Vec::new() } else { inner_types(ty) }
    });
    // The name of a constant among the arguments would count as a type, and shift the positions.
    generics.const_params().next().is_none()
        && generics.type_params().nth(position).is_some_and(|it| !mentions(&quote!(#(#held)*), &it.ident.to_string()))
}

/// The name and the arguments of a type that is written without a path.
fn bare_name(ty: &syn::Type) -> Option<&syn::PathSegment> {
    let syn::Type::Path(syn::TypePath { qself: None, path, .. }) = ty else { return None };
    path.segments.first().filter(|_| path.segments.len() == 1 && path.leading_colon.is_none())
}

/// The text that declares the type `name` in the same block as the type `owner`.
fn beside(owner: &Ident, name: &Ident) -> Option<String> {
    type Version = (PathBuf, SystemTime);
    thread_local! {
        /// The file that was read last, since the derives of one file run one after another. Its declarations are sorted
        /// by name, or a file of many types would take quadratic time.
        static LAST: RefCell<(Option<Version>, Vec<Declaration>)> = const { RefCell::new((None, Vec::new())) };
    }

    let span = proc_macro::is_available().then(|| owner.span().unwrap())?;
    let path = span.local_file().filter(|path| path.extension().is_some_and(|extension| extension == "rs"))?;
    let version = Some((path.clone(), fs::metadata(&path).ok()?.modified().ok()?));
    LAST.with_borrow_mut(|(last, declarations)| {
        if *last != version {
            (*declarations, *last) = (scan(&fs::read_to_string(path).ok()?), version);
            declarations.sort_unstable_by(|left, right| left.name.cmp(&right.name));
        }
        let block = only(declarations, owner, &|it| it.line == span.line())?.block;
        let found = only(declarations, name, &|it| it.block == block)?;
        (!found.is_conditional).then(|| found.text.clone())
    })
}

/// The one among the `sorted` declarations that has this name and `matches`.
fn only<'a>(
    sorted: &'a [Declaration],
    name: &Ident,
    matches: &dyn Fn(&Declaration) -> bool,
) -> Option<&'a Declaration> {
    let name = name.to_string();
    let from_name = &sorted[sorted.partition_point(|it| it.name < name)..];
    let mut found = from_name.iter().take_while(|it| it.name == name).filter(|it| matches(it));
    found.next().filter(|_| found.next().is_none())
}
