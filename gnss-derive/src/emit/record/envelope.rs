//! Finding an envelope in a stream.

use proc_macro2::TokenStream;
use quote::quote;

use super::Emitter;
use super::read::Pass;
use crate::emit::Cursor::Input;
use crate::emit::{Unit, WireBody};
use crate::model::computed::Computed;
use crate::model::slot::Kind;

/// The body of an envelope with `layout = bits`, which its holders see as bytes.
pub fn in_whole_bytes(body: WireBody) -> WireBody {
    let WireBody { size, write, len, visit, .. } = &body;
    WireBody {
        unit: Unit::Bytes,
        size: quote!(#size.to_bytes()),
        write: quote!(output.whole_bytes(#[inline(always)] |output| { #write })),
        len: quote!(_gnss::part::bytes_for(#len)),
        visit: quote!(let phase = &mut _gnss::Phase::start(); #visit),
        ..body
    }
}

impl Emitter<'_> {
    pub(super) fn envelope(&self) -> TokenStream {
        let prologue = self.prologue(Input);
        let check = self.steps(0, Pass::Check);
        let open = self.steps(0, Pass::Open);
        let passes = self.target.implement(
            quote!(_gnss::framing::Passes),
            quote! {
                #[inline(always)]
                fn check(input: &mut _gnss::Reader<'_>, claimed: &mut usize) -> _gnss::Step<()> {
                    #prologue #check
                }

                #[inline(always)]
                fn open<const OPAQUE: bool, __T, __E: _gnss::Reported>(
                    input: &mut _gnss::Reader<'_>,
                    wrap: impl _gnss::FnOnce(Self) -> __T,
                ) -> _gnss::Result<__T, __E> {
                    #prologue #open
                }
            },
        );
        let (starts, sync_len) = match self.slots.first().map(|slot| &slot.kind) {
            Some(Kind::Marker(bytes)) => (bytes.iter().take(1).map(|first| quote!(#first)).collect(), bytes.len()),
            _ => (self.optional_starts().map(|(first, other)| vec![first, other]).unwrap_or_default(), 1),
        };
        let has_trailer =
            self.slots.len() > 1 && matches!(self.slots.last().map(|slot| &slot.kind), Some(Kind::Marker(_)));
        let is_wide = |index: usize| self.slots[index].number().is_some_and(|number| number.byte_len() > 1);
        let weak = has_trailer && !self.record.checksums().any(|(index, _)| is_wide(index));
        let algorithms = self.slots.iter().filter_map(|slot| match slot.computed()? {
            Computed::Checksum { algorithm, .. } => Some(algorithm),
            _ => None,
        });
        let weak = quote!(#weak #(|| <#algorithms as _gnss::Checksum>::CANCELS)*);
        let payload_start = self.record.windows.first().map_or(0, |window| window.start);
        let header =
            self.record.checksums().any(|(index, scope)| index < payload_start && scope.end <= payload_start).then(
                || {
                    quote!(
                        fn is_checked_header(bytes: &[u8]) -> bool {
                            _gnss::framing::is_header::<Self>(bytes)
                        }
                    )
                },
            );
        let envelope = quote! {
            const MAX_FRAME_LEN: usize = _gnss::framing::max_frame_len(<Self as _gnss::Wire>::SIZE);
            const STARTS: &'static [u8] = &[#(#starts),*];

            #[inline(always)]
            fn probe(bytes: &[u8]) -> _gnss::Probe {
                _gnss::framing::probe::<Self>(bytes, _gnss::framing::Evidence { sync_len: #sync_len, weak: #weak })
            }

            #header

            #[inline]
            fn open(frame: &[u8]) -> _gnss::Result<Self, _gnss::Error> {
                _gnss::framing::open::<Self, false, _>(frame, _gnss::identity)
            }

            #[inline]
            fn open_with<__T>(frame: &[u8], wrap: impl _gnss::FnOnce(Self) -> __T) -> _gnss::Result<__T, _gnss::Error> {
                _gnss::framing::open::<Self, false, _>(frame, wrap)
            }

            #[inline]
            fn open_opaque(frame: &[u8]) -> _gnss::Result<Self, _gnss::Error> {
                _gnss::framing::open::<Self, true, _>(frame, _gnss::identity)
            }
        };
        let envelope = self.target.implement(quote!(_gnss::Envelope), envelope);
        quote!(#passes #envelope)
    }

    /// The first byte of a frame with its optional sync, and of one without.
    pub(super) fn optional_starts(&self) -> Option<(TokenStream, TokenStream)> {
        let (Kind::OptionalSync { bytes, .. }, Computed::Constant(value)) =
            (&self.slots.first()?.kind, self.slots.get(1)?.computed()?)
        else {
            return None;
        };
        let first = bytes.first()?;
        Some((quote!(#first), quote!((#value) as u8)))
    }
}
