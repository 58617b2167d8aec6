//! `Part`, which a struct with a `context` and a variant with fields have in place of `Wire`.

use proc_macro2::TokenStream;
use quote::quote;

use super::Emitter;

impl Emitter<'_> {
    pub(super) fn part(&self) -> TokenStream {
        let index = self.part_index();
        let unit = self.unit;
        let id = if self.variant.is_some() { quote!(<Self as _gnss::Choice>::Id) } else { quote!(()) };
        // A variant that does not use the context can then be written without one.
        let context = self.record.context.as_ref().filter(|_| self.variant.is_none() || self.record.uses_context());
        let context = context.map_or(quote!(()), |context| quote!(#context));
        let (size, checks) = self.target.checked(self.size(), self.checks());
        let run_checks =
            self.target.is_generic().then(|| quote!(let _ = const { <Self as _gnss::Part<#index>>::SIZE };));
        let schema = self.schema();
        let mut read = self.read();
        let read_then = self.reads_into_next().then(|| {
            let through =
                quote!(<Self as _gnss::Part<#index>>::read_then::<__O, _, _>(id, context, input, _gnss::done));
            let body = std::mem::replace(&mut read, through);
            // A function for each variant keeps the compiler's work and the stack small.
            let inline = if self.variant.is_some() { quote!(#[inline(never)]) } else { quote!(#[inline]) };
            quote! {
                #inline
                fn read_then<'__a, __O: _gnss::Order, __T, __E: _gnss::Reported>(
                    id: #id,
                    context: #context,
                    input: &mut _gnss::Reader<'__a>,
                    next: impl _gnss::FnOnce(Self, &mut _gnss::Reader<'__a>) -> _gnss::Result<__T, __E>,
                ) -> _gnss::Result<__T, __E> {
                    #run_checks #body
                }
            }
        });
        let write = self.with_members(self.write(), quote!(Err(_gnss::Failed)));
        let len = self.with_members(self.len_of(0..self.slots.len()), quote!(0));
        let visit = self.with_members(self.visit(), quote!(()));
        let build = self.build();
        let items = quote! {
            type Id = #id;
            type Context = #context;

            const IN_BITS: bool = #unit;
            const SIZE: _gnss::Size = #size;
            const TYPE: &'static _gnss::Type = #schema;

            #[inline]
            fn read<__O: _gnss::Order>(id: #id, context: #context, input: &mut _gnss::Reader<'_>) -> _gnss::Fallible<Self> {
                #run_checks #read
            }

            #read_then

            #[inline]
            fn write<__O: _gnss::Order>(&self, context: #context, output: &mut _gnss::Writer<'_>) -> _gnss::Fallible<()> {
                #run_checks #write
            }

            #[inline]
            fn len(&self) -> usize { #len }

            #[inline]
            fn visit<__V: _gnss::Visitor + ?_gnss::Sized>(&self, field: &'static _gnss::Field, visitor: &mut __V, phase: &mut _gnss::Phase) {
                #visit
            }

            #[inline]
            fn build(id: #id, context: _gnss::Option<#context>, source: &mut dyn _gnss::Source) -> _gnss::Fallible<Self> { #build }
        };
        let part = self.target.implement(quote!(_gnss::Part<#index>), items);
        quote!(#part #checks)
    }

    /// `body`, with a variant's fields bound for `member`. The enum calls it only for that variant.
    fn with_members(&self, body: TokenStream, otherwise: TokenStream) -> TokenStream {
        let Some(arm) = self.variant else { return body };
        let ident = &arm.variant.ident;
        let members = self.slots.iter().enumerate().filter_map(|(index, slot)| {
            let member = slot.info.member.as_ref()?;
            let reference = super::values::reference(index);
            Some(quote!(#member: #reference))
        });
        quote!(match self { Self::#ident { #(#members,)* .. } => { #body } _ => #otherwise })
    }
}
