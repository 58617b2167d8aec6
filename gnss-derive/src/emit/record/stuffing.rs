//! Envelopes with `stuffing`. The rest of the emitter describes the plain frame, and the core adds the escapes.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::Emitter;
use crate::emit::Cursor::Input;
use crate::emit::{WireBody, check};
use crate::model::window::Window;

impl Emitter<'_> {
    /// The `Stuffing`, as a constant expression.
    pub(super) fn stuffing(&self) -> Option<TokenStream> {
        let value = &self.record.framing.stuffing.as_ref()?.value;
        Some(quote!(_gnss::identity::<_gnss::Stuffing>({ use _gnss::Stuffing::{self, *}; #value })))
    }

    /// Moves the plain frame's code from `body` to an impl of `Stuffed`, and has `body` call the core.
    pub(super) fn stuff(&self, body: &mut WireBody) -> Option<TokenStream> {
        let stuffing = self.stuffing()?;
        let sync = Literal::byte_string(self.record.sync());
        let trailer = Literal::byte_string(self.record.trailer());
        let sync_is_optional = self.record.has_optional_sync();
        let has_sync = self.has_sync();
        let WireBody { size, write, len, visit, .. } = &*body;
        let items = quote! {
            const MARKING: _gnss::framing::stuffed::Marking = _gnss::framing::stuffed::Marking {
                stuffing: #stuffing,
                sync: #sync,
                sync_is_optional: #sync_is_optional,
                trailer: #trailer,
            };
            const PLAIN_SIZE: _gnss::Size = #size;

            #[inline]
            fn has_sync(&self) -> bool { #has_sync }

            fn write_plain(&self, output: &mut _gnss::Writer<'_>) -> _gnss::Fallible<()> {
                #write
            }

            #[inline]
            fn plain_len(&self) -> usize { #len }
        };
        let stuffed = quote!(_gnss::framing::stuffed);
        body.visit = quote!(#stuffed::announce(self, visitor); #visit);
        body.size = quote!(#stuffed::size::<Self>());
        body.read = quote!(#stuffed::read(input));
        body.write = quote!(#stuffed::write(self, output));
        body.len = quote!(#stuffed::wire_len(self));
        let plain_type = &body.ty;
        body.ty = quote!(&(#plain_type).with_stuffing(const { &#stuffing }));
        Some(self.target.implement(quote!(#stuffed::Stuffed), items))
    }

    pub(super) fn has_sync(&self) -> TokenStream {
        if self.record.has_optional_sync() { self.member(0) } else { quote!(true) }
    }

    /// The trailer has marked the end already, so the window is all but the fixed fields before that.
    pub(super) fn open_stuffed_window(&self, window: &Window) -> TokenStream {
        let after = self.record.fixed_len(window.end..self.slots.len()) / self.unit.per_byte();
        let open = self.or_return(Some(window.start), Input, quote!(input.open_window(len)));
        quote!(let len = input.remaining().saturating_sub(#after); let outside = #open;)
    }

    pub(super) fn stuffed_envelope(&self) -> TokenStream {
        quote! {
            #[inline]
            fn probe(bytes: &[u8]) -> _gnss::Probe {
                _gnss::framing::stuffed::probe::<Self>(bytes)
            }

            #[inline]
            fn probe_quietly(bytes: &[u8]) -> _gnss::Probe {
                _gnss::framing::stuffed::probe_quietly::<Self>(bytes)
            }

            #[inline]
            fn open(frame: &[u8]) -> _gnss::Result<Self, _gnss::Error> {
                _gnss::framing::stuffed::open::<Self, false>(frame)
            }

            #[inline]
            fn open_opaque(frame: &[u8]) -> _gnss::Result<Self, _gnss::Error> {
                _gnss::framing::stuffed::open::<Self, true>(frame)
            }
        }
    }

    pub(super) fn stuffing_checks(&self) -> Option<TokenStream> {
        let stuffing = self.stuffing()?;
        let key = self.record.framing.stuffing.as_ref()?.key;
        let is_delimiter = |bytes: &[u8]| {
            let bytes = Literal::byte_string(bytes);
            quote!(#stuffing.is_delimiter(#bytes))
        };
        let trailers = "`[0x10, 0x03]` for `Dle`, `[0xc0]` for `Slip`, `[0x7e]` for `Hdlc` or `[0]` for `Cobs`";
        let mut checks = match self.record.trailer() {
            [] => check(
                key,
                quote!(!::core::matches!(#stuffing, _gnss::Stuffing::Cobs)),
                "COBS needs a zero to end its last block; add `trailer = [0]`",
            ),
            trailer => check(
                self.slots.last()?.info.span,
                is_delimiter(trailer),
                &format!("stuffed content can hold this trailer, so it cannot end the frame; use {trailers}"),
            ),
        };
        if self.record.has_optional_sync() {
            let message = "stuffed content can start with these bytes; make them the trailer's, or use `sync`";
            checks.extend(check(self.slots[0].info.span, is_delimiter(self.record.sync()), message));
        }
        let message = "an escaped byte must not turn into one of `bytes`; choose another `xor`";
        checks.extend(check(key, quote!(#stuffing.hides_its_bytes()), message));
        let size = quote!(<Self as _gnss::framing::stuffed::Stuffed>::PLAIN_SIZE);
        let message =
            "a stuffed frame is unescaped on the stack, so it takes at most 256 KiB; lower a `max` or a capacity";
        checks.extend(check(key, quote!(_gnss::checks::fits(#size, _gnss::framing::SCRATCH_LIMIT)), message));
        Some(checks)
    }
}
