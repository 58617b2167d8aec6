//! Message enums.

use proc_macro2::{Literal, TokenStream};
use quote::quote;
use syn::ext::IdentExt;

use super::{Target, WireBody, bound, check, order};
use crate::model::Item;
use crate::model::choice::{Choice, Holds, Id, Variant};
use crate::parse::syntax;

pub fn emit(item: &Item, choice: &Choice) -> TokenStream {
    let target = Target::new(item, choice.variants.iter().map(|variant| (&variant.payload, quote!(_gnss::Wire))));
    let order = order(item.order);
    let chooser = target.implement(quote!(_gnss::Choice), choice.items(&target, &order));
    let inherent = target.inherent("", choice.methods());
    let conversions = if target.is_generic() { TokenStream::new() } else { choice.conversions(&target) };
    let body = WireBody {
        is_small: false,
        size: quote!(_gnss::choice::inline_size::<Self>()),
        ty: quote!(&_gnss::choice::inline_type::<Self>()),
        read: quote!(_gnss::choice::read_inline::<Self, #order>((), input)),
        write: quote!(_gnss::choice::write_inline::<Self, #order>(self, output)),
        len: quote!(_gnss::choice::inline_len(self)),
        visit: quote!(_gnss::choice::visit_inline(self, field, visitor)),
        build: quote!(<Self as _gnss::Choice>::build_payload(source)),
    };
    // Only a holder can supply a context.
    let wire = choice.context.is_none().then(|| target.wire(body, &choice.checks()));
    quote!(#chooser #wire #inherent #conversions)
}

impl Choice {
    fn items(&self, target: &Target, order: &TokenStream) -> TokenStream {
        let or_unit = |ty: &Option<syn::Type>| ty.as_ref().map_or(quote!(()), |ty| quote!(#ty));
        let (id_type, context_type) = (or_unit(&self.id), or_unit(&self.context));
        let types: Vec<_> = self.variants.iter().map(|variant| &variant.payload).collect();
        let patterns: Vec<_> = self.variants.iter().map(Variant::pattern).collect();
        let payloads: Vec<_> = self.variants.iter().map(Variant::payload_reference).collect();
        let indexes: Vec<_> = (0..self.variants.len()).collect();

        let open = self.variants.iter().any(Variant::looks_at_len).then(|| quote!(.open_ended()));
        let schema = self.schema(target);
        let ids = self.variants.iter().map(Variant::own_id);
        let (key, selectors) = (self.key(), self.variants.iter().map(Variant::selector));
        let read = |variant: &Variant, next: TokenStream| {
            let (ty, constructor) = (&variant.payload, variant.constructor());
            quote!(_gnss::choice::read_variant::<#ty, #order, _, _, _>(input, #constructor, #next))
        };
        let reads = self.variants.iter().map(|variant| read(variant, quote!(next)));
        let no_layout = quote!(Err(_gnss::Reported::of(input.fail(_gnss::choice::no_layout(&id)), input)));
        let unknown = self.variants.last().filter(|last| last.unknown);
        let read_unknown = unknown.map_or(no_layout.clone(), |unknown| read(unknown, quote!(|message, _| Ok(message))));
        let builds = self.variants.iter().map(Variant::build);
        let conflict = self.context.is_some().then(|| self.conflict());
        quote! {
            type Id = #id_type;
            type Context = #context_type;

            const PAYLOAD_SIZE: _gnss::Size = _gnss::checks::any_of(&[#(<#types as _gnss::Wire>::SIZE),*]) #open;
            const PAYLOAD_TYPE: &'static _gnss::Type = #schema;

            #[inline]
            fn id(&self) -> Self::Id { match self { #(#patterns => #ids,)* } }

            #[inline]
            fn read_then<'__a, __O: _gnss::Order, __T, __E: _gnss::Reported>(
                id: Self::Id,
                context: Self::Context,
                input: &mut _gnss::Reader<'__a>,
                next: impl _gnss::FnOnce(Self, &mut _gnss::Reader<'__a>) -> _gnss::Result<__T, __E>,
            ) -> _gnss::Result<__T, __E> {
                let len = input.remaining();
                match #key { #(#selectors => #reads,)* _ => #no_layout }
            }

            fn read_unknown<__O: _gnss::Order>(id: Self::Id, input: &mut _gnss::Reader<'_>) -> _gnss::Step<Self> {
                #read_unknown
            }

            #[inline]
            fn write_payload<__O: _gnss::Order>(&self, output: &mut _gnss::Writer<'_>) -> _gnss::Step<()> {
                match self { #(#patterns => <#types as _gnss::Wire>::write::<#order>(#payloads, output),)* }
            }

            #[inline]
            fn payload_len(&self) -> usize {
                match self { #(#patterns => <#types as _gnss::Wire>::wire_len(#payloads),)* }
            }

            #conflict

            fn visit_payload<__V: _gnss::Visitor + ?_gnss::Sized>(
                &self,
                field: &'static _gnss::Field,
                id_len: usize,
                visitor: &mut __V,
            ) {
                let index = match self { #(#patterns => #indexes,)* };
                _gnss::choice::visit(self, index, field, id_len, visitor, |field, visitor| match self {
                    #(#patterns => <#types as _gnss::Wire>::visit(#payloads, field, visitor),)*
                });
            }

            #[inline]
            fn build_payload(source: &mut dyn _gnss::Source) -> _gnss::Step<Self> {
                let message = match source.variant(<Self as _gnss::Choice>::PAYLOAD_TYPE)? {
                    #(#indexes => #builds,)*
                    _ => Err(source.refuse(_gnss::ErrorKind::Invalid("there is no such variant"))),
                }?;
                source.leave();
                Ok(message)
            }
        }
    }

    fn schema(&self, target: &Target) -> TokenStream {
        let id = self.id.as_ref().map_or(quote!(None), |ty| quote!(Some(<#ty as _gnss::Wire>::TYPE)));
        let (count, variants) =
            (self.variants.len(), self.variants.iter().map(|variant| variant.schema(self.id.is_some())));
        // A constant is copied into each piece of machine code that names it, and this one holds every message's schema.
        let variants = match target.is_generic() {
            true => quote!(&[#(#variants),*]),
            false => quote!({ static VARIANTS: [_gnss::Variant; #count] = [#(#variants),*]; &VARIANTS }),
        };
        let kind = quote!(_gnss::Kind::Choice { id: #id, variants: #variants });
        target.schema(quote!(<Self as _gnss::Choice>::PAYLOAD_SIZE), kind)
    }

    /// What selectors are matched against.
    fn key(&self) -> TokenStream {
        if self.has_text_ids() { quote!(id.as_bytes()) } else { quote!(id) }
    }

    /// Runs the reader's guards, and compares the outcome with the variant at hand.
    fn conflict(&self) -> TokenStream {
        let key = self.key();
        let unknown = self.variants.iter().filter(|variant| variant.unknown).map(Variant::pattern);
        let tried = self.variants.iter().rposition(Variant::is_guarded).map_or(0, |last| last + 1);
        let arms = self.variants[..tried].iter().map(|variant| {
            let (selector, pattern, name) = (variant.selector(), variant.pattern(), variant.name());
            let because =
                if variant.is_guarded() { format!(", because `{}`", variant.condition()) } else { String::new() };
            let rule = format!("the message would be read back as {name}{because}");
            quote!(#selector => if let #pattern = self { None } else { Some(#rule) })
        });
        let unmet = self.variants.iter().filter(|variant| variant.is_guarded()).map(|variant| {
            let (pattern, rule) = (variant.pattern(), format!("{} needs `{}`", variant.name(), variant.condition()));
            quote!(#pattern => Some(#rule))
        });
        quote! {
            #[inline]
            fn conflict(&self, context: Self::Context, following: usize) -> _gnss::Option<&'static str> {
                #(if let #unknown = self { return None; })*
                let (id, len) = (_gnss::Choice::id(self), _gnss::Choice::payload_len(self).saturating_add(following));
                match #key { #(#arms,)* _ => match self { #(#unmet,)* _ => None } }
            }
        }
    }

    fn methods(&self) -> TokenStream {
        let id = self.id.as_ref().map(|ty| {
            quote! {
                /// The message's id.
                #[inline]
                pub fn id(&self) -> #ty { _gnss::Choice::id(self) }
            }
        });
        let known: Vec<_> = self.variants.iter().filter(|variant| !variant.unknown).collect();
        let (patterns, names) =
            (known.iter().map(|variant| variant.pattern()), known.iter().map(|variant| variant.name()));
        quote! {
            #id

            /// The variant's name; `None` for the unknown variant.
            #[inline]
            pub fn name(&self) -> _gnss::Option<&'static str> { match self { #(#patterns => Some(#names),)* _ => None } }
        }
    }

    /// `From` for each payload type, to the first variant that holds it.
    fn conversions(&self, target: &Target) -> TokenStream {
        let mut seen = std::collections::HashSet::new();
        let variants = self.variants.iter().filter(|variant| variant.holds == Holds::Payload && !variant.unknown);
        let firsts = variants.filter(|variant| seen.insert(syntax::source(&variant.payload)));
        let impls = firsts.map(|Variant { ident, payload, .. }| {
            let from = quote!(#[inline] fn from(payload: #payload) -> Self { Self::#ident(payload) });
            target.implement(quote!(_gnss::From<#payload>), from)
        });
        impls.collect()
    }

    fn checks(&self) -> TokenStream {
        let ty = &self.id;
        let checks = self.variants.iter().filter_map(|variant| {
            let Some(Id::Text(text)) = &variant.id else { return None };
            let (len, message) = (text.len(), format!("\"{text}\" is longer than the id type holds; widen the `Text`"));
            Some(check(variant.ident.span(), quote!(#len <= <#ty as _gnss::choice::Id>::LEN), &message))
        });
        checks.collect()
    }
}

impl Variant {
    fn name(&self) -> String {
        self.ident.unraw().to_string()
    }

    /// Binds `payload`, and `kept` to an id that the variant keeps.
    fn pattern(&self) -> TokenStream {
        let ident = &self.ident;
        match self.holds {
            Holds::Nothing => quote!(Self::#ident),
            Holds::Payload => quote!(Self::#ident(payload)),
            Holds::IdAndPayload => quote!(Self::#ident { id: kept, payload }),
        }
    }

    fn payload_reference(&self) -> TokenStream {
        if self.holds == Holds::Nothing { quote!(&()) } else { quote!(payload) }
    }

    fn id_literal(&self) -> Option<Literal> {
        Some(match self.id.as_ref()? {
            Id::Number(id) => Literal::u64_unsuffixed(*id),
            Id::Text(id) => Literal::byte_string(id.as_bytes()),
        })
    }

    fn own_id(&self) -> TokenStream {
        let literal = self.id_literal();
        match self.id {
            Some(Id::Number(_)) => quote!(#literal),
            Some(Id::Text(_)) => quote!(_gnss::choice::text_id(#literal)),
            None if self.holds == Holds::IdAndPayload => quote!(_gnss::Clone::clone(kept)),
            None => quote!(()),
        }
    }

    /// The left side of a match arm, over `id`, `len` and `context`.
    fn selector(&self) -> TokenStream {
        let pattern = self.id_literal().map_or(quote!(_), |id| quote!(#id));
        let value_of = |name: &syn::Ident| {
            let known = ["id", "len", "context"].into_iter().find(|known| name == known).map(super::ident)?;
            Some(quote!(_gnss::Clone::clone(&#known)))
        };
        let len =
            self.len.iter().map(|len| bound(len, value_of)).map(|len| quote!(len == _gnss::sequence::to_usize(#len)));
        let guards = len.chain(self.when.iter().map(|when| bound(when, value_of)));
        if self.is_guarded() { quote!(#pattern if #(#guards)&&*) } else { pattern }
    }

    /// A function from the payload, which may use `id`.
    fn constructor(&self) -> TokenStream {
        let ident = &self.ident;
        match self.holds {
            Holds::Nothing => quote!(|()| Self::#ident),
            Holds::Payload => quote!(Self::#ident),
            Holds::IdAndPayload => quote!(move |payload| Self::#ident { id, payload }),
        }
    }

    fn build(&self) -> TokenStream {
        let ty = &self.payload;
        let id = (self.holds == Holds::IdAndPayload).then(|| quote!(let id = _gnss::choice::build_id(source)?;));
        let len =
            self.len.as_ref().filter(|len| syntax::integer(len).is_some()).map(|len| quote!(source.expect_len(#len);));
        let constructor = self.constructor();
        quote!({ #id #len <#ty as _gnss::Wire>::build(source).map(#constructor) })
    }

    fn schema(&self, has_ids: bool) -> TokenStream {
        let id = match &self.id {
            _ if self.unknown => quote!(Unknown),
            Some(Id::Number(id)) => quote!(Number(#id)),
            Some(Id::Text(id)) => quote!(Text(#id)),
            None if has_ids => quote!(Any),
            None => quote!(None),
        };
        let (name, doc, ty, condition) = (self.name(), &self.doc, &self.payload, self.condition());
        let ty = quote!(<#ty as _gnss::Wire>::TYPE);
        quote!(_gnss::Variant::new(_gnss::VariantId::#id, _gnss::Field::new(#name, #doc, #ty), #condition))
    }
}
