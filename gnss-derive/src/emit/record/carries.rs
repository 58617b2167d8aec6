//! `Carries`: an envelope around one type of message, `__M`, with no packet.
//!
//! The usual reader and writer are emitted once more. In place of `self` they have `message` and `header`.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::Member;

use super::Emitter;
use super::read::Pass;
use crate::emit::Cursor::Input;
use crate::emit::Unit;
use crate::model::data::{Data, MessageId};
use crate::model::padding::Keeps;
use crate::model::slot::Kind;
use crate::parse::mentions;

/// A field of the header.
struct HeaderField {
    slot: usize,
    name: Ident,
    ty: TokenStream,
    /// `None` leaves it to `Default`.
    default: Option<TokenStream>,
}

impl Emitter<'_> {
    pub(super) fn carries(&self) -> Option<TokenStream> {
        let index = self.slots.iter().position(|slot| slot.data().is_some_and(|data| data.message.is_some()))?;
        let data = self.slots[index].data().filter(|data| !data.is_optional())?;
        let this = Emitter { lone_message: Some(index), ..*self };
        if self.target.is_generic() || this.needs_a_packet() {
            return None;
        }
        let envelope = &self.target.item.input.ident;
        let message = &data.shape.ty;
        let header = self.target.outside_an_impl(this.header(data));
        let id = this.header_id();
        let read = this.read_lone_message();
        let write = this.write_lone_message();
        Some(quote! {
            #header

            #[automatically_derived]
            impl<__M> _gnss::Carries<__M> for #envelope where #message: _gnss::one::Holds<__M> {
                type Header = __Header;

                #[inline]
                fn read_message<__T>(frame: &[u8], keep: impl _gnss::FnOnce(__M, __Header) -> __T) -> _gnss::Option<__T> { #read }

                #[inline]
                fn address(header: &mut __Header) { header.#id = _gnss::one::first_id::<#message, __M>(); }

                #[inline]
                fn write_message(message: &__M, header: &__Header, output: &mut _gnss::Writer<'_>) -> _gnss::Fallible<()> { #write }
            }
        })
    }

    pub(super) fn is_lone_message(&self, data: &Data) -> bool {
        self.lone_message.and_then(|index| self.slots[index].data()).is_some_and(|lone| std::ptr::eq(lone, data))
    }

    /// Whether this is an `extra` that a lone message goes without.
    pub(super) fn is_left_out(&self, data: &Data) -> bool {
        self.lone_message.is_some() && data.is_open_extra()
    }

    /// Whether an expression names what only a packet has.
    fn needs_a_packet(&self) -> bool {
        let exprs = self.slots.iter().flat_map(|slot| slot.read_expressions().chain(&slot.valid));
        let named = exprs.flat_map(mentions).filter_map(|name| self.slots[self.record.field_named(&name)?].data());
        named.into_iter().any(|data| self.is_lone_message(data) || self.is_left_out(data))
    }

    fn header_field(&self, slot: usize) -> Option<HeaderField> {
        let name = match self.slots[slot].info.member.as_ref()? {
            Member::Named(name) => name.clone(),
            Member::Unnamed(position) => format_ident!("_{}", position.index),
        };
        let (ty, default) = match &self.slots[slot].kind {
            Kind::OptionalSync { default, .. } => (quote!(bool), default.as_ref().map(|default| quote!(#default))),
            Kind::Padding(padding) if padding.keeps != Keeps::Nothing => {
                let ty = &padding.ty;
                (quote!(#ty), None)
            }
            Kind::Data(data) if !self.is_lone_message(data) && !self.is_left_out(data) => {
                let ty = &data.shape.ty;
                let declared = data.limits.default.as_ref().filter(|_| self.record.derived_default(slot).is_none());
                match declared {
                    _ if data.is_optional() => (quote!(_gnss::Option<#ty>), None),
                    Some(default) => (quote!(#ty), Some(quote!(#default))),
                    None => (quote!(#ty), data.reserved.then(|| data.shape.zero())),
                }
            }
            _ => return None,
        };
        Some(HeaderField { slot, name, ty, default })
    }

    fn header_fields(&self) -> Vec<HeaderField> {
        (0..self.slots.len()).filter_map(|slot| self.header_field(slot)).collect()
    }

    /// The name of the header's field for the message's id.
    pub(super) fn header_id(&self) -> Ident {
        let fields = self.header_fields();
        let mut name = "id".to_owned();
        while fields.iter().any(|field| field.name == name) {
            name.insert_str(0, "message_");
        }
        format_ident!("{name}")
    }

    fn header(&self, message: &Data) -> TokenStream {
        let fields = self.header_fields();
        let id = self.header_id();
        let message = &message.shape.ty;
        let visibility = &self.target.item.input.vis;
        let declarations = fields.iter().map(|HeaderField { slot, name, ty, .. }| {
            let visibility = &self.slots[*slot].info.visibility;
            quote!(#visibility #name: #ty)
        });
        // With a lifetime, a bound that does not hold is no error. The header then has no default, and can only be read.
        let bounds = fields.iter().filter(|field| field.default.is_none()).map(|field| &field.ty);
        let defaults = fields.iter().map(|HeaderField { name, default, .. }| match default {
            Some(default) => quote!(#name: #default),
            None => quote!(#name: _gnss::Default::default()),
        });
        quote! {
            #[doc(hidden)]
            #[allow(private_interfaces, missing_debug_implementations, missing_copy_implementations)]
            #visibility struct __Header { #visibility #id: <#message as _gnss::Choice>::Id, #(#declarations),* }

            #[automatically_derived]
            impl _gnss::Default for __Header where #(for<'__a> #bounds: _gnss::Default),* {
                #[inline]
                fn default() -> __Header { __Header { #id: _gnss::Default::default(), #(#defaults),* } }
            }
        }
    }

    /// What stands for a field of `self`.
    pub(super) fn member_without_packet(&self, index: usize) -> TokenStream {
        match self.header_field(index) {
            Some(HeaderField { name, .. }) => quote!(header.#name),
            None if self.lone_message == Some(index) => quote!((*message)),
            None => quote!([0_u8; 0]),
        }
    }

    fn read_lone_message(&self) -> TokenStream {
        let prologue = self.prologue(Input);
        let steps = self.steps(0, Pass::Open);
        let read = quote!(|input| -> _gnss::Fallible<__T> { const OPAQUE: bool = false; #prologue #steps });
        match self.stuffing() {
            Some(_) => quote!(_gnss::framing::stuffed::open_quietly::<Self, __T>(frame, #read)),
            None => quote!(_gnss::Reader::quietly(frame, #read).ok()),
        }
    }

    /// The reader's result, from the locals. That of the message, at `index`, is its id and its payload.
    pub(super) fn keep_lone_message(&self, index: usize) -> TokenStream {
        let message = self.local(index);
        let id = self.header_id();
        let fields = self.header_fields().into_iter().map(|HeaderField { slot, name, .. }| {
            let local = self.local(slot);
            quote!(#name: #local)
        });
        quote!(Ok(keep(#message.1, __Header { #id: #message.0, #(#fields),* })))
    }

    fn write_lone_message(&self) -> TokenStream {
        let write = self.write();
        let write = if self.unit == Unit::Bits { quote!(output.whole_bytes(|output| { #write })) } else { write };
        if self.stuffing().is_none() {
            return write;
        }
        let has_sync = self.has_sync();
        let len = self.unit.len_in_bytes(self.len_of(0..self.slots.len()));
        quote! {
            let write = |output: &mut _gnss::Writer<'_>| -> _gnss::Fallible<()> { #write };
            let frame = _gnss::framing::stuffed::Unwritten { has_sync: #has_sync, len: #len, write };
            _gnss::framing::stuffed::write_frame::<Self>(frame, output)
        }
    }

    /// Reads the message, whose context is `passed`.
    pub(super) fn read_lone_payload(&self, data: &Data, order: &TokenStream) -> TokenStream {
        let ty = &data.shape.ty;
        let id = match data.message {
            Some(MessageId::Slot(id)) => {
                let id = self.local(id);
                quote!(Some(#id))
            }
            _ => quote!(None),
        };
        quote!(_gnss::one::read::<#ty, __M, #order>(#id, passed, input))
    }

    pub(super) fn write_lone_payload(&self, data: &Data, order: &TokenStream) -> TokenStream {
        let ty = &data.shape.ty;
        let id = self.header_id();
        let is_inline = data.message == Some(MessageId::Inline);
        quote!(_gnss::one::write::<#ty, __M, #order, #is_inline>(message, &header.#id, passed, output))
    }

    pub(super) fn lone_payload_len(&self, data: &Data) -> TokenStream {
        let ty = &data.shape.ty;
        let id = self.header_id();
        let is_inline = data.message == Some(MessageId::Inline);
        let unit = self.unit;
        quote!(_gnss::one::len::<#ty, __M, #is_inline, #unit>(message, &header.#id))
    }
}
