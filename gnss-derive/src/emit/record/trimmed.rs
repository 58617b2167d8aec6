//! Fields with `trim_zeros`. Each function wraps the code for the whole value in a call of the core.

use proc_macro2::TokenStream;
use quote::quote;

use super::Emitter;
use crate::emit::check;
use crate::model::data::Data;

impl Emitter<'_> {
    /// The `extra` field right after a slot, if there is one.
    fn extra_after(&self, index: usize) -> Option<TokenStream> {
        self.slots.get(index + 1)?.data().filter(|next| next.is_open_extra()).map(|_| self.member(index + 1))
    }

    pub(super) fn read_trimmed(&self, index: usize, data: &Data, read: TokenStream) -> TokenStream {
        if data.trim_zeros.is_none() {
            return read;
        }
        let size = data.whole_size();
        let has_extra = self.extra_after(index).is_some();
        let is_unknown = self.is_unknown(data, &quote!(value));
        quote!(_gnss::framing::trimmed::read(input, const { #size }, #has_extra, |value| #is_unknown, |input| #read))
    }

    /// The core's `Whole`.
    fn whole(&self, index: usize, data: &Data) -> TokenStream {
        let member = self.member(index);
        let value = quote!(&#member);
        let size = data.whole_size();
        let len = self.data_len(data, &value);
        let is_unknown = self.is_unknown(data, &value);
        let extra = self.extra_after(index).unwrap_or(quote!([]));
        quote!(_gnss::framing::trimmed::Whole { size: const { #size }, len: #len, is_unknown: #is_unknown, extra: &#extra })
    }

    pub(super) fn write_trimmed(&self, index: usize, data: &Data, write: TokenStream) -> TokenStream {
        if data.trim_zeros.is_none() {
            return write;
        }
        let whole = self.whole(index, data);
        quote!(_gnss::framing::trimmed::write(output, #whole, |output| #write))
    }

    pub(super) fn trimmed_len(&self, index: usize, data: &Data) -> TokenStream {
        let member = self.member(index);
        let whole = self.whole(index, data);
        let write = self.write_data(index, data, &quote!(&#member));
        quote!(_gnss::framing::trimmed::wire_len(#whole, |output| #write))
    }

    pub(super) fn announce_trimmed(&self, index: usize, data: &Data) -> Option<TokenStream> {
        data.trim_zeros?;
        let member = self.member(index);
        let whole = self.data_len(data, &quote!(&#member));
        let sent = self.trimmed_len(index, data);
        Some(quote!(visitor.resized(&|| (#whole, #sent));))
    }

    fn is_unknown(&self, data: &Data, value: &TokenStream) -> TokenStream {
        let ty = &data.shape.ty;
        let is_an_enum = data.message.is_some() && !self.is_lone_message(data);
        if is_an_enum { quote!(<#ty as _gnss::Choice>::is_unknown(#value)) } else { quote!(false) }
    }
}

impl Data {
    pub(super) fn trimming_checks(&self) -> Option<TokenStream> {
        let key = self.trim_zeros?;
        let size = self.whole_size();
        let can_be_padded = match self.message.map(|_| self.schema()) {
            Some(schema) => quote!(_gnss::framing::trimmed::can_be_padded(#schema)),
            None => quote!(!#size.peeks()),
        };
        let open = "with its zeros left out, a layout must not depend on how many bytes there are; \
            give each list and text a count, and take away any optional tail and any variant's `len` or `when`";
        let large = "zeros are put back on the stack, so this field takes at most 256 KiB; lower a `max` or a capacity";
        let mut checks = check(key, can_be_padded, open);
        checks.extend(check(key, quote!(_gnss::checks::fits(#size, _gnss::framing::SCRATCH_LIMIT)), large));
        Some(checks)
    }
}
