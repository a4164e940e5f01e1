//! Reads the value of one argument.

use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use quote::quote;
use syn::parse::{ParseStream, Parser};
use syn::{Error, Expr, Result, Token};

use super::item::{Item, is};
use crate::model::{Bound, Expression, Literal, Number};

/// Parsing recurses on some tokens, so their number is limited to keep it within the stack.
const MAX_TOKENS: usize = 256;
/// Each level of brackets counts, and each `<`.
const MAX_NESTING: usize = 32;

pub fn text(item: &Item) -> Result<String> {
    let expected = || Error::new(item.span(), "expected a string literal, such as `\"text\"`");
    item.string().map(|text| text.value()).ok_or_else(expected)
}

pub fn boolean(item: &Item) -> Result<bool> {
    match literal(item)? {
        Some(Literal::Bool(value)) => Ok(value),
        _ => Err(Error::new(item.span(), "expected `true` or `false`")),
    }
}

/// The string, number or boolean that the item is, if it is one.
pub fn literal(item: &Item) -> Result<Option<Literal>> {
    let number = |negative, digits: &str| {
        let signed = match digits.strip_prefix('-') {
            Some(digits) if negative => digits.to_owned(),
            _ => format!("{}{digits}", if negative { "-" } else { "" }),
        };
        let number = Number::parse(&signed).map(Literal::Number);
        number.map(Some).ok_or_else(|| Error::new(item.span(), "this number is beyond the range of every type"))
    };
    match item.literal() {
        Some((negative, syn::Lit::Int(integer))) => number(negative, integer.base10_digits()),
        Some((negative, syn::Lit::Float(float))) => number(negative, float.base10_digits()),
        Some((false, syn::Lit::Str(text))) => Ok(Some(Literal::Text(text.value()))),
        Some((false, syn::Lit::Bool(boolean))) => Ok(Some(Literal::Bool(boolean.value))),
        _ => Ok(None),
    }
}

/// A number, or Rust code that gives a value.
pub fn bound(item: &Item) -> Result<Bound> {
    if let Some(Literal::Number(number)) = literal(item)? {
        return Ok(Bound::Literal(number));
    }
    // Quotes hold code, and as code a date is a subtraction.
    let shape = |text: String| text.replace(|c: char| c.is_ascii_digit(), "0");
    if item.string().is_some_and(|quoted| shape(quoted.value()).starts_with("0000-00-00")) {
        return Err(Error::new(
            item.span(),
            "a bound is a value of the field's type; give the field a date type, and put this date into a constant",
        ));
    }
    match literal(&code(item)?)? {
        Some(Literal::Number(number)) => Ok(Bound::Literal(number)),
        _ => expression(item).map(Bound::Expression),
    }
}

pub fn expression(item: &Item) -> Result<Expression> {
    let code = code(item)?;
    // Tokens that are no expression would make rustc discard all of the macro's output.
    if syn::parse2::<Expr>(outline(code.tokens())).is_err() {
        return Err(Error::new(item.span(), "expected an expression; one in `{ }` can hold any Rust code"));
    }
    Ok(Expression { tokens: bracketed(code.to_stream()), span: item.span() })
}

/// rustc ignores the invisible brackets around a `macro_rules!` fragment once a derive has seen them.
fn bracketed(tokens: TokenStream) -> TokenStream {
    let bracket = |token| {
        let TokenTree::Group(group) = token else { return token };
        let has_operator =
            || matches!(syn::parse2(group.stream()), Ok(Expr::Binary(_) | Expr::Cast(_) | Expr::Unary(_)));
        let delimiter = match group.delimiter() {
            Delimiter::None if has_operator() => Delimiter::Parenthesis,
            delimiter => delimiter,
        };
        let mut visible = Group::new(delimiter, bracketed(group.stream()));
        visible.set_span(group.span());
        visible.into()
    };
    tokens.into_iter().map(bracket).collect()
}

/// Puts [`Expression::CONTEXT`] wherever `context` is a value, and not a field, a function or a module.
pub fn mark_context(tokens: TokenStream) -> TokenStream {
    let mut tokens: Vec<TokenTree> = tokens.into_iter().collect();
    for index in 0..tokens.len() {
        let is_member = matches!(&tokens[..index], [.., before] if is(before, '.') || is(before, ':'));
        let is_item = match tokens.get(index + 1) {
            Some(TokenTree::Group(_)) => true,
            next => next.is_some_and(|next| is(next, ':') || is(next, '!')),
        };
        match &mut tokens[index] {
            TokenTree::Ident(name) if name == "context" && !is_member && !is_item => {
                *name = proc_macro2::Ident::new(Expression::CONTEXT, Span::call_site().located_at(name.span()));
            }
            TokenTree::Group(group) => {
                let span = group.span();
                *group = Group::new(group.delimiter(), mark_context(group.stream()));
                group.set_span(span);
            }
            _ => {}
        }
    }
    tokens.into_iter().collect()
}

/// A type or a path.
pub fn syntax<T: syn::parse::Parse>(item: &Item, expected: &str) -> Result<T> {
    syn::parse2(code(item)?.to_stream()).map_err(|_| Error::new(item.span(), format!("expected {expected}")))
}

/// Rust code, which may stand in quotes.
fn code(item: &Item) -> Result<Item> {
    let code = match item.string() {
        Some(quoted) if quoted.value().len() <= 8 * MAX_TOKENS => {
            quoted.parse::<TokenStream>().ok().and_then(|code| Item::new(code.into_iter().collect()))
        }
        Some(_) => None,
        None => Some(item.clone()),
    };
    let code = code.ok_or_else(|| Error::new(item.span(), "expected Rust code between the quotes"))?;
    check_size(code.to_stream(), item.span()).map(|()| code)
}

/// Refuses code that syn could not read within the stack.
fn check_size(tokens: TokenStream, span: Span) -> Result<()> {
    let (mut pending, mut count, mut angles) = (vec![(tokens, 0)], 0, 0);
    while let Some((tokens, depth)) = pending.pop() {
        for token in tokens {
            count += 1;
            angles += usize::from(is(&token, '<'));
            let problem = if count > MAX_TOKENS {
                format!("longer than {MAX_TOKENS} tokens")
            } else if angles + depth > MAX_NESTING {
                format!("nested more than {MAX_NESTING} deep")
            } else {
                pending.extend(if let TokenTree::Group(group) = token {
                    Some((group.stream(), depth + 1))
                } else {
                    None
                });
                continue;
            };
            return Err(Error::new(
                span,
                format!("this is {problem}; move it into a constant, a function or an alias"),
            ));
        }
    }
    Ok(())
}

/// The code with its blocks, arrays and closure parameters simplified away. syn reads those only
/// with a feature that slows every user's build.
fn outline(mut tokens: &[TokenTree]) -> TokenStream {
    let mut kept: Vec<TokenTree> = Vec::new();
    while let Some(token) = tokens.split_off_first() {
        let starts_item = kept.last().is_none_or(|last| is(last, ','));
        let starts_operand = kept.last().is_none_or(|last| matches!(last, TokenTree::Punct(_)) && !is(last, '!'));
        let closing = tokens.iter().position(|token| is(token, '|'));
        match (token, closing) {
            (_, Some(end)) if is(token, '|') && starts_item && are_parameters(&tokens[..end]) => {
                tokens = &tokens[end + 1..];
                // Like a closure, a minus needs an operand after it.
                kept.extend(quote!(-));
            }
            (TokenTree::Group(group), _) => kept.extend(match group.delimiter() {
                Delimiter::Brace | Delimiter::Bracket if starts_operand => quote!(0),
                Delimiter::Brace => quote!({}),
                Delimiter::Bracket => quote!([0]),
                delimiter => {
                    let inside = outline(&group.stream().into_iter().collect::<Vec<_>>());
                    TokenTree::from(Group::new(delimiter, inside)).into()
                }
            }),
            _ => kept.push(token.clone()),
        }
    }
    kept.into_iter().collect()
}

/// Whether the tokens are names, each perhaps with a type.
fn are_parameters(tokens: &[TokenTree]) -> bool {
    let parameter = |input: ParseStream<'_>| {
        if input.parse::<Option<Token![_]>>()?.is_none() {
            input.parse::<syn::Ident>()?;
        }
        input.parse::<Option<Token![:]>>()?.map(|_| input.parse::<syn::Type>()).transpose()
    };
    let list = |input: ParseStream<'_>| input.parse_terminated(parameter, Token![,]);
    list.parse2(tokens.iter().cloned().collect()).is_ok()
}
