//! One variant's part in the code of a message enum.

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;

use super::expression::{Binding, evaluate};
use super::{Unit, check, literal};
use crate::model::variant::{Holds, Id, Variant};
use crate::parse::syntax;

/// A variant, with its place in the enum.
#[derive(Clone, Copy)]
pub struct Arm<'a> {
    pub variant: &'a Variant,
    pub index: usize,
    pub unit: Unit,
}

/// How a variant's contents are read and written.
enum Codec {
    /// Through the `Wire` of this type.
    Payload(TokenStream),
    /// Through this `Part` of the enum.
    Fields(TokenStream),
}

impl Arm<'_> {
    fn codec(&self) -> Codec {
        let index = literal(self.index);
        match &self.variant.holds {
            Holds::Nothing => Codec::Payload(quote!(())),
            Holds::Payload(ty) => Codec::Payload(quote!(#ty)),
            Holds::Fields(_) => Codec::Fields(quote!(<Self as _gnss::Part<#index>>)),
        }
    }

    pub fn name(&self) -> String {
        self.variant.ident.unraw().to_string()
    }

    pub fn uses_context(&self) -> bool {
        self.variant.record().is_some_and(|record| record.uses_context())
    }

    pub fn has_id(&self) -> bool {
        self.variant.id != Some(Id::Missing)
    }

    /// Binds `payload` if the variant holds one, and `kept` to an id that it keeps.
    pub fn pattern(&self) -> TokenStream {
        let ident = &self.variant.ident;
        match (&self.variant.holds, self.variant.keeps_id) {
            (Holds::Nothing, _) => quote!(Self::#ident),
            (Holds::Payload(_), false) => quote!(Self::#ident(payload)),
            (Holds::Payload(_), true) => quote!(Self::#ident { id: kept, payload }),
            (Holds::Fields(_), false) => quote!(Self::#ident { .. }),
            (Holds::Fields(_), true) => quote!(Self::#ident { id: kept, .. }),
        }
    }

    fn payload(&self) -> TokenStream {
        if matches!(self.variant.holds, Holds::Nothing) { quote!(&()) } else { quote!(payload) }
    }

    /// A function from the payload, which may use `id`.
    fn constructor(&self) -> TokenStream {
        let ident = &self.variant.ident;
        match self.variant.holds {
            Holds::Nothing => quote!(|()| Self::#ident),
            _ if self.variant.keeps_id => quote!(move |payload| Self::#ident { id, payload }),
            _ => quote!(Self::#ident),
        }
    }

    /// Its id, within an arm of `pattern`.
    pub fn own_id(&self) -> TokenStream {
        match &self.variant.id {
            _ if self.variant.keeps_id => quote!(_gnss::Clone::clone(kept)),
            Some(Id::Text(_)) => {
                let text = self.id_pattern();
                quote!(_gnss::choice::text_id(#text))
            }
            Some(Id::Missing) => quote!(0),
            Some(_) => self.id_pattern(),
            None => quote!(()),
        }
    }

    pub fn id_pattern(&self) -> TokenStream {
        match &self.variant.id {
            Some(Id::Number(id)) => Literal::u64_unsuffixed(*id).into_token_stream(),
            Some(Id::Range(first, last)) => {
                let [first, last] = [*first, *last].map(Literal::u64_unsuffixed);
                quote!(#first..=#last)
            }
            Some(Id::Text(id)) => Literal::byte_string(id.as_bytes()).into_token_stream(),
            Some(Id::Missing) | None => quote!(_),
        }
    }

    /// The left side of a match arm, over `id`, `sub_id`, `len` and `context`. A guard that overflows does not hold.
    ///
    /// `is_exact` is what stands for the flag `exact`, which a reader and a writer find out in different ways.
    pub fn selector(&self, is_exact: TokenStream) -> TokenStream {
        let value_of = |name: &syn::Ident| {
            let known = ["id", "len", "context"].into_iter().find(|known| name == known).map(super::ident)?;
            Some(Binding::Sure(quote!(_gnss::Clone::clone(&#known))))
        };
        let Variant { sub_id, len, when, .. } = self.variant;
        let mut guards: Vec<_> = sub_id.iter().map(|sub_id| quote!(sub_id == Some(#sub_id))).collect();
        let len = len.as_ref().map(|len| evaluate(len, &value_of).into_usize().map(|wanted| quote!(len == #wanted)));
        let when = when.as_ref().map(|when| evaluate(when, &value_of));
        guards.extend(len.iter().chain(&when).map(|guard| guard.or(quote!(false))));
        guards.extend(self.variant.exact.then_some(is_exact));
        let pattern = self.id_pattern();
        if guards.is_empty() { pattern } else { quote!(#pattern if #(#guards)&&*) }
    }

    /// Whether its layout reads all of `bytes`.
    pub fn reads_exactly(&self, order: &TokenStream, bytes: TokenStream) -> TokenStream {
        let (Codec::Payload(ty) | Codec::Fields(ty)) = self.codec();
        quote!(_gnss::choice::reads_exactly::<#ty, #order>(#bytes))
    }

    /// A match arm with what a reader needs in order to choose it, if that is more than one id.
    pub fn unmet(&self) -> Option<TokenStream> {
        let condition = self.variant.is_guarded().then(|| format!("`{}`", self.variant.condition()));
        let ids = match self.variant.id {
            Some(Id::Range(first, last)) => Some(format!("an id from {first} to {last}")),
            _ => None,
        };
        let needs: Vec<_> = ids.into_iter().chain(condition).collect();
        let rule = format!("{} needs {}", self.name(), needs.join(", and "));
        let ident = &self.variant.ident;
        (!needs.is_empty()).then(|| quote!(Self::#ident { .. } => Some(#rule)))
    }

    /// The size of what it holds, without a sub-id.
    fn contents_size(&self) -> TokenStream {
        match self.codec() {
            Codec::Payload(ty) => self.unit.size(&ty),
            Codec::Fields(part) => quote!(#part::SIZE),
        }
    }

    pub fn size(&self) -> TokenStream {
        let size = self.contents_size();
        if self.variant.sub_id.is_some() { quote!(_gnss::Size::fixed(1).then(#size)) } else { size }
    }

    fn context(&self) -> TokenStream {
        if self.uses_context() { quote!(context) } else { quote!(()) }
    }

    /// Reads it and goes on with `next`.
    pub fn read(&self, order: &TokenStream, next: TokenStream) -> TokenStream {
        let constructor = self.constructor();
        let read = match self.codec() {
            Codec::Payload(ty) if self.unit == Unit::Bytes && self.variant.sub_id.is_none() => {
                return quote!(_gnss::choice::read_variant::<#ty, #order, _, _, _>(input, #constructor, #next));
            }
            Codec::Payload(ty) if self.variant.sub_id.is_none() => {
                return quote!(_gnss::choice::read_variant_bits::<#ty, #order, _, _, _>(input, #constructor, #next));
            }
            Codec::Fields(part) if self.unit == Unit::Bits && self.variant.sub_id.is_none() => {
                let context = self.context();
                return quote!(#part::read_then::<#order, _, _>(id, #context, input, #next));
            }
            Codec::Payload(ty) => {
                let read = self.unit.read(&ty, order);
                quote!(#read.map(#constructor))
            }
            Codec::Fields(part) => {
                let context = self.context();
                quote!(#part::read::<#order>(id, #context, input))
            }
        };
        let skip_sub_id = self.variant.sub_id.map(|_| quote!(input.take(1)?;));
        quote!(_gnss::choice::read_variant_with(input, move |input| { #skip_sub_id #read }, #next))
    }

    /// It needs `context` if `uses_context` says so.
    pub fn write(&self, order: &TokenStream, is_one_of_many: bool) -> TokenStream {
        let payload = self.payload();
        let context = self.context();
        let write = match self.codec() {
            Codec::Payload(ty) if self.unit == Unit::Bits => {
                quote!(_gnss::choice::write_variant_bits::<#ty, #order>(#payload, output))
            }
            Codec::Payload(ty) if is_one_of_many => {
                quote!(_gnss::choice::write_variant_apart::<#ty, #order>(#payload, output))
            }
            Codec::Payload(ty) => quote!(_gnss::choice::write_variant::<#ty, #order>(#payload, output)),
            Codec::Fields(part) => quote!(#part::write::<#order>(self, #context, output)),
        };
        match self.variant.sub_id {
            Some(sub_id) => quote!({ output.put(&[#sub_id])?; #write }),
            None => write,
        }
    }

    pub fn len(&self) -> TokenStream {
        let len = match self.codec() {
            Codec::Payload(ty) => self.unit.len(&ty, &self.payload()),
            Codec::Fields(part) => quote!(#part::len(self)),
        };
        if self.variant.sub_id.is_some() { quote!(1 + #len) } else { len }
    }

    pub fn visit(&self) -> TokenStream {
        let phase = self.unit.phase();
        match self.codec() {
            Codec::Payload(ty) => self.unit.visit(&ty, &self.payload(), &quote!(field)),
            Codec::Fields(part) => quote!(#part::visit(self, field, visitor, #phase)),
        }
    }

    /// It needs `context`, an `Option`, if `uses_context` says so.
    pub fn build(&self) -> TokenStream {
        let id = match self.codec() {
            _ if self.variant.keeps_id => Some(quote!(_gnss::choice::build_id(source)?)),
            Codec::Fields(_) => Some(self.own_id()),
            Codec::Payload(_) => None,
        };
        let id = id.map(|id| quote!(let id = #id;));
        let expect = self.literal_len().map(|len| len.saturating_sub(self.variant.sub_id.is_some().into()));
        let expect = expect.map(|len| quote!(source.expect_len(#len);));
        let constructor = self.constructor();
        let build = match self.codec() {
            Codec::Payload(ty) => quote!(<#ty as _gnss::Wire>::build(source).map(#constructor)),
            Codec::Fields(part) if self.uses_context() => quote!(#part::build(id, context, source)),
            Codec::Fields(part) => quote!(#part::build(id, None, source)),
        };
        quote!({ #id #expect #build })
    }

    fn literal_len(&self) -> Option<usize> {
        syntax::integer(self.variant.len.as_ref()?)?.try_into().ok()
    }

    pub fn schema(&self, has_ids: bool) -> TokenStream {
        let Variant { doc, sub_id, .. } = self.variant;
        let id = match &self.variant.id {
            _ if self.variant.unknown => quote!(Unknown),
            Some(Id::Number(id)) => quote!(Number(#id)),
            Some(Id::Range(first, last)) => quote!(Range(#first, #last)),
            Some(Id::Text(id)) => quote!(Text(#id)),
            None if has_ids => quote!(Any),
            Some(Id::Missing) | None => quote!(None),
        };
        let name = self.name();
        let payload = match self.codec() {
            Codec::Payload(ty) => quote!(_gnss::Field::new(#name, #doc, <#ty as _gnss::Wire>::TYPE)),
            Codec::Fields(part) if self.variant.record().is_some_and(|record| record.is_transparent) => {
                quote!(_gnss::Variant::payload_of(#name, #doc, #part::TYPE))
            }
            Codec::Fields(part) => quote!(_gnss::Field::new(#name, #doc, #part::TYPE)),
        };
        let condition = self.variant.condition();
        let sub_id = sub_id.map(|sub_id| quote!(.with_sub_id(#sub_id)));
        quote!(_gnss::Variant::new(_gnss::VariantId::#id, #payload, #condition) #sub_id)
    }

    pub fn checks(&self) -> TokenStream {
        let span = self.variant.ident.span();
        let name = self.name();
        let mut checks = TokenStream::new();
        if matches!(self.variant.holds, Holds::Payload(_)) {
            checks.extend(super::has_no_flaw(span, &name, &self.contents_size()));
        }
        if let Some(len) = self.literal_len() {
            let size = self.size();
            let most = len.saturating_add(1).saturating_mul(self.unit.per_byte());
            let message = format!("`{name}` is always longer than {len}, so it could never be read; correct its `len`");
            checks.extend(check(span, quote!(#size.min() < #most), &message));
        }
        checks
    }
}
