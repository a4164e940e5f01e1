//! Reads a schema or a rule file, as an editor may have saved it.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::LitStr;

use crate::diagnostics::Diagnostics;
use crate::model::schema::SourceText;

const MAX_MEBIBYTES: u64 = 32;

pub fn read(path: &LitStr, diagnostics: &mut Diagnostics) -> Option<SourceText> {
    let name = path.value();
    let root = env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from).unwrap_or_default();
    let problem = match bytes(&root.join(&name)) {
        Ok(bytes) => return decode(name, bytes, path.span(), diagnostics),
        Err(error) if error.kind() == io::ErrorKind::NotFound => {
            "there is no such file; a path starts at the folder of Cargo.toml".into()
        }
        Err(error) => error.to_string(),
    };
    diagnostics.error(path.span(), format_args!("cannot read `{name}`: {problem}"));
    None
}

fn bytes(path: &Path) -> io::Result<Vec<u8>> {
    match fs::metadata(path)? {
        metadata if !metadata.is_file() => Err(io::Error::other("it is not a file; name each file, in a list")),
        metadata if metadata.len() > MAX_MEBIBYTES << 20 => {
            Err(io::Error::other(format!("a file may have at most {MAX_MEBIBYTES} MiB")))
        }
        _ => fs::read(path),
    }
}

/// Takes UTF-8, and UTF-16 with a byte-order mark. Every kind of line end becomes `\n`.
pub fn decode(name: String, bytes: Vec<u8>, span: Span, diagnostics: &mut Diagnostics) -> Option<SourceText> {
    let utf16 = |bytes: &[u8], unit: fn([u8; 2]) -> u16| {
        let (pairs, odd) = bytes.as_chunks();
        let text = String::from_utf16(&pairs.iter().map(|&pair| unit(pair)).collect::<Vec<_>>());
        text.ok().filter(|_| odd.is_empty()).ok_or("broken UTF-16")
    };
    let text = match &bytes[..] {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..=0x7f, ..] | [1..=0x7f, 0, 0, 0, ..] => {
            Err("UTF-32")
        }
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes),
        [0, 1..=0x7f, ..] | [1..=0x7f, 0, ..] => Err("UTF-16 without a byte-order mark"),
        _ => match String::from_utf8(bytes) {
            Ok(text) => Ok(text),
            Err(error) => {
                let offset =
                    tidy(&String::from_utf8_lossy(&error.as_bytes()[..error.utf8_error().valid_up_to()])).len();
                let origin =
                    SourceText::new(name, tidy(&String::from_utf8_lossy(error.as_bytes())), span).origin(offset);
                diagnostics.error_at(
                    &origin,
                    "this file is not UTF-8, but perhaps in a code page such as Windows-1252; save it as UTF-8",
                );
                return None;
            }
        },
    };
    let text = text.map_err(|found| diagnostics.error(span, format_args!("`{name}` is {found}; save it as UTF-8")));
    Some(SourceText::new(name, tidy(&text.ok()?), span))
}

fn tidy(text: &str) -> String {
    text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n")
}

/// Makes cargo build the crate again when the file changes. The bytes do not reach the binary.
pub fn watch(path: &LitStr) -> TokenStream {
    let root = Path::new(&path.value()).is_relative().then(|| quote!(::core::env!("CARGO_MANIFEST_DIR"), "/",));
    quote!(
        const _: &[::core::primitive::u8] = ::core::include_bytes!(::core::concat!(#root #path));
    )
}
