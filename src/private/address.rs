//! Lets `ip`, `ipv4` and `ipv6` stand on an address that is already parsed.

use core::net::{IpAddr, Ipv4Addr, Ipv6Addr};

use super::probe::falls_back;
use super::text::Text;

pub trait Address: Copy + Into<IpAddr> {}

impl Address for IpAddr {}
impl Address for Ipv4Addr {}
impl Address for Ipv6Addr {}

/// A probe that tries an address, and then a text.
#[inline]
pub fn address<T: ?Sized>(value: &T) -> Parsed<'_, T> {
    Parsed(Written(value))
}

pub struct Parsed<'a, T: ?Sized>(Written<'a, T>);
pub struct Written<'a, T: ?Sized>(&'a T);

falls_back!(['a, T: ?Sized] Parsed<'a, T> => Written<'a, T>);

impl<T: Address> Parsed<'_, T> {
    #[inline]
    pub fn parsed(&self) -> Option<IpAddr> {
        Some((*self.0.0).into())
    }
}

impl<T: ?Sized> Written<'_, T> {
    #[inline]
    pub fn parsed(&self) -> Option<IpAddr>
    where
        T: Text,
    {
        self.0.text().parse().ok()
    }
}
