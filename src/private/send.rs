//! Lets axum await a type's async rules, which it needs to be `Send`, without demanding that of all other users.

use super::CheckIn;
pub use crate::request::Refusal;

/// A probe for whether the future of a type's rules is `Send`.
pub fn admit<T: CheckIn<C>, C>(
    context: C,
    read: impl FnOnce(&mut C) -> Result<T, Refusal>,
) -> IsSend<impl Future<Output = Result<T, Refusal>>> {
    IsSend(crate::request::admit(context, read))
}

pub struct IsSend<F>(F);

impl<F: Future + Send> IsSend<F> {
    pub fn sendable(self) -> F {
        self.0
    }
}

/// Method resolution comes here only if the inherent method does not apply.
pub trait IsNotSend {
    type Output;

    fn sendable(self) -> core::future::Pending<Self::Output>;
}

impl<F: Future> IsNotSend for IsSend<F> {
    type Output = F::Output;

    fn sendable(self) -> core::future::Pending<F::Output> {
        // rustc evaluates this only for a type that some extractor is built for.
        const {
            panic!(
                "axum needs the async rules of this type to be `Send`. They are not, or the type is generic over \
                 children that may have any. Take it with axum's own extractor, and call `Valid::new_async`"
            )
        }
    }
}
