//! Finding an envelope in a stream.

use proc_macro2::TokenStream;
use quote::quote;

use super::Emitter;
use super::read::Pass;
use crate::emit::Cursor::Input;
use crate::emit::{Unit, WireBody};
use crate::model::computed::{Computed, Scope};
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
        let size = self.size();
        let passes = self.target.implement(
            quote!(_gnss::framing::Passes),
            quote! {
                const PEEKS: bool = #size.peeks();

                #[inline(always)]
                fn check(input: &mut _gnss::Reader<'_>, claimed: &mut usize) -> _gnss::Fallible<()> {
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
        let starts = self.starts();
        let methods = if self.stuffing().is_some() { self.stuffed_envelope() } else { self.plain_envelope() };
        let items = quote! {
            const MAX_FRAME_LEN: usize = _gnss::framing::max_frame_len(<Self as _gnss::Wire>::SIZE);
            const STARTS: &'static [u8] = #starts;
            #methods
        };
        let envelope = self.target.implement(quote!(_gnss::Envelope), items);
        let carries = self.carries();
        quote!(#passes #envelope #carries)
    }

    fn starts(&self) -> TokenStream {
        match (self.record.sync(), self.optional_starts()) {
            (_, Some((with, without))) => quote!(&[#with, #without]),
            ([first, ..], None) if !self.record.has_optional_sync() => quote!(&[#first]),
            _ => quote!(_gnss::framing::ANY_START),
        }
    }

    /// `PREFIXES`, if the sync has a second byte.
    fn prefixes(&self) -> Option<TokenStream> {
        let [first, second] = self.record.sync().first_chunk()?;
        let mut prefixes = quote!(_gnss::Prefixes::new(&[#first], &[#second]));
        if self.record.has_optional_sync() {
            let (_, without_sync) = self.optional_starts()?;
            prefixes = quote!(_gnss::Prefixes::of_all(&[#prefixes, _gnss::Prefixes::starting_with(&[#without_sync])]));
        }
        Some(quote!(const PREFIXES: _gnss::Prefixes = #prefixes;))
    }

    /// The number of bytes that every frame is known by.
    fn sync_len(&self) -> usize {
        if self.record.has_optional_sync() { 1 } else { self.record.sync().len() }
    }

    fn plain_envelope(&self) -> TokenStream {
        let sync_len = self.sync_len();
        let weak = self.is_weak();
        let header = self.checked_header();
        let prefixes = self.prefixes();
        quote! {
            #prefixes

            #[inline(always)]
            fn probe(bytes: &[u8]) -> _gnss::Probe {
                _gnss::framing::probe::<Self>(bytes, _gnss::framing::Evidence { sync_len: #sync_len, weak: #weak })
            }

            #[inline(always)]
            fn probe_quietly(bytes: &[u8]) -> _gnss::Probe {
                _gnss::framing::probe_quietly::<Self>(bytes, #weak)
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
        }
    }

    /// Whether a frame that was cut short can pass its checks with the bytes of later frames as its own.
    fn is_weak(&self) -> TokenStream {
        let has_trailer = !self.record.trailer().is_empty();
        let checksums: Vec<_> = self.record.checksums().collect();
        let is_weak = match checksums[..] {
            // Nothing could tell a frame inside this one from data.
            [] => has_trailer && self.sync_len() > 0,
            [(index, scope)] if self.guards_the_end(index, scope) => has_trailer && self.checksum_len(index) < 2,
            // A lone checksum leaves the payload out. Of several, one may cancel in another, as any CRC from 0 does.
            _ => true,
        };
        // With no sync bytes, every byte is a candidate, and a narrow checksum would pass too many of them.
        let widths = checksums.iter().map(|(index, _)| self.checksum_len(*index));
        if self.sync_len() == 0 && widths.sum::<usize>() < 3 {
            return quote!(false);
        }
        let algorithms = self.slots.iter().filter_map(|slot| match slot.computed()? {
            Computed::Checksum { algorithm, .. } => Some(algorithm),
            _ => None,
        });
        quote!(#is_weak #(|| <#algorithms as _gnss::Checksum>::CANCELS)*)
    }

    fn checksum_len(&self, index: usize) -> usize {
        self.slots[index].number().map_or(0, |number| number.bits() as usize / 8)
    }

    /// Whether a checksum is always there, and covers all the data from its start to the frame's end.
    fn guards_the_end(&self, index: usize, scope: Scope) -> bool {
        let is_data = |slot: usize| self.slots[slot].data().is_some();
        let is_payload = |slot: usize| is_data(slot) && self.slots[slot].fixed_len().is_none();
        self.slots[index].when().is_none()
            && !(0..scope.start).any(is_payload)
            && !(scope.end..self.slots.len()).any(is_data)
    }

    /// `is_checked_header`, if the header has a checksum of its own.
    fn checked_header(&self) -> Option<TokenStream> {
        let holds = self.starts_with_header().or_else(|| {
            let payload_start = self.record.windows.first()?.start;
            let mut checksums = self.record.checksums();
            let has_one = checksums.any(|(index, scope)| index < payload_start && scope.end <= payload_start);
            has_one.then(|| quote!(_gnss::framing::is_header::<Self>(bytes)))
        })?;
        Some(quote!(fn is_checked_header(bytes: &[u8]) -> bool { #holds }))
    }

    /// If nothing checks the end of a frame, a cut one passes with any bytes. A header anywhere in it then gives the cut
    /// away, provided that chance makes one only once in 2²⁴ bytes.
    fn starts_with_header(&self) -> Option<TokenStream> {
        let has_data = |from: usize| self.slots[from..].iter().any(|slot| slot.data().is_some());
        if !self.record.trailer().is_empty() || self.record.checksums().any(|(_, scope)| !has_data(scope.end)) {
            return None;
        }
        // The check has verified a checksum once it waits for the first part whose size varies.
        let opens_a_window = |index: usize| self.record.windows.iter().any(|window| window.start == index);
        let end =
            (0..self.slots.len()).find(|&index| self.slots[index].fixed_len().is_none() || opens_a_window(index))?;
        let (index, _) = self.record.checksums().find(|(index, scope)| *index < end && scope.end <= end)?;
        let len = self.record.fixed_len(0..end).div_ceil(self.unit.per_byte());
        (self.sync_len() + self.checksum_len(index) >= 3)
            .then(|| quote!(_gnss::framing::starts_with_header::<Self>(bytes, #len)))
    }

    /// The first byte of a frame with its optional sync, and of one without.
    pub(super) fn optional_starts(&self) -> Option<(TokenStream, TokenStream)> {
        if self.stuffing().is_some() {
            return None;
        }
        let (Kind::OptionalSync { bytes, .. }, Computed::Constant(value)) =
            (&self.slots.first()?.kind, self.slots.get(1)?.computed()?)
        else {
            return None;
        };
        let first = bytes.first()?;
        Some((quote!(#first), quote!((#value) as u8)))
    }
}
