//! Message enums.

use proc_macro2::TokenStream;
use quote::quote;

use super::variant::Arm;
use super::{Target, Unit, WireBody, check, holds, order, record};
use crate::model::Item;
use crate::model::choice::Choice;
use crate::model::variant::{Holds, Id, Variant};
use crate::parse::syntax;

struct Emitter<'a> {
    choice: &'a Choice,
    arms: Vec<Arm<'a>>,
    target: Target<'a>,
    unit: Unit,
    order: TokenStream,
}

pub fn emit(item: &Item, choice: &Choice) -> TokenStream {
    let unit = Unit::of(choice.in_bits);
    let bounds = choice.variants.iter().flat_map(|variant| match &variant.holds {
        Holds::Nothing => Vec::new(),
        Holds::Payload(ty) => vec![(&**ty, quote!(_gnss::Wire))],
        Holds::Fields(fields) => record::bounds(fields),
    });
    let arms = choice.variants.iter().enumerate().map(|(index, variant)| Arm { variant, index, unit }).collect();
    let this = Emitter { choice, arms, target: Target::new(item, bounds), unit, order: order(item.order) };

    let parts = this.arms.iter().filter_map(|arm| record::emit_variant(&this.target, arm));
    let (size, checks) = this.target.checked(this.size(), this.checks());
    let chooser = this.target.implement(quote!(_gnss::Choice), this.items(size));
    // Only a holder can supply a context.
    let wire = choice.context.is_none().then(|| this.target.wire(this.inline_body(), TokenStream::new()));
    let inherent = this.target.inherent("", this.methods());
    let conversions = (!this.target.is_generic()).then(|| this.conversions());
    let holds = (!this.target.is_generic()).then(|| holds::emit(&this.target, choice, &this.arms));
    quote!(#(#parts)* #chooser #checks #wire #inherent #conversions #holds)
}

/// What selectors are matched against.
pub fn key(choice: &Choice) -> TokenStream {
    if choice.has_text_ids() { quote!(id.as_bytes()) } else { quote!(id) }
}

impl Emitter<'_> {
    /// A `match` on `self`, with `body` for each variant.
    fn each(&self, body: impl Fn(&Arm) -> TokenStream) -> TokenStream {
        let patterns = self.arms.iter().map(Arm::pattern);
        let bodies = self.arms.iter().map(body);
        quote!(match self { #(#patterns => #bodies,)* })
    }

    fn any(&self, holds: impl Fn(&Variant) -> bool) -> bool {
        self.choice.variants.iter().any(holds)
    }

    fn has_many_variants(&self) -> bool {
        self.arms.len() >= 8
    }

    fn size(&self) -> TokenStream {
        let sizes = self.arms.iter().map(Arm::size);
        let open = self.any(Variant::looks_at_len).then(|| quote!(.open_ended()));
        quote!(_gnss::checks::any_of(&[#(#sizes),*]) #open)
    }

    /// `Wire`, with the id right before the payload.
    fn inline_body(&self) -> WireBody {
        let order = &self.order;
        let phase = self.unit.phase();
        let (size, len) = match self.unit {
            Unit::Bytes => (quote!(inline_size), quote!(inline_len)),
            Unit::Bits => (quote!(inline_bit_size), quote!(inline_bit_len)),
        };
        WireBody {
            unit: self.unit,
            is_small: false,
            reads_into_next: false,
            size: quote!(_gnss::choice::#size::<Self>()),
            ty: quote!(&_gnss::choice::inline_type::<Self>()),
            read: quote!(_gnss::choice::read_inline::<Self, #order>((), input)),
            write: quote!(_gnss::choice::write_inline::<Self, #order>(self, (), output)),
            len: quote!(_gnss::choice::#len(self)),
            visit: quote!(_gnss::choice::visit_inline(self, field, visitor, #phase)),
            build: quote!(<Self as _gnss::Choice>::build_payload(source)),
        }
    }

    fn items(&self, size: TokenStream) -> TokenStream {
        let or_unit = |ty: &Option<syn::Type>| ty.as_ref().map_or(quote!(()), |ty| quote!(#ty));
        let id_type = or_unit(&self.choice.id);
        let context_type = or_unit(&self.choice.context);
        let schema = self.schema();
        let id = self.id_by_table().unwrap_or_else(|| self.each(|arm| arm.own_id()));
        let others = [
            self.size_items(size),
            self.id_items(),
            self.read_items(),
            self.write_items(),
            self.conflict(),
            self.visit_items(),
            self.build_items(),
        ];
        quote! {
            type Id = #id_type;
            type Context = #context_type;

            const PAYLOAD_TYPE: &'static _gnss::Type = #schema;

            #[inline]
            fn id(&self) -> Self::Id { #id }

            #(#others)*
        }
    }

    /// The body of `id`, for many numbered variants. With an id that is kept among them, a plain `match` is a jump.
    fn id_by_table(&self) -> Option<TokenStream> {
        let is_numbered =
            |variant: &Variant| variant.keeps_id || matches!(variant.id, Some(Id::Number(_) | Id::Missing));
        if !self.has_many_variants() || !self.choice.variants.iter().all(is_numbered) || self.choice.has_text_ids() {
            return None;
        }
        let kept = self.arms.iter().filter(|arm| arm.variant.keeps_id).map(Arm::pattern);
        let ids = self.arms.iter().map(|arm| if arm.variant.keeps_id { quote!(0) } else { arm.own_id() });
        let index = self.each(|Arm { index, .. }| quote!(#index));
        Some(quote! {
            #(if let #kept = self { return *kept; })*
            let ids: &[Self::Id] = &[#(#ids),*];
            ids.get(#index).copied().unwrap_or(0)
        })
    }

    fn payload_size(&self) -> TokenStream {
        match self.unit {
            Unit::Bytes => quote!(<Self as _gnss::Choice>::PAYLOAD_SIZE),
            Unit::Bits => quote!(<Self as _gnss::Choice>::PAYLOAD_BIT_SIZE),
        }
    }

    /// Makes a generic enum's codec ask for its size, which holds its checks.
    fn run_checks(&self) -> Option<TokenStream> {
        let size = self.payload_size();
        self.target.is_generic().then(|| quote!(let _ = const { #size };))
    }

    fn size_items(&self, size: TokenStream) -> TokenStream {
        let len = self.each(|arm| arm.len());
        if self.unit == Unit::Bytes {
            return quote! {
                const PAYLOAD_SIZE: _gnss::Size = #size;

                #[inline]
                fn payload_len(&self) -> usize { #len }
            };
        }
        quote! {
            const IN_BITS: bool = true;
            const PAYLOAD_BIT_SIZE: _gnss::Size = #size;
            const PAYLOAD_SIZE: _gnss::Size = <Self as _gnss::Choice>::PAYLOAD_BIT_SIZE.to_bytes();

            #[inline]
            fn payload_bit_len(&self) -> usize { #len }

            #[inline]
            fn payload_len(&self) -> usize { _gnss::part::bytes_for(_gnss::Choice::payload_bit_len(self)) }
        }
    }

    fn id_items(&self) -> TokenStream {
        let format = self.choice.id_wire.map(|wire| wire.format());
        let format = format.map(|format| quote!(const ID_FORMAT: _gnss::Option<_gnss::Format> = Some(#format);));
        let without_id = self.arms.iter().find(|arm| !arm.has_id()).map(Arm::pattern).map(|variant| {
            quote! {
                const WITHOUT_ID: _gnss::Option<fn() -> Self> = Some(|| #variant);

                #[inline]
                fn has_id(&self) -> bool { !::core::matches!(self, #variant) }
            }
        });
        quote!(#format #without_id)
    }

    fn read_items(&self) -> TokenStream {
        let key = key(self.choice);
        let run_checks = self.run_checks();
        let tried = || self.arms.iter().filter(|arm| arm.has_id());
        let selectors = tried().map(|arm| arm.selector(arm.reads_exactly(&self.order, quote!(input.peek()))));
        let reads = tried().map(|arm| arm.read(&self.order, quote!(next)));
        let len = self.unit.len_in_bytes(self.unit.remaining());
        let sub_id =
            self.any(|variant| variant.sub_id.is_some()).then(|| quote!(let sub_id = input.peek().first().copied();));
        let no_layout = quote!(Err(_gnss::Reported::of(input.fail(_gnss::choice::no_layout(&id)), input)));
        let unknown = self.arms.last().filter(|last| last.variant.unknown);
        let is_unknown = unknown.map(|arm| &arm.variant.ident).map(|ident| {
            quote!(
                #[inline]
                fn is_unknown(&self) -> bool {
                    ::core::matches!(self, Self::#ident { .. })
                }
            )
        });
        let read_unknown =
            unknown.map_or(no_layout.clone(), |arm| arm.read(&self.order, quote!(|message, _| Ok(message))));
        quote! {
            #[inline]
            fn read_then<'__a, __O: _gnss::Order, __T, __E: _gnss::Reported>(
                id: Self::Id,
                context: Self::Context,
                input: &mut _gnss::Reader<'__a>,
                next: impl _gnss::FnOnce(Self, &mut _gnss::Reader<'__a>) -> _gnss::Result<__T, __E>,
            ) -> _gnss::Result<__T, __E> {
                #run_checks
                let len = #len;
                #sub_id
                match #key { #(#selectors => #reads,)* _ => #no_layout }
            }

            fn read_unknown<__O: _gnss::Order>(id: Self::Id, input: &mut _gnss::Reader<'_>) -> _gnss::Fallible<Self> {
                #read_unknown
            }

            #is_unknown
        }
    }

    /// Whether an earlier `exact` variant would read a payload is known only once the payload is written.
    fn write_unless_misread(&self, arm: &Arm) -> TokenStream {
        let write = arm.write(&self.order, self.has_many_variants());
        let is_rival = |earlier: &&Arm| earlier.variant.exact && earlier.variant.competes_with(arm.variant);
        let rivals: Vec<_> = self.arms[..arm.index].iter().filter(is_rival).collect();
        if rivals.is_empty() || arm.variant.unknown {
            return write;
        }
        let are_read = rivals
            .iter()
            .map(|rival| rival.reads_exactly(&self.order, quote!(output.between(start, output.position()))));
        let rules = rivals
            .iter()
            .map(|rival| format!("the message would be read back as {}, which fits it exactly", rival.name()));
        quote!({
            let start = output.position();
            let is_whole_payload = output.following() == 0;
            #write?;
            #(if is_whole_payload && #are_read { return Err(output.fail(_gnss::ErrorKind::Invalid(#rules))); })*
            Ok(())
        })
    }

    fn write_items(&self) -> TokenStream {
        let run_checks = self.run_checks();
        let refuse = |why: &str| quote!(Err(output.fail(_gnss::ErrorKind::Invalid(#why))));
        let write = self.each(|arm| match arm.uses_context() {
            true => refuse("this variant needs the context that its holder passes"),
            false if !arm.has_id() => refuse("this variant has no id, so it cannot have one in a field apart"),
            false => self.write_unless_misread(arm),
        });
        let with_context: Vec<_> = self.arms.iter().filter(|arm| arm.uses_context()).collect();
        let write_with = (!with_context.is_empty()).then(|| {
            let patterns = with_context.iter().map(|arm| arm.pattern());
            let writes = with_context.iter().map(|arm| self.write_unless_misread(arm));
            quote! {
                #[inline]
                fn write_with<__O: _gnss::Order>(&self, context: Self::Context, output: &mut _gnss::Writer<'_>) -> _gnss::Fallible<()> {
                    _gnss::choice::refuse_conflict(self, _gnss::Clone::clone(&context), output)?;
                    match self { #(#patterns => #writes,)* _ => _gnss::Choice::write_payload::<__O>(self, output) }
                }
            }
        });
        quote! {
            #[inline]
            fn write_payload<__O: _gnss::Order>(&self, output: &mut _gnss::Writer<'_>) -> _gnss::Fallible<()> { #run_checks #write }

            #write_with
        }
    }

    fn visit_items(&self) -> TokenStream {
        let index = self.each(|Arm { index, .. }| quote!(#index));
        let payload = self.each(|arm| arm.visit());
        let visit = quote!(_gnss::choice::visit(self, #index, field, id_len, visitor, |field, visitor| #payload););
        let parameters = quote!(&self, field: &'static _gnss::Field, id_len: usize, visitor: &mut __V);
        let generics = quote!(<__V: _gnss::Visitor + ?_gnss::Sized>);
        if self.unit == Unit::Bytes {
            return quote!(fn visit_payload #generics(#parameters) { #visit });
        }
        quote! {
            fn visit_payload_bits #generics(#parameters, phase: &mut _gnss::Phase) { #visit }

            fn visit_payload #generics(#parameters) {
                _gnss::Choice::visit_payload_bits(self, field, id_len, visitor, &mut _gnss::Phase::start());
            }
        }
    }

    fn build_items(&self) -> TokenStream {
        let indexes = 0..self.arms.len();
        let builds = self.arms.iter().map(Arm::build);
        let build = quote! {
            let message = match source.variant(<Self as _gnss::Choice>::PAYLOAD_TYPE)? {
                #(#indexes => #builds,)*
                _ => Err(source.refuse(_gnss::ErrorKind::Invalid("there is no such variant"))),
            }?;
            source.leave();
            Ok(message)
        };
        let signature = quote!(#[inline] fn build_payload(source: &mut dyn _gnss::Source) -> _gnss::Fallible<Self>);
        if !self.arms.iter().any(Arm::uses_context) {
            return quote!(#signature { #build });
        }
        quote! {
            #signature { <Self as _gnss::Choice>::build_with(None, source) }

            #[inline]
            fn build_with(context: _gnss::Option<Self::Context>, source: &mut dyn _gnss::Source) -> _gnss::Fallible<Self> { #build }
        }
    }

    fn schema(&self) -> TokenStream {
        let id = match (self.choice.id_wire, &self.choice.id) {
            (Some(wire), _) => {
                let format = wire.format();
                let name = wire.to_string();
                quote!(Some(&#format.schema(#name)))
            }
            (None, Some(ty)) => quote!(Some(<#ty as _gnss::Wire>::TYPE)),
            (None, None) => quote!(None),
        };
        let count = self.arms.len();
        let variants = self.arms.iter().map(|arm| arm.schema(self.choice.id.is_some()));
        // A constant is copied into each piece of machine code that names it, and this one holds every message's schema.
        let variants = match self.target.is_generic() {
            true => quote!(&[#(#variants),*]),
            false => {
                let variants = self.target.outside_an_impl(quote!(#(#variants),*));
                quote!({ static VARIANTS: [_gnss::Variant; #count] = [#variants]; &VARIANTS })
            }
        };
        let kind = quote!(_gnss::Kind::Choice { id: #id, variants: #variants });
        self.target.schema(self.unit, self.payload_size(), kind, TokenStream::new())
    }

    /// Runs the reader's guards, and compares the outcome with the variant at hand. Most enums need none of it.
    fn conflict(&self) -> TokenStream {
        let contested: Vec<_> = self.arms.iter().filter(|arm| self.choice.is_contested(arm.index)).collect();
        if contested.is_empty() {
            return TokenStream::new();
        }
        let is_rival = |arm: &&Arm| {
            contested.iter().any(|later| arm.index <= later.index && arm.variant.competes_with(later.variant))
        };
        let chosen = self.arms.iter().filter(is_rival).map(|arm| self.when_chosen(arm));
        let unmet = contested.iter().filter_map(|arm| arm.unmet());
        let key = key(self.choice);
        let patterns = contested.iter().map(|arm| &arm.variant.ident);
        let sub_id = self.any(|variant| variant.sub_id.is_some()).then(|| quote!(let sub_id = self.sub_id();));
        let len = match self.unit {
            Unit::Bytes => quote!(_gnss::Choice::payload_len(self)),
            Unit::Bits => quote!((_gnss::Choice::payload_bit_len(self) / 8)),
        };
        quote! {
            #[inline]
            fn conflict(&self, context: Self::Context, following: usize) -> _gnss::Option<&'static str> {
                if !::core::matches!(self, #(Self::#patterns { .. })|*) { return None; }
                let id = _gnss::Choice::id(self);
                let len = #len.saturating_add(following);
                #sub_id
                match #key { #(#chosen,)* _ => match self { #(#unmet,)* _ => None } }
            }
        }
    }

    /// The arm of `conflict` for a reader that chooses this variant.
    fn when_chosen(&self, arm: &Arm) -> TokenStream {
        let Variant { ident, supersedes, .. } = arm.variant;
        // Bytes after it keep an `exact` variant from being chosen, and may complete it where another is written.
        let selector = arm.selector(quote!(::core::matches!(self, Self::#ident { .. }) == (following == 0)));
        let because =
            if arm.variant.is_guarded() { format!(", because `{}`", arm.variant.condition()) } else { String::new() };
        let rule = format!("the message would be read back as {}{because}", arm.name());
        // Past the last guard, the cause is that the message's own did not hold.
        let is_fallback = !self.choice.variants[arm.index..].iter().any(Variant::is_guarded);
        let passed_over =
            self.arms[..arm.index].iter().filter(|earlier| is_fallback && earlier.variant.competes_with(arm.variant));
        let unmet = passed_over.filter_map(Arm::unmet);
        quote!(#selector => match self {
            Self::#ident { .. } => None,
            #(Self::#supersedes { .. } if following > 0 => None,)*
            #(#unmet,)*
            _ => Some(#rule),
        })
    }

    fn methods(&self) -> TokenStream {
        let id = self.choice.id.as_ref().map(|ty| {
            quote! {
                /// The message's id.
                #[inline]
                pub fn id(&self) -> #ty { _gnss::Choice::id(self) }
            }
        });
        let sub_id = self.any(|variant| variant.sub_id.is_some()).then(|| {
            let sub_id = self.each(|arm| arm.variant.sub_id.map_or(quote!(None), |sub_id| quote!(Some(#sub_id))));
            quote! {
                /// The byte after the id, for a variant that it chooses.
                #[inline]
                pub fn sub_id(&self) -> _gnss::Option<u8> { #sub_id }
            }
        });
        let name = self.each(|arm| {
            let name = arm.name();
            if arm.variant.unknown { quote!(None) } else { quote!(Some(#name)) }
        });
        quote! {
            #id
            #sub_id

            /// The variant's name; `None` for the unknown variant.
            #[inline]
            pub fn name(&self) -> _gnss::Option<&'static str> { #name }
        }
    }

    /// `From` for each payload type, to the first variant that holds it.
    fn conversions(&self) -> TokenStream {
        let mut seen = std::collections::HashSet::new();
        let mut impls = TokenStream::new();
        for variant in self.choice.variants.iter().filter(|variant| !variant.unknown && !variant.keeps_id) {
            let Variant { ident, holds: Holds::Payload(payload), .. } = variant else { continue };
            if seen.insert(syntax::source(payload)) {
                let from = quote!(#[inline] fn from(payload: #payload) -> Self { Self::#ident(payload) });
                impls.extend(self.target.implement(quote!(_gnss::From<#payload>), from));
            }
        }
        impls
    }

    fn checks(&self) -> TokenStream {
        let payloads = self.arms.iter().map(Arm::checks);
        let ids = self.arms.iter().map(|arm| self.text_id_fits(arm.variant));
        quote!(#(#payloads #ids)*)
    }

    fn text_id_fits(&self, variant: &Variant) -> TokenStream {
        let Some(Id::Text(text)) = &variant.id else { return TokenStream::new() };
        let ty = &self.choice.id;
        let room = quote!(<#ty as _gnss::choice::Id>::LEN);
        let len = text.len();
        let span = variant.ident.span();
        let mut checks = check(
            span,
            quote!(#len <= #room),
            &format!("\"{text}\" is longer than the id type holds; widen the `Text`"),
        );
        // A hand-written holder may tell where a shorter id ends. An enum that decodes alone cannot.
        if self.target.item.order.has_endian {
            let message = format!("\"{text}\" is shorter than the id on the wire; pad it, or narrow the `Text`");
            checks.extend(check(span, quote!(#len >= #room), &message));
        }
        checks
    }
}
